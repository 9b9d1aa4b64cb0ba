//! Drops the logic that nothing reads.
//!
//! A signal that the user named stays even so, as a testbench may probe it, unless it depends on a
//! product that nothing else needs. That is how the inner cells of a replaced sum go.

use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell, RtlModule, constant_text, plain};
use crate::netlist::order::{cone, fanouts};

pub(crate) fn sweep(module: &RtlModule) -> RtlModule {
    let graph = BitGraph::new(module);
    let is_kept = kept_nodes(&graph);
    let is_live = |bit: &RtlBit| graph.node(*bit).is_some_and(|node| is_kept[node]);
    let narrowed = |driven: &[RtlBit], bits: &[RtlBit]| -> Vec<_> {
        let live = driven.iter().zip(bits).filter(|(bit, _)| is_live(bit));
        live.map(|(_, &bit)| bit).collect()
    };

    let mut swept = module.clone();
    for (driven, driver) in &mut swept.connections {
        (*driver, *driven) = (narrowed(driven, driver), narrowed(driven, driven));
    }
    swept.connections.retain(|(driven, _)| !driven.is_empty());
    for process in &mut swept.processes {
        process.root.edit(&mut |case| {
            for (driven, value) in &mut case.actions {
                (*value, *driven) = (narrowed(driven, value), narrowed(driven, driven));
            }
        });
        process.driven.retain(is_live);
    }
    swept.processes.retain(|process| !process.driven.is_empty());
    swept.remove_register_bits(|bit| !is_live(&bit));
    swept
        .cells
        .retain(|cell| cell.has_effect() || cell.outputs().any(|bit| is_live(&bit)));
    swept
}

fn kept_nodes(graph: &BitGraph) -> Vec<bool> {
    let module = graph.module;
    // A cell stays whole, so it needs all its inputs, unless it is a plain register.
    let mut whole = vec![Vec::new(); graph.len()];
    for (index, cell) in module
        .cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| !cell.is_plain_register())
    {
        let outputs = graph.nodes(cell.outputs());
        outputs
            .iter()
            .for_each(|&output| whole[output].push(graph.cell_node(index)));
        whole[graph.cell_node(index)] = outputs;
    }
    let needs = |node: usize| graph.fanins(node).iter().chain(&whole[node]).copied();
    let is_needed = cone(graph.len(), graph.visible(), needs);

    let products = module
        .cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| cell.kind == "$mul");
    let idle = products
        .map(|(index, _)| graph.cell_node(index))
        .filter(|&node| !is_needed[node]);
    let readers = fanouts(graph.len(), |node| graph.fanins(node).to_vec());
    let spread = |node: usize| readers[node].iter().chain(&whole[node]).copied();
    let needs_idle_product = cone(graph.len(), idle, spread);

    let named = module.bits_of(|wire| !wire.is_internal);
    let named = graph.nodes(named.filter(|&bit| graph.driver(bit) != Driver::None));
    let probed = named.into_iter().filter(|&node| !needs_idle_product[node]);
    cone(
        graph.len(),
        graph.visible().into_iter().chain(probed),
        needs,
    )
}

impl RtlModule {
    /// Takes out of the plain registers the bits whose output `goes`, with their initial values.
    pub(super) fn remove_register_bits(&mut self, goes: impl Fn(RtlBit) -> bool) {
        let is_narrowed = |cell: &&mut RtlCell| cell.is_plain_register() && !cell.has_effect();
        for register in self.cells.iter_mut().filter(is_narrowed) {
            let outputs = register.pin("Q").to_vec();
            for &output in outputs.iter().filter(|&&output| goes(output)) {
                if let RtlBit::Wire(wire, position) = output {
                    self.wires[wire as usize].forget_initial_value(position as usize);
                }
            }
            for (_, bits) in register
                .pins
                .iter_mut()
                .filter(|(pin, _)| matches!(plain(pin), "D" | "Q"))
            {
                let mut outputs = outputs.iter();
                bits.retain(|_| outputs.next().is_some_and(|&output| !goes(output)));
            }
            for name in ["ARST_VALUE", "SRST_VALUE"] {
                let Some(levels) = register.parameters.bits(name) else {
                    continue;
                };
                let kept = outputs
                    .iter()
                    .zip(levels)
                    .filter(|&(&output, _)| !goes(output));
                let kept = Vec::from_iter(kept.map(|(_, level)| level));
                register.parameters.set(name, constant_text(&kept));
            }
            register.parameters.set("WIDTH", register.pin("Q").len());
        }
    }
}
