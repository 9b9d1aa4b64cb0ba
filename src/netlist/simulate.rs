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

/// A netlist under simulation, cycle by cycle. It may have feedback. Registers start at 0.
#[derive(Clone, Debug)]
pub(crate) struct Clocked {
    /// From the inputs and the registers' outputs, to the outputs and what the registers take next.
    cycle: Logic,
    state: Vec<u64>,
}

impl Clocked {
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
        let mut outputs = read(&signals, &netlist.output_bits().collect::<Vec<_>>());
        for cell in registers() {
            let inputs = read(&signals, &[cell.inputs, &[cell.output]].concat());
            let enables = cell
                .kind
                .enables
                .iter()
                .map(|&(pin, level)| inputs[pin] ^ !level);
            let enable = enables.fold(Signal::TRUE, |all, one| cycle.and(all, one));
            let taken = cycle.inline(&cell.kind.function, &inputs);
            for (net, taken) in cell.outputs().zip(taken) {
                outputs.push(cycle.mux(enable, taken, signals[net.index()]));
            }
        }
        cycle.output("out", &outputs);
        let state = vec![0; bits];
        Self { cycle, state }
    }

    /// The output bits under these input bits, with no edge of the clock.
    pub fn outputs(&self, inputs: &[u64]) -> Vec<u64> {
        let mut outputs = self.cycle.simulate(&[inputs, &self.state].concat());
        outputs.truncate(outputs.len() - self.state.len());
        outputs
    }

    /// One cycle: the output bits under these input bits, and then a rising edge of the clock.
    pub fn step(&mut self, inputs: &[u64]) -> Vec<u64> {
        let mut outputs = self.cycle.simulate(&[inputs, &self.state].concat());
        self.state = outputs.split_off(outputs.len() - self.state.len());
        outputs
    }
}
