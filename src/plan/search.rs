//! The one search: it lists plans, prunes them by price, builds them in parallel, and keeps the
//! design that the goal ranks first. The result does not depend on the number of cores.
//!
//! It runs a target's trials for the method and the goal that were asked for, and then for the
//! alternatives: under `auto` every other method, and the other goals. Each design is ranked by the goal
//! that was asked for. So `auto` is never worse than a named method, and a limit is refused only
//! if no alternative meets it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use clap::ValueEnum;

use super::build::{Built, Plan};
use super::construction::Construction;
use super::goal::{Goal, Metrics, Objective, Rank};
use super::options::Method;
use super::parallel;
use super::planner::cheapest::Planner;
use super::request::Request;
use crate::Result;
use crate::arithmetic::Costs;
use crate::arithmetic::Problem;

/// What a target gives the search.
pub(super) trait Backend: Sync + Sized {
    /// How a plan's sums are built, and how the logic is mapped. With the plan, it fixes a design.
    type Style: Clone + PartialEq + Send + Sync;
    /// What it needs to finish a design that has won.
    type Mapping: Send;

    /// Its prices, with every kind of row that it has.
    fn costs(&self) -> Costs;

    fn params(&self) -> SearchParams;

    /// Has the search run the recipes that are worth a trial for its method and goal.
    fn explore(&self, search: &mut Search<Self>) -> Result<()>;

    /// Builds a design and measures it.
    fn build(&self, plan: &Plan, style: &Self::Style) -> Result<Trial<Self::Mapping>>;
}

/// How far a target's prices can be trusted, and how dear its trials are. Sizes are in bits of a
/// heap, of which a 32-bit multiplier has about 1,000.
#[derive(Clone, Copy, Debug)]
pub(super) struct SearchParams {
    /// A plan that is priced at over this many times the cheapest is not built.
    pub margin: f64,
    /// What a plan may cost beyond that, as prices are roughest at the edges of a small design.
    pub slack: f64,
    /// The same margin for the cheapest plan of another method.
    pub rival_margin: f64,
    /// A larger design tries no other methods, as its prices rank them well. If it misses its limit,
    /// only its own method is tried for other goals.
    pub largest_with_rivals: f64,
}

pub(super) struct Trial<M> {
    pub built: Built,
    pub mapping: M,
    pub metrics: Metrics,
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

/// The best trial so far, with its rank and its number, which decides between equals.
type Leader<M> = Option<((bool, Rank, usize), Trial<M>)>;

pub(super) struct Search<'a, B: Backend> {
    /// What [`Backend::explore`] is to work towards.
    pub method: Method,
    pub goal: Goal,
    /// What picks the winner. It differs from `goal` while another goal has its turn.
    pub asked: Goal,
    backend: &'a B,
    request: &'a Request<'a>,
    planners: Vec<Arc<Planner>>,
    outcomes: Vec<Outcome<B::Style>>,
    leader: Mutex<Leader<B::Mapping>>,
}

/// The best design that `backend` can build for the request.
pub(super) fn best<B: Backend>(backend: &B, request: &Request) -> Result<Trial<B::Mapping>> {
    let (method, asked) = (request.method(), Goal::of(request.options));
    let mut search = Search {
        method,
        goal: asked,
        asked,
        backend,
        request,
        planners: Vec::new(),
        outcomes: Vec::new(),
        leader: Mutex::new(None),
    };
    let params = backend.params();
    let least = search.plans(&backend.costs())[0].heap_bits();
    let is_small = least <= params.largest_with_rivals;
    backend.explore(&mut search)?;
    for (other, goal) in alternatives(request, method, asked) {
        (search.method, search.goal) = (other, goal);
        let is_close = |search: &mut Search<B>| {
            search.plans(&backend.costs())[0].heap_bits()
                <= params.rival_margin * least + params.slack
        };
        let is_needed = !search.is_met() && (is_small || other == method);
        if is_needed || is_small && is_close(&mut search) {
            backend.explore(&mut search)?;
        }
    }
    match search
        .leader
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
    {
        Some(((false, ..), trial)) => asked.refusal(&trial.metrics).map_or(Ok(trial), Err),
        _ => Err(request.too_large("over", request.most_gates as f64)),
    }
}

/// The other methods and goals that a user could have asked for.
fn alternatives(request: &Request, method: Method, asked: Goal) -> Vec<(Method, Goal)> {
    let mut methods = vec![method];
    if method == Method::Auto {
        let applies = |other: &Method| request.formula.has_product() || other.only_sums();
        let fits = |other: &Method| *other != method && request.lacking_width(*other).is_none();
        methods.extend(
            Method::value_variants()
                .iter()
                .copied()
                .filter(applies)
                .filter(fits),
        );
    }
    let mut goals = vec![asked];
    if asked != Goal::SMALLEST {
        goals.push(Goal::SMALLEST);
    }
    if request.options.liberty.is_some()
        && (asked.limit.is_some() || asked.objective == Objective::Delay)
    {
        goals.push(Goal::least(Objective::SizeTimesDelay));
    }
    if asked.limit.is_some() {
        goals.push(Goal::least(Objective::Delay));
    }
    let with_methods = |goal| methods.iter().map(move |&method| (method, goal));
    goals.into_iter().flat_map(with_methods).skip(1).collect()
}

