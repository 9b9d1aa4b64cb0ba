//! What the bits of registers take next, and which of them are constant or equal.

use rustc_hash::FxHashMap;

use super::model::{Arithmetic, Assumption, Model};
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell};
use crate::netlist::order::cone;
use crate::netlist::{Gate, Signal};
use crate::proof::Solver;

/// Each round follows constants through one more rank of registers. Few operands pass more.
const MOST_ROUNDS: usize = 16;
/// How many gates deep a register's own output is looked for in its data. A `case` arm takes two.
const DEEPEST_HOLD: usize = 64;

/// One bit of a flip-flop or a latch.
#[derive(Clone, Copy)]
pub(crate) struct RegisterBit<'m> {
    pub cell: &'m RtlCell,
    position: usize,
    pub output: RtlBit,
}

impl<'m> RegisterBit<'m> {
    /// The one that drives a bit. Yosys's single gates, whose settings are in their names, are none.
    pub fn of(graph: &BitGraph<'m>, output: RtlBit) -> Option<Self> {
        let Driver::Cell(cell, position) = graph.driver(output) else {
            return None;
        };
        let cell = &graph.module.cells[cell];
        (cell.is_register() && !cell.kind.starts_with("$_")).then_some(Self {
            cell,
            position,
            output,
        })
    }

    pub fn all(graph: &BitGraph<'m>) -> Vec<Self> {
        let outputs = graph.module.cells.iter().flat_map(|cell| cell.pin("Q"));
        outputs.filter_map(|&bit| Self::of(graph, bit)).collect()
    }

    /// When a control pin such as `CLK` is active, if the cell has it.
    pub fn active(self, model: &mut Model, pin: &str) -> Option<Signal> {
        let is_active_high = self.cell.parameters.is_set(&format!("{pin}_POLARITY"));
        Some(model.value(*self.cell.pin(pin).first()?) ^ !is_active_high)
    }

    /// What it holds after an edge of its clock, unless it is reset.
    pub fn next(self, model: &mut Model) -> Signal {
        let (data, now) = (
            self.cell.operand_bit("D", self.position),
            model.value(self.output),
        );
        let (data, enable) = (model.value(data), self.active(model, "EN"));
        model.logic.mux(enable.unwrap_or(Signal::TRUE), data, now)
    }

    /// What an edge does to it, with its resets, unless it is no plain register of the rising edge.
    pub fn step(self, model: &mut Model) -> Option<Step> {
        let level = |name| self.cell.parameters.bits(name)?.get(self.position)?.level();
        let mut next = self.next(model);
        if let Some(mut reset) = self.active(model, "SRST") {
            if self.cell.kind == "$sdffce" {
                let enable = self.active(model, "EN")?;
                reset = model.logic.and(reset, enable);
            }
            next = model.logic.mux(reset, level("SRST_VALUE")?.into(), next);
        }
        let clear = match self.active(model, "ARST") {
            Some(reset) => Some((reset, level("ARST_VALUE")?)),
            None => None,
        };
        let clock = self.active(model, "CLK")?;
        self.cell
            .is_plain_register()
            .then_some(Step { clock, next, clear })
    }

    /// What `next` gives while it holds 0, and while it holds 1.
    pub fn next_by_level(self, model: &mut Model) -> [Signal; 2] {
        let (next, now) = (self.next(model), model.value(self.output));
        [false, true].map(|level| model.cofactor(next, &[(now, level)]))
    }

    /// All that decides what it holds, but for a set or a clear of single bits.
    fn behaviour(self, model: &mut Model) -> Option<Behaviour<'m>> {
        let resets = ["ARST_VALUE", "SRST_VALUE"].map(|name| self.cell.parameters.bits(name));
        let [x, y] = resets.map(Option::unwrap_or_default);
        let resets = [self.cell.pin("AD"), &x, &y].map(|bits| bits.get(self.position).copied());
        self.cell.pin("SET").is_empty().then(|| Behaviour {
            kind: &self.cell.kind,
            controls: ["CLK", "EN", "ARST", "SRST", "ALOAD"].map(|pin| self.active(model, pin)),
            next: self.next_by_level(model),
            resets: resets
                .into_iter()
                .flatten()
                .map(|bit| model.value(bit))
                .collect(),
            initial: model.graph.module.initial_value(self.output),
        })
    }
}

/// How a bit of a flip-flop changes.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    /// The bit takes `next` as this rises.
    pub clock: Signal,
    pub next: Signal,
    /// Its asynchronous reset, and the level that this gives.
    pub clear: Option<(Signal, bool)>,
}

/// What makes a bit of a flip-flop take a constant level.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Reset {
    pub at_edge: Signal,
    pub at_once: Signal,
}

impl Reset {
    pub const NEVER: Self = Self {
        at_edge: Signal::FALSE,
        at_once: Signal::FALSE,
    };
}

