//! The search for the fewest LUTs, or for the least delay, on an FPGA.

#[cfg(test)]
mod tests;

use super::build::Built;
use super::planner::Planner;
use super::step::{Problem, Step};
use super::{Design, Method, Optimize, Options, Target};
use crate::arithmetic::reduce::{Adders, Delays, Pairs, Timed};
use crate::arithmetic::{Cut, Rows};
use crate::spec::Spec;
use crate::targets::Mapped;
use crate::targets::fpga::{self, CarryLogic, Fabric, Family, Paths, SumStyle, Summer, Tree};
use crate::targets::pipeline::Pipeline;
use crate::{Error, Result};

/// How many LUTs may be built in all for designs that are only likely to lose.
const TRIAL_LUTS: f64 = 100_000.0;
/// Up to this many result bits, which takes in every popcount, sums without chains get a trial.
const SHORT_RESULT: usize = 17;
/// The delay model knows no placement, so a tree with short wires gets this discount.
const PERCENT_IN_PAIRS: u32 = 95;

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

/// The design for an FPGA target, or `None` for any other.
pub(super) fn generate(spec: &Spec, options: &Options) -> Option<Result<Design>> {
    let mut search = Search::new(spec, options)?;
    Some(search.best().map(|recipe| search.design(recipe)))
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

#[derive(Clone, Copy, Debug)]
struct Recipe {
    planner: usize,
    top: Step,
    sums: Sums,
    /// The levels within which the LUTs outside chains should stay.
    depth: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Outcome {
    recipe: Recipe,
    luts: usize,
    levels: u32,
    delay: u32,
}

struct Search<'a> {
    spec: &'a Spec,
    options: &'a Options,
    family: &'static dyn Family,
    planners: Vec<Planner>,
}

impl<'a> Search<'a> {
    fn new(spec: &'a Spec, options: &'a Options) -> Option<Self> {
        Some(Self {
            spec,
            options,
            family: options.target.family()?,
            planners: Vec::new(),
        })
    }

    fn design(&mut self, recipe: Recipe) -> Design {
        let (built, mapped) = self.build(recipe);
        let mapped = fpga::pipeline(
            self.family,
            &mapped,
            Pipeline {
                stages: self.options.stages,
                control: self.options.control,
            },
        );
        let mut design = Design::new(self.spec, self.options, built, mapped);
        design.stats.luts = Some(self.family.count_luts(&design.netlist));
        design.stats.depth = Paths::new(self.family, &design.netlist).levels();
        design
    }

    fn best(&mut self) -> Result<Recipe> {
        let recipes = self.recipes();
        let mut outcomes: Vec<_> = recipes.iter().map(|&recipe| self.measure(recipe)).collect();
        if let Some(limit) = self.options.max_depth {
            let least = outcomes.iter().map(|x| x.levels).min().unwrap_or(0);
            if least > limit {
                return Err(Error::input(format!(
                    "no design that we can build is within {limit} LUT levels; the least is {least}, so give --max-depth {least} or more"
                )));
            }
            outcomes.retain(|outcome| outcome.levels <= limit);
        } else if self.options.optimize == Optimize::Delay {
            let least = outcomes.iter().map(|x| x.delay).min().unwrap_or(0);
            outcomes.retain(|outcome| outcome.delay == least);
        }
        let smallest = outcomes.iter().min_by_key(|x| (x.luts, x.delay));
        Ok(smallest.map_or(recipes[0], |outcome| outcome.recipe))
    }

    /// What is worth building: at least one recipe for each kind of row and way to sum.
    fn recipes(&mut self) -> Vec<Recipe> {
        let Options {
            method, max_depth, ..
        } = *self.options;
        let is_timed = max_depth.is_some() || self.options.optimize == Optimize::Delay;
        let depth = is_timed.then_some(max_depth.unwrap_or(0));
        let ways = self.ways_to_sum(is_timed);
        let mut tops: Vec<(usize, Step, f64)> = Vec::new();
        let mut rivals = Vec::new();
        for &rows in self.family.architecture().rows {
            for levels in [u32::MAX, 0, 1] {
                let mut planner =
                    Planner::new(self.family.architecture().costs(rows, levels), method);
                let candidates = planner.candidates(self.spec);
                let least = candidates[0].estimate;
                let close = candidates.iter().take_while(|c| c.estimate < 1.2 * least);
                for (rank, rival) in [&candidates[0]]
                    .into_iter()
                    .chain(close.skip(1))
                    .enumerate()
                {
                    let top = (self.planners.len(), rival.step, rival.estimate);
                    let is_same = |old: &(_, _, _)| (old.1, old.2) == (top.1, top.2);
                    let is_sure = rank == 0 && (tops.is_empty() || is_timed && levels == 0);
                    if is_sure {
                        rivals.retain(|old| !is_same(old));
                    }
                    if tops.iter().chain(&rivals).any(is_same) {
                        continue;
                    }
                    (if is_sure { &mut tops } else { &mut rivals }).push(top);
                }
                if rows == Rows::Booth && levels == 0 {
                    let peeled = self.peeled().map(|step| (self.planners.len(), step, least));
                    rivals.extend(peeled);
                }
                self.planners.push(planner);
            }
        }
        rivals.sort_by(|x, y| x.2.total_cmp(&y.2));
        let mut budget = TRIAL_LUTS;
        tops.extend(rivals.into_iter().take_while(|rival| {
            budget -= rival.2 * ways.len() as f64;
            budget >= 0.0
        }));
        let recipes = tops.iter().flat_map(|&(planner, top, _)| {
            ways.iter().map(move |&sums| Recipe {
                planner,
                top,
                sums,
                depth,
            })
        });
        recipes.collect()
    }

    /// Steps that give the lowest bit of a factor an AND row. It shares the first chain, where it
    /// may spare each later row an inverter for the constant.
    fn peeled(&self) -> impl Iterator<Item = Step> + use<> {
        let is_free = matches!(self.options.method, Method::Auto);
        let problem =
            Problem::of(self.spec).filter(|p| is_free && p.b.is_some() && p.widths().0 > 2);
        let cut = Cut {
            limb: 1,
            balanced: false,
        };
        let steps = [false, true].map(|swap| Step::Schoolbook { cut, swap });
        problem.map(|_| steps).into_iter().flatten()
    }

    fn ways_to_sum(&self, is_timed: bool) -> Vec<Sums> {
        if matches!(self.options.method, Method::Standard | Method::Dadda) {
            let named = match self.options.method {
                Method::Dadda => Sums::Adders,
                _ => Sums::Pairs,
            };
            let timed = is_timed.then_some(Sums::Timed);
            return [named].into_iter().chain(timed).collect();
        }
        let architecture = self.family.architecture();
        let has_chains = architecture.carry != CarryLogic::None;
        let mut styles = vec![Tree::Chains.after(u32::MAX), Tree::Chains.after(1)];
        if is_timed && has_chains {
            styles.extend([16, 8, 4, 2].map(|run| Tree::Chains.after(run)));
            styles.extend([4, 3, 2, 1].map(|run| Tree::Pairs.after(run)));
            styles.extend([2, 1].map(|run| Tree::FullAdders.after(run)));
        }
        let merges =
            self.options.optimize != Optimize::Delay || self.spec.op() == crate::Op::Square;
        let counters = &[Tree::Counters, Tree::MergedCounters][..1 + usize::from(merges)];
        if architecture.lut_inputs == 6 {
            styles.extend(counters.iter().map(|tree| tree.after(0)));
        }
        if is_timed && !has_chains {
            for tree in counters {
                styles.extend([0, 4, 12, 32].map(|slack| SumStyle {
                    prefix_slack: Some(slack),
                    ..tree.after(0)
                }));
            }
        }
        if has_chains {
            styles.push(Tree::FullAdders.after(0));
        }
        // The ends of a chain cost LUTs, which short ones do not repay.
        let is_short = self.spec.result_bits() <= SHORT_RESULT;
        let plain = is_short.then_some(Sums::Adders);
        styles.into_iter().map(Sums::Device).chain(plain).collect()
    }

    fn measure(&mut self, recipe: Recipe) -> Outcome {
        let netlist = self.build(recipe).1.netlist;
        let timing = Paths::new(self.family, &netlist);
        let is_in_pairs = matches!(recipe.sums, Sums::Device(style) if style.tree == Tree::Pairs);
        Outcome {
            recipe,
            luts: self.family.count_luts(&netlist),
            levels: timing.levels(),
            delay: timing.delay() * if is_in_pairs { PERCENT_IN_PAIRS } else { 100 },
        }
    }

    fn build(&mut self, recipe: Recipe) -> (Built, Mapped) {
        let (spec, planner) = (self.spec, &mut self.planners[recipe.planner]);
        let mut fabric = Fabric::new(self.family.architecture());
        let built = match recipe.sums {
            Sums::Device(style) => {
                let mut summer = Summer { fabric, style };
                let built = planner.build(spec, recipe.top, &mut summer);
                fabric = summer.fabric;
                built
            }
            Sums::Adders => planner.build(spec, recipe.top, &mut Adders),
            Sums::Pairs => planner.build(spec, recipe.top, &mut Pairs),
            Sums::Timed => {
                planner.build(spec, recipe.top, &mut Timed::fastest(Delays::GATE_LEVELS))
            }
        };
        let mapped = fpga::lower(self.family, &built.logic, &fabric, recipe.depth);
        (built, mapped)
    }
}
