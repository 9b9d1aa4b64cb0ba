//! The bits of one row: a digit times the multiplicand.
//!
//! A negative row is the complement of its magnitude, with a carry of 1 into its lowest column.

use std::ops::Range;

use super::Rows;
use super::digits::{Digit, RowKind};
use super::ends::{Ends, pair_rows};
use crate::arithmetic::trace::Case;
use crate::arithmetic::triple::Triple;
use crate::arithmetic::word::extended_bit;
use crate::arithmetic::{Builder, Heap, Weight, Word};
use crate::netlist::{Logic, Signal};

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
    fn put(self, heap: &mut Heap) {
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

/// The factor that every row is a multiple of.
pub(super) struct Multiplicand<'w> {
    a: &'w Word,
    rows: Rows,
    triple: Option<Triple>,
}

impl<'w> Multiplicand<'w> {
    pub fn new(a: &'w Word, rows: Rows) -> Self {
        Self {
            a,
            rows,
            triple: None,
        }
    }

    /// Adds the row of each digit. `controls` are the multiplier's bits.
    pub fn add_rows(
        &mut self,
        builder: &mut Builder,
        heap: &mut Heap,
        product: Weight,
        digits: &[Digit],
        controls: &[Word],
    ) {
        if digits
            .iter()
            .any(|digit| matches!(digit.kind, RowKind::OneOrThree | RowKind::Odd))
        {
            let triple = if self.rows.ripples() {
                Triple::rippled
            } else {
                Triple::added
            };
            self.triple = Some(triple(builder, self.a, heap.room(product)));
        }
        let (a, pairs) = (self.a, builder.reducer.takes_pairs());
        let mut waiting = None;
        let kind_at = |index: Option<usize>| Some(digits.get(index?)?.kind);
        for (index, digit) in digits.iter().enumerate() {
            let weight = digit.weight(product);
            let signals = digit.controls.map(|control| control.signal(controls));
            let row = self.row(&mut builder.logic, digit.kind, signals, heap.room(weight));
            self.note(builder, weight, digit, controls, &row);
            heap.note_row(weight, &row.bits);

            let mut rest = Rest {
                columns: 0..row.bits.len(),
                paired: 0..0,
                row,
                weight,
            };
            let kinds = [index.checked_sub(1), Some(index), Some(index + 1)].map(kind_at);
            if !pairs || a.bits.len() <= 2 {
                heap.put(rest.row.carry, weight);
                rest.put(heap);
                continue;
            }
            let mut ends = Ends {
                builder,
                heap,
                a,
                row: &rest.row,
                weight,
            };
            rest.columns.start = ends.low(
                if self.rows == Rows::OddUnfolded {
                    [None; 3]
                } else {
                    kinds
                },
                signals,
            );
            if let Some(triple) = self.triple.as_ref().filter(|_| self.rows.ripples()) {
                rest.columns.end = ends.top(digit.kind, triple);
            }
            if kinds[1..] == [Some(RowKind::Sign), Some(RowKind::Odd)] {
                waiting = Some(rest);
                continue;
            }
            if let Some((mut sign_row, triple)) = waiting.take().zip(self.triple.as_ref()) {
                pair_rows(builder, heap, (a, triple), [&mut sign_row, &mut rest]);
                sign_row.put(heap);
            }
            rest.put(heap);
        }
    }

    fn row(&self, logic: &mut Logic, kind: RowKind, [x, y, z]: [Signal; 3], room: usize) -> Row {
        let a = self.a;
        let longest = self
            .triple
            .as_ref()
            .map_or(0, |triple| triple.word.bits.len());
        let d = |j| {
            self.triple
                .as_ref()
                .map_or(Signal::FALSE, |triple| triple.difference(j))
        };
        let width = match kind {
            RowKind::And | RowKind::Sign => a.bits.len(),
            RowKind::Booth | RowKind::Recoded => a.bits.len() + 1,
            RowKind::OneOrThree | RowKind::Odd => longest.max(a.bits.len()),
        };
        let signed = a.signed || !matches!(kind, RowKind::And | RowKind::OneOrThree);
        let columns = 0..(width + usize::from(signed && !a.signed)).min(room);
        let (mut carry, mut low_differs, mut three) = (Signal::FALSE, a.bit(0), Signal::FALSE);
        let bits = match kind {
            RowKind::And => columns.map(|j| logic.and(a.bit(j), x)).collect(),
            RowKind::Sign => {
                carry = x;
                columns.map(|j| logic.xor(a.bit(j), x)).collect()
            }
            RowKind::OneOrThree | RowKind::Odd => {
                (three, carry) = if kind == RowKind::Odd {
                    (!logic.xor(x, y), !x)
                } else {
                    (x, carry)
                };
                let bit = |j| {
                    if j == 1 && kind == RowKind::Odd && a.bit(0) == Signal::TRUE {
                        return logic.xor(a.bit(1), y);
                    }
                    let once = logic.xor(a.bit(j), carry);
                    let thrice_differs = logic.and(three, d(j));
                    logic.xor(once, thrice_differs)
                };
                columns.map(bit).collect()
            }
            // Recoded rows have a module of their own.
            RowKind::Booth | RowKind::Recoded => {
                let one = logic.xor(y, z);
                let two = if z == Signal::FALSE {
                    logic.and(x, !y)
                } else {
                    logic.table(0x18, &[z, y, x])
                };
                let nonzero = if z == Signal::FALSE {
                    logic.or(x, y)
                } else {
                    logic.or(one, two)
                };
                let both = logic.and(y, z);
                (carry, low_differs) = (logic.and(x, !both), logic.and(a.bit(0), one));
                let mut below = x;
                let bit = |j| {
                    let here = logic.xor(a.bit(j), x);
                    let doubled = std::mem::replace(&mut below, here);
                    if here == doubled {
                        return if here == x {
                            carry
                        } else {
                            logic.and(here, nonzero)
                        };
                    }
                    let (once, twice) = (logic.and(here, one), logic.and(doubled, two));
                    logic.or(once, twice)
                };
                columns.map(bit).collect()
            }
        };
        let mut row = Row {
            bits,
            signed,
            carry,
            low_differs,
            three,
        };
        while row.signed && matches!(row.bits[..], [.., below, top] if below == top) {
            row.bits.pop();
        }
        row
    }

    /// Notes the row with the multiple that it is under each value of its controls.
    fn note(&self, builder: &mut Builder, weight: Weight, digit: &Digit, bits: &[Word], row: &Row) {
        let mut used: Vec<_> = digit
            .controls
            .iter()
            .filter_map(|control| control.bit)
            .collect();
        used.dedup();
        let case = |values: usize| -> Case {
            let value = |bit| {
                used.iter()
                    .position(|&used| Some(used) == bit)
                    .is_some_and(|i| values >> i & 1 == 1)
            };
            let factor = digit.kind.digit(
                digit
                    .controls
                    .map(|c| i32::from(value(c.bit) != c.inverted)),
            );
            let (shift, word) = match factor.abs() {
                0 => return None,
                3 => (0, &self.triple.as_ref()?.word),
                magnitude => (magnitude as usize - 1, self.a),
            };
            Some((Weight::at(shift).negated_if(factor < 0), word.id))
        };
        let cases: Vec<_> = (0..1 << used.len()).map(case).collect();
        let ids: Vec<_> = used.iter().map(|&bit| bits[bit].id).collect();
        builder
            .trace
            .row(weight, &ids, &cases, row.carry, (&row.bits, row.signed));
    }
}
