//! BLIF's logical lines.

use std::fmt::Display;

use crate::Error;
use crate::formats::read::message::at;

/// Yields the words of each line, with comments dropped and continuation lines joined.
#[derive(Clone, Default)]
pub(super) struct BlifLines<'a> {
    rest: &'a str,
    next_line: u32,
    /// Where the line that was read last starts.
    pub line: u32,
    pub words: Vec<&'a str>,
}

impl<'a> BlifLines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            next_line: 1,
            ..Self::default()
        }
    }

    pub fn bytes_left(&self) -> usize {
        self.rest.len()
    }

    /// An error at the line that was read last.
    pub fn fault(&self, message: impl Display) -> Error {
        at(self.line, message)
    }

    /// Moves to the next line that has a word, and returns that word.
    pub fn advance(&mut self) -> Option<&'a str> {
        self.words.clear();
        let mut is_continued = false;
        while !self.rest.is_empty() && (self.words.is_empty() || is_continued) {
            let (whole, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            if self.words.is_empty() {
                self.line = self.next_line;
            }
            let code = whole.split('#').next().unwrap_or("").trim_ascii_end();
            let joined = code.strip_suffix('\\');
            let words = joined.unwrap_or(code).split_ascii_whitespace();
            self.words.extend(words);
            is_continued = joined.is_some();
            self.rest = rest;
            self.next_line += 1;
        }
        self.words.first().copied()
    }
}
