//! The trials for the fewest gates or AND nodes, at any depth or within a limit.

use super::annealed;
use crate::Result;
use crate::arithmetic::Costs;
use crate::arithmetic::Rows;
use crate::arithmetic::reduce::{Adders, Delays, InAnds, Pairs, Reducer, Timed};
use crate::netlist::{Basis, Cell, Form, GateOp, Generic, Logic};
use crate::plan::build::Plan;
use crate::plan::construction::Construction;
use crate::plan::design::{Design, Stats};
use crate::plan::goal::{Goal, Limit, Metrics};
use crate::plan::options::Method;
use crate::plan::request::Request;
use crate::plan::search::{self, Backend, Outcome, Search, SearchParams, Trial};
use crate::targets::Mapped;
use crate::targets::aig::Aig;
use crate::targets::gates::{self, Keep};
use crate::targets::pipeline::{Pin, Pipeline};

/// How much is built in the search for gates. Sizes are in gates.
struct GateParams {
    /// Above this size, a few alternatives would gain too little for their time.
    largest_with_trials: f64,
    /// How much may be built in all to try the alternatives for parts.
    refining_budget: f64,
    /// How many plans get their parts refined.
    finalists: usize,
    /// About how much is built for one family and slack, to find the time up to which MDFA blocks
    /// are quick enough.
    timing_budget: f64,
    /// The fewest and the most of those times that are tried.
    timings: [f64; 2],
}

const PARAMS: GateParams = GateParams {
    largest_with_trials: 60_000.0,
    refining_budget: 2_000_000.0,
    finalists: 8,
    timing_budget: 100_000.0,
    timings: [3.0, 16.0],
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
        Goal::SMALLEST => u32::MAX,
        _ => options.max_depth.unwrap_or(metrics.depth),
    };
    let mut mapped = mapping.unwrap_or_else(|| backend.map(&built.logic, max_depth));
    if options.stages > 0 {
        let pin = |cell: &Cell, _| Pin {
            delay: u32::from(cell.kind.form != Form::Gate(GateOp::Not)),
            is_glued: false,
        };
        let (stages, control) = (options.stages, options.control);
        mapped = Pipeline { stages, control }.build(&mapped, &pin, &Generic::Gates);
    }
    Ok(Design::of(&request.formula, options, built, mapped))
}

/// How the sums of a plan become gates.
#[derive(Clone, Copy, PartialEq)]
enum GateStyle {
    Pairs,
    Adders,
    Timed(Timed),
    /// As for the fewest gates, and then annealed within this depth.
    Annealed(u32),
}

