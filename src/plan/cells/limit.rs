//! The search for the least area or energy within a limit on delay, as `--max-delay 6.2` asks.
//!
//! The mapper is not aimed at the limit itself. Its results vary by chance, so a limit of 6.3 ns
//! could then give a larger design than one of 6.2. It is aimed at fixed *targets* instead, about 3%
//! apart: 6.07 ns, 5.90 ns and so on, down to where designs get clearly larger. That list is the
//! *ladder*. A looser limit then chooses among the same designs and more.
//!
//! The *tightness* of a target is the least delay that we expect to reach, over that target. It is
//! 0.5 for a target of twice the least delay, and 1 for the least delay itself.

use super::architecture::{Architecture, CAREFUL_PASSES, best};
use super::backend::{CellSearch, is_small, logic_delay};
use super::effort::Effort;
use super::style::{CellStyle, Staging};
use crate::Result;
use crate::plan::goal::Objective;
use crate::plan::planner::plan::Plan;
use crate::plan::search::Outcome;
use crate::targets::cells::Tradeoff;

struct LadderParams {
    /// How many targets there are between one delay and ten times that delay.
    steps: i32,
    /// Area changes slowly at loose targets. Below the first tightness every second target is tried,
    /// and below the second every fourth.
    thinned_below: [f64; 2],
    /// No tighter target is tried. It is above 1 because the least delay is only an estimate.
    tightest: f64,
    /// How many targets are mapped side by side in one round.
    round: Effort,
    /// How many rounds are run, counted from the first that meets the limit.
    rounds: Effort,
    /// The areas of two mappings for nearly the same target differ by about this factor. The search
    /// ends at a target whose designs are all larger than the best by more than that.
    chance: f64,
    /// Aimed at a deadline, the mapper may break up far more adder cells than it needs to. A quick mapping
    /// that takes at most this many times the limit may then be smaller, and is mapped again with care.
    /// The second figure is for a module in context, which has few quick mappings to choose from.
    near_miss: [f64; 2],
    /// A module in context is first aimed at this share of its limit, as the passes swing about their target.
    under_limit: f64,
    /// Delay gets these multiples of its weight in that mapping.
    second_weights: [f64; 2],
    /// How many architectures get a quick mapping for each target.
    architectures: Effort,
    /// How many of those then get a careful one.
    finalists: Effort,
    /// The design of least area is tried if a rough mapping of it takes at most this many times the limit.
    smallest_within: f64,
    /// Its logic is also mapped for speed if it takes at most this many times the target, as faster
    /// adder cells may be all that it needs.
    ripple_within: f64,
    /// In that mapping, the weight of delay against area is this times the cube of the speed-up needed.
    ripple_weight: f64,
    /// Above this tightness of the limit, the designs of `--optimize delay` are tried too.
    fast_above: f64,
    /// Above this tightness, so are the designs that give up more area for speed.
    faster_above: f64,
    /// If the fastest of all those takes this many times the limit, no target will meet it.
    hopeless: f64,
}

const LADDER: LadderParams = LadderParams {
    steps: 80,
    thinned_below: [0.7, 0.35],
    tightest: 1.15,
    round: Effort(1, 2, 2),
    rounds: Effort(1, 2, 2),
    chance: 1.012,
    near_miss: [1.06, 1.15],
    under_limit: 0.985,
    second_weights: [1.0, 1.6],
    architectures: Effort(1, 2, 3),
    finalists: Effort(1, 2, 2),
    smallest_within: 1.1,
    ripple_within: 3.0,
    ripple_weight: 0.005,
    fast_above: 0.65,
    faster_above: 0.88,
    hopeless: 1.04,
};

/// A quick mapping predicts what a careful one would give for a target. These numbers describe how
/// area grows with speed, as measured on sky130 and osu018 at 32 bits.
struct FitParams {
    /// At the tightness `t`, the area is the least area times `1 + linear * t + steep * t^power`.
    linear: f64,
    steep: f64,
    power: i32,
    /// The deadline of the adder tree is at least this many times its least delay.
    least_ease: f64,
    /// A careful mapping has this share of a quick one's delay.
    careful_share: f64,
    /// Catching up costs more the later a design is. At 10% late, each per cent of speed is taken
    /// to cost a further `0.1 * late_slope` per cent of area.
    late_slope: f64,
    /// Each architecture is tried with two deadlines. They differ by at least this share, as closer
    /// ones would give the same final adder.
    least_correction: f64,
    /// The second deadline is the earlier one if the first gave more than this share of the target.
    late_from: f64,
}

