//! The cells of a flat design, with the direction of each pin.

use rustc_hash::FxHashMap;

use crate::formats::rtlil::{BitGraph, RtlBit, RtlDesign, RtlModule, Settings, plain};
use crate::netlist::{Form, Net, Netlist};
use crate::targets::fpga::TIED;

/// The net of every constant.
pub(super) const CONSTANT: usize = TIED;

/// The name of one bit of a pin or a port, such as `CI` or `A[3]`, and its net.
pub(super) type Terminal = (String, usize);

#[derive(Clone, Default)]
pub(crate) struct MappedCell {
    pub kind: String,
    pub(super) parameters: Settings,
    pub(super) inputs: Vec<Terminal>,
    pub(super) outputs: Vec<Terminal>,
}

impl MappedCell {
    pub(super) fn net(&self, pin: &str) -> Option<usize> {
        let mut pins = self.inputs.iter().chain(&self.outputs);
        pins.find(|(name, _)| name == pin).map(|&(_, net)| net)
    }

    /// The nets that it reads, but for constants.
    pub(super) fn fanins(&self) -> impl Iterator<Item = usize> {
        self.inputs
            .iter()
            .map(|&(_, net)| net)
            .filter(|&net| net != CONSTANT)
    }

    pub fn is_source(&self) -> bool {
        self.fanins().next().is_none()
    }
}

#[derive(Clone, Default)]
pub(crate) struct MappedDesign {
    pub cells: Vec<MappedCell>,
    pub(super) inputs: Vec<Terminal>,
    pub(super) outputs: Vec<Terminal>,
    /// The user's names of each net.
    pub(super) names: Vec<Vec<String>>,
}

impl MappedDesign {
    /// A flat `module`, whose cells are declared in `design` or are Yosys's own.
    pub fn of_module(design: &RtlDesign, module: &RtlModule) -> Self {
        let (graph, indices) = (BitGraph::without_buses(module), design.indices());
        let net = |bit| {
            graph
                .node(graph.source(bit, |_| false))
                .map_or(CONSTANT, |node| node + 1)
        };
        let mut mapped = Self {
            names: vec![Vec::new(); graph.len() + 1],
            ..Self::default()
        };
        for (index, wire) in module
            .wires
            .iter()
            .enumerate()
            .filter(|(_, wire)| !wire.is_internal)
        {
            for (position, bit) in RtlBit::of_wire(index, wire.width).into_iter().enumerate() {
                let terminal = (
                    bit_name(&wire.name, wire.width, wire.index(position)),
                    net(bit),
                );
                mapped.names[terminal.1].push(terminal.0.clone());
                mapped
                    .inputs
                    .extend((wire.is_port() && !wire.is("output")).then(|| terminal.clone()));
                mapped
                    .outputs
                    .extend((wire.is_port() && !wire.is("input")).then_some(terminal));
            }
        }
        for cell in module.cells.iter().filter(|cell| cell.kind != "$scopeinfo") {
            let ports = indices
                .get(&*cell.kind)
                .map_or(&[][..], |&index| &design.modules[index].wires);
            let (kind, parameters) = (plain(&cell.kind).to_owned(), cell.parameters.clone());
            let mut new = MappedCell {
                kind,
                parameters,
                ..MappedCell::default()
            };
            for (pin, bits) in &cell.pins {
                let is_output = cell.drives(pin)
                    || ports
                        .iter()
                        .any(|port| port.name == *pin && port.is("output"));
                let side = if is_output {
                    &mut new.outputs
                } else {
                    &mut new.inputs
                };
                side.extend(
                    bits.iter()
                        .zip(0..)
                        .map(|(&bit, i)| (bit_name(pin, bits.len(), i), net(bit))),
                );
            }
            mapped.cells.push(new);
        }
        mapped
    }

    /// One of our own designs by itself.
    pub fn of_netlist(netlist: &Netlist) -> Self {
        let terminals = |ports: &[crate::netlist::Port<Net>], first: usize| {
            let bits = ports.iter().flat_map(|port| {
                (0..port.bits.len()).map(|i| bit_name(&port.name, port.bits.len(), i as i64))
            });
            Vec::from_iter(bits.zip(first..))
        };
        let mut inputs = terminals(netlist.inputs(), 1);
        inputs.push((crate::netlist::CLOCK.to_owned(), inputs.len() + 1));
        let outputs = terminals(netlist.outputs(), inputs.len() + 1);
        let cell = MappedCell {
            inputs: inputs.clone(),
            outputs: outputs.clone(),
            ..MappedCell::default()
        };
        let names = vec![Vec::new(); 1 + inputs.len() + outputs.len()];
        Self {
            cells: vec![cell],
            inputs,
            outputs,
            names,
        }
        .filled(|_| Some(netlist))
    }

