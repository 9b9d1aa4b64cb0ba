//! `mulsmith gen`

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::Exit;
use super::design::DesignArguments;
use super::print::status::StatusLine;
use super::print::{output, plot};
use crate::formats::{
    Export, Format, PendingFile, Testbench, and_nodes, check_module_name, picture, render,
};
use crate::plan::{self, Design, Stats, Target};
use crate::wording::counted;
use crate::{Error, Result};

#[derive(Args)]
pub struct Arguments {
    /// The file to write, or - for standard output [default: the module's name]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// The file format [default: by the file's extension, or verilog]
    #[arg(long, value_name = "F")]
    format: Option<Format>,
    /// The module's name [default: from the options, such as mul32]
    #[arg(long, value_name = "NAME")]
    module: Option<String>,
    /// Also write a self-checking Verilog testbench, FILE_tb.v
    #[arg(long)]
    testbench: bool,
    /// Print the plan as a tree, with the gates of each part
    #[arg(long)]
    explain: bool,
    /// Draw the plan and the bit heap
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
    /// Print the file name and the counts as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    design: DesignArguments,
}

#[derive(serde::Serialize)]
struct Summary<'a> {
    file: &'a str,
    module: &'a str,
    #[serde(flatten)]
    stats: &'a Stats,
    /// Those of the design as AIGER, with the ones that let a register hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    and_nodes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    testbench: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    plan: Option<String>,
    notes: &'a [String],
}

impl Arguments {
    fn is_piped(&self) -> bool {
        self.output.as_deref() == Some(Path::new("-"))
    }

    /// The format, once every clash that shows without building the design is ruled out.
    fn checked_format(&self) -> Result<Format> {
        let extension = self.output.as_deref().and_then(Format::of_path);
        let format = self.format.or(extension).unwrap_or_default();
        let clash = if self.is_piped() && self.json {
            "--json and -o - both need standard output; write the netlist to a file"
        } else if self.is_piped() && self.testbench {
            "--testbench writes a second file beside the netlist; give -o a file name"
        } else if self.testbench && !matches!(format, Format::Verilog | Format::SystemVerilog) {
            "--testbench drives a Verilog module; write Verilog, or use `mulsmith check`"
        } else {
            format.check_holds(&self.design.options())?;
            self.module.as_deref().map_or(Ok(()), check_module_name)?;
            return Ok(format);
        };
        Err(Error::input(clash))
    }
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let formula = arguments.design.formula()?;
    let format = arguments.checked_format()?;
    let given = arguments
        .output
        .as_deref()
        .filter(|_| !arguments.is_piped());
    // An unwritable path is reported before the time to build the design is spent.
    drop(
        given
            .filter(|path| !path.exists())
            .map(PendingFile::create)
            .transpose()?,
    );
    let options = arguments.design.options();
    PendingFile::protect(&options.liberty_files(), given.as_slice())?;
    let mut plot = arguments.plot.as_deref().map(plot::open).transpose()?;
    let status = StatusLine::start();
    let design = plan::generate_with_progress(&formula, &options, &|count| {
        status.set(format!("searching, {} built", counted(count, "designs")));
    })?;
    status.set("writing".to_owned());
    let export = Export::new(&design, format, arguments.module.as_deref())?;
    let module = export.module();

    let default = PathBuf::from(format!("{module}.{}", format.extension()));
    let path = arguments.output.as_ref().unwrap_or(&default);
    let testbench = arguments.testbench.then(|| testbench_path(path));
    let has_report = !arguments.is_piped() && (arguments.json || arguments.explain);
    let report = has_report.then(|| PathBuf::from(output::STANDARD));
    let outputs: Vec<_> = [path]
        .into_iter()
        .chain(&testbench)
        .chain(&arguments.plot)
        .chain(&report)
        .collect();
    PendingFile::protect(&options.liberty_files(), &outputs)?;
    if let Some(file) = &mut plot {
        file.fill(|out| render(&picture(&design), out))?;
    }
    if arguments.is_piped() {
        drop(status);
        output::data(|out| export.write(out))?;
    } else {
        let mut file = PendingFile::create(path)?;
        file.fill(|out| export.write(out))?;
        let second = testbench
            .as_deref()
            .map(|path| write_testbench(&design, module, path));
        let second = second.transpose()?;
        file.commit()?;
        second.map_or(Ok(()), PendingFile::commit)?;
        drop(status);
    }
    plot.map_or(Ok(()), PendingFile::commit)?;

