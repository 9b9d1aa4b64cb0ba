//! Gate graphs, their simulation and their counts. This layer knows no arithmetic and no format.
//!
//! A design exists twice. [`Logic`] is what is computed: AND and XOR gates with free inversion.
//! [`Netlist`] is what is written: the cells of one target, with every inverter and register.

pub(crate) mod anneal;
mod cell;
mod cofactor;
mod flip_flops;
mod graph;
mod logic;
pub(crate) mod order;
mod port;
mod register;
mod signal;
mod simulate;
mod timer;

pub(crate) use cell::{CellKind, Form, GateOp, Instance, MultiplyAdd};
pub(crate) use cofactor::{Cofactor, DataPath};
pub(crate) use flip_flops::{FlipFlops, Generic, Glue};
pub use graph::Net;
pub(crate) use graph::{Cell, KindId, Netlist};
pub use logic::Logic;
pub(crate) use logic::{Basis, Gate};
pub(crate) use port::Port;
pub use register::Control;
pub(crate) use register::{CLOCK, Register};
pub use signal::Signal;
pub(crate) use simulate::Clocked;
pub(crate) use timer::{PortTimes, Timer};
