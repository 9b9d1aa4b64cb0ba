//! The gates that a proof is about, and truth tables over small parts of them.

pub(super) mod gates;
pub(super) mod images;
pub(super) mod local;
