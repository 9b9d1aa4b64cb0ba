//! Tries each way to drive a design on a few vectors. The one with the most right bits wins, so that
//! an approximate or faulty design is judged at the timing that its author meant.

use std::iter::zip;

use itertools::Itertools;

use super::device::RandomFill;
use super::schedule::{Answer, Cadence, PortValues, Reading, Schedule, Transaction, Waveform};
use super::timing::{FoundTiming, TimingFit, TimingSearch};
use crate::Result;
use crate::spec::{Expected, Vectors};

/// Each lane gets two operations, to show what the first leaves behind in the design. A simulator
/// with one lane gets this many.
const FEWEST_PROBES: usize = 32;

/// The search for a handshake ends after a few seconds' work, in gates times cycles.
const MOST_WORK: u64 = 1_500_000_000;

/// By what share of all bits a score must lead another for the lead to be more than luck.
const CLEAR_LEAD: f64 = 0.08;

pub(crate) fn find_timing(search: &TimingSearch) -> Result<FoundTiming> {
    let mut prober = Prober::new(search);
    let mut best = prober.best()?;
    let is_guess = search.latency.is_none() && search.is_clocked && best.fit == TimingFit::Found;
    if is_guess && best.score < 1.0 && best.score < prober.chance(&best)? + CLEAR_LEAD {
        best.fit = TimingFit::Unrelated;
    }
    Ok(best)
}

struct Prober<'a> {
    search: &'a TimingSearch<'a>,
    vectors: Vec<PortValues>,
    expected: Vec<Vec<Expected>>,
    settings: Vec<Vec<(usize, bool)>>,
    work: u64,
}

