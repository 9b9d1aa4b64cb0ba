//! Holds the counts of our reader, of Yosys and of ABC against a file's header.

use crate::formats::{Draft, Format, Header};
use crate::netlist::{CellKind, Control, Form, Netlist};
use crate::targets::fpga::Family;
use crate::tools::cells::Cells;
use crate::tools::{abc, yosys};
use crate::wording::counted;

/// The counts in words if they equal the header's, or else the first that does not.
pub(super) type Finding = Result<String, String>;

/// A unit, the count that was found, and the header's.
type Count = (&'static str, f64, f64);

fn count(unit: &'static str, found: usize, claimed: usize) -> Count {
    (unit, found as f64, claimed as f64)
}

fn finding(header: &Header, mut counts: Vec<Count>, registers: usize) -> Finding {
    if registers > 0 || header.stats.registers > 0 {
        counts.push(count("registers", registers, header.stats.registers));
    }
    let mut words = Vec::new();
    for (unit, found, claimed) in counts {
        // Yosys sums areas in single precision.
        let slack = if unit == "area" {
            1e-3 + found * 1e-5
        } else {
            0.0
        };
        let shown = |value: f64| match unit {
            "area" => format!("area {value:.2}"),
            "depth" => format!("depth {value}"),
            _ => counted(value, unit),
        };
        if (found - claimed).abs() > slack || claimed.is_nan() {
            return Err(format!(
                "{}, but the header says {}",
                shown(found),
                shown(claimed)
            ));
        }
        words.push(shown(found));
    }
    Ok(format!("{}, as in the header", words.join(", ")))
}

fn module(kind: &CellKind) -> &str {
    match &kind.form {
        Form::Instance(cell) => &cell.module,
        _ => "",
    }
}

/// The counts of a netlist without instances. The logic by which a register holds is part of it.
fn plain(header: &Header, format: Format, gates: usize, inverters: usize) -> Vec<Count> {
    let (stats, hold) = (&header.stats, header.hold_cells(format));
    let gates = gates.saturating_sub(hold.multiplexers.saturating_add(hold.gates));
    let inverters = inverters.saturating_sub(hold.inverters);
    match (header.and_nodes, stats.luts) {
        (Some(nodes), _) => vec![count("AND nodes", gates, nodes)],
        (_, Some(luts)) => vec![count("LUTs", gates + inverters, luts)],
        _ => vec![
            count("gates", gates, stats.gates),
            count("inverters", inverters, stats.inverters),
        ],
    }
}

/// The counts of an FPGA's primitives. `total` sums a weight of each cell's type.
fn primitives(
    header: &Header,
    family: &dyn Family,
    total: impl Fn(&dyn Fn(&str) -> usize) -> usize,
) -> Vec<Count> {
    let stats = &header.stats;
    let luts = count(
        "LUTs",
        total(&|name| family.luts(name)),
        stats.luts.unwrap_or(0),
    );
    match (total(&|name| family.dsps(name)), stats.dsps.unwrap_or(0)) {
        (0, 0) => vec![luts],
        (found, claimed) => vec![luts, count("multiplier blocks", found, claimed)],
    }
}

pub(super) fn by_reader(
    header: &Header,
    format: Format,
    draft: &Draft,
    netlist: &Netlist,
    cells: &Cells,
) -> Finding {
    let stats = &header.stats;
    let total = |weight: &dyn Fn(&CellKind) -> usize| -> usize {
        draft
            .census()
            .map(|(kind, count)| count * weight(kind))
            .sum()
    };
    let tables = |widths: std::ops::RangeInclusive<usize>| {
        total(&|kind| {
            matches!(kind.form, Form::Table { inputs, .. } if widths.contains(&inputs)).into()
        })
    };
    let mut counts = match cells {
        Cells::Plain => plain(header, format, tables(2..=6), tables(1..=1)),
        Cells::Fpga(family) => {
            primitives(header, *family, |each| total(&|kind| each(module(kind))))
        }
        Cells::Library(library) => {
            let area = |(kind, count): (&CellKind, usize)| {
                library.area(module(kind)).unwrap_or(0.0) * count as f64
            };
            vec![(
                "area",
                draft.census().map(area).sum(),
                stats.area.unwrap_or(0.0),
            )]
        }
    };
    let is_stray = |kind: &CellKind| match (&kind.form, cells) {
        (Form::Instance(_), cells) => matches!(cells, Cells::Plain),
        (&Form::Table { inputs, .. }, Cells::Plain) => inputs > 2 && header.target.is_gates(),
        (_, cells) => !matches!(cells, Cells::Plain),
    };
    let multiplexers = match cells {
        Cells::Plain => header.hold_cells(format).multiplexers,
        _ => 0,
    };
    let strays = total(&|kind| is_stray(kind).into()).saturating_sub(multiplexers);
    if strays > 0 {
        return Err(format!(
            "{strays} cells are of a kind that the header's target lacks"
        ));
    }
    if matches!(cells, Cells::Plain) && header.and_nodes.is_none() {
        let level =
            |kind: &CellKind| u32::from(kind.input_count() > 1 || !header.target.is_gates());
        // The data path leaves out the handshake's own logic, which is two gates or one LUT deep.
        let control = match (header.control, header.target.is_gates()) {
            (Control::Handshake, true) => 2,
            (Control::Handshake, _) => 1,
            _ => 0,
        };
        counts.push((
            "depth",
            netlist.depth(level).max(control).into(),
            stats.depth.into(),
        ));
    }
    finding(header, counts, total(&|kind| kind.is_flip_flop().into()))
}

pub(super) fn by_yosys(
    header: &Header,
    format: Format,
    census: &yosys::Census,
    cells: &Cells,
) -> Finding {
    let stats = &header.stats;
    let is_register = |name: &str| ["$dff", "$_DFF_P_"].contains(&name) || cells.is_register(name);
    let registers = census.total(|name| is_register(name).into());
    let logic =
        (census.total(|_| 1) - registers).saturating_sub(header.hold_cells(format).multiplexers);
    if let Some(family) = cells.family() {
        return finding(
            header,
            primitives(header, family, |each| census.total(each)),
            registers,
        );
    }
    let counts = match (census.area, header.and_nodes, stats.luts) {
        (Some(area), ..) => vec![("area", area, stats.area.unwrap_or(0.0))],
        (_, Some(nodes), _) => {
            vec![count(
                "AND nodes",
                census.total(|name| ["$and", "$_AND_"].contains(&name).into()),
                nodes,
            )]
        }
        (_, _, Some(luts)) if format == Format::Blif => vec![count("LUTs", logic, luts)],
        (_, _, Some(_)) => {
            let operators = format!("reads the LUTs' expressions as {logic} operators");
            return finding(header, Vec::new(), registers).map(|_| operators);
        }
        _ => vec![count(
            "cells",
            logic,
            stats.gates.saturating_add(stats.inverters),
        )],
    };
    finding(header, counts, registers)
}

/// `zeros` is the number of constants that the file spells as a gate.
pub(super) fn by_abc(
    header: &Header,
    format: Format,
    census: &abc::AbcCensus,
    zeros: usize,
) -> Finding {
    let counts = plain(
        header,
        format,
        census.gates.saturating_sub(zeros),
        census.inverters,
    );
    let remark = if census.had_ports_split {
        " (with the wide ports declared bit by bit)"
    } else {
        ""
    };
    finding(header, counts, census.latches).map(|words| words + remark)
}
