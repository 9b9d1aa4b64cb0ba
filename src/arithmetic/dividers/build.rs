//! Carries out the steps of a divider.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::schedule::{Divider, Step};
use super::table::{self, TableBuilder};
use crate::arithmetic::builder::Offset;
use crate::arithmetic::word::signed_digits;
use crate::arithmetic::{Builder, Shape, Weight, Word};
use crate::spec::{Part, Range, WordGraph};

/// Words, each with its coefficient.
type Terms = Vec<(BigInt, Word)>;

struct DividerBuilder<'b, 'r> {
    builder: &'b mut Builder<'r>,
    divisor: BigInt,
    has_quotient: bool,
    /// The quotient so far is these terms and a constant.
    quotient: Terms,
    constant: BigInt,
}

impl Divider {
    /// The remainder, and the quotient if it is needed.
    pub(in crate::arithmetic) fn build(
        &self,
        builder: &mut Builder,
        graph: &WordGraph,
        dividend: &Word,
    ) -> Vec<(Part, Word)> {
        let (one, zero, below) = (BigInt::one, &BigInt::ZERO, &self.division.divisor - 1u8);
        builder.trace.dividend(
            graph
                .divisions()
                .take_while(|&other| *other != self.division)
                .count(),
            dividend,
        );
        let dividend = builder.renamed(dividend, self.range.clone());
        let sign = self
            .range
            .low
            .is_negative()
            .then(|| builder.sign_of(&dividend));
        let bias = sign.iter().map(|sign| (below.clone(), sign.clone()));
        let mut rest = builder.combination(
            &Terms::from_iter([(one(), dividend)].into_iter().chain(bias)),
            zero,
        );
        let mut residue = Terms::new();
        if self.zeros > 0 {
            let mut slices = builder.cut(&rest, &[self.zeros]);
            rest = slices.remove(1);
            residue.push((one(), slices.remove(0)));
        }
        let mut own = DividerBuilder {
            builder,
            divisor: &self.division.divisor >> self.zeros,
            has_quotient: self.has_quotient,
            quotient: Terms::new(),
            constant: BigInt::ZERO,
        };
        match own.divisor.is_one() {
            true => own.quotient.push((one(), rest)),
            false => residue.push((
                one() << self.zeros,
                self.steps
                    .iter()
                    .fold(rest, |rest, step| own.step(step, &rest)),
            )),
        }
        let DividerBuilder {
            builder,
            quotient,
            constant,
            ..
        } = own;
        let residue = builder.combination(&residue, zero);
        let remainder = Terms::from_iter(
            [(one(), residue.clone())]
                .into_iter()
                .chain(sign.map(|sign| (-below, sign))),
        );
        let sums = [
            (Part::Remainder, remainder, zero),
            (Part::Quotient, quotient, &constant),
        ];
        let sums =
            sums.iter()
                .take(1 + usize::from(self.has_quotient))
                .map(|(part, terms, constant)| {
                    (
                        *part,
                        builder.sum_within(
                            graph.range_of_part(&self.division, *part),
                            terms,
                            constant,
                        ),
                    )
                });
        let parts: Vec<_> = sums.collect();
        builder
            .trace
            .divided([&residue].into_iter().chain(parts.iter().map(|own| &own.1)));
        parts
            .into_iter()
            .map(|(part, word)| (part, builder.renamed(&word, word.range.clone())))
            .collect()
    }
}

