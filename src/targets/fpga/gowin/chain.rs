//! Chains of `ALU`, one for each bit.
//!
//! An `ALU` has a few fixed modes and no table of our own. We use the one that adds `I1` to `I0`
//! while `I3` is 1, and otherwise its complement. nextpnr puts a cell before each chain that makes
//! its first carry, so that may be any net.

use super::primitives::{ADD_OR_SUBTRACT, model};
use crate::netlist::Net;
use crate::targets::fpga::builder::CellBuilder;
use crate::targets::fpga::chain::Slot;
use crate::targets::fpga::drivers::Drivers;
use crate::targets::fpga::family::{HardCells, Need};
use crate::targets::fpga::primitive::primitive;

/// A chain's slots. The first addend of each is read as it is, and the second in whichever
/// polarity has a net.
pub(super) struct AluChain(Vec<Slot>);

impl AluChain {
    pub fn new(drivers: &Drivers, mut slots: Vec<Slot>) -> Self {
        for Slot { addends, .. } in &mut slots {
            // An addend that would need an inverter goes second.
            if drivers.is_wire(addends[0]) && !drivers.is_at_hand(addends[0]) {
                addends.reverse();
            }
        }
        Self(slots)
    }
}

impl HardCells for AluChain {
    fn needs(&self) -> Vec<Need> {
        let mut needs = vec![Need::Exactly(self.0[0].carry_in)];
        for [x, y] in self.0.iter().map(|slot| slot.addends) {
            needs.extend([Need::Exactly(x), Need::OrComplement(y)]);
        }
        needs
    }

    fn build(&self, cells: &mut CellBuilder) {
        let mode = [("ALU_MODE", ADD_OR_SUBTRACT.to_string())];
        let kind = cells.kind("ALU", [0; 3], || primitive(model, "ALU", &mode));
        let mut carry = cells.net(self.0[0].carry_in);
        for slot in &self.0 {
            let [x, y] = slot.addends;
            let second = cells.either(y);
            let mut nets = cells.nets(&[x, second, (second == y).into()]);
            nets.push(carry);
            let sum = cells.add(kind, &nets, &[Some(slot.sum), Some(slot.carry_out)]);
            cells.publish(slot.sum, sum);
            carry = Net::at(sum.index() + 1);
        }
    }
}
