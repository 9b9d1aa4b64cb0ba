//! The Liberty reader, and the writer of excerpts for outside tools.
//!
//! It is our own because a broken library must be refused with its line. The `liberty-db` crate
//! (0.17) accepts a malformed area or function in silence, and `libertyparse` is under the AGPL.

mod arcs;
mod corner;
mod dont_use;
mod excerpt;
mod flip_flop;
mod function;
mod library;
mod logic;
mod pins;
mod preamble;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use excerpt::Detail;
pub(crate) use library::Library;
pub(crate) use pins::is_supply_name;
