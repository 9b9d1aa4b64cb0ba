//! What a family of FPGAs must say about itself.

use super::architecture::Architecture;
use super::builder::{CellBuilder, Lut};
use super::chain::Slot;
use super::drivers::Drivers;
#[cfg(test)]
use super::placement::{Connections, Rule};
use crate::Result;
use crate::netlist::{CellKind, Form, Instance, Netlist, Register, Signal};

/// One family of FPGAs.
pub(crate) trait Family: Sync {
    /// Its name after `--target`.
    fn name(&self) -> &'static str;

    fn architecture(&self) -> &'static Architecture;

    /// How Yosys reads and synthesises it. Plain tables need none of that.
    fn yosys(&self) -> Option<&'static YosysFlow>;

    /// What a primitive computes, or `None` if we have no model of it. The proof trusts these
    /// models. Parameter values are Verilog literals.
    fn model(&self, module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>>;

    /// Why a file that has this primitive should not be used, even though our model proves it.
    fn warning(&self, _: &Instance) -> Option<&'static str> {
        None
    }

    /// What a primitive takes of the device. This knows those that Yosys writes, too.
    fn resource(&self, module: &str) -> Option<Resource>;

    /// The flip-flop for a type of register, with the data, enable and reset as its inputs.
    fn flip_flop(&self, register: Register) -> CellKind;

    /// The delay from the `pin` of a `module`, which a primitive named `driver` feeds.
    fn pin_delay(&self, module: &str, pin: &str, driver: &str) -> PinDelay;

    /// Chooses the cells and pins of a carry chain.
    fn chain(&self, drivers: &Drivers, chain: LiveChain) -> Box<dyn HardCells>;

    /// Adds the LUTs outside chains, in their order.
    fn add_luts(&self, cells: &mut CellBuilder, luts: &[Lut]) {
        luts.iter().for_each(|lut| cells.add_lut(lut));
    }

    /// The placement rules that bear on a cell, each with whether the cell keeps it.
    #[cfg(test)]
    fn rules(&self, connections: &Connections, cell: crate::netlist::Cell) -> Vec<Rule>;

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
        let dsps = netlist
            .census()
            .filter(|(kind, _)| kind.multiply_add.is_some());
        dsps.map(|(_, count)| count).sum()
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

/// A part of a device that is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resource {
    Luts(usize),
    FlipFlop,
    Dsp,
}

/// How Yosys reads and synthesises a family.
#[derive(Debug)]
pub(crate) struct YosysFlow {
    /// Yosys's simulation models. Read them with `-defer`, or it spends minutes on memories, and
    /// with `-nooverwrite`, as some versions define a module twice.
    pub models: &'static str,
    /// Verilog models that some or all versions of Yosys lack. They take the place of its own.
    pub own_models: &'static str,
    /// The flags with which the models give their delays to `sta`.
    pub timing_defines: &'static str,
    /// A techmap from primitives that have no timing arcs to some that have. `sta` would drop the
    /// paths through the former without a word. Empty if there is none.
    pub timing_map: &'static str,
    /// The command that synthesises a module without pads.
    pub synthesis: &'static str,
    /// Its flag to keep multiplications in logic. A version that infers no blocks may lack it.
    pub without_dsp: &'static str,
    /// Its flag to put them in multiplier blocks.
    pub with_dsp: &'static str,
    /// Further flags: none, and then those that often give a smaller or faster design.
    pub variants: &'static [&'static str],
}

/// The way from an input of a cell to its outputs, by a rough model that only ranks designs.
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
        Self {
            levels: 0,
            ..Self::lut(delay)
        }
    }

    /// The same, on dedicated wiring.
    pub const fn dedicated(self) -> Self {
        Self {
            is_dedicated: true,
            ..self
        }
    }
}

/// The bits of a chain up to the last whose sum is read.
#[derive(Clone, Copy)]
pub(crate) struct LiveChain<'a> {
    /// The signal that gates the second addends, where the carry cells ignore it.
    pub gate: Signal,
    pub slots: &'a [Slot],
    /// For each slot, whether its sum is read.
    pub is_read: &'a [bool],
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
