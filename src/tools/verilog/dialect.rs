//! The two languages, and how each tool is told which it gets.

use crate::{Error, Result};

/// Neither holds the other, as SystemVerilog reserves names such as `bit` and `final`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    Verilog,
    SystemVerilog,
}

impl Dialect {
    /// Reads in this dialect, and else in the other. Much SystemVerilog stands in `.v` files.
    /// If both fail, the one that got to a later line is taken to be the one that was meant.
    pub fn or_the_other<T>(self, read: impl Fn(Self) -> Result<T>) -> Result<T> {
        let line_of = |message: &str| message.split(':').find_map(|part| part.parse::<u64>().ok());
        let other = match self {
            Self::Verilog => Self::SystemVerilog,
            Self::SystemVerilog => Self::Verilog,
        };
        match read(self) {
            Err(Error::Input(first)) if line_of(&first).is_some() => match read(other) {
                Err(Error::Input(second))
                    if line_of(&second).is_some_and(|line| Some(line) <= line_of(&first)) =>
                {
                    Err(Error::Input(first))
                }
                second => second,
            },
            first => first,
        }
    }

    pub fn yosys_reader(self) -> &'static str {
        match self {
            Self::Verilog => "read_verilog",
            Self::SystemVerilog => "read_verilog -sv",
        }
    }

    pub fn icarus_flag(self) -> &'static str {
        match self {
            Self::Verilog => "-g2005",
            Self::SystemVerilog => "-g2012",
        }
    }
}
