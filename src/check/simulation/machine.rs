//! Someone else's gates and registers, with random values for all that they leave unknown.

use super::device::{Device, Frames, PortWords, RandomFill, Unknown, filled};
use super::schedule::Schedule;
use crate::formats::{Draft, Wire};
use crate::netlist::{Clocked, Logic, Port, Signal};
use crate::spec::Formula;
use crate::{Error, Result};

#[derive(Default)]
pub(crate) struct Machine {
    /// At power-up.
    pub clocked: Clocked,
    /// Each unknown is a bit of the state, and `unknown_bits` says which.
    unknowns: Vec<Unknown>,
    unknown_bits: Vec<usize>,
    /// Whether the logic finds the clock's edges itself, so that clocks may be gated or inverted.
    /// A cycle then takes two steps, one at each level of the clock.
    pub(super) sees_clock: bool,
    pub(super) registers: usize,
    pub(super) clock_sources: Vec<usize>,
}

impl Machine {
    /// The registers of the draft must share one edge of one input.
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
            port(registers.iter().filter_map(|r| r.clock).collect()),
            port(registers.iter().map(|register| register.next).collect()),
        ];
        let logic = draft.connect(&inputs, &outputs)?.netlist.flatten();
        let mut machine = Self::default();
        if let [first, rest @ ..] = &logic.outputs()[1].bits[..] {
            let (mut inputs, clock) = (logic.inputs()[0].bits.iter(), first.plain());
            let source = inputs.position(|&bit| bit == clock);
            let source = source.filter(|_| rest.iter().all(|other| other == first));
            let fault = || Error::input("its registers do not share one edge of one input");
            machine.clock_sources.push(source.ok_or_else(fault)?);
        }
        for register in &registers {
            machine.add_state(register.initial.ok_or(Unknown::PowerUp));
        }
        (machine.clocked.cycle, machine.registers) = (logic, registers.len());
        Ok(machine)
    }

    /// Adds a bit to the state, which starts at a level or else holds an unknown.
    pub(super) fn add_state(&mut self, start: Result<bool, Unknown>) {
        self.clocked.state.push(filled(start == Ok(true)));
        if let Err(unknown) = start {
            self.unknowns.push(unknown);
            self.unknown_bits.push(self.clocked.state.len() - 1);
        }
    }

    /// A machine without registers as logic with the ports of `formula`. Its unknowns are 0.
    pub fn wired(&self, formula: &Formula, schedule: &Schedule) -> Logic {
        let (mut logic, cycle) = (Logic::new(), &self.clocked.cycle);
        let mut sources = vec![Signal::FALSE; cycle.input_bits().count()];
        for (bus, bits) in formula.inputs().iter().zip(&schedule.operands) {
            for (&bit, signal) in bits.iter().zip(logic.input(&bus.name, bus.width)) {
                sources[bit] = signal;
            }
        }
        for &(bit, level) in &schedule.levels {
            sources[bit] = level.into();
        }
        let outputs = logic.inline(cycle, &sources);
        for (bus, bits) in formula.outputs().iter().zip(&schedule.results) {
            let bits: Vec<_> = bits.iter().map(|&bit| outputs[bit]).collect();
            logic.output(&bus.name, &bits);
        }
        logic
    }
}

impl Device for Machine {
    fn run(&self, frames: &[PortWords], clocks: &[usize], fill: RandomFill) -> Result<Frames> {
        let (mut state, mut responses) = (self.clocked.state.clone(), Vec::new());
        for (step, frame) in frames.iter().enumerate() {
            for (index, unknown) in self.unknowns.iter().enumerate() {
                if step == 0 || *unknown != Unknown::PowerUp {
                    state[self.unknown_bits[index]] = fill.word(index, step);
                }
            }
            let (outputs, next) = self.clocked.evaluate(frame, &state);
            responses.push(outputs);
            state = next;
            if self.sees_clock {
                let mut high = frame.clone();
                clocks.iter().for_each(|&clock| high[clock] = filled(true));
                state = self.clocked.evaluate(&high, &state).1;
            }
        }
        Ok(responses)
    }

    fn cost(&self) -> u64 {
        let steps = if self.sees_clock { 2 } else { 1 };
        steps * (self.clocked.cycle.len() + self.clocked.state.len()) as u64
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
