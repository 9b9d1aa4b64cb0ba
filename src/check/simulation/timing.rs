//! The ways in which a design may have to be driven: the levels of its control pins, and its latency
//! or its handshake.

use itertools::{Itertools, iproduct};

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
    /// This and the fields below are what the user gave.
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
        let resets = resets.filter(|&bit| Some(bit) != start);
        schedule.resets.extend(resets);
        schedule
    }

    /// The levels of the controls to try: as their names suggest, then with one pin at its other
    /// level, then with two, and so on.
    pub(super) fn settings(&self) -> Vec<Vec<(usize, bool)>> {
        let setting = |flipped: Vec<usize>| {
            let level =
                |(index, pin): (_, &ControlPin)| (pin.bit, pin.level ^ flipped.contains(&index));
            self.controls.iter().enumerate().map(level).collect()
        };
        let subsets = (0..self.controls.len()).powerset();
        subsets.take(MOST_SETTINGS).map(setting).collect()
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

    /// The lengths of a transaction to try: four cycles for each bit of an operand, as shift-and-add
    /// needs, and then two for each of its values, as repeated addition needs.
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
        // A start is a pulse of one cycle, or a level that stays.
        let starts = iproduct!(&pins, [1, window]).map(|(pin, cycles)| Some((pin.bit, cycles)));
        let starts = starts.chain(self.start.is_none().then_some(None));
        let transaction = |(is_reset, start)| Transaction {
            start,
            is_reset,
            window,
            reading: Reading::After(0),
        };
        iproduct!([false, true], starts).map(transaction).collect()
    }

    pub(super) fn has_start_pin(&self) -> bool {
        self.controls.iter().any(|pin| pin.role == PinRole::Start)
    }
}
