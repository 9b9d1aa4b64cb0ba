//! The edits that resize a gate or exchange its pins.

use super::pass::{Pass, mean};
use crate::targets::cells::cell::Edges;
use crate::targets::cells::network::{NetId, Network, Placed};
use crate::targets::cells::timing::Event;

/// About how many exchanges of pins a gate tries in one pass. A wide gate has dozens.
const SWAPS_TRIED: f32 = 6.0;

/// The pin of `old` that read the net which is now on this pin of `new`.
fn old_pin(old: &Placed, new: &Placed, pin: usize) -> usize {
    let mut nets = old.inputs.iter();
    nets.position(|&net| net == new.inputs[pin]).unwrap_or(pin)
}

/// For each pin of `new`: its net, and how much the capacitance on that net grows.
fn load_changes<'c>(
    network: &Network<'c>,
    old: Placed,
    new: Placed,
) -> impl Iterator<Item = (NetId, f64)> + use<'c> {
    let (old_pins, pins) = (&network.cell(&old).inputs, &network.cell(&new).inputs);
    (0..pins.len()).map(move |pin| {
        let before = mean(old_pins[old_pin(&old, &new, pin)].capacitance);
        (new.inputs[pin], mean(pins[pin].capacitance) - before)
    })
}

impl Pass<'_, '_> {
    /// Gives a gate its best size or order of pins.
    pub fn resize(&mut self, index: usize) {
        let old = self.network.gates[index];
        let (mut cost, mut events) = self.cost_of(&old, &old);
        let mut best = old;
        for gate in self.alternatives(old, cost) {
            let tried = self.cost_of(&old, &gate);
            if tried.0 < cost && self.is_legal(&old, &gate) {
                (best, (cost, events)) = (gate, tried);
            }
        }
        self.replace(index, best, events);
    }

    /// The other sizes that could pay, and some exchanges of pins, for a gate of this cost.
    fn alternatives(&mut self, old: Placed, cost: f64) -> Vec<Placed> {
        let catalog = self.network.catalog;
        let (group, area) = (catalog.equivalents(old.cell), catalog.cells[old.cell].area);
        // No edit can save more than the paths through the gate and its inputs cost.
        let inputs = self.network.inputs(&old).iter().copied();
        let nets = inputs.chain(self.network.outputs(&old));
        let weights = nets.flat_map(|net| self.timing.weights[net]);
        let weight: f64 = weights.map(|x| x.per_time + x.per_slew.abs()).sum();
        let max_area = area + (cost - area + self.price * weight).max(0.0);
        let could_pay = |&&cell: &&usize| cell != old.cell && catalog.cells[cell].area <= max_area;
        let sizes = group.sizes.iter().filter(could_pay);
        let (share, mut rng) = (SWAPS_TRIED / group.swaps.len() as f32, self.rng.fork());
        let swaps = group.swaps.iter().filter(|_| rng.f32() < share);
        let mut gates = Vec::new();
        for &cell in sizes {
            gates.push(Placed { cell, ..old });
        }
        for inputs in swaps.map(|order| order.map(|pin| old.inputs[pin])) {
            gates.push(Placed { inputs, ..old });
        }
        gates
    }

    /// Puts `new` in a gate's place, and brings the timing around it up to date.
    fn replace(&mut self, index: usize, new: Placed, events: [Edges<Event>; 2]) {
        let old = std::mem::replace(&mut self.network.gates[index], new);
        for (net, more) in load_changes(self.network, old, new) {
            self.timing.events[net] = self.loaded(net, more);
            self.timing.loads[net] = self.timing.loads[net].plus(more);
        }
        if new.inputs != old.inputs {
            let weights = self.timing.pin_weights[index];
            for pin in 0..self.network.inputs(&new).len() {
                self.timing.pin_weights[index][pin] = weights[old_pin(&old, &new, pin)];
            }
        }
        for (output, net) in self.network.outputs(&new).enumerate() {
            self.timing.events[net] = events[output];
            let driver = self.timing.driver(self.network, &new, output);
            self.responses[net] = self.response(driver, net);
        }
    }

    /// The cost of `new` in the place of `old`, and the events at its outputs.
    fn cost_of(&self, old: &Placed, new: &Placed) -> (f64, [Edges<Event>; 2]) {
        let events = self.timing.through(self.network, new);
        let outputs = self.network.outputs(new).zip(events);
        let after: f64 = outputs.map(|(net, x)| self.cost_at(net, x)).sum();
        let changes = load_changes(self.network, *old, *new).filter(|&(_, more)| more != 0.0);
        let before = changes.map(|(net, more)| self.extra_cost(net, self.loaded(net, more)));
        let cost = self.network.cell(new).area + after + before.sum::<f64>();
        (cost, events)
    }

    /// Whether `new` takes no net past a limit of the library, or further past one.
    fn is_legal(&self, old: &Placed, new: &Placed) -> bool {
        let (network, loads) = (&*self.network, &self.timing.loads);
        let drives = network.outputs(new).all(|net| {
            let driver = |gate| self.timing.driver(network, gate, net - new.output);
            let strain = |gate| network.strain(Some(driver(gate)), &loads[net]);
            strain(new) <= 1.0 || strain(new) <= strain(old)
        });
        let is_borne = |(net, more): (NetId, f64)| {
            let strain = |x| network.strain(self.responses[net].driver, &loads[net].plus(x));
            more <= 0.0 || strain(more) <= 1.0 || strain(more) <= strain(0.0)
        };
        drives && load_changes(network, *old, *new).all(is_borne)
    }
}
