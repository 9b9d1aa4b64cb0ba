//! ```text
//! CELL #(.NAME(VALUE), ...) u<k> (.PIN(NET), .PIN({NET, ...}), .PIN(PORT), ...)
//! ```
//!
//! The cell has a model. Each of its pins is named once, at its full width. An input that the
//! model ignores may be `1'bx`. A value is `12`, `16'h00ff`, `2'b01`, `2'd1` or `"WORD"`.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::cursor::TextCursor;
use super::nets::{Class, ModuleNets};
use crate::Result;
use crate::formats::names::is_keyword;
use crate::formats::read::cells::{CellModels, Connection, KnownCells};
use crate::netlist::Form;

/// No primitive has a wider parameter.
const WIDEST_VALUE: usize = 256;

/// What a library's names may hold after a backslash. None of it starts a comment, an attribute,
/// a string or a directive.
const ESCAPED: &[u8] = b"_$.+-:<>!&|~^=@#%";

pub(super) struct Instances<'a, 'm> {
    known: KnownCells<'a, 'm>,
    names: FxHashSet<&'a str>,
}

impl<'a, 'm> Instances<'a, 'm> {
    pub fn new(models: CellModels<'m>) -> Self {
        Self {
            known: KnownCells::new(models),
            names: FxHashSet::default(),
        }
    }

    pub fn read(&mut self, nets: &mut ModuleNets<'a>) -> Result<()> {
        let start = nets.cursor;
        let module = identifier(&mut nets.cursor)
            .map_err(|_| start.unexpected("`assign`, `always`, a cell or `endmodule`"))?;
        let parameters = parameters(&mut nets.cursor)?;
        let kind = (self.known).kind(&mut nets.draft, module, parameters)?;
        if self.names.is_empty() && self.known.has(&nets.draft.module) {
            return Err(start.refuse("the module has the name of a cell"));
        }
        nets.cursor.expect(" ")?;
        let at_name = nets.cursor;
        if !(nets.cursor.numbered('u')).is_some_and(|name| self.names.insert(name)) {
            return Err(at_name.unexpected("`u` and a number that no other instance has"));
        }
        nets.cursor.expect(" (")?;
        let connected = connections(nets, kind)?;
        nets.cursor.expect(")")?;
        nets.draft.instance(kind, &connected)
    }
}

/// A word that is not reserved, or `\`, a name and a space.
fn identifier<'a>(cursor: &mut TextCursor<'a>) -> Result<&'a str> {
    let start = *cursor;
    let (name, is_whole) = if cursor.accept("\\") {
        let name = cursor.run(|c| c.is_ascii_alphanumeric() || ESCAPED.contains(&c));
        let rest = cursor.rest.strip_prefix(' ');
        cursor.rest = rest.unwrap_or(cursor.rest);
        (name, rest.is_some())
    } else {
        let name = cursor.word();
        let is_number = name.starts_with(|c: char| c.is_ascii_digit());
        (name, !is_number && !is_keyword(name))
    };
    match is_whole && !name.is_empty() {
        true => Ok(name),
        false => Err(start.unexpected("a plain name")),
    }
}

fn parameters<'a>(cursor: &mut TextCursor<'a>) -> Result<Vec<(&'a str, &'a str)>> {
    let mut parameters = Vec::new();
    let mut separator = " #(.";
    while cursor.accept(separator) {
        let name = cursor.name()?;
        cursor.expect("(")?;
        parameters.push((name, value(cursor)?));
        cursor.expect(")")?;
        separator = ", .";
    }
    cursor.expect(if parameters.is_empty() { "" } else { ")" })?;
    Ok(parameters)
}

