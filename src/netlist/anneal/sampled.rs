//! A small circuit that can be edited, with each node's values on a sample of inputs.

use crate::netlist::{Gate, Logic, Signal};

/// The words of a sample, which hold all inputs of up to 10 bits.
pub(super) const WORDS: usize = 16;

/// A signal's value on each input of the sample.
pub(super) type Table = [u64; WORDS];

/// The gates alone. Nodes keep their numbers while others come and go.
#[derive(Clone)]
pub(super) struct Circuit {
    pub inputs: usize,
    pub gates: Vec<Gate>,
    /// The live gates, in topological order.
    pub order: Vec<usize>,
    pub outputs: Vec<Signal>,
}

impl Circuit {
    /// The first nodes of `logic` are its inputs.
    pub fn of(logic: &Logic) -> Self {
        let (live, inputs) = (logic.live(), logic.input_bits().count());
        Self {
            inputs,
            gates: (0..logic.len()).map(|node| logic.gate(node)).collect(),
            order: (1 + inputs..logic.len()).filter(|&x| live[x]).collect(),
            outputs: logic.output_bits().collect(),
        }
    }

    /// The operands of a gate. Those of an input are the constant.
    pub fn fanins(&self, node: usize) -> [Signal; 2] {
        self.gates[node].fanins().unwrap_or([Signal::FALSE; 2])
    }

    /// These gates between the ports of `like`.
    pub fn to_logic(&self, like: &Logic) -> Logic {
        let (mut logic, mut images) = (Logic::new(), vec![Signal::FALSE]);
        for port in like.inputs() {
            images.extend(logic.input(&port.name, port.bits.len()));
        }
        images.resize(self.gates.len(), Signal::FALSE);
        let at = |images: &[Signal], x: Signal| images[x.node()] ^ x.is_inverted();
        for &node in &self.order {
            images[node] = match self.gates[node] {
                Gate::And(x, y) => logic.and(at(&images, x), at(&images, y)),
                Gate::Xor(x, y) => logic.xor(at(&images, x), at(&images, y)),
                Gate::Source => Signal::FALSE,
            };
        }
        let mut outputs = self.outputs.iter().map(|&bit| at(&images, bit));
        for port in like.outputs() {
            let bits: Vec<_> = outputs.by_ref().take(port.bits.len()).collect();
            logic.output(&port.name, &bits);
        }
        logic
    }

    /// The level of each node, and the most gates that follow `focus` on a path.
    pub fn levels_around(&self, focus: usize) -> (Vec<u32>, u32) {
        let fanins = |node| self.fanins(node).map(Signal::node).into_iter();
        let (mut levels, mut after) = (vec![0; self.gates.len()], vec![0; self.gates.len()]);
        for &node in &self.order {
            levels[node] = 1 + fanins(node).map(|fanin| levels[fanin]).max().unwrap_or(0);
        }
        for &node in self.order.iter().rev() {
            fanins(node).for_each(|fanin| after[fanin] = after[fanin].max(after[node] + 1));
        }
        (levels, after[focus])
    }

    /// The circuit in which the readers of `x` read `y`, and those of `y` read `x`, unless that
    /// closes a loop.
    pub fn exchanged(&self, x: Signal, y: Signal) -> Option<Self> {
        let image = |signal: Signal| match signal.node() {
            node if node == x.node() => y ^ (signal != x),
            node if node == y.node() => x ^ (signal != y),
            _ => signal,
        };
        let mut other = self.clone();
        other.rewire(self.order.iter().copied(), image);
        let mut is_ready = vec![true; self.gates.len()];
        let mut waiting = std::mem::take(&mut other.order);
        waiting.iter().for_each(|&node| is_ready[node] = false);
        while !waiting.is_empty() {
            let before = waiting.len();
            waiting.retain(|&node| {
                is_ready[node] = other.fanins(node).iter().all(|x| is_ready[x.node()]);
                other.order.extend(is_ready[node].then_some(node));
                !is_ready[node]
            });
            if waiting.len() == before {
                return None;
            }
        }
        Some(other)
    }

