//! Rounding and saturation: what stands between a result's heap and its port.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_traits::One;

use super::Heap;
use super::builder::Builder;
use super::word::{Shape, Word};
use crate::netlist::Signal;
use crate::spec::{Bus, Finish, Formula, Range, Rounding};

/// One result of a formula.
pub(super) struct Finishing<'f> {
    finish: Finish,
    port: &'f Bus,
    /// The values of the sum with its rounding constant.
    pub range: Range,
}

impl<'f> Finishing<'f> {
    pub fn all(formula: &'f Formula) -> impl Iterator<Item = Self> {
        let finish = formula.finish();
        let results = formula.sums().iter().zip(formula.outputs());
        results.map(move |(output, port)| Self {
            finish,
            port,
            range: output.bound.plus(&finish.bias()),
        })
    }

    /// The columns that the sum needs. If the port is two or more bits wider than the exact sum,
    /// its top bits only repeat the sign and need no columns.
    pub fn columns(&self) -> usize {
        let exact = Shape::holding(&self.range).bits;
        let wrapped = self.finish.drop_bits + self.port.width;
        let is_exact = self.finish.saturate || wrapped > exact + 1;
        if is_exact { exact } else { wrapped }
    }

    /// Whether the sum's bits are the port's.
    pub fn is_plain(&self) -> bool {
        self.finish == Finish::default() && self.columns() == self.port.width
    }

    /// Whether it rounds by leaving out bits, for which the heap must have all its terms.
    pub fn omits_bits(&self) -> bool {
        self.finish.rounding == Rounding::Faithful
    }

    /// Adds the constant that rounds.
    pub fn round(&self, builder: &mut Builder, heap: &mut Heap) {
        let Range { low, high } = self.finish.bias();
        let constant = match self.finish.rounding {
            Rounding::Faithful => {
                let omitted = omit_low_bits(builder, heap, &high);
                plainest_between(&omitted, &high, &heap.constant())
            }
            _ => low,
        };
        builder.add_constant(heap, &constant);
    }

    /// The port's bits, given the closed sum.
    pub fn port_bits(&self, builder: &mut Builder, sum: &Word) -> Vec<Signal> {
        let drop_bits = self.finish.drop_bits;
        let kept = drop_bits..drop_bits + self.port.width;
        let mut bits: Vec<_> = kept.map(|column| sum.bit(column)).collect();
        if self.finish.rounding == Rounding::HalfEven {
            // A tie has been rounded up, and has left only zeros below. Its even neighbour is that
            // value with its lowest bit cleared.
            let is_no_tie = any(builder, (0..drop_bits).map(|column| sum.bit(column)));
            bits[0] = builder.logic.and(bits[0], is_no_tie);
        }
        if self.finish.saturate {
            self.clamp(builder, &mut bits, sum);
        }
        bits
    }

    /// Sets every bit below the sign where the value is too large, and clears them where it is too
    /// small. A side that the range cannot reach costs nothing.
    fn clamp(&self, builder: &mut Builder, bits: &mut [Signal], sum: &Word) {
        let (held, drop_bits) = (self.port.range(), self.finish.drop_bits);
        let (below, above) = bits.split_at_mut(self.port.width - usize::from(self.port.signed));
        let columns = drop_bits + below.len()..sum.bits.len() - usize::from(sum.signed);
        let high = columns.map(|column| sum.bit(column));
        let sign = sum.bit(sum.bits.len());
        let (mut is_large, mut is_small) = (Signal::FALSE, Signal::FALSE);
        if &self.range.high >> drop_bits > held.high {
            let has_one = any(builder, high.clone());
            is_large = builder.logic.and(!sign, has_one);
        }
        if &self.range.low >> drop_bits < held.low {
            let is_far = match self.port.signed {
                true => any(builder, high.map(|bit| !bit)),
                false => Signal::TRUE,
            };
            is_small = builder.logic.and(sign, is_far);
        }
        for bit in below {
            let raised = builder.logic.or(*bit, is_large);
            *bit = builder.logic.and(raised, !is_small);
        }
        above.fill(sign);
    }
}

/// The OR of `bits`, the earliest first.
fn any(builder: &mut Builder, bits: impl Iterator<Item = Signal>) -> Signal {
    let timed = bits.map(|bit| Reverse((builder.logic.arrival(bit), bit)));
    let mut queue: BinaryHeap<_> = timed.collect();
    loop {
        match [queue.pop(), queue.pop()] {
            [Some(Reverse((_, x))), Some(Reverse((_, y)))] => {
                let either = builder.logic.or(x, y);
                builder.trace.either([x, y], either);
                queue.push(Reverse((builder.logic.arrival(either), either)));
            }
            [last, _] => return last.map_or(Signal::FALSE, |Reverse((_, bit))| bit),
        }
    }
}

/// Takes bits out of the heap, the lowest first, while they are worth at most `most` together, and
/// returns that worth. Their gates are then never built. After Drane, Rose and Constantinides.
fn omit_low_bits(builder: &mut Builder, heap: &mut Heap, most: &BigInt) -> BigInt {
    let mut worth = BigInt::ZERO;
    for column in 0..heap.width().min(most.bits() as usize) {
        let omitted = heap.take_if(column, |item| {
            let more = &worth + (BigInt::from(item.count()) << column);
            (&more <= most).then(|| worth = more).is_some()
        });
        builder.trace.omit(column, &omitted);
    }
    worth
}

/// The number from `least` to `most` that gives `constant` the most low zeros when added to it.
fn plainest_between(least: &BigInt, most: &BigInt, constant: &BigInt) -> BigInt {
    let below = |zeros: u64| most - ((constant + most) & ((BigInt::one() << zeros) - 1u8));
    let zeros = (most - least).bits();
    let sum = below(zeros);
    if sum >= *least { sum } else { below(zeros - 1) }
}
