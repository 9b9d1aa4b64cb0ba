//! The small part of each format that every tool reads alike. Only a file inside it is proved.
//!
//! Each file here states what it allows, and refuses all else with the line. `docs/formats.md` has
//! the same grammar, and `hdl_tests/formats/grammar.rs` tries it against the tools.

pub(super) mod aiger;
pub(super) mod bench;
pub(super) mod blif;
mod comments;
mod cursor;
mod expression;
mod instance;
mod nets;
#[cfg(test)]
mod tests;
pub(super) mod verilog;
