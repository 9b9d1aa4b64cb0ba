//! The trials for an FPGA: which plans and which ways to sum are worth building.

#[cfg(test)]
mod tests;

use std::iter::successors;

use itertools::{Itertools, iproduct};

use super::construction::Construction;
use super::design::Design;
use super::goal::{Goal, Metrics, Objective};
use super::options::Method;
use super::planner::plan::Plan;
use super::planner::price::cheapest_first;
use super::request::Request;
use super::search::{Backend, Outcome, Search, SearchParams, Trial};
use super::sums::Sums;
use crate::Result;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::arithmetic::{Builder, Costs, Cut, Problem, Rows};
use crate::targets::Mapped;
use crate::targets::fpga::{self, Architecture, CarryLogic, Fabric, Family, Paths, SumStyle, Tree};

struct LutParams {
    /// How many LUTs may be built in all for plans that are only likely to lose: for a design of its
    /// own, and for one module of many.
    effort: [f64; 2],
    /// The share of its size that the default design gives for half the depth.
    for_half_the_depth: f64,
    /// How many Karatsuba or Toom steps may nest. Prices miss the ends of their adders, so plans
    /// with fewer steps get a trial too.
    levels: [u32; 3],
    /// Prices of tilings are rough, so those for factors of up to this many more bits get a trial too.
    /// Without them, a narrower product would sometimes come out larger than a wider one.
    padding: usize,
    /// The ends of a chain cost LUTs, which short ones do not repay. Results of up to this many
    /// bits, which takes in every popcount, get a trial without chains.
    short_result: usize,
    /// Sums of up to this many words may be smaller in full adders, even in a large design.
    short_sum: usize,
    /// The runs of rows before each tree. They lie about evenly between the smallest design and
    /// the fastest.
    runs: [(Tree, &'static [u32]); 4],
    /// The same before atoms. The first is for the smallest design.
    atom_runs: [u32; 3],
    /// The gates of slack for a prefix adder, from the fastest to nearly a ripple.
    prefix_slacks: [u32; 4],
}

const PARAMS: LutParams = LutParams {
    effort: [300_000.0, 40_000.0],
    for_half_the_depth: 0.01,
    levels: [u32::MAX, 0, 1],
    padding: 6,
    short_result: 17,
    short_sum: 6,
    runs: [
        (Tree::Chains, &[16, 8, 4, 2]),
        (Tree::Pairs, &[4, 3, 2, 1]),
        (Tree::SkewedPairs, &[3, 2, 1]),
        (Tree::FullAdders, &[1]),
    ],
    atom_runs: [u32::MAX, 4, 1],
    prefix_slacks: [0, 4, 12, 32],
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct LutStyle {
    sums: Sums,
    /// The levels within which the LUTs outside chains should stay.
    depth: Option<u32>,
    /// See [`Builder::late_bits_last`].
    late_bits_last: bool,
}

pub(super) struct LutBackend<'a> {
    request: &'a Request<'a>,
    family: &'static dyn Family,
    /// The most multiplier blocks.
    dsps: usize,
}

impl Backend for LutBackend<'_> {
    type Style = LutStyle;
    type Mapping = Mapped;
    /// Prices know nothing of inverters, of the ends of chains, or of what LUTs swallow.
    const PARAMS: SearchParams = SearchParams {
        margin: 1.2,
        slack: 100.0,
        method_margin: 1.2,
        largest_with_alternatives: 1300.0,
    };

    fn costs(&self) -> Costs {
        self.family.architecture().costs()
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        let goal = search.goal;
        if goal.objective == Objective::Size && search.is_large() {
            // Faster styles are larger, so none is built if the smallest design is in time.
            search.goal = Goal::SMALLEST;
            let outcomes = self.try_styles(search)?;
            search.goal = goal;
            let smallest = outcomes
                .iter()
                .min_by(|x, y| Goal::SMALLEST.order(&x.metrics, &y.metrics));
            if smallest.is_some_and(|smallest| goal.is_met(&smallest.metrics)) {
                return Ok(());
            }
        }
        self.try_styles(search).map(drop)
    }

    /// Tries the winner's plan with ever shorter runs, until one is half as deep or too large.
    fn reconsider(&self, search: &mut Search<Self>) -> Result<Option<Outcome<LutStyle>>> {
        let goal = self.request.goal;
        let winner = search
            .outcomes()
            .iter()
            .min_by(|x, y| goal.order(&x.metrics, &y.metrics));
        let is_default = goal == Goal::SMALLEST && self.request.method() == Method::Auto;
        let Some(Outcome {
            plan,
            style,
            metrics: smallest,
            ..
        }) = winner.filter(|_| is_default).cloned()
        else {
            return Ok(None);
        };
        // One more block must never give a larger design.
        let with_fewer_blocks = search
            .outcomes()
            .iter()
            .filter(|x| x.metrics.dsps < smallest.dsps);
        let most = with_fewer_blocks
            .map(|x| x.metrics.size)
            .fold(smallest.size * (1.0 + PARAMS.for_half_the_depth), f64::min);
        let half = smallest.depth / 2;
        let sums = match style.sums {
            Sums::Device(sums) => sums,
            _ => Tree::FullAdders.after(0),
        };
        let runs = PARAMS.runs[0]
            .1
            .iter()
            .filter(|&&run| run < half.min(sums.run));
        for &run in runs.filter(|_| self.request.planner.formula.has_product()) {
            let style = LutStyle {
                sums: Sums::Device(sums.tree.after(run)),
                depth: Some(half),
                ..style
            };
            let found = search.run_one(&plan, style)?.metrics;
            if found.size > most || found.depth <= half {
                break;
            }
        }
        let half_as_deep = |depth: u32| {
            let is_worth = |x: &&Outcome<_>| {
                x.metrics.size <= most && x.metrics.depth <= depth / 2 && depth > 0
            };
            search
                .outcomes()
                .iter()
                .filter(is_worth)
                .min_by(|x, y| goal.order(&x.metrics, &y.metrics))
        };
        Ok(successors(half_as_deep(smallest.depth), |last| {
            half_as_deep(last.metrics.depth)
        })
        .last()
        .cloned())
    }

    fn build(&self, plan: &Plan, style: LutStyle) -> Result<Trial<Mapped>> {
        let (family, times) = (self.family, &self.request.times);
        let mut fabric = Fabric::new(family.architecture());
        let built = {
            let reducer = &mut *style.sums.reducer(Some(&mut fabric));
            let mut builder = Builder::new(reducer);
            builder.arrivals = times.arrival_ticks(Paths::summing_tick(family));
            builder.late_bits_last = style.late_bits_last;
            self.request.planner.build(plan, builder)
        };
        let mapped = fpga::lower(family, &built.logic, &fabric, style.depth);
        let paths = Paths::new(family, &mapped.netlist);
        let (dsps, delay) = (family.count_dsps(&mapped.netlist), paths.delay_ns(times));
        let luts = family.count_luts(&mapped.netlist);
        let mut metrics = Metrics {
            size: family.count_logic_cells(&mapped.netlist).unwrap_or(luts) as f64,
            depth: paths.levels(),
            delay,
            dsps,
            // The fewest LUTs, and then the least delay.
            tie_break: luts as f64 + delay / (1.0 + delay),
            ..Metrics::default()
        };
        // The proof follows every block of the plan, so one that nothing reads spoils the design.
        if dsps < fabric.dsp_count() {
            (metrics.size, metrics.depth, metrics.delay) = (f64::INFINITY, u32::MAX, f64::INFINITY);
        }
        Ok(Trial::new(built, mapped, metrics))
    }

    fn finish(&self, trial: Trial<Mapped>) -> Result<Design> {
        let (family, request) = (self.family, self.request);
        let mapped = fpga::pipeline(family, &trial.mapping, request.pipeline);
        let mut design = Design::of(request, request.pipeline.stages, trial.derivation, mapped);
        let paths = Paths::new(family, &design.netlist);
        let dsps = family.count_dsps(&design.netlist);
        design.stats.luts = Some(family.count_luts(&design.netlist));
        design.stats.logic_cells = family.count_logic_cells(&design.netlist);
        design.stats.dsps = (self.dsps > 0).then_some(dsps);
        design.stats.depth = paths.levels();
        design.stats.delay_ns = Some(paths.delay_ns(&request.times));
        let block = family.architecture().dsp.filter(|_| dsps > 0);
        let caution = block.and_then(|block| block.caution);
        design.notes.extend(caution.map(str::to_owned));
        Ok(design)
    }
}

impl<'a> LutBackend<'a> {
    pub fn new(request: &'a Request<'a>, family: &'static dyn Family, dsps: usize) -> Self {
        Self {
            request,
            family,
            dsps,
        }
    }

