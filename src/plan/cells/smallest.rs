//! The trials for the least area.

use super::backend::CellSearch;
use super::effort::Effort;
use super::style::{CellStyle, Staging};
use crate::Result;
use crate::arithmetic::{Builder, RefinedKaratsuba};
use crate::plan::construction::Construction;
use crate::plan::options::Method;
use crate::plan::planner::plan::Plan;
use crate::plan::search::Backend;
use crate::plan::sums::Sums;
use crate::targets::cells::{AdderOrder, FewestAdders, Tradeoff};

struct AreaParams {
    /// The logics that get a quick mapping, and those that then get a careful one.
    logics: Effort,
    finalists: Effort,
    /// Enough passes to rank logics.
    quick_passes: usize,
    /// The passes of a careful mapping. Annealing gains about 1% with each doubling.
    passes: Effort,
    /// This many of the cheapest plans try other places for a Karatsuba step's constant.
    varied_plans: usize,
    /// About how many places each of those tries. They are compared without a mapping.
    variants: Effort,
    /// MDFA blocks get a trial if their bit costs less than this many full adders.
    mdfa_margin: f64,
}

const PARAMS: AreaParams = AreaParams {
    logics: Effort(1, 8, 16),
    finalists: Effort(1, 2, 4),
    quick_passes: 6,
    passes: Effort(6, 44, 120),
    varied_plans: 3,
    variants: Effort(1, 8, 12),
    mdfa_margin: 1.1,
};

impl CellSearch<'_, '_> {
    pub(super) fn smallest(&mut self, staging: Option<Staging>) -> Result<()> {
        let plans = self.small_plans();
        let (size, mut recipes) = (plans[0].heap_bits(), self.small_recipes(&plans));
        if recipes.len() > PARAMS.finalists.at(size) {
            let outcomes = self.shortlist(recipes, PARAMS.finalists.at(size), |x| x.size)?;
            recipes = outcomes.into_iter().map(|x| (x.plan, x.style)).collect();
        }
        self.run_finalists(recipes, PARAMS.passes.at(size), staging)
    }

    /// Prices are rough, so plans with one kind of row alone get a trial too.
    pub(super) fn small_plans(&self) -> Vec<Plan> {
        let all = self.backend.costs();
        let alone = self.prices(&all.rows, &[all.levels]);
        self.cheapest(&[vec![all], alone].concat())
    }

    /// The sums of least area that the method allows.
    pub(super) fn small_sums(&self) -> Sums {
        let prices = &self.backend.prices;
        match self.method {
            Method::Dadda => Sums::Adders,
            Method::Paper | Method::Standard | Method::Karatsuba => Sums::Pairs,
            _ => Sums::Fewest(
                prices.half_adder(),
                prices.row_forms[0],
                AdderOrder::ByGates,
            ),
        }
    }

    /// Quick mappings of the plans and sums that may be the smallest, the likeliest first.
    fn small_recipes(&self, plans: &[Plan]) -> Vec<(Plan, CellStyle)> {
        let (size, sums, prices) = (
            plans[0].heap_bits(),
            self.small_sums(),
            &self.backend.prices,
        );
        let (count, mut recipes) = (PARAMS.logics.at(size), Vec::new());
        let mdfa_may_pay = prices.blocks.mdfa_bit / prices.costs.heap_bit < PARAMS.mdfa_margin;
        for (rank, plan) in plans.iter().enumerate().take(count) {
            let (mut plan, mut ways) = (plan.clone(), vec![sums]);
            if let Sums::Fewest(half, form, order) = sums {
                if rank < PARAMS.varied_plans {
                    let adders = FewestAdders::new(half, form, order);
                    plan = self.best_variant(&plan, &adders, size).unwrap_or(plan);
                }
                let other_form = Sums::Fewest(half, prices.row_forms[1], order);
                ways.extend((rank == 0 && count > 2).then_some(other_form));
                ways.extend((rank < count / 2 && mdfa_may_pay).then_some(Sums::Pairs));
            }
            let style = |sums| CellStyle::new(sums, Tradeoff::AREA, PARAMS.quick_passes);
            recipes.extend(ways.into_iter().map(|sums| (plan.clone(), style(sums))));
        }
        recipes.truncate(count);
        recipes
    }

    /// Of some plans that differ only in where a Karatsuba step's constant goes, the one whose
    /// adders are the smallest.
    fn best_variant(&self, plan: &Plan, adders: &FewestAdders, size: f64) -> Option<Plan> {
        let count = PARAMS.variants.at(size);
        let (Construction::RefinedKaratsuba(step), 2..) = (plan.top()?.1, count) else {
            return None;
        };
        let span = 3 * step.cuts[0].limb / 2;
        let places = (step.kept..=step.kept + span).step_by(span.div_ceil(count));
        let priced = places.map(|kept| {
            let step = Construction::RefinedKaratsuba(RefinedKaratsuba { kept, ..step });
            let (variant, mut adders) = (plan.with_top(step), adders.clone());
            let planner = &self.request.planner;
            planner.build(&variant, Builder::new(&mut adders));
            (adders.spent, variant)
        });
        Some(priced.min_by(|x, y| x.0.total_cmp(&y.0))?.1)
    }
}
