//! One carry chain: a ripple adder, built in the logic just as the device computes it.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::architecture::{Architecture, CarryLogic};
use super::cone::{self, majority};
use crate::arithmetic::{Dsp, Item, Trace};
use crate::netlist::{Gate, Logic, Signal};

/// One LUT level in the arrival times of the logic, which otherwise count gates.
pub(super) const LEVEL: u32 = 4;

/// An adder that is yet to be built.
#[derive(Clone, Debug)]
pub(super) struct Adder {
    pub low: usize,
    pub carry_in: Signal,
    /// Two bits for each column from `low` up.
    pub addends: Vec<[Signal; 2]>,
    /// For carry cells beside the LUTs: a signal that every column's second bit is an AND with.
    /// Only the LUTs read it.
    pub gate: Option<Signal>,
}

/// One bit of a chain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    /// What the carry logic adds. Where a device takes one of them as it is, that is the first.
    pub addends: [Signal; 2],
    /// Their XOR, on devices that make it in front of the carry logic.
    pub differ: Signal,
    /// The carries as they are on the wire.
    pub carry_in: Signal,
    pub carry_out: Signal,
    pub sum: Signal,
}

#[derive(Clone, Debug)]
pub(super) struct Chain {
    /// All that the chain reads lies before this node of the logic.
    pub first_node: usize,
    pub gate: Signal,
    pub slots: Vec<Slot>,
}

/// The parts of a design's logic that are already given to chains, blocks and nets.
pub(crate) struct Fabric {
    pub(super) architecture: &'static Architecture,
    /// In the order of their nodes.
    pub(super) chains: Vec<Chain>,
    /// The multiplier blocks, in the order of their nodes.
    pub(super) dsps: Vec<Dsp>,
    /// The nodes that get a net whatever the LUT mapper does. No LUT gains by looking behind them.
    pub(super) wires: FixedBitSet,
    /// For carry cells beside the LUTs: the polarity in which a node is known to be needed.
    phases: FxHashMap<usize, Signal>,
}

impl Adder {
    /// An adder with no columns yet, and no gate.
    pub fn new(low: usize, carry_in: Signal) -> Self {
        Self {
            low,
            carry_in,
            addends: Vec::new(),
            gate: None,
        }
    }
}

impl Fabric {
    pub fn new(architecture: &'static Architecture) -> Self {
        Self {
            architecture,
            chains: Vec::new(),
            dsps: Vec::new(),
            wires: FixedBitSet::default(),
            phases: FxHashMap::default(),
        }
    }

    pub fn dsp_count(&self) -> usize {
        self.dsps.len()
    }

    pub(super) fn is_beside_luts(&self) -> bool {
        self.architecture.carry == CarryLogic::BesideLut
    }

    fn has_carry_logic(&self) -> bool {
        self.architecture.carry != CarryLogic::None
    }

    /// Whether the signal or its complement is an input or a wire, and so needs no further LUT.
    pub(super) fn is_wire(&self, logic: &Logic, signal: Signal) -> bool {
        self.wires.contains(signal.node()) || logic.gate(signal.node()) == Gate::Source
    }

    /// The same for just this polarity.
    pub(super) fn has_net(&self, logic: &Logic, signal: Signal) -> bool {
        let node = signal.node();
        if logic.gate(node) == Gate::Source {
            return !signal.is_inverted();
        }
        let earlier = self.chains.partition_point(|x| x.first_node <= node);
        let slots = self.chains[..earlier].last().map_or(&[][..], |x| &x.slots);
        let is_upright = self.is_beside_luts() || slots.iter().all(|slot| slot.sum != !signal);
        self.wires.contains(node) && is_upright && self.mismatch(logic, signal) <= 0
    }

    /// How well a signal suits a carry cell's pin: -1 if it is there in that polarity, 1 if it
    /// would take an inverter, and 0 if its LUT can still give either.
    pub(super) fn mismatch(&self, logic: &Logic, pin: Signal) -> i32 {
        if !self.is_beside_luts() || pin.constant().is_some() {
            return 0;
        }
        let is_input = logic.gate(pin.node()) == Gate::Source;
        let phase = self.phases.get(&pin.node()).copied();
        match is_input.then_some(pin.plain()).or(phase) {
            Some(phase) if phase == pin => -1,
            Some(_) => 1,
            None => 0,
        }
    }

    pub(super) fn fix_phase(&mut self, signal: Signal) {
        if self.is_beside_luts() {
            self.phases.entry(signal.node()).or_insert(signal);
        }
    }

