//! One small file for each outside tool, and the checks and comparisons built from them.

mod abc;
mod cells;
mod check;
mod claim;
pub(crate) mod compare;
mod icarus;
mod report;
mod scratch;
mod simulate;
mod sta;
mod tool;
pub(crate) mod yosys;

pub use check::{CheckOptions, UseTools, check};
#[cfg(test)]
pub(crate) use compare::Figures;
pub(crate) use compare::{Comparison, Entry, Maker, compare};
pub use report::Report;
pub(crate) use report::{Status, counted};
pub(crate) use scratch::{DEFAULT_TIME_LIMIT, Progress, Run, Scratch};
#[cfg(test)]
pub(crate) use simulate::mismatch_in;
pub(crate) use tool::Tool;
