//! Outputs never replace an input, and go to descriptors and pipes as a shell user expects.

use std::fs;
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Command;

use crate::common::{Folder, MULSMITH, Output, osu018};

fn shell(folder: &Folder, script: &str) -> Output {
    let mut command = Command::new("sh");
    Output::of(
        command
            .args(["-c", script, MULSMITH])
            .current_dir(folder.path(".")),
    )
}

#[test]
fn no_output_takes_the_place_of_an_input() {
    let folder = Folder::new();
    let library = fs::read_to_string(osu018()).unwrap();
    folder.write("x.lib", &library);
    for name in ["soft.v", "m_tb.v", "plot.svg", "mul4_cells.v"] {
        symlink("x.lib", folder.path(name)).unwrap();
    }
    fs::hard_link(folder.path("x.lib"), folder.path("hard.v")).unwrap();
    for command in [
        "gen 4 -o x.lib --format verilog",
        "gen 4 -o ./soft.v",
        "gen 4 -o hard.v",
        "gen 4 -o m.v --testbench",
        "gen 4 --module mul4_cells",
        "compare 4 --plot plot.svg",
    ] {
        let run = folder.run(&format!("{command} --liberty x.lib"));
        run.exits(2).says("would overwrite the input x.lib");
    }
    shell(&folder, "\"$0\" gen 4 --liberty x.lib -o - >>x.lib").exits(2);
    shell(&folder, "\"$0\" gen 4 -o /dev/fd/3 3<x.lib")
        .exits(2)
        .says("read-only");
    assert!(folder.read("x.lib") == library && !folder.path("m.v").exists());
}

#[test]
fn a_descriptor_keeps_what_was_written_before_and_after() {
    let folder = Folder::new();
    let netlist = folder.ok("gen 2 -o -").stdout;
    for script in [
        "echo keep >log; \"$0\" gen 2 -o /dev/stdout >>log; echo end >>log",
        "{ echo keep; \"$0\" gen 2 -o /dev/stdout; echo end; } >log",
        "echo keep >log; \"$0\" gen 2 -o /dev/fd/5 5>>log; echo end >>log",
        "{ echo keep; \"$0\" gen 2 -o /dev/fd/1 | cat; echo end; } >log",
    ] {
        shell(&folder, script).exits(0);
        assert_eq!(
            folder.read("log"),
            format!("keep\n{netlist}end\n"),
            "{script}"
        );
    }
}

#[test]
fn a_fifo_and_a_dangling_link_stay_what_they_are() {
    let folder = Folder::new();
    let netlist = folder.ok("gen 2 -o -").stdout;
    shell(
        &folder,
        "mkfifo pipe; cat pipe >copy & \"$0\" gen 2 -o pipe; wait",
    )
    .exits(0);
    assert!(
        fs::metadata(folder.path("pipe"))
            .unwrap()
            .file_type()
            .is_fifo()
    );
    symlink("target.v", folder.path("link.v")).unwrap();
    folder.ok("gen 2 -o link.v");
    assert!(folder.path("link.v").is_symlink());
    assert_eq!(
        [folder.read("copy"), folder.read("target.v")],
        [netlist.clone(), netlist]
    );
}

#[test]
fn a_report_and_a_file_cannot_share_a_name() {
    let folder = Folder::new();
    folder.write(
        "d.v",
        "module d(input a, output y); assign y = a; endmodule",
    );
    for command in [
        "gen 4 -o x.v --json >x.v",
        "gen 4 --plot x.svg --explain >x.svg",
        "gen 4 -o x.svg --format verilog --plot x.svg",
        "table 4 --plot x.svg >x.svg",
        "compare 4 --plot x.svg >x.svg",
        "replace d.v -o x.v >x.v",
    ] {
        shell(&folder, &format!("\"$0\" {command}"))
            .exits(2)
            .says("the other output");
    }
}
