//! Static timing with the library's tables, each net as one lumped capacitance. The clock is ideal.
//! A path ends at an output or at a flip-flop.
//!
//! Beside the true arrival times runs a smooth version, in which the latest of several arrivals is
//! `smoothing * ln(sum of exp(arrival / smoothing))`. Its derivatives say how much each net matters.

use super::cell::{Arc, Edges, LibraryCell};
use super::network::{NetId, Network, PathEnd, Placed};
use super::supergates::supergate::SLEW_COST;
use crate::targets::cuts::MAX_LEAVES;

/// One edge at one net.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Event {
    pub time: f64,
    pub soft_time: f64,
    /// The worst transition time over all arcs, whichever of them is latest.
    pub slew: f64,
}

impl Event {
    pub fn later(self, delay: f64) -> Self {
        Self {
            time: self.time + delay,
            soft_time: self.soft_time + delay,
            ..self
        }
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

/// Where a path ends: on a net, and at one of its readers unless that is an output.
pub(super) type Endpoint = (NetId, Option<Reader>);

/// Below this exponent a term is negligible beside 1.
const NEGLIGIBLE: f64 = -12.0;

/// Stands in for no smoothing, so that nothing is divided by 0.
const LEAST_SMOOTHING: f64 = 1e-12;

impl Network<'_> {
    /// The load of these readers, and of `outside` picofarads on an output port.
    pub fn load_of(&self, readers: &[Reader], outside: f64) -> Load {
        let (wire, resistance) = self.catalog.wire.with_readers(readers.len());
        let mut load = Load {
            capacitance: [wire + outside; 2],
            outside,
            wire_delay: resistance * wire / readers.len().max(1) as f64,
            resistance,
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
        }
        load
    }

    /// The data and enable pins of the flip-flops, and the outputs.
    pub fn endpoints(&self) -> impl Iterator<Item = Endpoint> {
        let pins = self.gates.iter().enumerate().flat_map(|(index, gate)| {
            let flip_flop = self.cell(gate).flip_flop.as_ref();
            let count = flip_flop.map_or(0, |ff| 1 + usize::from(ff.enable.is_some()));
            (0..count).map(move |pin| (gate.inputs[pin], Some((index, pin))))
        });
        pins.chain(self.ports.iter().map(|&net| (net, None)))
    }

    /// The setup time of a flip-flop's pin, for an edge of this slew.
    pub fn setup(&self, (gate, pin): Reader, edge: usize, slew: f64) -> f64 {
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
    /// Times a sorted network.
    pub fn new(network: &Network, smoothing: f64) -> Self {
        let mut readers = vec![Vec::new(); network.origins.len()];
        for (index, gate) in network.gates.iter().enumerate() {
            for (pin, &net) in network.inputs(gate).iter().enumerate() {
                readers[net].push((index, pin));
            }
        }
        let mut loads: Vec<_> = readers.iter().map(|x| network.load_of(x, 0.0)).collect();
        for &net in &network.ports {
            loads[net] = network.load_of(&readers[net], network.catalog.output_load);
        }
        let mut timing = Self {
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
            let events = timing.through(network, gate);
            for (net, event) in network.outputs(gate).zip(events) {
                timing.events[net] = event;
            }
        }
        let ends = network.endpoints().flat_map(|x| timing.at_end(network, x));
        timing.delay = ends.map(|event| event.time).fold(0.0, f64::max);
        timing
    }

    /// Gives each input the slew of its driver, and the part of its delay that the load causes.
    fn drive_inputs(&mut self, network: &Network) {
        let driver = network.catalog.driver.iter();
        for arc in driver.flat_map(|&cell| &network.catalog.cells[cell].arcs) {
            for net in 2..network.first_net {
                let load = self.loads[net].capacitance[arc.to_edge];
                let event = &mut self.events[net][arc.to_edge];
                let delay = arc.delay.at(0.0, load) - arc.delay.at(0.0, 0.0);
                event.time = event.time.max(delay);
                event.soft_time = event.time;
                event.slew = event.slew.max(arc.transition.at(0.0, load));
            }
        }
    }

    fn at_end(&self, network: &Network, (net, reader): Endpoint) -> Edges<Event> {
        let reader = reader.filter(|_| network.path_end == PathEnd::AtClock);
        [0, 1].map(|edge| {
            let event = self.events[net][edge];
            event.later(reader.map_or(0.0, |reader| network.setup(reader, edge, event.slew)))
        })
    }

    /// The event at an input of a gate, after the Elmore delay of its wire.
    pub fn at_pin(&self, cell: &LibraryCell, gate: &Placed, pin: usize, edge: usize) -> Event {
        let (net, capacitance) = (gate.inputs[pin], cell.inputs[pin].capacitance[edge]);
        let load = &self.loads[net];
        self.events[net][edge].later(load.wire_delay + load.resistance * capacitance)
    }

    /// The events at a gate's outputs, from those at its inputs.
    pub fn through(&self, network: &Network, gate: &Placed) -> [Edges<Event>; 2] {
        let cell = network.cell(gate);
        let mut events = [[Event::default(); 2]; 2];
        // The sum of exp((arrival - soft_time) / smoothing), where soft_time is the latest so far.
        let mut sums = [[0.0; 2]; 2];
        for arc in &cell.arcs {
            let start = match arc.from {
                None => Event::default(),
                Some(pin) if pin < cell.inputs.len() => self.at_pin(cell, gate, pin, arc.from_edge),
                Some(pin) => events[pin - cell.inputs.len()][arc.from_edge],
            };
            let load = self.loads[gate.output + arc.to].capacitance[arc.to_edge];
            let delay = arc.delay.at(start.slew, load);
            let (end, sum) = (
                &mut events[arc.to][arc.to_edge],
                &mut sums[arc.to][arc.to_edge],
            );
            end.time = end.time.max(start.time + delay);
            end.slew = end.slew.max(arc.transition.at(start.slew, load));
            let lead = (start.soft_time + delay - end.soft_time) / self.smoothing;
            if lead > 0.0 || *sum == 0.0 {
                *sum = if *sum == 0.0 {
                    1.0
                } else {
                    *sum * small_exp(-lead) + 1.0
                };
                end.soft_time = start.soft_time + delay;
            } else {
                *sum += small_exp(lead);
            }
        }
        for (event, &sum) in events
            .as_flattened_mut()
            .iter_mut()
            .zip(sums.as_flattened())
        {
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
                let from = arc
                    .from
                    .map(|pin| match pin.checked_sub(cell.inputs.len()) {
                        None => gate.inputs[pin],
                        Some(output) => gate.output + output,
                    });
                let start = match arc.from {
                    Some(pin) if pin < cell.inputs.len() => {
                        self.at_pin(cell, gate, pin, arc.from_edge)
                    }
                    _ => from.map_or_else(Event::default, |net| self.events[net][arc.from_edge]),
                };
                let share = self.weigh_arc(arc, start, from, gate.output + arc.to);
                if let Some(pin) = arc.from.filter(|&pin| pin < cell.inputs.len()) {
                    self.pin_weights[index][pin] += share;
                }
            }
        }
    }

    fn weigh_endpoints(&mut self, network: &Network) {
        let timed = |end| (end, self.at_end(network, end));
        let ends: Vec<_> = network.endpoints().map(timed).collect();
        let times = || ends.iter().flat_map(|end| end.1).map(|x| x.soft_time);
        let latest = times().fold(f64::NEG_INFINITY, f64::max);
        let share = |time: f64| ((time - latest) / self.smoothing).exp();
        let total: f64 = times().map(share).sum();
        for &((net, reader), events) in &ends {
            for (weight, event) in self.weights[net].iter_mut().zip(events) {
                let share = share(event.soft_time) / total;
                weight.per_time += share;
                if let Some((gate, pin)) = reader {
                    self.pin_weights[gate][pin] += share;
                }
                if reader.is_some() && network.path_end == PathEnd::AtClock {
                    weight.per_slew += share * SLEW_COST;
                }
            }
        }
    }

    /// Passes the weights of an arc's end to its start, and returns the arc's share of the paths.
    fn weigh_arc(&mut self, arc: &Arc, start: Event, from: Option<NetId>, to: NetId) -> f64 {
        let (end, weight) = (
            self.events[to][arc.to_edge],
            &mut self.weights[to][arc.to_edge],
        );
        let load = self.loads[to].capacitance[arc.to_edge];
        let (delay, transition) = (
            arc.delay.sample(start.slew, load),
            arc.transition.sample(start.slew, load),
        );
        let lead = (start.soft_time + delay.value - end.soft_time) / self.smoothing;
        let share = weight.per_time * lead.min(0.0).exp();
        let slew_share = if transition.value >= end.slew {
            weight.per_slew
        } else {
            0.0
        };
        weight.per_load += share * delay.per_load + slew_share * transition.per_load;
        if let Some(net) = from {
            let weight = &mut self.weights[net][arc.from_edge];
            weight.per_time += share;
            weight.per_slew += share * delay.per_slew + slew_share * transition.per_slew;
        }
        share
    }
}
