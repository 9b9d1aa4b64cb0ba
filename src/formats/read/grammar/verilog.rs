//! ```text
//! module NAME (PORT, ...);              a line may break after `(` or `,`, or before `)`
//! input [MSB:0] PORT;                   or output, with no range for one bit; `inout PORT;`
//! wire n<k>, ...;                       or reg
//! assign NET = EXPRESSION;
//! always @(posedge NET) NET <= NET;
//! INSTANCE;
//! endmodule
//! ```
//!
//! An ANSI header has `input wire signed [MSB:0] PORT` in its list instead. Each statement has a
//! line of its own, and is spaced as here, since ABC splits words at blanks.

use rustc_hash::FxHashSet;

use super::cursor::TextCursor;
use super::expression::Expression;
use super::instance::Instances;
use super::nets::{Class, ModuleNets};
use crate::Result;
use crate::formats::read::cells::CellModels;
use crate::formats::read::draft::{Draft, PortDirection};
use crate::netlist::CLOCK;

pub(in crate::formats::read) fn parse<'a>(text: &'a str, models: CellModels) -> Result<Draft<'a>> {
    let mut nets = ModuleNets::new(text)?;
    nets.cursor.skip_verilog_comments()?;
    nets.cursor.expect("module ")?;
    nets.draft.module = nets.cursor.name()?.to_owned();
    if nets.draft.module == CLOCK {
        return Err(nets.cursor.refuse("the module has the name of the clock"));
    }
    nets.cursor.expect(" (")?;
    break_line(&mut nets.cursor);
    nets.draft.is_ansi = direction(&mut nets.cursor.clone()).is_some();
    match nets.draft.is_ansi {
        true => port_list(&mut nets, ansi_port)?,
        false => plain_ports(&mut nets)?,
    }
    declarations(&mut nets)?;
    statements(&mut nets, Instances::new(models))?;
    nets.cursor.end_statement()?;
    nets.cursor.end_text()?;
    Ok(nets.draft)
}

/// Moves to the first word of the next line, if this one ends here.
fn break_line(cursor: &mut TextCursor) -> bool {
    let is_broken = cursor.accept_line_end();
    if is_broken {
        cursor.skip_blanks();
    }
    is_broken
}

fn direction(cursor: &mut TextCursor) -> Option<PortDirection> {
    let keywords = [
        ("input ", PortDirection::Input),
        ("output ", PortDirection::Output),
        ("inout ", PortDirection::Supply),
    ];
    let found = keywords.into_iter().find(|(word, _)| cursor.accept(word));
    found.map(|(_, direction)| direction)
}

fn port_list<'a>(
    nets: &mut ModuleNets<'a>,
    mut port: impl FnMut(&mut ModuleNets<'a>) -> Result<()>,
) -> Result<()> {
    port(nets)?;
    while nets.cursor.accept(",") {
        if !break_line(&mut nets.cursor) {
            nets.cursor.expect(" ")?;
        }
        port(nets)?;
    }
    break_line(&mut nets.cursor);
    nets.cursor.expect(");")?;
    nets.cursor.end_statement()
}

fn ansi_port(nets: &mut ModuleNets) -> Result<()> {
    let Some(direction) = direction(&mut nets.cursor) else {
        return Err(nets.cursor.unexpected("`input`, `output` or `inout`"));
    };
    nets.cursor.expect("wire ")?;
    let is_signed = nets.cursor.accept("signed ");
    let name = nets.declare_port(direction)?;
    nets.draft.signed.extend(is_signed.then(|| name.to_owned()));
    Ok(())
}

fn plain_ports(nets: &mut ModuleNets) -> Result<()> {
    let mut undeclared = FxHashSet::default();
    port_list(nets, |nets| {
        let name = nets.cursor.name()?;
        match undeclared.insert(name) {
            true => Ok(()),
            false => Err(nets.cursor.refuse_name(name, "is listed twice")),
        }
    })?;
    while let Some(direction) = direction(&mut nets.cursor) {
        let name = nets.declare_port(direction)?;
        if !undeclared.remove(name) {
            return Err(nets.cursor.refuse_name(name, "is no port"));
        }
        nets.cursor.expect(";")?;
        nets.cursor.end_statement()?;
    }
    match undeclared.into_iter().min() {
        Some(name) => Err(nets.cursor.unexpected(&format!("the direction of {name}"))),
        None => Ok(()),
    }
}

fn declarations(nets: &mut ModuleNets) -> Result<()> {
    let keywords = [("wire ", Class::Wire), ("reg ", Class::Reg)];
    while let Some(&(_, class)) = keywords.iter().find(|(word, _)| nets.cursor.accept(word)) {
        nets.declare(class)?;
        while nets.cursor.accept(", ") {
            nets.declare(class)?;
        }
        nets.cursor.expect(";")?;
        nets.cursor.end_statement()?;
    }
    Ok(())
}

/// Reads up to and including `endmodule`.
fn statements<'a>(nets: &mut ModuleNets<'a>, mut instances: Instances<'a, '_>) -> Result<()> {
    let operands = &mut Vec::new();
    loop {
        nets.draft.line = nets.cursor.line;
        if nets.cursor.accept("assign ") {
            let output = nets.target(Class::Wire)?;
            nets.cursor.expect(" = ")?;
            operands.clear();
            let table = Expression { nets, operands }.table(0)?;
            nets.draft.table(table, operands, output)?;
        } else if nets.cursor.accept("always @(posedge ") {
            let clock = nets.net()?;
            nets.cursor.expect(") ")?;
            let output = nets.target(Class::Reg)?;
            nets.cursor.expect(" <= ")?;
            let input = nets.net()?;
            (nets.draft).register(input, output, Some(clock), None)?;
        } else if nets.cursor.clone().word() == "endmodule" {
            return nets.cursor.expect("endmodule");
        } else {
            instances.read(nets)?;
        }
        nets.cursor.expect(";")?;
        nets.cursor.end_statement()?;
    }
}
