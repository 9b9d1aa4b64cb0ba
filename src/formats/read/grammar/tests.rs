//! One edit at a time takes a file out of the grammar, and the doubt names the line.

use crate::formats::Source;
use crate::formats::read::tests::models;

const VERILOG: &str = "\
module m (clk, a, p);
  input clk;
  input [1:0] a;
  output [2:0] p;
  wire n4, n5;
  reg n6;
  assign n4 = a[0] ^~ a[1];
  assign n5 = n4 ? ~a[0] : (a[1] & 1'b1);
  always @(posedge clk) n6 <= n5;
  LUT2 #(.INIT(4'h6)) u7 (.I0(n4), .I1(n6), .O(p[0]));
  \\CELL  u8 (.S({n4, n5}), .SPARE(1'bx), .Y(p[1]));
  assign p[2] = n6;
endmodule
";

const BLIF: &str = "\
.model m
.inputs clk a[0] a[1]
.outputs p[0]
.names n1
1
.names a[0] a[1] n1 n4
10- 1
.latch n4 p[0] re clk 2
.end
";

const BENCH: &str = "\
INPUT(a[0])
INPUT(a[1])
OUTPUT(p[0])
n1 = vdd
n4 = NXOR(a[0], a[1])
p[0] = DFF(n4)
";

const AIGER: &str = "aig 3 2 0 1 1\n6\n\x02\x02i0 a[0]\ni1 a[1]\no0 p[0]\nc\nremark\n";

/// Why the file cannot be proved, whether or not it can be read.
fn objection(bytes: impl Into<Vec<u8>>) -> Option<String> {
    let source = Source::new(bytes.into(), None);
    let parsed = source.parse(None, &models);
    parsed.map_or_else(|error| Some(error.to_string()), |draft| draft.doubt)
}

/// Each edit is the old text, the new text, and the line of the objection, or 0 for none.
fn assert_objections(text: &str, edits: &[(&str, &str, u32)]) {
    assert_eq!(objection(text), None);
    for &(old, new, line) in edits {
        assert!(text.contains(old), "{old}");
        let objection = objection(text.replace(old, new)).expect(new);
        let start = format!("line {line}: ");
        assert!(
            line == 0 || objection.starts_with(&start),
            "{new}: {objection}"
        );
    }
}

#[test]
fn verilog_outside_the_grammar_is_doubted() {
    let long = format!("//{}\nmodule m", "x".repeat(17_000));
    let edits = [
        ("module m", "\u{feff}module m", 1),
        ("module m", "`timescale 1ns/1ps\nmodule m", 1),
        ("module m", "(* keep *) module m", 1),
        ("module m", "// synopsys full_case\nmodule m", 1),
        ("module m", "/* Verilator_x */\nmodule m", 1),
        ("module m", "// x \\\nmodule m", 1),
        ("module m", "// x\x0c\nmodule m", 1),
        ("module m", &long, 1),
        ("module m", "module table", 1),
        ("module m", "module wreal", 1),
        ("module m", "module \\m ", 1),
        ("module m", "module n4", 1),
        ("module m", "module a", 3),
        ("module m", "module LUT6", 10),
        ("input [1:0]", "input[1:0]", 3),
        ("input [1:0]", "input signed [1:0]", 3),
        ("input [1:0]", "input [0:1]", 3),
        ("input clk", "input [0:0] clk", 2),
        ("n4", "t", 5),
        ("n4", "n04", 5),
        ("n4", "\\n4 ", 5),
        ("wire n4,", "wire n4, n4,", 5),
        ("wire n4, n5;", "wire n5;", 7),
        ("n4 = a[0]", "n4=a[0]", 7),
        ("a[0] ^~", "a[00] ^~", 7),
        ("a[0] ^~", "a [0] ^~", 7),
        ("^~ a[1]", "~^ a[1]", 7),
        ("^~ a[1]", "^~ a[1] & a[0]", 7),
        ("^~ a[1]", "^~ /* x */ a[1]", 7),
        ("n4 ? ~", "1'b1?~", 8),
        ("(a[1] & 1'b1)", "(a[1] & 1)", 8),
        ("always @(", "always@(", 9),
        (".I1(n6), .O(p[0])", ".I1(n6), .O(p[0]), .O()", 10),
        ("4'h6", "0'h0", 10),
        ("4'h6", "4'h06", 10),
        ("4'h6", "4'h_6", 10),
        ("u7", "n4", 10),
        ("u8", "u7", 11),
        (".SPARE(1'bx)", ".SPARE()", 11),
        (".SPARE(1'bx)", ".OTHER(1'bx)", 11),
        (".SPARE(1'bx), ", "", 11),
        (".SPARE(1'bx)", ".SPARE(1'bx), .SPARE(n4)", 11),
        (".Y(p[1])", ".Y(1'bx)", 11),
        ("endmodule\n", "endmodule", 13),
        ("endmodule\n", "endmodule// m\n", 13),
        (
            "endmodule\n",
            "endmodule\nmodule n; m u (); endmodule\n",
            14,
        ),
        (
            "  reg n6;",
            "  wire n8, n9;\n  reg n6;\n  assign n8 = ~n9;",
            8,
        ),
        ("  reg n6;", "  wire n8;\n  reg n6;\n  assign n8 = ~n8;", 8),
    ];
    assert_objections(VERILOG, &edits);
}

#[test]
fn blif_outside_the_grammar_is_doubted() {
    let edits = [
        (".model m\n", "", 1),
        (".model m", ".model m n", 1),
        (".model m", "# x \\\n.model m", 1),
        (".model m", " # x\n.model m", 1),
        (".model m", "# x\r.end\n.model m", 1),
        (".outputs", ".outputs a[0]", 3),
        (".names n1\n", ".names n1\n# x\n", 5),
        ("n1\n1\n", "n1\n1\n1\n", 6),
        (".names a[0]", " .names a[0]", 6),
        (".names a[0]", ".names \\\na[0]", 6),
        ("a[0] a[1] n1", "a[0] a[0] n1", 6),
        ("n4", "\\n4", 6),
        ("n4", "$true", 6),
        ("n4", "p[1]", 6),
        ("n1 n4\n", "n1 n4 # x\n", 6),
        ("10- 1\n", "", 6),
        ("10- 1", "10- 0", 7),
        ("10- 1", " 10- 1", 7),
        (" re clk 2", "", 8),
        (" re clk 2", " fe clk 2", 8),
        (".end", ".conn n4 n5\n.end", 9),
        (".end", ".area 1\n.end", 9),
        (".end", ".exdc\n.end", 9),
        (".end", ".names n7 n8\n1 1\n.end", 9),
        (".end", ".end x", 9),
        (".end\n", "", 9),
        (".end\n", ".end\n.model n\n.end\n", 10),
    ];
    assert_objections(BLIF, &edits);
}

#[test]
fn bench_outside_the_grammar_is_doubted() {
    let edits = [
        ("INPUT(a[1])", "input(a[1])", 2),
        ("p[0]", "INPUTS", 3),
        ("vdd", "VDD", 4),
        ("vdd", "vdd(a[0])", 4),
        ("n4", "OUTPUT4", 5),
        ("NXOR", "XNOR", 5),
        ("NXOR", "GT", 5),
        ("NXOR(", "LUT 0x9 (", 5),
        ("a[0], a[1])", "a[0], a[1], n1)", 5),
        ("a[0], a[1])", "a[0])", 5),
        ("a[0], a[1])", "a[0], a[1]) # x", 5),
        ("n1 = vdd", "n1 = NOT(n1)", 4),
    ];
    assert_objections(BENCH, &edits);
}

#[test]
fn aiger_outside_the_grammar_is_doubted() {
    let edits = [
        ("aig 3 2", "aig 3  2", 1),
        ("0 1 1\n", "0 1 1 0\n", 1),
        ("\n6\n", "\n06\n", 2),
        ("\n6\n", "\n+6\n", 2),
        ("\n6\n", "\n6\r\n", 2),
        ("\x02\x02", "\0\x02", 0),
        ("i0 a[0]\ni1 a[1]", "i1 a[1]\ni0 a[0]", 0),
        ("i1 a[1]", "i1 a[0]", 0),
        ("i1 a[1]", "i01 a[1]", 0),
        ("i1 a[1]", "i1 a[1] b", 0),
        ("o0 p[0]\n", "", 0),
        ("c\nremark", "cremark", 0),
        (
            "aig 3 2 0 1 1\n6\n\x02\x02",
            "aag 3 2 0 1 1\n2\n4\n6\n6 4 2\n",
            1,
        ),
    ];
    assert_objections(AIGER, &edits);
    let mut padded = AIGER.as_bytes().to_vec();
    padded.splice(16..17, [0x82, 0]);
    assert!(objection(padded).unwrap().contains("shortest form"));
}

#[test]
fn what_editors_and_licences_add_stays_inside() {
    let block = "/****\n * © \"Someone\", `x // (* \n ***/\n//****//\n";
    for (text, licence) in [(VERILOG, block), (BLIF, "# © .end\n\n"), (BENCH, "# ©\n")] {
        let spaced = text.replace(" a[", " \t a[").replace('\n', " \n\n");
        for text in [text, &spaced] {
            let text = format!("{licence}{text}{licence}");
            assert_eq!(objection(text.replace('\n', "\r\n")), None, "{text}");
            assert_eq!(objection(text), None);
        }
    }
}
