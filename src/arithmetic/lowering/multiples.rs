//! Many multiples of one word, each the sum of two earlier ones: `5x = x + 4x`, `43x = 3x + 8 * 5x`.
//!
//! Sharing sees only patterns among the digits of constants. This search sees their values, so in a
//! long filter most constants take one adder. It follows Voronenko and Püschel's Hcub: take each
//! constant that is one adder away, and else the helper that brings most of them that near.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::arithmetic::dataflow::{Addend, Addition, Value};
use crate::arithmetic::word::signed_digits;
use crate::arithmetic::{Dataflow, Weight, batches};
use crate::spec::Formula;

struct MultiplesParams {
    /// Wider constants lie too far apart for one to help another.
    bits: u32,
    /// The most constants of a formula. Time grows with their square, and is a third of a second here.
    constants: usize,
    /// How many of the constants that are left vote for the next helper.
    voters: usize,
}

const PARAMS: MultiplesParams = MultiplesParams {
    bits: 20,
    constants: 400,
    voters: 32,
};

/// One adder. Its addends are a shift and a sign for each of two odd multiples.
#[derive(Clone, Copy)]
struct Step {
    addends: [(Weight, i64); 2],
    depth: u32,
    /// The length of its carry chain, less the bits of the word.
    columns: u32,
}

struct Multiples<'a> {
    /// The value and the depth of each odd multiple that is built.
    built: BTreeMap<i64, (Value, u32)>,
    /// The best step to each multiple that is one adder away.
    near: FxHashMap<i64, Step>,
    /// No multiple is this large.
    bound: i64,
    /// The levels of adders within which steps are sought.
    levels: u32,
    first_inner: Value,
    inner: &'a mut Vec<Addition>,
}

/// `plain` with one addend for each constant, in about so many `levels` of adders. There is none
/// if that cannot take fewer than so many `adders`.
pub(super) fn with_multiples(
    formula: &Formula,
    plain: &Dataflow,
    levels: u32,
    adders: usize,
) -> Option<Dataflow> {
    let (mut sums, mut wanted, mut terms) = (
        Vec::new(),
        BTreeMap::<Value, BTreeSet<i64>>::new(),
        Vec::new(),
    );
    let mut least_adders = 0;
    for (index, (sum, width)) in plain.additions().enumerate() {
        let mut sum = sum.clone();
        let words = batches(
            sum.addends
                .extract_if(.., |x| x.times.is_none())
                .map(|x| (x.value, x.weight)),
        );
        let count = words.len() + sum.addends.len();
        least_adders += count.saturating_sub(1);
        for (value, digits) in words {
            let constant: BigInt = digits.iter().map(|digit| digit.times(&1.into())).sum();
            let Some(shift) = constant.trailing_zeros() else {
                continue;
            };
            let odd = i64::try_from(constant >> shift)
                .ok()
                .filter(|odd| odd.unsigned_abs() >> PARAMS.bits == 0)?;
            // Among other addends, subtracting is as cheap as adding.
            let subtracts = odd == -1 || odd < 0 && count > 1;
            let odd = if subtracts { -odd } else { odd };
            wanted.entry(value).or_default().insert(odd);
            terms.push((
                index,
                value,
                odd,
                Weight::at(shift as usize).negated_if(subtracts),
            ));
        }
        sums.push((sum, width));
    }
    let constants = wanted.values().flatten().filter(|&&odd| odd != 1).count();
    if constants == 0 || constants > PARAMS.constants || least_adders + constants >= adders {
        return None;
    }
    let (mut inner, first_inner) = (Vec::new(), plain.outlines.len());
    let of_value = |(value, wanted)| {
        (
            value,
            Multiples::of(value, wanted, levels, (first_inner, &mut inner)),
        )
    };
    let built: BTreeMap<_, _> = wanted.into_iter().map(of_value).collect();
    for (index, value, odd, weight) in terms {
        sums[index]
            .0
            .addends
            .push(Addend::of(weight, built[&value][&odd].0));
    }
    let results = sums.split_off(plain.inner.len());
    Some(Dataflow::new(
        formula,
        sums.into_iter().map(|sum| sum.0).chain(inner).collect(),
        results,
    ))
}

