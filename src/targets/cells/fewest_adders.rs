//! Sums heaps in the least cell area.
//!
//! The number of full adders is all but fixed by the number of bits. What is left to save is the
//! half adder of each column with an even count, and the bit that a constant 1 adds to a column
//! with an odd one. So the half adders are planned over all columns, around those that are free.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::FxHashMap;

use crate::arithmetic::blocks::{full_adder, half_adder};
use crate::arithmetic::reduce::Shortcut;
use crate::arithmetic::{Heap, Reducer, Trace};
use crate::netlist::{Logic, Signal};

/// A partial plan that is this many full adders behind the best has never caught up.
const BEAM: f64 = 4.0;

/// Each half adder takes a constant 1, and a column has at most its own and two borrowed.
const MOST_HALF_ADDERS: usize = 3;

/// The polarity in which recoded rows make their bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowForm {
    AndOr,
    AndOrInvert,
}

/// How the arrival times are reckoned by which a column's bits are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AdderOrder {
    ByGates,
    /// An adder is one step from any input to either output, as in a cell. Its inputs then come
    /// together more often, and glitch less.
    ByAdders,
}

/// The gate levels of that step, so many that the gates of a row count for little beside it.
const ADDER_LEVELS: u32 = 10;

/// A reducer of full and half adders, with a ripple for the last two rows.
#[derive(Clone, Debug)]
pub(crate) struct FewestAdders {
    /// The area of a half adder over that of a full one.
    half: f64,
    rows: RowForm,
    order: AdderOrder,
    /// The free half adders that rows have announced, by their bits.
    shortcuts: FxHashMap<[Signal; 2], Shortcut>,
    /// The area of all sums so far, in full adders.
    pub spent: f64,
}

/// What a column of the heap holds.
struct Summands {
    index: usize,
    bits: Vec<Signal>,
    shortcuts: Vec<Shortcut>,
    one: bool,
}

/// How one column is summed.
#[derive(Clone, Copy, Debug, Default)]
struct ColumnPlan {
    fulls: usize,
    halves: usize,
    /// How many of the half adders add a constant 1 too.
    ones: usize,
    /// Whether a 1 is added to the column's last bit, by `x + 1 = !x + 2x`.
    increments: bool,
}

/// What passes between two columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Boundary {
    carries: usize,
    /// Whether the column below has added the constant of the one above, as two ones.
    borrows: bool,
}

/// The cheapest way to a boundary.
#[derive(Clone, Copy, Debug, Default)]
struct Route {
    cost: f64,
    from: Boundary,
    plan: ColumnPlan,
}

type Routes = BTreeMap<Boundary, Route>;

impl FewestAdders {
    pub fn new(half: f64, rows: RowForm, order: AdderOrder) -> Self {
        Self {
            half,
            rows,
            order,
            shortcuts: FxHashMap::default(),
            spent: 0.0,
        }
    }

    /// The cheapest plans, by dynamic programming from the lowest column up.
    fn plan(&mut self, columns: &[Summands]) -> Vec<ColumnPlan> {
        let mut layers = vec![Routes::from([Default::default()])];
        for (index, column) in columns.iter().enumerate() {
            layers.push(self.cross(&layers[index], column, columns.get(index + 1)));
        }
        let ends = layers[columns.len()].iter();
        let best = ends.min_by(|x, y| x.1.cost.total_cmp(&y.1.cost));
        let mut boundary = best.map(|end| *end.0).unwrap_or_default();
        self.spent += layers[columns.len()][&boundary].cost;
        let mut plans = vec![ColumnPlan::default(); columns.len()];
        for (plan, layer) in plans.iter_mut().zip(&layers[1..]).rev() {
            let route = layer[&boundary];
            (*plan, boundary) = (route.plan, route.from);
        }
        plans
    }

    /// The cheapest routes to the top of a column, from those to its foot.
    fn cross(&self, below: &Routes, column: &Summands, above: Option<&Summands>) -> Routes {
        let least = below.values().map(|x| x.cost).fold(f64::INFINITY, f64::min);
        let borrowings = [false, true].into_iter();
        let borrowings = borrowings.filter(|&borrows| !borrows || above.is_some_and(|x| x.one));
        let mut routes = Routes::new();
        for (&from, route) in below.iter().filter(|(_, route)| route.cost < least + BEAM) {
            let count = column.bits.len() + 2 * column.shortcuts.len() + from.carries;
            for borrows in borrowings.clone() {
                let ones = usize::from(column.one && !from.borrows) + 2 * usize::from(borrows);
                for plan in ColumnPlan::all(count, ones) {
                    let carries =
                        plan.fulls + plan.halves + usize::from(plan.increments && count > 0);
                    let paid = plan.halves.saturating_sub(column.shortcuts.len());
                    let cost = route.cost + plan.fulls as f64 + self.half * paid as f64;
                    let new = Route { cost, from, plan };
                    let old = routes.entry(Boundary { carries, borrows }).or_insert(new);
                    *old = if cost < old.cost { new } else { *old };
                }
            }
        }
        routes
    }
}

