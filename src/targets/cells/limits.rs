//! The library's limits on capacitance, fanout and transition time, and how nets are kept within them.

use std::collections::VecDeque;

use super::catalog::CellId;
use super::cell::Limits;
use super::circuit::{Circuit, Gate, NetId};
use super::timing::{Load, Reader, Timing};

/// Each round repairs every net once. A repair can overload the nets before it.
const MAX_ROUNDS: usize = 12;

/// Keeps loads this far under a limit, as timing analysers differ a little over wires and slews.
const MARGIN: f64 = 1.02;

/// The output that drives a net, and the slowest edge at its cell's inputs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Driver {
    pub cell: CellId,
    pub output: usize,
    pub slew: f64,
}

impl Load {
    fn strain_on(&self, limits: Limits) -> f64 {
        let capacitance = self.capacitance[0].max(self.capacitance[1]);
        (MARGIN * capacitance / limits.capacitance).max(self.fanout / limits.fanout)
    }
}

impl Timing {
    /// The slowest edge at a net.
    pub fn slew(&self, net: NetId) -> f64 {
        self.events[net][0].slew.max(self.events[net][1].slew)
    }

    pub fn driver(&self, circuit: &Circuit, gate: &Gate, output: usize) -> Driver {
        let slew = circuit
            .inputs(gate)
            .iter()
            .map(|&net| self.slew(net))
            .fold(0.0, f64::max);
        Driver {
            cell: gate.cell,
            output,
            slew,
        }
    }
}

impl Circuit<'_> {
    /// How far a load goes towards the nearest limit of its driver, which is `None` for an input
    /// port. Past 1 it breaks the limit.
    pub fn strain(&self, driver: Option<Driver>, load: &Load) -> f64 {
        let Some(Driver { cell, output, slew }) = driver else {
            return load.strain_on(self.catalog.limits);
        };
        let cell = &self.catalog.cells[cell];
        let limits = cell.outputs[output].limits;
        let (strain, max_transition) = (
            load.strain_on(limits),
            limits.transition.min(load.max_transition),
        );
        if max_transition.is_infinite() {
            return strain;
        }
        let arcs = cell.arcs.iter().filter(|arc| arc.to == output);
        let transitions = arcs.map(|arc| {
            arc.transition.at(
                arc.from.map_or(0.0, |_| slew),
                load.capacitance[arc.to_edge],
            )
        });
        strain.max(MARGIN * transitions.fold(0.0, f64::max) / max_transition)
    }

    /// Every net with its driving gate, if any, from the outputs back.
    fn nets(&self) -> Vec<(NetId, Option<usize>)> {
        let driven = self
            .gates
            .iter()
            .enumerate()
            .flat_map(|(index, gate)| self.outputs(gate).map(move |net| (net, Some(index))));
        (2..self.first_net)
            .map(|net| (net, None))
            .chain(driven)
            .rev()
            .collect()
    }

    fn driver_of(&self, timing: &Timing, net: NetId, gate: Option<usize>) -> Option<Driver> {
        let gate = &self.gates[gate?];
        Some(timing.driver(self, gate, net - gate.output))
    }

    /// The number of nets past a limit.
    pub fn overloads(&self, timing: &Timing) -> usize {
        let strains = self
            .nets()
            .into_iter()
            .map(|(net, gate)| self.strain(self.driver_of(timing, net, gate), &timing.loads[net]));
        strains.filter(|&strain| strain > 1.0).count()
    }

    /// Enlarges drivers and adds buffers until no net is past a limit, as far as the library
    /// allows. Returns the timing of the result.
    pub fn legalize(&mut self, softness: f64) -> Timing {
        let mut timing = Timing::new(self, softness);
        for _ in 0..MAX_ROUNDS {
            let mut changed = false;
            for (net, gate) in self.nets() {
                let driver = self.driver_of(&timing, net, gate);
                if self.strain(driver, &timing.loads[net]) > 1.0 {
                    changed |= self.repair(&timing, net, gate.zip(driver));
                }
            }
            if !changed {
                break;
            }
            self.sort();
            timing = Timing::new(self, softness);
        }
        timing
    }

    /// Brings one net within its limits at little area, and says whether anything changed.
    fn repair(&mut self, timing: &Timing, net: NetId, driver: Option<(usize, Driver)>) -> bool {
        let load = &timing.loads[net];
        let slew = timing.slew(net).min(load.max_transition) / 2.0;
        let repeater = |cell| {
            Some(Driver {
                cell,
                output: 0,
                slew,
            })
        };
        let area = |cell: CellId| self.catalog.cells[cell].area;
        let total_area =
            |cell: CellId| area(cell) * self.strain(repeater(cell), load).ceil().max(1.0);
        let by_area = |x: &CellId, y: &CellId| total_area(*x).total_cmp(&total_area(*y));
        let buffer = self
            .repeaters()
            .iter()
            .copied()
            .min_by(by_area)
            .unwrap_or(self.catalog.inverter);
        if let Some((gate, driver)) = driver {
            let mut sizes = self.catalog.family(driver.cell).sizes.iter().copied();
            let larger =
                sizes.find(|&cell| self.strain(Some(Driver { cell, ..driver }), load) <= 1.0);
            if let Some(cell) =
                larger.filter(|&cell| area(cell) - area(driver.cell) <= total_area(buffer))
            {
                self.gates[gate].cell = cell;
                return true;
            }
        }
        let driver = driver.map(|driver| driver.1);
        let mut readers: VecDeque<Reader> = timing.readers[net].iter().copied().collect();
        let mut changed = false;
        // Each turn moves the oldest readers behind a buffer, whose input joins the queue. That
        // makes a balanced tree.
        loop {
            let queue = readers.make_contiguous();
            if self.fitting(driver, queue) == queue.len() {
                return changed;
            }
            let taken = self.fitting(repeater(buffer), queue);
            let is_last_resort =
                taken == 1 && queue.len() == 1 && !changed && !self.is_repeater(queue[0].0);
            if taken < 2 && !is_last_resort {
                return changed;
            }
            let first_gate = self.gates.len();
            let copy = self.repeat(net, buffer);
            readers
                .drain(..taken)
                .for_each(|(gate, pin)| self.gates[gate].inputs[pin] = copy);
            readers.push_back((first_gate, 0));
            changed = true;
        }
    }

    fn is_repeater(&self, gate: usize) -> bool {
        self.repeaters().contains(&self.gates[gate].cell)
    }

    /// How many of the first readers a driver can take.
    fn fitting(&self, driver: Option<Driver>, readers: &[Reader]) -> usize {
        let fits = |count: usize| self.strain(driver, &self.load_of(&readers[..count])) <= 1.0;
        let (mut count, mut step) = (0, 1);
        while step > 0 {
            if count + step <= readers.len() && fits(count + step) {
                (count, step) = (count + step, 2 * step);
            } else {
                step /= 2;
            }
        }
        count
    }
}
