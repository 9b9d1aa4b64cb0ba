//! Karatsuba's three products, with the sum of the outer two made once and used twice.

use super::limbs::describe;
use super::pointwise::Operands;
use crate::arithmetic::builder::Offset;
use crate::arithmetic::{
    Builder, Construct, Costs, Cut, Heap, Multiply, Price, Problem, Product, Weight,
};

/// `ab = (1 + x)(L + xH) - x(a0 - a1)(b0 - b1)`. About 24 gates for each bit of a limb.
///
/// Only `T = L + xH` is ever compressed. The three products go into their heaps as loose bits.
/// `T` keeps the constant of its lowest `kept` columns, and leaves the rest to the caller's heap.
/// For a reducer that prefers sums, the step is `(1 - x)(L - xH) + x(a0 + a1)(b0 + b1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RefinedKaratsuba {
    pub cuts: [Cut; 2],
    pub kept: usize,
}

impl RefinedKaratsuba {
    /// Below `H`, the word `T` stands alone in its heap, where a constant would need a half adder
    /// in each column. So `T` keeps that part.
    pub fn new(cuts: [Cut; 2]) -> Self {
        let kept = cuts[0].limb - 2;
        Self { cuts, kept }
    }

    /// Steps of the same price that may differ by a few half adders.
    pub fn variants(self) -> [Self; 4] {
        [0, 1, 2, 3].map(|halves| Self {
            kept: self.kept + halves * self.cuts[0].limb / 2,
            ..self
        })
    }
}

impl Construct for RefinedKaratsuba {
    fn name(&self) -> String {
        format!("refined Karatsuba on {}", describe(self.cuts))
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        let Self { cuts, kept } = *self;
        let operands = Operands::begin(builder, batch, cuts, [2, 2]);
        let [low, high] = [[1, 0], [0, 1]].map(|point| operands.at(builder, &point));
        // We add `(a0 - a1)(b1 - b0)` rather than subtract `(a0 - a1)(b0 - b1)`, as subtracted rows
        // leave a constant that costs gates.
        let sums = cuts.iter().all(|cut| !cut.balanced) && builder.reducer.prefers_sums();
        let sign = if sums { 1 } else { -1 };
        let a = operands.a.at(builder, &[1, sign]);
        let b = operands.b.as_ref().map(|b| b.at(builder, &[sign, 1]));
        let middle = operands.product(a, b);
        let (k, weight) = (cuts[0].limb, batch[0].weight);
        let [x, weight_x] = [Weight::ONE, weight].map(|w| w.up(k).negated_if(sums));

        let range = low.range(Weight::ONE).plus(&high.range(x));
        let mut t = builder.open(range, Offset::Free(kept), heap.room(weight));
        multiply(builder, &mut t.heap, &low.times(Weight::ONE));
        multiply(builder, &mut t.heap, &high.times(x));
        let t = builder.close(t);

        builder.add_all(heap, &[(weight, &t), (weight_x, &t)]);
        let is_subtracted = operands.b.is_none() && !sums;
        let weight = weight.up(k).negated_if(is_subtracted);
        multiply(builder, heap, &middle.times(weight));
        builder.end_product();
    }

    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let (Problem { a, b, room, count }, cuts) = (problem, self.cuts);
        let (k, above) = (cuts[0].limb, room.saturating_sub(cuts[0].limb));
        let t = a.free_bits() + b.unwrap_or(a).free_bits() + count.ilog2() as usize - k;
        let b = b.map(|b| cuts[1].shape_at(b, &[-1, 1]));
        let middle = Problem::new(cuts[0].shape_at(a, &[1, -1]), b, above);
        Price {
            own: problem.factors() * k.min(above) as f64 * costs.adder_bit()
                + t.min(above) as f64 * costs.heap_bit
                + t.min(room) as f64 * costs.column,
            parts: vec![
                problem.at(cuts, &[1, 0], room),
                problem.at(cuts, &[0, 1], above),
                middle.times(count),
            ],
        }
    }

    fn is_level(&self) -> bool {
        true
    }
}
