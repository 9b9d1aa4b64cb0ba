//! The placement rules of the 7 series.

use crate::netlist::{Cell, Net};
use crate::targets::fpga::placement::{Connections, Rule, module};

pub(super) fn of(wires: &Connections, cell: Cell) -> Vec<Rule> {
    match module(&cell) {
        "LUT6_2" => lut6_2(wires, cell),
        "CARRY4" => carry4(wires, cell),
        _ => Vec::new(),
    }
}

fn lut6_2(wires: &Connections, cell: Cell) -> Vec<Rule> {
    let o6 = &wires.readers[cell.output.index() + 1];
    let is_in_chain = matches!(&o6[..], [(reader, _)] if module(reader) == "CARRY4");
    let is_legal = cell.inputs[5] == Net::TRUE || is_in_chain;
    vec![(is_legal, "a double LUT outside a chain has I5 at 1")]
}

fn carry4(wires: &Connections, cell: Cell) -> Vec<Rule> {
    let (cascade, entry) = (cell.inputs[0], cell.inputs[1]);
    let (direct, select) = cell.inputs[2..].split_at(4);
    let carries: Vec<_> = cell.outputs().take(4).collect();
    let has_own_lut = |(&net, pin): (&Net, &str)| {
        let (module, output) = wires.driver(net);
        net.constant().is_some()
            || module.starts_with("LUT")
                && output != "O5"
                && wires.goes_only_to(net, &[("CARRY4", pin)])
    };
    let lut_of = |net: Net| wires.drivers[net.index()].map(|(cell, _)| cell.output);
    let is_from_o5 = wires.driver(direct[0]).1 == "O5" && lut_of(direct[0]) == lut_of(select[0]);
    let pins = ["S[0]", "S[1]", "S[2]", "S[3]"];
    let is_cascaded = entry == Net::FALSE && wires.driver(cascade) == ("CARRY4", "CO[3]");
    let has_bypass = entry.constant().is_some() || is_from_o5;
    let has_luts = select.iter().zip(pins).all(has_own_lut);
    let stays = carries[..3].iter().all(|&net| wires.goes_only_to(net, &[]))
        && wires.goes_only_to(carries[3], &[("CARRY4", "CI")]);
    vec![
        (
            cascade == Net::FALSE || is_cascaded,
            "CI comes from the CO[3] below, and then CYINIT is unused",
        ),
        (
            has_bypass,
            "CYINIT and DI[0] do not both take the bypass pin",
        ),
        (has_luts, "each S has a LUT of its own"),
        (stays, "a carry leaves only as a sum"),
    ]
}

#[test]
fn each_rule_can_be_broken() {
    let broken = |cells: &[(&str, &[usize])], result| {
        crate::targets::fpga::placement::broken_in(super::primitives::model, of, cells, result)
    };
    assert!(broken(&[("LUT6_2", &[2; 6])], 5).contains("I5"));
    let carry4 = |pins: [usize; 10], result| broken(&[("CARRY4", &pins)], result);
    assert_eq!(carry4([0, 1, 2, 0, 0, 0, 0, 0, 0, 0], 10), "");
    assert!(carry4([2, 0, 0, 0, 0, 0, 0, 0, 0, 0], 10).contains("CI comes"));
    assert!(carry4([0, 2, 3, 0, 0, 0, 0, 0, 0, 0], 10).contains("bypass"));
    assert!(carry4([0, 0, 0, 0, 0, 0, 2, 0, 0, 0], 10).contains("own"));
    assert!(carry4([0, 0, 2, 0, 0, 0, 0, 0, 0, 0], 5).contains("leaves"));
}
