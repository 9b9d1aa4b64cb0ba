//! A standard cell, in nanoseconds, picofarads and picojoules whatever the units of its file.

use super::table::Table;
use crate::netlist::{CellKind, Form, Instance, Logic, Signal};
use crate::targets::cuts::VARIABLES;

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
pub(super) struct LibraryCell {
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

impl LibraryCell {
    pub fn tables(&self) -> Vec<u64> {
        self.outputs.iter().map(|pin| pin.table).collect()
    }

    pub fn is_buffer(&self) -> bool {
        let passes = matches!(&self.outputs[..], [pin] if pin.table == VARIABLES[0]);
        passes && self.inputs.len() == 1 && self.flip_flop.is_none()
    }

    pub fn has_enable(&self) -> bool {
        self.flip_flop.as_ref().is_some_and(|x| x.enable.is_some())
    }

    /// The cell as netlists have it, with its supplies.
    pub fn kind(&self) -> CellKind {
        let form = Form::Instance(Instance {
            module: self.name.clone(),
            inputs: self.inputs.iter().map(|pin| pin.name.clone()).collect(),
            outputs: self.outputs.iter().map(|pin| pin.name.clone()).collect(),
            clock: self.flip_flop.as_ref().map(|ff| ff.clock.name.clone()),
            ..Instance::default()
        });
        let kind = match &self.flip_flop {
            Some(flip_flop) => self.register_kind(form, flip_flop),
            None => CellKind::new(form, self.inputs.len(), |logic, x| self.apply(logic, x)),
        };
        let supplies = self.supplies.clone();
        CellKind { supplies, ..kind }
    }

    fn apply(&self, logic: &mut Logic, inputs: &[Signal]) -> Vec<Signal> {
        let pins = self.outputs.iter();
        pins.map(|pin| logic.table(pin.table, inputs)).collect()
    }

    /// The function is right only while the tied pins are idle, which a proof confirms.
    fn register_kind(&self, form: Form, flip_flop: &FlipFlop) -> CellKind {
        let count = self.inputs.len();
        let tied = count - flip_flop.ties.len()..;
        let idle: Vec<_> = tied.zip(flip_flop.ties.iter().copied()).collect();
        let next = |logic: &mut Logic, x: &[Signal], held: Option<Signal>| {
            let mut data = x[0];
            if let Some((level, held)) = flip_flop.enable.zip(held) {
                let stored = held ^ (self.outputs[0].table & 1 == 1);
                data = logic.mux(x[1] ^ !level, data, stored);
            }
            for &(pin, level) in &idle {
                data = logic.and(data, x[pin] ^ !level);
            }
            self.apply(logic, &[data])
        };
        let kind = match flip_flop.enable {
            Some(_) => CellKind::holding(form, count, |logic, x, held| next(logic, x, Some(held))),
            None => CellKind::new(form, count, |logic, x| next(logic, x, None)),
        };
        CellKind { idle, ..kind }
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
    /// Whether an output port is one more reader, as analysers have it for a library's model.
    pub counts_ports: bool,
}

impl WireLoad {
    /// Wires without resistance, of this capacitance for each reader.
    pub fn lumped(capacitance: f64) -> Self {
        Self {
            length: Table::linear(0.0, 1.0),
            capacitance,
            resistance: 0.0,
            is_shared: false,
            counts_ports: false,
        }
    }

    /// The capacitance of a wire, and the resistance up to one of its readers.
    pub fn with_readers(&self, readers: usize) -> (f64, f64) {
        let length = self.length.at(0.0, readers as f64);
        let branches = if self.is_shared { 1 } else { readers.max(1) };
        let resistance = length * self.resistance / branches as f64;
        (length * self.capacitance, resistance)
    }
}
