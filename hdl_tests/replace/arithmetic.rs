//! Sums, selects, comparisons, powers, quotients and remainders.

use super::equivalence::{QUICKLY, behaves_alike, column, replaced};
use crate::common::Folder;

/// Replaces a design as a netlist and as an edit. Each must have just these expressions, and behave as it did.
#[track_caller]
fn is_taken_as(design: &str, expressions: &[&str]) {
    let (folder, options) = (Folder::new(), format!("{QUICKLY} --method dadda"));
    let netlist = replaced(&folder, design, &options);
    let edit = folder
        .ok(&format!("replace before.v --out-dir out --json {options}"))
        .json();
    for report in [netlist, edit] {
        let found = column(&report, "replacements", "expression");
        assert_eq!(found.len(), expressions.len(), "{report}");
        for (found, expected) in found.iter().zip(expressions) {
            assert!(
                found.to_string().contains(expected),
                "{found} is not {expected}"
            );
        }
    }
    behaves_alike(&folder, "top", &["after.v"]);
    behaves_alike(&folder, "top", &["out/before.v", "out/mulsmith.v"]);
    behaves_alike(
        &folder,
        "top",
        &["-DMULSMITH_BEHAVIOURAL", "out/before.v", "out/mulsmith.v"],
    );
}

#[test]
fn sums_counts_rows_and_comparisons_are_taken_but_no_lone_adder() {
    is_taken_as(
        include_str!("../inputs/arithmetic/sums.v"),
        &[
            "+ x[23:20]",
            "+ x[8]",
            "+ x[20]",
            "masked = ",
            "8*",
            "c - 2*d",
            "- x[9:0] < 0",
            "- 1 < 0",
            "above = 100 -",
            "at_least = b + 19 -",
        ],
    );
}

#[test]
fn a_select_or_a_negation_joins_its_product_and_its_sum() {
    is_taken_as(
        include_str!("../inputs/arithmetic/selects.v"),
        &["start - 2*", "gated = x + ", "negated = y - 2*", "+ y*"],
    );
}

#[test]
fn quotients_remainders_and_powers_by_constants_are_taken() {
    is_taken_as(
        include_str!("../inputs/arithmetic/quotients.v"),
        &[
            "tens = x / 10; digit = x % 10",
            "% 13",
            "square = a*a",
            "y / 3",
            "y % 7",
            "y / 8",
            "b*b*b",
        ],
    );
}

#[test]
fn a_power_is_measured_against_its_products() {
    let design = "module top(input signed [7:0] x, output signed [23:0] cube); assign cube = x ** 3; endmodule";
    let report = replaced(&Folder::new(), design, "--optimize area");
    let [before, after] =
        ["before", "after"].map(|side| report["comparison"][side]["size"].as_f64().unwrap());
    assert!(300.0 < after && after < before, "{report}");
}

#[test]
fn a_constant_matrix_becomes_the_module_that_gen_builds() {
    let sums = "y = 23*a - 71*b + 46*c; z = 92*a + 9*b - 117*c; w = 23*a + 37*b + 55*c";
    let assigns = sums.replace("; ", "; assign ");
    let design = format!(
        "module top(input signed [7:0] a, b, c, output signed [15:0] y, z, w); assign {assigns}; endmodule"
    );
    let folder = Folder::new();
    let report = replaced(&folder, &design, "--target xc7 --optimize area --always");
    let alone = folder
        .ok(&format!(
            "gen 8 --signed --target xc7 --json --expr {}",
            sums.replace(' ', "")
        ))
        .json();
    // The rows come in another order, which the search for shared sums feels a little.
    let most = 1.03 * alone["luts"].as_f64().unwrap();
    let sizes = column(&report, "replacements", "size");
    assert!(
        matches!(sizes[..], [size] if size.as_f64() <= Some(most)),
        "{report}"
    );
}
