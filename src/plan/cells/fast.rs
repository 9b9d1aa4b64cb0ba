//! The trials for the least area times delay, and for the least delay. None depends on a limit.

use super::architecture::{Architecture, CAREFUL_PASSES, QUICK_PASSES, best};
use super::backend::{CellBackend, CellSearch};
use super::effort::Effort;
use super::style::{CellStyle, Staging};
use crate::Result;
use crate::plan::build::Plan;
use crate::plan::search::Outcome;
use crate::targets::cells::Tradeoff;

struct SpeedParams {
    architectures: Effort,
    finalists: Effort,
    /// For area times delay, sums are due at these multiples of the least delay. The last few per
    /// cent cost many prefix nodes.
    eases: [f64; 2],
    /// For the least delay they are due at once, at this multiple...
    rush: f64,
    /// ...and delay has these weights, as many as can be afforded. With more, the cells load each
    /// other as much as they gain.
    weights: [f64; 3],
    weights_tried: Effort,
    /// Sizes creep up by one step a pass, so the least delay takes twice the passes.
    passes: Effort,
    /// Between the two goals, designs with these weights stand by for a limit that steering misses.
    weights_between: [f64; 2],
}

const PARAMS: SpeedParams = SpeedParams {
    architectures: Effort::new(1, 2, 4),
    finalists: Effort::new(1, 2, 2),
    eases: [1.03, 1.06],
    rush: 0.9,
    weights: [8.0, 12.0, 20.0],
    weights_tried: Effort::new(1, 1, 3),
    passes: Effort::new(QUICK_PASSES, 40, 40),
    weights_between: [2.5, 5.0],
};

/// The product of area and delay.
const FAST: Tradeoff = Tradeoff::Product(1.0);

impl<'a> CellBackend<'a> {
    pub(super) fn fast(
        &self,
        search: &mut CellSearch<'_, 'a>,
        staging: Option<Staging>,
    ) -> Result<()> {
        let all = self.architectures(search)?;
        let size = all[0].plan.heap_bits();
        let tried = best(&all, PARAMS.architectures.at(size), product_guess);
        let eased = |x| {
            PARAMS
                .eases
                .map(|ease| self.recipe(x, ease, FAST, QUICK_PASSES))
        };
        let mut recipes: Vec<_> = tried.iter().copied().flat_map(eased).collect();
        if tried.len() > 1 {
            let product = |x: &Outcome<CellStyle>| x.metrics.size * x.metrics.tie_break;
            let mut outcomes = search.run(recipes)?;
            outcomes.sort_by(|x, y| product(x).total_cmp(&product(y)));
            recipes = outcomes.into_iter().map(|x| (x.plan, x.style)).collect();
        }
        recipes.truncate(PARAMS.finalists.at(size));
        let passes = CAREFUL_PASSES.at(size);
        let careful = |(plan, style)| {
            (
                plan,
                CellStyle {
                    passes,
                    staging,
                    ..style
                },
            )
        };
        search.run(recipes.into_iter().map(careful)).map(drop)
    }

    pub(super) fn fastest(
        &self,
        search: &mut CellSearch<'_, 'a>,
        staging: Option<Staging>,
    ) -> Result<()> {
        let all = self.architectures(search)?;
        let size = all[0].plan.heap_bits();
        let mut recipes = Vec::new();
        for architecture in best(&all, PARAMS.architectures.at(size), |x| x.least_delay) {
            for &weight in &PARAMS.weights[..PARAMS.weights_tried.at(size)] {
                let (tradeoff, passes) = (Tradeoff::Product(weight), PARAMS.passes.at(size));
                recipes.push(self.recipe(architecture, PARAMS.rush, tradeoff, passes));
            }
        }
        search
            .run(
                recipes
                    .into_iter()
                    .map(|(plan, x)| (plan, x.staged(staging))),
            )
            .map(drop)
    }

    /// The designs between those two.
    pub(super) fn faster(
        &self,
        search: &mut CellSearch<'_, 'a>,
        staging: Option<Staging>,
    ) -> Result<()> {
        let all = self.architectures(search)?;
        let passes = CAREFUL_PASSES.at(all[0].plan.heap_bits());
        let recipes = PARAMS.weights_between.map(|weight| {
            let guess = |x: &Architecture| x.plan.estimate * x.least_delay.powf(weight);
            let (plan, style) = self.recipe(
                best(&all, 1, guess)[0],
                1.0,
                Tradeoff::Product(weight),
                passes,
            );
            (plan, style.staged(staging))
        });
        search.run(recipes).map(drop)
    }

    fn recipe(
        &self,
        architecture: &Architecture,
        ease: f64,
        tradeoff: Tradeoff,
        passes: usize,
    ) -> (Plan, CellStyle) {
        let sums = self.timed_sums(architecture, ease * architecture.least_delay);
        (
            architecture.plan.clone(),
            CellStyle::new(sums, tradeoff, passes),
        )
    }
}

fn product_guess(architecture: &Architecture) -> f64 {
    architecture.plan.estimate * architecture.least_delay
}
