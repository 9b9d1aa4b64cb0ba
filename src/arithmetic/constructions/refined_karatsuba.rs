//! Karatsuba's step on two or more limbs, with the sum of the outer products made only once.

use itertools::Itertools;

use super::limbs::describe;
use super::pointwise::Operands;
use crate::arithmetic::builder::Offset;
use crate::arithmetic::{
    Builder, Construct, Costs, Cut, Heap, Multiply, Price, Problem, Product, Weight,
};
use crate::spec::Range;

/// `ab = (1 + x)(L + xH) - x(a0 - a1)(b0 - b1)`. About 24 gates for each bit of a limb.
///
/// Only `T = L + xH` is ever compressed. The three products go into their heaps as loose bits.
/// `T` keeps the constant of its lowest `kept` columns, and leaves the rest to the caller's heap.
/// For a reducer that prefers sums, the step is `(1 - x)(L - xH) + x(a0 + a1)(b0 + b1)`.
///
/// With three limbs, `T = a0 b0 + x a1 b1 + x^2 a2 b2` is taken `1 + x + x^2` times, and each two
/// limbs have a product of differences. So `n` limbs take `n(n + 1)/2` products.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RefinedKaratsuba {
    pub cuts: [Cut; 2],
    pub limbs: usize,
    pub kept: usize,
}

impl RefinedKaratsuba {
    /// Below `H`, the word `T` stands alone in its heap, where a constant would need a half adder
    /// in each column. So `T` keeps that part.
    pub fn new(cuts: [Cut; 2], limbs: usize) -> Self {
        let kept = cuts[0].limb - 2;
        Self { cuts, limbs, kept }
    }

    /// Steps of the same price that may differ by a few half adders.
    pub fn variants(self) -> [Self; 4] {
        [0, 1, 2, 3].map(|halves| Self {
            kept: self.kept + halves * self.cuts[0].limb / 2,
            ..self
        })
    }

    /// The point that takes these limbs so many times each.
    fn point(self, entries: &[(usize, i32)]) -> Vec<i32> {
        let mut point = vec![0; self.limbs];
        entries
            .iter()
            .for_each(|&(limb, times)| point[limb] = times);
        point
    }

    fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.limbs).flat_map(|j| (0..j).map(move |i| (i, j)))
    }
}

impl Construct for RefinedKaratsuba {
    fn name(&self) -> String {
        match self.limbs {
            2 => format!("refined Karatsuba on {}", describe(self.cuts)),
            limbs => format!("{limbs}-way Karatsuba on {}", describe(self.cuts)),
        }
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        let Self { cuts, limbs, kept } = *self;
        let operands = Operands::begin(builder, batch, cuts, [limbs; 2]);
        let outer = (0..limbs)
            .map(|i| operands.at(builder, &self.point(&[(i, 1)])))
            .collect_vec();
        let sums = cuts.iter().all(|cut| !cut.balanced) && builder.reducer.prefers_sums();
        let (k, weight) = (cuts[0].limb, batch[0].weight);

        // We add `(a0 - a1)(b1 - b0)` rather than subtract `(a0 - a1)(b0 - b1)`, as subtracted rows
        // leave a constant that costs gates.
        let middle = |(i, j): (usize, usize)| {
            let sign = if sums && (i + j) % 2 == 1 { 1 } else { -1 };
            let a = operands.a.at(builder, &self.point(&[(i, 1), (j, sign)]));
            let b = operands
                .b
                .as_ref()
                .map(|b| b.at(builder, &self.point(&[(i, sign), (j, 1)])));
            let is_subtracted = b.is_none() && sign < 0;
            (
                operands.product(a, b),
                weight.up((i + j) * k).negated_if(is_subtracted),
            )
        };
        let middles = self.pairs().map(middle).collect_vec();

        let power = |weight: Weight, i: usize| weight.up(i * k).negated_if(sums && i % 2 == 1);
        let terms = || outer.iter().zip((0..).map(|i| power(Weight::ONE, i)));
        let range = terms().fold(Range::default(), |sum, (part, x)| sum.plus(&part.range(x)));
        let mut t = builder.open(range, Offset::Free(kept), heap.room(weight));
        for (part, x) in terms() {
            multiply(builder, &mut t.heap, &part.times(x));
        }
        let t = builder.close(t);
        for i in 0..limbs {
            builder.add(heap, power(weight, i), &t);
        }
        for (part, weight) in &middles {
            multiply(builder, heap, &part.times(*weight));
        }
        builder.end_product();
    }

    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let (Problem { a, b, room, count }, cuts) = (problem, self.cuts);
        let k = cuts[0].limb;
        let above = |limbs: usize| room.saturating_sub(limbs * k);
        let whole = a.free_bits() + b.unwrap_or(a).free_bits() + count.ilog2() as usize;
        let t = whole - (self.limbs - 1) * k;
        let outer = |i| problem.at(cuts, &self.point(&[(i, 1)]), above(i));
        let middle = |(i, j)| {
            let b = b.map(|b| cuts[1].shape_at(b, &self.point(&[(i, -1), (j, 1)])));
            let a = cuts[0].shape_at(a, &self.point(&[(i, 1), (j, -1)]));
            Problem::new(a, b, above(i + j)).times(count)
        };
        let differences: usize = self.pairs().map(|(i, j)| k.min(above(i + j))).sum();
        let copies: usize = (1..self.limbs).map(|i| t.min(above(i))).sum();
        Price {
            own: problem.factors() * differences as f64 * costs.adder_bit()
                + copies as f64 * costs.heap_bit
                + t.min(room) as f64 * costs.column,
            parts: (0..self.limbs)
                .map(outer)
                .chain(self.pairs().map(middle))
                .collect(),
        }
    }

    fn is_level(&self) -> bool {
        true
    }
}
