//! What a check found.

use std::fmt::{self, Display};

use serde::Serialize;

use crate::tools::mismatch::{ErrorMetrics, Mismatch};
use crate::{Error, Result};

/// The outcome of [`check`](crate::check). It prints as one line for each step, and serializes as
/// `mulsmith check --json` does.
///
/// ```
/// use mulsmith::{CheckOptions, Options, ProofOutcome, Spec, Status, UseTools, check, generate};
///
/// let folder = tempfile::tempdir()?;
/// let file = folder.path().join("mul4.v");
/// generate(&Spec::mul(4, 4)?, &Options::default())?.save(&file, "mul4")?;
/// let mut how = CheckOptions::default();
/// (how.prove, how.tools) = (true, UseTools::Never);
///
/// let report = check(&file, &how)?;
/// assert_eq!(report.verdict(), Status::Ok);
/// assert_eq!(report.proof(), Some(ProofOutcome::Proved));
/// assert!(report.steps().iter().any(|step| step.name == "yosys" && step.status == Status::Skipped));
/// assert!(report.mismatch().is_none() && report.errors().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[must_use = "a wrong netlist is a report that has not passed, not an error"]
pub struct Report {
    file: String,
    module: String,
    function: String,
    passed: bool,
    steps: Vec<CheckStep>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) latency: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mismatch: Option<Mismatch>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) errors: Option<ErrorMetrics>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<ProofOutcome>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) sizes: Vec<SizeComparison>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) kept: Option<String>,
}

/// How a step of a check ended, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// It did not run, which is no fault.
    Skipped,
    /// It confirmed the netlist.
    Ok,
    /// Its tool is missing, or gave no answer.
    ToolError,
    /// The netlist is wrong, or is not proved.
    Failed,
}

/// One line of a [`Report`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CheckStep {
    /// Such as `counts`, `simulation` or `proof`.
    pub name: &'static str,
    /// How it ended.
    pub status: Status,
    /// What it found, for people.
    pub detail: String,
}

/// How a proof ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProofOutcome {
    /// The file is right for every input.
    Proved,
    /// It is wrong for the input in [`Report::mismatch`].
    Refuted,
    /// Neither was shown.
    NotProved,
}

/// The size of someone else's netlist, and of ours for the same function.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct SizeComparison {
    /// What is counted, in the plural.
    pub unit: &'static str,
    /// The netlist's count.
    pub file: f64,
    /// Ours.
    pub mulsmith: f64,
}

impl Report {
    /// Whether every step that ran confirmed the netlist, the proof included if one was asked for.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The worst status of any step, and [`Status::Ok`] at best.
    pub fn verdict(&self) -> Status {
        let statuses = self.steps.iter().map(|step| step.status);
        statuses.fold(Status::Ok, Status::max)
    }

    /// The steps, in the order in which they ran.
    pub fn steps(&self) -> &[CheckStep] {
        &self.steps
    }

    /// The module that was checked. It is empty in a format without module names.
    pub fn module(&self) -> &str {
        &self.module
    }

    /// For a clocked design: the most clock edges from operands to their results.
    pub fn latency(&self) -> Option<usize> {
        self.latency
    }

    /// How the proof ended, if one was asked for.
    pub fn proof(&self) -> Option<ProofOutcome> {
        self.proof
    }

    /// An input with a wrong result, if one was found.
    pub fn mismatch(&self) -> Option<&Mismatch> {
        self.mismatch.as_ref()
    }

    /// How far off the design is, if simulation found it wrong.
    pub fn errors(&self) -> Option<&ErrorMetrics> {
        self.errors.as_ref()
    }

    /// For someone else's netlist: its size and ours, in each unit that suits it.
    pub fn sizes(&self) -> &[SizeComparison] {
        &self.sizes
    }

