//! Lattice ECP5: a LUT4 in front of each carry bit, two to a `CCU2C`.

mod chain;
mod dsp;
mod primitives;
#[cfg(test)]
mod rules;

use super::architecture::{Architecture, CarryLogic, FreeRows, Resource, RowLuts, YosysFlow};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, PinDelay};
use super::primitive::{hex, primitive};
use crate::arithmetic::Rows;
use primitives::model;

pub(super) struct Ecp5;

impl Family for Ecp5 {
    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            name: "ecp5",
            lut_inputs: 4,
            lut: |_, table| primitive(model, "LUT4", &[("INIT", hex(16, table))]),
            has_double_luts: false,
            carry: CarryLogic::BehindLut,
            columns_a_level: 50,
            free_rows: FreeRows::WithinLut,
            rows: &[Rows::And],
            row_luts: RowLuts::OF_FOUR_INPUTS,
            dsp: Some(&dsp::MULT18X18D),
            models: model,
            flip_flops: Some(["FD1S3AX", "FD1P3AX", "FD1P3IX"]),
            resource: |module| match module {
                "LUT4" => Some(Resource::Luts(1)),
                "CCU2C" => Some(Resource::Luts(2)),
                "MULT18X18D" => Some(Resource::Dsp),
                "TRELLIS_FF" => Some(Resource::FlipFlop),
                _ => module.starts_with("FD1").then_some(Resource::FlipFlop),
            },
            yosys: Some(&YosysFlow {
                models: "+/ecp5/cells_sim.v",
                own_models: include_str!("../../../../templates/fpga/ecp5_models.v"),
                timing_defines: "",
                timing_map: include_str!("../../../../templates/fpga/ecp5_timing.v"),
                synthesis: "synth_ecp5",
                without_dsp: "-nodsp",
                with_dsp: "",
                variants: &["", "-nowidelut", "-nowidelut -abc9"],
            }),
            #[cfg(test)]
            rules: rules::of,
        }
    }

    /// The delays of logic are fitted to nextpnr's on an LFE5U-25F. `docs/results-clock.md` has their error.
    fn pin_delay(&self, module: &str, pin: &str, _: &str) -> PinDelay {
        match (module, pin) {
            ("MULT18X18D", _) => PinDelay::hard(520),
            ("CCU2C", "CIN") => PinDelay::hard(10).dedicated(),
            ("CCU2C", _) => PinDelay::lut(180),
            ("PFUMX" | "L6MUX21", "C0" | "SD") => PinDelay::hard(95),
            ("PFUMX" | "L6MUX21", _) => PinDelay::hard(20).dedicated(),
            _ => PinDelay::lut(96),
        }
    }

    fn chain(&self, drivers: &Drivers, chain: LiveChain) -> Box<dyn HardCells> {
        Box::new(chain::Ccu2cChain::new(drivers, &chain.slots))
    }
}
