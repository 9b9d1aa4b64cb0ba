//! The netlist: the cells of a design, and the nets between them.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{CellKind, Control, Form, Logic, Port, Signal};

/// A wire of a design: a constant, an input bit or the output of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Net(u32);

impl Net {
    /// The constant 0.
    pub const FALSE: Self = Self(0);
    /// The constant 1.
    pub const TRUE: Self = Self(1);

    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its number. The two constants come first, then the input bits, then the cells' outputs.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Its level, if it is a constant.
    pub fn constant(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }
}

/// An index into [`Netlist::kinds`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct KindId(u32);

impl KindId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One cell, as [`Netlist::cells`] shows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    pub id: KindId,
    pub kind: &'a CellKind,
    pub inputs: &'a [Net],
    /// The first output. Any others follow it in number.
    pub output: Net,
    output_count: u32,
}

impl Cell<'_> {
    pub fn outputs(&self) -> impl Iterator<Item = Net> + use<> {
        (self.output.0..self.output.0 + self.output_count).map(Net)
    }
}

/// An input of a register, which [`Netlist::reconnect`] may change.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RegisterPin(usize);

impl RegisterPin {
    /// The register's next input.
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The cells of one target, in topological order. Their clock is implied.
///
/// Registers sit in that order too, unless the netlist has a [`Control`] or comes from a file with
/// feedback. Then a register, and no other cell, may read a later net.
#[derive(Clone, Debug, Default)]
pub(crate) struct Netlist {
    inputs: Vec<Port<Net>>,
    outputs: Vec<Port<Net>>,
    control: Control,
    kinds: Vec<CellKind>,
    /// The number of inputs and outputs of each kind.
    arities: Vec<(u32, u32)>,
    kind_ids: FxHashMap<(Form, usize), KindId>,
    cells: Vec<KindId>,
    pins: Vec<Net>,
    first_cell_net: u32,
    nets: u32,
}

impl Netlist {
    /// A netlist with these input ports and no cell. The input bits are nets 2, 3, ... in order.
    pub fn new<T>(inputs: &[Port<T>]) -> Self {
        Self::controlled(inputs, Control::None)
    }

    /// The same, with the input ports of `control` after the `operands`. The caller adds its
    /// output ports after the results.
    pub fn controlled<T>(operands: &[Port<T>], control: Control) -> Self {
        let operands = operands.iter().map(|port| (&*port.name, port.bits.len()));
        let mut netlist = Self {
            control,
            nets: 2,
            ..Self::default()
        };
        for (name, width) in operands.chain(control.inputs().iter().map(|&name| (name, 1))) {
            let bits = (netlist.nets..).take(width).map(Net).collect();
            let name = name.to_owned();
            netlist.inputs.push(Port { name, bits });
            netlist.nets += width as u32;
        }
        netlist.first_cell_net = netlist.nets;
        netlist
    }

    /// A netlist with the same inputs and control, and nothing else yet.
    pub fn without_cells(&self) -> Self {
        Self::controlled(self.operands(), self.control)
    }

    /// Registers a kind of cell, or finds the one of the same form.
    pub fn kind(&mut self, kind: CellKind) -> KindId {
        let key = (kind.form.clone(), kind.input_count());
        if let Some(&id) = self.kind_ids.get(&key) {
            return id;
        }
        let id = KindId(self.kinds.len() as u32);
        self.kind_ids.insert(key, id);
        self.arities
            .push((kind.input_count() as u32, kind.output_count() as u32));
        self.kinds.push(kind);
        id
    }

    /// Registers every kind of `other`, and returns their ids here, in the order of its own.
    pub fn kinds_of(&mut self, other: &Self) -> Vec<KindId> {
        other.kinds.iter().map(|x| self.kind(x.clone())).collect()
    }

