//! Comments that every tool skips, and ends at the same place.

use super::cursor::TextCursor;
use crate::Result;
use crate::formats::names::SKIP_PRAGMAS;
use crate::formats::read::message::quoted;

/// Icarus stops at a comment of 16 KiB.
const LONGEST_LINE: usize = 16_000;

/// The first words of comments that tools act on.
const PRAGMA_OWNERS: &str = "synopsys synthesis pragma cadence ambit exemplar altera xilinx";

/// Verilator acts on any comment that starts with one of these, whatever follows.
const PRAGMA_STARTS: [&str; 2] = ["verilator", "synopsys_"];

/// The pragmas of our own files, which only silence warnings.
const HARMLESS_PRAGMAS: [&str; 2] = [
    " verilator lint_off DECLFILENAME ",
    " verilator lint_off UNUSED ",
];

impl<'a> TextCursor<'a> {
    /// Moves over blank lines, and those that start with `#`.
    pub fn skip_hash_comments(&mut self) -> Result<()> {
        while self.accept_line_end() {}
        while self.accept("#") {
            self.rest_of_comment()?;
            self.end_line()?;
        }
        Ok(())
    }

    /// Moves to the next Verilog statement, over a `//` comment after this one.
    pub fn end_statement(&mut self) -> Result<()> {
        if self.accept(" //") {
            self.line_comment()?;
        }
        self.end_line()?;
        self.skip_verilog_comments()
    }

    /// Moves over blank lines, comments on lines of their own, and indentation.
    pub fn skip_verilog_comments(&mut self) -> Result<()> {
        loop {
            while self.accept_line_end() {}
            self.skip_blanks();
            if self.accept("//") {
                self.line_comment()?;
            } else if self.accept("/*") {
                self.block_comment()?;
            } else {
                return Ok(());
            }
            self.end_line()?;
        }
    }

    fn line_comment(&mut self) -> Result<()> {
        let text = self.rest_of_comment()?;
        self.refuse_pragma(text)
    }

    fn block_comment(&mut self) -> Result<()> {
        let Some((text, rest)) = self.rest.split_once("*/") else {
            return Err(self.refuse("a comment never ends"));
        };
        self.refuse_pragma(text)?;
        for (index, line) in text.split('\n').enumerate() {
            self.line += u32::from(index > 0);
            self.check_comment_line(line)?;
        }
        self.rest = rest;
        Ok(())
    }

    fn rest_of_comment(&mut self) -> Result<&'a str> {
        let text = self.rest.lines().next().unwrap_or("");
        self.check_comment_line(text)?;
        self.rest = &self.rest[text.len()..];
        Ok(text)
    }

    fn check_comment_line(&self, text: &str) -> Result<()> {
        if text.len() > LONGEST_LINE {
            return Err(self.refuse(format!("a comment of more than {LONGEST_LINE} bytes")));
        }
        if text.trim_end().ends_with('\\') {
            return Err(self.refuse("a comment that ends in `\\`"));
        }
        Ok(())
    }

    fn refuse_pragma(&self, text: &str) -> Result<()> {
        let lowercase = text.to_ascii_lowercase();
        let words = lowercase.trim_start_matches([' ', '\t', '\r', '\n', '$']);
        let first = words.split_ascii_whitespace().next().unwrap_or("");
        let is_pragma = PRAGMA_OWNERS.split(' ').any(|owner| owner == first)
            || PRAGMA_STARTS.iter().any(|start| first.starts_with(start))
            || (words.contains("off") && SKIP_PRAGMAS.iter().any(|skip| words.contains(skip)));
        match is_pragma && !HARMLESS_PRAGMAS.contains(&text) {
            true => Err(self.refuse(format!("the pragma {}", quoted(text.trim())))),
            false => Ok(()),
        }
    }
}
