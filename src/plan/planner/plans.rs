//! Lists the plans for a formula.

use std::sync::{Mutex, MutexGuard};

use itertools::iproduct;
use rustc_hash::FxHashMap;

use super::cheapest::{PriceTable, Priced};
use super::plan::Plan;
use super::price::{self, cheapest_first};
use super::tiling::{DspBudget, Tiler};
use crate::arithmetic::{Costs, Dataflow, DspShape, Problem, batches, dataflows, in_pairs};
use crate::plan::construction::Construction;
use crate::plan::options::Method;
use crate::plan::parallel::lock;
use crate::spec::Formula;

/// What the plans for one formula refer to. Threads share it, and what it answers does not depend
/// on who asked first.
pub(in crate::plan) struct Planner {
    pub formula: Formula,
    pub dataflows: Vec<Dataflow>,
    /// One for each set of prices that it has been given.
    tables: Mutex<Vec<PriceTable>>,
    /// For some of those, by their indices, the prices with multiplier blocks.
    pub(super) tilers: Mutex<FxHashMap<usize, Tiler>>,
}

impl Planner {
    pub fn new(formula: Formula) -> Self {
        Self {
            dataflows: dataflows(&formula),
            formula,
            tables: Mutex::default(),
            tilers: Mutex::default(),
        }
    }

    /// Adds a tree of adders for each dataflow without products whose sums have at most so many `addends`.
    pub fn add_adder_trees(&mut self, addends: usize) {
        let is_linear = |x: &&Dataflow| {
            x.dividers.is_empty() && !self.formula.has_product() && x.most_addends() <= addends
        };
        for tree in Vec::from_iter(
            self.dataflows
                .iter()
                .filter(is_linear)
                .map(|x| in_pairs(&self.formula, x)),
        ) {
            if !self.dataflows.contains(&tree) {
                self.dataflows.push(tree);
            }
        }
    }

    /// Whether a plan is nothing but several sums of at most two words.
    pub fn is_adder_tree(&self, plan: &Plan) -> bool {
        let dataflow = &self.dataflows[plan.dataflow];
        plan.tops.is_empty()
            && dataflow.inner.len() > 1
            && dataflow.dividers.is_empty()
            && self.most_addends(plan) <= 2
    }

    pub fn most_addends(&self, plan: &Plan) -> usize {
        self.dataflows[plan.dataflow].most_addends()
    }

    /// The `count` cheapest plans of each dataflow under each of these prices, without repeats, the
    /// cheapest first.
    pub fn plans(&self, prices: &[Costs], method: Method, count: usize) -> Vec<Plan> {
        let (mut all, mut kept) = (Vec::new(), Vec::<Plan>::new());
        for (costs, dataflow) in iproduct!(prices, 0..self.dataflows.len()) {
            let plans = self.plans_of(dataflow, costs, method);
            all.extend(plans.into_iter().take(count));
        }
        for plan in cheapest_first(all, |plan| plan.estimate) {
            if !kept.iter().any(|old| old.resembles(&plan)) {
                kept.push(plan);
            }
        }
        kept
    }

    /// One plan for each way that `method` allows for the dearest product, the cheapest first.
    pub fn plans_of(&self, dataflow: usize, costs: &Costs, method: Method) -> Vec<Plan> {
        let mut tables = self.tables();
        let known = tables.iter().position(|table| table.serves(costs, method));
        let table = known.unwrap_or(tables.len());
        tables.extend(
            known
                .is_none()
                .then(|| PriceTable::new(costs.clone(), method)),
        );

        let (problems, mut products) = (Problem::all_in(&self.dataflows[dataflow]), Vec::new());
        for (problem, uses) in batches(problems.into_iter().map(|problem| (problem, ()))) {
            let mut ways = tables[table].ranked(problem, method);
            for way in &mut ways {
                way.estimate *= uses.len() as f64
                    * match way.construction {
                        Construction::Rows(_) => price::share_of_rows(&self.formula, problem),
                        _ => 1.0,
                    };
            }
            products.push((problem, cheapest_first(ways, |way| way.estimate)));
        }
        let products = cheapest_first(products, |(_, ways)| -ways[0].estimate);
        let others: f64 = products.iter().skip(1).map(|x| x.1[0].estimate).sum();
        let tops = products.iter().map(|x| (x.0, x.1[0].construction));
        let base = Plan {
            dataflow,
            table,
            tops: tops.collect(),
            parts: Vec::new(),
            dsps: DspBudget::default(),
            estimate: others + price::of_additions(costs, &self.dataflows[dataflow]),
            heap_bit: costs.heap_bit,
        };
        let plan = |way: &Priced| Plan {
            estimate: base.estimate + way.estimate,
            ..base.with_top(way.construction)
        };
        match products.first() {
            Some((_, ways)) => ways.iter().map(plan).collect(),
            None => vec![base],
        }
    }

    /// `plan` with each number of such blocks, up to the `most`, that lowers its estimate. A planner
    /// must always be given the same blocks. With `padding`, the factors are tiled as if they had so
    /// many more bits.
    pub fn with_dsps(
        &self,
        plan: &Plan,
        method: Method,
        blocks: (DspShape, usize),
        padding: usize,
    ) -> Vec<Plan> {
        let (dataflow, mut tilers) = (&self.dataflows[plan.dataflow], lock(&self.tilers));
        let new = || Tiler::new(self.tables()[plan.table].clone(), blocks);
        let tiler = tilers.entry(plan.table).or_insert_with(new);
        let additions = price::of_additions(&self.costs(plan), dataflow);
        let budgets = tiler.budgets(&Problem::all_in(dataflow), method, padding);
        let tiled = |(dsps, products): (DspBudget, f64)| Plan {
            dsps,
            estimate: additions + products,
            ..plan.clone()
        };
        budgets.into_iter().map(tiled).collect()
    }

    /// The ways to solve one of a plan's problems, the cheapest first.
    pub fn alternatives(&self, plan: &Plan, problem: Problem) -> Vec<Priced> {
        self.tables()[plan.table].ranked(problem, Method::Auto)
    }

    /// The prices that a plan was made by.
    pub fn costs(&self, plan: &Plan) -> Costs {
        self.tables()[plan.table].costs.clone()
    }

    pub(super) fn tables(&self) -> MutexGuard<'_, Vec<PriceTable>> {
        lock(&self.tables)
    }
}
