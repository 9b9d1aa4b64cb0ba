//! Shares an FPGA's multiplier blocks among products, and among the parts of each.
//!
//! It is the planner's dynamic programme with one more dimension: a problem has a price for every
//! number of blocks. With none, that is the planner's own price, so tiles, Karatsuba steps and rows
//! in logic mix freely.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::construction::Construction;
use super::options::Method;
use super::planner::cheapest::{Planner, levels_below};
use crate::arithmetic::{Cut, DspShape, InBlocks, Price, Problem, Schoolbook, Shape};

/// A factor wider than this many blocks is only cut near its middle, which keeps the problems few.
const WIDEST_FOR_EVERY_CUT: usize = 4;
/// The share of its outputs that a block's adder is taken to remove from the heap, where the adder
/// is wider than the product. Blocks at the edges of a tiling find less to add.
const SHARE_ADDED: f64 = 0.75;

/// The least price with at most 0, 1, 2, ... blocks. It ends where more blocks gain nothing.
type Prices = Vec<f64>;

/// The prices of a problem, and the construction that reaches each.
struct Curve {
    prices: Prices,
    constructions: Vec<Construction>,
}

/// For a problem, the levels that may nest in it, and the method that it must follow.
type Memo = FxHashMap<(Problem, u32, Method), Arc<Curve>>;

struct Tiler {
    planner: Arc<Planner>,
    block: DspShape,
    most: usize,
    memo: Mutex<Memo>,
}

/// The blocks that each of some products may use.
#[derive(Clone, Default)]
pub(super) struct DspBudget {
    tiler: Option<Arc<Tiler>>,
    method: Method,
    shares: Vec<(Problem, usize)>,
}

impl PartialEq for DspBudget {
    fn eq(&self, other: &Self) -> bool {
        let planner = |budget: &Self| budget.tiler.as_ref().map(|x| Arc::as_ptr(&x.planner));
        (planner(self), self.method, &self.shares) == (planner(other), other.method, &other.shares)
    }
}

impl DspBudget {
    /// A budget for each number of blocks up to `most` that lowers the price of `problems`, with
    /// that price. The last has the most blocks.
    pub fn all(
        planner: &Arc<Planner>,
        problems: &[Problem],
        method: Method,
        (block, most): (DspShape, usize),
    ) -> Vec<(Self, f64)> {
        let tiler = Arc::new(Tiler {
            planner: planner.clone(),
            block,
            most,
            memo: Mutex::default(),
        });
        let sharing = tiler.sharing(&mut tiler.lock(), problems, planner.costs.levels, method);
        let prices = sharing.prices();
        let gains = (1..prices.len()).filter(|&blocks| prices[blocks] < prices[blocks - 1]);
        let budget = |blocks| Self {
            tiler: Some(tiler.clone()),
            method,
            shares: problems
                .iter()
                .copied()
                .zip(sharing.shares(blocks))
                .collect(),
        };
        gains
            .map(|blocks| (budget(blocks), prices[blocks]))
            .collect()
    }

    /// Spends the share of the next product. Returns its construction and the budget for its parts,
    /// unless it is to be built in logic alone.
    ///
    /// The words that were built may be narrower than those that were priced, so the share is that
    /// of the likest problem, and the construction is chosen for the true one.
    pub fn spend(&mut self, problem: Problem, levels: u32) -> Option<(Construction, Self)> {
        let tiler = self.tiler.as_ref()?;
        let bits = |problem: Problem| problem.shapes().map(|shape| shape.bits);
        let unlikeness = |other: Problem| {
            let sides = bits(problem).into_iter().zip(bits(other));
            sides.map(|(x, y)| x.abs_diff(y)).sum::<usize>() + problem.count.abs_diff(other.count)
        };
        let likest = (0..self.shares.len()).min_by_key(|&x| unlikeness(self.shares[x].0))?;
        let blocks = Some(self.shares.remove(likest).1).filter(|&blocks| blocks > 0)?;

        let memo = &mut tiler.lock();
        let curve = tiler.curve(memo, problem, levels, self.method);
        let blocks = Some(blocks.min(curve.prices.len() - 1)).filter(|&blocks| blocks > 0)?;
        let construction = curve.constructions[blocks];
        let mut below = Self::default();
        if !matches!(construction, Construction::Dsp(_)) {
            let parts = construction.price(&tiler.planner.costs, problem).parts;
            let sharing = tiler.sharing(
                memo,
                &parts,
                levels_below(levels, construction),
                Method::Auto,
            );
            below.tiler = Some(tiler.clone());
            below.shares = parts.into_iter().zip(sharing.shares(blocks)).collect();
        }
        Some((construction, below))
    }
}