    /// Gives these gates and the outputs the images of their operands.
    fn rewire(&mut self, gates: impl Iterator<Item = usize>, image: impl Fn(Signal) -> Signal) {
        self.outputs.iter_mut().for_each(|x| *x = image(*x));
        for node in gates {
            if let Gate::And(x, y) | Gate::Xor(x, y) = &mut self.gates[node] {
                (*x, *y) = (image(*x), image(*y));
            }
        }
    }

    /// For each node, the first output that it reaches. In a multiplier that is about its column.
    pub fn columns(&self) -> Vec<usize> {
        let mut columns = vec![usize::MAX; self.gates.len()];
        for (column, output) in self.outputs.iter().enumerate().rev() {
            columns[output.node()] = column;
        }
        for &node in self.order.iter().rev() {
            for fanin in self.fanins(node) {
                columns[fanin.node()] = columns[fanin.node()].min(columns[node]);
            }
        }
        columns
    }

    /// Fills in the tables of the gates from those of the inputs.
    pub fn simulate(&self, tables: &mut Vec<Table>) {
        tables.resize(self.gates.len(), [0; WORDS]);
        for &node in &self.order {
            tables[node] = evaluate(self.gates[node], |node| &tables[node]);
        }
    }
}

pub(super) fn mask(signal: Signal) -> u64 {
    u64::from(signal.is_inverted()).wrapping_neg()
}

pub(super) fn table_of(tables: &[Table], signal: Signal) -> Table {
    tables[signal.node()].map(|word| word ^ mask(signal))
}

fn evaluate<'t>(gate: Gate, table: impl Fn(usize) -> &'t Table) -> Table {
    let [x, y] = gate.fanins().unwrap_or([Signal::FALSE; 2]);
    let (left, right, x, y) = (table(x.node()), table(y.node()), mask(x), mask(y));
    match gate {
        Gate::Xor(..) => std::array::from_fn(|word| left[word] ^ right[word] ^ x ^ y),
        _ => std::array::from_fn(|word| (left[word] ^ x) & (right[word] ^ y)),
    }
}

pub(super) struct Sampled {
    pub circuit: Circuit,
    pub tables: Vec<Table>,
    /// The nodes that do not depend on the gate in focus.
    pub divisors: Vec<usize>,
    /// The gates that do, in order, and a mark on each.
    fanout: Vec<usize>,
    in_fanout: Vec<bool>,
    /// Their tables if the gate in focus were complemented.
    flipped: Vec<Table>,
    references: Vec<u32>,
    /// The dead nodes, whose numbers new gates take.
    unused: Vec<usize>,
}

impl Sampled {
    /// `tables` has the constant and the inputs.
    pub fn new(circuit: Circuit, mut tables: Vec<Table>) -> Self {
        circuit.simulate(&mut tables);
        let mut references = vec![0; tables.len()];
        let fanins = circuit.order.iter().flat_map(|&node| circuit.fanins(node));
        for signal in fanins.chain(circuit.outputs.iter().copied()) {
            references[signal.node()] += 1;
        }
        let gates = 1 + circuit.inputs..tables.len();
        Self {
            unused: gates.filter(|&node| references[node] == 0).collect(),
            divisors: Vec::new(),
            fanout: Vec::new(),
            in_fanout: vec![false; tables.len()],
            flipped: tables.clone(),
            circuit,
            tables,
            references,
        }
    }

