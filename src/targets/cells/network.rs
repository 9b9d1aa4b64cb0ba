//! A netlist of library cells that can be edited.

use super::catalog::{Catalog, CellId};
use super::cell::LibraryCell;
use super::supergates::supergate::Supergate;
use crate::netlist::{Control, Net, Netlist, Port, PortTimes, Signal, order};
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
    /// The inputs of `like`, and no gate yet. The output ports are named and sized as `outputs`.
    pub fn new<T>(catalog: &'a Catalog, like: &Mapped, outputs: &[Port<T>]) -> Self {
        let outputs = outputs.iter().map(|x| (x.name.clone(), x.bits.len()));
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
            output_ports: outputs.collect(),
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
        let ports = self.ports.iter().filter_map(|&net| drivers[net]);
        let cone = order::cone(self.gates.len(), ports, fanins);
        let can_hold = self.frame.control() != Control::None;
        let awaited = |index: usize| {
            let waits = !can_hold || self.cell(&self.gates[index]).flip_flop.is_none();
            fanins(index).filter(move |_| waits)
        };
        // No edit makes a loop, except through a register that holds.
        if let Ok(sorted) = order::topological(&cone, awaited) {
            self.gates = sorted.into_iter().map(|index| self.gates[index]).collect();
        }
    }

    /// The finished netlist, with its cells in the order of the gates.
    pub fn to_mapped(&self, supplies: Supplies) -> Mapped {
        let mut nets: Vec<Net> = (0..self.origins.len()).map(Net::at).collect();
        let driven = self.gates.iter().flat_map(|gate| self.outputs(gate));
        for (net, number) in driven.zip(self.first_net..) {
            nets[net] = Net::at(number);
        }
        let (netlist, origins) = (self.frame.clone(), self.origins[..self.first_net].to_vec());
        let mut mapped = Mapped { netlist, origins };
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
