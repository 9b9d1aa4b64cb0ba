//! Chains of `SB_CARRY`, each with the `SB_LUT4` of its logic cell.
//!
//! A carry cell and a LUT share one logic cell only if the carry's `I0` and `I1` are the LUT's `I1`
//! and `I2`. A carry reaches nothing but the next cell's `CI` and `I3`, so it leaves by one more LUT.

use super::primitives::model;
use crate::targets::fpga::builder::CellBuilder;
use crate::targets::fpga::family::{HardCells, LiveChain, Need};
use crate::targets::fpga::primitive::primitive;

pub(super) struct SbCarryChain(pub LiveChain);

impl HardCells for SbCarryChain {
    fn needs(&self) -> Vec<Need> {
        let LiveChain { gate, slots, .. } = &self.0;
        let mut needs = vec![Need::OrComplement(*gate), Need::Exactly(slots[0].carry_in)];
        for (index, slot) in slots.iter().enumerate() {
            let has_carry = index + 1 < slots.len();
            needs.extend(slot.addends.map(match has_carry {
                true => Need::Exactly,
                false => Need::OrComplement,
            }));
        }
        needs
    }

    fn build(&self, cells: &mut CellBuilder) {
        let kind = cells.kind("SB_CARRY", [0; 3], || primitive(model, "SB_CARRY", &[]));
        let (gate, slots) = (cells.either(self.0.gate), &self.0.slots);
        let mut carry = cells.net(slots[0].carry_in);
        for (index, slot) in slots.iter().enumerate() {
            let has_carry = index + 1 < slots.len();
            let [x, y] = (slot.addends).map(|bit| if has_carry { bit } else { cells.either(bit) });
            let nets = [cells.net(gate), cells.net(x), cells.net(y), carry];
            if self.0.is_read[index] {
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
