//! Reads a design so that it still does what a simulator sees in its sources.
//!
//! No pass that optimises runs here. Yosys only elaborates the modules and makes cells of the
//! registers. `restore` puts back what its readers lose, and `warnings` tells what cannot be kept.

mod arrays;
mod elaborate;
mod memories;
mod restore;
mod slang;
mod source;
mod warnings;

pub(super) use elaborate::design;
pub(super) use memories::SIGNED_ADDRESS;
