//! Standard cells: reading a Liberty library, and mapping logic onto its cells.
//!
//! Mapping has two halves. [`cover`] picks supergates for the logic under a linear delay model, and
//! [`tune`] then sizes and buffers the cells with the library's own tables. [`timing`] and
//! [`energy`] measure the result.

mod catalog;
mod cell;
mod conditions;
mod cover;
mod delays;
mod energy;
mod fewest_adders;
mod liberty;
mod limits;
mod mapper;
mod network;
mod ports;
mod ramps;
mod stages;
mod supergates;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod timing;
mod tradeoff;
mod tune;

pub use conditions::Conditions;
pub(crate) use delays::{LibraryDelays, TimedArc};
pub(crate) use energy::energy_pj;
pub(crate) use fewest_adders::{AdderOrder, FewestAdders, RowForm};
pub(crate) use liberty::{Detail, Library, is_supply_name};
pub(crate) use mapper::{Blocks, Mapper, Mapping};
pub(crate) use network::{PathEnd, Supplies};
pub(crate) use tradeoff::Tradeoff;
