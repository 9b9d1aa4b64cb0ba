//! Bit-parallel simulation: each `u64` holds one signal's value on 64 vectors.

use super::{Gate, Logic, Net, Netlist, Signal};

impl Logic {
    /// The value of every output bit, given one word for every input bit, in port order.
    pub(crate) fn simulate(&self, inputs: &[u64]) -> Vec<u64> {
        let mut values = vec![0; self.len()];
        for (bit, &word) in self.input_bits().zip(inputs) {
            values[bit.node()] = word;
        }
        for node in 0..self.len() {
            match self.gate(node) {
                Gate::Source => {}
                Gate::And(x, y) => values[node] = x.read(&values) & y.read(&values),
                Gate::Xor(x, y) => values[node] = x.read(&values) ^ y.read(&values),
            }
        }
        self.output_bits().map(|bit| bit.read(&values)).collect()
    }
}

/// Logic with state under simulation, cycle by cycle. It may have feedback.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clocked {
    /// The logic of one cycle. Its last input bits are the state, and its last output bits are the
    /// next state. Its first output port holds the design's outputs.
    pub cycle: Logic,
    pub state: Vec<u64>,
}

impl Clocked {
    /// All registers start at 0.
    pub fn new(netlist: &Netlist) -> Self {
        let registers = || netlist.cells().filter(|cell| cell.kind.is_register());
        let mut cycle = Logic::new();
        let mut signals = vec![Signal::FALSE, Signal::TRUE];
        signals.extend(cycle.input("in", netlist.input_bits().count()));
        let bits = registers().flat_map(|cell| cell.outputs()).count();
        let mut state = cycle.input("state", bits).into_iter();
        let read = |signals: &[Signal], nets: &[Net]| -> Vec<Signal> {
            nets.iter().map(|net| signals[net.index()]).collect()
        };
        for cell in netlist.cells() {
            if cell.kind.is_register() {
                signals.extend(state.by_ref().take(cell.outputs().count()));
            } else {
                let inputs = read(&signals, cell.inputs);
                signals.extend(cycle.inline(&cell.kind.function, &inputs));
            }
        }
        cycle.output(
            "out",
            &read(&signals, &Vec::from_iter(netlist.output_bits())),
        );
        let mut next = Vec::new();
        for cell in registers() {
            let inputs = read(&signals, &[cell.inputs, &[cell.output]].concat());
            let mut enable = Signal::TRUE;
            for &(pin, level) in &cell.kind.enables {
                enable = cycle.and(enable, inputs[pin] ^ !level);
            }
            let taken = cycle.inline(&cell.kind.function, &inputs);
            for (net, taken) in cell.outputs().zip(taken) {
                next.push(cycle.mux(enable, taken, signals[net.index()]));
            }
        }
        cycle.output("next", &next);
        let state = vec![0; bits];
        Self { cycle, state }
    }

    /// The output bits and the next state, from these input bits and any `state`.
    pub fn evaluate(&self, inputs: &[u64], state: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let all = self.cycle.simulate(&[inputs, state].concat());
        let outputs = all[..self.cycle.outputs()[0].bits.len()].to_vec();
        (outputs, all[all.len() - state.len()..].to_vec())
    }

    /// The output bits under these input bits, with no edge of the clock.
    pub fn outputs(&self, inputs: &[u64]) -> Vec<u64> {
        self.evaluate(inputs, &self.state).0
    }

    /// One cycle: the output bits under these input bits, and then a rising edge of the clock.
    pub fn step(&mut self, inputs: &[u64]) -> Vec<u64> {
        let (outputs, next) = self.evaluate(inputs, &self.state);
        self.state = next;
        outputs
    }
}
