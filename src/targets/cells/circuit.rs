//! A netlist of library cells that can be edited.

use super::catalog::{Catalog, CellId, missing};
use super::cell::Cell;
use super::gadget::Gadget;
use super::matches::Matches;
use crate::Result;
use crate::netlist::{Logic, Net, Signal};
use crate::targets::Mapped;
use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose};

/// Nets are numbered as in a [`Netlist`](crate::netlist::Netlist): the constants, then the inputs.
pub(super) type NetId = usize;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    pub cell: CellId,
    /// As many count as the cell has inputs.
    pub inputs: [NetId; MAX_LEAVES],
    /// The first output. Any other follows it in number.
    pub output: NetId,
}

impl Gate {
    pub fn resized(self, cell: CellId) -> Self {
        Self { cell, ..self }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Circuit<'a> {
    pub catalog: &'a Catalog,
    /// In topological order, except between an edit and [`Self::sort`].
    pub gates: Vec<Gate>,
    /// For each net, the signal of the logic that it equals.
    pub origins: Vec<Option<Signal>>,
    /// The net of each output bit.
    pub ports: Vec<NetId>,
    /// The first net that a gate drives.
    pub first_net: NetId,
}

impl<'a> Circuit<'a> {
    /// The inputs of `logic`, and no gate yet.
    pub fn new(catalog: &'a Catalog, logic: &Logic) -> Self {
        let origins = Mapped::new(logic).origins;
        Self {
            catalog,
            gates: Vec::new(),
            first_net: origins.len(),
            origins,
            ports: Vec::new(),
        }
    }

    pub fn cell(&self, gate: &Gate) -> &'a Cell {
        &self.catalog.cells[gate.cell]
    }

