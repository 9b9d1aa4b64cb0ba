//! The library's limits on capacitance, fanout and transition time, and how nets are kept within them.

use std::collections::VecDeque;

use super::catalog::CellId;
use super::cell::Limits;
use super::network::{NetId, Network, Placed};
use super::timing::{Load, Reader, Timing};

/// Each round repairs every net once. A repair can overload the nets before it.
const MAX_ROUNDS: usize = 12;

/// Keeps loads this far under a limit, as timing analysers differ a little over wires and slews.
const MARGIN: f64 = 1.02;

/// The same for transitions under given conditions with resistive wires, which an analyser slows.
const RESISTIVE_MARGIN: f64 = 1.12;

/// The output that drives a net, and the slowest edge at its cell's inputs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Driver {
    pub cell: CellId,
    pub output: usize,
    pub slew: f64,
}

impl Driver {
    /// A cell of one output.
    pub fn single(cell: CellId, slew: f64) -> Self {
        let output = 0;
        Self { cell, output, slew }
    }
}

impl Load {
    /// The same with more capacitance.
    pub fn plus(mut self, more: f64) -> Self {
        self.capacitance = self.capacitance.map(|x| x + more);
        self
    }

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

    pub fn driver(&self, network: &Network, gate: &Placed, output: usize) -> Driver {
        // A flip-flop may read a later net, and so a buffer that is newer than this timing.
        let inputs = network.inputs(gate).iter();
        let timed = inputs.filter(|&&net| net < self.events.len());
        let slew = timed.map(|&net| self.slew(net)).fold(0.0, f64::max);
        let cell = gate.cell;
        Driver { cell, output, slew }
    }
}

