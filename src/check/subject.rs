//! What is to be judged, once it has been read: a file of ours, or someone else's design.

use super::simulation::{Device, Machine, SimulatedCode};
use crate::formats::{Format, Header, Source};
use crate::targets::fpga::Family;
use crate::tools::cells::Cells;
use crate::tools::pins::Pinout;
use crate::tools::yosys::Census;

/// A file with our header.
pub(super) struct OwnFile<'a> {
    pub source: &'a Source,
    pub header: Header,
    pub cells: Cells,
}

/// What simulates someone else's design.
pub(super) enum Engine<'a> {
    Gates(Box<Machine>),
    /// With the reason why it has no gates.
    Code(SimulatedCode<'a>, String),
}

/// What a design is made of.
#[derive(Default)]
pub(super) struct Makeup {
    pub format: Format,
    /// The library cells or primitives, by type.
    pub instances: Census,
    pub family: Option<&'static dyn Family>,
    /// The plain functions of two or more inputs, and the most inputs of any.
    pub tables: usize,
    pub widest_table: usize,
}

/// Someone else's design, ready to simulate.
pub(super) struct Subject<'a> {
    pub module: String,
    pub pins: Pinout,
    pub engine: Engine<'a>,
    pub makeup: Makeup,
    pub cells: &'a Cells,
    /// What was left out of its files, in words.
    pub omissions: Vec<String>,
}

impl Subject<'_> {
    pub fn device(&self) -> &dyn Device {
        match &self.engine {
            Engine::Gates(machine) => &**machine,
            Engine::Code(behaviour, _) => behaviour,
        }
    }
}
