//! How the new instances are wired, in terms of the module as it was. Wires correspond by name.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell};
use crate::netlist::Signal;
use crate::replace::design::{Model, Step, bitwise, whole};
use crate::spec::Formula;

/// The most cells in a row between the old nets and a pin. Those that choose operands have a few.
const DEEPEST_GLUE: usize = 256;

/// What one new instance computes.
pub(crate) struct Claim<'a> {
    pub instance: &'a str,
    pub formula: &'a Formula,
    pub stages: u32,
}

/// One output of one claim.
pub(super) type Port = (usize, usize);

/// What drives a net now.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NewDriver {
    /// A bit of this port.
    Instance(Port, usize),
    Constant(RtlBit),
    /// Nothing, or something that no claim explains.
    Unknown,
}

pub(super) struct Wiring<'a> {
    before: &'a BitGraph<'a>,
    after: BitGraph<'a>,
    /// For each wire after, the one before.
    old_wires: Vec<Option<u32>>,
    /// One for each claim.
    pub instances: Vec<&'a RtlCell>,
    /// The nets of the old module that have another driver now.
    pub changed: Vec<(RtlBit, NewDriver)>,
    /// Those of them that take a constant in the place of that driver while a new register is 1.
    pub masks: FxHashMap<RtlBit, (RtlBit, bool)>,
}

/// A new flip-flop, in a model of the old module.
pub(super) struct Flag {
    pub step: Step,
    /// The free signal for what it holds.
    pub now: Signal,
    /// The one other new flip-flop that it reads, if any, with its free signal.
    pub earlier: Option<(RtlBit, Signal)>,
}

impl<'a> Wiring<'a> {
    pub fn new(
        before: &'a BitGraph<'a>,
        after: BitGraph<'a>,
        claims: &[Claim],
    ) -> Result<Self, String> {
        let old = before
            .module
            .wires
            .iter()
            .zip(0..)
            .map(|(wire, index)| ((&wire.name, wire.width), index));
        let old: FxHashMap<_, _> = old.collect();
        let old_wires = after
            .module
            .wires
            .iter()
            .map(|wire| old.get(&(&wire.name, wire.width)).copied());
        let cells: FxHashMap<_, _> = after
            .module
            .cells
            .iter()
            .map(|cell| (&*cell.name, cell))
            .collect();
        let instance = |claim: &Claim| {
            let mut ports = claim.formula.inputs().iter().chain(claim.formula.outputs());
            let found = cells.get(claim.instance).copied();
            found.filter(|cell| ports.all(|port| cell.pin(&port.name).len() == port.width))
        };
        let instances: Option<_> = claims.iter().map(instance).collect();
        let mut wiring = Self {
            before,
            old_wires: old_wires.collect(),
            instances: instances.ok_or("an instance is missing, or a pin has the wrong width")?,
            after,
            changed: Vec::new(),
            masks: FxHashMap::default(),
        };
        wiring.find_changes(&wiring.results(claims)?);
        Ok(wiring)
    }

    /// The bit of the old module with this name. A constant is itself.
    fn old(&self, bit: RtlBit) -> Option<RtlBit> {
        match bit {
            RtlBit::Wire(wire, position) => {
                Some(RtlBit::Wire(self.old_wires[wire as usize]?, position))
            }
            constant => Some(constant),
        }
    }

    /// Follows connections up to the first bit that the old module has too.
    fn source(&self, bit: RtlBit) -> RtlBit {
        self.after.source(bit, |bit| self.old(bit).is_some())
    }

    /// The new wires that the instances drive.
    fn results(&self, claims: &[Claim]) -> Result<FxHashMap<RtlBit, NewDriver>, String> {
        let mut results = FxHashMap::default();
        for (index, (claim, instance)) in claims.iter().zip(&self.instances).enumerate() {
            for (port, bus) in claim.formula.outputs().iter().enumerate() {
                for (position, &bit) in instance.pin(&bus.name).iter().enumerate() {
                    let earlier = results.insert(bit, NewDriver::Instance((index, port), position));
                    if earlier.is_some()
                        || self.old(bit).is_some()
                        || self.after.driver(bit) != Driver::None
                    {
                        return Err("a result of an instance has a second driver".to_owned());
                    }
                }
            }
        }
        Ok(results)
    }

    fn find_changes(&mut self, results: &FxHashMap<RtlBit, NewDriver>) {
        let (old, mut changed) = (self.before.module, Vec::new());
        let is_replaceable = |cell: &RtlCell| {
            let operands = || cell.pin("A").iter().chain(cell.pin("B"));
            cell.is_flip_flop() || cell.is_replaceable() && !operands().all(|bit| bit.is_constant())
        };
        let replaceable = old
            .cells
            .iter()
            .filter(|cell| is_replaceable(cell))
            .flat_map(RtlCell::outputs);
        let mut unseen: FxHashSet<_> = replaceable
            .filter(|&bit| self.before.driver(bit) != Driver::Several)
            .collect();
        for (index, wire) in self.after.module.wires.iter().enumerate() {
            for bit in RtlBit::of_wire(index, wire.width) {
                let Some(net) = self.old(bit) else { break };
                let mut source = match self.after.driver(bit) {
                    Driver::Connection(next) => self.source(next),
                    _ => bit,
                };
                if let Some((unmasked, mask)) = self.mask(source).filter(|_| unseen.contains(&net))
                {
                    source = unmasked;
                    self.masks.insert(net, mask);
                }
                let is_own = source == bit || self.old(source).is_none();
                let driver = match (
                    results.get(&source),
                    unseen.remove(&net),
                    self.after.driver(source),
                ) {
                    (Some(&result), ..) => result,
                    (None, false, _) => continue,
                    (None, true, Driver::Cell(..) | Driver::Process(..)) if is_own => continue,
                    _ if source.is_constant() => NewDriver::Constant(source),
                    _ => NewDriver::Unknown,
                };
                changed.push((net, driver));
            }
        }
        changed.extend(unseen.into_iter().map(|net| (net, NewDriver::Unknown)));
        changed.sort_by_key(|(net, _)| *net);
        self.changed = changed;
    }

