//! Builds one new module, as small as its time allows.

use std::sync::Arc;

use crate::measure::{MappedDesign, Technology, Window};
use crate::netlist::PortTimes;
use crate::plan::{Optimize, Options, generate_formula};
use crate::replace::lift::NewModule;
use crate::spec::Formula;
use crate::{Error, Result};

/// A module, or why its candidate is left alone.
pub(super) type Built = Result<Arc<NewModule>, String>;

/// A formula past a limit, or a goal out of reach, leaves only its own candidates alone.
pub(super) fn build(
    formula: &Formula,
    options: &Options,
    technology: &Technology,
) -> Result<Built> {
    match generate_formula(formula, options) {
        Err(Error::Input(reason)) => Ok(Err(reason)),
        design => {
            let design = design?;
            let footprint = MappedDesign::of_netlist(&design.netlist).footprint(technology);
            Ok(Ok(Arc::new(NewModule { design, footprint })))
        }
    }
}

/// The smallest module that fits a window, or else the fastest. Also returns by how much it is late.
pub(super) fn build_within(
    formula: &Formula,
    options: &Options,
    window: &Window,
    technology: &Technology,
) -> Result<(Built, f64)> {
    let mut options = Options {
        is_in_context: true,
        ..options.clone()
    };
    let mut limited = options.clone();
    let limit;
    if technology.has_nanoseconds() {
        let first = window
            .arrivals
            .iter()
            .flatten()
            .copied()
            .fold(0.0, f64::min);
        let last = window
            .deadlines
            .iter()
            .flatten()
            .copied()
            .fold(0.0, f64::max);
        options.port_times = PortTimes {
            arrivals: window
                .arrivals
                .iter()
                .map(|time| time.map_or(0.0, |time| time - first))
                .collect(),
            margins: window
                .deadlines
                .iter()
                .map(|time| time.map_or(0.0, |time| last - time))
                .collect(),
        };
        limit = last - first;
        (limited.max_delay_ns, limited.port_times) = (Some(limit), options.port_times.clone());
    } else {
        limit = window.length().unwrap_or(0.0).floor();
        limited.max_depth = Some(limit as u32);
    }
    if let Ok(module) = build(formula, &limited, technology)? {
        return Ok((Ok(module), 0.0));
    }
    options.optimize = Optimize::Speed;
    let fastest = build(formula, &options, technology)?;
    let delay = fastest
        .as_ref()
        .map_or(limit, |module| match module.design.stats.delay_ns {
            Some(delay) if technology.has_nanoseconds() => delay,
            _ => module.design.stats.depth.into(),
        });
    Ok((fastest, delay - limit))
}
