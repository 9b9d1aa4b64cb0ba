//! A product by evaluation and interpolation: seven smaller ones in place of sixteen.

use num_bigint::BigInt;

use super::limbs::describe;
use super::pointwise::Operands;
use crate::arithmetic::builder::{Offset, range_of};
use crate::arithmetic::{
    Builder, Construct, Costs, Cut, Heap, Multiply, Price, Problem, Product, Weight,
};

/// The limbs' weights at 1, 2 and 1/2.
const PAIRED_POINTS: [[i32; 4]; 3] = [[1, 1, 1, 1], [1, 2, 4, 8], [8, 4, 2, 1]];

/// Toom-4 at the points 0, ±1, ±2 and ±1/2, for limbs of at least 6 bits. About 330 gates for each
/// bit of a limb.
///
/// With `y = x^2`, the product is `r0 + x W(y)` for a quadratic `W` with coefficients three limbs
/// wide. Each pair of points gives one value of `W`. With `h± = 64 r±1/2`:
///
/// ```text
/// A =   2 W(1)   = (x + 1) r1  + (x - 1) r-1 - 2x r0
/// B =   8 W(4)   = (x + 2) r2  + (x - 2) r-2 - 2x r0
/// C = 128 W(1/4) = (4x + 2) h+ + (4x - 2) h- - 512x r0
/// D = (B - C) / 15         S = (B + C - 32 A) / 9
/// ab = r0 + (x/16) ((y - 1)^2 S + (y^2 - 1) D + 8y A)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Toom4(pub [Cut; 2]);

impl Construct for Toom4 {
    fn name(&self) -> String {
        format!("Toom-4 on {}", describe(self.0))
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        let operands = Operands::begin(builder, batch, self.0, [4, 4]);
        let (k, one, zero) = (self.0[0].limb, Weight::ONE, &BigInt::ZERO);
        let r0 = operands.at(builder, &[1, 0, 0, 0]);
        let r0 = r0.compress(builder, one, Offset::ANY, multiply);
        // Values may end in 1/4, so all but `r0` are held four times as large.
        let unit = Weight::at(2);
        let pairs = PAIRED_POINTS.map(|point| {
            let both = operands.at_both_signs(builder, &point);
            both.map(|value| value.compress(builder, unit, Offset::ANY, multiply))
        });

        // The terms of `A`, `B` or `C`, given the shifts of their three coefficients.
        let pack = |pair: usize, [high, low, of_r0]: [usize; 3]| {
            let [plus, minus] = &pairs[pair];
            let (high, low) = (Weight::at(k + high), Weight::at(low));
            let r0 = (-unit.up(k + of_r0), &r0);
            [(high, plus), (low, plus), (high, minus), (-low, minus), r0]
        };
        let a = builder.sum(&pack(0, [0, 0, 1]), zero, Offset::ANY);
        let c = builder.sum(&pack(2, [2, 1, 9]), zero, Offset::ANY);
        let b_less_c = [&pack(1, [0, 1, 1])[..], &[(-one, &c)]].concat();
        let b_less_c = builder.sum(&b_less_c, zero, Offset::ANY);
        let mut quotient = |terms: &[_], divisor| {
            let mut sum = builder.open_multiple(range_of(terms), divisor);
            builder.add_all(&mut sum.heap, terms);
            builder.close(sum)
        };
        let d = quotient(&[(one, &b_less_c)], 15);
        let s = quotient(&[(one, &b_less_c), (one.up(1), &c), (-one.up(5), &a)], 9);

        let w = batch[0].weight.up(k - 6);
        let (y, y2) = (w.up(2 * k), w.up(4 * k));
        builder.add(heap, batch[0].weight, &r0);
        builder.add_all(heap, &[(y2, &s), (-y.up(1), &s), (w, &s)]);
        builder.add_all(heap, &[(y2, &d), (-w, &d), (y.up(3), &a)]);
        builder.end_product();
    }

    /// The factors count the sums' bits and columns for each bit of a limb. They were fitted to built
    /// designs.
    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let k = self.0[0].limb as f64;
        let both_signs = |[p, q, r, s]: [i32; 4]| [[p, q, r, s], [p, -q, r, -s]];
        let paired = PAIRED_POINTS.into_iter().flat_map(both_signs);
        let points = paired.chain([[1, 0, 0, 0]]);
        Price {
            own: problem.factors() * k * (11.4 * costs.heap_bit + 12.0 * costs.column)
                + (42.0 * k + 150.0) * costs.heap_bit
                + 35.0 * k * costs.column,
            parts: points.map(|x| problem.at(self.0, &x, usize::MAX)).collect(),
        }
    }

    fn is_level(&self) -> bool {
        true
    }
}
