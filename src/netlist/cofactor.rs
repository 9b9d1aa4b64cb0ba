//! What a netlist does while its control ports stand still. A proof trusts this file.
//!
//! Each conclusion comes from the whole truth table of one cell, so none is a guess.

use super::order::{cone, topological};
use super::{Cell, CellKind, Control, GateOp, Logic, Net, Netlist, Signal};

/// A netlist with some inputs, or first outputs of registers, fixed at a level.
///
/// A net's value is a [`Signal`] whose node is the index of a net: it is a constant, or it repeats
/// or inverts that net. A net of which nothing is known has itself as its value.
pub(crate) struct Cofactor<'n> {
    netlist: &'n Netlist,
    cells: Vec<Cell<'n>>,
    values: Vec<Signal>,
    /// For each net, whether it is fixed or follows from a fixed net within the cycle.
    is_touched: Vec<bool>,
}

/// The cells between the operands and the results, with plain registers and no feedback.
pub(crate) struct DataPath {
    pub netlist: Netlist,
    /// For each net of the whole netlist, the net here that equals it.
    pub nets: Vec<Option<Net>>,
}

/// The net that an output of a cell copies, and whether it inverts it. A constant copies net 0.
type CopiedNet = (Net, bool);

impl<'n> Cofactor<'n> {
    pub fn new(netlist: &'n Netlist, fixed: &[(Net, bool)]) -> Self {
        let mut this = Self {
            netlist,
            cells: netlist.cells().collect(),
            values: (0..netlist.net_count()).map(Signal::of).collect(),
            is_touched: vec![false; netlist.net_count()],
        };
        this.values[Net::TRUE.index()] = Signal::TRUE;
        for &(net, level) in fixed {
            this.values[net.index()] = Signal::from(level);
            this.is_touched[net.index()] = true;
        }
        for cell in netlist.cells() {
            match cell.kind.is_register() {
                true => this.relate_outputs(&cell),
                false => this.propagate(&cell),
            }
        }
        this
    }

    pub fn value(&self, net: Net) -> Signal {
        self.values[net.index()]
    }

    pub fn is_touched(&self, net: Net) -> bool {
        self.is_touched[net.index()]
    }

    /// The value of each output of a register after the edge, where it is known.
    pub fn next(&self, register: &Cell) -> Vec<Option<Signal>> {
        let pins = register.inputs.iter().chain([&register.output]);
        let inputs: Vec<_> = pins.map(|&net| self.value(net)).collect();
        match self.is_enabled(register) {
            Some(true) => reduce(&register.kind.function, &inputs),
            Some(false) => register.outputs().map(|q| Some(self.value(q))).collect(),
            None => register.outputs().map(|_| None).collect(),
        }
    }

    /// Whether a block's enables let its register load, where that is known.
    fn is_enabled(&self, cell: &Cell) -> Option<bool> {
        let enables = cell.kind.enables.iter();
        let mut levels =
            enables.map(|&(pin, level)| (self.value(cell.inputs[pin]) ^ !level).constant());
        match levels.clone().any(|level| level == Some(false)) {
            true => Some(false),
            false => levels.all(|level| level.is_some()).then_some(true),
        }
    }

    /// The index of the cell that drives a net.
    pub fn driver(&self, net: Net) -> Option<usize> {
        let after = self.cells.partition_point(|cell| cell.output <= net);
        after.checked_sub(1)
    }

    pub fn cells(&self) -> &[Cell<'n>] {
        &self.cells
    }

    /// Follows buffers, inverters and tie cells, and any cell that a fixed net reaches.
    fn propagate(&mut self, cell: &Cell) {
        let is_touched = cell.inputs.iter().any(|net| self.is_touched[net.index()]);
        if is_touched || cell.inputs.len() <= 1 {
            let inputs: Vec<_> = cell.inputs.iter().map(|&net| self.value(net)).collect();
            for (net, value) in cell.outputs().zip(reduce(&cell.kind.function, &inputs)) {
                self.values[net.index()] = value.unwrap_or(self.value(net));
                self.is_touched[net.index()] = is_touched;
            }
        }
    }

    /// Finds the outputs of a flip-flop that are the complement of its first.
    fn relate_outputs(&mut self, cell: &Cell) {
        if cell.outputs().count() != 2 || cell.inputs.len() >= Logic::VARIABLES.len() {
            return;
        }
        let tables = cell.kind.function.simulate(&Logic::VARIABLES);
        for (net, table) in cell.outputs().zip(&tables) {
            if *table == !tables[0] {
                self.values[net.index()] = !self.value(cell.output);
                self.is_touched[net.index()] = self.is_touched[cell.output.index()];
            }
        }
    }

