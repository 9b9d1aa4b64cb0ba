//! Sizes cells, orders their pins, and adds and removes buffers, with the library's own tables.
//!
//! A pass visits the gates in order. It takes each edit that lowers the area plus the price of the
//! smooth delay of [`timing`](super::timing), judged from the nets around the gate alone.

mod buffers;
mod history;

use history::History;

use super::cell::Edges;
use super::circuit::{Circuit, Gate, NetId};
use super::gadget::SLEW_COST;
use super::goal::{Goal, Quality};
use super::limits::Driver;
use super::timing::{Event, Load, Timing};

/// The delay over the softness, in the first and the last pass.
const SHARPNESS: [f64; 2] = [50.0, 200.0];

/// How a net's driver answers a change of load.
#[derive(Clone, Copy, Debug, Default)]
struct Response {
    driver: Option<Driver>,
    /// Nanoseconds of delay, and of transition, for each picofarad.
    delay: f64,
    slew: f64,
}

struct Pass<'a, 'c> {
    circuit: &'a mut Circuit<'c>,
    /// Up to date before the gate in hand. The weights are those of the start of the pass.
    timing: Timing,
    /// The events to which the weights belong.
    before: Vec<Edges<Event>>,
    responses: Vec<Response>,
    is_port: Vec<bool>,
    /// The area that one softness of delay is worth.
    price: f64,
    rng: &'a mut fastrand::Rng,
}

/// Improves a circuit for some passes, from this urgency on, and keeps the best that it met.
pub(super) fn tune(circuit: &mut Circuit, goal: Goal, mut urgency: f64, passes: usize) -> Quality {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut history = History::default();
    let mut best: Option<((usize, f64), Quality, Circuit)> = None;
    let mut delay = Timing::new(circuit, 0.0).delay;
    let [first, last] = SHARPNESS;
    for pass in 0..=passes {
        let sharpness = first * (last / first).powf(pass as f64 / passes.max(1) as f64);
        let mut timing = circuit.legalize(delay / sharpness);
        delay = timing.delay;
        let quality = Quality {
            area: circuit.area(),
            delay,
        };
        let score = (circuit.overloads(&timing), goal.score(quality));
        if best.as_ref().is_none_or(|best| score < best.0) {
            best = Some((score, quality, circuit.clone()));
        }
        if pass == passes {
            break;
        }
        if pass > 2 {
            let least = best.as_ref().map_or(delay, |best| best.1.delay);
            urgency = goal.steer(
                urgency,
                delay,
                2 * pass > passes && goal.is_missed_by(least),
            );
        }
        timing.weigh(circuit);
        history.blend(circuit, &mut timing);
        let mut is_port = vec![false; circuit.origins.len()];
        circuit.ports.iter().for_each(|&net| is_port[net] = true);
        let before = timing.events.clone();
        let responses = vec![Response::default(); before.len()];
        let price = urgency * quality.area / sharpness;
        Pass {
            circuit,
            timing,
            before,
            responses,
            is_port,
            price,
            rng: &mut rng,
        }
        .run();
        circuit.sort();
    }
    let Some((_, quality, best)) = best else {
        unreachable!("the first pass is kept")
    };
    *circuit = best;
    quality
}

fn mean(edges: Edges<f64>) -> f64 {
    (edges[0] + edges[1]) / 2.0
}

impl Pass<'_, '_> {
    fn run(mut self) {
        let gates = self.circuit.gates.len();
        let mut is_edited = vec![false; self.before.len()];
        for index in 0..gates {
            self.resize(index);
        }
        // Buffers come and go on nets of their own, so that no edit spoils another's estimate.
        for index in 0..gates {
            let gate = self.circuit.gates[index];
            let (input, output) = (gate.inputs[0], gate.output);
            if self.circuit.is_buffer(gate.cell) && !is_edited[input] && self.remove_buffer(index) {
                (is_edited[input], is_edited[output]) = (true, true);
            }
        }
        for (net, is_edited) in is_edited.into_iter().enumerate() {
            if !is_edited && self.responses[net].driver.is_some() && self.rng.bool() {
                self.add_buffer(net);
            }
        }
    }

    /// What the paths of some weight cost more, once they are `later`.
    fn growth(&self, weight: f64, later: f64) -> f64 {
        self.price * weight * (later / self.timing.softness).min(600.0).exp_m1()
    }

    /// What the paths through a net cost with these events there.
    fn cost_at(&self, net: NetId, events: Edges<Event>) -> f64 {
        let edge = |edge: usize| {
            let (weight, old, new) = (
                self.timing.weights[net][edge],
                self.before[net][edge],
                events[edge],
            );
            // A slew slows the paths through its own net, and by a gate's worst slew, others too.
            let own = if weight.per_time > 0.0 {
                (weight.per_slew / weight.per_time).clamp(0.0, 2.0 * SLEW_COST)
            } else {
                0.0
            };
            let others = (weight.per_slew - own * weight.per_time) / self.timing.softness;
            let slower = new.slew - old.slew;
            self.growth(
                weight.per_time,
                new.soft_time - old.soft_time + own * slower,
            ) + self.price * others * slower
        };
        edge(0) + edge(1)
    }

    /// The events at a net with more capacitance on it.
    fn loaded(&self, net: NetId, more: f64) -> Edges<Event> {
        let response = self.responses[net];
        self.timing.events[net].map(|event| Event {
            time: event.time + response.delay * more,
            soft_time: event.soft_time + response.delay * more,
            slew: (event.slew + response.slew * more).max(0.0),
        })
    }

    /// Whether a net's driver can take this load, or at least takes it no worse than its present one.
    fn bears(&self, net: NetId, load: &Load) -> bool {
        let strain = |load| self.circuit.strain(self.responses[net].driver, load);
        let new = strain(load);
        new <= 1.0 || new <= strain(&self.timing.loads[net])
    }

