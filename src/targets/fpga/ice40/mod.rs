//! Lattice iCE40: a LUT4 beside a carry cell that shares three of its pins.

mod chain;
mod dsp;
mod packing;
mod primitives;
#[cfg(test)]
mod rules;

use super::architecture::{Architecture, CarryLogic, FreeRows, Resource, RowLuts, YosysFlow};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, Packer, PinDelay};
use super::primitive::{hex, primitive};
use crate::arithmetic::Rows;
use primitives::model;

pub(super) struct Ice40;

impl Family for Ice40 {
    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            name: "ice40",
            lut_inputs: 4,
            lut: |_, table| primitive(model, "SB_LUT4", &[("LUT_INIT", hex(16, table))]),
            has_double_luts: false,
            carry: CarryLogic::BesideLut,
            columns_a_level: 12,
            free_rows: FreeRows::Gated,
            rows: &[Rows::And, Rows::Recoded],
            row_luts: RowLuts::OF_FOUR_INPUTS,
            dsp: Some(&dsp::SB_MAC16),
            models: model,
            flip_flops: Some(["SB_DFF", "SB_DFFE", "SB_DFFESR"]),
            resource: |module| match module {
                "SB_LUT4" => Some(Resource::Luts(1)),
                "SB_MAC16" => Some(Resource::Dsp),
                _ => module.starts_with("SB_DFF").then_some(Resource::FlipFlop),
            },
            yosys: Some(&YosysFlow {
                models: "+/ice40/cells_sim.v",
                own_models: "",
                timing_defines: "-DICE40_HX",
                timing_map: "",
                synthesis: "synth_ice40",
                without_dsp: "",
                with_dsp: "-dsp",
                variants: &["", "-abc9", "-nocarry"],
            }),
            #[cfg(test)]
            rules: rules::of,
        }
    }

    /// The delays of logic are fitted to nextpnr's on an HX8K. `docs/results-clock.md` has their error.
    fn pin_delay(&self, module: &str, pin: &str, driver: &str) -> PinDelay {
        match (module, driver) {
            ("SB_MAC16", _) if pin.starts_with(['A', 'B']) => PinDelay::hard(450),
            ("SB_MAC16", _) => PinDelay::hard(200),
            ("SB_CARRY", "SB_CARRY") => PinDelay::hard(12).dedicated(),
            ("SB_CARRY", _) => PinDelay::hard(108),
            (_, "SB_CARRY") => PinDelay::lut(56).dedicated(),
            _ => PinDelay::lut(108),
        }
    }

    /// Its wires are slow. With twice the LUTs, a design that the model finds 12% faster routes 2% faster.
    fn size_exponent(&self) -> f64 {
        0.25
    }

    fn packer(&self) -> Option<Packer> {
        Some(packing::logic_cells)
    }

    fn chain(&self, _: &Drivers, chain: LiveChain) -> Box<dyn HardCells> {
        Box::new(chain::SbCarryChain(chain))
    }
}
