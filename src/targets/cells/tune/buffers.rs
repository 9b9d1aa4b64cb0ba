//! The edits that add or remove a buffer.

use itertools::Itertools;

use super::pass::{Pass, mean};
use crate::targets::cells::catalog::CellId;
use crate::targets::cells::limits::Driver;
use crate::targets::cells::network::NetId;
use crate::targets::cells::supergates::supergate::SLEW_COST;
use crate::targets::cells::timing::{Load, Reader};

impl Pass<'_, '_> {
    /// The pins that read a net now, as pins may have been exchanged since it was timed.
    fn readers(&self, net: NetId) -> Vec<Reader> {
        let mut readers = Vec::new();
        for gate in self.timing.readers[net].iter().map(|x| x.0).dedup() {
            let inputs = self.network.inputs(&self.network.gates[gate]).iter();
            readers.extend(inputs.positions(|&x| x == net).map(|pin| (gate, pin)));
        }
        readers
    }

    /// The share of the critical paths that pass through these pins.
    fn weight(&self, readers: &[Reader]) -> f64 {
        let weight = |&(gate, pin): &Reader| self.timing.pin_weights[gate][pin];
        readers.iter().map(weight).sum()
    }

    /// Connects a buffer's readers to its input, if that pays, and says whether it did.
    pub fn remove_buffer(&mut self, index: usize) -> bool {
        let gate = self.network.gates[index];
        let (input, output) = (gate.inputs[0], gate.output);
        let is_port = self.network.ports.contains(&output);
        if is_port || !self.timing.readers[input].contains(&(index, 0)) {
            return false;
        }
        let (mut others, moved) = (self.readers(input), self.readers(output));
        others.retain(|reader| reader.0 != index);
        let all = [&others[..], &moved].concat();
        let load = self.network.load_of(&all, self.timing.loads[input].outside);
        let more = mean(load.capacitance) - mean(self.timing.loads[input].capacitance);
        let events = self.loaded(input, more);
        let response = self.responses[input];
        let later = (response.delay + SLEW_COST * response.slew) * more;
        let cost = self.extra_cost(output, events) + self.growth(self.weight(&others), later);
        let pays = cost < self.network.cell(&gate).area
            && self.network.strain(response.driver, &load) <= 1.0;
        if pays {
            self.network.reconnect(&moved, input);
        }
        pays
    }

    /// The share of the critical paths that pass through a net.
    fn criticality(&self, net: NetId) -> f64 {
        self.timing.weights[net].iter().map(|x| x.per_time).sum()
    }

    /// Puts the least critical readers of a net behind a buffer, or its output port, if that pays.
    pub fn add_buffer(&mut self, net: NetId) {
        let catalog = self.network.catalog;
        let Some(&smallest) = catalog.buffers().first() else {
            return;
        };
        if -self.compounded(-self.price * self.criticality(net)) < catalog.cells[smallest].area {
            return;
        }
        let mut readers = self.readers(net);
        readers.sort_by(|x, y| self.weight(&[*x]).total_cmp(&self.weight(&[*y])));
        let outside = self.timing.loads[net].outside;
        if outside > 0.0 {
            let weight = (self.criticality(net) - self.weight(&readers)).max(0.0);
            let load = self.network.load_of(&[], outside);
            if let Some((_, cell)) = self.best_buffer(net, weight, &load) {
                return self.network.repeat_to_port(net, cell);
            }
        }
        // Each count is three quarters of the one before, as neighbours differ little.
        let counts = std::iter::successors(Some(readers.len()), |count| Some(count * 3 / 4));
        let options = counts.take_while(|&count| count > 0).filter_map(|count| {
            let moved = &readers[..count];
            let load = self.network.load_of(moved, 0.0);
            Some((self.best_buffer(net, self.weight(moved), &load)?, moved))
        });
        if let Some(((_, cell), moved)) = options.min_by(|x, y| x.0.0.total_cmp(&y.0.0)) {
            let copy = self.network.repeat(net, cell);
            self.network.reconnect(moved, copy);
        }
    }

    /// The buffer that gains most by taking this part of a net's load and paths, with its cost.
    fn best_buffer(&self, net: NetId, weight: f64, load: &Load) -> Option<(f64, CellId)> {
        let (catalog, response) = (self.network.catalog, self.responses[net]);
        let slew = mean(self.timing.events[net].map(|event| event.slew));
        let others = (self.criticality(net) - weight).max(0.0);
        let priced = |&cell: &CellId| {
            let buffer = &catalog.cells[cell];
            let more = mean(buffer.inputs[0].capacitance) - mean(load.capacitance);
            let new_slew = (slew + response.slew * more).max(0.0);
            let through = buffer.arcs.iter().map(|arc| {
                let load = load.capacitance[arc.to_edge];
                arc.delay.at(new_slew, load)
                    + SLEW_COST * (arc.transition.at(new_slew, load) - slew)
            });
            let through = through.sum::<f64>() / buffer.arcs.len().max(1) as f64;
            let later = response.delay * more;
            let paths = self.growth(weight, later + through)
                + self.growth(others, later + SLEW_COST * (new_slew - slew));
            let cost = buffer.area + self.compounded(paths);
            let driver = Driver::single(cell, new_slew);
            (cost < 0.0 && self.network.can_drive(driver, load)).then_some((cost, cell))
        };
        let options = catalog.buffers().iter().filter_map(priced);
        options.min_by(|x, y| x.0.total_cmp(&y.0))
    }
}
