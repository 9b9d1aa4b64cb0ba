//! The FPGA targets, judged by Yosys's models of the primitives and by nextpnr.

use crate::common::Folder;

const TARGETS: [&str; 5] = ["ice40", "ecp5", "xc7", "gowin", "lut6"];

#[test]
fn every_target_passes_its_checks_and_its_proof() {
    let designs = [
        "24",
        "7x12 --signed --op mac --optimize delay --stages 2",
        "11 --op square --out-bits 17",
        "20 --op popcount --stages 1",
        "9x8 --signed=b --method booth",
        "1x3",
    ];
    let folder = Folder::new();
    for target in TARGETS {
        for design in designs {
            folder.ok(&format!("gen {design} --target {target} -o m.v"));
            let checked = folder.ok("check m.v --prove --vectors 40");
            checked.says("icarus     ok").says("proved for all inputs");
        }
    }
    folder.ok("gen 12 --target lut6 --stages 2 -o m.blif");
    folder.ok("check m.blif --prove").says("proved for all");
}

#[test]
fn multiplier_blocks_pass_their_checks_and_their_proof() {
    let designs = [
        "12 --signed --op mac --dsp 1 --stages 1 --enable",
        "26x19 --dsp 2 --stages 2 --handshake",
    ];
    let folder = Folder::new();
    for target in ["ice40", "ecp5", "xc7"] {
        for design in designs {
            folder.ok(&format!("gen {design} --target {target} -o m.v"));
            let checked = folder.ok("check m.v --prove --vectors 40");
            checked.says("yosys      ok").says("icarus     ok");
        }
    }
}

/// Gowin's model and Yosys's differ in the `ALU`'s mode 9, and agree in mode 2.
#[test]
fn gowin_uses_only_the_mode_on_which_all_models_agree() {
    let folder = Folder::new();
    for design in ["12", "9x7 --signed --op mac --optimize delay"] {
        folder.ok(&format!(
            "gen {design} --target gowin --module m -o m.v --testbench"
        ));
        let text = folder.read("m.v");
        assert!(text.contains("ALU_MODE(2)"));
        assert_eq!(
            text.matches("ALU_MODE(").count(),
            text.matches("ALU_MODE(2)").count()
        );
        folder.yosys("read_verilog +/gowin/cells_sim.v m.v; hierarchy -top m; proc; flatten; write_verilog flat.v");
        folder
            .tool("iverilog", &["-o", "sim", "flat.v", "m_tb.v"])
            .exits(0);
        folder.tool("vvp", &["sim"]).says("PASS");
    }
}

/// The rows of a square have sums of neighbouring bits, which both a LUT and a chain can make.
#[test]
fn no_lut_is_left_unread_where_a_chain_makes_its_signal() {
    let folder = Folder::new();
    folder.ok("gen 32 --op square --target gowin -o m.v");
    folder.ok("check m.v --prove --tools never --vectors 64");
}

#[test]
fn blocks_leave_shared_pins_open_and_stall_by_their_holds() {
    let folder = Folder::new();
    let written = |design: &str| {
        folder.ok(&format!("gen 12 --dsp 1 {design} -o m.v"));
        folder.read("m.v")
    };
    let plain = written("--target ecp5");
    assert!(plain.contains("MULT18X18D"));
    assert!(
        [".CLK0(", ".CE0(", ".RST0("]
            .iter()
            .all(|pin| !plain.contains(pin))
    );
    let stalling = written("--target ice40 --stages 1 --enable");
    assert!(
        stalling.contains(".CE(1'b1)") && stalling.contains(".OHOLDTOP(n"),
        "{stalling}"
    );
}

/// Yosys 0.23 aborts if a pin has all bits of a signed port as a concatenation.
#[test]
fn a_signed_port_that_fills_a_pin_goes_by_its_name() {
    let folder = Folder::new();
    folder.ok("gen 18 --signed --target xc7 --dsp 1 -o m.sv");
    folder.yosys("read_verilog -sv m.sv");
    folder.ok("check m.sv --prove --vectors 40");
    folder.edit("m.sv", ".B(b)", ".B(a)");
    folder.run("check m.sv --prove --tools never").exits(1);
    folder.ok("gen 19x18 --signed --target xc7 --dsp 1 -o m.sv");
    folder.edit("m.sv", ".B(b)", ".B(a)");
    let wide = folder.run("check m.sv --prove");
    wide.exits(2).says("of that width");
}

#[test]
fn a_changed_table_fails() {
    let folder = Folder::new();
    let tables = [
        ("ice40", "16'h8888", "16'h8880"),
        ("ecp5", "16'h7888", "16'h7880"),
        ("ecp5", "\"YES\"", "\"NO\""),
        ("xc7", ".I5(1'b1)", ".I5(1'b0)"),
    ];
    for (target, old, new) in tables {
        folder.ok(&format!("gen 6 --target {target} -o m.v"));
        let text = folder.read("m.v");
        assert!(text.contains(old), "{target} has no {old}");
        folder.write("m.v", text.replace(old, new));
        folder.run("check m.v --prove").exits(1);
    }
}

