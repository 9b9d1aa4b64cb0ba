//! `--out-dir` and `--diff`: an edit of the sources that behaves as they did.

use std::fs;
use std::process::Command;

use serde_json::Value;

use super::equivalence::{QUICKLY, behaves_alike, column, has_slang, replaced, same_traces};
use crate::common::{Folder, Output};

const PARAMETERS: &str = include_str!("../inputs/edits/parameters.v");
const LINT_CLEAN: &str = include_str!("../inputs/edits/lint_clean.v");
const PROCESSES: &str = include_str!("../inputs/edits/processes.v");
const EDITED: [&str; 2] = ["out/before.v", "out/mulsmith.v"];

/// Writes `before.v`, edits it into the folder `out`, and returns the report.
#[track_caller]
fn edited(folder: &Folder, design: impl AsRef<[u8]>, options: &str) -> Value {
    folder.write("before.v", design);
    let command = format!("replace before.v --top top --out-dir out --json {QUICKLY} {options}");
    folder.ok(&command).json()
}

/// The lines of `old` that `new` lacks.
fn lost_lines<'t>(old: &'t str, new: &str) -> Vec<&'t str> {
    let is_lost = |line: &&str| !new.split_inclusive('\n').any(|own| own == *line);
    old.split_inclusive('\n').filter(is_lost).collect()
}

#[test]
fn arithmetic_is_edited_wherever_it_stands() {
    let designs = [
        (PROCESSES, 2),
        (include_str!("../inputs/edits/loops.v"), 6),
        (include_str!("../inputs/edits/functions.v"), 2),
        (include_str!("../inputs/edits/variants.v"), 3),
    ];
    let frontend = if has_slang() { "slang" } else { "yosys" };
    for (design, least) in designs {
        let folder = Folder::new();
        let report = edited(&folder, design, &format!("--frontend {frontend}"));
        let reasons = report["left_alone"].to_string();
        assert!(!reasons.contains("-o would"), "{reasons}");
        assert!(
            column(&report, "replacements", "splice").len() >= least,
            "{report}"
        );
        behaves_alike(&folder, "top", &EDITED);
        behaves_alike(
            &folder,
            "top",
            &["-DMULSMITH_BEHAVIOURAL", EDITED[0], EDITED[1]],
        );
        assert_eq!(folder.read("before.v"), design);
    }
}

#[test]
fn fields_of_structs_are_edited_or_need_slang() {
    let folder = Folder::with_inputs("edits");
    let run = folder.run(&format!(
        "replace structs.sv --out-dir out --json {QUICKLY}"
    ));
    if !has_slang() {
        run.exits(2).says("slang");
        return;
    }
    assert_eq!(column(&run.json(), "left_alone", "reason").len(), 0);
    let edited = folder.read("out/structs.sv");
    assert!(
        edited.contains("(x.re)") && edited.contains("4'(v >> 8)"),
        "{edited}"
    );
    folder.ok("check out/mulsmith.v --prove --tools never");
}

#[test]
fn every_other_byte_stays() {
    let windows = format!("\u{feff}// Grüße\n{LINT_CLEAN}").replace('\n', "\r\n");
    let folder = Folder::new();
    edited(&folder, &windows, "");
    let new = folder.read(EDITED[0]);
    assert_eq!(lost_lines(&windows, &new), ["      2'd0: p <= a * b;\r\n"]);
    assert_eq!(new.matches('\n').count(), new.matches("\r\n").count());

    edited(&folder, windows.replace("\r\n", "\r"), "");
    assert_eq!(folder.read(EDITED[0]), new.replace("\r\n", "\r"));

    let wide = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    edited(&folder, wide(&windows), "");
    assert_eq!(fs::read(folder.path(EDITED[0])).unwrap(), wide(&new));

    edited(
        &folder,
        [b"// Gr\xfc\xdfe\n", LINT_CLEAN.as_bytes()].concat(),
        "",
    );
    assert!(
        fs::read(folder.path(EDITED[0]))
            .unwrap()
            .starts_with(b"// Gr\xfc\xdfe\n")
    );
}

#[test]
fn other_parameters_get_the_original_expression() {
    let folder = Folder::new();
    edited(&folder, PARAMETERS, "");
    for width in [3, 8, 11] {
        folder.write(
            "tb.v",
            format!(
                "`timescale 1ns / 1ps
                module tb;
                  reg clk = 0; reg [{width}-1:0] a, b; wire [2*{width}-1:0] p;
                  top #({width}) dut(clk, a, b, p);
                  initial repeat (50) begin
                    a = $random; b = $random;
                    #5 clk = 1; #5 clk = 0; $display(\"%b\", p);
                  end
                endmodule\n"
            ),
        );
        same_traces(&folder, &["before.v"], &EDITED).unwrap();
        let script = format!("hierarchy -top top -chparam W {width}; proc; opt; stat");
        let cells = folder.yosys(&format!("read_verilog {}; {script}", EDITED.join(" ")));
        let statistics = cells.stdout.rsplit("Printing statistics").next().unwrap();
        assert_eq!(statistics.contains("$mul"), width != 8, "{statistics}");
    }
}

