//! Proves that new instances give every bit that the design can see as the old cells did.
//!
//! 1. The nets that have another driver now are found by comparing the two modules.
//! 2. With those nets cut, the old logic shows which of them are still observed, and when.
//! 3. Each observed net is followed back through the moved registers to a bit of a sum or product.
//! 4. That word must equal the instance's formula over its pins, up to the highest such bit.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::polynomial::Levels;
use super::wiring::{Claim, Flag, NewDriver, Port, Wiring};
use super::{polynomial, simulate};
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlModule};
use crate::netlist::order::cone;
use crate::netlist::{CLOCK, Control, Gate, Signal};
use crate::proof::Solver;
use crate::replace::design::{
    Arithmetic, Assumption, Model, Number, Paths, RegisterBit, Reset, care_conditions,
};
use crate::spec::{Finish, Sign};

/// How many decisions the SAT solver gets for the selects and enables of one module.
const MOST_DECISIONS: usize = 2_000_000;

/// For each claim, why it is not proved.
pub(crate) fn splices(
    before: &RtlModule,

    after: &RtlModule,
    claims: &[Claim],
) -> Vec<Option<String>> {
    let before = BitGraph::new(before);
    let wiring = match Wiring::new(&before, BitGraph::without_buses(after), claims) {
        Ok(wiring) => wiring,
        Err(fault) => return vec![Some(fault); claims.len()],
    };
    let cuts = wiring
        .changed
        .iter()
        .map(|&(net, _)| (net, Assumption::Free));
    let mut checker = SpliceChecker {
        exact: Model::with_register_facts(&before),
        cut: Model::new(&before, Arithmetic::Exact, &Vec::from_iter(cuts)),
        solver: Solver::new(MOST_DECISIONS),
        wiring: &wiring,
        claims,
        faults: vec![None; claims.len()],
    };
    for ((port, cell), demand) in checker.demands() {
        if let Err(fault) = checker.meets(port, cell, demand) {
            checker.fail([port.0], fault);
        }
    }
    checker.faults
}

/// What the design needs of one old cell.
#[derive(Clone, Copy)]
struct Demand {
    /// So many low bits.
    bits: usize,
    /// While this is 1.
    care: Signal,
}

struct SpliceChecker<'a> {
    /// The old module.
    exact: Model<'a>,
    /// The same, with a free signal for each changed net.
    cut: Model<'a>,
    /// For the logic of `cut`.
    solver: Solver,
    wiring: &'a Wiring<'a>,
    claims: &'a [Claim<'a>],
    faults: Vec<Option<String>>,
}