    /// Adds a cell and returns its first output. Only a register may read nets that are yet to come.
    pub fn add(&mut self, kind: KindId, inputs: &[Net]) -> Net {
        let (input_count, output_count) = self.arities[kind.index()];
        debug_assert_eq!(inputs.len(), input_count as usize);
        debug_assert!(
            inputs.iter().all(|net| net.0 < self.nets) || self.kinds[kind.index()].is_register()
        );
        self.cells.push(kind);
        self.pins.extend_from_slice(inputs);
        self.nets += output_count;
        Net(self.nets - output_count)
    }

    /// Adds a register whose inputs may be changed later. Returns its first output and input.
    pub fn add_register(&mut self, kind: KindId, inputs: &[Net]) -> (Net, RegisterPin) {
        let pin = RegisterPin(self.pins.len());
        (self.add(kind, inputs), pin)
    }

    pub fn reconnect(&mut self, pin: RegisterPin, net: Net) {
        self.pins[pin.0] = net;
    }

    pub fn control(&self) -> Control {
        self.control
    }

    /// The input ports without those of the control.
    pub fn operands(&self) -> &[Port<Net>] {
        &self.inputs[..self.inputs.len() - self.control.inputs().len()]
    }

    /// The output ports without those of the control.
    pub fn results(&self) -> &[Port<Net>] {
        &self.outputs[..self.outputs.len() - self.control.outputs().len()]
    }

    /// The ports that feed the power and ground pins of its cells.
    pub fn supplies(&self) -> Vec<&str> {
        let supplies = self.kinds.iter().flat_map(|kind| &kind.supplies);
        supplies.map(|(_, port)| &**port).sorted().dedup().collect()
    }

    pub fn output(&mut self, name: &str, bits: Vec<Net>) {
        let name = name.to_owned();
        self.outputs.push(Port { name, bits });
    }

    pub fn inputs(&self) -> &[Port<Net>] {
        &self.inputs
    }

    pub fn outputs(&self) -> &[Port<Net>] {
        &self.outputs
    }

    pub fn input_bits(&self) -> impl Iterator<Item = Net> + use<> {
        (2..self.first_cell_net).map(Net)
    }

    pub fn output_bits(&self) -> impl Iterator<Item = Net> + '_ {
        self.outputs.iter().flat_map(|p| p.bits.iter().copied())
    }

    pub fn kinds(&self) -> &[CellKind] {
        &self.kinds
    }

    pub fn net_count(&self) -> usize {
        self.nets as usize
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cell<'_>> + Clone {
        let (mut pin, mut net) = (0, self.first_cell_net);
        self.cells.iter().map(move |&id| {
            let (input_count, output_count) = self.arities[id.index()];
            let cell = Cell {
                id,
                kind: &self.kinds[id.index()],
                inputs: &self.pins[pin..pin + input_count as usize],
                output: Net(net),
                output_count,
            };
            pin += input_count as usize;
            net += output_count;
            cell
        })
    }

    /// Every kind in use, with the number of its cells.
    pub fn census(&self) -> impl Iterator<Item = (&CellKind, usize)> {
        let mut counts = vec![0; self.kinds.len()];
        for id in &self.cells {
            counts[id.index()] += 1;
        }
        self.kinds.iter().zip(counts).filter(|&(_, n)| n > 0)
    }

    /// What the netlist computes, with each register as a wire, and without its control.
    pub fn flatten(&self) -> Logic {
        if self.control != Control::None {
            let path = self.moving().expect("a pipeline has a data path");
            return path.netlist.flatten();
        }
        let mut logic = Logic::new();
        let mut signals = vec![Signal::FALSE, Signal::TRUE];
        for port in &self.inputs {
            signals.extend(logic.input(&port.name, port.bits.len()));
        }
        let read = |signals: &[Signal], nets: &[Net]| -> Vec<Signal> {
            nets.iter().map(|net| signals[net.index()]).collect()
        };
        for cell in self.cells() {
            let inputs = read(&signals, cell.inputs);
            signals.extend(logic.inline(&cell.kind.function, &inputs));
        }
        for port in &self.outputs {
            logic.output(&port.name, &read(&signals, &port.bits));
        }
        logic
    }
}
