//! Writes a design as Verilog, RTLIL or JSON, and reads it back for the proof.
//!
//! The Verilog writer is our own, as Yosys's keeps only what synthesis needs. That one loses the
//! parameters of unknown modules, negative indices, and what `if` and `case` do with an `x`.

mod carries;
mod cells;
mod file;
mod foreign;
mod memories;
mod module;
mod names;
mod processes;

pub(super) use carries::unpair_carries;
pub(super) use file::file;
