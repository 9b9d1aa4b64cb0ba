//! How a plan is summed, mapped and pipelined in one trial.

use crate::plan::sums::Sums;
use crate::targets::cells::Tradeoff;

/// The registers of a trial for a clock period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Staging {
    pub stages: u32,
    pub period: Tradeoff,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::plan) struct CellStyle {
    pub(super) sums: Sums,
    /// Whether the first cover has the adders take the complements of their bits. A full adder serves
    /// either way, but the gates before it differ: NANDs, or NORs of inverted operands.
    pub(super) inverts: bool,
    pub(super) tradeoff: Tradeoff,
    pub(super) passes: usize,
    pub(super) staging: Option<Staging>,
}

impl CellStyle {
    pub(super) fn new(sums: Sums, tradeoff: Tradeoff, passes: usize) -> Self {
        Self {
            sums,
            inverts: false,
            tradeoff,
            passes,
            staging: None,
        }
    }

    /// The same as a finalist, with these passes and registers.
    pub(super) fn finalist(mut self, passes: usize, staging: Option<Staging>) -> Self {
        (self.passes, self.staging) = (passes, staging);
        self
    }

    pub(super) fn with_tradeoff(self, tradeoff: Tradeoff) -> Self {
        Self { tradeoff, ..self }
    }

    pub(super) fn inverting(self, inverts: bool) -> Self {
        Self { inverts, ..self }
    }
}
