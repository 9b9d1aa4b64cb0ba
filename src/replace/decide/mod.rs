//! Builds a module for each candidate, and keeps those that make the whole design better.
//!
//! `synthesis` maps the design as it was written, which is the baseline, and a skeleton with a black
//! box for each candidate. `slack` times the skeleton, and has `build` fill each box with the smallest
//! module that is in time. `choose` synthesises the result, and takes back what `judge` objects to.

mod blocks;
mod build;
mod choose;
mod judge;
mod slack;
mod standalone;
mod synthesis;

pub(crate) use blocks::Blocks;
pub(super) use blocks::advice;
pub(super) use choose::{Baselines, choose};