    /// Puts a gate in focus. Returns its care set: the inputs on which some output depends on it.
    pub fn focus(&mut self, node: usize) -> Table {
        self.in_fanout.fill(false);
        self.in_fanout[node] = true;
        self.fanout.clear();
        self.divisors.clear();
        self.divisors.extend(0..=self.circuit.inputs);
        for &other in self.circuit.order.iter().filter(|&&other| other != node) {
            let [x, y] = self.circuit.fanins(other);
            self.in_fanout[other] = self.in_fanout[x.node()] | self.in_fanout[y.node()];
            match self.in_fanout[other] {
                true => self.fanout.push(other),
                false => self.divisors.push(other),
            }
        }
        let mut care = [0; WORDS];
        self.flipped[node] = self.tables[node].map(|word| !word);
        for &other in [node].iter().chain(&self.fanout) {
            if other != node {
                self.flipped[other] = evaluate(self.circuit.gates[other], |node| {
                    &[&self.tables, &self.flipped][usize::from(self.in_fanout[node])][node]
                });
            }
            if self.circuit.outputs.iter().any(|x| x.node() == other) {
                let (old, new) = (&self.tables[other], &self.flipped[other]);
                care = std::array::from_fn(|word| care[word] | old[word] ^ new[word]);
                if care == [!0; WORDS] {
                    break;
                }
            }
        }
        care
    }

    /// Exchanges the readers of two signals, if the outputs stay the same.
    pub fn exchange(&mut self, x: Signal, y: Signal) {
        let Some(other) = self.circuit.exchanged(x, y) else {
            return;
        };
        let inputs = ..=other.inputs;
        self.flipped[inputs].copy_from_slice(&self.tables[inputs]);
        other.simulate(&mut self.flipped);
        let mut outputs = self.circuit.outputs.iter().zip(&other.outputs);
        if outputs.all(|(&old, &new)| table_of(&self.tables, old) == table_of(&self.flipped, new)) {
            self.circuit = other;
            self.references.swap(x.node(), y.node());
            std::mem::swap(&mut self.tables, &mut self.flipped);
        }
    }

    /// Whether a node has several readers.
    pub fn forks(&self, node: usize) -> bool {
        self.references[node] > 1
    }

    /// Counts one more reader of a signal. Returns how many gates come alive by that.
    pub fn reference(&mut self, signal: Signal) -> usize {
        self.references[signal.node()] += 1;
        match self.circuit.gates[signal.node()].fanins() {
            Some([x, y]) if self.references[signal.node()] == 1 => {
                1 + self.reference(x) + self.reference(y)
            }
            _ => 0,
        }
    }

    /// Counts one reader less, and so on for the gates that die by that.
    pub fn dereference(&mut self, signal: Signal) {
        self.references[signal.node()] -= 1;
        let fanins = self.circuit.gates[signal.node()].fanins();
        if let (0, Some([x, y])) = (self.references[signal.node()], fanins) {
            self.dereference(x);
            self.dereference(y);
        }
    }

    /// Adds a gate on divisors, which becomes one itself.
    pub fn add(&mut self, gate: Gate) -> Signal {
        let node = self.unused.pop().unwrap_or_else(|| {
            self.circuit.gates.push(Gate::Source);
            self.tables.push([0; WORDS]);
            self.flipped.push([0; WORDS]);
            self.references.push(0);
            self.in_fanout.push(false);
            self.tables.len() - 1
        });
        self.circuit.gates[node] = gate;
        self.tables[node] = evaluate(gate, |node| &self.tables[node]);
        self.divisors.push(node);
        Signal::of(node)
    }

    /// Gives the readers of the gate in focus, whose operands are dereferenced, a divisor instead.
    pub fn replace(&mut self, node: usize, replacement: Signal) {
        self.reference(replacement);
        self.references[replacement.node()] += std::mem::take(&mut self.references[node]) - 1;
        let image = |signal: Signal| match signal.node() == node {
            true => replacement ^ signal.is_inverted(),
            false => signal,
        };
        let is_same = self.tables[node] == table_of(&self.tables, replacement);
        self.circuit.rewire(self.fanout.iter().copied(), image);
        let (gates, order) = (&self.circuit.gates, &mut self.circuit.order);
        for &reader in self.fanout.iter().filter(|_| !is_same) {
            self.tables[reader] = evaluate(gates[reader], |node| &self.tables[node]);
        }
        order.clear();
        let before = self.divisors[1 + self.circuit.inputs..].iter();
        for &other in before.chain(&[node]).chain(&self.fanout) {
            match self.references[other] {
                0 => self.unused.push(other),
                _ => order.push(other),
            }
        }
    }
}
