//! Joins a sum with the sums that it adds, so that one heap holds them all.
//!
//! In a design, each inner sum passes a wire, which may be too narrow for it. That does no harm if
//! the wire has all the bits that the outer sum needs.

use num_bigint::BigInt;

use crate::spec::{Node, NumberType, Sum, Term, WordGraph, WordId};

/// The most adders in a row that are joined. The proof recurses once for each.
const LONGEST_CHAIN: usize = 1024;

/// A sum that equals `sum` in its low `bits`, and the inner sums that are written out in it. Only
/// those that `may_join` are.
pub(crate) fn fuse(
    graph: &WordGraph,
    sum: &Sum,
    bits: usize,
    may_join: impl Fn(WordId) -> bool,
) -> (Sum, Vec<WordId>) {
    let (mut terms, mut joined) = (Vec::new(), Vec::new());
    let last_first = |sum: &Sum, by: &BigInt, depth: usize| {
        let terms = sum.scaled(by).terms.into_iter().rev();
        terms.map(move |term| (term, depth))
    };
    let mut pending: Vec<(Term, _)> = last_first(sum, &1.into(), 0).collect();
    while let Some((term, depth)) = pending.pop() {
        let Some(room) = bits.checked_sub(term.zeros()).filter(|&room| room > 0) else {
            continue;
        };
        let word = term.shifted_word().map(|word| graph.unwrapped(word, room));
        match word.map(|word| (word, graph.node(word))) {
            Some((word, Node::Sum(inner))) if may_join(word) && depth < LONGEST_CHAIN => {
                joined.push(word);
                pending.extend(last_first(inner, &term.coefficient, depth + 1));
            }
            _ => terms.push(term),
        }
    }
    (Sum::of(terms), joined)
}

/// A sum that equals `sum` in its low `bits`, and in which no factor has more bits than that.
pub(crate) fn narrow(graph: &mut WordGraph, sum: &Sum, bits: usize) -> Sum {
    sum.mapped(|word| match NumberType::holding(graph.range(word)) {
        own if own.width() <= bits => word,
        own => {
            let narrow = NumberType::new(bits, own.is_signed());
            graph.add(Node::Wrap(graph.unwrapped(word, bits), narrow))
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spec::Listing;

    #[test]
    fn a_sum_joins_unless_its_wire_loses_bits_that_count() {
        for (bits, before, after) in [
            (9, "p = u8(a*b) + c", "p = a*b + c"),
            (9, "p = u7(a*b) + c", "p = u7(a*b) + c"),
            (9, "p = 4*u7(a*b) - c", "p = 4*a*b - c"),
            (7, "p = c - u7(u8(a*b) - d)", "p = c - a*b + d"),
            (9, "p = u5(a - b) + c", "p = u5(a - b) + c"),
            (9, "p = s5(a - b) + c", "p = a - b + c"),
            (9, "p = 3*u5(a + b) + 512*c", "p = 3*u5(a + b)"),
        ] {
            let pass = |graph: &mut _, sums: &[Sum]| vec![fuse(graph, &sums[0], bits, |_| true).0];
            assert_eq!(Listing::after(before, pass), after);
        }
    }

    #[test]
    fn a_factor_keeps_only_the_bits_that_reach_the_result() {
        let pass = |graph: &mut _, sums: &[Sum]| vec![narrow(graph, &sums[0], 4)];
        assert_eq!(Listing::after("p = a*u8(b*c)", pass), "p = a*u4(b*c)");
    }
}
