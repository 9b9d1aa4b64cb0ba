//! The tokens of an expression, and errors that point into its text.

use num_bigint::BigInt;

use super::bus::MAX_WIDTH;
use crate::{Error, Result};

/// The longest text, in bytes: a dot product of 4,096 terms with long names.
const LONGEST_TEXT: usize = 1 << 18;
/// With a suffix, a port's name stays within what Verilator keeps whole.
const LONGEST_NAME: usize = 100;
/// How many characters an error shows on each side of its place.
const CONTEXT: usize = 36;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Name,
    Number(BigInt),
    Symbol,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Piece<'t> {
    pub lexeme: Lexeme,
    pub text: &'t str,
    /// In bytes.
    pub start: usize,
}

/// The pieces of `text`, the last of which is [`Lexeme::End`].
pub(super) fn split(text: &str) -> Result<Vec<Piece<'_>>> {
    if text.len() > LONGEST_TEXT {
        return Err(Error::input(format!(
            "the expression has {} bytes, and the limit is {LONGEST_TEXT}; split it into several designs",
            text.len()
        )));
    }
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let (mut pieces, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        let length = match rest.chars().next() {
            Some(first) if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
            _ if ["<<", ">>", "**"].iter().any(|pair| rest.starts_with(pair)) => 2,
            first => first.map_or(0, char::len_utf8),
        };
        let mut piece = Piece {
            lexeme: Lexeme::End,
            text: &rest[..length],
            start: text.len() - rest.len(),
        };
        piece.lexeme = classify(piece.text).map_err(|fault| piece.error(text, &fault))?;
        pieces.push(piece);
        if length == 0 {
            return Ok(pieces);
        }
        rest = &rest[length..];
    }
}

fn classify(text: &str) -> Result<Lexeme, String> {
    let fault = match text.as_bytes() {
        [] => return Ok(Lexeme::End),
        b"+" | b"-" | b"*" | b"<<" | b"(" | b")" | b"=" | b";" => return Ok(Lexeme::Symbol),
        [b'0'..=b'9', ..] => return number(text).map(Lexeme::Number),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] if text.len() <= LONGEST_NAME => {
            return Ok(Lexeme::Name);
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            &format!("a name has at most {LONGEST_NAME} characters")
        }
        b"/" | b"%" | b"**" => return Ok(Lexeme::Symbol),
        b">>" => "there is no shift to the right; divide, or give --drop-bits N to round down",
        b"^" => "a power is written as a**2",
        b"." => "constants are whole numbers; scale them, and use --drop-bits",
        b"'" => "constants have no width; write them as in 255 or 0xff",
        b"[" => "a name is a whole port; give each part a name of its own, as in a0",
        _ => "an expression has only names, constants, + - * / % ** << and brackets",
    };
    Err(fault.to_owned())
}

fn number(text: &str) -> Result<BigInt, String> {
    let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    let (digits, radix) = hexadecimal.map_or((text, 10), |digits| (digits, 16));
    // No digit is worth less than three bits, so a longer text need not be converted.
    let is_short = 3 * digits.len() <= MAX_WIDTH;
    match is_short.then(|| BigInt::parse_bytes(digits.as_bytes(), radix)) {
        Some(Some(value)) if value.bits() <= MAX_WIDTH as u64 => Ok(value),
        Some(None) => Err("this is no constant; write 255 or 0xff, and 2*a for a product".into()),
        _ => Err(format!("a constant has at most {MAX_WIDTH} bits")),
    }
}

impl Piece<'_> {
    /// `fault`, above the part of `whole` around this piece, with marks under the piece.
    pub fn error(&self, whole: &str, fault: &str) -> Error {
        let plain = |c: char| {
            let is_blank = c.is_whitespace() || c.is_control() || c == '\u{feff}';
            if is_blank { ' ' } else { c }
        };
        let (before, after) = whole.split_at(self.start);
        let mut before: Vec<_> = before.chars().rev().take(CONTEXT + 1).map(plain).collect();
        let mut after: Vec<_> = after.chars().take(CONTEXT + 1).map(plain).collect();
        for side in [&mut before, &mut after] {
            if side.len() > CONTEXT {
                side.splice(CONTEXT - 2.., ['.'; 3]);
            }
        }
        let line: String = before.iter().rev().chain(&after).collect();
        let marks = "^".repeat(self.text.chars().count().clamp(1, CONTEXT - 2));
        let indent = " ".repeat(before.len());
        Error::input(format!(
            "in the expression, {fault}\n  {}\n  {indent}{marks}",
            line.trim_end()
        ))
    }
}
