//! Cuts of a [`Logic`]: small sets of nodes that determine a later node, with its truth table.

use crate::netlist::{Gate, Logic, Signal};

/// The most leaves of a cut, so that its table is one `u64`.
pub(crate) const MAX_LEAVES: usize = 6;

/// The truth table of each variable. A table of fewer than six variables repeats to fill the word.
pub(crate) const VARIABLES: [u64; MAX_LEAVES] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

/// The function `table` applied to the functions `inputs`.
pub(crate) fn compose(table: u64, inputs: &[u64]) -> u64 {
    let Some((&last, rest)) = inputs.split_last() else {
        return (table & 1).wrapping_neg();
    };
    let half = 1 << rest.len();
    let low = compose(table, rest);
    if (table ^ table >> half) & ((1 << half) - 1) == 0 {
        return low;
    }
    last & compose(table >> half, rest) | !last & low
}

/// Whether the function changes with this variable.
pub(crate) fn depends_on(table: u64, variable: usize) -> bool {
    (table ^ table >> (1 << variable)) & !VARIABLES[variable] != 0
}

/// The table with variables `low < high` exchanged.
fn exchange(table: u64, low: usize, high: usize) -> u64 {
    let shift = (1 << high) - (1 << low);
    let moved = (table ^ table >> shift) & VARIABLES[low] & !VARIABLES[high];
    table ^ moved ^ moved << shift
}

/// Nodes that every path from the inputs to some root passes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cut {
    /// The root as a function of the leaves, the first leaf lowest. It may ignore a leaf.
    pub table: u64,
    leaves: [u32; MAX_LEAVES],
    size: u8,
    /// Bit `leaf % 32` for each leaf, which rules out most unions and subsets at once.
    signature: u32,
}

impl Cut {
    /// The cut of a node that is the node itself.
    pub fn unit(node: usize) -> Self {
        Self {
            table: VARIABLES[0],
            leaves: [node as u32, 0, 0, 0, 0, 0],
            size: 1,
            signature: 1 << (node % 32),
        }
    }

    /// The leaf nodes, in ascending order.
    pub fn leaves(&self) -> &[u32] {
        &self.leaves[..usize::from(self.size)]
    }

    fn is_subset_of(&self, other: &Self) -> bool {
        self.signature & !other.signature == 0
            && self.leaves().iter().all(|x| other.leaves().contains(x))
    }

    /// The leaves of both, if they are at most `limit`. The table is left to the caller.
    fn union(&self, other: &Self, limit: usize) -> Option<Self> {
        let signature = self.signature | other.signature;
        if signature.count_ones() as usize > limit {
            return None;
        }
        let (mut leaves, mut size) = ([0; MAX_LEAVES], 0);
        let (mut x, mut y) = (self.leaves(), other.leaves());
        while let Some(&next) = x.first().into_iter().chain(y.first()).min() {
            if size == limit {
                return None;
            }
            leaves[size] = next;
            size += 1;
            x = x.strip_prefix(&[next]).unwrap_or(x);
            y = y.strip_prefix(&[next]).unwrap_or(y);
        }
        Some(Self {
            table: 0,
            leaves,
            size: size as u8,
            signature,
        })
    }

    /// This cut's function over `leaves`, an ascending superset of its own.
    pub fn table_over(&self, leaves: &[u32]) -> u64 {
        let mut table = self.table;
        for (from, leaf) in self.leaves().iter().enumerate().rev() {
            let to = leaves.partition_point(|other| other < leaf);
            if to > from {
                table = exchange(table, from, to);
            }
        }
        table
    }
}

/// Enumerates the cuts of every live gate in topological order, with at most `max_leaves` leaves.
///
/// `select` gets each gate with all the cuts that its fanins' kept cuts give, smallest first,
/// none a superset of another. What it leaves in the vector is kept for the gate's readers, who
/// also get the unit cut. So `select` bounds the work, and an emptied vector makes the gate a leaf
/// of every cut above it. Cuts are freed after their last reader.
pub(crate) fn enumerate(
    logic: &Logic,
    max_leaves: usize,
    mut select: impl FnMut(usize, &mut Vec<Cut>),
) {
    let live = logic.live();
    let gates = (0..logic.len()).filter(|&node| live[node]);
    let gates = gates.filter_map(|node| Some((node, logic.gate(node).fanins()?)));
    let mut last_reader = vec![0; logic.len()];
    for (node, fanins) in gates.clone() {
        fanins.iter().for_each(|x| last_reader[x.node()] = node);
    }
    let mut kept: Vec<Box<[Cut]>> = vec![Box::default(); logic.len()];
    let mut cuts: Vec<Cut> = Vec::new();
    for (node, [x, y]) in gates {
        let is_xor = matches!(logic.gate(node), Gate::Xor(..));
        let of = |fanin: Signal| {
            let stored = kept[fanin.node()].iter().copied();
            std::iter::once(Cut::unit(fanin.node())).chain(stored)
        };
        cuts.clear();
        for left in of(x) {
            for right in of(y) {
                let Some(mut cut) = left.union(&right, max_leaves.min(MAX_LEAVES)) else {
                    continue;
                };
                if cuts.iter().any(|other| other.is_subset_of(&cut)) {
                    continue;
                }
                cuts.retain(|other| !cut.is_subset_of(other));
                let read = |part: &Cut, fanin: Signal| {
                    part.table_over(cut.leaves()) ^ u64::from(fanin.is_inverted()).wrapping_neg()
                };
                let (left, right) = (read(&left, x), read(&right, y));
                cut.table = if is_xor { left ^ right } else { left & right };
                cuts.push(cut);
            }
        }
        cuts.sort_by_key(|cut| cut.size);
        select(node, &mut cuts);
        kept[node] = cuts.as_slice().into();
        for fanin in [x, y] {
            if last_reader[fanin.node()] == node {
                kept[fanin.node()] = Box::default();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cut_computes_its_root() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut logic = Logic::new();
        let mut signals = logic.input("a", 12);
        for _ in 0..300 {
            let mut pick = || signals[signals.len() - rng.usize(1..=12)] ^ rng.bool();
            let (x, y) = (pick(), pick());
            let gate = [Logic::and, Logic::xor][rng.usize(..2)](&mut logic, x, y);
            signals.extend(gate.constant().is_none().then_some(gate));
        }
        let nodes: Vec<_> = (0..logic.len()).map(Signal::of).collect();
        logic.output("p", &nodes);
        let values = logic.simulate(&[(); 12].map(|()| rng.u64(..)));
        let mut widest = 0;
        enumerate(&logic, 6, |node, cuts| {
            for cut in cuts.iter() {
                let leaves: Vec<_> = cut.leaves().iter().map(|&x| values[x as usize]).collect();
                assert_eq!(compose(cut.table, &leaves), values[node]);
                assert!(cut.leaves().is_sorted_by(|x, y| x < y));
                widest = widest.max(leaves.len());
            }
            cuts.truncate(20);
        });
        assert_eq!(widest, 6);
    }

    #[test]
    fn a_table_depends_on_its_own_variables_only() {
        let table = VARIABLES[1] & !VARIABLES[5];
        let support: Vec<_> = (0..6).filter(|&i| depends_on(table, i)).collect();
        assert_eq!(support, [1, 5]);
    }
}