    pub fn inputs<'g>(&self, gate: &'g Gate) -> &'g [NetId] {
        &gate.inputs[..self.cell(gate).inputs.len()]
    }

    pub fn outputs(&self, gate: &Gate) -> std::ops::Range<NetId> {
        gate.output..gate.output + self.cell(gate).outputs.len()
    }

    pub fn area(&self) -> f64 {
        self.gates.iter().map(|gate| self.cell(gate).area).sum()
    }

    /// Adds a gate and returns its first output. Ties, buffers, inverters and flip-flops get their
    /// origins here.
    pub fn add(&mut self, cell: CellId, nets: &[NetId]) -> NetId {
        let (mut inputs, output) = ([0; MAX_LEAVES], self.origins.len());
        inputs[..nets.len()].copy_from_slice(nets);
        self.gates.push(Gate {
            cell,
            inputs,
            output,
        });
        let source = match nets {
            [] => Some(Signal::FALSE),
            [net] => self.origins[*net],
            [net, ..] if self.catalog.cells[cell].flip_flop.is_some() => self.origins[*net],
            _ => None,
        };
        let pins = self.catalog.cells[cell].outputs.iter();
        self.origins
            .extend(pins.map(|pin| Some(source? ^ (pin.table & 1 == 1))));
        output
    }

    /// Adds a gadget on `wires`, which holds its input nets and is extended by all its others.
    pub fn place(&mut self, gadget: &Gadget, wires: &mut Vec<NetId>) {
        for step in &gadget.steps {
            let inputs: Vec<_> = step.wires.iter().map(|&wire| wires[wire]).collect();
            let first = self.add(step.cell, &inputs);
            wires.extend(first..self.origins.len());
        }
    }

    /// A new net equal to `net`, by a buffer, or by two inverters that end in `cell`.
    pub fn repeat(&mut self, net: NetId, cell: CellId) -> NetId {
        if self.is_buffer(cell) {
            return self.add(cell, &[net]);
        }
        let inverted = self.add(self.catalog.inverter, &[net]);
        self.add(cell, &[inverted])
    }

    pub fn is_buffer(&self, cell: CellId) -> bool {
        let cell = &self.catalog.cells[cell];
        cell.flip_flop.is_none() && cell.inputs.len() == 1 && cell.outputs[0].table == VARIABLES[0]
    }

    /// The cells that [`Self::repeat`] takes, the smallest first.
    pub fn repeaters(&self) -> &'a [CellId] {
        match self.catalog.buffers() {
            [] => &self.catalog.family(self.catalog.inverter).sizes,
            buffers => buffers,
        }
    }

    /// Restores the topological order with little change to it, and drops gates that reach no port.
    pub fn sort(&mut self) {
        let mut drivers = vec![None; self.origins.len()];
        for (index, gate) in self.gates.iter().enumerate() {
            self.outputs(gate)
                .for_each(|net| drivers[net] = Some(index));
        }
        let mut pending = vec![false; self.gates.len()];
        let mut stack: Vec<usize> = self.ports.iter().filter_map(|&net| drivers[net]).collect();
        while let Some(index) = stack.pop() {
            if !std::mem::replace(&mut pending[index], true) {
                stack.extend(
                    self.inputs(&self.gates[index])
                        .iter()
                        .filter_map(|&net| drivers[net]),
                );
            }
        }
        let mut sorted = Vec::with_capacity(self.gates.len());
        for root in 0..self.gates.len() {
            stack.extend(pending[root].then_some(root));
            while let Some(&index) = stack.last() {
                let mut before = self
                    .inputs(&self.gates[index])
                    .iter()
                    .filter_map(|&net| drivers[net]);
                if let Some(driver) = before.find(|&driver| pending[driver]) {
                    stack.push(driver);
                } else {
                    pending[index] = false;
                    sorted.push(self.gates[index]);
                    stack.pop();
                }
            }
        }
        self.gates = sorted;
    }

    /// Gives each output bit a gate's output of its own, so that the netlist needs no `assign`.
    pub fn separate_ports(&mut self, matches: &Matches) -> Result<()> {
        let mut is_taken = vec![false; self.origins.len()];
        is_taken[..self.first_net].fill(true);
        for port in 0..self.ports.len() {
            let net = self.ports[port];
            if let Some(value) = Net::at(net).constant() {
                self.ports[port] = self.constant(value, matches)?;
            } else if std::mem::replace(&mut is_taken[net], true) {
                self.ports[port] = self.repeat(net, self.repeaters()[0]);
            }
        }
        Ok(())
    }

    /// A net of a constant value: from a tie cell, or else as `x & !x` of the lowest output bit.
    fn constant(&mut self, value: bool, matches: &Matches) -> Result<NetId> {
        if let Some((tie, output)) = self.catalog.tie(value) {
            return Ok(self.add(tie, &[]) + output);
        }
        let source = self.ports.iter().copied().find(|&net| net > 1).unwrap_or(2);
        let nets = [source, self.add(self.catalog.inverter, &[source])];
        let tables = [VARIABLES[0], !VARIABLES[0]];
        let gates = matches
            .gadgets
            .iter()
            .filter(|gadget| gadget.loads.len() == 2 && gadget.outputs.len() == 1);
        for (gadget, second) in gates.flat_map(|gadget| [(gadget, 0), (gadget, 1)]) {
            let table = compose(gadget.tables[0], &[tables[0], tables[second]]);
            if table == 0 || table == !0 {
                let mut wires = vec![nets[0], nets[second]];
                self.place(gadget, &mut wires);
                let net = wires[gadget.outputs[0]];
                self.origins[net] = Some(Signal::from(table != 0));
                let is_right = (table != 0) == value;
                return Ok(if is_right {
                    net
                } else {
                    self.add(self.catalog.inverter, &[net])
                });
            }
        }
        Err(missing("tie cell (`0` or `1`)"))
    }

    /// The finished netlist. `logic` is the one that this circuit covers.
    pub fn to_mapped(&self, logic: &Logic) -> Mapped {
        let mut mapped = Mapped::new(logic);
        let mut nets: Vec<Net> = (0..self.origins.len()).map(Net::at).collect();
        let mut kinds = vec![None; self.catalog.cells.len()];
        for gate in &self.gates {
            let kind = *kinds[gate.cell]
                .get_or_insert_with(|| mapped.netlist.kind(self.cell(gate).kind()));
            let inputs: Vec<_> = self.inputs(gate).iter().map(|&net| nets[net]).collect();
            let first = mapped.add(kind, &inputs, &self.origins[self.outputs(gate)]);
            for (offset, net) in self.outputs(gate).enumerate() {
                nets[net] = Net::at(first.index() + offset);
            }
        }
        let mut ports = self.ports.iter().map(|&net| nets[net]);
        for port in logic.outputs() {
            mapped
                .netlist
                .output(&port.name, ports.by_ref().take(port.bits.len()).collect());
        }
        mapped
    }
}
