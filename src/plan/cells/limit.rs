//! The trials for the least area or energy within a delay.
//!
//! A mapping that is steered for the limit itself would differ by chance from one limit to the
//! next. So trials are steered for the steps of a fixed ladder of targets, from the limit down to
//! where designs are clearly larger. A looser limit then chooses among the same designs and more.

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
    /// The steps in a decade of delay, near the least delay, where area is steep.
    steps: i32,
    /// Below each of these tightnesses, every other step is left out.
    thinned_below: [f64; 2],
    /// The ladder ends at this tightness, as the least delay is a guess.
    tightest: f64,
    /// The steps that are tried side by side, and how many such rounds follow the first hit.
    round: Effort,
    rounds: Effort,
    /// Two mappings of like targets differ by about this factor. A step that is so much larger
    /// than the best ends the search.
    chance: f64,
    architectures: Effort,
    finalists: Effort,
    /// The smallest design gets a trial if a rough mapping of it is within this many limits...
    smallest_within: f64,
    /// ...and its logic does if within this many, since quicker adders may be all that it needs.
    ripple_within: f64,
    /// The weight of delay for that, over the cube of the speed-up.
    ripple_weight: f64,
    /// Above this tightness the least area times delay may be the answer...
    fast_above: f64,
    /// ...and above this one, the designs that are faster still.
    faster_above: f64,
    /// If those all miss the limit by this factor, no step will meet it.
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

/// How quick mappings are fitted to a target. The curve is that of sky130 and osu018 at 32 bits.
struct FitParams {
    /// Area grows with the tightness `t` as `1 + linear * t + steep * t^power`.
    linear: f64,
    steep: f64,
    power: i32,
    /// Sums are never due before this many times the least delay.
    least_ease: f64,
    /// A careful mapping takes this share of a quick one's delay.
    careful_share: f64,
    /// The slope of area in speed rises by this for each unit of lateness, past the target.
    late_slope: f64,
    /// The second deadline differs from the first by at least this share, to give another adder.
    least_correction: f64,
    /// It is the earlier if the first mapping is later than this share of the target.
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

/// Targets lie this far under the preferred numbers, so that a round limit is just above one.
const UNDER_ROUND: f64 = 0.99;

/// The numbered targets from `limit` down, with this many in each decade.
pub(super) fn grid(limit: f64, steps: i32) -> impl Iterator<Item = (i32, f64)> {
    let first = ((limit / UNDER_ROUND).log10() * f64::from(steps)).floor() as i32;
    let target = move |step: i32| UNDER_ROUND * 10f64.powf(f64::from(step) / f64::from(steps));
    (i32::MIN..=first)
        .rev()
        .map(move |step| (step, target(step)))
}

/// The steps from `limit` down, for designs of this least delay.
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

    /// A guess at the weight of delay that meets a target: the slope of that curve.
    fn weight_within(&self, target: f64) -> f64 {
        let tightness = self.tightness(target).min(LADDER.tightest);
        FIT.linear * tightness + f64::from(FIT.power) * FIT.steep * tightness.powi(FIT.power)
    }
}

/// One architecture on its way to one target.
#[derive(Clone, Copy)]
struct Fit<'f> {
    architecture: &'f Architecture,
    target: f64,
    /// When the result is due by the reducer's model.
    due: f64,
}

/// A trial that is steered for `target`, with a guess at the size or energy that it will have.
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
