//! Which of a cell's tables apply when one pin changes.

use itertools::{Itertools, iproduct};

use crate::targets::cells::cell::{Arc, LibraryCell};
use crate::targets::cells::table::Table;

/// The edge that ends at this value.
pub(super) fn edge_to(value: bool) -> usize {
    usize::from(!value)
}

/// The tables for one edge at one input, and what follows from it.
#[derive(Debug, PartialEq)]
pub(super) struct Rule<'a> {
    pub pin: usize,
    pub from_edge: usize,
    pub to_edge: usize,
    /// The slowest of these counts.
    pub delays: Vec<&'a Table>,
    /// These add up.
    pub energies: Vec<&'a Table>,
}

/// The rules of one output of a cell, or of the cell's input pins themselves.
#[derive(Debug)]
pub(super) struct Rules<'a> {
    pub distinct: Vec<Rule<'a>>,
    /// The index of the rule for each state of the inputs, and each pin that has just changed.
    pub by_change: Vec<u16>,
}

/// The tables whose condition holds in a state, or else those that have none.
fn holding<'a>(
    tables: impl Iterator<Item = (&'a Table, Option<u64>)>,
    state: usize,
) -> Vec<&'a Table> {
    let tables = tables.filter(|x| x.1.is_none_or(|when| when >> state & 1 == 1));
    let chosen = tables.max_set_by_key(|x| x.1.is_some());
    chosen.into_iter().map(|x| x.0).collect()
}

/// The energy tables for a change `(from, to, edge)`: an edge at `to`, or else at `from` itself.
pub(super) fn energies(
    cell: &LibraryCell,
    change: (Option<usize>, Option<usize>, usize),
    state: usize,
) -> Vec<&Table> {
    let all = cell.energies.iter();
    let fitting = all.filter(|x| (x.from, x.to, x.edge) == change);
    holding(fitting.map(|x| (&x.table, x.when)), state)
}

fn rule(cell: &LibraryCell, output: Option<usize>, state: usize, pin: usize) -> Rule<'_> {
    let from_edge = edge_to(state >> pin & 1 == 1);
    let value = output.map(|x| cell.outputs[x].table >> state & 1 == 1);
    let to_edge = value.map_or(from_edge, edge_to);
    let ends = (Some(pin), from_edge, output, to_edge);
    let fits = |arc: &&Arc| (arc.from, arc.from_edge, Some(arc.to), arc.to_edge) == ends;
    let arcs = cell.state_arcs.iter().filter(fits);
    let mut delays = holding(arcs.clone().map(|arc| (&arc.delay, arc.when)), state);
    if delays.is_empty() {
        delays.extend(arcs.map(|arc| &arc.delay));
    }
    Rule {
        pin,
        from_edge,
        to_edge,
        delays,
        energies: energies(cell, (Some(pin), output, to_edge), state),
    }
}

impl<'a> Rules<'a> {
    pub fn new(cell: &'a LibraryCell, output: Option<usize>) -> Self {
        let (mut distinct, mut by_change, count) = (Vec::new(), Vec::new(), cell.inputs.len());
        for (state, pin) in iproduct!(0..1 << count, 0..count) {
            let rule = rule(cell, output, state, pin);
            let known = distinct.iter().position(|old| *old == rule);
            by_change.push(known.unwrap_or(distinct.len()) as u16);
            distinct.extend(known.is_none().then_some(rule));
        }
        Self {
            distinct,
            by_change,
        }
    }
}
