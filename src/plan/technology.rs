//! What a design is made of.

use std::path::Path;

use super::options::{Optimize, Options, Target};
use crate::netlist::Basis;
use crate::targets::cells::{Conditions, Supplies};
use crate::targets::fpga::Family;
use crate::{Error, Result};

pub(super) enum Technology<'a> {
    Gates(Basis),
    /// A family, with the most multiplier blocks that may be used.
    Fpga(&'static dyn Family, usize),
    Cells(LibraryChoice<'a>),
}

/// A library, and how its cells are to be used.
pub(super) struct LibraryChoice<'a> {
    pub files: Vec<&'a Path>,
    pub dont_use: &'a [String],
    pub conditions: &'a Conditions,
    pub supplies: Supplies,
}

impl<'a> Technology<'a> {
    /// Refuses any option that belongs to another technology.
    pub fn of(options: &'a Options) -> Result<Self> {
        let (target, dsps, has_cells) = (options.target, options.dsp, options.liberty.is_some());
        let fault = match target.family() {
            _ if has_cells && target != Target::Gates => {
                &format!("--liberty and --target {target} both say what to build from; give one")
            }
            _ if !has_cells && !options.dont_use.is_empty() => {
                "--dont-use names library cells; give --liberty too"
            }
            _ if !has_cells && !options.more_liberty.is_empty() => {
                "more_liberty adds to the file in liberty; set that too"
            }
            _ if !has_cells && (!options.conditions.is_ideal() || options.power_pins) => {
                "--driver, --load, --wire and --power-pins describe library cells; give --liberty too"
            }
            _ if !has_cells && options.optimize == Optimize::Energy => {
                "--optimize energy needs a library's power tables; give --liberty"
            }
            None if dsps > 0 => {
                "--dsp needs a device with multiplier blocks; give --target ice40, ecp5 or xc7"
            }
            Some(family) if dsps > 0 && family.architecture().dsp.is_none() => {
                &format!("mulsmith uses no multiplier blocks on {target}; leave out --dsp")
            }
            Some(family) => return Ok(Self::Fpga(family, dsps)),
            None if has_cells => return LibraryChoice::of(options).map(Self::Cells),
            None => return Ok(Self::Gates(target.basis())),
        };
        Err(Error::input(fault))
    }

    pub fn is_cells(&self) -> bool {
        matches!(self, Self::Cells(_))
    }

    /// Whether it has delays in nanoseconds.
    pub fn is_timed(&self) -> bool {
        !matches!(self, Self::Gates(_))
    }
}

impl<'a> LibraryChoice<'a> {
    fn of(options: &'a Options) -> Result<Self> {
        options.conditions.check()?;
        Ok(Self {
            files: options.liberty_files(),
            dont_use: &options.dont_use,
            conditions: &options.conditions,
            supplies: match options.power_pins {
                true => Supplies::Connected,
                false => Supplies::Implied,
            },
        })
    }
}
