//! Gates with state, simulated 64 lanes at a time.

use super::device::{Device, PortWords, RandomFill, Unknown, filled};
use super::schedule::Schedule;
use crate::formats::{Draft, Wire};
use crate::netlist::{Gate, Logic, Port, Signal};
use crate::spec::Formula;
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
pub(crate) struct Machine {
    pub(super) logic: Logic,
    pub(super) inputs: Vec<Signal>,
    pub(super) outputs: Vec<Signal>,
    pub(super) state: Vec<StateBit>,
    /// The sources that get a new value of some unknown at each step.
    pub(super) fill: Vec<(Signal, usize)>,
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

    /// A machine without state as logic with the ports of `formula`. Its unknowns are 0.
    pub fn wired(&self, formula: &Formula, schedule: &Schedule) -> Logic {
        let (mut logic, mut image) = (Logic::new(), vec![Signal::FALSE; self.logic.len()]);
        for (bus, bits) in formula.inputs().iter().zip(&schedule.operands) {
            for (&bit, signal) in bits.iter().zip(logic.input(&bus.name, bus.width)) {
                image[self.inputs[bit].node()] = signal;
            }
        }
        for &(bit, level) in &schedule.levels {
            image[self.inputs[bit].node()] = level.into();
        }
        let sources: Vec<_> = self.logic.input_bits().map(|s| image[s.node()]).collect();
        let outputs = logic.inline(&self.logic, &sources);
        for (bus, bits) in formula.outputs().iter().zip(&schedule.results) {
            let bits: Vec<_> = bits.iter().map(|&bit| outputs[bit]).collect();
            logic.output(&bus.name, &bits);
        }
        logic
    }

    pub(super) fn initial(&mut self, value: Option<bool>) -> Result<bool, usize> {
        value.ok_or_else(|| self.add_unknown(Unknown::PowerUp))
    }

    pub(super) fn add_unknown(&mut self, unknown: Unknown) -> usize {
        self.unknowns.push(unknown);
        self.unknowns.len() - 1
    }

    fn settle(&self, values: &mut [u64], fill: RandomFill, step: usize) {
        for &(source, unknown) in &self.fill {
            values[source.node()] = fill.word(unknown, step);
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
    fn run(
        &self,
        frames: &[PortWords],
        clocks: &[usize],
        fill: RandomFill,
    ) -> Result<Vec<PortWords>> {
        let mut values = vec![0; self.logic.len()];
        for StateBit { now, initial, .. } in &self.state {
            values[now.node()] = initial.map_or_else(|unknown| fill.word(unknown, 0), filled);
        }
        let cycle = |(step, frame): (usize, &PortWords)| {
            for (input, &word) in self.inputs.iter().zip(frame) {
                values[input.node()] = word;
            }
            self.settle(&mut values, fill, step);
            let outputs = self.outputs.iter().map(|bit| bit.read(&values)).collect();
            self.advance(&mut values);
            if self.tick == Tick::HalfCycle {
                for &clock in clocks {
                    values[self.inputs[clock].node()] = filled(true);
                }
                self.settle(&mut values, fill, step);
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
