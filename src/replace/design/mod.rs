//! A user's design in Yosys's RTLIL, and the ways to look at it and to edit it.

mod buffers;
mod cutout;
mod gates;
mod graph;
mod hierarchy;
mod loops;
mod model;
mod nets;
mod parse;
mod process;
mod rtlil;
mod splice;
mod sweep;
mod words;

pub(super) use gates::{bitwise, whole};
pub(super) use graph::{BitGraph, Driver};
pub(super) use hierarchy::source_name;
pub(super) use loops::{Unknowns, instances_on_loops};
pub(super) use model::{Assumption, Model};
pub(super) use nets::{Horizon, ModuleNets, Terminal};
pub(super) use parse::{after_yosys, parse};
pub(super) use rtlil::{
    RtlBit, RtlCase, RtlCell, RtlDesign, RtlMemory, RtlModule, RtlProcess, RtlSwitch, RtlWire,
    Settings, constant, plain, runs,
};
pub(super) use splice::{Splice, apply};
pub(super) use sweep::sweep;
pub(super) use words::{Number, Operation, Words};
