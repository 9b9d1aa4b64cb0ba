//! The sums and products of a [`Model`](super::Model), as whole numbers with their ranges.

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use crate::netlist::Signal;
use crate::proof::Interval;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
}

/// Bits that are read as a number, the lowest first.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Number {
    pub bits: Vec<Signal>,
    pub is_signed: bool,
}

impl Number {
    /// The shortest number whose low bits are these. Where both signs do, it takes `is_signed`.
    pub fn shortest(mut bits: Vec<Signal>, is_signed: bool) -> Self {
        let (width, top) = (bits.len(), bits.last().copied().unwrap_or(Signal::FALSE));
        while bits.last() == Some(&top) {
            bits.pop();
        }
        if top == Signal::FALSE {
            return Self {
                bits,
                is_signed: false,
            };
        }
        bits.push(top);
        let is_signed = is_signed || bits.len() < width;
        Self { bits, is_signed }
    }

    /// A bit of its two's complement, which goes on for ever.
    pub fn bit(&self, position: usize) -> Signal {
        let sign = self.bits.last().filter(|_| self.is_signed);
        self.bits
            .get(position)
            .or(sign)
            .copied()
            .unwrap_or(Signal::FALSE)
    }

    /// Its value, given that of each bit.
    pub fn value(&self, mut bit_value: impl FnMut(Signal) -> bool) -> BigInt {
        let digits: Vec<_> = self
            .bits
            .iter()
            .map(|&bit| u8::from(bit_value(bit)))
            .collect();
        let plain = BigInt::from_radix_le(num_bigint::Sign::Plus, &digits, 2).unwrap_or_default();
        plain - (BigInt::from(self.is_signed && digits.last() == Some(&1)) << digits.len())
    }

    fn constant(&self) -> Option<BigInt> {
        let is_constant = self.bits.iter().all(|bit| bit.constant().is_some());
        is_constant.then(|| self.value(|bit| bit == Signal::TRUE))
    }
}

/// The exact result of an operation. A cell gives its low bits.
pub(crate) struct Word {
    pub operation: Operation,
    pub operands: [Number; 2],
    values: Interval,
    /// The free signals that stand for its low bits, as far as any cell gives them.
    pub bits: Vec<Signal>,
}

impl Word {
    pub fn is_signed(&self) -> bool {
        self.values.0.is_negative()
    }

    /// The fewest bits that hold each of its values.
    pub fn width(&self) -> usize {
        let magnitude = |end: &BigInt| {
            if end.is_negative() {
                (!end).bits()
            } else {
                end.bits()
            }
        };
        magnitude(&self.values.0).max(magnitude(&self.values.1)) as usize
            + usize::from(self.is_signed())
    }

    /// Its value as wires, if it is constant, or only adds 0 or multiplies by a power of two.
    pub(super) fn as_wires(&self) -> Option<Number> {
        if self.values.0 == self.values.1 {
            let bits = (0..self.width() as u64).map(|i| self.values.0.bit(i).into());
            return Some(Number {
                bits: bits.collect(),
                is_signed: self.is_signed(),
            });
        }
        [(0, 1), (1, 0)].into_iter().find_map(|(kept, other)| {
            let other = self.operands[other]
                .constant()
                .filter(|value| !value.is_negative())?;
            let shift = match (self.operation, other.magnitude().count_ones()) {
                (Operation::Add, 0) => 0,
                (Operation::Subtract, 0) if kept == 0 => 0,
                (Operation::Multiply, 1) => other.trailing_zeros()? as usize,
                _ => return None,
            };
            let Number { bits, is_signed } = &self.operands[kept];
            Some(Number {
                bits: [&vec![Signal::FALSE; shift], &bits[..]].concat(),
                is_signed: *is_signed,
            })
        })
    }
}

/// Equal operations on equal operands are one word.
#[derive(Default)]
pub(crate) struct Words {
    pub all: Vec<Word>,
    indices: FxHashMap<(Operation, [Number; 2]), usize>,
    /// The word and the position that each free signal stands for.
    pub places: FxHashMap<Signal, (usize, usize)>,
}

impl Words {
    pub(super) fn word(&mut self, operation: Operation, mut operands: [Number; 2]) -> usize {
        if operation != Operation::Subtract {
            operands.sort();
        }
        if let Some(&known) = self.indices.get(&(operation, operands.clone())) {
            return known;
        }
        let [mut x, y] = [0, 1].map(|index| self.values(&operands[index]));
        match operation {
            Operation::Add => x.add(&y, &BigInt::one()),
            Operation::Subtract => x.add(&y, &-BigInt::one()),
            Operation::Multiply if operands[0] == operands[1] => x = x.power(2),
            Operation::Multiply => x = x.product(&y),
        }
        self.indices
            .insert((operation, operands.clone()), self.all.len());
        self.all.push(Word {
            operation,
            operands,
            values: x,
            bits: Vec::new(),
        });
        self.all.len() - 1
    }

    /// Those of the word that it is, times a power of two, or else all that its bits allow.
    fn values(&self, number: &Number) -> Interval {
        let shift = number
            .bits
            .iter()
            .take_while(|&&bit| bit == Signal::FALSE)
            .count();
        let word = number.bits.get(shift).and_then(|bit| self.places.get(bit));
        let is_whole = |word: &&Word| {
            word.bits.len() == word.width()
                && word.bits == number.bits[shift..]
                && word.is_signed() == number.is_signed
        };
        if let Some(word) = word.map(|&(word, _)| &self.all[word]).filter(is_whole) {
            return word.values.product(&Interval::only(BigInt::one() << shift));
        }
        // The top bit of a signed number counts downwards.
        let extreme = |is_greatest: bool| {
            let mut position = 0;
            number.value(|bit| {
                position += 1;
                bit.constant()
                    .unwrap_or(is_greatest != (number.is_signed && position == number.bits.len()))
            })
        };
        Interval(extreme(false), extreme(true))
    }
}
