//! ABC: counts nodes. It exits with 0 whatever happens, so only its figures show success.

use std::borrow::Cow;

use super::scratch::Scratch;
use super::tool::Tool;
use crate::Result;
use crate::formats::{Format, Source};
use crate::spec::MAX_WIDTH;

/// ABC's Verilog reader aborts on a wider port.
const WIDEST_PORT: usize = 128;

/// What ABC finds straight after reading a file. Buffers and constants are left out.
pub(crate) struct AbcCensus {
    /// Nodes of two or more inputs.
    pub gates: usize,
    pub inverters: usize,
    pub latches: usize,
    /// Whether ABC got a copy with its wide ports declared bit by bit.
    pub had_ports_split: bool,
}

/// Counts the nodes of the file `dut` with the format's extension. AIGER and BENCH are also
/// written to `dut.v` as module `dut`, for Icarus.
pub(crate) fn census(scratch: &Scratch, source: &Source) -> Result<AbcCensus> {
    let format = source.format;
    let split = (format == Format::Verilog)
        .then(|| split_wide_ports(source.bytes()))
        .flatten();
    split
        .iter()
        .try_for_each(|text| scratch.write("split.v", text.as_bytes()))?;
    let script = match format {
        Format::Blif => "read_blif dut.blif\nprint_gates\nprint_stats\n",
        // BENCH spells 0 as an input's XOR with itself, which Icarus finds x while the input is.
        Format::Bench => {
            "read_bench dut.bench\nprint_gates\nprint_stats\nstrash\nwrite_verilog dut.v\n"
        }
        // `read_aiger` merges and drops nodes, which `&r -s` does not.
        Format::Aiger => {
            "&r -s dut.aig\n&ps\nread_aiger dut.aig\nprint_stats\nwrite_verilog dut.v\n"
        }
        _ if split.is_some() => "read_verilog split.v\nsop\nprint_gates\nprint_stats\n",
        _ => "read_verilog dut.v\nsop\nprint_gates\nprint_stats\n",
    };
    scratch.write("abc.script", script.as_bytes())?;
    let run = scratch
        .run(&Tool::ABC, "abc", &["-s", "-f", "abc.script"])?
        .succeeded()?;
    let figure = |label: &str| {
        let found = run.log.match_indices(label).find_map(|(at, _)| {
            let rest = run.log[at + label.len()..]
                .trim_start()
                .strip_prefix('=')?
                .trim_start();
            rest.split(|c: char| !c.is_ascii_digit())
                .next()?
                .parse::<usize>()
                .ok()
        });
        found.ok_or_else(|| run.failure("gave no node count"))
    };
    let (gates, inverters) = match format {
        Format::Aiger => (figure("and")?, 0),
        _ => (
            figure("And")? + figure("Or")? + figure("Other")?,
            figure("Inverter")?,
        ),
    };
    Ok(AbcCensus {
        gates,
        inverters,
        latches: figure("lat")?,
        had_ports_split: split.is_some(),
    })
}

/// The text with each port that is too wide declared as its bits, or none if no port is.
fn split_wide_ports(bytes: &[u8]) -> Option<String> {
    let split = |line: &str| {
        let (direction, rest) = line.trim().split_once(" [")?;
        let (top, name) = rest.strip_suffix(';')?.split_once(":0] ")?;
        let is_port = ["input", "output"].contains(&direction);
        let top = top
            .parse()
            .ok()
            .filter(|top| is_port && (WIDEST_PORT..=4 * MAX_WIDTH).contains(top))?;
        Some(
            (0..=top)
                .map(|bit| format!("{direction} \\{name}[{bit}] ;\n"))
                .collect::<String>(),
        )
    };
    let mut lines = str::from_utf8(bytes).ok()?.split_inclusive('\n');
    let copy = lines
        .clone()
        .map(|line| split(line).map_or(Cow::from(line), Cow::from));
    lines
        .any(|line| split(line).is_some())
        .then(|| copy.collect())
}
