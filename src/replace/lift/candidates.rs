//! The pieces of arithmetic that can be replaced, each with a splice that is proved.

use rustc_hash::FxHashSet;

use super::copy::{Effort, copy};
use super::marks::{ATTRIBUTE, Constraints, DelayLimit, SkipList};
use super::site::{self, Site};
use super::survey::Survey;
use super::transfer::Transfer;
use super::usage::Usage;
use crate::plan::{self, Options};
use crate::replace::design::{
    BitGraph, ModuleNets, RtlBit, RtlCell, RtlDesign, RtlModule, Splice, Unknowns, apply,
    instances_on_loops,
};
use crate::replace::prove::{self, Claim};
use crate::replace::report::{LeftAlone, Location};
use crate::spec::Formula;
use crate::tools::Scratch;
use crate::{Error, Result};

/// Yosys stops with an assertion on a wider operand of a sum or a product.
const WIDEST_OPERAND: usize = 65_535;

/// One place where an instance can go.
pub(crate) struct Candidate {
    /// An index into the design's modules.
    pub module: usize,
    pub location: Location,
    pub formula: Formula,
    pub options: Options,
    pub delay_limit: DelayLimit,
    /// Empty if the original lacks some net of the copy.
    pub splice: Splice,
    /// The cells that it replaces, for Yosys to synthesise as the baseline.
    pub cutout: RtlModule,
    pub notes: Vec<String>,
    /// The original's products among those cells.
    products: Vec<usize>,
}

impl Candidate {
    /// Each with its module.
    fn products(&self) -> impl Iterator<Item = (usize, usize)> {
        self.products.iter().map(|&cell| (self.module, cell))
    }

    /// Whether its instance has paths that the old cells did not have.
    fn joins_paths(&self) -> bool {
        self.formula.outputs().len() > 1 || self.options.stages == 0 && !self.splice.glue.is_empty()
    }
}

pub(crate) struct Candidates<'d> {
    design: &'d RtlDesign,
    pub all: Vec<Candidate>,
    pub left_alone: Vec<LeftAlone>,
    /// For each module, what the optimised copy suggests about its registers.
    hints: Vec<Vec<(RtlBit, RtlBit)>>,
}

impl<'d> Candidates<'d> {
    pub fn find(
        design: &'d RtlDesign,
        constraints: &Constraints,
        skip: &SkipList,
        scratch: &Scratch,
    ) -> Result<Self> {
        let retiming = constraints.retime || design.modules.iter().any(asks_for_retiming);
        let survey = |effort| {
            Self::survey(
                design,
                &copy(design, effort, retiming, scratch)?,
                effort,
                constraints,
                skip,
            )
        };
        // Each pass of Yosys takes about a second on operands that are past our limit anyway.
        let is_in_reach =
            |cell: &RtlCell| cell.kind == "$mul" && cell.pin("A").len() <= WIDEST_OPERAND;
        let mut cells = design.modules.iter().flat_map(|module| &module.cells);
        let mut found = match cells.any(is_in_reach) {
            true => survey(Effort::Full)?,
            false => survey(Effort::Plain)?,
        };
        let lost = found
            .all
            .extract_if(.., |candidate| candidate.splice.connections.is_empty());
        let mut rejected: Vec<_> = lost
            .map(|candidate| (candidate, "its nets are not found in the source".to_owned()))
            .collect();
        rejected.extend(found.take_unproved());
        if !rejected.is_empty() {
            rejected = found.retry(rejected, survey(Effort::Plain)?.all);
        }
        found.leave_alone(rejected);
        found
            .all
            .sort_by_cached_key(|candidate| (candidate.module, candidate.location.order()));
        Ok(found)
    }

    /// Puts `plain` candidates in the place of the `rejected` ones, and of all others that they overlap.
    /// Returns those that are still rejected.
    fn retry(
        &mut self,
        mut rejected: Vec<(Candidate, String)>,
        mut plain: Vec<Candidate>,
    ) -> Vec<(Candidate, String)> {
        plain.retain(|candidate| !candidate.splice.connections.is_empty());
        let mut wanted: FxHashSet<_> = rejected
            .iter()
            .flat_map(|(candidate, _)| candidate.products())
            .collect();
        let mut taken = Vec::new();
        loop {
            let (count, is_wanted) = (taken.len(), |candidate: &mut Candidate| {
                candidate
                    .products()
                    .any(|product| wanted.contains(&product))
            });
            taken.extend(plain.extract_if(.., is_wanted));
            if taken.len() == count {
                break;
            }
            wanted.extend(taken[count..].iter().flat_map(Candidate::products));
            let evicted = self.all.extract_if(.., |candidate| {
                candidate
                    .products()
                    .any(|product| wanted.contains(&product))
            });
            let evicted: Vec<_> = evicted.collect();
            wanted.extend(evicted.iter().flat_map(Candidate::products));
        }
        let retried: FxHashSet<_> = taken.iter().flat_map(Candidate::products).collect();
        rejected.retain(|(candidate, _)| {
            !candidate
                .products()
                .any(|product| retried.contains(&product))
        });
        self.all.extend(taken);
        rejected.extend(self.take_unproved());
        rejected
    }

    pub fn leave_alone(&mut self, candidates: Vec<(Candidate, String)>) {
        let entry = |(candidate, reason): (Candidate, _)| LeftAlone {
            location: candidate.location,
            reason,
        };
        self.left_alone.extend(candidates.into_iter().map(entry));
    }