impl Step {
    /// The reset and its level, if the bit now holds `now`, and otherwise loads `data` while `enable`
    /// is 1 and holds while it is 0. Without `enable`, it finds one.
    pub fn as_delay(
        self,
        model: &mut Model,
        solver: &mut Solver,
        [data, now]: [Signal; 2],
        enable: Option<Signal>,
    ) -> Option<(Signal, Reset, bool)> {
        let mut next_if = |x, y| model.cofactor(self.next, &[(data, x), (now, y)]);
        let (sets, clears, loads) = (
            next_if(false, false),
            !next_if(true, true),
            next_if(true, false),
        );
        let at_edge = model.logic.or(sets, clears);
        let level = self.clear.map_or(sets != Signal::FALSE, |(_, level)| level);
        let enable = enable.unwrap_or_else(|| model.cofactor(loads, &[(at_edge, false)]));
        let running = model.logic.mux(enable, data, now);
        let expected = model.logic.mux(at_edge, level.into(), running);
        let differs = model.logic.xor(self.next, expected);
        let at_once = self.clear.map_or(Signal::FALSE, |(reset, _)| reset);
        let reset = Reset { at_edge, at_once };
        solver
            .is_impossible(&model.logic, &[differs])
            .then_some((enable, reset, level))
    }
}

/// Two bits of registers with equal behaviour are always equal.
#[derive(PartialEq, Eq, Hash)]
struct Behaviour<'m> {
    kind: &'m str,
    controls: [Option<Signal>; 5],
    next: [Signal; 2],
    resets: Vec<Signal>,
    initial: RtlBit,
}

impl Behaviour<'_> {
    /// Whether it starts at `level` and stays there. Without an initial value, it must get there at
    /// the first edge, unless the level is the 0 at which FPGAs wake up.
    fn stays_at(&self, level: bool) -> bool {
        let starts = self
            .initial
            .level()
            .map_or(!level || self.next[0] == Signal::TRUE, |own| own == level);
        let mut loads = self.resets.iter().chain([&self.next[usize::from(level)]]);
        starts && loads.all(|&value| value == level.into())
    }
}

impl<'g> Model<'g> {
    /// The exact model, in which each register bit in front of some arithmetic that is constant, or
    /// equal to another, has that value. Each such fact holds by induction, given the earlier ones.
    pub fn with_register_facts(graph: &'g BitGraph<'g>) -> Self {
        let cells = graph.module.cells.iter().enumerate();
        let arithmetic = cells.filter(|(_, cell)| cell.is_arithmetic());
        let roots = arithmetic.map(|(index, _)| graph.cell_node(index));
        let matters = cone(graph.len(), roots, |node| graph.fanins(node).to_vec());
        let mut open = RegisterBit::all(graph);
        open.retain(|bit| graph.node(bit.output).is_some_and(|node| matters[node]));
        let (mut facts, mut rounds) = (Vec::new(), 0..MOST_ROUNDS);
        loop {
            let mut model = Self::new(graph, Arithmetic::Exact, &facts);
            let (mut firsts, mut found) = (FxHashMap::default(), Vec::new());
            open.retain(|bit| {
                let equal = bit.behaviour(&mut model).map(|behaviour| {
                    match [false, true]
                        .into_iter()
                        .find(|&level| behaviour.stays_at(level))
                    {
                        Some(level) => level.into(),
                        None => *firsts.entry(behaviour).or_insert(bit.output),
                    }
                });
                let other = equal.filter(|&other| other != bit.output);
                found.extend(other.map(|other| (bit.output, Assumption::Equal(other))));
                other.is_none()
            });
            if found.is_empty() || rounds.next().is_none() {
                return model;
            }
            // An earlier fact may name a bit that now has one of its own, which must then come first.
            facts.splice(..0, found);
        }
    }

    /// A signal that equals `signal` while the `fixed` free signals are at their levels.
    pub fn cofactor(&mut self, signal: Signal, fixed: &[(Signal, bool)]) -> Signal {
        let levels = fixed
            .iter()
            .map(|&(own, level)| (own.node(), Signal::from(level != own.is_inverted())));
        let lowest = fixed.iter().map(|(own, _)| own.node()).min().unwrap_or(0);
        if lowest == 0 && fixed.len() == 1 {
            return signal;
        }
        self.substitute(signal, &mut levels.collect(), lowest, DEEPEST_HOLD)
    }

    /// `signal` with `images` for some nodes, none of which is before `lowest`.
    fn substitute(
        &mut self,
        signal: Signal,
        images: &mut FxHashMap<usize, Signal>,
        lowest: usize,
        depth: usize,
    ) -> Signal {
        let (node, gate) = (signal.node(), self.logic.gate(signal.node()));
        let is_open = !images.contains_key(&node) && node > lowest && depth > 0;
        if let Some(fanins) = gate.fanins().filter(|_| is_open) {
            let [x, y] = fanins.map(|fanin| self.substitute(fanin, images, lowest, depth - 1));
            let image = match gate {
                Gate::Xor(..) => self.logic.xor(x, y),
                _ => self.logic.and(x, y),
            };
            images.insert(node, image);
        }
        images
            .get(&node)
            .map_or(signal, |&image| image ^ signal.is_inverted())
    }
}
