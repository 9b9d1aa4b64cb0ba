//! The lines of a model, read once for each instance of it.

use super::lines::BlifLines;
use super::models::Hierarchy;
use crate::Result;
use crate::formats::read::cells::{CellModels, KnownCells};
use crate::formats::read::draft::{Draft, Wire};
use crate::formats::read::message::quoted;
use crate::targets::cuts::VARIABLES;

/// Names, attributes and timing, which leave the function alone.
const IGNORED: &str = ".attr .cname .clock .area .delay .wire .wire_load_slope .input_arrival \
    .default_input_arrival .output_required .default_output_required .input_drive \
    .default_input_drive .max_input_load .default_max_input_load .output_load .default_output_load";

pub(in crate::formats::read) fn parse<'a>(
    text: &'a str,
    top: Option<&str>,
    cells: CellModels,
) -> Result<Draft<'a>> {
    let mut lines = BlifLines::new(text);
    let hierarchy = Hierarchy::scan(&mut lines)?;
    let top = hierarchy.top(top)?;
    let mut reader = BlifReader {
        draft: Draft::new(text.len()),
        hierarchy: &hierarchy,
        cells: KnownCells::new(cells),
        pending: vec![(top.body.clone(), 0)],
        scopes: 0,
        wires: Vec::new(),
        rows: Vec::new(),
    };
    top.name.clone_into(&mut reader.draft.module);
    while let Some((lines, scope)) = reader.pending.pop() {
        reader.body(lines, scope)?;
    }
    Ok(reader.draft)
}

struct BlifReader<'a, 'b> {
    draft: Draft<'a>,
    hierarchy: &'b Hierarchy<'a>,
    cells: KnownCells<'a, 'b>,
    /// The instances of models that are yet to be read, each with its scope.
    pending: Vec<(BlifLines<'a>, u32)>,
    scopes: u32,
    /// The wires and rows of the `.names` at hand. They are reused, to save two allocations a gate.
    wires: Vec<Wire>,
    rows: Vec<&'a str>,
}

impl<'a> BlifReader<'a, '_> {
    fn body(&mut self, mut lines: BlifLines<'a>, scope: u32) -> Result<()> {
        lines.advance();
        while let Some((&keyword, words)) = lines.words.split_first() {
            let draft = &mut self.draft;
            draft.line = lines.line;
            match (keyword, words) {
                (".names", [_, ..]) => {
                    self.cover(&mut lines, scope)?;
                    continue;
                }
                (".end" | ".exdc", _) => break,
                (".inputs" | ".outputs", _) => {
                    for &name in words.iter().filter(|_| scope == 0) {
                        let wire = draft.wire(name, 0);
                        match keyword {
                            ".inputs" => draft.add_input(name.to_owned(), wire)?,
                            _ => draft.add_output(name.to_owned(), wire)?,
                        }
                    }
                }
                (".latch", [input, output, rest @ ..]) => {
                    let (timing, initial) = match rest {
                        [timing @ .., "0"] if timing.len() != 1 => (timing, Some(false)),
                        [timing @ .., "1"] if timing.len() != 1 => (timing, Some(true)),
                        [timing @ .., "2" | "3"] if timing.len() != 1 => (timing, None),
                        timing => (timing, None),
                    };
                    let clock = match *timing {
                        [] | [_, "NIL"] => None,
                        ["re", clock] => Some(draft.wire(clock, scope)),
                        ["fe", clock] => {
                            let clock = draft.wire(clock, scope);
                            Some(draft.gate(0b01, &[clock])?)
                        }
                        _ => {
                            return Err(draft.fault("this latch takes no clock edge, `re` or `fe`"));
                        }
                    };
                    let (input, output) = (draft.wire(input, scope), draft.wire(output, scope));
                    draft.register(input, output, clock, initial)?;
                }
                (".conn" | ".barbuf", [input, output]) => {
                    let (input, output) = (draft.wire(input, scope), draft.wire(output, scope));
                    draft.alias(input, output)?;
                }
                (".subckt" | ".gate", [model, pins @ ..]) => self.subcircuit(model, pins, scope)?,
                _ if IGNORED.split(' ').any(|ignored| ignored == keyword) => {}
                _ => return Err(draft.fault(format!("cannot read this {} line", quoted(keyword)))),
            }
            lines.advance();
        }
        Ok(())
    }

