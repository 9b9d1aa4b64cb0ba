//! The one type of register, and the ports that control a pipeline of them.

use std::fmt;

/// The port that clocks every register, on its rising edge.
pub(crate) const CLOCK: &str = "clk";

/// A rising-edge register. Its inputs are the data, then the enable and the reset that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Register {
    Plain,
    /// It holds while its enable is 0.
    Enable,
    /// It also has a synchronous reset to 0, active high. No design raises the reset without the
    /// enable, so a flip-flop may give either of them priority.
    EnableReset,
}

impl Register {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Enable, Self::EnableReset];

    pub fn input_count(self) -> usize {
        self as usize + 1
    }
}

/// How a pipeline is stalled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Control {
    /// It takes new operands at every clock edge
    #[default]
    None,
    /// An input `en`. While it is 0, every register holds
    Enable,
    /// `in_valid`, `in_ready`, `out_valid`, `out_ready` and a synchronous `rst`, by the rules of
    /// AXI-Stream. Only the valid bits are reset
    Handshake,
}

impl Control {
    /// The one-bit input ports, which follow the operands.
    pub(crate) fn inputs(self) -> &'static [&'static str] {
        match self {
            Self::None => &[],
            Self::Enable => &["en"],
            Self::Handshake => &["rst", "in_valid", "out_ready"],
        }
    }

    /// The one-bit output ports, which follow the results.
    pub(crate) fn outputs(self) -> &'static [&'static str] {
        match self {
            Self::None | Self::Enable => &[],
            Self::Handshake => &["in_ready", "out_valid"],
        }
    }

    /// The type of the registers that hold data.
    pub(crate) fn register(self) -> Register {
        match self {
            Self::None => Register::Plain,
            Self::Enable | Self::Handshake => Register::Enable,
        }
    }
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::None => "none",
            Self::Enable => "enable",
            Self::Handshake => "handshake",
        })
    }
}
