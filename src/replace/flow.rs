//! The steps of `replace`, in order.

use std::path::Path;

use super::decide;
use super::lift::{Candidates, SkipList};
use super::options::{ReplaceOptions, ReplaceRequest};
use super::report::{ProofVerdict, ReplaceReport, Replacement};
use super::{prove, read, write};
use crate::compare::Workbench;
use crate::formats::PendingFile;
use crate::formats::rtlil::plain;
use crate::plan::{Options, generate_formula, parallel};
use crate::spec::{Formula, Spec};
use crate::tools::Scratch;
use crate::{Error, Result};

/// Writes the design of `files` to `output`, with a smaller module in the place of each
/// multiplication where that pays. Each module, and the way that it is wired in, is proved.
///
/// The files are Verilog, SystemVerilog, RTLIL or Yosys's JSON, and the extension of `output` picks
/// one of those. Yosys must be installed. If the report has [failures](ReplaceReport::failures),
/// nothing was written.
///
/// ```no_run
/// use mulsmith::{ReplaceOptions, Target, replace};
///
/// let mut options = ReplaceOptions::default();
/// options.build.target = Target::Ice40;
/// let report = replace(&["cpu.v", "alu.v"], "cpu_small.v", &options)?;
/// println!("{} replacements", report.replacements.len());
/// # Ok::<(), mulsmith::Error>(())
/// ```
pub fn replace(
    files: &[impl AsRef<Path>],
    output: impl AsRef<Path>,
    options: &ReplaceOptions,
) -> Result<ReplaceReport> {
    if files.is_empty() {
        return Err(Error::input("no source is named; give the design's files"));
    }
    let files = files.iter().map(|file| file.as_ref().to_owned()).collect();
    let request = ReplaceRequest::new(options.sources(files), output.as_ref(), options)?;
    PendingFile::protect(&request.inputs(), &[&output])?;
    run(&request, Some(output.as_ref()))
}

/// Without an `output`, the new design is only in the report.
pub(crate) fn run(request: &ReplaceRequest, output: Option<&Path>) -> Result<ReplaceReport> {
    // An unwritable path is reported before any time is spent.
    let file = output.map(PendingFile::create).transpose()?;
    let report = steps(
        request,
        &Scratch::new(request.time_limit, request.progress)?,
    )?;
    if let (Some(text), Some(mut file)) = (&report.text, file) {
        file.fill(|out| out.write_all(text))?;
        file.commit()?;
    }
    Ok(report)
}

fn steps(request: &ReplaceRequest, scratch: &Scratch) -> Result<ReplaceReport> {
    let options = &request.constraints.options;
    // Options that no design can have are the user's fault, and not a reason to leave products alone.
    let dsp = request.blocks.count();
    generate_formula(
        &Formula::from(Spec::mul(1, 1)?),
        &Options {
            dsp,
            ..options.clone()
        },
    )?;
    let skip = SkipList::new(&request.skip)?;

    let (design, notes) = read::design(&request.sources, request.flatten, scratch)?;
    let bench = Workbench::new(scratch, options)?;
    let mut report = ReplaceReport::new(&bench, notes);
    report.notes.extend(request.clocks.ignored.clone());
let candidates = Candidates::find(&design, &request.constraints, &skip)?;
    let candidates = decide::choose(candidates, request, &bench, &mut report)?;

    let new_modules = add_modules(&candidates, scratch, &mut report)?;
    let (after, instances) = candidates.spliced();
    let (text, written) = write::file(
        scratch,
        after,
        &new_modules,
        request.output,
        &mut report.notes,
    )?;
    for (new, fault) in report
        .replacements
        .iter_mut()
        .zip(candidates.faults(&written, &instances))
    {
        match fault {
            Some(fault) => report.failures.push(format!(
                "{}: the splice is wrong as written: {fault}",
                new.location.source
            )),
            None => (new.splice, new.splice_vectors) = (ProofVerdict::Proved, prove::VECTORS),
        }
    }
    report.text = report.failures.is_empty().then_some(text);

    let has_blocks = candidates
        .modules()
        .any(|(_, module)| module.footprint.dsps > 0);
    let family = options
        .target
        .family()
        .filter(|_| !report.replacements.is_empty() && request.synth.is_none());
    report
        .notes
        .extend(family.and_then(|family| decide::advice(family, request.blocks, has_blocks)));
    report.notes.extend(
        skip.unused()
            .map(|pattern| format!("--skip {pattern} matches nothing")),
    );
    report.left_alone = candidates.left_alone;
    report
        .left_alone
        .sort_by_cached_key(|left| left.location.order());
    Ok(report)
}

/// Proves each new module, and adds each candidate to the `report`. Returns the Verilog of the modules.
fn add_modules(
    candidates: &Candidates,
    scratch: &Scratch,
    report: &mut ReplaceReport,
) -> Result<String> {
    let modules: Vec<_> = candidates.modules().collect();
    let proved = parallel::map(&modules, |&(name, module)| -> Result<_> {
        let (file, code) = write::new_module(&module.design, name)?;
        Ok((
            code,
            prove::module_fault(scratch, &module.design, name, &file)?,
        ))
    });
    let proved: Vec<_> = proved.into_iter().collect::<Result<_>>()?;
    for (&(_, module), (_, fault)) in modules.iter().zip(&proved) {
        report.failures.extend(fault.iter().map(|steps| {
            format!(
                "the new module for {} is not proved\n{steps}",
                module.design.formula
            )
        }));
    }
    for candidate in &candidates.all {
        let name = plain(&candidate.splice.instance.kind);
        let Some((&(_, module), (_, fault))) =
            modules.iter().zip(&proved).find(|(own, _)| own.0 == name)
        else {
            continue;
        };
        report.replacements.push(Replacement {
            location: candidate.location.clone(),
            new_module: name.to_owned(),
            function: candidate.formula.to_string(),
            footprint: module.footprint,
            yosys: candidate.yosys,
            stages: module.design.stats.latency,
            proof: if fault.is_none() {
                ProofVerdict::Proved
            } else {
                ProofVerdict::NotProved
            },
            splice: ProofVerdict::NotProved,
            splice_vectors: 0,
            notes: candidate.notes.clone(),
        });
    }
    Ok(proved.into_iter().map(|(code, _)| code).collect())
}
