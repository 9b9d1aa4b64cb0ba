//! What a design costs in gates, cells or LUTs, and how its logic becomes those.

pub(crate) mod aig;
pub(crate) mod cells;
pub(crate) mod cuts;
pub(crate) mod fpga;
pub(crate) mod gates;
mod mapped;
pub(crate) mod pipeline;

pub(crate) use mapped::Mapped;
