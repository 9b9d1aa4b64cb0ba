//! Simulation against big integers, of gates, of clocked machines and of behavioural code.

mod behaviour;
mod device;
mod elaborate;
mod json;
mod judge;
mod machine;
mod probe;
mod schedule;
mod timing;

pub(super) use behaviour::{HdlSimulator, SimulatedCode};
pub(super) use device::{Device, Unknown};
pub(super) use elaborate::elaborate;
pub(super) use judge::{Simulation, USUAL_VECTORS, describe};
pub(crate) use judge::{first_mismatch, mismatch_in};
pub(super) use machine::Machine;
pub(super) use probe::find_timing;
pub(super) use schedule::{Cadence, Reading, Schedule};
pub(super) use timing::{ControlPin, FoundTiming, TimingFit, TimingSearch};
