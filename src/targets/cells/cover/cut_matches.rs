//! The cuts of a logic that some supergate computes.

use rustc_hash::FxHashMap;

use crate::netlist::Logic;
use crate::targets::cells::catalog::parity;
use crate::targets::cells::supergates::matches::{MatchClass, MatchTable, normal};
use crate::targets::cuts::{self, Cut, MAX_LEAVES};

/// The most cuts of a node that its readers build on.
const KEPT_CUTS: usize = 14;

/// A node with more readers than this is never copied into them.
const MAX_COPIES: u32 = 8;

/// Supergates that compute one node, or the sum and carry of an adder, from the same leaves.
#[derive(Clone, Copy, Debug)]
pub struct CutMatch<'a> {
    pub classes: &'a [MatchClass],
    pub leaves: [u32; MAX_LEAVES],
    /// Whether each node is the complement of the table that `classes` compute.
    pub inverted: [bool; 2],
}

fn leaves(cut: &Cut) -> [u32; MAX_LEAVES] {
    std::array::from_fn(|index| cut.leaves().get(index).copied().unwrap_or(0))
}

impl<'a> CutMatch<'a> {
    fn new(classes: &'a [MatchClass], cut: &Cut, tables: [u64; 2]) -> Option<Self> {
        (!classes.is_empty()).then(|| Self {
            classes,
            leaves: leaves(cut),
            inverted: tables.map(|table| normal(table).1),
        })
    }

    /// The literals that a class reads.
    pub fn taps(&self, class: &MatchClass) -> impl Iterator<Item = usize> + use<> {
        let (leaves, mut rest) = (self.leaves, class.taps);
        std::iter::from_fn(move || {
            let tap = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(2 * leaves[tap / 2] as usize + tap % 2)
        })
    }

    /// The polarity in which a class makes one of the nodes.
    pub fn phase(&self, class: &MatchClass, result: usize) -> usize {
        usize::from(self.inverted[result] != class.inverted[result])
    }
}

/// The nodes that could be a sum or a carry, with their tables, by their leaves.
type Halves = FxHashMap<[u32; MAX_LEAVES], Vec<(usize, u64)>>;

#[derive(Clone, Copy, Debug)]
pub struct AdderMatch<'a> {
    /// The sum and the carry.
    pub nodes: [usize; 2],
    pub is_full: bool,
    pub cut: CutMatch<'a>,
}

impl AdderMatch<'_> {
    pub fn last_node(&self) -> usize {
        self.nodes[0].max(self.nodes[1])
    }
}

pub struct CutMatches<'a> {
    pub logic: &'a Logic,
    pub matches: &'a MatchTable,
    singles: Vec<CutMatch<'a>>,
    /// Where each node's singles end.
    ends: Vec<u32>,
    /// In the order of their last nodes.
    pub adders: Vec<AdderMatch<'a>>,
    /// The live gates, in topological order.
    pub gates: Vec<usize>,
    /// How many live gates and outputs read each node.
    pub readers: Vec<u32>,
}

impl<'a> CutMatches<'a> {
    pub fn new(logic: &'a Logic, matches: &'a MatchTable) -> Self {
        let live = logic.live();
        let gates: Vec<_> = (0..logic.len())
            .filter(|&node| live[node] && logic.gate(node).fanins().is_some())
            .collect();
        let mut readers = vec![0; logic.len()];
        let fanins = gates.iter().filter_map(|&node| logic.gate(node).fanins());
        for bit in fanins.flatten().chain(logic.output_bits()) {
            readers[bit.node()] += 1;
        }

        let mut all = Self {
            logic,
            matches,
            singles: Vec::new(),
            ends: Vec::new(),
            adders: Vec::new(),
            gates,
            readers,
        };
        let mut halves = Halves::default();
        cuts::enumerate(logic, MAX_LEAVES, |node, found| {
            all.ends.resize(node, all.singles.len() as u32);
            let classes = |cut: &Cut| matches.get(cut.leaves().len(), [normal(cut.table).0, 0]);
            for cut in found.iter() {
                let single = CutMatch::new(classes(cut), cut, [cut.table; 2]);
                all.singles.extend(single);
                all.pair_up(node, cut, &mut halves);
            }
            found.sort_by_cached_key(|cut| cut.leaves().len() > 3 && classes(cut).is_empty());
            let is_copied = all.readers[node] <= MAX_COPIES;
            found.truncate(if is_copied { KEPT_CUTS } else { 0 });
        });
        all.ends.resize(logic.len(), all.singles.len() as u32);
        all
    }

    /// Notes the adders that a cut makes with earlier cuts of the same leaves.
    ///
    /// The trace's adders are not enough. It lacks the half adders inside a full one, and those
    /// that the columns of a prefix adder happen to form, without which fast designs are up to 7% larger.
    fn pair_up(&mut self, node: usize, cut: &Cut, halves: &mut Halves) {
        let (size, table) = (cut.leaves().len(), normal(cut.table).0);
        let matches = self.matches;
        let is_sum = table == parity(size);
        let is_carry = || table != 0 && !matches.get(size, [parity(size), table]).is_empty();
        if size > 3 || !is_sum && !is_carry() {
            return;
        }
        let (others, own) = (halves.entry(leaves(cut)).or_default(), (node, cut.table));
        for &other in others.iter() {
            let pair = if is_sum { [own, other] } else { [other, own] };
            let classes = matches.get(size, pair.map(|half| normal(half.1).0));
            let matched = CutMatch::new(classes, cut, pair.map(|half| half.1));
            self.adders.extend(matched.map(|cut| AdderMatch {
                nodes: pair.map(|half| half.0),
                is_full: size == 3,
                cut,
            }));
        }
        others.push(own);
    }

    /// The matches for one gate alone.
    pub fn singles(&self, node: usize) -> &[CutMatch<'a>] {
        &self.singles[self.ends[node - 1] as usize..self.ends[node] as usize]
    }
}
