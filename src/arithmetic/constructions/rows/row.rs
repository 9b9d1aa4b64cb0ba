//! The bits of one row: a digit times the multiplicand.
//!
//! A negative row is the complement of its magnitude, with a carry of 1 into its lowest column.

use std::ops::Range;

use crate::arithmetic::word::extended_bit;
use crate::arithmetic::{Heap, Weight};
use crate::netlist::Signal;

/// A row's value is its bits, in two's complement if `signed`, plus `carry`.
pub(super) struct Row {
    pub bits: Vec<Signal>,
    pub signed: bool,
    pub carry: Signal,
    /// `bits[0] xor carry`, which is cheaper than `bits[0]`.
    pub low_differs: Signal,
    /// Whether the digit is -3 or 3.
    pub three: Signal,
}

impl Row {
    /// Bit `index` of the row, which is sign-extended or zero-extended as far as needed.
    pub fn bit(&self, index: usize) -> Signal {
        extended_bit(&self.bits, self.signed, index)
    }
}

/// The bits of a row that are not in the heap yet: `columns`, but for those `paired`.
pub(super) struct Rest {
    pub row: Row,
    pub weight: Weight,
    pub columns: Range<usize>,
    pub paired: Range<usize>,
}

impl Rest {
    pub fn put(self, heap: &mut Heap) {
        let (row, columns) = (self.row, self.columns);
        // A sign bit stays, even where the low end has taken its column.
        let signed = row.signed && columns.end == row.bits.len();
        let end = columns.end.max(columns.start + usize::from(signed));
        for column in (columns.start..end).filter(|column| !self.paired.contains(column)) {
            let is_sign = signed && column + 1 == end;
            heap.put(row.bit(column), self.weight.up(column).negated_if(is_sign));
        }
    }
}
