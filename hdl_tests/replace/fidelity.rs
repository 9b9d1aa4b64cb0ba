//! What a simulator sees in the source stays, or `replace` refuses.

use super::equivalence::{QUICKLY, behaves_alike, column, replaced, same_traces};
use crate::common::{Folder, osu018};

/// Replaces a file of `inputs/sources`, and runs `top` before and after under a testbench that sets
/// `in` at random and shows `out`.
#[track_caller]
fn keeps_behaviour(file: &str, declarations: &str, pins: &str, models: &[&str]) -> Folder {
    let folder = Folder::with_inputs("sources");
    let report = folder
        .ok(&format!(
            "replace {file} --top top -o after.v --json {QUICKLY}"
        ))
        .json();
    assert!(
        !column(&report, "replacements", "splice").is_empty(),
        "{report}"
    );
    folder.write(
        "tb.v",
        format!(
            "module tb;
               reg clk = 0;
               reg [63:0] in;
               wire [47:0] out;
               {declarations}
               top dut({pins});
               initial repeat (200) begin
                 in = {{$random, $random}};
                 #1 clk = 1;
                 #1 clk = 0;
                 $display(\"%b\", out);
               end
             endmodule\n"
        ),
    );
    same_traces(
        &folder,
        &[&[file], models].concat(),
        &[&["after.v"], models].concat(),
    )
    .unwrap();
    folder
}

#[test]
fn a_released_bus_floats() {
    let pins = "in[0], in[8:1], in[16:9], out[15:0], out[31:16]";
    keeps_behaviour(
        "tristate.v",
        "assign out[3:0] = in[0] ? 4'bz : in[20:17];",
        pins,
        &[],
    );
}

#[test]
fn a_module_that_is_not_given_keeps_its_parameters_and_the_signs_of_its_pins() {
    let pins = "in[7:0], in[15:8], out[15:0], out[31:16], out[39:32]";
    keeps_behaviour("vendor_cell.v", "", pins, &["vendor_models.v"]);
}

#[test]
fn a_memory_keeps_its_bounds_and_its_contents() {
    let pins = "clk, in[2:0], in[5:3], in[13:6], in[21:14], out[15:0]";
    keeps_behaviour("write_past_end.v", "", pins, &[]);
    keeps_behaviour("negative_index.v", "", "in[2:0], in[10:3], out[15:0]", &[]);
    keeps_behaviour("fill_then_load.v", "", "in[1:0], in[9:2], out[15:0]", &[]);
}

#[test]
fn an_array_with_a_reset_writes_nothing_past_its_end() {
    let design = "module top(input clk, input [2:0] at, ra, input signed [2:0] k, input [7:0] d, b, output [15:0] p);
        (* mem2reg *) reg [7:0] taps [0:7];
        integer i;
        initial for (i = 0; i < 8; i = i + 1) taps[i] = i;
        always @(posedge clk) begin
          taps[at + 1] <= d;
          if (d[0]) taps[k] <= b;
          if (d[1]) taps[b[3:0]] <= ~d;
        end
        assign p = taps[ra] * b;
      endmodule";
    let folder = Folder::new();
    replaced(&folder, design, QUICKLY);
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn a_part_of_a_word_gets_all_bits_of_its_value() {
    let design = "module top(input clk, input [1:0] at, input [2:0] a, output [7:0] word);
        reg [7:0] words [0:3];
        initial begin words[0] = 0; words[1] = 0; words[2] = 0; words[3] = 0; end
        always @(posedge clk) begin words[at][5:2] <= a * a; words[~at][6 +: 2] <= -a[0]; end
        assign word = words[at];
      endmodule";
    let folder = Folder::new();
    replaced(&folder, design, QUICKLY);
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn sharing_closes_no_loop_in_a_module_or_through_its_parent() {
    let pins = "in[0], in[8:1], in[16:9], in[24:17], in[40:25], out[15:0]";
    let folder = keeps_behaviour("shared_loop.v", "", pins, &[]);
    let has_no_loop = "read_verilog after.v; hierarchy -top top; proc; flatten; check -assert";
    folder.yosys(has_no_loop);

    let design = "module pair(input s, input [3:0] a, b, c, d, output [7:0] first, second);
        assign first = s ? a * b : 8'd0;
        assign second = s ? 8'd0 : c * d;
      endmodule
      module top(input s, input [3:0] a, b, d, output [7:0] y);
        wire [7:0] first;
        pair u(s, a, b, first[3:0] ^ d, d, first, y);
      endmodule";
    let report = replaced(&folder, design, QUICKLY);
    assert_eq!(column(&report, "replacements", "splice"), ["proved"; 2]);
    folder.yosys(has_no_loop);
}

#[test]
fn what_the_output_lacks_gets_a_note() {
    let folder = Folder::with_inputs("sources");
    let run = folder.ok(&format!("replace ifdef.v {QUICKLY}"));
    run.says("USE_POWER_PINS (not defined), YOSYS (defined)");
    folder.write(
        "timed.v",
        "`ifndef GUARD\n`define GUARD\nmodule top #(parameter W = 4)(input clk, input [W-1:0] a, output reg [7:0] p);
           always @(posedge clk) p <= #1 a * a;
           always @(posedge clk) $display(p);
           // synopsys translate_off
           initial p = 0;
           // synopsys translate_on
         endmodule\n`endif\n",
    );
    let run = folder
        .ok(&format!("replace timed.v {QUICKLY}"))
        .never_says("GUARD");
    run.says("timed.v:4: the output has no delays")
        .says("timed.v:5: the output has no system tasks")
        .says("timed.v:6");
}

#[test]
fn what_would_give_other_values_is_refused_with_its_line() {
    let folder = Folder::with_inputs("sources");
    for (body, remedy) in [
        (
            "reg [7:0] r; always @(a) begin r = 0; if (a[0]) r = a * b; end assign p = r;",
            "always @*",
        ),
        (
            "reg [7:0] m [0:3]; initial begin m[0] = 1; $readmemh(\"rom.hex\", m); m[1] = 2; end assign p = m[a] * b;",
            "into the file",
        ),
        (
            "reg [7:0] m [-2:1]; always @(posedge b[0]) m[$signed(a[1:0])] <= b; assign p = m[0] * b;",
            "a wire of its own",
        ),
        (
            "assign p = a * b; pll #(.JITTER(1.0 / 1e9)) u(a);",
            "as a plain number",
        ),
    ] {
        folder.write(
            "bad.v",
            format!("module top(input [3:0] a, b, output [7:0] p);\n{body}\nendmodule\n"),
        );
        folder
            .run("replace bad.v --frontend yosys")
            .exits(2)
            .says("bad.v:2")
            .says(remedy);
    }
    assert!(!folder.path("bad_mulsmith.v").exists());
}

#[test]
fn cells_that_only_rtlil_has_become_verilog() {
    let design = "module top(input clk, input [3:0] a, b, c, output [7:0] p, output reg [3:0] word, output less);
        reg [3:0] store [0:15];
        integer i;
        initial for (i = 0; i < 16; i = i + 1) store[i] = i;
        always @(posedge clk) begin store[a] <= c; word <= store[b]; end
        assign p = a * b, less = a < c;
      endmodule";
    let folder = Folder::new();
    folder.write("before.v", design);
    folder.yosys("read_verilog before.v; proc; opt; alumacc; memory -nomap; write_rtlil in.il");
    folder
        .ok(&format!("replace in.il -o after.v {QUICKLY}"))
        .says("1 replacement");
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn a_design_with_a_latch_can_be_compared() {
    let design = "module top(input open, input [3:0] a, b, output reg [7:0] p); always @* if (open) p = a * b; endmodule";
    let report = replaced(
        &Folder::new(),
        design,
        &format!("{QUICKLY} --target ice40 --compare"),
    );
    assert!(
        report["comparison"]["after"]["size"].as_f64() > Some(0.0),
        "{report}"
    );
}

#[test]
fn a_path_to_a_falling_edge_has_half_the_period() {
    let period = |edge: &str| {
        let design = format!(
            "module top(input clk, input [3:0] a, b, output reg [7:0] p); always @({edge} clk) p <= a * b; endmodule"
        );
        let options = format!("{QUICKLY} --compare --liberty {}", osu018());
        let report = replaced(&Folder::new(), &design, &options);
        report["comparison"]["after"]["delay"].as_f64().unwrap()
    };
    let ratio = period("negedge") / period("posedge");
    assert!((1.5..2.5).contains(&ratio), "{ratio}");
}

#[test]
fn carries_that_read_the_same_nets_cannot_be_paired_with_the_wrong_lut() {
    let taps: String = (0..12)
        .map(|tap| format!("assign y[{} +: 20] = x * {};\n", 20 * tap, 4099 + 682 * tap))
        .collect();
    let design = format!("module top(input signed [5:0] x, output [239:0] y);\n{taps}endmodule\n");
    let folder = Folder::new();
    replaced(&folder, &design, &format!("{QUICKLY} --target ice40"));
    assert!(folder.read("after.v").contains("^ zero"));
    folder.yosys(
        "read_verilog after.v; tee -q synth_ice40 -top top -run :map_gates; tee -q ice40_wrapcarry
         select -assert-none t:$__ICE40_CARRY_WRAPPER r:I3_IS_CI=1'0 %i",
    );
    let luts = folder.read("after.v").matches("SB_LUT4").count();
    folder.yosys(&format!(
        "read_verilog after.v; synth_ice40 -top top; select -assert-max {luts} t:SB_LUT4"
    ));
}
