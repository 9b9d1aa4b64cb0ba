//! What a check found.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use serde::Serialize;

use crate::spec::{Op, Operand, Spec};
use crate::{Error, Result};

/// The outcome of [`check`](super::check). It prints as one line for each step, and serializes as
/// `mulsmith check --json` does.
#[derive(Clone, Debug, Serialize)]
#[must_use = "a wrong netlist is a report that has not passed, not an error"]
pub struct Report {
    file: String,
    module: String,
    function: String,
    passed: bool,
    steps: Vec<Step>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mismatch: Option<Mismatch>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) proof: Option<Proof>,
    /// For someone else's netlist: its size and ours, by unit.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) sizes: Vec<Size>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) kept: Option<String>,
}

/// How a step ended, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    Skipped,
    Ok,
    ToolError,
    Failed,
}

#[derive(Clone, Debug, Serialize)]
struct Step {
    name: &'static str,
    status: Status,
    detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Proof {
    Proved,
    Refuted,
    NotProved,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct Size {
    pub unit: &'static str,
    pub file: f64,
    pub mulsmith: f64,
}

/// One vector with a wrong result. The values are decimal, and negative where signed.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Mismatch {
    operands: BTreeMap<&'static str, String>,
    expected: String,
    actual: String,
}

impl Mismatch {
    /// `actual` is text where the result is not a number.
    pub fn new(spec: &Spec, operands: &[BigUint], actual: Result<BigUint, String>) -> Self {
        let result = |bits: BigUint| spec.result().value(&bits).to_string();
        let named = |(port, bits): (Operand, _)| (port.name, port.value(bits).to_string());
        Self {
            operands: spec
                .operands()
                .into_iter()
                .zip(operands)
                .map(named)
                .collect(),
            expected: result(spec.reference(operands)),
            actual: actual.map_or_else(|text| text, result),
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, value) in &self.operands {
            write!(f, "{name} = {value}, ")?;
        }
        write!(
            f,
            "expected p = {}, actual p = {}",
            self.expected, self.actual
        )
    }
}

/// Such as `1 gate` or `8 gates`, given the plural.
pub(crate) fn counted(count: impl fmt::Display, units: &str) -> String {
    let text = format!("{count} {units}");
    match text.strip_suffix('s') {
        Some(singular) if text.starts_with("1 ") => singular.to_owned(),
        _ => text,
    }
}

/// Such as `p = a * b (a: 8-bit signed, b: 4-bit unsigned, p: 12-bit signed)`.
pub(super) fn function(spec: &Spec) -> String {
    let formula = match spec.op() {
        Op::Mul => "a * b",
        Op::Square => "a * a",
        Op::Mac => "a * b + c",
        _ => "the ones in a",
    };
    let port = |Operand {
                    name,
                    width,
                    signed,
                }| {
        format!(
            "{name}: {width}-bit {}signed",
            if signed { "" } else { "un" }
        )
    };
    let ports: Vec<_> = spec
        .operands()
        .into_iter()
        .chain([spec.result()])
        .map(port)
        .collect();
    let cut = if spec.out_bits().is_some() {
        "the low bits of "
    } else {
        ""
    };
    format!("p = {cut}{formula} ({})", ports.join(", "))
}

impl Report {
    /// Whether every step that ran confirmed the netlist, the proof included if one was asked for.
    pub fn passed(&self) -> bool {
        self.passed
    }

    pub(super) fn new(file: String, module: &str, spec: &Spec) -> Self {
        Self {
            file,
            module: module.replace(char::is_control, "?"),
            function: function(spec),
            passed: true,
            steps: Vec::new(),
            mismatch: None,
            proof: None,
            sizes: Vec::new(),
            kept: None,
        }
    }

    pub(crate) fn worst(&self) -> Status {
        self.steps
            .iter()
            .map(|step| step.status)
            .max()
            .unwrap_or(Status::Ok)
    }

    pub(super) fn mismatch(&self) -> Option<&Mismatch> {
        self.mismatch.as_ref()
    }

    pub(super) fn add(&mut self, name: &'static str, status: Status, detail: impl Into<String>) {
        self.passed &= status <= Status::Ok;
        let detail = detail.into();
        self.steps.push(Step {
            name,
            status,
            detail,
        });
    }

    /// Adds a step that passed or failed, with words for either.
    pub(super) fn judge(&mut self, name: &'static str, finding: Result<String, String>) {
        match finding {
            Ok(detail) => self.add(name, Status::Ok, detail),
            Err(detail) => self.add(name, Status::Failed, detail),
        }
    }

    /// Adds a step that compared results on the vectors that `tried` describes.
    pub(super) fn simulated(
        &mut self,
        name: &'static str,
        tried: &str,
        mismatch: Option<Mismatch>,
    ) {
        match mismatch {
            None => self.add(name, Status::Ok, format!("right on {tried}")),
            Some(mismatch) => {
                self.add(name, Status::Failed, format!("mismatch: {mismatch}"));
                self.mismatch = Some(mismatch);
            }
        }
    }

    pub(super) fn conclude(&mut self, proof: Proof, detail: String, mismatch: Option<Mismatch>) {
        let status = if proof == Proof::Proved {
            Status::Ok
        } else {
            Status::Failed
        };
        self.add("proof", status, detail);
        self.proof = Some(proof);
        self.mismatch = mismatch.or(self.mismatch.take());
    }

    /// A tool's answer. If the tool failed, that becomes the step, and the other steps go on.
    pub(super) fn answer<T>(&mut self, name: &'static str, answer: Result<T>) -> Result<Option<T>> {
        match answer {
            Err(Error::Tool(message)) => self.add(name, Status::ToolError, message),
            other => return other.map(Some),
        }
        Ok(None)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}", self.file, self.function)?;
        for Step {
            name,
            status,
            detail,
        } in &self.steps
        {
            let status = match status {
                Status::Skipped => "skipped",
                Status::Ok => "ok",
                Status::ToolError => "ERROR",
                Status::Failed => "FAILED",
            };
            writeln!(f, "  {name:<10} {status:<7} {detail}")?;
        }
        if let Some(folder) = &self.kept {
            writeln!(f, "The scripts and logs are in {folder}")?;
        }
        f.write_str(match self.worst() {
            Status::Skipped | Status::Ok => "PASS",
            Status::ToolError => "INCOMPLETE: a tool is missing or failed. See `mulsmith doctor`, or use --tools never",
            Status::Failed => "FAIL",
        })
    }
}
