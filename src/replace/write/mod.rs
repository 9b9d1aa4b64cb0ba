//! Writes a design as Verilog, RTLIL or JSON, and reads it back for the proof.
//!
//! The Verilog writer is our own, as Yosys's keeps only what synthesis needs. That one loses the
//! parameters of unknown modules, negative indices, and what `if` and `case` do with an `x`.

mod cells;
mod file;
mod foreign;
mod memories;
mod module;
mod names;
mod new_module;
mod processes;

pub(super) use cells::operator;
pub(super) use file::file;
pub(super) use names::{identifier, number};
pub(super) use new_module::new_module;
