//! The state of a proof.
//!
//! Two things hold after every step. Each word's bits and offset equal its meaning, exactly or to
//! its precision. And each open sum's ledger equals the meanings of its terms, modulo its width.

use itertools::iproduct;
use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Power};
use super::fault::Checked;
use super::graph::gates::Gates;
use super::ledger::Ledger;
use super::open_result::Results;
use super::poly::Poly;
use super::prefix::Prefix;
use super::statement::Statement;
use super::word::Word;
use crate::netlist::Signal;
use crate::spec::{Division, Node, Part, Range, Sign, Sum};

/// Steps on words may handle this many bits and terms for each byte of hints, beyond a fixed
/// allowance. That keeps the time for false hints in proportion to their size.
const WORK_PER_BYTE: usize = 200;
const WORK_ALLOWANCE: usize = 10_000_000;

/// What has been added to an open sum or product so far.
#[derive(Default)]
pub(super) struct Total {
    pub meaning: Poly,
    pub range: Range,
}

impl Total {
    pub fn new(meaning: Poly, range: Range) -> Self {
        Self { meaning, range }
    }

    /// Adds `factor` times `term`.
    pub fn add(&mut self, term: &Self, factor: &BigInt) {
        self.meaning.add(&term.meaning, factor);
        self.range = self.range.plus(&term.range.scaled(factor));
    }
}

/// An open sum or product.
#[derive(Default)]
pub(super) struct Frame {
    pub total: Total,
    /// For a product: the polynomial in its slices that must be added before it is done, and the
    /// value that it then adds to the frame around it.
    pub promise: Option<(Poly, Total)>,
}

pub(super) struct Checker<'c> {
    pub claim: &'c Statement<'c>,
    pub cursor: Cursor<'c>,
    pub gates: Gates<'c>,
    pub words: Vec<Word>,
    /// The range of each variable.
    pub variables: Vec<Range>,
    /// The open sums and products, the innermost last.
    pub frames: Vec<Frame>,
    /// One for each open sum.
    pub ledgers: Vec<Ledger>,
    pub prefix: Prefix,
    /// Whether the next product adds to the promise of the innermost.
    pub joins_product: bool,
    pub results: Results,
    /// The division under way: its dividend, and a value that is 1 where that is negative.
    pub division: Option<(&'c Division, [Poly; 2])>,
    /// The variable for each quotient and remainder of the formula.
    pub parts: FxHashMap<(&'c Division, Part), Poly>,
    work_left: usize,
}

impl<'c> Checker<'c> {
    pub fn new(claim: &'c Statement) -> Self {
        Self {
            claim,
            cursor: Cursor::new(claim.hints),
            gates: Gates::new(claim),
            words: Vec::new(),
            variables: Vec::new(),
            frames: Vec::new(),
            ledgers: Vec::new(),
            prefix: Prefix::default(),
            joins_product: false,
            results: Results::default(),
            division: None,
            parts: FxHashMap::default(),
            work_left: WORK_ALLOWANCE + WORK_PER_BYTE * claim.hints.len(),
        }
    }

    /// Gives each variable of the formula a word, and the variable of the same number. Quotients and
    /// remainders get variables too, which no word means until a step shows that it does.
    pub fn declare_variables(&mut self) {
        let ports = self.gates.graph.inputs().to_vec();
        for variable in self.claim.formula.variables() {
            let mut bits = ports[variable.port].bits[variable.bits.clone()].to_vec();
            if let Sign::ChosenBy(choosers) = &variable.sign {
                let graph = &mut self.gates.graph;
                let either = |any, &port: &usize| graph.or(any, ports[port].bits[0]);
                let is_signed = choosers.iter().fold(Signal::FALSE, either);
                bits.push(graph.and(is_signed, bits[bits.len() - 1]));
            }
            let signed = variable.sign != Sign::Unsigned;
            let word = self.fresh_word(&bits, signed, Range::of_bits(bits.len(), signed));
            self.words.push(word);
        }
        let graph = self.claim.formula.graph();
        for (division, part) in iproduct!(graph.divisions(), [Part::Quotient, Part::Remainder]) {
            self.parts
                .insert((division, part), Poly::variable(self.variables.len()));
            self.variables.push(graph.range_of_part(division, part));
        }
    }

    /// A sum of the formula, in the variables of the proof.
    pub fn polynomial(&self, sum: &Sum) -> Checked<Poly> {
        let mut total = Poly::default();
        for term in &sum.terms {
            let mut product = Poly::constant(BigInt::one());
            for &word in &term.factors {
                product = product.product(&match self.claim.formula.graph().node(word) {
                    Node::Input => Poly::variable(word),
                    Node::Sum(inner) => self.polynomial(inner)?,
                    Node::Divide(division, part) => self.parts[&(division, *part)].clone(),
                    Node::Wrap(..) => return Err("a formula wraps a value".into()),
                })?;
            }
            total.add(&product, &term.coefficient);
        }
        Ok(total)
    }

    pub fn signal(&mut self) -> Checked<Signal> {
        self.gates.signal(self.cursor.token()?)
    }

    /// The rest of the step's tokens as the bits of a number.
    pub fn number_bits(&mut self) -> Checked<Vec<Signal>> {
        let mut bits = vec![self.signal()?];
        while self.cursor.peek().is_some() {
            bits.push(self.signal()?);
        }
        Ok(bits)
    }

    /// The number of the word that the next token names.
    pub fn word_index(&mut self) -> Checked<usize> {
        let index = self.cursor.word()?;
        let otherwise = "a word is used before it is defined";
        let word = self.words.get(index).ok_or(otherwise)?;
        self.spend(word.bits.len() + word.meaning.len())?;
        Ok(index)
    }

    /// The word that the next token names.
    pub fn word(&mut self) -> Checked<Word> {
        self.word_index().map(|index| self.words[index].clone())
    }

    pub fn ledger(&mut self) -> Checked<&mut Ledger> {
        Ok(self.ledgers.last_mut().ok_or("no sum is open")?)
    }

    /// The columns of the open sum from that of `weight` up.
    pub fn room(&mut self, weight: Power) -> Checked<usize> {
        Ok(self.ledger()?.width.saturating_sub(weight.shift))
    }

    /// Whether a product is innermost.
    pub fn is_in_product(&self) -> bool {
        self.frames.last().is_some_and(|x| x.promise.is_some())
    }

    pub fn spend(&mut self, work: usize) -> Checked {
        let left = self.work_left.checked_sub(work);
        self.work_left = left.ok_or("the hints take too much work for their size")?;
        Ok(())
    }
}
