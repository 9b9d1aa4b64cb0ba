//! Finds how a design must be driven: the levels of its control pins, and its latency or its
//! handshake. Each way is tried on a few vectors, and the one with the most right bits wins, so
//! that an approximate or faulty design is judged at the timing that its author meant.

use super::device::{Device, Noise};
use super::schedule::{Answer, Pace, Reading, Schedule, Transaction, Values, Waveform};
use crate::Result;
use crate::harness::pins::Role;
use crate::spec::{Expected, Formula, Vectors};

/// Each lane gets two operations, to show what the first leaves behind. One lane gets this many.
const FEWEST_PROBES: usize = 32;

/// The most ways to set the control pins. Those nearest to what their names suggest come first.
const MOST_SETTINGS: usize = 64;

/// The longest latency that is looked for is this, plus two edges for each operand bit.
const SPARE_LATENCY: usize = 64;

/// No latency or transaction that is looked for has more cycles. Repeated addition of 9 bits fits.
const MOST_CYCLES: usize = 1100;

/// The search for a handshake ends after a few seconds' work, in gates times cycles.
const MOST_WORK: u64 = 1_500_000_000;

/// By what share of all bits a score must lead another for the lead to be more than luck.
const CLEAR_LEAD: f64 = 0.08;

/// A one-bit input that is neither an operand nor a clock.
#[derive(Clone, Copy)]
pub(in crate::harness) struct ControlPin {
    pub bit: usize,
    pub role: Role,
    /// The level to try first.
    pub level: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::harness) enum Fit {
    /// The results follow the formula, wholly or in good part.
    Found,
    /// At no timing do they resemble it.
    Unrelated,
    /// They are right at this latency, and not at the one that was given.
    OtherLatency(usize),
    /// They are right only if the operands stay for this many edges, though nothing in the design
    /// shows that it is no pipeline.
    Unbalanced(usize),
}

pub(in crate::harness) struct Timing {
    pub schedule: Schedule,
    /// The most edges from operands to their results.
    pub latency: usize,
    pub fit: Fit,
    /// The share of right bits.
    score: f64,
}

pub(in crate::harness) struct TimingSearch<'a> {
    pub device: &'a dyn Device,
    pub formula: &'a Formula,
    /// With all but the `controls` in place.
    pub base: Schedule,
    pub controls: Vec<ControlPin>,
    /// The outputs that may say when a result is there.
    pub flags: Vec<usize>,
    pub is_clocked: bool,
    /// What the user gave.
    pub latency: Option<usize>,
    pub start: Option<usize>,
    pub done: Option<usize>,
    pub is_multicycle: bool,
}

struct Prober<'a> {
    search: &'a TimingSearch<'a>,
    vectors: Vec<Values>,
    expected: Vec<Vec<Expected>>,
    settings: Vec<Vec<(usize, bool)>>,
    work: u64,
}

