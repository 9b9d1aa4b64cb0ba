//! The pins of someone else's design that are no operands: clocks, resets, enables and the like.

use itertools::{Itertools, chain};
use rustc_hash::FxHashSet;

use super::side::{PortMap, Side};
use crate::check::given::{Given, GivenTiming};
use crate::check::simulation::{
    ControlPin, Device, FoundTiming, Schedule, TimingSearch, find_timing,
};
use crate::check::subject::Subject;
use crate::spec::Formula;
use crate::tools::pins::{PinRole, Pinout, quoted};
use crate::wording::counted;
use crate::{Error, Result};

/// The pins of a design, with the uses that are known before its operands are.
pub(super) struct Interface<'a> {
    device: &'a dyn Device,
    pub pins: &'a Pinout,
    pub inputs: Side<'a>,
    pub outputs: Side<'a>,
    pub given: Given<'a>,
    pub clocks: Vec<usize>,
    /// The input bits that stay at a level.
    holds: Vec<(usize, bool)>,
    start: Option<usize>,
    done: Option<usize>,
}

impl<'a> Interface<'a> {
    pub fn new(subject: &'a Subject, given: Given<'a>) -> Result<Self> {
        let (device, pins) = (subject.device(), &subject.pins);
        let mut this = Self {
            device,
            pins,
            inputs: Side::new(pins, &pins.inputs, "input"),
            outputs: Side::new(pins, &pins.outputs, "output"),
            given,
            clocks: Vec::new(),
            holds: Vec::new(),
            start: None,
            done: None,
        };
        for (name, value) in given.ports.holds {
            this.hold(name, *value)?;
        }
        if let GivenTiming::Multicycle { start, done, .. } = given.timing {
            this.start = start.map(|name| this.inputs.find_bit(name)).transpose()?;
            this.done = done.map(|name| this.outputs.find_bit(name)).transpose()?;
        }
        this.clocks = match given.ports.clock {
            Some(name) => vec![this.inputs.find_bit(name)?],
            None => this.likely_clocks(),
        };
        Ok(this)
    }

    fn hold(&mut self, name: &str, value: u64) -> Result<()> {
        let (bits, mut rest) = (self.inputs.find(name)?, value);
        for &bit in &bits {
            self.holds.push((bit, rest & 1 == 1));
            rest >>= 1;
        }
        if rest != 0 {
            let (name, width) = (quoted(name), counted(bits.len(), "bits"));
            let message = format!("{name} has {width}, so it cannot hold {value}");
            return Err(Error::input(message));
        }
        Ok(())
    }

    /// The inputs that are named like clocks, or else one that reaches the registers' clock pins.
    fn likely_clocks(&self) -> Vec<usize> {
        let is_free = |bit: &usize| !self.reserved().contains(bit);
        let is_named = |&bit: &usize| self.inputs.role(bit) == PinRole::Clock;
        let named = Vec::from_iter(self.inputs.scalars().filter(is_named).filter(is_free));
        if !named.is_empty() {
            return named;
        }
        // Of the inputs of a clock gate, the clock is the one whose name says nothing else.
        let sources = self.device.clock_sources().iter().copied().filter(is_free);
        Vec::from_iter(sources.min_by_key(|&bit| self.inputs.role(bit) != PinRole::Unknown))
    }

    /// The input bits that cannot be operands.
    pub fn reserved(&self) -> impl Iterator<Item = usize> {
        let held = self.holds.iter().map(|hold| hold.0);
        chain!(held, self.clocks.iter().copied(), self.start)
    }

    pub fn is_clocked(&self) -> bool {
        let registers = self.device.registers();
        registers.map_or(!self.clocks.is_empty(), |registers| registers > 0)
    }

    /// Gives every input a use, and finds the timing.
    pub fn timing(&self, ports: &PortMap, formula: &Formula) -> Result<FoundTiming> {
        let (inputs, timing) = (&self.inputs, self.given.timing);
        let held = self.holds.iter().map(|hold| hold.0);
        let is_reset = |&bit: &usize| inputs.role(bit) == PinRole::Reset;
        let mut base = Schedule {
            operands: ports.operands.values().cloned().collect(),
            results: ports.results.values().cloned().collect(),
            clocks: self.clocks.clone(),
            levels: self.holds.clone(),
            resets: held.clone().filter(is_reset).collect(),
            ..Schedule::default()
        };
        let taken = chain!(base.operands.concat(), self.clocks.clone(), held);
        if let Some(bit) = taken.clone().duplicates().next() {
            return Err(Error::input(format!(
                "the input {} is taken twice, as an operand, a clock or a held pin",
                inputs.quoted(bit)
            )));
        }
        let (scalars, mut controls) = (FxHashSet::from_iter(inputs.scalars()), Vec::new());
        for bit in inputs
            .without(taken)
            .groups
            .into_iter()
            .flat_map(|g| g.bits)
        {
            let (name, role) = (&inputs.names[bit], inputs.role(bit));
            let level = role.running_level(name);
            let may_control = self.is_clocked() || role != PinRole::Unknown;
            if role == PinRole::Supply {
                base.levels.push((bit, level));
            } else if may_control && scalars.contains(&bit) || Some(bit) == self.start {
                controls.push(ControlPin { bit, role, level });
            } else {
                base.loose.push((bit, name.clone()));
            }
        }
        if !self.is_clocked() && (timing.latency() > Some(0) || timing.is_multicycle()) {
            let message =
                "it has no registers, so its result takes no cycles; drop the timing options";
            return Err(Error::input(message));
        }
        let other_outputs = self.outputs.without(base.results.concat());
        find_timing(&TimingSearch {
            device: self.device,
            formula,
            base,
            controls,
            flags: other_outputs.scalars().collect(),
            is_clocked: self.is_clocked(),
            latency: timing.latency(),
            start: self.start,
            done: self.done,
            is_multicycle: timing.is_multicycle(),
        })
    }
}
