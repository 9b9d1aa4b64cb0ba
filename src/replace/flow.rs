//! The steps of `replace`, in order.

use std::path::Path;

use super::decide::{self, Chooser, Decision, ModuleNeed, Synthesis};
use super::lift::{Candidates, SkipList};
use super::options::{ReplaceOptions, ReplaceRequest};
use super::report::{BeforeAndAfter, ProofVerdict, ReplaceReport, Replacement};
use super::{prove, read, write};
use crate::compare::{Inference, Workbench};
use crate::formats::PendingFile;
use crate::formats::rtlil::RtlDesign;
use crate::plan::{Design, generate_formula};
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
    let tell = request.progress.unwrap_or(|_| {});
    let options = &request.constraints.options;
    // Options that no design can have are the user's fault, and not a reason to leave products alone.
    generate_formula(&Formula::from(Spec::mul(1, 1)?), options)?;
    let skip = SkipList::new(&request.skip)?;

    let (design, notes) = read::design(&request.sources, request.flatten, scratch)?;
    if request.compare && design.tops().len() != 1 {
        return Err(Error::input(
            "the design has several top modules; tell --compare which with --top",
        ));
    }
    let mut report = ReplaceReport::new(Workbench::units(options), notes);
    let mut candidates = Candidates::find(&design, &request.constraints, &skip)?;

    let synthesis = Synthesis::new(scratch, options)?;
    let chooser = Chooser {
        synthesis: &synthesis,
        threshold: request.threshold,
        budget: request.blocks.unwrap_or(0),
        tell,
    };
    let decisions = chooser.decide(&ModuleNeed::all(&candidates.all))?;
    let declined = candidates.all.extract_if(.., |candidate| {
        Decision::on(&decisions, candidate).design.is_err()
    });
    let declined = declined.map(|candidate| {
        let reason = Decision::on(&decisions, &candidate)
            .design
            .as_ref()
            .err()
            .cloned();
        (candidate, reason.unwrap_or_default())
    });
    let declined: Vec<_> = declined.collect();
    // What is left alone may read bits that its replacement would not have.
    let unproved = if declined.is_empty() {
        Vec::new()
    } else {
        candidates.take_unproved()
    };
    candidates.leave_alone(declined.into_iter().chain(unproved).collect());

    let new_modules = add_modules(&design, &mut candidates, &decisions, scratch, &mut report)?;
    let (after, instances) = candidates.spliced();
    let (text, written) = write::file(
        scratch,
        after.clone(),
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

    if request.compare && report.text.is_some() {
        tell("synthesising the whole design, before and after");
        report.comparison = Some(BeforeAndAfter {
            before: synthesis.of_design(&design, "", Inference::of(options))?,
            after: synthesis.of_design(&after, &new_modules, Inference::Logic)?,
        });
    }
    let family = options
        .target
        .family()
        .filter(|_| !report.replacements.is_empty());
    report
        .notes
        .extend(family.and_then(|family| decide::advice(family, request.blocks)));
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

/// Names and proves the module of each candidate, and adds the candidate to the `report`.
/// Returns the Verilog of those modules.
fn add_modules(
    design: &RtlDesign,
    candidates: &mut Candidates,
    decisions: &[Decision],
    scratch: &Scratch,
    report: &mut ReplaceReport,
) -> Result<String> {
    let (mut verilog, mut modules) = (String::new(), Vec::<(&Design, String, ProofVerdict)>::new());
    for candidate in &mut candidates.all {
        let decision = Decision::on(decisions, candidate);
        let Ok(built) = &decision.design else {
            continue;
        };
        let known = modules
            .iter()
            .position(|(known, ..)| std::ptr::eq(*known, built));
        if known.is_none() {
            let name = design.new_module_name(modules.len());
            let proof = match prove::proved_verilog(scratch, built, &name)? {
                Ok(text) => {
                    verilog += &write::unpair_carries(&text);
                    ProofVerdict::Proved
                }
                Err(steps) => {
                    let source = &candidate.location.source;
                    report
                        .failures
                        .push(format!("{source}: the new module is not proved\n{steps}"));
                    ProofVerdict::NotProved
                }
            };
            modules.push((built, name, proof));
        }
        let (_, name, proof) = &modules[known.unwrap_or(modules.len() - 1)];
        candidate.splice.instance.kind = format!("\\{name}");
        report.replacements.push(Replacement {
            location: candidate.location.clone(),
            new_module: name.clone(),
            function: candidate.formula.to_string(),
            footprint: decide::footprint(built),
            yosys: decision.baseline.map(|baseline| baseline.in_users_flow()),
            stages: built.stats.latency,
            proof: *proof,
            splice: ProofVerdict::NotProved,
            splice_vectors: 0,
            notes: candidate.notes.clone(),
        });
    }
    Ok(verilog)
}
