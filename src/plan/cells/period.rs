//! The trials for a clock period, with the fewest stages that meet it.

use super::architecture::best;
use super::backend::CellSearch;
use super::limit::grid;
use super::style::Staging;
use crate::Result;
use crate::plan::request::MAX_STAGES;
use crate::targets::cells::Tradeoff;

struct PeriodParams {
    /// How many periods tuning can aim at between one period and ten times it. They are 1.4% apart,
    /// as the cuts are placed for them.
    targets: i32,
    /// The weight of delay at which that tuning starts, unless the logic's own is higher.
    weight: f64,
    /// The share of its time that a stage can fill with logic, as cuts fall between cells.
    filling: f64,
    /// The mapper may beat an architecture's least delay by this factor.
    optimism: f64,
    /// A stage of less than this many XORs is as short as it gets.
    shortest_stage: f64,
    /// After this many more stages without a shorter period, only the most are tried.
    patience: u32,
}

const PARAMS: PeriodParams = PeriodParams {
    targets: 160,
    weight: 0.05,
    filling: 0.96,
    optimism: 0.8,
    shortest_stage: 0.4,
    patience: 3,
};

fn staging(stages: u32, limit: f64) -> Staging {
    let first = grid(limit, PARAMS.targets).next();
    let (target, weight) = (first.map_or(limit, |step| step.1), PARAMS.weight);
    let period = Tradeoff::Within {
        target,
        limit,
        weight,
    };
    Staging { stages, period }
}

impl CellSearch<'_, '_> {
    /// Under a period, the designs of other goals get as many stages as the best design so far.
    pub(super) fn staging_so_far(&self) -> Option<Staging> {
        let stages = self.best_metrics()?.latency.max(1);
        Some(staging(stages, self.request.goal.period()?))
    }

    pub(super) fn within_period(&mut self, period: f64) -> Result<()> {
        let prices = &self.backend.prices;
        let [clock_to_output, setup] = prices.mapper.register_delays()?;
        let for_logic = (period - clock_to_output - setup).max(0.0);
        let least = best(&self.architectures()?, 1, |x| x.least_delay)[0].least_delay;
        let count = |stages: f64| (stages.ceil() as u32).clamp(1, MAX_STAGES);
        let deepest = count(least / (PARAMS.shortest_stage * prices.blocks.xor_delay));
        // The first stage waits for no flip-flop.
        let fewest = count((PARAMS.optimism * least - clock_to_output) / for_logic).min(deepest);
        let (mut stages, most) = match (self.request.pipeline.stages, self.staging_so_far()) {
            (0, Some(best)) if self.is_met() => (fewest, best.stages),
            (0, _) => (fewest, deepest),
            (given, _) => (given, given),
        };
        let mut shortest = (f64::INFINITY, stages);
        while stages <= most {
            let whole = PARAMS.filling * f64::from(stages) * for_logic + clock_to_output;
            self.within(whole, Some(staging(stages, period)))?;
            let best = self.best_metrics().unwrap_or_default();
            if self.is_met() && best.latency <= stages {
                break;
            }
            if best.delay < shortest.0 {
                shortest = (best.delay, stages);
            }
            let is_stuck = stages >= shortest.1 + PARAMS.patience;
            stages = (stages + 1).max(if is_stuck { most } else { 0 });
        }
        Ok(())
    }
}
