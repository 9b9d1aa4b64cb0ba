//! Chooses the steps of a divider, by their prices on the range of its rest.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::table;
use crate::arithmetic::Shape;
use crate::arithmetic::word::slice_range;
use crate::spec::{Division, Range};

/// The inputs of tables, each with the LUTs that its schedule is priced for. Gates do best with small tables.
const TABLE_SIZES: [(usize, Option<usize>); 5] =
    [(3, None), (4, None), (5, None), (4, Some(4)), (6, Some(6))];
/// What one output of a table takes, by its inputs, in the gates that sum one bit of a heap.
const TABLE_IN_GATES: [f64; 7] = [0.0, 0.0, 0.1, 0.3, 0.7, 1.4, 2.6];
/// The share of a heap bit's price that a column takes for its half adder, or for its place in a chain.
const COLUMN_SHARE: f64 = 0.4;
/// How many reciprocals are compared. Later ones are longer.
const RECIPROCALS: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// Each table takes the residue so far and the next slice, from the top. After de Dinechin and Didier.
    LongDivision { cuts: Vec<usize> },
    /// Each bit above `split` counts as its residue in place of its weight. The rest also gets this
    /// `multiple` of the divisor.
    FoldBits {
        split: usize,
        residues: Vec<BigInt>,
        multiple: BigInt,
    },
    /// A table gives the residue of each slice but the lowest. The last table adds the `multiple`.
    FoldTables { cuts: Vec<usize>, multiple: BigInt },
    /// The quotient is `(multiplier * rest + bias) >> shift`. After Granlund and Montgomery.
    Reciprocal {
        multiplier: BigInt,
        bias: BigInt,
        shift: usize,
    },
    /// Adds the divisor to a rest that is negative.
    Correct,
}

/// What some steps take, in terms that any target can price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Work {
    /// The bits that go into heaps, less those that come out.
    heap_bits: usize,
    columns: usize,
    /// The outputs of tables, by the number of their inputs.
    tables: [usize; 7],
}

impl Work {
    fn price(&self, lut_inputs: Option<usize>) -> f64 {
        let of_output = |inputs: usize| match lut_inputs {
            Some(pins) if inputs > 1 => f64::from((2 << inputs.saturating_sub(pins)) - 1),
            _ => TABLE_IN_GATES[inputs],
        };
        let tables = (0..)
            .zip(self.tables)
            .map(|(inputs, count)| of_output(inputs) * count as f64);
        self.heap_bits as f64 + COLUMN_SHARE * self.columns as f64 + tables.sum::<f64>()
    }

    fn add_heap(&mut self, bits: usize, columns: usize) {
        self.heap_bits += bits.saturating_sub(columns);
        self.columns += columns;
    }

    fn plus(mut self, other: &Self) -> Self {
        self.add_heap(other.heap_bits + other.columns, other.columns);
        self.tables
            .iter_mut()
            .zip(other.tables)
            .for_each(|(own, count)| *own += count);
        self
    }
}

/// How one division is done. It is plain data.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Divider {
    pub division: Division,
    /// The values of the dividend.
    pub(super) range: Range,
    pub(super) has_quotient: bool,
    /// So many low bits of the divisor are 0. Those of the dividend go straight to the residue, and the
    /// steps divide its other bits by the divisor's other bits.
    pub(super) zeros: usize,
    pub(super) steps: Vec<Step>,
    work: Work,
}

impl Divider {
    pub fn price(&self, heap_bit: f64, lut_inputs: Option<usize>) -> f64 {
        heap_bit * self.work.price(lut_inputs)
    }
}

