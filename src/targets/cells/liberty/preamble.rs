//! What a library says of all its cells: units, defaults and table templates.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::corner::{Corner, nominal};
use super::syntax::{Group, Parsed, fault, quote};
use crate::targets::cells::cell::{Limits, WireLoad};
use crate::targets::cells::table::Table;

/// Attributes in per cent, or without a unit, that say how delays and transitions were measured.
const THRESHOLDS: [(&str, f64); 9] = [
    ("input_threshold_pct_rise", 50.0),
    ("input_threshold_pct_fall", 50.0),
    ("output_threshold_pct_rise", 50.0),
    ("output_threshold_pct_fall", 50.0),
    ("slew_lower_threshold_pct_rise", 20.0),
    ("slew_lower_threshold_pct_fall", 20.0),
    ("slew_upper_threshold_pct_rise", 80.0),
    ("slew_upper_threshold_pct_fall", 80.0),
    ("slew_derate_from_library", 1.0),
];

/// One axis of a template: its variable, and its points if the template gives them.
#[derive(Debug)]
struct Axis {
    variable: String,
    /// The attribute that holds the points, such as `index_1`.
    index: String,
    points: Option<Parsed<Vec<f64>>>,
}

#[derive(Debug)]
pub(super) struct Preamble {
    /// Nanoseconds in the library's unit of time.
    pub time: f64,
    /// Picofarads in its unit of capacitance.
    pub capacitance: f64,
    /// Picojoules in its unit of energy.
    pub energy: f64,
    /// The supply, in volts.
    pub voltage: Option<f64>,
    pub corner: Corner,
    /// The voltage of each named supply.
    pub rails: FxHashMap<String, f64>,
    pub pin_capacitance: f64,
    pub fanout_load: f64,
    pub limits: Limits,
    pub wire: Option<WireLoad>,
    pub thresholds: [(&'static str, f64); 9],
    /// By whether they are for power, and by name. The last axis comes first.
    templates: FxHashMap<(bool, String), Vec<Axis>>,
}

/// The size of the unit that an attribute such as `"10ps"` or `(1, ff)` gives. It is 1 if absent.
fn unit(library: &Group, name: &str, suffixes: &[(&str, f64)]) -> Parsed<f64> {
    let Some(attribute) = library.attribute(name) else {
        return Ok(1.0);
    };
    let text = attribute.values.concat().to_ascii_lowercase();
    let size = suffixes.iter().find_map(|(suffix, size)| {
        let count: f64 = text.trim().strip_suffix(suffix)?.trim().parse().ok()?;
        (count.is_normal() && count > 0.0).then_some(count * size)
    });
    let known = suffixes.iter().map(|suffix| suffix.0).join(", ");
    let needs = format!("a number and one of {known}");
    size.map_or_else(|| attribute.refuse(&needs, &text), Ok)
}

fn points(group: &Group, index: &str) -> Option<Parsed<Vec<f64>>> {
    let attribute = group.attribute(index)?;
    Some(attribute.numbers().and_then(|points| {
        if points.is_empty() || !points.is_sorted_by(|x, y| x < y) {
            return fault(attribute.line, format!("`{index}` needs ascending numbers"));
        }
        Ok(points)
    }))
}

fn axes(template: &Group) -> Vec<Axis> {
    let axis = |number| {
        let index = format!("index_{number}");
        Some(Axis {
            variable: template.text(&format!("variable_{number}"))?.to_owned(),
            points: points(template, &index),
            index,
        })
    };
    [3, 2, 1].into_iter().filter_map(axis).collect()
}

impl Preamble {
    pub fn read(library: &Group) -> Parsed<Self> {
        let times = [("fs", 1e-6), ("ps", 1e-3), ("ns", 1.0), ("us", 1e3)];
        let capacitances = [("ff", 1e-3), ("pf", 1.0), ("nf", 1e3)];
        let capacitance = unit(library, "capacitive_load_unit", &capacitances)?;
        let volt = unit(library, "voltage_unit", &[("mv", 1e-3), ("v", 1.0)])?;
        let voltage = nominal(library, "voltage").map(|x| x * volt);
        let rails = library.all("voltage_map").filter_map(|rail| {
            let (&name, volts) = rail.values.iter().collect_tuple()?;
            Some((name.into(), volts.parse().ok()?))
        });
        let mut templates = FxHashMap::default();
        for (is_power, kind) in [(false, "lu_table_template"), (true, "power_lut_template")] {
            for group in library.groups(kind) {
                templates.insert((is_power, group.name()?.to_owned()), axes(group));
            }
        }
        let threshold =
            |(name, usual)| (name, library.amount(name).ok().flatten().unwrap_or(usual));
        let mut preamble = Self {
            time: unit(library, "time_unit", &times)?,
            capacitance,
            energy: capacitance * volt * volt,
            voltage: voltage.filter(|&volts| volts >= 0.0),
            corner: Corner::read(library, voltage),
            rails: rails.collect(),
            pin_capacitance: library.amount("default_input_pin_cap")?.unwrap_or(0.0),
            fanout_load: library.amount("default_fanout_load")?.unwrap_or(1.0),
            limits: Limits {
                capacitance: f64::INFINITY,
                fanout: f64::INFINITY,
                transition: f64::INFINITY,
            },
            wire: wire_load(library, capacitance)?,
            thresholds: THRESHOLDS.map(threshold),
            templates,
        };
        preamble.limits = preamble.limits(library, "default_")?;
        Ok(preamble)
    }

    /// The limits that a group sets, or else the library's. Libraries write 0 for no limit.
    pub fn limits(&self, group: &Group, prefix: &str) -> Parsed<Limits> {
        let limit = |name: &str, unit: f64, default: f64| {
            let value = group.amount(&format!("{prefix}max_{name}"))?;
            Ok(value.filter(|&x| x > 0.0).map_or(default, |x| x * unit))
        };
        Ok(Limits {
            capacitance: limit("capacitance", self.capacitance, self.limits.capacitance)?,
            fanout: limit("fanout", 1.0, self.limits.fanout)?,
            transition: limit("transition", self.time, self.limits.transition)?,
        })
    }

    /// The table of this kind in `parent`, if it has one, with its values times `unit`.
    pub fn table_in(&self, parent: &Group, kind: &str, unit: f64) -> Parsed<Option<Table>> {
        let group = parent.groups(kind).next();
        group.map(|group| self.table(group, unit)).transpose()
    }

    /// An axis that a [`Table`] does not have is read at its first point.
    fn table(&self, group: &Group, unit: f64) -> Parsed<Table> {
        let name = group.names.first().copied().unwrap_or("scalar");
        let key = (group.kind.ends_with("power"), name.to_owned());
        let template = self.templates.get(&key);
        if template.is_none() && name != "scalar" {
            return group.fault(format!("no table template is named {}", quote(name)));
        }
        let (mut slews, mut loads) = ((vec![0.0], 0), (vec![0.0], 0));
        let mut size = 1usize;
        for axis in template.into_iter().flatten() {
            let Some(points) = points(group, &axis.index).or_else(|| axis.points.clone()) else {
                return group.fault(format!("this table has no `{}`", axis.index));
            };
            let points = points?;
            let scaled = |unit: f64| (points.iter().map(|x| x * unit).collect(), size);
            match axis.variable.as_str() {
                "input_net_transition" | "input_transition_time" | "related_pin_transition" => {
                    slews = scaled(self.time);
                }
                "total_output_net_capacitance" => loads = scaled(self.capacitance),
                "constrained_pin_transition" => loads = scaled(self.time),
                _ => {}
            }
            size = size.saturating_mul(points.len());
        }
        let Some(attribute) = group.attribute("values") else {
            return group.fault("this table has no `values`");
        };
        let numbers = attribute.numbers()?;
        if numbers.len() != size {
            let found = numbers.len();
            let why = format!("this table has {found} values, but its indices call for {size}");
            return fault(attribute.line, why);
        }
        let ((slews, slew_step), (loads, load_step)) = (slews, loads);
        let value = |i| numbers[i / loads.len() * slew_step + i % loads.len() * load_step] * unit;
        let values = (0..slews.len() * loads.len()).map(value).collect();
        Ok(Table {
            slews,
            loads,
            values,
        })
    }
}

fn wire_load(library: &Group, capacitance_unit: f64) -> Parsed<Option<WireLoad>> {
    let Some(model) = library.default_group("wire_load") else {
        return Ok(None);
    };
    let mut points = vec![(0.0, 0.0)];
    for entry in model.all("fanout_length") {
        let [fanout, length, ..] = entry.numbers()?[..] else {
            return fault(entry.line, "`fanout_length` needs a fanout and a length");
        };
        points.push((fanout, length));
    }
    points.sort_by(|x, y| x.0.total_cmp(&y.0));
    points.dedup_by_key(|point| point.0);
    let (fanout, length) = points[points.len() - 1];
    points.push((fanout + 1.0, length + model.amount("slope")?.unwrap_or(0.0)));
    let conditions = library.default_group("operating_conditions");
    let tree = conditions.and_then(|group| group.text("tree_type"));
    let resistances = [("kohm", 1.0), ("ohm", 1e-3)];
    let resistance_unit = match tree {
        Some("best_case_tree") => 0.0,
        _ => unit(library, "pulling_resistance_unit", &resistances)?,
    };
    Ok(Some(WireLoad {
        length: Table::through(points),
        capacitance: model.amount("capacitance")?.unwrap_or(0.0) * capacitance_unit,
        resistance: model.amount("resistance")?.unwrap_or(0.0) * resistance_unit,
        is_shared: tree == Some("worst_case_tree"),
        counts_ports: true,
    }))
}