    let file = path.to_string_lossy();
    let name = if arguments.is_piped() { module } else { &file };
    let is_aig = options.target == Target::Aig || format == Format::Aiger;
    let and_nodes = is_aig.then(|| and_nodes(&design));
    output::note(format_args!("{name}: {}", describe(&design, and_nodes)));
    if let Some(path) = &testbench {
        output::note(format_args!("{}: its testbench", path.display()));
    }
    if design.stats.delay_ns.is_some() && options.liberty.is_some() {
        output::note(format_args!("conditions: {}", options.conditions));
    }
    for note in &design.notes {
        output::note(format_args!("note: {note}"));
    }
    if options.target == Target::Gates && options.liberty.is_none() {
        output::note(match format {
            Format::Aiger => "hint: --target aig plans for the fewest AND nodes",
            _ => "hint: --target and --liberty give smaller results on real FPGAs and chips",
        });
    }
    let plan = arguments.explain.then(|| design.explain());
    match plan {
        plan if arguments.json => output::json(&Summary {
            file: &file,
            module,
            stats: &design.stats,
            and_nodes,
            testbench: testbench.map(|path| path.to_string_lossy().into_owned()),
            plan,
            notes: &design.notes,
        })?,
        Some(plan) if arguments.is_piped() => output::note(plan.trim_end()),
        Some(plan) => output::data(|out| writeln!(out, "{}", plan.trim_end()))?,
        None => {}
    }
    Ok(Exit::Done)
}

fn testbench_path(netlist: &Path) -> PathBuf {
    let mut name = netlist.file_stem().unwrap_or_default().to_owned();
    name.push("_tb.v");
    netlist.with_file_name(name)
}

fn write_testbench(design: &Design, module: &str, path: &Path) -> Result<PendingFile> {
    let testbench = Testbench::of_design(module, design);
    let mut file = PendingFile::create(path)?;
    file.fill(|out| render(&testbench, out))?;
    Ok(file)
}

fn describe(design: &Design, and_nodes: Option<usize>) -> String {
    let stats = &design.stats;
    let mut parts = vec![match (stats.luts, stats.area) {
        (Some(luts), _) => counted(luts, "LUTs"),
        (_, Some(area)) => format!(
            "{}, area {area:.1}",
            counted(design.netlist.cells().len(), "cells")
        ),
        _ => counted(stats.gates, "gates") + ", " + &counted(stats.inverters, "inverters"),
    }];
    if design.options.target == Target::Aig {
        parts.clear();
    }
    parts.extend(stats.logic_cells.map(|cells| counted(cells, "logic cells")));
    parts.extend(and_nodes.map(|nodes| counted(nodes, "AND nodes")));
    parts.extend(stats.dsps.map(|dsps| counted(dsps, "DSPs")));
    parts.push(format!("depth {}", stats.depth));
    parts.extend(stats.delay_ns.map(|ns| match stats.luts {
        Some(_) => format!("roughly {ns:.1} ns"),
        None => format!("{ns:.2} ns"),
    }));
    parts.extend(stats.period_ns.map(|ns| format!("period {ns:.2} ns")));
    parts.extend(stats.energy_pj.map(|pj| format!("{pj:.3} pJ")));
    if stats.latency > 0 {
        parts.push(format!(
            "latency {}, {}",
            stats.latency,
            counted(stats.registers, "registers")
        ));
    }
    parts.join(", ")
}
