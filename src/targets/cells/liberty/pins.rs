//! The signal pins of a `cell` group, and expressions over them.

use std::cell::Cell;

use super::function;
use super::syntax::{Attribute, Group, Parsed, quote};
use crate::targets::cuts::VARIABLES;

pub(super) type Pin<'a> = (&'a str, &'a Group<'a>);

pub(super) struct Pins<'a> {
    pub cell: &'a Group<'a>,
    /// Without the clock.
    pub inputs: Vec<Pin<'a>>,
    pub outputs: Vec<Pin<'a>>,
    pub clock: Option<Pin<'a>>,
    /// The truth table of each name that an expression may use.
    pub known: Vec<(&'a str, u64)>,
}

/// Whether a `pin` group is a supply, as libraries older than `pg_pin` give them.
pub(super) fn is_supply(name: &str, pin: &Group) -> bool {
    pin.text("direction") == Some("inout") && is_supply_name(name)
}

/// Whether libraries give this name to a supply or a well.
pub(crate) fn is_supply_name(name: &str) -> bool {
    const STEMS: [&str; 11] = [
        "VDD", "VSS", "VCC", "VPWR", "VGND", "GND", "VPB", "VNB", "VNW", "VPW", "VBB",
    ];
    let name = name.to_ascii_uppercase();
    STEMS.iter().any(|stem| name.starts_with(stem))
}

impl<'a> Pins<'a> {
    /// The inputs and the outputs, unless a pin is bidirectional or can float.
    pub fn read(cell: &'a Group<'a>) -> Parsed<Option<Self>> {
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        for pin in cell.groups("pin") {
            if let Some(name) = pin.names.iter().find(|&&name| !seen.insert(name)) {
                return pin.fault(format!("pin {} is defined twice", quote(name)));
            }
            let named = pin.names.iter().map(|&name| (name, pin));
            let Some(direction) = pin.attribute("direction") else {
                return Ok(None);
            };
            match direction.text() {
                "input" => inputs.extend(named),
                "output" if pin.text("three_state").is_none() => outputs.extend(named),
                "internal" => {}
                "inout" if pin.names.iter().all(|name| is_supply(name, pin)) => {}
                "inout" | "output" => return Ok(None),
                other => return direction.refuse("input, output, inout or internal", other),
            }
        }
        Ok(Some(Self {
            cell,
            known: inputs.iter().map(|pin| pin.0).zip(VARIABLES).collect(),
            inputs,
            outputs,
            clock: None,
        }))
    }

    /// The truth table of an expression, unless it reads a name of the cell that is not known.
    pub fn evaluate(&self, expression: &Attribute) -> Parsed<Option<u64>> {
        let is_opaque = Cell::new(false);
        let table = function::evaluate(expression, &|name| {
            if let Some(known) = self.known.iter().find(|known| known.0 == name) {
                return Some(known.1);
            }
            is_opaque.set(true);
            let kinds = ["pin", "pg_pin", "ff"].into_iter();
            let mut all = kinds.flat_map(|kind| self.cell.groups(kind));
            all.any(|group| group.names.contains(&name)).then_some(0)
        })?;
        Ok((!is_opaque.get()).then_some(table))
    }

    /// Where an arc from this pin starts: an index into the inputs and then the outputs, or
    /// `None` for the clock.
    pub fn start(&self, name: &str) -> Option<Option<usize>> {
        if self.clock.is_some_and(|clock| clock.0 == name) {
            return Some(None);
        }
        let mut all = self.inputs.iter().chain(&self.outputs);
        all.position(|pin| pin.0 == name).map(Some)
    }
}