impl DividerBuilder<'_, '_> {
    /// The rest after a step.
    fn step(&mut self, step: &Step, rest: &Word) -> Word {
        let (one, zero, divisor) = (BigInt::one, &BigInt::ZERO, &self.divisor.clone());
        let residues = Range::between(BigInt::ZERO, divisor - 1);
        match step {
            Step::LongDivision { cuts } => {
                let (mut slices, mut start) = (
                    self.builder.cut(rest, cuts),
                    cuts.last().copied().unwrap_or(0),
                );
                let mut word = slices.remove(cuts.len());
                loop {
                    let residue = self.lookup(&word, 0, zero, start);
                    let Some(slice) = slices.pop() else {
                        return residue;
                    };
                    start -= slice.bits.len();
                    word = self.builder.combination(
                        &[(one() << slice.bits.len(), residue), (one(), slice)],
                        zero,
                    );
                }
            }
            Step::FoldBits {
                split,
                residues,
                multiple,
            } => {
                let slices = self
                    .builder
                    .cut(rest, &Vec::from_iter(*split..rest.bits.len()));
                for ((position, residue), bit) in (*split..).zip(residues).zip(&slices[1..]) {
                    self.quotient
                        .push((((one() << position) - residue) / divisor, bit.clone()));
                }
                self.constant -= multiple;
                let terms =
                    Terms::from_iter([one()].into_iter().chain(residues.clone()).zip(slices));
                self.builder.combination(&terms, &(multiple * divisor))
            }
            Step::FoldTables { cuts, multiple } => {
                let mut slices = self.builder.cut(rest, cuts);
                for (index, &start) in cuts.iter().enumerate() {
                    let least = if index + 1 == cuts.len() {
                        &(multiple * divisor)
                    } else {
                        zero
                    };
                    slices[index + 1] = self.lookup(&slices[index + 1], start, least, 0);
                }
                self.builder.combination(
                    &Terms::from_iter(slices.into_iter().map(|slice| (one(), slice))),
                    zero,
                )
            }
            Step::Reciprocal {
                multiplier,
                bias,
                shift,
            } => {
                let product = self
                    .builder
                    .combination(&[(multiplier.clone(), rest.clone())], bias);
                let (slices, unit) = (self.builder.cut(&product, &[*shift]), one() << shift);
                self.quotient.push((one(), slices[1].clone()));
                let residue = self.builder.sum_within(
                    residues,
                    &[(one(), rest.clone()), (-divisor, slices[1].clone())],
                    zero,
                );
                let terms = [
                    (divisor.clone(), slices[0].clone()),
                    (&unit - divisor * multiplier, rest.clone()),
                ];
                self.builder
                    .trace
                    .bound(&residue, [&unit, &-(divisor * bias)], &terms);
                residue
            }
            Step::Correct => {
                let mut sum = self.builder.open(residues, Offset::NONE, usize::MAX);
                self.builder.trace.correct(rest, divisor);
                let sign = self.builder.sign_of(rest);
                sum.heap.put_number(&rest.bits, rest.signed, Weight::ONE);
                signed_digits(divisor)
                    .into_iter()
                    .for_each(|weight| sum.heap.put(sign.bits[0], weight));
                self.quotient.push((-one(), sign));
                self.builder.close(sum)
            }
        }
    }

    /// The residue of `2^shift * word`, from `least` up. Its quotient joins the whole one at the column `place`.
    fn lookup(&mut self, word: &Word, shift: usize, least: &BigInt, place: usize) -> Word {
        let rows = table::rows(&word.range, shift, [&self.divisor, least]);
        let mask = (BigInt::one() << word.bits.len()) - 1u8;
        let rows_where = |is_one: &dyn Fn(&[BigInt; 2]) -> bool| {
            let places = rows
                .iter()
                .filter(|row| is_one(&row.1))
                .filter_map(|row| (&row.0 & &mask).to_u32());
            places.fold(0, |table, place| table | 1u64 << place)
        };
        let (mut tables, care) = (
            TableBuilder::new(&mut self.builder.logic, &word.bits),
            rows_where(&|_| true),
        );
        let mut results = Vec::new();
        for column in 0..=usize::from(self.has_quotient) {
            let range = table::range_of(&rows, column);
            let Shape { bits, signed, .. } = Shape::holding(&range);
            let bits = (0..bits as u64)
                .map(|bit| tables.make(rows_where(&|row| row[column].bit(bit)), care).1)
                .collect();
            results.push(Word {
                id: self.builder.trace.next_word(),
                bits,
                signed,
                offset: BigInt::ZERO,
                range,
            });
        }
        self.builder
            .trace
            .lookup(word, shift, [&self.divisor, least], &results);
        self.quotient.extend(
            results
                .drain(1..)
                .map(|digit| (BigInt::one() << place, digit)),
        );
        results.remove(0)
    }
}

impl Builder<'_> {
    /// The sum of some terms and a constant, in as many bits as a `range` needs that holds it.
    fn sum_within(&mut self, range: Range, terms: &[(BigInt, Word)], constant: &BigInt) -> Word {
        let mut sum = self.open(range, Offset::NONE, usize::MAX);
        for (coefficient, word) in terms {
            signed_digits(coefficient)
                .into_iter()
                .for_each(|weight| self.add(&mut sum.heap, weight, word));
        }
        self.add_constant(&mut sum.heap, constant);
        self.close(sum)
    }

    /// The same, in the range that the terms give. The proof is told so, as it sees only their digits.
    fn combination(&mut self, terms: &[(BigInt, Word)], constant: &BigInt) -> Word {
        let range = terms.iter().fold(
            Range::point(constant.clone()),
            |total, (coefficient, word)| total.plus(&word.range.scaled(coefficient)),
        );
        let word = self.sum_within(range, terms, constant);
        self.trace.bound(&word, [&BigInt::one(), constant], terms);
        word
    }

    /// The next word of the trace, with the same bits.
    fn renamed(&mut self, word: &Word, range: Range) -> Word {
        Word {
            id: self.trace.next_word(),
            range,
            ..word.clone()
        }
    }

    /// The next word of the trace, which is 1 where `word` is negative.
    fn sign_of(&mut self, word: &Word) -> Word {
        let bits = vec![word.bit(word.bits.len())];
        Word {
            id: self.trace.next_word(),
            bits,
            signed: false,
            offset: BigInt::ZERO,
            range: Range::of_bits(1, false),
        }
    }
}
