//! Judges a netlist file by its bytes.

mod behavioural;
mod bundle;
pub(crate) mod claim;
mod counts;
mod entry;
mod foreign;
mod given;
mod import;
mod job;
mod load;
mod lower;
mod memory;
mod options;
mod outside;
mod own;
mod report;
pub(crate) mod simulation;
mod subject;

pub use entry::check;
pub use options::{CheckOptions, UseTools};
pub use report::{CheckStep, ProofOutcome, Report, SizeComparison, Status};
