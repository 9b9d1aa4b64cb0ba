//! Three products for the four of `p = ±ac ± bd` and `q = ±ad ± bc`, as Gauss knew.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use crate::spec::{Node, Sum, Term, WordGraph, WordId};

/// In a complex product a factor has two partners, and in a few such products not many more.
const PARTNERS_TRIED: usize = 16;

/// A term `±xy`: its sum, and its place there.
type Place = (usize, usize);

/// With `k = c(a + b)`, the complex product is `k - b(c + d)` and `k + a(d - c)`.
pub(super) fn use_three(graph: &mut WordGraph, sums: &[Sum]) -> Vec<Sum> {
    let mut unused = FxHashMap::<[WordId; 2], Place>::default();
    let mut partners = FxHashMap::<WordId, Vec<WordId>>::default();
    let (mut products, mut new) = (Vec::new(), sums.to_vec());
    for (index, sum) in sums.iter().enumerate() {
        for (place, term) in sum.terms.iter().enumerate() {
            if let (&[x, y], true) = (&term.factors[..], term.coefficient.magnitude().is_one()) {
                products.push([x, y]);
                for [x, y] in [[x, y], [y, x]] {
                    unused.insert([x, y], (index, place));
                    partners.entry(x).or_default().push(y);
                }
            }
        }
    }
    for [a, c] in products {
        let tried = |word| partners[&word].iter().copied().take(PARTNERS_TRIED);
        let mut others = tried(c).flat_map(|b| tried(a).map(move |d| [b, d]));
        let complex = others.find_map(|[b, d]| {
            let [ac, bd, ad, bc] = [[a, c], [b, d], [a, d], [b, c]].map(|two| unused.get(&two));
            let places = [*ac?, *bd?, *ad?, *bc?];
            let [p, also_p, q, also_q] = places.map(|place| place.0);
            let are_distinct = a != b && c != d && [a, b].iter().all(|x| ![c, d].contains(x));
            (are_distinct && p == also_p && q == also_q && p != q).then_some(([b, d], places))
        });
        let Some(([b, d], places)) = complex else {
            continue;
        };
        for [x, y] in [[a, c], [b, d], [a, d], [b, c]] {
            unused.remove(&[x, y]);
            unused.remove(&[y, x]);
        }
        let [ac, bd, ad, bc] = places.map(|(sum, place)| &sums[sum].terms[place].coefficient);
        // `sign * factor * (first + inner_sign * second)`
        let mut product = |sign: &BigInt, factor, first, inner_sign: BigInt, second| {
            let bracket = Sum::of([Term::new(1, [first]), Term::new(inner_sign, [second])]);
            Term::new(sign.clone(), [factor, graph.add(Node::Sum(bracket))])
        };
        let terms = [
            product(ac, c, a, BigInt::one(), b),
            product(bd, b, d, -ac * bd, c),
            product(ad, a, d, -bc * ad, c),
            product(bc, c, a, BigInt::one(), b),
        ];
        for ((sum, place), term) in places.into_iter().zip(terms) {
            new[sum].terms[place] = term;
        }
    }
    new
}

#[test]
fn a_complex_product_has_three_products() {
    let after = |text| crate::spec::Listing::after(text, use_three);
    let three = "re = c*(a + b) - b*(d + c); im = a*(d - c) + c*(a + b)";
    assert_eq!(after("re = a*c - b*d; im = a*d + b*c"), three);
    assert_eq!(after("p = a*c - b*d"), "p = a*c - b*d");
}
