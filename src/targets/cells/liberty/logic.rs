//! From a `cell` group to what the cell computes and how fast.

use super::pins::{Pin, Pins, is_supply};
use super::preamble::Preamble;
use super::syntax::{Group, Parsed};
use super::{arcs, flip_flop};
use crate::targets::cells::cell::{FlipFlop, Input, LibraryCell, Output};
use crate::targets::cuts::MAX_LEAVES;

/// The most outputs of a cell that gets a model.
const MAX_OUTPUTS: usize = 4;

/// A cell with any of these groups, or with a bank of flip-flops or latches, is neither a plain gate
/// nor a plain flip-flop.
const UNMODELLED: [&str; 5] = ["bus", "bundle", "latch", "statetable", "memory"];

/// Flags, of a cell or of one of its pins, that set the cell aside from ordinary logic.
const SPECIAL_FLAGS: [&str; 12] = [
    "dont_use",
    "always_on",
    "is_isolation_cell",
    "is_level_shifter",
    "is_macro_cell",
    "is_clock_isolation_cell",
    "is_pad",
    "pad_cell",
    "isolation_cell_data_pin",
    "isolation_cell_enable_pin",
    "level_shifter_data_pin",
    "level_shifter_enable_pin",
];

/// Attributes that do the same with any value.
const SPECIAL_KINDS: [&str; 4] = [
    "clock_gating_integrated_cell",
    "level_shifter_type",
    "retention_cell",
    "switch_cell_type",
];

/// The cell's model, or `None` if it is of a kind that has none.
pub(super) fn read(cell: &Group, preamble: &Preamble) -> Parsed<Option<LibraryCell>> {
    let has = |kind: &&str| cell.groups(kind).next().is_some();
    let has_bank = has(&"ff_bank") || has(&"latch_bank") || cell.groups("ff").count() > 1;
    if has_bank || UNMODELLED.iter().any(has) {
        return Ok(None);
    }
    let Some(mut pins) = Pins::read(cell)? else {
        return Ok(None);
    };
    let ff = cell.groups("ff").next();
    let roles = ff.map_or(Ok(None), |ff| flip_flop::read(&mut pins, ff))?;
    let fits = pins.inputs.len() <= MAX_LEAVES && (1..=MAX_OUTPUTS).contains(&pins.outputs.len());
    if !fits || ff.is_some() && roles.is_none() {
        return Ok(None);
    }
    let Some(outputs) = outputs(&mut pins, preamble)? else {
        return Ok(None);
    };
    let flip_flop = match roles.zip(pins.clock) {
        Some((roles, clock)) => Some(FlipFlop {
            clock: input(&clock, preamble)?,
            enable: roles.enable.map(|pin| pin.1),
            ties: roles.ties.iter().map(|pin| pin.1).collect(),
            setups: arcs::setups(&pins, preamble)?,
        }),
        None => None,
    };
    let area = cell.amount("area").ok().flatten();
    let state_arcs = arcs::state_arcs(&pins, preamble)?;
    let inputs = pins.inputs.iter().map(|pin| input(pin, preamble));
    Ok(Some(LibraryCell {
        name: cell.name()?.to_owned(),
        area: area.unwrap_or(0.0),
        inputs: inputs.collect::<Parsed<_>>()?,
        outputs,
        flip_flop,
        arcs: arcs::worst_arcs(&state_arcs),
        state_arcs,
        // A fault in the power data should not cost a design the cell.
        energies: arcs::energies(&pins, preamble).unwrap_or_default(),
        supplies: supplies(cell, preamble),
        usable: area.is_some() && is_ordinary(cell)?,
    }))
}

/// The outputs, unless one has no function or reads more than inputs and state.
fn outputs(pins: &mut Pins, preamble: &Preamble) -> Parsed<Option<Vec<Output>>> {
    let mut outputs = Vec::new();
    for (name, pin) in pins.outputs.clone() {
        let function = pin.attribute("function");
        let Some(table) = function.map_or(Ok(None), |function| pins.evaluate(function))? else {
            return Ok(None);
        };
        pins.known.push((name, table));
        outputs.push(Output {
            name: name.to_owned(),
            table,
            limits: preamble.limits(pin, "")?,
        });
    }
    Ok(Some(outputs))
}

/// Each supply pin that leads out of the cell, with the primary supply that it joins. A well goes
/// by its voltage where the library gives one, as some libraries have the two wells' types crossed.
pub(super) fn supplies(cell: &Group, preamble: &Preamble) -> Vec<(String, String)> {
    let kind = |pin: &Group, end: &str| pin.text("pg_type").is_some_and(|x| x.ends_with(end));
    let is_high = |pin: &Group| {
        let volts = preamble.rails.get(pin.text("voltage_name").unwrap_or(""));
        volts.map_or(kind(pin, "power") || kind(pin, "nwell"), |&x| x > 0.0)
    };
    let mut supplies = Vec::new();
    for pin in cell.groups("pg_pin") {
        if kind(pin, "internal_power") || kind(pin, "internal_ground") {
            continue;
        }
        let wanted = if is_high(pin) { "power" } else { "ground" };
        let wanted = format!("primary_{wanted}");
        let primary = cell.groups("pg_pin").find(|other| kind(other, &wanted));
        let rail = primary.filter(|_| kind(pin, "well")).unwrap_or(pin);
        supplies.extend(pin.names.first().zip(rail.names.first()));
    }
    for pin in cell.groups("pin") {
        let names = pin.names.iter().filter(|name| is_supply(name, pin));
        supplies.extend(names.map(|name| (name, name)));
    }
    let owned = |(pin, rail): (&&str, &&str)| ((*pin).to_owned(), (*rail).to_owned());
    supplies.into_iter().map(owned).collect()
}

pub(super) fn input(&(name, pin): &Pin, preamble: &Preamble) -> Parsed<Input> {
    let both = pin.amount("capacitance")?;
    let both = both.unwrap_or(preamble.pin_capacitance);
    let edge = |name| Ok(pin.amount(name)?.unwrap_or(both) * preamble.capacitance);
    Ok(Input {
        name: name.to_owned(),
        capacitance: [edge("rise_capacitance")?, edge("fall_capacitance")?],
        fanout_load: pin.amount("fanout_load")?.unwrap_or(preamble.fanout_load),
        max_transition: preamble.limits(pin, "")?.transition,
    })
}

/// Whether nothing sets the cell aside from ordinary logic.
pub(super) fn is_ordinary(cell: &Group) -> Parsed<bool> {
    let mut special = SPECIAL_KINDS.iter().any(|name| cell.text(name).is_some());
    for group in cell.groups("pin").chain([cell]) {
        for name in SPECIAL_FLAGS {
            special |= group.flag(name)?;
        }
    }
    let mut supplies = cell.groups("pg_pin").filter_map(|pin| pin.text("pg_type"));
    special |= supplies.any(|kind| kind.starts_with("backup"));
    let labels = [cell.name()?, cell.text("cell_footprint").unwrap_or("")];
    Ok(!special && !labels.into_iter().any(names_a_probe_or_a_delay))
}

/// Liberty has no attribute for a probe point or a delay cell, which by their function are buffers.
/// So they go by a name or footprint such as `probe_p`, `dlygate4sd3` or `DEL005`.
fn names_a_probe_or_a_delay(label: &str) -> bool {
    let label = label.to_ascii_lowercase();
    let mut after_del = label.split('_').filter_map(|word| word.strip_prefix("del"));
    ["probe", "dly", "delay"].iter().any(|x| label.contains(x))
        || after_del.any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}
