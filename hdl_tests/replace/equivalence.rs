//! Simulates a design before and after, on the same random inputs.

use serde_json::Value;

use crate::common::Folder;

/// Replaces every multiplication, without the time that it takes to measure Yosys's.
pub const QUICKLY: &str = "--always --optimize area";

/// The cycles that are not compared, while pipelines fill.
const FILL: usize = 40;

/// Writes `before.v`, replaces it into `after.v`, and returns the report.
#[track_caller]
pub fn replaced(folder: &Folder, design: &str, options: &str) -> Value {
    folder.write("before.v", design);
    folder
        .ok(&format!("replace before.v -o after.v --json {options}"))
        .json()
}

/// One field of each entry of a list in a report.
pub fn column<'r>(report: &'r Value, list: &str, field: &str) -> Vec<&'r Value> {
    report[list]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| &entry[field])
        .collect()
}

/// Whether the Yosys under test has `read_slang`. `scripts/test.sh` runs these tests with one that
/// has it and with one that does not.
pub fn has_slang() -> bool {
    Folder::new()
        .yosys("help read_slang")
        .stdout
        .contains("--single-unit")
}

/// What the module `tb` in `tb.v` prints with these files.
#[track_caller]
pub fn trace(folder: &Folder, files: &[&str]) -> String {
    let arguments = [&["-g2012", "-s", "tb", "-o", "tb.vvp", "tb.v"], files].concat();
    folder.tool("iverilog", &arguments).exits(0);
    folder.tool("vvp", &["-n", "tb.vvp"]).exits(0).stdout
}

/// The first line of the trace that differs. Each 0, 1 and `z` must stay, and an `x` may become anything.
#[track_caller]
pub fn same_traces(folder: &Folder, before: &[&str], after: &[&str]) -> Result<(), String> {
    let (old, new) = (trace(folder, before), trace(folder, after));
    assert!(old.len() == new.len() && old.contains('1'), "{old}\n{new}");
    let differs = |(_, (old, new)): &(usize, (&str, &str))| {
        old.chars()
            .zip(new.chars())
            .any(|(old, new)| old != new && old != 'x')
    };
    match old.lines().zip(new.lines()).enumerate().find(differs) {
        Some((line, (old, new))) => Err(format!("line {line} was\n{old} and is\n{new}")),
        None => Ok(()),
    }
}

/// Asserts that module `top` gives the same defined outputs in `before.v` and in the `after` files.
/// Half of all input values are corners. An input `clk` is the clock.
#[track_caller]
pub fn behaves_alike(folder: &Folder, top: &str, after: &[&str]) {
    folder.write(
        "ports.ys",
        "read_verilog -sv before.v\nproc\nwrite_json ports.json\n",
    );
    folder.tool("yosys", &["-s", "ports.ys"]).exits(0);
    let json: Value = serde_json::from_str(&folder.read("ports.json")).unwrap();
    let (mut declarations, mut pins, mut drive, mut outputs) =
        (String::new(), vec![], String::new(), vec![]);
    for (name, port) in json["modules"][top]["ports"].as_object().unwrap() {
        let width = port["bits"].as_array().unwrap().len();
        pins.push(format!(".{name}({name})"));
        if port["direction"] == "output" {
            declarations += &format!("wire [{}:0] {name};\n", width - 1);
            outputs.push(name.as_str());
        } else if name != "clk" {
            declarations += &format!("reg [{}:0] {name};\n", width - 1);
            drive += &format!("{name} = pick({width});\n");
        }
    }
    let (pins, outputs) = (pins.join(", "), outputs.join(", "));
    folder.write(
        "tb.v",
        format!(
            "module tb;
           reg clk = 0;
           integer seed = 1, cycle;
           {declarations}
           function [63:0] pick(input integer width);
             case ($random(seed) & 7)
               0: pick = 0;
               1: pick = -1;
               2: pick = 64'd1 << width - 1;
               3: pick = (64'd1 << width - 1) - 1;
               default: pick = {{$random(seed), $random(seed)}};
             endcase
           endfunction
           {top} dut({pins});
           initial for (cycle = 0; cycle < 300; cycle = cycle + 1) begin
             {drive}
             #1 if (cycle >= {FILL}) $display(\"= %h\", {{{outputs}}});
             clk = 1;
             #1 clk = 0;
           end
         endmodule\n"
        ),
    );
    let (old, new) = (trace(folder, &["before.v"]), trace(folder, after));
    assert!(
        old.lines().count() > 200 && !old.contains(['x', 'X', 'z', 'Z']),
        "{old}"
    );
    let difference = old.lines().zip(new.lines()).find(|(old, new)| old != new);
    assert!(
        old == new,
        "{difference:?} for\n{}",
        folder.read("before.v")
    );
}
