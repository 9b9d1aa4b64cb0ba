//! One small file for each outside tool, and the checks and comparisons built from them.

mod abc;
mod cells;
mod check;
mod claim;
pub(crate) mod compare;
mod icarus;
mod mismatch;
mod models;
mod pins;
mod report;
mod scratch;
mod simulation;
pub(crate) mod sources;
mod sta;
mod tool;
mod verilator;
pub(crate) mod verilog;
pub(crate) mod yosys;

pub use check::{CheckOptions, UseTools, check};
#[cfg(test)]
pub(crate) use compare::Figures;
pub(crate) use compare::{Comparison, Contestant, Maker, compare};
pub use mismatch::{ErrorMetrics, Mismatch};
pub(crate) use report::counted;
pub use report::{CheckStep, ProofOutcome, Report, SizeComparison, Status};
pub(crate) use scratch::{DEFAULT_TIME_LIMIT, Progress, Scratch};
pub(crate) use tool::Tool;
