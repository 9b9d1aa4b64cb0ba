//! Lattice iCE40: a LUT4 beside a carry cell that shares three of its pins.

mod chain;
mod dsp;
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
use crate::netlist::{CellKind, Register};
use primitives::model;

pub(super) struct Ice40;

impl Family for Ice40 {
    fn name(&self) -> &'static str {
        "ice40"
    }

    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            lut_inputs: 4,
            lut: |_, table| primitive(model, "SB_LUT4", &[("LUT_INIT", hex(16, table))]),
            has_double_luts: false,
            carry: CarryLogic::BesideLut,
            columns_a_level: 12,
            free_rows: FreeRows::Gated,
            rows: &[Rows::And, Rows::Recoded],
            row_luts: RowLuts {
                radix_4_bit: 1.0,
                booth_bit: 2.0,
                ends: 1.5,
            },
            dsp: Some(&dsp::SB_MAC16),
        }
    }

    fn yosys(&self) -> Option<&'static YosysFlow> {
        Some(&YosysFlow {
            models: "+/ice40/cells_sim.v",
            own_models: "",
            timing_defines: "-DICE40_HX",
            timing_map: "",
            synthesis: "synth_ice40",
            without_dsp: "",
            with_dsp: "-dsp",
            variants: &["", "-abc9", "-nocarry"],
        })
    }

    fn model(&self, module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>> {
        model(&Parameters { module, parameters })
    }

    fn resource(&self, module: &str) -> Option<Resource> {
        match module {
            "SB_LUT4" => Some(Resource::Luts(1)),
            "SB_MAC16" => Some(Resource::Dsp),
            _ => module.starts_with("SB_DFF").then_some(Resource::FlipFlop),
        }
    }

    fn flip_flop(&self, register: Register) -> CellKind {
        let module = match register {
            Register::Plain => "SB_DFF",
            Register::Enable => "SB_DFFE",
            Register::EnableReset => "SB_DFFESR",
        };
        primitive(model, module, &[])
    }

    fn pin_delay(&self, module: &str, pin: &str, driver: &str) -> PinDelay {
        match (module, driver) {
            ("SB_MAC16", _) if pin.starts_with(['A', 'B']) => PinDelay::hard(450),
            ("SB_MAC16", _) => PinDelay::hard(200),
            ("SB_CARRY", "SB_CARRY") => PinDelay::hard(15).dedicated(),
            ("SB_CARRY", _) => PinDelay::hard(125),
            (_, "SB_CARRY") => PinDelay::lut(55).dedicated(),
            _ => PinDelay::lut(140),
        }
    }

    fn chain(&self, _: &Drivers, chain: LiveChain) -> Box<dyn HardCells> {
        Box::new(chain::SbCarryChain::new(chain))
    }

    #[cfg(test)]
    fn rules(&self, connections: &Connections, cell: crate::netlist::Cell) -> Vec<Rule> {
        rules::of(connections, cell)
    }
}
