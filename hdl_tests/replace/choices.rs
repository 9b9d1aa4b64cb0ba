//! What is found, what is fused, and what is left alone.

use super::equivalence::{QUICKLY, behaves_alike, column, replaced};
use crate::common::{Folder, osu018};

#[test]
fn widths_and_signs_are_the_true_ones_and_a_sum_that_wraps_stays_apart() {
    let design = "module top(input [3:0] a, b, c, d, e, f, g, h, input [11:0] k,
                             output [31:0] extended, output [11:0] fused, wrapped, output [3:0] middle);
        assign extended = {{28{a[3]}}, a} * {28'd0, b};
        wire [7:0] whole = c * d;
        assign fused = k - whole;
        wire [5:0] cut = e * f;
        assign wrapped = cut + k;
        wire [31:0] wide = g * h;
        assign middle = wide[5:2];
      endmodule";
    let folder = Folder::new();
    let report = replaced(&folder, design, QUICKLY);
    let expressions = [
        "extended = a*b",
        "fused = k - c*d",
        "cut = e*f",
        "middle = (g*h) >> 2",
    ];
    // A recent Yosys already narrows the first product to the bits that are no copies of its sign.
    let found = column(&report, "replacements", "expression");
    let whole = |text: &serde_json::Value| text.as_str().unwrap().replace("[8:0]", "");
    assert_eq!(Vec::from_iter(found.into_iter().map(whole)), expressions);
    assert_eq!(
        report["replacements"][0]["operands"],
        serde_json::json!(["a: s4", "b: u4"])
    );
    assert_eq!(report["replacements"][0]["source"], "before.v:3");
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn equal_formulas_are_built_once_and_common_factors_share_a_module() {
    let design = "module top(input signed [4:0] a, b, c, d, x, e, f, input s, output signed [9:0] p, q, u, v, w);
        assign p = a * b;
        assign q = d * c;
        assign u = x * 11;
        assign v = x * -13;
        assign w = s ? e * f : e * e;
      endmodule";
    let folder = Folder::new();
    let report = replaced(&folder, design, QUICKLY);
    let modules = column(&report, "replacements", "new_module");
    assert_eq!(modules.len(), 4, "{report}");
    assert_eq!(modules[0], modules[1]);
    assert_eq!(
        report["replacements"][2]["expression"],
        "u = 11*x; v = -13*x"
    );
    assert_eq!(folder.read("after.v").matches("endmodule").count(), 3);
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn marks_leave_a_product_alone_or_give_it_options() {
    let design = r#"(* mulsmith = "skip" *) module kept(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule
      module scale(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule
      module top(input clk, input [3:0] a, b, c, d, output [7:0] p, q, r, s, t, u, v, output [8:0] w);
        kept one(a, b, p);
        scale two(a, 4'd5, q);
        assign r = a * (* mulsmith = "skip" *) b;
        (* mulsmith = "skip" *) reg [7:0] held;
        always @(posedge clk) if (d[0]) held <= a * c;
        assign s = held;
        assign t = b * c;
        assign u = b * d;
        assign v = c * (* mulsmith = "--max-depth 1" *) d;
        (* mulsmith = "skip" *) wire [7:0] inner = a * d;
        assign w = inner + c * c;
      endmodule"#;
    let folder = Folder::new();
    let report = replaced(
        &folder,
        design,
        &format!("{QUICKLY} --skip t --skip before.v:11 --skip typo"),
    );
    assert_eq!(
        column(&report, "replacements", "expression"),
        ["w = inner + c*c"]
    );
    let reasons = column(&report, "left_alone", "reason");
    let count = |words| {
        reasons
            .iter()
            .filter(|reason| reason.as_str().unwrap().contains(words))
            .count()
    };
    assert_eq!(
        [count("skipped"), count("--flatten"), count("--max-depth")],
        [6, 1, 1],
        "{report}"
    );
    assert_eq!(report["notes"][0], "--skip typo matches nothing");
    behaves_alike(&folder, "top", &["after.v"]);

    folder.edit("before.v", "--max-depth 1", "--faster");
    folder
        .run("replace before.v")
        .exits(2)
        .says("before.v:12")
        .says("--faster");
}

#[test]
fn what_cannot_be_improved_is_no_error() {
    let folder = Folder::new();
    let design = "module top(input [3:0] a, b, input c, output [4:0] sum, output [3:0] p);
        assign sum = a + b;
        assign p = a * c;
      endmodule";
    let report = replaced(&folder, design, "");
    assert!(column(&report, "replacements", "proof").is_empty());
    assert!(
        report["left_alone"][0]["reason"]
            .as_str()
            .unwrap()
            .contains("no smaller")
    );
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn by_default_ours_is_smaller_and_no_slower() {
    // Without an addend, Yosys's iCE40 design is so fast that ours lies within the guard band.
    let design =
        "module top(input signed [9:0] a, b, input signed [19:0] c, output signed [20:0] p);
        assign p = a * b + c;
      endmodule";
    for target in [
        "--target gates",
        "--target ice40",
        &format!("--liberty {}", osu018()),
    ] {
        let folder = Folder::new();
        let report = replaced(&folder, design, &format!("{target} --compare"));
        let (ours, whole) = (&report["replacements"][0], &report["comparison"]);
        assert!(
            ours["size"].as_f64().unwrap() < ours["yosys"]["size"].as_f64().unwrap(),
            "{report}"
        );
        assert!(
            whole["after"]["delay"].as_f64().unwrap() <= whole["before"]["delay"].as_f64().unwrap(),
            "{report}"
        );
        assert!(
            whole["after"]["size"].as_f64() < whole["before"]["size"].as_f64(),
            "{report}"
        );
    }
}

#[test]
fn multiplier_blocks_are_shared_and_their_absence_is_told() {
    let design =
        "module top(input [15:0] a, b, input [5:0] c, d, output [31:0] p, output [11:0] q);
        assign p = a * b;
        assign q = c * d;
      endmodule";
    let folder = Folder::new();
    let report = replaced(&folder, design, &format!("{QUICKLY} --target ecp5 --dsp 1"));
    assert_eq!(column(&report, "replacements", "dsps"), [1, 0]);
    let command = format!("replace before.v {QUICKLY} --target ecp5 --skip p");
    folder
        .ok(&command)
        .says("would have used multiplier blocks");
    let without_blocks = folder.ok(&command.replace("ecp5", "gowin"));
    without_blocks.says("stay in blocks").never_says("--dsp");
}

/// The period is given, as the adders around the blocks leave less than the guard band of the design's own.
#[test]
fn three_blocks_hold_a_complex_product() {
    let design = "module top(input signed [9:0] a, b, c, d, output signed [20:0] re, im);
        assign re = a * c - b * d;
        assign im = a * d + b * c;
      endmodule";
    let report = replaced(&Folder::new(), design, "--target ecp5 --dsp 3 --period 14");
    assert_eq!(column(&report, "replacements", "dsps"), [3], "{report}");
}

#[test]
fn the_example_designs_keep_their_behaviour() {
    let designs = [
        ("accumulate", include_str!("../inputs/designs/accumulate.v")),
        ("fir", include_str!("../inputs/designs/fir.v")),
        ("luma", include_str!("../inputs/designs/luma.v")),
        ("q15", include_str!("../inputs/designs/q15.v")),
    ];
    for (top, design) in designs {
        let folder = Folder::new();
        let report = replaced(&folder, design, &format!("{QUICKLY} --target lut6"));
        assert_eq!(
            column(&report, "replacements", "proof"),
            ["proved"],
            "{report}"
        );
        behaves_alike(&folder, top, &["after.v"]);
    }
}
