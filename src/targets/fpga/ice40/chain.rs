//! Chains of `SB_CARRY`, each with the `SB_LUT4` of its logic cell.
//!
//! A carry cell and a LUT share one logic cell only if the carry's `I0` and `I1` are the LUT's `I1`
//! and `I2`. A carry reaches nothing but the next cell's `CI` and `I3`, so it leaves by one more LUT.

use super::primitives::model;
use crate::netlist::Signal;
use crate::targets::fpga::builder::CellBuilder;
use crate::targets::fpga::chain::Slot;
use crate::targets::fpga::family::{HardCells, LiveChain, Need};
use crate::targets::fpga::primitive::primitive;

pub(super) struct SbCarryChain {
    gate: Signal,
    /// Each slot, and whether its sum is read.
    slots: Vec<(Slot, bool)>,
}

impl SbCarryChain {
    pub fn new(
        LiveChain {
            gate,
            slots,
            is_read,
        }: LiveChain,
    ) -> Self {
        let slots = slots.iter().copied().zip(is_read.iter().copied()).collect();
        Self { gate, slots }
    }
}

impl HardCells for SbCarryChain {
    fn needs(&self) -> Vec<Need> {
        let mut needs = vec![Need::OrComplement(self.gate)];
        needs.push(Need::Exactly(self.slots[0].0.carry_in));
        for (index, (slot, _)) in self.slots.iter().enumerate() {
            let has_carry = index + 1 < self.slots.len();
            needs.extend(slot.addends.map(match has_carry {
                true => Need::Exactly,
                false => Need::OrComplement,
            }));
        }
        needs
    }

    fn build(&self, cells: &mut CellBuilder) {
        let kind = cells.kind("SB_CARRY", [0; 3], || primitive(model, "SB_CARRY", &[]));
        let gate = cells.either(self.gate);
        let mut carry = cells.net(self.slots[0].0.carry_in);
        for (index, &(slot, is_read)) in self.slots.iter().enumerate() {
            let has_carry = index + 1 < self.slots.len();
            let [x, y] = (slot.addends).map(|bit| if has_carry { bit } else { cells.either(bit) });
            let nets = [cells.net(gate), cells.net(x), cells.net(y), carry];
            if is_read {
                let sum = cells.polarities(slot.sum.node())[0];
                let net = cells.lut_on(sum, &[gate, x, y, slot.carry_in], &nets);
                cells.publish(sum, net);
            }
            if has_carry {
                carry = cells.add(kind, &nets[1..], &[Some(slot.carry_out)]);
            }
        }
    }
}
