//! The rows of a product of two factors, whichever the digits.

use super::digits::{self, RowKind, Rows};
use super::multiplicand::Multiplicand;
use super::recoded;
use crate::arithmetic::{Builder, Heap, Product, Shape};

impl Rows {
    /// The kind and the shift of each row that a multiplier has below column `room`.
    pub fn layout(self, multiplier: Shape, room: usize) -> Vec<(RowKind, usize)> {
        if self.recodes(multiplier, room) {
            return recoded::layout(multiplier, room);
        }
        let digits = digits::of(self, multiplier, room).into_iter();
        digits.map(|digit| (digit.kind, digit.shift)).collect()
    }

    /// Adds the rows of a product, whose second factor gives the digits.
    pub(super) fn add(self, builder: &mut Builder, heap: &mut Heap, product: Product) {
        let multiplier = product.b.unwrap_or(product.a).shape();
        let (weight, room) = (product.weight, heap.room(product.weight));
        if self.recodes(multiplier, room) {
            return recoded::add(builder, heap, product, multiplier);
        }
        let cuts: Vec<_> = (1..multiplier.bits).collect();
        let [a, bits] = builder.begin_product(product, [&[], &cuts]);
        let digits = digits::of(self, multiplier, room);
        Multiplicand::new(&a[0], self).add_rows(builder, heap, weight, &digits, &bits);
        builder.end_product();
    }

    /// Whether an adder recodes the multiplier. One that has no pair of bits for that gets AND rows.
    fn recodes(self, multiplier: Shape, room: usize) -> bool {
        self == Self::Recoded && !recoded::paired(multiplier, room).is_empty()
    }
}
