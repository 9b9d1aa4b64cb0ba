//! Turns logic with its chains and multiplier blocks into a device's cells.

use std::ops::Range;

use super::builder::{CellBuilder, Lut};
use super::chain::{Chain, Fabric};
use super::cover::{Role, cover};
use super::drivers::Drivers;
use super::family::{Family, HardCells, LiveChain, Need};
use crate::arithmetic::Dsp;
use crate::netlist::{Logic, Signal};
use crate::targets::Mapped;

/// The cells for `logic`. With `depth`, LUTs outside chains are chosen to stay within that many
/// levels, or as few as can be.
pub(crate) fn lower(
    family: &dyn Family,
    logic: &Logic,
    fabric: &Fabric,
    depth: Option<u32>,
) -> Mapped {
    let mut demand = Demand {
        drivers: Drivers::new(logic, fabric),
        cells: CellBuilder::new(logic, fabric.architecture),
        is_needed: vec![false; logic.len()],
        roles: vec![Role::Given; logic.len()],
        roots: Vec::new(),
    };
    let parts = demand.trace_back(family);
    let (mut cells, lut_inputs) = (demand.cells, fabric.architecture.lut_inputs);
    let luts = cover(logic, &demand.roles, &demand.roots, lut_inputs, depth);
    let mut rest = luts.as_slice();
    for (first_node, part) in parts.iter().rev() {
        let before;
        (before, rest) = rest.split_at(rest.partition_point(|x| x.output.node() < *first_node));
        add_luts(family, &mut cells, before);
        part.build(&mut cells);
    }
    add_luts(family, &mut cells, rest);
    cells.finish()
}

/// A part of a design that is not left to the LUT mapper.
enum Hard<'a> {
    Chain(usize, &'a Chain),
    Dsp(&'a Dsp),
}

impl HardCells for &Dsp {
    fn needs(&self) -> Vec<Need> {
        let pins = self.operands.iter().flatten();
        pins.copied().map(Need::Exactly).collect()
    }

    fn build(&self, cells: &mut CellBuilder) {
        cells.add_dsp(self);
    }
}

/// What the outputs need, as far as they have been traced back.
struct Demand<'a> {
    drivers: Drivers<'a>,
    cells: CellBuilder<'a>,
    is_needed: Vec<bool>,
    roles: Vec<Role>,
    /// The signals on the outputs and on the pins of chains and blocks.
    roots: Vec<Signal>,
}

impl<'a> Demand<'a> {
    /// Returns the chains and blocks that are needed, the last first, each with its first node.
    fn trace_back(&mut self, family: &dyn Family) -> Vec<(usize, Box<dyn HardCells + 'a>)> {
        let Drivers { logic, fabric, .. } = self.drivers;
        let chain = |(index, x): (usize, &'a Chain)| (x.first_node, Hard::Chain(index, x));
        let mut parts: Vec<_> = fabric.chains.iter().enumerate().map(chain).collect();
        for dsp in &fabric.dsps {
            parts.push((dsp.outputs[0].node(), Hard::Dsp(dsp)));
        }
        parts.sort_by_key(|part| part.0);
        for bit in logic.output_bits() {
            self.need(Need::Exactly(bit));
        }
        let (mut end, mut needed) = (logic.len(), Vec::new());
        for (first_node, part) in parts.into_iter().rev() {
            self.need_fanins(first_node..end);
            end = first_node;
            if let Some(cells) = self.cells_of(family, part) {
                cells.needs().into_iter().for_each(|need| self.need(need));
                needed.push((first_node, cells));
            }
        }
        self.need_fanins(0..end);
        needed
    }

    /// The cells of a chain or block, unless nothing reads it.
    fn cells_of(&self, family: &dyn Family, part: Hard<'a>) -> Option<Box<dyn HardCells + 'a>> {
        match part {
            Hard::Chain(index, chain) => {
                let live = self.live_part(index, chain)?;
                Some(family.chain(&self.drivers, live))
            }
            Hard::Dsp(dsp) => {
                let is_read = dsp.outputs.iter().any(|bit| self.is_needed[bit.node()]);
                is_read.then(|| Box::new(dsp) as _)
            }
        }
    }

    fn need(&mut self, need: Need) {
        let (Need::Exactly(signal) | Need::OrComplement(signal)) = need;
        if let Need::Exactly(_) = need {
            self.cells.want(signal);
        }
        self.is_needed[signal.node()] = true;
        self.roots.push(signal);
    }

    /// Leaves to LUTs the needed gates among `nodes` that no chain makes.
    fn need_fanins(&mut self, nodes: Range<usize>) {
        let Drivers { logic, fabric, .. } = self.drivers;
        for node in nodes.rev() {
            let is_ours = self.is_needed[node] && self.drivers.maker(node).is_none();
            if let Some(fanins) = logic.gate(node).fanins().filter(|_| is_ours) {
                let is_wire = fabric.wires.contains(node);
                self.roles[node] = if is_wire { Role::Wire } else { Role::Gate };
                fanins.iter().for_each(|x| self.is_needed[x.node()] = true);
            }
        }
    }

    /// The chain up to the last slot whose sum is read, if there is one.
    fn live_part(&self, index: usize, chain: &Chain) -> Option<LiveChain> {
        let is_read = |place: usize| {
            let sum = chain.slots[place].sum.node();
            self.is_needed[sum] && self.drivers.maker(sum) == Some((index, place))
        };
        let last = (0..chain.slots.len()).rposition(is_read)?;
        Some(LiveChain {
            gate: chain.gate,
            slots: chain.slots[..=last].to_vec(),
            is_read: (0..=last).map(is_read).collect(),
        })
    }
}

/// Adds a LUT for each polarity in which a node is wanted.
fn add_luts(family: &dyn Family, cells: &mut CellBuilder, luts: &[Lut]) {
    let mut wanted = Vec::new();
    for lut in luts {
        for output in cells.polarities(lut.output.node()) {
            let leaves = lut.leaves.clone();
            wanted.push(Lut { output, leaves });
        }
    }
    family.add_luts(cells, &wanted);
}
