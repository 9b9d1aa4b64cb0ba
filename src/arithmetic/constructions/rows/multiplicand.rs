//! The gates of the rows: each digit times the multiplicand.

use itertools::Itertools;

use super::digits::{Control, Digit, RowKind, Rows};
use super::ends::{Ends, ThirdColumn, pair_rows};
use super::row::{Rest, Row};
use crate::arithmetic::constructions::triple::Triple;
use crate::arithmetic::trace::Case;
use crate::arithmetic::{Builder, Heap, Weight, Word};
use crate::netlist::{Logic, Signal};

/// The truth table of whether a Booth digit is 2 or -2: its bits are 011 or 100.
const BOOTH_TWO: u64 = 0b0001_1000;

/// Adds `a * bit` for a one-bit word, with the weight `at`.
pub(super) fn and_row(builder: &mut Builder, heap: &mut Heap, at: Weight, [a, bit]: [&Word; 2]) {
    let digit = Digit::and(Control::plain(0), 0, bit.signed);
    let controls = std::slice::from_ref(bit);
    Multiplicand::new(a, Rows::And).add_rows(builder, heap, at, &[digit], controls);
}

/// The factor that every row is a multiple of.
pub(super) struct Multiplicand<'w> {
    a: &'w Word,
    rows: Rows,
    triple: Option<Triple>,
}

impl<'w> Multiplicand<'w> {
    pub fn new(a: &'w Word, rows: Rows) -> Self {
        let triple = None;
        Self { a, rows, triple }
    }

    /// Adds the row of each digit. `controls` are the multiplier's bits.
    pub fn add_rows(
        mut self,
        builder: &mut Builder,
        heap: &mut Heap,
        product: Weight,
        digits: &[Digit],
        controls: &[Word],
    ) {
        let (a, rows, pairs) = (self.a, self.rows, builder.reducer.takes_pairs());
        if digits.iter().any(|digit| digit.kind.needs_triple()) {
            self.triple = Some(match rows.ripples() {
                true => Triple::rippled(builder, a, heap.room(product)),
                false => Triple::added(builder, a, heap.room(product)),
            });
        }
        let triple = self.triple.as_ref();
        let odd_rows = digits.iter().filter(|x| x.kind == RowKind::Odd).count();
        let folded = triple.filter(|_| builder.reducer.folds_third_column());
        let third_column = folded.and_then(|x| ThirdColumn::of(&mut builder.logic, a, x, odd_rows));
        // A row of the digit 1 or -1 waits for the odd row above it, to be paired with it.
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
                third_column,
            };
            let is_folded = rows != Rows::OddUnfolded;
            rest.columns.start = ends.low(if is_folded { kinds } else { [None; 3] }, signals);
            if let Some(triple) = triple.filter(|_| rows.ripples()) {
                rest.columns.end = ends.top(digit.kind, triple);
            }
            if kinds[1..] == [Some(RowKind::Sign), Some(RowKind::Odd)] {
                waiting = Some(rest);
                continue;
            }
            if let Some((mut sign_row, triple)) = waiting.take().zip(triple) {
                pair_rows(builder, heap, (a, triple), [&mut sign_row, &mut rest]);
                sign_row.put(heap);
            }
            rest.put(heap);
        }
    }

    /// Builds the gates of one row, as far as `room` columns. `x`, `y` and `z` are its controls.
    fn row(&self, logic: &mut Logic, kind: RowKind, [x, y, z]: [Signal; 3], room: usize) -> Row {
        let (a, triple) = (self.a, self.triple.as_ref());
        let longest = triple.map_or(0, |triple| triple.word.bits.len());
        let d = |j| triple.map_or(Signal::FALSE, |triple| triple.difference(j));
        let width = match kind {
            RowKind::And | RowKind::Sign => a.bits.len(),
            RowKind::Booth | RowKind::Recoded => a.bits.len() + 1,
            RowKind::OneOrThree | RowKind::Odd => longest.max(a.bits.len()),
        };
        let signed = a.signed || !matches!(kind, RowKind::And | RowKind::OneOrThree);
        let columns = 0..(width + usize::from(signed && !a.signed)).min(room);
        let (mut carry, mut low_differs, mut three) = (Signal::FALSE, a.bit(0), Signal::FALSE);
        let mut bits: Vec<_> = match kind {
            RowKind::And => columns.map(|j| logic.and(a.bit(j), x)).collect(),
            RowKind::Sign => {
                carry = x;
                columns.map(|j| logic.xor(a.bit(j), x)).collect()
            }
            RowKind::OneOrThree | RowKind::Odd => {
                (three, carry) = match kind {
                    RowKind::Odd => (!logic.difference(x, y), !x),
                    _ => (x, carry),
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
                let one = logic.difference(y, z);
                let (two, nonzero) = if z == Signal::FALSE {
                    (logic.and(x, !y), logic.or(x, y))
                } else {
                    let two = logic.table(BOOTH_TWO, &[z, y, x]);
                    (two, logic.or(one, two))
                };
                let both = logic.and(y, z);
                (carry, low_differs) = (logic.and(x, !both), logic.and(a.bit(0), one));
                let mut below = x;
                let bit = |j| {
                    let here = logic.xor(a.bit(j), x);
                    let doubled = std::mem::replace(&mut below, here);
                    // The two are equal beyond the ends of `a`, where fewer gates will do.
                    if here == doubled && here == x {
                        return carry;
                    } else if here == doubled {
                        return logic.and(here, nonzero);
                    }
                    let (once, twice) = (logic.and(here, one), logic.and(doubled, two));
                    logic.or(once, twice)
                };
                columns.map(bit).collect()
            }
        };
        while signed && matches!(bits[..], [.., below, top] if below == top) {
            bits.pop();
        }
        Row {
            bits,
            signed,
            carry,
            low_differs,
            three,
        }
    }

    /// Notes the row with the multiple that it is under each value of its controls.
    fn note(&self, builder: &mut Builder, weight: Weight, digit: &Digit, bits: &[Word], row: &Row) {
        let used = digit.controls.iter().filter_map(|control| control.bit);
        let used = used.dedup().collect_vec();
        let case = |values: usize| -> Case {
            let value = |control: Control| {
                let place = used.iter().position(|&bit| Some(bit) == control.bit);
                i32::from(place.is_some_and(|i| values >> i & 1 == 1) != control.inverted)
            };
            let factor = digit.kind.digit(digit.controls.map(value));
            let (shift, word) = match factor.abs() {
                0 => return None,
                3 => (0, &self.triple.as_ref()?.word),
                magnitude => (magnitude as usize - 1, self.a),
            };
            Some((Weight::at(shift).negated_if(factor < 0), word.id))
        };
        let cases: Vec<_> = (0..1 << used.len()).map(case).collect();
        let ids: Vec<_> = used.iter().map(|&bit| bits[bit].id).collect();
        let number = (&row.bits[..], row.signed);
        builder.trace.row(weight, &ids, &cases, row.carry, number);
    }
}
