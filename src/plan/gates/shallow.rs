//! The trials for a limit on depth, and for the least depth.

use super::backend::{GateBackend, GateStyle, Sums, size};
use crate::Result;
use crate::arithmetic::Rows;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::netlist::Basis;
use crate::plan::options::Method;
use crate::plan::search::{Backend, Outcome, Search};

struct DepthParams {
    /// About how many gates are built for one family and slack, to find the time up to which MDFA
    /// blocks are quick enough.
    timing_budget: f64,
    /// The fewest and the most of those times that are tried.
    timings: [f64; 2],
}

const PARAMS: DepthParams = DepthParams {
    timing_budget: 100_000.0,
    timings: [3.0, 16.0],
};

impl GateBackend {
    /// The trials within `max_depth`, or at the least depth without one or past it. Returns the
    /// best of them.
    pub(super) fn shallow(
        &self,
        search: &mut Search<Self>,
        max_depth: Option<u32>,
        smallest: Outcome<GateStyle>,
    ) -> Result<Outcome<GateStyle>> {
        let mut prices = Vec::new();
        let kinds: &[Rows] = match self.basis {
            Basis::AndXor => &[Rows::Odd, Rows::OddAdded, Rows::Booth, Rows::And],
            Basis::And => &[Rows::Recoded, Rows::Booth, Rows::And],
        };
        for &rows in kinds {
            prices.extend([0, 1, 2, u32::MAX].map(|levels| self.costs().only(rows, levels)));
        }
        let plans = search.families(&prices, 2);
        let with_style = |style| plans.iter().map(move |plan| (plan.clone(), style));
        let floors = search.run(with_style(self.cheapest_style(Method::Auto)))?;
        let fastest = search.run(with_style(GateStyle::Plain(Sums::Timed(self.fastest()))))?;
        let depths = fastest
            .iter()
            .chain([&smallest])
            .map(|outcome| outcome.metrics.depth);
        let limit = max_depth.max(depths.min()).unwrap_or(0);

        let mut families: Vec<_> = floors.iter().map(size).zip(&fastest).collect();
        families.retain(|(_, family)| family.metrics.depth <= limit);
        families.sort_by(|x, y| x.0.total_cmp(&y.0));
        families.dedup_by_key(|(floor, family)| (*floor, family.metrics, family.plan.top()));
        let mut best = smallest;
        if best.style.sums() == Sums::Pairs && best.metrics.depth > limit {
            let early = GateStyle::Plain(Sums::EarlyPairs);
            best = search.run([(best.plan, early)])?.swap_remove(0);
        }
        for (floor, family) in families {
            let is_too_deep = best.metrics.depth > limit;
            if is_too_deep || floor < size(&best) {
                let relaxed = self.relax(search, family, limit)?;
                if is_too_deep || size(&relaxed) < size(&best) {
                    best = relaxed;
                }
            }
        }
        Ok(best)
    }

    /// Spends the levels that the `fastest` design of a family has to spare on cheaper blocks. Returns
    /// the smallest design within `limit`.
    fn relax(
        &self,
        search: &mut Search<Self>,
        fastest: &Outcome<GateStyle>,
        limit: u32,
    ) -> Result<Outcome<GateStyle>> {
        let [fewest, most] = PARAMS.timings;
        let timings = match self.cheapest_style(search.method).sums() {
            Sums::Adders => 0,
            _ => (PARAMS.timing_budget / size(fastest)).clamp(fewest, most) as u32,
        };
        let times = (1..=timings)
            .rev()
            .map(|i| (u64::from(limit) * u64::from(i)).div_ceil(timings.into()));
        let mut times: Vec<_> = times.map(|time| time as u32).chain([0]).collect();
        times.dedup();
        let spare = limit - fastest.metrics.depth;
        // Each slack of the inner sums, and how many of its trials have been within the limit.
        let mut slacks = [None, Some(spare), Some(spare / 2), Some(spare / 4), Some(0)]
            .map(|slack| (slack, 0))
            .to_vec();
        let mut best = fastest.clone();
        for mdfa_before in times {
            let recipe = |&(inner_slack, _): &_| {
                let timed = Timed {
                    result_by: limit,
                    inner_slack,
                    mdfa_before,
                    ..self.fastest()
                };
                (fastest.plan.clone(), GateStyle::Plain(Sums::Timed(timed)))
            };
            let outcomes = search.run(slacks.iter().map(recipe))?;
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

    fn fastest(&self) -> Timed {
        match self.basis {
            Basis::AndXor => Timed::fastest(Delays::GATE_LEVELS),
            Basis::And => Timed {
                or_propagate: true,
                ..Timed::fastest(Delays::AND_LEVELS)
            },
        }
    }
}
