//! `mulsmith check`

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, ValueHint};

use super::design::{InputTypes, Signed, parse_input_types};
use super::print::output;
use super::sources::{HEADING as SOURCES, SourceArguments};
use super::{Exit, TimeLimit};
use crate::Result;
use crate::check::{CheckOptions, Status, UseTools, check};
use crate::formats::parse_width;
use crate::spec::{Op, Rounding};

const FUNCTION: &str = "Other people's designs: the function";
const PORTS: &str = "Other people's designs: the ports";
const TIMING: &str = "Other people's designs: the timing";

#[derive(Args)]
pub struct Arguments {
    /// A netlist in BLIF, AIGER or BENCH, or the Verilog files of a design; any may be gzipped
    #[arg(value_name = "FILE", required_unless_present_any = ["lists", "relative_lists"], value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Prove the file right for every input
    #[arg(long)]
    prove: bool,
    /// How many vectors to simulate [default: by the file's size]
    #[arg(long, value_name = "N")]
    vectors: Option<u64>,
    /// Picks the random vectors
    #[arg(long, value_name = "S", default_value_t)]
    seed: u64,
    /// The Liberty file whose cells the netlist is made of; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    liberty: Vec<PathBuf>,
    /// When to run Yosys, ABC and Icarus
    #[arg(long, value_name = "WHEN", value_enum, default_value_t)]
    tools: UseTools,
    #[command(flatten)]
    time_limit: TimeLimit,
    /// Leave the tools' scripts and logs in this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    keep: Option<PathBuf>,
    /// Print the report as one JSON object
    #[arg(long)]
    json: bool,

    /// The module to check [default: the outermost that is no testbench]
    #[arg(long, value_name = "MODULE", help_heading = SOURCES)]
    top: Option<String>,
    /// Set a parameter of the top module
    #[arg(short = 'P', long, value_name = "NAME=NUMBER", value_parser = setting::<String>, help_heading = SOURCES)]
    param: Vec<(String, String)>,
    #[command(flatten)]
    sources: SourceArguments,

    /// The operation [default: by the ports]
    #[arg(long, help_heading = FUNCTION)]
    op: Option<Op>,
    /// The number of products in a dot product
    #[arg(long, value_name = "K", help_heading = FUNCTION)]
    terms: Option<usize>,
    /// A sum of products in the ports' names, such as 'x*y - z'
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = FUNCTION)]
    expr: Option<String>,
    /// The type of some inputs of the expression, such as z=s20
    #[arg(long = "in", value_name = "NAMES=TYPE", value_parser = parse_input_types, help_heading = FUNCTION)]
    types: Vec<InputTypes>,
    /// Two's complement: all operands, or the one named [default: as Verilog declares them]
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true,
          default_missing_value = "all", help_heading = FUNCTION)]
    signed: Option<Signed>,
    /// Take operands as unsigned even if they are declared signed
    #[arg(long, conflicts_with = "signed", help_heading = FUNCTION)]
    unsigned: bool,
    /// The results have lost their N lowest bits
    #[arg(long, value_name = "N", default_value_t, hide_default_value = true, help_heading = FUNCTION)]
    drop_bits: usize,
    /// How they were rounded then [default: floor]
    #[arg(long, value_name = "HOW", help_heading = FUNCTION)]
    round: Option<Rounding>,
    /// Check only the low N bits of the results [default: all that their ports have]
    #[arg(long, value_name = "N", value_delimiter = ',', help_heading = FUNCTION)]
    out_bits: Vec<usize>,
    /// The results are clamped to their width
    #[arg(long, help_heading = FUNCTION)]
    saturate: bool,

    /// The names of the operands and then of the result, such as x,y,z
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help_heading = PORTS)]
    ports: Vec<String>,
    /// An operand's or a result's bits from the least significant, such as p=N20,N31,hi[3:0]
    #[arg(long, value_name = "NAME=BITS", value_parser = setting::<String>, help_heading = PORTS)]
    bits: Vec<(String, String)>,
    /// Take the bits in the file's order, as operands of this width: 32 or 24x16
    #[arg(long, value_parser = parse_width, conflicts_with = "ports", help_heading = PORTS)]
    width: Option<(usize, Option<usize>)>,
    /// Keep inputs at a value, such as rst_n=1,mode=2
    #[arg(long, value_name = "PIN=VALUE", value_delimiter = ',', value_parser = setting::<u64>, help_heading = PORTS)]
    hold: Vec<(String, u64)>,

    /// The clock edges from operands to their result [default: found]
    #[arg(long, value_name = "N", help_heading = TIMING)]
    latency: Option<usize>,
    /// The clock input [default: found]
    #[arg(long, value_name = "PIN", help_heading = TIMING)]
    clock: Option<String>,
    /// The operands must stay until their result has come
    #[arg(long, help_heading = TIMING)]
    multicycle: bool,
    /// The input that starts an operation [default: found]
    #[arg(long, value_name = "PIN", help_heading = TIMING)]
    start: Option<String>,
    /// The output that says when the result is there [default: found]
    #[arg(long, value_name = "PIN", help_heading = TIMING)]
    done: Option<String>,
}

/// Reads `NAME=VALUE`.
fn setting<T: FromStr<Err: Display>>(text: &str) -> Result<(String, T), String> {
    let (name, value) = text.split_once('=').ok_or("it lacks a `=` and a value")?;
    let value = value
        .trim()
        .parse()
        .map_err(|error: T::Err| error.to_string())?;
    Ok((name.trim().to_owned(), value))
}

fn list(text: &str) -> Vec<String> {
    text.split(',').map(|item| item.trim().to_owned()).collect()
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let (sources, _) = arguments.sources.sources(&arguments.files, arguments.top)?;
    let (mut files, mut liberty) = (sources.listed().cloned(), arguments.liberty.into_iter());
    let file = files.next().unwrap_or_default();
    let options = CheckOptions {
        vectors: arguments.vectors,
        seed: arguments.seed,
        prove: arguments.prove,
        liberty: liberty.next(),
        more_liberty: liberty.collect(),
        tools: arguments.tools,
        time_limit: Some(arguments.time_limit.duration()),
        keep: arguments.keep,
        progress: Some(output::progress),
        more_files: files.collect(),
        include_folders: sources.include_folders,
        defines: sources.defines,
        frontend: sources.frontend,
        parameters: arguments.param,
        top: sources.top,
        op: arguments.op,
        terms: arguments.terms,
        expression: arguments.expr,
        types: arguments.types.concat(),
        signs: arguments.signed.map(Into::into).unwrap_or_default(),
        unsigned: arguments.unsigned,
        drop_bits: arguments.drop_bits,
        rounding: arguments.round,
        out_bits: arguments.out_bits,
        saturate: arguments.saturate,
        ports: arguments.ports,
        widths: arguments.width,
        bits: arguments
            .bits
            .into_iter()
            .map(|(name, bits)| (name, list(&bits)))
            .collect(),
        holds: arguments.hold,
        clock: arguments.clock,
        latency: arguments.latency,
        multicycle: arguments.multicycle,
        start: arguments.start,
        done: arguments.done,
    };
    let report = check(file, &options)?;
    match arguments.json {
        true => output::json(&report)?,
        false => output::data(|out| writeln!(out, "{report}"))?,
    }
    Ok(match report.verdict() {
        Status::Skipped | Status::Ok => Exit::Done,
        Status::Failed => Exit::WrongNetlist,
        Status::ToolError => Exit::ToolFailed,
    })
}
