//! A generic register with an enable is written as a plain one behind a multiplexer.
//!
//! BLIF, AIGER and BENCH have no other form, and ABC reads no `if` in Verilog. Synthesis tools
//! turn the multiplexer back into an enable pin.

use std::borrow::Cow;

use crate::formats::{Format, Header};
use crate::netlist::{CellKind, Control, FlipFlops, Generic, Glue, Net, Netlist, Register};

struct PlainOnly(Generic);

impl FlipFlops for PlainOnly {
    fn flip_flop(&self, register: Register) -> Option<CellKind> {
        (register == Register::Plain).then(CellKind::register)
    }

    fn glue(&self, netlist: &mut Netlist, glue: Glue, inputs: &[Net]) -> Net {
        self.0.glue(netlist, glue, inputs)
    }
}

/// The netlist as `format` holds it. Every net keeps its number.
pub(super) fn spelled_out(netlist: &Netlist, format: Format) -> Cow<'_, Netlist> {
    let glue = match format {
        _ if netlist.control() == Control::None => return Cow::Borrowed(netlist),
        Format::Aiger | Format::Bench => Generic::Gates,
        Format::Verilog | Format::SystemVerilog | Format::Blif => Generic::Tables,
    };
    Cow::Owned(netlist.with_flip_flops(&PlainOnly(glue)))
}

/// The cells of a file of gates or plain LUTs that its header counts as parts of registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct HoldCells {
    /// Cells of three inputs.
    pub multiplexers: usize,
    pub gates: usize,
    pub inverters: usize,
}

impl Header {
    /// AIGER has none, as its header counts every AND node.
    pub fn hold_cells(&self, format: Format) -> HoldCells {
        let (registers, mut cells) = (self.stats.registers, HoldCells::default());
        match format {
            _ if self.control == Control::None => {}
            Format::Aiger => {}
            Format::Bench => {
                (cells.gates, cells.inverters) = (registers.saturating_mul(3), registers)
            }
            Format::Verilog | Format::SystemVerilog | Format::Blif => {
                cells.multiplexers = registers
            }
        }
        cells
    }
}
