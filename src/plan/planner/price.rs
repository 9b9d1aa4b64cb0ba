//! The parts of a plan's estimate that belong to no one construction.

use crate::arithmetic::{Costs, Dataflow, Problem};

/// What a dataflow costs beyond its products. An inner sum gets its own bits back, as whatever
/// reads them pays for them.
pub(in crate::plan) fn of_additions(costs: &Costs, dataflow: &Dataflow) -> f64 {
    let mut total = 0.0;
    for (index, (addition, width)) in dataflow.additions().enumerate() {
        for addend in addition
            .addends
            .iter()
            .filter(|addend| addend.times.is_none())
        {
            let bits = dataflow.outlines[addend.value].shape.bits;
            total += bits.min(width.saturating_sub(addend.weight.shift)) as f64 * costs.heap_bit;
        }
        if index < dataflow.inner.len() {
            total += width as f64 * (costs.column - costs.heap_bit);
        }
    }
    total
}

/// The share of a product's rows that lies above its `columns` lowest.
pub(in crate::plan) fn share_above(problem: Problem, columns: usize) -> f64 {
    let [a, b] = problem.shapes().map(|shape| shape.bits);
    let triangle = |side: usize| (side as f64).powi(2) / 2.0;
    let below = |columns: usize| {
        let columns = columns.min(a + b);
        triangle(columns)
            - triangle(columns.saturating_sub(a))
            - triangle(columns.saturating_sub(b))
    };
    1.0 - below(columns.min(problem.room)) / below(problem.room)
}
