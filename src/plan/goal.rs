//! How to rank two built designs.

use super::options::{Optimize, Options};
use crate::Error;

/// What a target measures on a design that it has built.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Metrics {
    /// Gates, LUTs or cell area.
    pub size: f64,
    /// Levels of gates or LUTs.
    pub depth: u32,
    /// In nanoseconds for cells, and otherwise in any one unit. Under a clock, the least period.
    pub delay: f64,
    pub energy: f64,
    /// The stages of a pipeline whose length the search chooses. The fewest win.
    pub latency: u32,
    /// Decides between designs that a goal finds equal. The least wins.
    pub tie_break: f64,
}

/// What a goal makes small.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Objective {
    Size,
    Delay,
    /// Past its least, a per cent of speed soon costs several of area.
    SizeTimesDelay,
    /// Delay by a model that knows no placement, so a slight gain is not worth a far larger design.
    RoughDelay,
    Energy,
}

/// Under [`Objective::RoughDelay`], twice the LUTs must be 7% faster. Placer seeds differ by about as much.
const SIZE_EXPONENT: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Limit {
    Depth(u32),
    Delay(f64),
    Period(f64),
}

/// The least of an objective, among the designs within a limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Goal {
    pub objective: Objective,
    pub limit: Option<Limit>,
}

/// Where a design stands under a goal. The least is the best.
pub(super) type Rank = [f64; 5];

impl Goal {
    pub const SMALLEST: Self = Self::least(Objective::Size);

    pub const fn least(objective: Objective) -> Self {
        let limit = None;
        Self { objective, limit }
    }

    pub fn of(options: &Options) -> Self {
        let limit = (options.max_depth.map(Limit::Depth))
            .or(options.max_delay_ns.map(Limit::Delay))
            .or(options.period_ns.map(Limit::Period));
        let is_routed = options
            .target
            .family()
            .is_some_and(|family| family.yosys().is_some());
        let objective = match options.optimize {
            Optimize::Energy => Objective::Energy,
            _ if limit.is_some() => Objective::Size,
            Optimize::Area => Objective::Size,
            Optimize::Delay if options.liberty.is_some() => Objective::SizeTimesDelay,
            Optimize::Delay if is_routed => Objective::RoughDelay,
            Optimize::Delay | Optimize::Speed => Objective::Delay,
        };
        Self { objective, limit }
    }

    pub fn is_met(self, metrics: &Metrics) -> bool {
        self.excess(metrics) == 0.0
    }

    /// Designs that miss the limit come last, the nearest first.
    pub fn rank(self, metrics: &Metrics) -> Rank {
        let value = match self.objective {
            Objective::Size => metrics.size,
            Objective::Delay => metrics.delay,
            Objective::SizeTimesDelay => metrics.size * metrics.delay,
            Objective::RoughDelay => metrics.delay * metrics.size.max(1.0).powf(SIZE_EXPONENT),
            Objective::Energy => metrics.energy,
        };
        [
            self.excess(metrics),
            metrics.latency.into(),
            value,
            metrics.size,
            metrics.tie_break,
        ]
    }

    /// Why the goal is refused, if the `nearest` design misses its limit.
    pub fn refusal(self, nearest: &Metrics) -> Option<Error> {
        let least_ns = (nearest.delay * 1e3 + 1e-6).ceil() / 1e3;
        let (within, best, flag, least) = match self.limit.filter(|_| !self.is_met(nearest))? {
            Limit::Depth(depth) => {
                let best = format!("the least is {}", nearest.depth);
                (
                    format!("depth {depth}"),
                    best,
                    "--max-depth",
                    nearest.depth.into(),
                )
            }
            Limit::Delay(ns) => {
                let best = format!("the best takes {least_ns} ns");
                (format!("{ns} ns"), best, "--max-delay", least_ns)
            }
            Limit::Period(ns) => {
                let best = format!("the best needs {least_ns} ns");
                (format!("a period of {ns} ns"), best, "--period", least_ns)
            }
        };
        Some(Error::input(format!(
            "no design that we can build is within {within}; {best}, so give {flag} {least} or more"
        )))
    }

    fn excess(self, metrics: &Metrics) -> f64 {
        match self.limit {
            None => 0.0,
            Some(Limit::Depth(depth)) => metrics.depth.saturating_sub(depth).into(),
            Some(Limit::Delay(ns) | Limit::Period(ns)) => (metrics.delay - ns).max(0.0),
        }
    }
}
