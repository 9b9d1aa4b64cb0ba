//! Fits the rows of a heap into the LUTs of chains, and adds them one by one.

use std::ops::Range;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::columns::{ColumnBit, Columns};
use crate::arithmetic::HeapRow;
use crate::netlist::{Gate, Logic, Signal};
use crate::targets::fpga::architecture::FreeRows;
use crate::targets::fpga::chain::{Adder, Fabric};
use crate::targets::fpga::cone::{self, gated};

/// One bit for each column from `low` up, all under the same controls.
#[derive(Clone, Debug)]
pub(super) struct ChainRow {
    low: usize,
    bits: Vec<Signal>,
    /// The 1 that completes a negation, if it can share the LUT of the lowest bit.
    carry: Option<Signal>,
    /// The signal that every bit is an AND with, on devices that need one.
    gate: Option<Signal>,
    /// Whether its chain must begin with a carry of 1. That is so for a subtracted row and carry
    /// cells beside the LUTs: while its gate is 0 the row is all ones, and the 1 makes that 0.
    needs_one: bool,
}

/// What the chains of these rows add by their carry inputs.
pub(super) fn carried_in(rows: &[ChainRow]) -> BigInt {
    let ones = rows.iter().filter(|row| row.needs_one);
    ones.map(|row| BigInt::from(1) << row.low).sum()
}

/// Takes the heap's `rows` out of `columns`, the lowest first, in the pieces that fit a chain.
pub(super) fn take(
    logic: &Logic,
    fabric: &Fabric,
    rows: &[HeapRow],
    columns: &mut [Vec<Signal>],
) -> Vec<ChainRow> {
    // Only bits that would need a LUT of their own gain from being made in a chain's LUT.
    let mut unmade: FxHashMap<(usize, usize), Vec<Signal>> = FxHashMap::default();
    for (column, bits) in columns.iter_mut().enumerate() {
        for bit in bits.extract_if(.., |&mut bit| !fabric.is_wire(logic, bit)) {
            unmade.entry((bit.node(), column)).or_default().push(bit);
        }
    }
    let (fitter, mut pieces) = (RowFitter { logic, fabric }, Vec::new());
    for row in rows {
        let mut start = 0;
        while start < row.bits.len() {
            let low = row.low + start;
            let places = row.bits[start..].iter().map(|bit| bit.node()).zip(low..);
            let held = |place| unmade.get(&place)?.last().copied();
            let piece = fitter.piece(low, places.clone().map_while(held));
            let length = piece.as_ref().map_or(0, |piece| piece.bits.len());
            for place in places.take(length) {
                unmade.get_mut(&place).and_then(Vec::pop);
            }
            start += length.max(1);
            pieces.extend(piece);
        }
    }
    let mut loose = Vec::from_iter(unmade);
    loose.sort_unstable();
    for ((_, column), bits) in loose {
        columns[column].extend(bits);
    }
    for piece in &mut pieces {
        fitter.extend(piece, columns);
    }
    pieces.sort_by_key(|piece| piece.low);
    pieces
}

/// Finds how much of a row the LUTs of a chain can make.
struct RowFitter<'a> {
    logic: &'a Logic,
    fabric: &'a Fabric,
}

impl RowFitter<'_> {
    /// The longest piece of at least two bits at the start of `run`.
    fn piece(&self, low: usize, mut run: impl Iterator<Item = Signal>) -> Option<ChainRow> {
        let (first, second) = (run.next()?, run.next()?);
        let mut row = ChainRow {
            low,
            bits: vec![first],
            carry: None,
            gate: None,
            needs_one: false,
        };
        match self.fabric.architecture.free_rows {
            FreeRows::None => return None,
            FreeRows::WithinLut => _ = self.support(first)?,
            FreeRows::Gated => {
                let Gate::And(x, y) = self.logic.gate(first.node()) else {
                    return None;
                };
                let is_shared = |&gate: &Signal| gated(self.logic, second, gate).is_some();
                row.gate = Some([y, x].into_iter().find(is_shared)?);
                row.needs_one = self.fabric.is_beside_luts() && first.is_inverted();
            }
        }
        let mut rest = [second].into_iter().chain(run);
        while let Some(bit) = rest.next().filter(|&bit| self.continues(&row, bit)) {
            row.bits.push(bit);
        }
        (row.bits.len() > 1).then_some(row)
    }

    fn continues(&self, row: &ChainRow, bit: Signal) -> bool {
        let last = row.bits[row.bits.len() - 1];
        let Some(gate) = row.gate else {
            let supports = self.support(last).zip(self.support(bit));
            return supports.is_some_and(|(x, y)| x.iter().any(|leaf| y.contains(leaf)));
        };
        // A chain beside the LUTs can take one bit of the other sign, at its top.
        let off = |bit| gated(self.logic, bit, gate).map(|(_, off)| off);
        off(bit).is_some() && (!self.fabric.is_beside_luts() || off(last) == off(row.bits[0]))
    }

    /// Adds the bits at both ends that are made of the row's controls alone.
    fn extend(&self, row: &mut ChainRow, columns: &mut [Vec<Signal>]) {
        if let Some(gate) = row.gate {
            let lowest = gate ^ row.bits[0].is_inverted();
            if let Some(below) = row.low.checked_sub(1)
                && let Some(index) = columns[below].iter().position(|&bit| bit == lowest)
            {
                row.bits.insert(0, columns[below].remove(index));
                row.low = below;
            }
            return;
        }
        let mut take_within = |column: usize, outer: Signal| {
            let (bits, outer) = (columns.get_mut(column)?, self.support(outer)?);
            let is_within = |inner: Vec<usize>| inner.iter().all(|leaf| outer.contains(leaf));
            let is_part = |&bit: &Signal| self.support(bit).is_some_and(is_within);
            Some(bits.remove(bits.iter().position(is_part)?))
        };
        row.carry = take_within(row.low, row.bits[0]);
        while let Some(bit) = take_within(row.low + row.bits.len(), row.bits[row.bits.len() - 1]) {
            row.bits.push(bit);
        }
    }

    /// The leaves of a bit that leaves one pin of its LUT for the other addend.
    fn support(&self, bit: Signal) -> Option<Vec<usize>> {
        let limit = self.fabric.architecture.lut_inputs - 1;
        cone::support(self.logic, &self.fabric.wires, bit, limit)
    }
}

