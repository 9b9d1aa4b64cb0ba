//! The value of each bit of a module, as logic over free signals.
//!
//! Selections, masks and shifts become gates, so bits that are constant or equal get equal signals.
//! A port, a register, an `x` and the output of any other cell are free signals. So are the bits of
//! a sum or a product, up to the width that its range of values needs.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::gates::{bitwise, whole};
use super::words::Words;
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCase, RtlSwitch};
use crate::netlist::order::{cone, post_order};
use crate::netlist::{Gate, Logic, Signal};
use crate::spec::WordId;

/// The most bits of a selector for which all values are tried, to see that some arm always matches.
const WIDEST_COMPLETE_CASE: usize = 10;

/// What a bit is taken to be, in place of what drives it.
#[derive(Clone, Copy)]
pub(crate) enum Assumption {
    /// A free signal that depends on nothing.
    Free,
    /// A constant, or the output of a register.
    Equal(RtlBit),
}

/// How the results of sums and products are modelled.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arithmetic {
    /// As words. Bits past a word's range are 0 or copies of its sign, and equal cells give equal bits.
    Exact,
    /// Each bit of each cell is a free signal of its own.
    Opaque,
    /// The same, but cells of one kind with the same inputs have the same signals. So do free wires
    /// of one name, and all bits `x`.
    Hashed,
}

/// What the hashed models of several modules have in common, so that their signals can be compared.
pub(crate) struct Shared {
    logic: Logic,
    /// The free signal for each label and list of inputs.
    signals: FxHashMap<(String, Vec<Signal>), Signal>,
}

impl Default for Shared {
    fn default() -> Self {
        Self {
            logic: Logic::hashed(),
            signals: FxHashMap::default(),
        }
    }
}

/// What can be seen of a module from outside it.
pub(crate) struct Observed {
    /// The signals that are seen at once or after they were stored, once for each use.
    pub ends: Vec<Signal>,
    /// For each node of the logic, whether it leads to one of those.
    is_live: Vec<bool>,
}

impl Observed {
    /// Signals that were made later are not.
    pub fn is_live(&self, signal: Signal) -> bool {
        self.is_live.get(signal.node()) == Some(&true)
    }
}

pub(crate) struct Model<'g> {
    pub graph: &'g BitGraph<'g>,
    pub logic: Logic,
    pub words: Words,
    /// The word of each cell of arithmetic. That of a comparison is the difference, whose sign it gives.
    pub cell_words: FxHashMap<usize, WordId>,
    /// The first bit that has each signal. The others may depend on it, but it on none of them.
    pub origins: FxHashMap<Signal, RtlBit>,
    /// The signals that stand for an `x` or a `z`.
    pub undefined: FxHashSet<Signal>,
    pub(super) arithmetic: Arithmetic,
    /// The bits of a process after each arm of each of its switches, by their positions.
    pub(super) after_arms: IndexMap<(*const RtlSwitch, usize), BTreeMap<usize, Signal>>,
    hashed: FxHashMap<(String, Vec<Signal>), Signal>,
    /// By the graph's nodes.
    values: Vec<Option<Signal>>,
    /// The earlier signals that a free one depends on within a cycle.
    inputs: FxHashMap<usize, Vec<Signal>>,
    /// The graph's node behind a free signal that is stored, or that cuts a loop.
    feedback: FxHashMap<usize, usize>,
    /// The outputs of each cell that does not work bit by bit.
    results: FxHashMap<usize, Vec<Signal>>,
    /// When each arm of a switch matches.
    matches: FxHashMap<*const RtlSwitch, Vec<Signal>>,
}

impl<'g> Model<'g> {
    pub fn new(
        graph: &'g BitGraph<'g>,
        arithmetic: Arithmetic,
        assumptions: &[(RtlBit, Assumption)],
    ) -> Self {
        Self::within(Shared::default(), graph, arithmetic, assumptions)
    }

    /// Does `work` on the hashed model of a module, and keeps its signals in `shared`.
    pub fn hashed<T>(
        graph: &'g BitGraph<'g>,
        shared: &mut Shared,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut model = Self::within(std::mem::take(shared), graph, Arithmetic::Hashed, &[]);
        let result = work(&mut model);
        (shared.logic, shared.signals) = (model.logic, model.hashed);
        result
    }

