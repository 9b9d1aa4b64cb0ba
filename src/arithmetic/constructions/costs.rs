//! The unit prices from which each construction works out its own.

use crate::arithmetic::{RowKind, Rows};
use crate::netlist::Basis;

/// What the planner takes the parts of a design to cost, in the target's own unit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Costs {
    /// Summing one more bit in a heap.
    pub heap_bit: f64,
    /// What each column of a sum costs beyond its bits, for half adders and the like.
    pub column: f64,
    /// The rows to choose from.
    pub rows: Vec<Rows>,
    /// For each kind of row: making one of its bits, and what its controls and ends cost beyond
    /// its bits. A kind that is not listed costs as much as the dearest.
    pub row: Vec<(RowKind, f64, f64)>,
    /// One bit of the ripple behind [`Rows::Odd`], and of a division by 3 less one XOR.
    pub ripple_bit: f64,
    /// How many Karatsuba or Toom steps may nest. Each one deepens the circuit.
    pub levels: u32,
    /// The inputs of a LUT, if the target has LUTs.
    pub lut_inputs: Option<usize>,
    /// The stored circuits to choose from, if the target counts their gates.
    pub stored: Option<Basis>,
}

impl Costs {
    /// Two-input gates, with heaps summed by MDFA blocks.
    pub fn gates() -> Self {
        Self {
            heap_bit: 4.5,
            column: 0.6,
            rows: vec![Rows::And, Rows::Booth, Rows::Odd, Rows::OddUnfolded],
            row: vec![
                (RowKind::And, 1.0, 2.0),
                (RowKind::Sign, 0.0, 7.0),
                (RowKind::OneOrThree, 2.0, -2.0),
                (RowKind::Odd, 3.0, -6.0),
                (RowKind::Booth, 4.0, 4.0),
                (RowKind::Recoded, 5.0, 6.0),
            ],
            // The ripple takes 2 gates a bit on an input. On a sum, as most factors of a large
            // design are, one of them is there already.
            ripple_bit: 1.0,
            levels: u32::MAX,
            lut_inputs: None,
            stored: Some(Basis::AndXor),
        }
    }

    /// AND nodes, with heaps summed by full adders. An XOR takes three.
    pub fn and_nodes() -> Self {
        Self {
            heap_bit: 7.0,
            column: 1.5,
            rows: vec![Rows::And, Rows::Recoded],
            row: vec![
                (RowKind::And, 1.0, 2.0),
                (RowKind::Sign, 3.0, 3.0),
                (RowKind::OneOrThree, 4.0, 0.0),
                (RowKind::Odd, 7.0, 3.0),
                (RowKind::Booth, 6.0, 10.0),
                (RowKind::Recoded, 5.0, -3.0),
            ],
            ripple_bit: 6.0,
            levels: u32::MAX,
            lut_inputs: None,
            stored: Some(Basis::And),
        }
    }

    /// The same prices for plans with one kind of row, and at most so many nested steps.
    pub fn only(&self, rows: Rows, levels: u32) -> Self {
        Self {
            rows: vec![rows],
            levels,
            stored: None,
            ..self.clone()
        }
    }

    /// The cost of one bit of a row, summing included, and of the row's ends.
    pub fn of_row(&self, kind: RowKind) -> (f64, f64) {
        let dearest = || self.row.iter().max_by(|x, y| x.1.total_cmp(&y.1));
        let listed = self.row.iter().find(|entry| entry.0 == kind);
        let (_, bit, ends) = listed.or_else(dearest).unwrap_or(&(RowKind::And, 0.0, 0.0));
        (bit + self.heap_bit, *ends)
    }

    /// One column of a two-operand adder.
    pub fn adder_bit(&self) -> f64 {
        self.heap_bit + self.column
    }
}
