//! The search for the least area or energy within a limit on delay, as `--max-delay 6.2` asks.
//!
//! The mapper is not aimed at the limit itself. Its results vary by chance, so a limit of 6.3 ns
//! could then give a larger design than one of 6.2. It is aimed at fixed *targets* instead, about 3%
//! apart: 6.07 ns, 5.90 ns and so on, down to where designs get clearly larger. That list is the
//! *ladder*. A looser limit then chooses among the same designs and more.
//!
//! The *tightness* of a target is the least delay that we expect to reach, over that target. It is
//! 0.5 for a target of twice the least delay, and 1 for the least delay itself.

use super::architecture::{Architecture, CAREFUL_PASSES, QUICK_PASSES, best};
use super::backend::{CellBackend, CellSearch, is_small};
use super::effort::Effort;
use super::style::{CellStyle, Polarity, Staging};
use crate::Result;
use crate::plan::build::Plan;
use crate::plan::goal::{Metrics, Objective};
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
    round: Effort::new(1, 2, 2),
    rounds: Effort::new(1, 2, 2),
    chance: 1.012,
    architectures: Effort::new(1, 2, 3),
    finalists: Effort::new(1, 2, 2),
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
    (i32::MIN..=first)
        .rev()
        .map(move |step| (step, target(step)))
}

