//! A library as a target of the search.

use std::sync::{Mutex, OnceLock};

use super::prices::{Prices, Unstaged};
use super::style::CellStyle;
use crate::arithmetic::{Builder, Costs};
use crate::netlist::PortTimes;
use crate::plan::design::Design;
use crate::plan::goal::{Limit, Metrics, Objective};
use crate::plan::parallel::lock;
use crate::plan::planner::build::Derivation;
use crate::plan::planner::plan::Plan;
use crate::plan::request::Request;
use crate::plan::search::{Backend, Search, SearchParams, Trial};
use crate::plan::sums::Sums;
use crate::plan::technology::LibraryChoice;
use crate::targets::cells::{Library, Mapper, Mapping, PathEnd, Supplies, Tradeoff, energy_pj};
use crate::targets::pipeline::Pipeline;
use crate::{Error, Result};

pub(super) type CellSearch<'s, 'a> = Search<'s, CellBackend<'a>>;

pub(in crate::plan) struct CellBackend<'a> {
    request: &'a Request<'a>,
    choice: &'a LibraryChoice<'a>,
    library: &'a Library,
    pub(super) prices: Prices<'a>,
    /// The times of the ports, less the `common_time`.
    pub(super) times: PortTimes,
    /// What every path loses to the ports. It is 3 ns if no input comes before 3 ns, and trials for a
    /// limit of 9 ns then aim at 6. In a pipeline it is 0, as the later stages lose nothing.
    pub(super) common_time: f64,
    /// Nanoseconds in a timed reducer's unit of time, once that has been measured.
    pub(super) tick: OnceLock<f64>,
    /// The quickest mappings, which are tried with one number of stages after another.
    unstaged: Mutex<Vec<(Plan, CellStyle, Unstaged<'a>)>>,
}