    pub(crate) fn new(file: String, module: &str, function: impl Display) -> Self {
        Self {
            file,
            module: module.replace(char::is_control, "?"),
            function: function.to_string(),
            passed: true,
            steps: Vec::new(),
            latency: None,
            mismatch: None,
            errors: None,
            proof: None,
            sizes: Vec::new(),
            kept: None,
        }
    }

    /// Adds the steps of the report on one of the file's modules.
    pub(super) fn take_in(&mut self, module: &str, other: Self) {
        self.pass("module", format!("{module}: {}", other.function));
        other
            .steps
            .into_iter()
            .for_each(|step| self.add(step.name, step.status, step.detail));
        if self.proof.is_none_or(|proof| proof == ProofOutcome::Proved) {
            (self.proof, self.mismatch) = (other.proof, other.mismatch.or(self.mismatch.take()));
        }
    }

    fn add(&mut self, name: &'static str, status: Status, detail: impl Display) {
        self.passed &= status <= Status::Ok;
        self.steps.push(CheckStep {
            name,
            status,
            detail: detail.to_string(),
        });
    }

    pub(crate) fn pass(&mut self, step: &'static str, detail: impl Display) {
        self.add(step, Status::Ok, detail);
    }

    pub(crate) fn fail(&mut self, step: &'static str, detail: impl Display) {
        self.add(step, Status::Failed, detail);
    }

    pub(crate) fn skip(&mut self, step: &'static str, reason: impl Display) {
        self.add(step, Status::Skipped, reason);
    }

    /// Adds a step that passed or failed, with words for either.
    pub(crate) fn judge(&mut self, name: &'static str, finding: Result<String, String>) {
        match finding {
            Ok(detail) => self.pass(name, detail),
            Err(detail) => self.fail(name, detail),
        }
    }

    /// Adds a step that compared results on the vectors that `tried` describes.
    pub(crate) fn simulated(&mut self, name: &'static str, tried: &str, wrong: Option<Mismatch>) {
        match wrong {
            None => self.pass(name, format!("right on {tried}")),
            Some(mismatch) => {
                self.fail(name, format!("mismatch: {mismatch}"));
                self.mismatch = Some(mismatch);
            }
        }
    }

    pub(crate) fn proved(&mut self) {
        self.pass("proof", "proved for all inputs");
        self.proof = Some(ProofOutcome::Proved);
    }

    pub(crate) fn refuted(&mut self, mismatch: Mismatch) {
        self.fail("proof", format!("refuted: {mismatch}"));
        (self.proof, self.mismatch) = (Some(ProofOutcome::Refuted), Some(mismatch));
    }

    /// Ends a proof that cannot be given, unless a mismatch has already refuted it.
    pub(crate) fn not_proved(&mut self, reason: impl Display) {
        if let Some(mismatch) = self.mismatch.take() {
            return self.refuted(mismatch);
        }
        self.fail("proof", format!("not proved: {reason}"));
        self.proof = Some(ProofOutcome::NotProved);
    }

    /// A tool's answer. If the tool failed, that becomes the step, and the other steps go on.
    pub(crate) fn answer<T>(&mut self, name: &'static str, answer: Result<T>) -> Result<Option<T>> {
        match answer {
            Err(Error::Tool(message)) => self.add(name, Status::ToolError, message),
            other => return other.map(Some),
        }
        Ok(None)
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}", self.file, self.function)?;
        for step in &self.steps {
            let status = match step.status {
                Status::Skipped => "skipped",
                Status::Ok => "ok",
                Status::ToolError => "ERROR",
                Status::Failed => "FAILED",
            };
            writeln!(f, "  {:<10} {status:<7} {}", step.name, step.detail)?;
        }
        if let Some(folder) = &self.kept {
            writeln!(f, "The scripts and logs are in {folder}")?;
        }
        f.write_str(match self.verdict() {
            Status::Skipped | Status::Ok => "PASS",
            Status::ToolError => "INCOMPLETE: a tool is missing or failed. See `mulsmith doctor`, or use --tools never",
            Status::Failed => "FAIL",
        })
    }
}