    /// The design with every splice, and the name of each candidate's instance.
    pub fn spliced(&self) -> (RtlDesign, Vec<String>) {
        let (mut design, mut names) = (self.design.clone(), vec![String::new(); self.all.len()]);
        for (module, members) in self.by_module() {
            let splices: Vec<_> = members
                .iter()
                .map(|&index| &self.all[index].splice)
                .collect();
            let (spliced, instances) = apply(&self.design.modules[module], &splices);
            design.modules[module] = spliced;
            members
                .into_iter()
                .zip(instances)
                .for_each(|(index, name)| names[index] = name);
        }
        (design, names)
    }

    /// For each candidate, why its splice is not proved in `after`, where its instance has this name.
    pub fn faults(&self, after: &RtlDesign, instances: &[String]) -> Vec<Option<String>> {
        let (mut faults, indices) = (vec![None; self.all.len()], after.indices());
        let missing = RtlModule::default();
        for (module, members) in self.by_module() {
            let claim = |&index: &usize| Claim {
                instance: &instances[index],
                formula: &self.all[index].formula,
                stages: self.all[index].options.stages,
            };
            let (before, claims) = (
                &self.design.modules[module],
                Vec::from_iter(members.iter().map(claim)),
            );
            let after = indices
                .get(&*before.name)
                .map_or(&missing, |&index| &after.modules[index]);
            let found = prove::splices(before, &self.hints[module], after, &claims);
            members
                .into_iter()
                .zip(found)
                .for_each(|(index, fault)| faults[index] = fault);
        }
        faults
    }

    /// Takes out the candidates that are not proved or that close a loop, each with the reason,
    /// until the rest hold together.
    pub fn take_unproved(&mut self) -> Vec<(Candidate, String)> {
        let mut rejected = Vec::new();
        while !self.all.is_empty() {
            let (after, instances) = self.spliced();
            let loops = |unknowns| {
                std::cell::LazyCell::new({
                    let after = &after;
                    move || instances_on_loops(after, unknowns)
                })
            };
            let (sure, possible) = (loops(Unknowns::Registered), loops(Unknowns::Combinational));
            let (faults, count) = (self.faults(&after, &instances), rejected.len());
            for ((candidate, fault), instance) in std::mem::take(&mut self.all)
                .into_iter()
                .zip(faults)
                .zip(instances)
            {
                let key = (candidate.module, instance);
                let is_looped = if candidate.joins_paths() {
                    possible.contains(&key)
                } else {
                    sure.contains(&key)
                };
                match fault {
                    Some(fault) => {
                        rejected.push((candidate, format!("its splice is not proved: {fault}")))
                    }
                    None if is_looped => rejected.push((
                        candidate,
                        "its result feeds its operands within a cycle".to_owned(),
                    )),
                    None => self.all.push(candidate),
                }
            }
            if rejected.len() == count {
                break;
            }
        }
        rejected
    }

    /// The modules that have candidates, each with their indices.
    fn by_module(&self) -> std::collections::BTreeMap<usize, Vec<usize>> {
        let mut members = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (index, candidate) in self.all.iter().enumerate() {
            members.entry(candidate.module).or_default().push(index);
        }
        members
    }

    /// What one copy shows. Nothing is proved yet.
    fn survey(
        design: &'d RtlDesign,
        copy: &RtlDesign,
        effort: Effort,
        constraints: &Constraints,
        skip: &SkipList,
    ) -> Result<Self> {
        let mut found = Self {
            design,
            all: Vec::new(),
            left_alone: Vec::new(),
            hints: vec![Vec::new(); design.modules.len()],
        };
        let usages = Usage::all(copy, skip);
        for (module, (twin, usage)) in copy.modules.iter().zip(&usages).enumerate() {
            if twin.is_box() || !twin.cells.iter().any(|cell| cell.kind == "$mul") {
                continue;
            }
            let survey = Survey {
                nets: ModuleNets::new(twin),
                usage,
            };
            let transfer = Transfer::new(BitGraph::new(&design.modules[module]), &survey.nets);
            found.hints[module] = transfer.register_hints();
            let mut sites = survey.sites(constraints, skip, &mut found.left_alone)?;
            if effort == Effort::Full {
                sites = site::grouped(&survey.nets, sites);
            }
            for site in sites {
                let location = survey.location(&site);
                match candidate(module, &site, location.clone(), &survey.nets, &transfer) {
                    Ok(candidate) => found.all.push(candidate),
                    Err(error) => found.left_alone.push(LeftAlone {
                        location,
                        reason: error.to_string(),
                    }),
                }
            }
        }
        Ok(found)
    }
}

fn candidate(
    module: usize,
    site: &Site,
    location: Location,
    nets: &ModuleNets,
    transfer: &Transfer,
) -> Result<Candidate> {
    let (interface, options) = (site.interface()?, site.options());
    plan::confirm_request(&interface.formula, &options)?;
    if interface
        .formula
        .inputs()
        .iter()
        .any(|bus| bus.width > WIDEST_OPERAND)
    {
        return Err(Error::input(format!(
            "an operand is past Yosys's limit of {WIDEST_OPERAND} bits"
        )));
    }
    let mut products = transfer.cells(site.cells());
    products.retain(|&cell| transfer.cell(cell).kind == "$mul");
    Ok(Candidate {
        module,
        location,
        splice: transfer.splice(site, &interface).unwrap_or_default(),
        formula: interface.formula,
        options,
        delay_limit: site.constraints.delay_limit,
        cutout: nets.cutout(&Vec::from_iter(site.cells())),
        notes: site.notes.clone(),
        products,
    })
}

fn asks_for_retiming(module: &RtlModule) -> bool {
    let wires = module.wires.iter().map(|wire| &wire.attributes);
    let mut all = wires
        .chain(module.cells.iter().map(|cell| &cell.attributes))
        .chain([&module.attributes]);
    all.any(|attributes| {
        attributes
            .raw(ATTRIBUTE)
            .is_some_and(|text| text.contains("--retime"))
    })
}
