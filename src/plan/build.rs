//! A plan: a dataflow, and a construction for each of its products. And how it is carried out.

use std::fmt;
use std::sync::Arc;

use super::construction::Construction;
use super::explain::Part;
use super::fpga_tiling::DspBudget;
use super::options::Method;
use super::planner::cheapest::{Planner, Priced, levels_below};
use super::planner::price;
use crate::arithmetic::Costs;
use crate::arithmetic::{
    Builder, Dataflow, DotDiagram, DspShape, Heap, InRows, Problem, Product, Purpose, Reducer,
    Trace, Word, assemble, batches, dataflows,
};
use crate::netlist::Logic;
use crate::spec::{Formula, Rounding};

/// A design's logic, before it is mapped to a target.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub logic: Logic,
    pub trace: Trace,
    /// The products of the dataflow.
    pub plan: Vec<Part>,
    /// The heap of each result.
    pub heaps: Vec<DotDiagram>,
}

type Choices = Vec<(Problem, Construction)>;

/// What to build, but for how its sums are added up.
#[derive(Clone)]
pub(super) struct Plan {
    formula: Arc<Formula>,
    dataflow: Arc<Dataflow>,
    /// Chooses for every problem that is not listed here.
    planner: Arc<Planner>,
    /// For the products of the dataflow, the dearest first.
    tops: Choices,
    /// For products anywhere below those.
    parts: Choices,
    /// The multiplier blocks of the products. One that has some follows this, and no list above.
    dsps: DspBudget,
    /// Its size by the planner's prices.
    pub estimate: f64,
}

impl PartialEq for Plan {
    fn eq(&self, other: &Self) -> bool {
        (Arc::ptr_eq(&self.planner, &other.planner) || self.is_flat())
            && Arc::ptr_eq(&self.dataflow, &other.dataflow)
            && (&self.tops, &self.parts, &self.dsps) == (&other.tops, &other.parts, &other.dsps)
    }
}

impl fmt::Debug for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} inner sums", self.dataflow.inner.len())?;
        let mut choices = self.tops.iter().chain(&self.parts);
        choices.try_for_each(|(problem, construction)| write!(f, "; {problem}: {construction}"))
    }
}

impl Plan {
    /// One plan for each way that `method` allows for the dearest product, the cheapest first.
    pub fn all(
        formula: &Arc<Formula>,
        dataflow: &Arc<Dataflow>,
        planner: &Arc<Planner>,
        method: Method,
    ) -> Vec<Self> {
        let problems = batches(Problem::all_in(dataflow).into_iter().map(|p| (p, ())));
        let ranked = |(problem, uses): (Problem, Vec<()>)| {
            let mut ways = planner.ranked(problem, method);
            for way in &mut ways {
                way.estimate *= uses.len() as f64 * share_built(formula, problem, way.construction);
            }
            ways.sort_by(|x, y| x.estimate.total_cmp(&y.estimate));
            (problem, ways)
        };
        let mut products: Vec<_> = problems.into_iter().map(ranked).collect();
        products.sort_by(|x, y| y.1[0].estimate.total_cmp(&x.1[0].estimate));
        let others: f64 = products
            .iter()
            .skip(1)
            .map(|(_, ways)| ways[0].estimate)
            .sum();
        let base = Self {
            formula: formula.clone(),
            dataflow: dataflow.clone(),
            planner: planner.clone(),
            tops: products
                .iter()
                .map(|(problem, ways)| (*problem, ways[0].construction))
                .collect(),
            parts: Vec::new(),
            dsps: DspBudget::default(),
            estimate: others + price::of_additions(&planner.costs, dataflow),
        };
        let plan = |way: &Priced| Self {
            estimate: base.estimate + way.estimate,
            ..base.with_top(way.construction)
        };
        match products.first() {
            Some((_, ways)) => ways.iter().map(plan).collect(),
            None => vec![base],
        }
    }

    /// A plan for a small design that a target builds to measure its own prices.
    pub fn probe(formula: impl Into<Formula>, costs: &Costs, top: Construction) -> Self {
        let formula = Arc::new(formula.into());
        let dataflow = Arc::new(dataflows(&formula).swap_remove(0));
        let planner = Arc::new(Planner::new(costs.clone(), Method::Auto));
        Self::all(&formula, &dataflow, &planner, Method::Auto)[0].with_top(top)
    }

    pub fn costs(&self) -> &Costs {
        &self.planner.costs
    }

    /// Its estimate in bits of a heap, or about full adders, which compares across targets.
    pub fn heap_bits(&self) -> f64 {
        self.estimate / self.costs().heap_bit
    }

    /// The dearest product and its construction. A sum of words has none.
    pub fn top(&self) -> Option<(Problem, Construction)> {
        self.tops.first().copied()
    }

    /// The same plan and estimate with another construction for the dearest product.
    pub fn with_top(&self, construction: Construction) -> Self {
        let mut plan = self.clone();
        plan.tops
            .iter_mut()
            .take(1)
            .for_each(|top| top.1 = construction);
        plan
    }

    /// The same plan and estimate with `construction` wherever `problem` is not the dearest product.
    pub fn with_part(&self, problem: Problem, construction: Construction) -> Self {
        let mut plan = self.clone();
        for top in plan.tops.iter_mut().skip(1).filter(|top| top.0 == problem) {
            top.1 = construction;
        }
        plan.parts.retain(|part| part.0 != problem);
        plan.parts.push((problem, construction));
        plan
    }

