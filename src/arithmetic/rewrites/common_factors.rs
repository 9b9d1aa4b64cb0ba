//! `a*b + a*c` becomes `a*(b + c)`, and the symmetric filter `23*a + 23*b` becomes `23*(a + b)`.

use indexmap::IndexMap;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use crate::spec::{Sum, Term, WordGraph, WordId};

/// Each product gives up the factor that the most others have too.
pub(super) fn take_out(graph: &mut WordGraph, sums: &[Sum]) -> Vec<Sum> {
    let of_sum = |sum: &Sum| {
        let mut counts = FxHashMap::<WordId, usize>::default();
        for term in sum.terms.iter().filter(|term| is_shifted_product(term)) {
            for run in term.factors.chunk_by(|x, y| x == y) {
                *counts.entry(run[0]).or_default() += 1;
            }
        }
        let mut groups = IndexMap::<Term, Vec<Term>>::new();
        for (common, rest) in sum.terms.iter().map(|term| split(term, &counts)) {
            groups.entry(common).or_default().push(rest);
        }
        let product = |(common, rests): (Term, Vec<Term>)| {
            let (shared, rests) = without_shared(rests);
            graph
                .times(Sum::of([common.times(&shared)]), Sum::of(rests))
                .terms
        };
        Sum::of(groups.into_iter().flat_map(product))
    };
    sums.iter().map(of_sum).collect()
}

/// The factors that all of several terms have, and the terms without them.
fn without_shared(mut terms: Vec<Term>) -> (Term, Vec<Term>) {
    let mut shared = Vec::new();
    for factor in terms[0].factors.clone() {
        if terms.len() > 1 && terms.iter().all(|term| term.factors.contains(&factor)) {
            for term in &mut terms {
                term.factors
                    .remove(term.factors.partition_point(|&own| own < factor));
            }
            shared.push(factor);
        }
    }
    (Term::new(1, shared), terms)
}

/// A term as the part that others may have too, and the rest.
fn split(term: &Term, counts: &FxHashMap<WordId, usize>) -> (Term, Term) {
    let (mut common, mut rest) = (Term::new(1, []), term.clone());
    if is_shifted_product(term) {
        let places = (0..term.factors.len()).rev();
        let place = places.max_by_key(|&i| counts[&term.factors[i]]);
        common.factors = Vec::from_iter(place.map(|place| rest.factors.remove(place)));
    } else if !term.factors.is_empty() {
        common.coefficient = term.coefficient.abs() >> term.zeros();
        rest.coefficient /= &common.coefficient;
    }
    (common, rest)
}

fn is_shifted_product(term: &Term) -> bool {
    term.factors.len() > 1 && term.is_shift()
}

#[test]
fn factors_and_constants_are_taken_out() {
    for (before, after) in [
        ("p = a*b + 2*a*c - d", "p = a*(b + 2*c) - d"),
        ("p = 23*a - 46*b + 4*c", "p = 23*(a - 2*b) + 4*c"),
        ("p = a*b - 2*a*b*s", "p = a*b*(1 - 2*s)"),
        ("p = a*b + c*d", "p = a*b + c*d"),
    ] {
        assert_eq!(crate::spec::Listing::after(before, take_out), after);
    }
}
