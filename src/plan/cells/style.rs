//! How a plan is summed, mapped and pipelined in one trial.

use crate::arithmetic::reduce::Timed;
use crate::targets::cells::{AdderOrder, RowForm, Tradeoff};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sums {
    Adders,
    Pairs,
    Fewest(RowForm, AdderOrder),
    Timed(Timed),
}

/// The polarity in which the first cover has the adders take their bits. A full adder serves in
/// either, but the gates before it differ: NANDs in one, NORs of inverted operands in the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Polarity {
    Plain,
    Inverted,
}

/// The registers of a trial for a clock period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Staging {
    pub stages: u32,
    pub period: Tradeoff,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct CellStyle {
    pub sums: Sums,
    pub polarity: Polarity,
    pub tradeoff: Tradeoff,
    pub passes: usize,
    pub staging: Option<Staging>,
}

impl CellStyle {
    pub fn new(sums: Sums, tradeoff: Tradeoff, passes: usize) -> Self {
        Self {
            sums,
            polarity: Polarity::Plain,
            tradeoff,
            passes,
            staging: None,
        }
    }

    pub fn staged(self, staging: Option<Staging>) -> Self {
        Self { staging, ..self }
    }
}
