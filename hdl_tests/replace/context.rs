//! The whole design is smaller at the same clock, or is left as it was.

use serde_json::Value;

use super::equivalence::{behaves_alike, column, replaced};
use crate::common::{Folder, osu018};

/// A figure of the whole design, before and after.
fn whole(report: &Value, field: &str) -> [f64; 2] {
    ["before", "after"].map(|side| report["comparison"][side][field].as_f64().unwrap())
}

#[track_caller]
fn assert_better(report: &Value) {
    let (size, delay) = (whole(report, "size"), whole(report, "delay"));
    assert!(size[1] < size[0] && delay[1] <= 1.02 * delay[0], "{report}");
}

#[test]
fn constant_bits_of_a_register_make_no_design_larger() {
    let (folder, design) = (
        Folder::new(),
        include_str!("../inputs/sources/fixed_gain.v"),
    );
    let report = replaced(&folder, design, "--target ice40 --synth synth_ice40");
    let [before, after] = whole(&report, "luts");
    assert!(after <= before && before < 60.0, "{report}");
    assert_eq!(report["size_unit"], "logic cells");
    assert_eq!(report["comparison"]["flow"], "synth_ice40");
    let report = replaced(&folder, design, "--always --optimize area");
    assert!(
        report["replacements"][0]["size"].as_f64() < Some(80.0),
        "{report}"
    );
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn products_share_a_multiplier_only_where_there_is_time() {
    let design = "module top(input [4:0] a, b, c, d, e, f, output [9:0] y);
        wire [4:0] level = e / f;
        assign y = level[0] ? a * b : c * d;
      endmodule";
    let (folder, cells) = (Folder::new(), format!("--liberty {}", osu018()));
    let is_shared = |report: &Value| {
        report["replacements"]
            .to_string()
            .contains("share one multiplier")
    };
    let report = replaced(&folder, design, &cells);
    assert_better(&report);
    assert!(!is_shared(&report), "{report}");
    let report = replaced(&folder, design, &format!("{cells} --period 40"));
    assert!(is_shared(&report), "{report}");
}

#[test]
fn a_shared_module_is_held_against_each_of_its_sums() {
    let theirs = |body: &str| {
        let design =
            format!("module top(input [5:0] a, b, c, output [11:0] p, q); {body} endmodule");
        let report = replaced(
            &Folder::new(),
            &design,
            "--always --compare --optimize area",
        );
        let [yosys] = &column(&report, "replacements", "yosys")[..] else {
            panic!("{report}");
        };
        ["size", "delay"].map(|field| yosys[field].as_f64().unwrap())
    };
    let [size, delay] = theirs("assign p = a * b, q = 0;");
    assert_eq!(theirs("assign p = a * b, q = a * c;"), [2.0 * size, delay]);
}

#[test]
fn each_clock_gives_its_products_their_own_time() {
    let design = "module top(input quick, lazy, input [7:0] a, b, c, d, output reg [15:0] p, q);
        reg [7:0] w, x, y, z;
        always @(posedge quick) begin w <= a; x <= b; p <= w * x; end
        always @(posedge lazy) begin y <= c; z <= d; q <= y * z; end
      endmodule";
    let folder = Folder::new();
    let sdc = "create_clock -period 3 quick\r\ncreate_clock -period 30 lazy\r\nset_max_area 0\r\n";
    folder.write("top.sdc", sdc);
    let options = format!("--liberty {} --sdc top.sdc", osu018());
    let report = replaced(&folder, design, &options);
    let sizes = column(&report, "replacements", "size");
    assert!(sizes[0].as_f64() > sizes[1].as_f64(), "{report}");
    assert_eq!(report["notes"][0], "top.sdc:3: set_max_area is ignored");
    assert!(!report.to_string().contains("missed"), "{report}");
}

#[test]
fn a_period_out_of_reach_is_reported_with_its_path() {
    let design = "module top(input clk, input [5:0] a, b, output reg [11:0] p);
        reg [5:0] x, y;
        always @(posedge clk) begin x <= a; y <= b; p <= x * y; end
      endmodule";
    let folder = Folder::new();
    folder.write("top.v", design);
    let command = format!("replace top.v --liberty {} --period", osu018());
    folder
        .ok(&format!("{command} 0.5"))
        .says("period of 0.50 ns is missed by")
        .says(" to p[");
    folder
        .run(&format!("{command} 0"))
        .exits(2)
        .says("positive");
    folder
        .run("replace top.v --period 5")
        .exits(2)
        .says("--liberty");
    folder
        .run("replace top.v --synth no_such_pass")
        .exits(3)
        .says("no_such_pass");
}

#[test]
fn with_blocks_a_design_gets_no_more_of_anything() {
    let designs = [
        (
            "ecp5",
            include_str!("../inputs/sources/constant_on_blocks.v"),
        ),
        (
            "xc7",
            include_str!("../inputs/sources/registers_in_block.v"),
        ),
    ];
    for (target, design) in designs {
        let report = replaced(
            &Folder::new(),
            design,
            &format!("--target {target} --dsp auto"),
        );
        for field in ["size", "dsps", "registers"] {
            let [before, after] = whole(&report, field);
            assert!(
                after <= before && whole(&report, "dsps")[0] > 0.0,
                "{report}"
            );
        }
    }
}

#[test]
fn a_product_that_asks_for_a_block_is_left_to_one() {
    let design = include_str!("../inputs/sources/use_dsp.v");
    let report = replaced(
        &Folder::new(),
        design,
        "--target xc7 --dsp 2 --always --optimize area",
    );
    assert_eq!(column(&report, "left_alone", "expression"), ["p = a*b"]);
    assert_eq!(column(&report, "replacements", "dsps"), [0]);
}

#[test]
fn a_design_with_nothing_to_replace_is_still_measured() {
    let design = "module top(input [2:0] a, b, output [3:0] sum); assign sum = a + b; endmodule";
    let report = replaced(&Folder::new(), design, "--compare");
    let [before, after] = whole(&report, "size");
    assert!(before > 0.0 && after == before, "{report}");
}
