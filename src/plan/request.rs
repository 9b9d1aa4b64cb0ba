//! Refuses requests that make no sense or are too large, before anything is built.

use super::planner::Planner;
use super::step::Problem;
use super::{Method, Options, Target};
use crate::netlist::Control;
use crate::spec::{Op, Spec};
use crate::targets::Costs;
use crate::{Error, Result};

/// The largest design in two-input gates, which takes about 2 GB to build.
const MAX_GATES: f64 = 25e6;
/// The largest that is searched for depth, pipelined, or mapped to cells or LUTs.
const MAX_SEARCHED_GATES: f64 = 1.5e6;
const MAX_STAGES: u32 = 256;

pub(super) fn validate(spec: &Spec, options: &Options) -> Result<()> {
    let Options {
        method,
        target,
        stages,
        ..
    } = *options;
    let has_cells = options.liberty.is_some();
    let sums_only = matches!(
        method,
        Method::Auto | Method::Paper | Method::Standard | Method::Dadda
    );
    let faults = [
        (
            has_cells && target != Target::Gates,
            format!("--liberty and --target {target} both say what to build from; give one"),
        ),
        (
            !has_cells && !options.dont_use.is_empty(),
            "--dont-use names library cells; give --liberty too".into(),
        ),
        (
            !has_cells && options.max_delay_ns.is_some(),
            "--max-delay needs a library's delays; give --liberty, or use --max-depth".into(),
        ),
        (
            has_cells && options.max_depth.is_some(),
            "cells differ in speed, so depth says little; use --max-delay with --liberty".into(),
        ),
        (
            options
                .max_delay_ns
                .is_some_and(|ns| !(ns.is_finite() && ns > 0.0)),
            "--max-delay must be a positive number of nanoseconds".into(),
        ),
        (
            !has_cells && !options.more_liberty.is_empty(),
            "more_liberty adds to the file in liberty; set that too".into(),
        ),
        (
            stages == 0 && options.control != Control::None,
            "--enable and --handshake stall a pipeline; give --stages too".into(),
        ),
        (
            stages > MAX_STAGES,
            format!("{stages} stages are too many; give at most {MAX_STAGES}"),
        ),
        (
            spec.op() == Op::Popcount && !sums_only,
            format!(
                "popcount multiplies nothing, so {method} does not apply; use auto, standard or dadda"
            ),
        ),
    ];
    if let Some((_, message)) = faults.into_iter().find(|(is_fault, _)| *is_fault) {
        return Err(Error::input(message));
    }
    let is_plain = *options
        == Options {
            method,
            ..Options::default()
        };
    let limit = if is_plain {
        MAX_GATES
    } else {
        MAX_SEARCHED_GATES
    };
    let Some(problem) = Problem::of(spec) else {
        return Ok(());
    };
    let (narrow, wide) = (problem.widths().0 as f64, problem.widths().1 as f64);
    if 6.0 * narrow * wide <= limit {
        return Ok(());
    }
    // From 1,024 bits, every method is well above this. It spares planning what cannot fit.
    let floor = if narrow < 1024.0 {
        0.0
    } else {
        25.0 * narrow.powf(0.4) * wide
    };
    let (bound, gates) = if floor > limit {
        ("over", floor)
    } else {
        (
            "about",
            Planner::new(Costs::gates(), method).candidates(spec)[0].estimate,
        )
    };
    if gates <= limit {
        return Ok(());
    }
    let scope = if is_plain { "" } else { " with these options" };
    let remedy = if method == Method::Auto {
        ""
    } else {
        " or --method auto"
    };
    Err(Error::input(format!(
        "this design would have {bound} {:.1} million gates, and the limit{scope} is {} million; use narrower operands{remedy}",
        gates / 1e6,
        limit / 1e6
    )))
}
