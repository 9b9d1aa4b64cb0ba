//! Reads RTLIL as Yosys writes it, one statement a line. A user's own RTLIL passes Yosys first.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::design::{
    RtlBit, RtlCase, RtlCell, RtlDesign, RtlMemory, RtlModule, RtlProcess, RtlSwitch, RtlWire,
    Settings, constant,
};
use crate::{Error, Result};

/// The most `if` and `case` statements inside each other. It bounds the recursion over them.
const DEEPEST_NESTING: usize = 1024;

pub(crate) fn parse(text: &str) -> Result<RtlDesign> {
    let mut parser = RtlParser::default();
    for line in text.lines() {
        parser.statement(line).ok_or_else(|| {
            let start: String = line.trim().chars().take(200).collect();
            Error::Tool(format!("Yosys wrote RTLIL that cannot be read: {start}"))
        })?;
        if parser.switches.len() > DEEPEST_NESTING {
            return Err(Error::input(format!(
                "the module {} has over {DEEPEST_NESTING} `if` and `case` statements inside each other; use one `case`",
                parser.module.name
            )));
        }
    }
    Ok(parser.design)
}

#[derive(Default)]
struct RtlParser {
    design: RtlDesign,
    module: RtlModule,
    wire_indices: FxHashMap<String, usize>,
    cell: Option<RtlCell>,
    /// Those that wait for the next declaration.
    attributes: Settings,
    process: Option<RtlProcess>,
    /// Those of the process that have not ended, the innermost last.
    switches: Vec<RtlSwitch>,
}

impl RtlParser {
    fn statement(&mut self, line: &str) -> Option<()> {
        let (keyword, rest) = first_word(line);
        if self.process.is_some() && keyword != "attribute" {
            return self.process_statement(keyword, rest);
        }
        match keyword {
            "" | "#" => {}
            "autoidx" => self.design.next_name = rest.parse().ok()?,
            "attribute" => self.attributes.0.push(setting(rest)?),
            "parameter" => match &mut self.cell {
                Some(cell) => cell.parameters.0.push(setting(rest)?),
                None => self.module.parameters.0.push(setting(rest)?),
            },
            "module" => {
                self.module.name = rest.to_owned();
                self.module.attributes = take(&mut self.attributes);
                self.wire_indices.clear();
            }
            "wire" => self.wire(rest)?,
            "cell" => {
                let (kind, name) = first_word(rest);
                self.cell = Some(RtlCell {
                    kind: kind.to_owned(),
                    name: name.to_owned(),
                    attributes: take(&mut self.attributes),
                    ..RtlCell::default()
                });
            }
            "memory" => {
                let declaration = RtlWire::new("", 0, rest);
                self.module.memories.push(RtlMemory {
                    name: rest.rsplit(' ').next()?.to_owned(),
                    attributes: take(&mut self.attributes),
                    width: declaration.number("width").unwrap_or(1),
                    words: declaration.number("size").unwrap_or(0),
                    offset: declaration.number("offset").unwrap_or(0),
                });
            }
            "process" => {
                self.process = Some(RtlProcess {
                    name: rest.to_owned(),
                    attributes: take(&mut self.attributes),
                    ..RtlProcess::default()
                });
            }
            "connect" => self.connect(rest)?,
            "end" => match self.cell.take() {
                Some(cell) => self.module.cells.push(cell),
                None => self.design.modules.push(take(&mut self.module)),
            },
            _ => return None,
        }
        Some(())
    }

    fn process_statement(&mut self, keyword: &str, rest: &str) -> Option<()> {
        let attributes = take(&mut self.attributes);
        let signals = |text: &str| {
            let mut words = text
                .split_ascii_whitespace()
                .filter(|&word| word != ",")
                .peekable();
            let mut signals = Vec::new();
            while words.peek().is_some() {
                signals.push(self.signal(&mut words)?);
            }
            Some(signals)
        };
        match keyword {
            "assign" => {
                let action = <[_; 2]>::try_from(signals(rest)?).ok()?;
                self.open_case()?.actions.push(action.into());
            }
            "switch" => self.switches.push(RtlSwitch {
                attributes,
                signal: signals(rest)?.pop()?,
                cases: Vec::new(),
            }),
            "case" => {
                let arm = RtlCase {
                    attributes,
                    patterns: signals(rest)?,
                    ..RtlCase::default()
                };
                self.switches.last_mut()?.cases.push(arm);
            }
            "end" => match self.switches.pop() {
                Some(switch) => self.open_case()?.switches.push(switch),
                None => {
                    let mut process = self.process.take()?;
                    // A register with an asynchronous reset is updated at two edges.
                    process.driven.sort_unstable();
                    process.driven.dedup();
                    self.module.processes.push(process);
                }
            },
            _ => {
                let updated = if keyword == "update" {
                    signals(rest)?.swap_remove(0)
                } else {
                    Vec::new()
                };
                let process = self.process.as_mut()?;
                // The rule for initial values comes last.
                if !process.sync.contains("sync init") {
                    process.driven.extend(updated);
                }
                for (name, value) in attributes.0 {
                    process.sync += &format!("attribute {name} {value}\n");
                }
                process.sync += &format!("{keyword} {rest}\n");
            }
        }
        Some(())
    }

