//! The bits of a sum under way, column by column.

use crate::arithmetic::Trace;
use crate::netlist::{Logic, Signal};
use crate::targets::fpga::chain::{Adder, Fabric};

/// A bit that waits to be summed.
#[derive(Clone, Copy, Debug)]
pub(super) struct ColumnBit {
    pub signal: Signal,
    /// How many chains of this sum lie behind it.
    pub rank: u32,
    /// The run of rows whose sum it is part of. The bits that were in no row are in run 0.
    pub run: usize,
}

impl From<Signal> for ColumnBit {
    fn from(signal: Signal) -> Self {
        let (rank, run) = (0, 0);
        Self { signal, rank, run }
    }
}

/// One sum under way. A column's bit of the constant is a bit like any other.
pub(super) struct Columns<'a> {
    pub logic: &'a mut Logic,
    pub trace: &'a mut Trace,
    pub fabric: &'a mut Fabric,
    pub columns: Vec<Vec<ColumnBit>>,
    /// The number of the latest run.
    pub last_run: usize,
}

impl Columns<'_> {
    /// Builds a chain on bits that were taken out of the columns, and puts its sum bits in.
    pub fn add(&mut self, adder: Adder, rank: u32, run: usize) {
        let (low, width) = (adder.low, self.width());
        let sums = self.fabric.add(self.logic, self.trace, adder, width);
        for (column, signal) in (low..).zip(sums) {
            self.put(column, ColumnBit { signal, rank, run });
        }
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn put(&mut self, column: usize, bit: ColumnBit) {
        if let Some(bits) = self.columns.get_mut(column)
            && bit.signal != Signal::FALSE
        {
            bits.push(bit);
        }
    }

    /// Takes the bit with the least key among those that have one.
    pub fn take<K: Ord>(
        &mut self,
        column: usize,
        key: impl Fn(&Self, ColumnBit) -> Option<K>,
    ) -> Option<ColumnBit> {
        let bits = self.columns.get(column)?.iter().enumerate();
        let keyed = bits.filter_map(|(index, &bit)| Some((key(self, bit)?, index)));
        let (_, index) = keyed.min()?;
        Some(self.columns[column].remove(index))
    }

    /// Takes the bits of a column, with those to be summed first at the end.
    pub fn latest_first(&mut self, column: usize) -> Vec<ColumnBit> {
        let mut bits = std::mem::take(&mut self.columns[column]);
        bits.sort_by_key(|bit| {
            let needs_inverter = self.fabric.mismatch(self.logic, bit.signal) > 0;
            let time = self.logic.arrival(bit.signal);
            std::cmp::Reverse((bit.signal != Signal::TRUE, needs_inverter, time))
        });
        bits
    }

    /// Takes the carry input of a chain from bits in that order. A `CARRY4` reads it as it is, so
    /// there one that needs no inverter comes first.
    pub fn take_carry_in(&self, bits: &mut Vec<ColumnBit>) -> Signal {
        let time = |bit: &ColumnBit| self.logic.arrival(bit.signal);
        let first = bits.last().map_or(0, time);
        let is_upright = |bit: &ColumnBit| {
            bit.signal == Signal::TRUE
                || time(bit) == first && self.fabric.has_net(self.logic, bit.signal)
        };
        let upright = bits
            .iter()
            .rposition(is_upright)
            .filter(|_| self.fabric.architecture.has_double_luts);
        upright
            .or(bits.len().checked_sub(1))
            .map_or(Signal::FALSE, |index| bits.remove(index).signal)
    }

    pub fn take_one(&mut self, column: usize) -> Option<ColumnBit> {
        self.take(column, |_, bit| (bit.signal == Signal::TRUE).then_some(()))
    }
}
