//! Holds a netlist to the wiring rules of a device, which simulation does not show. The tests do
//! that with every design. `docs/fpga.md` gives their sources.

use super::primitive::{Models, primitive};
use crate::netlist::{Cell, Form, Net, Netlist};

/// Whether a rule is kept, and its words.
pub(crate) type Rule = (bool, &'static str);

/// A family's rules that bear on one cell.
pub(super) type Rules = fn(&Connections, Cell) -> Vec<Rule>;

/// A cell's input or output.
type End<'a> = (Cell<'a>, &'a str);

/// What is attached to each net.
pub(crate) struct Connections<'a> {
    pub drivers: Vec<Option<End<'a>>>,
    pub readers: Vec<Vec<End<'a>>>,
    is_result: Vec<bool>,
}

/// The first rule that the netlist breaks.
pub(crate) fn broken_rule(
    netlist: &Netlist,
    rules: impl Fn(&Connections, Cell) -> Vec<Rule>,
) -> Option<&'static str> {
    let nets = netlist.net_count();
    let mut wires = Connections {
        drivers: vec![None; nets],
        readers: vec![Vec::new(); nets],
        is_result: vec![false; nets],
    };
    for cell in netlist.cells() {
        if let Form::Instance(instance) = &cell.kind.form {
            for (net, pin) in cell.inputs.iter().zip(&instance.inputs) {
                wires.readers[net.index()].push((cell, pin));
            }
            for (net, pin) in cell.outputs().zip(&instance.outputs) {
                wires.drivers[net.index()] = Some((cell, pin));
            }
        }
    }
    for net in netlist.output_bits() {
        wires.is_result[net.index()] = true;
    }
    let mut all = netlist.cells().flat_map(|cell| rules(&wires, cell));
    all.find(|rule| !rule.0).map(|rule| rule.1)
}

pub(super) fn module<'a>(cell: &Cell<'a>) -> &'a str {
    match &cell.kind.form {
        Form::Instance(instance) => &instance.module,
        _ => "",
    }
}

impl Connections<'_> {
    pub fn driver(&self, net: Net) -> (&str, &str) {
        self.drivers[net.index()].map_or(("", ""), |(cell, pin)| (module(&cell), pin))
    }

    /// Whether `net` goes nowhere but to these pins, and to each at most once.
    pub fn goes_only_to(&self, net: Net, pins: &[(&str, &str)]) -> bool {
        let readers = &self.readers[net.index()];
        let is_used = |pin: &&(&str, &str)| readers.iter().any(|x| (module(&x.0), x.1) == **pin);
        !self.is_result[net.index()] && pins.iter().filter(is_used).count() == readers.len()
    }
}

/// The rule that these cells break, each given by its module and its input nets. The inputs of the
/// netlist are nets 2 to 4, and the cells' outputs follow.
pub(super) fn broken_in(
    models: Models,
    rules: Rules,
    cells: &[(&str, &[usize])],
    result: usize,
) -> &'static str {
    let mut logic = crate::Logic::new();
    logic.input("a", 3);
    let mut netlist = Netlist::new(logic.inputs());
    for (module, inputs) in cells {
        let kind = netlist.kind(primitive(models, module, &[]));
        netlist.add(kind, &Vec::from_iter(inputs.iter().map(|&x| Net::at(x))));
    }
    netlist.output("p", vec![Net::at(result)]);
    broken_rule(&netlist, rules).unwrap_or_default()
}
