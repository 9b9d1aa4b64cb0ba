//! Products by evaluation and interpolation: five for nine, and seven for sixteen.

use num_bigint::BigInt;

use super::builder::{Offset, range_of};
use super::pointwise::Operands;
use super::{Builder, Cut, Heap, Multiply, Product, Weight};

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
pub(crate) fn toom3(
    builder: &mut Builder,
    heap: &mut Heap,
    products: &[Product],
    cuts: [Cut; 2],
    multiply: Multiply,
) {
    let operands = Operands::begin(builder, products, cuts, [3, 3]);
    let [at_0, at_2, at_infinity] =
        [[1, 0, 0], [1, 2, 4], [0, 0, 1]].map(|point| operands.at(builder, &point));
    let [at_1, at_minus_1] = operands.at_both_signs(builder, &[1, 1, 1]);
    let (k, one, zero) = (cuts[0].limb, Weight::ONE, &BigInt::ZERO);
    let x = Weight::at(k);

    let r1 = at_1.compress(builder, one, Offset::ANY, multiply);
    let r1 = builder.cut(&r1, &[k]);
    let f = builder.sum(&[(one, &r1[0]), (one, &r1[1])], zero, Offset::ANY);

    let range = at_0.range(one).plus(&at_infinity.range(x.up(1)));
    let mut t = builder.open(
        range.plus(&(-x).scale(&r1[1].range)),
        Offset::ANY,
        usize::MAX,
    );
    at_0.add_to(builder, &mut t.heap, one, multiply);
    at_infinity.add_to(builder, &mut t.heap, x.up(1), multiply);
    builder.add(&mut t.heap, -x, &r1[1]);
    let t = builder.close(t);

    let r_minus_1 = at_minus_1.compress(builder, one, Offset::ANY, multiply);
    let mut q = builder.open_multiple(at_2.range(one).plus(&(-one).scale(&r_minus_1.range)), 3);
    at_2.add_to(builder, &mut q.heap, one, multiply);
    builder.add(&mut q.heap, -one, &r_minus_1);
    let q = builder.close(q);

    let half_x = x.down(1);
    let y = builder.sum(&[(one, &r_minus_1), (-x, &f)], zero, Offset::ANY);
    let u = builder.sum(&[(half_x, &t), (-one, &t), (half_x, &q)], zero, Offset::ANY);
    let w = products[0].weight;
    let terms = [
        (w.up(2 * k), &u),
        (-w, &u),
        (w.up(2 * k - 1), &y),
        (-w.up(k - 1), &y),
        (w.up(k), &f),
    ];
    builder.add_all(heap, &terms);
    builder.end_product();
}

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
pub(crate) fn toom4(
    builder: &mut Builder,
    heap: &mut Heap,
    products: &[Product],
    cuts: [Cut; 2],
    multiply: Multiply,
) {
    let operands = Operands::begin(builder, products, cuts, [4, 4]);
    let (k, one, zero) = (cuts[0].limb, Weight::ONE, &BigInt::ZERO);
    let r0 = operands.at(builder, &[1, 0, 0, 0]);
    let r0 = r0.compress(builder, one, Offset::ANY, multiply);
    // Values may end in 1/4, so all but `r0` are held four times as large.
    let unit = Weight::at(2);
    let pairs = [[1, 1, 1, 1], [1, 2, 4, 8], [8, 4, 2, 1]].map(|point| {
        let both = operands.at_both_signs(builder, &point);
        both.map(|value| value.compress(builder, unit, Offset::ANY, multiply))
    });

    let pack = |pair: usize, [high, low, of_r0]: [usize; 3]| {
        let [plus, minus] = &pairs[pair];
        let (high, low) = (Weight::at(k + high), Weight::at(low));
        [
            (high, plus),
            (low, plus),
            (high, minus),
            (-low, minus),
            (-unit.up(k + of_r0), &r0),
        ]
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

    let w = products[0].weight.up(k - 6);
    let (y, y2) = (w.up(2 * k), w.up(4 * k));
    builder.add(heap, products[0].weight, &r0);
    builder.add_all(
        heap,
        &[
            (y2, &s),
            (-y.up(1), &s),
            (w, &s),
            (y2, &d),
            (-w, &d),
            (y.up(3), &a),
        ],
    );
    builder.end_product();
}
