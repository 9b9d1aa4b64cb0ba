//! Multiplication by 3.

use num_bigint::BigInt;

use crate::arithmetic::builder::Offset;
use crate::arithmetic::divide::triple_step;
use crate::arithmetic::{Builder, Shape, Weight, Word};
use crate::netlist::Signal;

/// Three times a word, and its difference from the word.
pub(super) struct Triple {
    pub word: Word,
    /// The bits of `a xor 3a`, as many as `word` has.
    pub difference: Vec<Signal>,
}

impl Triple {
    /// By the recurrence, for the low `room` bits. 2 gates a bit, as rows need no bit of `3a`.
    pub fn rippled(builder: &mut Builder, a: &Word, room: usize) -> Self {
        let range = a.range.scaled(&3.into());
        let shape = Shape::holding(&range);
        let width = shape.bits.min(room);
        builder.trace.sum(width);
        builder.trace.add(Weight::ONE, a);
        builder.trace.add(Weight::at(1), a);
        let (mut bits, mut difference) = (Vec::new(), Vec::new());
        let mut d = Signal::FALSE;
        for j in 0..width {
            difference.push(d);
            bits.push(builder.logic.xor(a.bit(j), d));
            let (next, addends, carry) =
                triple_step(&mut builder.logic, [a.bit(j), a.doubled_bit(j)], d);
            builder.trace.adder(j, &addends, bits[j], carry);
            d = next;
        }
        let word = builder.name(bits, shape.signed, BigInt::ZERO, range, 1);
        Self { word, difference }
    }

    /// By one of the reducer's adders, for the low `room` bits.
    pub fn added(builder: &mut Builder, a: &Word, room: usize) -> Self {
        let mut sum = builder.open(a.range.scaled(&3.into()), Offset::NONE, room);
        builder.add_all(&mut sum.heap, &[(Weight::ONE, a), (Weight::at(1), a)]);
        let word = builder.close(sum);
        let differ = |(j, &bit)| builder.logic.xor(a.bit(j), bit);
        let difference = word.bits.iter().enumerate().map(differ).collect();
        Self { word, difference }
    }

    pub fn difference(&self, index: usize) -> Signal {
        self.difference.get(index).copied().unwrap_or(Signal::FALSE)
    }
}
