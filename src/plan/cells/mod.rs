//! The trials for a design in a library's cells.
//!
//! Prices from the library rank the plans. The best few are built and mapped quickly, and the best
//! of those are mapped again with care.

mod architecture;
mod backend;
mod effort;
mod energy;
mod fast;
mod limit;
mod period;
mod prices;
mod smallest;
mod style;
#[cfg(test)]
mod tests;

pub(super) use backend::CellBackend;
