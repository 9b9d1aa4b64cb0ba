//! What we write, as the HDL tools read it.

mod control;
mod grammar;
mod import;
mod mutate;

use crate::common::{Folder, Output, osu018};

/// Every operation and sign, one-bit ports, unused inputs, and outputs that are constant, repeated
/// or an input.
const DESIGNS: [&str; 14] = [
    "1",
    "7 --method karatsuba",
    "1x5 --signed",
    "9x4 --signed=a",
    "5x9 --signed=b",
    "12 --signed --out-bits 5",
    "1 --op square --signed",
    "2 --op square",
    "9 --op square --signed",
    "5 --op mac --signed --addend-bits 3",
    "4x3 --op mac --addend-bits 12",
    "1x1 --op mac --signed=a --addend-bits 1",
    "1 --op popcount",
    "19 --op popcount",
];

const PIPELINES: [&str; 4] = [
    "8 --stages 3",
    "6x3 --op mac --signed --stages 1",
    "2 --op square --stages 4",
    "7 --op popcount --optimize delay --stages 2",
];

fn passes_every_check(extension: &str) {
    let folder = Folder::new();
    for design in DESIGNS.iter().chain(&PIPELINES) {
        folder.ok(&format!("gen {design} -o dut.{extension}"));
        let report = folder
            .ok(&format!(
                "check dut.{extension} --prove --vectors 150 --json"
            ))
            .json();
        let steps = report["steps"].as_array().unwrap();
        let ran = |name| {
            steps
                .iter()
                .any(|step| step["name"] == name && step["status"] == "ok")
        };
        assert!(
            ["counts", "abc", "icarus", "simulation", "proof"]
                .into_iter()
                .all(ran),
            "{design}: {report}"
        );
        assert_eq!(ran("yosys"), extension != "bench", "{design}: {report}");
    }
}

#[test]
fn verilog_passes_every_check() {
    passes_every_check("v");
}

#[test]
fn blif_passes_every_check() {
    passes_every_check("blif");
}

#[test]
fn aiger_passes_every_check() {
    passes_every_check("aig");
}

#[test]
fn bench_passes_every_check() {
    passes_every_check("bench");
}

#[test]
fn abc_counts_verilog_on_both_sides_of_its_limit_on_ports() {
    let folder = Folder::new();
    folder.ok("gen 126x2 -o dut.v");
    folder
        .ok("check dut.v --vectors 8")
        .never_says("bit by bit");
    for design in ["127x2", "130x1 --op mac --signed --stages 1"] {
        folder.ok(&format!("gen {design} -o dut.v"));
        folder.ok("check dut.v --vectors 8").says("bit by bit");
    }
}

#[test]
fn plain_yosys_counts_what_gen_printed() {
    let folder = Folder::new();
    let summary = folder.ok("gen 32 --method karatsuba --json").json();
    assert_eq!(summary["file"], "mul32_karatsuba.v");
    assert_eq!(summary["module"], "mul32_karatsuba");
    assert_eq!(summary["inverters"], 0);
    let gates = summary["gates"].as_u64().unwrap();
    assert!(gates <= 4659);
    let stat = folder.yosys("read_verilog mul32_karatsuba.v; stat").stdout;
    let line = stat
        .lines()
        .find(|line| line.contains("Number of cells") || line.ends_with(" cells"));
    assert!(
        line.unwrap()
            .split_whitespace()
            .any(|word| word == gates.to_string()),
        "{stat}"
    );
    folder
        .ok("check mul32_karatsuba.v --prove")
        .says("scaled down")
        .says("proved for all inputs");
}

