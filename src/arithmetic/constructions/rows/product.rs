//! The rows of a product of two factors, whichever the digits.

use super::digits::{self, RowKind, Rows};
use super::multiplicand::digit_rows;
use super::recoded;
use crate::arithmetic::{Builder, Heap, Product, Shape, Word};

impl Rows {
    /// The kind and the shift of each row that a multiplier has below column `room`.
    pub fn layout(self, multiplier: Shape, room: usize) -> Vec<(RowKind, usize)> {
        match self {
            Self::Recoded => recoded::layout(multiplier, room),
            _ => digits::layout(self, multiplier, room),
        }
    }

    /// Adds the rows of a product whose second factor `b` gives the digits.
    pub(super) fn add(self, builder: &mut Builder, heap: &mut Heap, product: Product, b: &Word) {
        match self {
            Self::Recoded => recoded::add(builder, heap, product, b),
            _ => digit_rows(builder, heap, product, b, self),
        }
    }
}