    /// This plan with each number of such blocks, up to the most, that lowers its estimate.
    pub fn with_dsps(&self, method: Method, blocks: (DspShape, usize)) -> Vec<Self> {
        let problems = Problem::all_in(&self.dataflow);
        let additions = price::of_additions(self.costs(), &self.dataflow);
        let plan = |(dsps, products): (DspBudget, f64)| Self {
            dsps,
            estimate: additions + products,
            ..self.clone()
        };
        DspBudget::all(&self.planner, &problems, method, blocks)
            .into_iter()
            .map(plan)
            .collect()
    }

    /// The problems whose constructions are not open to change under `method`.
    pub fn fixed_problems(&self, method: Method) -> Vec<Problem> {
        let count = if method == Method::Auto {
            1
        } else {
            self.tops.len()
        };
        self.tops.iter().take(count).map(|top| top.0).collect()
    }

    /// The ways to solve one of its problems, the cheapest first.
    pub fn alternatives(&self, problem: Problem) -> Vec<Priced> {
        self.planner.ranked(problem, Method::Auto)
    }

    /// Whether other prices have led to what looks like the same plan.
    pub fn resembles(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.dataflow, &other.dataflow)
            && self.tops == other.tops
            && (self.estimate == other.estimate || self.is_flat())
    }

    /// Whether it leaves no part for the planner to choose.
    fn is_flat(&self) -> bool {
        self.tops
            .iter()
            .all(|top| matches!(top.1, Construction::Rows(_) | Construction::Stored(_)))
    }

    /// Whether its rows are likely to have the odd digits, with `3a` from the ripple.
    fn has_odd_rows(&self) -> bool {
        self.tops.iter().any(|top| match top.1 {
            Construction::Rows(InRows { rows, .. }) => rows.ripples(),
            Construction::Karatsuba(_) | Construction::Stored(_) => false,
            _ => self.costs().rows.iter().any(|rows| rows.ripples()),
        })
    }

    pub fn build(&self, reducer: &mut dyn Reducer) -> Built {
        let (mut builder, mut plan) = (Builder::new(reducer), Vec::new());
        if self.has_odd_rows() {
            builder.factors = Purpose::Factor;
        }
        builder.words_first = self.dsps != DspBudget::default();
        let (levels, mut dsps) = (self.costs().levels, self.dsps.clone());
        let multiply = &mut |builder: &mut Builder, heap: &mut Heap, products: &[Product]| {
            plan.extend(self.multiply(builder, heap, products, &self.tops, levels, &mut dsps));
        };
        let heaps = assemble(&mut builder, &self.formula, &self.dataflow, multiply);
        let Builder { logic, trace, .. } = builder;
        Built {
            logic,
            trace,
            plan,
            heaps,
        }
    }

    /// Adds `products` to the heap in batches of like ones.
    pub fn multiply(
        &self,
        builder: &mut Builder,
        heap: &mut Heap,
        products: &[Product],
        choices: &Choices,
        levels: u32,
        dsps: &mut DspBudget,
    ) -> Vec<Part> {
        let mut trimmed = Vec::new();
        for product in products
            .iter()
            .filter(|product| heap.room(product.weight) > 0)
        {
            let room = heap.room(product.weight);
            let a = builder.trim(product.a, room);
            trimmed.push((a, product.b.map(|b| builder.trim(b, room)), product.weight));
        }
        let keyed = trimmed.iter().map(|(a, b, weight)| {
            let (b, weight) = (b.as_deref(), *weight);
            let problem = Problem::new(a.shape(), b.map(Word::shape), heap.room(weight));
            ((problem, weight.shift), Product { a, b, weight })
        });
        let batches = batches(keyed);
        let finish = self.formula.finish();
        let omitted = if finish.rounding == Rounding::Faithful {
            finish.drop_bits
        } else {
            0
        };
        let build_batch = |((one, shift), batch): ((Problem, usize), Vec<Product>)| {
            let problem = one.times(batch.len());
            let chosen = choices.iter().find(|choice| choice.0 == problem);
            let in_logic =
                || chosen.map_or_else(|| self.planner.best(problem, levels).construction, |c| c.1);
            // Faithful rounding would leave out the whole of a block that lies in the dropped columns.
            let is_dropped = heap.purpose == Purpose::Result
                && omitted > 0
                && shift + problem.room <= omitted + 1;
            let tiled = dsps.spend(problem, levels).filter(|_| !is_dropped);
            let (step, mut dsps) = tiled.unwrap_or_else(|| (in_logic(), DspBudget::default()));
            let (first_node, mut parts) = (builder.logic.len(), Vec::new());
            step.build(builder, heap, &batch, &mut |builder, heap, products| {
                let levels = levels_below(levels, step);
                parts.extend(self.multiply(
                    builder,
                    heap,
                    products,
                    &self.parts,
                    levels,
                    &mut dsps,
                ));
            });
            Part {
                problem,
                step,
                nodes: first_node..builder.logic.len(),
                parts,
            }
        };
        batches.into_iter().map(build_batch).collect()
    }
}

/// How much of a construction's price is spent. Faithful rounding leaves out the low columns of
/// rows, all but the guard columns that the carries of those would reach.
fn share_built(formula: &Formula, problem: Problem, construction: Construction) -> f64 {
    let finish = formula.finish();
    if finish.rounding != Rounding::Faithful || !matches!(construction, Construction::Rows(_)) {
        return 1.0;
    }
    let guard = (problem.count * problem.widths().0).ilog2() as usize;
    price::share_above(problem, finish.drop_bits.saturating_sub(guard))
}