impl TimingSearch<'_> {
    pub fn run(&self) -> Result<Timing> {
        let mut prober = Prober::new(self);
        let mut best = prober.best()?;
        let is_guess = self.latency.is_none() && self.is_clocked && best.fit == Fit::Found;
        if is_guess && best.score < 1.0 && best.score < prober.chance(&best)? + CLEAR_LEAD {
            best.fit = Fit::Unrelated;
        }
        Ok(best)
    }

    fn schedule(&self, setting: &[(usize, bool)], pace: Pace) -> Schedule {
        let mut schedule = self.base.clone();
        schedule.pace = pace;
        schedule.levels.extend(setting);
        let start = match pace {
            Pace::Multicycle(transaction) => transaction.start.map(|start| start.0),
            Pace::Pipelined(_) => None,
        };
        // A pin whose name says nothing may be a reset, and any other takes no harm from one.
        let may_reset = |pin: &&ControlPin| matches!(pin.role, Role::Reset | Role::Unknown);
        let resets = self.controls.iter().filter(may_reset).map(|pin| pin.bit);
        schedule
            .resets
            .extend(resets.filter(|&bit| Some(bit) != start));
        schedule
    }

    /// The levels of the controls, with ever more of them against their names.
    fn settings(&self) -> Vec<Vec<(usize, bool)>> {
        let first = self.controls.iter().map(|pin| (pin.bit, pin.level));
        let mut settings = vec![(first.collect::<Vec<_>>(), 0)];
        let mut next = 0;
        while next < settings.len() {
            for pin in (settings[next].1..self.controls.len()).take(MOST_SETTINGS - settings.len())
            {
                let mut setting = settings[next].0.clone();
                setting[pin].1 ^= true;
                settings.push((setting, pin + 1));
            }
            next += 1;
        }
        settings.into_iter().map(|entry| entry.0).collect()
    }

    fn widest_operand(&self) -> usize {
        self.base.operands.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// First room for a few cycles for each bit, and then for repeated addition.
    fn windows(&self) -> Vec<usize> {
        let (bits, spare) = (self.widest_operand(), 16);
        let long = Some((2 << bits.min(16)) + spare).filter(|&cycles| cycles <= MOST_CYCLES);
        match self.latency {
            Some(latency) => vec![latency + spare],
            None => [4 * bits + spare].into_iter().chain(long).collect(),
        }
    }

    /// The ways to start an operation, the likeliest first.
    fn transactions(&self, window: usize) -> Vec<Transaction> {
        let mut pins = self.controls.clone();
        pins.retain(|pin| self.start.is_none_or(|start| start == pin.bit));
        pins.sort_by_key(|pin| (pin.role != Role::Start, pin.role == Role::Reset));
        let starts = pins
            .iter()
            .flat_map(|pin| [1, window].map(|cycles| Some((pin.bit, cycles))));
        let starts = starts.chain(self.start.is_none().then_some(None));
        let transactions = |is_reset| {
            starts.clone().map(move |start| Transaction {
                start,
                is_reset,
                window,
                reading: Reading::After(0),
            })
        };
        transactions(false).chain(transactions(true)).collect()
    }
}

impl<'a> Prober<'a> {
    fn new(search: &'a TimingSearch<'a>) -> Self {
        let count = FEWEST_PROBES.max(2 * search.device.lanes());
        let vectors = Vectors::of(search.formula, count as u64, 0)
            .cycle()
            .take(count);
        let mut vectors: Vec<_> = vectors.collect();
        fastrand::Rng::with_seed(0).shuffle(&mut vectors);
        Self {
            expected: vectors
                .iter()
                .map(|v| search.formula.reference(v))
                .collect(),
            settings: search.settings(),
            search,
            vectors,
            work: 0,
        }
    }