    fn open_case(&mut self) -> Option<&mut RtlCase> {
        match self.switches.last_mut() {
            Some(switch) => switch.cases.last_mut(),
            None => Some(&mut self.process.as_mut()?.root),
        }
    }

    fn wire(&mut self, declaration: &str) -> Option<()> {
        let (width, rest) = match first_word(declaration) {
            ("width", rest) => first_word(rest),
            _ => ("1", declaration),
        };
        let (options, name) = rest.rsplit_once(' ').unwrap_or(("", rest));
        let mut wire = RtlWire::new(name, width.parse().ok()?, options);
        wire.attributes = take(&mut self.attributes);
        self.wire_indices
            .insert(name.to_owned(), self.module.wires.len());
        self.module.wires.push(wire);
        Some(())
    }

    fn connect(&mut self, text: &str) -> Option<()> {
        let mut words = text.split_ascii_whitespace().peekable();
        if self.cell.is_some() {
            let pin = (words.next()?.to_owned(), self.signal(&mut words)?);
            self.cell.as_mut()?.pins.push(pin);
        } else {
            let connection = (self.signal(&mut words)?, self.signal(&mut words)?);
            self.module.connections.push(connection);
        }
        Some(())
    }

    fn signal<'t>(
        &self,
        words: &mut std::iter::Peekable<impl Iterator<Item = &'t str>>,
    ) -> Option<Vec<RtlBit>> {
        let word = words.next()?;
        if word == "{" {
            let mut parts = Vec::new();
            while words.next_if_eq(&"}").is_none() {
                parts.push(self.signal(words)?);
            }
            return Some(parts.into_iter().rev().flatten().collect());
        }
        let Some(&wire) = self.wire_indices.get(word) else {
            return constant(word);
        };
        let Some(slice) = words.next_if(|word| word.starts_with('[')) else {
            return Some(RtlBit::of_wire(wire, self.module.wires[wire].width));
        };
        let slice = slice.trim_matches(['[', ']']);
        let (high, low) = slice.split_once(':').unwrap_or((slice, slice));
        let positions = low.parse().ok()?..=high.parse().ok()?;
        Some(positions.map(|i| RtlBit::Wire(wire as u32, i)).collect())
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii();
    text.split_once(' ').unwrap_or((text, ""))
}

/// The name, with any words such as `signed` before it, and the value.
fn setting(text: &str) -> Option<(String, String)> {
    let start = text.find(['\\', '$'])?;
    let (name, value) = first_word(&text[start..]);
    Some((format!("{}{name}", &text[..start]), value.to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signals_and_strings_survive_printing() -> Result<()> {
        let text = r#"autoidx 7
attribute \src "caf\303\251 \"x\".v:1"
module \m
  wire width 4 upto offset 2 input 1 signed \a
  wire \b
  attribute \ram_style "block"
  memory width 8 size 4 \mem
  cell \sub \u
    parameter signed \W 8
    parameter \FALLING 1's0
    parameter \EMPTY ""
    connect \x { 2'x \a [2:1] \b 2'01 }
    connect \y { }
  end
  connect \b \a [3]
end
"#;
        let module = parse(&parse(text)?.to_string())?.modules.remove(0);
        let (x, wire) = (RtlBit::Constant(b'x'), RtlBit::Wire);
        let bits = [
            RtlBit::ONE,
            RtlBit::ZERO,
            wire(1, 0),
            wire(0, 1),
            wire(0, 2),
            x,
            x,
        ];
        assert_eq!(module.cells[0].pin("x"), bits);
        assert_eq!(module.cells[0].parameters.raw("W"), Some("8"));
        assert_eq!(module.connections, [(vec![wire(1, 0)], vec![wire(0, 3)])]);
        assert_eq!(module.attributes.text("src").unwrap(), "café \"x\".v:1");
        assert_eq!(module.wires[0].index(0), 5);
        assert_eq!(
            module.memories[0].attributes.text("ram_style").unwrap(),
            "block"
        );
        assert!(
            !module.cells[0].parameters.is_set("FALLING")
                && !module.cells[0].parameters.is_set("EMPTY")
        );
        assert!(parse("module \\m\n  connect \\nowhere 1'0\nend\n").is_err());
        Ok(())
    }
}
