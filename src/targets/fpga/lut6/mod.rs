//! Plain six-input look-up tables, with no carry logic and no primitives.

use super::architecture::{Architecture, CarryLogic, FreeRows, RowLuts};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, PinDelay};
use crate::arithmetic::Rows;
use crate::netlist::CellKind;

pub(super) struct Lut6;

impl Family for Lut6 {
    fn architecture(&self) -> &'static Architecture {
        &Architecture {
            name: "lut6",
            lut_inputs: 6,
            lut: |inputs, table| CellKind::table(inputs, table & u64::MAX >> (64 - (1 << inputs))),
            has_double_luts: false,
            carry: CarryLogic::None,
            columns_a_level: 1,
            free_rows: FreeRows::Gated,
            rows: &[Rows::And, Rows::Booth, Rows::OddAdded],
            row_luts: RowLuts {
                radix_4_bit: 1.0,
                booth_bit: 1.0,
                ends: 1.5,
            },
            dsp: None,
            models: |_| Ok(None),
            flip_flops: None,
            resource: |_| None,
            yosys: None,
            #[cfg(test)]
            rules: |_, _| Vec::new(),
        }
    }

    fn pin_delay(&self, _: &str, _: &str, _: &str) -> PinDelay {
        PinDelay::lut(75)
    }

    fn chain(&self, _: &Drivers, _: LiveChain) -> Box<dyn HardCells> {
        unreachable!("without carry logic, the fabric notes no chain")
    }
}
