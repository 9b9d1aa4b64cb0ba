//! Streams a design through the templates.

mod aiger;
mod behaviour;
mod bench;
mod blif;
mod carries;
mod export;
mod hold;
mod stream;
mod testbench;
#[cfg(test)]
mod tests;
mod verilog;
mod view;

pub(crate) use aiger::and_nodes;
pub(crate) use behaviour::Behaviour;
pub(crate) use carries::{pair_carries, unpair_carries};
pub(crate) use export::Export;
pub(crate) use stream::render;
pub(crate) use testbench::{Ending, Testbench, Wiring};
