//! The placement rules of the Gowin families.

use crate::netlist::{Cell, Net};
use crate::targets::fpga::placement::{Connections, Rule, broken_in, module};
use crate::targets::fpga::primitive::{Models, primitive};

pub(super) fn of(wires: &Connections, cell: Cell) -> Vec<Rule> {
    if module(&cell) != "ALU" {
        return Vec::new();
    }
    let carry = Net::at(cell.output.index() + 1);
    let stays = wires.goes_only_to(carry, &[("ALU", "CIN")]);
    vec![(stays, "COUT goes only to a CIN")]
}

#[test]
fn each_rule_can_be_broken() {
    use super::primitives::model;
    let adder: Models = |_| Ok(Some(primitive(model, "ALU", &[("ALU_MODE", "2".into())])));
    let broken = |cells: &[(&str, &[usize])], result| broken_in(adder, of, cells, result);
    assert_eq!(broken(&[("ALU", &[2; 4])], 5), "");
    assert!(broken(&[("ALU", &[2; 4])], 6).contains("COUT"));
}