const FIT: FitParams = FitParams {
    linear: 0.09,
    steep: 0.25,
    power: 8,
    least_ease: 1.03,
    careful_share: 0.94,
    late_slope: 3.0,
    least_correction: 0.08,
    late_from: 0.98,
};

/// Each target is this share of its exact value, so that a round limit such as 10 ns has one just under it.
const UNDER_ROUND: f64 = 0.99;

/// The numbered targets from `limit` down, with this many in each decade.
pub(super) fn grid(limit: f64, steps: i32) -> impl Iterator<Item = (i32, f64)> {
    let first = ((limit / UNDER_ROUND).log10() * f64::from(steps)).floor() as i32;
    let target = move |step: i32| UNDER_ROUND * 10f64.powf(f64::from(step) / f64::from(steps));
    (i32::MIN..=first).rev().map(move |x| (x, target(x)))
}

/// The targets that are worth trying, from `limit` down, for designs of this least delay.
fn ladder(limit: f64, least_delay: f64) -> impl Iterator<Item = f64> {
    let steps = grid(limit, LADDER.steps).take_while(move |x| least_delay / x.1 < LADDER.tightest);
    steps.filter_map(move |(step, target)| {
        let is_loose = |&&tightness: &&f64| least_delay / target < tightness;
        let thinnings = LADDER.thinned_below.iter().filter(is_loose).count();
        (step % (1 << thinnings) == 0).then_some(target)
    })
}

impl Architecture {
    fn area_within(&self, target: f64) -> f64 {
        let tightness = self.tightness(target);
        self.plan.estimate * (1.0 + FIT.linear * tightness + FIT.steep * tightness.powi(FIT.power))
    }

    /// The weight of delay against area that should meet a target. It is the slope of the area's curve there.
    fn weight_within(&self, target: f64) -> f64 {
        let tightness = self.tightness(target).min(LADDER.tightest);
        FIT.linear * tightness + f64::from(FIT.power) * FIT.steep * tightness.powi(FIT.power)
    }
}

/// An architecture that is to be mapped quickly for one target.
#[derive(Clone, Copy)]
struct Fit<'f> {
    of: &'f Architecture,
    target: f64,
    /// The deadline for its adder tree, by the reducer's model of delay.
    due: f64,
}

/// A trial that is worth a careful mapping for `target`.
struct Finalist {
    target: f64,
    /// The size or the energy that it should have there.
    guess: f64,
    plan: Plan,
    style: CellStyle,
}

