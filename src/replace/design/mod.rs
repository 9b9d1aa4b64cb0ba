//! A user's design in Yosys's RTLIL, and the ways to look at it and to edit it.

mod buffers;
mod care;
mod gates;
mod hierarchy;
mod loops;
mod model;
mod operators;
mod passes;
mod process;
mod registers;
mod selects;
mod splice;
mod sweep;
mod words;

pub(super) use care::{Paths, care_conditions};
pub(super) use gates::{bitwise, whole};

pub(super) use hierarchy::{fresh, source_name};
pub(super) use loops::{Unknowns, instances_on_loops};
pub(super) use model::{Arithmetic, Assumption, Model, Observed, Shared};
pub(super) use passes::after_yosys;
pub(super) use registers::{RegisterBit, Reset, Step};
pub(super) use splice::{Splice, apply};
pub(super) use sweep::sweep;
pub(super) use words::{Number, Words};
