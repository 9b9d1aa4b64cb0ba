//! A netlist of library cells that can be edited.

use super::catalog::{Catalog, CellId};
use super::cell::LibraryCell;
use super::supergates::supergate::Supergate;
use crate::netlist::{Control, Net, Netlist, PortTimes, Signal};
use crate::targets::Mapped;
use crate::targets::cuts::MAX_LEAVES;

/// Nets are numbered as in a [`Netlist`]: the constants, then the inputs.
pub(super) type NetId = usize;

/// One cell of a network.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placed {
    pub cell: CellId,
    /// As many count as the cell has inputs.
    pub inputs: [NetId; MAX_LEAVES],
    /// The first output. Any other follows it in number.
    pub output: NetId,
}

/// Where a path into a flip-flop ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathEnd {
    AtPin,
    /// One setup time later, so that the longest path is the shortest clock period.
    AtClock,
}

/// Whether a netlist connects its cells' supply pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supplies {
    Implied,
    Connected,
}

#[derive(Clone, Debug)]
pub(super) struct Network<'a> {
    pub catalog: &'a Catalog,
    /// In topological order, except between an edit and [`Self::sort`].
    pub gates: Vec<Placed>,
    /// For each net, the signal of the logic that it equals.
    pub origins: Vec<Option<Signal>>,
    /// The net of each output bit.
    pub ports: Vec<NetId>,
    /// The first net that a gate drives.
    pub first_net: NetId,
    pub path_end: PathEnd,
    pub times: PortTimes,
    /// The input ports and the control, without any cell.
    frame: Netlist,
    /// The name and width of each output port.
    output_ports: Vec<(String, usize)>,
}

impl<'a> Network<'a> {
    /// The inputs of `like`, and no gate yet. The output ports have these names and widths.
    pub fn new(catalog: &'a Catalog, like: &Mapped, output_ports: Vec<(String, usize)>) -> Self {
        let first_net = 2 + like.netlist.input_bits().count();
        Self {
            catalog,
            gates: Vec::new(),
            origins: like.origins[..first_net].to_vec(),
            ports: Vec::new(),
            first_net,
            path_end: PathEnd::AtPin,
            times: PortTimes::default(),
            frame: like.netlist.without_cells(),
            output_ports,
        }
    }

    pub fn cell(&self, gate: &Placed) -> &'a LibraryCell {
        &self.catalog.cells[gate.cell]
    }

    pub fn inputs<'g>(&self, gate: &'g Placed) -> &'g [NetId] {
        &gate.inputs[..self.cell(gate).inputs.len()]
    }

    pub fn outputs(&self, gate: &Placed) -> std::ops::Range<NetId> {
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
        self.gates.push(Placed {
            cell,
            inputs,
            output,
        });
        let cell = &self.catalog.cells[cell];
        let source = match nets {
            [] => Some(Signal::FALSE),
            [net, rest @ ..] if rest.is_empty() || cell.flip_flop.is_some() => self.origins[*net],
            _ => None,
        };
        let pins = cell.outputs.iter();
        let origins = pins.map(|pin| Some(source? ^ (pin.table & 1 == 1)));
        self.origins.extend(origins);
        output
    }

    /// Adds a supergate on `wires`, which holds its input nets and is extended by all its others.
    pub fn place(&mut self, supergate: &Supergate, wires: &mut Vec<NetId>) {
        for member in &supergate.members {
            let inputs: Vec<_> = member.wires.iter().map(|&wire| wires[wire]).collect();
            let first = self.add(member.cell, &inputs);
            wires.extend(first..self.origins.len());
        }
    }

    pub fn invert(&mut self, net: NetId) -> NetId {
        self.add(self.catalog.inverter, &[net])
    }

    /// A new net equal to `net`, by a buffer, or by two inverters that end in `cell`.
    pub fn repeat(&mut self, net: NetId, cell: CellId) -> NetId {
        let input = match self.catalog.cells[cell].is_buffer() {
            true => net,
            false => self.invert(net),
        };
        self.add(cell, &[input])
    }

    /// A new net of a constant value, if the library has a tie cell of either value.
    pub fn tie(&mut self, value: bool) -> Option<NetId> {
        if let Some((tie, output)) = self.catalog.tie(value) {
            return Some(self.add(tie, &[]) + output);
        }
        let (tie, output) = self.catalog.tie(!value)?;
        let complement = self.add(tie, &[]) + output;
        Some(self.invert(complement))
    }

    /// Restores the topological order with little change to it, and drops gates that reach no port.
    /// Where registers can hold, each keeps its place whatever it reads.
    pub fn sort(&mut self) {
        let mut drivers = vec![None; self.origins.len()];
        for (index, gate) in self.gates.iter().enumerate() {
            drivers[self.outputs(gate)].fill(Some(index));
        }
        let fanins = |index: usize| {
            let nets = self.inputs(&self.gates[index]).iter();
            nets.filter_map(|&net| drivers[net])
        };
        let mut pending = vec![false; self.gates.len()];
        let mut stack: Vec<usize> = self.ports.iter().filter_map(|&net| drivers[net]).collect();
        while let Some(index) = stack.pop() {
            if !std::mem::replace(&mut pending[index], true) {
                stack.extend(fanins(index));
            }
        }
        let can_hold = self.frame.control() != Control::None;
        let mut sorted = Vec::with_capacity(self.gates.len());
        for root in 0..self.gates.len() {
            stack.extend(pending[root].then_some(root));
            while let Some(&index) = stack.last() {
                let waits = !can_hold || self.cell(&self.gates[index]).flip_flop.is_none();
                if let Some(driver) = fanins(index).find(|&driver| waits && pending[driver]) {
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

    /// The finished netlist, with its cells in the order of the gates.
    pub fn to_mapped(&self, supplies: Supplies) -> Mapped {
        let mut nets: Vec<Net> = (0..self.origins.len()).map(Net::at).collect();
        let driven = self.gates.iter().flat_map(|gate| self.outputs(gate));
        for (net, number) in driven.zip(self.first_net..) {
            nets[net] = Net::at(number);
        }
        let mut mapped = Mapped {
            netlist: self.frame.clone(),
            origins: self.origins[..self.first_net].to_vec(),
        };
        let mut kinds = vec![None; self.catalog.cells.len()];
        for gate in &self.gates {
            let kind = *kinds[gate.cell].get_or_insert_with(|| {
                let mut kind = self.cell(gate).kind();
                kind.supplies.retain(|_| supplies == Supplies::Connected);
                mapped.netlist.kind(kind)
            });
            let inputs: Vec<_> = self.inputs(gate).iter().map(|&net| nets[net]).collect();
            mapped.add(kind, &inputs, &self.origins[self.outputs(gate)]);
        }
        let mut bits = self.ports.iter().map(|&net| nets[net]);
        for (name, width) in &self.output_ports {
            let bits = bits.by_ref().take(*width).collect();
            mapped.netlist.output(name, bits);
        }
        mapped
    }
}
