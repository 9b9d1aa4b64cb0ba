//! The kinds of netlist file.

use std::fmt;
use std::path::Path;

/// A kind of netlist file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// Structural Verilog-1995, for every target
    #[default]
    #[value(alias = "v")]
    Verilog,
    /// Berkeley logic interchange format, for gates and lut6
    Blif,
    /// A binary and-inverter graph, for gates
    #[value(alias = "aig")]
    Aiger,
    /// The ISCAS format, for gates
    Bench,
    /// Verilog with an ANSI header and signed ports, for every target
    #[value(name = "systemverilog", alias = "sv")]
    SystemVerilog,
}

impl Format {
    /// The format that a path's extension stands for.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "v" | "vg" => Some(Self::Verilog),
            "sv" => Some(Self::SystemVerilog),
            "blif" => Some(Self::Blif),
            "aig" | "aiger" => Some(Self::Aiger),
            "bench" => Some(Self::Bench),
            _ => None,
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Verilog => "v",
            Self::SystemVerilog => "sv",
            Self::Blif => "blif",
            Self::Aiger => "aig",
            Self::Bench => "bench",
        }
    }

    /// What starts a comment line. AIGER has a comment section instead.
    pub(super) fn comment(self) -> &'static str {
        match self {
            Self::Verilog | Self::SystemVerilog => "//",
            Self::Blif | Self::Bench => "#",
            Self::Aiger => "",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Verilog => "Verilog",
            Self::SystemVerilog => "SystemVerilog",
            Self::Blif => "BLIF",
            Self::Aiger => "AIGER",
            Self::Bench => "BENCH",
        })
    }
}
