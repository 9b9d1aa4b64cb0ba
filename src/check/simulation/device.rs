//! Anything that can be simulated from power-up, cycle by cycle.

use crate::Result;
use crate::netlist::Logic;

/// One word for each input bit, or for each output bit, in one clock cycle. Each bit of a word is a
/// lane: a simulation of its own.
pub(crate) type PortWords = Vec<u64>;

/// A value that the design does not fix.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unknown {
    /// An input that is no operand and is not held, by its name.
    Input(String),
    /// A net without a driver, by its name.
    Undriven(String),
    /// What a latch holds, in a design without a clock.
    Latch,
    /// A register before its first value.
    PowerUp,
    /// Verilog's x or z.
    Undefined,
}

/// Gives the unknowns random values. A design is run with these and again with their complements,
/// so that a result that hangs on one unknown is wrong in one of the two runs.
#[derive(Clone, Copy, Default)]
pub(crate) struct RandomFill<'a> {
    /// The unknowns, by index, that get the complement.
    pub flipped: &'a [bool],
    /// Whether each keeps one value throughout, so that only the design makes its outputs change.
    pub is_steady: bool,
}

impl RandomFill<'_> {
    pub fn word(self, unknown: usize, step: usize) -> u64 {
        let step = if self.is_steady { 0 } else { step };
        let seed = ((step as u64) << 32 | unknown as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let is_flipped = self.flipped.get(unknown) == Some(&true);
        fastrand::Rng::with_seed(seed).u64(..) ^ filled(is_flipped)
    }
}

/// A level in every lane.
pub(super) fn filled(level: bool) -> u64 {
    u64::from(level).wrapping_neg()
}

pub(crate) trait Device {
    /// The outputs of each cycle, just before the `clocks` rise.
    fn run(
        &self,
        frames: &[PortWords],
        clocks: &[usize],
        fill: RandomFill,
    ) -> Result<Vec<PortWords>>;

    /// The work of one cycle, in evaluations of a gate.
    fn cost(&self) -> u64;

    fn lanes(&self) -> usize {
        64
    }

    fn unknowns(&self) -> &[Unknown] {
        &[]
    }

    /// The number of registers, if that is known.
    fn registers(&self) -> Option<usize> {
        Some(0)
    }

    /// The inputs that are known to reach a register's clock.
    fn clock_sources(&self) -> &[usize] {
        &[]
    }
}

impl Device for Logic {
    fn run(&self, frames: &[PortWords], _: &[usize], _: RandomFill) -> Result<Vec<PortWords>> {
        Ok(frames.iter().map(|frame| self.simulate(frame)).collect())
    }

    fn cost(&self) -> u64 {
        self.len() as u64
    }
}
