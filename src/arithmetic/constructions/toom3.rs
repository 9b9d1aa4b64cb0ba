//! A product by evaluation and interpolation: five smaller ones in place of nine.

use num_bigint::BigInt;

use super::limbs::describe;
use super::pointwise::Operands;
use crate::arithmetic::builder::Offset;
use crate::arithmetic::{
    Builder, Construct, Costs, Cut, Heap, Multiply, Price, Problem, Product, Weight,
};

/// Toom-3 at the points 0, 1, -1, 2 and infinity, for limbs of at least 3 bits. About 115 gates
/// for each bit of a limb.
///
/// Lagrange's formula is factored so that few values are used twice, and those are narrow. With
/// `r1 = lo + x hi`:
///
/// ```text
/// f = lo + hi          T = r0 + x(2 rinf - hi)       Q = (r2 - r-1) / 3
/// Y = r-1 - x f        U = (x/2 - 1) T + (x/2) Q
/// ab = (x^2 - 1) U + (x/2)(x - 1) Y + x f
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Toom3(pub [Cut; 2]);

impl Construct for Toom3 {
    fn name(&self) -> String {
        format!("Toom-3 on {}", describe(self.0))
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        let operands = Operands::begin(builder, batch, self.0, [3, 3]);
        let [at_0, at_2, at_infinity] =
            [[1, 0, 0], [1, 2, 4], [0, 0, 1]].map(|point| operands.at(builder, &point));
        let [at_1, at_minus_1] = operands.at_both_signs(builder, &[1, 1, 1]);
        let (k, one, zero) = (self.0[0].limb, Weight::ONE, &BigInt::ZERO);
        let x = Weight::at(k);

        let r1 = at_1.compress(builder, one, Offset::ANY, multiply);
        let r1 = builder.cut(&r1, &[k]);
        let f = builder.sum(&[(one, &r1[0]), (one, &r1[1])], zero, Offset::ANY);

        let range = at_0.range(one).plus(&at_infinity.range(x.up(1)));
        let range = range.plus(&(-x).scale(&r1[1].range));
        let mut t = builder.open(range, Offset::ANY, usize::MAX);
        multiply(builder, &mut t.heap, &at_0.times(one));
        multiply(builder, &mut t.heap, &at_infinity.times(x.up(1)));
        builder.add(&mut t.heap, -x, &r1[1]);
        let t = builder.close(t);

        let r_minus_1 = at_minus_1.compress(builder, one, Offset::ANY, multiply);
        let mut q = builder.open_multiple(at_2.range(one).plus(&(-one).scale(&r_minus_1.range)), 3);
        multiply(builder, &mut q.heap, &at_2.times(one));
        builder.add(&mut q.heap, -one, &r_minus_1);
        let q = builder.close(q);

        let half_x = x.down(1);
        let y = builder.sum(&[(one, &r_minus_1), (-x, &f)], zero, Offset::ANY);
        let u = builder.sum(&[(half_x, &t), (-one, &t), (half_x, &q)], zero, Offset::ANY);
        let w = batch[0].weight;
        builder.add_all(heap, &[(w.up(2 * k), &u), (-w, &u)]);
        builder.add_all(heap, &[(w.up(2 * k - 1), &y), (-w.up(k - 1), &y)]);
        builder.add(heap, w.up(k), &f);
        builder.end_product();
    }

    /// The factors count the sums' bits and columns for each bit of a limb. They were fitted to built
    /// designs.
    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let k = self.0[0].limb as f64;
        let points = [[1, 0, 0], [1, 1, 1], [1, -1, 1], [1, 2, 4], [0, 0, 1]];
        Price {
            own: problem.factors() * k * (4.8 * costs.heap_bit + 4.0 * costs.column)
                + (13.0 * k + 24.0) * costs.heap_bit
                + 16.0 * k * costs.column
                + 3.0 * k * costs.ripple_bit,
            parts: points.map(|x| problem.at(self.0, &x, usize::MAX)).into(),
        }
    }

    fn is_level(&self) -> bool {
        true
    }
}
