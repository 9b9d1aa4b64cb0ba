//! Gowin's LittleBee and Arora families: a logic cell is a LUT4, or one bit of an `ALU`.

mod chain;
mod primitives;
#[cfg(test)]
mod rules;

use super::architecture::{Architecture, CarryLogic, FreeRows, RowLuts};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, PinDelay, Resource, YosysFlow};
#[cfg(test)]
use super::placement::{Connections, Rule};
use super::primitive::{Parameters, hex, primitive};
use crate::Result;
use crate::arithmetic::Rows;
use crate::netlist::{CellKind, Instance, Register};
use primitives::{MULTIPLY, model};

pub(super) struct Gowin;

impl Family for Gowin {
    fn name(&self) -> &'static str {
        "gowin"
    }

    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            lut_inputs: 4,
            lut: |_, table| primitive(model, "LUT4", &[("INIT", hex(16, table))]),
            has_double_luts: false,
            carry: CarryLogic::BehindLut,
            columns_a_level: 40,
            free_rows: FreeRows::None,
            rows: &[Rows::Recoded, Rows::And],
            row_luts: RowLuts {
                radix_4_bit: 1.0,
                booth_bit: 2.0,
                ends: 1.5,
            },
            dsp: None,
        }
    }

    fn yosys(&self) -> Option<&'static YosysFlow> {
        Some(&YosysFlow {
            models: "+/gowin/cells_sim.v",
            own_models: include_str!("../../../../templates/fpga/gowin_models.v"),
            timing_defines: "",
            timing_map: "",
            synthesis: "synth_gowin -noiopads",
            without_dsp: "-nodsp",
            with_dsp: "",
            variants: &["", "-nowidelut"],
        })
    }

    fn model(&self, module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>> {
        model(&Parameters { module, parameters })
    }

    fn warning(&self, cell: &Instance) -> Option<&'static str> {
        let mode = Parameters {
            module: &cell.module,
            parameters: &cell.parameters,
        }
        .number("ALU_MODE", 4);
        (cell.module == "ALU" && mode.ok() == Some(MULTIPLY)).then_some(
            "make this file again: it needs the ALU's mode 9 to add I3, as with nextpnr. By Gowin's own model that mode ignores I3, and the products are wrong",
        )
    }

    fn resource(&self, module: &str) -> Option<Resource> {
        match module {
            "LUT1" | "LUT2" | "LUT3" | "LUT4" | "ALU" => Some(Resource::Luts(1)),
            _ => module.starts_with("DFF").then_some(Resource::FlipFlop),
        }
    }

    fn flip_flop(&self, register: Register) -> CellKind {
        let module = match register {
            Register::Plain => "DFF",
            Register::Enable => "DFFE",
            Register::EnableReset => "DFFRE",
        };
        primitive(model, module, &[])
    }

    fn pin_delay(&self, module: &str, pin: &str, _: &str) -> PinDelay {
        match (module, pin) {
            ("ALU", "CIN") => PinDelay::hard(6).dedicated(),
            ("ALU", _) => PinDelay::lut(240),
            (_, "S0") => PinDelay::hard(150),
            _ if module.starts_with("MUX2_LUT") => PinDelay::hard(25).dedicated(),
            _ => PinDelay::lut(180),
        }
    }

    fn chain(&self, drivers: &Drivers, chain: LiveChain) -> Box<dyn HardCells> {
        Box::new(chain::AluChain::new(drivers, chain.slots))
    }

    #[cfg(test)]
    fn rules(&self, connections: &Connections, cell: crate::netlist::Cell) -> Vec<Rule> {
        rules::of(connections, cell)
    }
}