impl Columns<'_> {
    /// Adds a row by one chain, to bits that have passed fewer than `ranks.end` chains. If under
    /// half of its columns have such a bit, the row begins a new run instead, at `ranks.start`.
    pub fn add_row(&mut self, row: &ChainRow, ranks: Range<u32>) {
        let run = ranks.end;
        let columns = row.low..row.low + row.bits.len();
        let is_open = |bit: ColumnBit| bit.rank < run && bit.signal != Signal::TRUE;
        let has_partner =
            |sum: &Self, column: usize| sum.columns[column].iter().any(|&b| is_open(b));
        let partners = columns.clone().filter(|&c| has_partner(self, c)).count();
        // In a long array, a carry that waited for the end would ripple through the whole result.
        let must_carry = row.carry.is_some() && run == u32::MAX;
        if 2 * partners < row.bits.len() && !must_carry {
            self.put(row.low, row.carry.unwrap_or(Signal::FALSE).into());
            self.put(row.low, Signal::from(row.needs_one).into());
            self.last_run += usize::from(self.columns.iter().flatten().any(|bit| bit.rank > 0));
            let (rank, run) = (ranks.start, self.last_run);
            for (column, &signal) in columns.zip(&row.bits) {
                self.put(column, ColumnBit { signal, rank, run });
            }
            return;
        }

        let gate = row.gate.filter(|_| self.fabric.is_beside_luts());
        let data = |&bit: &Signal| Some(gated(self.logic, bit, gate?)?.0);
        let votes = row.bits.iter().filter_map(data);
        let votes: i32 = votes.map(|pin| self.fabric.mismatch(self.logic, pin)).sum();
        let invert = votes > 0 || votes == 0 && row.needs_one;
        let preference = |sum: &Self, bit: ColumnBit| {
            let mismatch = || sum.fabric.mismatch(sum.logic, bit.signal ^ invert);
            is_open(bit).then(|| (mismatch(), sum.logic.arrival(bit.signal)))
        };

        let mut adder = Adder::new(row.low, row.needs_one.into());
        adder.gate = gate;
        let mut rank = 0;
        for (column, &bit) in columns.clone().zip(&row.bits) {
            let carry = row.carry.filter(|_| column == row.low).map(ColumnBit::from);
            let mut partner = carry.or_else(|| self.take(column, preference));
            if column == row.low && gate.is_none() {
                let one = self.take_one(column);
                let third = one.or_else(|| self.take(column, preference));
                rank = third.map_or(0, |third| third.rank + 1);
                adder.carry_in = third.map_or(Signal::FALSE, |third| third.signal);
            }
            // `x + 1 = !x + 2x` moves a constant into a place that would stay empty.
            let is_next_empty = columns.contains(&(column + 1)) && !has_partner(self, column + 1);
            if let Some(partner) = &mut partner
                && is_next_empty
                && self.take_one(column).is_some()
            {
                self.put(column + 1, *partner);
                partner.signal = !partner.signal;
            }
            let partner = partner.or_else(|| self.take_one(column));
            let partner = partner.unwrap_or(Signal::FALSE.into());
            rank = rank.max(partner.rank + 1);
            adder.addends.push([partner.signal, bit]);
        }
        self.add(adder, rank, self.last_run);
    }
}
