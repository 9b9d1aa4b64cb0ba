//! Reads netlist files. A proof trusts these readers, so they never guess: what another tool could
//! read differently is an error, or a [`Draft::doubt`] that rules a proof out.
//!
//! A [`Source`] is a file's text. Parsing it gives a [`Draft`], whose cells may be in any order and
//! whose ports are only names. A [`Binding`] of those to operands makes it a [`Circuit`].

mod aiger;
mod bench;
mod blif;
mod circuit;
mod draft;
mod message;
mod ports;
#[cfg(test)]
pub(super) mod tests;
mod verilog;

use std::io::Read;
use std::path::Path;

use super::header::{CLOSING_LINE, MARK};
use super::{Format, Header};
use crate::netlist::CellKind;
use crate::{Error, Result};
pub(crate) use circuit::{Binding, Circuit, CutRegister};
pub(crate) use draft::{Draft, PortBit, Wire};
use message::at;
pub(crate) use message::quoted;
pub(crate) use ports::PortHints;

/// The largest file, in bytes. It keeps every count within 32 bits.
const LARGEST_FILE: u64 = 4_000_000_000;

/// The most input bits, and the most output bits. The widest spec has no more.
const MOST_PORT_BITS: usize = 4 * crate::spec::MAX_WIDTH + 1;

/// Finds what a module does with given parameters, if it is a known cell.
pub(crate) type Models<'a> = &'a dyn Fn(&str, &[(String, String)]) -> Result<Option<CellKind>>;

/// The contents of a netlist file.
pub(crate) struct Source {
    pub format: Format,
    /// All of a text file in UTF-8 without a byte-order mark, or an AIGER file from our header on.
    text: String,
    /// All of an AIGER file.
    binary: Vec<u8>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let read = || {
            let file = std::fs::File::open(path)?;
            let found = file.metadata()?;
            // A pipe or a device has no length to refuse it by, and may have no end.
            let limit = if found.is_file() {
                LARGEST_FILE
            } else {
                1 << 28
            };
            let mut bytes = Vec::new();
            if found.len() <= limit {
                bytes.reserve(found.len() as usize);
                file.take(limit + 1).read_to_end(&mut bytes)?;
            }
            if found.len().max(bytes.len() as u64) > limit {
                let reason = format!("it is longer than the limit of {limit} bytes");
                return Err(std::io::Error::other(reason));
            }
            Ok(bytes)
        };
        let bytes = read().map_err(|e| Error::io(format!("cannot read {}", path.display()), e))?;
        Ok(Self::new(bytes, Format::of_path(path)))
    }

    /// `fallback` is the format if the contents show none.
    pub fn new(mut bytes: Vec<u8>, fallback: Option<Format>) -> Self {
        if !bytes.starts_with(b"aig ") {
            let text = decode(bytes);
            let format = sniff(&text).or(fallback).unwrap_or_default();
            if format != Format::Aiger {
                return Self {
                    format,
                    text,
                    binary: Vec::new(),
                };
            }
            bytes = text.replace("\r\n", "\n").into_bytes();
        }
        let header = bytes.windows(MARK.len()).position(|w| w == MARK.as_bytes());
        let comment = header.map_or(&[][..], |start| &bytes[start..]);
        Self {
            format: Format::Aiger,
            text: String::from_utf8_lossy(comment).into_owned(),
            binary: bytes,
        }
    }

    /// The file as outside tools get it.
    pub fn bytes(&self) -> &[u8] {
        match self.format {
            Format::Aiger => &self.binary,
            _ => self.text.as_bytes(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.bytes().trim_ascii().is_empty()
    }

    pub fn header(&self) -> Result<Option<Header>> {
        let comments: Vec<_> = self
            .comments()
            .filter(|c| !c.starts_with(':'))
            .map(str::trim)
            .collect();
        if comments.iter().any(|line| line.starts_with(MARK)) && !comments.contains(&CLOSING_LINE) {
            let place = match self.format {
                Format::Aiger => "in its comments".to_owned(),
                _ => format!("at line {}", self.text.lines().count()),
            };
            return Err(Error::input(format!(
                "the file is truncated: it stops {place}, before the comment {CLOSING_LINE:?}; copy or generate it again"
            )));
        }
        Header::parse(&comments)
    }

    /// The lines of proof hints, without their prefix.
    pub fn hints(&self) -> String {
        let lines = self.comments().filter_map(|line| line.strip_prefix(':'));
        lines
            .flat_map(|line| [line.strip_prefix(' ').unwrap_or(line), "\n"])
            .collect()
    }

    /// Parses the module `top`, or the file's main one.
    pub fn parse(&self, top: Option<&str>, models: Models) -> Result<Draft<'_>> {
        if self.is_empty() {
            return Err(Error::input("the file is empty"));
        }
        let draft = match self.format {
            Format::Verilog => verilog::parse(&self.text, models),
            Format::Blif => blif::parse(&self.text, top, models),
            Format::Bench => bench::parse(&self.text),
            Format::Aiger => aiger::parse(&self.binary),
        }?;
        match top {
            Some(top) if top != draft.module && !draft.module.is_empty() => Err(Error::input(
                format!("there is no module {top}; the file has {}", draft.module),
            )),
            _ => Ok(draft),
        }
    }

    fn comments(&self) -> impl Iterator<Item = &str> {
        let lines = self.text.lines();
        lines.filter_map(|line| line.trim_start().strip_prefix(self.format.comment()))
    }
}

/// UTF-8, or UTF-16 by its byte-order mark, or else one character for each byte.
fn decode(bytes: Vec<u8>) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units)
    };
    let mut text = match bytes[..] {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|e| e.as_bytes().iter().map(|&c| char::from(c)).collect()),
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if !text.contains('\n') {
        text = text.replace('\r', "\n");
    }
    text
}

fn sniff(text: &str) -> Option<Format> {
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let first = text.lines().map(str::trim).find(is_code)?;
    match first.split(['(', ' ', '\t']).next()? {
        "aag" => Some(Format::Aiger),
        ".model" | ".inputs" | ".outputs" => Some(Format::Blif),
        "INPUT" | "OUTPUT" => Some(Format::Bench),
        "module" | "//" | "/*" => Some(Format::Verilog),
        _ => None,
    }
}

/// Whether some tool may end the line, or the file, at a character inside it.
fn has_hidden_break(line: &str) -> bool {
    let line = line.trim_end_matches('\r');
    line.bytes().any(|c| c.is_ascii_control() && c != b'\t')
}
