//! A place in a text, and the pieces that all the grammars are made of.

use rustc_hash::FxHashSet;

use crate::formats::names::fault_of;
use crate::formats::read::message::{at, quoted};
use crate::netlist::CLOCK;
use crate::{Error, Result};

const BLANKS: [char; 2] = [' ', '\t'];

/// Keeps every number within the 32 bits that tools give it.
const MOST_DIGITS: usize = 9;

#[derive(Clone, Copy)]
pub(super) struct TextCursor<'a> {
    pub rest: &'a str,
    pub line: u32,
}

impl<'a> TextCursor<'a> {
    /// The start of a text whose only control characters are tabs and its line ends, LF or CRLF.
    pub fn new(text: &'a str) -> Result<Self> {
        let bytes = text.as_bytes();
        let is_stray = |(place, &byte): (usize, &u8)| match byte {
            b'\r' => bytes.get(place + 1) != Some(&b'\n'),
            _ => byte.is_ascii_control() && byte != b'\t' && byte != b'\n',
        };
        let Some(place) = bytes.iter().enumerate().position(is_stray) else {
            let (rest, line) = (text, 1);
            return Ok(Self { rest, line });
        };
        let line = 1 + text[..place].matches('\n').count() as u32;
        let message = format!("the control character {:#04x}", bytes[place]);
        Err(at(line, message))
    }

    /// Moves over `pattern` if it is here. A space in it stands for one or more spaces or tabs.
    pub fn accept(&mut self, pattern: &str) -> bool {
        let (bytes, mut length) = (self.rest.as_bytes(), 0);
        let is_blank = |place: usize| matches!(bytes.get(place), Some(b' ' | b'\t'));
        for wanted in pattern.bytes() {
            match wanted {
                b' ' if is_blank(length) => {
                    while is_blank(length) {
                        length += 1;
                    }
                }
                _ if bytes.get(length) == Some(&wanted) => length += 1,
                _ => return false,
            }
        }
        self.rest = &self.rest[length..];
        true
    }

    pub fn expect(&mut self, pattern: &str) -> Result<()> {
        match self.accept(pattern) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{pattern}`"))),
        }
    }

    /// Moves over the longest run of these ASCII characters, and returns it.
    pub fn run(&mut self, is_part: impl Fn(u8) -> bool) -> &'a str {
        let end = self.rest.bytes().position(|c| !is_part(c));
        let (run, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        run
    }

    /// Letters, digits and `_`, or nothing.
    pub fn word(&mut self) -> &'a str {
        self.run(|c| c.is_ascii_alphanumeric() || c == b'_')
    }

    /// A decimal number without a leading zero.
    pub fn number(&mut self) -> Result<usize> {
        let start = *self;
        number(self.run(|c| c.is_ascii_digit())).ok_or_else(|| start.unexpected("a plain number"))
    }

    /// The name of a module or a port: plain, and reserved by no tool.
    pub fn name(&mut self) -> Result<&'a str> {
        let start = *self;
        let name = self.word();
        match fault_of(name).filter(|_| name != CLOCK) {
            None => Ok(name),
            Some(_) if name.is_empty() => Err(start.unexpected("a plain name")),
            Some(fault) => Err(self.refuse(format!("the name {} {fault}", quoted(name)))),
        }
    }

    /// Moves over `letter` and a number, as in `n12`, if that is the word at hand.
    pub fn numbered(&mut self, letter: char) -> Option<&'a str> {
        let mut after = *self;
        let word = after.word();
        number(word.strip_prefix(letter)?)?;
        *self = after;
        Some(word)
    }

    /// A port's bit in BLIF, BENCH or AIGER: a name, with an index if it is of a bus.
    pub fn bit(&mut self) -> Result<&'a str> {
        let start = self.rest;
        self.name()?;
        if self.accept("[") {
            self.number()?;
            self.expect("]")?;
        }
        Ok(&start[..start.len() - self.rest.len()])
    }

    /// A net in BLIF or BENCH: `n<k>`, or a bit among `ports`.
    pub fn known_net(&mut self, ports: &FxHashSet<&str>) -> Result<&'a str> {
        let start = *self;
        let net = self.numbered('n');
        let net = net.or_else(|| self.bit().ok().filter(|bit| ports.contains(bit)));
        net.ok_or_else(|| start.unexpected("a port's bit, or `n` and a number"))
    }

    pub fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start_matches(BLANKS);
    }

    /// Moves to the next line, if only blanks are left on this one.
    pub fn accept_line_end(&mut self) -> bool {
        let rest = self.rest.trim_start_matches(BLANKS);
        let Some(next) = rest.strip_prefix('\n').or(rest.strip_prefix("\r\n")) else {
            return false;
        };
        (self.rest, self.line) = (next, self.line + 1);
        true
    }

    /// Moves to the next line that is not blank, or to the end of the text.
    pub fn end_line(&mut self) -> Result<()> {
        if !self.accept_line_end() && !self.rest.is_empty() {
            self.skip_blanks();
            return Err(self.unexpected("the end of the line"));
        }
        while self.accept_line_end() {}
        Ok(())
    }

    pub fn end_text(&self) -> Result<()> {
        match self.rest.trim_start_matches(BLANKS).is_empty() {
            true => Ok(()),
            false => Err(self.unexpected("the end of the file")),
        }
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let found = match self.rest.lines().next() {
            None => "the end of the file".to_owned(),
            Some("") => "the end of the line".to_owned(),
            Some(text) => quoted(text),
        };
        self.refuse(format!("expected {expected}, found {found}"))
    }

    /// An error such as "`a` is declared twice", from the name and the rest of the sentence.
    pub fn refuse_name(&self, name: &str, fault: &str) -> Error {
        self.refuse(format!("{} {fault}", quoted(name)))
    }

    pub fn refuse(&self, reason: impl std::fmt::Display) -> Error {
        at(self.line, reason)
    }
}

fn number(digits: &str) -> Option<usize> {
    let is_plain = digits.len() <= MOST_DIGITS && (digits == "0" || !digits.starts_with('0'));
    digits.parse().ok().filter(|_| is_plain)
}
