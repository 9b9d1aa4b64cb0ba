//! The trials for an FPGA: which plans and which ways to sum are worth building.

#[cfg(test)]
mod tests;

use super::build::Plan;
use super::construction::Construction;
use super::design::Design;
use super::goal::{Goal, Limit, Metrics};
use super::options::{Method, Target};
use super::request::Request;
use super::search::{self, Backend, Search, SearchParams, Trial};
use crate::arithmetic::reduce::{Adders, Delays, Pairs, Timed};
use crate::arithmetic::{Costs, Cut, Problem, Rows, Schoolbook};
use crate::targets::Mapped;
use crate::targets::fpga::{
    self, Architecture, CarryLogic, Fabric, Family, Paths, SumStyle, Summer, Tree,
};
use crate::targets::pipeline::Pipeline;
use crate::{Error, Result};

struct LutParams {
    /// How many LUTs may be built in all for plans that are only likely to lose.
    effort: f64,
    /// How many Karatsuba or Toom steps may nest. Prices miss the ends of their adders, so plans
    /// with fewer steps get a trial too.
    levels: [u32; 3],
    /// The ends of a chain cost LUTs, which short ones do not repay. Results of up to this many
    /// bits, which takes in every popcount, get a trial without chains.
    short_result: usize,
    /// The runs of rows before each tree. They lie about evenly between the smallest design and
    /// the fastest.
    runs: [(Tree, &'static [u32]); 4],
    /// The gates of slack for a prefix adder, from the fastest to nearly a ripple.
    prefix_slacks: [u32; 4],
}

const PARAMS: LutParams = LutParams {
    effort: 300_000.0,
    levels: [u32::MAX, 0, 1],
    short_result: 17,
    runs: [
        (Tree::Chains, &[16, 8, 4, 2]),
        (Tree::Pairs, &[4, 3, 2, 1]),
        (Tree::SkewedPairs, &[3, 2, 1]),
        (Tree::FullAdders, &[1]),
    ],
    prefix_slacks: [0, 4, 12, 32],
};

impl Target {
    /// The FPGA family of this target, if it is one.
    pub(crate) fn family(self) -> Option<&'static dyn Family> {
        fpga::named(&self.to_string())
    }

    /// The target of a family.
    pub(crate) fn of_family(family: &dyn Family) -> Option<Self> {
        <Self as clap::ValueEnum>::from_str(family.name(), false).ok()
    }
}

pub(super) fn design(request: &Request, family: &'static dyn Family) -> Result<Design> {
    if request.options.dsp > 0 && family.architecture().dsp.is_none() {
        return Err(Error::input(format!(
            "mulsmith uses no multiplier blocks on {}; leave out --dsp",
            family.name()
        )));
    }
    let backend = LutBackend { request, family };
    Ok(backend.finish(search::best(&backend, request)?))
}

/// How the sums of a design are built.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Sums {
    Device(SumStyle),
    /// By the gates of these reducers, which LUTs then cover.
    Adders,
    Pairs,
    Timed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct LutStyle {
    sums: Sums,
    /// The levels within which the LUTs outside chains should stay.
    depth: Option<u32>,
}

struct LutBackend<'a> {
    request: &'a Request<'a>,
    family: &'static dyn Family,
}

impl Backend for LutBackend<'_> {
    type Style = LutStyle;
    type Mapping = Mapped;

    fn costs(&self) -> Costs {
        self.architecture().costs()
    }

    /// Prices know nothing of inverters, of the ends of chains, or of what LUTs swallow.
    fn params(&self) -> SearchParams {
        SearchParams {
            margin: 1.2,
            slack: 100.0,
            rival_margin: 1.2,
            largest_with_rivals: 1300.0,
        }
    }

    fn explore(&self, search: &mut Search<Self>) -> Result<()> {
        let recipes = self.recipes(search);
        search.run(recipes).map(drop)
    }

    fn build(&self, plan: &Plan, style: &LutStyle) -> Result<Trial<Mapped>> {
        let mut fabric = Fabric::new(self.architecture());
        let built = match style.sums {
            Sums::Device(style) => plan.build(&mut Summer::new(&mut fabric, style)),
            Sums::Adders => plan.build(&mut Adders),
            Sums::Pairs => plan.build(&mut Pairs),
            Sums::Timed => plan.build(&mut Timed::fastest(Delays::GATE_LEVELS)),
        };
        let mapping = fpga::lower(self.family, &built.logic, &fabric, style.depth);
        let metrics = self.measure(&mapping, &fabric);
        Ok(Trial {
            built,
            mapping,
            metrics,
        })
    }
}

