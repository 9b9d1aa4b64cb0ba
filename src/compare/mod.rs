//! Our designs beside Yosys's own arithmetic, measured and simulated in one way.

mod baseline;
mod bench;
mod comparison;
mod liberty;
mod measure;
mod ours;

pub(crate) use baseline::{Inference, YosysScript};
pub(crate) use bench::Workbench;
pub use comparison::{CompareOptions, ComparedDesign, Comparison, Maker, compare};
pub use measure::Figures;
