//! A random walk among the circuits of one function.
//!
//! Moves see only a sample of the inputs, which makes them quick. Every few moves the circuit is
//! tried on all inputs. If it fails, the walk goes back, and the input joins the sample.

use super::moves::Mover;
use super::sampled::{Circuit, Sampled, Table, WORDS, table_of};
use crate::netlist::{Logic, Signal};

/// The most input bits whose whole truth tables are quick enough for a walk.
pub(crate) const MOST_INPUTS: usize = 16;

const SAMPLE: usize = 64 * WORDS;

pub(crate) struct Walk {
    start: Logic,
    mover: Mover,
    sampled: Sampled,
    /// The last circuit that was right on all inputs.
    confirmed: Circuit,
    /// For each run of inputs, the tables of the outputs.
    truth: Vec<Vec<Table>>,
    /// How many inputs have joined the sample.
    failures: usize,
}

impl Walk {
    /// `logic` has at most [`MOST_INPUTS`] input bits, which are its first nodes.
    pub fn new(logic: &Logic, mut mover: Mover) -> Self {
        let circuit = Circuit::of(logic);
        let mut sample: Vec<u32> = (0..SAMPLE.max(1 << circuit.inputs) as u32).collect();
        for index in 0..SAMPLE {
            let other = mover.rng.u32(index as u32..sample.len() as u32);
            sample.swap(index, other as usize);
        }
        let mut tables = vec![[0; WORDS]; 1 + circuit.inputs];
        (0..SAMPLE).for_each(|place| set_input(&mut tables, place, sample[place] as usize));
        // A sample that holds all inputs needs no confirming.
        let runs = (0..sample.len() / SAMPLE).filter(|_| sample.len() > SAMPLE);
        let truth = runs.map(|run| outputs_on(&circuit, run, &mut Vec::new()));
        Self {
            start: logic.clone(),
            truth: truth.collect(),
            sampled: Sampled::new(circuit.clone(), tables),
            confirmed: circuit,
            failures: 0,
            mover,
        }
    }

    pub fn gates(&self) -> usize {
        self.confirmed.order.len()
    }

    pub fn logic(&self) -> Logic {
        self.confirmed.to_logic(&self.start)
    }

    /// Goes on from `circuit`, an earlier one of this walk, and moves only `gates` of its gates.
    pub fn resume(&mut self, circuit: &Circuit, gates: usize) {
        self.confirmed.clone_from(circuit);
        self.sampled = Sampled::new(
            circuit.clone(),
            self.sampled.tables[..=circuit.inputs].to_vec(),
        );
        self.mover.thaw_window(circuit, gates);
    }

    pub fn circuit(&self) -> &Circuit {
        &self.confirmed
    }

    /// Makes a few moves, and returns how many. With `growth` at 0 no move adds a gate. The walk
    /// stops at a circuit with fewer gates than `record`.
    pub fn advance(&mut self, growth: f64, record: usize) -> usize {
        self.mover.step(&mut self.sampled, growth);
        let mut moves = 1;
        while moves <= self.truth.len() && self.sampled.circuit.order.len() >= record {
            self.mover.step(&mut self.sampled, growth);
            moves += 1;
        }
        match self.counterexample() {
            None => self.confirmed.clone_from(&self.sampled.circuit),
            Some(input) => {
                let mut tables = self.sampled.tables[..=self.confirmed.inputs].to_vec();
                // The first words stay random, as they tell most signals apart.
                let place = SAMPLE - 1 - self.failures % (SAMPLE * 7 / 8);
                set_input(&mut tables, place, input);
                self.sampled = Sampled::new(self.confirmed.clone(), tables);
                self.failures += 1;
            }
        }
        moves
    }

    fn counterexample(&self) -> Option<usize> {
        let mut tables = Vec::new();
        self.truth.iter().enumerate().find_map(|(run, truth)| {
            let found = outputs_on(&self.sampled.circuit, run, &mut tables);
            let words = found.iter().flatten().zip(truth.iter().flatten());
            let (word, (x, y)) = words.enumerate().find(|(_, (x, y))| x != y)?;
            Some(run * SAMPLE + word % WORDS * 64 + (x ^ y).trailing_zeros() as usize)
        })
    }
}

/// Puts an input at one place of the tables of the constant and the input bits.
fn set_input(tables: &mut [Table], place: usize, input: usize) {
    for (bit, table) in tables[1..].iter_mut().enumerate() {
        let word = &mut table[place / 64];
        *word = *word & !(1 << (place % 64)) | ((input >> bit & 1) as u64) << (place % 64);
    }
}

/// The outputs on one run of consecutive inputs. `tables` is room to work in.
fn outputs_on(circuit: &Circuit, run: usize, tables: &mut Vec<Table>) -> Vec<Table> {
    tables.resize(tables.len().max(1 + circuit.inputs), [0; WORDS]);
    for (bit, table) in tables[1..=circuit.inputs].iter_mut().enumerate() {
        // The low six bits of an input count within a word, and the others count the words.
        *table = std::array::from_fn(|word| match bit.checked_sub(6) {
            None => !(u64::MAX / ((1 << (1 << bit)) + 1)),
            Some(bit) => (((run * WORDS + word) >> bit & 1) as u64).wrapping_neg(),
        });
    }
    circuit.simulate(tables);
    let table = |&output: &Signal| table_of(tables, output);
    circuit.outputs.iter().map(table).collect()
}
