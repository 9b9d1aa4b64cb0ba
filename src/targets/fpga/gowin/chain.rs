//! Chains of `ALU`, one for each bit.
//!
//! An `ALU` has a few fixed modes and no table of our own. One adds an AND of two pins to a third,
//! and another adds two pins, the second of either polarity. nextpnr puts a cell before each chain
//! that makes its first carry, so that may be any net.

use super::primitives::{ADD_OR_SUBTRACT, MULTIPLY, model};
use crate::netlist::{Gate, Net, Signal};
use crate::targets::fpga::builder::CellBuilder;
use crate::targets::fpga::chain::Slot;
use crate::targets::fpga::drivers::Drivers;
use crate::targets::fpga::family::{HardCells, Need};
use crate::targets::fpga::primitive::primitive;

#[derive(Clone, Copy)]
enum Alu {
    /// Adds the AND of the first two signals to the third.
    Multiply([Signal; 3]),
    /// Adds the first signal as it is, and the second in whichever polarity has a net.
    Add([Signal; 2]),
}

impl Alu {
    fn new(drivers: &Drivers, [x, y]: [Signal; 2]) -> Self {
        let factors = |bit: Signal| match drivers.logic.gate(bit.node()) {
            Gate::And(a, b) if !bit.is_inverted() && !drivers.is_wire(bit) => Some([a, b]),
            _ => None,
        };
        let needs_inverter = |bit| drivers.is_wire(bit) && !drivers.is_at_hand(bit);
        match (factors(x), factors(y)) {
            (_, Some([a, b])) => Self::Multiply([a, b, x]),
            (Some([a, b]), _) => Self::Multiply([a, b, y]),
            _ if needs_inverter(x) => Self::Add([y, x]),
            _ => Self::Add([x, y]),
        }
    }
}

pub(super) struct AluChain {
    bits: Vec<(Slot, Alu)>,
}

impl AluChain {
    pub fn new(drivers: &Drivers, slots: &[Slot]) -> Self {
        let bit = |&slot: &Slot| (slot, Alu::new(drivers, slot.addends));
        Self {
            bits: slots.iter().map(bit).collect(),
        }
    }
}

impl HardCells for AluChain {
    fn needs(&self) -> Vec<Need> {
        let mut needs = vec![Need::Exactly(self.bits[0].0.carry_in)];
        for &(_, alu) in &self.bits {
            match alu {
                Alu::Multiply(pins) => needs.extend(pins.map(Need::Exactly)),
                Alu::Add([x, y]) => needs.extend([Need::Exactly(x), Need::OrComplement(y)]),
            }
        }
        needs
    }

    fn build(&self, cells: &mut CellBuilder) {
        let mut carry = cells.net(self.bits[0].0.carry_in);
        for &(slot, alu) in &self.bits {
            let (mode, pins) = match alu {
                Alu::Multiply(pins) => (MULTIPLY, pins),
                Alu::Add([x, y]) => {
                    let second = cells.either(y);
                    (ADD_OR_SUBTRACT, [x, second, (second == y).into()])
                }
            };
            let kind = cells.kind("ALU", [mode, 0, 0], || {
                primitive(model, "ALU", &[("ALU_MODE", mode.to_string())])
            });
            let mut nets = cells.nets(&pins);
            nets.push(carry);
            let sum = cells.add(kind, &nets, &[Some(slot.sum), Some(slot.carry_out)]);
            cells.publish(slot.sum, sum);
            carry = Net::at(sum.index() + 1);
        }
    }
}
