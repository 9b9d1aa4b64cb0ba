//! Static timing with the library's tables: ideal inputs and clock, no output load, and wires by
//! the library's default wire-load model. A path ends at an output or at a flip-flop's input.
//!
//! Beside the true arrival times runs a smooth version, in which the latest of several arrivals is
//! `softness * ln(sum of exp(arrival / softness))`. Its derivatives say how much each net matters.

use super::cell::{Arc, Cell, Edges};
use super::circuit::{Circuit, Gate, NetId};
use crate::targets::cuts::MAX_LEAVES;

/// One edge at one net.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Event {
    pub time: f64,
    pub soft_time: f64,
    /// The worst transition time over all arcs, whichever of them is latest.
    pub slew: f64,
}

/// What a net's readers add up to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Load {
    /// With the wire.
    pub capacitance: Edges<f64>,
    /// The wire delays each reader by this, plus `resistance` times the reader's capacitance.
    pub wire_delay: f64,
    pub resistance: f64,
    pub fanout: f64,
    /// The slowest transition that all readers accept.
    pub max_transition: f64,
}

/// The derivatives of the smooth delay at one edge of one net.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Weight {
    /// The share of all critical paths that pass here.
    pub per_time: f64,
    pub per_slew: f64,
    pub per_load: f64,
}

/// A gate and one of its input pins.
pub(super) type Reader = (usize, usize);

pub(super) struct Timing {
    pub softness: f64,
    pub loads: Vec<Load>,
    pub readers: Vec<Vec<Reader>>,
    pub events: Vec<Edges<Event>>,
    /// The longest path.
    pub delay: f64,
    /// Empty until [`Self::weigh`].
    pub weights: Vec<Edges<Weight>>,
    /// The share of the critical paths through each pin of each gate.
    pub pin_weights: Vec<[f64; MAX_LEAVES]>,
}

impl Circuit<'_> {
    pub fn load_of(&self, readers: &[Reader]) -> Load {
        let (wire, resistance) = self.catalog.wire.with_readers(readers.len());
        let mut load = Load {
            capacitance: [wire; 2],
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
            (load.wire_delay, load.resistance) = (
                resistance * load.capacitance[0].max(load.capacitance[1]),
                0.0,
            );
        }
        load
    }

    /// The nets at which paths end.
    fn ends(&self) -> impl Iterator<Item = NetId> {
        let flip_flops = self
            .gates
            .iter()
            .filter(|gate| self.cell(gate).flip_flop.is_some());
        flip_flops
            .map(|gate| gate.inputs[0])
            .chain(self.ports.iter().copied())
    }
}

/// `exp(x)`, without the work where it is negligible beside 1.
fn small_exp(x: f64) -> f64 {
    if x < -12.0 { 0.0 } else { x.exp() }
}

impl Timing {
    /// Times a sorted circuit.
    pub fn new(circuit: &Circuit, softness: f64) -> Self {
        let mut readers = vec![Vec::new(); circuit.origins.len()];
        for (index, gate) in circuit.gates.iter().enumerate() {
            for (pin, &net) in circuit.inputs(gate).iter().enumerate() {
                readers[net].push((index, pin));
            }
        }
        let mut timing = Self {
            softness: softness.max(1e-12),
            loads: readers
                .iter()
                .map(|readers| circuit.load_of(readers))
                .collect(),
            events: vec![Edges::default(); readers.len()],
            readers,
            delay: 0.0,
            weights: Vec::new(),
            pin_weights: Vec::new(),
        };
        for gate in &circuit.gates {
            let events = timing.through(circuit, gate);
            circuit
                .outputs(gate)
                .zip(events)
                .for_each(|(net, event)| timing.events[net] = event);
        }
        let ends = circuit.ends().flat_map(|net| timing.events[net]);
        timing.delay = ends.map(|event| event.time).fold(0.0, f64::max);
        timing
    }

    /// The event at an input of a gate, after the Elmore delay of its wire.
    pub fn at_pin(&self, cell: &Cell, gate: &Gate, pin: usize, edge: usize) -> Event {
        let (event, load) = (
            self.events[gate.inputs[pin]][edge],
            &self.loads[gate.inputs[pin]],
        );
        let delay = load.wire_delay + load.resistance * cell.inputs[pin].capacitance[edge];
        Event {
            time: event.time + delay,
            soft_time: event.soft_time + delay,
            ..event
        }
    }

    /// The events at a gate's outputs, from those at its inputs.
    pub fn through(&self, circuit: &Circuit, gate: &Gate) -> [Edges<Event>; 2] {
        let cell = circuit.cell(gate);
        let mut events = [[Event::default(); 2]; 2];
        // The sum of exp((arrival - soft_time) / softness), where soft_time is the latest so far.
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
            let lead = (start.soft_time + delay - end.soft_time) / self.softness;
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
                event.soft_time += self.softness * sum.ln();
            }
        }
        events
    }

    /// Finds the derivatives of the smooth delay, from the ends of the paths back.
    pub fn weigh(&mut self, circuit: &Circuit) {
        self.weights = vec![Edges::default(); self.events.len()];
        self.pin_weights = vec![[0.0; MAX_LEAVES]; circuit.gates.len()];
        let times = || {
            circuit
                .ends()
                .flat_map(|net| self.events[net])
                .map(|event| event.soft_time)
        };
        let latest = times().fold(f64::NEG_INFINITY, f64::max);
        let share = |time: f64| ((time - latest) / self.softness).exp();
        let total: f64 = times().map(share).sum();
        for net in circuit.ends() {
            for edge in 0..2 {
                self.weights[net][edge].per_time += share(self.events[net][edge].soft_time) / total;
            }
        }
        for (index, gate) in circuit.gates.iter().enumerate().rev() {
            let cell = circuit.cell(gate);
            if cell.flip_flop.is_some() {
                let events = self.events[gate.inputs[0]].iter();
                self.pin_weights[index][0] = events
                    .map(|event| ((event.soft_time - latest) / self.softness).exp() / total)
                    .sum();
            }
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
        let lead = (start.soft_time + delay.value - end.soft_time) / self.softness;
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
