//! Designs of two-input gates, or of AND nodes.

mod annealed;
mod backend;
mod shallow;

pub(crate) use annealed::for_the_store;
pub(super) use backend::GateBackend;
