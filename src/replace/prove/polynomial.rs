//! Shows that a word of the old design equals a formula, as polynomials modulo a power of two.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::netlist::Signal;
use crate::proof::Poly;
use crate::replace::design::{Number, Words};
use crate::spec::{Formula, Node, Sum, WordGraph, WordId};

/// The most sums and products that are multiplied out for one word. A site has at most a few
/// thousand, and this bounds the recursion too.
const MOST_EXPANSIONS: usize = 1 << 14;
/// The most of them in a row.
const LONGEST_CHAIN: usize = 1100;

/// The signals that have only one level while a word is needed.
pub(super) type Levels = FxHashMap<Signal, bool>;

enum Expression {
    /// An unsigned number, the lowest bit first.
    Bits(Vec<Signal>),
    Sum(Vec<(BigInt, Expression)>),
    Product(Vec<Expression>),
}

/// Whether `word` equals a result of `formula` in its low `bits`, with these `operands` as the
/// formula's variables.
pub(super) fn agree(
    (words, levels): (&Words, &Levels),
    word: WordId,
    (formula, result): (&Formula, usize),
    operands: &[Number],
    bits: usize,
) -> bool {
    let sum = &formula.sums()[result].sum;
    if let Node::Divide(old, part) = words.graph.node(word) {
        // The same operation on the same value.
        let new = sum.as_word().map(|own| formula.graph().node(own));
        let value = |number: &Number| Number::exact(number.bits.clone(), number.is_signed);
        return matches!(new, Some(Node::Divide(new, own)) if (own, &new.divisor) == (part, &old.divisor)
  && operands.get(new.dividend).map(value) == Some(value(&words.number(old.dividend))));
    }
    let at_levels = |mut number: Number| {
        for bit in &mut number.bits {
            *bit = levels
                .get(&bit.plain())
                .map_or(*bit, |&level| (level != bit.is_inverted()).into());
        }
        number
    };
    // The words that the new instance reads stay variables.
    let on_pins = operands.iter().flat_map(|operand| &operand.bits);
    let kept: FxHashSet<_> = on_pins.filter_map(|&bit| words.owner(bit)).collect();
    let mut old = Expander {
        graph: &words.graph,
        number: &|word| at_levels(words.number(word)),
        is_kept: &|word| kept.contains(&word),
        budget: MOST_EXPANSIONS,
    };
    let mut new = Expander {
        graph: formula.graph(),
        number: &|word| at_levels(operands.get(word).cloned().unwrap_or_default()),
        is_kept: &|_| false,
        budget: usize::MAX,
    };
    let (Node::Sum(own), None) = (words.graph.node(word), formula.graph().divisions().next())
    else {
        return false;
    };
    let sides = [old.sum(own, bits, 0), new.sum(sum, bits, 0)];
    let mut runs = Runs::default();
    sides.iter().for_each(|side| runs.note(side));
    let [old, new] = sides.each_ref().map(|side| runs.polynomial(side, bits));
    old.zip(new)
        .is_some_and(|(old, new)| old.matches(&new, bits))
}

/// Writes a sum in terms of the bits that it is made of.
struct Expander<'a> {
    graph: &'a WordGraph,
    /// The bits of a word that is not written out.
    number: &'a dyn Fn(WordId) -> Number,
    is_kept: &'a dyn Fn(WordId) -> bool,
    budget: usize,
}

impl Expander<'_> {
    /// An expression that equals the sum modulo `2^bits`.
    fn sum(&mut self, sum: &Sum, bits: usize, depth: usize) -> Expression {
        let terms = sum.terms.iter().map(|term| {
            let room = bits.saturating_sub(term.zeros());
            let factors = term
                .factors
                .iter()
                .map(|&word| self.word(word, room, depth));
            (
                term.coefficient.clone(),
                Expression::Product(factors.collect()),
            )
        });
        Expression::Sum(terms.collect())
    }

    fn word(&mut self, word: WordId, bits: usize, depth: usize) -> Expression {
        let inner = self.graph.unwrapped(word, bits);
        let is_open =
            !(self.is_kept)(inner) && bits > 0 && self.budget > 0 && depth < LONGEST_CHAIN;
        match self.graph.node(inner) {
            Node::Sum(sum) if is_open => {
                self.budget -= 1;
                self.sum(sum, bits, depth + 1)
            }
            _ => Expression::Bits((self.number)(word).low_bits(bits)),
        }
    }
}

/// Bits that always stand together in one order are one variable, so that a product of two
/// operands has a few terms and not one for each pair of bits.
#[derive(Default)]
struct Runs {
    /// The bit above each one wherever it stands, or none if that varies.
    above: FxHashMap<Signal, Option<Signal>>,
    below: FxHashMap<Signal, Option<Signal>>,
}

impl Runs {
    fn note(&mut self, expression: &Expression) {
        let note = |known: &mut FxHashMap<_, _>, bit: Signal, neighbour: Option<&Signal>| {
            let known = known.entry(bit).or_insert(neighbour.copied());
            *known = known.filter(|known| Some(known) == neighbour);
        };
        match expression {
            Expression::Bits(bits) => {
                for (position, &bit) in bits
                    .iter()
                    .enumerate()
                    .filter(|(_, bit)| bit.constant().is_none())
                {
                    note(&mut self.above, bit, bits.get(position + 1));
                    note(&mut self.below, bit, bits[..position].last());
                }
            }
            Expression::Sum(terms) => terms.iter().for_each(|(_, term)| self.note(term)),
            Expression::Product(factors) => factors.iter().for_each(|factor| self.note(factor)),
        }
    }

    /// None if it has too many terms.
    fn polynomial(&self, expression: &Expression, bits: usize) -> Option<Poly> {
        let mut total = Poly::default();
        match expression {
            Expression::Bits(signals) => {
                let continues_a_run = |bit: &Signal| {
                    self.below[bit].is_some_and(|below| self.above.get(&below) == Some(&Some(*bit)))
                };
                for (position, bit) in signals.iter().enumerate() {
                    let value = match bit.constant() {
                        Some(true) => Poly::constant(BigInt::one()),
                        None if !continues_a_run(bit) => {
                            Poly::variable(2 * bit.node() + usize::from(bit.is_inverted()))
                        }
                        _ => continue,
                    };
                    total.add(&value, &(BigInt::one() << position));
                }
            }
            Expression::Sum(terms) => {
                for (coefficient, term) in terms {
                    total.add(&self.polynomial(term, bits)?, coefficient);
                }
            }
            Expression::Product(factors) => {
                total = Poly::constant(BigInt::one());
                for factor in factors {
                    total = total.product(&self.polynomial(factor, bits)?).ok()?;
                }
            }
        }
        Some(total.reduced(bits))
    }
}
