//! Static timing with the library's tables. The clock is ideal. A path starts at an input, when that
//! arrives, or at a flip-flop. It ends at an output, with that output's margin, or at a flip-flop.
//!
//! Beside the true arrival times runs a smooth version, in which the latest of several arrivals is
//! `smoothing * ln(sum of exp(arrival / smoothing))`. Its derivatives say how much each net matters.

use std::iter::zip;

use itertools::Itertools;

use super::catalog::Catalog;
use super::cell::{Arc, Edges, LibraryCell};
use super::network::{NetId, Network, PathEnd, Placed};
use super::supergates::supergate::SLEW_COST;
use crate::targets::cuts::MAX_LEAVES;

/// What a delay through resistive wires is multiplied by, to cover the difference between our model
/// of them and an analyser's.
const RESISTIVE_GUARD: f64 = 1.006;

/// Reported delays are whole tenths of a picosecond.
const STEPS_IN_A_NANOSECOND: f64 = 1e4;

/// How the wire of a net is timed.
#[derive(Clone, Copy, PartialEq)]
enum WireModel {
    /// The driver sees one capacitance, and only the pins of gates are behind the resistance. This is
    /// quick and has derivatives, so tuning uses it.
    Lumped,
    /// As in a timing analyser: the resistance shields the driver, and delays ports and flip-flops too.
    Resistive,
}

/// One edge at one net.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Event {
    pub time: f64,
    pub soft_time: f64,
    /// The worst transition time over all arcs, whichever of them is latest.
    pub slew: f64,
}

impl Event {
    pub fn later(mut self, delay: f64) -> Self {
        self.time += delay;
        self.soft_time += delay;
        self
    }
}

/// What a net's readers add up to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Load {
    /// With the wire.
    pub capacitance: Edges<f64>,
    /// The part of that which is on an output port.
    pub outside: f64,
    /// The wire delays each reader by this, plus `resistance` times the reader's capacitance.
    pub wire_delay: f64,
    pub resistance: f64,
    /// The resistance that the driver sees, which is that of all branches in parallel.
    pub shielding: f64,
    pub fanout: f64,
    /// The slowest transition that all readers accept.
    pub max_transition: f64,
}

/// The derivatives of the smooth delay at one edge of one net.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gradient {
    /// The share of all critical paths that pass here.
    pub per_time: f64,
    pub per_slew: f64,
    pub per_load: f64,
}

/// A gate and one of its input pins.
pub(super) type Reader = (usize, usize);

pub(super) struct Timing {
    model: WireModel,
    pub smoothing: f64,
    pub loads: Vec<Load>,
    pub readers: Vec<Vec<Reader>>,
    pub events: Vec<Edges<Event>>,
    /// The longest path.
    pub delay: f64,
    /// Empty until [`Self::weigh`].
    pub weights: Vec<Edges<Gradient>>,
    /// The share of the critical paths through each pin of each gate.
    pub pin_weights: Vec<[f64; MAX_LEAVES]>,
}

/// Where a path ends: its net, the flip-flop's pin unless it is an output, and its margin.
type Endpoint = (NetId, Option<Reader>, f64);

/// Below this exponent a term is negligible beside 1.
const NEGLIGIBLE: f64 = -12.0;

/// Stands in for no smoothing, so that nothing is divided by 0.
const LEAST_SMOOTHING: f64 = 1e-12;

