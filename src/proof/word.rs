//! A number in the circuit, with its meaning.

use num_bigint::BigInt;

use super::poly::{Interval, Poly};
use crate::netlist::Signal;

/// A number in the circuit, and what it is known to equal.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub bits: Vec<Signal>,
    pub signed: bool,
    pub offset: BigInt,
    pub meaning: Poly,
    /// Holds every value of the meaning.
    pub range: Interval,
    /// The word equals its meaning modulo 2 to this power, or with `None` exactly.
    pub precision: Option<usize>,
}
