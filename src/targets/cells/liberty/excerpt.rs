//! Writes some cells of a library as a library of their own, for an outside tool.
//!
//! The text has one set of units and templates, every expression in quotes on one line, and
//! nothing that the tool does not need. Expressions keep their words, so that the tool reads them
//! for itself.

use std::collections::BTreeSet;
use std::iter::zip;

use askama::Template;
use itertools::{Itertools, iproduct};

use super::arcs::EDGES;
use super::logic::input;
use super::pins::is_supply;
use super::preamble::Preamble;
use super::syntax::Group;
use crate::targets::cells::cell::{Limits, WireLoad};
use crate::targets::cells::table::Table;

/// What an excerpt says of each cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Areas, pins and functions.
    Logic,
    /// Also capacitances, limits, delays and setup times, and the default wire-load model.
    Timing,
    /// The same without that model.
    TimingWithoutWires,
}

/// The text is `templates/excerpt.lib`.
#[derive(Template)]
#[template(path = "excerpt.lib", escape = "none")]
pub(super) struct Excerpt<'a> {
    /// They lose their buses and supplies, and any table that is at fault.
    pub cells: Vec<(Group<'a>, &'a Preamble)>,
    pub is_timed: bool,
    /// It gives the thresholds and the default limits.
    pub preamble: &'a Preamble,
    pub wire: Option<&'a WireLoad>,
}

impl Excerpt<'_> {
    /// The table templates in use: whether each is for setup times, and its rows and columns.
    fn templates(&self) -> BTreeSet<(bool, usize, usize)> {
        let mut templates = BTreeSet::new();
        for (cell, preamble) in self.cells.iter().filter(|_| self.is_timed) {
            let timings = cell.groups("pin").flat_map(|pin| pin.groups("timing"));
            for (kind, x) in timings.flat_map(|timing| tables(timing, preamble)) {
                templates.insert((kind.ends_with("constraint"), x.slews.len(), x.loads.len()));
            }
        }
        templates
    }
}

/// A name or an expression in quotes, on one line, with nothing that could end the quotes.
fn quoted(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c == '\\' || c == '"');
    format!("\"{}\"", words.filter(|word| !word.is_empty()).join(" "))
}

/// Those of the named attributes that a group has, one a line.
fn copied(group: &Group, names: &str) -> String {
    let line = |name| Some(format!("{name} : {};\n", quoted(group.text(name)?)));
    names.split(' ').filter_map(line).collect()
}

fn list(numbers: &[f64]) -> String {
    format!("\"{}\"", numbers.iter().map(|&x| x as f32).join(", "))
}

/// The points of a template's axis, which each table replaces by its own.
fn counting(&count: &usize) -> String {
    (1..=count).join(", ")
}

fn limits(prefix: &str, limits: &Limits) -> String {
    let values = [limits.capacitance, limits.fanout, limits.transition];
    let all = zip(["capacitance", "fanout", "transition"], values);
    let line = |(name, limit)| format!("{prefix}max_{name} : {};\n", limit as f32);
    all.filter(|limit| limit.1.is_finite()).map(line).collect()
}

/// The capacitance of an input pin: the mean of both edges, and then that of each.
fn capacitances(pin: &Group, preamble: &Preamble) -> Option<(f32, f32, f32)> {
    let pin = input(&("", pin), preamble).ok()?;
    let [rise, fall] = pin.capacitance.map(|x| x as f32);
    Some(((rise + fall) / 2.0, rise, fall))
}

/// The delays, transitions and setup times of a `timing` group, each with its kind of group.
fn tables(timing: &Group, preamble: &Preamble) -> Vec<(String, Table)> {
    let kind = timing.text("timing_type").unwrap_or("combinational");
    let mut tables = Vec::new();
    for edge in EDGES {
        if kind == "setup_rising"
            && let Ok(Some(setup)) = preamble.setup_time(timing, edge)
        {
            tables.push((format!("{edge}_constraint"), widened(&setup)));
        } else if (kind.starts_with("combinational") || kind.ends_with("_edge"))
            && let Ok(Some((delay, transition))) = preamble.edge_tables(timing, edge)
        {
            tables.push((format!("cell_{edge}"), widened(&delay)));
            tables.push((format!("{edge}_transition"), widened(&transition)));
        }
    }
    tables
}

/// The same table with at least two points on each axis, as tools want.
fn widened(table: &Table) -> Table {
    let [slews, loads] = [&table.slews, &table.loads].map(|axis| match axis[..] {
        [only] => vec![only, only + 1.0],
        _ => axis.clone(),
    });
    let values = iproduct!(&slews, &loads).map(|(&x, &y)| table.at(x, y));
    Table {
        values: values.collect(),
        slews,
        loads,
    }
}
