//! Shares an FPGA's multiplier blocks among products, and among the parts of each.
//!
//! It is the planner's dynamic programme with one more dimension: a problem has a price for every
//! number of blocks. With none, that is the planner's own price, so tiles, Karatsuba steps and rows
//! in logic mix freely.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cheapest::{PriceTable, Priced, levels_below};
use crate::arithmetic::{Cut, DspShape, InBlocks, Price, Problem, RefinedKaratsuba, Shape};
use crate::plan::construction::Construction;
use crate::plan::options::Method;

/// A factor wider than this many blocks is only cut near its middle, which keeps the problems few.
const WIDEST_FOR_EVERY_CUT: usize = 4;
/// The most limbs of one Karatsuba step. Its differences grow with their square, so wider
/// factors get nested steps.
const MOST_LIMBS: usize = 8;

/// The share of its outputs that a block's adder is taken to remove from the heap, where the adder
/// is wider than the product. Blocks at the edges of a tiling find less to add.
const SHARE_ADDED: f64 = 0.75;

/// The cheapest construction with at most 0, 1, 2, ... blocks. It ends where more gain nothing.
struct Curve(Vec<Priced>);

pub(super) struct Tiler {
    in_logic: PriceTable,
    block: DspShape,
    most: usize,
    /// For a problem, the levels that may nest in it, and the method that it must follow.
    curves: FxHashMap<(Problem, u32, Method), Curve>,
}

/// The blocks that each of some products may use.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct DspBudget {
    method: Method,
    shares: Vec<(Problem, usize)>,
    /// Whether it was made for wider factors, whose constructions are to be taken wherever they fit.
    is_padded: bool,
}

impl DspBudget {
    pub fn is_empty(&self) -> bool {
        self.shares.is_empty()
    }
}

impl Tiler {
    pub fn new(in_logic: PriceTable, (block, most): (DspShape, usize)) -> Self {
        Self {
            in_logic,
            block,
            most,
            curves: FxHashMap::default(),
        }
    }

    /// A budget for each number of blocks that lowers the price of `problems`, with that price.
    /// The last has the most blocks. With `padding`, they are those for factors of so many more bits.
    pub fn budgets(
        &mut self,
        problems: &[Problem],
        method: Method,
        padding: usize,
    ) -> Vec<(DspBudget, f64)> {
        let problems = problems
            .iter()
            .map(|problem| problem.widened(padding))
            .collect_vec();
        let sharing = self.sharing(&problems, self.in_logic.costs.levels, method);
        let prices = &sharing.prices;
        let gains = (1..prices.len()).filter(|&blocks| prices[blocks] < prices[blocks - 1]);
        let priced = |blocks| (sharing.budget(blocks, method, padding > 0), prices[blocks]);
        gains.map(priced).collect()
    }

    /// Spends the share of the next product. Returns its construction and the budget for its parts,
    /// unless it is to be built in logic alone.
    ///
    /// The words that were built may be narrower than those that were priced, so the share is that
    /// of the most similar problem, and the construction is chosen for the true one.
    pub fn spend(
        &mut self,
        budget: &mut DspBudget,
        problem: Problem,
        levels: u32,
    ) -> Option<(Construction, DspBudget)> {
        let sizes = |x: Problem| [x.shapes()[0].bits, x.shapes()[1].bits, x.count];
        let distance = |(other, _): &(Problem, usize)| -> usize {
            let pairs = sizes(problem).into_iter().zip(sizes(*other));
            pairs.map(|(x, y)| x.abs_diff(y)).sum()
        };
        let nearest = budget.shares.iter().map(distance).position_min()?;
        let (priced, share) = Some(budget.shares.remove(nearest)).filter(|share| share.1 > 0)?;
        let mut way = |problem| {
            let curve = self.curve(problem, levels, budget.method);
            let blocks = Some(share.min(curve.len() - 1)).filter(|&blocks| blocks > 0)?;
            Some((problem, blocks, curve[blocks].construction))
        };
        let padded = budget.is_padded.then(|| way(priced)).flatten();
        let padded = padded.filter(|padded| problem.is_within(priced) && suits(padded.2, problem));
        let (problem, blocks, construction) = padded.or_else(|| way(problem))?;
        if let Construction::Dsp(_) = construction {
            return Some((construction, DspBudget::default()));
        }
        let (_, sharing) = self.share_among_parts(problem, levels, construction);
        Some((
            construction,
            sharing.budget(blocks, Method::Auto, budget.is_padded),
        ))
    }

    fn curve(&mut self, problem: Problem, levels: u32, method: Method) -> &[Priced] {
        let key = (problem, levels, method);
        if !self.curves.contains_key(&key) {
            let curve = self.new_curve(problem, levels, method);
            self.curves.insert(key, curve);
        }
        &self.curves[&key].0
    }

    fn new_curve(&mut self, problem: Problem, levels: u32, method: Method) -> Curve {
        let in_logic = match method {
            Method::Auto => vec![self.in_logic.best(problem, levels)],
            _ => self.in_logic.ranked(problem, method),
        };
        let mut curve = Curve(vec![in_logic[0]]);
        let mut constructions = in_logic.iter().map(|way| way.construction).collect_vec();
        if method == Method::Auto {
            let [a, b] = problem.shapes();
            if self.block.holds(a, b) || self.block.holds(b, a) {
                self.fill_blocks(&mut curve, problem, levels, !self.block.holds(a, b));
                return curve;
            }
            constructions.extend(self.tilings(problem, levels));
        }
        for construction in constructions {
            let (own, sharing) = self.share_among_parts(problem, levels, construction);
            for (blocks, parts) in sharing.prices.iter().enumerate().skip(1) {
                curve.offer(blocks, Priced::new(construction, own + parts));
            }
        }
        curve
    }

