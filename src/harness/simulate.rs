//! Simulation for callers that hold a `Spec` or a `Formula`.

use super::mismatch::Mismatch;
use super::simulation;
use crate::netlist::Logic;
use crate::spec::Formula;

#[cfg(test)]
pub(crate) fn mismatch_in(
    logic: &Logic,
    formula: &(impl Clone + Into<Formula>),
    batch: &[Vec<num_bigint::BigUint>],
) -> Option<Mismatch> {
    simulation::mismatch_in(logic, &formula.clone().into(), batch)
}
