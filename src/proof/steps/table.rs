//! The step for a small product that is confirmed whole, on every value of its factors.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::netlist::{Gate, Logic, Signal};
use crate::proof::checker::Checker;
use crate::proof::fault::{Checked, Fault, require};
use crate::proof::graph::local::{Identity, assignments, follows, rounds};
use crate::proof::word::extended;

/// These two bound the time for one table. The largest stored circuit has two factors of 8 bits.
const MOST_FACTOR_BITS: usize = 16;
const MOST_GATES: usize = 4000;
/// A factor's bit may be a function of the others. It is looked for through so many levels.
const LOOKAHEAD: u32 = 8;

/// Bits, and whether the top one counts negatively.
type Number<'b> = (&'b [Signal], bool);

impl Checker<'_> {
    /// `table WEIGHT A B u|s BITS...`
    ///
    /// The bits must be functions of the factors' bits alone, and equal their product as far as
    /// the sum reaches.
    pub fn table(&mut self) -> Checked {
        let weight = self.cursor.power()?;
        let indices = [self.word_index()?, self.word_index()?];
        let [a, b] = indices.map(|index| self.words[index].clone());
        let (signed, bits) = (self.cursor.signedness()?, self.number_bits()?);
        let room = self.room(weight)?;
        require(self.is_in_product(), "a table stands outside a product")?;
        let (width, is_square) = (a.bits.len() + b.bits.len(), indices[0] == indices[1]);
        let input_bits = if is_square { width / 2 } else { width };
        let is_small = input_bits <= MOST_FACTOR_BITS && bits.len() <= width;
        let fault = "a table's factors must be exact and small";
        require(a.is_exact() && b.is_exact() && is_small, fault)?;

        // Either side fits `width + 1` signed bits, so agreeing on those makes them equal.
        let columns = room.min(width + 1);
        let graph = &self.gates.graph;
        let cone = Cone::new(graph, &[&a.bits[..], &b.bits].concat(), &bits)?;
        let numbers = [
            (&a.bits[..], a.signed),
            (&b.bits, b.signed),
            (&bits, signed),
        ];
        if !cone.multiplies(graph, numbers, columns) {
            return Err(Fault {
                reason: "the gates do not give the product".to_owned(),
                suspect: Some(difference(&mut self.gates.graph, numbers, columns)),
            });
        }
        self.spend((cone.gates.len() << cone.leaves.len()) >> 10)?;

        let ledger = self.ledger()?;
        ledger.add_number(&bits, signed, weight.shift, weight.sign());
        self.add_to_product(a.meaning.product(&b.meaning)?, weight)
    }
}

/// The product less the result, but for a constant. A search for a witness tries to change it.
fn difference(graph: &mut Logic, [a, b, result]: [Number; 3], bits: usize) -> Identity {
    let bit = |(bits, signed): Number, column| extended(bits, signed, column);
    let mut terms = Vec::new();
    for column in 0..bits {
        terms.push((!bit(result, column), column));
        terms.extend((0..=column).map(|i| (graph.and(bit(a, i), bit(b, column - i)), column)));
    }
    Identity { terms, bits }
}

/// Gates in topological order, and the nodes behind them. Those take all values, so any choice of
/// them is sound.
struct Cone {
    leaves: Vec<usize>,
    gates: Vec<usize>,
}

impl Cone {
    fn new(graph: &Logic, inputs: &[Signal], outputs: &[Signal]) -> Checked<Self> {
        let given: FxHashSet<_> = inputs.iter().map(|x| x.node()).chain([0]).collect();
        let is_given = |node| given.contains(&node);
        let is_leaf = |node| is_given(node) && !follows(graph, node, LOOKAHEAD, &is_given);
        let mut pending: Vec<_> = inputs.iter().chain(outputs).map(|x| x.node()).collect();
        let mut seen = FxHashSet::from_iter([0]);
        let (mut leaves, mut gates) = (Vec::new(), Vec::new());
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            if is_leaf(node) {
                leaves.push(node);
                continue;
            }
            let fanins = graph.gate(node).fanins();
            let fanins = fanins.filter(|_| gates.len() < MOST_GATES);
            let fanins = fanins.ok_or("the bits depend on more than the factors")?;
            pending.extend(fanins.map(Signal::node));
            gates.push(node);
        }
        gates.sort_unstable();
        Ok(Self { leaves, gates })
    }

    /// Whether the last number has the low `columns` of the product of the other two, under every
    /// value of the leaves.
    fn multiplies(&self, graph: &Logic, numbers: [Number; 3], columns: usize) -> bool {
        let nodes = [&0].into_iter().chain(&self.leaves).chain(&self.gates);
        let places: FxHashMap<_, _> = nodes.copied().zip(0..).collect();
        let local = |x: Signal| Signal::of(places[&x.node()]) ^ x.is_inverted();
        let gate = |&node: &usize| match graph.gate(node) {
            Gate::And(x, y) => Gate::And(local(x), local(y)),
            Gate::Xor(x, y) => Gate::Xor(local(x), local(y)),
            Gate::Source => Gate::Source,
        };
        let gates: Vec<_> = self.gates.iter().map(gate).collect();
        let [a, b, result] = numbers.map(|(bits, signed)| {
            let bit = |column| local(extended(bits, signed, column));
            Vec::from_iter((0..columns).map(bit))
        });
        let (mut values, mut sum) = (Vec::new(), Vec::new());
        (0..rounds(self.leaves.len())).all(|round| {
            values.clear();
            values.push(0);
            values.extend(assignments(round).take(self.leaves.len()));
            for &gate in &gates {
                values.push(gate.value(&values).unwrap_or(0));
            }
            // Schoolbook multiplication, of 64 pairs at once.
            sum.clear();
            sum.resize(columns, 0);
            for (shift, digit) in b.iter().enumerate() {
                let mut carry = 0;
                for (total, bit) in sum[shift..].iter_mut().zip(&a) {
                    let term = bit.read(&values) & digit.read(&values);
                    let differ = *total ^ term;
                    (*total, carry) = (differ ^ carry, *total & term | differ & carry);
                }
            }
            let actual = result.iter().map(|bit| bit.read(&values));
            actual.eq(sum.iter().copied())
        })
    }
}
