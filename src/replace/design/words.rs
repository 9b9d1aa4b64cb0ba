//! The sums and products of a [`Model`](super::Model) as a word graph, with the bits of each word.

use itertools::iproduct;
use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use rustc_hash::FxHashMap;

use crate::netlist::Signal;
use crate::spec::{Node, NumberType, Range, Sum, Term, WordGraph, WordId};

/// The most products that one is split into. Each further one has the ends of its own rows to pay for.
const MOST_PARTS: usize = 8;

/// Bits that are read as a number, the lowest first.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Number {
    pub bits: Vec<Signal>,
    pub is_signed: bool,
}

impl Number {
    /// The shortest number whose low bits are these. Where both signs do, it takes `is_signed`.
    pub fn shortest(mut bits: Vec<Signal>, is_signed: bool) -> Self {
        let (width, top) = (bits.len(), bits.last().copied().unwrap_or(Signal::FALSE));
        while bits.pop_if(|bit| *bit == top).is_some() {}
        bits.extend(Some(top).filter(|&top| top != Signal::FALSE));
        let is_signed = top != Signal::FALSE && (is_signed || bits.len() < width);
        Self { bits, is_signed }
    }

    /// The shortest number with the value of these bits.
    pub fn exact(mut bits: Vec<Signal>, is_signed: bool) -> Self {
        bits.extend((!is_signed).then_some(Signal::FALSE));
        Self::shortest(bits, true)
    }

    pub fn as_constant(&self) -> Option<BigInt> {
        self.bits
            .iter()
            .all(|bit| bit.constant().is_some())
            .then(|| self.range().low)
    }

    pub fn number_type(&self) -> NumberType {
        NumberType::new(self.bits.len(), self.is_signed)
    }

    /// A bit of its two's complement, which goes on for ever.
    pub fn bit(&self, position: usize) -> Signal {
        let sign = self.bits.last().filter(|_| self.is_signed);
        *self.bits.get(position).or(sign).unwrap_or(&Signal::FALSE)
    }

    pub fn low_bits(&self, count: usize) -> Vec<Signal> {
        (0..count).map(|position| self.bit(position)).collect()
    }

    /// This number times `2^by`.
    pub fn shifted(mut self, by: usize) -> Self {
        self.bits.splice(..0, vec![Signal::FALSE; by]);
        self
    }

    /// Its value, given that of each bit and its position.
    pub fn value(&self, mut level: impl FnMut(Signal, usize) -> bool) -> BigInt {
        let digits = self
            .bits
            .iter()
            .zip(0..)
            .map(|(&bit, i)| level(bit, i).into());
        let plain = BigInt::from_radix_le(Sign::Plus, &Vec::from_iter(digits), 2);
        self.number_type().wrap(&plain.unwrap_or_default())
    }

    /// All that its constant bits allow. The top bit of a signed number counts downwards.
    fn range(&self) -> Range {
        let is_sign = |position| self.is_signed && position + 1 == self.bits.len();
        let extreme =
            |is_most| self.value(|bit, i| bit.constant().unwrap_or(is_most != is_sign(i)));
        Range::between(extreme(false), extreme(true))
    }
}

/// What stands behind a word that is a select written as a sum.
#[derive(Clone)]
pub(crate) struct Select {
    pub select: Signal,
    /// The first word in the term that the select switches.
    pub gated: Option<WordId>,
    /// The words that it chooses between.
    pub arms: Vec<WordId>,
    /// The words of the cells that are written out in its sum.
    pub opened: Vec<WordId>,
    /// Its gates, and the signals that those read.
    pub gates: Vec<Signal>,
    pub read: Vec<Signal>,
}

/// A cell gives the low bits of its word, which is the exact result. Equal operations on equal
/// operands are one word.
#[derive(Default)]
pub(crate) struct Words {
    pub graph: WordGraph,
    pub selects: FxHashMap<WordId, Select>,
    /// The bits of each input. Those of a sum are free signals, as far as any cell gives them, or the gates of a select.
    numbers: FxHashMap<WordId, Number>,
    inputs: FxHashMap<Number, WordId>,
    /// The sum that each of those signals is a bit of.
    owners: FxHashMap<Signal, WordId>,
}

impl Words {
    pub fn number(&self, word: WordId) -> Number {
        match *self.graph.node(word) {
            Node::Wrap(of, to) => Number {
                bits: self.number(of).low_bits(to.width()),
                is_signed: to.is_signed(),
            },
            _ => self.numbers.get(&word).cloned().unwrap_or_default(),
        }
    }

