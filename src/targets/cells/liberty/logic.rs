//! From a `cell` group to what the cell computes and how fast.

use super::fault::Parsed;
use super::pins::{Pin, Pins, is_supply};
use super::preamble::Preamble;
use super::syntax::Group;
use super::{arcs, flip_flop};
use crate::targets::cells::cell::{FlipFlop, Input, LibraryCell, Output};
use crate::targets::cuts::{MAX_LEAVES, VARIABLES};

/// The most outputs of a cell that gets a model.
const MAX_OUTPUTS: usize = 4;

/// A cell with any of these groups is neither a plain gate nor a plain flip-flop.
const UNMODELLED: [&str; 7] = [
    "bus",
    "bundle",
    "ff_bank",
    "latch",
    "latch_bank",
    "statetable",
    "memory",
];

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
    if UNMODELLED.iter().any(has) || cell.groups("ff").count() > 1 {
        return Ok(None);
    }
    let Some(mut pins) = Pins::read(cell)? else {
        return Ok(None);
    };
    let mut roles = None;
    if let Some(ff) = cell.groups("ff").next() {
        roles = flip_flop::read(&mut pins, ff)?;
        if roles.is_none() {
            return Ok(None);
        }
    } else {
        pins.known = pins.inputs.iter().map(|pin| pin.0).zip(VARIABLES).collect();
    }
    if pins.inputs.len() > MAX_LEAVES || !(1..=MAX_OUTPUTS).contains(&pins.outputs.len()) {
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
        let wanted = if is_high(pin) {
            "primary_power"
        } else {
            "primary_ground"
        };
        let primary = cell.groups("pg_pin").find(|other| kind(other, wanted));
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
    let both = pin
        .amount("capacitance")?
        .unwrap_or(preamble.pin_capacitance);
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
    special |= cell.groups("pg_pin").any(|pin| {
        pin.text("pg_type")
            .is_some_and(|kind| kind.starts_with("backup"))
    });
    // Liberty has no attribute for a probe point or a delay cell, which by their function are buffers.
    let labels = [cell.name()?, cell.text("cell_footprint").unwrap_or("")];
    special |= labels
        .iter()
        .map(|label| label.to_ascii_lowercase())
        .any(|label| {
            ["probe", "dly", "delay"]
                .iter()
                .any(|word| label.contains(word))
                || is_delay_name(&label)
        });
    Ok(!special)
}

/// Such as `del2` or `del005bwp`.
fn is_delay_name(name: &str) -> bool {
    let mut words = name.split('_').filter_map(|word| word.strip_prefix("del"));
    words.any(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}
