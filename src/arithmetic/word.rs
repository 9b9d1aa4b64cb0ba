//! Numbers made of signals, and their weights in a sum.

use std::ops::Neg;

use num_bigint::BigInt;

use crate::netlist::Signal;
use crate::spec::{NumberType, Range};

/// A factor of `2^shift` or `-2^shift`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Weight {
    pub shift: usize,
    pub negative: bool,
}

impl Weight {
    pub const ONE: Self = Self::at(0);

    pub const fn at(shift: usize) -> Self {
        let negative = false;
        Self { shift, negative }
    }

    /// This weight times `2^by`.
    pub fn up(self, by: usize) -> Self {
        Self::at(self.shift + by).negated_if(self.negative)
    }

    /// This weight over `2^by`, which must divide it.
    pub fn down(self, by: usize) -> Self {
        Self::at(self.shift - by).negated_if(self.negative)
    }

    pub fn negated_if(self, negate: bool) -> Self {
        let negative = self.negative != negate;
        Self { negative, ..self }
    }

    pub fn times(self, value: &BigInt) -> BigInt {
        let magnitude = value << self.shift;
        if self.negative { -magnitude } else { magnitude }
    }

    pub fn scale(self, range: &Range) -> Range {
        Range::between(self.times(&range.low), self.times(&range.high))
    }
}

impl Neg for Weight {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

/// All that the cost of a product depends on in one of its factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Shape {
    pub bits: usize,
    pub signed: bool,
    /// The lowest of the bits is the constant 1.
    pub odd: bool,
}

impl Shape {
    /// The narrowest shape for these values.
    pub fn holding(range: &Range) -> Self {
        let number = NumberType::holding(range);
        let (bits, signed, odd) = (number.width(), number.is_signed(), false);
        Self { bits, signed, odd }
    }

    /// The number of bits that are not constant.
    pub fn free_bits(self) -> usize {
        self.bits - usize::from(self.odd)
    }

    /// The part of a factor that matters to the low `room` columns of a product. A factor up to two
    /// bits wider than that stays whole: a sum that is just as wide as its range can have such a
    /// factor, and cutting it would make the sum inexact.
    pub fn trimmed(self, room: usize) -> Self {
        if self.bits.saturating_sub(2) <= room {
            return self;
        }
        let (bits, signed, odd) = (room, false, self.odd && room > 1);
        Self { bits, signed, odd }
    }
}

/// A number: its bits, in two's complement if `signed`, plus `offset`.
///
/// A word that a truncated design cut short is right only modulo `2^bits.len()`. Factors of a
/// product are never cut short, and have no offset.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    /// The word's number in the trace.
    pub id: u32,
    pub bits: Vec<Signal>,
    pub signed: bool,
    pub offset: BigInt,
    pub range: Range,
}

impl Word {
    pub fn shape(&self) -> Shape {
        Shape {
            bits: self.bits.len(),
            signed: self.signed,
            odd: self.bits.len() > 1 && self.bits[0] == Signal::TRUE,
        }
    }

    /// Bit `index` of the word, which is sign-extended or zero-extended as far as needed.
    pub fn bit(&self, index: usize) -> Signal {
        extended_bit(&self.bits, self.signed, index)
    }

    /// Bit `index` of twice the word.
    pub fn doubled_bit(&self, index: usize) -> Signal {
        let below = index.checked_sub(1);
        below.map_or(Signal::FALSE, |below| self.bit(below))
    }
}

pub(super) fn extended_bit(bits: &[Signal], signed: bool, index: usize) -> Signal {
    let sign = bits.last().filter(|_| signed);
    bits.get(index).or(sign).copied().unwrap_or(Signal::FALSE)
}

/// The range of bits `start..end` of a number in `range`, or of all bits from `start` up.
pub(super) fn slice_range(range: &Range, start: usize, end: Option<usize>) -> Range {
    match end {
        Some(end) => Range::of_bits(end - start, false),
        None => Range::between(&range.low >> start, &range.high >> start),
    }
}

/// The fewest digits of ±1 that add up to `value`, and of those the fewest negative.
pub(super) fn signed_digits(value: &BigInt) -> Vec<Weight> {
    digits_choosing(value, || false)
}

/// A shortest list of signed digits, the lowest first. Where a run of two ones may be `1 + 2` or
/// `4 - 1` alike, `subtracts` chooses.
pub(super) fn digits_choosing(value: &BigInt, mut subtracts: impl FnMut() -> bool) -> Vec<Weight> {
    let (magnitude, negative) = (value.magnitude(), *value < BigInt::ZERO);
    let top = magnitude.bits() as usize;
    let bit = |column: usize| usize::from(magnitude.bit(column as u64));
    // For each column and carry into it, the fewest digits from there up.
    let mut fewest = vec![[0, 1]; top + 2];
    for column in (0..top).rev() {
        let [stay, carry] = fewest[column + 1];
        fewest[column] = [0, 1].map(|c| [stay, 1 + stay.min(carry), carry][bit(column) + c]);
    }
    let (mut digits, mut carry) = (Vec::new(), 0);
    for column in 0..=top {
        let total = bit(column) + carry;
        let [plus, minus] = fewest[column + 1];
        let is_minus = total == 1 && (minus < plus || minus == plus && subtracts());
        digits.extend((total == 1).then(|| Weight::at(column).negated_if(is_minus != negative)));
        carry = usize::from(total == 2 || is_minus);
    }
    digits
}
