//! Whether a design with replacements is better than the design as it was written.

use std::collections::BTreeMap;

use super::blocks::Blocks;
use crate::measure::{
    Analysis, Clocks, CriticalPath, Footprint, Group, Limits, MappedDesign, Technology, TimingGraph,
};
use crate::replace::report::{ClockReport, MissedPeriod, WholeDesign};

/// A design counts as no slower within this factor of its old period. Two runs of ABC on one design
/// under other names differ by as much.
pub(super) const SAME_PERIOD: f64 = 1.02;

/// The critical path of each group of paths.
#[derive(Clone)]
pub(super) struct Timing(pub BTreeMap<Group, CriticalPath>);

impl Timing {
    pub fn of(graph: &TimingGraph, clocks: &Clocks) -> Self {
        Self(Analysis::new(graph, clocks).critical_paths(&[]))
    }

    /// The greatest ratio of a period to its limit.
    pub fn strain(&self, limits: &Limits) -> f64 {
        self.0
            .iter()
            .map(|(group, path)| path.period / limits.get(group))
            .fold(0.0, f64::max)
    }

    pub fn period(&self, group: &Group) -> f64 {
        self.0.get(group).map_or(0.0, |path| path.period)
    }
}

/// A whole design after synthesis.
#[derive(Clone)]
pub(super) struct Measured {
    pub footprint: Footprint,
    pub timing: Timing,
    /// The periods that it runs at.
    pub periods: Limits,
}

/// What is wrong with a design that has replacements.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Objection {
    /// Its period is this many times what is allowed.
    Slower(f64),
    Larger,
    /// It has more blocks than are allowed, or has pushed registers out of them.
    Blocks,
}

impl Objection {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Slower(_) => {
                "the design would be slower with it; --optimize area takes it anyway"
            }
            Self::Larger => "the whole design would be no smaller with it",
            Self::Blocks => "the design would need more multiplier blocks or registers with it",
        }
    }
}

impl Measured {
    pub fn new(design: &MappedDesign, technology: &Technology, clocks: &Clocks) -> Self {
        let timing = Timing::of(&TimingGraph::new(design, technology, |_| false), clocks);
        let delay = Some(
            timing
                .0
                .values()
                .map(|path| path.period)
                .fold(0.0, f64::max),
        );
        let periods = Limits::of(&timing.0, !matches!(technology, Technology::Fpga(_)));
        Self {
            footprint: Footprint {
                delay,
                ..design.size(technology)
            },
            timing,
            periods,
        }
    }

    /// Whether some path takes longer than the user asks.
    pub fn misses(&self, clocks: &Clocks) -> bool {
        self.timing
            .0
            .iter()
            .any(|(group, path)| clocks.asked(group).is_some_and(|asked| path.period > asked))
    }

    /// The periods that a design may have in the place of this one: those that are asked, unless this
    /// one misses them too, and else its own.
    pub fn allowed(&self, clocks: &Clocks) -> Limits {
        self.periods.mapped(|group, own| match clocks.asked(group) {
            Some(asked) if asked >= self.timing.period(group) => asked,
            asked => (SAME_PERIOD * own).max(asked.unwrap_or(0.0)),
        })
    }

    /// Against the baseline `before`. The design may grow by `growth`, which pays for speed that the
    /// user has asked for. Without `limits` it may take any time.
    pub fn objection(
        &self,
        before: &Self,
        limits: Option<&Limits>,
        growth: f64,
        blocks: Blocks,
    ) -> Option<Objection> {
        let (new, old) = (&self.footprint, &before.footprint);
        let most_blocks = match blocks {
            Blocks::AtMost(count) => count.max(old.dsps),
            _ => old.dsps,
        };
        let has_more = new.luts > old.luts || new.registers > old.registers;
        let strain = limits.map_or(0.0, |limits| self.timing.strain(limits));
        if new.dsps > most_blocks || old.dsps > 0 && has_more && growth == 0.0 {
            Some(Objection::Blocks)
        } else if strain > 1.0 {
            Some(Objection::Slower(strain))
        } else {
            (!new.is_smaller(old, growth)).then_some(Objection::Larger)
        }
    }

    /// The report on `before`, which `flow` gave, and on this design.
    pub fn beside(&self, before: &Self, flow: &str, clocks: &Clocks) -> WholeDesign {
        let report = |(group, path): (&Group, &CriticalPath)| ClockReport {
            name: group.to_string(),
            before: before.timing.period(group),
            after: path.period,
            asked: clocks.asked(group),
            missed: clocks
                .asked(group)
                .filter(|&asked| asked < path.period)
                .map(|asked| MissedPeriod {
                    by: path.period - asked,
                    from: path.from.clone(),
                    to: path.to.clone(),
                }),
        };
        WholeDesign {
            before: before.footprint,
            after: self.footprint,
            flow: flow.to_owned(),
            clocks: self.timing.0.iter().map(report).collect(),
        }
    }
}

impl Footprint {
    /// Of two circuits side by side.
    pub(super) fn beside(self, other: Self) -> Self {
        Self {
            size: self.size + other.size,
            luts: self.luts.zip(other.luts).map(|(x, y)| x + y),
            delay: self.delay.zip(other.delay).map(|(x, y)| x.max(y)),
            registers: self.registers + other.registers,
            dsps: self.dsps + other.dsps,
        }
    }

    /// Whether it is smaller than `other` with `growth` added, or as small with fewer blocks.
    pub(super) fn is_smaller(&self, other: &Self, growth: f64) -> bool {
        (self.size, self.dsps) < (other.size + growth, other.dsps)
    }
}
