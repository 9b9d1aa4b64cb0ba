//! Brings a sum down to two bits a column, by counters made of LUTs alone.

use super::columns::{ColumnBit, Columns};
use crate::arithmetic::Item;
use crate::netlist::{Logic, Signal};
use crate::targets::fpga::chain::LEVEL;
use crate::targets::fpga::cone::{self, majority};

/// The most bits that one counter takes.
const COUNTER_BITS: usize = 6;

impl Columns<'_> {
    /// Adds in threes the bits that share one LUT's pins, such as three ANDs. Their sum and carry
    /// then take two LUTs in the level where the bits alone would take three.
    pub fn merge_products(&mut self) {
        let columns: Vec<_> = (0..self.width()).map(|x| self.latest_first(x)).collect();
        for (column, mut bits) in columns.into_iter().enumerate() {
            let is_made = |bit: &mut ColumnBit| !self.fabric.is_wire(self.logic, bit.signal);
            let mut made: Vec<_> = bits.extract_if(.., is_made).collect();
            while !made.is_empty() {
                let three = made.last_chunk::<3>().copied();
                if let Some(three) = three.filter(|x| self.fit_one_lut(x)) {
                    made.truncate(made.len() - three.len());
                    self.counter_of_wires(column, &three, None);
                } else {
                    bits.extend(made.pop());
                }
            }
            self.columns[column].extend(bits);
        }
    }

    /// Adds levels of counters until no column has more than two bits.
    pub fn count_down(&mut self) {
        loop {
            let tallest = self.columns.iter().map(Vec::len).max().unwrap_or(0);
            // A level of 6:3 counters halves the height, so the targets are 2, 3, 6, 12, and so on.
            let target = match tallest {
                0..=2 => return,
                3 => 2,
                _ => 3 * tallest.div_ceil(3).next_power_of_two() / 2,
            };
            let mut waiting: Vec<_> = (0..self.width()).map(|x| self.latest_first(x)).collect();
            for column in 0..waiting.len() {
                loop {
                    let left = waiting[column].len();
                    let excess = (left + self.columns[column].len()).saturating_sub(target);
                    let count = left.min(excess + 1).min(COUNTER_BITS);
                    if count < 2 {
                        break;
                    }
                    let ones = waiting[column].split_off(left - count);
                    // Four or five bits leave a pin and room in the count for one of twice the weight.
                    let next = waiting.get_mut(column + 1);
                    let two = next.filter(|_| matches!(count, 4 | 5)).and_then(Vec::pop);
                    self.counter_of_wires(column, &ones, two);
                }
                let rest = std::mem::take(&mut waiting[column]);
                self.columns[column].extend(rest);
            }
        }
    }

    /// Adds full adders, the earliest bits first, until one chain can add what is left.
    pub fn add_full_adders(&mut self) {
        // The lowest column of the chain has a third place, for its carry.
        let (mut places, mut has_carry) = (3, false);
        for column in 0..self.columns.len() {
            // The last carry from below is kept for the chain, whose LUT can make it on the way.
            let kept = self.columns[column].pop_if(|_| has_carry);
            let free = places - usize::from(kept.is_some());
            has_carry = self.columns[column].len() > free;
            while self.columns[column].len() > free {
                let mut bits = self.latest_first(column);
                let taken = bits.split_off(bits.len() - (bits.len() - free + 1).min(3));
                self.columns[column] = bits;
                self.counter(column, &taken, None);
            }
            self.columns[column].extend(kept);
            if self.columns[column].len() > 1 {
                places = 2;
            }
        }
    }

    /// Whether one LUT has pins for all that these bits are made of.
    fn fit_one_lut(&self, bits: &[ColumnBit]) -> bool {
        let pins = self.fabric.architecture.lut_inputs;
        let joint = bits.iter().try_fold(Vec::new(), |leaves, bit| {
            let own = cone::support(self.logic, &self.fabric.wires, bit.signal, pins)?;
            Some(cone::union(&leaves, &own))
        });
        joint.is_some_and(|leaves| leaves.len() <= pins)
    }

    /// A counter whose outputs get LUTs of their own.
    pub(super) fn counter_of_wires(
        &mut self,
        column: usize,
        ones: &[ColumnBit],
        two: Option<ColumnBit>,
    ) {
        for node in self.counter(column, ones, two) {
            self.fabric.wires.grow_and_insert(node);
        }
    }

    /// Counts bits of `column`, and one of the next. Returns the new nodes among the outputs.
    fn counter(&mut self, column: usize, ones: &[ColumnBit], two: Option<ColumnBit>) -> Vec<usize> {
        let inputs = [ones, two.as_slice()].concat();
        if !self.fit_one_lut(&inputs) {
            for bit in &inputs {
                self.fabric.wires.grow_and_insert(bit.signal.node());
            }
        }
        let [ones, two] =
            [ones, two.as_slice()].map(|x| Vec::from_iter(x.iter().map(|bit| bit.signal)));

        let logic = &mut *self.logic;
        let first_node = logic.len();
        let (low, carries) = count_column(logic, &ones);
        let (middle, carries) = count_column(logic, &[carries, two.clone()].concat());
        let outputs = [low, middle, count_column(logic, &carries).0];
        let time = inputs.iter().map(|bit| logic.arrival(bit.signal)).max();
        let made = outputs.into_iter().filter(|bit| bit.node() >= first_node);
        for bit in made.clone() {
            logic.set_arrival(bit, time.unwrap_or(0) + LEVEL);
        }

        let items = |bits: &[Signal]| bits.iter().map(|&bit| bit.into()).collect::<Vec<Item>>();
        let [low, middle, high] = outputs.map(|bit| [bit.into()]);
        let inputs: [&[Item]; 2] = [&items(&ones), &items(&two)];
        self.trace.block(column, &inputs, &[&low, &middle, &high]);
        for (column, bit) in (column..).zip(outputs) {
            self.put(column, bit.into());
        }
        made.map(Signal::node).collect()
    }
}

/// The parity of `bits`, and the carries that make up the rest of their sum.
pub(super) fn count_column(logic: &mut Logic, bits: &[Signal]) -> (Signal, Vec<Signal>) {
    let Some((&(mut sum), rest)) = bits.split_first() else {
        return (Signal::FALSE, Vec::new());
    };
    let mut carries = Vec::new();
    for pair in rest.chunks(2) {
        let (x, y) = (pair[0], pair.get(1).copied().unwrap_or(Signal::FALSE));
        carries.push(majority(logic, [x, y, sum]));
        let differ = logic.xor(x, y);
        sum = logic.xor(differ, sum);
    }
    (sum, carries)
}