impl<'a> Backend for CellBackend<'a> {
    type Style = CellStyle;
    /// The cells of a trial, and how many stages they have.
    type Mapping = (Mapping<'a>, u32);
    /// Prices leave out half adders and the polarities of adders. Mapping is so dear that only
    /// designs of up to about 8 bits try the other methods too.
    const PARAMS: SearchParams = SearchParams {
        margin: 1.04,
        slack: 12.0,
        method_margin: 1.25,
        largest_with_alternatives: 90.0,
    };

    fn costs(&self) -> Costs {
        self.prices.costs.clone()
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        // The trials for a limit include those of the other goals, wherever they could win.
        let asked = self.request.goal;
        if asked.limit.is_some() && search.goal != asked && search.is_met() {
            return Ok(());
        }
        let staging = search.staging_so_far();
        match (search.goal.limit, search.goal.objective) {
            (Some(Limit::Period(period)), _) => search.within_period(period),
            (Some(Limit::Delay(ns)), _) => search.within((ns - self.common_time).max(1e-9), None),
            (_, Objective::SizeTimesDelay) => search.fast(staging),
            (_, Objective::Delay) => search.fastest(staging),
            (_, Objective::Energy) => search.least_energy(staging),
            _ => search.smallest(staging),
        }
    }

    /// The tie break is the [`logic_delay`].
    fn build(&self, plan: &Plan, style: CellStyle) -> Result<Trial<Self::Mapping>> {
        let (built, mut mapping) = self.unstaged(plan, style)?;
        let (goal, whole) = (self.request.goal, mapping.delay(PathEnd::AtPin));
        let (mut delay, mut stages) = (whole + self.common_time, 0);
        if let Some(staging) = style.staging {
            stages = staging.stages;
            mapping = self.pipelined(&mapping, stages, Some(staging.period))?;
            delay = mapping.delay(PathEnd::AtClock);
        } else if goal.period().is_some() {
            // Without its registers, a trial meets no period.
            delay = f64::INFINITY;
        } else if self.request.pipeline.stages > 0 && is_small(plan) {
            // A larger design is cut only once it has won.
            stages = self.request.pipeline.stages;
            mapping = self.pipelined(&mapping, stages, None)?;
            if goal.limit.is_none() {
                delay = mapping.delay(PathEnd::AtPin);
            }
        }
        let netlist = || mapping.to_mapped(Supplies::Implied).netlist;
        let energy = || energy_pj(self.library, self.choice.conditions, &netlist());
        let energy = (goal.objective == Objective::Energy).then(energy);
        let metrics = Metrics {
            size: mapping.quality.area,
            delay,
            energy: energy.flatten().unwrap_or(0.0),
            latency: style.staging.map_or(0, |staging| staging.stages),
            tie_break: whole,
            ..Metrics::default()
        };
        Ok(Trial::new(built, (mapping, stages), metrics))
    }

    fn finish(&self, trial: Trial<Self::Mapping>) -> Result<Design> {
        let (mut mapping, mut stages) = trial.mapping;
        if stages < self.request.pipeline.stages {
            stages = self.request.pipeline.stages;
            mapping = self.pipelined(&mapping, stages, None)?;
        }
        let mapped = mapping.to_mapped(self.choice.supplies);
        let mut design = Design::of(self.request, stages, trial.derivation, mapped);
        // Rounding hides the error of summing in binary.
        design.stats.area = Some((mapping.quality.area * 1e6).round() / 1e6);
        if self.prices.mapper.is_timed() {
            design.stats.delay_ns = Some(mapping.delay(PathEnd::AtPin) + self.common_time);
            design.stats.period_ns = (stages > 0).then(|| mapping.delay(PathEnd::AtClock));
        }
        let energy = energy_pj(self.library, self.choice.conditions, &design.netlist);
        design.stats.energy_pj = energy.and_then(|energy| format!("{energy:.3e}").parse().ok());
        if let overloads @ 1.. = mapping.overloads() {
            design.notes.push(format!(
                "{overloads} nets are past the library's load or transition limits, and no usable buffer helps; check those limits, --load and --dont-use"
            ));
        }
        if let [first, ..] = &self.library.repeated[..] {
            design.notes.push(format!(
                "{} cells, such as {first}, stand in more than one Liberty file, and the first counts; give the files of one corner only",
                self.library.repeated.len()
            ));
        }
        Ok(design)
    }
}

/// The delay of a trial without its registers, and without the time that all paths lose to the ports.
pub(super) fn logic_delay(metrics: &Metrics) -> f64 {
    metrics.tie_break
}

/// Whether a plan is so small that trials cost next to nothing.
pub(super) fn is_small(plan: &Plan) -> bool {
    let params = CellBackend::PARAMS;
    plan.heap_bits() <= params.method_margin * params.largest_with_alternatives + params.slack
}

impl<'a> CellBackend<'a> {
    /// Fails if the library lacks what the request needs.
    pub fn new(
        request: &'a Request<'a>,
        choice: &'a LibraryChoice<'a>,
        library: &'a Library,
        mapper: &'a Mapper,
    ) -> Result<Self> {
        let (goal, mut times) = (request.goal, request.times.clone());
        let is_pipelined = request.pipeline.stages > 0 || goal.period().is_some();
        if is_pipelined {
            mapper.register_delays()?;
        }
        let is_late = times.arrivals.iter().any(|&time| time > 0.0);
        let needs_delays = goal.limit.is_some() || goal.objective == Objective::Delay;
        let lack = if needs_delays && !mapper.is_timed() {
            "`timing` groups, so delay cannot be judged; leave out --max-delay and --period"
        } else if is_late && !mapper.is_timed() {
            "`timing` groups, so delay cannot be judged; leave out --arrive"
        } else if goal.objective == Objective::Energy && !library.has_power() {
            "`nom_voltage`, `internal_power` or `timing` data, so energy cannot be judged; leave out --optimize energy"
        } else if choice.supplies == Supplies::Connected && !mapper.has_supplies() {
            "`pg_pin` groups to name the supply pins; leave out --power-pins"
        } else {
            return Ok(Self {
                request,
                choice,
                library,
                prices: Prices::measure(mapper)?,
                common_time: if is_pipelined {
                    0.0
                } else {
                    times.take_common()
                },
                times,
                tick: OnceLock::new(),
                unstaged: Mutex::default(),
            });
        };
        Err(Error::input(format!("the library has no {lack}")))
    }

    /// The logic of a plan, in whose sums the late bits come last.
    pub(super) fn logic(&self, plan: &Plan, sums: Sums) -> Derivation {
        // The reducers without a deadline count gates, of which most are XORs.
        let tick = self.tick.get().filter(|_| matches!(sums, Sums::Timed(_)));
        let reducer = &mut *sums.reducer(None);
        let mut builder = Builder::new(reducer);
        builder.arrivals = self
            .times
            .arrival_ticks(*tick.unwrap_or(&self.prices.blocks.xor_delay));
        self.request.planner.build(plan, builder)
    }

    fn unstaged(&self, plan: &Plan, style: CellStyle) -> Result<Unstaged<'a>> {
        let map = || {
            self.prices
                .map(self.logic(plan, style.sums), &self.times, style)
        };
        if style.staging.is_none() || !matches!(style.tradeoff, Tradeoff::Product(_)) {
            return map();
        }
        let key = style.finalist(style.passes, None);
        let is_it = |old: &&(Plan, CellStyle, _)| old.1 == key && old.0.builds_the_same(plan);
        if let Some((.., known)) = lock(&self.unstaged).iter().find(is_it) {
            return Ok(known.clone());
        }
        map().inspect(|new| lock(&self.unstaged).push((plan.clone(), key, new.clone())))
    }

    fn pipelined(
        &self,
        mapping: &Mapping<'a>,
        stages: u32,
        period: Option<Tradeoff>,
    ) -> Result<Mapping<'a>> {
        let (mapper, control) = (self.prices.mapper, self.request.pipeline.control);
        mapper.pipeline(mapping, Pipeline { stages, control }, period)
    }
}
