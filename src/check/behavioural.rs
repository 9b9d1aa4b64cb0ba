//! Verilog that our reader refuses: Yosys makes gates of it, or else a simulator runs it.

use super::job::Job;
use super::lower::{DESIGN, lower};
use super::simulation::{HdlSimulator, SimulatedCode, elaborate};
use super::subject::{Engine, Makeup, Subject};
use crate::formats::Source;
use crate::targets::fpga::Family;
use crate::tools::cells::Cells;
use crate::tools::pins::{TopModule, listed, quoted};
use crate::tools::scratch::leading_number;
use crate::tools::sources::{Frontend, has_slang};
use crate::tools::tool::Tool;
use crate::tools::verilog::{Expanded, Pruned};
use crate::tools::{models, yosys};
use crate::{Error, Result};

pub(super) fn with_tools<'a>(
    job: &'a Job,
    expanded: &Expanded,
    pruned: &Pruned,
    cells: &'a Cells,
) -> Result<Subject<'a>> {
    let (scratch, top) = (&job.scratch, &pruned.plain_top);
    scratch.write(DESIGN, pruned.text.as_bytes())?;
    for (name, path) in &expanded.data {
        scratch.write(name, Source::open(path)?.bytes())?;
    }
    let mut makeup = Makeup::default();
    let read_cells = supply_cells(job, pruned, cells, &mut makeup)?;
    let gates = lower(job, pruned, read_cells.as_deref()).and_then(|lowered| {
        makeup.instances.cells = lowered.instances;
        elaborate(&lowered.design, top)
    });
    let (pins, engine) = match gates {
        Ok((machine, pins)) => (pins, Engine::Gates(Box::new(machine))),
        Err(Error::Input(objections))
            if job.sources.frontend != Frontend::Slang || has_slang(scratch)? =>
        {
            // The lines after the first are about slang, and matter only if no simulator helps.
            let (first, rest) =
                objections.split_at(objections.find('\n').unwrap_or(objections.len()));
            let objection = placed(first.trim_end_matches([':', '.', '!']), expanded);
            match leave_to_simulator(job, pruned, cells, makeup.family) {
                Ok(code) => (code.pins.clone(), Engine::Code(code, objection)),
                Err(Error::Tool(fault)) => {
                    let message = format!("{objection}; a simulator might run it, but {fault}");
                    return Err(Error::Tool(message));
                }
                Err(error) => {
                    let rest = placed(rest, expanded);
                    let reword =
                        |fault: String| format!("{objection}; {}{rest}", placed(&fault, expanded));
                    return Err(error.reworded(reword));
                }
            }
        }
        Err(error) => return Err(error),
    };
    Ok(Subject {
        module: String::new(),
        omissions: Vec::new(),
        pins,
        engine,
        makeup,
        cells,
    })
}

/// Writes the cells that the design lacks, and gives the command with which Yosys reads them.
fn supply_cells(
    job: &Job,
    pruned: &Pruned,
    cells: &Cells,
    makeup: &mut Makeup,
) -> Result<Option<String>> {
    let names = pruned.missing.keys().map(String::as_str);
    let (lacking, remedy) = match cells.library() {
        _ if pruned.missing.is_empty() => return Ok(None),
        Some(library) if names.clone().all(|name| library.has(name)) => {
            models::write_liberty(&job.scratch, library, names)?;
            return Ok(Some(format!("{} {}", yosys::READ_LIBERTY, yosys::LIBERTY)));
        }
        Some(library) => {
            let lacking = names.filter(|name| !library.has(name)).collect();
            (lacking, "or every file of the library")
        }
        None => match models::write_for_any_family(&job.scratch, &pruned.missing)? {
            Ok(family) => {
                makeup.family = Some(family);
                return Ok(Some(format!("read_verilog -defer {}", models::FILE)));
            }
            Err(lacking) => (lacking, "or a cell library with --liberty"),
        },
    };
    let lacking = listed(Vec::into_iter(lacking).map(quoted));
    Err(Error::input(format!(
        "no module or known cell is named {lacking}; give every file of the design, {remedy}"
    )))
}

/// Icarus starts at once and knows x, so it comes first. Verilator need not be installed.
fn leave_to_simulator<'a>(
    job: &'a Job,
    pruned: &Pruned,
    cells: &Cells,
    family: Option<&'static dyn Family>,
) -> Result<SimulatedCode<'a>> {
    let mut top = TopModule {
        name: &pruned.plain_top,
        files: DESIGN.to_owned(),
        parameters: &job.sources.parameters,
    };
    if !pruned.missing.is_empty() {
        let (primitives, names) = (family.map(Cells::Fpga), pruned.missing.keys());
        let cells = primitives.as_ref().unwrap_or(cells);
        models::write_for_icarus(&job.scratch, cells, names.map(String::as_str).collect())?;
        top.files = format!("{DESIGN} {}", models::FILE);
    }
    let compile = |simulator: HdlSimulator| {
        let reword = |fault| format!("{} rejects it too: {fault}", simulator.name());
        SimulatedCode::compile(simulator, &job.scratch, &top).map_err(|e| e.reworded(reword))
    };
    let remedy = "; if it is newer SystemVerilog, install Verilator 5";
    match compile(HdlSimulator::Icarus) {
        Err(Error::Input(_)) if Tool::VERILATOR.find().is_ok() => compile(HdlSimulator::Verilator),
        other => other.map_err(|error| error.reworded(|fault| fault + remedy)),
    }
}

/// A tool's message, with the user's file and line in place of the first of ours.
fn placed(message: &str, expanded: &Expanded) -> String {
    let (_, rest) = message
        .split_once(&format!("{DESIGN}:"))
        .unwrap_or_default();
    match leading_number(rest) {
        Some(0) => message.replace(&format!("{DESIGN}:0: "), ""),
        Some(line) => message.replace(&format!("{DESIGN}:{line}"), &expanded.place(line)),
        None => message.to_owned(),
    }
}
