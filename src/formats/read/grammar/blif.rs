//! ```text
//! .model NAME
//! .inputs BIT...                        one line or more
//! .outputs BIT...                       one line or more
//! .names NET... NET                     up to six distinct inputs, then rows that end in 1
//! .latch NET NET re clk 2
//! .end
//! ```
//!
//! No line is indented or continued. Comments stand before `.model` or after `.end`.

use rustc_hash::FxHashSet;

use super::cursor::TextCursor;
use crate::Result;
use crate::formats::read::message::quoted;

const MOST_INPUTS: usize = 6;

pub(in crate::formats::read) fn recognize(text: &str) -> Result<()> {
    let mut cursor = TextCursor::new(text)?;
    cursor.skip_hash_comments()?;
    cursor.expect(".model ")?;
    let module = cursor.name()?;
    cursor.end_line()?;
    let mut ports = FxHashSet::default();
    for keyword in [".inputs", ".outputs"] {
        cursor.expect(keyword)?;
        loop {
            for bit in words(&mut cursor, TextCursor::bit)? {
                if !ports.insert(bit) || bit.split('[').next() == Some(module) {
                    return Err(cursor.refuse(format!("a second use of {}", quoted(bit))));
                }
            }
            cursor.end_line()?;
            if !cursor.accept(keyword) {
                break;
            }
        }
    }
    while !cursor.accept(".end") {
        if cursor.accept(".latch ") {
            cursor.known_net(&ports)?;
            cursor.expect(" ")?;
            cursor.known_net(&ports)?;
            cursor.expect(" re clk 2")?;
            cursor.end_line()?;
        } else if cursor.accept(".names") {
            cover(&mut cursor, &ports)?;
        } else {
            return Err(cursor.unexpected("`.names`, `.latch` or `.end`"));
        }
    }
    cursor.end_line()?;
    cursor.skip_hash_comments()?;
    cursor.end_text()
}

/// One word or more up to the end of the line, each after a blank.
fn words<'a>(
    cursor: &mut TextCursor<'a>,
    word: impl Fn(&mut TextCursor<'a>) -> Result<&'a str>,
) -> Result<Vec<&'a str>> {
    let mut words = Vec::new();
    while words.is_empty() || !cursor.clone().accept_line_end() {
        cursor.expect(" ")?;
        words.push(word(cursor)?);
    }
    Ok(words)
}

fn cover(cursor: &mut TextCursor, ports: &FxHashSet<&str>) -> Result<()> {
    let start = *cursor;
    let nets = words(cursor, |cursor| cursor.known_net(ports))?;
    let inputs = nets.len() - 1;
    if inputs > MOST_INPUTS {
        return Err(start.refuse(format!("a cover of more than {MOST_INPUTS} inputs")));
    }
    if (1..nets.len()).any(|pin| nets[..pin].contains(&nets[pin])) {
        return Err(start.refuse("a cover that names a net twice"));
    }
    cursor.end_line()?;
    let mut rows = 0;
    while !cursor.rest.starts_with('.') {
        let row = *cursor;
        let is_row = match inputs {
            0 => rows == 0 && (cursor.accept("1") || cursor.accept(" 1")),
            _ => cursor.run(|c| b"01-".contains(&c)).len() == inputs && cursor.accept(" 1"),
        };
        if !is_row {
            return Err(row.unexpected(&format!("a row of {inputs} inputs that ends in 1")));
        }
        cursor.end_line()?;
        rows += 1;
    }
    match rows == 0 && inputs > 0 {
        true => Err(start.refuse("a cover with inputs and no row")),
        false => Ok(()),
    }
}