    fn try_styles(&self, search: &mut Search<Self>) -> Result<Vec<Outcome<LutStyle>>> {
        let (mut recipes, architecture) = (self.recipes(search), self.family.architecture());
        let is_plain = search.goal == Goal::SMALLEST && search.method == Method::Auto;
        if search.is_large() && architecture.carry != CarryLogic::None {
            // A large design with rows or tall sums is smallest in chains, and the other styles take far longer to map.
            let planner = &self.request.planner;
            let has_rows = planner.formula.has_product();
            recipes.retain(|(plan, style)| match style.sums {
                Sums::Device(sums) if planner.is_adder_tree(plan) => sums == Tree::Chains.after(1),
                _ if !is_plain || !has_rows && planner.most_addends(plan) <= PARAMS.short_sum => {
                    true
                }
                Sums::Device(SumStyle {
                    tree: Tree::Chains, ..
                }) => has_rows || !architecture.has_double_luts,
                Sums::Device(SumStyle { tree, .. }) => tree == Tree::Atoms,
                _ => planner.formula.outputs().len() == 1,
            });
        }
        search.run(recipes)
    }

    fn recipes(&self, search: &Search<impl Backend>) -> Vec<(Plan, LutStyle)> {
        let is_for_speed = search.goal != Goal::SMALLEST;
        let depth = search.goal.max_depth().or(is_for_speed.then_some(0));
        let style = |sums| LutStyle {
            sums,
            depth,
            late_bits_last: false,
        };
        let mut styles = self
            .ways_to_sum(search.method, is_for_speed)
            .into_iter()
            .map(style)
            .collect_vec();
        let in_logic = self.plans_in_logic(search, styles.len());
        let on_device = |style: &LutStyle| matches!(style.sums, Sums::Device(_));
        let with_dsps =
            self.plans_with_dsps(search, styles.iter().copied().filter(on_device).count());
        // A chain adds a row to whatever bits it finds, so late ones must be held back from it.
        if is_for_speed && !self.request.times.arrivals.iter().all_equal() {
            let has_chains =
                |x: &&LutStyle| matches!(x.sums, Sums::Device(x) if x.prefix_slack.is_none());
            let held_back = |&style| LutStyle {
                late_bits_last: true,
                ..style
            };
            styles.extend(
                styles
                    .iter()
                    .filter(has_chains)
                    .map(held_back)
                    .collect_vec(),
            );
        }
        let mut recipes = iproduct!(in_logic, styles.clone()).collect_vec();
        recipes.extend(iproduct!(with_dsps, styles.into_iter().filter(on_device)));
        recipes
    }

