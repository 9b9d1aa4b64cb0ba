//! Sums a heap in carry chains and LUTs. `summer` has the order of the steps.

pub(super) mod columns;
pub(super) mod counters;
pub(super) mod rows;
pub(super) mod runs;
pub(super) mod summer;
pub(super) mod tree;
