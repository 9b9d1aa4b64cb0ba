//! The passes over a cover, one after another.

use super::adder::Scope;
use super::state::Cover;
use crate::Result;
use crate::targets::cells::tradeoff::Tradeoff;

struct CoverParams {
    /// The passes in which a cover settles, before its delay is worth steering by.
    settling_passes: usize,
    /// The first passes look at all nodes, as the cover by area flow is far from the last.
    first_full_passes: usize,
    /// After those, one pass in this many does, as that takes twice the time and changes little.
    full_pass_every: usize,
    /// With fewer passes than this, there is no time to anneal or to correct the delay model.
    many_passes: usize,
    /// The first temperature, in areas of an inverter. Much more melts the adders' polarities.
    temperature: f64,
    /// The share of the passes over which it falls to 0. The rest are greedy.
    cooling_share: f64,
    /// It is divided by 1 plus this many times the weight of delay, as random moves spoil paths.
    damping: f64,
    /// The delay over the smoothing, in the first and the last pass. The linear model is too rough
    /// for more.
    sharpness: [f64; 2],
    /// About how much slower a cover is than the tuned cells, until that has been measured.
    untuned: f64,
}

const PARAMS: CoverParams = CoverParams {
    settling_passes: 3,
    first_full_passes: 2,
    full_pass_every: 5,
    many_passes: 12,
    temperature: 0.22,
    cooling_share: 0.8,
    damping: 20.0,
    sharpness: [10.0, 40.0],
    untuned: 1.08,
};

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
        let (mut aim, mut weight) = (tradeoff.stretched(PARAMS.untuned), tradeoff.weight());
        let mut quality = self.measure();
        let mut best = (self.choices.clone(), quality, weight);
        let has_time = passes >= PARAMS.many_passes;
        let [first, last] = PARAMS.sharpness;
        for pass in 0..passes {
            let progress = pass as f64 / passes as f64;
            let warmth = (1.0 - progress / PARAMS.cooling_share).max(0.0) * f64::from(has_time);
            self.temperature = PARAMS.temperature * self.matches.inverter().area * warmth.sqrt()
                / (1.0 + PARAMS.damping * weight);
            let sharpness = first + (last - first) * progress;
            self.weigh(quality, weight * f64::from(aim.is_timed()), sharpness);
            let is_full = pass < PARAMS.first_full_passes || pass % PARAMS.full_pass_every == 0;
            self.improve(if is_full { Scope::All } else { Scope::InUse });
            quality = self.measure();
            if aim.target().is_some() && has_time && [passes / 3, 2 * passes / 3].contains(&pass) {
                let tuned = tuned_delay(self, weight)?.max(f64::MIN_POSITIVE);
                aim = tradeoff.stretched(quality.delay / tuned);
            }
            if aim.score(quality) < aim.score(best.1) {
                best = (self.choices.clone(), quality, weight);
            }
            if pass >= PARAMS.settling_passes {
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