    /// The cheapest plan, for speed the flat one of each kind of row, and others as effort allows.
    fn plans_in_logic(&self, search: &Search<impl Backend>, trials_each: usize) -> Vec<Plan> {
        let rows = self.family.architecture().rows;
        let prices = search.prices(rows, &PARAMS.levels);
        let mut others = search.cheapest(&prices);
        let mut plans = vec![others[0].clone()];
        let flat = search.families(&search.prices(rows, &[0]), 1);
        if search.method == Method::Auto {
            others.extend(flat.iter().flat_map(|plan| self.peeled(plan)));
        }
        if search.goal != Goal::SMALLEST {
            plans.extend(flat);
        }
        others.extend(search.families(&prices, 1));
        let mut others = cheapest_first(others, |plan| plan.estimate);
        others.dedup_by(|x, y| x.resembles(y));
        others.retain(|other| !plans.iter().any(|plan| plan.resembles(other)));
        plans.extend(self.affordable(others, trials_each));
        plans
    }

    /// A plan for each number of blocks, from the most downwards. As those for fewer blocks are
    /// among them, one more block cannot give a worse design.
    fn plans_with_dsps(&self, search: &Search<impl Backend>, trials_each: usize) -> Vec<Plan> {
        let (Architecture { dsp, rows, .. }, mut plans) = (self.family.architecture(), Vec::new());
        let Some(block) = dsp.filter(|_| self.dsps > 0 && trials_each > 0) else {
            return plans;
        };
        let (planner, blocks) = (&self.request.planner, (block.shape, self.dsps));
        let tiled = |levels, padding| {
            let bases = search.families(&search.prices(&rows[..1], &[levels]), 1);
            bases
                .into_iter()
                .map(move |base| planner.with_dsps(&base, search.method, blocks, padding))
        };
        for mut tiled in [u32::MAX, 0]
            .into_iter()
            .flat_map(|levels| tiled(levels, 0))
        {
            let Some(fullest) = tiled.pop() else { continue };
            if search.goal == Goal::SMALLEST {
                tiled.retain(|plan| search.is_close(plan.estimate, fullest.estimate));
            }
            tiled.reverse();
            plans.push(fullest);
            plans.extend(self.affordable(tiled, trials_each));
        }
        if search.goal == Goal::SMALLEST
            && search.method == Method::Auto
            && !self.request.is_in_context
        {
            let least = plans
                .iter()
                .map(|plan| plan.estimate)
                .fold(f64::INFINITY, f64::min);
            let padded = (1..=PARAMS.padding)
                .flat_map(|padding| tiled(u32::MAX, padding))
                .flatten();
            let close = padded
                .filter(|plan| search.is_close(plan.estimate, least))
                .collect();
            plans.extend(self.affordable(cheapest_first(close, |plan| plan.estimate), trials_each));
        }
        plans
    }

