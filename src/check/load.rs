//! Makes something to simulate of someone else's files: with our own readers if they can, or else
//! with Yosys, or else by leaving the code to a simulator.

use std::path::Path;

use super::behavioural::with_tools;
use super::counts;
use super::job::Job;
use super::memory::PREPROCESSING;
use super::options::UseTools;
use super::simulation::Machine;
use super::subject::{Engine, Makeup, Subject};
use crate::formats::{Format, Source};
use crate::netlist::Form;
use crate::tools::cells::Cells;
use crate::tools::pins::Pinout;
use crate::tools::verilog::{Expanded, SourceOutline, prune};
use crate::tools::{models, yosys};
use crate::{Error, Result};

/// A file's path and its contents.
pub(super) type OpenFile<'a> = (&'a Path, &'a Source);

pub(super) fn needs_tools(refusal: &Error) -> Error {
    Error::input(format!(
        "{refusal}; only Yosys reads more than plain gates, so drop --tools never"
    ))
}

pub(super) fn load<'a>(job: &'a Job, files: &[OpenFile], cells: &'a Cells) -> Result<Subject<'a>> {
    let source = match files {
        [(_, source)] if !source.is_verilog() || source.is_empty() => source,
        _ => return load_verilog(job, files, cells),
    };
    read(job, source, job.top(), cells).or_else(|refusal| {
        let has_instances = source.format == Format::Blif && source.text().contains("\n.subckt");
        match has_instances && job.tools != UseTools::Never {
            true => translate_blif(job, source, cells).map_err(|_| refusal),
            false => Err(refusal),
        }
    })
}

/// The name of the module that the files are to be judged by, if it needs no other of theirs.
pub(super) fn only_module(job: &Job, files: &[OpenFile]) -> Result<Option<String>> {
    let expanded = expand(job, files)?;
    let pruned = prune(&expanded, job.top(), None)?;
    Ok((pruned.modules == 1).then_some(pruned.top))
}

/// One file's design, without what only a simulator or a layout needs.
pub(super) fn pruned_text(job: &Job, source: &Source, cells: &Cells) -> Result<String> {
    let expanded = expand(job, &[(job.path, source)])?;
    Ok(prune(&expanded, job.top(), cells.library())?.text)
}

fn load_verilog<'a>(job: &'a Job, files: &[OpenFile], cells: &'a Cells) -> Result<Subject<'a>> {
    let expanded = expand(job, files)?;
    let pruned = prune(&expanded, job.top(), cells.library())?;
    let source = Source::new(pruned.text.clone().into_bytes(), Some(Format::Verilog));
    let attempt = match job.sources.parameters[..] {
        [] => read(job, &source, Some(&pruned.plain_top), cells),
        _ => {
            let outline = SourceOutline::new(&pruned.text);
            outline.confirm_parameters(&pruned.plain_top, &job.sources.parameters)?;
            Err(Error::input("it is to have other parameters"))
        }
    };
    let mut subject = match attempt {
        Ok(subject) => subject,
        Err(refusal) if job.tools == UseTools::Never => return Err(needs_tools(&refusal)),
        Err(_) => with_tools(job, &expanded, &pruned, cells)?,
    };
    (subject.module, subject.omissions) = (pruned.top, pruned.omissions);
    Ok(subject)
}

fn expand(job: &Job, files: &[OpenFile]) -> Result<Expanded> {
    if let Some((path, source)) = files.iter().find(|(_, source)| !source.is_verilog()) {
        return Err(Error::input(format!(
            "{} is {}, and only Verilog can be in several files; check each by itself",
            path.display(),
            source.format
        )));
    }
    let bytes = files.iter().map(|(_, source)| source.bytes().len() as u64);
    PREPROCESSING.confirm(bytes.sum(), Format::Verilog)?;
    let texts = files.iter().map(|(path, file)| (*path, file.text().into()));
    let expanded = job.sources.expanded(texts.collect(), None)?;
    let data = expanded.data.iter().map(|(_, path)| path);
    let included = expanded.files.iter().chain(data).cloned();
    job.included.borrow_mut().extend(included);
    Ok(expanded)
}

/// Reads plain gates with our own readers.
fn read<'a>(
    job: &Job,
    source: &Source,
    top: Option<&str>,
    cells: &'a Cells,
) -> Result<Subject<'a>> {
    let mut draft = job.parse(source, top, cells)?;
    let mut makeup = Makeup {
        format: source.format,
        instances: counts::instances(&draft),
        ..Makeup::default()
    };
    for (kind, count) in draft.census() {
        if let Form::Table { inputs, .. } = kind.form
            && inputs > 1
        {
            makeup.tables += count;
            makeup.widest_table = makeup.widest_table.max(inputs);
        }
    }
    if cells.library().is_none() && !makeup.instances.cells.is_empty() {
        let modules = makeup.instances.cells.keys().map(String::as_str);
        makeup.family = models::likely_families(modules).first().copied();
    }
    let mut pins = Pinout {
        inputs: draft.inputs.iter().map(|bit| bit.name.clone()).collect(),
        outputs: draft.outputs.iter().map(|bit| bit.name.clone()).collect(),
        signed: draft.signed.clone(),
        ..Pinout::default()
    };
    if source.is_verilog() {
        pins.find_vectors(source.text());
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
    let verilog = Source::new(text, Some(Format::Verilog));
    load_verilog(job, &[(job.path, &verilog)], cells)
}
