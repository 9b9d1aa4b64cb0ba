//! SystemVerilog, file lists, and the other ways in which designs come.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::equivalence::{QUICKLY, column, has_slang};
use crate::common::{Folder, Output};

const INTERFACES: &str = "package kinds; typedef logic signed [7:0] wide_t; endpackage
    interface pair_if; logic signed [3:0] x, y; modport reader(input x, y); endinterface
    module lane(pair_if.reader in, output kinds::wide_t p); assign p = in.x * in.y; endmodule
    module top import kinds::*; (output wide_t z, input logic signed [3:0] b, a, output wide_t y);
      pair_if one(), two();
      assign {one.x, one.y, two.x, two.y} = {a, b, a, ~b};
      lane first(one, z), second(two, y);
    endmodule";

#[test]
fn packages_structs_and_interfaces_are_read_or_the_remedy_is_named() {
    let folder = Folder::with_inputs("sources");
    folder.write("lanes.sv", INTERFACES);
    folder.write(
        "mul.sv",
        "package p; typedef struct packed { logic [3:0] high, low; } pair_t; endpackage
         module mul import p::*; (input logic [3:0] a, b, output logic [7:0] y);
           pair_t both;
           always_comb begin both = '{high: a, low: b}; y = both.high * both.low; end
         endmodule",
    );
    let commands = [
        format!("replace package.sv {QUICKLY} --json"),
        "check mul.sv --frontend slang".to_owned(),
    ];
    if !has_slang() {
        commands
            .iter()
            .for_each(|command| drop(folder.run(command).exits(2).says("conda-forge")));
        folder.run("doctor").says("conda-forge");
        return;
    }
    let report = folder.ok(&commands[0]).json();
    assert!(
        report["replacements"].to_string().matches("*x").count() == 2,
        "{report}"
    );
    folder.ok(&commands[1]).never_says("runs it as written");
    folder.ok("check mul.sv").never_says("runs it as written");
    folder
        .run("replace package.sv --frontend yosys")
        .exits(2)
        .says("package.sv:4");

    let report = folder
        .ok(&format!(
            "replace lanes.sv -o after.v {QUICKLY} --json --frontend slang"
        ))
        .json();
    assert_eq!(column(&report, "replacements", "copies"), [2], "{report}");
    let after = folder.read("after.v");
    assert!(
        after.contains("module top(z, b, a, y);") && after.contains("output signed [7:0] z;"),
        "{after}"
    );
    folder.yosys("read_verilog after.v; hierarchy -top top; proc; flatten; sat -set a 4'd13 -set b 4'd5 -prove z 8'd241 -prove y 8'd18 -verify");
}

#[test]
fn file_lists_are_read_as_simulators_read_them() {
    let folder = Folder::with_inputs("sources");
    folder.ok(&format!("replace -f files.f {QUICKLY} -o after.v"));
    assert!(folder.read("after.v").contains("inout vccd1;"));

    for name in ["rtl/my headers", "rtl/cells"] {
        fs::create_dir_all(folder.path(name)).unwrap();
    }
    folder.write("rtl/my headers/width.vh", "`define W `BITS\n");
    folder.write("rtl/top.v", "`include \"width.vh\"\nmodule top(input [`W-1:0] a, b, output [2*`W-1:0] p); outer u(a, b, p); endmodule\n");
    folder.write(
        "rtl/cells/outer.vlib",
        "module outer(input [3:0] a, b, output [7:0] p); core u(a, b, p); endmodule\n",
    );
    folder.write(
        "rtl/library.v",
        "module core(input [3:0] a, b, output [7:0] p); assign p = a * b; endmodule
         module spare(input [3:0] a, output [7:0] p); assign p = a * a; endmodule\n",
    );
    folder.write("rtl/inner.f", "\u{feff}# cells\r\n-y cells +libext+.vlib /* and */ -v library.v\r\n\"+incdir+my headers\"\r\n");
    folder.write(
        "all.f",
        "+define+BITS=4+OTHER // macros\n-F ${RTL}/inner.f\n-timescale 1ns/1ps\n$RTL/top.v\n",
    );
    let run = |arguments: &str| Output::of(folder.command(arguments).env("RTL", "rtl"));
    let report = run(&format!("replace -f all.f {QUICKLY} --json"))
        .exits(0)
        .says("-timescale")
        .json();
    assert_eq!(
        column(&report, "replacements", "source"),
        ["rtl/library.v:1"]
    );
    assert_eq!(report["file"], "all_mulsmith.v");
    run("check -f all.f --top top").exits(0);

    folder
        .run("replace -f all.f")
        .exits(2)
        .says("all.f:2: the variable RTL is not set");
    folder
        .run("replace -f rtl/inner.f")
        .exits(2)
        .says("inner.f:2: there is no file library.v");
    folder.write("ring.v", "-f ring.v");
    folder
        .run("replace -f ring.v")
        .exits(2)
        .says("names itself");
    folder.write("list.v", "ifdef.v");
    folder
        .run("replace -f list.v -o list.v")
        .exits(2)
        .says("would overwrite");
}

