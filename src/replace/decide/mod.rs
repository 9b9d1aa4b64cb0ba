//! Builds a module for each formula, and decides whether it beats what Yosys would build.

mod baseline;
mod blocks;
mod build;
mod choose;

pub(super) use baseline::Synthesis;
pub(super) use blocks::advice;
pub(crate) use build::Threshold;
pub(super) use build::footprint;
pub(super) use choose::{Chooser, Decision, ModuleNeed};
