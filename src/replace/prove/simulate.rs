//! Tries a word of the old design against a formula on some inputs. It guards the proof's own code.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::polynomial::Levels;
use crate::netlist::Signal;
use crate::netlist::order::cone;
use crate::replace::design::{Number, Words};
use crate::spec::{Formula, Node, WordId};

/// A wrong wire shows on half of all vectors, and a wrong width or sign at the corners.
pub(crate) const VECTORS: usize = 500;
/// How likely each bit is to be 1, in turn. The extremes give the corners.
const DENSITIES: [f32; 6] = [0.5, 0.0, 1.0, 0.1, 0.9, 0.5];

/// Whether `word` equals a result of `formula` in its low `bits` on every vector. Each old word is
/// read from its bits, so that one with too few of them shows.
pub(super) fn agree(
    (words, known): (&Words, &Levels),
    word: WordId,
    (formula, result): (&Formula, usize),
    operands: &[Number],
    bits: usize,
) -> bool {
    let graph = &words.graph;
    let owners =
        |number: &Number| Vec::from_iter(number.bits.iter().filter_map(|&bit| words.owner(bit)));
    let roots = operands.iter().flat_map(owners).chain([word]);
    let is_needed = cone(graph.len(), roots, |word| match graph.node(word) {
        Node::Sum(sum) => sum.words().collect(),
        Node::Divide(of, _) => vec![of.dividend],
        _ => owners(&words.number(word)),
    });
    let needed = (0..graph.len()).filter(|&word| is_needed[word]);
    let numbers: indexmap::IndexMap<_, _> = needed.map(|word| (word, words.number(word))).collect();
    let (mut rng, mut levels) = (fastrand::Rng::with_seed(0), Levels::default());
    DENSITIES.iter().cycle().take(VECTORS).all(|&density| {
        let mut old = BigInt::ZERO;
        levels.clear();
        levels.extend(known);
        levels.insert(Signal::FALSE, false);
        let mut value = |number: &Number, levels: &mut FxHashMap<_, _>| {
            number.value(|bit, _| {
                let level = levels
                    .entry(bit.plain())
                    .or_insert_with(|| rng.f32() < density);
                *level != bit.is_inverted()
            })
        };
        for (&inner, number) in &numbers {
            let exact = match graph.node(inner) {
                Node::Sum(sum) => sum.evaluate(|factor| value(&numbers[&factor], &mut levels)),
                Node::Divide(of, part) => {
                    part.of(&value(&numbers[&of.dividend], &mut levels), &of.divisor)
                }
                _ => continue,
            };
            levels.extend(
                number
                    .bits
                    .iter()
                    .zip(0..)
                    .map(|(&bit, i)| (bit.plain(), exact.bit(i) != bit.is_inverted())),
            );
            old = if inner == word { exact } else { old };
        }
        let values = operands.iter().map(|operand| value(operand, &mut levels));
        let values = formula.graph().values(values.collect());
        let new = formula.sums()[result]
            .sum
            .evaluate(|word| values[word].clone());
        (old - new)
            .trailing_zeros()
            .is_none_or(|zeros| zeros >= bits as u64)
    })
}
