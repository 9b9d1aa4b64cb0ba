//! Chains of `CARRY4`, each bit behind a LUT.
//!
//! `S` comes only from that LUT's `O6`, and `DI` from its `O5` or from the bit's bypass pin. A
//! `CYINIT` that is not constant takes the lowest bypass pin. A bit's sum and its carry would share
//! one way out of the slice, so a carry leaves as the sum of one more bit.

use super::primitives::model;
use crate::netlist::{Net, Signal};
use crate::targets::fpga::builder::{CellBuilder, Lut};
use crate::targets::fpga::chain::Slot;
use crate::targets::fpga::cone;
use crate::targets::fpga::drivers::Drivers;
use crate::targets::fpga::family::{HardCells, Need};
use crate::targets::fpga::primitive::{hex, primitive};

/// The most inputs of a LUT whose two outputs are unrelated.
const SHARED_PINS: usize = 5;
/// The part of a table for `I5 = 0`, which is also the table of `O5`.
const LOWER_HALF: u64 = u32::MAX as u64;

struct Carry4Bit {
    slot: Slot,
    pins: Vec<Signal>,
    /// Whether the LUT makes `DI` too.
    makes_direct: bool,
}

impl Carry4Bit {
    fn new(drivers: &Drivers, mut slot: Slot, has_bypass: bool) -> Self {
        // Either addend may be `DI`. One that needs no LUT leaves `O5` for the sum.
        if slot.carry_in == Signal::TRUE
            && !drivers.is_at_hand(slot.addends[0])
            && drivers.is_at_hand(slot.addends[1])
        {
            slot.addends.reverse();
        }
        let direct = slot.addends[0];
        let on_pins = |pins: Vec<Signal>| {
            if pins.len() <= SHARED_PINS && !(has_bypass && drivers.is_at_hand(direct)) {
                return Some((pins, true));
            }
            let is_pin = pins.contains(&direct) || pins.contains(&!direct);
            if has_bypass && (is_pin || direct.constant().is_some()) {
                return Some((pins, false));
            }
            Some((with_gate_last(drivers, slot, &pins)?, true))
        };
        let mut sets = drivers.pin_sets(slot.addends, 6).into_iter();
        let (pins, makes_direct) = sets.find_map(on_pins).expect("two pins fit either way");
        Self {
            slot,
            pins,
            makes_direct,
        }
    }

    /// Whether `O5` is free to make the sum, which after a carry of 1 is the complement of `S`. Yosys's
    /// `abc9` would find that out, and put an inverter in the place of the chain's own output.
    fn makes_sum(&self) -> bool {
        self.slot.carry_in == Signal::TRUE
            && !self.makes_direct
            && self.pins.len() <= SHARED_PINS
            && self.slot.differ.constant().is_none()
    }

    /// The nets for `DI` and `S`.
    fn build(&self, cells: &mut CellBuilder) -> [Net; 2] {
        let (direct, differ) = (self.slot.addends[0], self.slot.differ);
        if self.makes_direct {
            return double_lut(cells, [direct, differ], &self.pins_at_hand(cells));
        }
        if self.makes_sum() {
            let [sum, select] =
                double_lut(cells, [self.slot.sum, differ], &self.pins_at_hand(cells));
            cells.publish(self.slot.sum, sum);
            return [cells.net(direct), select];
        }
        let select = self.select(cells, differ);
        [cells.net(direct), select]
    }

    fn pins_at_hand(&self, cells: &CellBuilder) -> Vec<Signal> {
        self.pins.iter().map(|&pin| cells.either(pin)).collect()
    }

    /// The net for `S` alone, which is to be `signal`.
    fn select(&self, cells: &mut CellBuilder, signal: Signal) -> Net {
        match signal.constant() {
            Some(_) => cells.net(signal),
            None => cells.lut(signal, &self.pins_at_hand(cells)),
        }
    }
}

/// Six pins in an order in which `DI` is `S` at `I5 = 0`, so that one LUT makes both. That is so
/// when `I5` gates the second addend, and the first does not read it.
fn with_gate_last(drivers: &Drivers, slot: Slot, pins: &[Signal]) -> Option<Vec<Signal>> {
    if pins.len() <= SHARED_PINS {
        return None;
    }
    let gates = (0..pins.len()).filter(|&index| drivers.is_at_hand(pins[index]));
    let mut orders =
        gates.map(|gate| [&pins[..gate], &pins[gate + 1..], &pins[gate..=gate]].concat());
    let is_shared = |pins: &Vec<Signal>| {
        let [direct, select] =
            [slot.addends[0], slot.differ].map(|signal| cone::table(drivers.logic, signal, pins));
        direct == select & LOWER_HALF | select << 32
    };
    orders.find(is_shared)
}

