//! Makes something to simulate of someone else's files: with our own readers if they can, or else
//! with Yosys, or else by leaving the code to a simulator.

use std::path::Path;

use super::behavioural::with_tools;
use super::job::Job;
use super::memory::{self, Workload};
use super::options::UseTools;
use super::simulation::Machine;
use super::subject::{Engine, Makeup, Subject};
use crate::formats::{Format, Source};
use crate::netlist::Form;
use crate::tools::cells::Cells;
use crate::tools::pins::{Pinout, quoted};
use crate::tools::verilog::{Expanded, Preprocessor, Pruned, SourceOutline, prune};
use crate::tools::{models, yosys};
use crate::{Error, Result};

pub(super) fn is_verilog(source: &Source) -> bool {
    source.format == Format::Verilog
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

/// The name of the module that the files are to be judged by, if it needs no other of theirs.
pub(super) fn only_module(job: &Job, files: &[(&Path, Source)]) -> Result<Option<String>> {
    let expanded = expand(job, &borrowed(files))?;
    let pruned = prune(&expanded, job.options.top.as_deref(), None)?;
    Ok((pruned.modules == 1).then_some(pruned.top))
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
    let outline = SourceOutline::new(&pruned.text);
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
    memory::confirm(bytes.sum(), Format::Verilog, Workload::Preprocessing)?;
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
    let mut pins = Pinout {
        inputs: draft.inputs.iter().map(|bit| bit.name.clone()).collect(),
        outputs: draft.outputs.iter().map(|bit| bit.name.clone()).collect(),
        signed: draft.signed.clone(),
        ..Pinout::default()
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
