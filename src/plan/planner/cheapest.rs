//! The cheapest construction for each problem, by dynamic programming over estimated prices.

use rustc_hash::FxHashMap;

use super::candidates;
use super::price::cheapest_first;
use crate::arithmetic::{Costs, Price, Problem};
use crate::plan::construction::Construction;
use crate::plan::options::Method;
use crate::plan::paper;

/// A construction, with the estimate for it and the cheapest ones below it.
#[derive(Clone, Copy, Debug)]
pub(in crate::plan) struct Priced {
    pub construction: Construction,
    pub estimate: f64,
}

impl Priced {
    pub fn new(construction: Construction, estimate: f64) -> Self {
        Self {
            construction,
            estimate,
        }
    }
}

/// Prices constructions at one target's costs.
#[derive(Clone, Debug)]
pub(super) struct PriceTable {
    pub costs: Costs,
    /// Whether it has only the constructions of Sergeev's paper, each where the paper has it.
    follows_paper: bool,
    /// For a problem and the levels that may still nest in it, the cheapest construction.
    memo: FxHashMap<(Problem, u32), Priced>,
}

impl PriceTable {
    pub fn new(costs: Costs, method: Method) -> Self {
        Self {
            costs,
            follows_paper: follows_paper(method),
            memo: FxHashMap::default(),
        }
    }

    pub fn serves(&self, costs: &Costs, method: Method) -> bool {
        self.costs == *costs && self.follows_paper == follows_paper(method)
    }

    /// The ways that `method` allows for a problem at the top, at least one, the cheapest first.
    pub fn ranked(&mut self, problem: Problem, method: Method) -> Vec<Priced> {
        let levels = self.costs.levels;
        let ways = match candidates::forced(problem, method, &self.costs.rows) {
            Some(Ok(forced)) if !forced.is_empty() => forced,
            _ => self.promising(problem, levels),
        };
        let ways = ways.into_iter().map(|x| self.priced(problem, levels, x));
        cheapest_first(ways.collect(), |way| way.estimate)
    }

    pub fn best(&mut self, problem: Problem, levels: u32) -> Priced {
        if let Some(&best) = self.memo.get(&(problem, levels)) {
            return best;
        }
        let mut best = Priced::new(Construction::AND_ROWS, f64::INFINITY);
        for construction in self.promising(problem, levels) {
            let priced = self.priced(problem, levels, construction);
            if priced.estimate < best.estimate {
                best = priced;
            }
        }
        self.memo.insert((problem, levels), best);
        best
    }

    /// The price of these problems, each by its cheapest construction.
    pub fn total(&mut self, parts: &[Problem], levels: u32) -> f64 {
        parts.iter().map(|&x| self.best(x, levels).estimate).sum()
    }

    fn priced(&mut self, problem: Problem, levels: u32, construction: Construction) -> Priced {
        let Price { own, parts } = construction.price(&self.costs, problem);
        let parts = self.total(&parts, levels_below(levels, construction));
        Priced::new(construction, own + parts)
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

/// The levels that may nest under `construction`. `u32::MAX`, for no limit, stays as it is, so that
/// a problem is priced only once at whatever depth it comes up.
pub(super) fn levels_below(levels: u32, construction: Construction) -> u32 {
    levels.saturating_sub(u32::from(construction.is_level() && levels != u32::MAX))
}
