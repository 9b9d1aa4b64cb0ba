//! Looks for operands that refute a circuit, among those that break a failed step.
//!
//! A fault may show on one input in 2^64, which a SAT solver finds and simulation never would.
//! Whatever it finds is confirmed by simulating the file against the reference.

use std::iter::zip;

use num_bigint::BigUint;

use super::graph::local::Identity;
use super::solver::Solver;
use super::statement::Statement;
use crate::netlist::{Logic, Signal};
use crate::spec::{Bus, Formula};

/// The solver gives up after about this many decisions times nodes.
const EFFORT: usize = 2_000_000_000;
const MOST_DECISIONS: usize = 300_000;
/// A broken step may not reach the outputs, so several of its inputs are tried.
const ATTEMPTS: usize = 16;

/// `graph` has the file's inputs and the signals of `failed`.
pub(super) fn find(claim: &Statement, mut graph: Logic, failed: &Identity) -> Option<Vec<BigUint>> {
    let inputs: Vec<_> = graph.input_bits().collect();
    let file = claim.netlist.flatten();
    let zeros = vec![false; inputs.len()];
    if let Some(operands) = refuting(claim.formula, &file, &zeros) {
        return Some(operands);
    }
    let planes = sum_bits(&mut graph, failed);
    graph.output("sum", &planes);
    let at_zero = graph.simulate(&vec![0; inputs.len()]);

    let live = graph.live();
    let nodes = live.iter().filter(|&&is_live| is_live).count().max(1);
    let mut solver = Solver::new((EFFORT / nodes).min(MOST_DECISIONS));
    let differences = zip(planes, at_zero).map(|(plane, value)| plane ^ (value & 1 == 1));
    solver.require_any(&graph, &Vec::from_iter(differences));

    for _ in 0..ATTEMPTS {
        let bits = solver.example(&graph, &inputs)?;
        if let Some(operands) = refuting(claim.formula, &file, &bits) {
            return Some(operands);
        }
        let others = inputs.iter().zip(bits).map(|(&bit, value)| bit ^ value);
        solver.require_any(&graph, &Vec::from_iter(others));
    }
    None
}

fn sum_bits(graph: &mut Logic, identity: &Identity) -> Vec<Signal> {
    let mut planes = vec![Signal::FALSE; identity.bits];
    for &(mut carry, shift) in &identity.terms {
        for plane in planes.iter_mut().skip(shift) {
            (*plane, carry) = (graph.xor(*plane, carry), graph.and(*plane, carry));
        }
    }
    planes
}

/// The operands in these input bits, if the file's result for them is wrong.
fn refuting(formula: &Formula, file: &Logic, bits: &[bool]) -> Option<Vec<BigUint>> {
    let outputs = file.simulate(&bits.iter().map(|&bit| u64::from(bit)).collect::<Vec<_>>());
    let outputs: Vec<_> = outputs.iter().map(|word| word & 1 == 1).collect();
    let operands = numbers(formula.inputs(), bits);
    let actual = numbers(formula.outputs(), &outputs);
    let is_right = zip(formula.reference(&operands), &actual).all(|(x, bits)| x.allows(bits));
    (!is_right).then_some(operands)
}

/// The bits of each port.
fn numbers(ports: &[Bus], mut bits: &[bool]) -> Vec<BigUint> {
    let number = |bits: &[bool]| {
        let digits: Vec<_> = bits.iter().map(|&bit| u8::from(bit)).collect();
        BigUint::from_radix_le(&digits, 2).unwrap_or_default()
    };
    let of_port = |port: &Bus| bits.split_off(..port.width);
    ports.iter().filter_map(of_port).map(number).collect()
}
