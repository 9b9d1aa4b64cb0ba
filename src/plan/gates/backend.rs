//! The trials for the fewest gates or AND nodes, at any depth or within a limit.

use super::annealed;
use crate::Result;
use crate::arithmetic::Costs;
use crate::arithmetic::reduce::{Adders, EarlyPairs, InAnds, Pairs, Reducer, Timed};
use crate::netlist::{Basis, Cell, Form, GateOp, Generic};
use crate::plan::build::Plan;
use crate::plan::construction::Construction;
use crate::plan::design::{Design, Stats};
use crate::plan::goal::{Goal, Limit, Metrics};
use crate::plan::options::Method;
use crate::plan::request::Request;
use crate::plan::search::{self, Backend, Outcome, Search, SearchParams, Trial};
use crate::targets::Mapped;
use crate::targets::aig::Aig;
use crate::targets::gates;
use crate::targets::pipeline::{Pin, Pipeline};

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

pub(in crate::plan) fn design(request: &Request) -> Result<Design> {
    let options = request.options;
    let backend = GateBackend {
        basis: options.target.basis(),
        may_anneal: annealed::is_quick(&request.formula),
    };
    let Trial {
        built,
        mapping,
        metrics,
    } = search::best(&backend, request)?;
    let max_depth = match Goal::of(options) {
        Goal::SMALLEST => None,
        _ => options.max_depth.or(Some(metrics.depth)),
    };
    let mut merged = Vec::new();
    let mut mapped = mapping.unwrap_or_else(|| match backend.basis {
        Basis::AndXor => gates::map_within(&built.logic, max_depth),
        Basis::And => {
            let mut aig = Aig::of(&built.logic);
            merged = std::mem::take(&mut aig.merged);
            aig.map()
        }
    });
    if options.stages > 0 {
        let pin = |cell: &Cell, _| Pin {
            delay: u32::from(cell.kind.form != Form::Gate(GateOp::Not)),
            is_glued: false,
        };
        let (stages, control) = (options.stages, options.control);
        mapped = Pipeline { stages, control }.build(&mapped, &pin, &Generic::Gates);
    }
    let mut design = Design::of(&request.formula, options, built, mapped);
    if let Some(derivation) = &mut design.derivation {
        derivation.merged = merged;
    }
    Ok(design)
}