impl CellSearch<'_, '_> {
    /// The trials whose logic is within `limit`, each with these registers.
    pub(super) fn within(&mut self, limit: f64, staging: Option<Staging>) -> Result<()> {
        let all = self.architectures()?;
        let least_delay = best(&all, 1, |x| x.least_delay)[0].least_delay;
        let rough = CellStyle::new(self.small_sums(), Tradeoff::AREA, 1);
        let ripple = self.run_one(&self.small_plans()[0], rough)?;
        let (slowest, tightness) = (logic_delay(&ripple.metrics), least_delay / limit);
        let saves_energy = self.goal.objective == Objective::Energy;
        // The design of least energy is another logic, and may be quicker than the smallest.
        if saves_energy && tightness < LADDER.fast_above {
            self.least_energy(staging)?;
        }
        if slowest < LADDER.smallest_within * limit {
            self.smallest(staging)?;
            let is_the_best = slowest < limit && !is_small(&ripple.plan) && !saves_energy;
            if is_the_best && self.is_settled(staging) {
                return Ok(());
            }
        }
        if self.request.is_in_context && !is_small(&ripple.plan) && tightness < LADDER.tightest {
            self.aim_at(
                &[LADDER.under_limit * limit.min(slowest)],
                (&all, &ripple),
                limit,
                staging,
            )?;
            if self.is_met() {
                return self.hurry_near_miss(limit, ripple.plan.heap_bits());
            }
        }
        if tightness > LADDER.fast_above || is_small(&ripple.plan) {
            self.fast(staging)?;
        }
        if tightness > LADDER.faster_above {
            self.faster(staging)?;
            if !self.is_settled(staging) {
                self.fastest(staging)?;
            }
            let nearest = self.best_metrics().map_or(0.0, |best| best.delay);
            let asked = self.request.goal.period().unwrap_or(limit);
            if nearest - self.backend.common_time > LADDER.hopeless * asked {
                return Ok(());
            }
        }

        let steps: Vec<_> = ladder(limit.min(slowest.max(least_delay)), least_delay).collect();
        let (size, goal) = (ripple.plan.heap_bits(), self.goal);
        let mut rounds_left = LADDER.rounds.at(size);
        for targets in steps.chunks(LADDER.round.at(size)) {
            let outcomes = self.aim_at(targets, (&all, &ripple), limit, staging)?;
            if let Some(best) = self.best_metrics().filter(|_| self.is_settled(staging)) {
                let mut tightest = outcomes.iter().filter(|x| Some(&x.0) == targets.last());
                let clearly_worse = LADDER.chance * goal.value(&best);
                rounds_left -= 1;
                if rounds_left == 0 || tightest.all(|x| goal.value(&x.1.metrics) > clearly_worse) {
                    break;
                }
            }
        }
        if staging.is_none() {
            self.hurry_near_miss(limit, size)?;
        }
        Ok(())
    }

    /// Gives the finalists of each target a careful mapping. Returns each outcome with its target.
    fn aim_at(
        &mut self,
        targets: &[f64],
        (all, ripple): (&[Architecture], &Outcome<CellStyle>),
        limit: f64,
        staging: Option<Staging>,
    ) -> Result<Vec<(f64, Outcome<CellStyle>)>> {
        let (finalists, size) = (
            self.finalists(all, ripple, targets)?,
            ripple.plan.heap_bits(),
        );
        let outcomes = self.run(finalists.iter().map(|trial| {
            let (target, weight) = (trial.target, trial.style.tradeoff.weight());
            let limit = staging.map_or(limit, |_| target);
            let style = trial.style.finalist(CAREFUL_PASSES.at(size), staging);
            let tradeoff = Tradeoff::Within {
                target,
                limit,
                weight,
            };
            (trial.plan.clone(), style.with_tradeoff(tradeoff))
        }))?;
        Ok(finalists
            .iter()
            .map(|trial| trial.target)
            .zip(outcomes)
            .collect())
    }

    /// Gives a careful mapping to the best design that is a little late, if it is clearly better than all in time.
    fn hurry_near_miss(&mut self, limit: f64, size: f64) -> Result<()> {
        let (goal, best) = (self.goal, self.best_metrics().filter(|_| self.is_met()));
        let worth = best.map_or(0.0, |best| goal.value(&best) / LADDER.chance.powi(2));
        let near_miss = LADDER.near_miss[usize::from(self.request.is_in_context)];
        let near = self
            .outcomes()
            .iter()
            .filter(|x| x.metrics.delay <= near_miss * limit && goal.value(&x.metrics) < worth);
        let Some(Outcome {
            plan,
            style,
            metrics,
            ..
        }) = near
            .min_by(|x, y| x.metrics.delay.total_cmp(&y.metrics.delay))
            .cloned()
        else {
            return Ok(());
        };
        let further = (metrics.delay / limit / LADDER.near_miss[0]).max(1.0);
        let weight = style.tradeoff.weight() * further.powi(FIT.power);
        let hurried = LADDER.second_weights.map(|times| {
            (
                plan.clone(),
                style.with_tradeoff(Tradeoff::Product(times * weight)),
            )
        });
        self.run_finalists(hurried, CAREFUL_PASSES.at(size), None)
            .map(drop)
    }