    /// If a new multiplexer drives a bit, and gives a constant while a new register is 1: its other
    /// input, and that register with the constant.
    fn mask(&self, bit: RtlBit) -> Option<(RtlBit, (RtlBit, bool))> {
        let (cell, position) = self
            .glue(bit, 0)?
            .ok()
            .filter(|(cell, _)| cell.kind == "$mux")?;
        let [unmasked, level, flag] = cell.bitwise_inputs(position)?.map(|bit| self.source(bit));
        self.glue(flag, 0)?
            .ok()
            .filter(|(cell, _)| cell.is_flip_flop())?;
        Some((unmasked, (flag, level.level()?)))
    }

    /// The new register that drives a bit, if it is a plain one whose controls the old module has.
    pub fn flag(&self, bit: RtlBit, model: &mut Model) -> Option<Flag> {
        let (cell, _) = self.glue(bit, 0)?.ok()?;
        let mut control = |pin: &str| {
            let is_active_high = cell.parameters.is_set(&format!("{pin}_POLARITY"));
            Some(self.value(*cell.pin(pin).first()?, model)? ^ !is_active_high)
        };
        let clear = match (&*cell.kind, cell.pin("Q").len()) {
            ("$dff", 1) => None,
            ("$adff", 1) => Some((control("ARST")?, cell.parameters.is_set("ARST_VALUE"))),
            _ => return None,
        };
        let (clock, now) = (control("CLK")?, model.logic.source());
        let mut known = FxHashMap::from_iter([(bit, now)]);
        let next = self.value_within(*cell.pin("D").first()?, model, 0, &mut known)?;
        let others = known
            .into_iter()
            .filter(|&(own, _)| own != bit && self.is_stored(own));
        let earlier = others.at_most_one().ok()?;
        Some(Flag {
            step: Step { clock, next, clear },
            now,
            earlier,
        })
    }

    fn is_stored(&self, bit: RtlBit) -> bool {
        self.after
            .node(bit)
            .is_some_and(|node| self.after.is_stored(node))
    }

    /// The new cell that drives a bit, with the bit's position, or else the old net that the bit is.
    fn glue(&self, bit: RtlBit, depth: usize) -> Option<Result<(&'a RtlCell, usize), RtlBit>> {
        let source = self.source(bit);
        match (self.old(source), self.after.driver(source)) {
            (Some(net), _) => Some(Err(net)),
            (None, Driver::Cell(cell, position)) if depth < DEEPEST_GLUE => {
                Some(Ok((&self.after.module.cells[cell], position)))
            }
            _ => None,
        }
    }

    pub fn is_changed(&self, net: RtlBit) -> bool {
        self.changed
            .binary_search_by_key(&net, |&(own, _)| own)
            .is_ok()
    }

    /// Whether new logic stands between the old nets and this bit.
    pub fn is_chosen(&self, bit: RtlBit) -> bool {
        matches!(self.glue(bit, 0), Some(Ok(_)))
    }

    /// The value of a bit on a pin, in a model of the old module.
    pub fn value(&self, bit: RtlBit, model: &mut Model) -> Option<Signal> {
        let mut known = FxHashMap::default();
        let value = self.value_within(bit, model, 0, &mut known);
        value.filter(|_| !known.keys().any(|&bit| self.is_stored(bit)))
    }

    /// Each new register on the way gets a free signal in `known`.
    fn value_within(
        &self,
        bit: RtlBit,
        model: &mut Model,
        depth: usize,
        known: &mut FxHashMap<RtlBit, Signal>,
    ) -> Option<Signal> {
        let bit = self.source(bit);
        let (cell, position) = match (known.get(&bit), self.glue(bit, depth)?) {
            (Some(&value), _) => return Some(value),
            (None, Err(net)) => return Some(model.value(net)),
            (None, Ok(driver)) => driver,
        };
        let mut values = |bits: &[RtlBit], model: &mut Model| -> Option<Vec<_>> {
            bits.iter()
                .map(|&bit| self.value_within(bit, model, depth + 1, known))
                .collect()
        };
        let value = match cell.bitwise_inputs(position) {
            Some(inputs) => {
                let inputs = values(&inputs, model)?.try_into().ok()?;
                bitwise(&mut model.logic, &cell.kind, inputs)
            }
            None if cell.is_register() => model.logic.source(),
            None => {
                let (a, b) = (values(cell.pin("A"), model)?, values(cell.pin("B"), model)?);
                whole(&mut model.logic, cell, &a, &b)?[position]
            }
        };
        known.insert(bit, value);
        Some(value)
    }

    /// What reaches a bit through new multiplexers, if `level` knows each select on the way.
    pub fn chosen(
        &self,
        mut bit: RtlBit,
        mut level: impl FnMut(RtlBit) -> Option<bool>,
    ) -> Option<RtlBit> {
        for depth in 0.. {
            match self.glue(bit, depth)? {
                Ok((cell, position)) if cell.kind == "$mux" => {
                    let [zero, one, select] = cell.bitwise_inputs(position)?;
                    bit = if level(select)? { one } else { zero };
                }
                _ => return Some(bit),
            }
        }
        None
    }
}
