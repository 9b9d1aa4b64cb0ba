//! The speed of a netlist of primitives.

use super::chain::LEVEL;
use super::family::{Family, PinDelay};
use crate::netlist::{Cell, Form, Netlist, PortTimes, Timer};

/// The nanoseconds in one unit of a [`PinDelay`].
const TICK: f64 = 0.01;

/// The paths through a netlist, by the delays of a family.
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

    /// The nanoseconds in one unit of the arrival times by which a family's sums take their bits.
    pub fn summing_tick(family: &dyn Family) -> f64 {
        TICK * f64::from(family.pin_delay("", "", "").delay) / f64::from(LEVEL)
    }

    /// The most LUTs on one path between ports and registers.
    pub fn levels(&self) -> u32 {
        let (netlist, delay) = (self.netlist, |cell: &Cell, pin| self.pin(cell, pin).levels);
        Timer { netlist, delay }.longest_path(&[], &[])
    }

    /// The longest such path by a rough model, which is meant to rank designs of one device.
    pub fn delay_ns(&self, times: &PortTimes) -> f64 {
        let (netlist, delay) = (self.netlist, |cell: &Cell, pin| self.pin(cell, pin).delay);
        let (arrivals, margins) = (times.arrival_ticks(TICK), times.margin_ticks(TICK));
        f64::from(Timer { netlist, delay }.longest_path(&arrivals, &margins)) / TICK.recip()
    }

    pub(super) fn pin(&self, cell: &Cell, index: usize) -> PinDelay {
        let driver = self.drivers[cell.inputs[index].index()];
        match &cell.kind.form {
            Form::Instance(x) => self.family.pin_delay(&x.module, &x.inputs[index], driver),
            _ => self.family.pin_delay("", "", driver),
        }
    }
}
