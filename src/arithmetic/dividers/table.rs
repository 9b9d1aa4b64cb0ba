//! Small tables: what they hold, and their gates.

use itertools::iproduct;
use num_bigint::BigInt;
use num_integer::Integer;

use crate::netlist::{Logic, Signal};
use crate::spec::Range;

/// A new gate is looked for among the pairs of only so many known signals, as wide tables make hundreds.
const MOST_PAIRED: usize = 48;

/// For each value `x` of a short range: the residue and the quotient of `2^shift * x`. Residues start at `least`.
pub(super) fn rows(
    range: &Range,
    shift: usize,
    [divisor, least]: [&BigInt; 2],
) -> Vec<(BigInt, [BigInt; 2])> {
    let values = itertools::iterate(range.low.clone(), |value| value + 1)
        .take_while(|value| *value <= range.high);
    let row = |value: BigInt| {
        let (quotient, residue) = ((&value << shift) - least).div_mod_floor(divisor);
        (value, [residue + least, quotient])
    };
    values.map(row).collect()
}

/// The values in one column of those rows.
pub(super) fn range_of(rows: &[(BigInt, [BigInt; 2])], column: usize) -> Range {
    let values = || rows.iter().map(|row| row.1[column].clone());
    Range::between(
        values().min().unwrap_or_default(),
        values().max().unwrap_or_default(),
    )
}

/// Makes functions of up to six inputs, each from the gates of the earlier ones where it can.
pub(super) struct TableBuilder<'l> {
    logic: &'l mut Logic,
    /// Each signal so far with its truth table, in both polarities. The constants and the inputs come first.
    known: Vec<(u64, Signal)>,
    inputs: usize,
}

impl<'l> TableBuilder<'l> {
    pub fn new(logic: &'l mut Logic, inputs: &[Signal]) -> Self {
        let signals = [(0, Signal::FALSE)]
            .into_iter()
            .chain(Logic::VARIABLES.into_iter().zip(inputs.iter().copied()));
        let known = signals
            .flat_map(|(table, signal)| [(table, signal), (!table, !signal)])
            .collect();
        Self {
            logic,
            known,
            inputs: inputs.len(),
        }
    }

    /// A signal that agrees with `table` in the rows of `care`, with its own table.
    pub fn make(&mut self, table: u64, care: u64) -> (u64, Signal) {
        let fits = |own: u64, wanted: u64| (own ^ wanted) & care == 0;
        if let Some(&found) = self.known.iter().find(|own| fits(own.0, table)) {
            return found;
        }
        let paired = &self.known[..self.known.len().min(2 * MOST_PAIRED)];
        for (&x, &y) in iproduct!(paired, paired) {
            if let Some(invert) = [false, true]
                .into_iter()
                .find(|&invert| fits(x.0 & y.0, inverted(table, invert)))
            {
                return self.and(x, y, invert);
            } else if fits(x.0 ^ y.0, table) {
                return self.xor(x, y);
            }
        }
        // A signal that is 0 only where the function is, or only where it is 1, settles those rows by one gate.
        let masks = iproduct!(paired.iter().copied(), [false, true])
            .filter(|&(own, invert)| inverted(table, invert) & !own.0 & care == 0);
        let mask = masks.min_by_key(|(own, _)| (own.0 & care).count_ones());
        if let Some((mask, invert)) =
            mask.filter(|(own, _)| 4 * (own.0 & care).count_ones() <= 3 * care.count_ones())
        {
            let rest = self.make(inverted(table, invert), care & mask.0);
            return self.and(mask, rest, invert);
        }
        // Davio's expansion, on the input that parts the rows most evenly.
        let evenness = |own: &&(u64, Signal)| {
            (own.0 & care)
                .count_ones()
                .min((!own.0 & care).count_ones())
        };
        let input = self.known[..2 + 2 * self.inputs]
            .iter()
            .max_by_key(evenness)
            .copied()
            .unwrap_or(self.known[0]);
        let base = self.make(table, care & !input.0);
        let change = self.make(table ^ base.0, care & input.0);
        let change = self.and(input, change, false);
        self.xor(base, change)
    }

    fn and(&mut self, x: (u64, Signal), y: (u64, Signal), invert: bool) -> (u64, Signal) {
        let gate = self.logic.and(x.1, y.1);
        self.learn(inverted(x.0 & y.0, invert), gate ^ invert)
    }

    fn xor(&mut self, x: (u64, Signal), y: (u64, Signal)) -> (u64, Signal) {
        let gate = self.logic.xor(x.1, y.1);
        self.learn(x.0 ^ y.0, gate)
    }

    fn learn(&mut self, table: u64, signal: Signal) -> (u64, Signal) {
        self.known.extend([(table, signal), (!table, !signal)]);
        (table, signal)
    }
}

fn inverted(table: u64, invert: bool) -> u64 {
    if invert { !table } else { table }
}

#[test]
fn each_function_has_its_table_in_the_rows_that_count() {
    let (mut rng, mut logic) = (fastrand::Rng::with_seed(1), Logic::new());
    let (inputs, care) = (logic.input("a", 6), rng.u64(..) | rng.u64(..));
    let tables: Vec<_> = (0..50).map(|_| rng.u64(..) & care).collect();
    let mut builder = TableBuilder::new(&mut logic, &inputs);
    let bits: Vec<_> = tables
        .iter()
        .map(|&table| builder.make(table, care).1)
        .collect();
    logic.output("p", &bits);
    assert!(
        logic
            .simulate(&Logic::VARIABLES)
            .iter()
            .map(|own| own & care)
            .eq(tables)
    );
}
