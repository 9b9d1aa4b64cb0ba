//! Proves each new module against its formula, and each formula against the cells that it replaces.
//!
//! The second proof knows nothing of how a site was found. It gets a module before and after, and
//! the formula of each new instance.

mod module;
mod polynomial;
mod same;
mod simulate;
mod splice;
#[cfg(test)]
mod tests;
mod wiring;

pub(super) use module::module_fault;
pub(super) use same::difference;
pub(super) use simulate::VECTORS;
pub(super) use splice::splices;
pub(super) use wiring::Claim;
