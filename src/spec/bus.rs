//! Ports, and the numbers that their bits stand for.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::range::Range;
use crate::{Error, Result};

/// The widest operand, in bits. Large designs meet a limit on their gates first.
pub(crate) const MAX_WIDTH: usize = 65_536;

pub(super) fn check_width(what: &str, width: usize, limit: usize) -> Result<()> {
    if (1..=limit).contains(&width) {
        return Ok(());
    }
    Err(Error::input(format!(
        "{what} cannot be {width} bits wide; give a width from 1 to {limit}"
    )))
}

/// The width and the sign of a number. It reads and prints as `u8` or `s20`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NumberType {
    /// So many bits without a sign.
    Unsigned(usize),
    /// So many bits in two's complement.
    Signed(usize),
}

impl NumberType {
    pub(crate) fn new(width: usize, is_signed: bool) -> Self {
        match is_signed {
            true => Self::Signed(width),
            false => Self::Unsigned(width),
        }
    }

    /// The narrowest type for these values.
    pub(crate) fn holding(range: &Range) -> Self {
        let is_signed = range.low < BigInt::ZERO;
        Self::new(range.bits(is_signed), is_signed)
    }

    pub(crate) fn range(self) -> Range {
        Range::of_bits(self.width(), self.is_signed())
    }

    /// The number of this type that has the low bits of `value`.
    pub(crate) fn wrap(self, value: &BigInt) -> BigInt {
        let bits = value & ((BigInt::from(1) << self.width()) - 1u8);
        let is_negative = self.is_signed() && bits.bit(self.width() as u64 - 1);
        bits - (BigInt::from(is_negative) << self.width())
    }

    pub(crate) fn width(self) -> usize {
        let (Self::Unsigned(width) | Self::Signed(width)) = self;
        width
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::Signed(_))
    }
}

impl FromStr for NumberType {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (letter, digits) = text.split_at_checked(1).unwrap_or_default();
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        match (letter, digits.parse().ok().filter(|_| is_plain)) {
            ("u" | "U", Some(width)) => Ok(Self::Unsigned(width)),
            ("s" | "S", Some(width)) => Ok(Self::Signed(width)),
            _ => Err(Error::input(format!(
                "{text:?} is not a type; write u or s and a width, as in u8 or s20"
            ))),
        }
    }
}

impl fmt::Display for NumberType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = if self.is_signed() { 's' } else { 'u' };
        write!(f, "{letter}{}", self.width())
    }
}

/// One port of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bus {
    pub name: String,
    pub width: usize,
    /// Whether the port as a whole is one number in two's complement. One that packs several
    /// numbers is not, and neither is one whose sign is chosen at run time.
    pub signed: bool,
}

impl Bus {
    /// The input that says at run time whether the port `name` is signed.
    pub(super) fn sign_of(name: &str) -> Self {
        Self {
            name: format!("{name}_signed"),
            width: 1,
            signed: false,
        }
    }

    pub fn number_type(&self) -> NumberType {
        NumberType::new(self.width, self.signed)
    }

    pub fn range(&self) -> Range {
        Range::of_bits(self.width, self.signed)
    }

    /// The number that a pattern of bits stands for on this port.
    pub fn value(&self, bits: &BigUint) -> BigInt {
        self.number_type().wrap(&bits.clone().into())
    }

    /// The low bits of `value`.
    pub fn bits(&self, value: BigInt) -> BigUint {
        let mask = (BigInt::from(1) << self.width) - 1u8;
        (value & mask).into_parts().1
    }
}

/// How the top bit of a variable counts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sign {
    Unsigned,
    Signed,
    /// Signed while any of these one-bit input ports is 1.
    ChosenBy(Vec<usize>),
}

/// One number in a formula: some bits of an input port.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable {
    /// An index into the formula's inputs.
    pub port: usize,
    pub bits: std::ops::Range<usize>,
    pub sign: Sign,
}

impl Variable {
    /// Every value of the narrowest number that can hold the variable.
    pub fn range(&self) -> Range {
        let extra = usize::from(matches!(self.sign, Sign::ChosenBy(_)));
        Range::of_bits(self.bits.len() + extra, self.sign != Sign::Unsigned)
    }

    /// Its value, given the bits of every input port.
    pub fn value(&self, inputs: &[BigUint]) -> BigInt {
        let (port, width) = (&inputs[self.port], self.bits.len());
        let first_digit = self.bits.start / 32;
        let digits = port.iter_u32_digits().skip(first_digit);
        let digits = digits.take(self.bits.end.div_ceil(32) - first_digit);
        let bits = BigUint::new(digits.collect()) >> (self.bits.start % 32);
        let signed = match &self.sign {
            Sign::Unsigned => false,
            Sign::Signed => true,
            Sign::ChosenBy(ports) => ports.iter().any(|&port| inputs[port].bit(0)),
        };
        NumberType::new(width, signed).wrap(&bits.into())
    }
}
