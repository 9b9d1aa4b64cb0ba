//! Our designs beside Yosys's own arithmetic, measured and simulated in one way.

mod baseline;
mod behaviour;
mod bench;
mod comparison;
mod footprint;
mod liberty;
mod measure;
mod ours;

pub(crate) use baseline::Inference;
pub(crate) use behaviour::Behaviour;
pub(crate) use bench::Workbench;
pub(crate) use comparison::{Comparison, Contestant, Maker, compare};
pub use footprint::Footprint;
#[cfg(test)]
pub(crate) use measure::Figures;
