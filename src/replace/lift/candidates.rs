//! The pieces of arithmetic that can be replaced, each with a splice that is proved.

use std::cell::LazyCell;
use std::sync::Arc;

use itertools::{Itertools, izip};
use rustc_hash::{FxHashMap, FxHashSet};

use super::find::Finder;
use super::marks::{Constraints, DelayLimit, SkipList};
use super::site::{Site, SiteSum};
use super::survey::Survey;
use super::usage::Usage;
use crate::formats::rtlil::{BitGraph, RtlDesign, RtlModule, plain};
use crate::measure::Footprint;
use crate::plan::{self, Design, Options};
use crate::replace::design::{Splice, Unknowns, apply, instances_on_loops};
use crate::replace::prove::{self, Claim};
use crate::replace::report::{LeftAlone, Location};
use crate::spec::Formula;
use crate::{Error, Result};

/// Yosys stops with an assertion on a wider operand of a sum or a product.
const WIDEST_OPERAND: usize = 65_535;

/// A module that was built for some candidates.
pub(crate) struct NewModule {
    pub design: Design,
    pub footprint: Footprint,
}

/// One place where an instance can go.
#[derive(Clone)]
pub(crate) struct Candidate {
    /// An index into the design's modules.
    pub module: usize,
    pub location: Location,
    pub formula: Formula,
    pub options: Options,
    pub delay_limit: DelayLimit,
    /// Empty if its selects or its enable would take too much logic.
    pub splice: Splice,
    pub notes: Vec<String>,
    pub avoids_blocks: bool,
    /// Whether it does the work of several products or sums of the design.
    pub is_shared: bool,
    /// The formulas that Yosys would build for it: each of the sums that share its module, or else its own.
    pub parts: Vec<Formula>,
    /// What Yosys makes of those, each alone, once that is known.
    pub yosys: Option<Footprint>,
    /// Its module, once that is chosen.
    pub built: Option<Arc<NewModule>>,
    /// Why the sources cannot be edited for it, if they are to be.
    pub obstacle: Option<String>,
    /// The multiplications that it replaces.
    products: Vec<usize>,
}

impl Candidate {
    /// Whether the user would pay for speed with size.
    pub fn wants_speed(&self) -> bool {
        self.options.has_goal() || self.options.stages > 1
    }

    /// The size of all instances of its module.
    pub fn module_size(&self) -> f64 {
        self.built.as_ref().map_or(0.0, |module| {
            module.footprint.size * self.location.copies as f64
        })
    }

    /// Its obstacle, if it has one, and what a netlist with this module would gain.
    fn lost_gain(&self, module: &NewModule) -> Option<String> {
        let (obstacle, size) = (self.obstacle.as_ref()?, module.footprint.size);
        Some(match self.yosys {
            Some(yosys) => format!(
                "{obstacle}; -o would take it from a size of {:.0} to {size:.0}",
                yosys.size
            ),
            None => format!("{obstacle}; -o would give it a size of {size:.0}"),
        })
    }

    /// Whether it replaces one of the same multiplications.
    pub fn meets(&self, other: &Self) -> bool {
        self.module == other.module && self.products.iter().any(|own| other.products.contains(own))
    }

    /// Whether its instance has paths that the old cells did not have.
    fn joins_paths(&self) -> bool {
        self.is_shared || self.options.stages == 0 && !self.splice.glue.is_empty()
    }
}

#[derive(Clone)]
pub(crate) struct Candidates<'d> {
    pub design: &'d RtlDesign,
    constraints: &'d Constraints,
    skip: &'d SkipList,
    /// In each module, the products that neither share a module nor take in registers.
    apart: Vec<FxHashSet<usize>>,
    pub all: Vec<Candidate>,
    pub left_alone: Vec<LeftAlone>,
}

impl<'d> Candidates<'d> {
    pub fn find(
        design: &'d RtlDesign,
        constraints: &'d Constraints,
        skip: &'d SkipList,
    ) -> Result<Self> {
        let apart = vec![FxHashSet::default(); design.modules.len()];
        Self {
            design,
            constraints,
            skip,
            apart,
            all: Vec::new(),
            left_alone: Vec::new(),
        }
        .with_apart(&[])
    }