    fn within(
        shared: Shared,
        graph: &'g BitGraph<'g>,
        arithmetic: Arithmetic,
        assumptions: &[(RtlBit, Assumption)],
    ) -> Self {
        let mut model = Self {
            graph,
            logic: shared.logic,
            hashed: shared.signals,
            words: Words::default(),
            cell_words: FxHashMap::default(),
            origins: FxHashMap::default(),
            undefined: FxHashSet::default(),
            arithmetic,
            after_arms: IndexMap::new(),
            values: vec![None; graph.len()],
            inputs: FxHashMap::default(),
            feedback: FxHashMap::default(),
            results: FxHashMap::default(),
            matches: FxHashMap::default(),
        };
        for &(bit, assumption) in assumptions {
            let value = match assumption {
                Assumption::Free => model.free(bit),
                Assumption::Equal(other) => model.value(other),
            };
            if let Some(node) = graph.node(bit) {
                model.values[node] = Some(value);
            }
        }
        for node in post_order(graph.len(), 0..graph.len(), |node| {
            graph.combinational_fanins(node).to_vec()
        }) {
            let Some(bit) = graph.bit(node) else { continue };
            // A bit on a loop may get a free signal while it is worked out.
            let driven = model.driven_value(bit);
            model.values[node] = model.values[node].or(driven);
            let value = model.value(bit);
            model.origins.entry(value).or_insert(bit);
        }
        model
    }

    pub fn value(&mut self, bit: RtlBit) -> Signal {
        let Some(node) = self.graph.node(bit) else {
            return bit.level().map(Signal::from).unwrap_or_else(|| {
                let signal = self.depending_on(|| format!("{bit:?}"), Vec::new());
                self.undefined.insert(signal);
                signal
            });
        };
        self.values[node].unwrap_or_else(|| {
            let signal = self.free(bit);
            self.feedback.insert(signal.node(), node);
            *self.values[node].insert(signal)
        })
    }

    pub fn values(&mut self, bits: &[RtlBit]) -> Vec<Signal> {
        bits.iter().map(|&bit| self.value(bit)).collect()
    }

    /// The signals that a node of the logic is made of within a cycle.
    pub fn inputs(&self, node: usize) -> Vec<Signal> {
        match self.logic.gate(node) {
            Gate::And(x, y) | Gate::Xor(x, y) => vec![x, y],
            Gate::Source => self.inputs.get(&node).cloned().unwrap_or_default(),
        }
    }

    /// What leads to one of `more` counts as live too.
    pub fn observed(&self, more: impl IntoIterator<Item = Signal>) -> Observed {
        // The graph's nodes are numbered after those of the logic. One stands for all that it reads.
        let (count, graph) = (self.logic.len(), self.graph);
        let enter = |node: usize| self.values[node].map_or(count + node, |value| value.node());
        let behind = |node: usize| -> Vec<usize> {
            match node.checked_sub(count) {
                Some(node) => graph
                    .fanins(node)
                    .iter()
                    .map(|&fanin| enter(fanin))
                    .collect(),
                None => {
                    let inputs = self.inputs(node).into_iter().map(Signal::node);
                    inputs
                        .chain(self.feedback.get(&node).map(|node| count + node))
                        .collect()
                }
            }
        };
        let roots: Vec<_> = graph.visible().into_iter().map(enter).collect();
        let all = roots
            .iter()
            .copied()
            .chain(more.into_iter().map(Signal::node));
        let mut is_live = cone(count + graph.len(), all, behind);
        let stored = (count..is_live.len())
            .filter(|&node| is_live[node])
            .flat_map(behind);
        let ends = roots.into_iter().chain(stored).filter(|&node| node < count);
        let ends = ends.map(Signal::of).collect();
        is_live.truncate(count);
        Observed { ends, is_live }
    }

    fn free(&mut self, bit: RtlBit) -> Signal {
        let wires = &self.graph.module.wires;
        let signal = match bit {
            RtlBit::Wire(wire, position) if !wires[wire as usize].is_internal => self.depending_on(
                || format!("{} {position}", wires[wire as usize].name),
                Vec::new(),
            ),
            _ => self.logic.source(),
        };
        self.origins.insert(signal, bit);
        signal
    }

    /// A free signal. In a hashed model it is the same for the same label and inputs.
    pub(super) fn depending_on(
        &mut self,
        label: impl FnOnce() -> String,
        inputs: Vec<Signal>,
    ) -> Signal {
        if self.arithmetic == Arithmetic::Hashed {
            return *self
                .hashed
                .entry((label(), inputs))
                .or_insert_with(|| self.logic.source());
        }
        let signal = self.logic.source();
        self.inputs
            .extend((!inputs.is_empty()).then_some((signal.node(), inputs)));
        signal
    }

