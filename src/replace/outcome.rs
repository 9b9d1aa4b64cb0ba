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
        left_alone: Vec<LeftAlone>,
    ) -> Self {
        Self {
            size_unit,
            delay_unit,
            left_alone,
            ..Self::default()
        }
    }
}

/// Of a new module.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ProofVerdict {
    Proved,
    NotProved,
}

/// Some arithmetic in the user's design.
#[derive(Clone, Serialize)]
pub(crate) struct Mention {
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
    pub place: Mention,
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
    /// On how many vectors the splice was simulated and found right.
    pub splice_vectors: usize,
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct LeftAlone {
    #[serde(flatten)]
    pub place: Mention,
    pub reason: String,
}

#[derive(Serialize)]
pub(crate) struct BeforeAndAfter {
    pub before: Footprint,
    pub after: Footprint,
}

impl Mention {
    /// By file, and then by line.
    pub(super) fn order(&self) -> (String, u64) {
        let (file, line) = self.source.rsplit_once(':').unwrap_or((&self.source, ""));
        (file.to_owned(), line.parse().unwrap_or(0))
    }
}
