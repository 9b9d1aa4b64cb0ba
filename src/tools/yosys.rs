//! Yosys: runs scripts, and counts cells.

use std::collections::BTreeMap;

use super::cells::Cells;
use super::scratch::{Run, Scratch};
use super::tool::Tool;
use crate::Result;
use crate::formats::Format;
use crate::netlist::Control;
use crate::plan::parallel::lock;
use crate::targets::cells::Library;

/// Writes a netlist of tables for Icarus. Yosys writes a table as a shift, which is x if any input
/// is, so a register that holds would never lose its first x.
pub(crate) const WRITE_TABLES: &str = "lut2mux t:$lut r:WIDTH<=3 %i\nwrite_verilog -noattr dut.v";

/// The Liberty file's name in a scratch folder.
pub(crate) const LIBERTY: &str = "cells.lib";

/// A cell without a function is left out, and is an error only where it is used.
pub(crate) const READ_LIBERTY: &str = "read_liberty -ignore_miss_func -ignore_miss_data_latch";

/// The cells of a netlist, such as Yosys finds straight after reading a file.
#[derive(Default)]
pub(crate) struct Census {
    /// The number of cells of each type.
    pub cells: BTreeMap<String, usize>,
    /// By the Liberty file, if there is one.
    pub area: Option<f64>,
}

impl Census {
    /// The sum over all cells of `weight` of their type.
    pub fn total(&self, weight: impl Fn(&str) -> usize) -> usize {
        let cells = self.cells.iter();
        cells.map(|(name, count)| count * weight(name)).sum()
    }

    /// A cell that the library lacks has no area.
    pub fn area_in(&self, library: &Library) -> f64 {
        let area = |(name, &count): (&String, &usize)| Some(library.area(name)? * count as f64);
        self.cells.iter().filter_map(area).sum()
    }
}

/// Runs `commands` from the script `{job}.ys`.
pub(crate) fn run(scratch: &Scratch, job: &str, commands: &[&str]) -> Result<Run> {
    let script = format!("{job}.ys");
    scratch.write(&script, (commands.join("\n") + "\n").as_bytes())?;
    scratch.run(&Tool::YOSYS, job, &["-s", &script])
}

/// What Yosys says of a command. It is asked once.
pub(crate) fn help(scratch: &Scratch, command: &str) -> Result<String> {
    let mut known = lock(&scratch.helps);
    if !known.contains_key(command) {
        let run = run(scratch, "help", &[&format!("help {command}")])?;
        known.insert(command.to_owned(), run.succeeded()?.log);
    }
    Ok(known[command].clone())
}

/// Ends each RTLIL file. Yosys does not notice a full disk, so a file without it is cut short.
const END_MARK: &str = "# whole";

/// The commands that write the design to `file`, for [`rtlil`] to read.
pub(crate) fn write_rtlil(scratch: &Scratch, file: &str) -> Result<String> {
    // Yosys 0.71 writes numbers for names without this option, which earlier ones refuse.
    let has_option = help(scratch, "write_rtlil")?.contains("-readable");
    let option = if has_option { "-readable " } else { "" };
    let unquoted = file.trim_matches('"');
    Ok(format!(
        "write_rtlil {option}{file}\ntee -q -a {unquoted} log \"{END_MARK}\""
    ))
}

/// The text of a file that [`write_rtlil`] has written whole.
pub(crate) fn rtlil(scratch: &Scratch, run: &Run, name: &str) -> Result<String> {
    let text = scratch.text(run, name)?;
    match text.trim_end().rsplit_once('\n') {
        Some((design, last)) if last.trim_matches('"') == END_MARK => Ok(design.to_owned()),
        _ => Err(scratch.cut_short(name)),
    }
}

/// The command that reads the pins of the cells.
pub(crate) fn read_pins(cells: &Cells) -> String {
    match cells.yosys_flow() {
        Some(flow) => format!("read_verilog -lib -nooverwrite {}", flow.models),
        None if cells.library().is_some() => format!("{READ_LIBERTY} -lib {LIBERTY}"),
        None => String::new(),
    }
}

/// Counts the cells of `dut.v`, `dut.blif` or `dut.aig`. No pass that could change them runs.
/// BLIF is also written to `dut.v` as module `dut`, for Icarus.
pub(crate) fn census(
    scratch: &Scratch,
    format: Format,
    module: &str,
    cells: &Cells,
    control: Control,
) -> Result<Census> {
    let read = match format {
        Format::Blif => "read_blif -wideports dut.blif\nhierarchy -auto-top\nrename -top dut",
        Format::Aiger => "read_aiger -module_name dut -clk_name clk dut.aig\nhierarchy -top dut",
        _ => &format!("read_verilog dut.v\nhierarchy -check -top {module}\nproc -noopt"),
    };
    let write = match (format, control) {
        (Format::Blif, Control::None) => "write_verilog -noattr dut.v",
        (Format::Blif, _) => WRITE_TABLES,
        _ => "",
    };
    let has_area = cells.library().is_some();
    let area = has_area.then(|| format!("stat -liberty {LIBERTY}"));
    let own_models = cells.yosys_flow().map_or("", |flow| flow.own_models);
    scratch.write("own_models.v", own_models.as_bytes())?;
    let commands = [
        &read_pins(cells),
        "read_verilog -lib -overwrite own_models.v",
        read,
        "tee -q -o stat.json stat -json",
        &area.unwrap_or_default(),
        write,
    ];
    scratch.remove("stat.json");
    let run = run(scratch, "yosys", &commands)?.succeeded()?;
    let json = scratch.result(&run, "stat.json")?;
    let cells = cell_counts(&json).ok_or_else(|| run.failure("gave no cell counts"))?;
    let area = || chip_area(&run.log, cells.is_empty()).ok_or_else(|| run.failure("gave no area"));
    let area = has_area.then(area).transpose()?;
    Ok(Census { cells, area })
}

/// The number of cells of each type, from `stat -json`. Log lines may stand around its object.
pub(crate) fn cell_counts(output: &[u8]) -> Option<BTreeMap<String, usize>> {
    let start = output.iter().position(|&c| c == b'{')?;
    let mut values = serde_json::Deserializer::from_slice(&output[start..]).into_iter();
    let stat: serde_json::Value = values.next()?.ok()?;
    let module = stat.get("modules")?.as_object()?.values().next()?;
    serde_json::from_value(module.get("num_cells_by_type")?.clone()).ok()
}

fn chip_area(log: &str, is_empty: bool) -> Option<f64> {
    let is_total = |line: &&str| line.trim_start().starts_with("Chip area for");
    match log.lines().rfind(is_total) {
        Some(line) => line.rsplit(' ').next()?.parse().ok(),
        None => is_empty.then_some(0.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_found_among_log_lines() {
        let output = br#"3. Printing statistics.
            {"modules": {"\\m": {"num_cells": 1, "num_cells_by_type": {"$and": 2, "FA": 1}}}} End."#;
        let counts = cell_counts(output).unwrap();
        assert_eq!(
            Vec::from_iter(counts),
            [("$and".into(), 2), ("FA".into(), 1)]
        );
        assert_eq!(cell_counts(b"{}"), None);
    }
}
