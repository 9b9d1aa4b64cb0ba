//! From the text of a formula to the listings of its dataflows.

use itertools::Itertools;
use num_bigint::BigInt;

use super::adder_trees::in_pairs;
use super::dataflows::dataflows;
use crate::arithmetic::Dataflow;
use crate::spec::{Formula, Signs};

/// The inputs have 8 bits, and are `v0`, `v1`, and so on.
fn listings(text: &str) -> Vec<String> {
    let formula = Formula::parse(text, 8, Signs::Unsigned, &[]).unwrap();
    dataflows(&formula).iter().map(|x| x.to_string()).collect()
}

#[test]
fn only_brackets_and_inner_products_become_words() {
    assert_eq!(listings("a*b + c"), ["v0*v1 + v2"]);
    assert_eq!(listings("(a + b)*c"), ["v3 = v0 + v1; v2*v3"]);
    assert_eq!(listings("a*b*a"), ["v2 = v0*v0; v1*v2"]);
}

#[test]
fn a_quotient_and_a_remainder_share_their_dividend() {
    assert_eq!(
        listings("x = a*b / 7; y = a*b % 7")[0],
        "v2 = v0*v1; v3 = v2 / 7; v4 = v2 % 7; v3; v4"
    );
}

#[test]
fn a_constant_has_the_fewest_signed_digits() {
    assert_eq!(listings("3*a"), ["v0 + 2*v0"]);
    assert_eq!(listings("7*a - 5"), ["- v0 + 8*v0 - 5"]);
    assert_eq!(listings("-30*a"), ["2*v0 - 32*v0"]);
}

#[test]
fn the_plain_dataflow_comes_before_those_that_share() {
    let factored = ["v0*v1 + v0*v2", "v3 = v1 + v2; v0*v3"];
    assert_eq!(listings("a*b + a*c"), factored);
    let shared = ["v0 + 4*v0 + 16*v0 + 64*v0", "v1 = v0 + 4*v0; v1 + 16*v1"];
    assert_eq!(listings("85*a"), shared);
}

#[test]
fn a_sum_of_two_is_shared_across_results() {
    let shared = "v3 = v0 + 4*v1; v2 + v3; - v2 + 2*v3";
    assert_eq!(listings("x = a + 4*b + c; y = 2*a + 8*b - c")[1], shared);
}

#[test]
fn sharing_that_adds_a_level_comes_with_sharing_that_does_not() {
    let all = listings("x = a + b; y = a + b + c; z = a + b + c + d");
    assert_eq!(all[1], "v4 = v0 + v1; v5 = v2 + v4; v4; v5; v3 + v5");
    assert_eq!(all[2], "v4 = v0 + v1; v4; v2 + v4; v2 + v3 + v4");
}

#[test]
fn a_constant_is_built_from_others_whose_digits_it_lacks() {
    let all = listings("x = 5*a; y = 11*a; z = 83*a; w = 343*a");
    let multiples =
        "v1 = v0 + 4*v0; v2 = v0 + 2*v1; v3 = - v1 + 8*v2; v4 = v2 + 4*v3; v1; v2; v3; v4";
    assert!(all.iter().any(|listing| listing == multiples), "{all:#?}");
}

#[test]
fn a_tree_of_adders_keeps_low_addends_positive() {
    let formula = Formula::parse("a - 2*b - 8*c + 64*d", 8, Signs::Unsigned, &[]).unwrap();
    let tree = in_pairs(&formula, &dataflows(&formula)[0]);
    assert_eq!(
        tree.to_string(),
        "v4 = v0 - 2*v1; v5 = v2 - 8*v3; v4 - 8*v5"
    );
}

/// The results of a dataflow without products, each within its columns.
fn results(dataflow: &Dataflow, inputs: &[BigInt]) -> Vec<BigInt> {
    let mut values = inputs.to_vec();
    for (sum, _) in dataflow.additions() {
        let addends = sum.addends.iter().map(|x| x.weight.times(&values[x.value]));
        values.push(addends.sum::<BigInt>() + &sum.constant);
    }
    let sums = values
        .split_off(dataflow.outlines.len())
        .into_iter()
        .zip(&dataflow.results);
    sums.map(|(value, (_, columns))| value & ((BigInt::from(1) << columns) - 1))
        .collect()
}

#[test]
fn all_dataflows_of_a_constant_matrix_agree() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let (rows, columns, most) = (rng.usize(1..12), rng.usize(1..4), 1 << rng.u32(2..22));
        let mut row = |row| {
            format!(
                "y{row} = 7{}",
                (0..columns)
                    .map(|x| format!(" {:+}*x{x}", rng.i64(1..most) * (2 * rng.i64(0..2) - 1)))
                    .join("")
            )
        };
        let text = (0..rows).map(&mut row).join("; ");
        let formula = Formula::parse(&text, 8, Signs::Unsigned, &[]).unwrap();
        let (all, inputs) = (
            dataflows(&formula),
            (0..columns).map(|_| rng.u8(..).into()).collect_vec(),
        );
        for dataflow in all
            .iter()
            .flat_map(|own| [own.clone(), in_pairs(&formula, own)])
        {
            assert_eq!(
                results(&dataflow, &inputs),
                results(&all[0], &inputs),
                "{text}: {dataflow}"
            );
        }
    }
}
