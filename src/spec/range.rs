use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The integers from `low` to `high`, both included.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Range {
    pub low: BigInt,
    pub high: BigInt,
}

impl Range {
    pub fn point(value: BigInt) -> Self {
        Self::between(value.clone(), value)
    }

    pub fn between(x: BigInt, y: BigInt) -> Self {
        let (low, high) = if x <= y { (x, y) } else { (y, x) };
        Self { low, high }
    }

    /// Everything that `width` bits can hold.
    pub fn of_bits(width: usize, signed: bool) -> Self {
        let count = BigInt::from(1) << width;
        let low = if signed { -(&count >> 1u8) } else { 0.into() };
        let high = &low + count - 1;
        Self { low, high }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::between(&self.low + &other.low, &self.high + &other.high)
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self::between(&self.low * factor, &self.high * factor)
    }

    pub fn times(&self, other: &Self) -> Self {
        let (x, y) = (self.scaled(&other.low), self.scaled(&other.high));
        Self::between(x.low.min(y.low), x.high.max(y.high))
    }

    /// The values that `other` has too, of which there must be some.
    pub fn within(self, other: &Self) -> Self {
        Self::between(other.nearest(self.low), other.nearest(self.high))
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn nearest(&self, value: BigInt) -> BigInt {
        value.clamp(self.low.clone(), self.high.clone())
    }

    pub fn power(&self, exponent: u32) -> Self {
        let mut ends = Self::between(self.low.pow(exponent), self.high.pow(exponent));
        if exponent.is_multiple_of(2) && self.low.is_negative() && self.high.is_positive() {
            ends.low.set_zero();
        }
        ends
    }

    /// The quotients by a positive `divisor`, rounded toward zero.
    pub fn quotients(&self, divisor: &BigInt) -> Self {
        Self::between(&self.low / divisor, &self.high / divisor)
    }

    /// Holds the remainders of those quotients.
    pub fn remainders(&self, divisor: &BigInt) -> Self {
        let reach = Self::between(
            self.low.clone().min(BigInt::ZERO),
            self.high.clone().max(BigInt::ZERO),
        );
        reach.within(&Self::between(1 - divisor, divisor - 1))
    }

    /// The fewest bits that hold every value, and at least one.
    pub fn bits(&self, signed: bool) -> usize {
        let magnitude = |end: &BigInt| {
            if end.is_negative() {
                (!end).bits()
            } else {
                end.bits()
            }
        };
        let bits = magnitude(&self.low).max(magnitude(&self.high)) as usize;
        (bits + usize::from(signed)).max(1)
    }
}
