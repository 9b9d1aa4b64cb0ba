//! What the checks of our own files and of other people's share.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use super::given::Given;
use super::options::{CheckOptions, UseTools};
use super::report::Report;
use super::simulation::{Simulation, USUAL_VECTORS, Unknown, describe};
use crate::formats::{Draft, Source};
use crate::spec::{Formula, Vectors};
use crate::tools::DEFAULT_TIME_LIMIT;
use crate::tools::cells::Cells;
use crate::tools::pins::quoted;
use crate::tools::scratch::{Progress, Scratch};
use crate::tools::sources::Sources;
use crate::{Error, Result};

/// Reading or proving a file of more bytes than this takes seconds.
const LONG_FILE: usize = 100_000_000;

/// Counting through all inputs changes few bits from one cycle to the next, which may hide a fault
/// in a design with registers. Such a design gets this many random vectors too.
const SEQUENCE_VECTORS: u64 = 1024;

/// One check under way. All the code behind [`Job::new`] reads this, and not the options.
pub(super) struct Job<'a> {
    /// The first of the sources, which messages and the report name.
    pub path: &'a Path,
    pub sources: Sources,
    pub liberty: Vec<&'a Path>,
    pub given: Given<'a>,
    /// None for as many as take about a second.
    pub vectors: Option<u64>,
    pub seed: u64,
    pub prove: bool,
    pub tools: UseTools,
    progress: Option<fn(&str)>,
    pub scratch: Scratch,
    /// The files that the design's own text named.
    pub included: RefCell<Vec<PathBuf>>,
}

impl<'a> Job<'a> {
    pub fn new(path: &'a Path, options: &'a CheckOptions) -> Result<Self> {
        if options.vectors == Some(0) {
            let message = "no vector would check nothing; ask for at least one";
            return Err(Error::input(message));
        }
        let liberty = options.liberty.iter().chain(&options.more_liberty);
        let time_limit = options.time_limit.unwrap_or(DEFAULT_TIME_LIMIT);
        Ok(Self {
            path,
            sources: options.sources(path)?,
            liberty: liberty.map(PathBuf::as_path).collect(),
            given: options.given()?,
            vectors: options.vectors,
            seed: options.seed,
            prove: options.prove,
            tools: options.tools,
            progress: options.progress,
            scratch: Scratch::new(time_limit, options.progress)?,
            included: RefCell::default(),
        })
    }

    pub fn top(&self) -> Option<&str> {
        self.sources.top.as_deref()
    }

    pub fn report(&self, module: &str, formula: &Formula) -> Report {
        Report::new(self.path.display().to_string(), module, formula)
    }

    /// Tells of a step that takes long and shows no progress of its own.
    pub fn announce(&self, source: &Source, step: &str) {
        if let Some(tell) = self.progress.filter(|_| source.bytes().len() > LONG_FILE) {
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

    fn vectors_for(&self, simulation: &Simulation) -> Vectors {
        let count = self.vectors.unwrap_or_else(|| simulation.default_vectors());
        Vectors::of(simulation.formula, count, self.seed)
    }

    /// Adds the step `simulation`. If it fails, this gives the unknown that the fault hangs on.
    pub fn simulate(
        &self,
        report: &mut Report,
        simulation: &Simulation,
    ) -> Result<Option<Unknown>> {
        let vectors = self.vectors_for(simulation);
        let tried = describe(&vectors, self.vectors.unwrap_or(USUAL_VECTORS));
        let is_ordered = vectors.is_exhaustive() && simulation.device.registers() != Some(0);
        let sequence = simulation.uniform(if is_ordered { SEQUENCE_VECTORS } else { 0 }, self.seed);
        let progress = Progress::new(self.progress);
        let failure = simulation.first_failure(vectors.chain(sequence), progress)?;
        let (mismatch, cause) = failure.unzip();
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
                let message = format!("{net} has no driver, and the result depends on it");
                return Err(Error::input(message));
            }
            Some(Unknown::Latch) => {
                "a latch that keeps an earlier value; look for an incomplete `if` or `case`"
            }
            Some(Unknown::PowerUp) => "a register that has had no reset",
            Some(Unknown::Undefined) => "an x or a z",
        };
        report.fail(
            "unknowns",
            format!("that result is undefined, as it depends on {words}"),
        );
        Ok(cause.flatten())
    }

    /// Adds the step `errors`.
    pub fn measure_errors(&self, report: &mut Report, simulation: &Simulation) -> Result<()> {
        let errors = simulation.errors(self.vectors_for(simulation), self.seed)?;
        report.fail("errors", &errors);
        report.errors = Some(errors);
        Ok(())
    }
}
