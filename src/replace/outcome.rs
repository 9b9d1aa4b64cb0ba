//! What `replace` did, as `--json` prints it.

use serde::Serialize;

use crate::harness::compare::Footprint;

#[derive(Default, Serialize)]
pub(crate) struct Replaced {
    /// The new design, unless a check failed.
    #[serde(skip)]
    pub text: Option<Vec<u8>>,
    pub size_unit: &'static str,
    pub delay_unit: &'static str,
    pub replacements: Vec<Replacement>,
    pub left_alone: Vec<LeftAlone>,
    /// The checks that failed.
    pub failures: Vec<String>,
    /// The whole design after synthesis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comparison: Option<BeforeAndAfter>,
    pub notes: Vec<String>,
}

impl Replaced {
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
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ProofVerdict {
    Proved,
    NotProved,
}

/// Some arithmetic in the user's design.
#[derive(Clone, Serialize)]
pub(crate) struct Location {
    /// The file and line, or the module where those are unknown.
    pub source: String,
    pub module: String,
    /// How many instances of that module the design has.
    pub copies: u64,
    pub expression: String,
    /// Each name in the expression with its true type, as in `a: s16`.
    pub operands: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Replacement {
    #[serde(flatten)]
    pub location: Location,
    pub new_module: String,
    /// The new module's formula.
    pub function: String,
    #[serde(flatten)]
    pub footprint: Footprint,
    /// What Yosys makes of the same cells, without their registers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yosys: Option<Footprint>,
    pub stages: u32,
    pub proof: ProofVerdict,
    pub splice: ProofVerdict,
    /// On how many vectors the splice was also simulated.
    pub splice_vectors: usize,
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct LeftAlone {
    #[serde(flatten)]
    pub location: Location,
    pub reason: String,
}

#[derive(Serialize)]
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
