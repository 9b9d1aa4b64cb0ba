//! The step for one row of a product: a multiple of a word, chosen by a few bits.

use num_bigint::BigInt;

use crate::netlist::{Logic, Signal};
use crate::proof::checker::Checker;
use crate::proof::cursor::Power;
use crate::proof::fault::{Checked, require};
use crate::proof::poly::Poly;
use crate::proof::word::extended;

/// A row lists `2^controls` cases, so they must be few. Booth rows have three.
const MOST_CONTROLS: usize = 4;

/// A power of two times a word, or 0.
type Case = Option<(Power, usize)>;

impl Checker<'_> {
    /// `row WEIGHT CONTROLS... / CASES... CARRY u|s BITS...`
    ///
    /// In each case, the bits must be those of the shifted word and the carry 0, or for a negative
    /// case their complement and the carry 1. Either way they add up to the case's value.
    pub fn row(&mut self) -> Checked {
        let weight = self.cursor.power()?;
        let room = self.room(weight)?;
        require(self.is_in_product(), "a row stands outside a product")?;
        let controls = self.controls()?;
        let cases = (0..1 << controls.len()).map(|_| self.case(room));
        let cases = cases.collect::<Checked<Vec<_>>>()?;
        let carry = self.signal()?;
        let (signed, bits) = (self.cursor.signedness()?, self.number_bits()?);

        let selectors: Vec<_> = controls.iter().map(|&x| self.words[x].bits[0]).collect();
        let is_negative = |case: &Case| case.is_some_and(|(power, _)| power.negative).into();
        let negatives: Vec<_> = cases.iter().map(is_negative).collect();
        let sign = select(&mut self.gates.graph, &selectors, &negatives);
        let fault = "the row's carry is not its sign";
        self.gates.confirm_equal(carry, sign, &selectors, fault)?;

        // Past the longest number, every column repeats the one before.
        let length = |&(power, word): &(Power, usize)| power.shift + self.words[word].bits.len();
        let lengths = cases.iter().flatten().map(length);
        let columns = room.min(lengths.fold(bits.len(), usize::max) + 1);
        self.spend(columns)?;
        for column in 0..columns {
            let bit_in = |case: &Case| {
                case.map_or(Signal::FALSE, |(power, word)| {
                    let index = column.checked_sub(power.shift);
                    index.map_or(Signal::FALSE, |x| self.words[word].bit(x)) ^ power.negative
                })
            };
            let mut near: Vec<_> = cases.iter().map(bit_in).collect();
            let expected = select(&mut self.gates.graph, &selectors, &near);
            near.extend(&selectors);
            let bit = extended(&bits, signed, column);
            let fault = "a bit of the row is not that of its multiple";
            self.gates.confirm_equal(bit, expected, &near, fault)?;
        }

        let ledger = self.ledger()?;
        ledger.add_number(&bits, signed, weight.shift, weight.sign());
        ledger.add(carry, weight.shift, weight.sign());
        self.add_to_product(self.row_value(&controls, &cases)?, weight)
    }

    fn controls(&mut self) -> Checked<Vec<usize>> {
        let mut controls = Vec::new();
        while !self.cursor.skip("/") {
            let index = self.word_index()?;
            let word = &self.words[index];
            let is_bit = word.bits.len() == 1 && word.is_exact();
            let fault = "a row's controls must be a few single bits";
            require(is_bit && controls.len() < MOST_CONTROLS, fault)?;
            controls.push(index);
        }
        Ok(controls)
    }

    fn case(&mut self, room: usize) -> Checked<Case> {
        if self.cursor.skip("0") {
            return Ok(None);
        }
        let (power, index) = (self.cursor.power()?, self.word_index()?);
        let word = &self.words[index];
        let reaches = word.is_right_in(room.saturating_sub(power.shift));
        let fault = "the multiple has an offset, or may have lost a carry";
        require(reaches && word.offset == BigInt::ZERO, fault)?;
        Ok(Some((power, index)))
    }

    /// The row as a polynomial. Each control must change it by the same amount in every case.
    fn row_value(&self, controls: &[usize], cases: &[Case]) -> Checked<Poly> {
        let value = |case: &Case| {
            let mut value = Poly::default();
            if let Some((power, word)) = *case {
                value.add(&self.words[word].meaning, &power.value());
            }
            value
        };
        let values: Vec<_> = cases.iter().map(value).collect();
        let change = |case: usize, control: usize| {
            let with_one = values[case | 1 << control].clone();
            with_one.minus(&values[case & !(1 << control)])
        };
        let mut total = values[0].clone();
        for (place, &control) in controls.iter().enumerate() {
            let (first, control) = (change(0, place), &self.words[control]);
            let is_linear = (0..cases.len()).all(|case| change(case, place) == first);
            require(is_linear, "the row is not linear in its controls")?;
            // A signed word of one bit means minus that bit.
            let sign = if control.signed { -1 } else { 1 };
            total.add(&first.product(&control.meaning)?, &sign.into());
        }
        Ok(total)
    }
}

/// The choice that `selectors` number, the first as the lowest bit.
fn select(graph: &mut Logic, selectors: &[Signal], choices: &[Signal]) -> Signal {
    let Some((&last, rest)) = selectors.split_last() else {
        return choices[0];
    };
    let (low, high) = choices.split_at(choices.len() / 2);
    let (zero, one) = (select(graph, rest, low), select(graph, rest, high));
    graph.mux(last, one, zero)
}
