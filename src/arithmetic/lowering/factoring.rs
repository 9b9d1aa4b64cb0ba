//! Rewrites sums to have fewer products, at the price of adders in front of them.

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use crate::spec::{Factor, Sum, Term};

/// The same sums with fewer products, if these rules find any.
pub(in crate::arithmetic) fn fewer_products(sums: &[Sum]) -> Option<Vec<Sum>> {
    let mut fewer: Vec<_> = sums.iter().map(take_out_common_factors).collect();
    complex_products(&mut fewer);
    (fewer != sums).then_some(fewer)
}

/// `ab + ac = a(b + c)`, the most frequent factor first. A coefficient that is no power of two
/// counts as a factor too, as in the symmetric filter `23a + 23b = 23(a + b)`.
fn take_out_common_factors(sum: &Sum) -> Sum {
    let mut counts = FxHashMap::<&Factor, usize>::default();
    for term in sum.terms.iter().filter(|term| is_shifted_product(term)) {
        for run in term.factors.chunk_by(|x, y| x == y) {
            *counts.entry(&run[0]).or_default() += 1;
        }
    }
    let mut groups: Vec<(Term, Vec<Term>)> = Vec::new();
    let mut places = FxHashMap::default();
    for term in &sum.terms {
        let (common, rest) = split(term, &counts);
        let place = *places.entry(common.clone()).or_insert(groups.len());
        match groups.get_mut(place) {
            Some((_, rests)) => rests.push(rest),
            None => groups.push((common, vec![rest])),
        }
    }
    let multiply = |(common, rests): (Term, _)| Sum::of([common]).times(Sum::of(rests)).terms;
    Sum::of(groups.into_iter().flat_map(multiply))
}

/// A term as the part that others may have too, and the rest.
fn split(term: &Term, counts: &FxHashMap<&Factor, usize>) -> (Term, Term) {
    let (mut common, mut rest) = (Term::of_variables([]), term.clone());
    if is_shifted_product(term) {
        let place = (0..term.factors.len())
            .rev()
            .max_by_key(|&i| counts[&term.factors[i]]);
        common
            .factors
            .extend(place.map(|place| rest.factors.remove(place)));
    } else if !term.factors.is_empty() {
        common.coefficient =
            term.coefficient.abs() >> term.coefficient.trailing_zeros().unwrap_or(0);
        rest.coefficient /= &common.coefficient;
    }
    (common, rest)
}

fn is_shifted_product(term: &Term) -> bool {
    term.factors.len() > 1 && term.coefficient.magnitude().count_ones() == 1
}

/// A term `±xy`: its sum, and its place there.
type Place = (usize, usize);

/// Three products for the four of `p = ±ac ± bd` and `q = ±ad ± bc`, in any two sums. With
/// `k = c(a + b)`, the complex product is `k - b(c + d)` and `k + a(d - c)`, as Gauss knew.
fn complex_products(sums: &mut [Sum]) {
    let mut unused = FxHashMap::<[&Factor; 2], Place>::default();
    let mut partners = FxHashMap::<&Factor, Vec<&Factor>>::default();
    let mut products = Vec::new();
    for (index, sum) in sums.iter().enumerate() {
        for (place, term) in sum.terms.iter().enumerate() {
            if let ([x, y], true) = (&term.factors[..], term.coefficient.magnitude().is_one()) {
                products.push([x, y]);
                for [x, y] in [[x, y], [y, x]] {
                    unused.insert([x, y], (index, place));
                    partners.entry(x).or_default().push(y);
                }
            }
        }
    }
    let mut found = Vec::new();
    for [a, c] in products {
        let mut others = partners[c].iter().take(PARTNERS_TRIED).flat_map(|&b| {
            partners[a]
                .iter()
                .take(PARTNERS_TRIED)
                .map(move |&d| [a, b, c, d])
        });
        let complex = others.find_map(|[a, b, c, d]| {
            let [ac, bd, ad, bc] = [[a, c], [b, d], [a, d], [b, c]].map(|two| unused.get(&two));
            let places = [*ac?, *bd?, *ad?, *bc?];
            let [p, also_p, q, also_q] = places.map(|place| place.0);
            let are_distinct = a != b && c != d && [a, b].iter().all(|x| ![c, d].contains(x));
            (are_distinct && p == also_p && q == also_q && p != q).then_some(([a, b, c, d], places))
        });
        if let Some(([a, b, c, d], places)) = complex {
            for [x, y] in [[a, c], [b, d], [a, d], [b, c]] {
                unused.remove(&[x, y]);
                unused.remove(&[y, x]);
            }
            found.push(([a, b, c, d].map(Factor::clone), places));
        }
    }
    for (factors, places) in found {
        replace_by_three(sums, factors, places);
    }
}

/// In a complex product a factor has two partners, and in a few such products not many more.
const PARTNERS_TRIED: usize = 16;

fn replace_by_three(sums: &mut [Sum], [a, b, c, d]: [Factor; 4], places: [Place; 4]) {
    let [ac, bd, ad, bc] = places.map(|(sum, place)| sums[sum].terms[place].coefficient.clone());
    let one = BigInt::one;
    let term = |coefficient: BigInt, factor: &Factor| Term {
        factors: vec![factor.clone()],
        coefficient,
    };
    let product = |sign: BigInt, factor: &Factor, bracket: [Term; 2]| {
        let mut factors = vec![factor.clone(), Factor::Bracket(Sum::of(bracket))];
        factors.sort();
        Term {
            factors,
            coefficient: sign,
        }
    };
    let k = |sign: &BigInt| product(sign.clone(), &c, [term(one(), &a), term(one(), &b)]);
    let terms = [
        k(&ac),
        product(bd.clone(), &b, [term(one(), &d), term(-&ac * &bd, &c)]),
        product(ad.clone(), &a, [term(one(), &d), term(-&bc * &ad, &c)]),
        k(&bc),
    ];
    for ((sum, place), term) in places.into_iter().zip(terms) {
        sums[sum].terms[place] = term;
    }
}