/// For each size of table and each kind of first step, the cheapest divider. Where no step of that
/// kind applies, it is the cheapest of any, so the lists of all divisions are alike.
pub(in crate::arithmetic) fn dividers(
    division: &Division,
    range: Range,
    has_quotient: bool,
) -> Vec<Divider> {
    // A negative dividend gets the divisor less 1, so that rounding down rounds it toward zero.
    let bias = if range.low.is_negative() {
        &division.divisor - 1
    } else {
        BigInt::ZERO
    };
    let whole = range.plus(&Range::between(BigInt::ZERO, bias));
    let zeros = division
        .divisor
        .trailing_zeros()
        .map(|zeros| zeros as usize)
        .filter(|&zeros| zeros < bits(&whole))
        .unwrap_or(0);
    let (rest, divisor) = (slice_range(&whole, zeros, None), &division.divisor >> zeros);
    let mut all = Vec::new();
    for (inputs, lut_inputs) in TABLE_SIZES {
        let mut planner = Scheduler {
            divisor: &divisor,
            has_quotient,
            inputs,
            lut_inputs,
            known: FxHashMap::default(),
        };
        let firsts = [
            Scheduler::long_division,
            Scheduler::fold_bits,
            Scheduler::fold_tables,
            Scheduler::reciprocals,
        ];
        let is_done = divisor.is_one() || planner.is_residue(&rest);
        let ways = firsts.map(|first| {
            if is_done {
                None
            } else {
                planner.cheapest(first(&planner, &rest))
            }
        });
        let price = |own: &&Schedule| own.1.price(lut_inputs);
        let best = ways
            .iter()
            .flatten()
            .min_by(|x, y| price(x).total_cmp(&price(y)))
            .cloned()
            .unwrap_or_default();
        for (steps, work) in ways.map(|way| way.unwrap_or(best.clone())) {
            all.push(Divider {
                division: division.clone(),
                range: range.clone(),
                has_quotient,
                zeros,
                steps,
                work,
            });
        }
    }
    all
}

type Schedule = (Vec<Step>, Work);
/// A step, with the range of the rest after it.
type Move = (Step, Work, Range);

struct Scheduler<'d> {
    divisor: &'d BigInt,
    has_quotient: bool,
    /// The most inputs of a table.
    inputs: usize,
    lut_inputs: Option<usize>,
    known: FxHashMap<Range, Option<Schedule>>,
}

