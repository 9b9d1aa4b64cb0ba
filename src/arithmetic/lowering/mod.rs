//! From a formula to its dataflows: common factors are taken out, and constants become shifts and adders.

pub(super) mod constants;
pub(super) mod dataflows;
pub(super) mod factoring;
