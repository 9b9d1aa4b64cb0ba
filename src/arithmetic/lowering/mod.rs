//! From a formula to its dataflows: each word becomes an addition, and each constant shifts and adders.

pub(super) mod constants;
pub(super) mod dataflows;
