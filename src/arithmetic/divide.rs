//! Exact division by an odd number next to a power of two, from the lowest bit up.

use num_bigint::BigInt;
use num_integer::Integer;

use super::blocks::full_adder;
use super::{Item, Trace, Weight};
use crate::netlist::{Logic, Signal};

/// The `q` of the same width with `divisor * q = x`, modulo that width.
///
/// For `2^s + 1` that is `q = x - 2^s q`, and for `2^s - 1` it is `q = 2^s q - x`: one subtractor
/// that reads its own output, at 5 gates a bit. Division by 3 takes only 3.
pub(super) fn divide(
    logic: &mut Logic,
    trace: &mut Trace,
    x: Vec<Signal>,
    divisor: u32,
) -> Vec<Signal> {
    match divisor {
        1 => return x,
        3 => return third(logic, trace, &x),
        _ => {}
    }
    let is_below = (divisor + 1).is_power_of_two();
    let shift = (divisor + 1).ilog2() as usize;
    let (mut q, mut carry) = (Vec::new(), Signal::TRUE);
    for (j, bit) in x.into_iter().enumerate() {
        let shifted = j.checked_sub(shift).map_or(Signal::FALSE, |below| q[below]);
        let inputs = [bit ^ is_below, shifted ^ !is_below, carry];
        let (carry_out, sum) = full_adder(logic, inputs[0], inputs[1], carry);
        let weight = Weight::at(j).negated_if(is_below);
        let outputs: [&[Item]; 2] = [&[sum.into()], &[carry_out.into()]];
        trace.exchange(weight, &[&inputs.map(Item::Bit)], &outputs);
        q.push(sum);
        carry = carry_out;
    }
    q
}

/// The `q` of the same width with `3q = x`, modulo that width. 3 gates a bit.
fn third(logic: &mut Logic, trace: &mut Trace, x: &[Signal]) -> Vec<Signal> {
    let (mut d, mut below) = (Signal::FALSE, Signal::FALSE);
    let digit = |(j, &bit): (usize, &Signal)| {
        let q = logic.xor(bit, d);
        let (next, addends, carry) = triple_step(logic, [q, below], d);
        let inputs: [&[Item]; 2] = [&[bit.into()], &[carry.into()]];
        trace.block(j, &inputs, &[&addends.map(Item::Bit)]);
        (d, below) = (next, q);
        q
    };
    x.iter().enumerate().map(digit).collect()
}

/// One bit of the difference `d = q xor 3q`, which needs no adder: `d[0] = 0` and
/// `d[j+1] = (q[j] xor q[j-1]) and not d[j]`.
///
/// Returns the next bit, and for the proof the full adder of `q + 2q` that it stands for: its three
/// inputs and its carry.
pub(super) fn triple_step(
    logic: &mut Logic,
    [q, below]: [Signal; 2],
    d: Signal,
) -> (Signal, [Signal; 3], Signal) {
    let changes = logic.difference(q, below);
    let next = logic.and(changes, !d);
    let carry_in = logic.xor(below, d);
    let carry_out = logic.xor(q, next);
    (next, [q, below, carry_in], carry_out)
}

/// A `q` with `divisor * q = x` modulo `2^width`.
pub(super) fn exact_quotient(mut x: BigInt, divisor: u32, width: usize) -> BigInt {
    let (divisor, modulus) = (BigInt::from(divisor), BigInt::from(1) << width);
    while !x.is_multiple_of(&divisor) {
        x += &modulus;
    }
    x / divisor
}
