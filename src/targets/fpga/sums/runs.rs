//! Adds whole runs of rows in pairs, as a binary tree of chains.
//!
//! A run is some rows that chains have added one after the other. Its number is its place in the
//! tree: runs 4 and 5 are added to give run 2, which is then added to run 3.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::{ColumnBit, Columns};
use crate::netlist::Signal;
use crate::targets::fpga::chain::{Adder, LEVEL};

/// The most levels of a skewed tree, so that its numbers fit any `usize`.
const DEEPEST: i64 = 30;

impl Columns<'_> {
    /// Adds each run to its neighbour, then those sums in pairs, and so on.
    pub fn add_runs_in_pairs(&mut self) {
        while self.last_run > 0 {
            let runs: BTreeSet<_> = self.columns.iter().flatten().map(|bit| bit.run).collect();
            self.last_run /= 2;
            for bit in self.columns.iter_mut().flatten() {
                bit.run /= 2;
            }
            for &run in &runs {
                if run % 2 == 1 && runs.contains(&(run - 1)) {
                    self.add_within(run / 2);
                }
            }
        }
    }

    /// One chain across the columns in which a run has two bits.
    fn add_within(&mut self, run: usize) {
        let height = |bits: &Vec<ColumnBit>| bits.iter().filter(|bit| bit.run == run).count();
        let heights: Vec<_> = self.columns.iter().map(height).collect();
        let low = heights.iter().position(|&height| height > 1);
        let high = heights.iter().rposition(|&height| height > 0);
        let Some((low, high)) = low.zip(high) else {
            return;
        };
        let mut take = |column| {
            let bit = self.take(column, |_, bit| (bit.run == run).then_some(()));
            bit.map_or(Signal::FALSE, |bit| bit.signal)
        };
        let mut adder = Adder::new(low, Signal::FALSE);
        adder.addends = (low..=high).map(|x| [take(x), take(x)]).collect();
        adder.carry_in = take(low);
        self.add(adder, 0, run);
    }

    /// Numbers the runs anew. A carry from a low run has further to ripple, so those come nearer
    /// the root.
    pub fn skew_runs(&mut self) {
        let level = i64::from(self.fabric.architecture.columns_a_level);
        let mut spans = BTreeMap::new();
        for (column, bits) in (0..).zip(&self.columns) {
            for bit in bits.iter().filter(|bit| bit.signal.constant().is_none()) {
                let (_, arrival) = spans.entry(bit.run).or_insert((column, 0));
                *arrival = self.logic.arrival(bit.signal).max(*arrival);
            }
        }
        let in_columns =
            |&(low, time): &(i64, u32)| i64::from(time) * level / i64::from(LEVEL) - low;
        let lateness: Vec<_> = spans.values().map(in_columns).collect();
        let places = quickest_places(&lateness, level);
        let places: BTreeMap<_, _> = spans.into_keys().zip(places).collect();
        for bit in self.columns.iter_mut().flatten() {
            bit.run = places.get(&bit.run).copied().unwrap_or(0);
        }
        self.last_run = places.into_values().max().unwrap_or(0);
    }
}

/// The places of leaves, in their order, in the binary tree whose root is ready first. Each
/// `level` adds so much to a leaf's lateness.
fn quickest_places(lateness: &[i64], level: i64) -> Vec<usize> {
    let within = |deadline: i64| {
        let mut free = 0usize;
        let place = |late: &i64| {
            let size = 1 << (DEEPEST - ((deadline - late) / level).min(DEEPEST));
            free = free.next_multiple_of(size) + size;
            (free <= 1 << DEEPEST).then_some(free - size)
        };
        lateness.iter().map(place).collect()
    };
    let latest = lateness.iter().copied().max().unwrap_or(0);
    let mut deadlines = latest..=latest + DEEPEST * level;
    deadlines.find_map(within).unwrap_or_default()
}

#[test]
fn late_leaves_come_nearer_the_root() {
    let eighths = |lateness: &[i64]| -> Vec<_> {
        let places = quickest_places(lateness, 10).into_iter();
        places.map(|place| place >> (DEEPEST - 3)).collect()
    };
    assert_eq!(eighths(&[0, 0, 0, 0]), [0, 2, 4, 6]);
    assert_eq!(eighths(&[20, 10, 0, 0]), [0, 4, 6, 7]);
    assert_eq!(eighths(&[0, 0, 10]), [0, 2, 4]);
}