    fn driven_value(&mut self, bit: RtlBit) -> Option<Signal> {
        let module = self.graph.module;
        match self.graph.driver(bit) {
            Driver::Connection(source) => Some(self.value(source)),
            Driver::Process(process, position) => {
                let undefined =
                    self.depending_on(|| format!("{:?}", RtlBit::UNDEFINED), Vec::new());
                Some(self.after_case(&module.processes[process].root, position, undefined))
            }
            Driver::Cell(index, position) if !module.cells[index].is_register() => {
                let cell = &module.cells[index];
                if let Some(inputs) = cell.bitwise_inputs(position) {
                    let inputs = inputs.map(|input| self.value(input));
                    return Some(bitwise(&mut self.logic, &cell.kind, inputs));
                }
                if !self.results.contains_key(&index) {
                    let result = self.result(index);
                    self.results.insert(index, result);
                }
                Some(self.results[&index][position])
            }
            _ => None,
        }
    }

    fn result(&mut self, index: usize) -> Vec<Signal> {
        let cell = &self.graph.module.cells[index];
        if let Some(result) = self.arithmetic_result(index, cell) {
            return result;
        }
        let (a, b) = (self.values(cell.pin("A")), self.values(cell.pin("B")));
        whole(&mut self.logic, cell, &a, &b).unwrap_or_else(|| {
            let inputs = cell
                .pins
                .iter()
                .filter(|(pin, _)| !cell.drives(pin))
                .sorted();
            let inputs = inputs.flat_map(|(_, bits)| self.values(bits)).collect();
            let all = self.depending_on(|| cell.signature(), inputs);
            (0..cell.outputs().count())
                .map(|position| self.depending_on(|| position.to_string(), vec![all]))
                .collect()
        })
    }

    /// One of the bits that a process drives, after a case that found it at `value`.
    fn after_case(&mut self, case: &RtlCase, position: usize, mut value: Signal) -> Signal {
        for (_, assigned) in &case.actions {
            value = self.value(assigned[position]);
        }
        for switch in &case.switches {
            if !self.matches.contains_key(&std::ptr::from_ref(switch)) {
                let matches = self.arm_conditions(switch);
                self.matches.insert(switch, matches);
            }
            let before = value;
            for (index, arm) in switch.cases.iter().enumerate().rev() {
                let taken = self.after_case(arm, position, before);
                value = self.logic.mux(
                    self.matches[&std::ptr::from_ref(switch)][index],
                    taken,
                    value,
                );
                if self.arithmetic == Arithmetic::Exact {
                    self.after_arms
                        .entry((switch, index))
                        .or_default()
                        .insert(position, value);
                }
            }
        }
        value
    }

    fn arm_conditions(&mut self, switch: &RtlSwitch) -> Vec<Signal> {
        let selector = self.values(&switch.signal);
        let mut conditions = Vec::new();
        for arm in &switch.cases {
            let mut any = Signal::from(arm.patterns.is_empty());
            for pattern in &arm.patterns {
                let mut all = Signal::TRUE;
                for (&bit, &wanted) in selector
                    .iter()
                    .zip(pattern)
                    .filter(|(_, wanted)| **wanted != RtlBit::ANY)
                {
                    let wanted = self.value(wanted);
                    let differs = self.logic.xor(bit, wanted);
                    all = self.logic.and(all, !differs);
                }
                any = self.logic.or(any, all);
            }
            conditions.push(any);
        }
        if let Some(last) = last_needed_arm(switch, &selector) {
            conditions[last] = Signal::TRUE;
        }
        conditions
    }
}

/// The arm by which constant patterns have covered every value of a narrow selector.
fn last_needed_arm(switch: &RtlSwitch, selector: &[Signal]) -> Option<usize> {
    let free: FxHashSet<_> = selector
        .iter()
        .filter(|bit| bit.constant().is_none())
        .collect();
    let free: Vec<_> = (free.len() <= WIDEST_COMPLETE_CASE).then(|| free.into_iter().collect())?;
    let first_match = |value: usize| {
        let level = |bit: &Signal| {
            free.iter()
                .position(|&x| x == bit)
                .map_or(bit.constant(), |i| Some(value >> i & 1 == 1))
        };
        let agrees = |(bit, wanted): (&Signal, &RtlBit)| {
            *wanted == RtlBit::ANY || wanted.level() == level(bit)
        };
        let matches = |pattern: &Vec<RtlBit>| selector.iter().zip(pattern).all(agrees);
        switch
            .cases
            .iter()
            .position(|arm| arm.patterns.iter().any(matches))
    };
    (0..1 << free.len()).try_fold(0, |last, value| Some(first_match(value)?.max(last)))
}
