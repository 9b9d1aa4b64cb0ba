//! The command line: its files, its messages and its exit codes.

mod compare;
#[cfg(unix)]
mod outputs;
#[cfg(target_os = "linux")]
mod signals;

use std::fs;
use std::process::{Command, Stdio};

use crate::common::{Folder, MULSMITH, Output, osu018};

#[test]
fn bad_input_gets_a_reason_and_exit_code_2_and_spares_files() {
    let folder = Folder::new();
    folder.write("old.v", "precious");
    let refusals = [
        ("gen 0 -o old.v", "0 bits wide"),
        ("gen 8x", "not a width"),
        ("gen -3", "not a width"),
        ("gen 99999999999999999999", "not a width"),
        ("gen 8 --method magic", "possible values"),
        ("gen 8 --module wire -o old.v", "keyword"),
        ("gen 8 --module a-b", "not an identifier"),
        ("gen 8 -o missing/m.v", "cannot write missing/m.v"),
        ("gen 8 -o .", "cannot write ."),
        ("gen 60000 --method karatsuba -o old.v", "limit"),
        ("gen 8 --json -o -", "standard output"),
        ("gen 8 --testbench --format blif", "Verilog"),
        ("gen 8 --target ice40 -o m.blif", "cannot hold instances"),
        ("gen 8 --target lut6 -o m.aig", "cannot hold look-up tables"),
        ("gen 8 --op popcount --signed", "no sign"),
        ("check missing.v", "cannot read missing.v"),
        ("check old.v --vectors 0", "at least one"),
        ("table 5..2", "rising range"),
        ("table 0", "from 1 to"),
        ("table 1..60000", "limit"),
        ("table 4 --plot old.v", "must end in .svg"),
        ("compare 2000", "limit"),
    ];
    for (arguments, words) in refusals {
        folder.run(arguments).exits(2).says(words);
    }
    assert_eq!(folder.read("old.v"), "precious");
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 1);
}

#[test]
fn a_testbench_that_cannot_be_written_spares_the_old_netlist() {
    let folder = Folder::new();
    folder.write("m.v", "precious");
    fs::create_dir(folder.path("m_tb.v")).unwrap();
    folder
        .run("gen 4 -o m.v --testbench")
        .exits(2)
        .says("m_tb.v");
    assert_eq!(folder.read("m.v"), "precious");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    folder.ok("gen 3 -o m.v");
    for arguments in [
        "gen 64 -o -",
        "gen 64 -o - --format aiger",
        "table 1..8",
        "completions bash",
        "check m.v",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Output::of(
            folder
                .command(arguments)
                .stdout(writer)
                .stderr(Stdio::piped()),
        );
        output.exits(0).never_says("error").never_says("panicked");
    }
}

#[test]
fn paths_with_spaces_work() {
    let folder = Folder::new();
    let place = folder.path("my \"new\" designs; v2");
    fs::create_dir(&place).unwrap();
    let (file, library) = (place.join("a b.v"), place.join("my cells.lib"));
    fs::copy(osu018(), &library).unwrap();
    Output::of(
        folder
            .command("gen 4 -o")
            .arg(&file)
            .arg("--liberty")
            .arg(&library),
    )
    .exits(0);
    let mut check = folder.command("check --keep");
    Output::of(
        check
            .arg(place.join("the logs"))
            .arg(&file)
            .arg("--liberty")
            .arg(&library),
    )
    .exits(0);
    Output::of(folder.command("check").arg(&file))
        .exits(2)
        .says("--liberty");
    assert!(!fs::read_to_string(&file).unwrap().contains("designs"));
}

#[test]
fn the_command_in_the_header_makes_the_same_bytes() {
    let folder = Folder::new();
    fs::copy(osu018(), folder.path("it's.lib")).unwrap();
    let designs = [
        "9x5 --op mac --signed=b --addend-bits 3 --out-bits 11 --method booth --stages 2 --module other",
        "12 --signed --max-depth 40 --format blif",
        "6 --op square --target ice40 --optimize delay",
        "5 --liberty it's.lib --dont-use AOI* --dont-use FAX1 --max-delay 4.5",
    ];
    for design in designs {
        let file = folder.ok(&format!("gen {design} -o -")).stdout;
        let (_, command) = file
            .lines()
            .find_map(|line| line.split_once("command: mulsmith"))
            .unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("\"$0\"{command} -o -"), MULSMITH])
            .current_dir(folder.path("."));
        assert!(Output::of(&mut shell).exits(0).stdout == file, "{command}");
    }
}

#[test]
fn gen_keeps_data_and_remarks_apart() {
    let folder = Folder::new();
    let plain = folder.ok("gen 32");
    assert_eq!(plain.stdout, "");
    plain.says("mul32.v: ").says("--target and --liberty");
    folder
        .ok("gen 4 --target lut6")
        .says("LUTs")
        .never_says("--liberty");
    folder.ok("gen 2 --method karatsuba").says("note: ");
    assert!(folder.ok("gen 64 --explain").stdout.lines().count() > 2);
    let summary = folder
        .ok("gen 8 --stages 2 --explain --testbench --json")
        .json();
    assert_eq!(summary["latency"], 2);
    assert!(summary["registers"].as_u64() > Some(0) && summary["plan"].is_string());
    assert!(folder.path(summary["testbench"].as_str().unwrap()).exists());
    folder.ok("gen 3 --format blif -o misnamed.v");
    assert!(folder.read("misnamed.v").contains(".names"));
    folder.ok("check misnamed.v");
    folder.ok("completions zsh").says("--max-depth");
}

#[test]
fn the_table_agrees_with_itself_in_every_format() {
    let folder = Folder::new();
    let rows = folder.ok("table 1..3,32 --format json --plot p.svg").json();
    assert_eq!(rows.as_array().unwrap().len(), 4);
    assert_eq!(
        (&rows[3]["paper_bound"], &rows[3]["standard"]),
        (&4659.into(), &5423.into())
    );
    assert_eq!(rows[3]["auto"], folder.ok("gen 32 --json").json()["gates"]);
    assert_eq!(folder.read("p.svg").matches("<polyline").count(), 5);
    let csv = folder.ok("table 32 --format csv").stdout;
    let (headings, values) = csv.trim().split_once('\n').unwrap();
    for (heading, value) in headings.split(',').zip(values.split(',')) {
        assert_eq!(rows[3][heading].to_string(), value);
    }
    folder.ok("table 32").says(" 4,659 ");
    folder.ok("table 32 --format markdown").says("| 4,659 |");
}
