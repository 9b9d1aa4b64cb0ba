//! The steps of `replace`, in order.

use super::build::{self, Threshold};
use super::inventory::{Inventory, ModuleNeed, Prospect};
use super::nets::ModuleNets;
use super::outcome::{BeforeAndAfter, LeftAlone, ProofVerdict, Replaced, Replacement};
use super::rtlil::RtlDesign;
use super::sources::{Language, Sources};
use super::splice::{self, Splice};
use super::supply::{Delivery, Supplier};
use super::survey::Survey;
use super::wishes::{SkipList, Wish};
use super::yardstick::Yardstick;
use super::{blocks, prove, read, verify, write};
use crate::harness::Scratch;
use crate::harness::compare::{Inference, Workbench};
use crate::plan::generate_formula;
use crate::spec::{Formula, Spec};
use crate::{Error, Result};

pub(crate) struct ReplaceRequest {
    pub sources: Sources,
    pub output: Language,
    /// For every site without an attribute.
    pub wish: Wish,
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
    let options = &request.wish.options;
    // Options that no design can have are the user's fault, and not a reason to leave sites alone.
    generate_formula(&Formula::from(Spec::mul(1, 1)?), options)?;
    let skip = SkipList::new(&request.skip)?;
    let design = read_design(request, scratch)?;
    let usages = design.usages(&skip);
    let survey = |(module, usage)| Survey {
        nets: ModuleNets::new(module),
        usage,
    };
    let surveys: Vec<_> = design.modules.iter().zip(&usages).map(survey).collect();
    let inventory = Inventory::take(&surveys, &request.wish, &skip)?;

    let yardstick = Yardstick::new(scratch, options)?;
    let supplier = Supplier {
        yardstick: &yardstick,
        threshold: request.threshold,
        budget: request.blocks.unwrap_or(0),
        tell,
    };
    let deliveries = supplier.deliver(&inventory.needs)?;

    let mut edit = DesignEdit {
        scratch,
        design: &design,
        new_modules: String::new(),
        outcome: Replaced::new(Workbench::units(options), inventory.left_alone),
    };
    let modules = edit.prove(&inventory.needs, deliveries)?;
    let spliced = edit.splice(&surveys, inventory.prospects, &modules)?;
    if let Some(after) = edit
        .write(&spliced, request.output)?
        .filter(|_| request.compare)
    {
        tell("synthesising the whole design, before and after");
        edit.outcome.comparison = Some(BeforeAndAfter {
            before: yardstick.of_design(&design, "", Inference::of(options))?,
            after: yardstick.of_design(&after, &edit.new_modules, Inference::Logic)?,
        });
    }
    let mut outcome = edit.outcome;
    add_notes(&mut outcome, request, &skip);
    outcome
        .left_alone
        .sort_by_cached_key(|left| left.place.order());
    Ok(outcome)
}

fn read_design(request: &ReplaceRequest, scratch: &Scratch) -> Result<RtlDesign> {
    let design = read::design(&request.sources, scratch)?;
    if request.compare && design.tops().len() != 1 {
        return Err(Error::input(
            "the design has several top modules; tell --compare which with --top",
        ));
    }
    // An attribute may ask for it too.
    match request.wish.retime || design.to_string().contains("--retime") {
        true => read::with_enables(scratch, &design),
        false => Ok(design),
    }
}

fn add_notes(outcome: &mut Replaced, request: &ReplaceRequest, skip: &SkipList) {
    let family = request.wish.options.target.family();
    if let Some(family) = family.filter(|_| !outcome.replacements.is_empty()) {
        outcome.notes.extend(blocks::advice(family, request.blocks));
    }
    let unused = skip
        .unused()
        .map(|pattern| format!("--skip {pattern} matches nothing"));
    outcome.notes.extend(unused);
}

/// A delivery with its name in the design. One that was not built has none, and no proof.
struct NewModule {
    delivery: Delivery,
    name: String,
    proof: ProofVerdict,
}

