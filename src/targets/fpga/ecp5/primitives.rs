//! What the ECP5's primitives compute.

use super::dsp::MULT18X18D;
use crate::Result;
use crate::netlist::{CellKind, Signal};
use crate::targets::fpga::primitive::{Parameters, Priority};

pub(super) fn model(given: &Parameters) -> Result<Option<CellKind>> {
    let flip_flop = |inputs| {
        given.allow(&[])?;
        Result::Ok(given.flip_flop("CK", inputs, Priority::Reset))
    };
    Ok(Some(match given.module {
        "LUT4" => given.lut("INIT", "A B C D", "Z")?,
        "CCU2C" => ccu2c(given)?,
        "FD1S3AX" => flip_flop("D")?,
        "FD1P3AX" => flip_flop("D SP")?,
        "FD1P3IX" => flip_flop("D SP CD")?,
        "MULT18X18D" => MULT18X18D.model(given)?,
        _ => return Ok(None),
    }))
}

fn ccu2c(given: &Parameters) -> Result<CellKind> {
    given.allow(&["INIT0", "INIT1", "INJECT1_0", "INJECT1_1"])?;
    let half = |table, inject| {
        let is_cut = match given.get(inject) {
            None | Some("\"YES\"") => true,
            Some("\"NO\"") => false,
            Some(value) => return Err(given.refuse(inject, value, "\"YES\" or \"NO\"")),
        };
        Ok((given.number(table, 16)?, Signal::from(!is_cut)))
    };
    let halves = [half("INIT0", "INJECT1_0")?, half("INIT1", "INJECT1_1")?];
    let inputs = "CIN A0 B0 C0 D0 A1 B1 C1 D1";
    Ok(given.logic(inputs, "S0 S1 COUT", |logic, x| {
        let (mut carry, mut outputs) = (x[0], Vec::new());
        for (pins, (table, adds)) in x[1..].chunks(4).zip(halves) {
            let (select, direct) = (logic.table(table, pins), logic.table(table, &pins[..2]));
            let (added, direct) = (logic.and(carry, adds), logic.and(direct, adds));
            outputs.push(logic.xor(select, added));
            carry = logic.mux(select, carry, direct);
        }
        outputs.push(carry);
        outputs
    }))
}
