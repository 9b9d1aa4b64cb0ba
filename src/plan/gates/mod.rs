//! Designs of two-input gates.

mod backend;
mod rewriting;

pub(super) use backend::design;
