//! The trials for a limit on depth, and for the least depth.

use itertools::Itertools;

use super::backend::{GateOutcome, GateSearch, GateStyle, size};
use crate::Result;
use crate::arithmetic::Rows;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::netlist::Basis;
use crate::plan::options::Method;
use crate::plan::sums::Sums;

struct DepthParams {
    /// MDFA blocks are small but slow, so they take only the bits that come before some level. About
    /// this many gates are built to find that level, for each plan and slack.
    timing_budget: f64,
    /// The fewest and the most of those levels that are tried.
    timings: [f64; 2],
}

const PARAMS: DepthParams = DepthParams {
    timing_budget: 100_000.0,
    timings: [3.0, 16.0],
};

impl GateSearch<'_, '_> {
    /// The trials within `max_depth`, or at the least depth if there is no limit or it cannot be
    /// met. Returns the best of them.
    pub(super) fn shallow(
        &mut self,
        max_depth: Option<u32>,
        smallest: GateOutcome,
    ) -> Result<GateOutcome> {
        let rows: &[Rows] = match self.backend.basis {
            Basis::AndXor => &[Rows::Odd, Rows::OddAdded, Rows::Booth, Rows::And],
            Basis::And => &[Rows::Recoded, Rows::Booth, Rows::And],
        };
        let plans = self.families(&self.prices(rows, &[0, 1, 2, u32::MAX]), 2);
        let with_style = |style| plans.iter().map(move |plan| (plan.clone(), style));
        // No design of a plan has fewer gates than its floor.
        let floors = self.run(with_style(self.backend.cheapest_style(Method::Auto)))?;
        let fastest = self.run(with_style(GateStyle::Plain(Sums::Timed(
            self.quickest_sums(),
        ))))?;
        let depths = fastest.iter().chain([&smallest]).map(|x| x.metrics.depth);
        let limit = max_depth.max(depths.min()).unwrap_or(0);

        let mut families: Vec<_> = floors.iter().map(size).zip(&fastest).collect();
        families.retain(|(_, family)| family.metrics.depth <= limit);
        families.sort_by(|x, y| x.0.total_cmp(&y.0));
        families.dedup_by_key(|(floor, family)| (*floor, family.metrics, family.plan.top()));
        let mut best = smallest;
        if best.style.sums() == Sums::Pairs && best.metrics.depth > limit {
            best = self.run_one(&best.plan, GateStyle::Plain(Sums::EarlyPairs))?;
        }
        for (floor, family) in families {
            let is_too_deep = best.metrics.depth > limit;
            if is_too_deep || floor < size(&best) {
                let relaxed = self.relax(family, limit)?;
                if is_too_deep || size(&relaxed) < size(&best) {
                    best = relaxed;
                }
            }
        }
        Ok(best)
    }

    /// Spends the levels that the `fastest` design of a family has to spare on cheaper blocks. Returns
    /// the smallest design within `limit`.
    fn relax(&mut self, fastest: &GateOutcome, limit: u32) -> Result<GateOutcome> {
        let [fewest, most] = PARAMS.timings;
        let timings = match self.backend.cheapest_style(self.method).sums() {
            Sums::Adders => 0,
            _ => (PARAMS.timing_budget / size(fastest)).clamp(fewest, most) as u32,
        };
        let time = |step: u64| (u64::from(limit) * step).div_ceil(timings.max(1).into()) as u32;
        let (spare, quickest) = (limit - fastest.metrics.depth, self.quickest_sums());
        // Each slack of the inner sums, and how many of its trials have been within the limit.
        let slacks = [None, Some(spare), Some(spare / 2), Some(spare / 4), Some(0)];
        let mut slacks = Vec::from(slacks.map(|slack| (slack, 0)));
        let mut best = fastest.clone();
        for mdfa_before in (0..=u64::from(timings)).rev().map(time).dedup() {
            let recipe = |&(inner_slack, _): &_| {
                let timed = Timed {
                    result_by: limit,
                    inner_slack,
                    mdfa_before,
                    ..quickest
                };
                (fastest.plan.clone(), GateStyle::Plain(Sums::Timed(timed)))
            };
            let outcomes = self.run(slacks.iter().map(recipe))?;
            for (outcome, (_, fitting)) in outcomes.iter().zip(&mut slacks) {
                if outcome.metrics.depth <= limit {
                    *fitting += 1;
                    if size(outcome) < size(&best) {
                        best = outcome.clone();
                    }
                }
            }
            slacks.retain(|&(_, fitting)| fitting <= timings / 2);
        }
        Ok(best)
    }

    fn quickest_sums(&self) -> Timed {
        match self.backend.basis {
            Basis::AndXor => Timed::fastest(Delays::GATE_LEVELS),
            Basis::And => Timed {
                or_propagate: true,
                ..Timed::fastest(Delays::AND_LEVELS)
            },
        }
    }
}
