//! No false proof: whatever we prove of damaged files, Icarus, Yosys and ABC read and find right.
//!
//! Yosys and ABC write what they read as Verilog. Icarus then runs those copies, and each Verilog
//! file itself, beside a model of the function. `FUZZ_ROUNDS` sets a longer run of new mutants.

use std::collections::HashSet;
use std::fmt::Write;

use mulsmith::{CheckOptions, ProofOutcome, UseTools};

use super::mutate::mutate;
use crate::common::{Folder, osu018};

const FUNCTION: &str = "3x2 --signed=a";
const QUICK_MUTANTS: u64 = 250;
const MUTANTS_A_BATCH: u64 = 1000;

/// A design to damage.
struct Original {
    options: String,
    extension: &'static str,
    /// A statement that drives the unused net `n900`.
    spare: &'static str,
    /// The Yosys commands that write the models of its cells to `cells.v`.
    models: String,
}

/// A file that we proved.
struct Proved {
    stem: String,
    module: String,
}

/// One tool's reading of a mutant, as Verilog.
struct Reading {
    file: String,
    module: String,
    has_bit_ports: bool,
}

impl Original {
    fn new(options: &str, extension: &'static str) -> Self {
        let spare = match extension {
            "blif" => ".names a[0] b[0] n900\n1- 1\n-0 1\n",
            "bench" => "n900 = AND(a[0], b[0])\n",
            _ => "  assign n900 = a[0] ? ~b[0] : (a[1] ^~ b[1]);\n",
        };
        let (options, models) = (options.to_owned(), String::new());
        Self {
            options,
            extension,
            spare,
            models,
        }
    }

    fn has(&self, option: &str) -> bool {
        self.options.contains(option)
    }

    fn is_verilog(&self) -> bool {
        self.extension.ends_with('v')
    }

    fn text(&self, folder: &Folder) -> Vec<u8> {
        let Self {
            options,
            extension,
            spare,
            ..
        } = self;
        folder.ok(&format!(
            "gen {FUNCTION} {options} --module MODULE -o m.{extension}"
        ));
        let name = format!("m.{extension}");
        match *extension {
            "aig" => {}
            "blif" => folder.edit(&name, ".end\n", &format!("{spare}.end\n")),
            "bench" => folder.edit(&name, "#: hints", &format!("{spare}#: hints")),
            _ => {
                folder.edit(&name, "  wire ", "  wire n900, ");
                folder.edit(&name, "endmodule", &format!("{spare}endmodule"));
            }
        }
        std::fs::read(folder.path(&name)).unwrap()
    }

    fn fuzz(&self) {
        let rounds =
            std::env::var("FUZZ_ROUNDS").map_or(QUICK_MUTANTS, |text| text.parse().unwrap());
        let mut rng = fastrand::Rng::with_seed(rounds);
        let (text, mut total) = (self.text(&Folder::new()), 0);
        for start in (0..rounds).step_by(MUTANTS_A_BATCH as usize) {
            let (folder, mut modules) = (Folder::new(), HashSet::new());
            let mut proved = Vec::new();
            for index in start..rounds.min(start + MUTANTS_A_BATCH) {
                let stem = format!("dut{index}x");
                let named = with_module(&text, &stem);
                let mutant = if index == 0 {
                    named
                } else {
                    mutate(&named, &mut rng)
                };
                let found = self.prove(&folder, stem, &mutant);
                assert!(index > 0 || found.is_some(), "the original is not proved");
                proved.extend(found.filter(|found| modules.insert(found.module.clone())));
            }
            total += proved.len() as u64;
            if let Err(log) = self.confirm(&folder, &proved) {
                let fails =
                    |one: &&Proved| self.confirm(&folder, std::slice::from_ref(one)).is_err();
                let stem = &proved.iter().find(fails).expect(&log).stem;
                let mutant = std::fs::read(folder.path(&format!("{stem}.{}", self.extension)));
                let mutant = mutant
                    .unwrap()
                    .escape_ascii()
                    .to_string()
                    .replace("\\n", "\n");
                panic!("a false proof of\n{mutant}\n{log}");
            }
        }
        println!(
            "{} .{}: {total} of {rounds} proved and confirmed",
            self.options, self.extension
        );
        assert!(1 < total && total < rounds);
    }

    fn prove(&self, folder: &Folder, stem: String, text: &[u8]) -> Option<Proved> {
        let file = format!("{stem}.{}", self.extension);
        folder.write(&file, text);
        let mut options = CheckOptions::default();
        (options.prove, options.tools) = (true, UseTools::Never);
        // The proof is under test, so the simulation must not find the fault for it.
        options.vectors = Some(1);
        options.liberty = self.has("--liberty").then(|| osu018().into());
        let report = mulsmith::check(folder.path(&file), &options).ok()?;
        let module = Some(report.module()).filter(|name| !name.is_empty());
        let module = module.unwrap_or(&stem).to_owned();
        (report.proof() == Some(ProofOutcome::Proved)).then_some(Proved { stem, module })
    }

