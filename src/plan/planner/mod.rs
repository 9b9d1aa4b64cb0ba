//! Picks a construction for each product by estimated prices, and builds the logic of such a plan.

pub(super) mod build;
pub(super) mod candidates;
pub(super) mod cheapest;
pub(super) mod plan;
pub(super) mod plans;
pub(super) mod price;
mod tiling;
