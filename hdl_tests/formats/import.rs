//! Files that the library reads into a design, and writes again.

use mulsmith::{CheckOptions, Design};

use crate::common::{Folder, osu018};

#[test]
fn our_files_keep_their_cells_and_convert_to_other_formats() {
    let (folder, liberty) = (Folder::new(), format!("--liberty {}", osu018()));
    let mut options = CheckOptions::default();
    options.liberty = Some(osu018().into());
    for (design, from, to) in [
        ("", "v", "bench"),
        ("--stages 2", "aig", "v"),
        ("--stages 2 --handshake", "bench", "blif"),
        ("--stages 2 --enable", "sv", "aig"),
        ("--stages 2 --handshake --target lut6", "blif", "v"),
        ("--stages 2 --enable --target ice40", "v", "sv"),
        (&format!("--stages 2 --handshake {liberty}"), "v", "sv"),
    ] {
        let command = format!("gen 5 --signed --expr x=a*b-3;y=a {design} -o m.{from} --json");
        let made = folder.ok(&command).json();
        let read = Design::open(folder.path(&format!("m.{from}")), &options).unwrap();
        let stats = serde_json::to_value(read.stats()).unwrap();
        let is_gates = made["luts"].is_null() && from != "aig";
        for key in ["registers", "luts", "area"]
            .into_iter()
            .chain(is_gates.then_some("gates"))
        {
            assert_eq!(stats[key], made[key], "{key} of {design}");
        }
        let mut run = read.simulator();
        let controls = read
            .inputs()
            .filter(|port| ["en", "out_ready"].contains(&port.0));
        for (name, value) in controls
            .map(|port| (port.0, 1))
            .chain([("a", -9), ("b", 7)])
        {
            run.set(name, value).unwrap();
        }
        assert_eq!(run.tick().tick().get("x").unwrap(), (-66).into());
        read.save(folder.path(&format!("copy.{to}")), "copy")
            .unwrap();
        folder.ok(&format!("check copy.{to} --tools never {liberty}"));
    }
}

#[test]
fn a_file_that_is_no_design_is_refused_with_the_reason() {
    let folder = Folder::with_inputs("foreign/combinational");
    let open = |name| Design::open(folder.path(name), &CheckOptions::default());
    let design = open("nested_if.v").unwrap();
    design.save(folder.path("copy.blif"), "copy").unwrap();
    folder.ok("check copy.blif --tools never");

    folder.edit("one_hot_case.v", "3'b001: size = 0;", "");
    folder.ok("gen 3 -o untrue.v");
    folder.edit("untrue.v", "gates=", "gates=1");
    let clocked =
        "module m(input clk, a, b, output reg p); always @(posedge clk) p <= a & b; endmodule";
    folder.write("clocked.v", clocked);
    for (name, words) in [
        ("one_hot_case.v", "a latch"),
        ("while_loop.v", "has no gates"),
        ("untrue.v", "not what its header says"),
        ("clocked.v", "has registers"),
    ] {
        let message = open(name).unwrap_err().to_string();
        assert!(message.contains(words), "{name}: {message}");
    }
}