#[test]
fn defaults_that_nothing_uses_are_not_elaborated() {
    let folder = Folder::with_inputs("sources");
    for top in ["--top top", ""] {
        folder
            .ok(&format!("replace bad_default.v {top} {QUICKLY}"))
            .says("1 replacement");
    }
}

#[test]
fn a_name_is_no_pattern() {
    let folder = Folder::with_inputs("sources");
    folder.write("m[1].v", folder.read("ifdef.v"));
    folder.write(
        "m1.v",
        "module other(input a, output b); assign b = a; endmodule",
    );
    folder
        .ok(&format!("replace m[1].v {QUICKLY}"))
        .says("m[1].v:6: p = a*b");
}

#[test]
fn a_product_past_the_limit_is_left_alone() {
    let run = Folder::with_inputs("sources").ok("replace too_wide.v");
    run.says("left alone")
        .says("the limit")
        .never_says("measuring");
}

#[test]
fn the_scratch_folder_may_have_any_name() {
    let folder = Folder::with_inputs("sources");
    let scratch = folder.path("my \"scratch\"; here");
    fs::create_dir(&scratch).unwrap();
    let mut command = folder.command(&format!("replace bad_default.v --top top {QUICKLY}"));
    Output::of(command.env("TMPDIR", scratch))
        .exits(0)
        .says("1 replacement");
}

#[test]
fn a_file_that_yosys_leaves_short_is_an_error() {
    let folder = Folder::with_inputs("sources");
    let yosys = std::env::var("MULSMITH_YOSYS").unwrap_or("yosys".to_owned());
    for file in ["design.il", "after.il"] {
        // It ends after a whole module, so it would pass for a design.
        let script = format!(
            "#!/bin/sh\n{yosys} \"$@\"\n[ ! -f $TMPDIR/{file} ] || sed -i '/^end$/q' $TMPDIR/{file}\n"
        );
        folder.write("yosys", script);
        fs::set_permissions(folder.path("yosys"), PermissionsExt::from_mode(0o755)).unwrap();
        let mut command = folder.command(&format!("replace shared_loop.v -o out.v {QUICKLY}"));
        Output::of(command.env("MULSMITH_YOSYS", folder.path("yosys")))
            .exits(3)
            .says("cut short")
            .says("TMPDIR");
        assert!(!folder.path("out.v").exists());
    }
}

#[test]
fn check_needs_no_include_of_a_testbench_and_calls_no_guess_wrong() {
    let folder = Folder::with_inputs("sources");
    folder.ok("check tb_include.v --top mul");
    folder.edit("tb_include.v", "assign p", "`include \"lost.vh\"\nassign p");
    folder
        .run("check tb_include.v --top mul")
        .exits(2)
        .says("lost.vh");

    folder
        .run("check mode_bus.v")
        .exits(2)
        .says("--hold")
        .says("--ports");
    folder.ok("check mode_bus.v --hold mode=0");
    folder.run("check mode_bus.v --ports mode,x,y,z").exits(1);
}
