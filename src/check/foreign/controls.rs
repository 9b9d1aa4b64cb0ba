//! The inputs of someone else's design that are no operands: clocks, resets, enables and the like.

use rustc_hash::FxHashSet;

use super::ports::{Assigner, PortMap};
use super::side::Side;
use crate::check::options::CheckOptions;
use crate::check::report::Status;
use crate::check::simulation::{
    Cadence, ControlPin, Device, FoundTiming, Reading, Schedule, TimingFit, TimingSearch,
    find_timing,
};
use crate::spec::Formula;
use crate::tools::pins::{PinRole, Pinout, listed, quoted};
use crate::wording::counted;
use crate::{Error, Result};

pub(super) struct Controls<'a> {
    device: &'a dyn Device,
    pins: &'a Pinout,
    options: &'a CheckOptions,
    clocks: Vec<usize>,
    holds: Vec<(usize, bool)>,
    start: Option<usize>,
}

impl<'a> Controls<'a> {
    pub fn new(
        device: &'a dyn Device,
        pins: &'a Pinout,
        options: &'a CheckOptions,
    ) -> Result<Self> {
        let inputs = Side::inputs(pins);
        let mut holds = Vec::new();
        for (name, value) in &options.holds {
            let bits = inputs.find(name)?;
            let shifted = |places: usize| value.checked_shr(places as u32).unwrap_or(0);
            if shifted(bits.len()) != 0 {
                let width = counted(bits.len(), "bits");
                return Err(Error::input(format!(
                    "{} has {width}, so it cannot hold {value}",
                    quoted(name)
                )));
            }
            holds.extend(
                bits.into_iter()
                    .enumerate()
                    .map(|(place, bit)| (bit, shifted(place) & 1 == 1)),
            );
        }
        let start = options
            .start
            .as_ref()
            .map(|name| inputs.find_bit(name))
            .transpose()?;
        let is_free = |bit: &usize| holds.iter().all(|hold| hold.0 != *bit) && Some(*bit) != start;
        let scalars = inputs.groups.iter().filter(|group| group.bits.len() == 1);
        let scalars = scalars.map(|group| group.bits[0]).filter(is_free);
        let mut clocks: Vec<_> = scalars
            .clone()
            .filter(|&bit| PinRole::of(&pins.inputs[bit]) == PinRole::Clock)
            .collect();
        if let Some(name) = &options.clock {
            clocks = vec![inputs.find_bit(name)?];
        } else if clocks.is_empty() {
            // Of the inputs of a clock gate, the clock is the one whose name says nothing else.
            let sources = device.clock_sources().iter().copied().filter(is_free);
            clocks.extend(
                sources.min_by_key(|&bit| PinRole::of(&pins.inputs[bit]) != PinRole::Unknown),
            );
        }
        Ok(Self {
            device,
            pins,
            options,
            clocks,
            holds,
            start,
        })
    }

    pub fn is_clocked(&self) -> bool {
        self.device
            .registers()
            .map_or(!self.clocks.is_empty(), |registers| registers > 0)
    }

