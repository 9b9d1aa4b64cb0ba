//! From a formula to its dataflows: each word becomes an addition, and each constant shifts and adders.

mod constants;
pub(super) mod dataflows;
mod sharing;
#[cfg(test)]
mod tests;
