//! Cuts a netlist into stages of balanced delay, with few registers, and adds the logic that
//! stalls them. Every stage ends in registers, so the results come straight from them.

mod flow;
mod graph;
mod registers;
mod stages;
#[cfg(test)]
mod tests;

pub(crate) use graph::Pin;
pub(crate) use registers::Pipeline;
pub(crate) use stages::Period;
