//! Tests of whole designs of gates.

mod counts;
mod division;
mod exhaustive;
pub(crate) mod formulas;
mod properties;
mod stored;
mod timing;