    /// The candidates if each product of these `others` is taken by itself. Products whose shared
    /// module or pipeline cannot be proved get such a second try too.
    pub fn with_apart(mut self, others: &[Candidate]) -> Result<Self> {
        let mut rejected = self.survey(others.iter())?;
        if !rejected.is_empty() {
            rejected = self.survey(rejected.iter().map(|(candidate, _)| candidate))?;
        }
        self.leave_alone(rejected);
        self.all
            .sort_by_cached_key(|candidate| (candidate.module, candidate.location.order()));
        Ok(self)
    }

    /// Those for which `modules` has one. It gives the reason for each of the others.
    pub fn with_modules(&self, modules: Vec<Result<Arc<NewModule>, String>>) -> Self {
        let (mut kept, mut rejected) = (self.clone(), Vec::new());
        for (mut candidate, module) in izip!(std::mem::take(&mut kept.all), modules) {
            candidate.built = module.clone().ok();
            match module.and_then(|module| candidate.lost_gain(&module).map_or(Ok(()), Err)) {
                Ok(_) => kept.all.push(candidate),
                Err(reason) => rejected.push((candidate, reason)),
            }
        }
        // What is left alone may read bits that its replacement would not have.
        if !rejected.is_empty() {
            rejected.extend(kept.take_unproved());
        }
        kept.leave_alone(rejected);
        let mut names = FxHashMap::default();
        for candidate in &mut kept.all {
            let (count, module) = (names.len(), candidate.built.as_ref().map(Arc::as_ptr));
            let name = names
                .entry(module)
                .or_insert_with(|| self.design.new_module_name(count));
            candidate.splice.instance.kind = format!("\\{name}");
        }
        kept
    }

    /// Each new module once, with its name.
    pub fn modules(&self) -> impl Iterator<Item = (&str, &NewModule)> {
        let all = self
            .all
            .iter()
            .filter_map(|own| Some((plain(&own.splice.instance.kind), &**own.built.as_ref()?)));
        all.unique_by(|&(name, _)| name)
    }

    fn leave_alone(&mut self, candidates: Vec<(Candidate, String)>) {
        for (Candidate { location, .. }, reason) in candidates {
            self.left_alone.push(LeftAlone { location, reason });
        }
    }

    /// The design with every splice, and the name of each candidate's instance.
    pub fn spliced(&self) -> (RtlDesign, Vec<String>) {
        let (mut design, mut names) = (self.design.clone(), vec![String::new(); self.all.len()]);
        for (module, members) in self.by_module() {
            let splices = members.iter().map(|&index| &self.all[index].splice);
            let instances;
            (design.modules[module], instances) =
                apply(&self.design.modules[module], &splices.collect_vec());
            izip!(members, instances).for_each(|(index, name)| names[index] = name);
        }
        (design, names)
    }

    /// For each candidate, why its splice is not proved in `after`, where its instance has this name.
    pub fn faults(&self, after: &RtlDesign, instances: &[String]) -> Vec<Option<String>> {
        let (mut faults, indices) = (vec![None; self.all.len()], after.indices());
        let missing = RtlModule::default();
        for (module, members) in self.by_module() {
            let claims = members.iter().map(|&index| Claim {
                instance: &instances[index],
                formula: &self.all[index].formula,
                stages: self.all[index].options.stages,
            });
            let before = &self.design.modules[module];
            let after = indices
                .get(&*before.name)
                .map_or(&missing, |&index| &after.modules[index]);
            let found = prove::splices(before, after, &claims.collect_vec());
            izip!(members, found).for_each(|(index, fault)| faults[index] = fault);
        }
        faults
    }

    /// Takes out the candidates that are not proved or that close a loop, each with the reason,
    /// until the rest hold together.
    fn take_unproved(&mut self) -> Vec<(Candidate, String)> {
        let unwired = self
            .all
            .extract_if(.., |candidate| candidate.splice.connections.is_empty());
        let mut rejected = unwired
            .map(|candidate| (candidate, "it cannot be wired in".to_owned()))
            .collect_vec();
        while !self.all.is_empty() {
            let (after, instances) = &self.spliced();
            let loops = |unknowns| LazyCell::new(move || instances_on_loops(after, unknowns));
            let loops = [Unknowns::Registered, Unknowns::Combinational].map(loops);
            let (faults, count) = (self.faults(after, instances), rejected.len());
            for (candidate, fault, instance) in
                izip!(std::mem::take(&mut self.all), faults, instances)
            {
                let loops = &loops[usize::from(candidate.joins_paths())];
                let reason = match fault {
                    Some(fault) => format!("its splice is not proved: {fault}"),
                    None if loops.contains(&(candidate.module, instance.clone())) => {
                        "its result feeds its operands within a cycle".to_owned()
                    }
                    None => {
                        self.all.push(candidate);
                        continue;
                    }
                };
                rejected.push((candidate, reason));
            }
            if rejected.len() == count {
                break;
            }
        }
        rejected
    }

