//! `mulsmith replace`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::design::BuildArguments;
use super::print::grid::grouped;
use super::print::output;
use super::sources::{HEADING as READING, SourceArguments};
use super::{Exit, TimeLimit};
use crate::formats::PendingFile;
use crate::measure::Footprint;
use crate::replace::Blocks;
use crate::replace::{
    self, Destinations, Location, Output, ProofVerdict, ReplaceOptions, ReplaceReport,
    ReplaceRequest,
};
use crate::tools::sources::Sources;
use crate::wording::counted;
use crate::{Error, Result};

const CHOOSING: &str = "What to replace";
const JUDGING: &str = "The flow and the clock";

#[derive(Args)]
pub struct Arguments {
    /// The design: Verilog, SystemVerilog, or Yosys's RTLIL or JSON
    #[arg(required_unless_present_any = ["lists", "relative_lists"], value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The file to write: .v, .il or .json, or - for Verilog on standard output
    /// [default: the first list's or file's name, ending in _mulsmith.v]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write edited copies of the sources to this folder, with mulsmith.v and files.f
    #[arg(long, value_name = "DIR", conflicts_with = "output", value_hint = ValueHint::DirPath)]
    out_dir: Option<PathBuf>,
    /// Write that edit as a diff for git apply, or with - to standard output
    #[arg(long, value_name = "FILE", conflicts_with = "output", value_hint = ValueHint::FilePath)]
    diff: Option<PathBuf>,
    /// Measure the whole design even with --always and a goal, or with nothing to replace
    #[arg(long)]
    compare: bool,
    /// Print the report as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    time_limit: TimeLimit,

    /// The top module [default: every module that no other holds]
    #[arg(long, value_name = "MODULE", help_heading = READING)]
    top: Option<String>,
    /// Set a parameter of the top module; may be repeated
    #[arg(short = 'P', long, visible_alias = "param", value_name = "NAME=VALUE", help_heading = READING)]
    parameter: Vec<String>,
    /// Flatten the hierarchy, so that constants and sums are seen through ports
    #[arg(long, help_heading = READING)]
    flatten: bool,
    #[command(flatten)]
    sources: SourceArguments,

    /// Leave alone a module, an instance, a result signal or a FILE:LINE; may be repeated
    #[arg(long, value_name = "GLOB", help_heading = CHOOSING)]
    skip: Vec<String>,
    /// Replace arithmetic even where the design gains nothing
    #[arg(long, help_heading = CHOOSING)]
    always: bool,
    /// Move the registers after a product into it, as pipeline stages
    #[arg(long, help_heading = CHOOSING)]
    retime: bool,

    /// The Yosys commands of your own flow, which give the baseline and judge the result
    /// [default: the strongest flow that we know]
    #[arg(long, value_name = "COMMANDS", help_heading = JUDGING)]
    synth: Option<String>,
    /// The period of every clock [default: the period that the design has as written]
    #[arg(long, value_name = "NS", help_heading = JUDGING)]
    period: Option<f64>,
    /// Read clocks, delays at ports, and false and multicycle paths from this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = JUDGING)]
    sdc: Option<PathBuf>,
    #[command(flatten)]
    build: BuildArguments,
}

#[derive(serde::Serialize)]
struct ReplaceSummary<'a> {
    /// None if nothing was written.
    file: Option<String>,
    #[serde(flatten)]
    replaced: &'a ReplaceReport,
}

impl Arguments {
    fn path(&self, sources: &Sources) -> PathBuf {
        self.output
            .clone()
            .or(self.diff.clone())
            .or(self.out_dir.clone())
            .unwrap_or_else(|| {
                let first = self.sources.first_list().or(sources.listed().next());
                let mut name = first
                    .and_then(|file| file.file_stem())
                    .unwrap_or_default()
                    .to_owned();
                name.push("_mulsmith.v");
                name.into()
            })
    }

