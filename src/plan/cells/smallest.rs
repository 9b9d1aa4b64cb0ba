//! The trials for the least area.

use super::backend::{CellBackend, CellSearch};
use super::effort::Effort;
use super::style::{CellStyle, Staging, Sums};
use crate::Result;
use crate::arithmetic::Costs;
use crate::arithmetic::RefinedKaratsuba;
use crate::plan::build::Plan;
use crate::plan::construction::Construction;
use crate::plan::options::Method;
use crate::targets::cells::{AdderOrder, Tradeoff};

struct AreaParams {
    /// The logics that get a quick mapping, and those that then get a careful one.
    logics: Effort,
    finalists: Effort,
    /// Enough passes to rank logics.
    quick_passes: usize,
    /// The passes of a careful mapping. Annealing gains about 1% with each doubling.
    passes: Effort,
    /// This many of the cheapest plans try other places for a Karatsuba step's constant...
    varied_plans: usize,
    /// ...and each about this many, which need no mapping.
    variants: Effort,
    /// MDFA blocks get a trial if their bit costs less than this many full adders.
    mdfa_margin: f64,
}

const PARAMS: AreaParams = AreaParams {
    logics: Effort::new(1, 8, 16),
    finalists: Effort::new(1, 2, 4),
    quick_passes: 6,
    passes: Effort::new(6, 44, 120),
    varied_plans: 3,
    variants: Effort::new(1, 8, 12),
    mdfa_margin: 1.1,
};

impl<'a> CellBackend<'a> {
    pub(super) fn smallest(
        &self,
        search: &mut CellSearch<'_, 'a>,
        staging: Option<Staging>,
    ) -> Result<()> {
        let plans = self.small_plans(search);
        let size = plans[0].heap_bits();
        let mut logics = self.small_logics(search.method, &plans);
        let style = |sums, passes| CellStyle::new(sums, Tradeoff::AREA, passes);
        if logics.len() > PARAMS.finalists.at(size) {
            let quick = |(plan, sums)| (plan, style(sums, PARAMS.quick_passes));
            let mut outcomes = search.run(logics.into_iter().map(quick))?;
            outcomes.sort_by(|x, y| x.metrics.size.total_cmp(&y.metrics.size));
            outcomes.truncate(PARAMS.finalists.at(size));
            logics = outcomes
                .into_iter()
                .map(|x| (x.plan, x.style.sums))
                .collect();
        }
        let careful = |(plan, sums)| (plan, style(sums, PARAMS.passes.at(size)).staged(staging));
        search.run(logics.into_iter().map(careful)).map(drop)
    }

    /// Prices are rough, so plans with one kind of row alone get a trial too.
    pub(super) fn small_plans(&self, search: &mut CellSearch<'_, 'a>) -> Vec<Plan> {
        let all = &self.prices.costs;
        let alone = all
            .rows
            .iter()
            .map(|&rows| all.clone().only(rows, all.levels));
        let prices: Vec<Costs> = [all.clone()].into_iter().chain(alone).collect();
        search.cheapest(&prices)
    }

    /// The sums of least area that a method allows.
    pub(super) fn small_sums(&self, method: Method) -> Sums {
        match method {
            Method::Dadda => Sums::Adders,
            Method::Paper | Method::Standard | Method::Karatsuba => Sums::Pairs,
            _ => Sums::Fewest(self.prices.row_forms[0], AdderOrder::ByGates),
        }
    }

    /// The plans and sums that may be the smallest, the likeliest first.
    fn small_logics(&self, method: Method, plans: &[Plan]) -> Vec<(Plan, Sums)> {
        let (size, sums) = (plans[0].heap_bits(), self.small_sums(method));
        let (count, mut logics) = (PARAMS.logics.at(size), Vec::new());
        let mdfa_bit = self.prices.blocks.mdfa_bit / self.prices.costs.heap_bit;
        for (rank, plan) in plans.iter().enumerate().take(count) {
            let Sums::Fewest(_, order) = sums else {
                logics.push((plan.clone(), sums));
                continue;
            };
            let variants = if rank < PARAMS.varied_plans {
                PARAMS.variants.at(size)
            } else {
                1
            };
            let plan = self.best_variant(plan, variants);
            logics.push((plan.clone(), sums));
            if rank == 0 && count > 2 {
                logics.push((plan.clone(), Sums::Fewest(self.prices.row_forms[1], order)));
            }
            if rank < count / 2 && mdfa_bit < PARAMS.mdfa_margin {
                logics.push((plan, Sums::Pairs));
            }
        }
        logics.truncate(count);
        logics
    }

    /// Of about `count` plans that differ only in where their constants go, the one whose adders
    /// are the smallest.
    fn best_variant(&self, plan: &Plan, count: usize) -> Plan {
        let (Some((_, Construction::RefinedKaratsuba(RefinedKaratsuba { cuts, kept }))), 2..) =
            (plan.top(), count)
        else {
            return plan.clone();
        };
        let span = 3 * cuts[0].limb / 2;
        let places = (kept..=kept + span).step_by(span.div_ceil(count));
        let priced = places.map(|kept| {
            let variant = plan.with_top(Construction::RefinedKaratsuba(RefinedKaratsuba {
                cuts,
                kept,
            }));
            let mut adders = self
                .prices
                .fewest_adders(self.prices.row_forms[0], AdderOrder::ByGates);
            variant.build(&mut adders);
            (adders.spent, variant)
        });
        let best = priced.min_by(|x, y| x.0.total_cmp(&y.0));
        best.map_or_else(|| plan.clone(), |best| best.1)
    }
}
