//! Someone else's design, once it has been read.

use std::collections::BTreeMap;

use super::simulation::{Device, FoundTiming, Machine, SimulatedCode, Simulation};
use crate::formats::Format;
use crate::spec::Formula;
use crate::targets::fpga::Family;
use crate::tools::cells::Cells;
use crate::tools::pins::Pinout;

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
    pub instances: BTreeMap<String, usize>,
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
    pub fn simulation<'a>(
        &'a self,
        formula: &'a Formula,
        timing: &'a FoundTiming,
    ) -> Simulation<'a> {
        Simulation {
            device: self.device(),
            schedule: &timing.schedule,
            formula,
        }
    }

    pub fn device(&self) -> &dyn Device {
        match &self.engine {
            Engine::Gates(machine) => &**machine,
            Engine::Code(behaviour, _) => behaviour,
        }
    }
}
