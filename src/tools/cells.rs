//! The cells that a netlist may instantiate.

use std::path::Path;

use crate::Result;
use crate::netlist::CellKind;
use crate::plan::Target;
use crate::targets::cells::Library;
use crate::targets::fpga::{FAMILIES, Family, YosysFlow};

/// Where a netlist's instances come from.
pub(crate) enum Cells {
    /// It has none, or nothing says whose they are.
    Plain,
    /// A family with primitives of its own.
    Fpga(&'static dyn Family),
    Library(Box<Library>),
}

impl Cells {
    pub fn open(target: Target, liberty: &[&Path]) -> Result<Self> {
        Ok(
            match target.family().filter(|family| family.yosys().is_some()) {
                Some(family) => Self::Fpga(family),
                None if liberty.is_empty() => Self::Plain,
                None => Self::Library(Box::new(Library::open(liberty)?)),
            },
        )
    }

    pub fn library(&self) -> Option<&Library> {
        match self {
            Self::Library(library) => Some(library),
            _ => None,
        }
    }

    pub fn family(&self) -> Option<&'static dyn Family> {
        match *self {
            Self::Fpga(family) => Some(family),
            _ => None,
        }
    }

    pub fn yosys_flow(&self) -> Option<&'static YosysFlow> {
        self.family()?.yosys()
    }

    /// Whether a cell, with whatever parameters, is a flip-flop.
    pub fn is_register(&self, module: &str) -> bool {
        match self {
            Self::Plain => false,
            Self::Fpga(family) => family.is_register(module),
            Self::Library(library) => library.model(module).is_some_and(|kind| kind.is_register()),
        }
    }

    /// Our own model of a cell, for the readers. Where nothing names the family, the first that
    /// has such a primitive is taken, and another's then fails by its pins.
    pub fn model(&self, module: &str, parameters: &[(String, String)]) -> Result<Option<CellKind>> {
        match self {
            Self::Plain => {
                let mut models = FAMILIES
                    .iter()
                    .map(|family| family.model(module, parameters));
                models
                    .find(|model| !matches!(model, Ok(None)))
                    .unwrap_or(Ok(None))
            }
            Self::Fpga(family) => family.model(module, parameters),
            Self::Library(library) => {
                library.verify(module)?;
                Ok(library.model(module).filter(|_| parameters.is_empty()))
            }
        }
    }
}
