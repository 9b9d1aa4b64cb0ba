//! The step for a small product that is confirmed whole, on every value of its factors.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::rows::extended;
use crate::netlist::{Gate, Logic, Signal};
use crate::proof::checker::{Checker, Total};
use crate::proof::fault::{Checked, Fault, require};
use crate::proof::graph::local::{COUNTING, Identity};
use crate::proof::poly::Interval;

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
        let room = self.ledger()?.width.saturating_sub(weight.shift);
        let is_in_product = self.frames.last().is_some_and(|x| x.promise.is_some());
        require(is_in_product, "a table stands outside a product")?;
        let is_exact = [&a, &b]
            .iter()
            .all(|x| x.precision.is_none() && x.offset == BigInt::ZERO);
        let width = a.bits.len() + b.bits.len();
        let input_bits = if indices[0] == indices[1] {
            width / 2
        } else {
            width
        };
        require(
            is_exact && input_bits <= MOST_FACTOR_BITS && bits.len() <= width,
            "a table's factors must be exact and small",
        )?;

        // Either side fits `width + 1` signed bits, so agreeing on those makes them equal.
        let columns = room.min(width + 1);
        let graph = &self.gates.graph;
        let cone = Cone::new(graph, &[&a.bits[..], &b.bits].concat(), &bits)?;
        let factors = [(&a.bits[..], a.signed), (&b.bits[..], b.signed)];
        if !cone.multiplies(graph, factors, (&bits, signed), columns) {
            let graph = &mut self.gates.graph;
            return Err(Fault {
                reason: "the gates do not give the product".to_owned(),
                suspect: Some(difference(graph, factors, (&bits, signed), columns)),
            });
        }
        self.spend((cone.gates.len() << cone.leaves.len()) >> 10)?;

        self.ledger()?
            .add_number(&bits, signed, weight.shift, weight.sign());
        // Only a product's own range leaves it, so the table needs none.
        let product = Total {
            meaning: a.meaning.product(&b.meaning)?,
            range: Interval::default(),
        };
        self.add_to_total(&product, &weight.value())
    }
}

/// The product less the result, but for a constant. A search for a witness tries to change it.
fn difference(graph: &mut Logic, [a, b]: [Number; 2], result: Number, bits: usize) -> Identity {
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
        let is_leaf = |node| given.contains(&node) && !follows(graph, &given, node, LOOKAHEAD);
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
            let fanins = graph
                .gate(node)
                .fanins()
                .filter(|_| gates.len() < MOST_GATES);
            pending.extend(
                fanins
                    .ok_or("the bits depend on more than the factors")?
                    .map(Signal::node),
            );
            gates.push(node);
        }
        gates.sort_unstable();
        Ok(Self { leaves, gates })
    }

    /// Whether `result` has the low `columns` of the product under every value of the leaves.
    fn multiplies(
        &self,
        graph: &Logic,
        [a, b]: [Number; 2],
        result: Number,
        columns: usize,
    ) -> bool {
        let nodes = [&0].into_iter().chain(&self.leaves).chain(&self.gates);
        let places: FxHashMap<_, _> = nodes.copied().zip(0..).collect();
        let local = |x: Signal| Signal::of(places[&x.node()]) ^ x.is_inverted();
        let gate = |&node: &usize| match graph.gate(node) {
            Gate::And(x, y) => Gate::And(local(x), local(y)),
            Gate::Xor(x, y) => Gate::Xor(local(x), local(y)),
            Gate::Source => Gate::Source,
        };
        let gates: Vec<_> = self.gates.iter().map(gate).collect();
        let widen = |(bits, signed): Number| -> Vec<_> {
            (0..columns)
                .map(|column| local(extended(bits, signed, column)))
                .collect()
        };
        let [a, b, result] = [a, b, result].map(widen);
        let (mut values, mut sum) = (Vec::new(), Vec::new());
        (0..1u64 << self.leaves.len().saturating_sub(COUNTING.len())).all(|high| {
            let beyond = (0..).map(|place| (high >> place & 1).wrapping_neg());
            values.clear();
            values.push(0);
            values.extend(COUNTING.into_iter().chain(beyond).take(self.leaves.len()));
            for &gate in &gates {
                values.push(match gate {
                    Gate::And(x, y) => x.read(&values) & y.read(&values),
                    Gate::Xor(x, y) => x.read(&values) ^ y.read(&values),
                    Gate::Source => 0,
                });
            }
            // Schoolbook multiplication, of 64 pairs at once.
            sum.clear();
            sum.resize(columns, 0);
            for (shift, digit) in b.iter().enumerate() {
                let mut carry = 0;
                for (total, bit) in sum[shift..].iter_mut().zip(&a) {
                    let term = bit.read(&values) & digit.read(&values);
                    (*total, carry) = (
                        *total ^ term ^ carry,
                        *total & term | (*total ^ term) & carry,
                    );
                }
            }
            result
                .iter()
                .map(|bit| bit.read(&values))
                .eq(sum.iter().copied())
        })
    }
}

/// Whether a node is a gate on `given` nodes, through at most so many levels.
fn follows(graph: &Logic, given: &FxHashSet<usize>, node: usize, levels: u32) -> bool {
    let is_known =
        |x: Signal| given.contains(&x.node()) || follows(graph, given, x.node(), levels - 1);
    levels > 0
        && graph
            .gate(node)
            .fanins()
            .is_some_and(|fanins| fanins.into_iter().all(is_known))
}