impl LutBackend<'_> {
    fn architecture(&self) -> &'static Architecture {
        self.family.architecture()
    }

    fn recipes(&self, search: &mut Search<impl Backend>) -> Vec<(Plan, LutStyle)> {
        let depth = match search.goal.limit {
            Some(Limit::Depth(depth)) => Some(depth),
            _ => (search.goal != Goal::SMALLEST).then_some(0),
        };
        let ways = self.ways_to_sum(search.method, search.goal);
        let mut recipes = Vec::new();
        let mut add = |plans: Vec<Plan>, ways: &[Sums]| {
            for plan in plans {
                recipes.extend(
                    ways.iter()
                        .map(|&sums| (plan.clone(), LutStyle { sums, depth })),
                );
            }
        };
        add(self.plans_in_logic(search, ways.len()), &ways);
        let ways = Vec::from_iter(
            ways.into_iter()
                .filter(|way| matches!(way, Sums::Device(_))),
        );
        add(self.plans_with_dsps(search, ways.len()), &ways);
        recipes
    }

    /// The prices for each kind of row, under each of these limits on nesting.
    fn prices(&self, levels: &[u32]) -> Vec<Costs> {
        let with_levels = |&rows| levels.iter().map(move |&x| self.costs().only(rows, x));
        self.architecture()
            .rows
            .iter()
            .flat_map(with_levels)
            .collect()
    }

    /// The cheapest plan, for speed the flat one of each kind of row, and others as effort allows.
    fn plans_in_logic(&self, search: &mut Search<impl Backend>, trials_each: usize) -> Vec<Plan> {
        let prices = self.prices(&PARAMS.levels);
        let mut others = search.cheapest(&prices);
        let mut plans = vec![others[0].clone()];
        let flat = search.families(&self.prices(&[0]), 1);
        if search.method == Method::Auto {
            others.extend(flat.iter().flat_map(peeled));
        }
        if search.goal != Goal::SMALLEST {
            plans.extend(flat);
        }
        others.extend(search.families(&prices, 1));
        others.sort_by(|x, y| x.estimate.total_cmp(&y.estimate));
        others.dedup_by(|x, y| x.resembles(y));
        others.retain(|other| !plans.iter().any(|plan| plan.resembles(other)));
        plans.extend(affordable(others, trials_each));
        plans
    }

    /// A plan for each number of blocks, from the most downwards. As those for fewer blocks are
    /// among them, one more block cannot give a worse design.
    fn plans_with_dsps(&self, search: &mut Search<impl Backend>, trials_each: usize) -> Vec<Plan> {
        let most = self.request.options.dsp;
        let Some(block) = self
            .architecture()
            .dsp
            .filter(|_| most > 0 && trials_each > 0)
        else {
            return Vec::new();
        };
        let mut plans = Vec::new();
        for levels in [u32::MAX, 0] {
            let costs = self.costs().only(self.architecture().rows[0], levels);
            for base in search.families(std::slice::from_ref(&costs), 1) {
                let mut tiled = base.with_dsps(search.method, (block.shape, most));
                let Some(fullest) = tiled.pop() else { continue };
                let is_for_speed = search.goal != Goal::SMALLEST;
                tiled.retain(|x| {
                    is_for_speed || search.is_close(x.estimate, fullest.estimate, &costs)
                });
                tiled.reverse();
                plans.push(fullest);
                plans.extend(affordable(tiled, trials_each));
            }
        }
        plans
    }

    fn ways_to_sum(&self, method: Method, goal: Goal) -> Vec<Sums> {
        let is_for_speed = goal != Goal::SMALLEST;
        let named = match method {
            Method::Dadda => Some(Sums::Adders),
            Method::Standard => Some(Sums::Pairs),
            _ => None,
        };
        if let Some(named) = named {
            return [named]
                .into_iter()
                .chain(is_for_speed.then_some(Sums::Timed))
                .collect();
        }
        let mut styles = vec![Tree::Chains.after(u32::MAX), Tree::Chains.after(1)];
        let counters = self.counters();
        styles.extend(counters.iter().map(|tree| tree.after(0)));
        let mut results = self.request.formula.outputs().iter();
        let is_short = results.all(|port| port.width <= PARAMS.short_result);
        if self.architecture().carry != CarryLogic::None {
            for (tree, runs) in PARAMS.runs.into_iter().filter(|_| is_for_speed) {
                styles.extend(runs.iter().map(|&run| tree.after(run)));
            }
            styles.push(Tree::FullAdders.after(0));
        } else if is_for_speed {
            for tree in counters {
                styles.extend(PARAMS.prefix_slacks.map(|slack| SumStyle {
                    prefix_slack: Some(slack),
                    ..tree.after(0)
                }));
            }
        }
        let plain = is_short.then_some(Sums::Adders);
        styles.into_iter().map(Sums::Device).chain(plain).collect()
    }

    /// The trees of counters, which need six-input LUTs. Merged ANDs can be a level shallower than
    /// Booth rows, for a fifth more LUTs.
    fn counters(&self) -> &'static [Tree] {
        match self.architecture().lut_inputs {
            ..6 => &[],
            _ => &[Tree::Counters, Tree::MergedCounters],
        }
    }

    fn measure(&self, mapped: &Mapped, fabric: &Fabric) -> Metrics {
        let dsps = self.family.count_dsps(&mapped.netlist);
        if dsps < fabric.dsp_count() {
            // The proof follows every block of the plan, so one that nothing reads spoils the design.
            return Metrics {
                size: f64::INFINITY,
                depth: u32::MAX,
                delay: f64::INFINITY,
                ..Metrics::default()
            };
        }
        let paths = Paths::new(self.family, &mapped.netlist);
        let delay = paths.delay_ns(&self.request.options.port_times);
        Metrics {
            size: self.family.count_luts(&mapped.netlist) as f64,
            depth: paths.levels(),
            delay,
            // The fewest blocks, and then the least delay.
            tie_break: dsps as f64 + delay / (1.0 + delay),
            ..Metrics::default()
        }
    }

    fn finish(
        &self,
        Trial {
            built,
            mapping,
            metrics,
        }: Trial<Mapped>,
    ) -> Design {
        let (family, options) = (self.family, self.request.options);
        let (stages, control) = (options.stages, options.control);
        let mapped = fpga::pipeline(family, &mapping, Pipeline { stages, control });
        let mut design = Design::of(&self.request.formula, options, built, mapped);
        let dsps = family.count_dsps(&design.netlist);
        design.stats.luts = Some(family.count_luts(&design.netlist));
        design.stats.dsps = (options.dsp > 0).then_some(dsps);
        let paths = Paths::new(family, &design.netlist);
        design.stats.depth = paths.levels();
        design.stats.delay_ns = Some(if stages == 0 {
            metrics.delay
        } else {
            paths.delay_ns(&options.port_times)
        });
        let block = self.architecture().dsp.filter(|_| dsps > 0);
        design
            .notes
            .extend(block.and_then(|block| block.caution).map(str::to_owned));
        design
    }
}

/// The first of these plans, as many as the effort allows.
fn affordable(plans: Vec<Plan>, trials_each: usize) -> impl Iterator<Item = Plan> {
    let mut left = PARAMS.effort;
    plans.into_iter().take_while(move |plan| {
        left -= plan.estimate * trials_each as f64;
        left >= 0.0
    })
}

/// For Booth rows, the plans that give the lowest bit of a factor an AND row. It shares the first
/// chain, where it may spare each later row an inverter for the constant.
fn peeled(plan: &Plan) -> Vec<Plan> {
    let can_peel = |(problem, _): (Problem, _)| problem.b.is_some() && problem.widths().0 > 2;
    if plan.costs().rows != [Rows::Booth] || !plan.top().is_some_and(can_peel) {
        return Vec::new();
    }
    let cut = Cut {
        limb: 1,
        balanced: false,
    };
    [false, true]
        .map(|swap| plan.with_top(Construction::Schoolbook(Schoolbook { cut, swap })))
        .into()
}
