//! What is known of a design's nets before any cell is made.

use super::chain::Fabric;
use super::cone;
use crate::netlist::{Gate, Logic, Signal};

/// Which nodes of the logic are the sums of chains.
pub(crate) struct Drivers<'a> {
    pub logic: &'a Logic,
    pub(super) fabric: &'a Fabric,
    /// For each node that is the sum of a chain: the chain and the slot that make it.
    makers: Vec<Option<(usize, usize)>>,
}

impl<'a> Drivers<'a> {
    pub(super) fn new(logic: &'a Logic, fabric: &'a Fabric) -> Self {
        let mut makers = vec![None; logic.len()];
        for (index, chain) in (0..).zip(&fabric.chains) {
            for (place, slot) in (0..).zip(&chain.slots) {
                if slot.sum.node() >= chain.first_node {
                    makers[slot.sum.node()].get_or_insert((index, place));
                }
            }
        }
        Self {
            logic,
            fabric,
            makers,
        }
    }

    /// The chain and the slot whose sum is this node.
    pub(super) fn maker(&self, node: usize) -> Option<(usize, usize)> {
        self.makers[node]
    }

    /// The polarity in which a node comes without an inverter.
    pub fn natural(&self, node: usize) -> Signal {
        let sum = |(chain, slot): (usize, usize)| self.fabric.chains[chain].slots[slot].sum;
        self.makers[node].map_or(Signal::of(node), sum)
    }

    /// Whether a LUT makes `signal`, and so can give either polarity.
    pub fn is_from_lut(&self, signal: Signal) -> bool {
        self.makers[signal.node()].is_none() && self.logic.gate(signal.node()) != Gate::Source
    }

    /// Whether `signal` or its complement is on a net in any case.
    pub fn is_wire(&self, signal: Signal) -> bool {
        self.fabric.is_wire(self.logic, signal)
    }

    /// Whether `signal` is on a net in any case, or can be at no more cost than its complement.
    pub fn is_at_hand(&self, signal: Signal) -> bool {
        self.is_wire(signal) && self.natural(signal.node()) == signal || signal.constant().is_some()
    }

    /// The sets of at most `limit` pins from which a LUT can make both addends. Those that leave
    /// the fewest addends to LUTs of their own come first. The last always has at most two pins.
    pub fn pin_sets(&self, addends: [Signal; 2], limit: usize) -> Vec<Vec<Signal>> {
        let [x, y] = addends.map(|bit| {
            let own = Vec::from_iter(bit.constant().is_none().then_some(bit.node()));
            let behind = cone::support(self.logic, &self.fabric.wires, bit, limit);
            [behind.unwrap_or_else(|| own.clone()), own]
        });
        let sets = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(i, j)| cone::union(&x[i], &y[j]));
        let fitting = sets.into_iter().filter(|nodes| nodes.len() <= limit);
        let naturals = |nodes: Vec<usize>| nodes.into_iter().map(|x| self.natural(x)).collect();
        fitting.map(naturals).collect()
    }
}
