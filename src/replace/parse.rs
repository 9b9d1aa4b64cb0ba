//! Reads RTLIL as Yosys writes it, one statement a line. A user's own RTLIL passes Yosys first.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::rtlil::{RtlBit, RtlCell, RtlDesign, RtlModule, RtlWire, Settings};
use crate::harness::{Scratch, yosys};
use crate::{Error, Result};

pub(super) fn design(text: &str) -> Result<RtlDesign> {
    let mut parser = RtlParser::default();
    for line in text.lines() {
        parser.statement(line).ok_or_else(|| {
            let start: String = line.trim().chars().take(200).collect();
            Error::Tool(format!("Yosys wrote RTLIL that cannot be read: {start}"))
        })?;
    }
    Ok(parser.design)
}

/// What `commands` make of a design, and Yosys's log.
pub(super) fn after_yosys(
    scratch: &Scratch,
    before: &RtlDesign,
    commands: &str,
) -> Result<(RtlDesign, String)> {
    scratch.write("before.il", before.to_string().as_bytes())?;
    scratch.remove("after.il");
    let script = ["read_rtlil before.il", commands, "write_rtlil after.il"];
    let run = yosys::run(scratch, "edit", &script)?.succeeded()?;
    let after = design(&String::from_utf8_lossy(&scratch.result(&run, "after.il")?))?;
    Ok((after, run.log))
}

/// The bits of `4'01x0` or of a 32-bit integer, the lowest first.
pub(super) fn constant(word: &str) -> Option<Vec<RtlBit>> {
    let Some((width, digits)) = word.split_once('\'') else {
        let value: i64 = word.parse().ok()?;
        return Some(
            (0..32)
                .map(|i| RtlBit::Constant(b'0' + (value >> i & 1) as u8))
                .collect(),
        );
    };
    let digits = digits.trim_start_matches('s');
    let fill = match digits.bytes().next() {
        Some(b'0' | b'1') => b'0',
        top => top.unwrap_or(b'x'),
    };
    let digits = digits.bytes().rev().chain(std::iter::repeat(fill));
    Some(
        digits
            .take(width.parse().ok()?)
            .map(RtlBit::Constant)
            .collect(),
    )
}

#[derive(Default)]
struct RtlParser {
    design: RtlDesign,
    module: RtlModule,
    wire_indices: FxHashMap<String, usize>,
    cell: Option<RtlCell>,
    /// Those that wait for the next declaration.
    attributes: Settings,
    is_in_process: bool,
}

impl RtlParser {
    fn statement(&mut self, line: &str) -> Option<()> {
        let (keyword, rest) = first_word(line);
        if self.is_in_process || matches!(keyword, "memory" | "process") {
            for (name, value) in take(&mut self.attributes).0 {
                self.module.verbatim += &format!("  attribute {name} {value}\n");
            }
            self.module.verbatim.extend([line, "\n"]);
            self.is_in_process = keyword != "memory" && line != "  end";
            return Some(());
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
            "connect" => self.connect(rest)?,
            "end" => match self.cell.take() {
                Some(cell) => self.module.cells.push(cell),
                None => self.design.modules.push(take(&mut self.module)),
            },
            _ => return None,
        }
        Some(())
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
    connect \x { 2'x \a [2:1] \b 2'01 }
    connect \y { }
  end
  connect \b \a [3]
end
"#;
        let module = design(&design(text)?.to_string())?.modules.remove(0);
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
        assert!(module.verbatim.starts_with("  attribute \\ram_style"));
        assert!(design("module \\m\n  connect \\nowhere 1'0\nend\n").is_err());
        Ok(())
    }
}
