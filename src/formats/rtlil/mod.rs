//! RTLIL, Yosys's own text format. Every design that comes from Yosys is read from it.

mod design;
mod graph;
mod parse;

pub(crate) use design::{
    NEW_INSTANCE, RtlBit, RtlCase, RtlCell, RtlDesign, RtlMemory, RtlModule, RtlProcess, RtlSwitch,
    RtlWire, Settings, constant, constant_text, plain, runs,
};
pub(crate) use graph::{BitGraph, Driver};
pub(crate) use parse::parse;
