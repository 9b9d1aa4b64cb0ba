//! The size and the timing of a whole design that Yosys has mapped.
//!
//! A [`MappedDesign`] is its cells. Its [`TimingGraph`] has the delay of each pin, and an
//! [`Analysis`] holds each path to the clock that the user's [`Clocks`] give it.

mod analysis;
mod clocks;
mod delays;
mod footprint;
mod graph;
mod mapped;
mod sdc;
mod tcl;
#[cfg(test)]
mod tests;

pub(crate) use analysis::{Analysis, CriticalPath, Group, Limits, Window};
pub(crate) use clocks::Clocks;
pub(crate) use delays::{Technology, UNKNOWN};
pub use footprint::Footprint;
pub(crate) use graph::TimingGraph;
pub(crate) use mapped::{MappedCell, MappedDesign};
