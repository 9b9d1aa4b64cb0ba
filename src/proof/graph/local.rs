//! Confirms that a small sum of signals is constant, by a truth table over a cut behind them.
//!
//! Any cut gives a sound answer, as its nodes take all combinations of values, possible or not. So
//! the search for a cut that is wide enough needs no trust: only `tabulate` does.

use crate::netlist::{Gate, Logic, Signal};

/// Bit `i` of every number from 0 to 63.
pub(in crate::proof) const COUNTING: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];
const WIDEST_CUT: usize = 14;
const LARGEST_CONE: usize = 400;
const LARGEST_WHOLE: usize = 5000;
pub(in crate::proof) const MOST_BITS: usize = 24;

/// The sum of `signal * 2^shift` over the terms, modulo `2^bits`.
#[derive(Clone, Debug)]
pub(crate) struct Identity {
    pub terms: Vec<(Signal, usize)>,
    pub bits: usize,
}

/// One way to look for a cut.
#[derive(Clone, Copy)]
struct Search {
    stops_at_near: bool,
    stops_at_operands: bool,
    widest: usize,
    /// A node leaves the cut if the cut determines it through this many levels of gates.
    lookahead: u32,
}

const SEARCHES: [Search; 4] = [
    Search {
        stops_at_near: true,
        stops_at_operands: true,
        widest: COUNTING.len(),
        lookahead: 1,
    },
    Search {
        stops_at_near: true,
        stops_at_operands: true,
        widest: WIDEST_CUT,
        lookahead: 4,
    },
    Search {
        stops_at_near: false,
        stops_at_operands: true,
        widest: WIDEST_CUT,
        lookahead: 4,
    },
    Search {
        stops_at_near: false,
        stops_at_operands: false,
        widest: WIDEST_CUT,
        lookahead: 4,
    },
];

#[derive(Default)]
pub(in crate::proof) struct Local {
    cut: Vec<usize>,
    /// The gates between the cut and the terms.
    cone: Vec<usize>,
    /// By node: the last search that had it in its cut or cone.
    visits: Vec<u32>,
    searches: u32,
    /// By node: the last product that had it as a bit of a factor.
    operand_of: Vec<u32>,
    products: u32,
    values: Vec<u64>,
}

impl Local {
    /// Makes these bits, and with `keep` the earlier ones too, the operands at which cuts stop.
    pub fn mark_operands(&mut self, bits: &[Signal], keep: bool) {
        self.products += u32::from(!keep);
        for bit in bits {
            self.operand_of
                .resize(self.operand_of.len().max(bit.node() + 1), 0);
            self.operand_of[bit.node()] = self.products;
        }
    }

    /// The value of `identity`, if some small cut shows that it has only one.
    pub fn constant(&mut self, graph: &Logic, identity: &Identity, near: &[Signal]) -> Option<u64> {
        self.visits.resize(graph.len(), 0);
        self.values.resize(graph.len(), 0);
        SEARCHES
            .into_iter()
            .find_map(|search| self.search(graph, identity, near, search))
            .or_else(|| self.over_all_inputs(graph, identity))
    }

    /// The last resort for a very small design: the cut is its inputs.
    fn over_all_inputs(&mut self, graph: &Logic, identity: &Identity) -> Option<u64> {
        if graph.len() > LARGEST_WHOLE {
            return None;
        }
        (self.cut, self.cone) =
            (1..graph.len()).partition(|&node| graph.gate(node) == Gate::Source);
        if self.cut.len() > WIDEST_CUT {
            return None;
        }
        self.tabulate(graph, identity)
    }

    fn search(
        &mut self,
        graph: &Logic,
        identity: &Identity,
        near: &[Signal],
        search: Search,
    ) -> Option<u64> {
        self.searches += 1;
        self.cut.clear();
        self.cone.clear();
        identity
            .terms
            .iter()
            .for_each(|&(signal, _)| self.visit(signal.node()));
        while self.cone.len() < LARGEST_CONE && self.cut.len() < 4 * WIDEST_CUT {
            let is_determined =
                |&place: &usize| self.is_determined(graph, self.cut[place], search.lookahead);
            if let Some(place) = (0..self.cut.len()).find(is_determined) {
                self.expand(graph, place);
                continue;
            }
            if self.cut.len() <= search.widest
                && let Some(value) = self.tabulate(graph, identity)
            {
                return Some(value);
            }
            let may_expand = |&place: &usize| {
                let node = self.cut[place];
                let is_near =
                    search.stops_at_near && near.iter().any(|signal| signal.node() == node);
                let is_operand = search.stops_at_operands
                    && self.products > 0
                    && self.operand_of.get(node) == Some(&self.products);
                !is_near && !is_operand && graph.gate(node) != Gate::Source
            };
            let latest = (0..self.cut.len())
                .filter(may_expand)
                .max_by_key(|&place| self.cut[place])?;
            self.expand(graph, latest);
        }
        None
    }

    fn is_determined(&self, graph: &Logic, node: usize, levels: u32) -> bool {
        let is_known = |fanin: Signal| {
            self.visits[fanin.node()] == self.searches
                || self.is_determined(graph, fanin.node(), levels - 1)
        };
        levels > 0
            && graph
                .gate(node)
                .fanins()
                .is_some_and(|fanins| fanins.into_iter().all(is_known))
    }

    fn visit(&mut self, node: usize) {
        if node != 0 && std::mem::replace(&mut self.visits[node], self.searches) != self.searches {
            self.cut.push(node);
        }
    }

    fn expand(&mut self, graph: &Logic, place: usize) {
        let node = self.cut.swap_remove(place);
        self.cone
            .insert(self.cone.partition_point(|&other| other < node), node);
        graph
            .gate(node)
            .fanins()
            .into_iter()
            .flatten()
            .for_each(|fanin| self.visit(fanin.node()));
    }

    /// Evaluates the sum for all values of the cut, 64 at a time.
    fn tabulate(&mut self, graph: &Logic, identity: &Identity) -> Option<u64> {
        let mut constant = None;
        for high in 0..1u64 << self.cut.len().saturating_sub(COUNTING.len()) {
            for (place, &node) in self.cut.iter().enumerate() {
                let beyond = || (high >> (place - COUNTING.len()) & 1).wrapping_neg();
                self.values[node] = COUNTING.get(place).copied().unwrap_or_else(beyond);
            }
            for &node in &self.cone {
                self.values[node] = match graph.gate(node) {
                    Gate::And(x, y) => x.read(&self.values) & y.read(&self.values),
                    Gate::Xor(x, y) => x.read(&self.values) ^ y.read(&self.values),
                    Gate::Source => return None,
                };
            }
            let mut planes = [0u64; MOST_BITS];
            let planes = &mut planes[..identity.bits];
            for &(signal, shift) in &identity.terms {
                let mut carry = signal.read(&self.values);
                for plane in planes.iter_mut().skip(shift) {
                    (*plane, carry) = (*plane ^ carry, *plane & carry);
                }
            }
            let value = planes.iter().rev().try_fold(0, |value, &plane| {
                (plane == 0 || plane == !0).then_some(value << 1 | plane & 1)
            })?;
            if *constant.get_or_insert(value) != value {
                return None;
            }
        }
        constant
    }
}