    /// The cells that the results depend on. Each register among them must load at every edge.
    pub fn data_path(&self) -> Result<DataPath, &'static str> {
        let kinds = self.netlist.kinds().iter();
        let can_hold: Vec<_> = kinds.clone().map(CellKind::reads_itself).collect();
        let always_takes =
            |cell: &Cell| !can_hold[cell.id.index()] && self.is_enabled(cell) == Some(true);
        let copies = |cell: &Cell| match cell.kind.is_register() {
            true if always_takes(cell) => None,
            true => self.sources(cell, self.next(cell)),
            false if !self.is_touched[cell.output.index()] => None,
            false => self.sources(cell, cell.outputs().map(|net| Some(self.value(net)))),
        };
        let copies: Vec<_> = self.cells.iter().map(copies).collect();
        let reads = |cell: usize| -> Vec<Net> {
            match &copies[cell] {
                Some(sources) => sources.iter().map(|source| source.0).collect(),
                None => self.cells[cell].inputs.to_vec(),
            }
        };
        let driver = |net: Net| self.driver(net).filter(|_| self.level(net).is_none());
        let fanins = |cell| reads(cell).into_iter().filter_map(driver);
        let results = self.netlist.results().iter().flat_map(|port| &port.bits);
        let needed = cone(copies.len(), results.filter_map(|&net| driver(net)), fanins);
        let order = topological(&needed, fanins).map_err(|_| "a register lies on a loop")?;

        let mut path = self.operands_only();
        let kinds: Vec<_> = kinds.map(|kind| path.netlist.kind(kind.clone())).collect();
        let register = path.netlist.kind(CellKind::register());
        let inverter = path.netlist.kind(CellKind::gate(GateOp::Not));
        for index in order {
            let (cell, inputs) = (&self.cells[index], path.find(&reads(index))?);
            let Some(sources) = &copies[index] else {
                if !always_takes(cell) {
                    return Err("a register does not take its data at every edge that moves it");
                }
                let first = path.netlist.add(kinds[cell.id.index()], &inputs).index();
                for (net, new) in cell.outputs().zip(first..) {
                    path.nets[net.index()].get_or_insert(Net::at(new));
                }
                continue;
            };
            for ((net, mut new), &(_, inverts)) in cell.outputs().zip(inputs).zip(sources) {
                if inverts {
                    new = path.netlist.add(inverter, &[new]);
                }
                if cell.kind.is_register() {
                    new = path.netlist.add(register, &[new]);
                }
                path.nets[net.index()].get_or_insert(new);
            }
        }
        for port in self.netlist.results() {
            let bits = path.find(&port.bits)?;
            path.netlist.output(&port.name, bits);
        }
        Ok(path)
    }

    /// The level of a net, if the fixed nets decide it.
    fn level(&self, net: Net) -> Option<bool> {
        let is_decided = self.is_touched[net.index()] || net.constant().is_some();
        self.value(net).constant().filter(|_| is_decided)
    }

    fn operands_only(&self) -> DataPath {
        let netlist = Netlist::new(self.netlist.operands());
        let net = |net| match self.level(net) {
            Some(level) => Some(Net::at(level.into())),
            None => (net.index() < netlist.net_count()).then_some(net),
        };
        let nets = (0..self.values.len()).map(Net::at).map(net).collect();
        DataPath { netlist, nets }
    }

    /// The source of each of these `values`, if all of them only copy inputs of `cell`.
    fn sources(
        &self,
        cell: &Cell,
        values: impl IntoIterator<Item = Option<Signal>>,
    ) -> Option<Vec<CopiedNet>> {
        let source = |value: Option<Signal>| {
            let value = value?;
            let mut pins = [Net::FALSE].iter().chain(cell.inputs);
            let &pin = pins.find(|&&pin| self.value(pin).node() == value.node())?;
            Some((pin, self.value(pin) != value))
        };
        values.into_iter().map(source).collect()
    }
}

impl DataPath {
    fn find(&self, nets: &[Net]) -> Result<Vec<Net>, &'static str> {
        let found: Option<_> = nets.iter().map(|net| self.nets[net.index()]).collect();
        found.ok_or("a result depends on a control port")
    }
}

/// For each output of `function`: the constant, input or inverted input that it equals, if any.
fn reduce(function: &Logic, inputs: &[Signal]) -> Vec<Option<Signal>> {
    let mut known = vec![(Signal::FALSE, 0)];
    let mut words = Vec::new();
    for &input in inputs {
        if !known.iter().any(|&(signal, _)| signal == input.plain()) {
            match Logic::VARIABLES.get(known.len() - 1) {
                Some(&word) => known.push((input.plain(), word)),
                None => return vec![None; function.output_bits().count()],
            }
        }
        let found = known.iter().find(|&&(signal, _)| signal == input.plain());
        words.extend(found.map(|&(_, word)| if input.is_inverted() { !word } else { word }));
    }
    let value = |table: u64| {
        let &(signal, word) = known.iter().find(|(_, w)| [table, !table].contains(w))?;
        Some(signal ^ (word != table))
    };
    function.simulate(&words).into_iter().map(value).collect()
}

impl Netlist {
    /// The net of a one-bit port of the control.
    pub fn control_port(&self, name: &str) -> Net {
        let mut ports = self.inputs().iter().chain(self.outputs());
        let port = ports.rfind(|port| port.name == name);
        port.map_or(Net::FALSE, |port| port.bits[0])
    }

    /// The data path of a design of ours, while it moves.
    pub fn moving(&self) -> Result<DataPath, &'static str> {
        let port = |name| self.control_port(name);
        let fixed = match self.control() {
            Control::None => Vec::new(),
            Control::Enable => vec![(port("en"), true)],
            Control::Handshake => {
                let valid = Cofactor::new(self, &[]).value(port("out_valid"));
                let valid = (Net::at(valid.node()), true);
                vec![(port("rst"), false), (port("out_ready"), true), valid]
            }
        };
        Cofactor::new(self, &fixed).data_path()
    }
}
