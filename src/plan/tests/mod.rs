//! Tests of whole designs of gates.

mod counts;
mod exhaustive;
pub(crate) mod formulas;
mod properties;
mod stored;
mod timing;
