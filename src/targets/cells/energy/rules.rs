//! Which of a cell's tables apply when one pin changes.

use crate::targets::cells::cell::{Arc, InternalEnergy, LibraryCell};

/// The edge that ends at this value.
pub(super) fn edge_to(value: bool) -> usize {
    usize::from(!value)
}

/// The tables for one edge at one input, and what follows from it.
#[derive(Debug, PartialEq)]
pub(super) struct Rule {
    pub pin: usize,
    pub from_edge: usize,
    pub to_edge: usize,
    /// Indices into the cell's `state_arcs`, of which the slowest counts.
    pub delays: Vec<usize>,
    /// Indices into its `energies`, which add up.
    pub energies: Vec<usize>,
}

/// The rules of one output of a cell, or of the cell's input pins themselves.
#[derive(Debug)]
pub(super) struct Rules {
    pub distinct: Vec<Rule>,
    /// The index of the rule for each state of the inputs, and each pin that has just changed.
    pub by_change: Vec<u16>,
}

/// The candidates whose condition holds in a state, or else those that have none.
fn holding(candidates: &[(usize, Option<u64>)], state: usize) -> Vec<usize> {
    let chosen = |holds: &dyn Fn(Option<u64>) -> bool| -> Vec<usize> {
        let kept = candidates.iter().filter(|candidate| holds(candidate.1));
        kept.map(|candidate| candidate.0).collect()
    };
    let named = chosen(&|when| when.is_some_and(|when| when >> state & 1 == 1));
    if named.is_empty() {
        chosen(&|when| when.is_none())
    } else {
        named
    }
}

/// The energy tables for an edge at `to`, or else at `from` itself.
pub(super) fn energies(
    cell: &LibraryCell,
    (from, to, edge): (Option<usize>, Option<usize>, usize),
    state: usize,
) -> Vec<usize> {
    let fits = |x: &InternalEnergy| (x.from, x.to, x.edge) == (from, to, edge);
    let all = cell.energies.iter().enumerate().filter(|x| fits(x.1));
    holding(
        &all.map(|(index, x)| (index, x.when)).collect::<Vec<_>>(),
        state,
    )
}

fn rule(cell: &LibraryCell, output: Option<usize>, state: usize, pin: usize) -> Rule {
    let from_edge = edge_to(state >> pin & 1 == 1);
    let to_edge = output.map_or(from_edge, |x| {
        edge_to(cell.outputs[x].table >> state & 1 == 1)
    });
    let ends = (Some(pin), from_edge, output, to_edge);
    let fits = |arc: &Arc| (arc.from, arc.from_edge, Some(arc.to), arc.to_edge) == ends;
    let arcs = cell.state_arcs.iter().enumerate().filter(|arc| fits(arc.1));
    let arcs: Vec<_> = arcs.map(|(index, arc)| (index, arc.when)).collect();
    let mut delays = holding(&arcs, state);
    if delays.is_empty() {
        delays.extend(arcs.iter().map(|arc| arc.0));
    }
    Rule {
        pin,
        from_edge,
        to_edge,
        delays,
        energies: energies(cell, (Some(pin), output, to_edge), state),
    }
}

impl Rules {
    pub fn new(cell: &LibraryCell, output: Option<usize>) -> Self {
        let (mut distinct, count) = (Vec::new(), cell.inputs.len());
        let changes = (0..1 << count).flat_map(|state| (0..count).map(move |pin| (state, pin)));
        let by_change = changes.map(|(state, pin)| {
            let rule = rule(cell, output, state, pin);
            let known = distinct.iter().position(|old| *old == rule);
            known.unwrap_or_else(|| {
                distinct.push(rule);
                distinct.len() - 1
            }) as u16
        });
        Self {
            by_change: by_change.collect(),
            distinct,
        }
    }
}
