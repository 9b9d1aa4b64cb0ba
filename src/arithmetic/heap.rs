//! The bit heap: a sum of weighted bits that has not been carried out yet.

use num_bigint::BigInt;
use num_traits::Signed;

use super::blocks::Pair;
use super::{Item, Trace, Weight};
use crate::netlist::{Logic, Signal};

/// Two bits that stand in one column, while their complements stand in another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Twins {
    pub bits: [Signal; 2],
    pub columns: [usize; 2],
}

/// The bits of one row of a product, one for each column from `low` up. The heap may hold the
/// complement of a bit, and may have given it away.
#[derive(Clone, Debug)]
pub(crate) struct HeapRow {
    pub low: usize,
    pub bits: Vec<Signal>,
}

/// A sum of bits, each worth a power of two, modulo `2^width`.
///
/// ```
/// use mulsmith::{Heap, Logic};
///
/// let mut logic = Logic::new();
/// let mut heap = Heap::new(3);
/// for bit in logic.input("a", 7) {
///     heap.add(bit, 0);
/// }
/// let ones = heap.compress(&mut logic);
/// logic.output("p", &ones);
/// assert_eq!(logic.gate_count(), 19);
/// ```
#[derive(Clone, Debug)]
pub struct Heap {
    /// The items of each column, in the order in which they were added. None is constant.
    columns: Vec<Vec<Item>>,
    /// The constant, as a count of ones for each column.
    ones: Vec<i64>,
    pub(crate) twins: Vec<Twins>,
    /// The rows that its bits came in, which a carry chain can add whole.
    pub(crate) rows: Vec<HeapRow>,
    pub(crate) purpose: Purpose,
}

/// What becomes of a heap's sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is a result of the design.
    Result,
    /// It is multiplied in rows of odd digits.
    Factor,
    Other,
}

impl Heap {
    /// An empty heap with `width` columns.
    pub fn new(width: usize) -> Self {
        Self {
            columns: vec![Vec::new(); width],
            ones: vec![0; width],
            twins: Vec::new(),
            rows: Vec::new(),
            purpose: Purpose::Other,
        }
    }

    /// Adds `bit * 2^column`. The bit may be a constant.
    pub fn add(&mut self, bit: Signal, column: usize) {
        self.put(bit, Weight::at(column));
    }

    /// Subtracts `bit * 2^column`.
    pub fn subtract(&mut self, bit: Signal, column: usize) {
        self.put(bit, -Weight::at(column));
    }

    pub(crate) fn width(&self) -> usize {
        self.columns.len()
    }

    /// The number of columns from that of `weight` up.
    pub(crate) fn room(&self, weight: Weight) -> usize {
        self.width().saturating_sub(weight.shift)
    }

    pub(crate) fn put(&mut self, bit: Signal, weight: Weight) {
        if weight.shift >= self.width() {
            return;
        }
        let bit = bit ^ weight.negative;
        self.ones[weight.shift] -= i64::from(weight.negative);
        match bit.constant() {
            Some(value) => self.ones[weight.shift] += i64::from(value),
            None => self.columns[weight.shift].push(Item::Bit(bit)),
        }
    }

    pub(crate) fn put_pair(&mut self, pair: Pair, weight: Weight) {
        let Pair { first, differ } = pair;
        if differ == Signal::FALSE {
            self.put(first, weight.up(1));
        } else if differ == Signal::TRUE {
            self.put(Signal::TRUE, weight);
        } else if let Some(value) = first.constant() {
            self.put(first, weight);
            self.put(differ ^ value, weight);
        } else if first.node() == differ.node() {
            self.put(first, weight);
            self.put(Signal::from(first != differ), weight);
        } else if weight.shift < self.width() {
            self.ones[weight.shift] -= 2 * i64::from(weight.negative);
            let first = first ^ weight.negative;
            self.columns[weight.shift].push(Item::Pair(Pair { first, differ }));
        }
    }

    /// Adds a number whose top bit counts negatively if `signed`.
    pub(crate) fn put_number(&mut self, bits: &[Signal], signed: bool, weight: Weight) {
        for (index, &bit) in bits.iter().enumerate().take(self.room(weight)) {
            let is_sign = signed && index + 1 == bits.len();
            self.put(bit, weight.up(index).negated_if(is_sign));
        }
    }

    pub(crate) fn put_constant(&mut self, value: &BigInt) {
        let sign = if value.is_negative() { -1 } else { 1 };
        let magnitude = value.magnitude();
        for (column, ones) in (0..magnitude.bits()).zip(&mut self.ones) {
            *ones += sign * i64::from(magnitude.bit(column));
        }
    }

    /// The constant part of the sum, from 0 to `2^width - 1`.
    pub(crate) fn constant(&self) -> BigInt {
        let (mut value, mut carry) = (BigInt::ZERO, 0);
        for (column, ones) in self.ones.iter().enumerate() {
            carry += ones;
            value.set_bit(column as u64, carry & 1 == 1);
            carry >>= 1;
        }
        value
    }

    pub(super) fn note_row(&mut self, weight: Weight, bits: &[Signal]) {
        let (low, bits) = (weight.shift, bits.to_vec());
        self.rows.push(HeapRow { low, bits });
    }

    pub(crate) fn items(&self, column: usize) -> &[Item] {
        &self.columns[column]
    }

    /// Undoes the [`Self::put`] of a bit that the heap holds.
    pub(super) fn withdraw(&mut self, bit: Signal, weight: Weight) {
        let item = Item::Bit(bit ^ weight.negative);
        let items = &mut self.columns[weight.shift];
        if let Some(index) = items.iter().rposition(|&other| other == item) {
            items.remove(index);
            self.ones[weight.shift] += i64::from(weight.negative);
        }
    }

    /// Takes the items that a column holds now.
    pub(crate) fn take_items(&mut self, column: usize) -> Vec<Item> {
        std::mem::take(&mut self.columns[column])
    }

    /// Takes a column's items, in their order, if `picks` says so.
    pub(super) fn take_if(
        &mut self,
        column: usize,
        mut picks: impl FnMut(Item) -> bool,
    ) -> Vec<Item> {
        let items = &mut self.columns[column];
        items.extract_if(.., |item| picks(*item)).collect()
    }

    /// Takes a column's bit of the constant, and carries the rest of its ones to the next column.
    /// Lower columns must have given theirs.
    pub(crate) fn take_one(&mut self, column: usize) -> bool {
        let ones = std::mem::take(&mut self.ones[column]);
        if let Some(next) = self.ones.get_mut(column + 1) {
            *next += ones >> 1;
        }
        ones & 1 == 1
    }

    /// Takes the items that a column holds now as single bits, at one XOR for each pair.
    pub(crate) fn take_bits(
        &mut self,
        logic: &mut Logic,
        trace: &mut Trace,
        column: usize,
    ) -> Vec<Signal> {
        let mut bits = Vec::new();
        for item in self.take_items(column) {
            match item {
                Item::Bit(bit) => bits.push(bit),
                Item::Pair(pair) => {
                    let both = [pair.first, logic.xor(pair.first, pair.differ)];
                    trace.block(column, &[&[item]], &[&both.map(Item::Bit)]);
                    bits.extend(both);
                }
            }
        }
        bits
    }
}
