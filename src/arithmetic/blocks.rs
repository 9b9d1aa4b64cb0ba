//! The adder blocks of Sergeev's paper, under its names.
//!
//! A block that subtracts is the one that adds with some pins inverted, which costs nothing.

use crate::netlist::{Logic, Signal};

/// Two bits of one weight, coded as the first and their XOR. It is worth 1 if `differ`, and
/// otherwise twice `first`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair {
    /// One of the two bits.
    pub first: Signal,
    /// Whether the other bit differs from it.
    pub differ: Signal,
}

impl Pair {
    pub(crate) fn new(first: Signal, differ: Signal) -> Self {
        Self { first, differ }
    }

    /// Codes `x` and `y` as a pair. 1 gate.
    pub fn of(logic: &mut Logic, x: Signal, y: Signal) -> Self {
        Self::new(x, logic.xor(x, y))
    }

    /// The same pair with its second bit inverted.
    fn second_inverted(self) -> Self {
        Self::new(self.first, !self.differ)
    }
}

/// HA: `x + y = 2u + v`. Returns `(u, v)`. 2 gates.
pub fn half_adder(logic: &mut Logic, x: Signal, y: Signal) -> (Signal, Signal) {
    let v = logic.xor(x, y);
    let u = logic.and(x, y);
    (u, v)
}

/// HA±: `x - y = -2u + v`. Returns `(u, v)`. 2 gates.
pub fn half_subtractor(logic: &mut Logic, x: Signal, y: Signal) -> (Signal, Signal) {
    let (u, v) = half_adder(logic, !x, y);
    (u, !v)
}

/// FA3: `x + y + z = 2u + v`. Returns `(u, v)`. 5 gates, of which `z` passes the fewest.
pub fn full_adder(logic: &mut Logic, x: Signal, y: Signal, z: Signal) -> (Signal, Signal) {
    let (both, differ) = half_adder(logic, x, y);
    let (passed, v) = half_adder(logic, differ, z);
    let u = logic.disjoint_sum(both, passed);
    (u, v)
}

/// FA3-: `x + y - z = 2u - v`. Returns `(u, v)`. 5 gates.
pub fn full_adder_minus(logic: &mut Logic, x: Signal, y: Signal, z: Signal) -> (Signal, Signal) {
    let (u, v) = full_adder(logic, x, y, !z);
    (u, !v)
}

/// FA3^0: `x + y - z = 2u + v`, provided that this is not negative. Returns `(u, v)`. 4 gates.
pub fn full_adder_zero(logic: &mut Logic, x: Signal, y: Signal, z: Signal) -> (Signal, Signal) {
    let (both, differ) = half_adder(logic, x, y);
    let v = logic.xor(differ, z);
    let u = logic.and(both, !z);
    (u, v)
}

/// Fig. 3: `x + y - z = 2u - v` and `w - x - y = -2s + t`. Returns `[(u, v), (s, t)]`. 8 gates,
/// as the two adders share the half adder on `x` and `y`.
pub fn shared_full_adders(
    logic: &mut Logic,
    [x, y]: [Signal; 2],
    z: Signal,
    w: Signal,
) -> [(Signal, Signal); 2] {
    [z, w].map(|third| full_adder_minus(logic, x, y, third))
}

/// SFA3: `x + y + z = 2u + v` for the pair of `x` and `y`. Returns `(u, v)`. 4 gates.
pub fn sfa(logic: &mut Logic, pair: Pair, z: Signal) -> (Signal, Signal) {
    let (mixed, v) = sfa_front(logic, pair, z);
    let u = logic.xor(mixed, v);
    (u, v)
}

/// SFA3-: `x - y + z = 2u - v` for the pair of `x` and `y`. Returns `(u, v)`. 4 gates.
pub fn sfa_minus(logic: &mut Logic, pair: Pair, z: Signal) -> (Signal, Signal) {
    let (u, v) = sfa(logic, pair.second_inverted(), z);
    (u, !v)
}

/// `x + y + z + 1 = 2(u1 + u2) + v` for the pair of `x` and `y`. Returns the pair of `u1` and
/// `u2`, and `v`. 3 gates.
pub(crate) fn sfa_plus_one(logic: &mut Logic, pair: Pair, z: Signal) -> (Pair, Signal) {
    let (differ, first) = sfa_front(logic, pair, z);
    (Pair { first, differ }, !first)
}

/// MDFA: `x1 + y1 + x2 + y2 + z = 2(u1 + u2) + v`. Returns the pair of `u1` and `u2`, and `v`.
/// 8 gates, of which the second pair passes the fewest.
pub fn mdfa(logic: &mut Logic, one: Pair, two: Pair, z: Signal) -> (Pair, Signal) {
    let (mixed, s) = sfa_front(logic, one, z);
    let first = logic.xor(mixed, s);
    let against = logic.xor(two.first, s);
    let outvoted = logic.and(against, !two.differ);
    let differ = logic.xor(mixed, outvoted);
    let v = logic.xor(s, two.differ);
    (Pair { first, differ }, v)
}

