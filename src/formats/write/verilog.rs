//! Verilog-1995 with one cell a statement, in the subset that Yosys, ABC, Icarus and Verilator
//! all read without a warning. SystemVerilog differs only in its ANSI header.

use std::borrow::Cow;
use std::fmt::Display;

use askama::Template;
use itertools::{Itertools, chain};

use super::view::{View, cofactors};
use crate::formats::names::{is_identifier, is_keyword};
use crate::formats::{Format, Header};
use crate::netlist::{CLOCK, Cell, CellKind, Form, GateOp, Instance, Net, Netlist};

const NETS_A_LINE: usize = 12;
const PORTS_A_LINE: usize = 16;

#[derive(Template)]
#[template(path = "netlist.v", escape = "none")]
pub(super) struct Verilog<'a> {
    header: &'a Header,
    view: View<'a>,
    is_ansi: bool,
    ports: Vec<Declaration<'a>>,
    /// Each signed port as a concatenation of all its bits, and its name. Yosys 0.23 aborts on a pin
    /// that has such a concatenation, so that pin gets the name.
    signed_ports: Vec<(String, &'a str)>,
    /// One for each kind of cell.
    statements: Vec<CellStatement>,
}

struct Declaration<'a> {
    direction: &'static str,
    is_signed: bool,
    width: usize,
    name: &'a str,
}

enum CellStatement {
    Binary(&'static str),
    Expression(Vec<Fragment>),
    Register,
    /// The module with its parameters, and the connections.
    Instance(String, Vec<Fragment>),
}

/// Part of a statement: what all cells of a kind share, or a place for one of a cell's nets.
#[derive(Clone)]
enum Fragment {
    Text(String),
    Input(usize),
    Output(usize),
    /// The bits on a pin of several, the highest first.
    Bus(Vec<Fragment>),
}

impl<'a> Verilog<'a> {
    pub fn new(netlist: &'a Netlist, header: &'a Header, format: Format) -> Self {
        let statement = |kind: &CellKind| match kind.form {
            Form::Gate(GateOp::And) => CellStatement::Binary(" & "),
            Form::Gate(GateOp::Or) => CellStatement::Binary(" | "),
            Form::Gate(GateOp::Xor) => CellStatement::Binary(" ^ "),
            Form::Gate(GateOp::Xnor) => CellStatement::Binary(" ^~ "),
            Form::Gate(GateOp::Not) => CellStatement::Expression(expression(0b01, 1)),
            Form::Table { inputs, table } => CellStatement::Expression(expression(table, inputs)),
            Form::Register => CellStatement::Register,
            Form::Instance(ref cell) => {
                CellStatement::Instance(module(cell), connections(cell, &kind.supplies))
            }
        };
        let view = View::new(netlist, format);
        let mut ports = Vec::new();
        let mut declare = |direction, name, width, is_signed| {
            ports.push(Declaration {
                direction,
                is_signed,
                width,
                name,
            })
        };
        if view.is_clocked {
            declare("input", CLOCK, 1, false);
        }
        for (direction, all, buses) in [
            ("input", netlist.inputs(), header.formula.inputs()),
            ("output", netlist.outputs(), header.formula.outputs()),
        ] {
            // The ports of the control follow those of the formula, and have no sign.
            for (place, port) in all.iter().enumerate() {
                let is_signed = buses.get(place).is_some_and(|bus| bus.signed);
                declare(direction, &port.name, port.bits.len(), is_signed);
            }
        }
        for supply in netlist.supplies() {
            declare("inout", supply, 1, false);
        }
        let is_ansi = format == Format::SystemVerilog;
        let signed = ports.iter().filter(|port| is_ansi && port.is_signed);
        Self {
            header,
            view,
            is_ansi,
            signed_ports: signed.map(|port| (port.bits(), port.name)).collect(),
            ports,
            statements: netlist.kinds().iter().map(statement).collect(),
        }
    }

    fn port_list(&self) -> String {
        let line = |ports: &[Declaration]| ports.iter().map(|port| port.name).join(", ");
        self.ports.chunks(PORTS_A_LINE).map(line).join(",\n    ")
    }

    /// Lines of numbered nets, each with `wire` or `reg`.
    fn declarations(&self) -> impl Iterator<Item = (&'static str, Vec<&str>)> {
        let keyword = |cell: &Cell| match cell.kind.form {
            Form::Register => "reg",
            _ => "wire",
        };
        let mut cells = self.view.netlist.cells().peekable();
        let lines = std::iter::from_fn(move || {
            let first = keyword(cells.peek()?);
            let mut nets = Vec::with_capacity(NETS_A_LINE);
            while let Some(cell) =
                cells.next_if(|c| nets.len() < NETS_A_LINE && keyword(c) == first)
            {
                let numbered = cell.outputs().filter(|&net| self.view.is_numbered(net));
                nets.extend(numbered.map(|net| self.view.name(net)));
            }
            Some((first, nets))
        });
        lines.filter(|(_, nets)| !nets.is_empty())
    }

