//! The step for one row of a product: a multiple of a word, chosen by a few bits.

use num_bigint::BigInt;
use num_traits::One;

use crate::netlist::{Logic, Signal};
use crate::proof::checker::{Checker, Total};
use crate::proof::cursor::Power;
use crate::proof::fault::{Checked, require};
use crate::proof::poly::{Interval, Poly};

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
        let room = self.ledger()?.width.saturating_sub(weight.shift);
        require(
            self.frames
                .last()
                .is_some_and(|frame| frame.promise.is_some()),
            "a row stands outside a product",
        )?;
        let controls = self.controls()?;
        let cases = (0..1 << controls.len())
            .map(|_| self.case(room))
            .collect::<Checked<Vec<_>>>()?;
        let (carry, signed, bits) = (
            self.signal()?,
            self.cursor.signedness()?,
            self.number_bits()?,
        );

        let selectors: Vec<_> = controls
            .iter()
            .map(|&control| self.words[control].bits[0])
            .collect();
        let negatives: Vec<_> = cases
            .iter()
            .map(|case| case.is_some_and(|(power, _)| power.negative).into())
            .collect();
        let expected = select(&mut self.gates.graph, &selectors, &negatives);
        self.gates.confirm_equal(
            carry,
            expected,
            &selectors,
            "the row's carry is not its sign",
        )?;
        // Past the longest number, every column repeats the one before.
        let lengths = cases
            .iter()
            .flatten()
            .map(|&(power, word)| power.shift + self.words[word].bits.len());
        let columns = room.min(lengths.fold(bits.len(), usize::max) + 1);
        self.spend(columns)?;
        for column in 0..columns {
            let bit_in = |case: &Case| {
                case.map_or(Signal::FALSE, |(power, word)| {
                    let word = &self.words[word];
                    let index = column.checked_sub(power.shift);
                    index.map_or(Signal::FALSE, |index| {
                        extended(&word.bits, word.signed, index)
                    }) ^ power.negative
                })
            };
            let mut near: Vec<_> = cases.iter().map(bit_in).collect();
            let expected = select(&mut self.gates.graph, &selectors, &near);
            near.extend(&selectors);
            self.gates.confirm_equal(
                extended(&bits, signed, column),
                expected,
                &near,
                "a bit of the row is not that of its multiple",
            )?;
        }

        let ledger = self.ledger()?;
        ledger.add_number(&bits, signed, weight.shift, weight.sign());
        ledger.add(carry, weight.shift, weight.sign());
        // Only a product's own range leaves it, so the row needs none.
        let value = Total {
            meaning: self.row_value(&controls, &cases)?,
            range: Interval::default(),
        };
        self.add_to_total(&value, &weight.value())
    }

    fn controls(&mut self) -> Checked<Vec<usize>> {
        let mut controls = Vec::new();
        while !self.cursor.skip("/") {
            let index = self.word_index()?;
            let word = &self.words[index];
            let is_bit =
                word.bits.len() == 1 && word.offset == BigInt::ZERO && word.precision.is_none();
            require(
                is_bit && controls.len() < MOST_CONTROLS,
                "a row's controls must be a few single bits",
            )?;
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
        let reaches = word.precision.is_none_or(|bits| bits + power.shift >= room);
        require(
            reaches && word.offset == BigInt::ZERO,
            "the multiple has an offset, or may have lost a carry",
        )?;
        Ok(Some((power, index)))
    }

    /// The row as a polynomial. Each control must change it by the same amount in every case.
    fn row_value(&self, controls: &[usize], cases: &[Case]) -> Checked<Poly> {
        let value = |case: &Case| {
            let mut value = Poly::default();
            case.iter()
                .for_each(|&(power, word)| value.add(&self.words[word].meaning, &power.value()));
            value
        };
        let values: Vec<_> = cases.iter().map(value).collect();
        let change = |case: usize, control: usize| {
            let mut change = values[case | 1 << control].clone();
            change.add(&values[case & !(1 << control)], &-BigInt::one());
            change
        };
        let mut total = values[0].clone();
        for (place, &control) in controls.iter().enumerate() {
            let (first, control) = (change(0, place), &self.words[control]);
            require(
                (0..cases.len()).all(|case| change(case, place) == first),
                "the row is not linear in its controls",
            )?;
            // A signed word of one bit means minus that bit.
            total.add(
                &first.product(&control.meaning)?,
                &if control.signed {
                    -BigInt::one()
                } else {
                    BigInt::one()
                },
            );
        }
        Ok(total)
    }
}

pub(in crate::proof) fn extended(bits: &[Signal], signed: bool, index: usize) -> Signal {
    let sign = bits.last().filter(|_| signed);
    bits.get(index).or(sign).copied().unwrap_or(Signal::FALSE)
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
