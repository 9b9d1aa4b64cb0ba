//! Brings a sum down to one bit a column, by levels of chains or counters that work side by side.

use super::chain::{Adder, LEVEL, majority};
use super::columns::{ColumnBit, Columns};
use super::cone;
use crate::arithmetic::Item;
use crate::netlist::{Logic, Signal};

/// The most bits that one counter takes.
const COUNTER_BITS: usize = 6;

impl Columns<'_> {
    /// Adds one level of chains, which at least halves the tallest column, if any has two bits.
    pub fn halve(&mut self) -> bool {
        let heights: Vec<_> = self.columns.iter().map(Vec::len).collect();
        if heights.iter().all(|&height| height <= 1) {
            return false;
        }
        let mut target = 1;
        let counts = loop {
            match chains_in_columns(&heights, target) {
                Some(counts) => break counts,
                None => target *= 2,
            }
        };
        let mut room = Vec::new();
        let (mut open, mut adders): (Vec<Adder>, _) = (Vec::new(), Vec::new());
        for (column, count) in counts.into_iter().enumerate() {
            let sums = count.max(open.len());
            adders.extend(open.drain(count.min(open.len())..));
            let mut bits = self.latest_first(column);
            let spare = bits.len().saturating_sub(2 * count);
            let mut take = || bits.pop().map_or(Signal::FALSE, |bit| bit.signal);
            for index in 0..count - open.len() {
                open.push(Adder {
                    low: column,
                    carry_in: if index < spare { take() } else { Signal::FALSE },
                    addends: Vec::new(),
                    gate: None,
                });
            }
            for adder in &mut open {
                adder.addends.push([take(), take()]);
            }
            room.push(target - sums - bits.len());
            self.columns[column] = bits;
        }
        for mut adder in adders.into_iter().chain(open) {
            // A carry passes constant ones for nothing, so a later chain takes the bits beside them.
            for (index, addends) in adder.addends.iter_mut().enumerate().rev() {
                let column = adder.low + index;
                if addends[0] != Signal::TRUE || room[column] == 0 {
                    break;
                }
                room[column] -= 1;
                self.put(
                    column,
                    std::mem::replace(&mut addends[1], Signal::FALSE).into(),
                );
            }
            self.add(adder, 0, 0);
        }
        true
    }

    /// Adds each run to its neighbour, then those sums in pairs, and so on.
    pub fn add_runs_in_pairs(&mut self) {
        while self.last_run > 0 {
            self.last_run /= 2;
            self.columns
                .iter_mut()
                .flatten()
                .for_each(|bit| bit.run /= 2);
            for run in 0..=self.last_run {
                let height =
                    |bits: &Vec<ColumnBit>| bits.iter().filter(|bit| bit.run == run).count();
                let heights: Vec<_> = self.columns.iter().map(height).collect();
                let low = heights.iter().position(|&height| height > 1);
                let high = heights.iter().rposition(|&height| height > 0);
                let Some((low, high)) = low.zip(high) else {
                    continue;
                };
                let mut take = |column| {
                    let bit = self.take(column, |_, bit| (bit.run == run).then_some(()));
                    bit.map_or(Signal::FALSE, |bit| bit.signal)
                };
                let adder = Adder {
                    low,
                    addends: (low..=high).map(|x| [take(x), take(x)]).collect(),
                    carry_in: take(low),
                    gate: None,
                };
                self.add(adder, 0, run);
            }
        }
    }

    /// Adds levels of counters until no column has more than two bits.
    pub fn count_down(&mut self) {
        loop {
            let tallest = self.columns.iter().map(Vec::len).max().unwrap_or(0);
            let target = match tallest {
                0..=2 => return,
                3 => 2,
                _ => 3 * tallest.div_ceil(3).next_power_of_two() / 2,
            };
            let mut waiting: Vec<_> = (0..self.columns.len())
                .map(|column| self.latest_first(column))
                .collect();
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
                    self.counter(column, &ones, two);
                }
                let rest = std::mem::take(&mut waiting[column]);
                self.columns[column].extend(rest);
            }
        }
    }

    /// Takes the bits of a column, with those to be summed first at the end.
    fn latest_first(&mut self, column: usize) -> Vec<ColumnBit> {
        let mut bits = std::mem::take(&mut self.columns[column]);
        bits.sort_by_key(|bit| {
            let needs_inverter = self.fabric.mismatch(self.logic, bit.signal) > 0;
            let time = self.logic.arrival(bit.signal);
            std::cmp::Reverse((bit.signal != Signal::TRUE, needs_inverter, time))
        });
        bits
    }

    fn counter(&mut self, column: usize, ones: &[ColumnBit], two: Option<ColumnBit>) {
        let ones: Vec<_> = ones.iter().map(|bit| bit.signal).collect();
        let two: Vec<_> = two.iter().map(|bit| bit.signal).collect();
        let inputs = [ones.as_slice(), &two].concat();
        let (logic, wires) = (&mut *self.logic, &mut self.fabric.wires);
        let joint = inputs.iter().try_fold(Vec::new(), |leaves, &bit| {
            let own = cone::support(logic, wires, bit, COUNTER_BITS)?;
            Some(cone::union(&leaves, &own))
        });
        if joint.is_none_or(|leaves| leaves.len() > COUNTER_BITS) {
            inputs.iter().for_each(|bit| wires.insert(bit.node()));
        }

        let first_node = logic.len();
        let (low, carries) = count_column(logic, &ones);
        let (middle, carries) = count_column(logic, &[carries, two.clone()].concat());
        let outputs = [low, middle, count_column(logic, &carries).0];
        let time = inputs.iter().map(|&bit| logic.arrival(bit)).max();
        for bit in outputs.into_iter().filter(|bit| bit.node() >= first_node) {
            logic.set_arrival(bit, time.unwrap_or(0) + LEVEL);
            wires.insert(bit.node());
        }
        let items = |bits: &[Signal]| bits.iter().map(|&bit| bit.into()).collect::<Vec<Item>>();
        let [low, middle, high] = outputs.map(|bit| [bit.into()]);
        self.trace.block(
            column,
            &[&items(&ones), &items(&two)],
            &[&low, &middle, &high],
        );
        for (column, bit) in (column..).zip(outputs) {
            self.put(column, bit.into());
        }
    }
}

/// The parity of `bits`, and the carries that make up the rest of their sum.
fn count_column(logic: &mut Logic, bits: &[Signal]) -> (Signal, Vec<Signal>) {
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

/// How many chains must cross each column so that none keeps more than `target` bits, if that can
/// be. A chain goes on wherever it finds two bits, and a new one takes a third as its carry.
fn chains_in_columns(heights: &[usize], target: usize) -> Option<Vec<usize>> {
    let mut open = 0;
    let count = |&height: &usize| {
        let left = |count: usize| {
            let taken = 2 * count + count.saturating_sub(open);
            count.max(open) + height.saturating_sub(taken)
        };
        open = (open.min(height / 2)..=target).find(|&count| left(count) <= target)?;
        Some(open)
    };
    heights.iter().map(count).collect()
}
