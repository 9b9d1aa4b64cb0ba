//! The one search: it lists plans, prunes them by price, builds them in parallel, and keeps the
//! design that the goal ranks first. The result does not depend on the number of cores.
//!
//! It runs a target's trials for the method and the goal that were asked for, and then for the
//! alternatives: under `auto` every other method, and the other goals. Each design is ranked by the goal
//! that was asked for. So `auto` is never worse than a named method, and a limit is refused only
//! if no alternative meets it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;
use itertools::{Itertools, iproduct};

use super::construction::Construction;
use super::design::Design;
use super::explain::level_by_level;
use super::goal::{Goal, Metrics, Objective, Rank};
use super::options::Method;
use super::parallel::{self, lock};
use super::planner::build::Derivation;
use super::planner::plan::Plan;
use super::planner::price::cheapest_first;
use super::request::Request;
use crate::Result;
use crate::arithmetic::{Costs, Dataflow, Problem, Rows};

/// What a target gives the search.
pub(super) trait Backend: Sync + Sized {
    /// How a plan's sums are built, and how the logic is mapped. With the plan, it fixes a design.
    type Style: Copy + PartialEq + Send + Sync;
    /// What it needs to finish a design that has won.
    type Mapping: Send;
    const PARAMS: SearchParams;

    /// Its prices, with every kind of row that it has.
    fn costs(&self) -> Costs;

    /// Has the search run the recipes that are worth a trial for its method and goal.
    fn explore(&self, search: &mut Search<Self>) -> Result<()>;

    /// A trial that is to win although the goal ranks another first.
    fn reconsider(&self, _: &mut Search<Self>) -> Result<Option<Outcome<Self::Style>>> {
        Ok(None)
    }

    /// Builds a design and measures it.
    fn build(&self, plan: &Plan, style: Self::Style) -> Result<Trial<Self::Mapping>>;

    /// Pipelines the winner, and sets the figures that only this target knows.
    fn finish(&self, trial: Trial<Self::Mapping>) -> Result<Design>;
}

/// How far a target's prices can be trusted, and how dear its trials are. Sizes are in bits of a
/// heap, of which a 32-bit multiplier has about 1,000.
pub(super) struct SearchParams {
    /// A plan that is priced at over this many times the cheapest is not built.
    pub margin: f64,
    /// What a plan may cost beyond that, as prices are roughest at the edges of a small design.
    pub slack: f64,
    /// The same margin for the cheapest plan of another method.
    pub method_margin: f64,
    /// A larger design tries no other methods, as its prices rank them well. If it misses its limit,
    /// only its own method is tried for other goals.
    pub largest_with_alternatives: f64,
}

/// The sizes of [`SearchParams`] are for a formula with about this many dataflows.
const USUAL_DATAFLOWS: usize = 2;

/// A design that has been built and measured.
pub(super) struct Trial<M> {
    pub derivation: Derivation,
    pub mapping: M,
    pub metrics: Metrics,
}

impl<M> Trial<M> {
    pub fn new(derivation: Derivation, mapping: M, metrics: Metrics) -> Self {
        Self {
            derivation,
            mapping,
            metrics,
        }
    }
}

/// What is remembered of a trial.
#[derive(Clone)]
pub(super) struct Outcome<S> {
    pub plan: Plan,
    pub style: S,
    pub metrics: Metrics,
    /// Each problem in the design with its construction, level by level.
    pub parts: Vec<(Problem, Construction)>,
}

/// Whether a trial has too many gates, its rank, and its number, which decides between equals.
type Standing = (bool, Rank, usize);

pub(super) struct Search<'a, B: Backend> {
    /// What [`Backend::explore`] is to work towards. The request's own goal picks the winner.
    pub method: Method,
    pub goal: Goal,
    pub backend: &'a B,
    pub request: &'a Request<'a>,
    /// The heap bits of the cheapest plan.
    least: f64,
    /// The trials so far, by their numbers.
    recipes: Vec<(Plan, B::Style)>,
    outcomes: Vec<Outcome<B::Style>>,
    leader: Mutex<Option<(Standing, Trial<B::Mapping>)>>,
}

