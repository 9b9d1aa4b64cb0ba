//! Picks constructions and splits for a formula and a target, and builds the design.
//!
//! A `Request` has a formula's dataflows. The `Planner` prices constructions for their products,
//! which gives `Plan`s. The `search` has a target build some of those, and a `Goal` ranks them.

mod build;
mod cells;
mod construction;
mod design;
mod explain;
mod fpga;
mod fpga_tiling;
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
#[cfg(test)]
mod tests;

pub(crate) use design::Derivation;
pub use design::{Design, Stats};
pub(crate) use explain::Part;
pub(crate) use gates::for_the_store;
pub(crate) use generate::{confirm_request, generate_with_progress};
pub use generate::{generate, generate_formula};
pub use inspect::{CellFunction, DesignCell, Simulator};
pub use options::{Method, Optimize, Options, Target};
