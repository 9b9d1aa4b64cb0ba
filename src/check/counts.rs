//! Holds the counts of our reader, of Yosys and of ABC against a file's header.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::subject::OwnFile;
use crate::formats::{Draft, Format, Header};
use crate::netlist::{CellKind, Control, Form, Netlist};
use crate::targets::fpga::Family;
use crate::tools::abc;
use crate::tools::cells::Cells;
use crate::tools::yosys::Census;
use crate::wording::counted;

/// The counts in words if they equal the header's, or else the first that does not.
pub(super) type Finding = Result<String, String>;

fn compare(is_equal: bool, [found, claimed]: [String; 2]) -> Finding {
    match is_equal {
        true => Ok(found),
        false => Err(format!("{found}, but the header says {claimed}")),
    }
}

fn count(unit: &str, found: usize, claimed: usize) -> Finding {
    compare(found == claimed, [found, claimed].map(|n| counted(n, unit)))
}

fn area(file: &OwnFile, found: f64) -> Finding {
    let claimed = file.header.stats.area.unwrap_or(0.0);
    // Yosys sums areas in single precision.
    let is_equal = (found - claimed).abs() <= 1e-3 + found * 1e-5;
    compare(is_equal, [found, claimed].map(|x| format!("area {x:.2}")))
}

fn with_registers(file: &OwnFile, mut counts: Vec<Finding>, registers: usize) -> Finding {
    let claimed = file.header.stats.registers;
    counts.extend((registers > 0 || claimed > 0).then(|| count("registers", registers, claimed)));
    let words: Vec<_> = counts.into_iter().try_collect()?;
    Ok(format!("{}, as in the header", words.join(", ")))
}

/// The counts of a netlist without instances. The header counts the logic by which a register
/// holds as part of that register.
fn plain(OwnFile { source, header, .. }: &OwnFile, gates: usize, inverters: usize) -> Vec<Finding> {
    let (stats, hold) = (&header.stats, header.hold_cells(source.format));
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

fn primitives(file: &OwnFile, family: &dyn Family, census: &Census) -> Vec<Finding> {
    let stats = &file.header.stats;
    let luts = census.total(|name| family.luts(name));
    let luts = count("LUTs", luts, stats.luts.unwrap_or(0));
    match (
        census.total(|name| family.dsps(name)),
        stats.dsps.unwrap_or(0),
    ) {
        (0, 0) => vec![luts],
        (found, claimed) => vec![luts, count("multiplier blocks", found, claimed)],
    }
}

/// How many library cells or primitives of each type a draft has.
pub(super) fn instances(draft: &Draft) -> Census {
    let mut census = Census::default();
    for (kind, count) in draft.census() {
        if let Form::Instance(cell) = &kind.form {
            *census.cells.entry(cell.module.clone()).or_default() += count;
        }
    }
    census
}

/// `netlist` is the data path of the `draft`.
pub(super) fn by_reader(file: &OwnFile, draft: &Draft, netlist: &Netlist) -> Finding {
    let (header, instances) = (&file.header, instances(draft));
    let total = |is_counted: &dyn Fn(&CellKind) -> bool| -> usize {
        let kinds = draft.census().filter(|(kind, _)| is_counted(kind));
        kinds.map(|(_, count)| count).sum()
    };
    let tables = |widths: RangeInclusive<usize>| {
        total(&|kind| matches!(kind.form, Form::Table { inputs, .. } if widths.contains(&inputs)))
    };
    let strays = match file.cells {
        Cells::Plain => {
            let wide = usize::from(header.target.is_gates()) * tables(3..=usize::MAX);
            let multiplexers = header.hold_cells(file.source.format).multiplexers;
            (instances.total(|_| 1) + wide).saturating_sub(multiplexers)
        }
        _ => total(&|kind| !matches!(kind.form, Form::Instance(_))),
    };
    if strays > 0 {
        return Err(format!(
            "{strays} cells are of a kind that the header's target lacks"
        ));
    }
    let counts = match &file.cells {
        Cells::Plain => {
            let mut counts = plain(file, tables(2..=6), tables(1..=1));
            counts.extend(header.and_nodes.is_none().then(|| depth(header, netlist)));
            counts
        }
        Cells::Fpga(family) => primitives(file, *family, &instances),
        Cells::Library(library) => vec![area(file, instances.area_in(library))],
    };
    with_registers(file, counts, total(&CellKind::is_flip_flop))
}

fn depth(header: &Header, netlist: &Netlist) -> Finding {
    let is_gates = header.target.is_gates();
    let level = |kind: &CellKind| u32::from(kind.input_count() > 1 || !is_gates);
    // The data path leaves out the handshake's own logic, which is two gates or one LUT deep.
    let control = u32::from(header.control == Control::Handshake) * if is_gates { 2 } else { 1 };
    let depths = [netlist.depth(level).max(control), header.stats.depth];
    compare(depths[0] == depths[1], depths.map(|n| format!("depth {n}")))
}

pub(super) fn by_yosys(file: &OwnFile, census: &Census) -> Finding {
    let (header, cells, format) = (&file.header, &file.cells, file.source.format);
    let is_register = |name: &str| ["$dff", "$_DFF_P_"].contains(&name) || cells.is_register(name);
    let registers = census.total(|name| is_register(name).into());
    if let Some(family) = cells.family() {
        return with_registers(file, primitives(file, family, census), registers);
    }
    let (stats, multiplexers) = (&header.stats, header.hold_cells(format).multiplexers);
    let logic = (census.total(|_| 1) - registers).saturating_sub(multiplexers);
    let ands = census.total(|name| ["$and", "$_AND_"].contains(&name).into());
    let count = match (census.area, header.and_nodes, stats.luts) {
        (Some(found), ..) => area(file, found),
        (_, Some(nodes), _) => count("AND nodes", ands, nodes),
        (_, _, Some(luts)) if format == Format::Blif => count("LUTs", logic, luts),
        (_, _, Some(_)) => {
            let operators = format!("reads the LUTs' expressions as {logic} operators");
            return with_registers(file, Vec::new(), registers).map(|_| operators);
        }
        _ => count("cells", logic, stats.gates.saturating_add(stats.inverters)),
    };
    with_registers(file, vec![count], registers)
}

/// `zeros` is the number of constants that the file spells as a gate.
pub(super) fn by_abc(file: &OwnFile, census: &abc::AbcCensus, zeros: usize) -> Finding {
    let counts = plain(file, census.gates.saturating_sub(zeros), census.inverters);
    let words = with_registers(file, counts, census.latches)?;
    match census.had_ports_split {
        true => Ok(words + " (with the wide ports declared bit by bit)"),
        false => Ok(words),
    }
}
