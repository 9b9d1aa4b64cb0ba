//! Icarus Verilog: runs the testbench. `vvp` exits with 0 after most failures, so only the
//! testbench's closing line shows success.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::cells::Cells;
use super::mismatch::Mismatch;
use super::models;
use super::pins::{DeclaredPort, TopModule};
use super::scratch::{Run, Scratch};
use super::tool::Tool;
use super::verilog::{Dialect, SourceOutline};
use crate::formats::{Ending, Source, Testbench, render};
use crate::{Error, Result};

/// The compiled program's name in a scratch folder.
const PROGRAM: &str = "tb.vvp";

/// `inputs` are files and options, with spaces between them.
fn compile(scratch: &Scratch, top: &str, dialect: Dialect, inputs: &str) -> Result<Run> {
    scratch.remove(PROGRAM);
    let mut arguments = vec![dialect.icarus_flag(), "-s", top, "-o", PROGRAM];
    arguments.extend(inputs.split(' '));
    scratch.run(&Tool::IVERILOG, "iverilog", &arguments)
}

/// The program for someone else's module. An [`Error::Input`] quotes why neither dialect reads it.
pub(crate) fn compile_any_dialect(scratch: &Scratch, top: &str, inputs: &str) -> Result<String> {
    let mut run = compile(scratch, top, Dialect::Verilog, inputs)?;
    if !run.status.success() {
        run = compile(scratch, top, Dialect::SystemVerilog, inputs)?;
    }
    if run.status.success() {
        return scratch.text(&run, PROGRAM);
    }
    let is_fault = |line: &&str| line.contains(".v:") && !line.contains("warning");
    let fault = run.log.lines().find(is_fault).map(str::to_owned);
    Err(Error::input(fault.or(run.complaint()).unwrap_or_default()))
}

/// Runs the program that was compiled last.
pub(crate) fn run(scratch: &Scratch) -> Result<Run> {
    scratch.run(&Tool::VVP, "vvp", &["-n", PROGRAM])
}

/// The ports of a module, from its compiled program. An [`Error::Input`] quotes Icarus.
pub(crate) fn ports(scratch: &Scratch, top: &TopModule) -> Result<Vec<DeclaredPort>> {
    let name = top.name;
    let program = compile_any_dialect(scratch, name, &top.arguments(&format!("-P{name}.")))?;
    let opening = format!(".scope module, \"{name}\" \"{name}\"");
    let scope = program.lines().skip_while(|line| !line.contains(&opening));
    let mut ports: Vec<DeclaredPort> = Vec::new();
    for line in scope.skip(1).take_while(|line| !line.starts_with("S_")) {
        let (before, rest) = line.split_once(" \"").unwrap_or_default();
        let (name, after) = rest.rsplit_once('"').unwrap_or_default();
        match Vec::from_iter(before.split_whitespace())[..] {
            // `.port_info 1 /INPUT 4 "a";` gives a port's width.
            [".port_info", _, direction, width] => {
                let port =
                    |width: i64| DeclaredPort::new(name, direction == "/OUTPUT", (width - 1, 0));
                ports.extend(width.parse().map(port));
            }
            // Later, `v0x1_0 .net "a", 4 1, ...` gives its range.
            [_, _] => {
                let mut numbers = after.split([' ', ',', ';']).flat_map(str::parse::<i64>);
                if let Some((left, right)) = numbers.next_tuple()
                    && let Some(port) = ports.iter_mut().find(|port| port.name == name)
                    && (left - right).abs() == (port.range.0 - port.range.1).abs()
                {
                    port.range = (left, right);
                }
            }
            _ => {}
        }
    }
    Ok(ports)
}

/// Simulates `dut.v`, with Yosys's models of its cells.
pub(crate) fn run_testbench(scratch: &Scratch, bench: &Testbench, cells: &Cells) -> Result<Ending> {
    scratch.fill("tb.v", |out| render(bench, out))?;
    let top = format!("{}_tb", bench.module);
    let mut files = "tb.v dut.v".to_owned();
    if !matches!(cells, Cells::Plain) {
        let design = Source::open(&scratch.path("dut.v"))?;
        let outline = SourceOutline::new(design.text());
        let instances = outline.units.iter().flat_map(|unit| &unit.instances);
        let names: BTreeSet<_> = instances.map(|instance| instance.module).collect();
        models::write_for_icarus(scratch, cells, names)?;
        files = format!("{files} {}", models::FILE);
    }
    let compiled = compile(scratch, &top, Dialect::Verilog, &files)?.succeeded()?;
    scratch.result(&compiled, PROGRAM)?;
    let run = run(scratch)?;
    match bench.ending(&run.log) {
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
            let (formula, actual) = (&testbench.formula, actual.as_ref().map_err(String::clone));
            Ok(Some(Mismatch::new(formula, &operands, result, actual)))
        }
    }
}
