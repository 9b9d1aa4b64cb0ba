//! The placement rules of the ECP5.

use crate::netlist::{Cell, Net};
use crate::targets::fpga::placement::{Connections, Rule, module};

pub(super) fn of(wires: &Connections, cell: Cell) -> Vec<Rule> {
    if module(&cell) != "CCU2C" {
        return Vec::new();
    }
    let has_carry_in = cell.inputs.len() == 9;
    let is_fed = !has_carry_in || wires.driver(cell.inputs[0]) == ("CCU2C", "COUT");
    let stays = wires.goes_only_to(Net::at(cell.output.index() + 2), &[("CCU2C", "CIN")]);
    vec![
        (is_fed, "CIN is open or comes from a COUT"),
        (stays, "COUT goes only to a CIN"),
    ]
}

#[test]
fn each_rule_can_be_broken() {
    let broken = |cells: &[(&str, &[usize])], result| {
        crate::targets::fpga::placement::broken_in(super::primitives::model, of, cells, result)
    };
    assert!(broken(&[("CCU2C", &[2; 9])], 5).contains("CIN is open"));
}
