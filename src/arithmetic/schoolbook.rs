//! A product as the sum of the products of its parts.

use super::builder::{Builder, Multiply, Product};
use super::heap::Heap;
use super::limbs::Cut;
use super::pointwise::Operands;

/// `ab = a0 b + x a1 b`, or `a^2 = a0^2 + 2x a0 a1 + x^2 a1^2`. No gates of its own.
///
/// It brings lopsided and truncated products into shapes that suit the other constructions.
pub(crate) fn schoolbook(
    builder: &mut Builder,
    heap: &mut Heap,
    products: &[Product],
    cut: Cut,
    multiply: Multiply,
) {
    const HALVES: [[i32; 2]; 2] = [[1, 0], [0, 1]];
    let operands = Operands::begin(builder, products, [cut; 2], [2, 1]);
    let k = cut.limb;
    let parts: &[_] = match operands.b {
        Some(_) => &[(0, None, 0), (1, None, k)],
        None => &[(0, None, 0), (0, Some(1), k + 1), (1, None, 2 * k)],
    };
    for &(half, other_half, shift) in parts {
        let a = operands.a.at(builder, &HALVES[half]);
        let b = match &operands.b {
            Some(b) => Some(b.at(builder, &[1])),
            None => other_half.map(|half: usize| operands.a.at(builder, &HALVES[half])),
        };
        let part = operands.product(a, b);
        part.add_to(builder, heap, products[0].weight.up(shift), multiply);
    }
    builder.end_product();
}