impl Scheduler<'_> {
    fn residues(&self) -> Range {
        Range::between(BigInt::ZERO, self.divisor - 1)
    }

    fn is_residue(&self, rest: &Range) -> bool {
        self.residues().holds(rest)
    }

    fn needs_only_correcting(&self, rest: &Range) -> bool {
        -self.divisor <= rest.low && rest.high < *self.divisor
    }

    /// The cheapest schedule that starts with one of these.
    fn cheapest(&mut self, moves: Vec<Move>) -> Option<Schedule> {
        let lut_inputs = self.lut_inputs;
        let whole = moves.into_iter().filter_map(|(step, work, rest)| {
            let (steps, more) = self.finish(&rest)?;
            Some(([vec![step], steps].concat(), work.plus(&more)))
        });
        whole.min_by(|x, y| x.1.price(lut_inputs).total_cmp(&y.1.price(lut_inputs)))
    }

    fn finish(&mut self, rest: &Range) -> Option<Schedule> {
        if self.is_residue(rest) {
            return Some(Schedule::default());
        }
        if let Some(known) = self.known.get(rest) {
            return known.clone();
        }
        let mut moves = self.long_division(rest);
        if self.needs_only_correcting(rest) {
            let work = Work {
                heap_bits: digits(self.divisor),
                columns: bits(&self.residues()),
                ..Work::default()
            };
            moves.push((Step::Correct, work, self.residues()));
        } else {
            moves.extend([self.fold_bits(rest), self.fold_tables(rest)].concat());
        }
        let best = self.cheapest(moves);
        self.known.insert(rest.clone(), best.clone());
        best
    }

    fn long_division(&self, rest: &Range) -> Vec<Move> {
        let (width, top) = (
            bits(&self.residues()),
            bits(rest).saturating_sub(self.inputs),
        );
        let stride = self.inputs.saturating_sub(width);
        if top > 0 && stride == 0 {
            return Vec::new();
        }
        let mut cuts = (1..=top).rev().step_by(stride.max(1)).collect_vec();
        cuts.reverse();
        let mut work = Work::default();
        work.tables[self.inputs.min(bits(rest))] =
            (cuts.len() + 1) * width + usize::from(self.has_quotient) * (top + stride);
        vec![(Step::LongDivision { cuts }, work, self.residues())]
    }

    /// Where a fold may part the low bits from the others: at about the divisor's width.
    fn splits(&self, rest: &Range) -> impl Iterator<Item = usize> + use<> {
        let (width, all) = (self.divisor.bits() as usize, bits(rest));
        [width - 1, width]
            .into_iter()
            .map(move |split| split.min(all - 1))
            .filter(|&split| split > 0)
            .dedup()
    }

    /// A residue may be negative where that takes fewer digits, though the rest may then shrink less.
    fn fold_bits(&self, rest: &Range) -> Vec<Move> {
        let fold = |(split, may_subtract): (usize, bool)| {
            let (mut range, mut residues, mut work, mut count) = (
                Range::of_bits(split, false),
                Vec::new(),
                Work::default(),
                split,
            );
            for position in split..bits(rest) {
                let weight = BigInt::one() << position;
                let least = &weight % self.divisor;
                let below = Some(&least - self.divisor).filter(|below| {
                    may_subtract && (digits(below), below.abs()) < (digits(&least), least.clone())
                });
                let residue = below.unwrap_or(least);
                let end = Some(position + 1).filter(|&end| end < bits(rest));
                range = range.plus(&slice_range(rest, position, end).scaled(&residue));
                count += digits(&residue);
                work.heap_bits += if self.has_quotient {
                    digits(&((weight - &residue) / self.divisor))
                } else {
                    0
                };
                residues.push(residue);
            }
            let (multiple, range) = self.settled(rest, &range)?;
            work.add_heap(count, bits(&range));
            Some((
                Step::FoldBits {
                    split,
                    residues,
                    multiple,
                },
                work,
                range,
            ))
        };
        iproduct!(self.splits(rest), [false, true])
            .filter_map(fold)
            .collect()
    }

    fn fold_tables(&self, rest: &Range) -> Vec<Move> {
        let fold = |split: usize| {
            let cuts = (split..bits(rest)).step_by(self.inputs).collect_vec();
            let (mut range, mut work, mut count) =
                (Range::of_bits(split, false), Work::default(), split);
            for (index, &start) in cuts.iter().enumerate() {
                let end = cuts.get(index + 1).copied();
                let rows = table::rows(
                    &slice_range(rest, start, end),
                    start,
                    [self.divisor, &BigInt::ZERO],
                );
                let [residues, quotients] = [0, 1].map(|column| table::range_of(&rows, column));
                let quotient_bits = if self.has_quotient {
                    bits(&quotients)
                } else {
                    0
                };
                work.tables[end.unwrap_or(bits(rest)) - start] += bits(&residues) + quotient_bits;
                work.heap_bits += quotient_bits;
                count += bits(&residues);
                range = range.plus(&residues);
            }
            let (multiple, range) = self.settled(rest, &range)?;
            work.add_heap(count, bits(&range));
            Some((Step::FoldTables { cuts, multiple }, work, range))
        };
        self.splits(rest).filter_map(fold).collect()
    }

    /// The multiple of the divisor that a folded rest gets, and its range with that: ready for the last
    /// correction if it can be, and else just above 0. None if the fold has not shortened it.
    fn settled(&self, before: &Range, folded: &Range) -> Option<(BigInt, Range)> {
        let with = |multiple: BigInt| {
            let range = folded.plus(&Range::point(&multiple * self.divisor));
            (multiple, range)
        };
        let above = with(-folded.low.div_floor(self.divisor));
        let around = with(&above.0 - 1);
        match self.is_residue(&above.1) {
            false if self.needs_only_correcting(&around.1) => Some(around),
            is_done => (is_done || bits(&above.1) < bits(before)).then_some(above),
        }
    }

    /// With `excess = divisor * multiplier - 2^shift`, and `low` for the bits that the shift drops:
    /// `2^shift * residue = divisor * (low - bias) - excess * rest`. Some biases make that a residue for every `low`.
    fn reciprocals(&self, rest: &Range) -> Vec<Move> {
        let (divisor, width) = (self.divisor, bits(&self.residues()));
        let reciprocal = |(shift, up): (usize, u8)| {
            let unit = BigInt::one() << shift;
            let multiplier = &unit / divisor + up;
            let errors = rest.scaled(&(divisor * &multiplier - &unit));
            let (least, most) = (
                (-errors.low).div_floor(divisor),
                (unit - errors.high - 1u8).div_floor(divisor),
            );
            if least > most || multiplier.is_zero() {
                return None;
            }
            let bias = Range::between(least, most).nearest(BigInt::ZERO);
            let (columns, mut work) = (
                bits(&rest.scaled(&multiplier).plus(&Range::point(bias.clone()))),
                Work::default(),
            );
            work.add_heap(digits(&multiplier) * bits(rest), columns);
            work.add_heap((1 + digits(divisor)) * width, width);
            (shift < columns).then_some((
                Step::Reciprocal {
                    multiplier,
                    bias,
                    shift,
                },
                work,
                self.residues(),
            ))
        };
        iproduct!(1..bits(rest) + width + RECIPROCALS, 0..2)
            .filter_map(reciprocal)
            .take(RECIPROCALS)
            .collect()
    }
}

fn bits(range: &Range) -> usize {
    Shape::holding(range).bits
}

/// How many signed digits a constant takes.
fn digits(value: &BigInt) -> usize {
    (value.magnitude() ^ (value.magnitude() * 3u8)).count_ones() as usize
}
