//! A netlist with the delay and the energy of every change that can happen in it.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::rules::{Rules, energies};
use crate::netlist::{CellKind, Form, Netlist};
use crate::targets::cells::catalog::PICOFARADS_IN_A_FEMTOFARAD;
use crate::targets::cells::cell::{Edges, LibraryCell, RISE};
use crate::targets::cells::conditions::Conditions;
use crate::targets::cells::liberty::Library;

/// Nanoseconds and picojoules.
pub(super) type Effect = (f32, f32);

/// One output of a cell, or the input pins of a cell that spends energy on those alone.
pub(super) struct Element {
    pub inputs: Vec<usize>,
    pub output: Option<usize>,
    pub table: u64,
    /// An index into [`Model::rules`].
    pub rules: usize,
    /// For each of the distinct rules.
    pub effects: Vec<Effect>,
}

/// One output of a flip-flop, which is taken to load at every clock edge.
pub(super) struct Stored {
    pub data: usize,
    pub output: usize,
    pub is_inverted: bool,
    pub effects: Edges<Effect>,
}

#[derive(Default)]
pub(super) struct Model<'a> {
    pub rules: Vec<Rules<'a>>,
    /// In topological order.
    pub elements: Vec<Element>,
    pub stored: Vec<Stored>,
    /// For each net, the energy of charging and of discharging it.
    pub switching: Vec<Edges<f64>>,
    /// What the flip-flops' clock pins spend in one cycle.
    pub clock: f64,
    loads: Vec<Edges<f64>>,
    slews: Vec<Edges<f64>>,
}

/// A cell of the netlist, with its nets in the library's order of pins.
struct Bound<'a> {
    cell: &'a LibraryCell,
    inputs: Vec<usize>,
    first_output: usize,
}

/// The library's cell for a kind, and the kind's index of each of its inputs.
fn look_up<'a>(library: &'a Library, kind: &CellKind) -> Option<(&'a LibraryCell, Vec<usize>)> {
    let Form::Instance(instance) = &kind.form else {
        return None;
    };
    let cell = library.cell(&instance.module)?;
    let pins = cell.inputs.iter();
    let order = pins.map(|pin| instance.inputs.iter().position(|name| *name == pin.name));
    Some((cell, order.collect::<Option<_>>()?))
}

impl<'a> Model<'a> {
    /// `None` if the library gives no supply voltage, or the netlist has a cell that is not its.
    pub fn new(library: &'a Library, conditions: &Conditions, netlist: &Netlist) -> Option<Self> {
        let volts = library.voltage()?;
        let kinds = netlist.kinds().iter().map(|kind| look_up(library, kind));
        let (kinds, mut cells) = (kinds.collect_vec(), Vec::new());
        for placed in netlist.cells() {
            let (cell, order) = kinds[placed.id.index()].as_ref()?;
            cells.push(Bound {
                cell,
                inputs: order.iter().map(|&x| placed.inputs[x].index()).collect(),
                first_output: placed.output.index(),
            });
        }
        let [wire, outside] = [conditions.wire_ff, conditions.load_ff]
            .map(|load| load.unwrap_or(0.0) * PICOFARADS_IN_A_FEMTOFARAD);
        let mut loads = vec![[0.0; 2]; netlist.net_count()];
        let mut add =
            |net: usize, load: Edges<f64>| loads[net] = [0, 1].map(|x| loads[net][x] + load[x]);
        for net in netlist.output_bits() {
            add(net.index(), [outside; 2]);
        }
        for bound in &cells {
            for (&net, pin) in bound.inputs.iter().zip(&bound.cell.inputs) {
                add(net, pin.capacitance.map(|load| load + wire));
            }
        }
        let charge = |load: f64| load * volts * volts / 2.0;
        let mut model = Self {
            switching: loads.iter().map(|load| load.map(charge)).collect(),
            slews: vec![[0.0; 2]; loads.len()],
            loads,
            ..Self::default()
        };
        cells.iter().for_each(|bound| model.find_slews(bound));
        let mut known = FxHashMap::default();
        for bound in &cells {
            let mut outputs = 0..bound.cell.outputs.len();
            if let Some(flip_flop) = &bound.cell.flip_flop {
                let pin = flip_flop.clock.capacitance.map(|load| charge(load + wire));
                model.clock += pin[0] + pin[1];
                model.add_flip_flop(bound, std::mem::take(&mut outputs));
            }
            let has_pin_energy = bound.cell.energies.iter().any(|x| x.to.is_none());
            for output in outputs.map(Some).chain(has_pin_energy.then_some(None)) {
                let rules = *known.entry((&bound.cell.name, output)).or_insert_with(|| {
                    model.rules.push(Rules::new(bound.cell, output));
                    model.rules.len() - 1
                });
                model.add_element(bound, output, rules);
            }
        }
        Some(model)
    }

    /// The worst slews at a cell's outputs, as in timing analysis.
    fn find_slews(&mut self, bound: &Bound) {
        for arc in &bound.cell.arcs {
            let from = match arc.from.map(|pin| bound.inputs.get(pin)) {
                None => 0.0,
                Some(Some(&net)) => self.slews[net][arc.from_edge],
                Some(None) => continue,
            };
            let net = bound.first_output + arc.to;
            let slew = arc.transition.at(from, self.loads[net][arc.to_edge]);
            self.slews[net][arc.to_edge] = self.slews[net][arc.to_edge].max(slew);
        }
    }

    fn add_element(&mut self, bound: &Bound, output: Option<usize>, rules: usize) {
        let (cell, net) = (bound.cell, output.map(|x| bound.first_output + x));
        let effects = self.rules[rules].distinct.iter().map(|rule| {
            let slew = self.slews[bound.inputs[rule.pin]][rule.from_edge];
            let load = net.map_or(0.0, |net| self.loads[net][rule.to_edge]);
            let delays = rule.delays.iter().map(|arc| arc.at(slew, load));
            let energy: f64 = rule.energies.iter().map(|x| x.at(slew, load)).sum();
            (delays.fold(0.0, f64::max) as f32, energy as f32)
        });
        self.elements.push(Element {
            inputs: bound.inputs.clone(),
            output: net,
            table: output.map_or(0, |output| cell.outputs[output].table),
            rules,
            effects: effects.collect(),
        });
    }

    fn add_flip_flop(&mut self, bound: &Bound, outputs: std::ops::Range<usize>) {
        let cell = bound.cell;
        let energy = |to, edge, load| -> f64 {
            let tables = energies(cell, (None, to, edge), 0);
            tables.iter().map(|x| x.at(0.0, load)).sum()
        };
        self.clock += energy(None, RISE, 0.0) + energy(None, 1 - RISE, 0.0);
        for to in outputs {
            let output = bound.first_output + to;
            let effects = [0, 1].map(|edge| {
                let load = self.loads[output][edge];
                let arcs = cell.arcs.iter().filter(|x| (x.to, x.to_edge) == (to, edge));
                let delay = arcs.map(|x| x.delay.at(0.0, load)).fold(0.0, f64::max);
                (delay as f32, energy(Some(to), edge, load) as f32)
            });
            self.stored.push(Stored {
                data: bound.inputs[0],
                output,
                is_inverted: cell.outputs[to].table & 1 == 1,
                effects,
            });
        }
    }
}
