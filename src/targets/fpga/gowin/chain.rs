//! Chains of `ALU`, one for each bit.
//!
//! An `ALU` has a few fixed modes and no table of our own. We use the one that adds `I1` to `I0`
//! while `I3` is 1, and otherwise its complement. nextpnr puts a cell before each chain that makes
//! its first carry, so that may be any net.

use super::primitives::{ADD_OR_SUBTRACT, model};
use crate::netlist::{Net, Signal};
use crate::targets::fpga::builder::CellBuilder;
use crate::targets::fpga::chain::Slot;
use crate::targets::fpga::drivers::Drivers;
use crate::targets::fpga::family::{HardCells, Need};
use crate::targets::fpga::primitive::primitive;

pub(super) struct AluChain {
    /// Each slot with its addends. The first is read as it is, and the second in whichever polarity has a net.
    bits: Vec<(Slot, [Signal; 2])>,
}

impl AluChain {
    pub fn new(drivers: &Drivers, slots: &[Slot]) -> Self {
        let needs_inverter = |bit| drivers.is_wire(bit) && !drivers.is_at_hand(bit);
        let bit = |&slot: &Slot| match slot.addends {
            [x, y] if needs_inverter(x) => (slot, [y, x]),
            addends => (slot, addends),
        };
        Self {
            bits: slots.iter().map(bit).collect(),
        }
    }
}

impl HardCells for AluChain {
    fn needs(&self) -> Vec<Need> {
        let addends = self
            .bits
            .iter()
            .flat_map(|&(_, [x, y])| [Need::Exactly(x), Need::OrComplement(y)]);
        [Need::Exactly(self.bits[0].0.carry_in)]
            .into_iter()
            .chain(addends)
            .collect()
    }

    fn build(&self, cells: &mut CellBuilder) {
        let kind = cells.kind("ALU", [0; 3], || {
            primitive(model, "ALU", &[("ALU_MODE", ADD_OR_SUBTRACT.to_string())])
        });
        let mut carry = cells.net(self.bits[0].0.carry_in);
        for &(slot, [x, y]) in &self.bits {
            let second = cells.either(y);
            let mut nets = cells.nets(&[x, second, (second == y).into()]);
            nets.push(carry);
            let sum = cells.add(kind, &nets, &[Some(slot.sum), Some(slot.carry_out)]);
            cells.publish(slot.sum, sum);
            carry = Net::at(sum.index() + 1);
        }
    }
}