impl<'a> Multiples<'a> {
    /// Adds the additions for these multiples of a value to `inner`, and returns all that are built.
    fn of(
        value: Value,
        wanted: BTreeSet<i64>,
        levels: u32,
        (first_inner, inner): (Value, &'a mut Vec<Addition>),
    ) -> BTreeMap<i64, (Value, u32)> {
        let mut left = wanted
            .into_iter()
            .sorted_by_key(|odd| odd.abs())
            .collect_vec();
        let bound = 2 << left.last().map_or(0, |&odd| bits(odd));
        let mut search = Self {
            built: BTreeMap::new(),
            near: FxHashMap::default(),
            bound,
            levels,
            first_inner,
            inner,
        };
        search.add(1, value, 0);
        loop {
            left.retain(|odd| !search.built.contains_key(odd));
            let Some(&least) = left.first() else {
                return search.built;
            };
            let near = left
                .iter()
                .copied()
                .find(|odd| search.near.contains_key(odd));
            search.build(near.or_else(|| search.helper(&left)).unwrap_or(least));
        }
    }

    /// The multiple one adder away from which most of these are one more.
    fn helper(&self, left: &[i64]) -> Option<i64> {
        let mut votes = FxHashMap::<i64, usize>::default();
        let partners = self
            .built
            .iter()
            .filter(|(_, own)| own.1 < self.levels)
            .map(|(&odd, _)| odd);
        for &odd in left.iter().take(PARAMS.voters) {
            let helpers = iproduct!(partners.clone(), [1, -1]).flat_map(|(other, sign)| {
                // The helper is the low addend, or the high one. No step subtracts both of its addends.
                let high = odd + sign * other;
                let high = high.checked_shr(high.trailing_zeros()).unwrap_or(0);
                self.shifts(other)
                    .map(move |shift| odd + sign * (other << shift))
                    .chain([high, sign * high])
            });
            let is_near = |helper: &i64| {
                self.near
                    .get(helper)
                    .is_some_and(|step| step.depth < self.levels)
            };
            helpers
                .filter(is_near)
                .unique()
                .for_each(|helper| *votes.entry(helper).or_default() += 1);
        }
        let merit = |&(helper, votes): &(i64, usize)| {
            (
                votes,
                Reverse((self.near[&helper].columns, helper.abs(), helper)),
            )
        };
        votes.into_iter().max_by_key(merit).map(|best| best.0)
    }

    /// Builds a multiple by its step, or else from the two halves of its digits.
    fn build(&mut self, odd: i64) {
        if self.built.contains_key(&odd) {
            return;
        }
        let addends = self
            .near
            .remove(&odd)
            .map(|step| step.addends)
            .unwrap_or_else(|| {
                let digits = signed_digits(&odd.into());
                let (low, high) = digits.split_at(digits.len() / 2);
                [low, high].map(|digits| {
                    let half: i64 = digits
                        .iter()
                        .map(|digit| {
                            if digit.negative {
                                -1 << digit.shift
                            } else {
                                1 << digit.shift
                            }
                        })
                        .sum();
                    let shift = half.trailing_zeros();
                    (
                        Weight::at(shift as usize).negated_if(half < 0),
                        half.abs() >> shift,
                    )
                })
            });
        addends.iter().for_each(|&(_, part)| self.build(part));
        let depth = addends
            .map(|(_, part)| self.built[&part].1)
            .into_iter()
            .fold(0, u32::max)
            + 1;
        let addends = addends.map(|(weight, part)| Addend::of(weight, self.built[&part].0));
        self.inner.push(Addition::of(addends.to_vec()));
        self.add(odd, self.first_inner + self.inner.len() - 1, depth);
    }

    /// Notes a multiple as built, with each step that it opens.
    fn add(&mut self, odd: i64, value: Value, depth: u32) {
        self.built.insert(odd, (value, depth));
        self.near.remove(&odd);

        for (&other, &(_, other_depth)) in &self.built {
            let depth = 1 + depth.max(other_depth);
            for (low, high) in [(odd, other), (other, odd)]
                .into_iter()
                .filter(|_| depth <= self.levels)
            {
                for (shift, signs) in iproduct!(self.shifts(high), [[1, 1], [1, -1], [-1, 1]]) {
                    let sum = signs[0] * low + signs[1] * (high << shift);
                    if sum.abs() >= self.bound || self.built.contains_key(&sum) {
                        continue;
                    }
                    // The low bits of an addend pass by the chain, unless they are negated.
                    let columns = bits(sum).saturating_sub(if signs[0] < 0 { 0 } else { shift });

                    let addends = [
                        (Weight::ONE.negated_if(signs[0] < 0), low),
                        (Weight::at(shift as usize).negated_if(signs[1] < 0), high),
                    ];
                    let step = Step {
                        addends,
                        depth,
                        columns,
                    };
                    let old = self.near.entry(sum).or_insert(step);
                    // Each level that is left open to later multiples is worth about a column.
                    if depth + columns < old.depth + old.columns {
                        *old = step;
                    }
                }
            }
        }
    }

    fn shifts(&self, odd: i64) -> std::ops::Range<u32> {
        1..bits(self.bound) + 1 - bits(odd)
    }
}

fn bits(multiple: i64) -> u32 {
    multiple.unsigned_abs().ilog2() + 1
}
