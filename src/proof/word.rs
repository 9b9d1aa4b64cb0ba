//! A number in the circuit, with its meaning.

use num_bigint::BigInt;

use super::poly::Poly;
use crate::netlist::Signal;
use crate::spec::Range;

/// A number in the circuit, and what it is known to equal.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub bits: Vec<Signal>,
    pub signed: bool,
    pub offset: BigInt,
    pub meaning: Poly,
    /// Holds every value of the meaning.
    pub range: Range,
    /// The word equals its meaning modulo 2 to this power, or with `None` exactly.
    pub precision: Option<usize>,
}

impl Word {
    /// Whether its bits alone are its meaning.
    pub fn is_exact(&self) -> bool {
        self.precision.is_none() && self.offset == BigInt::ZERO
    }

    /// Whether it is right in so many low bits.
    pub fn is_right_in(&self, columns: usize) -> bool {
        self.precision.is_none_or(|bits| bits >= columns)
    }

    /// Takes in another range that holds its meaning. A word that is congruent to its meaning is
    /// equal to it if no two values of either differ by as much as the modulus.
    pub fn narrow(&mut self, range: &Range) {
        self.range = range.clone().within(&self.range);
        let held =
            Range::of_bits(self.bits.len(), self.signed).plus(&Range::point(self.offset.clone()));
        let spread = (&held.high - &self.range.low).max(&self.range.high - &held.low);
        self.precision = self
            .precision
            .filter(|&bits| spread >= BigInt::from(1) << bits);
    }

    pub fn bit(&self, index: usize) -> Signal {
        extended(&self.bits, self.signed, index)
    }
}

/// Bit `index` of a number that is sign-extended or zero-extended as far as needed.
pub(super) fn extended(bits: &[Signal], signed: bool, index: usize) -> Signal {
    let sign = bits.last().filter(|_| signed);
    bits.get(index).or(sign).copied().unwrap_or(Signal::FALSE)
}