impl Tiler {
    fn lock(&self) -> std::sync::MutexGuard<'_, Memo> {
        self.memo.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn curve(&self, memo: &mut Memo, problem: Problem, levels: u32, method: Method) -> Arc<Curve> {
        if let Some(curve) = memo.get(&(problem, levels, method)) {
            return curve.clone();
        }
        let in_logic = match method {
            Method::Auto => self.planner.best(problem, levels),
            _ => self.planner.ranked(problem, method)[0],
        };
        let mut curve = Curve {
            prices: vec![in_logic.estimate],
            constructions: vec![in_logic.construction],
        };
        let mut constructions = vec![in_logic.construction];
        if method != Method::Auto {
            let forced = self.planner.ranked(problem, method);
            constructions = forced.iter().map(|way| way.construction).collect();
        } else if let Some(swap) = self.orientation(problem) {
            self.fill_blocks(&mut curve, problem, levels, swap);
            constructions.clear();
        } else {
            constructions.extend(self.tilings(problem, levels));
        }
        for construction in constructions {
            let Price { own, parts } = construction.price(&self.planner.costs, problem);
            let sharing = self.sharing(
                memo,
                &parts,
                levels_below(levels, construction),
                Method::Auto,
            );
            for (blocks, parts) in sharing.prices().iter().enumerate().skip(1) {
                curve.offer(blocks, own + parts, construction);
            }
        }
        let curve = Arc::new(curve);
        memo.insert((problem, levels, method), curve.clone());
        curve
    }

    /// Whether the factors must change places for one block to hold them, if it can.
    fn orientation(&self, problem: Problem) -> Option<bool> {
        let [a, b] = problem.shapes();
        let holds = [self.block.holds(a, b), self.block.holds(b, a)];
        holds
            .iter()
            .position(|&holds| holds)
            .map(|place| place == 1)
    }

    /// Prices a batch of products of which each fills one block, and the rest stay in logic.
    fn fill_blocks(&self, curve: &mut Curve, problem: Problem, levels: u32, swap: bool) {
        let [a, b] = problem.shapes().map(|shape| shape.bits);
        let outputs = (a + b).min(problem.room) as f64;
        let added = match self.block.has_adder {
            true if a + b < self.block.width => SHARE_ADDED * outputs,
            // A full product leaves room for a number as wide as a factor.
            true => (a.min(b) as f64).min(SHARE_ADDED * outputs),
            false => 0.0,
        };
        for blocks in 1..=problem.count.min(self.most) {
            let construction = Construction::Dsp(InBlocks { blocks, swap });
            let Price { own, parts: rest } = construction.price(&self.planner.costs, problem);
            let rest: f64 = rest
                .iter()
                .map(|&rest| self.planner.best(rest, levels).estimate)
                .sum();
            let saved = blocks as f64 * added * self.planner.costs.heap_bit;
            curve.offer(blocks, own - saved + rest, construction);
        }
    }

