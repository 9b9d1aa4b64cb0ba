//! What is known of one module: the values of its bits, who reads them, and what the source calls them.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::marks::{SKIP, SkipList, mark_in};
use super::usage::Usage;
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell, plain};
use crate::netlist::Signal;
use crate::netlist::order::{cone, fanouts};
use crate::replace::design::{Arithmetic, Model, Observed};
use crate::replace::report::Location;

/// The most multiplexers and registers between a result and a marked signal that still takes it.
const FARTHEST_MARK: usize = 8;

/// How far to follow a signal.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Horizon {
    /// Up to registers.
    OneCycle,
    AllCycles,
}

pub(super) struct Survey<'a> {
    pub graph: &'a BitGraph<'a>,
    pub usage: &'a Usage,
    /// It has the word graph, which says what to compute.
    pub exact: Model<'a>,
    /// It says which results the design needs and when. The proof sees those just so.
    pub opaque: Model<'a>,
    /// What is seen of `opaque`.
    pub observed: Observed,
    /// For each node of `graph`, those that read it.
    pub readers: Vec<Vec<usize>>,
    /// The bits of the user's own wires that have each signal of `exact`.
    named: FxHashMap<Signal, Vec<RtlBit>>,
}

impl<'a> Survey<'a> {
    pub fn new(graph: &'a BitGraph<'a>, usage: &'a Usage) -> Self {
        let (module, mut exact) = (graph.module, Model::with_register_facts(graph));
        let mut readers = fanouts(graph.len(), |node| graph.fanins(node).to_vec());
        // The direction of an instance's pin is unknown, so it may drive whatever nothing else does.
        let inputs: FxHashSet<_> = module.bits_of(|wire| wire.is("input")).collect();
        for (index, cell) in module
            .cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.is_instance())
        {
            let is_free = |bit: &RtlBit| {
                matches!(graph.driver(*bit), Driver::None | Driver::Several)
                    && !inputs.contains(bit)
            };
            let pins = cell.pins.iter().flat_map(|(_, bits)| bits).copied();
            readers[graph.cell_node(index)] = graph.nodes(pins.filter(is_free));
        }
        let mut named = FxHashMap::<_, Vec<_>>::default();
        for bit in module.bits_of(|wire| !wire.is_internal) {
            named.entry(exact.value(bit)).or_default().push(bit);
        }
        exact.add_last_selects();
        let opaque = Model::new(graph, Arithmetic::Opaque, &[]);
        let observed = opaque.observed([]);
        Self {
            graph,
            usage,
            exact,
            opaque,
            observed,
            readers,
            named,
        }
    }

    pub fn cell(&self, index: usize) -> &'a RtlCell {
        &self.graph.module.cells[index]
    }

    pub fn is_used(&mut self, bit: RtlBit) -> bool {
        self.observed.is_live(self.opaque.value(bit))
    }

    /// For each node of the graph, whether it may depend on these bits.
    pub fn fanout(&self, start: impl IntoIterator<Item = RtlBit>, horizon: Horizon) -> Vec<bool> {
        let goes_on = |node: &usize| horizon == Horizon::AllCycles || !self.graph.is_stored(*node);
        cone(self.graph.len(), self.graph.nodes(start), |node| {
            self.readers[node].iter().copied().filter(goes_on)
        })
    }

    /// What the source calls these signals of `exact`, such as `x` or `sum[15:8]`.
    pub fn name(&mut self, signals: &[Signal]) -> Option<String> {
        let wires = &self.graph.module.wires;
        let holders = self
            .named
            .get(signals.first()?)?
            .iter()
            .filter_map(|&first| {
                let RtlBit::Wire(index, low) = first else {
                    return None;
                };
                let (wire, mut rest) = (&wires[index as usize], signals.iter().zip(low..));
                let is_inside = low as usize + signals.len() <= wire.width;
                (is_inside
                    && rest.all(|(&signal, i)| self.exact.value(RtlBit::Wire(index, i)) == signal))
                .then_some((wire, low as usize))
            });
        let (wire, low) =
            holders.min_by_key(|(wire, _)| (wire.width, !wire.is_port(), wire.name.len()))?;
        let (name, high) = (plain(&wire.name), low + signals.len() - 1);
        Some(match wire.width == signals.len() {
            true => name.to_owned(),
            false if low == high => format!("{name}[{}]", wire.index(low)),
            false => format!("{name}[{}:{}]", wire.index(high), wire.index(low)),
        })
    }

    /// The attribute that applies to a cell, or [`SKIP`] if the list names it. Either may be on
    /// the operator, or on the wire or register that takes its result.
    pub(super) fn mark(&self, skip: &SkipList, cell: usize) -> Option<String> {
        let (graph, own) = (self.graph, self.cell(cell));
        let source = own.attributes.place().unwrap_or_default();
        if skip.has(&source) || skip.has(source.rsplit('/').next().unwrap_or_default()) {
            return Some(SKIP.to_owned());
        }
        // The nearest comes first. Each bit has how many more multiplexers the search may pass.
        let mut pending: VecDeque<_> = own.outputs().map(|bit| (bit, FARTHEST_MARK)).collect();
        let mut seen = FxHashSet::default();
        while let Some((bit, left)) = pending.pop_front() {
            let wire = &graph.module.wires[bit.wire()?];
            let is_listed = !wire.is_internal && skip.has(plain(&wire.name));
            let on_cell = || match graph.driver(bit) {
                Driver::Cell(cell, _) => mark_in(&self.cell(cell).attributes),
                _ => None,
            };
            let mark = is_listed.then(|| SKIP.to_owned());
            if let Some(mark) = mark.or_else(|| mark_in(&wire.attributes)).or_else(on_cell) {
                return Some(mark);
            }
            for reader in self.readers[graph.node(bit)?]
                .iter()
                .filter_map(|&node| graph.bit(node))
            {
                let left = match graph.driver(reader) {
                    Driver::Connection(_) => Some(left),
                    Driver::Cell(cell, _) => match self.cell(cell) {
                        // The search ends at the first register.
                        cell if cell.is_register() => (left > 0).then_some(0),
                        cell if cell.kind == "$mux" && cell.pin("S") != [bit] => {
                            left.checked_sub(1)
                        }
                        _ => None,
                    },
                    _ => left.checked_sub(1),
                };
                pending.extend(
                    left.filter(|_| seen.insert(reader))
                        .map(|left| (reader, left)),
                );
            }
        }
        None
    }

    /// Where a cell stands, with the `expression` that it is part of.
    pub fn location(&self, cell: usize, expression: String, operands: Vec<String>) -> Location {
        let module = plain(&self.graph.module.name).to_owned();
        let source = self.cell(cell).attributes.place().unwrap_or(module.clone());
        let copies = self.usage.copies;
        Location {
            source,
            module,
            copies,
            expression,
            operands,
        }
    }
}
