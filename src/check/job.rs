//! What the checks of our own files and of other people's share.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::options::CheckOptions;
use super::report::{Report, Status};
use super::simulation::{Simulation, USUAL_VECTORS, Unknown, describe};
use crate::formats::{Draft, Source};
use crate::spec::Vectors;
use crate::tools::cells::Cells;
use crate::tools::pins::quoted;
use crate::tools::scratch::{Progress, Scratch};
use crate::{Error, Result};

/// Reading and proving give no progress of their own, and take seconds beyond this many bytes.
const LONG_FILE: usize = 100_000_000;

/// All inputs in their order change few bits from one cycle to the next, so a design with state
/// gets this many random vectors too.
const SEQUENCE_VECTORS: u64 = 1024;

/// One check under way.
pub(super) struct Job<'a> {
    pub path: &'a Path,
    pub options: &'a CheckOptions,
    pub scratch: Scratch,
    /// The files that the design's own text named.
    pub included: RefCell<Vec<PathBuf>>,
}

impl Job<'_> {
    pub fn announce(&self, source: &Source, step: &str) {
        if let Some(tell) = self
            .options
            .progress
            .filter(|_| source.bytes().len() > LONG_FILE)
        {
            tell(step);
        }
    }

    /// Reads a file with our own readers.
    pub fn parse<'s>(
        &self,
        source: &'s Source,
        top: Option<&str>,
        cells: &Cells,
    ) -> Result<Draft<'s>> {
        self.announce(source, "reading the file");
        source.parse(top, &|module, parameters| cells.model(module, parameters))
    }

    pub fn vectors(&self, simulation: &Simulation) -> Vectors {
        let count = self
            .options
            .vectors
            .unwrap_or_else(|| simulation.default_vectors());
        Vectors::of(simulation.formula, count, self.options.seed)
    }

    /// Adds the step `simulation`. If it fails, this gives the unknown that the fault hangs on.
    pub fn simulate(
        &self,
        report: &mut Report,
        simulation: &Simulation,
    ) -> Result<Option<Unknown>> {
        let (options, vectors) = (self.options, self.vectors(simulation));
        let tried = describe(&vectors, options.vectors.unwrap_or(USUAL_VECTORS));
        let is_ordered = vectors.is_exhaustive() && simulation.device.registers() != Some(0);
        let sequence =
            simulation.uniform(if is_ordered { SEQUENCE_VECTORS } else { 0 }, options.seed);
        let failure =
            simulation.first_failure(vectors.chain(sequence), Progress::new(options.progress))?;
        let (mismatch, cause) = failure
            .map(|failure| (failure.mismatch, failure.cause))
            .unzip();
        report.simulated("simulation", &tried, mismatch);
        let words = match cause.as_ref().and_then(Option::as_ref) {
            None => return Ok(None),
            Some(Unknown::Input(name)) => {
                return Err(Error::input(format!(
                    "{} is an input that the result depends on, but it is no operand; give it a value with --hold, or name the operands with --ports",
                    quoted(name)
                )));
            }
            Some(Unknown::Undriven(net)) => {
                return Err(Error::input(format!(
                    "{net} has no driver, and the result depends on it"
                )));
            }
            Some(Unknown::Latch) => {
                "a latch that keeps an earlier value; look for an incomplete `if` or `case`"
            }
            Some(Unknown::PowerUp) => "a register that has had no reset",
            Some(Unknown::Undefined) => "an x or a z",
        };
        report.add(
            "unknowns",
            Status::Failed,
            format!("that result is undefined, as it depends on {words}"),
        );
        Ok(cause.flatten())
    }

    /// Adds the step `errors`.
    pub fn measure_errors(&self, report: &mut Report, simulation: &Simulation) -> Result<()> {
        let errors = simulation.errors(self.vectors(simulation), self.options.seed)?;
        report.add("errors", Status::Failed, errors.to_string());
        report.errors = Some(errors);
        Ok(())
    }
}
