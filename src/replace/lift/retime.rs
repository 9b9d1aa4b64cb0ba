//! The registers after a sum that can become its pipeline.
//!
//! A pipeline has no reset. One flag for each rank remembers that it was reset instead, and the last
//! flag puts the reset's levels in the place of the result.

use rustc_hash::FxHashMap;

use super::site::{Clocking, Outlet, Site};
use super::survey::{Horizon, Survey};
use crate::netlist::Signal;
use crate::netlist::order::{cone, fanouts, on_loops};
use crate::proof::Solver;
use crate::replace::design::{RegisterBit, Reset};

/// How many decisions the SAT solver gets for the enables of one rank.
const MOST_DECISIONS: usize = 100_000;
const NO_REGISTER: &str = "no register follows it directly: logic or a port comes first";

impl Survey<'_> {
    /// Moves a lone sum's outlet past every rank of registers that can move, and notes why it ends
    /// where more seem to follow.
    pub(super) fn retime(&mut self, site: &mut Site) {
        let (root, outlet) = (site.members[0].cells[0], &mut site.members[0].outlet);
        let mut obstacle = "its result feeds back into it";
        if !self.fanout(outlet.ends(), Horizon::AllCycles)[self.graph.cell_node(root)] {
            let first = outlet.clone();
            obstacle = loop {
                match self.one_rank_on(outlet) {
                    Ok(next) => *outlet = next,
                    Err(obstacle) => break obstacle,
                }
            };
            if outlet.stages == 1 && !outlet.resets.is_empty() {
                (*outlet, obstacle) = (first, "one register with a reset would shorten no path");
            }
        }
        match (outlet.stages, obstacle) {
            (0, _) => site.notes.push(format!("not retimed, as {obstacle}")),
            (_, NO_REGISTER) => {}
            _ => site
                .notes
                .push(format!("retimed no further, as {obstacle}")),
        }
    }

    fn one_rank_on(&mut self, outlet: &Outlet) -> Result<Outlet, &'static str> {
        let mut registers = RegisterBit::all(self.graph);
        registers.retain(|bit| bit.cell.is_flip_flop() && self.is_used(bit.output));
        let model = &mut self.opaque;
        let steps: Vec<_> = registers.iter().map(|bit| bit.step(model)).collect();
        // For each node of the logic that the outlet reaches: one of its signals there, and which bit that is.
        let mut reached = FxHashMap::default();
        for &(net, bit) in &outlet.nets {
            let signal = model.value(net);
            reached.insert(signal.node(), (signal, bit));
        }
        for node in 0..model.logic.len() {
            let found = model
                .inputs(node)
                .iter()
                .find_map(|input| reached.get(&input.node()).copied());
            found.map(|found| reached.entry(node).or_insert(found));
        }
        let (mut solver, mut loads, mut holds) = (Solver::new(MOST_DECISIONS), Vec::new(), 0);
        for (register, step) in registers.into_iter().zip(steps) {
            let Some((step, &(data, bit))) =
                step.and_then(|step| Some((step, reached.get(&step.next.node())?)))
            else {
                continue;
            };
            let now = model.value(register.output);
            // A register of the last rank reads itself while it holds.
            if outlet.stages > 0 && outlet.ends().any(|net| net == register.output) {
                holds += 1;
                continue;
            }
            let delay = step.as_delay(model, &mut solver, [data, now], None);
            let is_apart = |signal: Signal| !reached.contains_key(&signal.node());
            let delay = delay.filter(|&(enable, reset, _)| {
                [enable, reset.at_edge, reset.at_once]
                    .into_iter()
                    .all(is_apart)
            });
            loads.extend(delay.map(|delay| (register, bit, delay)));
        }
        let uses = self
            .observed
            .ends
            .iter()
            .filter(|end| reached.contains_key(&end.node()));
        match loads.len() {
            0 => return Err(NO_REGISTER),
            count if count + holds < uses.count() => {
                return Err("its value is also used before the register, or is marked `keep`");
            }
            _ => {}
        }
        let mut next = Outlet {
            nets: Vec::new(),
            stages: outlet.stages + 1,
            ..outlet.clone()
        };
        let (reset, mut starts_reset) = (loads[0].2.1, true);
        for (register, bit, (enable, own, level)) in loads {
            if own != reset
                || own != Reset::NEVER && *next.reset_levels.entry(bit).or_insert(level) != level
            {
                return Err("the registers differ in their reset");
            }
            let initial = self.graph.module.initial_value(register.output).level();
            starts_reset &= initial.is_some() && initial == next.reset_levels.get(&bit).copied();
            let clocking = Clocking {
                clock: self.clock(register)?,
                enable,
            };
            if *next.clocking.get_or_insert(clocking) != clocking {
                return Err("the registers differ in their clock or enable");
            }
            next.nets.push((register.output, bit));
        }
        if reset != Reset::NEVER || !next.resets.is_empty() {
            next.resets.push((reset, starts_reset));
        }
        let starts_defined = !starts_reset
            && next
                .ends()
                .any(|net| self.graph.module.initial_value(net).level().is_some());
        if starts_defined && (self.usage.has_parent || self.may_be_remembered(&next)) {
            return Err("the register has an initial value, which later state could remember");
        }
        Ok(next)
    }

    /// The clock of a register that can move.
    fn clock(&mut self, register: RegisterBit) -> Result<Signal, &'static str> {
        match register.cell {
            cell if !cell.is_plain_register() => Err(NO_REGISTER),
            cell if cell.attributes.is_set("keep") => Err("the register is marked `keep`"),
            cell if !cell.parameters.is_set("CLK_POLARITY") => {
                Err("the register takes the falling edge")
            }
            _ => register.active(&mut self.opaque, "CLK").ok_or(NO_REGISTER),
        }
    }

    /// Whether the values before the pipeline has filled could still matter long after. They cannot
    /// if all later registers move in step with it, and form no loop.
    fn may_be_remembered(&mut self, outlet: &Outlet) -> bool {
        let (graph, reached) = (self.graph, self.fanout(outlet.ends(), Horizon::AllCycles));
        let mut cells = graph.module.cells.iter().enumerate();
        if cells.any(|(index, cell)| {
            reached[graph.cell_node(index)] && (cell.is_instance() || cell.kind.starts_with("$mem"))
        }) {
            return true;
        }
        let (mut data, mut solver) = (FxHashMap::default(), Solver::new(MOST_DECISIONS));
        for register in RegisterBit::all(graph) {
            let Some(own) = outlet.clocking.filter(|_| {
                graph
                    .node(register.output)
                    .is_some_and(|node| reached[node])
            }) else {
                continue;
            };
            let (clock, model) = (self.clock(register), &mut self.opaque);
            let nexts = register.next_by_level(model);
            let holds = model.logic.xor(nexts[0], nexts[1]);
            let is_in_step = model.logic.xor(holds, own.enable);
            if clock != Ok(own.clock) || !solver.is_impossible(&model.logic, &[!is_in_step]) {
                return true;
            }
            data.insert(model.value(register.output).node(), nexts.to_vec());
        }
        let starts: Vec<_> = outlet
            .ends()
            .map(|net| self.opaque.value(net).node())
            .collect();
        let (model, count) = (&self.opaque, self.opaque.logic.len());
        let inputs = |node| {
            data.get(&node)
                .cloned()
                .unwrap_or_else(|| model.inputs(node))
        };
        let readers = fanouts(count, |node| inputs(node).into_iter().map(Signal::node));
        let reached = cone(count, starts, |node| readers[node].clone());
        on_loops(&readers)
            .into_iter()
            .zip(reached)
            .any(|both| both == (true, true))
    }
}
