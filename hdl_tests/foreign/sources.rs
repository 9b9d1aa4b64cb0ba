//! Source files as people publish them.

use std::fs;
use std::io::Write;
use std::process::Command;

use crate::common::{Folder, MULSMITH, Output};

#[test]
fn every_style_of_combinational_code_passes() {
    let folder = Folder::with_inputs("foreign/combinational");
    assert!(folder.names().len() > 10);
    for file in folder.names() {
        folder
            .ok(&format!("check {file}"))
            .says("right on all")
            .says("a * b (");
    }
    folder
        .ok("check with_testbench.v --top mul")
        .says("without the testbench `mul_test`");
    folder.ok("check generated_array.v -P N=3").says("a: 3-bit");
    folder
        .run("check generated_array.v -P M=3")
        .exits(2)
        .says("M");
}

#[test]
fn a_fault_in_any_style_fails() {
    let folder = Folder::with_inputs("foreign/combinational");
    let faults = [
        (
            "nested_if.v",
            "else p = 0;",
            "else p = 1;",
            "error rate 25%",
        ),
        (
            "nested_if.v",
            "else p = 0;",
            "else p = a == 5 ? 6'b0x : 0;",
            "an x or a z",
        ),
        (
            "one_hot_case.v",
            "3'b001: size = 0;",
            "",
            "a latch that keeps",
        ),
        ("while_loop.v", "rest != 0", "rest > 1", "error rate"),
        ("wide_result.v", "a * b", "a * b + 256", "worst error 256"),
        (
            "signed_ports.v",
            "[7:0] p);\n  assign p = a * b",
            "[8:0] p);\n  assign p = a * b & 255",
            "actual p = ",
        ),
    ];
    for (file, old, new, words) in faults {
        folder.write("m.v", folder.read(file));
        folder.edit("m.v", old, new);
        folder.run("check m.v").exits(1).says(words);
    }
}

#[test]
fn files_includes_and_macros_are_gathered() {
    let folder = Folder::with_inputs("foreign/sources");
    folder.ok("check row.v rows_top.v row.v").says("a: 3-bit");
    folder
        .run("check rows_top.v")
        .exits(2)
        .says("`row`")
        .says("every file");
    folder.edit("row.v", "above +", "\nabove + +*");
    folder
        .run("check rows_top.v row.v")
        .exits(2)
        .says("line 3 of row.v");

    folder.ok("check including.v").says("a: 4-bit");
    fs::create_dir(folder.path("a folder")).unwrap();
    fs::rename(folder.path("width.vh"), folder.path("a folder/width.vh")).unwrap();
    folder
        .run("check including.v")
        .exits(2)
        .says("line 1")
        .says("-I");
    Output::of(folder.command("check including.v -I").arg("a folder")).exits(0);
    folder.edit(
        "including.v",
        "`include \"width.vh\"",
        "`ifndef WIDTH `include \"width.vh\" `endif",
    );
    folder.ok("check including.v -DWIDTH=2").says("a: 2-bit");
}

#[test]
fn what_only_verilator_reads_is_judged_too() {
    let folder = Folder::with_inputs("foreign/sources");
    folder.tool("verilator", &["--version"]);
    let report = folder
        .run("check array_port.sv --json --frontend yosys")
        .exits(1)
        .says("Verilator runs it")
        .json();
    assert_eq!(
        (&report["latency"], &report["errors"]["rate"]),
        (&1.into(), &(1.0 / 64.0).into())
    );
    assert_eq!(report["mismatch"]["operands"]["a"], "-3");
}

/// An old Yosys leaves both designs to a simulator, and a current one tries slang first.
#[test]
fn any_yosys_keeps_signs_and_gives_up_on_a_loop_that_ends_by_its_data() {
    let folder = Folder::with_inputs("foreign/sources");
    let report = folder.run("check array_port.sv --json").exits(1).json();
    assert_eq!(report["errors"]["rate"], 1.0 / 64.0, "{report}");
    Folder::with_inputs("foreign/combinational")
        .ok("check while_loop.v")
        .says("Icarus");
}

#[test]
fn packing_and_line_ends_change_nothing() {
    let folder = Folder::with_inputs("foreign/combinational");
    let text = format!(
        "\u{feff}{}",
        folder.read("nested_if.v").replace('\n', "\r\n")
    );
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packed.write_all(text.trim_end().as_bytes()).unwrap();
    folder.write("m.v.gz", packed.finish().unwrap());
    folder.ok("check m.v.gz").says("all 64 inputs");
}

#[test]
fn a_memory_gets_its_file() {
    let folder = Folder::new();
    let products = (0..16).map(|both| format!("{:x}\n", (both >> 2) * (both & 3)));
    folder.write("products.hex", products.collect::<String>());
    folder.write(
        "m.v",
        "module m(input [1:0] a, b, output [3:0] p); reg [3:0] rom [0:15];
         initial $readmemh(\"C:/work/products.hex\", rom); assign p = rom[{a, b}]; endmodule",
    );
    folder.ok("check m.v");
}

#[test]
fn bits_are_listed_by_name() {
    let folder = Folder::with_inputs("foreign/sources");
    folder.run("check swapped_outputs.bench").exits(1);
    folder.ok("check swapped_outputs.bench --bits p=N20,N31,N41,N40");
}

#[test]
fn our_own_module_is_proved_beside_its_testbench_and_simulated_in_a_wrapper() {
    let folder = Folder::new();
    folder.ok("gen 3 -o m.v --testbench");
    folder.ok("check m_tb.v m.v --prove").says("proved for all");
    folder.write(
        "top.v",
        "module top(input clk, input [2:0] x, y, output reg [5:0] z);
         wire [5:0] w; mul3 m(.a(x), .b(y), .p(w)); always @(posedge clk) z <= w; endmodule",
    );
    folder.ok("check m.v top.v").says("latency 1");
    folder
        .run("check m.v top.v --prove")
        .exits(1)
        .says("not proved");
}

#[test]
fn keep_spares_the_inputs() {
    let folder = Folder::with_inputs("foreign/sources");
    folder.ok("check including.v --keep logs");
    let text = "`define WIDTH 2\n";
    folder.write("logs/design.v", text);
    folder.edit("including.v", "width.vh", "logs/design.v");
    folder.ok("check including.v --keep logs");
    assert_eq!(folder.read("logs/design.v"), text);
}

#[test]
fn what_does_not_fit_in_memory_is_refused_or_needs_no_gates() {
    let folder = Folder::new();
    let capped = |arguments: &str| {
        let script = format!("ulimit -v 4000000; exec \"$0\" {arguments}");
        Output::of(
            Command::new("sh")
                .args(["-c", &script, MULSMITH])
                .current_dir(folder.path("")),
        )
    };
    fs::File::create(folder.path("large.v"))
        .unwrap()
        .set_len(1_500_000_000)
        .unwrap();
    capped("check large.v").exits(2).says("MB of memory");
    folder.write(
        "m.v",
        "module m(input [8191:0] a, b, output [16383:0] p); assign p = a * b; endmodule",
    );
    capped("check m.v --vectors 4")
        .exits(0)
        .says("Icarus runs it");
}
