//! The scripts that give Yosys its best chance on each target.

use crate::plan::{Options, Target};
use crate::targets::fpga::YosysFlow;

/// One way to synthesise the module `dut`.
#[derive(Clone)]
pub(crate) struct YosysScript {
    pub name: String,
    pub commands: String,
}

impl YosysScript {
    fn new(name: impl Into<String>, commands: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            commands: commands.into(),
        }
    }
}

/// Where Yosys puts a multiplication on an FPGA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inference {
    Logic,
    /// In as many multiplier blocks as it likes.
    Blocks,
}

impl Inference {
    /// Blocks, if our designs may have any.
    pub fn of(options: &Options) -> Self {
        match options.dsp {
            0 => Self::Logic,
            _ => Self::Blocks,
        }
    }
}

/// What the local Yosys and the library offer.
#[derive(Default)]
pub(super) struct Means {
    /// The help of the target's synthesis command.
    pub help: String,
    /// Yosys has the pass `booth`.
    pub has_booth: bool,
    /// Yosys comes with maps for prefix adders.
    pub has_choices: bool,
    /// `adders.v` maps Yosys's full adders to the library's.
    pub has_adder_map: bool,
    /// `abc.constr` gives the driver and the load.
    pub has_constraints: bool,
}

/// Every two-input function, as in our own count.
const GATES: &str = "abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT";
const AND_NODES: &str = "abc -g AND";

const FOR_AREA: &str = "+strash;dch;amap,-m,-F,20";
const FOR_LEAST_AREA: &str = "+strash;dc2;dc2;dch;amap,-m,-F,20,-C,5000";
const FOR_AREA_TIMES_DELAY: &str =
    "+strash;&get,-n;&dch;&nf,-R,1000;&put;topo;buffer,-p,-c,-N,16;upsize,-c;dnsize,-c";
const FOR_DELAY: &str =
    "+strash;dch;map;strash;dch;map;topo;buffer,-p,-c,-N,10;upsize,-c;dnsize,-c";

/// Makes each product of Booth rows. No family's own script does that.
const BOOTH: &str =
    "hierarchy -top dut\nproc\nflatten\nopt -nodffe -nosdff\nwreduce\nopt_clean\nbooth\n";

/// Each round folds the constants of one more level of an adder tree.
const ADDER_ROUNDS: usize = 12;

/// Yosys's usual script for the target comes first, then those that are often smaller or faster.
pub(super) fn scripts(options: &Options, inference: Inference, means: &Means) -> Vec<YosysScript> {
    let family = options.target.family();
    if let Some(flow) = family.and_then(|family| family.yosys()) {
        return for_family(flow, options, inference, means);
    }
    let lut_inputs = family.map(|family| family.architecture().lut_inputs);
    let library = format!(
        "dfflibmap -liberty usable.lib\n{}",
        library_abc("usable.lib", means)
    );
    let (mut mappers, retime) = match lut_inputs {
        Some(inputs) => {
            let abc = format!("abc -lut {inputs}");
            let for_area = format!("{abc} -script +strash;dch;if,-K,{inputs},-a;mfs2;lutpack");
            let mappers = vec![
                YosysScript::new(&abc, &abc),
                YosysScript::new("if -a; mfs2", for_area),
            ];
            (mappers, format!("{abc} -dff -D 1"))
        }
        None if options.liberty.is_some() => {
            let for_area = YosysScript::new("amap", format!("{library} -script {FOR_AREA}"));
            let mappers = vec![YosysScript::new("abc -liberty", &library), for_area];
            (mappers, format!("abc -dff -D 1\n{library}"))
        }
        None => {
            let (abc, for_area, plain) = match options.target {
                Target::Aig => (AND_NODES, FOR_LEAST_AREA, "opt -full\naigmap\nopt_merge"),
                _ => (GATES, FOR_AREA, "opt -full"),
            };
            let mappers = vec![
                YosysScript::new("abc -g", abc),
                YosysScript::new("amap", format!("{abc} -script {for_area}")),
                YosysScript::new("no abc", plain),
            ];
            (mappers, format!("{abc} -dff -D 1"))
        }
    };
    mappers.extend((options.stages > 0).then(|| YosysScript::new("retimed", retime)));

    let mut scripts = Vec::new();
    let booth = means.has_booth.then_some("synth -booth");
    for synth in ["synth"].into_iter().chain(booth) {
        for YosysScript { name, commands } in &mappers {
            let abc = if name == "no abc" { " -noabc" } else { "" };
            let commands = format!("{synth} -flatten -top dut{abc}\n{commands}");
            scripts.push(YosysScript::new(format!("{synth}; {name}"), commands));
        }
        if options.liberty.is_some() {
            scripts.extend(tuned_for_cells(synth, means));
        }
    }
    scripts
}

