//! The order of a proof's steps, and its verdict.

use num_bigint::BigUint;

use super::checker::Checker;
use super::fault::{Checked, Fault, require};
use super::statement::Statement;
use super::witness;
use crate::netlist::{Net, Port};
use crate::spec::Bus;

/// The newest format of hints. Every earlier one stays readable.
const VERSION: usize = 3;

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

pub(crate) fn verify(claim: Statement) -> Verdict {
    let has = |ports: &[Port<Net>], buses: &[Bus]| {
        let widths = ports.iter().map(|port| port.bits.len());
        widths.eq(buses.iter().map(|bus| bus.width))
    };
    let (netlist, formula) = (claim.netlist, claim.formula);
    if !has(netlist.inputs(), formula.inputs()) || !has(netlist.outputs(), formula.outputs()) {
        return Verdict::NotProved("the ports are not those of the spec".to_owned());
    }
    if claim.hints.trim().is_empty() {
        let reason = "the file has no hints; only `mulsmith gen` writes them";
        return Verdict::NotProved(reason.to_owned());
    }
    let mut checker = Checker::new(&claim);
    let Err(Fault { reason, suspect }) = checker.run() else {
        return Verdict::Proved;
    };
    let place = checker.cursor.place();
    match suspect.and_then(|suspect| witness::find(&claim, checker.gates.graph, &suspect)) {
        Some(operands) => Verdict::Refuted { operands },
        None => Verdict::NotProved(format!("{place}: {reason}")),
    }
}

impl Checker<'_> {
    fn run(&mut self) -> Checked {
        self.declare_variables();
        let has_version = self.cursor.keyword() == Some("hints");
        require(has_version, "the hints do not begin with their version")?;
        let fault = "these hints are in a newer format; use a newer mulsmith";
        require((1..=VERSION).contains(&self.cursor.index()?), fault)?;
        while let Some(keyword) = self.cursor.keyword() {
            self.step(keyword)?;
        }
        self.conclude()
    }

    fn step(&mut self, keyword: &str) -> Checked {
        match keyword {
            "and" | "xor" => {
                let (x, y) = (self.signal()?, self.signal()?);
                self.gates.define(keyword == "and", x, y);
                Ok(())
            }
            "same" => {
                let (net, signal) = (self.cursor.token()?, self.signal()?);
                self.gates.link(net, signal)
            }
            "sum" => self.open_sum(),
            "add" => self.add_word(),
            "const" => self.add_constant(),
            "word" => self.close_sum(),
            "product" => self.open_product(2),
            "square" => self.open_product(1),
            "also" => {
                self.joins_product = true;
                Ok(())
            }
            "omit" => self.omit(),
            "sign" => self.name_sign(),
            "result" => self.open_result(),
            "either" => self.either(),
            "dividend" => self.open_division(),
            "lookup" => self.lookup(),
            "bound" => self.bound(),
            "correct" => self.correct(),
            "divided" => self.close_division(),
            "done" => self.close_product(),
            "cut" => self.cut(),
            "row" => self.row(),
            "dsp" => self.dsp(),
            "table" => self.table(),
            "block" => self.block(),
            "prefix" => self.prefix_adder(),
            "column" => self.prefix_column(),
            "join" => self.prefix_join(),
            "bit" => self.prefix_bit(),
            _ => Err("this is not a step".into()),
        }
    }
}
