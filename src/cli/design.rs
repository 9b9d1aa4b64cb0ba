//! The options that describe a design, which several commands share.

use std::path::PathBuf;

use clap::{ArgAction, Args, ValueEnum, ValueHint};

use crate::formats::{check_port_name, parse_width};
use crate::netlist::Control;
use crate::plan::{Method, Optimize, Options, Target};
use crate::replace::Blocks;
use crate::spec::{Finish, Formula, NumberType, Op, Rounding, Signs, Spec};
use crate::targets::cells::Conditions;
use crate::{Error, Result};

const FUNCTION: &str = "Function";
const RESULT: &str = "Rounding and width";
const CELLS: &str = "Standard cells";
const GOAL: &str = "Goal";
const PIPELINE: &str = "Pipeline";
const TARGET: &str = "Target";

/// The value of `--signed`.
#[derive(Clone, Copy, ValueEnum)]
pub enum Signed {
    /// Every operand
    All,
    /// Only a
    A,
    /// Only b
    B,
    /// As the inputs a_signed and b_signed say
    Runtime,
}

impl From<Signed> for Signs {
    fn from(signed: Signed) -> Self {
        match signed {
            Signed::All => Self::Signed,
            Signed::A => Self::A,
            Signed::B => Self::B,
            Signed::Runtime => Self::Runtime,
        }
    }
}

/// One value of `--in`.
pub type InputTypes = Vec<(String, NumberType)>;

pub fn parse_input_types(text: &str) -> Result<InputTypes> {
    let hint = || Error::input("write names, = and a type, as in c=s20 or x,y=u4");
    let (names, number_type) = text.split_once('=').ok_or_else(hint)?;
    let number_type = number_type.trim().parse()?;
    let typed = |name: &str| (name.trim().to_owned(), number_type);
    Ok(names.split(',').map(typed).collect())
}

fn parse_arrival(text: &str) -> Result<(String, f64), &'static str> {
    let hint = "write an input, = and nanoseconds, as in c=3.5";
    let (name, ns) = text.split_once('=').ok_or(hint)?;
    Ok((name.trim().to_owned(), ns.trim().parse().or(Err(hint))?))
}

/// The value of `--max-delay`.
#[derive(Clone, Copy)]
enum MaxDelay {
    Nanoseconds(f64),
    Least,
}

fn parse_max_delay(text: &str) -> Result<MaxDelay, &'static str> {
    match text.parse() {
        Ok(ns) => Ok(MaxDelay::Nanoseconds(ns)),
        Err(_) if text == "min" => Ok(MaxDelay::Least),
        Err(_) => Err("write a number of nanoseconds, or min"),
    }
}

fn parse_blocks(text: &str) -> Result<Blocks, &'static str> {
    match text {
        "auto" => Ok(Blocks::AsBaseline),
        _ => text
            .parse()
            .map(Blocks::AtMost)
            .or(Err("write a number of blocks, or auto")),
    }
}

#[derive(Args)]
pub struct DesignArguments {
    /// Operand width in bits: 32, or 24x16 for a 24-bit a and a 16-bit b
    #[arg(value_parser = parse_width, allow_negative_numbers = true)]
    width: (usize, Option<usize>),

    /// Two's complement: all operands, the one named, or as inputs say at run time
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true,
          default_missing_value = "all", help_heading = FUNCTION)]
    signed: Option<Signed>,
    /// The operation
    #[arg(long, value_enum, default_value_t, help_heading = FUNCTION)]
    op: Op,
    /// An expression, such as 'a*b + 3*c', 'a*b % 3329' or 'q = x / 10; r = x % 10'
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true,
          conflicts_with_all = ["op", "terms", "addend_bits"], help_heading = FUNCTION)]
    expr: Option<String>,
    /// Another width or sign for inputs of --expr, such as c=s20 or x,y=u4; may be repeated
    #[arg(long = "in", value_name = "NAMES=TYPE", value_parser = parse_input_types,
          requires = "expr", help_heading = FUNCTION)]
    input_types: Vec<InputTypes>,
    /// The number of products in --op dot
    #[arg(long, value_name = "K", required_if_eq("op", "dot"), help_heading = FUNCTION)]
    terms: Option<usize>,
    /// The width of c in a*b+c [default: the product's width]
    #[arg(long, value_name = "N", help_heading = FUNCTION)]
    addend_bits: Option<usize>,

    /// Drop the N lowest bits of each result
    #[arg(long, value_name = "N", help_heading = RESULT)]
    drop_bits: Option<usize>,
    /// How dropping bits rounds [default: floor]
    #[arg(long, value_name = "HOW", requires = "drop_bits", help_heading = RESULT)]
    round: Option<Rounding>,
    /// Then keep only the low N bits; N,N gives each result its own width
    #[arg(long, value_name = "N", value_delimiter = ',', action = ArgAction::Set, help_heading = RESULT)]
    out_bits: Vec<usize>,
    /// Clamp to --out-bits instead of wrapping
    #[arg(long, help_heading = RESULT)]
    saturate: bool,

    #[command(flatten)]
    build: BuildArguments,
    /// An input that comes late, such as c=3.5 for 3.5 nanoseconds; may be repeated
    #[arg(long, value_name = "NAME=NS", value_parser = parse_arrival, help_heading = GOAL)]
    arrive: Vec<(String, f64)>,

    /// Pipeline: the result appears N clock edges after its operands
    #[arg(long, value_name = "N", default_value_t, help_heading = PIPELINE)]
    stages: u32,
    /// Add an input en; while it is 0, every register holds
    #[arg(long, help_heading = PIPELINE)]
    enable: bool,
    /// Add in_valid, in_ready, out_valid, out_ready and rst, by AXI-Stream's rules
    #[arg(long, conflicts_with = "enable", help_heading = PIPELINE)]
    handshake: bool,
    /// The clock period for library cells to meet; without --stages, in the fewest stages
    #[arg(long, value_name = "NS", help_heading = PIPELINE)]
    period: Option<f64>,
    /// Connect the cells' supply pins to ports of the module
    #[arg(long, help_heading = CELLS)]
    power_pins: bool,
}

