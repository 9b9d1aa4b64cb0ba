//! Sums a heap in carry chains and LUTs. `summer` has the order of the steps.

mod atoms;
mod columns;
mod counters;
mod rows;
mod runs;
pub(super) mod summer;
mod tree;
