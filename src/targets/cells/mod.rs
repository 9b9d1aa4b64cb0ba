//! Standard cells: reading a Liberty library, and mapping logic onto its cells.
//!
//! Mapping has two halves. [`cover`] picks gadgets for the logic under a simple delay model, and
//! [`tune`] then sizes and buffers the cells with the library's own tables.

mod catalog;
mod cell;
mod circuit;
mod conditions;
mod cover;
mod gadget;
mod goal;
mod liberty;
mod limits;
mod mapper;
mod matches;
mod stages;
mod table;
mod thrifty;
mod timing;
mod tune;

pub use conditions::Conditions;
pub(crate) use goal::{Goal, Quality};
pub(crate) use liberty::{Detail, Library, is_supply_name, read_text};
pub(crate) use mapper::{Blocks, Mapper, Mapping};
pub(crate) use thrifty::Thrifty;
