//! The check of a design without our header, whose ports, function and timing must be worked out.

mod describe;
mod function;
mod interface;
mod ports;
mod side;
mod size;
mod steps;

pub(super) use steps::{function_and_timing, judge, simulate_as};
