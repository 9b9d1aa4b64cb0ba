//! Gates with state, simulated 64 lanes at a time.

use super::device::{Device, Noise, PortWords, Unknown, filled};
use crate::formats::{Draft, Wire};
use crate::netlist::{Gate, Logic, Port, Signal};
use crate::{Error, Result};

/// A bit that takes the value of `next` after each step.
pub(super) struct StateBit {
    pub now: Signal,
    pub next: Signal,
    /// Its value at power-up, or else the index of an unknown.
    pub initial: Result<bool, usize>,
}

/// What one step of a machine stands for.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Tick {
    /// A clock cycle. The clock itself is implied.
    #[default]
    Cycle,
    /// One level of the clock. The logic finds the edges, so that clocks may be gated or inverted.
    HalfCycle,
}

#[derive(Default)]
pub(in crate::harness) struct Machine {
    pub(super) logic: Logic,
    pub(super) inputs: Vec<Signal>,
    pub(super) outputs: Vec<Signal>,
    pub(super) state: Vec<StateBit>,
    /// The sources that get a new value of some unknown at each step.
    pub(super) noise: Vec<(Signal, usize)>,
    pub(super) unknowns: Vec<Unknown>,
    pub(super) tick: Tick,
    pub(super) registers: usize,
    pub(super) clock_sources: Vec<usize>,
}

impl Machine {
    /// All of a draft. Its registers must share one edge of one input.
    pub fn from_draft(draft: &mut Draft) -> Result<Self> {
        let registers = draft.cut_registers()?;
        let port = |bits: Vec<Wire>| Port {
            name: String::new(),
            bits,
        };
        let inputs = [
            port(draft.inputs.iter().map(|bit| bit.wire).collect()),
            port(registers.iter().map(|register| register.state).collect()),
        ];
        let outputs = [
            port(draft.outputs.iter().map(|bit| bit.wire).collect()),
            port(registers.iter().map(|register| register.next).collect()),
            port(registers.iter().filter_map(|r| r.clock).collect()),
        ];
        let logic = draft.connect(&inputs, &outputs)?.netlist.flatten();
        let mut machine = Self {
            inputs: logic.inputs()[0].bits.clone(),
            outputs: logic.outputs()[0].bits.clone(),
            registers: registers.len(),
            ..Self::default()
        };
        if let [first, rest @ ..] = &logic.outputs()[2].bits[..] {
            let source = machine.inputs.iter().position(|&bit| bit == first.plain());
            let source = source.filter(|_| rest.iter().all(|clock| clock == first));
            let fault = || Error::input("its registers do not share one edge of one input");
            machine.clock_sources.push(source.ok_or_else(fault)?);
        }
        let pairs = logic.inputs()[1].bits.iter().zip(&logic.outputs()[1].bits);
        for ((&now, &next), register) in pairs.zip(&registers) {
            let initial = machine.initial(register.initial);
            machine.state.push(StateBit { now, next, initial });
        }
        machine.logic = logic;
        Ok(machine)
    }

    /// A graph whose outputs are the design's, and what its registers and latches take.
    pub fn logic(&self) -> &Logic {
        &self.logic
    }

    pub(super) fn initial(&mut self, value: Option<bool>) -> Result<bool, usize> {
        value.ok_or_else(|| self.add_unknown(Unknown::PowerUp))
    }

    pub(super) fn add_unknown(&mut self, unknown: Unknown) -> usize {
        self.unknowns.push(unknown);
        self.unknowns.len() - 1
    }

    fn settle(&self, values: &mut [u64], noise: Noise, step: usize) {
        for &(source, unknown) in &self.noise {
            values[source.node()] = noise.word(unknown, step);
        }
        for node in 0..self.logic.len() {
            match self.logic.gate(node) {
                Gate::Source => {}
                Gate::And(x, y) => values[node] = x.read(values) & y.read(values),
                Gate::Xor(x, y) => values[node] = x.read(values) ^ y.read(values),
            }
        }
    }

    fn advance(&self, values: &mut [u64]) {
        let next: Vec<_> = self.state.iter().map(|bit| bit.next.read(values)).collect();
        for (bit, word) in self.state.iter().zip(next) {
            values[bit.now.node()] = word;
        }
    }
}

impl Device for Machine {
    fn run(&self, frames: &[PortWords], clocks: &[usize], noise: Noise) -> Result<Vec<PortWords>> {
        let mut values = vec![0; self.logic.len()];
        for StateBit { now, initial, .. } in &self.state {
            values[now.node()] = initial.map_or_else(|unknown| noise.word(unknown, 0), filled);
        }
        let cycle = |(step, frame): (usize, &PortWords)| {
            for (input, &word) in self.inputs.iter().zip(frame) {
                values[input.node()] = word;
            }
            self.settle(&mut values, noise, step);
            let outputs = self.outputs.iter().map(|bit| bit.read(&values)).collect();
            self.advance(&mut values);
            if self.tick == Tick::HalfCycle {
                for &clock in clocks {
                    values[self.inputs[clock].node()] = filled(true);
                }
                self.settle(&mut values, noise, step);
                self.advance(&mut values);
            }
            outputs
        };
        Ok(frames.iter().enumerate().map(cycle).collect())
    }

    fn cost(&self) -> u64 {
        let steps = if self.tick == Tick::HalfCycle { 2 } else { 1 };
        steps * (self.logic.len() + self.state.len()) as u64
    }

    fn unknowns(&self) -> &[Unknown] {
        &self.unknowns
    }

    fn registers(&self) -> Option<usize> {
        Some(self.registers)
    }

    fn clock_sources(&self) -> &[usize] {
        &self.clock_sources
    }
}
