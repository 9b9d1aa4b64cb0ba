//! Three half-size products in place of four, as Sergeev's paper has it.

use super::pointwise::Operands;
use crate::arithmetic::builder::{Offset, range_of};
use crate::arithmetic::heap::Twins;
use crate::arithmetic::{
    Builder, Construct, Costs, Cut, Heap, Multiply, Price, Problem, Product, Weight,
};

/// The paper's step: `ab = L + x(M - L - H) + x^2 H`, with `L = a0 b0`, `H = a1 b1` and
/// `M = (a0 + a1)(b0 + b1)`. About 38 gates for each bit of a limb.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Karatsuba {
    pub limb: usize,
}

impl Construct for Karatsuba {
    fn name(&self) -> String {
        format!("Karatsuba on {}-bit limbs", self.limb)
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        for &product in batch {
            add(builder, heap, product, self.limb, multiply);
        }
    }

    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let sums = problem.count as f64 * (4.0 * costs.heap_bit + 6.0 * costs.column);
        let cuts = [Cut::plain(self.limb); 2];
        let at = |point: [i32; 2]| problem.times(1).at(cuts, &point, usize::MAX);
        Price {
            own: self.limb as f64 * (problem.factors() * costs.adder_bit() + sums),
            parts: [[1, 0], [0, 1], [1, 1]].map(at).repeat(problem.count),
        }
    }

    fn is_level(&self) -> bool {
        true
    }
}

fn add(builder: &mut Builder, heap: &mut Heap, product: Product, k: usize, multiply: Multiply) {
    let operands = Operands::begin(builder, &[product], [Cut::plain(k); 2], [2, 2]);
    let [low, high, middle] = [[1, 0], [0, 1], [1, 1]].map(|point| {
        let part = operands.at(builder, &point);
        part.compress(builder, Weight::ONE, Offset::NONE, multiply)
    });
    let a = &operands.a.slices[0];
    let b = &operands.b.as_ref().unwrap_or(&operands.a).slices[0];
    let limb_product = |i: usize, j: usize| a[i].range.times(&b[j].range);
    let cross = limb_product(0, 1).plus(&limb_product(1, 0));

    // `M - L - H` is the narrow `a0 b1 + a1 b0`. The bits of `H` above it take one carry, and no
    // borrow, so they stay out of the sum that subtracts.
    let reach = cross.bits(false).saturating_sub(k).max(1);
    let inside = (reach < high.bits.len()).then_some(reach);
    let high_parts = builder.cut(&high, inside.as_slice());
    let (x, x2) = (Weight::at(k), Weight::at(2 * k));
    let range = range_of(&[(Weight::ONE, &low), (x2, &high_parts[0])]).plus(&x.scale(&cross));
    let mut sum = builder.open(range, Offset::NONE, heap.room(product.weight));
    builder.add_all(&mut sum.heap, &[(Weight::ONE, &low), (x, &middle)]);
    builder.add_all(&mut sum.heap, &[(-x, &low), (-x, &high)]);
    builder.add(&mut sum.heap, x2, &high_parts[0]);
    let shared = low.bits.iter().skip(k).zip(&high.bits).enumerate();
    sum.heap.twins.extend(shared.map(|(i, (&l, &h))| Twins {
        bits: [l, !h],
        columns: [k + i, 2 * k + i],
    }));
    let sum = builder.close(sum);

    builder.add(heap, product.weight, &sum);
    if let Some(top) = high_parts.get(1) {
        builder.add(heap, product.weight.up(2 * k + reach), top);
    }
    builder.end_product();
}
