//! The operands and the signals that may be named beside some items of a module.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::locate::{Text, Variant};
use super::wiring::Spelling;
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, plain};
use crate::replace::write::identifier;
use crate::tools::verilog::Scope;

/// `graph` is the variant's module, and `scope` holds these `targets`.
pub(super) fn beside<'a>(
    text: &Text<'a>,
    variant: &'a Variant,
    graph: &BitGraph<'a>,
    scope: &Scope,
    targets: &[usize],
) -> Vec<Spelling<'a>> {
    let (outline, unit) = text.unit(variant.home);
    let names = |tokens: std::ops::Range<usize>| {
        tokens.filter(|&at| {
            outline.is_name(at)
                && ![".", ":"].contains(&outline.word(at - 1))
                && !["(", "'"].contains(&outline.word(at + 1))
        })
    };
    let earlier: FxHashSet<_> = (unit.start()..scope.items.start)
        .map(|at| outline.tokens[at].name())
        .collect();
    let is_blocking = |&at: &usize| {
        outline.is_assigned(at)
            && outline.word(
                outline
                    .outside_groups(at + 1..scope.items.end)
                    .find(|&at| outline.word(at) != "[")
                    .unwrap_or(0),
            ) == "="
    };
    let temporaries = scope
        .items
        .clone()
        .filter(|&at| outline.is_name(at))
        .filter(is_blocking)
        .filter(|&at| outline.process(&scope.items, at).is_some());
    let temporaries: FxHashSet<_> = temporaries.map(|at| outline.word(at)).collect();
    let mentioned = targets
        .iter()
        .flat_map(|&target| names(text.targets[target].expression.tokens.clone()));
    let mentioned: FxHashSet<_> = mentioned.map(|at| outline.tokens[at].name()).collect();

    let arrays = outline.packed_array_names(unit);
    let leaves = variant.elaborations.iter().filter_map(|own| {
        let target = &text.targets[own.target];
        let leaf = target.expression.leaves[own.leaf?].clone();
        let names = names(leaf.clone())
            .map(|at| outline.tokens[at].name())
            .filter(|name| !target.loops.contains(name))
            .collect_vec();
        let value = |word: &str| {
            target
                .loops
                .iter()
                .position(|name| *name == word)
                .map_or(word.to_owned(), |index| own.indices[index].to_string())
        };
        let is_range = leaf.clone().any(|at| outline.word(at) == ":");
        let is_valid = scope.items.contains(&leaf.start)
            && names
                .iter()
                .all(|name| earlier.contains(name) && !temporaries.contains(name));
        is_valid.then(|| Spelling {
            has_parts: outline.is_name(leaf.start)
                && outline.word(leaf.end - 1) != ")"
                && !is_range,
            text: outline.one_line(leaf, value),
            signals: &own.signals,
            wire: None,
            is_array: names.first().is_some_and(|name| arrays.contains(name)),
            is_upstream: true,
            rank: 3,
            names,
        })
    });
    let wires = graph
        .module
        .wires
        .iter()
        .zip(&variant.signals)
        .enumerate()
        .filter_map(|(index, (wire, signals))| {
            let mut name = plain(&wire.name);
            let is_escaped = earlier.contains(name);
            while let Some((_, inner)) = name.split_once('.').filter(|(block, _)| {
                !is_escaped
                    && (scope.labels.contains(block)
                        || block.starts_with("genblk") && !block.contains('['))
            }) {
                name = inner;
            }
            let is_path = !is_escaped && name.contains(['.', '[']);
            let first = name
                .split(['.', '['])
                .next()
                .filter(|_| is_path)
                .unwrap_or(name);
            let bit = RtlBit::Wire(index as u32, 0);
            let is_source = wire.width > 0
                && (graph.driver(bit) == Driver::None
                    || graph.node(bit).is_some_and(|node| graph.is_stored(node)));
            let is_visible = !wire.is_internal
                && !name.contains('$')
                && !name.contains("genblk")
                && (is_source || !name.contains('.') || name.contains("]."));
            is_visible.then(|| Spelling {
                text: if is_path {
                    name.to_owned()
                } else {
                    identifier(name)
                },
                signals,
                wire: Some(wire),
                is_array: arrays.contains(name),
                has_parts: true,
                is_upstream: is_source || mentioned.contains(name) && !temporaries.contains(name),
                rank: u8::from(earlier.contains(first) && !name.contains('.'))
                    * (1 + u8::from(mentioned.contains(first))),
                names: [first].into_iter().chain(name.rsplit('.').next()).collect(),
            })
        });
    leaves.chain(wires).collect()
}