/// The usual script, and the one that is most often smaller if that is another. For a library, the
/// usual one gives a far larger area times delay, so it is left out.
pub(super) fn strongest(
    options: &Options,
    inference: Inference,
    means: &Means,
) -> Vec<YosysScript> {
    let synth = if means.has_booth {
        "synth -booth"
    } else {
        "synth"
    };
    if options.liberty.is_some() {
        let mut script = tuned_for_cells(synth, means).swap_remove(0);
        if means.has_choices {
            let abc = library_abc("usable.lib", means);
            script.commands = format!(
                "{synth} -flatten -top dut -noabc -extra-map +/choices/han-carlson.v\ndfflibmap -liberty usable.lib\n{abc} -script {FOR_AREA_TIMES_DELAY}"
            );
        }
        return vec![script];
    }
    let mut scripts = scripts(options, inference, means);
    let usual = scripts.remove(0);
    // Booth's rows and narrow LUTs each save LUTs on most designs.
    let merit = |script: &YosysScript| {
        let rest = script
            .name
            .replace("booth; ", "")
            .replace(" -booth", "")
            .replace(" -nowidelut", "");
        (rest == usual.name).then_some(script.name.len())
    };
    let smaller = scripts
        .into_iter()
        .filter(|script| merit(script).is_some())
        .max_by_key(merit);
    // With blocks, Booth's rows play no part, and narrow LUTs are nearly always the fewest.
    let usual = (smaller.is_none() || inference == Inference::Logic).then(|| usual.clone());
    usual.into_iter().chain(smaller).collect()
}

fn for_family(
    flow: &YosysFlow,
    options: &Options,
    inference: Inference,
    means: &Means,
) -> Vec<YosysScript> {
    let has = |flags: &&str| {
        flags
            .split_whitespace()
            .all(|flag| !flag.starts_with('-') || means.help.contains(flag))
    };
    let blocks = match inference {
        Inference::Logic => flow.without_dsp,
        Inference::Blocks => flow.with_dsp,
    };
    let blocks = Some(blocks).filter(has).unwrap_or_default();
    // A current Yosys stops on a latch that it must make of LUTs.
    let latches = Some("-latches warn").filter(has).unwrap_or_default();
    let tool = flow.synthesis.split(' ').next().unwrap_or_default();
    let retimed = (options.stages > 0).then_some("-retime");
    let variants = flow.variants.iter().copied().chain(retimed).filter(has);
    let booth = (means.has_booth && inference == Inference::Logic).then_some(BOOTH);
    let starts = [""].into_iter().chain(booth);
    starts
        .flat_map(|start| variants.clone().map(move |flags| (start, flags)))
        .map(|(start, flags)| {
            // The last step only renames cells and counts them, and can take longer than the rest.
            let commands = format!(
                "{start}{} {blocks} {latches} {flags} -top dut -run :check",
                flow.synthesis
            );
            let first = if start.is_empty() { "" } else { "booth; " };
            YosysScript::new(format!("{first}{tool} {flags}").trim_end(), commands)
        })
        .collect()
}

fn library_abc(file: &str, means: &Means) -> String {
    let constraints = if means.has_constraints {
        " -constr abc.constr"
    } else {
        ""
    };
    format!("abc -liberty {file}{constraints}")
}

/// Scripts that choose the adders, for the least area, the least area times delay, and the least delay.
fn tuned_for_cells(synth: &str, means: &Means) -> Vec<YosysScript> {
    let script = |name: &str, adders: &str, library: &str, mapping: &str| {
        let abc = library_abc(library, means);
        let commands = format!(
            "{synth} -flatten -top dut -run :fine\nmaccmap\n{adders}\nopt -fast\ndfflibmap -liberty usable.lib\n{abc} -script {mapping}"
        );
        YosysScript::new(format!("{synth}; {name}"), commands)
    };
    let prefix = |network| format!("techmap -map +/techmap.v -map carries.v -D {network}");
    let mut scripts = vec![
        script(
            "Han-Carlson; &nf; sized",
            &prefix("HAN_CARLSON"),
            "usable.lib",
            FOR_AREA_TIMES_DELAY,
        ),
        script(
            "Kogge-Stone; map; sized",
            &prefix("KOGGE_STONE"),
            "quick.lib",
            FOR_DELAY,
        ),
    ];
    if means.has_adder_map {
        let round = "techmap -map adders.v\ntechmap t:* t:$fa %d\nopt_expr\nopt_clean\n";
        let cells = round.repeat(ADDER_ROUNDS) + "techmap -D LAST -map adders.v\ntechmap";
        let ripple = format!("techmap -map carries.v -D RIPPLE\n{cells}");
        scripts.push(script("adder cells; amap", &cells, "usable.lib", FOR_AREA));
        scripts.push(script(
            "adder cells; ripple; amap",
            &ripple,
            "usable.lib",
            FOR_LEAST_AREA,
        ));
    }
    scripts
}
