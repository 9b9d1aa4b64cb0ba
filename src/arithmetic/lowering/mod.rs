//! From a formula to its dataflows: each word becomes an addition, and each constant shifts and adders.

pub(super) mod adder_trees;
mod constants;
pub(super) mod dataflows;
mod multiples;
mod sharing;
#[cfg(test)]
mod tests;
