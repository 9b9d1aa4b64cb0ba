//! Polynomials over the integers, and the intervals that they take.

use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::fault::{Checked, require};

/// The most terms in a product. Those of an honest proof have a few dozen, or
/// as many as the formula has when it is multiplied out.
const LARGEST_PRODUCT: usize = 1 << 18;
/// The most variables in a term: as many as a formula may multiply.
const HIGHEST_DEGREE: usize = 64;

/// From the first integer to the second, both included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Interval(pub BigInt, pub BigInt);

impl Interval {
    pub fn only(value: BigInt) -> Self {
        Self(value.clone(), value)
    }

    /// The values of a number of `bits` bits.
    pub fn of_number(bits: usize, signed: bool) -> Self {
        let half = BigInt::one() << (bits - 1);
        if signed {
            Self(-&half, half - 1)
        } else {
            Self(BigInt::ZERO, half * 2 - 1)
        }
    }

    pub fn add(&mut self, other: &Self, factor: &BigInt) {
        let (low, high) = if factor.is_negative() {
            (&other.1, &other.0)
        } else {
            (&other.0, &other.1)
        };
        self.0 += low * factor;
        self.1 += high * factor;
    }

    pub fn moved(&self, by: &BigInt) -> Self {
        Self(&self.0 + by, &self.1 + by)
    }

    /// The products of a value from each.
    pub fn product(&self, other: &Self) -> Self {
        let mut corners = [
            &self.0 * &other.0,
            &self.0 * &other.1,
            &self.1 * &other.0,
            &self.1 * &other.1,
        ];
        corners.sort();
        let [least, .., most] = corners;
        Self(least, most)
    }

    /// The values of a value to this power.
    pub fn power(&self, exponent: u32) -> Self {
        let mut ends = [self.0.pow(exponent), self.1.pow(exponent)];
        ends.sort();
        let [least, most] = ends;
        let passes_zero = self.0.is_negative() && self.1.is_positive();
        Self(
            if passes_zero {
                least.min(BigInt::ZERO)
            } else {
                least
            },
            most,
        )
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.0 <= other.0 && other.1 <= self.1
    }

    pub fn intersect(&mut self, other: Self) {
        *self = Self(other.0.max(self.0.clone()), other.1.min(self.1.clone()));
    }
}

/// Variables in ascending order.
type Monomial = SmallVec<[u32; 4]>;

/// A sum of coefficients times products of variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Poly(FxHashMap<Monomial, BigInt>);

impl Poly {
    pub fn constant(value: BigInt) -> Self {
        let mut poly = Self::default();
        poly.add_term(Monomial::new(), value);
        poly
    }

    pub fn variable(index: usize) -> Self {
        Self(FxHashMap::from_iter([(
            Monomial::from_slice(&[index as u32]),
            BigInt::one(),
        )]))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, other: &Self, factor: &BigInt) {
        other.0.iter().for_each(|(variables, coefficient)| {
            self.add_term(variables.clone(), coefficient * factor)
        });
    }

    pub fn product(&self, other: &Self) -> Checked<Self> {
        require(
            self.len() * other.len() <= LARGEST_PRODUCT,
            "a polynomial is too large",
        )?;
        let mut product = Self::default();
        for (x, x_coefficient) in &self.0 {
            for (y, y_coefficient) in &other.0 {
                let mut variables: Monomial = x.iter().chain(y).copied().collect();
                variables.sort_unstable();
                require(
                    variables.len() <= HIGHEST_DEGREE,
                    "a polynomial has too high a degree",
                )?;
                product.add_term(variables, x_coefficient * y_coefficient);
            }
        }
        Ok(product)
    }

    /// Whether both are equal modulo `2^bits`, coefficient by coefficient.
    pub fn matches(mut self, other: &Self, bits: usize) -> bool {
        self.add(other, &-BigInt::one());
        self.0
            .values()
            .all(|coefficient| is_multiple(coefficient, bits))
    }

    /// A polynomial that is equal modulo `2^bits`: it lacks the terms that vanish, and its constant
    /// is from 0 to `2^bits - 1`.
    pub fn reduced(mut self, bits: usize) -> Self {
        self.0
            .retain(|_, coefficient| !is_multiple(coefficient, bits));
        if let Some(constant) = self.0.get_mut(&Monomial::new()) {
            *constant &= (BigInt::one() << bits) - 1u8;
        }
        self
    }

    /// About the bits of the largest numbers that [`bounds`](Self::bounds) makes, over all terms.
    pub fn size(&self, variables: &[Interval]) -> usize {
        let bits = |&index: &u32| {
            variables[index as usize]
                .1
                .bits()
                .max(variables[index as usize].0.bits())
        };
        let of_term = |(monomial, coefficient): (&Monomial, &BigInt)| {
            coefficient.bits() + monomial.iter().map(bits).sum::<u64>()
        };
        self.0.iter().map(of_term).sum::<u64>() as usize
    }

    pub fn divided(mut self, divisor: &BigInt) -> Checked<Self> {
        for coefficient in self.0.values_mut() {
            require(
                coefficient.is_multiple_of(divisor),
                "the sum is not a multiple of the divisor",
            )?;
            *coefficient /= divisor;
        }
        Ok(self)
    }

    /// An interval that holds every value, given one for each variable.
    pub fn bounds(&self, variables: &[Interval]) -> Interval {
        let mut bounds = Interval::default();
        for (monomial, coefficient) in &self.0 {
            let powers = monomial.chunk_by(|x, y| x == y);
            let powers = powers.map(|run| variables[run[0] as usize].power(run.len() as u32));
            let product = powers.reduce(|x, y| x.product(&y));
            bounds.add(
                &product.unwrap_or(Interval::only(BigInt::one())),
                coefficient,
            );
        }
        bounds
    }

    fn add_term(&mut self, variables: Monomial, coefficient: BigInt) {
        match self.0.entry(variables) {
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += coefficient;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
            Entry::Vacant(entry) if !coefficient.is_zero() => _ = entry.insert(coefficient),
            Entry::Vacant(_) => {}
        }
    }
}

/// Whether `2^bits` divides `value`.
pub(super) fn is_multiple(value: &BigInt, bits: usize) -> bool {
    value
        .trailing_zeros()
        .is_none_or(|zeros| zeros >= bits as u64)
}