    /// The cuts of the wider factor that leave whole blocks, and the Karatsuba steps.
    fn tilings(&self, problem: Problem, levels: u32) -> Vec<Construction> {
        let (narrow, wide) = problem.widths();
        let swap = problem.a.free_bits() < wide;
        let factor = problem.swapped_if(swap).a;
        let plain = |limb| Cut {
            limb,
            balanced: false,
        };

        let mut limbs = Vec::new();
        let unsigned = Shape {
            signed: false,
            ..factor
        };
        for (port, top) in self
            .block
            .capacity(unsigned)
            .into_iter()
            .zip(self.block.capacity(factor))
        {
            if wide > WIDEST_FOR_EVERY_CUT * port {
                limbs.push((wide / 2).next_multiple_of(port));
            } else {
                // One Karatsuba step fills its blocks with limbs that are a bit narrower than a port.
                limbs.extend(
                    (port..wide)
                        .step_by(port)
                        .chain([wide.saturating_sub(top), 2 * (port - 1)]),
                );
            }
        }
        limbs.retain(|&limb| limb > 0 && limb < wide);
        limbs.sort_unstable();
        limbs.dedup();
        let split = |limb| {
            Construction::Schoolbook(Schoolbook {
                cut: plain(limb),
                swap,
            })
        };
        let mut tilings: Vec<_> = limbs.into_iter().map(split).collect();

        let half = wide.div_ceil(2);
        if levels > 0 && narrow > half + 1 && problem.room > wide {
            let limbs = [half - 1, half].into_iter();
            tilings.extend(limbs.map(|limb| Construction::refined_karatsuba([plain(limb); 2])));
        }
        tilings
    }

    fn sharing(
        &self,
        memo: &mut Memo,
        problems: &[Problem],
        levels: u32,
        method: Method,
    ) -> Sharing {
        let mut sharing = Sharing {
            totals: vec![0.0],
            last_shares: Vec::new(),
        };
        for &problem in problems {
            sharing.add(&self.curve(memo, problem, levels, method).prices, self.most);
        }
        sharing
    }
}

impl Curve {
    /// Takes a price for so many blocks, and for more wherever it is lower.
    fn offer(&mut self, blocks: usize, price: f64, construction: Construction) {
        let last = self.prices.len() - 1;
        if price >= self.prices[blocks.min(last)] {
            return;
        }
        let length = self.prices.len().max(blocks + 1);
        self.prices.resize(length, self.prices[last]);
        self.constructions.resize(length, self.constructions[last]);
        let places = self
            .prices
            .iter_mut()
            .zip(&mut self.constructions)
            .skip(blocks);
        for place in places.take_while(|place| price < *place.0) {
            (*place.0, *place.1) = (price, construction);
        }
    }
}

/// The best way to share each number of blocks among some problems: a knapsack.
struct Sharing {
    totals: Prices,
    /// For each problem, its share of so many blocks for it and those before it.
    last_shares: Vec<Vec<usize>>,
}

impl Sharing {
    fn add(&mut self, prices: &[f64], most: usize) {
        let length = (self.totals.len() + prices.len() - 1).min(most.saturating_add(1));
        let (mut totals, mut shares) = (vec![f64::INFINITY; length], vec![0; length]);
        for (share, price) in prices.iter().enumerate() {
            for (blocks, before) in (share..length).zip(&self.totals) {
                if before + price < totals[blocks] {
                    (totals[blocks], shares[blocks]) = (before + price, share);
                }
            }
        }
        self.totals = totals;
        self.last_shares.push(shares);
    }

    fn prices(&self) -> &[f64] {
        &self.totals
    }

    /// The share of each problem.
    fn shares(&self, blocks: usize) -> Vec<usize> {
        let mut left = blocks.min(self.totals.len() - 1);
        let take = |shares: &Vec<usize>| {
            let share = shares[left];
            left -= share;
            share
        };
        let mut shares: Vec<_> = self.last_shares.iter().rev().map(take).collect();
        shares.reverse();
        shares
    }
}