impl Network<'_> {
    /// The load of these readers, and of `outside` picofarads on an output port.
    pub fn load_of(&self, readers: &[Reader], outside: f64) -> Load {
        self.load_on_wire(readers, outside, readers.len())
    }

    /// The same on a wire of so many branches, of which one may lead to the port.
    fn load_on_wire(&self, readers: &[Reader], outside: f64, branches: usize) -> Load {
        let (wire, resistance) = self.catalog.wire.with_readers(branches);
        let mut load = Load {
            capacitance: [wire + outside; 2],
            outside,
            wire_delay: resistance * wire / branches.max(1) as f64,
            resistance,
            shielding: resistance / branches.max(1) as f64,
            fanout: 0.0,
            max_transition: f64::INFINITY,
        };
        for &(gate, pin) in readers {
            let pin = &self.cell(&self.gates[gate]).inputs[pin];
            load.capacitance = [0, 1].map(|edge| load.capacitance[edge] + pin.capacitance[edge]);
            load.fanout += pin.fanout_load;
            load.max_transition = load.max_transition.min(pin.max_transition);
        }
        if self.catalog.wire.is_shared {
            let capacitance = load.capacitance[0].max(load.capacitance[1]);
            (load.wire_delay, load.resistance) = (resistance * capacitance, 0.0);
            load.shielding = resistance;
        }
        load
    }

    /// The data and enable pins of the flip-flops, and the outputs.
    fn endpoints(&self) -> Vec<Endpoint> {
        let mut ends = Vec::new();
        for (index, gate) in self.gates.iter().enumerate() {
            let flip_flop = self.cell(gate).flip_flop.as_ref();
            for pin in 0..flip_flop.map_or(0, |ff| 1 + usize::from(ff.enable.is_some())) {
                ends.push((gate.inputs[pin], Some((index, pin)), 0.0));
            }
        }
        for (bit, &net) in self.ports.iter().enumerate() {
            let margin = self.times.margins.get(bit).copied();
            ends.push((net, None, margin.unwrap_or(0.0)));
        }
        ends
    }

    /// The delay that we report, and that a limit is held to. A timing analyser finds no longer path,
    /// and without resistive wires it agrees to the last digit. The network must be sorted.
    pub fn signoff_delay(&self, path_end: PathEnd) -> f64 {
        let mut delay = Timing::walk(self, WireModel::Resistive, path_end, 0.0).delay;
        if self.catalog.wire.resistance > 0.0 {
            delay *= RESISTIVE_GUARD;
        }
        // This rounds up, but not for an error of summing in binary.
        (delay * STEPS_IN_A_NANOSECOND - 1e-6).ceil().max(0.0) / STEPS_IN_A_NANOSECOND
    }

    /// The setup time of a flip-flop's pin, for an edge of this slew.
    fn setup(&self, (gate, pin): Reader, edge: usize, slew: f64) -> f64 {
        let flip_flop = self.cell(&self.gates[gate]).flip_flop.iter();
        let setups = flip_flop.flat_map(|flip_flop| &flip_flop.setups);
        let own = setups.filter(|setup| (setup.pin, setup.edge) == (pin, edge));
        let times = own.map(|setup| setup.table.at(0.0, slew));
        times.reduce(f64::max).unwrap_or(0.0)
    }
}

/// `exp(x)`, without the work where it is negligible beside 1.
fn small_exp(x: f64) -> f64 {
    if x < NEGLIGIBLE { 0.0 } else { x.exp() }
}

impl Timing {
    /// Times a sorted network with lumped wires.
    pub fn new(network: &Network, smoothing: f64) -> Self {
        Self::walk(network, WireModel::Lumped, network.path_end, smoothing)
    }

    fn walk(network: &Network, model: WireModel, path_end: PathEnd, smoothing: f64) -> Self {
        let catalog = network.catalog;
        let mut readers = vec![Vec::new(); network.origins.len()];
        for (index, gate) in network.gates.iter().enumerate() {
            for (pin, &net) in network.inputs(gate).iter().enumerate() {
                readers[net].push((index, pin));
            }
        }
        let mut loads: Vec<_> = readers.iter().map(|x| network.load_of(x, 0.0)).collect();
        let port_branches = usize::from(model == WireModel::Resistive && catalog.wire.counts_ports);
        for &net in &network.ports {
            let branches = readers[net].len() + port_branches;
            loads[net] = network.load_on_wire(&readers[net], catalog.output_load, branches);
        }
        let mut timing = Self {
            model,
            smoothing: smoothing.max(LEAST_SMOOTHING),
            loads,
            events: vec![Edges::default(); readers.len()],
            readers,
            delay: 0.0,
            weights: Vec::new(),
            pin_weights: Vec::new(),
        };
        timing.drive_inputs(network);
        for gate in &network.gates {
            for (net, events) in network.outputs(gate).zip(timing.through(network, gate)) {
                timing.events[net] = events;
            }
        }
        for end in network.endpoints() {
            let [rise, fall] = timing.at_end(network, end, path_end);
            timing.delay = timing.delay.max(rise.time).max(fall.time);
        }
        timing
    }

