//! The values that a sum can take. They decide the width and the sign of a result port, so a
//! change here would change the ports of files that users have.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::range::Range;
use super::sum::{Expansion, Factor, Sum};

/// Terms that share variables are tried at every point that can be extreme, if points times terms
/// are at most this many. That takes some milliseconds.
pub(super) const MOST_EVALUATIONS: usize = 1 << 16;

type Monomial<'e> = (&'e Vec<usize>, &'e BigInt);

/// Each term bounded by itself. The proof's checker gets the same, so it is what a circuit may
/// rely on.
pub(super) fn term_by_term<'e>(
    terms: impl IntoIterator<Item = Monomial<'e>>,
    ranges: &[Range],
) -> Range {
    let add = |total: Range, (variables, coefficient): Monomial| {
        let powers = variables.chunk_by(|x, y| x == y);
        let powers = powers.map(|run| ranges[run[0]].power(run.len() as u32));
        let product = powers.fold(Range::point(coefficient.clone()), |x, y| x.times(&y));
        total.plus(&product)
    };
    terms.into_iter().fold(Range::default(), add)
}

/// The exact range where terms share few variables, and otherwise one that holds it.
pub(super) fn tightest(
    sum: &Sum,
    expansion: &Expansion,
    ranges: &[Range],
    budget: &mut usize,
) -> Range {
    let mut total = Range::default();
    for group in independent_groups(expansion) {
        let exact = (group.len() > 1).then(|| by_trial(&group, ranges, budget));
        total = total.plus(
            &exact
                .flatten()
                .unwrap_or_else(|| term_by_term(group, ranges)),
        );
    }
    total.within(&by_brackets(sum, ranges))
}

fn by_brackets(sum: &Sum, ranges: &[Range]) -> Range {
    let mut total = Range::default();
    for term in &sum.terms {
        let mut product = Range::point(term.coefficient.clone());
        for run in term.factors.chunk_by(|x, y| x == y) {
            let base = match &run[0] {
                Factor::Variable(index) => ranges[*index].clone(),
                Factor::Bracket(sum) => by_brackets(sum, ranges),
            };
            product = product.times(&base.power(run.len() as u32));
        }
        total = total.plus(&product);
    }
    total
}

/// The terms in groups, no two of which share a variable.
fn independent_groups(expansion: &Expansion) -> Vec<Vec<Monomial<'_>>> {
    fn root(parents: &mut BTreeMap<usize, usize>, mut variable: usize) -> usize {
        while let Some(&parent) = parents.get(&variable) {
            let grandparent = parents.get(&parent).copied().unwrap_or(parent);
            parents.insert(variable, grandparent);
            variable = grandparent;
        }
        variable
    }
    let mut parents = BTreeMap::new();
    for pair in expansion.keys().flat_map(|variables| variables.windows(2)) {
        let [x, y] = [pair[0], pair[1]].map(|variable| root(&mut parents, variable));
        if x != y {
            parents.insert(x.max(y), x.min(y));
        }
    }
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for term in expansion {
        let group = term.0.first().map(|&first| root(&mut parents, first));
        groups.entry(group).or_default().push(term);
    }
    groups.into_values().collect()
}

/// A sum is extreme at the ends of a variable in which it is linear. Others take all their values.
fn by_trial(terms: &[Monomial], ranges: &[Range], budget: &mut usize) -> Option<Range> {
    let mut is_linear = BTreeMap::new();
    for run in terms.iter().flat_map(|term| term.0.chunk_by(|x, y| x == y)) {
        *is_linear.entry(run[0]).or_insert(true) &= run.len() == 1;
    }
    // For each variable: the number of its points, and the distance between them.
    let mut axes = BTreeMap::new();
    let mut points = 1usize;
    for (variable, is_linear) in is_linear {
        let span = &ranges[variable].high - &ranges[variable].low;
        let axis = match is_linear {
            true => (2, span),
            false => (span.to_usize()?.checked_add(1)?, BigInt::from(1)),
        };
        points = points.checked_mul(axis.0)?;
        axes.insert(variable, axis);
    }
    *budget = budget.checked_sub(points.checked_mul(terms.len())?)?;
    let value_at = |mut point: usize| -> BigInt {
        let mut values = BTreeMap::new();
        for (&variable, (count, step)) in &axes {
            values.insert(variable, &ranges[variable].low + step * (point % count));
            point /= count;
        }
        let product = |&(variables, coefficient): &Monomial| {
            let factors = variables.iter().map(|variable| &values[variable]);
            factors.product::<BigInt>() * coefficient
        };
        terms.iter().map(product).sum()
    };
    let values: Vec<_> = (0..points).map(value_at).collect();
    let (low, high) = (values.iter().min()?, values.iter().max()?);
    Some(Range::between(low.clone(), high.clone()))
}
