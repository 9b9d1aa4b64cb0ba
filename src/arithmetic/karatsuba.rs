//! Three half-size products in place of four.

use super::builder::Offset;
use super::heap::Twins;
use super::pointwise::Operands;
use super::{Builder, Cut, Heap, Multiply, Product, Weight};
use crate::spec::Range;

/// The paper's step: `ab = L + x(M - L - H) + x^2 H`, with `L = a0 b0`, `H = a1 b1` and
/// `M = (a0 + a1)(b0 + b1)`. About 38 gates for each bit of a limb.
pub(crate) fn karatsuba(
    builder: &mut Builder,
    heap: &mut Heap,
    product: Product,
    k: usize,
    multiply: Multiply,
) {
    let cut = Cut {
        limb: k,
        balanced: false,
    };
    let operands = Operands::begin(builder, &[product], [cut; 2], [2, 2]);
    let [low, high, middle] = [[1, 0], [0, 1], [1, 1]].map(|point| {
        let part = operands.at(builder, &point);
        part.compress(builder, Weight::ONE, Offset::NONE, multiply)
    });
    let (a, b) = (
        &operands.a.slices[0],
        &operands.b.as_ref().unwrap_or(&operands.a).slices[0],
    );
    let cross = a[0]
        .range
        .times(&b[1].range)
        .plus(&a[1].range.times(&b[0].range));

    // `M - L - H` is the narrow `a0 b1 + a1 b0`. The bits of `H` above it take one carry, and no
    // borrow, so they stay out of the sum that subtracts.
    let reach = cross.bits(false).saturating_sub(k).max(1);
    let inside = (reach < high.bits.len()).then_some(reach);
    let high_parts = builder.cut(&high, inside.as_slice());
    let (x, x2) = (Weight::at(k), Weight::at(2 * k));
    let range: Range = low
        .range
        .plus(&x.scale(&cross))
        .plus(&x2.scale(&high_parts[0].range));
    let mut sum = builder.open(range, Offset::NONE, heap.room(product.weight));
    let terms = [
        (Weight::ONE, &low),
        (x, &middle),
        (-x, &low),
        (-x, &high),
        (x2, &high_parts[0]),
    ];
    builder.add_all(&mut sum.heap, &terms);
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

/// `ab = (1 + x)(L + xH) - x(a0 - a1)(b0 - b1)`. About 24 gates for each bit of a limb.
///
/// Only `T = L + xH` is ever compressed. The three products go into their heaps as loose bits.
/// `T` keeps the constant of its lowest `kept` columns, and leaves the rest to the caller's heap.
/// For a reducer that prefers sums, the step is `(1 - x)(L - xH) + x(a0 + a1)(b0 + b1)`.
pub(crate) fn refined_karatsuba(
    builder: &mut Builder,
    heap: &mut Heap,
    products: &[Product],
    (cuts, kept): ([Cut; 2], usize),
    multiply: Multiply,
) {
    let operands = Operands::begin(builder, products, cuts, [2, 2]);
    let [low, high] = [[1, 0], [0, 1]].map(|point| operands.at(builder, &point));
    // One difference takes the minus sign, as subtracted rows leave a constant that costs gates.
    let sums = cuts.iter().all(|cut| !cut.balanced) && builder.reducer.prefers_sums();
    let sign = if sums { 1 } else { -1 };
    let differences = (
        operands.a.at(builder, &[1, sign]),
        operands.b.as_ref().map(|b| b.at(builder, &[sign, 1])),
    );
    let middle = operands.product(differences.0, differences.1);
    let (k, weight) = (cuts[0].limb, products[0].weight);
    let [x, weight_x] = [Weight::ONE, weight].map(|w| w.up(k).negated_if(sums));

    let range = low.range(Weight::ONE).plus(&high.range(x));
    let mut t = builder.open(range, Offset::Free(kept), heap.room(weight));
    low.add_to(builder, &mut t.heap, Weight::ONE, multiply);
    high.add_to(builder, &mut t.heap, x, multiply);
    let t = builder.close(t);

    builder.add_all(heap, &[(weight, &t), (weight_x, &t)]);
    middle.add_to(
        builder,
        heap,
        weight.up(k).negated_if(operands.b.is_none() && !sums),
        multiply,
    );
    builder.end_product();
}
