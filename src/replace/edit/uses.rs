//! Which expressions of the text give the results of which candidates.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::locate::{Elaboration, Text, Variant};
use crate::formats::rtlil::{BitGraph, Driver, RtlBit};
use crate::netlist::Signal;
use crate::netlist::order::cone;
use crate::replace::lift::Candidates;
use crate::tools::verilog::Form;

/// One elaboration of a whole expression.
pub(super) struct Use<'v> {
    pub variant: usize,
    pub elaboration: &'v Elaboration,
    /// The nets of the design that have its value.
    pub nets: Vec<RtlBit>,
    pub is_signed: bool,
    /// The candidates whose results it gives.
    pub candidates: BTreeSet<usize>,
}

/// Those of one variant, and its candidates that have a result which no expression gives.
pub(super) fn of_variant<'v>(
    text: &Text,
    (index, variant): (usize, &'v Variant),
    candidates: &Candidates,
) -> (Vec<Use<'v>>, Vec<usize>) {
    let module = &candidates.design.modules[variant.module];
    let (graph, mut places) = (
        BitGraph::new(module),
        FxHashMap::<Signal, Vec<_>>::default(),
    );
    for (wire, signals) in variant.signals.iter().enumerate() {
        signals.iter().enumerate().for_each(|(position, &signal)| {
            places.entry(signal).or_default().push((wire, position))
        });
    }
    let own = candidates
        .all
        .iter()
        .enumerate()
        .filter(|(_, own)| own.module == variant.module);
    let ends: FxHashMap<_, _> = own
        .flat_map(|(index, own)| {
            own.splice
                .connections
                .iter()
                .map(move |&(end, _)| (end, index))
        })
        .collect();
    let cell_of = |bit| {
        if let Driver::Cell(cell, _) = graph.driver(bit) {
            Some(cell)
        } else {
            None
        }
    };
    // Two products may have equal low bits, so the longest run decides, and then a replaced cell.
    let nets_of = |mut signals: &[Signal]| {
        let mut nets = Vec::new();
        while let Some(first) = signals.first() {
            let runs = places.get(first).into_iter().flatten().map(|&(wire, low)| {
                let length = variant.signals[wire][low..]
                    .iter()
                    .zip(signals)
                    .take_while(|(x, y)| x == y)
                    .count();
                Vec::from_iter(
                    (low..low + length).map(|position| RtlBit::Wire(wire as u32, position as u32)),
                )
            });
            let best = || {
                runs.max_by_key(|run| {
                    (
                        cell_of(run[0]).is_some(),
                        run.len(),
                        ends.contains_key(&run[0]),
                    )
                })
            };
            let run = first
                .constant()
                .map(|level| vec![level.into()])
                .or_else(best)
                .unwrap_or(vec![RtlBit::UNDEFINED]);
            signals = &signals[run.len()..];
            nets.extend(run);
        }
        nets
    };
    let is_call = |own: &Elaboration| text.targets[own.target].expression.form == Form::Call;
    let (mut uses, mut given) = (Vec::new(), FxHashSet::default());
    let signal = |bit| {
        if let RtlBit::Wire(wire, position) = bit {
            Some(variant.signals[wire as usize][position as usize])
        } else {
            None
        }
    };
    let mut by_arithmetic = FxHashSet::default();
    for elaboration in variant
        .elaborations
        .iter()
        .filter(|own| own.leaf.is_none())
        .sorted_by_key(|own| is_call(own))
    {
        let nets = nets_of(&elaboration.signals);
        let mut reached = nets.clone();
        if is_call(elaboration) {
            // The function's logic has no names of the module, and ends at them.
            let is_named = |node| {
                graph
                    .bit(node)
                    .and_then(RtlBit::wire)
                    .is_some_and(|wire| !module.wires[wire].is_internal)
            };
            let behind = |node| {
                if is_named(node) {
                    Vec::new()
                } else {
                    graph.combinational_fanins(node).to_vec()
                }
            };
            let inside = cone(graph.len(), graph.nodes(nets.iter().copied()), behind);
            reached = inside
                .into_iter()
                .positions(|is_inside| is_inside)
                .filter_map(|node| graph.bit(node))
                .collect();
            reached.retain(|bit| !by_arithmetic.contains(bit));
        } else {
            by_arithmetic.extend(nets.iter().copied());
        }
        given.extend(reached.iter().filter_map(|&bit| signal(bit)));
        let is_signed = is_call(elaboration)
            || nets
                .first()
                .and_then(|&net| cell_of(net))
                .is_none_or(|cell| {
                    module.cells[cell].is_signed("A") && !module.cells[cell].is_comparison()
                });
        let candidates = reached
            .iter()
            .filter_map(|bit| ends.get(bit).copied())
            .collect();
        uses.push(Use {
            variant: index,
            elaboration,
            nets,
            is_signed,
            candidates,
        });
    }
    let is_given = |cell: usize| {
        module.cells[cell]
            .outputs()
            .filter_map(signal)
            .any(|signal| given.contains(&signal))
    };
    let lost = ends.iter().filter(|&(&end, _)| {
        !cell_of(end).is_some_and(|cell| module.cells[cell].is_replaceable() && is_given(cell))
    });
    (uses, lost.map(|(_, &candidate)| candidate).collect())
}
