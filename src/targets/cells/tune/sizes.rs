//! The edits that resize a gate or exchange its pins.

use super::pass::{Pass, mean};
use crate::targets::cells::cell::Edges;
use crate::targets::cells::network::{NetId, Placed};
use crate::targets::cells::timing::{Event, Load};
use crate::targets::cuts::MAX_LEAVES;

/// About how many exchanges of pins a gate tries in one pass. A wide gate has dozens.
const SWAPS_TRIED: f32 = 6.0;

/// The pin of `old` that read the net which is now on this pin of `new`.
fn old_pin(old: &Placed, new: &Placed, pin: usize) -> usize {
    let mut nets = old.inputs.iter();
    nets.position(|&net| net == new.inputs[pin]).unwrap_or(pin)
}

impl Pass<'_, '_> {
    /// Gives a gate its best size or order of pins.
    pub(super) fn resize(&mut self, index: usize) {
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
        let nets: [NetId; MAX_LEAVES] = old.inputs;
        let swaps = swaps.map(|order| order.map(|pin| nets[pin]));
        let Placed { cell, output, .. } = old;
        sizes
            .map(move |&cell| Placed {
                cell,
                inputs: nets,
                output,
            })
            .chain(swaps.map(|inputs| Placed {
                cell,
                inputs,
                output,
            }))
            .collect()
    }

    /// Puts `new` in a gate's place, and brings the timing around it up to date.
    fn replace(&mut self, index: usize, new: Placed, events: [Edges<Event>; 2]) {
        let old = std::mem::replace(&mut self.network.gates[index], new);
        for (net, more) in self.load_changes(&old, &new) {
            self.timing.events[net] = self.loaded(net, more);
            let load = &mut self.timing.loads[net];
            load.capacitance = load.capacitance.map(|x| x + more);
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

    /// Whether a net's driver can take this load, or at least takes it no worse than its present one.
    fn bears(&self, net: NetId, load: &Load) -> bool {
        let strain = |load| self.network.strain(self.responses[net].driver, load);
        let new = strain(load);
        new <= 1.0 || new <= strain(&self.timing.loads[net])
    }

    /// For each pin of `new`: its net, and how much the capacitance on that net grows.
    fn load_changes(
        &self,
        old: &Placed,
        new: &Placed,
    ) -> impl Iterator<Item = (NetId, f64)> + use<> {
        let (old_cell, new_cell) = (self.network.cell(old), self.network.cell(new));
        let mut changes = [(0, 0.0); MAX_LEAVES];
        for (pin, &net) in self.network.inputs(new).iter().enumerate() {
            let old_pin = old_pin(old, new, pin);
            changes[pin] = (
                net,
                mean(new_cell.inputs[pin].capacitance) - mean(old_cell.inputs[old_pin].capacitance),
            );
        }
        changes.into_iter().take(new_cell.inputs.len())
    }

    fn cost_of(&self, old: &Placed, new: &Placed) -> (f64, [Edges<Event>; 2]) {
        let events = self.timing.through(self.network, new);
        let after: f64 = self
            .network
            .outputs(new)
            .zip(events)
            .map(|(net, events)| self.cost_at(net, events))
            .sum();
        let changes = self.load_changes(old, new).filter(|&(_, more)| more != 0.0);
        let before = changes.map(|(net, more)| {
            self.cost_at(net, self.loaded(net, more)) - self.cost_at(net, self.timing.events[net])
        });
        (
            self.network.cell(new).area + after + before.sum::<f64>(),
            events,
        )
    }

    fn is_legal(&self, old: &Placed, new: &Placed) -> bool {
        let drives = self.network.outputs(new).all(|net| {
            let strain = |gate| {
                self.network.strain(
                    Some(self.timing.driver(self.network, gate, net - new.output)),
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
}
