//! Makes something to simulate of someone else's files: with our own readers if they can, or else
//! with Yosys, or else by leaving the code to a simulator.

use std::collections::BTreeMap;
use std::path::Path;

use super::job::Job;
use super::lower::{DESIGN, Lowering, line_of};
use super::memory::{self, Demand};
use super::options::UseTools;
use crate::formats::{Format, Source};
use crate::harness::cells::Cells;
use crate::harness::pins::{Pins, listed, quoted};
use crate::harness::simulation::{Behaviour, Device, Machine, Simulator, elaborate};
use crate::harness::tool::Tool;
use crate::harness::verilog::{Expanded, Outline, Preprocessor, Pruned, prune};
use crate::harness::{models, yosys};
use crate::netlist::Form;
use crate::targets::fpga::Family;
use crate::{Error, Result};

pub(super) enum Engine<'a> {
    Gates(Box<Machine>),
    /// With the reason why it has no gates.
    Code(Behaviour<'a>, String),
}

/// What a design is made of.
#[derive(Default)]
pub(super) struct Makeup {
    pub format: Format,
    /// The library cells or primitives, by type.
    pub instances: BTreeMap<String, usize>,
    pub family: Option<&'static dyn Family>,
    /// The plain functions of two or more inputs, and the most inputs of any.
    pub tables: usize,
    pub widest_table: usize,
}

/// Someone else's design, ready to simulate.
pub(super) struct Subject<'a> {
    pub module: String,
    pub pins: Pins,
    pub engine: Engine<'a>,
    pub makeup: Makeup,
    pub cells: &'a Cells,
    /// What was left out of its files, in words.
    pub omissions: Vec<String>,
}

impl Subject<'_> {
    pub fn device(&self) -> &dyn Device {
        match &self.engine {
            Engine::Gates(machine) => &**machine,
            Engine::Code(behaviour, _) => behaviour,
        }
    }
}

pub(super) fn is_verilog(source: &Source) -> bool {
    !matches!(source.format, Format::Blif | Format::Aiger | Format::Bench)
}

pub(super) fn needs_tools(refusal: &Error) -> Error {
    Error::input(format!(
        "{refusal}; only Yosys reads more than plain gates, so drop --tools never"
    ))
}

pub(super) fn load<'a>(
    job: &'a Job,
    files: &[(&Path, Source)],
    cells: &'a Cells,
) -> Result<Subject<'a>> {
    let [(_, source)] = files else {
        return load_verilog(job, &borrowed(files), cells);
    };
    if is_verilog(source) && !source.is_empty() {
        return load_verilog(job, &borrowed(files), cells);
    }
    let top = job.options.top.as_deref();
    let has_instances = || source.bytes().windows(8).any(|word| word == b"\n.subckt");
    match read(job, source, top, cells) {
        Err(refusal)
            if source.format == Format::Blif
                && job.options.tools != UseTools::Never
                && has_instances() =>
        {
            translate_blif(job, source, cells).map_err(|_| refusal)
        }
        other => other,
    }
}

/// The name of the module that the files are to be judged by.
pub(super) fn top_module(job: &Job, files: &[(&Path, Source)]) -> Result<String> {
    let expanded = expand(job, &borrowed(files))?;
    Ok(prune(&expanded, job.options.top.as_deref(), None)?.top)
}

/// One file's design, without what only a simulator or a layout needs.
pub(super) fn pruned_text(job: &Job, source: &Source, cells: &Cells) -> Result<String> {
    let expanded = expand(job, &[(job.path, source)])?;
    Ok(prune(&expanded, job.options.top.as_deref(), cells.library())?.text)
}

pub(super) fn load_verilog<'a>(
    job: &'a Job,
    files: &[(&Path, &Source)],
    cells: &'a Cells,
) -> Result<Subject<'a>> {
    let expanded = expand(job, files)?;
    let pruned = prune(&expanded, job.options.top.as_deref(), cells.library())?;
    let source = Source::new(pruned.text.clone().into_bytes(), Some(Format::Verilog));
    let attempt = match job.options.parameters[..] {
        [] => read(job, &source, Some(&pruned.plain_top), cells),
        _ => {
            confirm_parameters(job, &pruned)?;
            Err(Error::input("it is to have other parameters"))
        }
    };
    let subject = match attempt {
        Ok(subject) => subject,
        Err(refusal) if job.options.tools == UseTools::Never => return Err(needs_tools(&refusal)),
        Err(_) => with_tools(job, &expanded, &pruned, cells)?,
    };
    Ok(Subject {
        module: pruned.top,
        omissions: pruned.omissions,
        ..subject
    })
}

/// Icarus only warns of a parameter that the module lacks.
fn confirm_parameters(job: &Job, pruned: &Pruned) -> Result<()> {
    let outline = Outline::new(&pruned.text);
    let top = outline.find(&pruned.plain_top);
    let mut names = job.options.parameters.iter().map(|(name, _)| name);
    match names.find(|name| !top.is_some_and(|top| outline.mentions(top, name))) {
        Some(name) => Err(Error::input(format!(
            "the module {} has no parameter {name}",
            quoted(&pruned.top)
        ))),
        None => Ok(()),
    }
}