/// The targets that are worth trying, from `limit` down, for designs of this least delay.
fn ladder(limit: f64, least_delay: f64) -> impl Iterator<Item = f64> {
    let steps = grid(limit, LADDER.steps).take_while(move |x| least_delay / x.1 < LADDER.tightest);
    steps.filter_map(move |(step, target)| {
        let thinnings = LADDER
            .thinned_below
            .iter()
            .filter(|&&x| least_delay / target < x);
        (step % (1 << thinnings.count()) == 0).then_some(target)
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
    architecture: &'f Architecture,
    target: f64,
    /// The deadline for its adder tree, by the reducer's model of delay.
    due: f64,
}

/// A trial that is aimed at `target`, with a guess at the size or energy that it will have.
struct Steered {
    target: f64,
    guess: f64,
    plan: Plan,
    style: CellStyle,
}

/// What the goal makes small.
fn value(objective: Objective, metrics: &Metrics) -> f64 {
    match objective {
        Objective::Energy => metrics.energy,
        _ => metrics.size,
    }
}

impl<'a> CellBackend<'a> {
    /// The trials whose logic is within `limit`, each with these registers.
    pub(super) fn within(
        &self,
        search: &mut CellSearch<'_, 'a>,
        limit: f64,
        staging: Option<Staging>,
    ) -> Result<()> {
        let all = self.architectures(search)?;
        let least_delay = best(&all, 1, |x| x.least_delay)[0].least_delay;
        let plan = self.small_plans(search).swap_remove(0);
        let rough = CellStyle::new(self.small_sums(search.method), Tradeoff::AREA, 1);
        let ripple = search.run([(plan, rough)])?.swap_remove(0);
        let slowest = ripple.metrics.tie_break;
        let saves_energy = search.goal.objective == Objective::Energy;
        // The design of least energy is another logic, and may be quicker than the smallest.
        if saves_energy && least_delay / limit < LADDER.fast_above {
            self.least_energy(search, staging)?;
        }
        if slowest < LADDER.smallest_within * limit {
            self.smallest(search, staging)?;
            if is_settled(search, staging)
                && slowest < limit
                && !is_small(&ripple.plan)
                && !saves_energy
            {
                return Ok(());
            }
        }
        if least_delay / limit > LADDER.fast_above || is_small(&ripple.plan) {
            self.fast(search, staging)?;
        }
        if least_delay / limit > LADDER.faster_above {
            self.faster(search, staging)?;
            if !is_settled(search, staging) {
                self.fastest(search, staging)?;
            }
            let nearest = search.best_metrics().map_or(0.0, |best| best.delay);
            if nearest > LADDER.hopeless * self.options.period_ns.unwrap_or(limit) {
                return Ok(());
            }
        }
        let steps: Vec<_> = ladder(limit.min(slowest.max(least_delay)), least_delay).collect();
        self.descend(search, &all, &ripple, &steps, (limit, staging))
    }

    /// Tries the steps in rounds, until they give clearly worse designs than the best.
    fn descend(
        &self,
        search: &mut CellSearch<'_, 'a>,
        all: &[Architecture],
        ripple: &Outcome<CellStyle>,
        steps: &[f64],
        (limit, staging): (f64, Option<Staging>),
    ) -> Result<()> {
        let (size, objective) = (ripple.plan.heap_bits(), search.goal.objective);
        let mut rounds_left = LADDER.rounds.at(size);
        for targets in steps.chunks(LADDER.round.at(size)) {
            let steered = self.steered(search, all, ripple, targets)?;
            let careful = steered.iter().map(|trial| {
                let (target, weight) = (trial.target, trial.style.tradeoff.weight());
                let limit = staging.map_or(limit, |_| target);
                let tradeoff = Tradeoff::Within {
                    target,
                    limit,
                    weight,
                };
                let passes = CAREFUL_PASSES.at(size);
                (
                    trial.plan.clone(),
                    CellStyle {
                        tradeoff,
                        passes,
                        staging,
                        ..trial.style
                    },
                )
            });
            let outcomes = search.run(careful)?;
            let Some(best) = search
                .best_metrics()
                .filter(|_| is_settled(search, staging))
            else {
                continue;
            };
            let tightest = steered
                .iter()
                .zip(&outcomes)
                .filter(|x| Some(&x.0.target) == targets.last());
            let mut values = tightest.map(|x| value(objective, &x.1.metrics));
            rounds_left -= 1;
            if rounds_left == 0 || values.all(|x| x > LADDER.chance * value(objective, &best)) {
                break;
            }
        }
        Ok(())
    }

    /// The trials that are worth a careful mapping for each target.
    fn steered(
        &self,
        search: &mut CellSearch<'_, 'a>,
        all: &[Architecture],
        ripple: &Outcome<CellStyle>,
        targets: &[f64],
    ) -> Result<Vec<Steered>> {
        let (size, objective) = (ripple.plan.heap_bits(), search.goal.objective);
        let fits = targets
            .iter()
            .flat_map(|&target| first_fits(all, target, objective));
        let (mut found, corrected) = self.fit(search, fits.collect())?;
        found.extend(self.fit(search, corrected)?.0);
        found.sort_by(|x, y| x.guess.total_cmp(&y.guess));
        let mut steered = Vec::new();
        for &target in targets {
            let own = found.extract_if(.., |trial| trial.target == target);
            let first = steered.len();
            steered.extend(own.take(LADDER.finalists.at(size)));
            let speed_up = ripple.metrics.tie_break / target;
            let is_loose = all[0].tightness(target) < LADDER.fast_above;
            let (plan, style) = match steered.get(first) {
                Some(best) if objective == Objective::Energy => (
                    &best.plan,
                    CellStyle {
                        polarity: Polarity::Inverted,
                        ..best.style
                    },
                ),
                _ if speed_up < LADDER.ripple_within && is_loose => {
                    let tradeoff = Tradeoff::Product(LADDER.ripple_weight * speed_up.powi(3));
                    (
                        &ripple.plan,
                        CellStyle {
                            tradeoff,
                            ..ripple.style
                        },
                    )
                }
                _ => continue,
            };
            let (plan, guess) = (plan.clone(), 0.0);
            steered.push(Steered {
                target,
                guess,
                plan,
                style,
            });
        }
        Ok(steered)
    }

    /// Maps each fit quickly. Returns a trial for each, and the fits with their deadlines corrected
    /// by how far they missed.
    fn fit<'f>(
        &self,
        search: &mut CellSearch<'_, 'a>,
        fits: Vec<Fit<'f>>,
    ) -> Result<(Vec<Steered>, Vec<Fit<'f>>)> {
        let outcomes = search.run(fits.iter().map(|fit| {
            let tradeoff = Tradeoff::Product(fit.architecture.weight_within(fit.target));
            let sums = self.timed_sums(fit.architecture, fit.due);
            (
                fit.architecture.plan.clone(),
                CellStyle::new(sums, tradeoff, QUICK_PASSES),
            )
        }))?;
        let (mut steered, mut corrected) = (Vec::new(), Vec::new());
        for (
            fit,
            Outcome {
                plan,
                style,
                metrics,
                ..
            },
        ) in fits.into_iter().zip(outcomes)
        {
            let late = FIT.careful_share * metrics.tie_break / fit.target;
            let weight = style.tradeoff.weight();
            // Time to spare is won back at about half the slope.
            let slope = if late > 1.0 {
                weight + FIT.late_slope * (late - 1.0)
            } else {
                weight / 2.0
            };
            let tradeoff = Tradeoff::Product(weight * late.powi(FIT.power));
            steered.push(Steered {
                target: fit.target,
                guess: value(search.goal.objective, &metrics) * late.powf(slope),
                plan,
                style: CellStyle { tradeoff, ..style },
            });
            let due = match late > FIT.late_from {
                true => fit.due / late.max(1.0 + FIT.least_correction),
                false => fit.due / late.min(1.0 - FIT.least_correction),
            };
            corrected.extend((due >= fit.architecture.least_delay).then_some(Fit { due, ..fit }));
        }
        Ok((steered, corrected))
    }
}

/// Whether some design meets the limit with no more than these stages.
fn is_settled(search: &CellSearch, staging: Option<Staging>) -> bool {
    let stages = staging.map_or(0, |staging| staging.stages);
    search.is_met()
        && search
            .best_metrics()
            .is_some_and(|best| best.latency <= stages)
}

/// The architectures that may be the best for a target, each with a first deadline.
fn first_fits(all: &[Architecture], target: f64, objective: Objective) -> Vec<Fit<'_>> {
    let count = LADDER.architectures.at(all[0].plan.heap_bits());
    let mut tried = best(all, count, |x| x.area_within(target));
    // Prices are those of the least area. They overstate what the quickest rows cost in a hurry,
    // and say little of energy, which is least where paths are short.
    let quickest = if objective == Objective::Energy {
        count + 1
    } else {
        1
    };
    for quick in best(all, quickest, |x| x.least_delay) {
        if tried.iter().all(|old| old.plan != quick.plan) {
            tried.push(quick);
        }
    }
    tried.retain(|architecture| architecture.tightness(target) < LADDER.tightest);
    let fit = |architecture: &'_ Architecture| {
        let least = architecture.least_delay;
        (least * target).sqrt().max(least * FIT.least_ease)
    };
    let fits = tried.into_iter().map(|architecture| Fit {
        architecture,
        target,
        due: fit(architecture),
    });
    fits.collect()
}
