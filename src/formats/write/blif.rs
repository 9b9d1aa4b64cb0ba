//! BLIF with on-set rows only, in which each gate or table is one node.

use askama::Template;

use super::view::{View, cofactors};
use crate::formats::{Format, Header};
use crate::netlist::{Cell, Form, Netlist};

#[derive(Template)]
#[template(path = "netlist.blif", escape = "none")]
pub(super) struct Blif<'a> {
    header: &'a Header,
    view: View<'a>,
    /// One for each kind of cell, and none for a register.
    covers: Vec<Option<OnSet>>,
}

struct OnSet {
    inputs: usize,
    /// Each row after a line break.
    rows: String,
}

impl<'a> Blif<'a> {
    pub fn new(netlist: &'a Netlist, header: &'a Header) -> Self {
        let cover = |form: &Form| match *form {
            Form::Gate(op) => Some(OnSet::new(op.table())),
            Form::Table { inputs, table } => Some(OnSet::new((inputs, table))),
            Form::Register | Form::Instance(_) => None,
        };
        Self {
            header,
            view: View::new(netlist, Format::Blif),
            covers: netlist.kinds().iter().map(|k| cover(&k.form)).collect(),
        }
    }

    fn cover_inputs(&self, cell: &Cell<'a>, cover: &OnSet) -> impl Iterator<Item = &str> {
        self.view.inputs(cell).take(cover.inputs)
    }

    fn covers(&self) -> impl Iterator<Item = (Cell<'a>, &Option<OnSet>)> {
        let cells = self.view.netlist.cells();
        cells.map(|cell| (cell, &self.covers[cell.id.index()]))
    }
}

impl OnSet {
    fn new((inputs, table): (usize, u64)) -> Self {
        let (cubes, _) = irredundant(table, table, inputs);
        Self {
            // Yosys reads a node with inputs and no row as x, not as 0.
            inputs: if cubes.is_empty() { 0 } else { inputs },
            rows: cubes.iter().map(|cube| format!("\n{cube} 1")).collect(),
        }
    }
}

/// Cubes that cover all of `must` and nothing outside `may`, with the table that they make.
/// This is the Minato-Morreale recursion.
fn irredundant(must: u64, may: u64, inputs: usize) -> (Vec<String>, u64) {
    if inputs == 0 || must == 0 {
        return (vec![String::new(); must as usize & 1], must & 1);
    }
    let (must_low, must_high, _) = cofactors(must, inputs);
    let (may_low, may_high, _) = cofactors(may, inputs);
    let (at_zero, low) = irredundant(must_low & !may_high, may_low, inputs - 1);
    let (at_one, high) = irredundant(must_high & !may_low, may_high, inputs - 1);
    let left = must_low & !low | must_high & !high;
    let (at_both, both) = irredundant(left, may_low & may_high, inputs - 1);
    let parts = [(at_zero, "0"), (at_one, "1"), (at_both, "-")].into_iter();
    let cubes = parts.flat_map(|(cubes, last)| cubes.into_iter().map(move |cube| cube + last));
    let table = low | both | (high | both) << (1 << (inputs - 1));
    (cubes.collect(), table)
}
