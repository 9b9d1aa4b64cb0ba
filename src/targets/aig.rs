//! Logic as an and-inverter graph, in which an XOR takes three AND nodes.
//!
//! Two of the three are `x & y` and `!x & !y`, so an XOR shares one with its half adder's carry.

use rustc_hash::FxHashSet;

use super::Mapped;
use super::gates::{self, Keep};
use crate::netlist::{Gate, Logic, Signal};

/// A logic of ANDs alone, no two of them alike.
pub(crate) struct Aig {
    pub logic: Logic,
    /// For each node, the signal of the source that it equals. The inside of an XOR has none.
    origins: Vec<Option<Signal>>,
    /// The nodes of the source that were merged, each with the earlier signal that it equals.
    pub merged: Vec<(usize, Signal)>,
}

impl Aig {
    pub fn of(source: &Logic) -> Self {
        let live = source.live();
        let nodes = (0..source.len()).filter(|&node| live[node]);
        let gates = nodes.map(|node| (node, source.gate(node)));
        // The pairs of nodes that have an AND of one with the other's complement.
        let unlike_ands = gates.clone().filter_map(|(_, gate)| match gate {
            Gate::And(x, y) if x.is_inverted() != y.is_inverted() => Some([x.plain(), y.plain()]),
            _ => None,
        });
        let unlike_ands: FxHashSet<_> = unlike_ands.collect();
        let mut aig = Self {
            logic: Logic::hashed(),
            origins: vec![Some(Signal::FALSE)],
            merged: Vec::new(),
        };
        let mut images = vec![Signal::FALSE; source.len()];
        for port in source.inputs() {
            let inputs = aig.logic.input(&port.name, port.bits.len());
            for (bit, image) in port.bits.iter().zip(inputs) {
                images[bit.node()] = image;
            }
        }
        let at = |images: &[Signal], x: Signal| images[x.node()] ^ x.is_inverted();
        for (node, gate) in gates {
            images[node] = match gate {
                Gate::Source => images[node],
                Gate::And(x, y) => aig.logic.and(at(&images, x), at(&images, y)),
                Gate::Xor(x, y) => {
                    let flip = unlike_ands.contains(&[x, y]);
                    aig.xor(at(&images, x), at(&images, y) ^ flip) ^ flip
                }
            };
            aig.origins.resize(aig.logic.len(), None);
            let flip = images[node].is_inverted();
            let first = *aig.origins[images[node].node()].get_or_insert(Signal::of(node) ^ flip);
            if first.node() != node {
                aig.merged.push((node, first ^ flip));
            }
        }
        for port in source.outputs() {
            let bits: Vec<_> = port.bits.iter().map(|&bit| at(&images, bit)).collect();
            aig.logic.output(&port.name, &bits);
        }
        aig
    }

    /// One AND or OR gate for each node, with origins in the source.
    pub fn map(&self) -> Mapped {
        let mut mapped = gates::map(&self.logic, Keep::Depth);
        let in_source = |x: Signal| Some((*self.origins.get(x.node())?)? ^ x.is_inverted());
        let first_gate = 2 + self.logic.input_bits().count();
        for origin in &mut mapped.origins[first_gate..] {
            *origin = origin.and_then(in_source);
        }
        mapped
    }

    fn xor(&mut self, x: Signal, y: Signal) -> Signal {
        let (both, neither) = (self.logic.and(x, y), self.logic.and(!x, !y));
        self.logic.and(!both, !neither)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_half_adder_takes_three_nodes_in_every_polarity() {
        for inversions in 0..4 {
            let mut logic = Logic::new();
            let bits = logic.input("x", 2);
            let [x, y] = [0, 1].map(|bit| bits[bit] ^ (inversions >> bit & 1 == 1));
            let outputs = [logic.xor(x, y), logic.and(x, y)];
            logic.output("y", &outputs);
            let aig = Aig::of(&logic).logic;
            assert_eq!(aig.gate_count(), 3);
            assert_eq!(aig.simulate(&[0xa, 0xc]), logic.simulate(&[0xa, 0xc]));
        }
    }
}
