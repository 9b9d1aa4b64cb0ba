//! The placement rules of the Gowin families.

use crate::netlist::{Cell, Net};
use crate::targets::fpga::placement::{Connections, Rule, module};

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
    use crate::targets::fpga::primitive::primitive;
    let adder: crate::targets::fpga::primitive::Models = |_| {
        Ok(Some(primitive(
            super::primitives::model,
            "ALU",
            &[("ALU_MODE", "2".into())],
        )))
    };
    let broken = |cells: &[(&str, &[usize])], result| {
        crate::targets::fpga::placement::broken_in(adder, of, cells, result)
    };
    assert_eq!(broken(&[("ALU", &[2; 4])], 5), "");
    assert!(broken(&[("ALU", &[2; 4])], 6).contains("COUT"));
}
