//! Proves that a file's gates compute their spec on all inputs.
//!
//! The file's hints lead the way, and none is trusted: each is confirmed on the gates by a truth
//! table, or on polynomials in exact integers. Nothing here imports the generator's arithmetic, and
//! intervals and weights are written a second time on purpose. `docs/proof.md` gives the steps.

mod adders;
mod checker;
mod cursor;
mod dsp;
mod gates;
mod images;
mod ledger;
mod local;
mod poly;
mod results;
mod rows;
#[cfg(test)]
pub(crate) mod tests;
mod witness;
mod words;

use num_bigint::BigUint;

use crate::netlist::{Net, Netlist, Port};
use crate::spec::{Bus, Formula};
use checker::Checker;

/// A circuit as read from a file, and what it is said to compute.
pub(crate) struct Statement<'a> {
    pub formula: &'a Formula,
    /// The file's cells, with the spec's ports in the spec's order.
    pub netlist: &'a Netlist,
    /// Finds a net by the number that the hints give it.
    pub nets: &'a dyn Fn(u32) -> Option<Net>,
    pub hints: &'a str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Proved,
    /// The circuit gives a wrong result for these operands.
    Refuted {
        operands: Vec<BigUint>,
    },
    /// The hints do not lead to a proof, for this reason. The circuit may still be right.
    NotProved(String),
}

/// Why a step was not accepted.
#[derive(Debug)]
struct Fault {
    reason: String,
    /// An identity among gates that could not be confirmed. Inputs that break it may refute.
    suspect: Option<local::Identity>,
}

impl From<&str> for Fault {
    fn from(reason: &str) -> Self {
        Self {
            reason: reason.to_owned(),
            suspect: None,
        }
    }
}

type Checked<T = ()> = Result<T, Fault>;

fn require(condition: bool, otherwise: &str) -> Checked {
    if condition {
        Ok(())
    } else {
        Err(otherwise.into())
    }
}

pub(crate) fn verify(claim: Statement) -> Verdict {
    let has = |ports: &[Port<Net>], buses: &[Bus]| {
        ports
            .iter()
            .map(|port| port.bits.len())
            .eq(buses.iter().map(|bus| bus.width))
    };
    let (netlist, formula) = (claim.netlist, claim.formula);
    if !has(netlist.inputs(), formula.inputs()) || !has(netlist.outputs(), formula.outputs()) {
        return Verdict::NotProved("the ports are not those of the spec".to_owned());
    }
    if claim.hints.trim().is_empty() {
        return Verdict::NotProved(
            "the file has no hints; only `mulsmith gen` writes them".to_owned(),
        );
    }
    let mut checker = Checker::new(&claim);
    let Err(Fault { reason, suspect }) = checker.run() else {
        return Verdict::Proved;
    };
    let place = checker.cursor.place();
    match suspect.and_then(|suspect| witness::find(&claim, checker.gates.into_graph(), &suspect)) {
        Some(operands) => Verdict::Refuted { operands },
        None => Verdict::NotProved(format!("{place}: {reason}")),
    }
}
