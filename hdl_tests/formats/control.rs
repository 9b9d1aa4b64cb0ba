//! Pipelines that stall: every format and target, and the testbench that stalls them.

use crate::common::{Folder, Output, osu018};

/// Several results, of which one is constant, one repeats another and one is an input. `c` is
/// unused, and the names are those that a testbench might take for itself.
const ODD: &str = "3 --signed --expr sent=dut*slot;k=5+0*c;again=dut*slot;valid=dut";

fn is_proved_and_passes_the_tools(folder: &Folder, design: &str, file: &str, check: &str) {
    folder.ok(&format!("gen {design} -o {file}"));
    let report = folder
        .ok(&format!("check {file} --prove --vectors 60 --json {check}"))
        .json();
    let steps = report["steps"].as_array().unwrap();
    for name in ["structure", "counts", "icarus", "proof"] {
        let ran = |step: &serde_json::Value| step["name"] == name && step["status"] == "ok";
        assert!(steps.iter().any(ran), "{design}: {report}");
    }
}

#[test]
fn every_format_holds_an_enable_and_a_handshake() {
    let folder = Folder::new();
    for file in ["dut.v", "dut.sv", "dut.blif", "dut.aig", "dut.bench"] {
        for design in [
            "5x4 --signed --stages 3 --enable",
            "6 --drop-bits 6 --round faithful --stages 1 --handshake",
            &format!("{ODD} --stages 2 --handshake"),
        ] {
            is_proved_and_passes_the_tools(&folder, design, file, "");
        }
    }
    is_proved_and_passes_the_tools(
        &folder,
        "1 --op popcount --stages 2 --handshake",
        "dut.v",
        "",
    );
}

#[test]
fn every_kind_of_target_stalls() {
    let folder = Folder::new();
    let liberty = format!("--liberty {}", osu018());
    for control in ["--enable", "--handshake"] {
        for (target, file, check) in [
            ("--target lut6", "dut.v", ""),
            ("--target lut6", "dut.blif", ""),
            ("--target ice40", "dut.sv", ""),
            (&liberty, "dut.v", &liberty),
        ] {
            let design = format!("5 --stages 2 {control} {target}");
            is_proved_and_passes_the_tools(&folder, &design, file, check);
        }
    }
}

#[test]
fn synthesis_finds_the_enable_of_every_register() {
    let folder = Folder::new();
    folder.ok("gen 4 --stages 2 --enable -o dut.v");
    folder.yosys("read_verilog dut.v; proc; opt; select -assert-none t:$dff t:$mux; select -assert-any t:$dffe");
}

#[test]
fn no_result_is_valid_in_reset_even_before_the_first_edge() {
    let folder = Folder::new();
    folder.ok("gen 4 --stages 2 --handshake --module dut -o dut.v");
    folder.write(
        "dut_tb.v",
        "module tb; wire valid; dut dut(.rst(1'b1), .out_valid(valid)); initial #1 $display(\"valid=%b\", valid); endmodule",
    );
    run_testbench(&folder).says("valid=0");
}

fn run_testbench(folder: &Folder) -> Output {
    folder
        .tool("iverilog", &["-g1995", "-o", "sim", "dut.v", "dut_tb.v"])
        .exits(0);
    folder.tool("vvp", &["sim"])
}

/// The right side of the first or the last assignment that has `part`, which must be there.
fn assigned(text: &str, part: &str, is_wanted: impl Fn(usize) -> bool) -> String {
    let lines = text
        .lines()
        .filter(|line| line.contains("assign") && line.contains(part));
    let line = lines
        .enumerate()
        .filter(|(index, _)| is_wanted(*index))
        .last()
        .unwrap()
        .1;
    line.split_once('=').unwrap().1.to_owned()
}

#[test]
fn the_testbench_and_the_proof_find_each_fault_of_the_control() {
    let folder = Folder::new();
    let breaks = |design: &str, edit: &dyn Fn(&str) -> (String, String), words: &str| {
        folder.ok(&format!("gen 3 --stages 2 {design} -o dut.v --testbench"));
        run_testbench(&folder)
            .exits(0)
            .says("PASS: 64 vectors checked");
        let (old, new) = edit(&folder.read("dut.v"));
        folder.edit("dut.v", &old, &new);
        run_testbench(&folder)
            .exits(1)
            .says(words)
            .never_says("PASS");
        folder
            .run("check dut.v --prove --tools never")
            .exits(1)
            .says("not proved");
    };
    // The multiplexer with this index no longer holds.
    let unheld = |index: usize| {
        move |text: &str| {
            let old = assigned(text, " ? ", |place| place == index);
            let data = old.split(' ').nth(3).unwrap();
            (old.clone(), format!(" {data};"))
        }
    };
    let replaced = |old: &'static str, new: &'static str| move |_: &str| (old.into(), new.into());
    breaks("--enable", &unheld(0), "MISMATCH");
    breaks("--handshake", &unheld(0), "is wrong");
    breaks("--handshake", &unheld(1), "is wrong");
    breaks("--handshake", &unheld(2), "MISMATCH");
    breaks(
        "--handshake",
        &replaced("rst | out_ready", "rst | 1'b1"),
        "VIOLATION",
    );
    breaks(
        "--handshake",
        &replaced("rst | out_ready", "rst | 1'b0"),
        "VIOLATION",
    );
    breaks(
        "--handshake",
        &replaced("= in_valid &", "= 1'b1 &"),
        "no operands",
    );
    let never_reset = |text: &str| (text.into(), text.replace("= ~rst;", "= 1'b1;"));
    breaks("--handshake", &never_reset, "VIOLATION");
}

#[test]
fn the_testbench_names_the_wrong_result() {
    let folder = Folder::new();
    folder.ok("gen 3 --expr x=a*b;y=a+b --stages 1 --enable -o dut.v --testbench");
    run_testbench(&folder).exits(0).says("PASS");
    folder.edit("dut.v", "assign y[0] = ", "assign y[0] = ~");
    run_testbench(&folder)
        .exits(1)
        .says("MISMATCH a=0 b=0 expected=0 actual=1 result=y");
}
