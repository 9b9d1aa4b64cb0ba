//! Picks a construction for each product by estimated prices, before anything is built.

pub(super) mod candidates;
pub(super) mod cheapest;
pub(super) mod price;