/// The best design that `backend` can build for the request.
pub(super) fn design(backend: &impl Backend, request: &Request) -> Result<Design> {
    let mut design = backend.finish(best(backend, request)?)?;
    design.notes.splice(..0, request.fallback_note());
    Ok(design)
}

pub(super) fn best<B: Backend>(backend: &B, request: &Request) -> Result<Trial<B::Mapping>> {
    let size_by = |method| request.planner.plans(&[backend.costs()], method, 1)[0].heap_bits();
    let (asked, least) = (request.method(), size_by(request.method()));
    let mut search = Search {
        least,
        method: asked,
        goal: request.goal,
        backend,
        request,
        recipes: Vec::new(),
        outcomes: Vec::new(),
        leader: Mutex::new(None),
    };
    let is_small = !search.is_large();
    let close = B::PARAMS.method_margin * least + B::PARAMS.slack;
    backend.explore(&mut search)?;
    for (goal, method) in iproduct!(goals(request), methods(request)).skip(1) {
        (search.method, search.goal) = (method, goal);
        let is_needed = !search.is_met() && (is_small || method == asked);
        if is_needed || is_small && size_by(method) <= close {
            backend.explore(&mut search)?;
        }
    }
    let preferred = backend.reconsider(&mut search)?;
    match lock(&search.leader).take() {
        Some(((false, ..), trial)) => match preferred {
            Some(other) => backend.build(&other.plan, other.style),
            None => request.goal.refusal(&trial.metrics).map_or(Ok(trial), Err),
        },
        _ => Err(request.too_large("over", request.most_gates as f64)),
    }
}

/// The method that was asked for. `auto` is followed by every other that applies.
fn methods(request: &Request) -> Vec<Method> {
    let has_product = request.planner.formula.has_product();
    let applies =
        |&x: &Method| (has_product || x.only_sums()) && request.lacking_width(x).is_none();
    match request.method() {
        Method::Auto => Method::value_variants()
            .iter()
            .copied()
            .filter(applies)
            .collect(),
        method => vec![method],
    }
}

/// The goal that was asked for, and then those whose designs may serve it too.
fn goals(request: &Request) -> Vec<Goal> {
    let (asked, is_limited) = (request.goal, request.goal.limit.is_some());
    let is_timed = is_limited || asked.objective == Objective::Delay;
    let balanced = Goal::least(Objective::SizeTimesDelay);
    let mut goals = vec![asked];
    goals.extend((asked != Goal::SMALLEST).then_some(Goal::SMALLEST));
    goals.extend((is_timed && request.technology.is_cells()).then_some(balanced));
    goals.extend(is_limited.then_some(Goal::least(Objective::Delay)));
    goals
}

