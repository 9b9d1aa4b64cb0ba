//! From a request to a finished design of cells.

use super::backend::{CellBackend, Staged};
use super::prices::Prices;
use crate::plan::design::Design;
use crate::plan::options::{Optimize, Options};
use crate::plan::request::Request;
use crate::plan::search::{self, Trial};
use crate::targets::cells::{Library, Mapper, PathEnd, Supplies, energy_pj};
use crate::{Error, Result};

pub(in crate::plan) fn design(request: &Request) -> Result<Design> {
    let options = request.options;
    let library = Library::open(&options.liberty_files())?;
    let mapper = Mapper::new(&library, &options.dont_use, &options.conditions)?;
    check_library(&library, &mapper, options)?;
    let backend = CellBackend::new(&library, options, Prices::measure(&mapper)?);
    let Trial { built, mapping, .. } = search::best(&backend, request)?;
    let Staged {
        mut mapping,
        mut stages,
    } = mapping;
    if stages < options.stages {
        stages = options.stages;
        mapping = backend.pipelined(&mapping, stages, None)?;
    }

    let supplies = if options.power_pins {
        Supplies::Connected
    } else {
        Supplies::Implied
    };
    let (mapped, options) = (
        mapping.to_mapped(supplies),
        Options {
            stages,
            ..options.clone()
        },
    );
    let mut design = Design::of(&request.formula, &options, built, mapped);
    // Rounding hides the error of summing in binary.
    design.stats.area = Some((mapping.quality.area * 1e6).round() / 1e6);
    let delay = |end| mapper.is_timed().then(|| mapping.delay(end));
    design.stats.delay_ns = delay(PathEnd::AtPin);
    design.stats.period_ns = delay(PathEnd::AtClock).filter(|_| stages > 0);
    let energy = energy_pj(&library, &options.conditions, &design.netlist);
    design.stats.energy_pj = energy.and_then(|energy| format!("{energy:.3e}").parse().ok());
    if let overloads @ 1.. = mapping.overloads() {
        design.notes.push(format!(
            "{overloads} nets are past the library's load or transition limits, and no usable buffer helps; check those limits, --load and --dont-use"
        ));
    }
    if let [first, ..] = &library.repeated[..] {
        design.notes.push(format!(
            "{} cells, such as {first}, stand in more than one Liberty file, and the first counts; give the files of one corner only",
            library.repeated.len()
        ));
    }
    Ok(design)
}

/// Fails if the library lacks what the options need beyond gates.
fn check_library(library: &Library, mapper: &Mapper, options: &Options) -> Result<()> {
    if options.stages > 0 || options.period_ns.is_some() {
        mapper.register_delays()?;
    }
    let is_limited = options.max_delay_ns.or(options.period_ns).is_some();
    let lacks = [
        (
            (is_limited || options.optimize == Optimize::Speed) && !mapper.is_timed(),
            "no `timing` groups, so delay cannot be judged; leave out --max-delay and --period",
        ),
        (
            options.optimize == Optimize::Energy && !library.has_power(),
            "no `nom_voltage`, `internal_power` or `timing` data, so energy cannot be judged; leave out --optimize energy",
        ),
        (
            options.power_pins && !mapper.has_supplies(),
            "no `pg_pin` groups to name the supply pins; leave out --power-pins",
        ),
    ];
    match lacks.into_iter().find(|lack| lack.0) {
        Some((_, lack)) => Err(Error::input(format!("the library has {lack}"))),
        None => Ok(()),
    }
}