fn value<'a>(cursor: &mut TextCursor<'a>) -> Result<&'a str> {
    let start = *cursor;
    if cursor.accept("\"") {
        cursor.word();
        cursor.expect("\"")?;
    } else {
        let size = cursor.number()?;
        let mut bases = [("'b", 2, 1), ("'d", 10, 3), ("'h", 16, 4)].into_iter();
        if let Some((_, radix, bits_a_digit)) = bases.find(|base| cursor.accept(base.0)) {
            let digits = cursor.run(|c| char::from(c).is_digit(radix));
            let is_short = size <= WIDEST_VALUE && digits.len() <= size.div_ceil(bits_a_digit);
            let number = is_short.then(|| BigUint::parse_bytes(digits.as_bytes(), radix));
            let bits = number.flatten().map(|number| number.bits());
            if bits.is_none_or(|bits| bits > size as u64) {
                return Err(start.unexpected("a number that fits its size"));
            }
        }
    }
    Ok(&start.rest[..start.rest.len() - cursor.rest.len()])
}

fn connections<'a>(nets: &mut ModuleNets<'a>, kind: u32) -> Result<Vec<Connection<'a>>> {
    let (mut connected, mut named, mut bits) = (Vec::new(), Vec::new(), 0);
    while named.is_empty() || nets.cursor.accept(", ") {
        nets.cursor.expect(".")?;
        let pin = identifier(&mut nets.cursor)?;
        if named.contains(&pin) {
            return Err(nets.cursor.refuse_name(pin, "is a pin that is named twice"));
        }
        named.push(pin);
        nets.cursor.expect("(")?;
        bits += connection(nets, kind, pin, &mut connected)?;
        nets.cursor.expect(")")?;
    }
    let model = &nets.draft.kinds[kind as usize];
    let supplies = model.supplies.len() * usize::from(!nets.draft.supplies.is_empty());
    let clocks = usize::from(model.is_register());
    if let Form::Instance(cell) = &model.form {
        let is_left_out = |pin: &&String| !named.contains(&pin.as_str());
        bits += cell.open.iter().filter(is_left_out).count();
    }
    match bits == model.input_count() + model.output_count() + clocks + supplies {
        true => Ok(connected),
        false => Err(nets.cursor.refuse("a pin of this cell is left out")),
    }
}

/// Reads what is on `pin`, and returns how many of the model's pins that accounts for.
fn connection<'a>(
    nets: &mut ModuleNets<'a>,
    kind: u32,
    pin: &'a str,
    connected: &mut Vec<Connection<'a>>,
) -> Result<usize> {
    let model = &nets.draft.kinds[kind as usize];
    if let Some((_, port)) = model.supplies.iter().find(|supply| supply.0 == pin) {
        let start = nets.cursor;
        return match nets.cursor.word() == port && nets.draft.supplies.contains(port) {
            true => Ok(1),
            false => Err(start.unexpected(&format!("the `inout` port {port}"))),
        };
    }
    let Form::Instance(cell) = &model.form else {
        return Err(nets.cursor.refuse("this cell has no named pins"));
    };
    let width = |pins: &[String]| {
        let is_this = |bit: &&String| bit.split('[').next() == Some(pin);
        pins.iter().filter(is_this).count()
    };
    let (outputs, ignored) = (width(&cell.outputs), width(&cell.undriven));
    let width = width(&cell.inputs) + width(cell.clock.as_slice()) + outputs + ignored;
    if width == 0 {
        return Err(nets.cursor.refuse_name(pin, "is no pin of the cell"));
    }
    if width > 1 && !nets.cursor.accept("{") {
        let bits = nets.whole_port(width)?.iter().enumerate();
        connected.extend(bits.map(|(bit, &wire)| (pin, Some(bit), wire)));
        return Ok(width - ignored);
    }
    for bit in (0..width).rev() {
        let index = (width > 1).then_some(bit);
        if outputs > 0 {
            connected.push((pin, index, nets.target(Class::Wire)?));
        } else if !nets.cursor.accept("1'bx") {
            connected.push((pin, index, nets.net()?));
        }
        nets.cursor.expect(if bit > 0 { ", " } else { "" })?;
    }
    nets.cursor.expect(if width > 1 { "}" } else { "" })?;
    Ok(width - ignored)
}