    /// The error is the log of the tool that refuses one of the files, or finds it wrong.
    fn confirm(&self, folder: &Folder, proved: &[Proved]) -> Result<(), String> {
        let itself = |one: &Proved| Reading {
            file: format!("{}.{}", one.stem, self.extension),
            module: one.module.clone(),
            has_bit_ports: false,
        };
        if self.extension != "bench" {
            self.simulate(folder, &self.by_yosys(folder, proved)?)?;
        }
        if self.is_verilog() {
            self.simulate(folder, &proved.iter().map(itself).collect::<Vec<_>>())?;
        }
        // ABC reads no ANSI header, and has no models of cells.
        if self.extension != "sv" && self.models.is_empty() {
            self.simulate(folder, &self.by_abc(folder, proved)?)?;
        }
        Ok(())
    }

    fn by_yosys(&self, folder: &Folder, proved: &[Proved]) -> Result<Vec<Reading>, String> {
        let mut script = format!("{}\n", self.models);
        let mut reading = |Proved { stem, module }: &Proved| {
            let read = match self.extension {
                "blif" => "read_blif -wideports".to_owned(),
                "aig" => format!("read_aiger -clk_name clock -module_name {module}"),
                "sv" => "read_verilog -sv".to_owned(),
                _ => "read_verilog".to_owned(),
            };
            let check = if self.models.is_empty() {
                "check -assert"
            } else {
                ""
            };
            let (extension, file) = (self.extension, format!("{stem}_yosys.v"));
            let write = format!("write_verilog -noattr {file}");
            writeln!(
                script,
                "design -reset\n{read} {stem}.{extension}\nproc -noopt\n{check}\nlut2mux\n{write}"
            )
            .unwrap();
            Reading {
                file,
                module: module.clone(),
                has_bit_ports: extension == "aig",
            }
        };
        let readings = proved.iter().map(&mut reading).collect();
        folder.write("read.ys", script);
        let run = folder.tool("yosys", &["-q", "-s", "read.ys"]);
        (run.code == Some(0)).then_some(readings).ok_or(run.text())
    }

    fn by_abc(&self, folder: &Folder, proved: &[Proved]) -> Result<Vec<Reading>, String> {
        let mut script = String::new();
        let mut reading = |Proved { stem, module }: &Proved| {
            let (extension, file) = (self.extension, format!("{stem}_abc.v"));
            writeln!(
                script,
                "read {stem}.{extension}; strash; write_verilog {file}"
            )
            .unwrap();
            Reading {
                file,
                module: module.clone(),
                has_bit_ports: true,
            }
        };
        let readings = proved.iter().map(&mut reading).collect();
        folder.write("read.abc", script + "echo finished\n");
        let log = folder.tool("abc", &["-s", "-f", "read.abc"]).text();
        log.contains("finished").then_some(readings).ok_or(log)
    }

