//! Simulation against big integers, of gates, of clocked machines and of behavioural code.

mod behaviour;
mod device;
mod elaborate;
mod judge;
mod machine;
mod probe;
mod schedule;
mod timing;

pub(crate) use behaviour::{HdlSimulator, SimulatedCode};
pub(crate) use device::{Device, Unknown};
pub(crate) use elaborate::elaborate;
pub(crate) use judge::{Simulation, USUAL_VECTORS, describe};
pub(crate) use judge::{first_mismatch, mismatch_in};
pub(crate) use machine::Machine;
pub(crate) use probe::find_timing;
pub(crate) use schedule::{Cadence, Reading, Schedule};
pub(crate) use timing::{ControlPin, FoundTiming, TimingFit, TimingSearch};