#[test]
fn no_tool_warns_of_the_verilog() {
    let folder = Folder::new();
    for design in DESIGNS.iter().chain(&PIPELINES).chain(&[
        "32",
        "9 --signed --target lut6 --stages 1",
        "4 --stages 2 --enable",
        "4 --stages 2 --handshake",
    ]) {
        folder.ok(&format!("gen {design} -o dut.v"));
        assert_eq!(
            folder
                .tool("verilator", &["--lint-only", "-Wall", "dut.v"])
                .exits(0)
                .text(),
            "",
            "{design}"
        );
        assert_eq!(
            folder
                .tool("iverilog", &["-g1995", "-Wall", "dut.v"])
                .exits(0)
                .text(),
            "",
            "{design}"
        );
        folder
            .yosys("read_verilog dut.v; proc; check -assert")
            .never_says("Warning");
        folder
            .abc("read_verilog dut.v; print_stats")
            .says("i/o =")
            .never_says("Warning");
    }
}

#[test]
fn abc_proves_all_formats_equal() {
    let folder = Folder::new();
    for design in [
        "32 --method karatsuba",
        "16x11 --signed",
        "9 --op square",
        "6 --op mac",
    ] {
        folder.ok(&format!("gen {design} -o dut.v"));
        for file in ["dut.blif", "dut.aig", "dut.bench"] {
            folder.ok(&format!("gen {design} -o {file}"));
            folder
                .abc(&format!("cec dut.v {file}"))
                .says("Networks are equivalent");
        }
    }
    folder.edit("dut.v", " ^ ", " | ");
    folder
        .abc("cec dut.v dut.aig")
        .never_says("Networks are equivalent");
}

#[test]
fn abc_proves_small_widths_equal_to_yosys() {
    let folder = Folder::new();
    let cases = [
        ("standard", ""),
        ("karatsuba", ""),
        ("dadda", ""),
        ("auto", "signed"),
        ("toom3", "signed"),
    ];
    for (method, sign) in cases {
        let flag = if sign.is_empty() { "" } else { "--signed" };
        folder.ok(&format!("gen 6 --method {method} {flag} -o ours.blif"));
        let ports = format!("input {sign} [5:0] a, input {sign} [5:0] b, output [11:0] p");
        folder.write(
            "theirs.v",
            format!("module m({ports}); assign p = a * b; endmodule\n"),
        );
        folder.yosys("read_verilog theirs.v; synth -noabc; write_blif theirs.blif");
        folder
            .abc("cec ours.blif theirs.blif")
            .says("Networks are equivalent");
    }
}

#[test]
fn the_testbench_needs_only_icarus_and_fails_on_a_fault() {
    let folder = Folder::new();
    for design in ["4", "7x3 --op mac --signed=a --stages 2", "1100x2 --signed"] {
        folder.ok(&format!("gen {design} -o dut.v --testbench"));
        let simulate = || {
            folder
                .tool("iverilog", &["-g1995", "-o", "sim", "dut.v", "dut_tb.v"])
                .exits(0);
            folder.tool("vvp", &["sim"])
        };
        simulate().exits(0).says("PASS");
        folder.edit("dut.v", " ^ ", " ^~ ");
        simulate().exits(1).says("MISMATCH a=").never_says("PASS");
    }
}

#[test]
fn files_as_editors_save_them_are_still_proved() {
    let folder = Folder::new();
    for (file, comment) in [("dut.v", "//"), ("dut.blif", "#"), ("dut.bench", "#")] {
        folder.ok(&format!("gen 6 -o {file}"));
        let text = folder.read(file).replace("module mul6 ", "module renamed ");
        let text = format!("{comment} © Someone\n\n{text}").replace('\n', "\r\n");
        folder.write(file, &text);
        folder.ok(&format!("check {file} --prove --vectors 50"));
        // Icarus and Yosys refuse a byte-order mark, so it is read but not proved.
        folder.write(file, format!("\u{feff}{text}"));
        folder.ok(&format!("check {file} --vectors 50"));
        let run = folder.run(&format!("check {file} --prove --tools never"));
        run.exits(1).says("line 1: a byte-order mark");
    }
}