    /// The trials that are worth a careful mapping for each target. `ripple` is the smallest logic.
    fn finalists(
        &mut self,
        all: &[Architecture],
        ripple: &Outcome<CellStyle>,
        targets: &[f64],
    ) -> Result<Vec<Finalist>> {
        let (size, objective) = (ripple.plan.heap_bits(), self.goal.objective);
        let fits = targets.iter().flat_map(|&x| first_fits(all, x, objective));
        let (mut found, mut finalists) = (Vec::new(), Vec::new());
        let corrected = self.fit(fits.collect(), &mut found)?;
        self.fit(corrected, &mut found)?;
        found.sort_by(|x, y| x.guess.total_cmp(&y.guess));
        for &target in targets {
            let own = found.extract_if(.., |trial| trial.target == target);
            let first = finalists.len();
            finalists.extend(own.take(LADDER.finalists.at(size)));
            let speed_up = logic_delay(&ripple.metrics) / target;
            let is_loose = all[0].tightness(target) < LADDER.fast_above;
            let (plan, style) = match finalists.get(first) {
                Some(best) if objective == Objective::Energy => {
                    (best.plan.clone(), best.style.inverting(true))
                }
                _ if speed_up < LADDER.ripple_within && is_loose => {
                    let tradeoff = Tradeoff::Product(LADDER.ripple_weight * speed_up.powi(3));
                    (ripple.plan.clone(), ripple.style.with_tradeoff(tradeoff))
                }
                _ => continue,
            };
            finalists.push(Finalist {
                target,
                guess: f64::INFINITY,
                plan,
                style,
            });
        }
        Ok(finalists)
    }

    /// Maps each fit quickly, and adds it to `found` with a guess at the size or energy that it will
    /// have at its target. Returns the fits with their deadlines corrected by how far they missed.
    fn fit<'f>(&mut self, fits: Vec<Fit<'f>>, found: &mut Vec<Finalist>) -> Result<Vec<Fit<'f>>> {
        let (backend, mut corrected) = (self.backend, Vec::new());
        let recipe = |x: &Fit| backend.recipe(x.of, x.due, x.of.weight_within(x.target));
        for (&fit, outcome) in fits.iter().zip(self.run(fits.iter().map(recipe))?) {
            let (target, weight) = (fit.target, outcome.style.tradeoff.weight());
            let late = FIT.careful_share * logic_delay(&outcome.metrics) / target;
            // Time to spare is won back at about half the slope.
            let slope = match late > 1.0 {
                true => weight + FIT.late_slope * (late - 1.0),
                false => weight / 2.0,
            };
            let guess = self.goal.value(&outcome.metrics) * late.powf(slope);
            let tradeoff = Tradeoff::Product(weight * late.powi(FIT.power));
            let (plan, style) = (outcome.plan, outcome.style.with_tradeoff(tradeoff));
            found.push(Finalist {
                target,
                guess,
                plan,
                style,
            });
            let due = match late > FIT.late_from {
                true => fit.due / late.max(1.0 + FIT.least_correction),
                false => fit.due / late.min(1.0 - FIT.least_correction),
            };
            corrected.extend((due >= fit.of.least_delay).then_some(Fit { due, ..fit }));
        }
        Ok(corrected)
    }

    /// Whether some design meets the limit with no more than these stages.
    fn is_settled(&self, staging: Option<Staging>) -> bool {
        let stages = staging.map_or(0, |staging| staging.stages);
        self.is_met() && self.best_metrics().is_some_and(|x| x.latency <= stages)
    }
}

/// The architectures that may be the best for a target, each with a first deadline.
fn first_fits(all: &[Architecture], target: f64, objective: Objective) -> Vec<Fit<'_>> {
    let count = LADDER.architectures.at(all[0].plan.heap_bits());
    let mut tried = best(all, count, |x| x.area_within(target));
    // Prices are those of the least area. They overstate what the quickest rows cost in a hurry,
    // and say little of energy, which is least where paths are short.
    let quickest = 1 + count * usize::from(objective == Objective::Energy);
    for quick in best(all, quickest, |x| x.least_delay) {
        if tried.iter().all(|old| old.plan != quick.plan) {
            tried.push(quick);
        }
    }
    tried.retain(|architecture| architecture.tightness(target) < LADDER.tightest);
    let due = |least: f64| (least * target).sqrt().max(least * FIT.least_ease);
    let dues = tried.into_iter().map(|of| (of, due(of.least_delay)));
    dues.map(|(of, due)| Fit { of, target, due }).collect()
}