/// Puts new modules into a design, and notes each check that fails.
struct DesignEdit<'a> {
    scratch: &'a Scratch,
    design: &'a RtlDesign,
    /// The Verilog of those that are proved.
    new_modules: String,
    outcome: Replaced,
}

impl DesignEdit<'_> {
    fn prove(&mut self, needs: &[ModuleNeed], deliveries: Vec<Delivery>) -> Result<Vec<NewModule>> {
        let (mut modules, mut built) = (Vec::new(), 0);
        for (need, delivery) in needs.iter().zip(deliveries) {
            let (mut name, mut proof) = (String::new(), ProofVerdict::NotProved);
            if let Ok(design) = &delivery.offer {
                name = self.design.new_module_name(built);
                built += 1;
                match prove::proved_verilog(self.scratch, design, &name)? {
                    Ok(verilog) => {
                        self.new_modules += &verilog;
                        proof = ProofVerdict::Proved;
                    }
                    Err(report) => self.fail(
                        &need.source,
                        &format!("the new module is not proved\n{report}"),
                    ),
                }
            }
            modules.push(NewModule {
                delivery,
                name,
                proof,
            });
        }
        Ok(modules)
    }

    /// The design with an instance at each site that has a module. Each splice is simulated.
    fn splice(
        &mut self,
        surveys: &[Survey],
        prospects: Vec<Prospect>,
        modules: &[NewModule],
    ) -> Result<RtlDesign> {
        let mut splices = vec![Vec::new(); surveys.len()];
        for prospect in prospects {
            let Prospect {
                site,
                place,
                interface,
                ..
            } = prospect;
            let (new, nets) = (&modules[prospect.need], &surveys[prospect.module].nets);
            let design = match &new.delivery.offer {
                Ok(design) => design,
                Err(reason) => {
                    let reason = reason.clone();
                    self.outcome.left_alone.push(LeftAlone { place, reason });
                    continue;
                }
            };
            let earlier = &mut splices[prospect.module];
            let splice = Splice::new(nets, &site, &interface, &new.name, earlier);
            let stages = design.stats.latency;
            let vectors = verify::simulate(self.scratch, nets, &splice, &design.netlist, stages)?;
            if let Err(fault) = &vectors {
                self.fail(&place.source, &format!("the splice is wrong: {fault}"));
            }
            earlier.push(splice);
            self.outcome.replacements.push(Replacement {
                place,
                new_module: new.name.clone(),
                function: interface.formula.to_string(),
                footprint: build::footprint(design),
                yosys: new.delivery.rival.map(|rival| rival.pacemaker()),
                stages,
                proof: new.proof,
                splice_vectors: vectors.unwrap_or(0),
                notes: site.notes,
            });
        }
        let apply = |(survey, splices): (&Survey, Vec<_>)| splice::apply(&survey.nets, &splices);
        Ok(RtlDesign {
            next_name: self.design.next_name,
            modules: surveys.iter().zip(splices).map(apply).collect(),
        })
    }

    /// Sets the outcome's text and returns what it holds, unless a check has failed.
    fn write(&mut self, spliced: &RtlDesign, language: Language) -> Result<Option<RtlDesign>> {
        if !self.outcome.failures.is_empty() {
            return Ok(None);
        }
        let cleaned = |design| write::cleaned(self.scratch, design, &self.new_modules);
        let (after, undriven) = cleaned(spliced)?;
        if undriven > 0 && undriven > cleaned(self.design)?.1 {
            self.fail(
                "the whole design",
                "Yosys's `check` finds a signal that has lost its driver",
            );
            return Ok(None);
        }
        let notes = &mut self.outcome.notes;
        let text = write::text(
            self.scratch,
            after.clone(),
            &self.new_modules,
            language,
            notes,
        )?;
        self.outcome.text = Some(text);
        Ok(Some(after))
    }

    fn fail(&mut self, place: &str, fault: &str) {
        self.outcome.failures.push(format!("{place}: {fault}"));
    }
}