    fn request(&self, mut sources: Sources, path: &Path) -> Result<ReplaceRequest> {
        let setting = |parameter: &String| match parameter.split_once('=') {
            Some((name, value)) => Ok((name.to_owned(), value.to_owned())),
            None => Err(Error::input(format!(
                "--parameter {parameter:?} has no value; write NAME=VALUE"
            ))),
        };
        sources.parameters = self.parameter.iter().map(setting).collect::<Result<_>>()?;
        let options = ReplaceOptions {
            flatten: self.flatten,
            build: self.build.options(),
            auto_dsp: self.build.dsp == Some(Blocks::AsBaseline),
            synth: self.synth.clone(),
            period_ns: self.period,
            sdc: self.sdc.clone(),
            allow_slower: self.build.has_goal(),
            always: self.always,
            retime: self.retime,
            skip: self.skip.clone(),
            time_limit: Some(self.time_limit.duration()),
            progress: Some(output::progress),
            ..ReplaceOptions::default()
        };
        let output = match (self.out_dir.clone(), self.diff.clone()) {
            (None, None) => Output::netlist(path)?,
            (folder, diff) => Output::Edit(Destinations { folder, diff }),
        };
        let mut request = ReplaceRequest::new(sources, output, &options)?;
        (request.blocks, request.compare) =
            (self.build.dsp.unwrap_or(Blocks::Unsaid), self.compare);
        Ok(request)
    }
}

pub fn run(arguments: &Arguments) -> Result<Exit> {
    let (sources, lists) = arguments
        .sources
        .sources(&arguments.files, arguments.top.clone())?;
    let path = arguments.path(&sources);
    let is_piped = arguments
        .output
        .iter()
        .chain(&arguments.diff)
        .any(|path| path == Path::new(PendingFile::STANDARD));
    if is_piped && arguments.json {
        return Err(Error::input(
            "--json and the output - both need standard output; write the output to a file",
        ));
    }
    let mut request = arguments.request(sources, &path)?;
    request.other_inputs.extend(lists);
    output::protect(&request.inputs(), (!is_piped).then_some(path.as_path()))?;
    let replaced = replace::run(request)?;
    if let Some(text) = replaced.text.as_ref().filter(|_| is_piped) {
        output::data(|out| out.write_all(text))?;
    }
    let file = replaced.text.as_ref().map(|_| {
        arguments
            .out_dir
            .as_ref()
            .unwrap_or(&path)
            .to_string_lossy()
            .into_owned()
    });
    let summary = ReplaceSummary {
        file,
        replaced: &replaced,
    };
    match (arguments.json, is_piped) {
        (true, _) => output::json(&summary)?,
        (_, true) => drop(summary.write_text(&mut io::stderr())),
        _ => output::data(|out| summary.write_text(out))?,
    }
    Ok(if replaced.text.is_some() {
        Exit::Done
    } else {
        Exit::WrongNetlist
    })
}

