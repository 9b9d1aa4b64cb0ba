//! The event-driven simulation.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::model::{Effect, Model, Stored};
use super::rules::edge_to;
use crate::netlist::{Control, Netlist};
use crate::targets::cells::conditions::Conditions;
use crate::targets::cells::liberty::Library;

/// Operations go on until this many transitions, which leaves an error of about 2%...
const ENOUGH_TRANSITIONS: u64 = 1_500_000;
/// ...but there are at least this many, which is plenty for designs so large...
const LEAST_OPERATIONS: u32 = 8;
/// ...and at most this many.
const MOST_OPERATIONS: u32 = 1_000;
/// The cycles without news that show a pipeline to be full. One may be chance.
const IDLE_CYCLES: u32 = 2;

/// The mean energy of one operation in picojoules, which for a pipeline is that of one clock cycle
/// at full rate. `None` if the library has no timing, power tables or supply voltage, or if a cell
/// is not one of its models.
pub(crate) fn energy_pj(
    library: &Library,
    conditions: &Conditions,
    netlist: &Netlist,
) -> Option<f64> {
    if !library.has_power() {
        return None;
    }
    let model = Model::new(library, conditions, netlist)?;
    let mut simulation = Simulation::new(&model, netlist);
    let operands = netlist.operands().iter().flat_map(|port| &port.bits);
    let operands: Vec<_> = operands.map(|net| net.index()).collect();
    // A pipeline is full once a cycle changes no flip-flop for the first time.
    let mut has_changed = vec![false; model.stored.len()];
    let mut idle_cycles = 0;
    while idle_cycles < IDLE_CYCLES {
        simulation.operate(&operands);
        idle_cycles += 1;
        for (stored, has_changed) in model.stored.iter().zip(&mut has_changed) {
            let will_change = simulation.loads(stored) != simulation.values[stored.output];
            if will_change && !std::mem::replace(has_changed, true) {
                idle_cycles = 0;
            }
        }
    }
    (simulation.energy, simulation.transitions) = (0.0, 0);
    let mut count = 0;
    while count < LEAST_OPERATIONS
        || count < MOST_OPERATIONS && simulation.transitions < ENOUGH_TRANSITIONS
    {
        simulation.operate(&operands);
        count += 1;
    }
    Some(simulation.energy / f64::from(count) + model.clock)
}

struct Simulation<'a> {
    model: &'a Model<'a>,
    /// For each net, the elements that read it, each with its pin.
    readers: Vec<Vec<(u32, u8)>>,
    values: Vec<bool>,
    /// For each element, the values of its inputs.
    states: Vec<u8>,
    /// For each net, the number and the energy of the change that is on its way.
    pending: Vec<Option<(u32, f32)>>,
    /// The bits of a change's time, which order as times do, then its number, and its net.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    changes: u32,
    rng: fastrand::Rng,
    energy: f64,
    transitions: u64,
}

impl<'a> Simulation<'a> {
    /// Settled, with the operands and the flip-flops' outputs at 0, and a pipeline running.
    fn new(model: &'a Model, netlist: &Netlist) -> Self {
        let mut values = vec![false; netlist.net_count()];
        values[1] = true;
        let controls = &netlist.inputs()[netlist.operands().len()..];
        // A handshake's first input is its reset.
        let resets = usize::from(netlist.control() == Control::Handshake);
        for port in controls.iter().skip(resets) {
            values[port.bits[0].index()] = true;
        }
        let (mut readers, mut states) = (vec![Vec::new(); values.len()], Vec::new());
        for (index, element) in model.elements.iter().enumerate() {
            let mut state = 0;
            for (&net, pin) in element.inputs.iter().zip(0..) {
                readers[net].push((index as u32, pin));
                state |= u8::from(values[net]) << pin;
            }
            states.push(state);
            if let Some(net) = element.output {
                values[net] = element.table >> state & 1 == 1;
            }
        }
        Self {
            model,
            readers,
            pending: vec![None; values.len()],
            values,
            states,
            queue: BinaryHeap::new(),
            changes: 0,
            rng: fastrand::Rng::with_seed(1),
            energy: 0.0,
            transitions: 0,
        }
    }

    /// The value that a flip-flop's output takes at the next clock edge.
    fn loads(&self, stored: &Stored) -> bool {
        self.values[stored.data] != stored.is_inverted
    }

    /// One clock edge with new operands, until all has settled.
    fn operate(&mut self, operands: &[usize]) {
        self.changes = 0;
        for stored in &self.model.stored {
            let value = self.loads(stored);
            if value != self.values[stored.output] {
                self.schedule(stored.output, 0.0, stored.effects[edge_to(value)]);
            }
        }
        for &net in operands {
            if self.rng.bool() {
                self.toggle(net, 0.0);
            }
        }
        while let Some(Reverse((key, net))) = self.queue.pop() {
            let is_due = |change: &mut (u32, f32)| change.0 == key as u32;
            if let Some((_, energy)) = self.pending[net as usize].take_if(is_due) {
                self.energy += f64::from(energy);
                self.toggle(net as usize, f32::from_bits((key >> 32) as u32));
            }
        }
    }

    fn schedule(&mut self, net: usize, now: f32, (delay, energy): Effect) {
        self.changes += 1;
        self.pending[net] = Some((self.changes, energy));
        let key = u64::from((now + delay).to_bits()) << 32 | u64::from(self.changes);
        self.queue.push(Reverse((key, net as u32)));
    }

    fn toggle(&mut self, net: usize, now: f32) {
        self.values[net] ^= true;
        self.transitions += 1;
        self.energy += self.model.switching[net][edge_to(self.values[net])];
        for reader in 0..self.readers[net].len() {
            let (index, pin) = self.readers[net][reader];
            let element = &self.model.elements[index as usize];
            let state = &mut self.states[index as usize];
            *state ^= 1 << pin;
            let change = usize::from(*state) * element.inputs.len() + usize::from(pin);
            let effect =
                element.effects[usize::from(self.model.rules[element.rules].by_change[change])];
            match element.output {
                None => self.energy += f64::from(effect.1),
                Some(net) if self.values[net] == (element.table >> *state & 1 == 1) => {
                    self.pending[net] = None;
                }
                Some(net) if self.pending[net].is_none() => self.schedule(net, now, effect),
                Some(_) => {}
            }
        }
    }
}