/// MDFA-: `x1 - y1 + x2 - y2 + z = 2(u1 - u2) + v`. Returns the pair of `u1` and `u2`, and `v`.
/// 8 gates.
pub fn mdfa_minus(logic: &mut Logic, one: Pair, two: Pair, z: Signal) -> (Pair, Signal) {
    let (carries, v) = mdfa(logic, one.second_inverted(), two.second_inverted(), z);
    (carries.second_inverted(), v)
}

/// Whether the three bits are not all equal, and their XOR. 3 gates.
fn sfa_front(logic: &mut Logic, pair: Pair, z: Signal) -> (Signal, Signal) {
    let against = logic.xor(pair.first, z);
    let mixed = logic.or(against, pair.differ);
    let sum = logic.xor(z, pair.differ);
    (mixed, sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Confirms the gate cost, and `identity` of the input and output bits on every input.
    fn confirm(
        (inputs, gates): (usize, usize),
        build: impl Fn(&mut Logic, &[Signal]) -> Vec<Signal>,
        identity: impl Fn(&[i32], &[i32]) -> bool,
    ) {
        let mut logic = Logic::new();
        let bits = logic.input("a", inputs);
        let outputs = build(&mut logic, &bits);
        logic.output("p", &outputs);
        assert_eq!(logic.gate_count(), gates);
        let as_bits = |words: &[u64]| words.iter().map(|w| (w & 1) as i32).collect::<Vec<_>>();
        for row in 0..1u64 << inputs {
            let words: Vec<_> = (0..inputs).map(|i| row >> i).collect();
            let (x, out) = (as_bits(&words), as_bits(&logic.simulate(&words)));
            assert!(identity(&x, &out), "{x:?} gave {out:?}");
        }
    }

    fn two((u, v): (Signal, Signal)) -> Vec<Signal> {
        vec![u, v]
    }

    fn three((carries, v): (Pair, Signal)) -> Vec<Signal> {
        vec![carries.first, carries.differ, v]
    }

    fn pair(bits: &[Signal]) -> Pair {
        Pair::new(bits[0], bits[1])
    }

    /// The sum or the difference of the two bits that a pair codes.
    fn value(pair: &[i32], sign: i32) -> i32 {
        pair[0] + sign * (pair[0] ^ pair[1])
    }

    #[test]
    fn half_adders() {
        confirm(
            (2, 2),
            |l, x| two(half_adder(l, x[0], x[1])),
            |x, o| x[0] + x[1] == 2 * o[0] + o[1],
        );
        confirm(
            (2, 2),
            |l, x| two(half_subtractor(l, x[0], x[1])),
            |x, o| x[0] - x[1] == o[1] - 2 * o[0],
        );
    }

    #[test]
    fn full_adders() {
        confirm(
            (3, 5),
            |l, x| two(full_adder(l, x[0], x[1], x[2])),
            |x, o| x[0] + x[1] + x[2] == 2 * o[0] + o[1],
        );
        confirm(
            (3, 5),
            |l, x| two(full_adder_minus(l, x[0], x[1], x[2])),
            |x, o| x[0] + x[1] - x[2] == 2 * o[0] - o[1],
        );
        confirm(
            (3, 4),
            |l, x| two(full_adder_zero(l, x[0], x[1], x[2])),
            |x, o| [-1, 2 * o[0] + o[1]].contains(&(x[0] + x[1] - x[2])),
        );
    }

    #[test]
    fn shared_pair_of_figure_3() {
        confirm(
            (4, 8),
            |l, x| {
                shared_full_adders(l, [x[0], x[1]], x[2], x[3])
                    .map(two)
                    .concat()
            },
            |x, o| x[0] + x[1] - x[2] == 2 * o[0] - o[1] && x[3] - x[0] - x[1] == o[3] - 2 * o[2],
        );
    }

    #[test]
    fn adders_on_one_pair() {
        confirm(
            (3, 4),
            |l, x| two(sfa(l, pair(x), x[2])),
            |x, o| value(x, 1) + x[2] == 2 * o[0] + o[1],
        );
        confirm(
            (3, 4),
            |l, x| two(sfa_minus(l, pair(x), x[2])),
            |x, o| value(x, -1) + x[2] == 2 * o[0] - o[1],
        );
        confirm(
            (3, 3),
            |l, x| three(sfa_plus_one(l, pair(x), x[2])),
            |x, o| value(x, 1) + x[2] + 1 == 2 * value(o, 1) + o[2],
        );
    }

    #[test]
    fn adders_on_two_pairs() {
        for (block, sign) in [mdfa, mdfa_minus].into_iter().zip([1, -1]) {
            confirm(
                (5, 8),
                |l, x| three(block(l, pair(x), pair(&x[2..]), x[4])),
                |x, o| value(x, sign) + value(&x[2..], sign) + x[4] == 2 * value(o, sign) + o[2],
            );
        }
    }
}
