//! Icarus Verilog: runs the testbench. `vvp` exits with 0 after most failures, so only the
//! testbench's closing line shows success.

use std::collections::BTreeSet;

use super::cells::Cells;
use super::mismatch::Mismatch;
use super::models;
use super::pins::DeclaredPort;
use super::scratch::{Run, Scratch};
use super::tool::Tool;
use super::verilog::{Dialect, SourceOutline};
use crate::formats::{Ending, Source, Testbench, render};
use crate::{Error, Result};

/// The compiled program's name in a scratch folder.
const PROGRAM: &str = "tb.vvp";

fn compile(scratch: &Scratch, top: &str, dialect: Dialect, inputs: &[&str]) -> Result<Run> {
    scratch.remove(PROGRAM);
    let arguments = [&[dialect.icarus_flag(), "-s", top, "-o", PROGRAM], inputs].concat();
    scratch.run(&Tool::IVERILOG, "iverilog", &arguments)
}

/// The program for someone else's module. An [`Error::Input`] quotes why neither dialect reads it.
pub(crate) fn compile_any_dialect(
    scratch: &Scratch,
    top: &str,
    inputs: &[&str],
) -> Result<Vec<u8>> {
    let mut complaint = None;
    for dialect in [Dialect::Verilog, Dialect::SystemVerilog] {
        let run = compile(scratch, top, dialect, inputs)?;
        if run.status.success() {
            return scratch.result(&run, PROGRAM);
        }
        let is_fault = |line: &&str| line.contains(".v:") && !line.contains("warning");
        complaint = run
            .log
            .lines()
            .find(is_fault)
            .map(str::to_owned)
            .or(run.complaint());
    }
    Err(Error::input(complaint.unwrap_or_default()))
}

/// Runs the program that was compiled last.
pub(crate) fn run(scratch: &Scratch) -> Result<Run> {
    scratch.run(&Tool::VVP, "vvp", &["-n", PROGRAM])
}

/// The ports of a module, from its compiled program. An [`Error::Input`] quotes Icarus.
pub(crate) fn ports(
    scratch: &Scratch,
    files: &[&str],
    top: &str,
    parameters: &[(String, String)],
) -> Result<Vec<DeclaredPort>> {
    let settings: Vec<_> = parameters
        .iter()
        .map(|(name, value)| format!("-P{top}.{name}={value}"))
        .collect();
    let inputs: Vec<_> = settings
        .iter()
        .map(String::as_str)
        .chain(files.iter().copied())
        .collect();
    let program = compile_any_dialect(scratch, top, &inputs)?;
    let (program, opening) = (
        String::from_utf8_lossy(&program),
        format!(".scope module, \"{top}\" \"{top}\""),
    );
    let scope = program
        .lines()
        .skip_while(|line| !line.contains(&opening))
        .skip(1);
    // Such as `.port_info 1 /INPUT 4 "a";` and `v0x1_0 .net "a", 3 0, ...`
    let declarations = scope
        .take_while(|line| !line.starts_with("S_"))
        .filter_map(|line| {
            let (before, rest) = line.split_once(" \"")?;
            Some((
                Vec::from_iter(before.split_whitespace()),
                rest.rsplit_once('"')?,
            ))
        });
    let declarations: Vec<_> = declarations.collect();
    let port = |(words, (name, _)): &(Vec<&str>, (&str, &str))| {
        let [".port_info", _, direction, width] = words[..] else {
            return None;
        };
        let top_bit = width.parse::<i64>().ok()? - 1;
        let net = declarations
            .iter()
            .find(|(words, net)| net.0 == *name && words.len() == 2);
        let range = net
            .into_iter()
            .flat_map(|(_, net)| net.1.split([' ', ',', ';']));
        let (left, right) = match range.flat_map(str::parse::<i64>).collect::<Vec<_>>()[..] {
            [left, right, ..] if (left - right).abs() == top_bit => (left, right),
            _ => (top_bit, 0),
        };
        let (name, is_output) = ((*name).to_owned(), direction == "/OUTPUT");
        Some(DeclaredPort {
            name,
            is_output,
            left,
            right,
        })
    };
    Ok(declarations.iter().filter_map(port).collect())
}

/// Simulates `dut.v`, with Yosys's models of its cells.
pub(crate) fn run_testbench(
    scratch: &Scratch,
    testbench: &Testbench,
    cells: &Cells,
) -> Result<Ending> {
    scratch.fill("tb.v", |out| render(testbench, out))?;
    let top = format!("{}_tb", testbench.module);
    let mut files = vec!["tb.v", "dut.v"];
    if !matches!(cells, Cells::Plain) {
        let design = Source::open(&scratch.path("dut.v"))?;
        let design = String::from_utf8_lossy(design.bytes());
        let outline = SourceOutline::new(&design);
        let instances = outline.units.iter().flat_map(|unit| &unit.instances);
        let names: BTreeSet<_> = instances.map(|instance| instance.module).collect();
        models::write_for_icarus(scratch, cells, names)?;
        files.push(models::FILE);
    }
    let compiled = compile(scratch, &top, Dialect::Verilog, &files)?.succeeded()?;
    scratch.result(&compiled, PROGRAM)?;
    let run = run(scratch)?;
    match testbench.ending(&run.log) {
        Some(Ending::Passed) => run.succeeded().map(|_| Ending::Passed),
        Some(fault) => Ok(fault),
        None => Err(run.succeeded()?.failure("did not finish the testbench")),
    }
}

/// The first mismatch of a design without a handshake.
pub(crate) fn simulate(
    scratch: &Scratch,
    testbench: &Testbench,
    cells: &Cells,
) -> Result<Option<Mismatch>> {
    let ending = run_testbench(scratch, testbench, cells)?;
    mismatch(testbench, ending)
        .map_err(|rule| Error::Tool(format!("the testbench stopped: {rule}")))
}

/// The mismatch that a testbench ended with, or else the rule of its control that was broken.
pub(crate) fn mismatch(testbench: &Testbench, ending: Ending) -> Result<Option<Mismatch>, String> {
    match ending {
        Ending::Passed => Ok(None),
        Ending::Violation(rule) => Err(rule),
        Ending::Mismatch {
            operands,
            result,
            actual,
        } => {
            let actual = actual.as_ref().map_err(String::clone);
            Ok(Some(Mismatch::new(
                &testbench.formula,
                &operands,
                result,
                actual,
            )))
        }
    }
}
