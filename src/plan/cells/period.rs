//! The trials for a clock period, with the fewest stages that meet it.

use std::sync::atomic::Ordering;

use super::backend::{CellBackend, CellSearch};
use super::limit::grid;
use super::style::Staging;
use crate::Result;
use crate::plan::request::MAX_STAGES;
use crate::targets::cells::Tradeoff;

struct PeriodParams {
    /// The periods that tuning steers for, in each decade. They are close, as the cuts are placed
    /// for them.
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
    let target = grid(limit, PARAMS.targets)
        .next()
        .map_or(limit, |step| step.1);
    let weight = PARAMS.weight;
    let period = Tradeoff::Within {
        target,
        limit,
        weight,
    };
    Staging { stages, period }
}

impl<'a> CellBackend<'a> {
    /// The registers for the designs of another goal.
    pub(super) fn staging_so_far(&self) -> Option<Staging> {
        let stages = self.stages.load(Ordering::Relaxed);
        Some(staging(stages, self.options.period_ns?))
    }

    pub(super) fn within_period(&self, search: &mut CellSearch<'_, 'a>, period: f64) -> Result<()> {
        let [clock_to_output, setup] = self.prices.mapper.register_delays()?;
        let for_logic = (period - clock_to_output - setup).max(0.0);
        let architectures = self.architectures(search)?.into_iter();
        let least = architectures
            .map(|x| x.least_delay)
            .fold(f64::INFINITY, f64::min);
        let count = |stages: f64| (stages.ceil() as u32).clamp(1, MAX_STAGES);
        let deepest = count(least / (PARAMS.shortest_stage * self.prices.blocks.xor_delay));
        // The first stage waits for no flip-flop.
        let fewest = count((PARAMS.optimism * least - clock_to_output) / for_logic).min(deepest);
        let (mut stages, most) = match self.options.stages {
            0 if search.is_met() => (fewest, self.stages.load(Ordering::Relaxed)),
            0 => (fewest, deepest),
            given => (given, given),
        };
        let mut shortest = (f64::INFINITY, stages);
        while stages <= most {
            let whole = PARAMS.filling * f64::from(stages) * for_logic + clock_to_output;
            self.within(search, whole, Some(staging(stages, period)))?;
            let best = search.best_metrics().unwrap_or_default();
            self.stages.store(best.latency.max(1), Ordering::Relaxed);
            if search.is_met() && best.latency <= stages {
                break;
            }
            if best.delay < shortest.0 {
                shortest = (best.delay, stages);
            }
            let is_stuck = stages >= shortest.1 + PARAMS.patience;
            stages = if is_stuck {
                most.max(stages + 1)
            } else {
                stages + 1
            };
        }
        Ok(())
    }
}
