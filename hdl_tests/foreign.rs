//! Other people's netlists, as Yosys and ABC really write them.

mod approximate;
mod cells;
mod clocked;
mod formulas;
mod sources;

use crate::common::{Folder, osu018};

const HIERARCHY: &str = "
    module row(input [4:0] x, input y, output [4:0] z); assign z = y ? x : 0; endmodule
    module top(input [4:0] left, input [1:0] right, output [6:0] product);
      wire [4:0] low, high;
      row r0(left, right[0], low), r1(left, right[1], high);
      assign product = low + {high, 1'b0};
    endmodule\n";

#[test]
fn whatever_yosys_and_abc_write_is_read() {
    let folder = Folder::new();
    folder.write("source.v", HIERARCHY);
    folder.yosys(
        "read_verilog source.v; synth -top top; write_blif nested.blif; flatten; write_blif -conn conn.blif; \
         write_verilog gates.v; aigmap; write_aiger -symbols named.aig; write_aiger -ascii -symbols ascii.aag; \
         write_aiger bare.aig; write_blif flat.blif",
    );
    folder.abc(
        "read flat.blif; strash; write_aiger -s abc.aig; write_bench -l abc.bench; write_verilog abc.v; \
         &get -n; &w gia.aig; if -K 5; write_blif luts.blif; write_bench luts.bench; collapse; write_blif wide.blif",
    );
    let files = "source.v nested.blif conn.blif gates.v named.aig ascii.aag flat.blif abc.aig abc.bench abc.v \
                 gia.aig luts.blif luts.bench wide.blif";
    for file in files.split_whitespace() {
        let checked = folder.ok(&format!("check {file}"));
        checked
            .says("a: 5-bit unsigned, b: 2-bit")
            .says("all 128 inputs")
            .says("mulsmith builds it with");
    }
    folder.ok("check bare.aig --width 5x2").says("AND nodes");
    folder.run("check bare.aig").exits(2).says("--width");
    folder.ok("check nested.blif --top row").says("b: 1-bit");
    folder
        .run("check source.v --prove")
        .exits(1)
        .says("not proved");
}

#[test]
fn abcs_own_multiplier_needs_no_option() {
    let folder = Folder::new();
    folder.abc("gen -m -N 12 nested.blif; read nested.blif; strash; write_aiger bare.aig");
    for file in ["nested.blif", "bare.aig"] {
        let report = folder
            .ok(&format!("check {file} --vectors 2000 --json"))
            .json();
        let size = &report["sizes"][0];
        // An array of plain adders has 6n^2 - 8n gates, however its XORs are spelled.
        assert!(size["file"].as_f64().unwrap() < 1.2 * 768.0, "{report}");
        assert!(
            size["mulsmith"].as_f64().unwrap() < size["file"].as_f64().unwrap(),
            "{report}"
        );
    }
}

#[test]
fn operations_signs_and_ports_are_inferred_or_given() {
    let folder = Folder::new();
    let module = |ports: &str, formula: &str| {
        folder.write(
            "m.v",
            format!("module m({ports}); assign z = {formula}; endmodule\n"),
        );
    };
    module(
        "input signed [3:0] x, y, output [7:0] z",
        "$unsigned(x) * y",
    );
    folder
        .run("check m.v")
        .exits(1)
        .says("looks right with --unsigned");
    folder.ok("check m.v --unsigned");
    module(
        "input [3:0] x, y, output [7:0] z",
        "$signed(x) * $signed(y)",
    );
    folder
        .run("check m.v")
        .exits(1)
        .says("looks right with --signed");
    folder.ok("check m.v --signed");
    module(
        "input [7:0] acc, input [3:0] x, y, output [7:0] z",
        "x * y + acc",
    );
    folder.ok("check m.v").says("the low bits of a * b + c");
    module("input [0:3] x, output [8:1] z", "x * x");
    folder.ok("check m.v").says("a * a");
    module("input [2:0] x, output [1:0] z", "x[0] + x[1] + x[2]");
    folder.ok("check m.v").says("the ones in a");
    module(
        "input [2:0] x, y, u, v, output [5:0] z, output busy",
        "y * v",
    );
    folder.run("check m.v").exits(2).says("--ports");
    folder.ok("check m.v --ports y,v,z");
    folder
        .run("check m.v --ports y,u,z")
        .exits(2)
        .says("`v[")
        .says("no operand");
    folder
        .run("check m.v --ports y,w,z")
        .exits(2)
        .says("no input `w`");
    folder.run("check m.v --top other").exits(2).says("other");
    folder
        .run("check m.v --top m;shell")
        .exits(2)
        .says("no module `m;shell`");
    folder
        .run("check m.v -P W=1;shell")
        .exits(2)
        .says("give a number");
    folder.ok("check m.v --ports y,v,z --hold u=3");
    module(
        "input [2:0] x, y, input [1:0] mode, output [5:0] z",
        "mode == 2 ? x * y : x",
    );
    folder.run("check m.v").exits(2).says("--hold");
    folder.ok("check m.v --hold mode=2");
    folder.run("check m.v --hold mode=1").exits(1);
    folder
        .run("check m.v --hold mode=4")
        .exits(2)
        .says("cannot hold 4");
}

#[test]
fn names_and_order_decide_the_bits() {
    let folder = Folder::new();
    let check = |inputs: &str, outputs: &str, options: &str| {
        let drivers = outputs.split(' ').map(|name| format!(".names {name}\n"));
        let drivers: String = drivers.collect();
        folder.write(
            "m.blif",
            format!(".model m\n.inputs {inputs}\n.outputs {outputs}\n{drivers}.end\n"),
        );
        folder.run(&format!("check m.blif {options}"))
    };
    check("b[1] a[1] b[0] a[0]", "z_1_ z_0_", "")
        .says("a = `a[0]` to `a[1]`, b = `b[0]` to `b[1]`, p = `z_0_` to `z_1_`");
    check("y2 y1 x", "q", "").says("a = `y1` to `y2`, b = `x`, p = `q`");
    check("9 3 7 1", "20 12 40 30", "").says("a = `9` to `3`, b = `7` to `1`, p = `20` to `30`");
    check("s t u v", "w", "").exits(2).says("--ports");
    check("s t u v", "w x", "--width 3x1").says("a = `s` to `u`, b = `v`, p = `w` to `x`");
    check("s t u", "w", "--width 3x1")
        .exits(2)
        .says("stands for 4 input bits");
    check("s t", "w", "--width 0").exits(2).says("0 bits");
    check("x[0] x[1] x[2] y", "w", "--bits a=x[2:1] --bits b=y,x[0]")
        .says("a = `x[1]` to `x[2]`, b = `y` to `x[0]`");
    check("x y", "w", "--bits a=x --bits b=x")
        .exits(2)
        .says("taken twice");
    check("x y", "w", "--bits q=w").exits(2).says("no part of");
}

#[test]
fn broken_verilog_names_its_line_or_net() {
    let folder = Folder::new();
    let faults = [
        ("\n\nassign p = a * ;", "line 3"),
        ("wire w; assign p = a * b + w;", "no driver"),
        ("wire w = p[0] ^ a[0]; assign p = a * b + w;", "loop"),
        (
            "assign p = a * b; assign p[0] = a[1] ^ b[0];",
            "conflicting drivers",
        ),
        ("assign p = a * b; assign p[0] = 0;", "conflicting drivers"),
        ("mystery u(a, b, p);", "mystery"),
    ];
    for (body, words) in faults {
        folder.write(
            "m.v",
            format!("module m(input [1:0] a, b, output [3:0] p); {body} endmodule\n"),
        );
        folder.run("check m.v").exits(2).says(words);
    }
}

#[test]
fn a_mapped_netlist_shows_its_area_beside_ours() {
    let (folder, library) = (Folder::new(), osu018());
    folder.write("source.v", HIERARCHY);
    folder.write("cells.lib", std::fs::read(library).unwrap());
    folder.yosys("read_verilog source.v; synth -flatten -top top; abc -liberty cells.lib; clean; write_verilog m.v; write_blif -gates m.blif");
    let area = |file| {
        let report = folder
            .ok(&format!("check {file} --liberty cells.lib --json"))
            .json();
        assert_eq!(report["sizes"][1]["unit"], "units of area");
        report["sizes"][1]["file"].as_f64()
    };
    assert_eq!(area("m.v"), area("m.blif"));
    folder.run("check m.blif").exits(2).says("--liberty");
}
