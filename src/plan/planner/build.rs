//! Carries out a plan.

use super::cheapest::levels_below;
use super::plan::Plan;
use super::plans::Planner;
use super::tiling::DspBudget;
use crate::arithmetic::{
    Builder, DotDiagram, Heap, InRows, Problem, Product, Purpose, Trace, Word, assemble, batches,
};
use crate::netlist::{Logic, Signal};
use crate::plan::construction::Construction;
use crate::plan::explain::Part;
use crate::plan::parallel::lock;
use crate::spec::Rounding;

/// A design's logic, with what a proof and an explanation of it need.
#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    pub logic: Logic,
    pub trace: Trace,
    /// The products of the dataflow.
    pub plan: Vec<Part>,
    /// The heap of each result.
    pub heaps: Vec<DotDiagram>,
    /// Once it is mapped: for each net, the signal of `logic` that it equals.
    pub origins: Vec<Option<Signal>>,
    /// Once it is mapped: the nodes of `logic` that share the net of an earlier signal.
    pub merged: Vec<(usize, Signal)>,
}

/// What decides the constructions at one depth of a plan.
struct Level<'a> {
    plan: &'a Plan,
    choices: &'a [(Problem, Construction)],
    /// How many more Karatsuba or Toom steps may nest.
    levels: u32,
    dsps: DspBudget,
}

impl Planner {
    pub fn build(&self, plan: &Plan, mut builder: Builder) -> Derivation {
        let (costs, mut parts) = (self.costs(plan), Vec::new());
        // Rows of odd digits take `3a` from a ripple, for which a factor's heap can prepare.
        let has_odd_rows = |(_, top): &(_, Construction)| match *top {
            Construction::Rows(InRows { rows, .. }) => rows.ripples(),
            Construction::Karatsuba(_) | Construction::Stored(_) => false,
            _ => costs.rows.iter().any(|rows| rows.ripples()),
        };
        if plan.tops.iter().any(has_odd_rows) {
            builder.factors = Purpose::Factor;
        }
        builder.words_first = !plan.dsps.is_empty();
        let mut top = Level {
            plan,
            choices: &plan.tops,
            levels: costs.levels,
            dsps: plan.dsps.clone(),
        };
        let multiply = &mut |builder: &mut Builder, heap: &mut Heap, products: &[Product]| {
            parts.extend(self.multiply(builder, heap, products, &mut top));
        };
        let dataflow = &self.dataflows[plan.dataflow];
        Derivation {
            heaps: assemble(&mut builder, &self.formula, dataflow, multiply),
            logic: builder.logic,
            trace: builder.trace,
            plan: parts,
            origins: Vec::new(),
            merged: Vec::new(),
        }
    }

    /// Adds `products` to the heap in batches of like ones.
    fn multiply(
        &self,
        builder: &mut Builder,
        heap: &mut Heap,
        products: &[Product],
        level: &mut Level,
    ) -> Vec<Part> {
        let (mut trimmed, mut built) = (Vec::new(), Vec::new());
        for product in products.iter().filter(|x| heap.room(x.weight) > 0) {
            let room = heap.room(product.weight);
            let a = builder.trim(product.a, room);
            trimmed.push((a, product.b.map(|b| builder.trim(b, room)), product.weight));
        }
        let keyed = trimmed.iter().map(|(a, b, weight)| {
            let (b, weight) = (b.as_deref(), *weight);
            let problem = Problem::new(a.shape(), b.map(Word::shape), heap.room(weight));
            ((problem, weight.shift), Product { a, b, weight })
        });
        let finish = self.formula.finish();
        let omits = finish.rounding == Rounding::Faithful && finish.drop_bits > 0;
        for ((one, shift), batch) in batches(keyed) {
            let problem = one.times(batch.len());
            // Faithful rounding would leave out the whole of a block that lies in the dropped columns.
            let is_low = shift + problem.room <= finish.drop_bits + 1;
            let is_dropped = omits && heap.purpose == Purpose::Result && is_low;
            let (step, mut below) = self.choose(problem, level, !is_dropped);
            let (first_node, mut parts) = (builder.logic.len(), Vec::new());
            step.build(builder, heap, &batch, &mut |builder, heap, products| {
                parts.extend(self.multiply(builder, heap, products, &mut below));
            });
            let nodes = first_node..builder.logic.len();
            built.push(Part {
                problem,
                step,
                nodes,
                parts,
            });
        }
        built
    }

    /// The construction for the next product of a level, and what decides those of its parts.
    fn choose<'a>(
        &self,
        problem: Problem,
        level: &mut Level<'a>,
        may_tile: bool,
    ) -> (Construction, Level<'a>) {
        let (plan, levels) = (level.plan, level.levels);
        let tiled = match lock(&self.tilers).get_mut(&plan.table) {
            Some(tiler) => tiler.spend(&mut level.dsps, problem, levels),
            None => None,
        };
        let (step, dsps) = tiled.filter(|_| may_tile).unwrap_or_else(|| {
            let chosen = level.choices.iter().find(|choice| choice.0 == problem);
            let best = || self.tables()[plan.table].best(problem, levels).construction;
            (chosen.map_or_else(best, |x| x.1), DspBudget::default())
        });
        let (choices, levels) = (&plan.parts, levels_below(levels, step));
        (
            step,
            Level {
                plan,
                choices,
                levels,
                dsps,
            },
        )
    }
}
