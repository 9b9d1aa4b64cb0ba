//! What a proof assumes of a file beyond its gates: the ports, the clock, the latency and the
//! logic that stalls a pipeline. A proof trusts this folder.
//!
//! The prover sees only the data path, with its registers as wires. That is sound when:
//!
//! - All registers take the rising edge of `clk`, which does nothing else.
//! - At each edge either all registers hold, or the data path moves, always as the same circuit.
//! - Every path from an operand to a result passes exactly `latency` registers, and no path from a
//!   constant passes more.
//!
//! Each result then depends on the operands of one cycle, and on no register's initial value.

mod confirm;
mod control;
mod latency;
mod ports;
#[cfg(test)]
mod tests;

pub(crate) use confirm::{confirm, connect};