impl SpliceChecker<'_> {
    fn fail(&mut self, claims: impl IntoIterator<Item = usize>, fault: &str) {
        for claim in claims {
            self.faults[claim].get_or_insert(fault.to_owned());
        }
    }

    /// What each port must give of each old sum or product.
    fn demands(&mut self) -> BTreeMap<(Port, usize), Demand> {
        // A net that is tied to a constant belongs to a port that drives another bit of its cell.
        let mut ports_of = FxHashMap::<_, Vec<Port>>::default();
        for &(net, driver) in &self.wiring.changed {
            if let NewDriver::Instance(port, _) = driver {
                let ports = ports_of
                    .entry(self.driving_cell(net).map(|(cell, _)| cell))
                    .or_default();
                ports.extend((!ports.contains(&port)).then_some(port));
            }
        }
        let mut demands = BTreeMap::new();
        let mut observed = self.observed();
        observed.sort_by_key(|(_, driver, _)| !matches!(driver, NewDriver::Instance(..)));
        for (net, driver, care) in observed {
            let neighbours = ports_of.get(&self.driving_cell(net).map(|(cell, _)| cell));
            let ports = match driver {
                NewDriver::Instance(port, _) => vec![port],
                NewDriver::Constant(level)
                    if self.exact.value(net) == self.exact.value(level)
                        && !self.wiring.masks.contains_key(&net) =>
                {
                    continue;
                }
                _ => neighbours.cloned().unwrap_or_default(),
            };
            let origin = ports.iter().find_map(|&port| {
                let (cell, bit) = self.origin(net, port.0)?;
                let is_own = matches!(driver, NewDriver::Instance(..))
                    || demands.contains_key(&(port, cell));
                (is_own && self.driver_of_bit(port, bit) == Some(driver))
                    .then_some((port, cell, bit))
            });
            let Some((port, cell, bit)) = origin else {
                let all = (0..self.claims.len()).filter(|_| ports.is_empty());
                self.fail(
                    ports.iter().map(|port| port.0).chain(all),
                    "a bit that the design reads does not get its value, or not in its cycle",
                );
                continue;
            };
            let demand = demands.entry((port, cell)).or_insert(Demand {
                bits: 0,
                care: Signal::FALSE,
            });
            demand.bits = demand.bits.max(bit + 1);
            demand.care = self.cut.logic.or(demand.care, care);
        }
        demands
    }

    /// The changed nets that can be seen, each with its driver and with when it matters.
    fn observed(&mut self) -> Vec<(RtlBit, NewDriver, Signal)> {
        let (wiring, mut paths, mut has_choice) = (self.wiring, Vec::new(), false);
        for (index, (claim, instance)) in self.claims.iter().zip(&wiring.instances).enumerate() {
            let operands = claim
                .formula
                .inputs()
                .iter()
                .flat_map(|bus| instance.pin(&bus.name));
            has_choice |= operands.clone().any(|&bit| wiring.is_chosen(bit))
                || claim.formula.inputs().iter().any(|bus| bus.width == 1);
            let controls = [CLOCK, Control::Enable.inputs()[0]].map(|pin| instance.pin(pin));
            let pins = operands.chain(controls.into_iter().flatten());
            let values: Option<_> = pins.map(|&bit| wiring.value(bit, &mut self.cut)).collect();
            if values.is_none() {
                self.fail([index], "a pin reads a net that the design did not have");
            }
            paths.push(Paths {
                operands: values.unwrap_or_default(),
                results: Vec::new(),
            });
        }
        let on_pins = paths
            .iter()
            .flat_map(|paths| paths.operands.iter().copied());
        let mut seen = self.cut.observed(on_pins);
        let nets = wiring
            .changed
            .iter()
            .map(|&(net, driver)| (net, driver, self.cut.value(net)));
        let nets: Vec<_> = nets.filter(|(.., signal)| seen.is_live(*signal)).collect();

        // Only a choice of operands or a select needs a condition, and only a result in the same cycle has one.
        let claim_with_condition = |driver| match driver {
            NewDriver::Instance((claim, _), _) if has_choice && self.claims[claim].stages == 0 => {
                Some(claim)
            }
            _ => None,
        };
        for &(_, driver, signal) in &nets {
            claim_with_condition(driver).inspect(|&claim| paths[claim].results.push(signal));
        }
        seen.ends.extend(
            paths
                .extract_if(.., |paths| paths.results.is_empty())
                .flat_map(|paths| paths.operands),
        );
        let cares = care_conditions(&mut self.cut, &paths, &seen.ends);
        let with_care =
            |(net, driver, signal): (_, _, Signal)| match (claim_with_condition(driver), driver) {
                (Some(_), _) => (net, driver, cares[signal.node()]),
                // The constant bits of a result are right whatever the operands are.
                (_, NewDriver::Constant(_)) => (net, driver, Signal::FALSE),
                _ => (net, driver, Signal::TRUE),
            };
        nets.into_iter().map(with_care).collect()
    }

    fn driving_cell(&self, net: RtlBit) -> Option<(usize, usize)> {
        match self.exact.graph.driver(net) {
            Driver::Cell(cell, position) => Some((cell, position)),
            _ => None,
        }
    }

    /// The sum or product, and its bit, that reaches a net through as many registers as the claim has
    /// stages. Where those have resets, the net's mask must have a flag beside each.
    fn origin(&mut self, mut net: RtlBit, claim: usize) -> Option<(usize, usize)> {
        let instance = self.wiring.instances[claim];
        let mut pin = |name: &str| {
            self.wiring
                .value(*instance.pin(name).first()?, &mut self.cut)
        };
        let (clock, enable) = (pin(CLOCK), pin(Control::Enable.inputs()[0]));
        let (enable, mask) = (
            enable.unwrap_or(Signal::TRUE),
            self.wiring.masks.get(&net).copied(),
        );
        let mut flag = mask.map(|(flag, _)| flag);
        for _ in 0..self.claims[claim].stages {
            let (reset, level);
            (net, reset, level) = self.delayed_net(net, clock?, enable)?;
            let has_level = mask.is_some_and(|(_, own)| own == level);
            flag = match flag {
                _ if reset != Reset::NEVER && !has_level => return None,
                Some(flag) => self.earlier_flag(flag, clock?, enable, reset)?,
                None if reset == Reset::NEVER => None,
                None => return None,
            };
        }
        if flag.is_some() {
            return None;
        }
        let (cell, position) = self
            .driving_cell(net)
            .filter(|(cell, _)| self.exact.cell_words.contains_key(cell))?;
        Some((cell, self.exact.lowest_bit(cell) + position))
    }

    /// If a flag moves on as a register of the pipeline does, and becomes 1 at this `reset`: the flag
    /// that it takes, or none if it takes 0.
    fn earlier_flag(
        &mut self,
        flag: RtlBit,
        clock: Signal,
        enable: Signal,
        reset: Reset,
    ) -> Option<Option<RtlBit>> {
        let Flag { step, now, earlier } = self.wiring.flag(flag, &mut self.cut)?;
        let logic = &mut self.cut.logic;
        let running = logic.mux(enable, earlier.map_or(Signal::FALSE, |own| own.1), now);
        let expected = logic.or(reset.at_edge, running);
        let differs = logic.xor(step.next, expected);
        let clear = step.clear.unwrap_or((Signal::FALSE, true));
        let is_right = (step.clock, clear) == (clock, (reset.at_once, true));
        (is_right && self.solver.is_impossible(logic, &[differs]))
            .then_some(earlier.map(|own| own.0))
    }

    /// The net whose value a register's bit takes at each rising edge of `clock` while `enable` is 1.
    /// It must keep its value at all other times, but for the reset that is returned with its level.
    fn delayed_net(
        &mut self,
        bit: RtlBit,
        clock: Signal,
        enable: Signal,
    ) -> Option<(RtlBit, Reset, bool)> {
        let model = &mut self.cut;
        let step = RegisterBit::of(model.graph, bit)?
            .step(model)
            .filter(|step| step.clock == clock)?;
        let (next, output) = (step.next, model.value(bit));
        let fanins = |node| {
            model
                .logic
                .gate(node)
                .fanins()
                .into_iter()
                .flatten()
                .map(Signal::node)
        };
        let [in_next, in_enable] =
            [next, enable].map(|signal| cone(model.logic.len(), [signal.node()], fanins));
        let is_source = |&node: &usize| in_next[node] && model.logic.gate(node) == Gate::Source;
        let mut sources: Vec<_> = (1..in_next.len())
            .filter(is_source)
            .map(Signal::of)
            .collect();
        sources.sort_by_key(|source| in_enable[source.node()]);
        sources
            .into_iter()
            .filter(|&source| source != output)
            .find_map(|source| {
                let (_, reset, level) =
                    step.as_delay(model, &mut self.solver, [source, output], Some(enable))?;
                let net = *model.origins.get(&source)?;
                // A reset to 0 is an AND, whose two inputs could each pass for the data.
                let is_data = matches!(model.graph.driver(net), Driver::Cell(..))
                    && self.wiring.is_changed(net);
                is_data.then_some((net, reset, level))
            })
    }

    /// Where a bit of the exact value of a port's sum can be had.
    fn driver_of_bit(&self, port: Port, bit: usize) -> Option<NewDriver> {
        let formula = self.claims[port.0].formula;
        let (bus, drop_bits) = (&formula.outputs()[port.1], formula.finish().drop_bits);
        let only_drops = formula.finish()
            == Finish {
                drop_bits,
                ..Finish::default()
            };
        match bit.checked_sub(drop_bits).filter(|_| only_drops)? {
            position if position < bus.width => Some(NewDriver::Instance(port, position)),
            _ if formula.is_cut(port.1) => None,
            _ if bus.signed => Some(NewDriver::Instance(port, bus.width - 1)),
            _ => Some(NewDriver::Constant(RtlBit::ZERO)),
        }
    }

    fn meets(
        &mut self,
        (claim, port): Port,
        cell: usize,
        demand: Demand,
    ) -> Result<(), &'static str> {
        let (formula, instance) = (self.claims[claim].formula, self.wiring.instances[claim]);
        let (wiring, mut levels) = (self.wiring, FxHashMap::default());
        let (mut operands, mut known) = (Vec::new(), Levels::default());
        for variable in formula.variables() {
            let mut bits = Vec::new();
            for &bit in &instance.pin(&formula.inputs()[variable.port].name)[variable.bits.clone()]
            {
                let level = |select| {
                    *levels
                        .entry(select)
                        .or_insert_with(|| self.level(select, demand.care))
                };
                let net = wiring.chosen(bit, level);
                let net =
                    net.ok_or("a shared product may be needed while it has the other operands")?;
                let signal = wiring
                    .value(net, &mut self.exact)
                    .ok_or("a pin reads a net that the design did not have")?;
                if variable.bits.len() == 1
                    && demand.care != Signal::TRUE
                    && signal.constant().is_none()
                {
                    known.extend(
                        self.level(net, demand.care)
                            .map(|level| (signal.plain(), level != signal.is_inverted())),
                    );
                }
                bits.push(signal);
            }
            let is_signed = match variable.sign {
                Sign::ChosenBy(_) => return Err("a sign is chosen at run time"),
                _ => variable.sign == Sign::Signed,
            };
            operands.push(Number { bits, is_signed });
        }
        let (words, word, sum) = (
            &self.exact.words,
            self.exact.cell_words[&cell],
            (formula, port),
        );
        if !polynomial::agree((words, &known), word, sum, &operands, demand.bits) {
            return Err("the old cells and the new formula are not the same polynomial");
        }
        match simulate::agree((words, &known), word, sum, &operands, demand.bits) {
            true => Ok(()),
            false => Err("the old cells and the new formula differ in simulation"),
        }
    }

    /// The level that a select has whenever `care` is 1, if it has only one.
    fn level(&mut self, select: RtlBit, care: Signal) -> Option<bool> {
        let select = self.wiring.value(select, &mut self.cut)?;
        [true, false].into_iter().find(|&level| {
            self.solver
                .is_impossible(&self.cut.logic, &[care, select ^ level])
        })
    }
}
