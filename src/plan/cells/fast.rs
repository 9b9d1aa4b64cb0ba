//! The trials for the least area times delay, and for the least delay. None depends on a limit.

use itertools::iproduct;

use super::architecture::{CAREFUL_PASSES, QUICK_PASSES, best};
use super::backend::{CellSearch, logic_delay};
use super::effort::Effort;
use super::style::{CellStyle, Staging};
use crate::Result;
use crate::plan::planner::plan::Plan;

struct SpeedParams {
    architectures: Effort,
    finalists: Effort,
    /// For area times delay, sums are due at these multiples of the least delay. The last few per
    /// cent cost many prefix nodes.
    eases: [f64; 2],
    /// For the least delay they are due at this multiple, which means as early as can be.
    rush: f64,
    /// The weights of delay in those mappings, of which a large design tries only the first. At
    /// higher ones, larger cells load each other by as much as they gain.
    weights: [f64; 3],
    weights_tried: Effort,
    /// Sizes creep up by one step a pass, so the least delay takes twice the passes.
    passes: Effort,
    /// The weights of two designs between the goals. They serve a limit that its own trials miss.
    weights_between: [f64; 2],
}

const PARAMS: SpeedParams = SpeedParams {
    architectures: Effort(1, 2, 4),
    finalists: Effort(1, 2, 2),
    eases: [1.03, 1.06],
    rush: 0.9,
    weights: [8.0, 12.0, 20.0],
    weights_tried: Effort(1, 1, 3),
    passes: Effort(QUICK_PASSES, 40, 40),
    weights_between: [2.5, 5.0],
};

impl CellSearch<'_, '_> {
    /// The trials for the least area times delay.
    pub(super) fn fast(&mut self, staging: Option<Staging>) -> Result<()> {
        let (all, backend) = (self.architectures()?, self.backend);
        let size = all[0].plan.heap_bits();
        let (count, finalists) = (PARAMS.architectures.at(size), PARAMS.finalists.at(size));
        let tried = best(&all, count, |x| x.plan.estimate * x.least_delay);
        let eased = iproduct!(&tried, PARAMS.eases);
        let eased = eased.map(|(of, ease)| backend.recipe(of, ease * of.least_delay, 1.0));
        let recipes: Vec<_> = if tried.len() > 1 {
            let outcomes = self.shortlist(eased, finalists, |x| x.size * logic_delay(x))?;
            outcomes.into_iter().map(|x| (x.plan, x.style)).collect()
        } else {
            eased.take(finalists).collect()
        };
        self.run_finalists(recipes, CAREFUL_PASSES.at(size), staging)
    }

    /// The trials for the least delay.
    pub(super) fn fastest(&mut self, staging: Option<Staging>) -> Result<()> {
        let (all, backend) = (self.architectures()?, self.backend);
        let size = all[0].plan.heap_bits();
        let tried = best(&all, PARAMS.architectures.at(size), |x| x.least_delay);
        let recipes = iproduct!(tried, &PARAMS.weights[..PARAMS.weights_tried.at(size)])
            .map(|(of, &weight)| backend.recipe(of, PARAMS.rush * of.least_delay, weight));
        self.run_finalists(recipes, PARAMS.passes.at(size), staging)
    }

    /// The designs between those two.
    pub(super) fn faster(&mut self, staging: Option<Staging>) -> Result<()> {
        let all = self.architectures()?;
        let recipes = PARAMS.weights_between.map(|weight| {
            let of = best(&all, 1, |x| x.plan.estimate * x.least_delay.powf(weight))[0];
            self.backend.recipe(of, of.least_delay, weight)
        });
        self.run_finalists(recipes, CAREFUL_PASSES.at(all[0].plan.heap_bits()), staging)
    }

    pub(super) fn run_finalists(
        &mut self,
        recipes: impl IntoIterator<Item = (Plan, CellStyle)>,
        passes: usize,
        staging: Option<Staging>,
    ) -> Result<()> {
        let finalist = |(plan, style): (_, CellStyle)| (plan, style.finalist(passes, staging));
        self.run(recipes.into_iter().map(finalist)).map(drop)
    }
}
