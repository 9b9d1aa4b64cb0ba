//! How a netlist is wrong: one example, and its errors over many inputs.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use serde::Serialize;

use crate::spec::{Bus, Formula};

/// One vector with a wrong result. The values are decimal, and negative where signed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The value of each input.
    pub operands: BTreeMap<String, String>,
    /// The name of the first result that is wrong.
    pub result: String,
    /// Its right value. Faithful rounding may allow two, with `or` between them.
    pub expected: String,
    /// Its value, or words where it has none.
    pub actual: String,
}

impl Mismatch {
    /// For the output at an index. `actual` is text where that is not a number.
    pub(crate) fn new(
        formula: &Formula,
        operands: &[BigUint],
        output: usize,
        actual: Result<&BigUint, String>,
    ) -> Self {
        let bus = &formula.outputs()[output];
        let expected = &formula.reference(operands)[output];
        let mut allowed =
            Vec::from([&expected.down, &expected.up].map(|e| bus.value(e).to_string()));
        allowed.dedup();
        Self {
            operands: named_operands(formula, operands),
            result: bus.name.clone(),
            expected: allowed.join(" or "),
            actual: actual.map_or_else(|text| text, |bits| bus.value(bits).to_string()),
        }
    }

    /// For the first of `results` that is wrong, or for results that never came.
    pub(crate) fn of(formula: &Formula, operands: &[BigUint], results: Option<&[BigUint]>) -> Self {
        let Some(results) = results else {
            return Self::new(
                formula,
                operands,
                0,
                Err("none, as it never got done".to_owned()),
            );
        };
        let expected = formula.reference(operands);
        let wrong = expected
            .iter()
            .zip(results)
            .position(|(e, bits)| !e.allows(bits));
        let output = wrong.unwrap_or(0);
        Self::new(formula, operands, output, Ok(&results[output]))
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            operands,
            result,
            expected,
            actual,
        } = self;
        let operands = equations(operands);
        write!(
            f,
            "{operands}, expected {result} = {expected}, actual {result} = {actual}"
        )
    }
}

/// How far a wrong or approximate design is off. An error is the result less its right value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ErrorMetrics {
    /// How many inputs the rate and the means are taken over.
    pub vectors: u64,
    /// Whether those are all inputs. If not they are uniform, and `worst` is a lower bound.
    pub exhaustive: bool,
    /// The share of inputs with a wrong result, from 0 to 1.
    pub rate: f64,
    /// The mean absolute error.
    pub mean: f64,
    /// The mean error, with its sign.
    pub bias: f64,
    /// The mean of the absolute error over the right value, where that is not 0.
    pub mean_relative: f64,
    /// The largest absolute error that was seen, in decimal.
    pub worst: String,
    /// Inputs that give it.
    pub worst_operands: BTreeMap<String, String>,
}

impl fmt::Display for ErrorMetrics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (inputs, seen) = match self.exhaustive {
            true => (format!("all {} inputs", self.vectors), ""),
            false => (format!("{} uniform vectors", self.vectors), " seen"),
        };
        write!(
            f,
            "error rate {}% on {inputs}; mean error {} (relative {}%, bias {}); worst error{seen} {}",
            short(100.0 * self.rate),
            short(self.mean),
            short(100.0 * self.mean_relative),
            short(self.bias),
            self.worst
        )?;
        match self.worst_operands.is_empty() {
            true => Ok(()),
            false => write!(f, " at {}", equations(&self.worst_operands)),
        }
    }
}

pub(crate) fn named_operands(formula: &Formula, operands: &[BigUint]) -> BTreeMap<String, String> {
    let named = |(bus, bits): (&Bus, _)| (bus.name.clone(), bus.value(bits).to_string());
    formula.inputs().iter().zip(operands).map(named).collect()
}

fn equations(values: &BTreeMap<String, String>) -> String {
    let equations = values
        .iter()
        .map(|(name, value)| format!("{name} = {value}"));
    equations.collect::<Vec<_>>().join(", ")
}

/// Without trailing zeros, and with an exponent if it is very large or small.
fn short(value: f64) -> String {
    if value != 0.0 && !(1e-3..1e9).contains(&value.abs()) {
        return format!("{value:.3e}");
    }
    let text = format!("{value:.4}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