impl<B: Backend> Search<'_, B> {
    /// The target's prices for each of these kinds of row alone, under each limit on nested steps.
    pub fn prices(&self, rows: &[Rows], levels: &[u32]) -> Vec<Costs> {
        let costs = self.backend.costs();
        let only = |(&rows, &levels)| costs.only(rows, levels);
        iproduct!(rows, levels).map(only).collect()
    }

    /// The plans that are priced close to the cheapest under any of these prices, at least one, the
    /// cheapest first.
    pub fn cheapest(&self, prices: &[Costs]) -> Vec<Plan> {
        let mut plans = self.request.planner.plans(prices, self.method, usize::MAX);
        let least = plans[0].estimate;
        plans.retain(|plan| self.is_close(plan.estimate, least));
        plans
    }

    /// The `count` cheapest plans of each dataflow under each of these prices, whatever they cost:
    /// what a goal for speed chooses from. There is at least one, and the cheapest is first.
    pub fn families(&self, prices: &[Costs], count: usize) -> Vec<Plan> {
        let mut plans = self.request.planner.plans(prices, self.method, count);
        let most = self.request.most_gates as f64 / Costs::gates().heap_bit;
        let affordable = plans.iter().filter(|plan| plan.heap_bits() <= most).count();
        plans.truncate(affordable.max(1));
        plans
    }

    /// Whether the design is too large to try every alternative.
    pub fn is_large(&self) -> bool {
        let planner = &self.request.planner;
        // A sum of constant multiples has many dataflows, and each alternative builds them all.
        let is_linear = |x: &&Dataflow| x.dividers.is_empty() && !planner.formula.has_product();
        let breadth = planner.dataflows.iter().filter(is_linear).count() / USUAL_DATAFLOWS;
        // One module of many has no time for the tilings of every method.
        self.least * breadth.max(1) as f64 > B::PARAMS.largest_with_alternatives
            || self.request.is_in_context && self.request.has_blocks()
    }

    /// Whether a plan or a part of this estimate is worth a trial beside one of the `least`.
    pub fn is_close(&self, estimate: f64, least: f64) -> bool {
        let slack = B::PARAMS.slack * self.backend.costs().heap_bit;
        estimate <= B::PARAMS.margin * least.max(0.0) + slack
    }

    /// Builds each recipe that is new, and returns an outcome for every one, in their order.
    pub fn run(
        &mut self,
        recipes: impl IntoIterator<Item = (Plan, B::Style)>,
    ) -> Result<Vec<Outcome<B::Style>>> {
        let numbers = recipes.into_iter().map(|x| self.number(x)).collect_vec();
        let new = Vec::from_iter(self.outcomes.len()..self.recipes.len());
        let done = AtomicUsize::new(self.outcomes.len());
        for outcome in parallel::map(&new, |&number| self.try_recipe(number, &done)) {
            self.outcomes.push(outcome?);
        }
        Ok(numbers.iter().map(|&x| self.outcomes[x].clone()).collect())
    }

    pub fn run_one(&mut self, plan: &Plan, style: B::Style) -> Result<Outcome<B::Style>> {
        Ok(self.run([(plan.clone(), style)])?.swap_remove(0))
    }

    /// Runs the recipes, and returns the `count` outcomes of the least `score`, the best first.
    pub fn shortlist(
        &mut self,
        recipes: impl IntoIterator<Item = (Plan, B::Style)>,
        count: usize,
        score: impl Fn(&Metrics) -> f64,
    ) -> Result<Vec<Outcome<B::Style>>> {
        let outcomes = cheapest_first(self.run(recipes)?, |outcome| score(&outcome.metrics));
        Ok(outcomes.into_iter().take(count).collect())
    }

    pub fn outcomes(&self) -> &[Outcome<B::Style>] {
        &self.outcomes
    }

    /// The figures of the best design so far.
    pub fn best_metrics(&self) -> Option<Metrics> {
        lock(&self.leader).as_ref().map(|(_, trial)| trial.metrics)
    }

    /// Whether some design so far is within the limit that was asked for.
    pub fn is_met(&self) -> bool {
        let best = self.best_metrics();
        best.is_some_and(|metrics| self.request.goal.is_met(&metrics))
    }

    /// The number of a recipe, which is the next one unless it repeats an earlier recipe.
    fn number(&mut self, (plan, style): (Plan, B::Style)) -> usize {
        let is_same = |old: &(Plan, _)| old.1 == style && old.0.builds_the_same(&plan);
        self.recipes.iter().position(is_same).unwrap_or_else(|| {
            self.recipes.push((plan, style));
            self.recipes.len() - 1
        })
    }

    fn try_recipe(&self, number: usize, done: &AtomicUsize) -> Result<Outcome<B::Style>> {
        let (plan, style) = self.recipes[number].clone();
        let trial = self.backend.build(&plan, style)?;
        (self.request.on_progress)(1 + done.fetch_add(1, Ordering::Relaxed));
        let (logic, most) = (&trial.derivation.logic, self.request.most_gates);
        let is_too_large = logic.len() > most && logic.gate_count() > most;
        let (metrics, parts) = (trial.metrics, level_by_level(&trial.derivation.plan));
        let standing = (is_too_large, self.request.goal.rank(&metrics), number);
        let mut leader = lock(&self.leader);
        if leader.as_ref().is_none_or(|(best, _)| standing < *best) {
            *leader = Some((standing, trial));
        }
        Ok(Outcome {
            plan,
            style,
            metrics,
            parts,
        })
    }
}
