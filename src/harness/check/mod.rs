//! Judges a netlist file by its bytes.

mod controls;
mod counts;
mod entry;
mod foreign;
mod function;
mod job;
mod load;
mod lower;
mod memory;
mod options;
mod outside;
mod own;
mod ports;
mod size;

pub use entry::check;
pub use options::{CheckOptions, UseTools};
