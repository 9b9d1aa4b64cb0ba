//! What becomes of an exact value: it is rounded, loses its low bits, and is cut or clamped.

use std::fmt;

use clap::ValueEnum;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::range::Range;

/// What dropping the low bits of a result does to the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, ValueEnum)]
#[non_exhaustive]
pub enum Rounding {
    /// Towards minus infinity, as a shift does
    #[default]
    Floor,
    /// To the nearest, and a tie upwards
    HalfUp,
    /// To the nearest, and a tie to the even neighbour
    HalfEven,
    /// To either neighbour, and a whole value to itself: the smallest circuit
    Faithful,
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.to_possible_value();
        value.map_or(Ok(()), |value| f.pad(value.get_name()))
    }
}

/// How every result of a formula is finished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Finish {
    pub drop_bits: usize,
    /// [`Rounding::Floor`] where no bit is dropped.
    pub rounding: Rounding,
    /// Whether a value beyond its port is clamped. Otherwise it wraps.
    pub saturate: bool,
}

impl Finish {
    /// The least and the most that may be added to a value before its low bits are dropped.
    pub fn bias(self) -> Range {
        let unit = BigInt::one() << self.drop_bits;
        match self.rounding {
            Rounding::Floor => Range::default(),
            Rounding::HalfUp | Rounding::HalfEven => Range::point(unit / 2),
            Rounding::Faithful => Range::between(BigInt::ZERO, unit - 1),
        }
    }

    /// The least and the most that values in `exact` may round to.
    pub fn round(self, exact: &Range) -> Range {
        let biased = exact.plus(&self.bias());
        let [low, high] = [biased.low, biased.high].map(|value| {
            let rounded = &value >> self.drop_bits;
            let is_tie = self.rounding == Rounding::HalfEven && &rounded << self.drop_bits == value;
            if is_tie { rounded >> 1 << 1 } else { rounded }
        });
        Range::between(low, high)
    }
}

/// The bits that a result may have on one input. They differ only under faithful rounding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expected {
    pub down: BigUint,
    pub up: BigUint,
}

impl Expected {
    pub fn allows(&self, bits: &BigUint) -> bool {
        *bits == self.down || *bits == self.up
    }
}
