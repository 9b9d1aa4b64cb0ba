//! Squares, in which each product of two different digits appears twice and is built once.

use super::digits::Rows;
use super::multiplicand::and_row;
use crate::arithmetic::constructions::pointwise::Operands;
use crate::arithmetic::{Builder, Cut, Heap, Item, Product, Weight, Word};
use crate::netlist::Signal;

/// Below this many bits, AND rows are the cheapest.
const NARROWEST_FOR_RADIX_4: usize = 6;

/// Takes digits off the top, by `(low + x top)^2 = low^2 + 2x low top + x^2 top^2`. Each digit
/// costs one row, as long as the bits below it.
pub(super) fn folded(builder: &mut Builder, heap: &mut Heap, product: Product, kind: Rows) {
    let (mut a, weight) = (product.a.clone(), product.weight);
    let mut open = 0;
    while kind != Rows::And && a.shape().free_bits() >= NARROWEST_FOR_RADIX_4 {
        let shape = a.shape();
        // Balanced limbs make the top two bits an odd digit, and an unsigned top bit 1 or 3.
        let balanced = kind.ripples() || kind == Rows::OddAdded;
        let limb = shape.free_bits() - 1 - usize::from(shape.signed || !balanced);
        let whole = square(&a, weight);
        let operands = Operands::begin(builder, &[whole], [Cut { limb, balanced }; 2], [2, 1]);
        let [low, top] = [[1, 0], [0, 1]].map(|point| operands.a.at(builder, &point));
        let rest = low.words[0].clone();
        let cross = operands.product(low, Some(top.clone()));
        let top_squared = operands.product(top, None);
        let cross = cross.times(weight.up(limb + 1));
        for part in [cross, top_squared.times(weight.up(2 * limb))].concat() {
            match part.b {
                _ if heap.room(part.weight) == 0 => {}
                Some(_) => kind.add(builder, heap, part),
                None => digit_squared(builder, heap, part),
            }
        }
        (a, open) = (rest, open + 1);
    }
    and_rows(builder, heap, square(&a, weight));
    (0..open).for_each(|_| builder.end_product());
}

/// One row for each bit, over the bits below it, and the bit itself as its own square.
fn and_rows(builder: &mut Builder, heap: &mut Heap, product: Product) {
    let (mut a, weight) = (product.a.clone(), product.weight);
    let width = a.bits.len();
    for top in (0..width).rev() {
        let cuts = (top > 0).then_some(top);
        let [mut slices, _] = builder.begin_product(square(&a, weight), [cuts.as_slice(), &[]]);
        let bit = &slices[slices.len() - 1];
        let rows = [(bit, 2 * top), (&slices[0], top + 1)];
        for &(factor, shift) in &rows[..slices.len()] {
            if heap.room(weight) > shift {
                and_row(builder, heap, weight.up(shift), [factor, bit]);
            }
        }
        a = slices.swap_remove(0);
    }
    (0..width).for_each(|_| builder.end_product());
}

/// The square of -3, -1, 1 or 3 is 1 or 9, which is one heap bit.
fn digit_squared(builder: &mut Builder, heap: &mut Heap, product: Product) {
    let three = match product.a.bits[..] {
        [Signal::TRUE, three] if !product.a.signed => three,
        [Signal::TRUE, low, sign] if product.a.signed => builder.logic.xor(low, sign),
        _ => return and_rows(builder, heap, product),
    };
    // For the proof, the plain rows go into a heap that is never summed, and a block then trades
    // their bits for ours.
    let weight = product.weight;
    let mut plain = Heap::new(heap.width().min(weight.shift + 8));
    and_rows(builder, &mut plain, product);
    let columns = weight.shift..plain.width();
    let old: Vec<_> = columns.map(|column| plain.items(column)).collect();
    let new: [&[Item]; 4] = [&[], &[], &[], &[Item::Bit(three ^ weight.negative)]];
    builder.trace.block(weight.shift, &old, &new);
    heap.put(Signal::TRUE, weight);
    heap.put(three, weight.up(3));
}

fn square(a: &Word, weight: Weight) -> Product<'_> {
    Product { a, b: None, weight }
}