fn borrowed<'f>(files: &'f [(&Path, Source)]) -> Vec<(&'f Path, &'f Source)> {
    files.iter().map(|(path, source)| (*path, source)).collect()
}

fn expand(job: &Job, files: &[(&Path, &Source)]) -> Result<Expanded> {
    if let Some((path, source)) = files.iter().find(|(_, source)| !is_verilog(source)) {
        return Err(Error::input(format!(
            "{} is {}, and only Verilog can be in several files; check each by itself",
            path.display(),
            source.format
        )));
    }
    let bytes = files.iter().map(|(_, source)| source.bytes().len() as u64);
    memory::confirm(bytes.sum(), Format::Verilog, Demand::Preprocessing)?;
    let text = |&(path, source): &(_, &'_ Source)| {
        (path, String::from_utf8_lossy(source.bytes()).into_owned())
    };
    let texts: Vec<(&Path, _)> = files.iter().map(text).collect();
    let expanded = Preprocessor::run(texts, &job.options.include_folders, &job.options.defines)?;
    let data = expanded.data.iter().map(|(_, path)| path);
    job.included
        .borrow_mut()
        .extend(expanded.files.iter().chain(data).cloned());
    Ok(expanded)
}

fn read<'a>(
    job: &Job,
    source: &Source,
    top: Option<&str>,
    cells: &'a Cells,
) -> Result<Subject<'a>> {
    let mut draft = job.parse(source, top, cells)?;
    let mut makeup = Makeup {
        format: source.format,
        ..Makeup::default()
    };
    for (kind, count) in draft.census() {
        match &kind.form {
            &Form::Table { inputs, .. } if inputs > 1 => {
                makeup.tables += count;
                makeup.widest_table = makeup.widest_table.max(inputs);
            }
            Form::Instance(cell) => {
                *makeup.instances.entry(cell.module.clone()).or_default() += count
            }
            _ => {}
        }
    }
    if cells.library().is_none() && !makeup.instances.is_empty() {
        let modules = makeup.instances.keys().map(String::as_str);
        makeup.family = models::likely_families(modules).first().copied();
    }
    let mut pins = Pins {
        inputs: draft.inputs.iter().map(|bit| bit.name.clone()).collect(),
        outputs: draft.outputs.iter().map(|bit| bit.name.clone()).collect(),
        signed: draft.signed.clone(),
        ..Pins::default()
    };
    if is_verilog(source) {
        pins.find_vectors(&String::from_utf8_lossy(source.bytes()));
    }
    Ok(Subject {
        engine: Engine::Gates(Box::new(Machine::from_draft(&mut draft)?)),
        module: draft.module,
        omissions: Vec::new(),
        pins,
        makeup,
        cells,
    })
}

/// Yosys's BLIF may hold its own flip-flops, or an FPGA's primitives.
fn translate_blif<'a>(job: &'a Job, source: &Source, cells: &'a Cells) -> Result<Subject<'a>> {
    job.scratch.write("dut.blif", source.bytes())?;
    let commands = [
        "read_blif -wideports dut.blif",
        "write_verilog -noattr -noexpr translated.v",
    ];
    let run = yosys::run(&job.scratch, "translate", &commands)?.succeeded()?;
    let text = job.scratch.result(&run, "translated.v")?;
    load_verilog(
        job,
        &[(job.path, &Source::new(text, Some(Format::Verilog)))],
        cells,
    )
}

fn with_tools<'a>(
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
    let lowering = Lowering {
        top,
        parameters: &job.options.parameters,
        read_cells: supply_cells(job, pruned, cells, &mut makeup)?,
    };
    let gates = lowering.run(scratch).and_then(|lowered| {
        makeup.instances = lowered.instances;
        elaborate(&lowered.json, top)
    });
    let (engine, pins) = match gates {
        Ok((machine, pins)) => (Engine::Gates(Box::new(machine)), pins),
        Err(Error::Input(objection)) => {
            let objection = placed(&objection, expanded);
            let (behaviour, pins) = leave_to_simulator(job, pruned, cells, makeup.family).map_err(
                |error| match error {
                    Error::Input(fault) => {
                        Error::input(format!("{objection}; {}", placed(&fault, expanded)))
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
) -> Result<(Behaviour<'a>, Pins)> {
    let mut files = vec![DESIGN];
    if !pruned.missing.is_empty() {
        let (primitives, names) = (family.map(Cells::Fpga), pruned.missing.keys());
        let cells = primitives.as_ref().unwrap_or(cells);
        models::write_for_icarus(&job.scratch, cells, names.map(String::as_str).collect())?;
        files.push(models::FILE);
    }
    let compile = |simulator| {
        let compiled = Behaviour::compile(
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
    match compile(Simulator::Icarus) {
        Err(Error::Input(_)) if Tool::VERILATOR.find().is_ok() => compile(Simulator::Verilator),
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
