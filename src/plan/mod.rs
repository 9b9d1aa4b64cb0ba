//! Picks constructions and splits for a formula and a target, and builds the design.
//!
//! [`Options`] become a `Request`, which has a `Technology` and a `Goal`. Its `Planner` prices the
//! constructions for each product, which gives `Plan`s. The `search` has the technology's backend
//! build some of those, and keeps the design that the goal ranks first.

mod cells;
mod construction;
mod design;
mod explain;
mod fpga;
mod gates;
mod generate;
mod goal;
mod inspect;
mod options;
pub(crate) mod paper;
pub(crate) mod parallel;
mod planner;
mod request;
mod search;
mod sums;
mod technology;
#[cfg(test)]
mod tests;

pub use design::{Design, Stats};
pub(crate) use explain::Part;
pub(crate) use gates::for_the_store;
pub(crate) use generate::{confirm_request, generate_with_progress};
pub use generate::{generate, generate_formula};
pub use inspect::{CellFunction, DesignCell, Simulator};
pub use options::{Method, Optimize, Options, Target};
pub(crate) use planner::build::Derivation;