    /// The delay of an arc onto a net, and the slew that it leaves there.
    fn drive(&self, catalog: &Catalog, arc: &Arc, slew: f64, net: NetId) -> (f64, f64) {
        let net = &self.loads[net];
        let load = net.capacitance[arc.to_edge];
        match self.model {
            WireModel::Lumped => (arc.delay.at(slew, load), arc.transition.at(slew, load)),
            WireModel::Resistive => catalog.ramps.drive(arc, slew, load, net.shielding),
        }
    }

    /// Gives each input its arrival time, the part of its driver's delay that the load causes, and
    /// the driver's slew.
    fn drive_inputs(&mut self, network: &Network) {
        let catalog = network.catalog;
        for net in 2..network.first_net {
            for arc in catalog.driver.iter().flat_map(|&x| &catalog.cells[x].arcs) {
                let (delay, slew) = self.drive(catalog, arc, 0.0, net);
                let event = &mut self.events[net][arc.to_edge];
                event.time = event.time.max(delay - arc.delay.at(0.0, 0.0));
                event.soft_time = event.time;
                event.slew = event.slew.max(slew);
            }
        }
        for (net, &arrival) in (2..network.first_net).zip(&network.times.arrivals) {
            self.events[net] = self.events[net].map(|event| event.later(arrival));
        }
    }

    /// The event at a reader of this capacitance, after the Elmore delay of the net's wire.
    fn behind_wire(&self, net: NetId, edge: usize, capacitance: f64) -> Event {
        let load = &self.loads[net];
        self.events[net][edge].later(load.wire_delay + load.resistance * capacitance)
    }

    /// The event at an input of a gate.
    pub fn at_pin(&self, cell: &LibraryCell, gate: &Placed, pin: usize, edge: usize) -> Event {
        self.behind_wire(gate.inputs[pin], edge, cell.inputs[pin].capacitance[edge])
    }

    fn at_end(&self, network: &Network, end: Endpoint, path_end: PathEnd) -> Edges<Event> {
        let (net, reader, margin) = end;
        [0, 1].map(|edge| {
            let event = match (self.model, reader) {
                (WireModel::Lumped, _) => self.events[net][edge],
                (_, None) => self.behind_wire(net, edge, network.catalog.output_load),
                (_, Some((gate, pin))) => {
                    let gate = &network.gates[gate];
                    self.at_pin(network.cell(gate), gate, pin, edge)
                }
            };
            let clocked = reader.filter(|_| path_end == PathEnd::AtClock);
            event.later(clocked.map_or(margin, |pin| network.setup(pin, edge, event.slew)))
        })
    }

    /// The event that starts an arc of a gate, whose own outputs have the events `own`.
    fn start(&self, cell: &LibraryCell, gate: &Placed, arc: &Arc, own: &[Edges<Event>]) -> Event {
        match arc.from {
            None => Event::default(),
            Some(pin) if pin < cell.inputs.len() => self.at_pin(cell, gate, pin, arc.from_edge),
            Some(pin) => own[pin - cell.inputs.len()][arc.from_edge],
        }
    }

