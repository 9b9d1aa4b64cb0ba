//! What the commands print or draw.

pub(super) mod grid;
pub(super) mod output;
pub(super) mod plot;
pub(super) mod status;