    /// For Booth rows, the plans that give the lowest bit of a factor an AND row. It shares the first
    /// chain, where it may spare each later row an inverter for the constant.
    fn peeled(&self, plan: &Plan) -> Vec<Plan> {
        let can_peel = |(problem, _): (Problem, _)| problem.b.is_some() && problem.widths().0 > 2;
        let peel = |swap| plan.with_top(Construction::split(Cut::plain(1), swap));
        match self.request.planner.costs(plan).rows[..] {
            [Rows::Booth] if plan.top().is_some_and(can_peel) => vec![peel(false), peel(true)],
            _ => Vec::new(),
        }
    }

    fn ways_to_sum(&self, method: Method, is_for_speed: bool) -> Vec<Sums> {
        let timed = is_for_speed.then_some(Sums::Timed(Timed::fastest(Delays::GATE_LEVELS)));
        match method {
            Method::Dadda => return [Sums::Adders].into_iter().chain(timed).collect(),
            Method::Standard => return [Sums::Pairs].into_iter().chain(timed).collect(),
            _ => {}
        }
        let architecture = self.family.architecture();
        // Counters need six-input LUTs. Merged ANDs can be a level shallower than Booth rows, for
        // a fifth more LUTs.
        let counters: &[_] = match architecture.lut_inputs {
            ..6 => &[],
            _ => &[Tree::Counters.after(0), Tree::MergedCounters.after(0)],
        };
        let mut styles = vec![Tree::Chains.after(u32::MAX), Tree::Chains.after(1)];
        styles.extend(counters);
        if architecture.has_double_luts {
            let runs = PARAMS
                .atom_runs
                .into_iter()
                .take(if is_for_speed { usize::MAX } else { 1 });
            styles.extend(runs.map(|run| Tree::Atoms.after(run)));
        }
        if architecture.carry != CarryLogic::None {
            for (tree, runs) in PARAMS.runs.into_iter().filter(|_| is_for_speed) {
                styles.extend(runs.iter().map(|&run| tree.after(run)));
            }
            styles.push(Tree::FullAdders.after(0));
        } else if is_for_speed {
            for (&(mut style), slack) in iproduct!(counters, PARAMS.prefix_slacks) {
                style.prefix_slack = Some(slack);
                styles.push(style);
            }
        }
        let formula = &self.request.planner.formula;
        if !formula.has_product() {
            // Without rows, the runs make no difference.
            styles.retain(|style| {
                ![Tree::MergedCounters, Tree::Pairs, Tree::SkewedPairs].contains(&style.tree)
            });
            styles.iter_mut().for_each(|style| {
                style.run = u32::from(style.run > 0 && style.tree != Tree::FullAdders)
            });
        }
        let mut results = formula.outputs().iter();
        let is_short = results.all(|port| port.width <= PARAMS.short_result);
        let plain = is_short.then_some(Sums::Adders);
        styles.into_iter().map(Sums::Device).chain(plain).collect()
    }

    /// The first of these plans, as many as the effort allows.
    fn affordable(&self, plans: Vec<Plan>, trials_each: usize) -> impl Iterator<Item = Plan> {
        let mut left = PARAMS.effort[usize::from(self.request.is_in_context)];
        plans.into_iter().take_while(move |plan| {
            left -= plan.estimate * trials_each as f64;
            left >= 0.0
        })
    }
}
