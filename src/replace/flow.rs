//! The steps of `replace`, in order.

use std::path::Path;

use super::decide::{self, Baselines};
use super::edit::{Destinations, Edited, Editor, Tree};
use super::lift::{Candidates, SkipList};
use super::options::{Output, OutputKind, ReplaceOptions, ReplaceRequest};
use super::report::{ProofVerdict, ReplaceReport, Replacement};
use super::{prove, read, write};
use crate::compare::Workbench;
use crate::formats::rtlil::plain;
use crate::formats::{Bundle, PendingFile};
use crate::plan::{Options, generate_formula, parallel};
use crate::spec::{Formula, Spec};
use crate::tools::Scratch;
use crate::tools::sources::Sources;
use crate::{Error, Result};

/// Writes the design of `files` to `output`, with a smaller module in the place of each
/// multiplication where that pays. Each module, and the way that it is wired in, is proved.
///
/// The files are Verilog, SystemVerilog, RTLIL or Yosys's JSON, and the extension of `output` picks
/// one of those. With another [`OutputKind`], the output is an edit of the sources. Yosys must be installed. If the report has [failures](ReplaceReport::failures),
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
    let path = Some(output.as_ref().to_owned());
    let output = match options.output_kind {
        OutputKind::Netlist => Output::netlist(output.as_ref())?,
        OutputKind::Sources => Output::Edit(Destinations {
            folder: path,
            diff: None,
        }),
        OutputKind::Diff => Output::Edit(Destinations {
            folder: None,
            diff: path,
        }),
    };
    run(ReplaceRequest::new(
        options.sources(files),
        output,
        options,
    )?)
}

pub(crate) fn run(request: ReplaceRequest) -> Result<ReplaceReport> {
    let (options, scratch) = (
        &request.constraints.options,
        Scratch::new(request.time_limit, request.progress)?,
    );
    let (tree, path) = match &request.output {
        Output::Netlist(_, path) => (None, path.clone()),
        Output::Edit(to) => (
            Some((Tree::open(&request.sources)?, to)),
            to.diff
                .clone()
                .filter(|path| path != Path::new(PendingFile::STANDARD)),
        ),
    };
    // An unwritable path is reported before any time is spent.
    PendingFile::protect(&request.inputs(), path.as_slice())?;
    tree.iter()
        .try_for_each(|(tree, to)| tree.confirm(to, &request.inputs()))?;
    let file = path.as_deref().map(PendingFile::create).transpose()?;
    // Options that no design can have are the user's fault, and not a reason to leave products alone.
    let dsp = request.blocks.count();
    generate_formula(
        &Formula::from(Spec::mul(1, 1)?),
        &Options {
            dsp,
            ..options.clone()
        },
    )?;

    let (skip, mut sources) = (SkipList::new(&request.skip)?, request.sources.clone());
    let (design, notes, macros) = match read::design(&sources, request.flatten, &scratch) {
        // slang takes no cell that is not declared, and the modules of an earlier edit are made of such.
        Err(Error::Input(_))
            if tree
                .as_ref()
                .is_some_and(|(tree, _)| tree.has_earlier_modules()) =>
        {
            sources
                .defines
                .push(Sources::define("MULSMITH_BEHAVIOURAL"));
            read::design(&sources, false, &scratch)?
        }
        read => read?,
    };
    let bench = Workbench::new(&scratch, options)?;
    let mut report = ReplaceReport::new(&bench, if tree.is_some() { Vec::new() } else { notes });
    report.notes.extend(request.clocks.ignored.clone());
    let mut candidates = Candidates::find(&design, &request.constraints, &skip)?;
    if let Some((tree, to)) = &tree {
        let editor = Editor::new(tree, (&sources, &macros), &scratch, &mut candidates)?;
        let (edited, mut bundle);
        (candidates, edited) = choose_and_edit(candidates, &editor, &request, &bench, &mut report)?;
        bundle = tree.bundle()?;
        for (file, _) in add_modules(&candidates, &scratch, &mut report)? {
            bundle.add(file)?;
        }
        let (after, instances) = candidates.spliced();
        add_splices(candidates.faults(&after, &instances), &mut report);
        if report.failures.is_empty() {
            to.folder.iter().try_for_each(|folder| {
                tree.write_folder(folder, &request.sources, &edited, &bundle)
            })?;
            (report.text, report.edited) = (
                Some(tree.diff(&edited, &bundle)),
                Some(tree.changed(&edited)),
            );
        }
    } else if let Output::Netlist(language, _) = request.output {
        candidates = decide::choose(
            candidates,
            &request,
            &bench,
            &Baselines::default(),
            &mut report,
        )?;
        let modules: String = add_modules(&candidates, &scratch, &mut report)?
            .into_iter()
            .map(|(_, code)| code)
            .collect();
        let (after, instances) = candidates.spliced();
        let (text, written) = write::file(&scratch, after, &modules, language, &mut report.notes)?;
        add_splices(candidates.faults(&written, &instances), &mut report);
        report.text = report.failures.is_empty().then_some(text);
    }
    if let (Some(text), Some(mut file)) = (&report.text, file) {
        file.fill(|out| out.write_all(text))?;
        file.commit()?;
    }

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
        .retain(|left| !Bundle::is_module_name(&left.location.module));
    report
        .left_alone
        .sort_by_cached_key(|left| left.location.order());
    Ok(report)
}

/// Chooses again without the candidates whose edit is not proved, until the rest is.
fn choose_and_edit<'d>(
    mut candidates: Candidates<'d>,
    editor: &Editor,
    request: &ReplaceRequest,
    bench: &Workbench,
    report: &mut ReplaceReport,
) -> Result<(Candidates<'d>, Edited)> {
    let baselines = Baselines::default();
    loop {
        let mut kept = decide::choose(candidates.clone(), request, bench, &baselines, report)?;
        for own in &mut kept.all {
            if let Some(module) = &own.built {
                own.splice.instance.kind = format!(
                    "\\{}",
                    Bundle::module_name(&write::new_module(&module.design, "unnamed")?.0)
                );
            }
        }
        request.tell("reading the edited sources back");
        let faults = match editor.edit(&kept)? {
            Ok(edited) => return Ok((kept, edited)),
            Err(faults) => faults,
        };
        for (index, fault) in faults {
            let same = candidates
                .all
                .iter_mut()
                .filter(|own| own.meets(&kept.all[index]));
            same.for_each(|own| own.obstacle = Some(fault.clone()));
        }
    }
}

/// Adds the verdict on each replacement's splice.
fn add_splices(faults: Vec<Option<String>>, report: &mut ReplaceReport) {
    for (new, fault) in report.replacements.iter_mut().zip(faults) {
        match fault {
            Some(fault) => report.failures.push(format!(
                "{}: the splice is wrong as written: {fault}",
                new.location.source
            )),
            None => (new.splice, new.splice_vectors) = (ProofVerdict::Proved, prove::VECTORS),
        }
    }
}

/// Proves each new module, and adds each candidate to the `report`. Returns each module as
/// [`write::new_module`] does.
fn add_modules(
    candidates: &Candidates,
    scratch: &Scratch,
    report: &mut ReplaceReport,
) -> Result<Vec<(String, String)>> {
    let modules: Vec<_> = candidates.modules().collect();
    let proved = parallel::map(&modules, |&(name, module)| -> Result<_> {
        let (file, code) = write::new_module(&module.design, name)?;
        let fault = prove::module_fault(scratch, &module.design, name, &file)?;
        Ok(((file, code), fault))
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
