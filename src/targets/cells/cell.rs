//! A standard cell, in nanoseconds, picofarads and picojoules whatever the units of its file.

use super::table::Table;
use crate::netlist::{CellKind, Form, Instance};

/// One value for a rising edge, then one for a falling edge.
pub(super) type Edges<T> = [T; 2];

pub(super) const RISE: usize = 0;

#[derive(Clone, Debug)]
pub(super) struct Input {
    pub name: String,
    pub capacitance: Edges<f64>,
    /// What the pin counts for against a driver's [`Limits::fanout`].
    pub fanout_load: f64,
    pub max_transition: f64,
}

/// What a driver may be asked for. A limit that the library does not set is infinite.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub capacitance: f64,
    pub fanout: f64,
    pub transition: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Output {
    pub name: String,
    /// The truth table over the cell's inputs, repeated to fill the word. A flip-flop's is over
    /// its data input alone.
    pub table: u64,
    pub limits: Limits,
}

/// One edge at a pin causing one edge at an output.
#[derive(Clone, Debug)]
pub(super) struct Arc {
    /// An index into the inputs followed by the outputs. `None` is the clock.
    pub from: Option<usize>,
    pub from_edge: usize,
    pub to: usize,
    pub to_edge: usize,
    /// The states of the inputs in which the arc holds, if it names any.
    pub when: Option<u64>,
    pub delay: Table,
    pub transition: Table,
}

/// The energy that a cell spends inside itself on one edge of one pin.
#[derive(Clone, Debug)]
pub(super) struct InternalEnergy {
    /// The input that changed. `None` is the clock.
    pub from: Option<usize>,
    /// The output that follows. Without one, `edge` is that of the input itself.
    pub to: Option<usize>,
    pub edge: usize,
    pub when: Option<u64>,
    pub table: Table,
}

/// How long before the clock one edge at an input must come.
#[derive(Clone, Debug)]
pub(super) struct Setup {
    pub pin: usize,
    pub edge: usize,
    /// By the clock's transition time, and then the pin's.
    pub table: Table,
}

/// What makes a cell a rising-edge flip-flop. The cell's inputs are the data, then the enable if
/// there is one, and then the pins to tie off.
#[derive(Clone, Debug)]
pub(super) struct FlipFlop {
    pub clock: Input,
    /// The level of the enable at which the flip-flop loads.
    pub enable: Option<bool>,
    /// The level that keeps each set, reset and scan pin idle.
    pub ties: Vec<bool>,
    pub setups: Vec<Setup>,
}

/// A combinational cell or a rising-edge flip-flop, of at most six inputs.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub name: String,
    pub area: f64,
    /// Without the clock.
    pub inputs: Vec<Input>,
    pub outputs: Vec<Output>,
    pub flip_flop: Option<FlipFlop>,
    /// The worst over all states, as timing analysis takes them. Arcs from an output come last.
    pub arcs: Vec<Arc>,
    /// The arcs as the library gives them, state by state.
    pub state_arcs: Vec<Arc>,
    pub energies: Vec<InternalEnergy>,
    /// Each supply pin, with the primary supply pin of the same voltage.
    pub supplies: Vec<(String, String)>,
    /// Whether the library offers the cell for ordinary logic.
    pub usable: bool,
}

impl Cell {
    pub fn tables(&self) -> Vec<u64> {
        self.outputs.iter().map(|pin| pin.table).collect()
    }

    pub fn kind(&self) -> CellKind {
        let instance = Instance {
            module: self.name.clone(),
            inputs: self.inputs.iter().map(|pin| pin.name.clone()).collect(),
            outputs: self.outputs.iter().map(|pin| pin.name.clone()).collect(),
            clock: self.flip_flop.as_ref().map(|ff| ff.clock.name.clone()),
            ..Instance::default()
        };
        CellKind::new(Form::Instance(instance), self.inputs.len(), |logic, x| {
            let mut x = x.to_vec();
            if let Some(ff) = &self.flip_flop {
                for (pin, &level) in ff.enable.iter().chain(&ff.ties).enumerate() {
                    x[0] = logic.and(x[0], x[pin + 1] ^ !level);
                }
            }
            let tables = self.outputs.iter();
            tables.map(|pin| logic.table(pin.table, &x)).collect()
        })
    }
}

/// A wire-load model: what the wire of a net adds, by the number of its readers.
#[derive(Clone, Debug)]
pub(super) struct WireLoad {
    /// A wire's length, with its number of readers as the load.
    pub length: Table,
    /// Picofarads and kilohms for each unit of length.
    pub capacitance: f64,
    pub resistance: f64,
    /// Whether all readers are at the far end of one wire, and not each on a branch of its own.
    pub is_shared: bool,
}

impl WireLoad {
    /// Wires without resistance, of this capacitance for each reader.
    pub fn lumped(capacitance: f64) -> Self {
        Self {
            length: Table::linear(0.0, 1.0),
            capacitance,
            resistance: 0.0,
            is_shared: false,
        }
    }

    /// The capacitance of a wire, and the resistance up to one of its readers.
    pub fn with_readers(&self, readers: usize) -> (f64, f64) {
        let length = self.length.at(0.0, readers as f64);
        let branches = if self.is_shared { 1 } else { readers.max(1) };
        (
            length * self.capacitance,
            length * self.resistance / branches as f64,
        )
    }
}
