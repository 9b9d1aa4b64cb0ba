//! A request for a design. One that makes no sense or is too large is refused before anything is
//! built.

use std::sync::Arc;

use super::build::Plan;
use super::options::{Method, Optimize, Options, Target};
use super::planner::candidates;
use super::planner::cheapest::Planner;
use crate::arithmetic::Costs;
use crate::arithmetic::{Dataflow, Problem, dataflows};
use crate::netlist::Control;
use crate::spec::Formula;
use crate::{Error, Result};

/// The largest design in two-input gates, which takes about 2 GB to build.
const MAX_GATES: usize = 25_000_000;
/// The largest that is searched for depth, pipelined, or mapped to cells or LUTs.
const MAX_SEARCHED_GATES: usize = 1_500_000;
pub(super) const MAX_STAGES: u32 = 256;

/// Hears how many designs a search has built so far.
pub(crate) type OnProgress<'a> = &'a (dyn Fn(usize) + Sync);

/// A formula and options that go together.
pub(super) struct Request<'a> {
    pub formula: Arc<Formula>,
    pub options: &'a Options,
    pub dataflows: Vec<Arc<Dataflow>>,
    /// The most two-input gates that the logic may have.
    pub most_gates: usize,
    pub on_progress: OnProgress<'a>,
}

impl<'a> Request<'a> {
    pub fn new(
        formula: &Formula,
        options: &'a Options,
        on_progress: OnProgress<'a>,
    ) -> Result<Self> {
        check_options(formula, options)?;
        let plain = Options {
            method: options.method,
            ..Options::default()
        };
        let request = Self {
            formula: Arc::new(formula.clone()),
            options,
            dataflows: dataflows(formula).into_iter().map(Arc::new).collect(),
            most_gates: if *options == plain {
                MAX_GATES
            } else {
                MAX_SEARCHED_GATES
            },
            on_progress,
        };
        request.check_size()?;
        Ok(request)
    }

    /// The method that was asked for, or the one that it falls back on.
    pub fn method(&self) -> Method {
        match (self.options.method, self.lacking_width(self.options.method)) {
            (method, None) => method,
            (Method::Karatsuba, _) => Method::Paper,
            _ => Method::Auto,
        }
    }

    pub fn fallback_note(&self) -> Option<String> {
        let (asked, least) = (
            self.options.method,
            self.lacking_width(self.options.method)?,
        );
        let instead = if asked == Method::Karatsuba {
            "standard"
        } else {
            "auto"
        };
        Some(format!(
            "{asked} needs factors of at least {least} bits, so this design falls back on {instead}"
        ))
    }

    /// The width of factors that `method` needs, if no product has it.
    pub fn lacking_width(&self, method: Method) -> Option<usize> {
        let problems = Problem::all_in(&self.dataflows[0]).into_iter();
        let lacking = problems.map(|problem| candidates::forced(problem, method, &[])?.err());
        lacking.min().flatten()
    }

    fn check_size(&self) -> Result<()> {
        let (mut schoolbook, mut floor) = (0.0, 0.0);
        let plain = &self.dataflows[0];
        for problem in Problem::all_in(plain) {
            let (narrow, wide) = problem.widths();
            let (narrow, wide) = (narrow as f64, (wide * problem.count) as f64);
            schoolbook += 6.0 * narrow * wide;
            // From 1,024 bits, every method is well above this. It spares planning what cannot fit.
            if narrow >= 1024.0 {
                floor += 25.0 * narrow.powf(0.4) * wide;
            }
        }
        let limit = self.most_gates as f64;
        if schoolbook + crate::plan::planner::price::of_additions(&Costs::gates(), plain) <= limit {
            return Ok(());
        }
        if floor > limit {
            return Err(self.too_large("over", floor));
        }
        let planner = Arc::new(Planner::new(Costs::gates(), self.method()));
        let estimate =
            |dataflow| Plan::all(&self.formula, dataflow, &planner, self.method())[0].estimate;
        match self
            .dataflows
            .iter()
            .map(estimate)
            .fold(f64::INFINITY, f64::min)
        {
            gates if gates > limit => Err(self.too_large("about", gates)),
            _ => Ok(()),
        }
    }

    pub fn too_large(&self, bound: &str, gates: f64) -> Error {
        let scope = if self.most_gates == MAX_GATES {
            ""
        } else {
            " with these options"
        };
        let remedy = if self.options.method == Method::Auto {
            ""
        } else {
            " or --method auto"
        };
        Error::input(format!(
            "this design would have {bound} {:.1} million gates, and the limit{scope} is {} million; use narrower operands{remedy}",
            gates / 1e6,
            self.most_gates as f64 / 1e6
        ))
    }
}

fn check_options(formula: &Formula, options: &Options) -> Result<()> {
    let Options {
        method,
        target,
        stages,
        ..
    } = *options;
    let has_cells = options.liberty.is_some();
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
            !has_cells && target.family().is_none() && options.max_delay_ns.is_some(),
            "--max-delay needs a library's or a device's delays; give --liberty or an FPGA target, or use --max-depth".into(),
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
            stages == 0 && options.period_ns.is_none() && options.control != Control::None,
            "--enable and --handshake stall a pipeline; give --stages too".into(),
        ),
        (
            !has_cells && options.period_ns.is_some(),
            "--period needs a library's delays; give --liberty, or use --stages".into(),
        ),
        (
            !has_cells && (!options.conditions.is_ideal() || options.power_pins),
            "--driver, --load, --wire and --power-pins describe library cells; give --liberty too".into(),
        ),
        (
            !has_cells && options.optimize == Optimize::Energy,
            "--optimize energy needs a library's power tables; give --liberty".into(),
        ),
        (
            options.period_ns.is_some_and(|ns| !(ns.is_finite() && ns > 0.0)),
            "--period must be a positive number of nanoseconds".into(),
        ),
        (
            options.period_ns.is_some() && (options.max_delay_ns.is_some() || options.optimize == Optimize::Speed),
            "--period and --max-delay both limit the delay; give one".into(),
        ),
        (
            options.dsp > 0 && target.family().is_none(),
            "--dsp needs a device with multiplier blocks; give --target ice40, ecp5 or xc7".into(),
        ),
        (
            options.max_depth.is_some() && options.max_delay_ns.is_some(),
            "--max-depth and --max-delay both limit the delay; give one".into(),
        ),
        (
            stages > MAX_STAGES,
            format!("{stages} stages are too many; give at most {MAX_STAGES}"),
        ),
        (
            !formula.has_product() && !method.only_sums(),
            format!(
                "this function multiplies no two inputs, so {method} does not apply; use auto, standard or dadda"
            ),
        ),
    ];
    if let Some((_, message)) = faults.into_iter().find(|(is_fault, _)| *is_fault) {
        return Err(Error::input(message));
    }
    options.conditions.check()
}
