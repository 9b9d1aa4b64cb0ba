//! Verilog that our reader refuses: Yosys makes gates of it, or else a simulator runs it.

use super::job::Job;
use super::lower::{DESIGN, GateLowering, REJECTED, line_of};
use super::simulation::{HdlSimulator, SimulatedCode, elaborate};
use super::subject::{Engine, Makeup, Subject};
use crate::formats::Source;
use crate::targets::fpga::Family;
use crate::tools::cells::Cells;
use crate::tools::pins::{Pinout, listed, quoted};
use crate::tools::sources::{Frontend, GET_SLANG, has_slang};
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
    let lowering = GateLowering {
        top,
        frontend: job.options.frontend,
        parameters: &job.options.parameters,
        read_cells: supply_cells(job, pruned, cells, &mut makeup)?,
    };
    let gates = lowering.run(scratch).and_then(|lowered| {
        makeup.instances = lowered.instances;
        elaborate(&lowered.json, top)
    });
    let (engine, pins) = match gates {
        Ok((machine, pins)) => (Engine::Gates(Box::new(machine)), pins),
        Err(Error::Input(objection))
            if job.options.frontend == Frontend::Slang && objection.contains("slang") =>
        {
            return Err(Error::Input(objection));
        }
        Err(Error::Input(objection)) => {
            let objection = placed(&objection, expanded);
            let (behaviour, pins) = leave_to_simulator(job, pruned, cells, makeup.family).map_err(
                |error| match error {
                    Error::Input(fault) => {
                        let lacks_slang = has_slang(scratch).is_ok_and(|has| !has);
                        let remedy = (lacks_slang && objection.starts_with(REJECTED))
                            .then(|| format!("; for newer SystemVerilog, {GET_SLANG}"));
                        Error::input(format!(
                            "{objection}; {}{}",
                            placed(&fault, expanded),
                            remedy.unwrap_or_default()
                        ))
                    }
                    Error::Tool(fault) => Error::Tool(format!(
                        "{objection}; a simulator might run it, but {fault}"
                    )),
                    other => other,
                },
            )?;
            (Engine::Code(behaviour, objection), pins)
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
        Some(library) => (
            names.filter(|name| !library.has(name)).collect(),
            "or every file of the library",
        ),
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
) -> Result<(SimulatedCode<'a>, Pinout)> {
    let mut files = vec![DESIGN];
    if !pruned.missing.is_empty() {
        let (primitives, names) = (family.map(Cells::Fpga), pruned.missing.keys());
        let cells = primitives.as_ref().unwrap_or(cells);
        models::write_for_icarus(&job.scratch, cells, names.map(String::as_str).collect())?;
        files.push(models::FILE);
    }
    let compile = |simulator| {
        let compiled = SimulatedCode::compile(
            simulator,
            &job.scratch,
            &files,
            &pruned.plain_top,
            &job.options.parameters,
        );
        compiled.map_err(|error| match error {
            Error::Input(fault) => Error::input(format!("{simulator} rejects it too: {fault}")),
            other => other,
        })
    };
    match compile(HdlSimulator::Icarus) {
        Err(Error::Input(_)) if Tool::VERILATOR.find().is_ok() => compile(HdlSimulator::Verilator),
        Err(Error::Input(fault)) => Err(Error::input(
            fault + "; if it is newer SystemVerilog, install Verilator 5",
        )),
        other => other,
    }
}

/// A tool's message, with the user's file and line in place of ours.
fn placed(message: &str, expanded: &Expanded) -> String {
    match line_of(message) {
        Some(0) => message.replace(&format!("{DESIGN}:0: "), ""),
        Some(line) => message.replace(&format!("{DESIGN}:{line}"), &expanded.place(line)),
        None => message.to_owned(),
    }
}
