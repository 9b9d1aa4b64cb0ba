//! The trials for the fewest gates or AND nodes, at any depth or within a limit.

use super::annealed;
use crate::Result;
use crate::arithmetic::reduce::InAnds;
use crate::arithmetic::{Builder, Costs};
use crate::netlist::{Basis, Cell, Form, GateOp, Generic};
use crate::plan::construction::Construction;
use crate::plan::design::{Design, Stats};
use crate::plan::goal::{Goal, Metrics};
use crate::plan::options::Method;
use crate::plan::planner::cheapest::Priced;
use crate::plan::planner::plan::Plan;
use crate::plan::planner::price::cheapest_first;
use crate::plan::request::Request;
use crate::plan::search::{Backend, Outcome, Search, SearchParams, Trial};
use crate::plan::sums::Sums;
use crate::targets::aig::Aig;
use crate::targets::pipeline::Pin;
use crate::targets::{Mapped, gates};

/// How much is built in the search for gates. Sizes are in gates.
struct GateParams {
    /// Above this size, a few alternatives would gain too little for their time.
    largest_with_trials: f64,
    /// How much may be built in all to try the alternatives for parts.
    refining_budget: f64,
    /// How many plans get their parts refined.
    finalists: usize,
}

const PARAMS: GateParams = GateParams {
    largest_with_trials: 60_000.0,
    refining_budget: 2_000_000.0,
    finalists: 8,
};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::plan) enum GateStyle {
    Plain(Sums),
    /// Annealed afterwards, within a depth if there is one.
    Annealed(Sums, Option<u32>),
}

impl GateStyle {
    pub fn sums(self) -> Sums {
        let (Self::Plain(sums) | Self::Annealed(sums, _)) = self;
        sums
    }
}

pub(super) type GateSearch<'s, 'a> = Search<'s, GateBackend<'a>>;
pub(super) type GateOutcome = Outcome<GateStyle>;

pub(in crate::plan) struct GateBackend<'a> {
    request: &'a Request<'a>,
    pub basis: Basis,
}

impl Backend for GateBackend<'_> {
    type Style = GateStyle;
    /// Only an annealed design is mapped before it has won.
    type Mapping = Option<Mapped>;
    /// Prices leave out the half adders that a heap needs, which turn on the exact heights of all
    /// its columns and can reach a hundredth of a design.
    const PARAMS: SearchParams = SearchParams {
        margin: 1.03,
        slack: 22.0,
        method_margin: 1.15,
        largest_with_alternatives: 3000.0,
    };

    fn costs(&self) -> Costs {
        match self.basis {
            Basis::AndXor => Costs::gates(),
            Basis::And => Costs::and_nodes(),
        }
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        let (mut start, max_depth) = (search.smallest()?, search.goal.max_depth());
        let is_for_size = search.goal == Goal::SMALLEST;
        let is_enough = |x: &GateOutcome| is_for_size || Some(x.metrics.depth) <= max_depth;
        if !is_enough(&start) {
            start = search.shallow(max_depth, start)?;
        }
        let may_anneal = annealed::is_quick(&self.request.planner.formula);
        if !may_anneal || search.method != Method::Auto || is_for_size && is_stored(&start) {
            return Ok(());
        }
        let annealed = |max_depth| GateStyle::Annealed(start.style.sums(), max_depth);
        if is_enough(&start) {
            return search.run_one(&start.plan, annealed(max_depth)).map(drop);
        }
        // These runs do not depend on the limit, so a refusal names a depth that can be had.
        for depth in (1..=start.metrics.depth).rev() {
            let outcome = search.run_one(&start.plan, annealed(Some(depth)))?;
            if outcome.metrics.depth > depth {
                break;
            }
        }
        Ok(())
    }

    fn build(&self, plan: &Plan, style: GateStyle) -> Result<Trial<Self::Mapping>> {
        let (planner, reducer) = (&self.request.planner, &mut *style.sums().reducer(None));
        let built = match self.basis {
            Basis::AndXor => planner.build(plan, Builder::new(reducer)),
            Basis::And => planner.build(plan, Builder::new(&mut InAnds(reducer))),
        };
        let aig = (self.basis == Basis::And).then(|| Aig::of(&built.logic));
        let logic = aig.as_ref().map_or(&built.logic, |aig| &aig.logic);
        let depth = logic.output_bits().map(|bit| logic.arrival(bit)).max();
        let (mut gates, mut depth, mut mapping) = (logic.gate_count(), depth.unwrap_or(0), None);
        if let GateStyle::Annealed(_, max_depth) = style {
            let mapped = mapping.insert(annealed::quickly(logic, self.basis, max_depth));
            Stats { gates, depth, .. } = Stats::count(&mapped.netlist, logic, 0);
        }
        let metrics = Metrics {
            size: gates as f64,
            depth,
            delay: depth.into(),
            // Annealing also saves inverters.
            tie_break: f64::from(mapping.is_none()),
            ..Metrics::default()
        };
        Ok(Trial::new(built, mapping, metrics))
    }

    fn finish(&self, trial: Trial<Self::Mapping>) -> Result<Design> {
        let (Request { goal, pipeline, .. }, mut built) = (self.request, trial.derivation);
        let max_depth = goal.max_depth().unwrap_or(trial.metrics.depth);
        let max_depth = (*goal != Goal::SMALLEST).then_some(max_depth);
        let mut mapped = trial.mapping.unwrap_or_else(|| match self.basis {
            Basis::AndXor => gates::map_within(&built.logic, max_depth),
            Basis::And => {
                let mut aig = Aig::of(&built.logic);
                built.merged = std::mem::take(&mut aig.merged);
                aig.map()
            }
        });
        if pipeline.stages > 0 {
            let pin = |cell: &Cell, _| Pin {
                delay: u32::from(cell.kind.form != Form::Gate(GateOp::Not)),
                is_glued: false,
            };
            mapped = pipeline.build(&mapped, &pin, &Generic::Gates);
        }
        Ok(Design::of(self.request, pipeline.stages, built, mapped))
    }
}

