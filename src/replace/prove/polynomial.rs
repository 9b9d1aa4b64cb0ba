//! Shows that a word of the old design equals a formula, as polynomials modulo a power of two.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::netlist::Signal;
use crate::proof::Poly;
use crate::replace::design::{Number, Operation, Words};
use crate::spec::{Factor, Sum};

/// The most sums and products that are multiplied out for one word. A site has at most a few
/// thousand, and this bounds the recursion too.
const MOST_EXPANSIONS: usize = 1 << 14;
/// The most of them in a row.
const LONGEST_CHAIN: usize = 1100;

enum Expression {
    /// An unsigned number, the lowest bit first.
    Bits(Vec<Signal>),
    Sum(Vec<(BigInt, Expression)>),
    Product(Vec<Expression>),
}

/// Whether `word` equals `sum` in its low `bits`, with these `operands` as the sum's variables.
pub(super) fn agree(
    words: &Words,
    word: usize,
    sum: &Sum,
    operands: &[Number],
    bits: usize,
) -> bool {
    let on_pins = operands.iter().flat_map(|operand| &operand.bits);
    let mut expander = Expander {
        words,
        kept: on_pins
            .filter_map(|bit| Some(words.places.get(bit)?.0))
            .collect(),
        budget: MOST_EXPANSIONS,
    };
    let sides = [expander.word(word, bits, 0), of_sum(sum, operands, bits)];
    let mut runs = Runs::default();
    sides.iter().for_each(|side| runs.note(side));
    let [old, new] = sides.each_ref().map(|side| runs.polynomial(side, bits));
    old.zip(new)
        .is_some_and(|(old, new)| old.matches(&new, bits))
}

fn low_bits(number: &Number, bits: usize) -> Vec<Signal> {
    (0..bits).map(|position| number.bit(position)).collect()
}

fn of_sum(sum: &Sum, operands: &[Number], bits: usize) -> Expression {
    let of_factor = |factor: &Factor| match factor {
        Factor::Variable(index) => Expression::Bits(low_bits(&operands[*index], bits)),
        Factor::Bracket(inner) => of_sum(inner, operands, bits),
    };
    let terms = sum.terms.iter();
    let terms = terms.map(|term| {
        (
            term.coefficient.clone(),
            Expression::Product(term.factors.iter().map(of_factor).collect()),
        )
    });
    Expression::Sum(terms.collect())
}

/// Writes a word in terms of what its operands are made of.
struct Expander<'a> {
    words: &'a Words,
    /// The words that the new instance reads, whose bits stay variables.
    kept: FxHashSet<usize>,
    budget: usize,
}

impl Expander<'_> {
    /// An expression that equals the word modulo `2^bits`.
    fn word(&mut self, word: usize, bits: usize, depth: usize) -> Expression {
        let word = &self.words.all[word];
        let [x, y] = word
            .operands
            .each_ref()
            .map(|operand| self.number(operand, bits, depth));
        match word.operation {
            Operation::Add => Expression::Sum(vec![(1.into(), x), (1.into(), y)]),
            Operation::Subtract => Expression::Sum(vec![(1.into(), x), ((-1).into(), y)]),
            Operation::Multiply => Expression::Product(vec![x, y]),
        }
    }

    /// The low bits of a word can stand for the word if they reach the modulus, or are all that it has.
    fn number(&mut self, number: &Number, bits: usize, depth: usize) -> Expression {
        let (mut rest, mut terms) = (low_bits(number, bits), Vec::new());
        for start in 0..bits {
            let Some(&(index, 0)) = self.words.places.get(&rest[start]) else {
                continue;
            };
            let word = &self.words.all[index];
            let length = word
                .bits
                .iter()
                .zip(&rest[start..])
                .take_while(|(own, bit)| own == bit)
                .count();
            let is_exact = start + length == bits || length == word.width();
            if !is_exact || self.kept.contains(&index) || self.budget == 0 || depth == LONGEST_CHAIN
            {
                continue;
            }
            self.budget -= 1;
            terms.push((
                BigInt::one() << start,
                self.word(index, bits - start, depth + 1),
            ));
            // Read without a sign, the bits of a negative word are 2^length too high.
            if word.is_signed() && length == word.width() {
                terms.push((
                    BigInt::one() << (start + length),
                    Expression::Bits(vec![word.bits[length - 1]]),
                ));
            }
            rest[start..start + length].fill(Signal::FALSE);
        }
        terms.push((BigInt::one(), Expression::Bits(rest)));
        Expression::Sum(terms)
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
