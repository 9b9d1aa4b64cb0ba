//! The values that a sum can take. They decide the width and the sign of a result port, so a
//! change here would change the ports of files that users have.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use petgraph::unionfind::UnionFind;

use super::graph::{Node, WordGraph};
use super::range::Range;
use super::sum::{Sum, Term};

/// Terms that share inputs are tried at every point that can be extreme, if points times terms
/// are at most this many. That takes some milliseconds.
pub(super) const MOST_EVALUATIONS: usize = 1 << 16;

/// The sum with its brackets multiplied out, unless that takes more than `budget` products of two terms.
pub(super) fn expand(graph: &WordGraph, sum: &Sum, budget: &mut usize) -> Option<Sum> {
    let mut terms = Vec::new();
    for term in &sum.terms {
        let mut product = Sum::constant(term.coefficient.clone());
        for &word in &term.factors {
            let factor = match graph.node(word) {
                Node::Sum(inner) => expand(graph, inner, budget)?,
                _ => Sum::word(word),
            };
            *budget = budget.checked_sub(product.terms.len() * factor.terms.len())?;
            let times = |x: &Term, y: &Term| {
                Term::new(
                    &x.coefficient * &y.coefficient,
                    [&*x.factors, &y.factors].concat(),
                )
            };
            let row = |x| factor.terms.iter().map(move |y| times(x, y));
            product = Sum::of(product.terms.iter().flat_map(row));
        }
        terms.extend(product.terms);
    }
    Some(Sum::of(terms))
}

/// The range of a sum without brackets. It is exact where terms share few inputs, as in `a*b - a`.
/// Elsewhere each term is bounded by itself.
pub(super) fn tightest(graph: &WordGraph, expanded: &Sum, budget: &mut usize) -> Range {
    let mut sets = UnionFind::new(graph.len());
    for pair in expanded
        .terms
        .iter()
        .flat_map(|term| term.factors.windows(2))
    {
        sets.union(pair[0], pair[1]);
    }
    // No two groups share an input, so their extremes add up. They are tried by their first input.
    let mut groups = BTreeMap::<_, Sum>::new();
    for term in &expanded.terms {
        let group = term.factors.first().map(|&first| sets.find_mut(first));
        groups.entry(group).or_default().terms.push(term.clone());
    }
    let mut groups = Vec::from_iter(groups.into_values());
    groups.sort_by_cached_key(|group| group.words().min());
    groups.iter().fold(Range::default(), |total, group| {
        let exact = (group.terms.len() > 1).then(|| by_trial(graph, group, budget));
        total.plus(&exact.flatten().unwrap_or_else(|| graph.range_of(group)))
    })
}

/// A sum is extreme at the ends of an input in which it is linear. Others take all their values.
fn by_trial(graph: &WordGraph, sum: &Sum, budget: &mut usize) -> Option<Range> {
    let mut is_linear = BTreeMap::new();
    for run in sum
        .terms
        .iter()
        .flat_map(|term| term.factors.chunk_by(|x, y| x == y))
    {
        *is_linear.entry(run[0]).or_insert(true) &= run.len() == 1;
    }
    // For each input: its place value in a point's number, its points, and the distance between them.
    let (mut axes, mut points) = (BTreeMap::new(), 1usize);
    for (input, is_linear) in is_linear {
        let span = &graph.range(input).high - &graph.range(input).low;
        let (count, step) = match is_linear {
            true => (2, span),
            false => (span.to_usize()?.checked_add(1)?, BigInt::from(1)),
        };
        axes.insert(input, (points, count, step));
        points = points.checked_mul(count)?;
    }
    *budget = budget.checked_sub(points.checked_mul(sum.terms.len())?)?;
    let value_at = |point: usize| {
        sum.evaluate(|input| {
            let (place, count, step) = &axes[&input];
            &graph.range(input).low + step * (point / place % count)
        })
    };
    let values: Vec<_> = (0..points).map(value_at).collect();
    let (low, high) = (values.iter().min()?, values.iter().max()?);
    Some(Range::between(low.clone(), high.clone()))
}