    /// Prices a batch of products of which each fills one block, and the rest stay in logic.
    fn fill_blocks(&mut self, curve: &mut Curve, problem: Problem, levels: u32, swap: bool) {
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
            let Price { own, parts } = construction.price(&self.in_logic.costs, problem);
            let saved = blocks as f64 * added * self.in_logic.costs.heap_bit;
            let estimate = own - saved + self.in_logic.total(&parts, levels);
            curve.offer(blocks, Priced::new(construction, estimate));
        }
    }

    /// The cuts of the wider factor that leave whole blocks, and the Karatsuba steps.
    fn tilings(&self, problem: Problem, levels: u32) -> Vec<Construction> {
        let (narrow, wide) = problem.widths();
        let swap = problem.a.free_bits() < wide;
        let (factor, signed) = (problem.swapped_if(swap).a, false);
        // Only the top limb of a factor can be signed.
        let ports = self.block.capacity(Shape { signed, ..factor });
        let mut limbs = Vec::new();
        for (port, top) in ports.into_iter().zip(self.block.capacity(factor)) {
            if wide > WIDEST_FOR_EVERY_CUT * port {
                limbs.push((wide / 2).next_multiple_of(port));
            } else {
                limbs.extend((port..wide).step_by(port));
                limbs.extend([wide.saturating_sub(top), 2 * self.karatsuba_limb()]);
            }
        }
        let full = self.karatsuba_limb();
        limbs.extend(Some((wide - 1) / full * full).filter(|&whole| whole <= MOST_LIMBS * full));
        limbs.retain(|&limb| limb > 0 && limb < wide);
        let cuts = limbs.into_iter().sorted().dedup().map(Cut::plain);
        let mut tilings = cuts.map(|cut| Construction::split(cut, swap)).collect_vec();
        let half = wide.div_ceil(2);
        if levels > 0 && narrow > half + 1 && problem.room > wide {
            let cuts = [half - 1, half].map(|limb| [Cut::plain(limb); 2]);
            tilings.extend(cuts.map(Construction::refined_karatsuba));
        }
        let count = wide.div_ceil(full);
        if levels > 0 && (3..=MOST_LIMBS).contains(&count) && problem.room > wide {
            let cuts = [wide.div_ceil(count), full]
                .map(Cut::plain)
                .into_iter()
                .dedup();
            let fitting = cuts.filter(|cut| cut.limb * (count - 1) < narrow);
            let steps = fitting.map(|cut| RefinedKaratsuba::new([cut; 2], count));
            tilings.extend(steps.map(Construction::RefinedKaratsuba));
        }
        tilings
    }

    /// The widest limbs whose differences fit a block.
    fn karatsuba_limb(&self) -> usize {
        self.block.factors[0].min(self.block.factors[1]) - 1
    }

    /// A construction's own price, and how its parts best share blocks.
    fn share_among_parts(
        &mut self,
        problem: Problem,
        levels: u32,
        step: Construction,
    ) -> (f64, Sharing) {
        let Price { own, parts } = step.price(&self.in_logic.costs, problem);
        let levels = levels_below(levels, step);
        (own, self.sharing(&parts, levels, Method::Auto))
    }

    fn sharing(&mut self, problems: &[Problem], levels: u32, method: Method) -> Sharing {
        let (mut prices, mut shares, most) = (vec![0.0], Vec::new(), self.most);
        for &problem in problems {
            let curve = self.curve(problem, levels, method);
            let length = (prices.len() + curve.len() - 1).min(most.saturating_add(1));
            let (mut totals, mut own) = (vec![f64::INFINITY; length], vec![0; length]);
            for (share, way) in curve.iter().enumerate() {
                for (blocks, before) in (share..length).zip(&prices) {
                    if before + way.estimate < totals[blocks] {
                        (totals[blocks], own[blocks]) = (before + way.estimate, share);
                    }
                }
            }
            prices = totals;
            shares.push((problem, own));
        }
        Sharing { prices, shares }
    }
}

/// Whether a construction for wider factors leaves some bits of these in each of its limbs.
fn suits(construction: Construction, problem: Problem) -> bool {
    match construction {
        Construction::Dsp(_) => true,
        Construction::Schoolbook(step) => step.cut.fits(problem.swapped_if(step.swap).a, 2),
        Construction::RefinedKaratsuba(step) => problem
            .shapes()
            .iter()
            .all(|&shape| step.cuts[0].fits(shape, step.limbs)),
        _ => false,
    }
}

impl Curve {
    /// Takes a way with so many blocks, also for more blocks wherever it is cheaper.
    fn offer(&mut self, blocks: usize, way: Priced) {
        let last = self.0.len() - 1;
        if way.estimate < self.0[blocks.min(last)].estimate {
            self.0.resize(last.max(blocks) + 1, self.0[last]);
            let later = self.0[blocks..].iter_mut();
            later
                .take_while(|old| way.estimate < old.estimate)
                .for_each(|old| *old = way);
        }
    }
}

/// The best way to share each number of blocks among some problems: a knapsack.
struct Sharing {
    /// The price of them all with 0, 1, 2, ... blocks.
    prices: Vec<f64>,
    /// Each problem, with its share of each number of blocks for it and the problems before it.
    shares: Vec<(Problem, Vec<usize>)>,
}

impl Sharing {
    fn budget(&self, blocks: usize, method: Method, is_padded: bool) -> DspBudget {
        let (mut left, mut shares) = (blocks.min(self.prices.len() - 1), Vec::new());
        for (problem, own) in self.shares.iter().rev() {
            shares.push((*problem, own[left]));
            left -= own[left];
        }
        shares.reverse();
        DspBudget {
            method,
            shares,
            is_padded,
        }
    }
}