impl ColumnPlan {
    /// Each way to bring `count` bits and some constant ones to one bit.
    fn all(count: usize, ones: usize) -> impl Iterator<Item = Self> {
        let removed = count.saturating_sub(1);
        let halves = (removed % 2..=removed.min(MOST_HALF_ADDERS)).step_by(2);
        let halves = halves.filter(move |halves| halves + 1 >= ones);
        halves.map(move |halves| Self {
            fulls: (removed - halves) / 2,
            halves,
            ones: ones.min(halves),
            increments: ones > halves,
        })
    }

    /// Sums a column, the earliest bits first. Returns its bit and its carries.
    ///
    /// A carry that folds to a constant stays a bit here, so that the counts are those of the plan.
    fn sum(
        self,
        logic: &mut Logic,
        trace: &mut Trace,
        column: Summands,
        order: AdderOrder,
    ) -> (Signal, Vec<Signal>) {
        let (index, mut bits, mut carries) = (column.index, column.bits, Vec::new());
        // For each half adder, whether it adds a 1.
        let mut halves = (0..self.halves).map(|half| half < self.ones);
        let mut note = |inputs: &[Signal], one: bool, (carry, sum): (Signal, Signal)| {
            let inputs = [inputs, one.then_some(Signal::TRUE).as_slice()].concat();
            trace.adder(index, &inputs, sum, carry);
            carries.push(carry);
            sum
        };
        for free in column.shortcuts {
            match halves.next() {
                Some(one @ true) => bits.push(note(&free.bits, one, (free.either, !free.differ))),
                Some(one) => bits.push(note(&free.bits, one, (free.both, free.differ))),
                None => bits.extend(free.bits),
            }
        }
        let timed = |logic: &Logic, bit| Reverse((logic.arrival(bit), bit));
        let mut queue: BinaryHeap<_> = bits.iter().map(|&bit| timed(logic, bit)).collect();
        while queue.len() > 1 {
            let half = halves.next();
            let earliest = (0..half.map_or(3, |_| 2)).filter_map(|_| queue.pop());
            let inputs: Vec<_> = earliest.map(|Reverse((_, bit))| bit).collect();
            let one = half == Some(true);
            let outputs = match inputs[..] {
                [x, y, z] => full_adder(logic, x, y, z),
                _ => {
                    let (carry, sum) = half_adder(logic, inputs[0] ^ one, inputs[1] ^ one);
                    (carry ^ one, sum ^ one)
                }
            };
            if order == AdderOrder::ByAdders {
                let start = inputs.iter().map(|&bit| logic.arrival(bit)).max();
                logic.set_arrival(outputs.0, start.unwrap_or(0) + ADDER_LEVELS);
                logic.set_arrival(outputs.1, start.unwrap_or(0) + ADDER_LEVELS);
            }
            queue.push(timed(logic, note(&inputs, one, outputs)));
        }
        let last = queue.pop().map(|Reverse((_, bit))| bit);
        carries.extend(last.filter(|_| self.increments));
        (last.unwrap_or(Signal::FALSE) ^ self.increments, carries)
    }
}

impl Reducer for FewestAdders {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, mut heap: Heap) -> Vec<Signal> {
        let mut columns = Vec::new();
        for index in 0..heap.width() {
            let (mut bits, mut shortcuts, one) = (Vec::new(), Vec::new(), heap.take_one(index));
            for bit in heap.take_bits(logic, trace, index) {
                let shortcut = bits.last().and_then(|&x| self.shortcuts.remove(&[x, bit]));
                match shortcut {
                    Some(shortcut) => shortcuts.extend(bits.pop().map(|_| shortcut)),
                    None => bits.push(bit),
                }
            }
            columns.push(Summands {
                index,
                bits,
                shortcuts,
                one,
            });
        }
        let plans = self.plan(&columns);
        let (mut bits, mut carries) = (Vec::new(), Vec::new());
        for (mut column, plan) in columns.into_iter().zip(plans) {
            column.bits.append(&mut carries);
            let bit;
            (bit, carries) = plan.sum(logic, trace, column, self.order);
            bits.push(bit);
        }
        bits
    }

    fn inverts_rows(&self) -> bool {
        self.rows == RowForm::AndOrInvert
    }

    fn learn(&mut self, shortcut: Shortcut) {
        self.shortcuts.insert(shortcut.bits, shortcut);
    }
}
