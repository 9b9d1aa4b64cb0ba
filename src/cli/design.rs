//! The options that describe a design, which several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use crate::Result;
use crate::formats::parse_width;
use crate::netlist::Control;
use crate::plan::{Method, Optimize, Options, Target};
use crate::spec::{Op, Signs, Spec};

const FUNCTION: &str = "Function";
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
}

impl From<Signed> for Signs {
    fn from(signed: Signed) -> Self {
        match signed {
            Signed::All => Self::Signed,
            Signed::A => Self::A,
            Signed::B => Self::B,
        }
    }
}

#[derive(Args)]
pub struct DesignArguments {
    /// Operand width in bits: 32, or 24x16 for a 24-bit a and a 16-bit b
    #[arg(value_parser = parse_width, allow_negative_numbers = true)]
    width: (usize, Option<usize>),

    /// The operation
    #[arg(long, value_enum, default_value_t, help_heading = FUNCTION)]
    op: Op,
    /// Two's complement: all operands, or the one named
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true,
          default_missing_value = "all", help_heading = FUNCTION)]
    signed: Option<Signed>,
    /// Keep only the low N bits of the result
    #[arg(long, value_name = "N", help_heading = FUNCTION)]
    out_bits: Option<usize>,
    /// The width of c in a*b+c [default: the product's width]
    #[arg(long, value_name = "N", help_heading = FUNCTION)]
    addend_bits: Option<usize>,

    #[command(flatten)]
    build: BuildArguments,

    /// Pipeline: the result appears N clock edges after its operands
    #[arg(long, value_name = "N", default_value_t, help_heading = PIPELINE)]
    stages: u32,
    /// Add an input en; while it is 0, every register holds
    #[arg(long, help_heading = PIPELINE)]
    enable: bool,
    /// Add in_valid, in_ready, out_valid, out_ready and rst, by AXI-Stream's rules
    #[arg(long, conflicts_with = "enable", help_heading = PIPELINE)]
    handshake: bool,
}

/// How to build, whatever the function.
#[derive(Args)]
pub struct BuildArguments {
    /// What the design is made of
    #[arg(long, value_enum, default_value_t, help_heading = TARGET)]
    target: Target,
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
    /// The smallest design of library cells within NS nanoseconds
    #[arg(long, value_name = "NS", help_heading = GOAL)]
    max_delay: Option<f64>,
    /// The construction at the top
    #[arg(long, value_enum, default_value_t, help_heading = GOAL)]
    method: Method,
}

impl DesignArguments {
    pub fn spec(&self) -> Result<Spec> {
        let mut spec = Spec::new(self.op, self.width.0, self.width.1)?;
        if let Some(signed) = self.signed {
            spec = spec.with_signs(signed.into())?;
        }
        if let Some(bits) = self.addend_bits {
            spec = spec.with_addend_bits(bits)?;
        }
        self.out_bits
            .map_or(Ok(spec), |bits| spec.with_out_bits(bits))
    }

    pub fn options(&self) -> Options {
        Options {
            stages: self.stages,
            control: match (self.enable, self.handshake) {
                (true, _) => Control::Enable,
                (_, true) => Control::Handshake,
                _ => Control::None,
            },
            ..self.build.options()
        }
    }
}

impl BuildArguments {
    /// The goal, if one was given.
    pub fn optimize(&self) -> Option<Optimize> {
        self.optimize
    }

    pub fn options(&self) -> Options {
        Options {
            method: self.method,
            optimize: self.optimize().unwrap_or_default(),
            max_depth: self.max_depth,
            max_delay_ns: self.max_delay,
            target: self.target,
            liberty: self.liberty.first().cloned(),
            more_liberty: self.liberty.iter().skip(1).cloned().collect(),
            dont_use: self.dont_use.clone(),
            ..Options::default()
        }
    }
}
