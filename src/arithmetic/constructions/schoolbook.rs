//! A product as the sum of the products of its parts.

use super::limbs::describe;
use super::pointwise::Operands;
use crate::arithmetic::{Builder, Construct, Costs, Cut, Heap, Multiply, Price, Problem, Product};

const HALVES: [[i32; 2]; 2] = [[1, 0], [0, 1]];

/// `ab = a0 b + x a1 b`, or `a^2 = a0^2 + 2x a0 a1 + x^2 a1^2`. No gates of its own.
///
/// It brings lopsided and truncated products into shapes that suit the other constructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Schoolbook {
    pub cut: Cut,
    /// Whether `a` and `b` change places first.
    pub swap: bool,
}

impl Construct for Schoolbook {
    fn name(&self) -> String {
        format!("schoolbook split on {}", describe([self.cut; 2]))
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], multiply: Multiply) {
        let Self { cut, swap } = *self;
        let batch: &Vec<_> = &batch.iter().map(|p| p.swapped_if(swap)).collect();
        let operands = Operands::begin(builder, batch, [cut; 2], [2, 1]);
        let k = cut.limb;
        // Each part has a half of `a`, for a square maybe the other half, and a shift.
        let parts: &[_] = match operands.b {
            Some(_) => &[(0, None, 0), (1, None, k)],
            None => &[(0, None, 0), (0, Some(1), k + 1), (1, None, 2 * k)],
        };
        for &(half, other_half, shift) in parts {
            let a = operands.a.at(builder, &HALVES[half]);
            let b = match &operands.b {
                Some(b) => Some(b.at(builder, &[1])),
                None => other_half.map(|half: usize| operands.a.at(builder, &HALVES[half])),
            };
            let part = operands.product(a, b);
            multiply(builder, heap, &part.times(batch[0].weight.up(shift)));
        }
        builder.end_product();
    }

    fn price(&self, _: &Costs, problem: Problem) -> Price {
        let Problem { a, b, room, count } = problem.swapped_if(self.swap);
        let [low, high] = HALVES.map(|point| self.cut.shape_at(a, &point));
        let part = |a, b, limbs| {
            Problem::new(a, b, room.saturating_sub(limbs * self.cut.limb)).times(count)
        };
        let mut parts = vec![part(low, b, 0), part(high, b.or(Some(low)), 1)];
        parts.extend(b.is_none().then(|| part(high, None, 2)));
        Price { own: 0.0, parts }
    }
}
