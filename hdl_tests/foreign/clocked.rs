//! Pipelines and state machines.

use crate::common::Folder;

#[test]
fn the_timing_of_every_style_is_found() {
    let folder = Folder::with_inputs("foreign/clocked");
    let designs = [
        ("free_running.v", 8, "by count"),
        ("gated_clock.v", 2, "`en` at 1"),
        ("load_busy.v", 5, "when `busy` goes to 0"),
        ("odd_names.v", 1, "`rst` at 1, `k` at 1"),
        ("registered.v", 1, "every cycle"),
        ("request_held.v", 4, "when `ready` goes to 1"),
        ("reset_enable.v", 2, "`rst_n` at 1, `en` at 1"),
        ("reset_loads.v", 32, "after `rst` goes to 1"),
        ("start_done.v", 5, "after `start` goes to 1"),
        ("valid_pipeline.sv", 3, "`stall_i` at 0"),
        ("waiting_process.v", 4, "Icarus"),
    ];
    assert_eq!(folder.names(), designs.map(|design| design.0));
    for (file, latency, words) in designs {
        let report = folder
            .ok(&format!("check {file} --json"))
            .says(words)
            .json();
        assert_eq!(report["latency"], latency, "{report}");
    }
}

#[test]
fn what_is_told_is_held_to() {
    let folder = Folder::with_inputs("foreign/clocked");
    folder.ok("check reset_enable.v --latency 2 --hold rst_n=1,en=1 --clock clk");
    folder
        .run("check reset_enable.v --latency 3")
        .exits(1)
        .says("right with --latency 2");
    folder
        .run("check reset_enable.v --hold en=0")
        .exits(1)
        .says("at no latency");
    folder.ok("check start_done.v --start start --done done");
    folder.ok("check load_busy.v --multicycle --latency 5");
    folder
        .run("check load_busy.v --multicycle --latency 6")
        .exits(1);
    folder.edit("load_busy.v", "count < 4", "count < 3");
    folder.ok("check load_busy.v").says("not checked: `busy`");
    folder.run("check load_busy.v --done busy").exits(1);
}

#[test]
fn a_faulty_design_fails_at_its_own_timing() {
    let folder = Folder::with_inputs("foreign/clocked");
    folder.write("late.v", folder.read("reset_enable.v"));
    folder.edit("late.v", "x * y", "x * b");
    folder.run("check late.v").exits(1).says("no pipeline");
    folder.ok("check late.v --multicycle");

    folder.edit("reset_enable.v", "x * y", "x * y + (x == 11 && y == 6)");
    let report = folder.run("check reset_enable.v --json").exits(1).json();
    assert_eq!(
        (&report["latency"], &report["errors"]["rate"]),
        (&2.into(), &(1.0 / 256.0).into())
    );

    folder.edit("start_done.v", "{start, 13'b0", "{start && a != 9, 13'b0");
    folder.run("check start_done.v").exits(1).says("a = 9");
    folder.write(
        "sum.v",
        "module sum(input clk, clear, input [2:0] a, b, output reg [5:0] p);
         always @(posedge clk) p <= clear ? 0 : p + a * b; endmodule",
    );
    folder.run("check sum.v").exits(1).says("accumulator");
    folder.ok("check sum.v --multicycle");
    folder.edit("registered.v", "a * b", "p + a * b");
    folder
        .run("check registered.v")
        .exits(1)
        .says("at no latency");
}

#[test]
fn registers_are_read_in_every_format() {
    let folder = Folder::with_inputs("foreign/clocked");
    folder.yosys(
        "read_verilog reset_enable.v; synth; write_blif cells.blif; async2sync; dffunmap; write_blif m.blif; \
         aigmap; setundef -zero -init; write_aiger -zinit -symbols m.aig",
    );
    folder.abc("read m.aig; write_bench -l m.bench");
    for file in ["cells.blif", "m.blif", "m.aig", "m.bench"] {
        folder.ok(&format!("check {file}")).says("latency 2");
    }
}
