//! The two languages, and how each tool is told which it gets.

/// Neither holds the other, as SystemVerilog reserves names such as `bit` and `final`.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::harness) enum Dialect {
    Verilog,
    SystemVerilog,
}

impl Dialect {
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
