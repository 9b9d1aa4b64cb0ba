//! Finds the new instances that lie on a combinational loop, which may pass through any module.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlDesign, plain};
use crate::netlist::CLOCK;
use crate::netlist::order::on_loops;

/// The most bits and cells of all instances together. More would take gigabytes.
const LARGEST_DESIGN: usize = 30_000_000;

/// What to assume of a module whose logic is not given.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unknowns {
    /// Each input may reach each output within a cycle.
    Combinational,
    Registered,
}

/// The index of the module and the name of each. In a design past the limit, all may be.
pub(crate) fn instances_on_loops(
    design: &RtlDesign,
    unknowns: Unknowns,
) -> FxHashSet<(usize, String)> {
    let mut flat = FlatGraph {
        graphs: design.modules.iter().map(BitGraph::new).collect(),
        indices: design.indices(),
        unknowns,
        fanins: Vec::new(),
        instances: Vec::new(),
    };
    if flat.add_tops(design).is_none() {
        let modules = design.modules.iter().enumerate();
        let all = modules.flat_map(|(index, module)| {
            module
                .cells
                .iter()
                .map(move |cell| (index, cell.name.clone()))
        });
        return all
            .filter(|_| unknowns == Unknowns::Combinational)
            .collect();
    }
    let is_looped = on_loops(&flat.fanins);
    let looped = flat
        .instances
        .into_iter()
        .filter(|(node, _)| is_looped[*node]);
    looped.map(|(_, instance)| instance).collect()
}

struct FlatGraph<'d> {
    graphs: Vec<BitGraph<'d>>,
    indices: FxHashMap<&'d str, usize>,
    unknowns: Unknowns,
    fanins: Vec<Vec<usize>>,
    /// The node of each copy of each new instance.
    instances: Vec<(usize, (usize, String))>,
}

impl FlatGraph<'_> {
    fn add_tops(&mut self, design: &RtlDesign) -> Option<()> {
        let mut pending = Vec::new();
        for top in design.tops() {
            pending.push((top, self.add_copy(top)?));
        }
        while let Some((module, start)) = pending.pop() {
            for (index, cell) in design.modules[module].cells.iter().enumerate() {
                let child = self.indices.get(&*cell.kind).copied();
                match child.filter(|&child| !design.modules[child].is_box()) {
                    Some(child) => {
                        let child_start = self.add_copy(child)?;
                        self.connect((module, start), index, (child, child_start));
                        pending.push((child, child_start));
                    }
                    None if cell.is_instance() => self.add_closed_instance(module, start, index),
                    None => {}
                }
            }
        }
        Some(())
    }

    /// Returns the first node of the copy.
    fn add_copy(&mut self, module: usize) -> Option<usize> {
        let (graph, start) = (&self.graphs[module], self.fanins.len());
        let moved = |node| {
            graph
                .combinational_fanins(node)
                .iter()
                .map(|fanin| start + fanin)
                .collect()
        };
        (start + graph.len() <= LARGEST_DESIGN).then(|| {
            self.fanins.extend((0..graph.len()).map(moved));
            start
        })
    }

    /// Each module comes with the first node of its copy.
    fn connect(&mut self, parent: (usize, usize), instance: usize, child: (usize, usize)) {
        let (outer, inner) = (&self.graphs[parent.0], &self.graphs[child.0]);
        for (index, port) in inner
            .module
            .wires
            .iter()
            .enumerate()
            .filter(|(_, wire)| wire.is_port())
        {
            let pin = outer.module.cells[instance].pin(plain(&port.name));
            for (bit, &net) in RtlBit::of_wire(index, port.width).into_iter().zip(pin) {
                let Some((bit, net)) = inner.node(bit).zip(outer.node(net)) else {
                    continue;
                };
                let (bit, net) = (child.1 + bit, parent.1 + net);
                self.fanins[bit].extend((!port.is("output")).then_some(net));
                self.fanins[net].extend((!port.is("input")).then_some(bit));
            }
        }
    }

    /// An instance that is not looked into: a new one, or one of an unknown module.
    fn add_closed_instance(&mut self, module: usize, start: usize, instance: usize) {
        let graph = &self.graphs[module];
        let (cell, node) = (
            &graph.module.cells[instance],
            start + graph.cell_node(instance),
        );
        let is_new = cell.is_new_instance();
        if is_new {
            self.instances.push((node, (module, cell.name.clone())));
            self.fanins[node].clear();
        }
        for (pin, bits) in &cell.pins {
            let may_be_output = |bit: &&RtlBit| match bit.wire() {
                _ if is_new => plain(pin).starts_with('y'),
                Some(wire) if self.unknowns == Unknowns::Combinational => {
                    matches!(graph.driver(**bit), Driver::None | Driver::Several)
                        && !graph.module.wires[wire].is("input")
                }
                _ => false,
            };
            let (outputs, inputs): (Vec<_>, Vec<_>) = bits.iter().partition(may_be_output);
            graph
                .nodes(outputs)
                .iter()
                .for_each(|output| self.fanins[start + output].push(node));
            if is_new && cell.pin(CLOCK).is_empty() {
                self.fanins[node].extend(graph.nodes(inputs).iter().map(|input| start + input));
            }
        }
    }
}
