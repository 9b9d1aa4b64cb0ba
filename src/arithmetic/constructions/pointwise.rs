//! The values of operands at the points that a step needs, and the products of those values.
//!
//! Everything here holds one entry for each product of a batch.

use std::iter::zip;

use itertools::Itertools;
use num_bigint::BigInt;

use super::limbs::Cut;
use crate::arithmetic::builder::Offset;
use crate::arithmetic::{Builder, Multiply, Product, Shape, Weight, Word};
use crate::spec::Range;

/// The limbs of the first factors of a batch, or of the second.
pub(super) struct Limbs {
    cut: Cut,
    shape: Shape,
    pub slices: Vec<Vec<Word>>,
}

/// Sums of limbs, one for each product of the batch. If `halved`, they end in 1/2, and each word
/// holds twice its value.
#[derive(Clone)]
pub(super) struct Values {
    pub words: Vec<Word>,
    halved: bool,
}

impl Limbs {
    /// The sum of the limbs times `point`, whose entries are 0 or signed powers of two.
    pub fn at(&self, builder: &mut Builder, point: &[i32]) -> Values {
        let sums = self.slices.iter().map(|slices| terms(slices, point));
        self.at_from(builder, point, sums)
    }

    /// The values at `point`, and at the point with the odd limbs negated, from shared partial sums.
    pub fn at_both_signs(&self, builder: &mut Builder, point: &[i32]) -> [Values; 2] {
        // `by` has one factor for the even limbs, and one for the odd.
        let scaled = |by: [i32; 2]| (0..point.len()).map(|i| point[i] * by[i % 2]).collect_vec();
        let mut partial_sum = |slices: &[Word], parity: [i32; 2]| {
            let mut terms = terms(slices, &scaled(parity));
            let lowest = terms.iter().map(|term| term.0.shift).min().unwrap_or(0);
            for (weight, _) in &mut terms {
                *weight = weight.down(lowest);
            }
            let sum = builder.sum(&terms, &BigInt::ZERO, Offset::NONE);
            (Weight::at(lowest), sum)
        };
        let both = |slices: &Vec<Word>| [[1, 0], [0, 1]].map(|parity| partial_sum(slices, parity));
        let halves: Vec<_> = self.slices.iter().map(both).collect();
        [1, -1].map(|sign| {
            let sums = halves
                .iter()
                .map(|[(x, even), (y, odd)]| vec![(*x, even), (y.negated_if(sign < 0), odd)]);
            self.at_from(builder, &scaled([1, sign]), sums)
        })
    }

    /// The values at `point`, given terms that add up to the plain slices at that point.
    fn at_from<'w>(
        &self,
        builder: &mut Builder,
        point: &[i32],
        sums: impl Iterator<Item = Vec<(Weight, &'w Word)>>,
    ) -> Values {
        let (units, halves) = self.cut.twice_offset(self.shape, point);
        let halved = halves % 2 != 0;
        let offset = ((BigInt::from(units) << self.cut.limb) + halves) >> u8::from(!halved);
        let words = sums.map(|mut terms| {
            for (weight, _) in &mut terms {
                *weight = weight.up(halved.into());
            }
            builder.sum(&terms, &offset, Offset::NONE)
        });
        let words = words.collect();
        Values { words, halved }
    }
}

fn terms<'w>(slices: &'w [Word], point: &[i32]) -> Vec<(Weight, &'w Word)> {
    let weight = |factor: i32| Weight::at(factor.trailing_zeros() as usize).negated_if(factor < 0);
    let used = zip(point, slices).filter(|(factor, _)| **factor != 0);
    used.map(|(&factor, x)| (weight(factor), x)).collect()
}

/// Both operands of products as limbs, or the one operand of squares.
pub(super) struct Operands {
    pub a: Limbs,
    pub b: Option<Limbs>,
    /// Whether each product has the other sign than the first.
    opposed: Vec<bool>,
    /// How many of the operands are odd words. Each of those is twice the value of its limbs.
    scale: usize,
}