/// How to build, whatever the function.
#[derive(Args)]
pub struct BuildArguments {
    /// What the design is made of
    #[arg(long, value_enum, default_value_t, help_heading = TARGET)]
    target: Target,
    /// Use at most N of the device's multiplier blocks; for replace, auto is as many as Yosys uses
    #[arg(long, value_name = "N", value_parser = parse_blocks, help_heading = TARGET)]
    pub dsp: Option<Blocks>,
    /// Map to the cells of this Liberty file, plain or gzipped; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = TARGET)]
    liberty: Vec<PathBuf>,
    /// Leave out the library cells that match; may be repeated
    #[arg(long, value_name = "GLOB", help_heading = TARGET)]
    dont_use: Vec<String>,

    /// What to make small first
    #[arg(long, value_enum, value_name = "GOAL", help_heading = GOAL)]
    optimize: Option<Optimize>,
    /// The smallest design of at most D gate or LUT levels
    #[arg(long, value_name = "D", help_heading = GOAL)]
    max_depth: Option<u32>,
    /// The smallest design within NS nanoseconds, or with min the fastest
    #[arg(long, value_name = "NS", value_parser = parse_max_delay, help_heading = GOAL)]
    max_delay: Option<MaxDelay>,
    /// The construction at the top
    #[arg(long, value_enum, default_value_t, help_heading = GOAL)]
    method: Method,

    /// The cell that drives each input [default: an ideal source]
    #[arg(long, value_name = "CELL", help_heading = CELLS)]
    driver: Option<String>,
    /// The load on each output, in femtofarads [default: 0]
    #[arg(long, value_name = "FF", help_heading = CELLS)]
    load: Option<f64>,
    /// Wire capacitance for each pin that a net feeds, in femtofarads [default: the library's wire-load model]
    #[arg(long, value_name = "FF", help_heading = CELLS)]
    wire: Option<f64>,
}

impl DesignArguments {
    pub fn formula(&self) -> Result<Formula> {
        if self.build.dsp == Some(Blocks::AsBaseline) {
            return Err(Error::input(
                "--dsp auto is for replace; give a number of blocks",
            ));
        }
        let signs = self.signed.map(Signs::from).unwrap_or_default();
        let finish = Finish {
            drop_bits: self.drop_bits.unwrap_or(0),
            rounding: self.round.unwrap_or_default(),
            saturate: self.saturate,
        };
        let formula = match &self.expr {
            Some(text) => self.expression(text, signs)?,
            None => self.operation(signs, finish)?.into(),
        };
        formula.finished(finish, &self.out_bits)
    }

    fn operation(&self, signs: Signs, finish: Finish) -> Result<Spec> {
        let spec = Spec::new(self.op, self.width.0, self.width.1)?.with_signs(signs)?;
        let spec = spec.with_details(self.addend_bits, self.terms)?;
        // A plain product has the width that users know, so to ask for more is a mistake.
        match self.out_bits[..] {
            [bits] if finish == Finish::default() && self.terms.is_none() => {
                spec.with_out_bits(bits)
            }
            _ => Ok(spec),
        }
    }

    fn expression(&self, text: &str, signs: Signs) -> Result<Formula> {
        if let (a, Some(b)) = self.width {
            return Err(Error::input(format!(
                "--expr takes one width; give {a}, and another as in --in b=u{b}"
            )));
        }
        let types = self.input_types.iter().flatten();
        let types: Vec<_> = types.map(|(name, own)| (&**name, *own)).collect();
        let formula = Formula::parse(text, self.width.0, signs, &types)?;
        let ports = formula.operands().chain(formula.results());
        ports.map(|(name, _)| name).try_for_each(check_port_name)?;
        Ok(formula)
    }

    pub fn options(&self) -> Options {
        Options {
            stages: self.stages,
            control: match (self.enable, self.handshake) {
                (true, _) => Control::Enable,
                (_, true) => Control::Handshake,
                _ => Control::None,
            },
            period_ns: self.period,
            power_pins: self.power_pins,
            arrivals: self.arrive.clone(),
            ..self.build.options()
        }
    }
}

impl BuildArguments {
    /// Whether any option says what to make small.
    pub fn has_goal(&self) -> bool {
        self.optimize.is_some() || self.max_depth.is_some() || self.max_delay.is_some()
    }

    /// The goal, if one was given.
    pub fn optimize(&self) -> Option<Optimize> {
        match self.max_delay {
            Some(MaxDelay::Least) => Some(Optimize::Speed),
            _ => self.optimize,
        }
    }

    pub fn options(&self) -> Options {
        Options {
            method: self.method,
            optimize: self.optimize().unwrap_or_default(),
            max_depth: self.max_depth,
            max_delay_ns: match self.max_delay {
                Some(MaxDelay::Nanoseconds(ns)) => Some(ns),
                _ => None,
            },
            conditions: Conditions {
                driver: self.driver.clone(),
                load_ff: self.load,
                wire_ff: self.wire,
            },
            target: self.target,
            dsp: self.dsp.map_or(0, Blocks::count),
            liberty: self.liberty.first().cloned(),
            more_liberty: self.liberty.iter().skip(1).cloned().collect(),
            dont_use: self.dont_use.clone(),
            ..Options::default()
        }
    }
}
