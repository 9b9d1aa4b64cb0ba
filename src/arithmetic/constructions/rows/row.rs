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
    /// Bit `index` of the row extended without end.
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
        let Self {
            row,
            weight,
            columns,
            paired,
        } = self;
        // A sign bit stays, even where the low end has taken its column.
        let signed = row.signed && columns.end == row.bits.len();
        let end = columns.end.max(columns.start + usize::from(signed));
        for column in (columns.start..end).filter(|column| !paired.contains(column)) {
            heap.put(
                row.bit(column),
                weight.up(column).negated_if(signed && column + 1 == end),
            );
        }
    }
}
