//! What a step costs, without building it.
//!
//! A price includes summing every bit that the step puts into its caller's heap. So a value that
//! is compressed and then used once costs little, and each further use costs its width in bits.

use super::construction::Construction;
use super::problem::Problem;
use crate::arithmetic::{Cut, Dataflow, RowKind, Rows, Shape};
use crate::targets::Costs;

/// The cost of the step itself, and the problems that it leaves.
pub(super) fn price(costs: &Costs, problem: Problem, step: Construction) -> (f64, Vec<Problem>) {
    let Problem { a, b, room, count } = problem;
    let factors = count as f64 * if b.is_some() { 2.0 } else { 1.0 };
    let whole = a.bits + b.unwrap_or(a).bits;
    let at = |cuts: [Cut; 2], point: &[i32], room: usize| {
        Problem::new(
            cuts[0].shape_at(a, point),
            b.map(|b| cuts[1].shape_at(b, point)),
            room,
        )
    };
    let below = |shift: usize| room.saturating_sub(shift);
    let (own, mut parts) = match step {
        Construction::Rows { rows, swap } => (
            count as f64 * of_rows(costs, problem.swapped_if(swap), rows),
            Vec::new(),
        ),
        Construction::Dsp { blocks, .. } => {
            let rest = Vec::from_iter((blocks < count).then(|| problem.times(count - blocks)));
            return ((blocks * whole.min(room)) as f64 * costs.heap_bit, rest);
        }
        Construction::Schoolbook { cut, swap } => {
            let Problem { a, b, .. } = problem.swapped_if(swap);
            let [low, high] = [[1, 0], [0, 1]].map(|point| cut.shape_at(a, &point));
            let mut parts = vec![Problem::new(low, b, room)];
            parts.push(Problem::new(high, b.or(Some(low)), below(cut.limb)));
            parts.extend(
                b.is_none()
                    .then(|| Problem::new(high, None, below(2 * cut.limb))),
            );
            (0.0, parts)
        }
        Construction::Karatsuba { limb } => {
            let cuts = [Cut {
                limb,
                balanced: false,
            }; 2];
            let own = limb as f64
                * (factors * costs.adder_bit()
                    + count as f64 * (4.0 * costs.heap_bit + 6.0 * costs.column));
            (
                own,
                [[1, 0], [0, 1], [1, 1]]
                    .map(|point| at(cuts, &point, usize::MAX))
                    .to_vec(),
            )
        }
        Construction::RefinedKaratsuba { cuts, .. } => {
            let k = cuts[0].limb;
            let t = whole + count.ilog2() as usize
                - k
                - usize::from(a.odd)
                - usize::from(b.unwrap_or(a).odd);
            let own = factors * k.min(below(k)) as f64 * costs.adder_bit()
                + t.min(below(k)) as f64 * costs.heap_bit
                + t.min(room) as f64 * costs.column;
            (
                own,
                vec![
                    at(cuts, &[1, 0], room),
                    at(cuts, &[0, 1], below(k)),
                    Problem::new(
                        cuts[0].shape_at(a, &[1, -1]),
                        b.map(|b| cuts[1].shape_at(b, &[-1, 1])),
                        below(k),
                    ),
                ],
            )
        }
        Construction::Toom3(cuts) => {
            let k = cuts[0].limb as f64;
            let own = factors * k * (4.8 * costs.heap_bit + 4.0 * costs.column)
                + (13.0 * k + 24.0) * costs.heap_bit
                + 16.0 * k * costs.column
                + 3.0 * k * costs.ripple_bit;
            let points = [[1, 0, 0], [1, 1, 1], [1, -1, 1], [1, 2, 4], [0, 0, 1]];
            (
                own,
                points.map(|point| at(cuts, &point, usize::MAX)).to_vec(),
            )
        }
        Construction::Toom4(cuts) => {
            let k = cuts[0].limb as f64;
            let own = factors * k * (11.4 * costs.heap_bit + 12.0 * costs.column)
                + (42.0 * k + 150.0) * costs.heap_bit
                + 35.0 * k * costs.column;
            let positive = [[1, 1, 1, 1], [1, 2, 4, 8], [8, 4, 2, 1]];
            let points = positive
                .into_iter()
                .flat_map(|[p, q, r, s]| [[p, q, r, s], [p, -q, r, -s]]);
            (
                own,
                points
                    .chain([[1, 0, 0, 0]])
                    .map(|point| at(cuts, &point, usize::MAX))
                    .collect(),
            )
        }
    };
    parts.retain(|part| part.room > 0);
    if step.takes_batches() {
        parts.iter_mut().for_each(|part| part.count = count);
    } else {
        parts = parts.repeat(count);
    }
    (own, parts)
}

/// What a dataflow costs beyond its products. An inner sum gets its own bits back, as whatever
/// reads them pays for them.
pub(super) fn of_additions(costs: &Costs, dataflow: &Dataflow) -> f64 {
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
pub(super) fn share_above(problem: Problem, columns: usize) -> f64 {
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

fn of_rows(costs: &Costs, Problem { a, b, room, .. }: Problem, rows: Rows) -> f64 {
    let layout = rows.layout(b.unwrap_or(a), room);
    let of_row = |&(kind, shift): &(RowKind, usize)| {
        // The row of a square spans the bits below its digit, at twice the weight.
        let (bits, shift) = if b.is_some() {
            (a.bits, shift)
        } else {
            (shift + 1, shift + 1)
        };
        let width = row_width(kind, Shape { bits, ..a }).min(room.saturating_sub(shift));
        let (bit, ends) = costs.of_row(kind);
        let constant_bits = if a.odd { 1.25 } else { 0.0 };
        (width as f64 - constant_bits) * bit + ends
    };
    let uses_triple = layout
        .iter()
        .any(|(kind, _)| matches!(kind, RowKind::Odd | RowKind::OneOrThree));
    let multiplicand = a.free_bits().min(room) as f64;
    let setup = match rows {
        Rows::OddUnfolded if uses_triple => (multiplicand + layout.len() as f64) * costs.ripple_bit,
        Rows::Odd if uses_triple => multiplicand * costs.ripple_bit,
        Rows::OddAdded if uses_triple => multiplicand * costs.adder_bit(),
        Rows::Recoded => layout.len() as f64 * costs.adder_bit(),
        _ => 0.0,
    };
    setup + layout.iter().map(of_row).sum::<f64>()
}

fn row_width(kind: RowKind, a: Shape) -> usize {
    let sign = usize::from(!a.signed);
    a.bits
        + match kind {
            RowKind::And => 0,
            RowKind::Sign => sign,
            RowKind::OneOrThree => 2,
            RowKind::Odd => 2 + sign,
            RowKind::Booth | RowKind::Recoded => 1 + sign,
        }
}
