//! Hands a request to its target.

use super::cells::CellBackend;
use super::design::Design;
use super::fpga::LutBackend;
use super::gates::GateBackend;
use super::options::Options;
use super::request::{OnProgress, Request};
use super::search;
use super::technology::Technology;
use crate::Result;
use crate::spec::{Formula, Spec};
use crate::targets::cells::{Library, Mapper};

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
    match request.technology {
        Technology::Gates(basis) => search::design(&GateBackend::new(&request, basis), &request),
        Technology::Fpga(family, dsps) => {
            search::design(&LutBackend::new(&request, family, dsps), &request)
        }
        Technology::Cells(ref choice) => {
            let library = Library::open(&choice.files)?;
            let mapper = Mapper::new(&library, choice.dont_use, choice.conditions)?;
            let backend = CellBackend::new(&request, choice, &library, &mapper)?;
            search::design(&backend, &request)
        }
    }
}
