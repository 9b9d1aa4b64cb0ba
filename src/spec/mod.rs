//! What is asked for, and the reference values in big integers.
//!
//! A [`Formula`] is ports, a [`WordGraph`], and for each result a sum and how it is rounded and cut.
//! It comes from a named operation (a [`Spec`]), from the text of an expression, or from a user's
//! design. No later layer knows an operation or a port by name.

mod bounds;
mod bus;
mod expression;
mod finish;
mod formula;
mod graph;
mod inputs;
mod lexer;
mod operation;
mod range;
mod sum;
#[cfg(test)]
pub(crate) mod tests;
mod vectors;

pub use bus::NumberType;
pub(crate) use bus::{Bus, MAX_WIDTH, Sign, Variable};
pub(crate) use expression::Listing;
pub use finish::Rounding;
pub(crate) use finish::{Expected, Finish};
pub use formula::Formula;
pub(crate) use formula::{Origin, Output};
pub(crate) use graph::{Division, Node, Part, WordGraph};
pub use operation::{Op, Signs, Spec};
pub(crate) use range::Range;
pub(crate) use sum::{Sum, Term, WordId};
pub(crate) use vectors::Vectors;
