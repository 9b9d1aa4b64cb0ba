//! What the primitives of the 7 series compute.

use super::dsp::DSP48E1;
use crate::Result;
use crate::netlist::{CellKind, Logic, Signal};
use crate::targets::fpga::primitive::{Parameters, Priority};

const LUT_PINS: &str = "I0 I1 I2 I3 I4 I5";

pub(super) fn model(given: &Parameters) -> Result<Option<CellKind>> {
    Ok(Some(match given.module {
        "LUT1" | "LUT2" | "LUT3" | "LUT4" | "LUT5" | "LUT6" => {
            let inputs = usize::from(given.module.as_bytes()[3] - b'0');
            given.lut("INIT", &LUT_PINS[..3 * inputs - 1], "O")?
        }
        "LUT6_2" => {
            given.allow(&["INIT"])?;
            let table = given.number("INIT", 64)?;
            given.logic(LUT_PINS, "O5 O6", |logic, x| {
                vec![logic.table(table, &x[..5]), logic.table(table, x)]
            })
        }
        "CARRY4" => {
            given.allow(&[])?;
            let inputs = "CI CYINIT DI[0] DI[1] DI[2] DI[3] S[0] S[1] S[2] S[3]";
            let outputs = "CO[0] CO[1] CO[2] CO[3] O[0] O[1] O[2] O[3]";
            given.logic(inputs, outputs, carry4)
        }
        "FDRE" => {
            given.allow(&["INIT"])?;
            given.number("INIT", 1)?;
            given.flip_flop("C", "D CE R", Priority::Reset)
        }
        "DSP48E1" => DSP48E1.model(given)?,
        _ => return Ok(None),
    }))
}

fn carry4(logic: &mut Logic, x: &[Signal]) -> Vec<Signal> {
    let mut carry = logic.or(x[0], x[1]);
    let (mut carries, mut sums) = (Vec::new(), Vec::new());
    for (&direct, &select) in x[2..6].iter().zip(&x[6..]) {
        sums.push(logic.xor(select, carry));
        carry = logic.mux(select, carry, direct);
        carries.push(carry);
    }
    [carries, sums].concat()
}
