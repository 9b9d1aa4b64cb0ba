//! From the text of a formula to the listings of its dataflows.

use super::dataflows::dataflows;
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
