//! Reads BLIF, and flattens its hierarchy.

mod lines;
mod models;
mod reader;

pub(super) use reader::parse;
