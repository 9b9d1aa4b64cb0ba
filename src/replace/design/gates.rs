//! Yosys's logic cells as gates.

use crate::formats::rtlil::RtlCell;
use crate::netlist::{Logic, Signal};

/// One output bit of a cell that works bit by bit, given its [`RtlCell::bitwise_inputs`].
pub(crate) fn bitwise(logic: &mut Logic, kind: &str, [a, b, select]: [Signal; 3]) -> Signal {
    match kind {
        "$not" => !a,
        "$and" => logic.and(a, b),
        "$or" => logic.or(a, b),
        "$xor" => logic.xor(a, b),
        "$xnor" => !logic.xor(a, b),
        _ => logic.mux(select, b, a),
    }
}

/// The result of a reduction, a test of equality or a shift, with `a` and `b` on its pins.
/// None for any other cell.
pub(crate) fn whole(
    logic: &mut Logic,
    cell: &RtlCell,
    a: &[Signal],
    b: &[Signal],
) -> Option<Vec<Signal>> {
    let width = cell.pin("Y").len();
    let any = |logic: &mut Logic, bits: &[Signal]| {
        bits.iter().fold(Signal::FALSE, |x, &y| logic.or(x, y))
    };
    let extended = |bits: &[Signal], pin: &str, width: usize| {
        let mut bits = bits.to_vec();
        let sign = bits.last().copied().filter(|_| cell.is_signed(pin));
        bits.resize(width.max(bits.len()), sign.unwrap_or(Signal::FALSE));
        bits
    };
    let truth = match &*cell.kind {
        "$reduce_or" | "$reduce_bool" => any(logic, a),
        "$logic_not" => !any(logic, a),
        "$reduce_and" => a.iter().fold(Signal::TRUE, |x, &y| logic.and(x, y)),
        kind @ ("$logic_and" | "$logic_or") => {
            let (x, y) = (any(logic, a), any(logic, b));
            if kind == "$logic_and" {
                logic.and(x, y)
            } else {
                logic.or(x, y)
            }
        }
        kind @ ("$eq" | "$ne" | "$eqx" | "$nex") => {
            let pairs = extended(a, "A", b.len())
                .into_iter()
                .zip(extended(b, "B", a.len()));
            let differences: Vec<_> = pairs.map(|(x, y)| logic.xor(x, y)).collect();
            any(logic, &differences) ^ kind.starts_with("$eq")
        }
        kind @ ("$shl" | "$sshl" | "$shr" | "$sshr") => {
            let mut bits = extended(a, "A", width);
            let sign = bits
                .last()
                .copied()
                .filter(|_| kind == "$sshr" && cell.is_signed("A"));
            for (power, &is_shifted) in b.iter().enumerate() {
                let step = 1usize.checked_shl(power as u32).unwrap_or(usize::MAX);
                let from = |i: usize| {
                    if kind.ends_with('l') {
                        i.checked_sub(step)
                    } else {
                        i.checked_add(step)
                    }
                };
                let shifted = |i| {
                    from(i)
                        .and_then(|i| bits.get(i).copied())
                        .or(sign)
                        .unwrap_or(Signal::FALSE)
                };
                bits = (0..bits.len())
                    .map(|i| logic.mux(is_shifted, shifted(i), bits[i]))
                    .collect();
            }
            bits.truncate(width);
            return Some(bits);
        }
        _ => return None,
    };
    Some(
        (0..width)
            .map(|i| if i == 0 { truth } else { Signal::FALSE })
            .collect(),
    )
}
