//! The trials for the least energy.
//!
//! Most of a multiplier's energy goes into glitches, which no price foresees: they turn on how well
//! the arrival times at each adder match. So designs that differ in that are built and simulated.

use itertools::iproduct;

use super::architecture::QUICK_PASSES;
use super::backend::CellSearch;
use super::effort::Effort;
use super::style::{CellStyle, Staging};
use crate::Result;
use crate::plan::sums::Sums;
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
    finalists: Effort(1, 3, 6),
    passes: Effort(QUICK_PASSES, 20, 40),
};

impl CellSearch<'_, '_> {
    pub(super) fn least_energy(&mut self, staging: Option<Staging>) -> Result<()> {
        let (all, mut ripples) = (self.architectures()?, vec![self.small_sums()]);
        if let Sums::Fewest(half, form, _) = ripples[0] {
            ripples.push(Sums::Fewest(half, form, AdderOrder::ByAdders));
        }
        let (size, mut recipes) = (all[0].plan.heap_bits(), Vec::new());
        for of in &all {
            let ripple = |&sums: &Sums| CellStyle::new(sums, Tradeoff::AREA, QUICK_PASSES);
            let tree = |(ease, weight)| self.backend.recipe(of, of.least_delay * ease, weight);
            recipes.extend(ripples.iter().map(|sums| (of.plan.clone(), ripple(sums))));
            recipes.extend(PARAMS.trees.map(tree));
        }
        let finalists = self.shortlist(recipes, PARAMS.finalists.at(size), |x| x.energy)?;
        let passes = [QUICK_PASSES, PARAMS.passes.at(size)];
        let finals = iproduct!(finalists, [false, true], passes).map(|(x, inverts, passes)| {
            (x.plan, x.style.inverting(inverts).finalist(passes, staging))
        });
        self.run(finals).map(drop)
    }
}
