//! Confirms that a small sum of signals is constant, by a truth table over a cut behind them.
//!
//! Any cut gives a sound answer, as its nodes take all combinations of values, possible or not. So
//! the search for a cut that is wide enough needs no trust: only `tabulate` does.

use crate::netlist::{Gate, Logic, Signal};

/// The variables whose values all fit in one machine word.
const NARROW_CUT: usize = Logic::VARIABLES.len();
/// A truth table of 14 variables takes 256 machine words for each gate.
const WIDEST_CUT: usize = 14;
/// A search gives up at this many gates, far more than any block of ours has.
const LARGEST_CONE: usize = 400;
/// The most nodes in a design that is tabulated whole.
const LARGEST_WHOLE: usize = 5000;
/// The widest modulus of an identity.
pub(in crate::proof) const MOST_BITS: usize = 24;

/// The sum of `signal * 2^shift` over the terms, modulo `2^bits`.
#[derive(Clone, Debug)]
pub(crate) struct Identity {
    pub terms: Vec<(Signal, usize)>,
    pub bits: usize,
}

/// One way to look for a cut: where it stops, the widest cut that it tabulates, and through how
/// many levels of gates it looks for a node that the rest of the cut determines.
type Search = (Stops, usize, u32);

/// The nodes that a search does not look behind.
#[derive(Clone, Copy, PartialEq)]
enum Stops {
    NearAndOperands,
    Operands,
    Nowhere,
}

/// From the quickest to the most thorough.
const SEARCHES: [Search; 4] = [
    (Stops::NearAndOperands, NARROW_CUT, 1),
    (Stops::NearAndOperands, WIDEST_CUT, 4),
    (Stops::Operands, WIDEST_CUT, 4),
    (Stops::Nowhere, WIDEST_CUT, 4),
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
    /// Marks the bits of a factor, which the search for a cut does not look behind at first. With
    /// `keep`, the bits that were marked before stay marked.
    pub fn mark_operands(&mut self, bits: &[Signal], keep: bool) {
        self.products += u32::from(!keep);
        for node in bits.iter().map(|bit| bit.node()) {
            let nodes = self.operand_of.len().max(node + 1);
            self.operand_of.resize(nodes, 0);
            self.operand_of[node] = self.products;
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
        (stops, widest, lookahead): Search,
    ) -> Option<u64> {
        self.searches += 1;
        self.cut.clear();
        self.cone.clear();
        for (signal, _) in &identity.terms {
            self.visit(signal.node());
        }
        while self.cone.len() < LARGEST_CONE && self.cut.len() < 4 * WIDEST_CUT {
            let is_visited = |node: usize| self.visits[node] == self.searches;
            let is_determined = |&node: &usize| follows(graph, node, lookahead, &is_visited);
            if let Some(place) = self.cut.iter().position(is_determined) {
                self.expand(graph, place);
                continue;
            }
            if self.cut.len() <= widest
                && let Some(value) = self.tabulate(graph, identity)
            {
                return Some(value);
            }
            let may_expand = |&(_, &node): &(usize, &usize)| {
                let is_near = near.iter().any(|signal| signal.node() == node);
                let is_operand =
                    self.products > 0 && self.operand_of.get(node) == Some(&self.products);
                let is_stop = match stops {
                    Stops::NearAndOperands => is_near || is_operand,
                    Stops::Operands => is_operand,
                    Stops::Nowhere => false,
                };
                !is_stop && graph.gate(node) != Gate::Source
            };
            let open = self.cut.iter().enumerate().filter(may_expand);
            let (latest, _) = open.max_by_key(|&(_, node)| node)?;
            self.expand(graph, latest);
        }
        None
    }

    fn visit(&mut self, node: usize) {
        if node != 0 && std::mem::replace(&mut self.visits[node], self.searches) != self.searches {
            self.cut.push(node);
        }
    }

    fn expand(&mut self, graph: &Logic, place: usize) {
        let node = self.cut.swap_remove(place);
        let rank = self.cone.partition_point(|&other| other < node);
        self.cone.insert(rank, node);
        for fanin in graph.fanins(node) {
            self.visit(fanin.node());
        }
    }

    /// Evaluates the sum for all values of the cut, 64 at a time.
    fn tabulate(&mut self, graph: &Logic, identity: &Identity) -> Option<u64> {
        let mut constant = None;
        for round in 0..rounds(self.cut.len()) {
            for (&node, values) in self.cut.iter().zip(assignments(round)) {
                self.values[node] = values;
            }
            for &node in &self.cone {
                self.values[node] = graph.gate(node).value(&self.values)?;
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

/// How many rounds of 64 assignments a truth table of so many variables takes.
pub(in crate::proof) fn rounds(variables: usize) -> u64 {
    1 << variables.saturating_sub(NARROW_CUT)
}

/// The 64 values of each variable in one round. The round's number gives those after the sixth.
pub(in crate::proof) fn assignments(round: u64) -> impl Iterator<Item = u64> {
    let beyond = (0..u64::BITS).map(move |place| (round >> place & 1).wrapping_neg());
    Logic::VARIABLES.into_iter().chain(beyond)
}

/// Whether a node is a gate on nodes that are given, through at most so many levels.
pub(in crate::proof) fn follows(
    graph: &Logic,
    node: usize,
    levels: u32,
    is_given: &impl Fn(usize) -> bool,
) -> bool {
    let is_known = |x: Signal| is_given(x.node()) || follows(graph, x.node(), levels - 1, is_given);
    let fanins = graph.gate(node).fanins();
    levels > 0 && fanins.is_some_and(|[x, y]| is_known(x) && is_known(y))
}
