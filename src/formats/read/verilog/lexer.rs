//! The tokens of Verilog, without comments, attributes and the directives that change nothing.

use crate::formats::names::SKIP_PRAGMAS;
use crate::formats::read::message::{at, quoted};
use crate::{Error, Result};

/// Each of these takes the rest of its line.
const HARMLESS_DIRECTIVES: [&str; 2] = ["timescale", "default_nettype"];
const BARE_DIRECTIVES: [&str; 3] = ["resetall", "celldefine", "endcelldefine"];

const PAIRS: [&str; 7] = ["^~", "~^", "~&", "~|", "&&", "||", "<="];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VerilogToken<'a> {
    /// A keyword or a plain identifier.
    Word(&'a str),
    /// An identifier after a backslash, without it.
    Escaped(&'a str),
    /// A number or a string, as written.
    Literal(&'a str),
    Symbol(&'a str),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    rest: &'a str,
    /// The line of `token`.
    pub line: u32,
    /// The token at hand.
    pub token: VerilogToken<'a>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Self {
            rest: text,
            line: 1,
            token: VerilogToken::End,
        };
        lexer.take()?;
        Ok(lexer)
    }

    pub fn bytes_left(&self) -> usize {
        self.rest.len()
    }

    /// Returns the token at hand, and moves on.
    pub fn take(&mut self) -> Result<VerilogToken<'a>> {
        self.skip()?;
        let next = self.scan()?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Moves on if this symbol or keyword is at hand.
    pub fn accept(&mut self, text: &str) -> Result<bool> {
        let is_here =
            self.token == VerilogToken::Symbol(text) || self.token == VerilogToken::Word(text);
        if is_here {
            self.take()?;
        }
        Ok(is_here)
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        match self.accept(text)? {
            true => Ok(()),
            false => Err(self.unexpected(&quoted(text))),
        }
    }

    /// A plain or escaped identifier.
    pub fn name(&mut self) -> Result<&'a str> {
        match self.token {
            VerilogToken::Word(name) | VerilogToken::Escaped(name) => self.take().map(|_| name),
            _ => Err(self.unexpected("a name")),
        }
    }

    pub fn index(&mut self) -> Result<i64> {
        let sign = if self.accept("-")? { -1 } else { 1 };
        let index = match self.token {
            VerilogToken::Literal(digits) => digits.parse::<u32>().ok(),
            _ => None,
        };
        let index = index.ok_or_else(|| self.unexpected("an index"))?;
        self.take().map(|_| sign * i64::from(index))
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let found = match self.token {
            VerilogToken::Word(text)
            | VerilogToken::Escaped(text)
            | VerilogToken::Literal(text) => quoted(text),
            VerilogToken::Symbol(text) => quoted(text),
            VerilogToken::End => "the end of the file; is it truncated?".to_owned(),
        };
        at(self.line, format!("expected {expected}, found {found}"))
    }

    /// Moves over all that is no token.
    fn skip(&mut self) -> Result<()> {
        loop {
            let length = match self.rest.as_bytes() {
                [b' ' | b'\t' | b'\r' | 0x0c, ..] => {
                    self.rest = &self.rest[1..];
                    continue;
                }
                [b'\n', ..] => 1,
                [b'/', b'/', ..] => self.comment(self.rest.lines().next().map(str::len))?,
                [b'/', b'*', ..] => self.comment(self.rest[2..].find("*/").map(|end| end + 4))?,
                [b'(', b'*', next, ..] if *next != b')' => self.attribute()?,
                [b'`', ..] => self.directive()?,
                // A no-break space, and a byte-order mark.
                [0xc2, 0xa0, ..] => 2,
                [0xef, 0xbb, 0xbf, ..] => 3,
                _ => return Ok(()),
            };
            let skipped = self.split(length);
            self.line += skipped.bytes().filter(|&c| c == b'\n').count() as u32;
        }
    }

    fn comment(&self, length: Option<usize>) -> Result<usize> {
        let never_ends = || at(self.line, "a comment never ends; is the file truncated?");
        let text = &self.rest[..length.ok_or_else(never_ends)?];
        let lowercase = text.to_ascii_lowercase();
        if lowercase.contains("off") && SKIP_PRAGMAS.iter().any(|skip| lowercase.contains(skip)) {
            let message = format!("the pragma {} can change what tools read", quoted(text));
            return Err(at(self.line, message));
        }
        if text.starts_with("//") && text.trim_end().contains('\r') {
            return Err(at(self.line, "tools differ on where this comment ends"));
        }
        Ok(text.len())
    }

    fn attribute(&self) -> Result<usize> {
        let mut place = 2;
        loop {
            place += match &self.rest.as_bytes()[place..] {
                [b'*', b')', ..] => return Ok(place + 2),
                [b'"', ..] => self.string(place)?,
                [] => return Err(at(self.line, "an attribute never ends")),
                _ => 1,
            };
        }
    }

    /// The length of the string that starts at this place.
    fn string(&self, start: usize) -> Result<usize> {
        let mut place = start + 1;
        loop {
            place += match self.rest.as_bytes().get(place) {
                Some(b'"') => return Ok(place + 1 - start),
                Some(b'\n') | None => return Err(at(self.line, "a string never ends")),
                Some(b'\\') => 2,
                Some(_) => 1,
            };
        }
    }

    fn directive(&self) -> Result<usize> {
        let name = &self.rest[1..1 + run(&self.rest[1..], is_word)];
        if HARMLESS_DIRECTIVES.contains(&name) {
            let line = self.rest.lines().next().unwrap_or("");
            return Ok(line.find("/*").unwrap_or(line.len()));
        }
        if BARE_DIRECTIVES.contains(&name) {
            return Ok(1 + name.len());
        }
        let message = format!("the directive {} can change what tools read", quoted(name));
        Err(at(self.line, message))
    }

    fn scan(&mut self) -> Result<VerilogToken<'a>> {
        let Some(first) = self.rest.bytes().next() else {
            return Ok(VerilogToken::End);
        };
        Ok(match first {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                VerilogToken::Word(self.split(run(self.rest, is_word)))
            }
            b'0'..=b'9' | b'\'' => {
                let mut length = run(self.rest, is_word);
                // After a base, `?` is a digit.
                if let Some(digits) = self.rest[length..].strip_prefix('\'') {
                    length += 1 + run(digits, |c| is_word(c) || c == b'?');
                }
                VerilogToken::Literal(self.split(length))
            }
            b'\\' => {
                VerilogToken::Escaped(&self.split(run(self.rest, |c| c.is_ascii_graphic()))[1..])
            }
            b'"' => VerilogToken::Literal(self.split(self.string(0)?)),
            _ if first.is_ascii_punctuation() => {
                let is_pair = PAIRS.iter().any(|pair| self.rest.starts_with(pair));
                VerilogToken::Symbol(self.split(1 + usize::from(is_pair)))
            }
            _ => {
                let message = format!("the byte {first:#04x} has no place in Verilog");
                return Err(at(self.line, message));
            }
        })
    }

    fn split(&mut self, length: usize) -> &'a str {
        let (start, rest) = self.rest.split_at(length);
        self.rest = rest;
        start
    }
}

fn is_word(c: u8) -> bool {
    c.is_ascii_alphanumeric() || c == b'_' || c == b'$'
}

/// How many of the first bytes are of one class.
fn run(text: &str, is_part: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|c| !is_part(c)).unwrap_or(text.len())
}
