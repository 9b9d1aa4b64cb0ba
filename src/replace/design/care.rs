//! When the design can tell the value of a signal from another.
//!
//! One module may serve `a*b` and `c*d` in `s ? a*b : c*d`. It need equal `a*b` only while `s` is 1.

use super::model::Model;
use crate::netlist::{Gate, Signal};

/// The operands and the results of a new instance without registers.
pub(crate) struct Paths {
    pub operands: Vec<Signal>,
    pub results: Vec<Signal>,
}

/// For each node of the logic that depends on the result of one of these `instances`, a condition
/// outside which its value cannot reach any of the `ends`.
pub(crate) fn care_conditions(
    model: &mut Model,
    instances: &[Paths],
    ends: &[Signal],
) -> Vec<Signal> {
    let Some(depths) = depths(model, instances) else {
        return vec![Signal::TRUE; model.logic.len()];
    };
    let is_doubtful: Vec<_> = depths.iter().map(|&depth| depth > 0).collect();
    // Operands matter when their results do. Each round settles one more instance of a chain.
    let mut cares = vec![Signal::FALSE; depths.len()];
    for _ in 0..depths.into_iter().max().unwrap_or(0) {
        let mut ends: Vec<_> = ends.iter().map(|&end| (end, Signal::TRUE)).collect();
        for Paths { operands, results } in instances {
            let need = (results.iter()).fold(Signal::FALSE, |any, result| {
                model.logic.or(any, cares[result.node()])
            });
            ends.extend(operands.iter().map(|&operand| (operand, need)));
        }
        cares = spread(model, &is_doubtful, &ends);
    }
    cares
}

/// For each node, the most instances in a row that lead to it. None if they form a loop.
fn depths(model: &Model, instances: &[Paths]) -> Option<Vec<usize>> {
    let mut depths = vec![0; model.logic.len()];
    for _ in 0..=instances.len() {
        let before = depths.clone();
        for Paths { operands, results } in instances {
            let depth = operands
                .iter()
                .map(|operand| before[operand.node()])
                .max()
                .unwrap_or(0);
            results
                .iter()
                .for_each(|result| depths[result.node()] = depth + 1);
        }
        if depths == before {
            return Some(depths);
        }
        for node in 0..depths.len() {
            depths[node] = (model.inputs(node).iter())
                .fold(depths[node], |most, input| most.max(depths[input.node()]));
        }
    }
    None
}

/// Takes the condition of each of the `ends` back through the logic.
///
/// An AND hides one input while the other is 0. That counts only where the other is beyond doubt,
/// so the conditions hold for all doubtful signals at once.
fn spread(model: &mut Model, is_doubtful: &[bool], ends: &[(Signal, Signal)]) -> Vec<Signal> {
    let mut cares = vec![Signal::FALSE; is_doubtful.len()];
    for &(end, care) in ends {
        cares[end.node()] = model.logic.or(cares[end.node()], care);
    }
    for node in (0..cares.len()).rev().filter(|&node| is_doubtful[node]) {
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
