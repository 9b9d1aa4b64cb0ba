//! The ways in which a design may have to be driven: the levels of its control pins, and its latency
//! or its handshake.

use super::device::Device;
use super::schedule::{Cadence, Reading, Schedule, Transaction};
use crate::spec::Formula;
use crate::tools::pins::PinRole;

/// The most ways to set the control pins. Those nearest to what their names suggest come first.
const MOST_SETTINGS: usize = 64;

/// The longest latency that is looked for is this, plus two edges for each operand bit.
const SPARE_LATENCY: usize = 64;

/// No latency or transaction that is looked for has more cycles. Repeated addition of 9 bits fits.
const MOST_CYCLES: usize = 1100;

/// A one-bit input that is neither an operand nor a clock.
#[derive(Clone, Copy)]
pub(crate) struct ControlPin {
    pub bit: usize,
    pub role: PinRole,
    /// The level to try first.
    pub level: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TimingFit {
    /// The results follow the formula, wholly or in good part.
    Found,
    /// At no timing do they resemble it.
    Unrelated,
    /// They are right at this latency, and not at the one that was given.
    OtherLatency(usize),
    /// They are right only if the operands stay for this many edges, though nothing in the design
    /// shows that it is no pipeline.
    Unbalanced(usize),
    /// They are right for a moment that no flag marks, after a pin that is not named as a start.
    /// So is the first sum of an accumulator.
    Fleeting,
}

pub(crate) struct FoundTiming {
    pub schedule: Schedule,
    /// The most edges from operands to their results.
    pub latency: usize,
    pub fit: TimingFit,
    /// The share of right bits.
    pub(super) score: f64,
}

pub(crate) struct TimingSearch<'a> {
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

impl TimingSearch<'_> {
    pub(super) fn schedule(&self, setting: &[(usize, bool)], cadence: Cadence) -> Schedule {
        let mut schedule = self.base.clone();
        schedule.cadence = cadence;
        schedule.levels.extend(setting);
        let start = match cadence {
            Cadence::Multicycle(transaction) => transaction.start.map(|start| start.0),
            Cadence::Pipelined(_) => None,
        };
        // A pin whose name says nothing may be a reset, and any other takes no harm from one.
        let may_reset = |pin: &&ControlPin| matches!(pin.role, PinRole::Reset | PinRole::Unknown);
        let resets = self.controls.iter().filter(may_reset).map(|pin| pin.bit);
        schedule
            .resets
            .extend(resets.filter(|&bit| Some(bit) != start));
        schedule
    }

    /// The levels of the controls, with ever more of them against their names.
    pub(super) fn settings(&self) -> Vec<Vec<(usize, bool)>> {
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

    pub(super) fn longest_latency(&self) -> usize {
        let longest = (SPARE_LATENCY + 2 * self.widest_operand()).min(MOST_CYCLES);
        match self.is_clocked {
            true => longest.min(self.device.registers().unwrap_or(longest)),
            false => 0,
        }
    }

    fn widest_operand(&self) -> usize {
        self.base.operands.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// First room for a few cycles for each bit, and then for repeated addition.
    pub(super) fn windows(&self) -> Vec<usize> {
        let (bits, spare) = (self.widest_operand(), 16);
        let long = Some((2 << bits.min(16)) + spare).filter(|&cycles| cycles <= MOST_CYCLES);
        match self.latency {
            Some(latency) => vec![latency + spare],
            None => [4 * bits + spare].into_iter().chain(long).collect(),
        }
    }

    /// The ways to start an operation, the likeliest first.
    pub(super) fn transactions(&self, window: usize) -> Vec<Transaction> {
        let mut pins = self.controls.clone();
        pins.retain(|pin| self.start.is_none_or(|start| start == pin.bit));
        pins.sort_by_key(|pin| (pin.role != PinRole::Start, pin.role == PinRole::Reset));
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
