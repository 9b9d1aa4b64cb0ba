//! The speed of a netlist of primitives.

use super::family::{Family, PinDelay};
use crate::netlist::{Cell, Form, Netlist};

/// The paths through a netlist.
pub(crate) struct Paths<'a> {
    family: &'a dyn Family,
    netlist: &'a Netlist,
    /// For each net, the name of the primitive that drives it.
    drivers: Vec<&'a str>,
}

impl<'a> Paths<'a> {
    pub fn new(family: &'a dyn Family, netlist: &'a Netlist) -> Self {
        let mut drivers = vec![""; netlist.net_count()];
        for cell in netlist.cells() {
            if let Form::Instance(instance) = &cell.kind.form {
                cell.outputs()
                    .for_each(|net| drivers[net.index()] = &instance.module);
            }
        }
        Self {
            family,
            netlist,
            drivers,
        }
    }

    /// The most LUTs on one path between ports and registers.
    pub fn levels(&self) -> u32 {
        self.longest(|pin| pin.levels)
    }

    /// The longest such path by a rough model, which is meant to rank designs of one device.
    pub fn delay_ns(&self) -> f64 {
        f64::from(self.longest(|pin| pin.delay)) / 100.0
    }

    pub(super) fn pin(&self, cell: &Cell, index: usize) -> PinDelay {
        let driver = self.drivers[cell.inputs[index].index()];
        match &cell.kind.form {
            Form::Instance(x) => self.family.pin_delay(&x.module, &x.inputs[index], driver),
            _ => self.family.pin_delay("", "", driver),
        }
    }

    fn longest(&self, weight: impl Fn(PinDelay) -> u32) -> u32 {
        let mut times = vec![0; self.netlist.net_count()];
        let mut longest = 0;
        for cell in self.netlist.cells() {
            // The register of a multiplier block stands behind its logic.
            if cell.kind.is_flip_flop() {
                continue;
            }
            let pins = cell.inputs.iter().enumerate();
            let pins = pins.filter(|(_, net)| net.constant().is_none());
            let time = pins.map(|(pin, net)| times[net.index()] + weight(self.pin(&cell, pin)));
            let time = time.max().unwrap_or(0);
            longest = longest.max(time);
            if !cell.kind.is_register() {
                cell.outputs().for_each(|net| times[net.index()] = time);
            }
        }
        longest
    }
}
