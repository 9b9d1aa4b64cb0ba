//! Pipelines of a device's flip-flops.

use super::family::Family;
use super::timing::Paths;
use crate::netlist::{Cell, CellKind, FlipFlops, Glue, Net, Netlist, Register};
use crate::targets::Mapped;
use crate::targets::cuts::{VARIABLES, compose};
use crate::targets::pipeline::{Pin, Pipeline};

/// `mapped` in stages. No chain is cut.
pub(crate) fn pipeline(family: &dyn Family, mapped: &Mapped, pipeline: Pipeline) -> Mapped {
    let paths = Paths::new(family, &mapped.netlist);
    let pin = |cell: &Cell, index| {
        let pin = paths.pin(cell, index);
        Pin {
            delay: pin.delay,
            is_glued: pin.is_dedicated,
        }
    };
    pipeline.build(mapped, &pin, &Registers(family))
}

struct Registers<'a>(&'a dyn Family);

impl FlipFlops for Registers<'_> {
    fn flip_flop(&self, register: Register) -> Option<CellKind> {
        Some(self.0.flip_flop(register))
    }

    fn glue(&self, netlist: &mut Netlist, glue: Glue, inputs: &[Net]) -> Net {
        let (count, table) = glue.table();
        let lut = (self.0.architecture().lut)(count, compose(table, &VARIABLES[..count]));
        let mut nets = inputs.to_vec();
        nets.resize(lut.input_count(), Net::FALSE);
        let kind = netlist.kind(lut);
        netlist.add(kind, &nets)
    }
}