/// Our simulator has our models of the primitives, and Icarus has Yosys's. With settings that
/// `gen` never writes, both must still come to the same wrong product.
#[test]
fn our_models_agree_with_yosys_on_random_tables() {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(1));
    for target in ["ice40", "ecp5", "xc7"] {
        folder.ok(&format!("gen 5 --target {target} -o m.v"));
        let text = folder.read("m.v");
        for _ in 0..5 {
            let scramble = |line: &str| {
                let mut line = line.to_owned();
                let digits = |(size, count)| {
                    line.match_indices(size)
                        .flat_map(move |(at, _)| at + 4..at + 4 + count)
                };
                let sizes = [("16'h", 4), ("32'h", 8), ("64'h", 16)];
                let places: Vec<_> = sizes.into_iter().flat_map(digits).collect();
                // The first cell of an ECP5 chain must go on ignoring its carry.
                if line.contains("1'bx") || rng.bool() {
                    return line;
                }
                for place in places {
                    line.replace_range(place..=place, &format!("{:X}", rng.u8(..16)));
                }
                line.replacen("\"NO\"", "\"YES\"", rng.usize(..3))
            };
            let lines: Vec<_> = text.lines().map(scramble).collect();
            folder.write("x.v", lines.join("\n") + "\n");
            let report = folder.run("check x.v").text();
            let finding = |check: &str| {
                let mut lines = report.lines().map(str::trim);
                lines.find_map(|line| line.strip_prefix(check).map(str::trim))
            };
            let ours = finding("simulation").filter(|ours| ours.contains("mismatch"));
            assert!(ours.is_some() && finding("icarus") == ours, "{report}");
        }
    }
}

/// The logic cells and the Fmax of `core.v`, a 16-bit multiplier, between registers on an HX8K.
fn route(folder: &Folder) -> (u64, f64) {
    let wrapper = "
        module top(input clk, input [15:0] x, y, output reg [31:0] z);
          reg [15:0] a, b;
          wire [31:0] p;
          core core(.a(a), .b(b), .p(p));
          always @(posedge clk) {a, b, z} <= {x, y, p};
        endmodule\n";
    folder.write("top.v", wrapper);
    // A current Yosys leaves `$scopeinfo` cells, which an older nextpnr tries to place.
    folder.yosys(
        "read_verilog core.v top.v; synth_ice40 -top top; delete t:$scopeinfo; write_json top.json",
    );
    let arguments = "--hx8k --package ct256 --seed 1 --json top.json --report report.json";
    let arguments: Vec<_> = arguments.split(' ').collect();
    folder.tool("nextpnr-ice40", &arguments).exits(0);
    let report: serde_json::Value = serde_json::from_str(&folder.read("report.json")).unwrap();
    let clock = report["fmax"].as_object().unwrap().values().next().unwrap();
    let cells = &report["utilization"]["ICESTORM_LC"]["used"];
    (cells.as_u64().unwrap(), clock["achieved"].as_f64().unwrap())
}

#[test]
fn ice40_designs_route_with_one_logic_cell_for_each_lut_and_beat_yosys() {
    let folder = Folder::new();
    let ours = |options: &str| {
        let command = format!("gen 16 --target ice40 {options} --module core -o core.v --json");
        let luts = folder.ok(&command).json()["luts"].as_u64().unwrap();
        let (cells, fmax) = route(&folder);
        // The operands' registers take 32 cells, and constants and carry inputs a few.
        assert!(cells <= luts + 32 + 8, "{cells} cells for {luts} LUTs");
        (cells, fmax)
    };
    let (small, fast) = (ours(""), ours("--optimize delay"));
    folder.write(
        "core.v",
        "module core(input [15:0] a, b, output [31:0] p); assign p = a * b; endmodule\n",
    );
    let plain = route(&folder);
    assert!(small.0 < fast.0 && fast.0 < plain.0, "{fast:?} {plain:?}");
    assert!(fast.1 >= plain.1, "{fast:?} {plain:?}");
}

#[test]
fn logic_cells_are_those_that_nextpnr_packs() {
    let folder = Folder::new();
    for design in [
        "64 --op popcount",
        "9 --signed --stages 2",
        "8 --signed --expr 45*a-19*b+7*c",
    ] {
        let ours = folder
            .ok(&format!(
                "gen {design} --target ice40 --module core -o core.v --json"
            ))
            .json();
        folder.yosys(
            "read_verilog core.v; synth_ice40 -top core; delete t:$scopeinfo; write_json core.json",
        );
        let arguments = [
            "--hx8k",
            "--package",
            "ct256",
            "--pack-only",
            "--json",
            "core.json",
            "--report",
            "report.json",
        ];
        folder.tool("nextpnr-ice40", &arguments).exits(0);
        let report: serde_json::Value = serde_json::from_str(&folder.read("report.json")).unwrap();
        let packed = report["utilization"]["ICESTORM_LC"]["used"]
            .as_u64()
            .unwrap();
        // nextpnr drops the cell of a constant that nothing reads.
        let ours = ours["logic_cells"].as_u64().unwrap();
        assert!(
            (packed..=packed + 1).contains(&ours),
            "{design}: {ours} against {packed}"
        );
    }
}