    /// For each pin of `new`: its net, and how much the capacitance on that net grows.
    fn load_changes(&self, old: &Gate, new: &Gate) -> impl Iterator<Item = (NetId, f64)> + use<> {
        let (old_cell, new_cell) = (self.circuit.cell(old), self.circuit.cell(new));
        let mut changes = [(0, 0.0); 6];
        for (pin, &net) in self.circuit.inputs(new).iter().enumerate() {
            let old_pin = old
                .inputs
                .iter()
                .position(|&other| other == net)
                .unwrap_or(pin);
            changes[pin] = (
                net,
                mean(new_cell.inputs[pin].capacitance) - mean(old_cell.inputs[old_pin].capacitance),
            );
        }
        changes.into_iter().take(new_cell.inputs.len())
    }

    fn cost_of(&self, old: &Gate, new: &Gate) -> (f64, [Edges<Event>; 2]) {
        let events = self.timing.through(self.circuit, new);
        let after: f64 = self
            .circuit
            .outputs(new)
            .zip(events)
            .map(|(net, events)| self.cost_at(net, events))
            .sum();
        let changes = self.load_changes(old, new).filter(|&(_, more)| more != 0.0);
        let before = changes.map(|(net, more)| {
            self.cost_at(net, self.loaded(net, more)) - self.cost_at(net, self.timing.events[net])
        });
        (
            self.circuit.cell(new).area + after + before.sum::<f64>(),
            events,
        )
    }

    fn is_legal(&self, old: &Gate, new: &Gate) -> bool {
        let drives = self.circuit.outputs(new).all(|net| {
            let strain = |gate| {
                self.circuit.strain(
                    Some(self.timing.driver(self.circuit, gate, net - new.output)),
                    &self.timing.loads[net],
                )
            };
            strain(new) <= 1.0 || strain(new) <= strain(old)
        });
        drives
            && self.load_changes(old, new).all(|(net, more)| {
                let load = self.timing.loads[net];
                more <= 0.0
                    || self.bears(
                        net,
                        &Load {
                            capacitance: load.capacitance.map(|x| x + more),
                            ..load
                        },
                    )
            })
    }

    /// Gives a gate its best size or order of pins.
    fn resize(&mut self, index: usize) {
        let old = self.circuit.gates[index];
        let catalog = self.circuit.catalog;
        let family = catalog.family(old.cell);
        let (mut cost, mut events) = self.cost_of(&old, &old);
        // No edit can save more than the paths through the gate and its inputs cost.
        let nets = self
            .circuit
            .inputs(&old)
            .iter()
            .copied()
            .chain(self.circuit.outputs(&old));
        let weights = nets.flat_map(|net| self.timing.weights[net]);
        let at_stake = cost - catalog.cells[old.cell].area
            + self.price
                * weights
                    .map(|weight| weight.per_time + weight.per_slew.abs())
                    .sum::<f64>();
        let max_area = catalog.cells[old.cell].area + at_stake.max(0.0);
        let sizes = family
            .sizes
            .iter()
            .filter(|&&cell| cell != old.cell && catalog.cells[cell].area <= max_area);
        let sizes = sizes.map(|&cell| old.resized(cell));
        let share = 6.0 / family.swaps.len() as f32;
        let mut rng = self.rng.fork();
        let swaps = family.swaps.iter().filter(|_| rng.f32() < share);
        let swaps = swaps.map(|order| Gate {
            inputs: order.map(|pin| old.inputs[pin]),
            ..old
        });
        let mut best = old;
        for gate in sizes.chain(swaps) {
            let tried = self.cost_of(&old, &gate);
            if tried.0 < cost && self.is_legal(&old, &gate) {
                (best, (cost, events)) = (gate, tried);
            }
        }
        for (net, more) in self.load_changes(&old, &best) {
            self.timing.events[net] = self.loaded(net, more);
            self.timing.loads[net]
                .capacitance
                .iter_mut()
                .for_each(|x| *x += more);
        }
        if best.inputs != old.inputs {
            let weights = self.timing.pin_weights[index];
            for (pin, &net) in self.circuit.inputs(&best).iter().enumerate() {
                let old_pin = old
                    .inputs
                    .iter()
                    .position(|&other| other == net)
                    .unwrap_or(pin);
                self.timing.pin_weights[index][pin] = weights[old_pin];
            }
        }
        self.circuit.gates[index] = best;
        for (output, net) in self.circuit.outputs(&best).enumerate() {
            self.timing.events[net] = events[output];
            self.responses[net] =
                self.response(self.timing.driver(self.circuit, &best, output), net);
        }
    }

    /// The mean over both edges of the steepest arc.
    fn response(&self, driver: Driver, net: NetId) -> Response {
        let (mut delay, mut slew) = ([0.0f64; 2], [0.0f64; 2]);
        let arcs = &self.circuit.catalog.cells[driver.cell].arcs;
        for edge in 0..2 {
            if let Some(arc) = arcs
                .iter()
                .find(|arc| (arc.to, arc.to_edge) == (driver.output, edge))
            {
                let load = self.timing.loads[net].capacitance[edge];
                delay[edge] = arc.delay.sample(driver.slew, load).per_load;
                slew[edge] = arc.transition.sample(driver.slew, load).per_load;
            }
        }
        // The edge that carries the critical paths counts most.
        let weights = self.timing.weights[net].map(|weight| weight.per_time + f64::MIN_POSITIVE);
        let blend = |edges: Edges<f64>| {
            (edges[0] * weights[0] + edges[1] * weights[1]) / (weights[0] + weights[1])
        };
        Response {
            driver: Some(driver),
            delay: blend(delay),
            slew: blend(slew),
        }
    }
}
