//! What delay costs a cover.
//!
//! The longest path is replaced by a smooth bound, `smoothing * ln(sum of exp(path / smoothing))`.
//! That sum factors at every literal into the paths that reach it (`early`, a smooth arrival time)
//! and those that leave it (`late`, a smooth required time), so the cost of one choice is known
//! without timing the whole cover again. Unlike a hard required time, it shares slack among all
//! nodes of a path, and speeds up parallel paths together.

use super::choice::{Choice, Literal};
use crate::targets::cells::supergates::supergate::Typical;
use crate::targets::cells::tradeoff::MEMORY;
use crate::targets::cuts::MAX_LEAVES;

/// These keep the sums of paths finite, even those through choices that are hopelessly slow.
pub const HUGE: f64 = 1e150;
const MAX_EXPONENT: f64 = 200.0;

/// Past this many typical loads, a literal is retimed as soon as it gains a reader.
const RETIMED_LOAD: f64 = 1.5;

/// What a literal's readers ask of it, leaving out the inverter to its complement.
#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    pub load: f64,
    /// Times `early`, the cost in area of the paths through the literal.
    pub late: f64,
}

pub struct Paths {
    /// False while delay costs nothing.
    pub is_priced: bool,
    pub smoothing: f64,
    pub typical: Typical,
    /// `exp(delay / smoothing)` for each supergate, pin and output.
    pub factors: Vec<[[f64; 2]; MAX_LEAVES]>,
    pub early: Vec<f64>,
    pub demands: Vec<Demand>,
    /// For each literal, the cost in area of one more picofarad.
    pub load_price: Vec<f64>,
    /// For each node, a running mean of its share of the cost of all paths.
    history: Vec<f64>,
    /// The heavily loaded literals that have gained a reader since they were timed.
    pub reloaded: Vec<Literal>,
}

impl Paths {
    pub fn new(nodes: usize, typical: Typical) -> Self {
        Self {
            is_priced: false,
            smoothing: 1.0,
            typical,
            factors: Vec::new(),
            early: vec![1.0; 2 * nodes],
            demands: vec![Demand::default(); 2 * nodes],
            load_price: vec![0.0; 2 * nodes],
            history: vec![0.0; nodes],
            reloaded: Vec::new(),
        }
    }

    /// Adds to the load on a literal in the course of a pass.
    pub fn reload(&mut self, literal: Literal, more: f64) {
        let load = &mut self.demands[literal].load;
        *load = (*load + more).max(0.0);
        if more > 0.0 && *load > RETIMED_LOAD * self.typical.load {
            self.reloaded.push(literal);
        }
    }

    /// What a delay multiplies a sum of paths by.
    pub fn factor(&self, delay: f64) -> f64 {
        if !self.is_priced {
            return 1.0;
        }
        (delay / self.smoothing).min(MAX_EXPONENT).exp()
    }

    /// The paths to a choice's output, before its load slows it.
    pub fn unloaded(&self, choice: &Choice) -> f64 {
        if !self.is_priced || choice.pin_count == 0 {
            return self.factor(choice.arrival.into());
        }
        let output = usize::from(choice.output);
        let pins = choice.pins().zip(&self.factors[choice.supergate as usize]);
        let paths = pins.map(|(pin, factor)| self.early[pin] * factor[output]);
        paths.sum::<f64>().min(HUGE)
    }

    /// Keeps up the weight of nodes that were critical in earlier passes. All paths cost `total`.
    pub fn remember(&mut self, total: f64) {
        for (node, history) in self.history.iter_mut().enumerate() {
            let literals = [2 * node, 2 * node + 1];
            let [plain, complement] = literals.map(|x| self.demands[x].late * self.early[x]);
            let share = (plain + complement) / total;
            *history = MEMORY * *history + (1.0 - MEMORY) * share;
            if share > 0.0 {
                let scale = (*history / share).min(HUGE);
                for literal in literals {
                    self.demands[literal].late *= scale;
                    self.load_price[literal] *= scale;
                }
            }
        }
    }
}