impl ReplaceSummary<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let replaced = self.replaced;
        for new in &replaced.replacements {
            let yosys = new
                .yosys
                .map(|yosys| format!(" (Yosys: {})", self.measures(&yosys)));
            let stages = (new.stages > 0).then(|| format!(", {}", counted(new.stages, "stages")));
            let [yosys, stages] = [yosys, stages].map(Option::unwrap_or_default);
            let ours = self.measures(&new.footprint);
            let proof = match (new.proof, new.splice) {
                (ProofVerdict::Proved, ProofVerdict::Proved) => "proved",
                _ => "NOT PROVED",
            };
            writeln!(
                out,
                "{}: {ours}{stages}{yosys}, {proof}",
                describe(&new.location)
            )?;
            new.notes
                .iter()
                .try_for_each(|note| writeln!(out, "  {note}"))?;
        }
        for left in &replaced.left_alone {
            writeln!(
                out,
                "{}: left alone, as {}",
                describe(&left.location),
                left.reason
            )?;
        }
        if let Some(whole) = &replaced.comparison {
            writeln!(out, "whole design before: {}", self.measures(&whole.before))?;
            writeln!(out, "whole design after:  {}", self.measures(&whole.after))?;
            writeln!(
                out,
                "  both by {}",
                whole.flow.replace(char::is_control, " ")
            )?;
            for clock in &whole.clocks {
                let (name, [before, after]) = (
                    clock.name.replace(char::is_control, "?"),
                    [clock.before, clock.after].map(|time| self.time(time)),
                );
                if whole.clocks.len() > 1 {
                    writeln!(out, "  {name}: {before} before, {after} after")?;
                }
                if let (Some(asked), Some(path)) = (clock.asked, &clock.missed) {
                    let way =
                        format!("from {} to {}", path.from, path.to).replace(char::is_control, "?");
                    writeln!(
                        out,
                        "  the period of {} is missed by {}, {way}",
                        self.time(asked),
                        self.time(path.by)
                    )?;
                }
            }
        }
        replaced
            .notes
            .iter()
            .try_for_each(|note| writeln!(out, "note: {note}"))?;
        replaced
            .failures
            .iter()
            .try_for_each(|failure| writeln!(out, "FAILED: {failure}"))?;
        let edited = replaced.edited.iter().flatten();
        edited.into_iter().try_for_each(|file| {
            writeln!(out, "edited: {}", file.replace(char::is_control, "?"))
        })?;
        match (&self.file, replaced.replacements.len()) {
            (None, _) => writeln!(out, "Nothing was written."),
            (Some(file), 0) => writeln!(
                out,
                "{file}: nothing to replace, so the design is as it was."
            ),
            (Some(file), count) => writeln!(
                out,
                "{file}: {}. Each new module, and the way that it is wired in, is proved for all inputs.",
                counted(count, "replacements")
            ),
        }
    }

    fn measures(&self, footprint: &Footprint) -> String {
        let size = grouped(footprint.size);
        let mut parts = vec![match self.replaced.size_unit {
            "area" => format!("area {size}"),
            unit => counted(size, unit),
        }];
        parts.extend((footprint.dsps > 0).then(|| counted(footprint.dsps, "blocks")));
        parts.extend((footprint.registers > 0).then(|| counted(footprint.registers, "registers")));
        parts.extend(footprint.delay.map(|delay| self.time(delay)));
        parts.join(", ")
    }

    fn time(&self, time: f64) -> String {
        match self.replaced.delay_unit {
            "ns" => format!("{time:.2} ns"),
            unit => counted(time, unit),
        }
    }
}

/// A sum of hundreds of terms would fill the screen. `--json` has all of it.
fn shortened(text: &str) -> String {
    const MOST_CHARACTERS: usize = 160;
    let end = text
        .char_indices()
        .nth(MOST_CHARACTERS)
        .and_then(|(end, _)| text[..end].rfind(' '));
    end.map_or(text.to_owned(), |end| format!("{} ...", &text[..end]))
}

/// Such as `mac.v:4: p = a*b + c [a, b: s8; c: s16]`.
fn describe(location: &Location) -> String {
    let typed: Vec<_> = location
        .operands
        .iter()
        .filter_map(|operand| operand.rsplit_once(": "))
        .collect();
    let group = |same: &[(&str, &str)]| {
        let names: Vec<_> = same.iter().map(|(name, _)| *name).collect();
        format!("{}: {}", names.join(", "), same[0].1)
    };
    let mut details: Vec<_> = typed.chunk_by(|x, y| x.1 == y.1).map(group).collect();
    details.extend((location.copies > 1).then(|| format!("{} copies", location.copies)));
    let text = format!(
        "{}: {} [{}]",
        location.source,
        shortened(&location.expression),
        shortened(&details.join("; "))
    );
    text.trim_end_matches(" []").replace(char::is_control, "?")
}
