//! The cheapest construction for each problem, by dynamic programming over estimated prices.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::candidates;
use crate::arithmetic::Costs;
use crate::arithmetic::{Price, Problem};
use crate::plan::construction::Construction;
use crate::plan::options::Method;
use crate::plan::paper;

/// A construction, with the estimate for it and the cheapest ones below it.
#[derive(Clone, Copy, Debug)]
pub(in crate::plan) struct Priced {
    pub construction: Construction,
    pub estimate: f64,
}

/// For a problem and the levels that may still nest in it, the cheapest construction.
type Memo = FxHashMap<(Problem, u32), Priced>;

/// Prices constructions at one target's costs.
#[derive(Debug)]
pub(in crate::plan) struct Planner {
    pub costs: Costs,
    /// Whether it has only the constructions of Sergeev's paper, each where the paper has it.
    follows_paper: bool,
    /// Threads share it. What it holds does not depend on who asked first.
    memo: Mutex<Memo>,
}

impl Planner {
    pub fn new(costs: Costs, method: Method) -> Self {
        Self {
            costs,
            follows_paper: follows_paper(method),
            memo: Mutex::default(),
        }
    }

    pub fn serves(&self, costs: &Costs, method: Method) -> bool {
        self.costs == *costs && self.follows_paper == follows_paper(method)
    }

    /// The ways that `method` allows for a problem at the top, at least one, the cheapest first.
    pub fn ranked(&self, problem: Problem, method: Method) -> Vec<Priced> {
        let levels = self.costs.levels;
        let forced = candidates::forced(problem, method, &self.costs.rows).and_then(Result::ok);
        let forced = forced.filter(|constructions| !constructions.is_empty());
        let constructions = forced.unwrap_or_else(|| self.promising(problem, levels));
        let priced = |construction| self.priced(problem, construction);
        let mut ranked: Vec<_> = constructions.into_iter().map(priced).collect();
        ranked.sort_by(|x, y| x.estimate.total_cmp(&y.estimate));
        ranked
    }

    pub fn priced(&self, problem: Problem, construction: Construction) -> Priced {
        let mut memo = self.memo.lock().unwrap_or_else(PoisonError::into_inner);
        self.price_in(&mut memo, problem, self.costs.levels, construction)
    }

    pub fn best(&self, problem: Problem, levels: u32) -> Priced {
        let mut memo = self.memo.lock().unwrap_or_else(PoisonError::into_inner);
        self.best_in(&mut memo, problem, levels)
    }

    fn best_in(&self, memo: &mut Memo, problem: Problem, levels: u32) -> Priced {
        if let Some(&best) = memo.get(&(problem, levels)) {
            return best;
        }
        let mut best = Priced {
            construction: Construction::AND_ROWS,
            estimate: f64::INFINITY,
        };
        for construction in self.promising(problem, levels) {
            let priced = self.price_in(memo, problem, levels, construction);
            if priced.estimate < best.estimate {
                best = priced;
            }
        }
        memo.insert((problem, levels), best);
        best
    }

    fn price_in(
        &self,
        memo: &mut Memo,
        problem: Problem,
        levels: u32,
        construction: Construction,
    ) -> Priced {
        let Price { own, parts } = construction.price(&self.costs, problem);
        let levels = levels_below(levels, construction);
        let parts: f64 = parts
            .into_iter()
            .map(|part| self.best_in(memo, part, levels).estimate)
            .sum();
        Priced {
            construction,
            estimate: own + parts,
        }
    }

    fn promising(&self, problem: Problem, levels: u32) -> Vec<Construction> {
        match self.follows_paper {
            true => vec![paper::step(problem)],
            false => candidates::promising(problem, &self.costs, levels),
        }
    }
}

fn follows_paper(method: Method) -> bool {
    matches!(method, Method::Paper | Method::Karatsuba)
}

/// The levels that may nest under `construction`. No limit stays no limit, so that problems are
/// shared.
pub(in crate::plan) fn levels_below(levels: u32, construction: Construction) -> u32 {
    levels.saturating_sub(u32::from(construction.is_level() && levels != u32::MAX))
}
