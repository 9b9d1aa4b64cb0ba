//! The parts of a plan's estimate that belong to no one construction.

use crate::arithmetic::{Costs, Dataflow, Problem};
use crate::spec::{Formula, Rounding};

/// The items in the order of their prices. Equals keep their order.
pub(in crate::plan) fn cheapest_first<T>(mut items: Vec<T>, price: impl Fn(&T) -> f64) -> Vec<T> {
    items.sort_by(|x, y| price(x).total_cmp(&price(y)));
    items
}

/// What a dataflow costs beyond its products. The result bits of an inner sum are not charged here,
/// as whatever reads them pays for them.
pub(in crate::plan) fn of_additions(costs: &Costs, dataflow: &Dataflow) -> f64 {
    let mut total = dataflow
        .dividers
        .iter()
        .map(|divider| divider.price(costs.heap_bit, costs.lut_inputs))
        .sum();
    for (index, (addition, width)) in dataflow.additions().enumerate() {
        for addend in addition.addends.iter().filter(|x| x.times.is_none()) {
            let bits = dataflow.outlines[addend.value].shape.bits;
            total += bits.min(width.saturating_sub(addend.weight.shift)) as f64 * costs.heap_bit;
        }
        if index < dataflow.inner.len() {
            total += width as f64 * (costs.column - costs.heap_bit);
        }
    }
    total
}

/// The share of the price of a product's rows that is spent. Faithful rounding leaves out their low
/// columns, all but the guard columns that the carries of those would reach.
pub(super) fn share_of_rows(formula: &Formula, problem: Problem) -> f64 {
    let finish = formula.finish();
    if finish.rounding != Rounding::Faithful {
        return 1.0;
    }
    let guard = (problem.count * problem.widths().0).ilog2() as usize;
    let [a, b] = problem.shapes().map(|shape| shape.bits);
    let bits_below = |columns: usize| {
        let columns = columns.min(problem.room).min(a + b);
        let triangle = |from: usize| (columns.saturating_sub(from) as f64).powi(2) / 2.0;
        triangle(0) - triangle(a) - triangle(b)
    };
    1.0 - bits_below(finish.drop_bits.saturating_sub(guard)) / bits_below(problem.room)
}
