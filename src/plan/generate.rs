//! Hands a request to its target.

use super::design::Design;
use super::options::Options;
use super::request::{OnProgress, Request};
use super::{cells, fpga, gates};
use crate::Result;
use crate::spec::{Formula, Spec};

/// Builds the smallest design that we can find for `spec` under `options`.
///
/// The same request always gives the same design.
pub fn generate(spec: &Spec, options: &Options) -> Result<Design> {
    generate_formula(&(*spec).into(), options)
}

/// As [`generate`], for any formula.
pub fn generate_formula(formula: &Formula, options: &Options) -> Result<Design> {
    generate_with_progress(formula, options, &|_| {})
}

/// Refuses at once what [`generate_formula`] would refuse for its size or its options.
pub(crate) fn confirm_request(formula: &Formula, options: &Options) -> Result<()> {
    Request::new(formula, options, &|_| {}).map(drop)
}

pub(crate) fn generate_with_progress(
    formula: &Formula,
    options: &Options,
    on_progress: OnProgress,
) -> Result<Design> {
    let request = Request::new(formula, options, on_progress)?;
    let mut design = match (&options.liberty, options.target.family()) {
        (None, None) => gates::design(&request)?,
        (None, Some(family)) => fpga::design(&request, family)?,
        (Some(_), _) => cells::design(&request)?,
    };
    design.notes.splice(..0, request.fallback_note());
    Ok(design)
}
