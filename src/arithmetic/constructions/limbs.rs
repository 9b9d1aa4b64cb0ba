//! Operands as polynomials in `x = 2^k`, and their values at the points that a step needs.
//!
//! Plain limbs are slices of the bits. Balanced limbs pass half a unit from each limb to the next,
//! which centres every one on zero at no cost in gates: the lowest is a signed integer, and the
//! others are odd multiples of 1/2. A sum of balanced limbs is a bit narrower, and a product of them
//! needs fewer rows. A value that ends in 1/2 becomes a word of twice that value, with a constant 1
//! as its lowest bit, and such an odd word is cut into limbs in the same way.

use crate::arithmetic::Shape;

/// How to cut an operand into limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cut {
    /// `k`: the bits of each limb but the top one.
    pub limb: usize,
    pub balanced: bool,
}

impl Cut {
    pub fn plain(limb: usize) -> Self {
        Self {
            limb,
            balanced: false,
        }
    }

    /// Whether this leaves at least one bit for the top one of `parts` limbs.
    pub fn fits(self, shape: Shape, parts: usize) -> bool {
        self.limb * (parts - 1) < shape.free_bits()
    }

    /// The shape of the word for the sum of an operand's limbs times `point`.
    ///
    /// The planner asks this often. Limbs that are all shorter by the same amount give a word that
    /// is shorter by as much, so long limbs are scaled down to fit machine integers.
    pub fn shape_at(self, shape: Shape, point: &[i32]) -> Shape {
        let top = point.len() - 1;
        let top_bits = shape.free_bits().saturating_sub(top * self.limb);
        let length = |index| if index < top { self.limb } else { top_bits };
        let used = || (0..=top).filter(|&index| point[index] != 0);
        let excess = used().map(length).max().unwrap_or(0).saturating_sub(48);
        let scaled = |length: usize| length.saturating_sub(excess).clamp(length.min(8), 48);

        let (units, halves) = self.twice_offset(shape, point);
        let mut twice = [(i64::from(units) << scaled(self.limb)) + i64::from(halves); 2];
        for index in used() {
            let count = 1i64 << scaled(length(index));
            let is_signed = index == top && shape.signed;
            let low = if is_signed { -count / 2 } else { 0 };
            let [x, y] = [low, low + count - 1].map(|end| 2 * end * i64::from(point[index]));
            twice = [twice[0] + x.min(y), twice[1] + x.max(y)];
        }
        let (odd, signed) = (halves % 2 != 0, twice[0] < 0);
        let magnitude = (!twice[0]).max(twice[1]) >> u8::from(!odd);
        let bits = (i64::BITS - magnitude.leading_zeros()) as usize + usize::from(signed);
        let bits = bits.max(1) + excess;
        Shape { bits, signed, odd }
    }

    /// The bits at which the limbs begin, but for bit 0. An odd word's constant 1 is cut off too.
    pub(super) fn positions(self, shape: Shape, parts: usize) -> Vec<usize> {
        let starts = (0..parts).map(|i| usize::from(shape.odd) + i * self.limb);
        starts.skip(usize::from(!shape.odd)).collect()
    }

    /// Twice the amount by which the limbs at `point` exceed the plain slices: a multiple of `x`,
    /// and the rest.
    pub(super) fn twice_offset(self, shape: Shape, point: &[i32]) -> (i32, i32) {
        let (mut units, mut halves) = (0, i32::from(shape.odd) * point[0]);
        if self.balanced {
            units -= point[..point.len() - 1].iter().sum::<i32>();
            halves += point[1..].iter().sum::<i32>();
        }
        (units, halves)
    }
}

/// How both factors are cut, for a line of a plan.
pub(super) fn describe(cuts: [Cut; 2]) -> String {
    let balanced = match cuts.map(|cut| cut.balanced) {
        [true, true] => ", balanced",
        [true, false] => ", the first balanced",
        [false, true] => ", the second balanced",
        [false, false] => "",
    };
    format!("{}-bit limbs{balanced}", cuts[0].limb)
}
