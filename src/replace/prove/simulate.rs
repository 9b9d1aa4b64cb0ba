//! Tries a word of the old design against a formula on some inputs. It guards the proof's own code.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::netlist::{Signal, order::cone};
use crate::replace::design::{Number, Operation, Words};
use crate::spec::Sum;

/// A wrong wire shows on half of all vectors, and a wrong width or sign at the corners.
pub(crate) const VECTORS: usize = 500;

/// How likely each bit is to be 1, in turn. The extremes give the corners.
const DENSITIES: [f32; 6] = [0.5, 0.0, 1.0, 0.1, 0.9, 0.5];

/// Whether `word` equals `sum` in its low `bits` on every vector.
pub(super) fn agree(
    words: &Words,
    word: usize,
    sum: &Sum,
    operands: &[Number],
    bits: usize,
) -> bool {
    let words_in = |numbers: &[Number]| -> Vec<_> {
        let bits = numbers.iter().flat_map(|number| &number.bits);
        bits.filter_map(|bit| Some(words.places.get(&bit.plain())?.0))
            .collect()
    };
    let roots = words_in(operands).into_iter().chain([word]);
    let is_needed = cone(words.all.len(), roots, |word| {
        words_in(&words.all[word].operands)
    });
    let needed: Vec<_> = (0..words.all.len())
        .filter(|&word| is_needed[word])
        .collect();
    let mut rng = fastrand::Rng::with_seed(0);
    DENSITIES.iter().cycle().take(VECTORS).all(|&density| {
        let mut levels = FxHashMap::from_iter([(Signal::FALSE, false)]);
        let mut value = |number: &Number, levels: &mut FxHashMap<_, _>| {
            number.value(|bit| {
                *levels
                    .entry(bit.plain())
                    .or_insert_with(|| rng.f32() < density)
                    != bit.is_inverted()
            })
        };
        let mut old = BigInt::ZERO;
        for &index in &needed {
            let inner = &words.all[index];
            let [x, y] = inner
                .operands
                .each_ref()
                .map(|operand| value(operand, &mut levels));
            let result = match inner.operation {
                Operation::Add => x + y,
                Operation::Subtract => x - y,
                Operation::Multiply => x * y,
            };
            levels.extend(
                inner
                    .bits
                    .iter()
                    .zip(0..)
                    .map(|(&bit, position)| (bit, result.bit(position))),
            );
            if index == word {
                old = result;
            }
        }
        let values: Vec<_> = operands
            .iter()
            .map(|operand| value(operand, &mut levels))
            .collect();
        (old - sum.evaluate(&values))
            .trailing_zeros()
            .is_none_or(|zeros| zeros >= bits as u64)
    })
}
