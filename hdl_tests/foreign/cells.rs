//! Netlists of FPGA primitives and of library cells, as synthesis and layout leave them.

use crate::common::{Folder, osu018};

#[test]
fn each_familys_synthesis_is_read() {
    let folder = Folder::with_inputs("foreign/clocked");
    for synthesis in [
        "synth_ice40 -run :check",
        "synth_ecp5",
        "synth_xilinx",
        // A recent Yosys would take a multiplier block, of which it has no model.
        "proc; alumacc; synth_gowin",
    ] {
        folder.yosys(&format!(
            "read_verilog reset_enable.v; {synthesis} -top mul; write_verilog m.v"
        ));
        folder.ok("check m.v").says("latency 2");
        folder.write("m.v", folder.read("m.v").replace("(b[0])", "(b[1])"));
        folder.run("check m.v").exits(1);
    }
}

#[test]
fn our_own_files_pass_with_directives_attributes_or_no_last_newline() {
    let folder = Folder::new();
    let edits = [
        ("", "// mulsmith: end\n", "// mulsmith: end"),
        ("--target ice40", "module ", "`timescale 1ns / 1ps\nmodule "),
        ("--target ice40", "  SB_LUT4", "  (* keep *) SB_LUT4"),
        (
            "--target ecp5 --stages 1",
            "module ",
            "`define UNUSED\nmodule ",
        ),
        (
            "--target xc7 --stages 1",
            "  FDRE",
            "  initial $display(\"hello\");\n  (* keep *) FDRE",
        ),
    ];
    for (options, old, new) in edits {
        folder.ok(&format!("gen 2 {options} -o m.v"));
        folder.edit("m.v", &format!("\n{old}"), &format!("\n{new}"));
        folder.ok("check m.v --timeout 60").says("icarus     ok");
    }
}

#[test]
fn physical_cells_and_supplies_are_passed_over() {
    let folder = Folder::with_inputs("foreign/layout");
    // A loop that does nothing sends the netlist through Yosys.
    let looped = folder.read("power_pins.v").replace(
        "endmodule",
        "genvar i; for (i = 0; i < 1; i = i + 1) begin : g end\nendmodule",
    );
    folder.write("looped.v", looped);
    for file in ["physical_cells.v", "power_pins.v", "looped.v"] {
        let check = format!("check {file} --liberty part1.lib --liberty part2.lib --json");
        let report = folder.ok(&check).says("3 physical cells").json();
        assert_eq!(report["sizes"][1]["file"], 21.0);
    }
    folder.run("check power_pins.v").exits(2).says("--liberty");
    folder.edit("power_pins.v", "XOR2 u4", "NAND2 u4");
    folder.run("check power_pins.v --liberty tiny.lib").exits(1);
}

#[test]
fn a_cell_that_is_not_used_breaks_no_tool() {
    let folder = Folder::with_inputs("foreign/layout");
    folder.ok("gen 2 --liberty tiny.lib -o m.v");
    for library in [
        "bus_pin.lib",
        "continued_function.lib",
        "unquoted_clear.lib",
    ] {
        folder.ok(&format!("check m.v --liberty {library} --prove"));
    }
}

#[test]
fn flip_flops_of_a_library_are_reset_and_clocked() {
    let folder = Folder::with_inputs("foreign/clocked");
    folder.write("cells.lib", std::fs::read(osu018()).unwrap());
    folder.yosys("read_verilog start_done.v; synth; dfflibmap -liberty cells.lib; abc -liberty cells.lib; clean; write_verilog m.v");
    folder
        .ok("check m.v --liberty cells.lib")
        .says("when `done` goes to 1");
}
