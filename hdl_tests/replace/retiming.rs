//! `--retime`

use super::equivalence::{QUICKLY, behaves_alike, column, replaced};
use crate::common::Folder;

#[test]
fn plain_registers_become_stages() {
    let design = "module top(input clk, en, stall, input signed [4:0] a, b, c, d, e, f,
                             output reg signed [13:0] p, output reg [9:0] q, output [3:0] r, output valid);
        reg signed [9:0] p1 = 0;
        reg signed [13:0] p2;
        always @(posedge clk) begin p1 <= a * b; p2 <= p1; p <= p2; end
        reg [9:0] q1;
        always @(posedge clk) if (!stall) begin q1 <= c * d + a; q <= q1; end
        reg [10:0] r1, r2;
        wire [9:0] product = e * f;
        always @(posedge clk) if (en) begin r1 <= {stall, product}; r2 <= r1; end
        assign {valid, r} = {r2[10], r2[6:3]};
      endmodule";
    let folder = Folder::new();
    let report = replaced(&folder, design, &format!("{QUICKLY} --retime"));
    assert_eq!(
        column(&report, "replacements", "stages"),
        [3, 2, 2],
        "{report}"
    );
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn a_register_that_cannot_move_says_why() {
    let design =
        "module top(input clk, rst, en, input [2:0] a, b, c, d, e, f, g, h, i, j, k, l, m, n,
                             output reg [5:0] sum, p, q, r, t, u, total, output [5:0] early);
        always @(posedge clk) sum <= (rst ? 0 : sum) + a * b;
        always @(posedge clk) p <= rst ? 0 : c * d;
        always @(posedge clk or posedge rst) if (rst) q <= 0; else q <= e * f;
        assign early = g * h;
        always @(posedge clk) r <= early;
        always @(negedge clk) t <= i * j;
        reg [5:0] first, term = 7;
        always @(posedge clk) begin first <= k * l; if (en) u <= first; end
        initial total = 0;
        always @(posedge clk) begin term <= m * n; total <= total + term; end
      endmodule";
    let folder = Folder::new();
    let report = replaced(&folder, design, &format!("{QUICKLY} --retime"));
    assert_eq!(
        column(&report, "replacements", "stages"),
        [0, 0, 0, 0, 0, 1, 0],
        "{report}"
    );
    let reasons = [
        "feeds back",
        "shorten no path",
        "shorten no path",
        "also used",
        "falling",
        "differ",
        "initial value",
    ];
    for (notes, words) in column(&report, "replacements", "notes")
        .into_iter()
        .zip(reasons)
    {
        assert!(notes.to_string().contains(words), "{notes} lacks {words}");
    }
    // The testbench changes its inputs at the falling edge.
    folder.write(
        "before.v",
        design
            .replace("negedge", "posedge")
            .replace(" or posedge rst", ""),
    );
    folder.ok(&format!("replace before.v -o after.v {QUICKLY} --retime"));
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn one_pipeline_may_feed_another() {
    let folder = Folder::new();
    let design = include_str!("../inputs/sources/retime_chain.v");
    let report = replaced(&folder, design, "--retime --optimize delay");
    assert_eq!(
        column(&report, "replacements", "stages"),
        [2, 2],
        "{report}"
    );
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn registers_with_a_reset_give_the_same_outputs_during_and_after_it() {
    let others =
        "module top(input clk, rst, en, input [3:0] a, b, c, d, e, f, output reg [7:0] x, y, z);
        reg [7:0] p, q, r;
        always @(posedge clk or negedge rst)
          if (!rst) begin p <= 8'h5a; x <= 8'h5a; end else if (en) begin p <= a * b; x <= p; end
        always @(posedge clk) if (en) begin q <= c * d; y <= rst ? 8'hff : q; end
        always @(posedge clk) if (rst) begin r <= 1; z <= 2; end else begin r <= e * f; z <= r; end
      endmodule";
    let designs = [
        (include_str!("../inputs/sources/retime_reset.v"), &[2][..]),
        (others, &[2, 2, 0]),
    ];
    for (design, stages) in designs {
        let folder = Folder::new();
        let report = replaced(&folder, design, &format!("{QUICKLY} --retime"));
        assert_eq!(
            column(&report, "replacements", "stages"),
            stages,
            "{report}"
        );
        behaves_alike(&folder, "top", &["after.v"]);
    }
}