    /// The sum of which a signal or its complement is a bit.
    pub fn owner(&self, signal: Signal) -> Option<WordId> {
        self.owners.get(&signal.plain()).copied()
    }

    /// The fewest bits that hold each value of a word.
    pub fn width(&self, word: WordId) -> usize {
        NumberType::holding(self.graph.range(word)).width()
    }

    /// A number as a constant, or as a shifted word: a sum whose bits it has, or else an input.
    pub(super) fn term(&mut self, mut number: Number) -> Term {
        if let Some(value) = number.as_constant() {
            return Term::new(value, []);
        }
        let shift = number
            .bits
            .iter()
            .take_while(|&&bit| bit == Signal::FALSE)
            .count();
        number.bits.drain(..shift);
        let word = self.sum_in(&number).unwrap_or_else(|| self.input(number));
        Term::new(BigInt::from(1) << shift, [word])
    }

    /// The input that has these bits.
    pub(super) fn input(&mut self, number: Number) -> WordId {
        *self.inputs.entry(number).or_insert_with_key(|number| {
            let word = self.graph.input(number.range());
            self.numbers.insert(word, number.clone());
            word
        })
    }

    /// The words whose bits a replacement of this sum reads. For a quotient or a remainder that is its dividend.
    pub fn operands(&self, sum: &Sum, of: WordId) -> Vec<WordId> {
        match self.graph.node(of) {
            Node::Divide(division, _) => vec![division.dividend],
            _ => sum.words().collect(),
        }
    }

    /// The same sum, in which each factor with many constant bits is the sum of its other runs. A gain
    /// that is either 1 or 2048 then takes two rows of a product, and not twelve.
    pub fn without_constant_bits(&mut self, sum: &Sum) -> Sum {
        let mut terms = Vec::new();
        for term in &sum.terms {
            let mut parts = vec![Term::new(term.coefficient.clone(), [])];
            for &word in &term.factors {
                let runs = self
                    .runs(word)
                    .filter(|runs| term.multiplies() && parts.len() * runs.len() <= MOST_PARTS);
                let runs = runs.unwrap_or(vec![Term::new(1, [word])]);
                parts = iproduct!(&parts, &runs).map(|(x, y)| x.times(y)).collect();
            }
            terms.extend(parts);
        }
        Sum::of(terms)
    }

    /// An input as a term for each run of bits, if over a third of those are constant.
    fn runs(&mut self, word: WordId) -> Option<Vec<Term>> {
        let Number { bits, is_signed } = self.number(word);
        let is_constant = |bit: &Signal| bit.constant().is_some();
        if 3 * bits.iter().filter(|bit| is_constant(bit)).count() <= bits.len() {
            return None;
        }
        let (mut terms, mut low) = (Vec::new(), 0);
        for run in bits.chunk_by(|x, y| is_constant(x) == is_constant(y)) {
            let is_signed = is_signed && low + run.len() == bits.len();
            terms.push(
                self.term(
                    Number {
                        bits: run.to_vec(),
                        is_signed,
                    }
                    .shifted(low),
                ),
            );
            low += run.len();
        }
        Some(Sum::of(terms).terms)
    }

    /// The sum that has just these bits, or that has them as its low ones.
    fn sum_in(&mut self, number: &Number) -> Option<WordId> {
        let word = self.owner(number.bits[0])?;
        let (own, width) = (&self.numbers[&word], number.bits.len());
        let is_whole = own.bits.len() == self.width(word);
        match own.low_bits(width) == number.bits {
            true if is_whole && own == number => Some(word),
            true if is_whole || width <= own.bits.len() => {
                Some(self.graph.add(Node::Wrap(word, number.number_type())))
            }
            _ => None,
        }
    }

    /// The value of a sum as wires, if it is constant or only a word shifted to the left.
    pub(super) fn as_wires(&self, sum: &Sum) -> Option<Number> {
        if let Some(value) = sum.as_constant() {
            let own = NumberType::holding(&Range::point(value.clone()));
            let bits = (0..own.width() as u64)
                .map(|i| value.bit(i).into())
                .collect();
            let is_signed = own.is_signed();
            return Some(Number { bits, is_signed });
        }
        let [term] = &sum.terms[..] else { return None };
        let word = term
            .shifted_word()
            .filter(|_| term.coefficient.is_positive())?;
        Some(self.number(word).shifted(term.zeros()))
    }

    /// Gives a sum the signal of its next bit.
    pub(super) fn push_bit(&mut self, word: WordId, signal: Signal) {
        let number = self.numbers.entry(word).or_default();
        number.is_signed = self.graph.range(word).low.is_negative();
        self.owners.insert(signal.plain(), word);
        number.bits.push(signal);
    }
}