    /// The design with the cells of a netlist in the place of each cell that has one as its `contents`.
    pub fn filled<'n>(&self, contents: impl Fn(&MappedCell) -> Option<&'n Netlist>) -> Self {
        let (mut design, mut aliases) = (self.clone(), FxHashMap::default());
        for outer in std::mem::take(&mut design.cells) {
            let Some(netlist) = contents(&outer) else {
                design.cells.push(outer);
                continue;
            };
            let pins: FxHashMap<_, _> =
                outer.inputs.iter().chain(&outer.outputs).cloned().collect();
            let bound = |ports: &[crate::netlist::Port<Net>]| -> Vec<_> {
                let bits = ports.iter().flat_map(|port| {
                    port.bits
                        .iter()
                        .zip(0..)
                        .map(|(&net, i)| (net, bit_name(&port.name, port.bits.len(), i)))
                });
                bits.map(|(net, name)| (net, pins.get(&name).copied().unwrap_or(CONSTANT)))
                    .collect()
            };
            let mut nets: Vec<_> = (design.names.len()..).take(netlist.net_count()).collect();
            design
                .names
                .resize(design.names.len() + nets.len(), Vec::new());
            nets[..2].fill(CONSTANT);
            bound(netlist.inputs())
                .into_iter()
                .for_each(|(inner, net)| nets[inner.index()] = net);
            aliases.extend(
                bound(netlist.outputs())
                    .into_iter()
                    .map(|(inner, net)| (net, nets[inner.index()])),
            );
            for cell in netlist.cells() {
                let generic = |names: &str| names.split(' ').map(str::to_owned).collect::<Vec<_>>();
                let (kind, inputs, outputs, clock) = match &cell.kind.form {
                    Form::Instance(own) => (
                        &*own.module,
                        own.inputs.clone(),
                        own.outputs.clone(),
                        own.clock.as_deref(),
                    ),
                    Form::Register => ("$dff", generic("D EN SRST"), generic("Q"), Some("CLK")),
                    Form::Table { .. } => ("$lut", generic("A B C D E F"), generic("Y"), None),
                    Form::Gate(_) => ("$gate", generic("A B"), generic("Y"), None),
                };
                let clock = clock
                    .zip(pins.get(crate::netlist::CLOCK))
                    .map(|(pin, &net)| (pin.to_owned(), net));
                design.cells.push(MappedCell {
                    kind: kind.to_owned(),
                    parameters: Settings::default(),
                    inputs: inputs
                        .into_iter()
                        .zip(cell.inputs.iter().map(|net| nets[net.index()]))
                        .chain(clock)
                        .collect(),
                    outputs: outputs
                        .into_iter()
                        .zip(cell.outputs().map(|net| nets[net.index()]))
                        .collect(),
                });
            }
        }
        aliases.remove(&CONSTANT);
        let pins = design.cells.iter_mut().flat_map(|cell| &mut cell.inputs);
        for (_, net) in pins.chain(&mut design.outputs) {
            // A result may be an operand, and that the result of another module.
            let chain = std::iter::successors(Some(*net), |net| aliases.get(net).copied());
            *net = chain.take(aliases.len() + 1).last().unwrap_or(*net);
        }
        for (outer, inner) in aliases {
            let names = design.names[outer].clone();
            design.names[inner].extend(names);
        }
        design
    }

    /// For each net, the cell that drives it.
    pub(super) fn drivers(&self) -> Vec<Option<usize>> {
        let mut drivers = vec![None; self.names.len()];
        for (index, cell) in self.cells.iter().enumerate() {
            cell.outputs
                .iter()
                .for_each(|&(_, net)| drivers[net] = Some(index));
        }
        drivers[CONSTANT] = None;
        drivers
    }

    /// For each net, the type and the pin of each cell that reads it.
    pub(super) fn readers(&self) -> Vec<Vec<(&str, &str)>> {
        let mut readers = vec![Vec::new(); self.names.len()];
        for cell in &self.cells {
            cell.inputs
                .iter()
                .for_each(|(pin, net)| readers[*net].push((&*cell.kind, &**pin)));
        }
        readers
    }

    /// For each net, whether it is an output of the design.
    pub(super) fn is_output(&self) -> Vec<bool> {
        let mut is_output = vec![false; self.names.len()];
        self.outputs
            .iter()
            .for_each(|&(_, net)| is_output[net] = true);
        is_output
    }
}

pub(super) fn bit_name(name: &str, width: usize, index: i64) -> String {
    match width {
        1 => plain(name).to_owned(),
        _ => format!("{}[{index}]", plain(name)),
    }
}