    /// Reads a `.names` with its rows, and stops on the line after them.
    fn cover(&mut self, lines: &mut BlifLines<'a>, scope: u32) -> Result<()> {
        let width = lines.words.len() - 2;
        let is_undefined = lines.words[1..] == ["$undef"];
        self.wires.clear();
        for name in &lines.words[1..] {
            self.wires.push(self.draft.wire(name, scope));
        }
        self.rows.clear();
        let mut set = None;
        while lines.advance().is_some_and(|word| !word.starts_with('.')) {
            let (row, value) = match lines.words[..] {
                [value] => ("", value),
                [row, value] => (row, value),
                _ => ("", ""),
            };
            let is_row = row.len() == width && row.bytes().all(|c| b"01-".contains(&c));
            if !is_row || !["0", "1"].contains(&value) {
                let expected =
                    format!("a row of {width} inputs (0, 1 or -) and an output (0 or 1)");
                return Err(lines.fault(format!("expected {expected}")));
            }
            if *set.get_or_insert(value) != value {
                return Err(lines.fault("one cover has rows for both 0 and 1"));
            }
            self.rows.push(row);
        }
        // Yosys's x stays undriven, so that a result that depends on it is an error.
        if is_undefined && self.rows.is_empty() {
            return Ok(());
        }
        let (draft, inputs, output) = (&mut self.draft, &self.wires[..width], self.wires[width]);
        let flip = u64::from(set == Some("0")).wrapping_neg();
        let literals = |row: &'a str| row.bytes().enumerate().filter(|&(_, c)| c != b'-');
        if width <= 6 {
            let literal =
                |(pin, c): (usize, u8)| VARIABLES[pin] ^ u64::from(c == b'0').wrapping_neg();
            let cube = |row| literals(row).map(literal).fold(u64::MAX, |x, y| x & y);
            let table = self.rows.iter().fold(0, |table, row| table | cube(row));
            return draft.table(table ^ flip, inputs, output);
        }
        // A wider cover does not fit one table, so it becomes an OR of ANDs.
        let mut cubes = Vec::new();
        for row in &self.rows {
            let mut cube = 1;
            for (pin, c) in literals(row) {
                let table = if c == b'1' { 0b1000 } else { 0b0010 };
                cube = draft.gate(table, &[cube, inputs[pin]])?;
            }
            cubes.push(cube);
        }
        let any = draft.fold(0b1110, &cubes, 0)?;
        draft.table(0b10 ^ flip, &[any], output)
    }

    fn subcircuit(&mut self, name: &'a str, pins: &[&'a str], scope: u32) -> Result<()> {
        let draft = &mut self.draft;
        let mut connected = Vec::new();
        for word in pins {
            let Some((pin, net)) = word.split_once('=') else {
                return Err(draft.fault(format!("expected pin=net, found {}", quoted(word))));
            };
            connected.push((pin, None, draft.wire(net, scope)));
        }
        let Some(model) = self.hierarchy.find(name) else {
            if !self.cells.has(name) {
                let remedy =
                    "give its library with --liberty, or lower it to gates (Yosys's techmap)";
                let message = format!("the model {} is not in the file; {remedy}", quoted(name));
                return Err(draft.fault(message));
            }
            let kind = self.cells.kind(draft, name, Vec::new())?;
            return draft.instance(kind, &connected);
        };
        self.scopes += 1;
        for (pin, _, outer) in connected {
            let inner = draft.wire(pin, self.scopes);
            if model.inputs.contains(pin) {
                draft.alias(outer, inner)?;
            } else if model.outputs.contains(pin) {
                draft.alias(inner, outer)?;
            } else {
                return Err(draft.fault(format!("{} has no pin {}", quoted(name), quoted(pin))));
            }
        }
        self.pending.push((model.body.clone(), self.scopes));
        Ok(())
    }
}
