//! Reads structural Verilog as synthesis and layout tools write it, and flattens its hierarchy.
//!
//! This is for simulation and counts. A proof never rests on it, and whatever it refuses is left
//! to Yosys: parameters, arithmetic, behavioural code, and signed values that would be extended.

mod expression;
mod instance;
mod lexer;
mod modules;
mod reader;
mod scope;
mod value;

pub(super) use reader::parse;
pub(super) use value::Grain;
