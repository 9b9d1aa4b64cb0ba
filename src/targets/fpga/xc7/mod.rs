//! The Xilinx 7 series: a LUT6 with two outputs in front of each carry bit, four to a `CARRY4`.

mod chain;
mod dsp;
mod primitives;
#[cfg(test)]
mod rules;

use super::architecture::{Architecture, CarryLogic, FreeRows, Resource, RowLuts, YosysFlow};
use super::builder::{CellBuilder, Lut};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, PinDelay};
use super::primitive::{hex, primitive};
use crate::arithmetic::Rows;
use primitives::model;

pub(super) struct Xc7;

impl Family for Xc7 {
    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            name: "xc7",
            lut_inputs: 6,
            lut: |inputs, table| {
                let inputs = inputs.max(1);
                let init = [("INIT", hex(1 << inputs, table))];
                primitive(model, &format!("LUT{inputs}"), &init)
            },
            has_double_luts: true,
            carry: CarryLogic::BehindLut,
            columns_a_level: 45,
            free_rows: FreeRows::WithinLut,
            rows: &[Rows::Booth, Rows::And, Rows::OddAdded],
            row_luts: RowLuts {
                radix_4_bit: 0.0,
                booth_bit: 0.0,
                ends: 0.0,
            },
            dsp: Some(&dsp::DSP48E1),
            models: model,
            flip_flops: Some(["FDRE"; 3]),
            resource: |module| match module {
                "LUT1" | "LUT2" | "LUT3" | "LUT4" | "LUT5" | "LUT6" | "LUT6_2" | "INV" => {
                    Some(Resource::Luts(1))
                }
                "DSP48E1" => Some(Resource::Dsp),
                _ => module.starts_with("FD").then_some(Resource::FlipFlop),
            },
            yosys: Some(&YosysFlow {
                models: "+/xilinx/cells_sim.v",
                own_models: "",
                timing_defines: "",
                timing_map: include_str!("../../../../templates/fpga/xc7_timing.v"),
                synthesis: "synth_xilinx -flatten -nosrl -noiopad -noclkbuf",
                without_dsp: "-nodsp",
                with_dsp: "",
                variants: &["", "-nowidelut", "-nowidelut -abc9"],
            }),
            #[cfg(test)]
            rules: rules::of,
        }
    }

    fn pin_delay(&self, module: &str, pin: &str, _: &str) -> PinDelay {
        match (module, pin) {
            ("DSP48E1", _) if pin.starts_with(['A', 'B']) => PinDelay::hard(380),
            ("DSP48E1", _) => PinDelay::hard(200),
            ("CARRY4", "CI") => PinDelay::hard(11).dedicated(),
            ("CARRY4", _) if pin.starts_with('S') => PinDelay::hard(55).dedicated(),
            ("CARRY4", _) => PinDelay::hard(75),
            ("MUXF7" | "MUXF8", "S") => PinDelay::hard(80),
            ("MUXF7" | "MUXF8", _) => PinDelay::hard(20).dedicated(),
            _ => PinDelay::lut(75),
        }
    }

    fn chain(&self, drivers: &Drivers, chain: LiveChain) -> Box<dyn HardCells> {
        Box::new(chain::Carry4Chain::new(drivers, &chain.slots))
    }

    fn add_luts(&self, cells: &mut CellBuilder, luts: &[Lut]) {
        chain::add_paired_luts(cells, luts);
    }
}