    /// Builds an adder, and returns its sum bits from column `low` up, but none from `width` up.
    pub(super) fn add(
        &mut self,
        logic: &mut Logic,
        trace: &mut Trace,
        mut adder: Adder,
        width: usize,
    ) -> Vec<Signal> {
        if adder.gate.is_none() {
            self.merge_twins(logic, trace, &mut adder);
        }
        let (first_node, adder) = (logic.len(), &adder);
        let (mut slots, carries) = match self.architecture.carry {
            CarryLogic::BesideLut => self.beside_luts(logic, adder),
            CarryLogic::BehindLut | CarryLogic::None => self.behind_luts(logic, adder),
        };
        let (mut time, mut sums) = (logic.arrival(adder.carry_in), Vec::new());
        slots.truncate(width - adder.low);
        for (index, slot) in slots.iter().enumerate() {
            if let Some(&[x, y]) = adder.addends.get(index) {
                let inputs = [x, y, carries[index]];
                trace.adder(adder.low + index, &inputs, slot.sum, carries[index + 1]);
                time = time.max(logic.arrival(x)).max(logic.arrival(y));
            }
            if slot.sum.node() >= first_node {
                logic.set_arrival(slot.sum, time + LEVEL);
                self.wires.grow_and_insert(slot.sum.node());
                time += LEVEL * u32::from(!self.has_carry_logic());
            }
            sums.push(slot.sum);
        }
        if self.has_carry_logic() {
            let is_folded = |slot: &&Slot| slot.sum.max(slot.carry_out).node() < first_node;
            slots.drain(..slots.iter().take_while(is_folded).count());
            self.chains.push(Chain {
                first_node,
                gate: adder.gate.unwrap_or(Signal::FALSE),
                slots,
            });
        }
        sums
    }

    /// Simplifies each column whose two addends are always equal or always differ, as at the tops
    /// of rows.
    fn merge_twins(&self, logic: &Logic, trace: &mut Trace, adder: &mut Adder) {
        for (column, addends) in (adder.low..).zip(&mut adder.addends) {
            let merged = match cone::always_differ(logic, &self.wires, *addends) {
                Some(true) => [Signal::FALSE, Signal::TRUE],
                Some(false) => [addends[0]; 2],
                None => continue,
            };
            let [old, new] = [*addends, merged].map(|bits| bits.map(Item::Bit));
            trace.block(column, &[&old], &[&new]);
            *addends = merged;
        }
    }

    /// The slots where a LUT makes `x ^ y`, and the carry into each. The last one lets the carry out.
    fn behind_luts(&self, logic: &mut Logic, adder: &Adder) -> (Vec<Slot>, Vec<Signal>) {
        let mut carry_in = adder.carry_in;
        let slot = |&(mut addends): &[Signal; 2]| {
            addends.sort_by_key(|&bit| {
                let is_made = !self.is_wire(logic, bit);
                let may_be_gated = self.architecture.has_double_luts
                    && is_made
                    && cone::support(logic, &self.wires, bit, 2).is_some();
                (bit.constant().is_none(), is_made, may_be_gated)
            });
            let differ = logic.xor(addends[0], addends[1]);
            let sum = logic.xor(differ, carry_in);
            // Where the bits differ, the carry is the complement of the sum.
            let is_recovered = !self.has_carry_logic() && carry_in != adder.carry_in;
            let passed = if is_recovered { !sum } else { carry_in };
            let carry_out = logic.mux(differ, passed, addends[0]);
            Slot {
                addends,
                differ,
                carry_in: std::mem::replace(&mut carry_in, carry_out),
                carry_out,
                sum,
            }
        };
        let columns = adder.addends.iter().chain([&[Signal::FALSE; 2]]);
        let slots: Vec<_> = columns.map(slot).collect();
        let carries = slots.iter().map(|slot| slot.carry_in).collect();
        (slots, carries)
    }

    /// The slots where the carry cells read their bits directly, and the true carry into each.
    ///
    /// The cells add as if the gate were 1, and the LUTs ignore them while it is 0. A full adder
    /// is self-dual, so the cells may work on complements throughout.
    fn beside_luts(&mut self, logic: &mut Logic, adder: &Adder) -> (Vec<Slot>, Vec<Signal>) {
        let gate = adder.gate.unwrap_or(Signal::TRUE);
        let split = |&[x, y]: &[Signal; 2]| {
            let parts = adder.gate.and_then(|gate| cone::gated(logic, y, gate));
            parts.map_or(([x, y], y), |(data, off)| ([x, data], off.into()))
        };
        let columns: Vec<_> = adder.addends.iter().map(split).collect();
        let pins = || columns.iter().flat_map(|column| column.0);
        let votes = pins().chain([adder.carry_in]);
        let invert = votes.map(|pin| self.mismatch(logic, pin)).sum::<i32>() > 0;
        for pin in pins().chain([adder.carry_in]) {
            self.fix_phase(pin ^ invert);
        }

        let (mut on, mut off) = (adder.carry_in, adder.carry_in);
        let (mut slots, mut carries) = (Vec::new(), vec![adder.carry_in]);
        for (&[x, y], &(pins, y_off)) in adder.addends.iter().zip(&columns) {
            let differ = logic.xor(x, y);
            let sum = logic.xor(differ, carries[slots.len()]);
            let carry_in = on ^ invert;
            // This order of operands makes new gates. Gates shared with older logic would hide the
            // carry cell's pins from the proof.
            on = majority(logic, [pins[0], on, pins[1]]);
            if adder.gate.is_some() {
                off = majority(logic, [x, y_off, off]);
            }
            carries.push(adder.gate.map_or(on, |gate| logic.mux(gate, on, off)));
            slots.push(Slot {
                addends: pins.map(|pin| pin ^ invert),
                differ,
                carry_in,
                carry_out: on ^ invert,
                sum,
            });
        }
        let off = if adder.gate.is_some() { off } else { gate };
        let off = off.constant().map_or(off, |_| Signal::FALSE);
        slots.push(Slot {
            addends: [off, Signal::FALSE],
            differ: Signal::FALSE,
            carry_in: on ^ invert,
            carry_out: Signal::FALSE,
            sum: carries[carries.len() - 1],
        });
        (slots, carries)
    }
}
