//! The steps of `replace`, in order.

use super::decide::{self, Chooser, Decision, ModuleNeed, Synthesis, Threshold};
use super::design::RtlDesign;
use super::lift::{Candidates, Constraints, SkipList};
use super::outcome::{BeforeAndAfter, ProofVerdict, Replaced, Replacement};
use super::{prove, read, write};
use crate::harness::Scratch;
use crate::harness::compare::{Inference, Workbench};
use crate::harness::sources::{Language, Sources};
use crate::plan::{Design, generate_formula};
use crate::spec::{Formula, Spec};
use crate::{Error, Result};

pub(crate) struct ReplaceRequest {
    pub sources: Sources,
    pub flatten: bool,
    pub output: Language,
    /// For every product without an attribute.
    pub constraints: Constraints,
    /// The multiplier blocks of the whole design, if the user has said.
    pub blocks: Option<usize>,
    pub threshold: Threshold,
    /// Patterns for what to leave alone.
    pub skip: Vec<String>,
    /// Whether to synthesise the whole design before and after.
    pub compare: bool,
}

/// Replaces the multiplications of a design. `tell` gets a line before each long step.
pub(crate) fn replace(
    request: &ReplaceRequest,
    scratch: &Scratch,
    tell: fn(&str),
) -> Result<Replaced> {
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
    let mut outcome = Replaced::new(Workbench::units(options), notes);
    let mut candidates = Candidates::find(&design, &request.constraints, &skip, scratch)?;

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

    let new_modules = add_modules(&design, &mut candidates, &decisions, scratch, &mut outcome)?;
    let (after, instances) = candidates.spliced();
    let (text, written) = write::file(
        scratch,
        after.clone(),
        &new_modules,
        request.output,
        &mut outcome.notes,
    )?;
    for (new, fault) in outcome
        .replacements
        .iter_mut()
        .zip(candidates.faults(&written, &instances))
    {
        match fault {
            Some(fault) => outcome.failures.push(format!(
                "{}: the splice is wrong as written: {fault}",
                new.location.source
            )),
            None => (new.splice, new.splice_vectors) = (ProofVerdict::Proved, prove::VECTORS),
        }
    }
    outcome.text = outcome.failures.is_empty().then_some(text);

    if request.compare && outcome.text.is_some() {
        tell("synthesising the whole design, before and after");
        outcome.comparison = Some(BeforeAndAfter {
            before: synthesis.of_design(&design, "", Inference::of(options))?,
            after: synthesis.of_design(&after, &new_modules, Inference::Logic)?,
        });
    }
    let family = options
        .target
        .family()
        .filter(|_| !outcome.replacements.is_empty());
    outcome
        .notes
        .extend(family.and_then(|family| decide::advice(family, request.blocks)));
    outcome.notes.extend(
        skip.unused()
            .map(|pattern| format!("--skip {pattern} matches nothing")),
    );
    outcome.left_alone = candidates.left_alone;
    outcome
        .left_alone
        .sort_by_cached_key(|left| left.location.order());
    Ok(outcome)
}

/// Names and proves the module of each candidate, and adds the candidate to the `outcome`.
/// Returns the Verilog of those modules.
fn add_modules(
    design: &RtlDesign,
    candidates: &mut Candidates,
    decisions: &[Decision],
    scratch: &Scratch,
    outcome: &mut Replaced,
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
                Err(report) => {
                    let source = &candidate.location.source;
                    outcome
                        .failures
                        .push(format!("{source}: the new module is not proved\n{report}"));
                    ProofVerdict::NotProved
                }
            };
            modules.push((built, name, proof));
        }
        let (_, name, proof) = &modules[known.unwrap_or(modules.len() - 1)];
        candidate.splice.instance.kind = format!("\\{name}");
        outcome.replacements.push(Replacement {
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
