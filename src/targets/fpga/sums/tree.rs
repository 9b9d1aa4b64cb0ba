//! Brings a sum down to one bit a column, by levels of chains that work side by side.

use itertools::Itertools;

use super::columns::{ColumnBit, Columns};
use crate::netlist::Signal;
use crate::targets::fpga::architecture::CarryLogic;
use crate::targets::fpga::chain::Adder;

impl Columns<'_> {
    /// Adds levels of chains until the sum is a number, and returns its bits.
    pub fn add_by_chains(mut self) -> Vec<Signal> {
        while self.halve() {}
        let only = |bits: &Vec<ColumnBit>| bits.first().map_or(Signal::FALSE, |bit| bit.signal);
        self.columns.iter().map(only).collect()
    }

    /// Adds one level of chains, which at least halves the tallest column, if any has two bits.
    fn halve(&mut self) -> bool {
        self.fold_constant();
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
            for index in 0..count - open.len() {
                let carry_in = if index < spare {
                    self.take_carry_in(&mut bits)
                } else {
                    Signal::FALSE
                };
                open.push(Adder::new(column, carry_in));
            }
            let mut take = || bits.pop().map_or(Signal::FALSE, |bit| bit.signal);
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
                let bit = std::mem::replace(&mut addends[1], Signal::FALSE);
                self.put(column, bit.into());
            }
            self.add_or_count(adder);
        }
        true
    }

    /// A chain of one column is a full adder, which two LUTs make without the ends of a chain.
    fn add_or_count(&mut self, adder: Adder) {
        let architecture = self.fabric.architecture;
        match adder.addends[..] {
            [[x, y]] if !architecture.has_double_luts && architecture.carry != CarryLogic::None => {
                let bits = [x, y, adder.carry_in]
                    .into_iter()
                    .filter(|&bit| bit != Signal::FALSE);
                self.counter_of_wires(adder.low, &bits.map(ColumnBit::from).collect_vec(), None);
            }
            _ => self.add(adder, 0, 0),
        }
    }

    /// Where only the constant keeps two numbers from being added by one chain, takes it into their bits.
    fn fold_constant(&mut self) {
        let is_one = |bit: &ColumnBit| bit.signal == Signal::TRUE;
        let words = |bits: &Vec<ColumnBit>| bits.iter().filter(|bit| !is_one(bit)).count();
        // The lowest column of a chain has a third place, for its carry.
        let above = 1 + self
            .columns
            .iter()
            .take_while(|bits| bits.len() < 2)
            .count();
        let fits =
            |columns: &[Vec<ColumnBit>]| columns.iter().skip(above).all(|bits| bits.len() <= 2);
        if self.columns.iter().any(|bits| words(bits) > 2) || fits(&self.columns) {
            return;
        }
        // By `x + 1 = !x + 2x`, the ones above a signed number become its extended sign.
        let (mut extended, mut moved) = (self.columns.clone(), None);
        for bits in extended.iter_mut().skip(above) {
            bits.extend(moved.take());
            if let (3, Some(one)) = (bits.len(), bits.iter().position(is_one)) {
                bits.remove(one);
                moved = Some(bits[1]);
                bits[1].signal = !bits[1].signal;
            }
        }
        if fits(&extended) {
            self.columns = extended;
        } else if self.fabric.architecture.has_double_luts {
            // Each of these adders has two inputs, so the chain's LUTs make them on the way.
            self.add_full_adders();
        }
    }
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
