//! Judges a netlist file by its bytes.

mod behavioural;
mod controls;
mod counts;
mod entry;
mod foreign;
mod function;
mod import;
mod job;
mod load;
mod lower;
mod memory;
mod options;
mod outside;
mod own;
mod ports;
mod side;
mod size;
mod subject;

pub use entry::check;
pub use options::{CheckOptions, UseTools};
