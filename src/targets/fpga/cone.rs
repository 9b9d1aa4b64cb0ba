//! Small cones of logic: the nodes behind a signal, and its truth table over them.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::netlist::{Gate, Logic, Signal};
use crate::targets::cuts::{MAX_LEAVES, VARIABLES};

/// No row bit has more gates than this between itself and its words.
const MOST_GATES: usize = 24;

/// The inputs and `wires` nearest behind `signal`, in ascending order, if they are at most `limit`.
pub(super) fn support(
    logic: &Logic,
    wires: &FixedBitSet,
    signal: Signal,
    limit: usize,
) -> Option<Vec<usize>> {
    let (mut leaves, mut gates, mut open) = (Vec::new(), Vec::new(), vec![signal.node()]);
    while let Some(node) = open.pop() {
        if node == 0 || leaves.contains(&node) || gates.contains(&node) {
            continue;
        }
        match logic.gate(node).fanins() {
            Some(fanins) if !wires.contains(node) => {
                gates.push(node);
                open.extend(fanins.map(Signal::node));
            }
            _ => leaves.push(node),
        }
        if leaves.len() > limit || gates.len() > MOST_GATES {
            return None;
        }
    }
    leaves.sort_unstable();
    Some(leaves)
}

/// The nodes of both lists, each once, in ascending order.
pub(super) fn union(x: &[usize], y: &[usize]) -> Vec<usize> {
    x.iter().chain(y).copied().sorted().dedup().collect()
}

/// `root` as a function of `pins`, which must cut it off from the inputs. The table ignores a pin
/// that is constant or that repeats an earlier one.
pub(super) fn table(logic: &Logic, root: Signal, pins: &[Signal]) -> u64 {
    debug_assert!(pins.len() <= MAX_LEAVES);
    let flip = |signal: Signal| u64::from(signal.is_inverted()).wrapping_neg();
    let mut known = vec![(0, 0)];
    let variables = pins.iter().zip(VARIABLES);
    known.extend(variables.map(|(&pin, values)| (pin.node(), values ^ flip(pin))));
    let find = |known: &[(usize, u64)], signal: Signal| {
        let entry = known.iter().find(|entry| entry.0 == signal.node());
        entry.map(|entry| entry.1 ^ flip(signal))
    };
    let mut open = vec![root.node()];
    loop {
        if let Some(values) = find(&known, root) {
            return values;
        }
        let node = open[open.len() - 1];
        let gate = logic.gate(node);
        let fanins = gate.fanins().expect("the pins cut off every input");
        match fanins.map(|fanin| find(&known, fanin)) {
            [Some(x), Some(y)] => {
                let is_and = matches!(gate, Gate::And(..));
                known.push((node, if is_and { x & y } else { x ^ y }));
                open.pop();
            }
            [x, _] => open.push(fanins[usize::from(x.is_some())].node()),
        }
    }
}

/// Whether two different nodes always differ or never do, if the few `wires` behind them show it.
pub(super) fn always_differ(
    logic: &Logic,
    wires: &FixedBitSet,
    [x, y]: [Signal; 2],
) -> Option<bool> {
    let leaves = support(logic, wires, x, MAX_LEAVES)?;
    if x.node() == y.node() || support(logic, wires, y, MAX_LEAVES)? != leaves {
        return None;
    }
    let pins: Vec<_> = leaves.into_iter().map(Signal::of).collect();
    let values = table(logic, x, &pins) ^ table(logic, y, &pins);
    (values == 0 || values == u64::MAX).then_some(values != 0)
}

/// `(data, off)` if `bit` is `data` while `gate` is 1, and otherwise the constant `off`.
pub(super) fn gated(logic: &Logic, bit: Signal, gate: Signal) -> Option<(Signal, bool)> {
    if bit.node() == gate.node() {
        return Some(((bit == gate).into(), bit != gate));
    }
    let data = match logic.gate(bit.node()) {
        Gate::And(x, y) if x == gate => y,
        Gate::And(x, y) if y == gate => x,
        _ => return None,
    };
    Some((data ^ bit.is_inverted(), bit.is_inverted()))
}

/// The carry of a full adder.
pub(super) fn majority(logic: &mut Logic, mut bits: [Signal; 3]) -> Signal {
    bits.sort_by_key(|bit| bit.constant().is_none());
    let [x, y, z] = bits;
    if let Some(value) = x.constant() {
        return logic.and(y ^ value, z ^ value) ^ value;
    }
    let differ = logic.xor(x, y);
    logic.mux(differ, z, x)
}
