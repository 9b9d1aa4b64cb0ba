//! A library as a target of the search.

use std::sync::atomic::AtomicU32;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::prices::Prices;
use super::style::{CellStyle, Staging};
use crate::Result;
use crate::arithmetic::Costs;
use crate::plan::build::{Built, Plan};
use crate::plan::goal::{Limit, Metrics, Objective};
use crate::plan::options::{Optimize, Options};
use crate::plan::search::{Backend, Search, SearchParams, Trial};
use crate::targets::cells::{Library, Mapping, PathEnd, Supplies, Tradeoff, energy_pj};
use crate::targets::pipeline::Pipeline;

/// Prices leave out half adders and the polarities of adders. Mapping is so dear that only designs
/// of up to about 8 bits try the other methods too.
const SEARCH: SearchParams = SearchParams {
    margin: 1.04,
    slack: 12.0,
    rival_margin: 1.25,
    largest_with_rivals: 90.0,
};

pub(super) type CellSearch<'s, 'a> = Search<'s, CellBackend<'a>>;

/// The cells of a trial, and how many ranks of registers they have.
pub(super) struct Staged<'a> {
    pub mapping: Mapping<'a>,
    pub stages: u32,
}

/// A trial before its registers.
type Unstaged<'a> = (Plan, CellStyle, (Built, Mapping<'a>));

pub(super) struct CellBackend<'a> {
    pub library: &'a Library,
    pub options: &'a Options,
    pub prices: Prices<'a>,
    /// Nanoseconds in a timed reducer's unit of time, once that has been measured.
    pub tick: OnceLock<f64>,
    /// Under a period: the stages of the best design so far, or else the last that were tried.
    pub stages: AtomicU32,
    /// The quickest mappings, which are tried with one number of stages after another.
    unstaged: Mutex<Vec<Unstaged<'a>>>,
}

impl<'a> Backend for CellBackend<'a> {
    type Style = CellStyle;
    type Mapping = Staged<'a>;

    fn costs(&self) -> Costs {
        self.prices.costs.clone()
    }

    fn params(&self) -> SearchParams {
        SEARCH
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        // The trials for a limit include those of the other goals, wherever they could win.
        if search.asked.limit.is_some() && search.goal != search.asked && search.is_met() {
            return Ok(());
        }
        let staging = self.staging_so_far();
        match (search.goal.limit, search.goal.objective) {
            (Some(Limit::Period(period)), _) => self.within_period(search, period),
            (Some(Limit::Delay(limit)), _) => self.within(search, limit, None),
            (_, Objective::SizeTimesDelay) => self.fast(search, staging),
            (_, Objective::Delay) => self.fastest(search, staging),
            (_, Objective::Energy) => self.least_energy(search, staging),
            _ => self.smallest(search, staging),
        }
    }

    /// The tie break is the delay of the logic without registers.
    fn build(&self, plan: &Plan, style: &CellStyle) -> Result<Trial<Staged<'a>>> {
        let (built, mut mapping) = self.unstaged(plan, style)?;
        let whole = mapping.delay(PathEnd::AtPin);
        // Without its registers, a trial meets no period.
        let mut delay = self.options.period_ns.map_or(whole, |_| f64::INFINITY);
        let mut stages = 0;
        if let Some(Staging {
            stages: count,
            period,
        }) = style.staging
        {
            (mapping, stages) = (self.pipelined(&mapping, count, Some(period))?, count);
            delay = mapping.delay(PathEnd::AtClock);
        } else if self.options.period_ns.is_none() && self.options.stages > 0 && is_small(plan) {
            // A larger design is cut only once it has won.
            stages = self.options.stages;
            mapping = self.pipelined(&mapping, stages, None)?;
            if self.options.max_delay_ns.is_none() {
                delay = mapping.delay(PathEnd::AtPin);
            }
        }
        let energy = (self.options.optimize == Optimize::Energy).then(|| self.energy(&mapping));
        let metrics = Metrics {
            size: mapping.quality.area,
            delay,
            energy: energy.flatten().unwrap_or(0.0),
            latency: style.staging.map_or(0, |staging| staging.stages),
            tie_break: whole,
            ..Metrics::default()
        };
        let mapping = Staged { mapping, stages };
        Ok(Trial {
            built,
            mapping,
            metrics,
        })
    }
}

/// Whether a plan is so small that trials cost next to nothing.
pub(super) fn is_small(plan: &Plan) -> bool {
    plan.heap_bits() <= SEARCH.rival_margin * SEARCH.largest_with_rivals + SEARCH.slack
}

impl<'a> CellBackend<'a> {
    pub fn new(library: &'a Library, options: &'a Options, prices: Prices<'a>) -> Self {
        Self {
            library,
            options,
            prices,
            tick: OnceLock::new(),
            stages: AtomicU32::new(0),
            unstaged: Mutex::default(),
        }
    }

    fn unstaged(&self, plan: &Plan, style: &CellStyle) -> Result<(Built, Mapping<'a>)> {
        if style.staging.is_none() || !matches!(style.tradeoff, Tradeoff::Product(_)) {
            return self.prices.map(plan, style);
        }
        let style = style.staged(None);
        let known = || self.unstaged.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = known().iter().find(|x| (&x.0, x.1) == (plan, style)) {
            return Ok(known.2.clone());
        }
        let mapped = self.prices.map(plan, &style)?;
        known().push((plan.clone(), style, mapped.clone()));
        Ok(mapped)
    }

    pub fn pipelined(
        &self,
        mapping: &Mapping<'a>,
        stages: u32,
        period: Option<Tradeoff>,
    ) -> Result<Mapping<'a>> {
        let control = self.options.control;
        self.prices
            .mapper
            .pipeline(mapping, Pipeline { stages, control }, period)
    }

    pub fn energy(&self, mapping: &Mapping) -> Option<f64> {
        let netlist = mapping.to_mapped(Supplies::Implied).netlist;
        energy_pj(self.library, &self.options.conditions, &netlist)
    }
}
