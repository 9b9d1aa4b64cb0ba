//! The trials for the least energy.
//!
//! Most of a multiplier's energy goes into glitches, which no price foresees: they turn on how well
//! the arrival times at each adder match. So designs that differ in that are built and simulated.

use super::architecture::QUICK_PASSES;
use super::backend::{CellBackend, CellSearch};
use super::effort::Effort;
use super::style::{CellStyle, Polarity, Staging, Sums};
use crate::Result;
use crate::targets::cells::{AdderOrder, Tradeoff};

struct EnergyParams {
    /// A ripple glitches for long, so trees with a prefix adder get a trial. Each is a multiple of
    /// the least delay at which the sums are due, with the weight of delay in its mapping.
    trees: [(f64, f64); 3],
    /// The designs that are tried in both polarities, quickly and with care.
    finalists: Effort,
    passes: Effort,
}

const PARAMS: EnergyParams = EnergyParams {
    trees: [(1.1, 0.7), (1.5, 0.1), (3.0, 0.01)],
    finalists: Effort::new(1, 3, 6),
    passes: Effort::new(QUICK_PASSES, 20, 40),
};

impl<'a> CellBackend<'a> {
    pub(super) fn least_energy(
        &self,
        search: &mut CellSearch<'_, 'a>,
        staging: Option<Staging>,
    ) -> Result<()> {
        let all = self.architectures(search)?;
        let (size, plain) = (all[0].plan.heap_bits(), self.small_sums(search.method));
        let mut ripples = vec![plain];
        if let Sums::Fewest(form, _) = plain {
            ripples.push(Sums::Fewest(form, AdderOrder::ByAdders));
        }
        let ripple = |&sums: &Sums| CellStyle::new(sums, Tradeoff::AREA, QUICK_PASSES);
        let mut recipes = Vec::new();
        for architecture in &all {
            let tree = |(ease, weight): (f64, f64)| {
                let sums = self.timed_sums(architecture, ease * architecture.least_delay);
                CellStyle::new(sums, Tradeoff::Product(weight), QUICK_PASSES)
            };
            let styles = ripples.iter().map(ripple).chain(PARAMS.trees.map(tree));
            recipes.extend(styles.map(|style| (architecture.plan.clone(), style)));
        }
        let mut outcomes = search.run(recipes)?;
        outcomes.sort_by(|x, y| x.metrics.energy.total_cmp(&y.metrics.energy));
        let mut finals = Vec::new();
        for outcome in outcomes.iter().take(PARAMS.finalists.at(size)) {
            for polarity in [Polarity::Plain, Polarity::Inverted] {
                let style = |passes| CellStyle {
                    polarity,
                    passes,
                    staging,
                    ..outcome.style
                };
                finals.extend(
                    [QUICK_PASSES, PARAMS.passes.at(size)]
                        .map(|x| (outcome.plan.clone(), style(x))),
                );
            }
        }
        search.run(finals).map(drop)
    }
}
