//! Writes some cells of a library as a library of their own, for an outside tool.
//!
//! The text has one set of units and templates, every expression in quotes on one line, and
//! nothing that the tool does not need. Expressions keep their words, so that the tool reads them
//! for itself.

use std::collections::BTreeSet;

use super::arcs::{EDGES, edge_tables, setup_table};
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

/// A template's name and its two variables.
type Template = (&'static str, &'static str, &'static str);
const DELAY: Template = (
    "delay",
    "input_net_transition",
    "total_output_net_capacitance",
);
const SETUP: Template = (
    "setup",
    "related_pin_transition",
    "constrained_pin_transition",
);

pub(super) struct Excerpt {
    detail: Detail,
    cells: String,
    /// The templates in use, with their sizes.
    templates: BTreeSet<(Template, usize, usize)>,
}

/// A name or an expression in quotes, on one line, with nothing that could end the quotes.
fn quoted(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c == '\\' || c == '"');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    format!("\"{}\"", words.join(" "))
}

/// Those of the named attributes that a group has.
fn copied(group: &Group, names: &[&str]) -> String {
    let line = |name: &&str| Some(format!("{name} : {};\n", quoted(group.text(name)?)));
    names.iter().filter_map(line).collect()
}

fn list(numbers: impl IntoIterator<Item = f64>) -> String {
    let words = numbers.into_iter().map(|x| (x as f32).to_string());
    format!("\"{}\"", words.collect::<Vec<_>>().join(", "))
}

fn limits(prefix: &str, limits: Limits) -> String {
    let all = [
        ("capacitance", limits.capacitance),
        ("fanout", limits.fanout),
        ("transition", limits.transition),
    ];
    let set = all.into_iter().filter(|limit| limit.1.is_finite());
    set.map(|(name, limit)| format!("{prefix}max_{name} : {};\n", limit as f32))
        .collect()
}

fn wire_load(wire: &WireLoad) -> String {
    let lengths = &wire.length;
    let points = lengths.loads.iter().zip(&lengths.values).skip(1);
    let points: String = points
        .map(|(fanout, length)| format!("fanout_length ({fanout}, {length});\n"))
        .collect();
    let slope = lengths.sample(0.0, f64::from(u32::MAX)).per_load;
    let tree = if wire.is_shared {
        "worst_case"
    } else {
        "balanced"
    };
    format!(
        "operating_conditions (usual) {{\nprocess : 1;\ntemperature : 25;\nvoltage : 1;\ntree_type : {tree}_tree;\n}}\n\
         default_operating_conditions : usual;\n\
         wire_load (wires) {{\ncapacitance : {};\nresistance : {};\nslope : {slope};\n{points}}}\n\
         default_wire_load : wires;\ndefault_wire_load_mode : top;\n",
        wire.capacitance, wire.resistance
    )
}

impl Excerpt {
    pub fn new(detail: Detail) -> Self {
        Self {
            detail,
            cells: String::new(),
            templates: BTreeSet::new(),
        }
    }

    /// Adds a cell, without its buses and supplies, and without any table that is at fault.
    pub fn add(&mut self, name: &str, cell: &Group, preamble: &Preamble) {
        let area = cell.amount("area").ok().flatten().unwrap_or(0.0);
        self.cells += &format!("cell ({}) {{\narea : {area};\n", quoted(name));
        for state in cell.groups("ff").chain(cell.groups("latch")) {
            let names: Vec<_> = state.names.iter().map(|name| quoted(name)).collect();
            let inputs = ["clocked_on", "next_state", "enable", "data_in"];
            let forces = ["clear", "preset", "clear_preset_var1", "clear_preset_var2"];
            let (kind, body) = (state.kind, copied(state, &[inputs, forces].concat()));
            self.cells += &format!("{kind} ({}) {{\n{body}}}\n", names.join(", "));
        }
        for pin in cell.groups("pin") {
            for name in pin.names.iter().filter(|name| !is_supply(name, pin)) {
                let body = copied(pin, &["direction", "function", "three_state", "clock"]);
                self.cells += &format!("pin ({}) {{\n{body}", quoted(name));
                if self.detail != Detail::Logic {
                    self.add_loads(pin, preamble);
                    pin.groups("timing")
                        .for_each(|x| self.add_timing(x, preamble));
                }
                self.cells += "}\n";
            }
        }
        self.cells += "}\n";
    }

