//! What `replace` did, as `--json` prints it.

use serde::Serialize;

use crate::compare::Footprint;

/// What [`replace`](crate::replace()) did.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ReplaceReport {
    /// The new design, unless a check failed.
    #[serde(skip)]
    pub(crate) text: Option<Vec<u8>>,
    /// `gates`, `AND nodes`, `LUTs` or `area`.
    pub size_unit: &'static str,
    /// `levels` or `ns`.
    pub delay_unit: &'static str,
    /// One for each new instance.
    pub replacements: Vec<Replacement>,
    /// The multiplications that stay as they were.
    pub left_alone: Vec<LeftAlone>,
    /// The proofs that failed. If there is any, nothing was written.
    pub failures: Vec<String>,
    /// The whole design after synthesis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) comparison: Option<BeforeAndAfter>,
    /// Remarks, such as on what the output lacks of the sources.
    pub notes: Vec<String>,
}

impl ReplaceReport {
    pub(super) fn new(
        (size_unit, delay_unit): (&'static str, &'static str),
        notes: Vec<String>,
    ) -> Self {
        Self {
            size_unit,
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
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct LeftAlone {
    /// What stays.
    #[serde(flatten)]
    pub location: Location,
    /// Such as `an operand has x or z bits`.
    pub reason: String,
}

#[derive(Debug, Serialize)]
pub(crate) struct BeforeAndAfter {
    pub before: Footprint,
    pub after: Footprint,
}

impl Location {
    /// By file, and then by line.
    pub(crate) fn order(&self) -> (String, u64) {
        let (file, line) = self.source.rsplit_once(':').unwrap_or((&self.source, ""));
        (file.to_owned(), line.parse().unwrap_or(0))
    }
}
