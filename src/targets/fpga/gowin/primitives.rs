//! What Gowin's primitives compute.

use crate::Result;
use crate::netlist::CellKind;
use crate::targets::fpga::primitive::{Parameters, Priority};

/// The `ALU_MODE` that adds `I1` to `I0` while `I3` is 1, and otherwise its complement.
pub(super) const ADD_OR_SUBTRACT: u64 = 2;
/// The `ALU_MODE` that adds `I0 & I1` to `I3`, as nextpnr packs it. In Gowin's own model it ignores
/// `I3`, so we build nothing of it. Released files have it.
pub(super) const MULTIPLY: u64 = 9;

pub(super) fn model(given: &Parameters) -> Result<Option<CellKind>> {
    let flip_flop = |inputs| {
        given.allow(&["INIT"])?;
        given.number("INIT", 1)?;
        Result::Ok(given.flip_flop("CLK", inputs, Priority::Reset))
    };
    Ok(Some(match given.module {
        "LUT4" => given.lut("INIT", "I0 I1 I2 I3", "F")?,
        "ALU" => alu(given)?,
        "DFF" => flip_flop("D")?,
        "DFFE" => flip_flop("D CE")?,
        "DFFRE" => flip_flop("D CE RESET")?,
        _ => return Ok(None),
    }))
}

fn alu(given: &Parameters) -> Result<CellKind> {
    given.allow(&["ALU_MODE"])?;
    let mode = given.number("ALU_MODE", 4)?;
    if ![ADD_OR_SUBTRACT, MULTIPLY].contains(&mode) {
        return Err(given.refuse("ALU_MODE", &mode.to_string(), "2 or 9"));
    }
    Ok(given.logic("I0 I1 I3 CIN", "SUM COUT", |logic, x| {
        let (direct, other) = match mode {
            MULTIPLY => (logic.and(x[0], x[1]), x[2]),
            _ => (x[0], !logic.xor(x[1], x[2])),
        };
        let differ = logic.xor(direct, other);
        vec![logic.xor(differ, x[3]), logic.mux(differ, x[3], direct)]
    }))
}