    fn add_loads(&mut self, pin: &Group, preamble: &Preamble) {
        if pin.text("direction") == Some("output") {
            let own = preamble.limits(pin, "").unwrap_or(preamble.limits);
            self.cells += &limits("", own);
        } else if let Ok(pin) = input(&("", pin), preamble) {
            let [rise, fall] = pin.capacitance.map(|x| x as f32);
            self.cells += &format!(
                "capacitance : {};\nrise_capacitance : {rise};\nfall_capacitance : {fall};\n",
                (rise + fall) / 2.0
            );
        }
    }

    fn add_timing(&mut self, timing: &Group, preamble: &Preamble) {
        let kind = timing.text("timing_type").unwrap_or("combinational");
        let mut tables = String::new();
        for edge in EDGES {
            if kind == "setup_rising" {
                if let Ok(Some(setup)) = setup_table(timing, edge, preamble) {
                    tables += &self.table(&format!("{edge}_constraint"), SETUP, &setup);
                }
            } else if (kind.starts_with("combinational") || kind.ends_with("_edge"))
                && let Ok(Some((delay, transition))) = edge_tables(timing, edge, preamble)
            {
                tables += &self.table(&format!("cell_{edge}"), DELAY, &delay);
                tables += &self.table(&format!("{edge}_transition"), DELAY, &transition);
            }
        }
        if tables.is_empty() {
            return;
        }
        // ABC takes one related pin in a group, and needs a sense.
        let sense = quoted(timing.text("timing_sense").unwrap_or("non_unate"));
        let body = copied(timing, &["timing_type", "when"]);
        for pin in timing.text("related_pin").unwrap_or("").split_whitespace() {
            let pin = quoted(pin);
            self.cells += &format!(
                "timing () {{\nrelated_pin : {pin};\ntiming_sense : {sense};\n{body}{tables}}}\n"
            );
        }
    }

    fn table(&mut self, kind: &str, template: Template, table: &Table) -> String {
        // Tools want two points on each axis.
        let [slews, loads] = [&table.slews, &table.loads].map(|axis| match axis[..] {
            [only] => vec![only, only + 1.0],
            _ => axis.clone(),
        });
        let row = |&slew: &f64| list(loads.iter().map(|&load| table.at(slew, load)));
        let values = slews.iter().map(row).collect::<Vec<_>>().join(", ");
        let (rows, columns) = (slews.len(), loads.len());
        self.templates.insert((template, rows, columns));
        let (name, slews, loads) = (template.0, list(slews), list(loads));
        format!(
            "{kind} ({name}_{rows}x{columns}) {{\nindex_1 ({slews});\nindex_2 ({loads});\nvalues ({values});\n}}\n"
        )
    }

    /// The whole text. `preamble` gives the thresholds and the default limits.
    pub fn finish(self, preamble: &Preamble, wire: Option<&WireLoad>) -> String {
        let mut text = "library (excerpt) {\ndelay_model : table_lookup;\ntime_unit : \"1ns\";\n\
            voltage_unit : \"1V\";\ncurrent_unit : \"1mA\";\npulling_resistance_unit : \"1kohm\";\n\
            capacitive_load_unit (1, pf);\n"
            .to_owned();
        for (name, value) in preamble.thresholds {
            text += &format!("{name} : {value};\n");
        }
        text += &limits("default_", preamble.limits);
        if let Some(wire) = wire.filter(|_| self.detail == Detail::Timing) {
            text += &wire_load(wire);
        }
        for ((name, first, second), rows, columns) in self.templates {
            let [slews, loads] = [rows, columns].map(|n| list((1..=n).map(|x| x as f64)));
            text += &format!(
                "lu_table_template ({name}_{rows}x{columns}) {{\nvariable_1 : {first};\nvariable_2 : {second};\nindex_1 ({slews});\nindex_2 ({loads});\n}}\n"
            );
        }
        text + &self.cells + "}\n"
    }
}
