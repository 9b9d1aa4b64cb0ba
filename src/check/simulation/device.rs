//! Anything that can be simulated from power-up, cycle by cycle.

use crate::Result;
use crate::netlist::Logic;

/// One word for each input bit, or for each output bit, in one clock cycle. Each bit of a word is a
/// lane: a simulation of its own.
pub(crate) type PortWords = Vec<u64>;
/// The inputs, or the outputs, of one cycle after another.
pub(crate) type Frames = Vec<PortWords>;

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

/// Gives the unknowns random values.
#[derive(Clone, Copy)]
pub(crate) enum RandomFill<'a> {
    /// Each keeps one value throughout, so that only the design makes its outputs change.
    Steady,
    /// Each has a new value in every cycle. Those that are marked get the complement of it.
    Changing(&'a [bool]),
}

impl RandomFill<'_> {
    /// The value of an unknown, by its index, in one cycle.
    pub fn word(self, unknown: usize, step: usize) -> u64 {
        let (step, is_flipped) = match self {
            Self::Steady => (0, false),
            Self::Changing(flipped) => (step, flipped.get(unknown) == Some(&true)),
        };
        let seed = ((step as u64) << 32 | unknown as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        fastrand::Rng::with_seed(seed).u64(..) ^ filled(is_flipped)
    }
}

/// A level in every lane.
pub(super) fn filled(level: bool) -> u64 {
    u64::from(level).wrapping_neg()
}

pub(crate) trait Device {
    /// The outputs of each cycle, just before the `clocks` rise.
    fn run(&self, frames: &[PortWords], clocks: &[usize], fill: RandomFill) -> Result<Frames>;

    /// The work of one cycle, in evaluations of a gate.
    fn cost(&self) -> u64;

    /// How many simulations run side by side.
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
    fn run(&self, frames: &[PortWords], _: &[usize], _: RandomFill) -> Result<Frames> {
        Ok(frames.iter().map(|frame| self.simulate(frame)).collect())
    }

    fn cost(&self) -> u64 {
        self.len() as u64
    }
}
