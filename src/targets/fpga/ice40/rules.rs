//! The placement rules of the iCE40.

use crate::netlist::Cell;
use crate::targets::fpga::placement::{Connections, Rule, module};

pub(super) fn of(wires: &Connections, cell: Cell) -> Vec<Rule> {
    if module(&cell) != "SB_CARRY" {
        return Vec::new();
    }
    let next = &wires.readers[cell.output.index()];
    let shares_pins = match next[..] {
        [(lut, "I3"), (carry, "CI")] => lut.inputs[1..] == *carry.inputs,
        _ => true,
    };
    let stays = wires.goes_only_to(cell.output, &[("SB_LUT4", "I3"), ("SB_CARRY", "CI")]);
    vec![
        (stays, "a carry goes only to the next logic cell"),
        (shares_pins, "a carry cell shares the pins of its LUT"),
    ]
}

#[test]
fn each_rule_can_be_broken() {
    let broken = |cells: &[(&str, &[usize])], result| {
        crate::targets::fpga::placement::broken_in(super::primitives::model, of, cells, result)
    };
    let carry = ("SB_CARRY", &[2, 3, 0][..]);
    let next = ("SB_CARRY", &[3, 4, 5][..]);
    assert_eq!(broken(&[carry, ("SB_LUT4", &[0, 3, 4, 5]), next], 6), "");
    assert!(broken(&[carry, ("SB_LUT4", &[0, 4, 3, 5]), next], 6).contains("shares"));
    assert!(broken(&[carry], 5).contains("only to the next"));
}