#[test]
fn our_files_with_a_timescale_or_attributes_are_counted_without_yosys() {
    let folder = Folder::new();
    for target in ["gates", "lut6", "ice40", "ecp5", "xc7"] {
        folder.ok(&format!("gen 5 --target {target} --stages 1 -o dut.v"));
        folder.edit(
            "dut.v",
            "\nmodule ",
            "\n`timescale 1ns / 1ps\n(* keep *)\nmodule ",
        );
        folder
            .ok("check dut.v --tools never")
            .says("as in the header");
        folder
            .run("check dut.v --tools never --prove")
            .exits(1)
            .says("not proved");
    }
}

#[test]
fn systemverilog_extends_a_signed_result_on_a_wider_wire() {
    let folder = Folder::new();
    folder.ok("gen 4 --signed --module m -o m.sv");
    folder.ok("check m.sv --prove --vectors 50");
    let top = "module top; wire signed [15:0] p; m u (.a(-4'sd2), .b(4'sd3), .p(p));";
    folder.write(
        "top.v",
        format!("{top} initial #1 $display(\"p=%0d\", p); endmodule\n"),
    );
    folder
        .tool("iverilog", &["-g2012", "-o", "sim", "m.sv", "top.v"])
        .exits(0);
    folder.tool("vvp", &["sim"]).says("p=-6");
    assert_eq!(
        folder
            .tool("verilator", &["--lint-only", "-Wall", "m.sv"])
            .exits(0)
            .text(),
        ""
    );
}

#[test]
fn verilator_takes_a_design_with_its_testbench() {
    let folder = Folder::new();
    for design in ["4", "3 --stages 2 --enable", "3 --stages 2 --handshake"] {
        folder.ok(&format!("gen {design} -o m.v --testbench"));
        let run = folder.tool("verilator", &["--lint-only", "--timing", "m.v", "m_tb.v"]);
        assert_eq!(run.exits(0).text(), "", "{design}");
    }
}

#[test]
fn abc_counts_the_and_nodes_that_gen_reports() {
    let folder = Folder::new();
    folder.ok("gen 9 -o m.aig").says("--target aig");
    for design in [
        "6",
        "12 --signed",
        "9 --max-depth 30",
        "5 --expr a*b-3*c",
        "9 --stages 2 --enable",
    ] {
        let made = folder
            .ok(&format!("gen {design} --target aig -o m.aig --json"))
            .json();
        let log = folder
            .abc("read m.aig; strash; print_stats")
            .text()
            .replace(' ', "");
        assert!(
            log.contains(&format!("and={}lev", made["and_nodes"])),
            "{made} {log}"
        );
        assert!(
            made["latency"] != 0 || log.contains(&format!("lev={}\n", made["depth"])),
            "{made} {log}"
        );
        folder.ok("check m.aig --prove --vectors 100");
        folder.ok(&format!("gen {design} --target aig -o m.v"));
        folder.ok("check m.v --prove --vectors 100");
    }
}

#[test]
fn gen_draws_its_plan_and_heap() {
    let folder = Folder::new();
    folder.ok("gen 32 --expr x=a*b<<1;y=3*a -o m.v --plot m.svg");
    let picture = folder.read("m.svg");
    for words in ["Karatsuba", "The heap of x", "The heap of y"] {
        assert!(picture.contains(words), "{words}");
    }
    assert!(!picture.contains("<<"));
    folder
        .run("gen 4 -o n.v --plot n.png")
        .exits(2)
        .says("must end in .svg");
    folder.run("gen 4 -o n.svg --plot n.svg").exits(2);
    assert_eq!(folder.names(), ["m.svg", "m.v"]);
}

/// These files were written by released versions, and stay as they are. A new format version adds
/// files beside them.
#[test]
fn released_files_are_still_proved() {
    let folder = Folder::new();
    let released = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/hdl_tests/released"));
    let files: Vec<_> = released
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(files.len() >= 18);
    for file in files {
        let mut check = folder.command("check --prove --tools never --vectors 256 --liberty");
        let checked = Output::of(check.arg(osu018()).arg(&file))
            .exits(0)
            .says("proved for all inputs");
        assert_eq!(
            checked.text().contains("make this file again"),
            file.ends_with("mul7_runtime_gowin_handshake.v")
        );
    }
}
