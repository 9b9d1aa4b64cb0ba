//! Rows as a construction.

use super::digits::{RowKind, Rows};
use super::square;
use crate::arithmetic::{
    Builder, Construct, Costs, Heap, Multiply, Price, Problem, Product, Shape,
};

/// A product as rows. `a` is the multiplicand, and `b` gives the digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct InRows {
    pub rows: Rows,
    /// Whether `a` and `b` change places first.
    pub swap: bool,
}

impl Construct for InRows {
    fn name(&self) -> String {
        String::from(match self.rows {
            Rows::And => "AND rows",
            Rows::Booth => "Booth rows",
            Rows::Odd | Rows::OddUnfolded | Rows::OddAdded => "radix-4 rows with odd digits",
            Rows::Recoded => "radix-4 rows with digits -1 to 2",
        })
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], _: Multiply) {
        for product in batch.iter().map(|product| product.swapped_if(self.swap)) {
            match product.b {
                Some(_) => self.rows.add(builder, heap, product),
                None => square::folded(builder, heap, product, self.rows),
            }
        }
    }

    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        Price {
            own: problem.count as f64 * of_rows(costs, problem.swapped_if(self.swap), self.rows),
            parts: Vec::new(),
        }
    }
}

/// The price of one product.
fn of_rows(costs: &Costs, Problem { a, b, room, .. }: Problem, rows: Rows) -> f64 {
    let layout = rows.layout(b.unwrap_or(a), room);
    let of_row = |&(kind, shift): &(RowKind, usize)| {
        // The row of a square spans the bits below its digit, at twice the weight.
        let (bits, shift) = b.map_or((shift + 1, shift + 1), |_| (a.bits, shift));
        let width = row_width(kind, Shape { bits, ..a }).min(room.saturating_sub(shift));
        let (bit, ends) = costs.of_row(kind);
        // The constant lowest bit of an odd word takes no gate, and simplifies the next.
        let constant_bits = if a.odd { 1.25 } else { 0.0 };
        (width as f64 - constant_bits) * bit + ends
    };
    let uses_triple = layout.iter().any(|(kind, _)| kind.needs_triple());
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