    fn simulate(&self, folder: &Folder, readings: &[Reading]) -> Result<(), String> {
        let instances = readings.iter().enumerate();
        let instances: String = instances
            .map(|(index, one)| self.instance(index, one))
            .collect();
        let moves = match (self.has("--enable"), self.has("--handshake")) {
            (true, _) => "en",
            (_, true) => "rst | out_ready | !valid[1]",
            _ => "1",
        };
        let result = if self.has("--stages 2") {
            "second"
        } else {
            "product"
        };
        folder.write(
            "tb.v",
            format!(
                "module tb;
  reg [2:0] a; reg [1:0] b, valid; reg [4:0] first, second;
  reg clk = 0, en = 1, rst = 1, in_valid, out_ready, is_due = 0;
  wire moves = {moves};
  wire [4:0] product = $signed(a) * $signed({{1'b0, b}}), p = {result};
  always @(posedge clk) if (moves) {{first, second, valid}} <= {{product, first, rst ? 2'b0 : {{valid[0], in_valid}}}};
{instances}  integer cycle;
  initial begin
    for (cycle = 0; cycle < 300; cycle = cycle + 1) begin
      {{a, b, in_valid, out_ready}} = $random;
      if (cycle > 2) {{is_due, en, rst}} = {{1'b1, $random % 3 != 0, $random % 16 == 0}};
      #1 clk = 1;
      #1 clk = 0;
      #1;
    end
    $display(\"finished\");
  end
endmodule\n"
            ),
        );
        let mut arguments = vec![
            "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
            "-s",
            "tb",
            "-o",
            "sim",
            "tb.v",
        ];
        arguments.extend(readings.iter().map(|reading| reading.file.as_str()));
        arguments.extend((!self.models.is_empty()).then_some("cells.v"));
        let compiled = folder.tool("iverilog", &arguments);
        if compiled.code != Some(0) {
            return Err(compiled.text());
        }
        let log = folder.tool("vvp", &["sim"]).text();
        (log == "finished\n").then_some(()).ok_or(log)
    }

    /// An instance of `reading`, and the check of its outputs.
    fn instance(&self, index: usize, reading: &Reading) -> String {
        let mut pins = Vec::new();
        for (name, net, width) in [
            ("a", "a".into(), 3),
            ("b", "b".into(), 2),
            ("p", format!("p{index}"), 5),
        ] {
            match reading.has_bit_ports {
                true => {
                    pins.extend((0..width).map(|bit| format!(".\\{name}[{bit}] ({net}[{bit}])")))
                }
                false => pins.push(format!(".{name}({net})")),
            }
        }
        let clock = if reading.has_bit_ports {
            "clock"
        } else {
            "clk"
        };
        pins.extend(self.has("--stages").then(|| format!(".{clock}(clk)")));
        pins.extend(self.has("--enable").then(|| ".en(en)".to_owned()));
        let mut is_wrong = format!("p{index} !== p");
        if self.has("--handshake") {
            pins.push(".rst(rst), .in_valid(in_valid), .out_ready(out_ready)".to_owned());
            pins.push(format!(".in_ready(s{index}[1]), .out_valid(s{index}[0])"));
            is_wrong += &format!(" || s{index} !== {{moves, valid[1]}}");
        }
        let (Reading { file, module, .. }, pins) = (reading, pins.join(", "));
        format!(
            "  wire [4:0] p{index}; wire [1:0] s{index};
  \\{module} u{index} ({pins});
  always @(negedge clk) if (is_due && ({is_wrong})) $fatal(1, \"{file} is wrong\");\n"
        )
    }
}

/// Each mutant has a module of its own, so that one run of Icarus can take them all.
fn with_module(text: &[u8], module: &str) -> Vec<u8> {
    let words = text.chunk_by(|x, y| x.is_ascii_uppercase() == y.is_ascii_uppercase());
    let words = words.flat_map(|word| {
        if word == b"MODULE" {
            module.as_bytes()
        } else {
            word
        }
    });
    words.copied().collect()
}

#[test]
fn proved_mutants_of_verilog_are_right() {
    Original::new("", "v").fuzz();
    Original::new("--stages 2 --handshake", "v").fuzz();
    Original::new("--target lut6", "v").fuzz();
    Original::new("--stages 2 --enable", "sv").fuzz();
}

#[test]
fn proved_mutants_of_instances_are_right() {
    let ice40 = Original {
        spare: "  SB_LUT4 #(.LUT_INIT(16'h8888)) u900 (.I0(a[0]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .O(n900));\n",
        models: "write_file cells.v +/ice40/cells_sim.v".to_owned(),
        ..Original::new("--target ice40 --stages 2 --handshake", "v")
    };
    ice40.fuzz();
    let cells = Original {
        spare: "  NAND2X1 u900 (.A(a[0]), .B(b[0]), .Y(n900));\n",
        models: format!(
            "read_liberty -ignore_miss_func {}; write_verilog cells.v",
            osu018()
        ),
        ..Original::new(&format!("--liberty {} --stages 2", osu018()), "v")
    };
    cells.fuzz();
}

#[test]
fn proved_mutants_of_blif_bench_and_aiger_are_right() {
    Original::new("--stages 2 --handshake", "blif").fuzz();
    Original::new("--target lut6", "blif").fuzz();
    Original::new("--stages 2 --enable", "bench").fuzz();
    Original::new("--stages 2", "aig").fuzz();
}

#[test]
fn the_tools_would_find_a_wrong_file() {
    for extension in ["v", "blif", "bench", "aig"] {
        let (folder, original) = (Folder::new(), Original::new("", extension));
        folder.ok(&format!(
            "gen 3x2 --signed=b --module dut -o dut.{extension}"
        ));
        let (stem, module) = ("dut".to_owned(), "dut".to_owned());
        let log = original
            .confirm(&folder, &[Proved { stem, module }])
            .unwrap_err();
        assert!(log.contains("is wrong"), "{log}");
    }
}

/// Each of these was once proved, though Icarus or Yosys finds it wrong.
#[test]
fn files_that_tools_read_differently_are_never_proved() {
    let folder = Folder::with_inputs("grammar");
    let names = folder.names();
    assert!(names.len() >= 4);
    for name in names {
        let run = folder.run(&format!("check {name} --prove --tools never"));
        assert_ne!(run.code, Some(0), "{name}");
        run.says("line ").never_says("proved for all inputs");
    }
}