pub(super) struct Carry4Chain(Vec<Carry4Bit>);

impl Carry4Chain {
    pub fn new(drivers: &Drivers, slots: &[Slot]) -> Self {
        let has_bypass = |index| index > 0 || slots[0].carry_in.constant().is_some();
        let bit = |(index, &slot)| Carry4Bit::new(drivers, slot, has_bypass(index));
        Self(slots.iter().enumerate().map(bit).collect())
    }
}

impl HardCells for Carry4Chain {
    fn needs(&self) -> Vec<Need> {
        let mut needs = vec![Need::Exactly(self.0[0].slot.carry_in)];
        for bit in &self.0 {
            needs.extend(bit.pins.iter().map(|&pin| Need::OrComplement(pin)));
            let exact = match bit.makes_direct {
                true => bit.pins.get(SHARED_PINS).copied(),
                false => Some(bit.slot.addends[0]),
            };
            needs.extend(exact.map(Need::Exactly));
        }
        needs
    }

    fn build(&self, cells: &mut CellBuilder) {
        let kind = cells.kind("CARRY4", [0; 3], || primitive(model, "CARRY4", &[]));
        let mut entry = [Net::FALSE, cells.net(self.0[0].slot.carry_in)];
        let mut left = self.0.len();
        for group in self.0.chunks(4) {
            let (mut inputs, mut origins) = ([Net::FALSE; 10], [None; 8]);
            inputs[..2].copy_from_slice(&entry);
            for (index, bit) in group.iter().enumerate() {
                left -= 1;
                if left == 0 && cells.wants_complement(bit.slot.sum) {
                    // No carry leaves the top bit, so its LUT may invert the sum.
                    inputs[6 + index] = bit.select(cells, !bit.slot.differ);
                    origins[4 + index] = Some(!bit.slot.sum);
                    continue;
                }
                [inputs[2 + index], inputs[6 + index]] = bit.build(cells);
                origins[index] = Some(bit.slot.carry_out);
                origins[4 + index] = Some(bit.slot.sum);
            }
            let first = cells.add(kind, &inputs, &origins).index();
            for (index, &sum) in (first + 4..).zip(origins[4..].iter().flatten()) {
                cells.publish(sum, Net::at(index));
            }
            entry = [Net::at(first + 3), Net::FALSE];
        }
    }
}

/// Adds LUTs in their order. Neighbours with five inputs between them share a `LUT6_2`.
pub(super) fn add_paired_luts(cells: &mut CellBuilder, luts: &[Lut]) {
    let mut luts = luts.iter().peekable();
    while let Some(first) = luts.next() {
        let leaves_with = |second: &Lut| cone::union(&first.leaves, &second.leaves);
        let shares = |second: &&Lut| {
            !second.leaves.contains(&first.output.node())
                && leaves_with(second).len() <= SHARED_PINS
        };
        let Some(second) = luts.next_if(shares) else {
            cells.add_lut(first);
            continue;
        };
        let pins = cells.at_hand(&leaves_with(second));
        let nets = double_lut(cells, [first.output, second.output], &pins);
        cells.publish(first.output, nets[0]);
        cells.publish(second.output, nets[1]);
    }
}

/// Adds one `LUT6_2` that makes both signals, the first on `O5`.
fn double_lut(cells: &mut CellBuilder, signals: [Signal; 2], pins: &[Signal]) -> [Net; 2] {
    let [low, high] = signals.map(|signal| cone::table(cells.logic, signal, pins));
    let table = low & LOWER_HALF | high & !LOWER_HALF;
    let make = || primitive(model, "LUT6_2", &[("INIT", hex(64, table))]);
    let kind = cells.kind("LUT6_2", [table, 0, 0], make);
    let mut nets = cells.nets(pins);
    if nets.len() <= SHARED_PINS {
        nets.resize(SHARED_PINS, Net::FALSE);
        nets.push(Net::TRUE);
    }
    let first = cells.add(kind, &nets, &signals.map(Some));
    [first, Net::at(first.index() + 1)]
}
