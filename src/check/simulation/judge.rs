//! Holds a device's results against a formula's.

use std::cmp::min_by_key;
use std::iter::zip;
use std::mem::discriminant;

use itertools::{Itertools, izip};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use super::device::{Device, RandomFill, Unknown};
use super::schedule::{Answer, PortValues, Schedule};
use crate::Result;
use crate::netlist::Logic;
use crate::spec::{Bus, Expected, Formula, Vectors};
use crate::tools::mismatch::{ErrorMetrics, Mismatch, named_operands};
use crate::tools::scratch::Progress;

/// The default number of vectors for all but very small and very large circuits.
pub(crate) const USUAL_VECTORS: u64 = 100_000;

/// Up to this many input bits, the default is every input.
const EXHAUSTIVE_BITS: usize = 20;

/// About a second's work, in gates times cycles.
const GATE_CYCLES: u64 = 156_250_000;

/// The most vectors in one run from power-up, and the most words of stimulus and response. They
/// keep a run within about 16 MB.
const RUN_VECTORS: usize = 1 << 14;
const RUN_WORDS: usize = 1 << 21;

pub(crate) struct Simulation<'a> {
    pub device: &'a dyn Device,
    pub schedule: &'a Schedule,
    pub formula: &'a Formula,
}

/// A wrong result, and the unknown that it depends on, if any.
pub(crate) type Failure = (Mismatch, Option<Unknown>);

/// The first vector on which `logic`, whose ports are those of `formula`, is wrong.
pub(crate) fn first_mismatch(
    logic: &Logic,
    formula: &Formula,
    vectors: impl Iterator<Item = PortValues>,
    progress: Progress,
) -> Option<Mismatch> {
    let schedule = Schedule::direct(formula);
    let failure = Simulation::new(logic, &schedule, formula).first_failure(vectors, progress);
    // Only an outside simulator can fail to run.
    Some(failure.ok()??.0)
}

/// The first wrong result among a few vectors.
pub(crate) fn mismatch_in(
    logic: &Logic,
    formula: &Formula,
    few: &[PortValues],
) -> Option<Mismatch> {
    first_mismatch(logic, formula, few.iter().cloned(), Progress::new(None))
}

impl<'a> Simulation<'a> {
    pub fn new(device: &'a dyn Device, schedule: &'a Schedule, formula: &'a Formula) -> Self {
        Self {
            device,
            schedule,
            formula,
        }
    }

    /// How many vectors take about a second.
    pub fn default_vectors(&self) -> u64 {
        let wanted = match self.formula.inputs().iter().map(|bus| bus.width).sum() {
            bits @ ..=EXHAUSTIVE_BITS => 1 << bits,
            _ => USUAL_VECTORS,
        };
        wanted.min((self.device.lanes() as u64 * GATE_CYCLES / self.round_cost()).max(256))
    }

    pub fn first_failure(
        &self,
        vectors: impl Iterator<Item = PortValues>,
        mut progress: Progress,
    ) -> Result<Option<Failure>> {
        let unknowns = self.schedule.unknowns(self.device);
        // A result that depends on an unknown is wrong either with its values or with their complements.
        let runs = if unknowns.is_empty() { 1 } else { 2 };
        let mut done = 0;
        for batch in self.batches(vectors) {
            let expected: Vec<_> = batch.iter().map(|v| self.formula.reference(v)).collect();
            for run in 0..runs {
                let flipped = vec![run == 1; unknowns.len()];
                let answers = self.answers(&batch, &flipped)?;
                let is_wrong = |&vector: &usize| !is_right(&expected[vector], &answers[vector]);
                if let Some(vector) = (0..batch.len()).find(is_wrong) {
                    let answer = &answers[vector];
                    let changes = |suspects: &[usize]| {
                        let mut flipped = flipped.clone();
                        suspects.iter().for_each(|&index| flipped[index] ^= true);
                        Ok(self.answers(&batch[..=vector], &flipped)?[vector] != *answer)
                    };
                    let mismatch = Mismatch::of(self.formula, &batch[vector], answer.as_deref());
                    return Ok(Some((mismatch, culprit(&unknowns, changes)?)));
                }
            }
            done += batch.len();
            progress.tick(|| format!("simulation has done {done} vectors"));
        }
        Ok(None)
    }