impl<'a> GateBackend<'a> {
    pub fn new(request: &'a Request<'a>, basis: Basis) -> Self {
        Self { request, basis }
    }

    /// The style with the fewest gates. An MDFA block is nearly all XORs, so it costs more AND
    /// nodes than it saves.
    pub(super) fn cheapest_style(&self, method: Method) -> GateStyle {
        GateStyle::Plain(match (method, self.basis) {
            (Method::Standard, _) => Sums::Pairs,
            (Method::Dadda, _) | (_, Basis::And) => Sums::Adders,
            (_, Basis::AndXor) => Sums::Pairs,
        })
    }
}

impl GateSearch<'_, '_> {
    /// Builds the plans that are priced alike, and then tries alternatives for the parts of the best.
    fn smallest(&mut self) -> Result<GateOutcome> {
        let plans = self.cheapest(&[self.backend.costs()]);
        let style = self.backend.cheapest_style(self.method);
        if plans[0].estimate > PARAMS.largest_with_trials {
            return self.run_one(&plans[0], style);
        }
        let outcomes = self.run(plans.iter().flat_map(variants).map(|plan| (plan, style)))?;
        let mut budget = PARAMS.refining_budget - outcomes.iter().map(size).sum::<f64>();
        let mut finalists = cheapest_first(outcomes, size);
        finalists.truncate(PARAMS.finalists);
        for finalist in &mut finalists {
            self.refine(finalist, &mut budget)?;
        }
        Ok(cheapest_first(finalists, size).swap_remove(0))
    }

    /// Tries the alternatives for each part in turn, the larger parts first.
    fn refine(&mut self, best: &mut GateOutcome, budget: &mut f64) -> Result<()> {
        let mut tried = best.plan.fixed_problems(self.method);
        while *budget > 0.0
            && let Some(&(problem, chosen)) = best.parts.iter().find(|x| !tried.contains(&x.0))
        {
            tried.push(problem);
            let mut ways = self.request.planner.alternatives(&best.plan, problem);
            let least = ways[0].estimate;
            ways.retain(|way| way.construction != chosen && self.is_close(way.estimate, least));
            let recipe =
                |way: &Priced| (best.plan.with_part(problem, way.construction), best.style);
            for outcome in self.run(ways.iter().map(recipe))? {
                *budget -= size(&outcome);
                if size(&outcome) < size(best) {
                    *best = outcome;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn size(outcome: &GateOutcome) -> f64 {
    outcome.metrics.size
}

/// Whether a design is one stored circuit, on which a short run of annealing would be wasted.
fn is_stored(outcome: &GateOutcome) -> bool {
    matches!(outcome.plan.top(), Some((_, Construction::Stored(x))) if x.gates() as f64 == size(outcome))
}

fn variants(plan: &Plan) -> Vec<Plan> {
    match plan.top() {
        Some((_, top)) => top.variants().iter().map(|&x| plan.with_top(x)).collect(),
        None => vec![plan.clone()],
    }
}