/// How the sums of a plan become gates.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sums {
    Pairs,
    EarlyPairs,
    Adders,
    Timed(Timed),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum GateStyle {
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

pub(super) struct GateBackend {
    pub basis: Basis,
    may_anneal: bool,
}

impl Backend for GateBackend {
    type Style = GateStyle;
    /// Only an annealed design is mapped before it has won.
    type Mapping = Option<Mapped>;

    fn costs(&self) -> Costs {
        match self.basis {
            Basis::AndXor => Costs::gates(),
            Basis::And => Costs::and_nodes(),
        }
    }

    /// Prices leave out the half adders that a heap needs, which turn on the exact heights of all
    /// its columns and can reach a hundredth of a design.
    fn params(&self) -> SearchParams {
        SearchParams {
            margin: 1.03,
            slack: 22.0,
            rival_margin: 1.15,
            largest_with_rivals: 3000.0,
        }
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        let smallest = self.smallest(search)?;
        let max_depth = match search.goal.limit {
            Some(Limit::Depth(depth)) => Some(depth),
            _ => None,
        };
        let is_enough = search.goal == Goal::SMALLEST || Some(smallest.metrics.depth) <= max_depth;
        let start = match is_enough {
            true => smallest,
            false => self.shallow(search, max_depth, smallest)?,
        };
        if !self.may_anneal || search.method != Method::Auto {
            return Ok(());
        }
        match search.goal {
            Goal::SMALLEST if is_stored(&start) => Ok(()),
            Goal::SMALLEST => anneal(search, &start, None).map(drop),
            _ if Some(start.metrics.depth) <= max_depth => {
                anneal(search, &start, max_depth).map(drop)
            }
            _ => anneal_for_depth(search, &start),
        }
    }

    fn build(&self, plan: &Plan, style: &GateStyle) -> Result<Trial<Self::Mapping>> {
        let mut sums = style.sums();
        let reducer: &mut dyn Reducer = match &mut sums {
            Sums::Pairs => &mut Pairs,
            Sums::EarlyPairs => &mut EarlyPairs,
            Sums::Adders => &mut Adders,
            Sums::Timed(timed) => timed,
        };
        let built = match self.basis {
            Basis::AndXor => plan.build(reducer),
            Basis::And => plan.build(&mut InAnds(reducer)),
        };
        let aig = (self.basis == Basis::And).then(|| Aig::of(&built.logic));
        let logic = aig.as_ref().map_or(&built.logic, |aig| &aig.logic);
        let depth = logic.output_bits().map(|bit| logic.arrival(bit)).max();
        let (mut gates, mut depth, mut mapping) = (logic.gate_count(), depth.unwrap_or(0), None);
        if let GateStyle::Annealed(_, max_depth) = *style {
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
        Ok(Trial {
            built,
            mapping,
            metrics,
        })
    }
}

impl GateBackend {
    /// The style with the fewest gates. An MDFA block is nearly all XORs, so it costs more AND
    /// nodes than it saves.
    pub fn cheapest_style(&self, method: Method) -> GateStyle {
        GateStyle::Plain(match (method, self.basis) {
            (Method::Standard, _) => Sums::Pairs,
            (Method::Dadda, _) | (_, Basis::And) => Sums::Adders,
            (_, Basis::AndXor) => Sums::Pairs,
        })
    }

    /// Builds the plans that are priced alike, and then tries alternatives for the parts of the best.
    fn smallest(&self, search: &mut Search<Self>) -> Result<Outcome<GateStyle>> {
        let mut plans = search.cheapest(&[self.costs()]);
        let style = self.cheapest_style(search.method);
        if plans[0].estimate > PARAMS.largest_with_trials {
            return Ok(search.run([(plans.swap_remove(0), style)])?.swap_remove(0));
        }
        let mut finalists =
            search.run(plans.iter().flat_map(variants).map(|plan| (plan, style)))?;
        let mut budget = PARAMS.refining_budget - finalists.iter().map(size).sum::<f64>();
        finalists.sort_by(|x, y| size(x).total_cmp(&size(y)));
        finalists.truncate(PARAMS.finalists);
        for finalist in &mut finalists {
            refine(search, finalist, &mut budget)?;
        }
        finalists.sort_by(|x, y| size(x).total_cmp(&size(y)));
        Ok(finalists.swap_remove(0))
    }
}

pub(super) fn size(outcome: &Outcome<GateStyle>) -> f64 {
    outcome.metrics.size
}

/// Whether a design is one stored circuit, on which a short run of annealing would be wasted.
fn is_stored(outcome: &Outcome<GateStyle>) -> bool {
    matches!(outcome.plan.top(), Some((_, Construction::Stored(x))) if x.gates() as f64 == size(outcome))
}

fn anneal(
    search: &mut Search<GateBackend>,
    start: &Outcome<GateStyle>,
    max_depth: Option<u32>,
) -> Result<Metrics> {
    let style = GateStyle::Annealed(start.style.sums(), max_depth);
    Ok(search.run([(start.plan.clone(), style)])?[0].metrics)
}

/// Asks for one level less after another. The runs depend on no limit, so a refusal names a depth
/// that can be had.
fn anneal_for_depth(search: &mut Search<GateBackend>, start: &Outcome<GateStyle>) -> Result<()> {
    for depth in (1..=start.metrics.depth).rev() {
        if anneal(search, start, Some(depth))?.depth > depth {
            break;
        }
    }
    Ok(())
}

fn variants(plan: &Plan) -> Vec<Plan> {
    match plan.top() {
        Some((_, top)) => top
            .variants()
            .into_iter()
            .map(|top| plan.with_top(top))
            .collect(),
        None => vec![plan.clone()],
    }
}

/// Tries the alternatives for each part in turn, the larger parts first.
fn refine(
    search: &mut Search<GateBackend>,
    best: &mut Outcome<GateStyle>,
    budget: &mut f64,
) -> Result<()> {
    let mut tried = best.plan.fixed_problems(search.method);
    while *budget > 0.0
        && let Some(&(problem, chosen)) = best.parts.iter().find(|part| !tried.contains(&part.0))
    {
        tried.push(problem);
        let mut ways = best.plan.alternatives(problem);
        let least = ways[0].estimate;
        ways.retain(|way| {
            way.construction != chosen && search.is_close(way.estimate, least, best.plan.costs())
        });
        let recipes = ways
            .iter()
            .map(|way| (best.plan.with_part(problem, way.construction), best.style));
        for outcome in search.run(recipes)? {
            *budget -= size(&outcome);
            if size(&outcome) < size(best) {
                *best = outcome;
            }
        }
    }
    Ok(())
}
