//! Looks for operands that refute a circuit, among those that break a failed step.
//!
//! A fault may show on one input in 2^64, which a SAT solver finds and simulation never would.
//! Whatever it finds is confirmed by simulating the file against the reference.

use std::cell::Cell;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use num_bigint::BigUint;

use super::local::Identity;
use super::statement::Statement;
use crate::netlist::{Gate, Logic, Signal};
use crate::spec::{Bus, Formula};

/// The solver gives up after about this many decisions times nodes.
const EFFORT: usize = 2_000_000_000;
const MOST_DECISIONS: usize = 300_000;
/// A broken step may not reach the outputs, so several of its inputs are tried.
const ATTEMPTS: usize = 16;

struct Budget(Cell<usize>);

impl Callbacks for Budget {
    fn stop(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

/// `graph` has the file's inputs and the signals of `suspect`.
pub(super) fn find(
    claim: &Statement,
    mut graph: Logic,
    suspect: &Identity,
) -> Option<Vec<BigUint>> {
    let inputs: Vec<_> = graph.input_bits().collect();
    let file = claim.netlist.flatten();
    let zeros = vec![false; inputs.len()];
    if let Some(operands) = refuting(claim.formula, &file, &zeros) {
        return Some(operands);
    }
    let planes = sum_bits(&mut graph, suspect);
    graph.output("sum", &planes);
    let at_zero = graph.simulate(&vec![0; inputs.len()]);

    let live = graph.live();
    let nodes = live.iter().filter(|&&is_live| is_live).count().max(1);
    let mut solver = Solver::new(
        SolverOpts::default(),
        Budget(Cell::new((EFFORT / nodes).min(MOST_DECISIONS))),
    );
    let mut lits = Vec::new();
    for (node, &is_live) in live.iter().enumerate() {
        let is_needed = is_live || graph.gate(node) == Gate::Source;
        lits.push(if is_needed {
            Lit::new(solver.new_var_default(), true)
        } else {
            Lit::UNDEF
        });
    }
    let lit = |signal: Signal| lits[signal.node()].apply_sign(!signal.is_inverted());
    let mut clause = |signals: &[Signal]| {
        solver.add_clause_reuse(&mut signals.iter().copied().map(lit).collect())
    };
    clause(&[Signal::TRUE]);
    for out in (0..graph.len()).filter(|&node| live[node]).map(Signal::of) {
        let clauses: &[&[_]] = match graph.gate(out.node()) {
            Gate::Source => &[],
            Gate::And(x, y) => &[&[!out, x], &[!out, y], &[out, !x, !y]],
            Gate::Xor(x, y) => &[&[!out, x, y], &[!out, !x, !y], &[out, !x, y], &[out, x, !y]],
        };
        clauses.iter().for_each(|signals| _ = clause(signals));
    }
    clause(
        &planes
            .iter()
            .zip(at_zero)
            .map(|(&plane, value)| plane ^ (value & 1 == 1))
            .collect::<Vec<_>>(),
    );

    for _ in 0..ATTEMPTS {
        if solver.solve_limited(&[]) != lbool::TRUE {
            break;
        }
        let bits: Vec<_> = inputs
            .iter()
            .map(|&bit| solver.value_lit(lit(bit)) == lbool::TRUE)
            .collect();
        if let Some(operands) = refuting(claim.formula, &file, &bits) {
            return Some(operands);
        }
        solver.add_clause_reuse(
            &mut inputs
                .iter()
                .zip(bits)
                .map(|(&bit, value)| lit(bit ^ value))
                .collect(),
        );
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
    let (operands, actual) = (
        numbers(formula.inputs(), bits),
        numbers(formula.outputs(), &outputs),
    );
    let expected = formula.reference(&operands);
    let is_right = expected
        .iter()
        .zip(&actual)
        .all(|(expected, bits)| expected.allows(bits));
    (!is_right).then_some(operands)
}

/// The bits of each port.
fn numbers(ports: &[Bus], mut bits: &[bool]) -> Vec<BigUint> {
    let number = |bits: &[bool]| {
        let digits: Vec<_> = bits.iter().map(|&bit| u8::from(bit)).collect();
        BigUint::from_radix_le(&digits, 2).unwrap_or_default()
    };
    ports
        .iter()
        .filter_map(|port| bits.split_off(..port.width))
        .map(number)
        .collect()
}
