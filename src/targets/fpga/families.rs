//! The list of families.

use super::ecp5::Ecp5;
use super::family::Family;
use super::gowin::Gowin;
use super::ice40::Ice40;
use super::lut6::Lut6;
use super::xc7::Xc7;

pub(crate) const FAMILIES: [&dyn Family; 5] = [&Ice40, &Ecp5, &Xc7, &Gowin, &Lut6];

/// The family that `--target` calls `name`.
pub(crate) fn named(name: &str) -> Option<&'static dyn Family> {
    FAMILIES.into_iter().find(|family| family.name() == name)
}
