//! How to rank two built designs.

use std::cmp::Ordering;

use super::options::{Optimize, Options};
use super::technology::Technology;
use crate::{Error, Result};

/// What a target measures on a design that it has built.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Metrics {
    /// Gates, LUTs, logic cells or cell area.
    pub size: f64,
    /// Levels of gates or LUTs.
    pub depth: u32,
    /// In nanoseconds for cells, and otherwise in any one unit. Under a clock, the least period.
    pub delay: f64,
    pub energy: f64,
    /// Multiplier blocks.
    pub dsps: usize,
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
    /// Area times delay. Any faster than its minimum, 1% of speed soon costs several per cent of area.
    SizeTimesDelay,
    /// Delay by a model that knows no placement, times the size to this power: a slight gain is not
    /// worth a far larger design.
    RoughDelay(f64),
    Energy,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Limit {
    Depth(u32),
    Delay(f64),
    Period(f64),
}

impl Limit {
    /// Refuses a limit that the technology cannot measure, and two limits at once.
    fn of(options: &Options, technology: &Technology) -> Result<Option<Self>> {
        let is_positive = |ns: f64| ns.is_finite() && ns > 0.0;
        let fault = match (options.max_depth, options.max_delay_ns, options.period_ns) {
            (_, Some(_), _) if !technology.is_timed() => {
                "--max-delay needs a library's or a device's delays; give --liberty or an FPGA target, or use --max-depth"
            }
            (Some(_), _, _) if technology.is_cells() => {
                "cells differ in speed, so depth says little; use --max-delay with --liberty"
            }
            (_, Some(ns), _) if !is_positive(ns) => {
                "--max-delay must be a positive number of nanoseconds"
            }
            (_, _, Some(_)) if !technology.is_cells() => {
                "--period needs a library's delays; give --liberty, or use --stages"
            }
            (_, _, Some(ns)) if !is_positive(ns) => {
                "--period must be a positive number of nanoseconds"
            }
            (_, delay, Some(_)) if delay.is_some() || options.optimize == Optimize::Speed => {
                "--period and --max-delay both limit the delay; give one"
            }
            (Some(_), Some(_), _) => "--max-depth and --max-delay both limit the delay; give one",
            (Some(depth), _, _) => return Ok(Some(Self::Depth(depth))),
            (_, delay, period) => return Ok(delay.map(Self::Delay).or(period.map(Self::Period))),
        };
        Err(Error::input(fault))
    }
}

/// The least of an objective, among the designs within a limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Goal {
    pub objective: Objective,
    pub limit: Option<Limit>,
}

/// Where a design stands under a goal. The least is the best.
pub(super) type Rank = [f64; 6];

impl Goal {
    pub const SMALLEST: Self = Self::least(Objective::Size);

    pub const fn least(objective: Objective) -> Self {
        let limit = None;
        Self { objective, limit }
    }

    pub fn of(options: &Options, technology: &Technology) -> Result<Self> {
        let limit = Limit::of(options, technology)?;
        let exponent = options
            .target
            .family()
            .map_or(0.0, |family| family.size_exponent());
        let objective = match options.optimize {
            Optimize::Energy => Objective::Energy,
            _ if limit.is_some() => Objective::Size,
            Optimize::Area => Objective::Size,
            Optimize::Delay if technology.is_cells() => Objective::SizeTimesDelay,
            Optimize::Delay if options.target.is_routed() => Objective::RoughDelay(exponent),
            Optimize::Delay | Optimize::Speed => Objective::Delay,
        };
        Ok(Self { objective, limit })
    }

    pub fn max_depth(self) -> Option<u32> {
        match self.limit {
            Some(Limit::Depth(depth)) => Some(depth),
            _ => None,
        }
    }

    pub fn period(self) -> Option<f64> {
        match self.limit {
            Some(Limit::Period(period)) => Some(period),
            _ => None,
        }
    }

    pub fn is_met(self, metrics: &Metrics) -> bool {
        self.excess(metrics) == 0.0
    }

    /// The figure that it makes small.
    pub fn value(self, metrics: &Metrics) -> f64 {
        match self.objective {
            Objective::Size => metrics.size,
            Objective::Delay => metrics.delay,
            Objective::SizeTimesDelay => metrics.size * metrics.delay,
            Objective::RoughDelay(exponent) => metrics.delay * metrics.size.max(1.0).powf(exponent),
            Objective::Energy => metrics.energy,
        }
    }

    /// Designs that miss the limit come last, the nearest first.
    pub fn rank(self, x: &Metrics) -> Rank {
        let latency = x.latency.into();
        [
            self.excess(x),
            latency,
            self.value(x),
            x.size,
            x.dsps as f64,
            x.tie_break,
        ]
    }

    pub fn order(self, x: &Metrics, y: &Metrics) -> Ordering {
        self.rank(x)
            .partial_cmp(&self.rank(y))
            .unwrap_or(Ordering::Equal)
    }

    /// Why the goal is refused, if the `nearest` design misses its limit.
    pub fn refusal(self, nearest: &Metrics) -> Option<Error> {
        let (depth, least) = (nearest.depth, (nearest.delay * 1e3 + 1e-6).ceil() / 1e3);
        let miss = match self.limit.filter(|_| !self.is_met(nearest))? {
            Limit::Depth(limit) => {
                format!("depth {limit}; the least is {depth}, so give --max-depth {depth}")
            }
            Limit::Delay(ns) => {
                format!("{ns} ns; the best takes {least} ns, so give --max-delay {least}")
            }
            Limit::Period(ns) => {
                format!("a period of {ns} ns; the best needs {least} ns, so give --period {least}")
            }
        };
        let message = format!("no design that we can build is within {miss} or more");
        Some(Error::input(message))
    }

    fn excess(self, metrics: &Metrics) -> f64 {
        match self.limit {
            None => 0.0,
            Some(Limit::Depth(depth)) => metrics.depth.saturating_sub(depth).into(),
            Some(Limit::Delay(ns) | Limit::Period(ns)) => (metrics.delay - ns).max(0.0),
        }
    }
}