struct GateBackend {
    basis: Basis,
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
        if !is_enough {
            return self.shallow(search, max_depth, &smallest);
        }
        let is_stored = matches!(smallest.plan.top(), Some((_, Construction::Stored(x))) if x.gates() as f64 == size(&smallest));
        if self.may_anneal && search.method == Method::Auto && !is_stored {
            search.run([(
                smallest.plan,
                GateStyle::Annealed(max_depth.unwrap_or(u32::MAX)),
            )])?;
        }
        Ok(())
    }

    fn build(&self, plan: &Plan, style: &GateStyle) -> Result<Trial<Self::Mapping>> {
        let mut style = *style;
        let reducer: &mut dyn Reducer = match (&mut style, self.basis) {
            (GateStyle::Timed(timed), _) => timed,
            (GateStyle::Adders, _) | (GateStyle::Annealed(_), Basis::And) => &mut Adders,
            (GateStyle::Pairs | GateStyle::Annealed(_), _) => &mut Pairs,
        };
        let built = match self.basis {
            Basis::AndXor => plan.build(reducer),
            Basis::And => plan.build(&mut InAnds(reducer)),
        };
        let aig = (self.basis == Basis::And).then(|| Aig::of(&built.logic));
        let logic = aig.as_ref().map_or(&built.logic, |aig| &aig.logic);
        let depth = logic.output_bits().map(|bit| logic.arrival(bit)).max();
        let (mut gates, mut depth, mut mapping) = (logic.gate_count(), depth.unwrap_or(0), None);
        if let GateStyle::Annealed(max_depth) = style {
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
    /// The gates of a design that has won, with few inverters as far as `max_depth` allows.
    fn map(&self, logic: &Logic, max_depth: u32) -> Mapped {
        if self.basis == Basis::And {
            return Aig::of(logic).map();
        }
        let mapped = gates::map(logic, Keep::Inverters);
        match max_depth == u32::MAX || Stats::count(&mapped.netlist, logic, 0).depth <= max_depth {
            true => mapped,
            false => gates::map(logic, Keep::Depth),
        }
    }

    /// The style with the fewest gates. An MDFA block is nearly all XORs, so it costs more AND
    /// nodes than it saves.
    fn cheapest_style(&self, method: Method) -> GateStyle {
        match (method, self.basis) {
            (Method::Standard, _) => GateStyle::Pairs,
            (Method::Dadda, _) | (_, Basis::And) => GateStyle::Adders,
            (_, Basis::AndXor) => GateStyle::Pairs,
        }
    }

    fn fastest(&self) -> Timed {
        match self.basis {
            Basis::AndXor => Timed::fastest(Delays::GATE_LEVELS),
            Basis::And => Timed {
                or_propagate: true,
                ..Timed::fastest(Delays::AND_LEVELS)
            },
        }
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

fn size(outcome: &Outcome<GateStyle>) -> f64 {
    outcome.metrics.size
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

impl GateBackend {
    /// The trials within `max_depth`, or without one at the least depth.
    fn shallow(
        &self,
        search: &mut Search<Self>,
        max_depth: Option<u32>,
        smallest: &Outcome<GateStyle>,
    ) -> Result<()> {
        let mut prices = Vec::new();
        let kinds: &[Rows] = match self.basis {
            Basis::AndXor => &[Rows::Odd, Rows::OddAdded, Rows::Booth, Rows::And],
            Basis::And => &[Rows::Recoded, Rows::Booth, Rows::And],
        };
        for &rows in kinds {
            prices.extend([0, 1, 2, u32::MAX].map(|levels| self.costs().only(rows, levels)));
        }
        let plans = search.families(&prices, 2);
        let with_style = |style| plans.iter().map(move |plan| (plan.clone(), style));
        let floors = search.run(with_style(self.cheapest_style(Method::Auto)))?;
        let fastest = search.run(with_style(GateStyle::Timed(self.fastest())))?;
        let depths = fastest
            .iter()
            .chain([smallest])
            .map(|outcome| outcome.metrics.depth);
        let limit = max_depth.or(depths.min()).unwrap_or(0);

        let mut families: Vec<_> = floors.iter().map(size).zip(&fastest).collect();
        families.retain(|(_, family)| family.metrics.depth <= limit);
        families.sort_by(|x, y| x.0.total_cmp(&y.0));
        families.dedup_by_key(|(floor, family)| (*floor, family.metrics, family.plan.top()));
        let mut fewest = f64::INFINITY;
        for (floor, family) in families {
            if floor < fewest {
                fewest = fewest.min(self.relax(search, family, limit)?);
            }
        }
        Ok(())
    }

    /// Spends the levels that the `fastest` design of a family has to spare on cheaper blocks. Returns
    /// the fewest gates within `limit`.
    fn relax(
        &self,
        search: &mut Search<Self>,
        fastest: &Outcome<GateStyle>,
        limit: u32,
    ) -> Result<f64> {
        let [fewest, most] = PARAMS.timings;
        let timings = match self.cheapest_style(search.method) {
            GateStyle::Adders => 0,
            _ => (PARAMS.timing_budget / size(fastest)).clamp(fewest, most) as u32,
        };
        let times = (1..=timings)
            .rev()
            .map(|i| (u64::from(limit) * u64::from(i)).div_ceil(timings.into()));
        let mut times: Vec<_> = times.map(|time| time as u32).chain([0]).collect();
        times.dedup();
        let spare = limit - fastest.metrics.depth;
        // Each slack of the inner sums, and how many of its trials have been within the limit.
        let mut slacks = [None, Some(spare), Some(spare / 2), Some(spare / 4), Some(0)]
            .map(|slack| (slack, 0))
            .to_vec();
        let mut gates = size(fastest);
        for mdfa_before in times {
            let recipe = |&(inner_slack, _): &_| {
                let timed = Timed {
                    result_by: limit,
                    inner_slack,
                    mdfa_before,
                    ..self.fastest()
                };
                (fastest.plan.clone(), GateStyle::Timed(timed))
            };
            let outcomes = search.run(slacks.iter().map(recipe))?;
            for (outcome, (_, fitting)) in outcomes.iter().zip(&mut slacks) {
                if outcome.metrics.depth <= limit {
                    (gates, *fitting) = (gates.min(size(outcome)), *fitting + 1);
                }
            }
            slacks.retain(|&(_, fitting)| fitting <= timings / 2);
        }
        Ok(gates)
    }
}