    /// The modules that have candidates, each with their indices.
    fn by_module(&self) -> impl Iterator<Item = (usize, Vec<usize>)> + use<> {
        (0..self.all.len())
            .into_group_map_by(|&index| self.all[index].module)
            .into_iter()
    }

    /// Finds all sites anew, with the products of `others` apart too. Returns those that are not proved.
    fn survey<'c>(
        &mut self,
        others: impl Iterator<Item = &'c Candidate>,
    ) -> Result<Vec<(Candidate, String)>> {
        others.for_each(|other| self.apart[other.module].extend(&other.products));
        let (design, constraints, skip, apart) =
            (self.design, self.constraints, self.skip, &self.apart);
        let (mut all, mut left_alone) = (Vec::new(), Vec::new());
        for (index, module, usage, apart) in
            izip!(0.., &design.modules, &Usage::all(design, skip), apart)
        {
            let arithmetic = || module.cells.iter().filter(|cell| cell.is_replaceable());
            if module.is_box()
                || arithmetic().count() < 2 && !arithmetic().any(|cell| cell.is_multiplicative())
            {
                continue;
            }
            let graph = BitGraph::new(module);
            let (survey, left_alone) = (&mut Survey::new(&graph, usage), &mut left_alone);
            for site in (Finder {
                survey,
                constraints,
                skip,
                apart,
                left_alone,
            })
            .sites()?
            {
                match survey.candidate(index, &site) {
                    Ok(candidate) => all.push(candidate),
                    Err(error) => {
                        let (location, reason) = (survey.describe(&site), error.to_string());
                        left_alone.push(LeftAlone { location, reason });
                    }
                }
            }
        }
        for new in &mut all {
            new.obstacle = self
                .all
                .iter()
                .filter(|old| old.meets(new))
                .find_map(|old| old.obstacle.clone());
        }
        (self.all, self.left_alone) = (all, left_alone);
        Ok(self.take_unproved())
    }
}

impl Survey<'_> {
    fn candidate(&mut self, module: usize, site: &Site) -> Result<Candidate> {
        let (interface, options) = (self.interface(site)?, site.options());
        plan::confirm_request(&interface.formula, &options)?;
        if interface
            .formula
            .inputs()
            .iter()
            .any(|bus| bus.width > WIDEST_OPERAND)
        {
            let fault = format!("an operand is past Yosys's limit of {WIDEST_OPERAND} bits");
            return Err(Error::Input(fault));
        }
        let count = site.members.len();
        let shared = (count > 1).then(|| match site.choices.len() {
            0 if interface.formula.graph().divisions().next().is_some() => {
                "the quotient and the remainder share one module".to_owned()
            }
            0 => format!("{count} sums with a common factor share one module"),
            _ => format!("{count} products that are never needed together share one multiplier"),
        });
        let apart = |member: &SiteSum| Site::of(member.clone(), site.constraints.clone());
        let parts = match count > 1 && site.choices.is_empty() {
            true => site
                .members
                .iter()
                .map(|member| Ok(self.interface(&apart(member))?.formula))
                .collect::<Result<_>>()?,
            false => vec![interface.formula.clone()],
        };
        Ok(Candidate {
            module,
            parts,
            location: self.describe(site),
            splice: self.splice(site, &interface).unwrap_or_default(),
            formula: interface.formula,
            options,
            delay_limit: site.constraints.delay_limit,
            notes: site.notes.iter().cloned().chain(shared).collect(),
            avoids_blocks: site.constraints.avoids_blocks,
            is_shared: count > 1 || site.members[0].selects > 0,
            yosys: None,
            built: None,
            obstacle: None,
            products: site.products().collect(),
        })
    }
}