    fn statements(&self) -> impl Iterator<Item = (Cell<'a>, &CellStatement)> {
        let cells = self.view.netlist.cells();
        cells.map(|cell| (cell, &self.statements[cell.id.index()]))
    }

    fn fill<'b>(&'b self, cell: &Cell, piece: &'b Fragment) -> Cow<'b, str> {
        match *piece {
            Fragment::Text(ref text) => text.into(),
            Fragment::Input(pin) => self.view.input(cell, pin).into(),
            Fragment::Output(pin) => self.view.name(Net::at(cell.output.index() + pin)).into(),
            Fragment::Bus(ref bits) => {
                let bus = concatenation(bits.iter().map(|bit| self.fill(cell, bit)));
                let port = self.signed_ports.iter().find(|port| port.0 == bus);
                port.map_or(bus.into(), |port| port.1.into())
            }
        }
    }
}

impl Declaration<'_> {
    /// Such as `[7:0] `, or nothing for one bit.
    fn range(&self) -> String {
        let range = (self.width > 1).then(|| format!("[{}:0] ", self.width - 1));
        range.unwrap_or_default()
    }

    fn bits(&self) -> String {
        let bit = |index| format!("{}[{index}]", self.name);
        concatenation((0..self.width).rev().map(bit))
    }
}

fn concatenation(bits: impl Iterator<Item = impl Display>) -> String {
    format!("{{{}}}", bits.format(", "))
}

fn text(text: &str) -> Vec<Fragment> {
    vec![Fragment::Text(text.to_owned())]
}

/// A table as a tree of choices. ABC makes one node of it, and reads no shift or concatenation.
fn expression(table: u64, inputs: usize) -> Vec<Fragment> {
    if inputs == 0 {
        return text(if table & 1 == 1 { "1'b1" } else { "1'b0" });
    }
    let (low, high, ones) = cofactors(table, inputs);
    let last = || vec![Fragment::Input(inputs - 1)];
    let rest = |table| match expression(table, inputs - 1) {
        pieces if pieces.len() <= 2 => pieces,
        pieces => [text("("), pieces, text(")")].concat(),
    };
    match (low, high) {
        _ if low == high => expression(low, inputs - 1),
        (0, _) if high == ones => last(),
        (_, 0) if low == ones => [text("~"), last()].concat(),
        (0, _) => [last(), text(" & "), rest(high)].concat(),
        (_, 0) => [text("~"), last(), text(" & "), rest(low)].concat(),
        _ if high == ones => [last(), text(" | "), rest(low)].concat(),
        _ if low == ones => [text("~"), last(), text(" | "), rest(high)].concat(),
        _ if low ^ high == ones => [last(), text(" ^ "), rest(low)].concat(),
        _ => [last(), text(" ? "), rest(high), text(" : "), rest(low)].concat(),
    }
}

/// A library's name for a cell or a pin, escaped unless it is a plain identifier.
fn identifier(name: &str) -> String {
    if is_identifier(name) && !is_keyword(name) {
        return name.to_owned();
    }
    format!("\\{} ", name.replace(|c: char| !c.is_ascii_graphic(), "?"))
}

fn module(cell: &Instance) -> String {
    let name = identifier(&cell.module);
    if cell.parameters.is_empty() {
        return name;
    }
    let setting = |(name, value): &(String, String)| format!(".{name}({value})");
    let mut settings = cell.parameters.iter().map(setting);
    format!("{name} #({})", settings.join(", "))
}

fn connections(cell: &Instance, supplies: &[(String, String)]) -> Vec<Fragment> {
    let fixed = |net: &str| Fragment::Text(net.to_owned());
    let clock = cell.clock.iter().map(|pin| (pin, fixed(CLOCK)));
    let undriven = cell.undriven.iter().map(|pin| (pin, fixed("1'bx")));
    let inputs = cell.inputs.iter().zip((0..).map(Fragment::Input));
    let inputs = inputs.filter(|(pin, _)| !cell.open.contains(pin));
    let outputs = cell.outputs.iter().zip((0..).map(Fragment::Output));
    // The bits `S[0]`, `S[1]`, ... are connected together, as the bus `S`.
    let bits = chain!(clock, undriven, inputs, outputs);
    let pins = bits.map(|(pin, net)| (pin.split('[').next().unwrap_or(pin), net));
    let supplies = supplies.iter().map(|(pin, port)| (&**pin, fixed(port)));
    let pins: Vec<_> = pins.chain(supplies).collect();
    let connection = |bits: &[(&str, Fragment)]| {
        let nets = match bits {
            [(_, net)] => net.clone(),
            _ => Fragment::Bus(bits.iter().rev().map(|(_, net)| net.clone()).collect()),
        };
        let pin = format!(".{}(", identifier(bits[0].0));
        [text(&pin), vec![nets], text(")")].concat()
    };
    let connections: Vec<_> = pins.chunk_by(|x, y| x.0 == y.0).map(connection).collect();
    connections.join(&text(", ")[..])
}
