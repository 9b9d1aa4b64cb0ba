//! The cells and small groups of cells that the mapper places, and the functions that they match.

pub(super) mod matches;
pub(super) mod recipes;
pub(super) mod supergate;
