//! The passes over a cover, one after another.

use super::adder::Scope;
use super::state::Cover;
use crate::Result;
use crate::targets::cells::tradeoff::Tradeoff;

/// The passes in which a cover settles, before its delay is worth steering by.
const SETTLING_PASSES: usize = 3;
/// The first passes look at all nodes, as the cover by area flow is far from the last.
const FIRST_FULL_PASSES: usize = 2;
/// After those, one pass in this many does, as that takes twice the time and changes little.
const FULL_PASS_EVERY: usize = 5;
/// With fewer passes than this, there is no time to anneal or to correct the delay model.
const MANY_PASSES: usize = 12;
/// The first temperature, in areas of an inverter. Much more melts the adders' polarities.
const FIRST_TEMPERATURE: f64 = 0.22;
/// The share of the passes over which it falls to 0. The rest are greedy.
const COOLING_SHARE: f64 = 0.8;
/// It is divided by 1 plus this many times the weight of delay, as random moves spoil paths.
const DAMPING: f64 = 20.0;
/// The delay over the smoothing, in the first and the last pass. The linear model is too rough
/// for more.
const SHARPNESS: [f64; 2] = [10.0, 40.0];
/// About how much slower a cover is than the tuned cells, until that has been measured.
const UNTUNED: f64 = 1.08;

impl Cover<'_> {
    /// Runs the passes and ends on the best cover that they met. Returns its weight of delay.
    ///
    /// `tuned_delay` gives the delay that a cover would have after tuning at some weight. A target
    /// is corrected by it after a third of the passes, and after two thirds.
    pub fn optimize(
        &mut self,
        tradeoff: Tradeoff,
        passes: usize,
        tuned_delay: impl Fn(&Self, f64) -> Result<f64>,
    ) -> Result<f64> {
        let (mut aim, mut weight) = (tradeoff.stretched(UNTUNED), tradeoff.weight());
        let mut quality = self.measure();
        let mut best = (self.choices.clone(), quality, weight);
        let has_time = passes >= MANY_PASSES;
        let [first, last] = SHARPNESS;
        for pass in 0..passes {
            let progress = pass as f64 / passes as f64;
            let warmth = (1.0 - progress / COOLING_SHARE).max(0.0) * f64::from(has_time);
            self.temperature = FIRST_TEMPERATURE * self.matches.inverter().area * warmth.sqrt()
                / (1.0 + DAMPING * weight);
            let sharpness = first + (last - first) * progress;
            self.weigh(quality, weight * f64::from(aim.is_timed()), sharpness);
            let is_full = pass < FIRST_FULL_PASSES || pass % FULL_PASS_EVERY == 0;
            self.improve(if is_full { Scope::All } else { Scope::InUse });
            quality = self.measure();
            if aim.target().is_some() && has_time && [passes / 3, 2 * passes / 3].contains(&pass) {
                let tuned = tuned_delay(self, weight)?.max(f64::MIN_POSITIVE);
                aim = tradeoff.stretched(quality.delay / tuned);
            }
            if aim.score(quality) < aim.score(best.1) {
                best = (self.choices.clone(), quality, weight);
            }
            if pass >= SETTLING_PASSES {
                weight = aim.steer(weight, quality.delay);
            }
        }
        self.outputs().for_each(|output| self.dereference(output));
        self.choices = best.0;
        self.outputs().for_each(|output| self.reference(output));
        Ok(best.2)
    }

    fn improve(&mut self, scope: Scope) {
        let cuts = self.cuts;
        for bit in self.logic.input_bits() {
            self.improve_input(bit.node());
        }
        let mut adders = cuts.adders.iter().enumerate().peekable();
        for &node in &cuts.gates {
            if (scope == Scope::All || self.is_used(node)) && self.whole_adder(node).is_none() {
                let references = self.lift(node);
                let (_, choices) = self.best_alone(node, references);
                self.settle(node, choices, references);
            }
            self.retime(node);
            while let Some((index, _)) = adders.next_if(|(_, adder)| adder.last_node() == node) {
                self.improve_adder(index, scope);
            }
        }
    }
}
