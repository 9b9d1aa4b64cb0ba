//! What the iCE40's primitives compute.

use super::dsp::SB_MAC16;
use crate::Result;
use crate::netlist::CellKind;
use crate::targets::fpga::primitive::{Parameters, Priority};

const MAJORITY: u64 = 0xE8;

pub(super) fn model(given: &Parameters) -> Result<Option<CellKind>> {
    let flip_flop = |inputs| {
        given.allow(&[])?;
        Result::Ok(given.flip_flop("C", inputs, Priority::Enable))
    };
    Ok(Some(match given.module {
        "SB_LUT4" => given.lut("LUT_INIT", "I0 I1 I2 I3", "O")?,
        "SB_CARRY" => {
            given.allow(&[])?;
            given.logic("I0 I1 CI", "CO", |logic, x| vec![logic.table(MAJORITY, x)])
        }
        "SB_DFF" => flip_flop("D")?,
        "SB_DFFE" => flip_flop("D E")?,
        "SB_DFFESR" => flip_flop("D E R")?,
        "SB_MAC16" => SB_MAC16.model(given)?,
        _ => return Ok(None),
    }))
}
