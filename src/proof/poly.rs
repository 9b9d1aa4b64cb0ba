//! Polynomials over the integers, and the ranges that they take.

use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::fault::{Checked, require};
use crate::spec::Range;

/// The most terms in a product. Those of an honest proof have a few dozen, or
/// as many as the formula has when it is multiplied out.
const LARGEST_PRODUCT: usize = 1 << 18;
/// The most variables in a term: as many as a formula may multiply.
const HIGHEST_DEGREE: usize = 64;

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
        let monomial = Monomial::from_slice(&[index as u32]);
        Self(FxHashMap::from_iter([(monomial, BigInt::one())]))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, other: &Self, factor: &BigInt) {
        for (variables, coefficient) in &other.0 {
            self.add_term(variables.clone(), coefficient * factor);
        }
    }

    /// This polynomial less another.
    pub fn minus(mut self, other: &Self) -> Self {
        self.add(other, &-BigInt::one());
        self
    }

    pub fn product(&self, other: &Self) -> Checked<Self> {
        let is_small = self.len() * other.len() <= LARGEST_PRODUCT;
        require(is_small, "a polynomial is too large")?;
        let mut product = Self::default();
        for (x, x_coefficient) in &self.0 {
            for (y, y_coefficient) in &other.0 {
                let mut variables: Monomial = x.iter().chain(y).copied().collect();
                variables.sort_unstable();
                let is_low = variables.len() <= HIGHEST_DEGREE;
                require(is_low, "a polynomial has too high a degree")?;
                product.add_term(variables, x_coefficient * y_coefficient);
            }
        }
        Ok(product)
    }

    /// Whether both are equal modulo `2^bits`, coefficient by coefficient.
    pub fn matches(self, other: &Self, bits: usize) -> bool {
        self.minus(other).0.values().all(|x| is_multiple(x, bits))
    }

    /// A polynomial that is equal modulo `2^bits`: it lacks the terms that vanish, and its constant
    /// is from 0 to `2^bits - 1`.
    pub fn reduced(mut self, bits: usize) -> Self {
        self.0.retain(|_, x| !is_multiple(x, bits));
        if let Some(constant) = self.0.get_mut(&Monomial::new()) {
            *constant &= (BigInt::one() << bits) - 1u8;
        }
        self
    }

    /// About the bits of the largest numbers that [`bounds`](Self::bounds) makes, over all terms.
    pub fn size(&self, variables: &[Range]) -> usize {
        let bits = |&index: &u32| length(&variables[index as usize]) as u64;
        let of_term = |(monomial, coefficient): (&Monomial, &BigInt)| {
            coefficient.bits() + monomial.iter().map(bits).sum::<u64>()
        };
        self.0.iter().map(of_term).sum::<u64>() as usize
    }

    pub fn divided(mut self, divisor: &BigInt) -> Checked<Self> {
        for coefficient in self.0.values_mut() {
            let divides = coefficient.is_multiple_of(divisor);
            require(divides, "the sum is not a multiple of the divisor")?;
            *coefficient /= divisor;
        }
        Ok(self)
    }

    /// A range that holds every value, given one for each variable.
    pub fn bounds(&self, variables: &[Range]) -> Range {
        let mut bounds = Range::default();
        for (monomial, coefficient) in &self.0 {
            let powers = monomial.chunk_by(|x, y| x == y);
            let powers = powers.map(|run| variables[run[0] as usize].power(run.len() as u32));
            let product = powers.reduce(|x, y| x.times(&y));
            let product = product.unwrap_or_else(|| Range::point(BigInt::one()));
            bounds = bounds.plus(&product.scaled(coefficient));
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
    value.trailing_zeros().is_none_or(|x| x >= bits as u64)
}

/// The bits of the longer end of a range, which the time for arithmetic on it grows with.
pub(super) fn length(range: &Range) -> usize {
    range.low.bits().max(range.high.bits()) as usize
}
