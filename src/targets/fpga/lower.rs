//! Turns logic with its chains and multiplier blocks into a device's cells.

use std::ops::Range;

use super::builder::{CellBuilder, Lut};
use super::chain::{Chain, Fabric};
use super::cover::{Leaves, Role, cover};
use super::drivers::Drivers;
use super::dsp::DspBlock;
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
    let Demand {
        mut cells,
        roles,
        roots,
        ..
    } = demand;

    let luts = cover(logic, &roles, &roots, fabric.architecture.lut_inputs, depth);
    let mut rest = luts.as_slice();
    for (first_node, part) in parts.iter().rev() {
        let before;
        (before, rest) = rest.split_at(rest.partition_point(|lut| lut.0 < *first_node));
        add_luts(family, &mut cells, before);
        part.build(&mut cells);
    }
    add_luts(family, &mut cells, rest);
    cells.finish()
}

/// A part of a design that is not left to the LUT mapper.
enum Hard<'a> {
    Chain(u32, &'a Chain),
    Dsp(&'a Dsp),
}

struct DspCell<'a>(&'a DspBlock, &'a Dsp);

impl HardCells for DspCell<'_> {
    fn needs(&self) -> Vec<Need> {
        self.1
            .operands
            .concat()
            .into_iter()
            .map(Need::Exactly)
            .collect()
    }

    fn build(&self, cells: &mut CellBuilder) {
        cells.add_dsp(self.0, self.1);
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
        let chains = (0..)
            .zip(&fabric.chains)
            .map(|(index, x)| (x.first_node, Hard::Chain(index, x)));
        let dsps = fabric
            .dsps
            .iter()
            .map(|x| (x.outputs[0].node(), Hard::Dsp(x)));
        let mut parts: Vec<_> = chains.chain(dsps).collect();
        parts.sort_by_key(|part| part.0);

        logic
            .output_bits()
            .for_each(|bit| self.need(Need::Exactly(bit)));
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
                let is_read = self.sums_read(index, chain);
                let live = LiveChain {
                    gate: chain.gate,
                    slots: &chain.slots[..is_read.len()],
                    is_read: &is_read,
                };
                (!is_read.is_empty()).then(|| family.chain(&self.drivers, live))
            }
            Hard::Dsp(dsp) => {
                let is_read = dsp.outputs.iter().any(|bit| self.is_needed[bit.node()]);
                let block = family.architecture().dsp.filter(|_| is_read)?;
                Some(Box::new(DspCell(block, dsp)))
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

    /// Whether the sum of each slot is read, up to the last that is.
    fn sums_read(&self, index: u32, chain: &Chain) -> Vec<bool> {
        let sums = (0..).zip(chain.slots.iter().map(|slot| slot.sum.node()));
        let mut is_read: Vec<_> = sums
            .map(|(place, sum)| {
                self.is_needed[sum] && self.drivers.maker(sum) == Some((index, place))
            })
            .collect();
        is_read.truncate(is_read.iter().rposition(|&x| x).map_or(0, |last| last + 1));
        is_read
    }
}

/// Adds a LUT for each polarity in which a node is wanted.
fn add_luts(family: &dyn Family, cells: &mut CellBuilder, luts: &[(usize, Leaves)]) {
    let of_node = |&(node, leaves): &(usize, Leaves)| {
        cells.polarities(node).into_iter().map(move |output| Lut {
            output,
            leaves: leaves.nodes().collect(),
        })
    };
    let luts: Vec<_> = luts.iter().flat_map(of_node).collect();
    family.add_luts(cells, &luts);
}
