//! Yosys's own arithmetic, and the scripts that give it its best chance on each target.

use askama::Template;

use crate::plan::{Options, Target};
use crate::spec::{Op, Operand, Signs, Spec};

#[derive(Template)]
#[template(path = "baseline.v", escape = "none")]
pub(super) struct Behaviour {
    operands: Vec<Operand>,
    result_bits: usize,
    stages: u32,
    formula: String,
}

impl Behaviour {
    pub fn new(spec: &Spec, stages: u32) -> Self {
        let operands = spec.operands();
        let value = |index: usize| match operands[index] {
            Operand {
                name, signed: true, ..
            } => format!("$signed({name})"),
            Operand { name, .. } if spec.signs() != Signs::Unsigned => {
                format!("$signed({{1'b0, {name}}})")
            }
            Operand { name, .. } => name.to_owned(),
        };
        let formula = match spec.op() {
            Op::Mul => format!("{} * {}", value(0), value(1)),
            Op::Square => format!("{0} * {0}", value(0)),
            Op::Mac => format!("{} * {} + {}", value(0), value(1), value(2)),
            Op::Popcount if operands[0].width == 1 => value(0),
            _ => sum_of_bits(0, operands[0].width),
        };
        Self {
            operands,
            result_bits: spec.result_bits(),
            stages,
            formula,
        }
    }
}

/// A balanced tree, as Yosys's parser recurses along a chain.
fn sum_of_bits(first: usize, count: usize) -> String {
    match count {
        1 => format!("a[{first}]"),
        _ => format!(
            "({} + {})",
            sum_of_bits(first, count / 2),
            sum_of_bits(first + count / 2, count - count / 2)
        ),
    }
}

/// One way to synthesise the module `dut`.
pub(super) struct Script {
    pub name: String,
    pub commands: String,
}

/// What the local Yosys and the library offer.
pub(super) struct Means {
    pub has_booth: bool,
    /// `adders.v` maps Yosys's full adders to the library's.
    pub has_adder_map: bool,
}

/// Every two-input function, as in our own count.
const GATES: &str = "AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT";

/// Yosys's usual script for the target comes first, then those that are often smaller or faster.
pub(super) fn scripts(options: &Options, means: &Means) -> Vec<Script> {
    let script = |name: &str, commands: &str| Script {
        name: name.to_owned(),
        commands: commands.to_owned(),
    };
    let is_pipelined = options.stages > 0;
    let fpga = |synth: &str, variants: &[&str]| {
        let variants = variants.iter().chain(is_pipelined.then_some(&" -retime"));
        let tool = synth.split(' ').next().unwrap_or(synth);
        variants
            .map(|flags| {
                script(
                    &format!("{tool}{flags}"),
                    &format!("{synth}{flags} -top dut"),
                )
            })
            .collect()
    };
    let library = "dfflibmap -liberty usable.lib\nabc -liberty usable.lib";
    let (mut mappers, retime) = match options.target {
        Target::Ice40 => return fpga("synth_ice40", &["", " -abc9", " -nocarry"]),
        Target::Ecp5 => {
            return fpga(
                "synth_ecp5 -nodsp",
                &["", " -nowidelut", " -nowidelut -abc9"],
            );
        }
        Target::Xc7 => {
            let synth = "synth_xilinx -flatten -nodsp -nosrl -noiopad -noclkbuf";
            return fpga(synth, &["", " -nowidelut", " -nowidelut -abc9"]);
        }
        Target::Lut6 => (
            vec![
                script("abc -lut 6", "abc -lut 6"),
                script(
                    "if -a; mfs2",
                    "abc -lut 6 -script +strash;dch;if,-K,6,-a;mfs2;lutpack",
                ),
            ],
            "abc -dff -lut 6 -D 1".to_owned(),
        ),
        Target::Gates if options.liberty.is_some() => (
            vec![
                script("abc -liberty", library),
                script(
                    "amap",
                    &format!("{library} -script +strash;dch;amap,-m,-F,20"),
                ),
            ],
            format!("abc -dff -D 1\n{library}"),
        ),
        Target::Gates => (
            vec![
                script("abc -g", &format!("abc -g {GATES}")),
                script(
                    "amap",
                    &format!("abc -g {GATES} -script +strash;dch;amap,-m,-F,20"),
                ),
                script("no abc", "opt -full"),
            ],
            format!("abc -dff -g {GATES} -D 1"),
        ),
    };
    mappers.extend(is_pipelined.then(|| script("retimed", &retime)));
    let mut scripts = Vec::new();
    for booth in ["", " -booth"]
        .into_iter()
        .take(1 + usize::from(means.has_booth))
    {
        let synth = format!("synth{booth} -flatten -top dut");
        for Script { name, commands } in &mappers {
            let abc = if name == "no abc" { " -noabc" } else { "" };
            scripts.push(script(
                &format!("synth{booth}; {name}"),
                &format!("{synth}{abc}\n{commands}"),
            ));
        }
        if means.has_adder_map {
            let booth_pass = if booth.is_empty() { "" } else { "booth\n" };
            // Each round folds the constants of one more level of the adder tree.
            let rounds =
                "techmap -map adders.v\ntechmap t:* t:$fa %d\nopt_expr\nopt_clean\n".repeat(12);
            let adders = format!(
                "proc\nopt\nwreduce\n{booth_pass}alumacc\nmaccmap\n{rounds}techmap -D LAST -map adders.v\ntechmap\nopt -fast\n{}",
                mappers[1].commands
            );
            scripts.push(script(&format!("synth{booth}; adder cells; amap"), &adders));
        }
    }
    scripts
}