    /// The events at a gate's outputs, from those at its inputs.
    pub fn through(&self, network: &Network, gate: &Placed) -> [Edges<Event>; 2] {
        let cell = network.cell(gate);
        let mut events = [[Event::default(); 2]; 2];
        // The sum of exp((arrival - soft_time) / smoothing), where soft_time is the latest so far.
        let mut sums = [[0.0; 2]; 2];
        for arc in &cell.arcs {
            let start = self.start(cell, gate, arc, &events);
            let (delay, slew) = self.drive(network.catalog, arc, start.slew, gate.output + arc.to);
            let end = &mut events[arc.to][arc.to_edge];
            let sum = &mut sums[arc.to][arc.to_edge];
            end.time = end.time.max(start.time + delay);
            end.slew = end.slew.max(slew);
            let lead = (start.soft_time + delay - end.soft_time) / self.smoothing;
            if *sum == 0.0 {
                (*sum, end.soft_time) = (1.0, start.soft_time + delay);
            } else if lead > 0.0 {
                (*sum, end.soft_time) = (*sum * small_exp(-lead) + 1.0, start.soft_time + delay);
            } else {
                *sum += small_exp(lead);
            }
        }
        for (event, &sum) in zip(events.as_flattened_mut(), sums.as_flattened()) {
            if sum > 1.0 {
                event.soft_time += self.smoothing * sum.ln();
            }
        }
        events
    }

    /// Finds the derivatives of the smooth delay, from the ends of the paths back.
    pub fn weigh(&mut self, network: &Network) {
        self.weights = vec![Edges::default(); self.events.len()];
        self.pin_weights = vec![[0.0; MAX_LEAVES]; network.gates.len()];
        self.weigh_endpoints(network);
        for (index, gate) in network.gates.iter().enumerate().rev() {
            let cell = network.cell(gate);
            for arc in cell.arcs.iter().rev() {
                let start = self.start(cell, gate, arc, &self.events[gate.output..]);
                let (share, per_slew) = self.weigh_arc(arc, start, gate.output + arc.to);
                let Some(pin) = arc.from else { continue };
                let net = if pin < cell.inputs.len() {
                    self.pin_weights[index][pin] += share;
                    gate.inputs[pin]
                } else {
                    gate.output + pin - cell.inputs.len()
                };
                self.weights[net][arc.from_edge].per_time += share;
                self.weights[net][arc.from_edge].per_slew += per_slew;
            }
        }
    }

    fn weigh_endpoints(&mut self, network: &Network) {
        let timed = |end| (end, self.at_end(network, end, network.path_end));
        let ends = network.endpoints().into_iter().map(timed).collect_vec();
        let times = || ends.iter().flat_map(|end| end.1).map(|x| x.soft_time);
        let latest = times().fold(f64::NEG_INFINITY, f64::max);
        let share = |time: f64| ((time - latest) / self.smoothing).exp();
        let total: f64 = times().map(share).sum();
        for &((net, reader, _), events) in &ends {
            for (weight, event) in zip(&mut self.weights[net], events) {
                let share = share(event.soft_time) / total;
                weight.per_time += share;
                if let Some((gate, pin)) = reader {
                    self.pin_weights[gate][pin] += share;
                    if network.path_end == PathEnd::AtClock {
                        weight.per_slew += share * SLEW_COST;
                    }
                }
            }
        }
    }

    /// Adds an arc's part to the derivative by the load at its end. Returns its part of those by the
    /// time and by the slew at its start.
    fn weigh_arc(&mut self, arc: &Arc, start: Event, to: NetId) -> (f64, f64) {
        let end = self.events[to][arc.to_edge];
        let weight = &mut self.weights[to][arc.to_edge];
        let load = self.loads[to].capacitance[arc.to_edge];
        let delay = arc.delay.sample(start.slew, load);
        let slew = arc.transition.sample(start.slew, load);
        let lead = (start.soft_time + delay.value - end.soft_time) / self.smoothing;
        let share = weight.per_time * lead.min(0.0).exp();
        // Only the arc with the worst slew sets that of the net.
        let slew_share = weight.per_slew * f64::from(slew.value >= end.slew);
        weight.per_load += share * delay.per_load + slew_share * slew.per_load;
        (share, share * delay.per_slew + slew_share * slew.per_slew)
    }
}