impl<B: Backend> Search<'_, B> {
    /// The plans that are priced close to the cheapest under any of these prices, at least one, the
    /// cheapest first.
    pub fn cheapest(&mut self, prices: &[Costs]) -> Vec<Plan> {
        let plans = prices.iter().flat_map(|costs| self.plans(costs));
        let mut plans = distinct(plans.collect());
        let least = plans[0].estimate;
        plans.retain(|plan| self.is_close(plan.estimate, least, plan.costs()));
        plans
    }

    /// The `count` cheapest plans of each dataflow under each of these prices, whatever they cost:
    /// what a goal for speed chooses from. There is at least one, and the cheapest is first.
    pub fn families(&mut self, prices: &[Costs], count: usize) -> Vec<Plan> {
        let mut plans = Vec::new();
        for costs in prices {
            for dataflow in &self.request.dataflows {
                let planner = self.planner(costs);
                let all = Plan::all(&self.request.formula, dataflow, &planner, self.method);
                plans.extend(all.into_iter().take(count));
            }
        }
        let mut plans = distinct(plans);
        let most = self.request.most_gates as f64 / Costs::gates().heap_bit;
        let affordable = plans.iter().filter(|plan| plan.heap_bits() <= most).count();
        plans.truncate(affordable.max(1));
        plans
    }

    /// Whether a plan or a part of this estimate is worth a trial beside one of the `least`.
    pub fn is_close(&self, estimate: f64, least: f64, costs: &Costs) -> bool {
        let SearchParams { margin, slack, .. } = self.backend.params();
        estimate <= margin * least.max(0.0) + slack * costs.heap_bit
    }

    /// Builds each recipe that is new, and returns an outcome for every one, in their order.
    pub fn run(
        &mut self,
        recipes: impl IntoIterator<Item = (Plan, B::Style)>,
    ) -> Result<Vec<Outcome<B::Style>>> {
        let (known, mut new) = (self.outcomes.len(), Vec::<(usize, Plan, B::Style)>::new());
        let mut numbers = Vec::new();
        for (plan, style) in recipes {
            let old = self.outcomes.iter().map(|old| (&old.plan, &old.style));
            let mut all = old.chain(new.iter().map(|(_, plan, style)| (plan, style)));
            let number = all.position(|other| other == (&plan, &style));
            numbers.push(number.unwrap_or(known + new.len()));
            new.extend(number.is_none().then_some((known + new.len(), plan, style)));
        }
        let done = AtomicUsize::new(known);
        let outcomes = parallel::map(&new, |(number, plan, style)| {
            let outcome = self.try_one(*number, plan, style);
            (self.request.on_progress)(1 + done.fetch_add(1, Ordering::Relaxed));
            outcome
        });
        self.outcomes
            .extend(outcomes.into_iter().collect::<Result<Vec<_>>>()?);
        Ok(numbers
            .into_iter()
            .map(|number| self.outcomes[number].clone())
            .collect())
    }

    /// The figures of the best design so far.
    pub fn best_metrics(&self) -> Option<Metrics> {
        let leader = self.leader.lock().unwrap_or_else(PoisonError::into_inner);
        leader.as_ref().map(|(_, trial)| trial.metrics)
    }

    /// Whether some design so far is within the limit that was asked for.
    pub fn is_met(&self) -> bool {
        self.best_metrics()
            .is_some_and(|metrics| self.asked.is_met(&metrics))
    }

    fn try_one(&self, number: usize, plan: &Plan, style: &B::Style) -> Result<Outcome<B::Style>> {
        let trial = self.backend.build(plan, style)?;
        let (logic, most) = (&trial.built.logic, self.request.most_gates);
        let is_too_large = logic.len() > most && logic.gate_count() > most;
        let outcome = Outcome {
            plan: plan.clone(),
            style: style.clone(),
            metrics: trial.metrics,
            parts: super::explain::level_by_level(&trial.built.plan),
        };
        let standing = (is_too_large, self.asked.rank(&trial.metrics), number);
        let mut leader = self.leader.lock().unwrap_or_else(PoisonError::into_inner);
        if leader.as_ref().is_none_or(|(best, _)| standing < *best) {
            *leader = Some((standing, trial));
        }
        Ok(outcome)
    }

    fn plans(&mut self, costs: &Costs) -> Vec<Plan> {
        let (planner, request) = (self.planner(costs), self.request);
        let all = |dataflow| Plan::all(&request.formula, dataflow, &planner, self.method);
        distinct(request.dataflows.iter().flat_map(all).collect())
    }

    fn planner(&mut self, costs: &Costs) -> Arc<Planner> {
        let known = self
            .planners
            .iter()
            .find(|planner| planner.serves(costs, self.method));
        known.cloned().unwrap_or_else(|| {
            let planner = Arc::new(Planner::new(costs.clone(), self.method));
            self.planners.push(planner.clone());
            planner
        })
    }
}

/// The plans without repeats, the cheapest first.
fn distinct(mut plans: Vec<Plan>) -> Vec<Plan> {
    plans.sort_by(|x, y| x.estimate.total_cmp(&y.estimate));
    let mut kept: Vec<Plan> = Vec::new();
    for plan in plans {
        if !kept.iter().any(|old| old.resembles(&plan)) {
            kept.push(plan);
        }
    }
    kept
}