#[test]
fn a_clean_source_stays_clean() {
    let with_parameter = LINT_CLEAN
        .replace("module top(", "module top #(parameter W = 8) (")
        .replace("input [7:0]", "input [W-1:0]");
    for (design, options) in [(LINT_CLEAN, ""), (&with_parameter, "--target ice40")] {
        let folder = Folder::new();
        folder.write("top.v", design);
        folder.ok(&format!("replace top.v --out-dir out {QUICKLY} {options}"));
        let mut lint = vec!["--lint-only", "-Wall", "--top-module", "top"];
        folder
            .tool("verilator", &[&lint[..], &["top.v"]].concat())
            .exits(0);
        lint.extend(["-F", "out/files.f"]);
        lint.extend((!options.is_empty()).then_some("-DMULSMITH_BEHAVIOURAL"));
        folder.tool("verilator", &lint).exits(0);
    }
}

#[test]
fn the_diff_gives_the_same_files() {
    let folder = Folder::new();
    edited(&folder, PROCESSES, "--diff edit.patch");
    let printed = folder.ok(&format!("replace before.v --diff - {QUICKLY}"));
    assert_eq!(printed.stdout, folder.read("edit.patch"));
    folder.tool("git", &["apply", "edit.patch"]).exits(0);
    assert_eq!(folder.read("before.v"), folder.read(EDITED[0]));
    assert_eq!(folder.read("mulsmith.v"), folder.read(EDITED[1]));
}

#[test]
fn a_second_run_changes_only_what_the_user_did() {
    let folder = Folder::new();
    edited(&folder, PROCESSES, "--target ice40");
    let [source, modules] = EDITED.map(|name| folder.read(name));
    let again = format!("replace -F out/files.f --top top --target ice40 {QUICKLY} --diff -");
    assert_eq!(folder.ok(&again).stdout, "");

    edited(
        &folder,
        PROCESSES.replace("d * e", "d * 5'sd11"),
        "--target ice40",
    );
    let lost = lost_lines(&source, &folder.read(EDITED[0]));
    assert!((1..=4).contains(&lost.len()), "{lost:?}");
    assert!(
        lost.iter()
            .all(|line| line.contains("mulsmith_spread") || line.contains("d * e")),
        "{lost:?}"
    );
    let lost = lost_lines(&modules, &folder.read(EDITED[1]));
    assert_eq!(
        lost.iter()
            .filter(|line| line.starts_with("module "))
            .count(),
        2,
        "one module changes, as a formula and as cells"
    );
}

#[test]
fn the_file_of_modules_is_proved_by_itself() {
    let folder = Folder::new();
    edited(&folder, PROCESSES, "");
    let (check, modules) = (
        "check out/mulsmith.v --prove --tools never",
        folder.read(EDITED[1]),
    );
    folder
        .ok(check)
        .says("proved for all inputs")
        .says("signed");
    folder.write(EDITED[1], modules.replace('\n', " \r\n"));
    folder.ok(check);
    for (old, new) in [(" & ", " | "), ("] * x1", "] + x1")] {
        folder.write(EDITED[1], &modules);
        folder.edit(EDITED[1], old, new);
        folder.run(check).exits(1);
    }
}

#[test]
fn what_cannot_be_edited_is_left_with_the_gain_of_a_netlist() {
    let design = "`define PRODUCT(x, y) assign p = x * y;
        module top(input [5:0] a, b, c, output [11:0] p, q);
          `PRODUCT(a, b)
          assign q = c * 6'd43;
        endmodule\n";
    let folder = Folder::new();
    let report = edited(&folder, design, "");
    assert!(
        report["left_alone"][0]["reason"]
            .to_string()
            .contains("-o would"),
        "{report}"
    );
    assert_eq!(column(&report, "replacements", "expression"), ["q = 43*c"]);
    behaves_alike(&folder, "top", &EDITED);
    assert_eq!(
        column(
            &replaced(&folder, design, QUICKLY),
            "replacements",
            "splice"
        )
        .len(),
        2
    );
}

#[test]
fn nothing_is_written_over_a_source_or_outside_the_folder() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("work/out")).unwrap();
    folder.write("top.v", LINT_CLEAN);
    let run = |command: &mut Command| Output::of(command.current_dir(folder.path("work")));
    let replace =
        |output: &str| run(&mut folder.command(&format!("replace ../top.v {QUICKLY} {output}")));
    replace("--out-dir ..").exits(2);
    replace("--diff ../top.v").exits(2);
    replace("--out-dir out").exits(0);
    assert!(folder.read("work/out/top.v").contains("mulsmith_p"));

    #[cfg(unix)]
    {
        fs::remove_file(folder.path("work/out/mulsmith.v")).unwrap();
        std::os::unix::fs::symlink("../../other.v", folder.path("work/out/mulsmith.v")).unwrap();
        replace("--out-dir out").exits(2).says("is a link");
    }
    assert_eq!(folder.names(), ["top.v", "work"]);
    assert_eq!(folder.read("top.v"), LINT_CLEAN);
}

#[test]
fn a_result_of_which_only_some_bits_are_read_is_edited() {
    let design = "module top(input [4:0] a, input [2:0] b, output [2:0] y);
        assign y = a * {b, 2'd0};
      endmodule";
    let folder = Folder::new();
    assert_eq!(
        column(&edited(&folder, design, ""), "replacements", "splice").len(),
        1
    );
    behaves_alike(&folder, "top", &EDITED);
}
