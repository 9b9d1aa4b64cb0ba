//! What `replace` reads, what survives it, and what it refuses.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::equivalence::{QUICKLY, behaves_alike, column, replaced};
use crate::common::{Folder, Output};

const MAC: &str = "module top(input signed [4:0] a, b, c, output signed [9:0] p); assign p = a * b + c; endmodule\n";

#[test]
fn the_rest_of_the_design_survives() {
    let design = r#"(* blackbox *) module pad #(parameter W = 1)(input [W-1:0] x); endmodule
      module lane #(parameter W = 2)(input [W-1:0] a, b, output [2*W-1:0] p); assign p = a * b; endmodule
      module top(input clk, we, input [1:0] at, input signed [3:0] a, b, input [0:3] c,
                 output [7:0] p, word, output signed [7:0] s, output less, output reg [7:0] count = 8'd9);
        (* ram_style = "distributed" *) reg [7:0] store [0:3];
        initial $readmemh("words.hex", store);
        lane #(4) first(a, c, p);
        (* keep *) pad #(.W(8)) probe(p);
        always @(posedge clk) begin if (we) store[at] <= p; count <= count + word; end
        assign word = store[at];
        assign s = a * b;
        assign less = $unsigned(a) < $unsigned(b);
      endmodule"#;
    let folder = Folder::new();
    folder.write("words.hex", "1 2 3 4\n");
    let report = replaced(&folder, design, QUICKLY);
    let mut modules = column(&report, "replacements", "module");
    modules.sort_by_key(ToString::to_string);
    assert_eq!(modules, ["lane", "top"]);
    let after = folder.read("after.v");
    for words in [
        "module top(clk, we, at, a, b, c, p, word, s, less, count);",
        "output signed [7:0] s;",
        "input [0:3] c;",
        "reg [7:0] count = 8'h09;",
        "ram_style = \"distributed\"",
        "reg [7:0] store [",
        "lane first (",
        "module pad #(parameter W = 1)(input [W-1:0] x);",
    ] {
        assert!(after.contains(words), "no {words} in\n{after}");
    }
    assert_eq!(folder.read("before.v"), design);
    behaves_alike(&folder, "top", &["after.v"]);
    folder
        .tool("verilator", &["--lint-only", "-Wno-fatal", "after.v"])
        .exits(0);
}

#[test]
fn includes_defines_and_parameters_reach_yosys() {
    let folder = Folder::new();
    fs::create_dir(folder.path("my headers")).unwrap();
    folder.write("my headers/width.vh", "`define W 5\r\n");
    folder.write("a b;c.sv", "\u{feff}`include \"width.vh\"\r
        module top #(parameter K = 3)(input logic signed [`W-1:0] a, output logic signed [39:0] p);\r
          always_comb p = a * K + `BIAS;\r
        endmodule\r\n");
    let run = |output: &str| {
        let mut command =
            folder.command(&format!("replace {QUICKLY} --top top -D BIAS=7 -P K=-11"));
        Output::of(command.args(["a b;c.sv", "-I", "my headers", "-o", output]))
    };
    run("after.v")
        .exits(0)
        .says("a b;c.sv:3: p = -11*a + 7 [a: s5]");
    run("my headers/width.vh").exits(2).says("would overwrite");
    folder.write("before.v", "module top(input signed [4:0] a, output signed [39:0] p); assign p = a * -11 + 7; endmodule");
    behaves_alike(&folder, "top", &["after.v"]);
}

#[test]
fn rtlil_and_json_go_in_and_out_of_a_yosys_script() {
    let folder = Folder::new();
    folder.write("before.v", MAC);
    let yosys = |commands: &str| {
        folder.write("flow.ys", commands);
        folder.tool("yosys", &["-s", "flow.ys"]).exits(0)
    };
    for (format, extension) in [("rtlil", "il"), ("json", "json")] {
        let mulsmith = crate::common::MULSMITH;
        yosys(&format!(
            "read_verilog before.v; hierarchy -top top; proc; alumacc; write_{format} in.{extension}
             exec -expect-return 0 -- {mulsmith} replace in.{extension} {QUICKLY} -o out.{extension}
             design -reset; read_{format} out.{extension}
             select -assert-none t:$mul t:$macc*; synth -flatten -top top; write_verilog after.v\n"
        ));
        behaves_alike(&folder, "top", &["after.v"]);
    }
}

#[test]
fn a_splice_that_is_wrong_in_the_file_writes_nothing() {
    let folder = Folder::new();
    folder.write("before.v", MAC);
    folder.write("after.v", "precious");
    // This Yosys reads back another wire on one pin, as if the writer had made a mistake.
    let yosys = std::env::var("MULSMITH_YOSYS").unwrap_or("yosys".to_owned());
    let script = format!(
        "#!/bin/sh\n[ -f written.v ] && sed -i 's/x2(c)/x2(a)/' written.v\nexec {yosys} \"$@\"\n"
    );
    folder.write("yosys", script);
    fs::set_permissions(folder.path("yosys"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = folder.command(&format!("replace before.v -o after.v {QUICKLY}"));
    let run = Output::of(command.env("MULSMITH_YOSYS", folder.path("yosys")));
    run.exits(1)
        .says("the splice is wrong")
        .says("Nothing was written");
    assert_eq!(folder.read("after.v"), "precious");
}

#[test]
fn bad_requests_get_a_reason() {
    let folder = Folder::new();
    folder.write("before.v", MAC);
    folder.write("broken.v", "module top;\n  wire = ;\nendmodule\n");
    folder.write("empty.v", "");
    for (arguments, words) in [
        ("before.v -o ./before.v", "would overwrite"),
        ("missing.v", "cannot read missing.v"),
        ("broken.v", "broken.v:2"),
        ("empty.v", "no module"),
        ("before.v --top nowhere", "nowhere"),
        ("before.v --top top;help", "plain identifier"),
        ("before.v --top top -P N=1", "N"),
        ("before.v -P N=1", "--top"),
        ("before.v -o out.blif", "must end in"),
        ("before.v --dont-use x", "--liberty"),
    ] {
        folder
            .run(&format!("replace {arguments}"))
            .exits(2)
            .says(words);
    }
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 3);
}