    pub fn assigner(&self) -> Assigner<'a> {
        let held = self.holds.iter().map(|hold| hold.0);
        Assigner {
            inputs: Side::inputs(self.pins),
            outputs: Side::outputs(self.pins),
            options: self.options,
            reserved: held.chain(self.clocks.clone()).chain(self.start).collect(),
            is_clocked: self.is_clocked(),
        }
    }

    /// Gives every input a use, and finds the timing.
    pub fn timing(
        &self,
        assignment: &PortMap,
        formula: &Formula,
        latency: Option<usize>,
    ) -> Result<FoundTiming> {
        let (pins, options) = (self.pins, self.options);
        let bits =
            |ports: &[(String, Vec<usize>)]| ports.iter().map(|port| port.1.clone()).collect();
        let role = |bit: usize| PinRole::of(&pins.inputs[bit]);
        let held = self.holds.iter().map(|hold| hold.0);
        let mut base = Schedule {
            operands: bits(&assignment.operands),
            results: bits(&assignment.results),
            clocks: self.clocks.clone(),
            levels: self.holds.clone(),
            resets: held
                .clone()
                .filter(|&bit| role(bit) == PinRole::Reset)
                .collect(),
            ..Schedule::default()
        };
        let mut taken = FxHashSet::default();
        let mut uses = base
            .operands
            .concat()
            .into_iter()
            .chain(self.clocks.clone())
            .chain(held);
        if let Some(bit) = uses.find(|&bit| !taken.insert(bit)) {
            return Err(Error::input(format!(
                "the input {} is taken twice, as an operand, a clock or a held pin",
                quoted(&pins.inputs[bit])
            )));
        }
        let mut controls = Vec::new();
        for group in &Side::inputs(pins).groups {
            for &bit in group.bits.iter().filter(|bit| !taken.contains(bit)) {
                let (name, role) = (&pins.inputs[bit], role(bit));
                let level = role.running_level(name);
                let is_control =
                    group.bits.len() == 1 && (self.is_clocked() || role != PinRole::Unknown);
                match role {
                    PinRole::Supply => base.levels.push((bit, level)),
                    _ if is_control || Some(bit) == self.start => {
                        controls.push(ControlPin { bit, role, level })
                    }
                    _ => base.loose.push((bit, name.clone())),
                }
            }
        }
        if !self.is_clocked() && (latency > Some(0) || options.is_multicycle()) {
            return Err(Error::input(
                "it has no registers, so its result takes no cycles; drop the timing options",
            ));
        }
        let outputs = Side::outputs(pins);
        let others = outputs
            .without(&base.results.concat().into_iter().collect())
            .groups;
        let search = TimingSearch {
            device: self.device,
            flags: others
                .iter()
                .filter(|group| group.bits.len() == 1)
                .map(|group| group.bits[0])
                .collect(),
            is_clocked: self.is_clocked(),
            start: self.start,
            done: options
                .done
                .as_ref()
                .map(|name| outputs.find_bit(name))
                .transpose()?,
            is_multicycle: options.is_multicycle(),
            formula,
            base,
            controls,
            latency,
        };
        find_timing(&search)
    }

    /// Such as `a = x[0] to x[7], ...; not checked: busy`.
    pub fn describe_ports(&self, assignment: &PortMap, schedule: &Schedule) -> String {
        let (inputs, outputs) = (Side::inputs(self.pins), Side::outputs(self.pins));
        let spans = |side: &Side, ports: &[(String, Vec<usize>)]| {
            listed(
                ports
                    .iter()
                    .map(|(name, bits)| format!("{name} = {}", side.span(bits))),
            )
        };
        let mut words = format!(
            "{}, {}",
            spans(&inputs, &assignment.operands),
            spans(&outputs, &assignment.results)
        );
        let mut used: FxHashSet<_> = schedule.results.concat().into_iter().collect();
        let mut levels = schedule.levels.clone();
        levels.retain(|&(bit, _)| PinRole::of(&self.pins.inputs[bit]) != PinRole::Supply);
        if let Cadence::Multicycle(transaction) = schedule.cadence {
            levels.retain(|&(bit, _)| transaction.start.is_none_or(|start| start.0 != bit));
            if let Reading::Flag(bit, _) = transaction.reading {
                used.insert(bit);
            }
        }
        let level =
            |&(bit, level): &(usize, bool)| format!("{} at {}", self.input(bit), u8::from(level));
        let remarks = [
            ("with", listed(levels.iter().map(level))),
            ("not checked:", outputs.without(&used).list()),
        ];
        for (label, list) in remarks.iter().filter(|remark| !remark.1.is_empty()) {
            words += &format!("; {label} {list}");
        }
        words
    }

    pub fn describe_timing(&self, timing: &FoundTiming) -> (Status, String) {
        let fault = match timing.fit {
            TimingFit::Found => return (Status::Ok, self.describe_cadence(timing)),
            TimingFit::Unrelated => {
                "at no latency, and with no start pin, do the results resemble the function. \
                All operands must come at once, and a result may not depend on earlier ones. \
                See --hold, --clock, --latency, --start and --done"
                    .to_owned()
            }
            TimingFit::Fleeting => format!(
                "the result does not stay, and nothing marks it, as in an accumulator; if that is meant, give --multicycle ({})",
                self.describe_cadence(timing)
            ),
            TimingFit::OtherLatency(edges) => format!(
                "the latency is not {}; it looks right with --latency {edges}",
                timing.latency
            ),
            TimingFit::Unbalanced(edges) => format!(
                "it is no pipeline, as it is right only while its operands stay for {}; if that is meant, give --multicycle",
                counted(edges, "clock edges")
            ),
        };
        (Status::Failed, fault)
    }

    fn describe_cadence(&self, timing: &FoundTiming) -> String {
        let (schedule, latency) = (&timing.schedule, timing.latency);
        let clock = match listed(self.clocks.iter().map(|&bit| self.input(bit))) {
            names if names.is_empty() => "its clock".to_owned(),
            names => names,
        };
        let Cadence::Multicycle(transaction) = schedule.cadence else {
            return format!("latency {latency} on {clock}, with new operands in every cycle");
        };
        let start = match transaction.start {
            None => "the operands".to_owned(),
            Some((bit, cycles)) => {
                let level = u8::from(schedule.levels.contains(&(bit, false)));
                let length = if cycles == 1 {
                    "for one cycle"
                } else {
                    "and stays"
                };
                format!("{} goes to {level} {length}", self.input(bit))
            }
        };
        let end = match transaction.reading {
            Reading::Flag(bit, level) => format!(
                "when {} goes to {}",
                quoted(&self.pins.outputs[bit]),
                u8::from(level)
            ),
            Reading::After(_) => "by count".to_owned(),
        };
        let reset = if transaction.is_reset {
            ", each after a reset"
        } else {
            ""
        };
        format!(
            "one operation at a time on {clock}{reset}: the result is read {end}, up to {} after {start}",
            counted(latency, "edges")
        )
    }

    fn input(&self, bit: usize) -> String {
        quoted(&self.pins.inputs[bit])
    }
}
