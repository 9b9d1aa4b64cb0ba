//! What drives each bit of a module, and which bits that reads.

use super::design::{RtlBit, RtlCell, RtlModule, plain};

/// What gives a bit its value. An instance is none of these, as its pins have no known direction.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Driver {
    None,
    Connection(RtlBit),
    /// A cell, and the bit's position among its outputs.
    Cell(usize, usize),
    /// A process, and the bit's position among those that it drives.
    Process(usize, usize),
    /// As on a bus.
    Several,
}

/// Has a node for each bit, then one for each cell, and then one for each process. The node of a
/// cell or a process stands for the inputs that all its outputs depend on.
pub(crate) struct BitGraph<'m> {
    pub module: &'m RtlModule,
    /// The node of each wire's lowest bit, and last the number of bits.
    starts: Vec<usize>,
    drivers: Vec<Driver>,
    fanins: Vec<Vec<usize>>,
}

impl<'m> BitGraph<'m> {
    pub fn new(module: &'m RtlModule) -> Self {
        let mut graph = Self::without_buses(module);
        graph.mark_buses();
        graph
    }

    /// The graph in which only the module's own statements drive its bits.
    pub fn without_buses(module: &'m RtlModule) -> Self {
        let mut starts = vec![0];
        for wire in &module.wires {
            starts.push(starts[starts.len() - 1] + wire.width);
        }
        let bits = starts[module.wires.len()];
        let mut graph = Self {
            module,
            starts,
            drivers: vec![Driver::None; bits],
            fanins: vec![Vec::new(); bits + module.cells.len() + module.processes.len()],
        };
        for (driven, driver) in &module.connections {
            for (&bit, &source) in driven.iter().zip(driver) {
                graph.drive(bit, Driver::Connection(source), [source], None);
            }
        }
        for (index, cell) in module.cells.iter().enumerate() {
            graph.add_cell(index, cell);
        }
        for (index, process) in module.processes.iter().enumerate() {
            let node = bits + module.cells.len() + index;
            graph.fanins[node] = graph.nodes(process.root.conditions());
            let values: Vec<_> = process
                .root
                .values()
                .filter(|_| process.sync.is_empty())
                .collect();
            for (position, &bit) in process.driven.iter().enumerate() {
                let inputs = values.iter().map(|value| value[position]);
                graph.drive(bit, Driver::Process(index, position), inputs, Some(node));
            }
        }
        graph
    }

    /// Something outside may drive an `inout` port too. So may an instance drive its pin, if what
    /// the module assigns to that can float.
    fn mark_buses(&mut self) {
        let module = self.module;
        let mut shared: Vec<_> = module.bits_of(|wire| wire.is("inout")).collect();
        if module.bits().any(|bit| bit == RtlBit::FLOATING)
            || module.cells.iter().any(|cell| cell.kind == "$tribuf")
        {
            let instances = module
                .cells
                .iter()
                .filter(|cell| cell.is_instance() && !cell.is_new_instance());
            let pins = instances
                .flat_map(|cell| &cell.pins)
                .flat_map(|(_, bits)| bits);
            shared.extend(pins.filter(|&&bit| matches!(self.driver(bit), Driver::Connection(_))));
        }
        for node in self.nodes(shared) {
            if self.drivers[node] != Driver::None {
                self.drivers[node] = Driver::Several;
            }
        }
    }

    fn add_cell(&mut self, index: usize, cell: &RtlCell) {
        let is_own = |pin: &str| cell.is_register() && REGISTER_DATA.contains(&plain(pin));
        let shared = cell
            .pins
            .iter()
            .filter(|(pin, _)| !cell.drives(pin) && !is_own(pin));
        let node = self.cell_node(index);
        self.fanins[node] = self.nodes(shared.flat_map(|(_, bits)| bits.iter().copied()));
        for (position, bit) in cell.outputs().enumerate() {
            let driver = Driver::Cell(index, position);
            let data = REGISTER_DATA.iter().filter(|pin| is_own(pin));
            let data = data.filter_map(|pin| cell.pin(pin).get(position).copied());
            match cell.bitwise_inputs(position) {
                Some(inputs) => self.drive(bit, driver, inputs, None),
                None => self.drive(bit, driver, data, Some(node)),
            }
        }
    }

    fn drive(
        &mut self,
        bit: RtlBit,
        driver: Driver,
        inputs: impl IntoIterator<Item = RtlBit>,
        shared: Option<usize>,
    ) {
        if let Some(node) = self.node(bit) {
            let inputs = self.nodes(inputs);
            self.fanins[node].extend(inputs.into_iter().chain(shared));
            self.drivers[node] = match self.drivers[node] {
                Driver::None => driver,
                _ => Driver::Several,
            };
        }
    }

    pub fn len(&self) -> usize {
        self.fanins.len()
    }

    /// None for a constant.
    pub fn node(&self, bit: RtlBit) -> Option<usize> {
        match bit {
            RtlBit::Wire(wire, position) => Some(self.starts[wire as usize] + position as usize),
            RtlBit::Constant(_) => None,
        }
    }

    pub fn nodes(&self, bits: impl IntoIterator<Item = RtlBit>) -> Vec<usize> {
        bits.into_iter().filter_map(|bit| self.node(bit)).collect()
    }

    /// None for the node of a cell or a process.
    pub fn bit(&self, node: usize) -> Option<RtlBit> {
        let wire = self.starts.partition_point(|&start| start <= node) - 1;
        (node < self.drivers.len())
            .then(|| RtlBit::Wire(wire as u32, (node - self.starts[wire]) as u32))
    }

    pub fn cell_node(&self, cell: usize) -> usize {
        self.drivers.len() + cell
    }

    pub fn driver(&self, bit: RtlBit) -> Driver {
        self.node(bit)
            .map_or(Driver::None, |node| self.drivers[node])
    }

    /// The bit that a chain of connections starts from, or the first on the way at which to `stop`.
    pub fn source(&self, mut bit: RtlBit, stop: impl Fn(RtlBit) -> bool) -> RtlBit {
        // Connections may form a ring.
        for _ in 0..self.drivers.len() {
            match self.driver(bit) {
                Driver::Connection(next) if !stop(bit) => bit = next,
                _ => break,
            }
        }
        bit
    }

    pub fn fanins(&self, node: usize) -> &[usize] {
        &self.fanins[node]
    }

    /// As `fanins`, but the output of a flip-flop or a latch has none.
    pub fn combinational_fanins(&self, node: usize) -> &[usize] {
        if self.is_stored(node) {
            &[]
        } else {
            &self.fanins[node]
        }
    }

    /// Whether a node is the output of a flip-flop or a latch.
    pub fn is_stored(&self, node: usize) -> bool {
        matches!(self.drivers.get(node), Some(&Driver::Cell(cell, _)) if self.module.cells[cell].is_register())
    }

    /// The nodes that can be seen from outside the module, or that the user wants kept.
    pub fn visible(&self) -> Vec<usize> {
        let wires = self.module.wires.iter().enumerate();
        let wires = wires.filter(|(_, wire)| wire.is_port() || wire.attributes.is_set("keep"));
        let bits = wires.flat_map(|(index, _)| self.starts[index]..self.starts[index + 1]);
        let cells = self.module.cells.iter().enumerate();
        let cells = cells.filter(|(_, cell)| cell.has_effect());
        bits.chain(cells.map(|(index, _)| self.cell_node(index)))
            .collect()
    }
}

/// The pins of a register that have one bit for each bit of its output.
const REGISTER_DATA: [&str; 4] = ["D", "AD", "SET", "CLR"];
