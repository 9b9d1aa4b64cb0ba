//! How a design is to be built.

use std::fmt;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::netlist::{Basis, Control, PortTimes};
use crate::targets::cells::Conditions;
use crate::targets::fpga::{self, Family};

/// The construction at the top of a design.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, ValueEnum)]
#[non_exhaustive]
pub enum Method {
    /// The smallest that the planner finds
    #[default]
    Auto,
    /// The best of Sergeev's paper: its standard or Karatsuba method at each level
    Paper,
    /// The paper's standard method: AND rows summed by MDFA blocks
    Standard,
    /// One of the paper's Karatsuba steps, with the paper's best below it
    Karatsuba,
    /// AND rows summed by plain half and full adders
    Dadda,
    /// AND rows, summed as suits the target
    And,
    /// Radix-4 rows with Booth's digits -2 to 2
    Booth,
    /// Radix-4 rows with the odd digits -3, -1, 1, 3
    Radix4,
    /// Radix-4 rows with the digits -1, 0, 1, 2
    Recoded,
    /// One refined Karatsuba step, with the planner's best below it
    RefinedKaratsuba,
    /// One Toom-3 step, with the planner's best below it
    Toom3,
    /// One Toom-4 step, with the planner's best below it
    Toom4,
}

impl Method {
    /// Whether it applies to a formula that has no product.
    pub(super) fn only_sums(self) -> bool {
        [Self::Auto, Self::Paper, Self::Standard, Self::Dadda].contains(&self)
    }
}

/// What to make small first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, ValueEnum)]
#[non_exhaustive]
pub enum Optimize {
    /// The fewest gates or LUTs, or the least cell area
    #[default]
    Area,
    /// The shortest critical path, or for library cells the least area times delay
    Delay,
    /// The least energy an operation, for library cells
    Energy,
    /// The least delay, whatever the size. On the command line it is `--max-delay min`.
    #[value(skip)]
    Speed,
}

/// What a design is made of, unless a Liberty file gives the cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, ValueEnum)]
#[non_exhaustive]
pub enum Target {
    /// Two-input gates
    #[default]
    Gates,
    /// Lattice iCE40 primitives
    Ice40,
    /// Lattice ECP5 primitives
    Ecp5,
    /// Xilinx 7-series primitives
    Xc7,
    /// Gowin LUTs and ALUs
    Gowin,
    /// Plain six-input look-up tables
    Lut6,
    /// The AND nodes of an and-inverter graph
    Aig,
}

impl Target {
    /// Whether its designs are two-input gates and inverters.
    pub(crate) fn is_gates(self) -> bool {
        matches!(self, Self::Gates | Self::Aig)
    }

    /// The FPGA family of this target, if it is one.
    pub(crate) fn family(self) -> Option<&'static dyn Family> {
        fpga::named(&self.to_string())
    }

    /// The target of a family.
    pub(crate) fn of_family(family: &dyn Family) -> Option<Self> {
        Self::from_str(family.name(), false).ok()
    }

    /// Whether it is a real device, whose designs are timed in nanoseconds by a model of routing.
    pub(crate) fn is_routed(self) -> bool {
        self.family().is_some_and(|family| family.yosys().is_some())
    }

    /// The gates that a design's size counts before it is mapped.
    pub(super) fn basis(self) -> Basis {
        match self {
            Self::Aig => Basis::And,
            _ => Basis::AndXor,
        }
    }
}

macro_rules! display_as_on_the_command_line {
    ($($choice:ty),*) => {$(
        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.to_possible_value().map_or(Ok(()), |value| f.pad(value.get_name()))
            }
        }
    )*};
}
display_as_on_the_command_line!(Method, Optimize, Target);

/// The choices that leave a design's function alone. Start from the default and set fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The construction at the top.
    pub method: Method,
    /// What to make small first.
    pub optimize: Optimize,
    /// Asks for the smallest design of at most this many gate or LUT levels, before pipelining.
    pub max_depth: Option<u32>,
    /// Asks for the smallest design within this many nanoseconds, before pipelining. On an FPGA
    /// that is by a rough model of routed delays.
    pub max_delay_ns: Option<f64>,
    /// The number of clock edges from operands to result. With 0 the design has no clock.
    pub stages: u32,
    /// Asks for the smallest pipeline of cells that runs at this clock period. With 0 `stages`, it
    /// has the fewest that do.
    pub period_ns: Option<f64>,
    /// What lets a pipeline stall.
    pub control: Control,
    /// What the design is made of.
    pub target: Target,
    /// The most multiplier blocks of the FPGA that the design may use.
    pub dsp: usize,
    /// A Liberty file, plain or gzipped, whose cells the design is made of.
    pub liberty: Option<PathBuf>,
    /// The other files of a library that comes in several.
    pub more_liberty: Vec<PathBuf>,
    /// Glob patterns for library cells to leave out.
    pub dont_use: Vec<String>,
    /// What drives and loads a design of cells.
    pub conditions: Conditions,
    /// Connects the cells' supply pins to ports of the module.
    pub power_pins: bool,
    /// The inputs that come late, each with its time in nanoseconds. Limits and reported delays then
    /// count from time 0. It needs the delays of a library or an FPGA.
    pub arrivals: Vec<(String, f64)>,
    /// The same for single bits, with the margins of result bits. The later of two arrivals counts.
    pub(crate) port_times: PortTimes,
    /// Whether the limit is a module's share of a clock period. Its search is then shorter, and aims at
    /// the limit itself. In return, a looser limit may by chance give a larger design.
    pub(crate) is_in_context: bool,
}

impl Options {
    /// Whether they ask for anything but the least size.
    pub(crate) fn has_goal(&self) -> bool {
        self.optimize != Optimize::Area || self.max_depth.is_some() || self.max_delay_ns.is_some()
    }

    /// Every file of the library.
    pub(crate) fn liberty_files(&self) -> Vec<&Path> {
        let files = self.liberty.iter().chain(&self.more_liberty);
        files.map(PathBuf::as_path).collect()
    }
}