    /// Vectors in which every input is as likely as any other.
    pub fn uniform(&self, count: u64, seed: u64) -> impl Iterator<Item = PortValues> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut operand = move |bus: &Bus| {
            let digits = (0..bus.width.div_ceil(32)).map(|_| rng.u32(..)).collect();
            bus.bits(BigUint::new(digits).into())
        };
        (0..count).map(move |_| self.formula.inputs().iter().map(&mut operand).collect())
    }

    /// How far off the results are. The usual vectors favour extremes, so unless they are all
    /// inputs they count only for the worst error, and as many uniform ones give the rest.
    pub fn errors(&self, vectors: Vectors, seed: u64) -> Result<ErrorMetrics> {
        let (count, exhaustive) = (vectors.remaining(), vectors.is_exhaustive());
        let mut tally = self.tally(vectors)?;
        if !exhaustive {
            let uniform = self.tally(self.uniform(count, seed))?;
            let worst = tally.worst.max(uniform.worst.clone());
            tally = Tally { worst, ..uniform };
        }
        let mean = |sum: &BigInt| sum.to_f64().unwrap_or(f64::MAX) / count as f64;
        Ok(ErrorMetrics {
            vectors: count,
            exhaustive,
            rate: tally.wrong as f64 / count as f64,
            mean: mean(&tally.absolute),
            bias: mean(&tally.signed),
            mean_relative: tally.relative / tally.nonzero.max(1) as f64,
            worst: tally.worst.0.to_string(),
            worst_operands: named_operands(self.formula, &tally.worst.1),
        })
    }

    fn tally(&self, vectors: impl Iterator<Item = PortValues>) -> Result<Tally> {
        let mut tally = Tally::default();
        for batch in self.batches(vectors) {
            for (vector, answer) in batch.iter().zip(self.answers(&batch, &[])?) {
                tally.add(self.formula, vector, answer);
            }
        }
        Ok(tally)
    }

    fn answers(&self, batch: &[PortValues], flipped: &[bool]) -> Result<Vec<Answer>> {
        let waveform = self
            .schedule
            .run(self.device, batch, RandomFill::Changing(flipped))?;
        Ok(self.schedule.read(&waveform))
    }

    /// The work of one vector in each lane. Moving a port bit between words and numbers costs as
    /// much as a gate in each lane.
    fn round_cost(&self) -> u64 {
        let ports = self.device.lanes() * self.schedule.port_bits();
        self.schedule.period() as u64 * self.device.cost() + ports as u64
    }

    fn batches(
        &self,
        mut vectors: impl Iterator<Item = PortValues>,
    ) -> impl Iterator<Item = Vec<PortValues>> {
        let words = self.schedule.period() * self.schedule.port_bits();
        let rounds = (RUN_WORDS / words).min((GATE_CYCLES / self.round_cost()) as usize);
        let size = RUN_VECTORS.min(rounds.max(2) * self.device.lanes());
        std::iter::from_fn(move || Some(Vec::from_iter(vectors.by_ref().take(size))))
            .take_while(|batch| !batch.is_empty())
    }
}

fn is_right(expected: &[Expected], answer: &Answer) -> bool {
    let allows = |results: &PortValues| zip(expected, results).all(|(e, bits)| e.allows(bits));
    answer.as_ref().is_some_and(allows)
}

/// An unknown whose complement `changes` a result, found by bisection. The kinds are tried in the
/// order of their declaration, which starts with the one that a user can mend most easily.
fn culprit(
    unknowns: &[Unknown],
    changes: impl Fn(&[usize]) -> Result<bool>,
) -> Result<Option<Unknown>> {
    let order = Vec::from_iter((0..unknowns.len()).sorted_by_key(|&index| &unknowns[index]));
    let is_alike =
        |&x: &usize, &y: &usize| discriminant(&unknowns[x]) == discriminant(&unknowns[y]);
    for mut suspects in order.chunk_by(is_alike) {
        if changes(suspects)? {
            while unknowns[suspects[0]] != unknowns[suspects[suspects.len() - 1]] {
                let (low, high) = suspects.split_at(suspects.len() / 2);
                suspects = if changes(low)? { low } else { high };
            }
            return Ok(Some(unknowns[suspects[0]].clone()));
        }
    }
    Ok(None)
}

#[derive(Default)]
struct Tally {
    wrong: u64,
    absolute: BigInt,
    signed: BigInt,
    /// Summed over the `nonzero` vectors whose right result is not 0.
    relative: f64,
    nonzero: u64,
    worst: (BigInt, PortValues),
}

impl Tally {
    /// Of several results, the one that is furthest off counts. A missing one counts as 0.
    fn add(&mut self, formula: &Formula, vector: &PortValues, answer: Answer) {
        let expected = formula.reference(vector);
        self.wrong += u64::from(!is_right(&expected, &answer));
        let results = answer.unwrap_or_else(|| vec![BigUint::ZERO; expected.len()]);
        let distance = |(bus, expected, bits): (&Bus, &Expected, &BigUint)| {
            let [down, up] = [&expected.down, &expected.up].map(|right| {
                let right = bus.value(right);
                (bus.value(bits) - &right, right)
            });
            min_by_key(down, up, |(error, _)| error.abs())
        };
        let distances = izip!(formula.outputs(), &expected, &results).map(distance);
        let furthest = distances.max_by_key(|(error, _)| error.abs());
        let (error, right) = furthest.unwrap_or_default();
        let size = error.abs();
        if !right.is_zero() {
            let ratio = (&size << 64u8) / right.abs();
            self.relative += ratio.to_f64().unwrap_or(f64::MAX) / 2f64.powi(64);
            self.nonzero += 1;
        }
        self.absolute += &size;
        self.signed += error;
        if size > self.worst.0 {
            self.worst = (size, vector.clone());
        }
    }
}

/// Such as "all 256 inputs", or "4000 corner and random vectors", with a remark if they are fewer
/// than `usual`.
pub(crate) fn describe(vectors: &Vectors, usual: u64) -> String {
    match vectors.remaining() {
        count if vectors.is_exhaustive() => format!("all {count} inputs"),
        count if count >= usual => format!("{count} corner and random vectors"),
        count => format!("{count} corner and random vectors (scaled down for this size)"),
    }
}
