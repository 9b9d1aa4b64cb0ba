//! What `replace` did, as `--json` prints it.

use serde::Serialize;

use crate::compare::Workbench;
use crate::measure::Footprint;

/// What [`replace`](crate::replace()) did.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ReplaceReport {
    /// The new design or the diff, unless a check failed.
    #[serde(skip)]
    pub(crate) text: Option<Vec<u8>>,
    /// `gates`, `AND nodes`, `LUTs`, `logic cells` or `area`.
    pub size_unit: &'static str,
    /// `levels` or `ns`.
    pub delay_unit: &'static str,
    /// For an edit of the sources: those that it changes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edited: Option<Vec<String>>,
    /// One for each new instance.
    pub replacements: Vec<Replacement>,
    /// The arithmetic that stays as it was.
    pub left_alone: Vec<LeftAlone>,
    /// The proofs that failed. If there is any, nothing was written.
    pub failures: Vec<String>,
    /// The whole design, unless nothing depended on measuring it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comparison: Option<WholeDesign>,
    /// Remarks, such as on what the output lacks of the sources.
    pub notes: Vec<String>,
}

impl ReplaceReport {
    pub(super) fn new(bench: &Workbench, notes: Vec<String>) -> Self {
        let (size_unit, delay_unit) = Workbench::units(bench.options);
        Self {
            size_unit: if bench.technology().counts_logic_cells() {
                "logic cells"
            } else {
                size_unit
            },
            delay_unit,
            notes,
            ..Self::default()
        }
    }
}

/// Of a new module, or of its splice.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ProofVerdict {
    Proved,
    NotProved,
}

/// Some arithmetic in the user's design.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The file and line, or the module where those are unknown.
    pub source: String,
    /// The module that holds it.
    pub module: String,
    /// How many instances of that module the design has.
    pub copies: u64,
    /// Such as `sum = a*b + c`.
    pub expression: String,
    /// Each name in the expression with its true type, as in `a: s16`.
    pub operands: Vec<String>,
}

/// Some arithmetic that a new module now does.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Replacement {
    /// What was replaced.
    #[serde(flatten)]
    pub location: Location,
    /// The new module's name.
    pub new_module: String,
    /// The new module's formula.
    pub function: String,
    /// Its size and delay.
    #[serde(flatten)]
    pub footprint: Footprint,
    /// What Yosys makes of the same cells, without their registers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yosys: Option<Footprint>,
    /// The ranks of registers that were moved into it.
    pub stages: u32,
    pub(crate) proof: ProofVerdict,
    pub(crate) splice: ProofVerdict,
    /// On how many vectors the splice was also simulated.
    pub(crate) splice_vectors: usize,
    /// Remarks, such as why a register could not move.
    pub notes: Vec<String>,
}

/// Some arithmetic that stays as it was.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LeftAlone {
    /// What stays.
    #[serde(flatten)]
    pub location: Location,
    /// Such as `an operand has x or z bits`.
    pub reason: String,
}

/// The whole design after synthesis, as it was written and as it is now.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct WholeDesign {
    /// The baseline. Its delay is the longest of its periods.
    pub before: Footprint,
    /// With the new modules.
    pub after: Footprint,
    /// The flow that both went through.
    pub flow: String,
    /// The period of each clock.
    pub clocks: Vec<ClockReport>,
}

/// The least period of some paths, by the timer.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct ClockReport {
    /// Such as `clk` for paths between its registers, `clk at the ports`, or `fast to slow`.
    pub name: String,
    /// In the baseline.
    pub before: f64,
    /// With the new modules.
    pub after: f64,
    /// The period that the user asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub asked: Option<f64>,
    /// The worst path, if that period is not met.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missed: Option<MissedPeriod>,
}

/// A path that takes longer than its period.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct MissedPeriod {
    /// In nanoseconds.
    pub by: f64,
    /// The port or register at which it starts.
    pub from: String,
    /// The one at which it ends.
    pub to: String,
}

impl Location {
    /// By file, and then by line.
    pub(crate) fn order(&self) -> (String, u64) {
        let (file, line) = self.source.rsplit_once(':').unwrap_or((&self.source, ""));
        (file.to_owned(), line.parse().unwrap_or(0))
    }
}
