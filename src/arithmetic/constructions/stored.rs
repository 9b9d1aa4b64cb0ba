//! A small product as a circuit that annealing has found, from `stored.txt`.
//!
//! Each line there has five fields, parted by semicolons: the target and the factors, the counts,
//! the run that found the circuit, its gates, and its outputs. A signal is twice its node, plus 1
//! for the complement. Node 0 is the constant 0, and then come the bits of the factors, and the gates.

use std::sync::LazyLock;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::arithmetic::{
    Builder, Construct, Costs, Heap, Multiply, Price, Problem, Product, Shape,
};
use crate::netlist::{Basis, Gate, Logic, Signal};

/// The gates and the outputs of each circuit, under its first field.
static CIRCUITS: LazyLock<FxHashMap<&str, [&str; 2]>> = LazyLock::new(|| {
    let entry = |line: &'static str| match line.split("; ").collect::<Vec<_>>()[..] {
        [key, _, _, gates, outputs] => Some((key, [gates, outputs])),
        _ => None,
    };
    let lines = include_str!("stored.txt").lines();
    lines.filter_map(entry).collect()
});

/// No circuit has more input bits, as its proof is a truth table.
const MOST_BITS: usize = crate::netlist::anneal::MOST_INPUTS;

/// A stored circuit, whose outputs go into the heap as one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stored {
    text: &'static [&'static str; 2],
    /// Whether `a` and `b` change places first.
    swap: bool,
}

impl Stored {
    /// The circuit for these factors, if there is one.
    pub fn find(basis: Basis, problem: Problem) -> Option<Self> {
        let factors = || [problem.a].into_iter().chain(problem.b);
        if factors().any(|x| x.odd) || factors().map(|x| x.bits).sum::<usize>() > MOST_BITS {
            return None;
        }
        [false, true].into_iter().find_map(|swap| {
            let text = CIRCUITS.get(key(basis, problem.swapped_if(swap)).as_str())?;
            Some(Self { text, swap })
        })
    }

    /// The first, the fourth and the last field of a line for `logic`.
    pub fn fields(basis: Basis, problem: Problem, logic: &Logic) -> [String; 3] {
        let live = logic.live();
        let mut numbers: Vec<_> = (0..logic.len()).collect();
        let mut next = 1 + logic.input_bits().count();
        let signal =
            |numbers: &[usize], x: Signal| 2 * numbers[x.node()] + usize::from(x.is_inverted());
        let mut gates = Vec::new();
        for node in (next..logic.len()).filter(|&node| live[node]) {
            let (x, sign, y) = match logic.gate(node) {
                Gate::And(x, y) => (x, '&', y),
                Gate::Xor(x, y) => (x, '^', y),
                Gate::Source => continue,
            };
            let [x, y] = [x, y].map(|fanin| signal(&numbers, fanin));
            gates.push(format!("{x}{sign}{y}"));
            (numbers[node], next) = (next, next + 1);
        }
        let outputs = logic.output_bits().map(|x| signal(&numbers, x)).join(" ");
        [key(basis, problem), gates.join(" "), outputs]
    }

    pub fn gates(self) -> usize {
        self.text[0].split(' ').count()
    }

    /// Builds the circuit on these input bits, and returns its outputs.
    fn instantiate(self, logic: &mut Logic, inputs: impl Iterator<Item = Signal>) -> Vec<Signal> {
        let mut nodes: Vec<_> = [Signal::FALSE].into_iter().chain(inputs).collect();
        let signal = |nodes: &[Signal], text: &str| {
            let number: usize = text.parse().expect("the tests build every stored circuit");
            nodes[number / 2] ^ (number % 2 == 1)
        };
        for gate in self.text[0].split(' ') {
            let (x, y) = gate.split_once(['&', '^']).unwrap_or_default();
            let (x, y) = (signal(&nodes, x), signal(&nodes, y));
            let is_and = gate.contains('&');
            nodes.push(if is_and {
                logic.and(x, y)
            } else {
                logic.xor(x, y)
            });
        }
        let outputs = self.text[1].split(' ');
        outputs.map(|text| signal(&nodes, text)).collect()
    }
}

/// Such as `gates s4 u6`, or `aig u8` for a square.
fn key(basis: Basis, problem: Problem) -> String {
    let target = match basis {
        Basis::AndXor => "gates",
        Basis::And => "aig",
    };
    let name = |x: Shape| format!(" {}{}", if x.signed { 's' } else { 'u' }, x.bits);
    let second = problem.b.map(name).unwrap_or_default();
    format!("{target}{}{second}", name(problem.a))
}

impl Construct for Stored {
    fn name(&self) -> String {
        "a stored circuit".to_owned()
    }

    fn build(&self, builder: &mut Builder, heap: &mut Heap, batch: &[Product], _: Multiply) {
        for product in batch.iter().map(|product| product.swapped_if(self.swap)) {
            let [a, b] = builder.begin_product(product, [&[], &[]]);
            let inputs = a.iter().chain(&b).flat_map(|word| &word.bits).copied();
            let (mut bits, weight) = (self.instantiate(&mut builder.logic, inputs), product.weight);
            bits.truncate(heap.room(weight));
            let signed = b.first().is_some_and(|b| b.signed || a[0].signed);
            let factors = [&a[0], b.first().unwrap_or(&a[0])];
            builder.trace.table(weight, factors, (&bits, signed));
            heap.put_number(&bits, signed, weight);
            builder.end_product();
        }
    }

    fn price(&self, costs: &Costs, problem: Problem) -> Price {
        let [a, b] = problem.shapes();
        let summing = (a.bits + b.bits).min(problem.room) as f64 * costs.heap_bit;
        Price {
            own: problem.count as f64 * (self.gates() as f64 + summing),
            parts: Vec::new(),
        }
    }
}
