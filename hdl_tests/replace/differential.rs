//! Random whole designs, which Icarus runs before and after in four states.
//!
//! `MULSMITH_DESIGNS=0..2000` tries more than CI does.

use super::equivalence::{QUICKLY, column, has_slang, same_traces};
use super::generator::{self, INPUTS, VENDOR_MODELS};
use crate::common::Folder;

/// Designs with what few others have, such as a `z` that is stored in a part of a memory's word.
const HARD_SEEDS: &str = "200..201,1929..1930";

/// The clock, the reset and the other inputs change at different times, so that the source has no race.
fn testbench(output_bits: usize) -> String {
    let inputs = INPUTS.iter().enumerate();
    let declarations: String = inputs
        .map(|(index, width)| format!("reg [{}:0] i{index};\n", width - 1))
        .collect();
    format!(
        "module tb;
           reg clk, rst, drive;
           {declarations}
           wire [3:0] bus = drive ? i0[5:2] : 4'bz;
           wire [{}:0] y;
           integer seed = 1, cycle;
           top dut(clk, rst, i0, i1, i2, i3, bus, y);
           task show; #1 $display(\"%b %b\", bus, y); endtask
           initial begin
             #1 {{i0, i1, i2, i3, drive}} = $random(seed);
             #1 rst = 0;
             for (cycle = 0; cycle < 120; cycle = cycle + 1) begin
               #1 clk = 0;
               show;
               {{i0, i1, i2, i3}} = $random(seed) >> 4;
               drive = i2 == 0;
               show;
               rst = cycle > 5 && ($random(seed) & 112) == 0;
               show;
               clk = 1;
               show;
             end
           end
         endmodule\n",
        output_bits - 1
    )
}

#[test]
fn random_designs_behave_as_their_sources() {
    try_designs("-o after.v", &["after.v"], 2);
}

#[test]
fn edits_of_random_designs_behave_as_their_sources() {
    try_designs("--out-dir out", &["out/before.v", "out/mulsmith.v"], 1);
}

/// With the option `output`, `replace` writes these `files`, and has at `least` so many replacements for each design.
fn try_designs(output: &str, files: &[&str], least: usize) {
    let ranges = std::env::var("MULSMITH_DESIGNS").unwrap_or(format!("0..12,{HARD_SEEDS}"));
    let range = |text: &str| {
        let (first, end) = text.split_once("..").unwrap();
        first.parse::<u64>().unwrap()..end.parse().unwrap()
    };
    let seeds = ranges.split(',').flat_map(range);
    let (has_slang, mut replaced, mut unproved, mut failures) = (has_slang(), 0, 0, Vec::new());
    for seed in seeds.clone() {
        let options = match seed % 4 {
            1 if files.len() == 1 => "--flatten",
            2 if has_slang => "--frontend slang",
            _ => "",
        };
        // slang takes no module that it is not given.
        let mut design = generator::design(seed, !options.contains("slang"));
        if files.len() > 1 {
            // An edit cannot guard a real parameter, and would leave everything alone.
            design.text = design
                .text
                .replace("real F = 1.5", "F = 2")
                .replace(".F(2.25)", ".F(3)");
        }
        let folder = Folder::new();
        folder.write("before.v", &design.text);
        folder.write("tb.v", testbench(design.output_bits) + VENDOR_MODELS);
        // A named method spares the search, which is not under test.
        let run = folder.run(&format!(
            "replace before.v {output} --top top --json {QUICKLY} --method dadda {options}"
        ));
        let verdict = match run.code {
            Some(0) => same_traces(&folder, &["before.v"], files),
            // Yosys 0.23 cannot make registers of an array with negative bounds.
            Some(2) if run.stderr.contains("Failed to resolve identifier") => continue,
            _ => Err(run.text()),
        };
        if let Err(fault) = verdict {
            let kept = folder.keep();
            eprintln!("seed {seed} {options}, in {}: {fault}", kept.display());
            failures.push(seed);
            continue;
        }
        let report = run.json();
        replaced += column(&report, "replacements", "splice").len();
        let reasons = column(&report, "left_alone", "reason");
        unproved += reasons
            .iter()
            .filter(|reason| reason.to_string().contains("not proved"))
            .inspect(|reason| println!("seed {seed}: {reason}"))
            .count();
    }
    println!("{replaced} replacements, and {unproved} left alone as not proved");
    assert!(failures.is_empty(), "seeds {failures:?} differ");
    // An edit must also read back in the very same form. On these designs up to 4 in 100 do not, and are left alone.
    let most_unproved = replaced / if files.len() > 1 { 20 } else { 50 };
    assert!(replaced >= least * seeds.count() && unproved <= most_unproved);
}
