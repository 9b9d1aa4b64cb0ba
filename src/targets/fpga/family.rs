//! What a family of FPGAs must say about itself.

use super::architecture::{Architecture, Resource, YosysFlow};
use super::builder::{CellBuilder, Lut};
use super::chain::Slot;
use super::drivers::Drivers;
use super::primitive::{Parameters, primitive};
use crate::Result;
use crate::netlist::{CellKind, Form, Instance, Net, Netlist, Register, Signal};

#[cfg(test)]
use super::placement::{Connections, Rule};

/// One family of FPGAs.
pub(crate) trait Family: Sync {
    fn architecture(&self) -> &'static Architecture;

    /// The delay from the `pin` of a `module`, which a primitive named `driver` feeds.
    fn pin_delay(&self, module: &str, pin: &str, driver: &str) -> PinDelay;

    /// A larger design has longer wires, which [`pin_delay`](Self::pin_delay) does not know. So twice
    /// the LUTs must be `2^this` times as fast: 7%, by about which placer seeds differ.
    fn size_exponent(&self) -> f64 {
        0.1
    }

    /// Chooses the cells and pins of a carry chain.
    fn chain(&self, drivers: &Drivers, chain: LiveChain) -> Box<dyn HardCells>;

    /// Why a file that has this primitive should not be used, even though our model proves it.
    fn warning(&self, _: &Instance) -> Option<&'static str> {
        None
    }

    /// What counts its logic cells, if they can be more than its LUTs.
    fn packer(&self) -> Option<Packer> {
        None
    }

    /// Adds the LUTs outside chains, in their order.
    fn add_luts(&self, cells: &mut CellBuilder, luts: &[Lut]) {
        luts.iter().for_each(|lut| cells.add_lut(lut));
    }

    // No family overrides the methods below, which only read its architecture.

    fn name(&self) -> &'static str {
        self.architecture().name
    }

    /// How Yosys reads and synthesises it. Plain tables need none of that.
    fn yosys(&self) -> Option<&'static YosysFlow> {
        self.architecture().yosys
    }

    /// What a primitive computes, if we have a model of it. Parameter values are Verilog literals.
    fn model(&self, module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>> {
        (self.architecture().models)(&Parameters { module, parameters })
    }

    fn resource(&self, module: &str) -> Option<Resource> {
        (self.architecture().resource)(module)
    }

    /// The flip-flop for a type of register, with the data, enable and reset as its inputs.
    fn flip_flop(&self, register: Register) -> CellKind {
        match self.architecture().flip_flops {
            Some(names) => primitive(self.architecture().models, names[register as usize], &[]),
            None => CellKind::of_register(register),
        }
    }

    /// The placement rules that bear on a cell, each with whether the cell keeps it.
    #[cfg(test)]
    fn rules(&self, connections: &Connections, cell: crate::netlist::Cell) -> Vec<Rule> {
        (self.architecture().rules)(connections, cell)
    }

    /// How many of the device's LUTs one such primitive takes.
    fn luts(&self, module: &str) -> usize {
        match self.resource(module) {
            Some(Resource::Luts(count)) => count,
            _ => 0,
        }
    }

    /// How many of the device's multiplier blocks one such primitive takes.
    fn dsps(&self, module: &str) -> usize {
        usize::from(self.resource(module) == Some(Resource::Dsp))
    }

    /// Whether a primitive is a flip-flop.
    fn is_register(&self, module: &str) -> bool {
        self.resource(module) == Some(Resource::FlipFlop)
    }

    /// How many of the device's multiplier blocks a netlist takes.
    fn count_dsps(&self, netlist: &Netlist) -> usize {
        let each = |kind: &CellKind| usize::from(kind.multiply_add.is_some());
        netlist.census().map(|(kind, n)| n * each(kind)).sum()
    }

    /// How many logic cells a netlist takes, if the family has a [`packer`](Self::packer).
    fn count_logic_cells(&self, netlist: &Netlist) -> Option<usize> {
        let number = |net: Net| net.constant().map_or(net.index(), |_| TIED);
        let connected = netlist.cells().filter_map(|cell| match &cell.kind.form {
            Form::Instance(instance) => Some(Connected {
                module: &instance.module,
                inputs: instance
                    .inputs
                    .iter()
                    .map(String::as_str)
                    .zip(cell.inputs.iter().copied().map(number))
                    .collect(),
                output: Some(cell.output.index()),
            }),
            _ => None,
        });
        let outputs = netlist
            .outputs()
            .iter()
            .flat_map(|port| &port.bits)
            .copied()
            .map(number);
        Some(self.packer()?(
            &Vec::from_iter(connected),
            &Vec::from_iter(outputs),
        ))
    }

    /// How many of the device's LUTs a netlist takes.
    fn count_luts(&self, netlist: &Netlist) -> usize {
        let each = |kind: &CellKind| match &kind.form {
            Form::Instance(instance) => self.luts(&instance.module),
            Form::Table { .. } => 1,
            Form::Gate(_) | Form::Register => 0,
        };
        netlist.census().map(|(kind, n)| n * each(kind)).sum()
    }
}

/// Counts the logic cells of some primitives, given the nets of the design's outputs.
pub(crate) type Packer = fn(&[Connected], &[usize]) -> usize;

/// The number of any constant net.
pub(crate) const TIED: usize = 0;

/// A primitive with the numbers of its nets, from a netlist of ours or of Yosys.
pub(crate) struct Connected<'a> {
    pub module: &'a str,
    pub inputs: Vec<(&'a str, usize)>,
    /// Its first output.
    pub output: Option<usize>,
}

impl Connected<'_> {
    /// The net on an input. One that is left open counts as tied.
    pub fn net(&self, pin: &str) -> usize {
        self.inputs
            .iter()
            .find(|input| input.0 == pin)
            .map_or(TIED, |input| input.1)
    }
}

/// The way from an input of a cell to its outputs, by a model that knows no placement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PinDelay {
    /// In units of 10 ps, with the general routing that leads to the pin.
    pub delay: u32,
    /// The LUTs on the way.
    pub levels: u32,
    /// Whether the pin is on dedicated wiring, where no register can stand.
    pub is_dedicated: bool,
}

impl PinDelay {
    /// From general routing through a LUT.
    pub const fn lut(delay: u32) -> Self {
        Self {
            delay,
            levels: 1,
            is_dedicated: false,
        }
    }

    /// From general routing through logic that is no LUT.
    pub const fn hard(delay: u32) -> Self {
        let mut pin = Self::lut(delay);
        pin.levels = 0;
        pin
    }

    /// The same, on dedicated wiring.
    pub const fn dedicated(mut self) -> Self {
        self.is_dedicated = true;
        self
    }
}

/// The bits of a chain up to the last whose sum is read.
pub(crate) struct LiveChain {
    /// The signal that gates the second addends, where the carry cells ignore it.
    pub gate: Signal,
    pub slots: Vec<Slot>,
    /// For each slot, whether its sum is read.
    pub is_read: Vec<bool>,
}

/// The cells of a chain or a multiplier block, with all their pins chosen.
pub(crate) trait HardCells {
    /// The signals on their pins.
    fn needs(&self) -> Vec<Need>;

    fn build(&self, cells: &mut CellBuilder);
}

/// A signal that a cell reads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Need {
    Exactly(Signal),
    OrComplement(Signal),
}
