//! What surrounds a design of cells.

use std::fmt;

use crate::{Error, Result};

/// The most femtofarads of a load or a wire, which is a thousand times a bond pad's.
const MAX_FEMTOFARADS: f64 = 1e6;

/// What drives and loads a design of cells. The default is ideal: inputs of unlimited strength, no
/// load on the outputs, and wires by the library's default wire-load model, if it has one.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Conditions {
    /// The library cell that drives each input.
    pub driver: Option<String>,
    /// The load on each output, in femtofarads.
    pub load_ff: Option<f64>,
    /// The wire capacitance for each pin that a net feeds, in femtofarads. It takes the place of
    /// the library's wire-load model.
    pub wire_ff: Option<f64>,
}

impl Conditions {
    /// Whether nothing is set.
    pub fn is_ideal(&self) -> bool {
        *self == Self::default()
    }

    /// Refuses a capacitance that makes no sense.
    pub(crate) fn check(&self) -> Result<()> {
        for (option, value) in [("--load", self.load_ff), ("--wire", self.wire_ff)] {
            if value.is_some_and(|value| !(0.0..=MAX_FEMTOFARADS).contains(&value)) {
                let why = format!("{option} needs femtofarads, from 0 to {MAX_FEMTOFARADS}");
                return Err(Error::input(why));
            }
        }
        Ok(())
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.driver {
            Some(cell) => write!(f, "inputs driven by {cell}, ")?,
            None => f.write_str("ideal inputs, ")?,
        }
        match self.load_ff {
            Some(load) => write!(f, "{load} fF on each output, ")?,
            None => f.write_str("no output load, ")?,
        }
        match self.wire_ff {
            Some(wire) => write!(f, "{wire} fF of wire for each pin"),
            None => f.write_str("the library's default wire-load model if it has one"),
        }
    }
}