impl<'a> Prober<'a> {
    fn new(search: &'a TimingSearch<'a>) -> Self {
        let count = FEWEST_PROBES.max(2 * search.device.lanes());
        let vectors = Vectors::of(search.formula, count as u64, 0);
        let mut vectors: Vec<_> = vectors.cycle().take(count).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut vectors);
        let expected = vectors.iter().map(|v| search.formula.reference(v));
        Self {
            expected: expected.collect(),
            settings: search.settings(),
            search,
            vectors,
            work: 0,
        }
    }

    fn best(&mut self) -> Result<FoundTiming> {
        let search = self.search;
        let mut pipelined = self.best_pipelined(search.latency)?;
        if search.is_multicycle && search.is_clocked {
            return Ok(self.best_multicycle(|_| true)?.unwrap_or(pipelined));
        }
        if pipelined.score == 1.0 || !search.is_clocked {
            return Ok(pipelined);
        }
        if search.latency.is_some() {
            let other = self.best_pipelined(None)?;
            if other.score == 1.0 {
                pipelined.fit = TimingFit::OtherLatency(other.latency);
            }
            return Ok(pipelined);
        }
        if let Some(edges) = self.unbalanced_latency()? {
            pipelined.fit = TimingFit::Unbalanced(edges);
            return Ok(pipelined);
        }
        self.work = 0;
        let leads =
            |other: &FoundTiming| other.score == 1.0 || other.score > pipelined.score + CLEAR_LEAD;
        let multicycle = self.best_multicycle(|_| true)?;
        Ok(multicycle.filter(leads).unwrap_or(pipelined))
    }

    fn best_pipelined(&mut self, latency: Option<usize>) -> Result<FoundTiming> {
        let search = self.search;
        let longest = latency.unwrap_or(search.longest_latency());
        let mut best = FoundTiming {
            schedule: search.base.clone(),
            latency: 0,
            fit: TimingFit::Found,
            score: -1.0,
        };
        for setting in self.settings.clone() {
            let mut schedule = search.schedule(&setting, Cadence::Pipelined(longest));
            let waveform = self.probe(&schedule)?;
            for latency in latency.unwrap_or(0)..=longest {
                schedule.cadence = Cadence::Pipelined(latency);
                let score = self.score(&schedule.read(&waveform));
                if score > best.score {
                    (best.schedule, best.latency, best.score) = (schedule.clone(), latency, score);
                }
                if score == 1.0 {
                    return Ok(best);
                }
            }
        }
        Ok(best)
    }

    /// A pipeline with a register too few on some path is right while its operands stay. It differs
    /// from a state machine in that it needs no start, its outputs come to rest, and its results
    /// change whenever its operands do.
    fn unbalanced_latency(&mut self) -> Result<Option<usize>> {
        if self.search.has_start_pin() {
            return Ok(None);
        }
        let held = self.best_multicycle(|way| way.start.is_none() && !way.is_reset)?;
        let Some(held) = held.filter(|held| held.score == 1.0) else {
            return Ok(None);
        };
        let mut schedule = held.schedule;
        let waveform = self.probe(&schedule)?;
        let window = schedule.window(&waveform, 0);
        let rests = window[window.len() / 2..].iter().all_equal();
        schedule.cadence = Cadence::Pipelined(window.len());
        let frames = self.probe(&schedule)?.frames;
        let changes = frames.windows(2).filter(|pair| pair[0] != pair[1]).count();
        Ok((rests && 3 * changes > 2 * frames.len()).then_some(held.latency))
    }

    fn best_multicycle(
        &mut self,
        suits: impl Fn(&Transaction) -> bool,
    ) -> Result<Option<FoundTiming>> {
        let (search, mut best) = (self.search, None::<FoundTiming>);
        let windows = search.windows().into_iter();
        let transactions = windows.flat_map(|window| search.transactions(window));
        for transaction in transactions.filter(suits) {
            for setting in self.settings.clone() {
                let schedule = search.schedule(&setting, Cadence::Multicycle(transaction));
                let timing = self.best_reading(schedule, transaction)?;
                let is_last = timing.score == 1.0 || self.work > MOST_WORK;
                if best.as_ref().is_none_or(|best| timing.score > best.score) {
                    best = Some(timing);
                }
                if is_last {
                    return Ok(best);
                }
            }
        }
        Ok(best)
    }

    /// When to read the results of a transaction. A flag is better than a count of edges. A result
    /// that stays is read as late as possible, since other operands may take longer.
    fn best_reading(
        &mut self,
        mut schedule: Schedule,
        mut way: Transaction,
    ) -> Result<FoundTiming> {
        let (search, last) = (self.search, way.window - 1);
        let waveform = self.probe(&schedule)?;
        let flags = |&bit: &usize| [true, false].map(|level| Reading::Flag(bit, level));
        let turns = |flag: &Reading| schedule.longest_wait(&waveform, *flag) < last;
        let readings: Vec<_> = match (search.done, search.latency) {
            (Some(done), _) => flags(&done).into(),
            (None, Some(edges)) => vec![Reading::After(edges)],
            (None, None) => {
                let counts = [last].into_iter().chain(0..last).map(Reading::After);
                let flags = search.flags.iter().flat_map(flags);
                flags.filter(turns).chain(counts).collect()
            }
        };
        let mut score_of = |reading| {
            schedule.cadence = Cadence::Multicycle(Transaction { reading, ..way });
            self.score(&schedule.read(&waveform))
        };
        let scored = readings.into_iter().map(|one| (score_of(one), one));
        let first_best = scored.reduce(|best, next| if next.0 > best.0 { next } else { best });
        let (score, reading) = first_best.unwrap_or((0.0, Reading::After(last)));
        let stays = |&edges: &usize| {
            reading == Reading::After(last) && score_of(Reading::After(edges)) >= score
        };
        let earliest = (0..=last).rev().take_while(stays).last();
        way.reading = reading;
        schedule.cadence = Cadence::Multicycle(way);
        self.work += (self.vectors.len() * schedule.port_bits() * way.window) as u64;
        let is_early = matches!(reading, Reading::After(edges) if edges < last) && score == 1.0;
        let fit = match is_early && !search.is_multicycle && !search.has_start_pin() {
            true => TimingFit::Fleeting,
            false => TimingFit::Found,
        };
        Ok(FoundTiming {
            latency: earliest.unwrap_or_else(|| schedule.longest_wait(&waveform, reading)),
            fit,
            schedule,
            score,
        })
    }

    fn probe(&mut self, schedule: &Schedule) -> Result<Waveform> {
        let device = self.search.device;

        let waveform = schedule.run(device, &self.vectors, RandomFill::Steady)?;
        self.work += waveform.frames.len() as u64 * device.cost();
        Ok(waveform)
    }

    /// The score that luck gives: that of the same results against other operands.
    fn chance(&mut self, timing: &FoundTiming) -> Result<f64> {
        let mut answers = timing.schedule.read(&self.probe(&timing.schedule)?);
        answers.rotate_left(FEWEST_PROBES / 2 + 1);
        Ok(self.score(&answers))
    }

    /// The share of the results' bits that are right.
    fn score(&self, answers: &[Answer]) -> f64 {
        let results = self.search.formula.outputs();
        let bits: usize = results.iter().map(|bus| bus.width).sum();
        let wrong_bits = |(answer, expected): (&Answer, &Vec<Expected>)| match answer {
            None => bits as u64,
            Some(results) => {
                let wrong = zip(results, expected).filter(|(bits, e)| !e.allows(bits));
                wrong.map(|(bits, e)| (bits ^ &e.down).count_ones()).sum()
            }
        };
        let wrong: u64 = answers.iter().zip(&self.expected).map(wrong_bits).sum();
        // Most bits of a product are 0, but a design that is held in reset has got none right.
        if wrong > 0 && answers.iter().all_equal() {
            return 0.0;
        }
        1.0 - wrong as f64 / (bits * answers.len()) as f64
    }
}
