//! The dynamic energy of an operation, by a timed simulation on random operands.
//!
//! All inputs change at once with ideal edges, and the netlist settles before the next operands.
//! Each transition of a net costs `C V² / 2`, plus what the `internal_power` tables give. Delays
//! are inertial, so a glitch counts unless it is shorter than the cell that would pass it on.

mod model;
mod rules;
mod simulation;

pub(crate) use simulation::energy_pj;