    fn best(&mut self) -> Result<Timing> {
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
                pipelined.fit = Fit::OtherLatency(other.latency);
            }
            return Ok(pipelined);
        }
        if let Some(edges) = self.unbalanced_latency()? {
            pipelined.fit = Fit::Unbalanced(edges);
            return Ok(pipelined);
        }
        self.work = 0;
        let leads =
            |other: &Timing| other.score == 1.0 || other.score > pipelined.score + CLEAR_LEAD;
        Ok(self
            .best_multicycle(|_| true)?
            .filter(leads)
            .unwrap_or(pipelined))
    }

    fn best_pipelined(&mut self, latency: Option<usize>) -> Result<Timing> {
        let search = self.search;
        let longest = match search.is_clocked {
            true => (SPARE_LATENCY + 2 * search.widest_operand()).min(MOST_CYCLES),
            false => 0,
        };
        let longest = latency.unwrap_or(longest.min(search.device.registers().unwrap_or(longest)));
        let mut best = Timing {
            schedule: search.base.clone(),
            latency: 0,
            fit: Fit::Found,
            score: -1.0,
        };
        for setting in self.settings.clone() {
            let mut schedule = search.schedule(&setting, Pace::Pipelined(longest));
            let waveform = self.probe(&schedule)?;
            for latency in latency.unwrap_or(0)..=longest {
                schedule.pace = Pace::Pipelined(latency);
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
        if self
            .search
            .controls
            .iter()
            .any(|pin| pin.role == Role::Start)
        {
            return Ok(None);
        }
        let held = self.best_multicycle(|way| way.start.is_none() && !way.is_reset)?;
        let Some(Timing {
            mut schedule,
            latency,
            ..
        }) = held.filter(|held| held.score == 1.0)
        else {
            return Ok(None);
        };
        let waveform = self.probe(&schedule)?;
        let window = schedule.window(&waveform, 0);
        let rests = window[window.len() / 2..]
            .windows(2)
            .all(|pair| pair[0] == pair[1]);
        schedule.pace = Pace::Pipelined(window.len());
        let frames = self.probe(&schedule)?.frames;
        let changes = frames.windows(2).filter(|pair| pair[0] != pair[1]).count();
        Ok((rests && 3 * changes > 2 * frames.len()).then_some(latency))
    }

    fn best_multicycle(&mut self, suits: impl Fn(&Transaction) -> bool) -> Result<Option<Timing>> {
        let (search, mut best) = (self.search, None::<Timing>);
        let transactions = search
            .windows()
            .into_iter()
            .flat_map(|w| search.transactions(w));
        for transaction in transactions.filter(suits) {
            for setting in self.settings.clone() {
                let schedule = search.schedule(&setting, Pace::Multicycle(transaction));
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

    /// A flag is better than a count of edges, and a result that stays is read as late as possible,
    /// since other operands may take longer.
    fn best_reading(&mut self, mut schedule: Schedule, transaction: Transaction) -> Result<Timing> {
        let (search, last) = (self.search, transaction.window - 1);
        let waveform = self.probe(&schedule)?;
        let flags = search
            .done
            .as_ref()
            .map_or(&search.flags[..], std::slice::from_ref);
        let flags = flags
            .iter()
            .flat_map(|&bit| [true, false].map(|level| Reading::Flag(bit, level)));
        let turns = |flag: &Reading| schedule.longest_wait(&waveform, *flag) < last;
        let readings: Vec<_> = match (search.done, search.latency) {
            (Some(_), _) => flags.collect(),
            (None, Some(edges)) => vec![Reading::After(edges)],
            (None, None) => {
                let counts = [last].into_iter().chain(0..last).map(Reading::After);
                flags.filter(turns).chain(counts).collect()
            }
        };
        let mut score_of = |reading| {
            schedule.pace = Pace::Multicycle(Transaction {
                reading,
                ..transaction
            });
            self.score(&schedule.read(&waveform))
        };
        let scored = readings
            .into_iter()
            .map(|reading| (score_of(reading), reading));
        let first_best = scored.reduce(|best, next| if next.0 > best.0 { next } else { best });
        let (score, reading) = first_best.unwrap_or((0.0, Reading::After(last)));
        let stays = |&edges: &usize| {
            reading == Reading::After(last) && score_of(Reading::After(edges)) >= score
        };
        let earliest = (0..=last).rev().take_while(stays).last();
        schedule.pace = Pace::Multicycle(Transaction {
            reading,
            ..transaction
        });
        self.work += (self.vectors.len() * schedule.port_bits() * transaction.window) as u64;
        Ok(Timing {
            latency: earliest.unwrap_or_else(|| schedule.longest_wait(&waveform, reading)),
            fit: Fit::Found,
            schedule,
            score,
        })
    }

    fn probe(&mut self, schedule: &Schedule) -> Result<Waveform> {
        let device = self.search.device;
        let noise = Noise {
            flipped: &[],
            is_steady: true,
        };
        let waveform = schedule.run(device, &self.vectors, noise)?;
        self.work += waveform.frames.len() as u64 * device.cost();
        Ok(waveform)
    }

    /// The score of the same results against other operands.
    fn chance(&mut self, timing: &Timing) -> Result<f64> {
        let mut answers = timing.schedule.read(&self.probe(&timing.schedule)?);
        answers.rotate_left(FEWEST_PROBES / 2 + 1);
        Ok(self.score(&answers))
    }

    fn score(&self, answers: &[Answer]) -> f64 {
        let bits: usize = self
            .search
            .formula
            .outputs()
            .iter()
            .map(|bus| bus.width)
            .sum();
        let wrong_bits = |(answer, expected): (&Answer, &Vec<Expected>)| match answer {
            None => bits as u64,
            Some(results) => {
                let wrong = results
                    .iter()
                    .zip(expected)
                    .filter(|(bits, e)| !e.allows(bits));
                wrong.map(|(bits, e)| (bits ^ &e.down).count_ones()).sum()
            }
        };
        let wrong: u64 = answers.iter().zip(&self.expected).map(wrong_bits).sum();
        // Most bits of a product are 0, but a design that is held in reset has got none right.
        if wrong > 0 && answers.iter().all(|answer| *answer == answers[0]) {
            return 0.0;
        }
        1.0 - wrong as f64 / (bits * answers.len()) as f64
    }
}
