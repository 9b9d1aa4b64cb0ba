//! Proves that a file's gates compute their spec on all inputs.
//!
//! The file's hints lead the way, and none is trusted: each is confirmed on the gates by a truth
//! table, or on polynomials in exact integers. Nothing here imports the generator's arithmetic, so
//! weights and words are written a second time on purpose. `docs/proof.md` gives the steps.

mod checker;
mod cursor;
mod fault;
mod graph;
mod ledger;
mod open_result;
mod poly;
mod prefix;
mod solver;
mod statement;
mod steps;
#[cfg(test)]
pub(crate) mod tests;
mod verify;
mod witness;
mod word;

pub(crate) use poly::Poly;
pub(crate) use solver::Solver;
pub(crate) use statement::Statement;
pub(crate) use verify::{Verdict, verify};
