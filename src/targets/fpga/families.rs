//! The list of families.

use super::ecp5::Ecp5;
use super::family::Family;
use super::gowin::Gowin;
use super::ice40::Ice40;
use super::lut6::Lut6;
use super::xc7::Xc7;
use crate::Result;
use crate::netlist::CellKind;

pub(crate) const FAMILIES: [&dyn Family; 5] = [&Ice40, &Ecp5, &Xc7, &Gowin, &Lut6];

/// The family that `--target` calls `name`.
pub(crate) fn named(name: &str) -> Option<&'static dyn Family> {
    FAMILIES.into_iter().find(|family| family.name() == name)
}

/// The model of a primitive of the first family that has one of this name.
pub(crate) fn model(module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>> {
    let mut models = FAMILIES.iter().map(|x| x.model(module, parameters));
    let found = models.find(|model| !matches!(model, Ok(None)));
    found.unwrap_or(Ok(None))
}

/// The pin that must be tied to 1 for the model of this register to hold.
pub(crate) fn enable_pin(module: &str) -> Option<&'static str> {
    (module == "FDRE").then_some("CE")
}

/// How many LUTs a primitive of this name takes, in any family.
pub(crate) fn luts(module: &str) -> usize {
    FAMILIES.iter().map(|x| x.luts(module)).max().unwrap_or(0)
}
