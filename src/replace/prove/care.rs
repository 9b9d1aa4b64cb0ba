//! When the design can tell the value of a signal from another.
//!
//! One module may serve `a*b` and `c*d` in `s ? a*b : c*d`. It need equal `a*b` only while `s` is 1.

use crate::netlist::{Gate, Signal};
use crate::replace::design::Model;

/// For each node of the logic that depends on a `doubtful` signal, a condition outside which its
/// value cannot reach any of the `ends`.
///
/// An AND hides one input while the other is 0. That counts only where the other depends on no
/// doubtful signal, so the conditions hold for all of them at once.
pub(super) fn conditions(model: &mut Model, doubtful: &[Signal], ends: &[Signal]) -> Vec<Signal> {
    let count = model.logic.len();
    let mut is_doubtful = vec![false; count];
    doubtful
        .iter()
        .for_each(|signal| is_doubtful[signal.node()] = true);
    for node in 0..count {
        is_doubtful[node] |= model
            .inputs(node)
            .iter()
            .any(|input| is_doubtful[input.node()]);
    }
    let mut cares = vec![Signal::FALSE; count];
    ends.iter().for_each(|end| cares[end.node()] = Signal::TRUE);
    for node in (0..count).rev().filter(|&node| is_doubtful[node]) {
        let passes = match model.logic.gate(node) {
            Gate::And(x, y) => [x, y].into_iter().find(|input| !is_doubtful[input.node()]),
            _ => None,
        };
        let care = model.logic.and(cares[node], passes.unwrap_or(Signal::TRUE));
        for input in model.inputs(node) {
            cares[input.node()] = model.logic.or(cares[input.node()], care);
        }
    }
    cares
}
