//! One small file for each outside program, and the way from a user's sources to those programs.

pub(crate) mod abc;
pub(crate) mod cells;
pub(crate) mod icarus;
pub(crate) mod mismatch;
pub(crate) mod models;
pub(crate) mod pins;
pub(crate) mod scratch;
pub(crate) mod sources;
pub(crate) mod sta;
pub(crate) mod tool;
pub(crate) mod verilator;
pub(crate) mod verilog;
pub(crate) mod yosys;

pub use mismatch::{ErrorMetrics, Mismatch};
pub(crate) use scratch::{DEFAULT_TIME_LIMIT, Progress, Scratch};
pub(crate) use tool::Tool;