impl Operands {
    /// Begins a batch, and cuts each operand into the given number of limbs. The construction must
    /// then add the signed sum of the products to the heap, at the first product's weight.
    pub fn begin(
        builder: &mut Builder,
        batch: &[Product],
        cuts: [Cut; 2],
        parts: [usize; 2],
    ) -> Self {
        let first = batch[0];
        let shapes = [first.a, first.b.unwrap_or(first.a)].map(Word::shape);
        let [a_cuts, b_cuts] = [0, 1].map(|i| cuts[i].positions(shapes[i], parts[i]));
        let [mut a, mut b] = [0, 1].map(|i| Limbs {
            cut: cuts[i],
            shape: shapes[i],
            slices: Vec::new(),
        });
        for (index, &product) in batch.iter().enumerate() {
            if index > 0 {
                builder.trace.also();
            }
            let both = builder.begin_product(product, [&a_cuts, &b_cuts]);
            for (limbs, slices) in zip([&mut a, &mut b], both) {
                let free = slices.into_iter().skip(limbs.shape.odd.into());
                limbs.slices.push(free.collect());
            }
        }
        Self {
            a,
            b: first.b.map(|_| b),
            opposed: batch.iter().map(|p| p.weight != first.weight).collect(),
            scale: shapes.iter().filter(|shape| shape.odd).count(),
        }
    }

    /// The product of both operands' values at `point`.
    pub fn at(&self, builder: &mut Builder, point: &[i32]) -> Pointwise<'_> {
        let a = self.a.at(builder, point);
        let b = self.b.as_ref().map(|b| b.at(builder, point));
        self.product(a, b)
    }

    /// The products at `point`, and at the point with the odd limbs negated.
    pub fn at_both_signs(&self, builder: &mut Builder, point: &[i32]) -> [Pointwise<'_>; 2] {
        let a = self.a.at_both_signs(builder, point);
        let mut b = self.b.iter().flat_map(|b| b.at_both_signs(builder, point));
        a.map(|a| self.product(a, b.next()))
    }

    pub fn product(&self, a: Values, b: Option<Values>) -> Pointwise<'_> {
        let operands = self;
        Pointwise { operands, a, b }
    }
}

/// The signed sum of products of values made from limbs, not yet built.
pub(super) struct Pointwise<'o> {
    operands: &'o Operands,
    a: Values,
    b: Option<Values>,
}

impl Pointwise<'_> {
    /// The range of the sum times `weight`.
    pub fn range(&self, weight: Weight) -> Range {
        let add =
            |total: Range, product: &Product| total.plus(&product.weight.scale(&product.range()));
        self.times(weight).iter().fold(Range::default(), add)
    }

    /// The sum times `weight` as a word. That must be an integer.
    pub fn compress(
        &self,
        builder: &mut Builder,
        weight: Weight,
        offset: Offset,
        multiply: Multiply,
    ) -> Word {
        let mut sum = builder.open(self.range(weight), offset, usize::MAX);
        multiply(builder, &mut sum.heap, &self.times(weight));
        builder.close(sum)
    }

    /// The sum times `weight`, as a batch of products of words.
    pub fn times(&self, weight: Weight) -> Vec<Product<'_>> {
        let halved = [&self.a, self.b.as_ref().unwrap_or(&self.a)].map(|values| values.halved);
        let halvings = usize::from(halved[0]) + usize::from(halved[1]);
        let weight = weight.up(self.operands.scale).down(halvings);
        let product = |(index, &is_opposed): (usize, &bool)| Product {
            a: &self.a.words[index],
            b: self.b.as_ref().map(|b| &b.words[index]),
            weight: weight.negated_if(is_opposed),
        };
        let opposed = &self.operands.opposed;
        opposed.iter().enumerate().map(product).collect()
    }
}
