//! A graph of AND and XOR gates.

use rustc_hash::FxHashMap;

use super::{Port, Signal};

/// How many earlier gates on a node are searched for a duplicate. The bound keeps building linear
/// in time where one net feeds a whole row.
const DUPLICATE_SEARCH: usize = 6;

/// The gates that a design's size is counted in. Inversion is free in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Basis {
    AndXor,
    /// That of an and-inverter graph, where an XOR takes three gates on two levels.
    And,
}

/// What drives a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gate {
    /// Node 0, which is the constant 0, or an input bit.
    Source,
    And(Signal, Signal),
    /// Neither operand is inverted.
    Xor(Signal, Signal),
}

impl Gate {
    pub fn fanins(self) -> Option<[Signal; 2]> {
        match self {
            Self::Source => None,
            Self::And(x, y) | Self::Xor(x, y) => Some([x, y]),
        }
    }

    /// Its output in 64 simulations at once, given the same for each earlier node.
    pub fn value(self, values: &[u64]) -> Option<u64> {
        match self {
            Self::Source => None,
            Self::And(x, y) => Some(x.read(values) & y.read(values)),
            Self::Xor(x, y) => Some(x.read(values) ^ y.read(values)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// Their order tells the kind of node: ascending for AND, descending for XOR, equal for a source.
    fanins: [Signal; 2],
    arrival: u32,
    /// The newest gate whose later fanin is this node, or 0.
    newest_reader: u32,
    /// The gate before this one in that list, or 0.
    older_sibling: u32,
}

/// A graph of two-input gates with free inversion, in topological order.
///
/// The gate methods fold constants and equal operands, and reuse a recent identical gate. A
/// [`Signal`] is an index into the graph that made it, so another graph may panic on it.
#[derive(Clone, Debug)]
pub struct Logic {
    nodes: Vec<Node>,
    inputs: Vec<Port<Signal>>,
    outputs: Vec<Port<Signal>>,
    and_delay: u32,
    xor_delay: u32,
    basis: Basis,
    /// Every gate by its fanins, in a graph that must not miss any duplicate.
    table: Option<FxHashMap<[Signal; 2], Signal>>,
}

impl Default for Logic {
    fn default() -> Self {
        Self::new()
    }
}

impl Logic {
    /// The truth table of each of six inputs: bit `i` of every number from 0 to 63.
    pub(crate) const VARIABLES: [u64; 6] = [
        0xaaaa_aaaa_aaaa_aaaa,
        0xcccc_cccc_cccc_cccc,
        0xf0f0_f0f0_f0f0_f0f0,
        0xff00_ff00_ff00_ff00,
        0xffff_0000_ffff_0000,
        0xffff_ffff_0000_0000,
    ];

    /// An empty graph.
    pub fn new() -> Self {
        Self::with_delays(1, 1)
    }

    /// An empty graph whose arrival times count these delays in place of gate levels.
    pub(crate) fn with_delays(and_delay: u32, xor_delay: u32) -> Self {
        let mut logic = Self {
            nodes: Vec::new(),
            inputs: Vec::new(),
            outputs: Vec::new(),
            and_delay,
            xor_delay,
            basis: Basis::AndXor,
            table: None,
        };
        logic.source();
        logic
    }

    /// An empty graph that reuses every identical gate, however old. That takes a hash table.
    pub(crate) fn hashed() -> Self {
        let mut logic = Self::new();
        logic.table = Some(FxHashMap::default());
        logic
    }

    /// An empty graph that is to become an and-inverter graph.
    pub(crate) fn for_ands() -> Self {
        let mut logic = Self::with_delays(1, 2);
        logic.basis = Basis::And;
        logic
    }

    /// Adds an input port and returns its bits, the least significant first.
    pub fn input(&mut self, name: &str, width: usize) -> Vec<Signal> {
        let bits: Vec<_> = (0..width).map(|_| self.source()).collect();
        self.inputs.push(port(name, &bits));
        bits
    }

    /// Adds an output port with these bits, the least significant first.
    pub fn output(&mut self, name: &str, bits: &[Signal]) {
        self.outputs.push(port(name, bits));
    }

    /// `x & y`
    pub fn and(&mut self, x: Signal, y: Signal) -> Signal {
        let (x, y) = (x.min(y), x.max(y));
        if x == Signal::FALSE || x == !y {
            Signal::FALSE
        } else if x == Signal::TRUE || x == y {
            y
        } else {
            self.gate_on([x, y], y, self.and_delay)
        }
    }

    /// `x | y`
    pub fn or(&mut self, x: Signal, y: Signal) -> Signal {
        !self.and(!x, !y)
    }

    /// `x ^ y`
    pub fn xor(&mut self, x: Signal, y: Signal) -> Signal {
        let invert = x.is_inverted() != y.is_inverted();
        let (x, y) = (x.min(y).plain(), x.max(y).plain());
        if x == y {
            Signal::from(invert)
        } else if x == Signal::FALSE {
            y ^ invert
        } else {
            self.gate_on([y, x], y, self.xor_delay) ^ invert
        }
    }

    /// `x ^ y`, which takes no gate if one of them was made as the other's XOR with a third.
    pub(crate) fn difference(&mut self, x: Signal, y: Signal) -> Signal {
        let (older, newer) = (x.min(y), x.max(y));
        let third = match self.gate(newer.node()) {
            Gate::Xor(first, third) | Gate::Xor(third, first) if first == older.plain() => third,
            _ => return self.xor(x, y),
        };
        third ^ (x.is_inverted() != y.is_inverted())
    }

    /// `x + y`, where the two are never both 1. An XOR needs no inverters, but an OR fewer ANDs.
    pub(crate) fn disjoint_sum(&mut self, x: Signal, y: Signal) -> Signal {
        match self.basis {
            Basis::AndXor => self.xor(x, y),
            Basis::And => self.or(x, y),
        }
    }

    /// `if select { one } else { zero }`
    pub(crate) fn mux(&mut self, select: Signal, one: Signal, zero: Signal) -> Signal {
        if one == zero {
            return one;
        }
        if one == !zero {
            return self.xor(select, zero);
        }
        if one == Signal::TRUE {
            return self.or(select, zero);
        }
        if zero == Signal::TRUE {
            return self.or(!select, one);
        }
        let high = self.and(select, one);
        let low = self.and(!select, zero);
        self.or(high, low)
    }

    /// The function of up to six `inputs` whose value at assignment `i` is bit `i` of `table`.
    /// The first input is the lowest bit of `i`.
    pub(crate) fn table(&mut self, table: u64, inputs: &[Signal]) -> Signal {
        let Some((&last, rest)) = inputs.split_last() else {
            return Signal::from(table & 1 == 1);
        };
        let half = 1 << rest.len();
        let mask = (1u64 << half) - 1;
        let (low, high) = (table & mask, (table >> half) & mask);
        let zero = self.table(low, rest);
        if high == low {
            zero
        } else if high == low ^ mask {
            self.xor(last, zero)
        } else {
            let one = self.table(high, rest);
            self.mux(last, one, zero)
        }
    }

    /// Copies `other` into this graph with `inputs` for its input bits. Returns its output bits.
    pub(crate) fn inline(&mut self, other: &Self, inputs: &[Signal]) -> Vec<Signal> {
        let mut image = vec![Signal::FALSE; other.len()];
        for (bit, &input) in other.input_bits().zip(inputs) {
            image[bit.node()] = input;
        }
        let at = |image: &[Signal], s: Signal| image[s.node()] ^ s.is_inverted();
        for node in 0..other.len() {
            match other.gate(node) {
                Gate::Source => {}
                Gate::And(x, y) => image[node] = self.and(at(&image, x), at(&image, y)),
                Gate::Xor(x, y) => image[node] = self.xor(at(&image, x), at(&image, y)),
            }
        }
        other.output_bits().map(|bit| at(&image, bit)).collect()
    }

    /// The number of nodes: the constant, the inputs, and all gates, live or dead.
    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn gate(&self, node: usize) -> Gate {
        let [x, y] = self.nodes[node].fanins;
        match x.cmp(&y) {
            std::cmp::Ordering::Less => Gate::And(x, y),
            std::cmp::Ordering::Greater => Gate::Xor(y, x),
            std::cmp::Ordering::Equal => Gate::Source,
        }
    }

    /// The two signals that a gate reads, or none for a source.
    pub(crate) fn fanins(&self, node: usize) -> impl Iterator<Item = Signal> + use<> {
        self.gate(node).fanins().into_iter().flatten()
    }

    /// The XOR gate on these two nodes, if a recent one exists.
    pub(crate) fn find_xor(&self, x: Signal, y: Signal) -> Option<Signal> {
        let (low, high) = (x.min(y).plain(), x.max(y).plain());
        let gate = self.find([high, low], high)?;
        Some(gate ^ (x.is_inverted() != y.is_inverted()))
    }

    /// When the signal settles: its depth in gates, unless other delays were set.
    pub(crate) fn arrival(&self, signal: Signal) -> u32 {
        self.nodes[signal.node()].arrival
    }

    /// Overrides an arrival time, for a signal that a target makes with one cell of its own.
    pub(crate) fn set_arrival(&mut self, signal: Signal, arrival: u32) {
        if signal.constant().is_none() {
            self.nodes[signal.node()].arrival = arrival;
        }
    }

    pub(crate) fn inputs(&self) -> &[Port<Signal>] {
        &self.inputs
    }

    pub(crate) fn outputs(&self) -> &[Port<Signal>] {
        &self.outputs
    }

    pub(crate) fn input_bits(&self) -> impl Iterator<Item = Signal> + '_ {
        self.inputs.iter().flat_map(|p| p.bits.iter().copied())
    }

    pub(crate) fn output_bits(&self) -> impl Iterator<Item = Signal> + '_ {
        self.outputs.iter().flat_map(|p| p.bits.iter().copied())
    }

    /// For each node, whether some output depends on it.
    pub(crate) fn live(&self) -> Vec<bool> {
        let mut live = vec![false; self.len()];
        for bit in self.output_bits() {
            live[bit.node()] = true;
        }
        for (node, Node { fanins, .. }) in self.nodes.iter().enumerate().rev() {
            if live[node] {
                live[fanins[0].node()] = true;
                live[fanins[1].node()] = true;
            }
        }
        live
    }

    /// For each node, and for the end, how many earlier gates some output depends on.
    pub(crate) fn live_gates_before(&self) -> Vec<u32> {
        let mut before = vec![0];
        for (node, is_live) in self.live().into_iter().enumerate() {
            before.push(before[node] + u32::from(is_live && self.gate(node) != Gate::Source));
        }
        before
    }

    /// The number of gates that some output depends on.
    pub fn gate_count(&self) -> usize {
        self.live_gates_before()[self.len()] as usize
    }

    /// A node that no gate drives: an input bit, or an output of a multiplier block.
    pub(crate) fn source(&mut self) -> Signal {
        self.push([Signal::FALSE; 2], 0, 0)
    }

    fn find(&self, fanins: [Signal; 2], later: Signal) -> Option<Signal> {
        if let Some(table) = &self.table {
            return table.get(&fanins).copied();
        }
        let mut candidate = self.nodes[later.node()].newest_reader as usize;
        for _ in 0..DUPLICATE_SEARCH {
            if candidate == 0 {
                break;
            }
            if self.nodes[candidate].fanins == fanins {
                return Some(Signal::of(candidate));
            }
            candidate = self.nodes[candidate].older_sibling as usize;
        }
        None
    }

    fn gate_on(&mut self, fanins: [Signal; 2], later: Signal, delay: u32) -> Signal {
        if let Some(gate) = self.find(fanins, later) {
            return gate;
        }
        let arrival = self.arrival(fanins[0]).max(self.arrival(fanins[1]));
        let index = self.len() as u32;
        if let Some(table) = &mut self.table {
            table.insert(fanins, Signal::of(index as usize));
        }
        let sibling = std::mem::replace(&mut self.nodes[later.node()].newest_reader, index);
        self.push(fanins, arrival.saturating_add(delay), sibling)
    }

    fn push(&mut self, fanins: [Signal; 2], arrival: u32, older_sibling: u32) -> Signal {
        self.nodes.push(Node {
            fanins,
            arrival,
            newest_reader: 0,
            older_sibling,
        });
        Signal::of(self.len() - 1)
    }
}

fn port(name: &str, bits: &[Signal]) -> Port<Signal> {
    let (name, bits) = (name.to_owned(), bits.to_vec());
    Port { name, bits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_and_repeats_cost_no_gate() {
        let mut logic = Logic::new();
        let [x, y] = logic.input("a", 2)[..] else {
            unreachable!()
        };
        assert_eq!(logic.and(x, !x), Signal::FALSE);
        assert_eq!(logic.or(x, Signal::FALSE), x);
        assert_eq!(logic.xor(x, Signal::TRUE), !x);
        assert_eq!(logic.xor(x, !x), Signal::TRUE);
        assert_eq!(logic.xor(x, !y), !logic.xor(y, x));
        assert_eq!(logic.and(x, y), !logic.or(!y, !x));
        assert_eq!(logic.len(), 5);
    }

    #[test]
    fn dead_gates_are_not_counted() {
        let mut logic = Logic::new();
        let a = logic.input("a", 2);
        logic.and(a[0], a[1]);
        let used = logic.xor(a[0], a[1]);
        logic.output("p", &[used]);
        assert_eq!(logic.gate_count(), 1);
    }

    #[test]
    fn a_table_computes_its_bits() {
        let mut rng = fastrand::Rng::with_seed(1);
        let counting: Vec<u64> = (0..6)
            .map(|i| (0..64).map(|row: u64| (row >> i & 1) << row).sum())
            .collect();
        for _ in 0..200 {
            let table = rng.u64(..) & rng.u64(..);
            let mut logic = Logic::new();
            let inputs = logic.input("a", 6);
            let out = logic.table(table, &inputs);
            logic.output("p", &[out]);
            assert_eq!(logic.simulate(&counting), [table]);
        }
    }
}
