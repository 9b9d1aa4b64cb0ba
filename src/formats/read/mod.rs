//! Reads netlist files.
//!
//! A [`Source`] is a file's text. Parsing it gives a [`Draft`], whose cells may be in any order and
//! whose ports are only names. Connecting those to operands and results makes it a [`Circuit`].
//!
//! The readers take files as people have them. A proof trusts them only inside the [`grammar`],
//! and any other file has a [`Draft::doubt`].

mod aiger;
mod bench;
mod blif;
mod cells;
mod circuit;
mod draft;
mod grammar;
mod message;
mod source;
#[cfg(test)]
pub(super) mod tests;
mod verilog;

pub(crate) use circuit::Circuit;
pub(crate) use draft::{Draft, PortBit, Wire};
pub(crate) use message::quoted;
pub(crate) use source::Source;