impl Network<'_> {
    /// The driver of each input, unless they are ideal.
    pub fn input_driver(&self) -> Option<Driver> {
        Some(Driver::single(self.catalog.driver?, 0.0))
    }

    /// How far a load goes towards the nearest limit of its driver, which is `None` for an ideal
    /// input. Past 1 it breaks the limit.
    pub fn strain(&self, driver: Option<Driver>, load: &Load) -> f64 {
        let Some(Driver { cell, output, slew }) = driver else {
            return load.strain_on(self.catalog.limits);
        };
        let cell = &self.catalog.cells[cell];
        let limits = cell.outputs[output].limits;
        let strain = load.strain_on(limits);
        let max_transition = limits.transition.min(load.max_transition);
        if max_transition.is_infinite() {
            return strain;
        }
        let arcs = cell.arcs.iter().filter(|arc| arc.to == output);
        let transitions = arcs.map(|arc| {
            let slew = arc.from.map_or(0.0, |_| slew);
            arc.transition.at(slew, load.capacitance[arc.to_edge])
        });
        let is_slowed = !self.catalog.is_ideal && self.catalog.wire.resistance > 0.0;
        let margin = if is_slowed { RESISTIVE_MARGIN } else { MARGIN };
        strain.max(margin * transitions.fold(0.0, f64::max) / max_transition)
    }

    /// Whether a driver keeps within its limits under a load.
    pub fn can_drive(&self, driver: Driver, load: &Load) -> bool {
        self.strain(Some(driver), load) <= 1.0
    }

    /// Every net with its driving gate, if any, from the inputs on.
    fn nets(&self) -> Vec<(NetId, Option<usize>)> {
        let mut nets: Vec<_> = (2..self.first_net).map(|net| (net, None)).collect();
        for (index, gate) in self.gates.iter().enumerate() {
            nets.extend(self.outputs(gate).map(|net| (net, Some(index))));
        }
        nets
    }

    fn driver_of(&self, timing: &Timing, net: NetId, gate: Option<usize>) -> Option<Driver> {
        let driver = |gate: &Placed| timing.driver(self, gate, net - gate.output);
        gate.map(|x| driver(&self.gates[x])).or(self.input_driver())
    }

    fn is_overloaded(&self, timing: &Timing, net: NetId, gate: Option<usize>) -> bool {
        self.strain(self.driver_of(timing, net, gate), &timing.loads[net]) > 1.0
    }

    /// The number of nets past a limit.
    pub fn overloads(&self, timing: &Timing) -> usize {
        let is_overloaded = |&(net, gate): &_| self.is_overloaded(timing, net, gate);
        self.nets().into_iter().filter(is_overloaded).count()
    }

    /// Enlarges drivers and adds buffers until no net is past a limit, as far as the library
    /// allows. Returns the timing of the result.
    pub fn legalize(&mut self, smoothing: f64) -> Timing {
        let mut timing = Timing::new(self, smoothing);
        for _ in 0..MAX_ROUNDS {
            let mut changed = false;
            for (net, gate) in self.nets().into_iter().rev() {
                changed |=
                    self.is_overloaded(&timing, net, gate) && self.repair(&timing, net, gate);
            }
            if !changed {
                break;
            }
            self.sort();
            timing = Timing::new(self, smoothing);
        }
        timing
    }

    /// Brings one net within its limits at little area, and says whether anything changed.
    fn repair(&mut self, timing: &Timing, net: NetId, gate: Option<usize>) -> bool {
        let (driver, load) = (self.driver_of(timing, net, gate), &timing.loads[net]);
        let (buffer, buffers_area) = self.cheapest_repeater(timing, net);
        if let Some((gate, driver)) = gate.zip(driver) {
            let area = |cell: CellId| self.catalog.cells[cell].area;
            let mut sizes = self.catalog.equivalents(driver.cell).sizes.iter().copied();
            let larger = sizes.find(|&cell| self.can_drive(Driver { cell, ..driver }, load));
            if let Some(cell) = larger.filter(|&x| area(x) - area(driver.cell) <= buffers_area) {
                self.gates[gate].cell = cell;
                return true;
            }
            if self.catalog.cells[driver.cell].inputs.is_empty() {
                return self.copy_tie(&timing.readers[net], driver);
            }
        }
        let is_port_isolated = load.outside > 0.0 && self.isolate_port(net, driver, buffer);
        is_port_isolated || self.add_tree(timing, net, driver, buffer)
    }

    /// The repeater of which a net's load needs the least area, and that area.
    fn cheapest_repeater(&self, timing: &Timing, net: NetId) -> (Driver, f64) {
        let load = &timing.loads[net];
        // Once repaired, the net is about twice as quick.
        let slew = timing.slew(net).min(load.max_transition) / 2.0;
        let priced = |&cell: &CellId| {
            let driver = Driver::single(cell, slew);
            let count = self.strain(Some(driver), load).ceil().max(1.0);
            (driver, self.catalog.cells[cell].area * count)
        };
        let all = self.catalog.repeaters().iter().map(priced);
        let cheapest = all.min_by(|x, y| x.1.total_cmp(&y.1));
        cheapest.unwrap_or_else(|| priced(&self.catalog.inverter))
    }

    /// Shares the readers of a tie cell among as many copies as they need.
    fn copy_tie(&mut self, readers: &[Reader], tie: Driver) -> bool {
        let count = self.fitting(Some(tie), readers, 0.0).max(1);
        for share in readers.chunks(count).skip(1) {
            let copy = self.add(tie.cell, &[]) + tie.output;
            self.reconnect(share, copy);
        }
        readers.len() > count
    }

    pub fn reconnect(&mut self, readers: &[Reader], net: NetId) {
        for &(gate, pin) in readers {
            self.gates[gate].inputs[pin] = net;
        }
    }

    /// Each turn moves the oldest readers behind a buffer, whose input joins the queue. That makes
    /// a balanced tree.
    fn add_tree(
        &mut self,
        timing: &Timing,
        net: NetId,
        driver: Option<Driver>,
        buffer: Driver,
    ) -> bool {
        let mut readers: VecDeque<Reader> = timing.readers[net].iter().copied().collect();
        let outside = timing.loads[net].outside;

        let mut changed = false;
        loop {
            let queue = readers.make_contiguous();
            if self.fitting(driver, queue, outside) == queue.len() {
                return changed;
            }
            let taken = self.fitting(Some(buffer), queue, 0.0);
            // A buffer for one reader helps only if that is the whole load, and no buffer itself.
            let is_gate = |x: Reader| !self.catalog.repeaters().contains(&self.gates[x.0].cell);
            let is_last_resort = taken == 1 && queue.len() == 1 && !changed && is_gate(queue[0]);
            if taken < 2 && !is_last_resort {
                return changed;
            }
            let first_gate = self.gates.len();
            let copy = self.repeat(net, buffer.cell);
            self.reconnect(&queue[..taken], copy);
            readers.drain(..taken);
            readers.push_back((first_gate, 0));
            changed = true;
        }
    }

    /// Gives an output port the smallest repeater that can drive its load, if that load takes more
    /// than half of the driver's strength and the driver is no repeater itself.
    fn isolate_port(&mut self, net: NetId, driver: Option<Driver>, like: Driver) -> bool {
        let (repeaters, load) = (self.catalog.repeaters(), self.catalog.output_load);
        let load = self.load_of(&[], load);
        let bears = |&&cell: &&CellId| self.can_drive(Driver { cell, ..like }, &load);
        let is_repeated = driver.is_some_and(|driver| repeaters.contains(&driver.cell));
        let is_worth_it = !is_repeated && self.strain(driver, &load) > 0.5;
        let cell = repeaters.iter().find(bears).filter(|_| is_worth_it);
        cell.map(|&cell| self.repeat_to_port(net, cell)).is_some()
    }

    /// Puts a repeater between a net and its output port.
    pub fn repeat_to_port(&mut self, net: NetId, cell: CellId) {
        let copy = self.repeat(net, cell);
        let ports = self.ports.iter_mut();
        ports.filter(|port| **port == net).for_each(|x| *x = copy);
    }

    /// How many of the first readers a driver can take, beside `outside` picofarads.
    fn fitting(&self, driver: Option<Driver>, readers: &[Reader], outside: f64) -> usize {
        let fits = |count| self.strain(driver, &self.load_of(&readers[..count], outside)) <= 1.0;
        // The step doubles, and then halves, so the work depends on the answer and not on the net.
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
