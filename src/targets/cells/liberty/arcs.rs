//! A cell's `timing` and `internal_power` groups.

use itertools::Itertools;

use super::pins::Pins;
use super::preamble::Preamble;
use super::syntax::{Group, Parsed};
use crate::targets::cells::cell::{Arc, InternalEnergy, RISE, Setup};
use crate::targets::cells::table::Table;

pub(super) const EDGES: [&str; 2] = ["rise", "fall"];

/// The states in which a group holds. `Some(None)` is a condition that we cannot follow.
fn condition(pins: &Pins, group: &Group) -> Option<Option<u64>> {
    let when = group.attribute("when")?;
    Some(pins.evaluate(when).ok().flatten())
}

/// Every arc to an output, in the order of their starts. A flip-flop's start at its clock.
pub(super) fn state_arcs(pins: &Pins, preamble: &Preamble) -> Parsed<Vec<Arc>> {
    let mut arcs = Vec::new();
    for (to, (_, pin)) in pins.outputs.iter().enumerate() {
        for (timing, to_edge) in pin.groups("timing").flat_map(|x| [(x, 0), (x, 1)]) {
            let Some((delay, transition)) = preamble.edge_tables(timing, EDGES[to_edge])? else {
                continue;
            };
            let related = timing.text("related_pin").unwrap_or("").split_whitespace();
            for from in related.filter_map(|name| pins.start(name)) {
                let from_edges = match (from, timing.text("timing_sense")) {
                    (None, _) => RISE..RISE + 1,
                    (Some(from), _) if pins.clock.is_some() && from < pins.inputs.len() => 0..0,
                    (_, Some("positive_unate")) => to_edge..to_edge + 1,
                    (_, Some("negative_unate")) => 1 - to_edge..2 - to_edge,
                    _ => 0..2,
                };
                arcs.extend(from_edges.map(|from_edge| Arc {
                    from,
                    from_edge,
                    to,
                    to_edge,
                    when: condition(pins, timing).flatten(),
                    delay: delay.clone(),
                    transition: transition.clone(),
                }));
            }
        }
    }
    arcs.sort_by_key(|arc| arc.from);
    Ok(arcs)
}

/// One arc for each pair of edges, with the worst of all states, which is far quicker to time.
pub(super) fn worst_arcs(state_arcs: &[Arc]) -> Vec<Arc> {
    let ends = |arc: &Arc| (arc.from, arc.from_edge, arc.to, arc.to_edge);
    let mut arcs: Vec<Arc> = Vec::new();
    for new in state_arcs {
        let is_alike = |old: &&mut Arc| {
            ends(old) == ends(new)
                && old.delay.has_axes_of(&new.delay)
                && old.transition.has_axes_of(&new.transition)
        };
        if let Some(old) = arcs.iter_mut().find(is_alike) {
            old.delay.raise_to(&new.delay);
            old.transition.raise_to(&new.transition);
        } else {
            let new = new.clone();
            arcs.push(Arc { when: None, ..new });
        }
    }
    arcs
}

impl Preamble {
    /// The delay and transition of one output edge, from tables or from the older linear model.
    pub fn edge_tables(&self, timing: &Group, edge: &str) -> Parsed<Option<(Table, Table)>> {
        let table = |kind: String| self.table_in(timing, &kind, self.time);
        let resistance = timing.number(&format!("{edge}_resistance"))?.unwrap_or(0.0);
        let slope = resistance * self.time / self.capacitance;
        let base = timing.number(&format!("intrinsic_{edge}"))?;
        let linear = base.map(|base| Table::linear(base * self.time, slope));
        let delay = table(format!("cell_{edge}"))?.or(table(format!("{edge}_propagation"))?);
        let transition = table(format!("{edge}_transition"))?.unwrap_or(Table::linear(0.0, 0.0));
        Ok(delay.or(linear).map(|delay| (delay, transition)))
    }

    /// The setup time of one edge, from a table or from the older linear model.
    pub fn setup_time(&self, timing: &Group, edge: &str) -> Parsed<Option<Table>> {
        let table = self.table_in(timing, &format!("{edge}_constraint"), self.time)?;
        let fixed = timing.number(&format!("intrinsic_{edge}"))?;
        Ok(table.or(fixed.map(|time| Table::linear(time * self.time, 0.0))))
    }
}

pub(super) fn setups(pins: &Pins, preamble: &Preamble) -> Parsed<Vec<Setup>> {
    let mut setups = Vec::new();
    for (pin, (_, group)) in pins.inputs.iter().enumerate() {
        let is_setup = |timing: &&Group| timing.text("timing_type") == Some("setup_rising");
        for timing in group.groups("timing").filter(is_setup) {
            for (edge, name) in EDGES.into_iter().enumerate() {
                let table = preamble.setup_time(timing, name)?;
                setups.extend(table.map(|table| Setup { pin, edge, table }));
            }
        }
    }
    Ok(setups)
}

/// The energy tables of all pins. Conditions that we cannot follow, such as those on a flip-flop's
/// clock, count as equally likely.
pub(super) fn energies(pins: &Pins, preamble: &Preamble) -> Parsed<Vec<InternalEnergy>> {
    let outputs = pins.outputs.iter().zip((0..).map(Some));
    let inputs = pins.inputs.iter().chain(&pins.clock).map(|pin| (pin, None));
    let mut energies = Vec::new();
    for (&(name, pin), to) in outputs.chain(inputs) {
        let groups = || pin.groups("internal_power");
        for group in groups() {
            let related = group.text("related_pin");
            let (when, share) = match condition(pins, group) {
                Some(None) => {
                    let alike = groups().filter(|other| other.text("related_pin") == related);
                    let whens = alike.filter_map(|other| other.text("when")).unique();
                    (Some(!0), 1.0 / whens.count() as f64)
                }
                when => (when.flatten(), 1.0),
            };
            let causes: Vec<_> = match (related, to) {
                (Some(related), Some(_)) => related.split_whitespace().collect(),
                (_, None) => vec![name],
                (None, _) => pins.inputs.iter().chain(&pins.clock).map(|x| x.0).collect(),
            };
            for (edge, word) in EDGES.into_iter().enumerate() {
                let table = |kind: &str| preamble.table_in(group, kind, share * preamble.energy);
                let Some(table) = table(&format!("{word}_power"))?.or(table("power")?) else {
                    continue;
                };
                let starts = causes.iter().filter_map(|name| pins.start(name));
                energies.extend(starts.map(|from| InternalEnergy {
                    from,
                    to,
                    edge,
                    when,
                    table: table.clone(),
                }));
            }
        }
    }
    Ok(energies)
}
