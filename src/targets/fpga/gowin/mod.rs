//! Gowin's LittleBee and Arora families: a logic cell is a LUT4, or one bit of an `ALU`.

mod chain;
mod primitives;
#[cfg(test)]
mod rules;

use super::architecture::{Architecture, CarryLogic, FreeRows, Resource, RowLuts, YosysFlow};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, PinDelay};
use super::primitive::{Parameters, hex, primitive};
use crate::arithmetic::Rows;
use crate::netlist::Instance;
use primitives::{MULTIPLY, model};

pub(super) struct Gowin;

impl Family for Gowin {
    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            name: "gowin",
            lut_inputs: 4,
            lut: |_, table| primitive(model, "LUT4", &[("INIT", hex(16, table))]),
            has_double_luts: false,
            carry: CarryLogic::BehindLut,
            columns_a_level: 40,
            free_rows: FreeRows::None,
            rows: &[Rows::Recoded, Rows::And],
            row_luts: RowLuts::OF_FOUR_INPUTS,
            dsp: None,
            models: model,
            flip_flops: Some(["DFF", "DFFE", "DFFRE"]),
            resource: |module| match module {
                "LUT1" | "LUT2" | "LUT3" | "LUT4" | "ALU" => Some(Resource::Luts(1)),
                _ => module.starts_with("DFF").then_some(Resource::FlipFlop),
            },
            yosys: Some(&YosysFlow {
                models: "+/gowin/cells_sim.v",
                own_models: include_str!("../../../../templates/fpga/gowin_models.v"),
                timing_defines: "",
                timing_map: "",
                synthesis: "synth_gowin -noiopads",
                without_dsp: "-nodsp",
                with_dsp: "",
                variants: &["", "-nowidelut"],
            }),
            #[cfg(test)]
            rules: rules::of,
        }
    }

    fn warning(&self, cell: &Instance) -> Option<&'static str> {
        let (module, parameters) = (cell.module.as_str(), &cell.parameters);
        let mode = Parameters { module, parameters }.number("ALU_MODE", 4);
        (module == "ALU" && mode.ok() == Some(MULTIPLY)).then_some(
            "make this file again: it needs the ALU's mode 9 to add I3, as with nextpnr. By Gowin's own model that mode ignores I3, and the products are wrong",
        )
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
}
