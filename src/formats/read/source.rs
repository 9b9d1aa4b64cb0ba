//! A netlist file's bytes, and the way to the reader for its format.

use std::path::Path;

use super::cells::CellModels;
use super::draft::Draft;
use super::message::at;
use super::verilog::Grain;
use super::{aiger, bench, blif, grammar, verilog};
use crate::formats::header::{CLOSING_LINE, MARK};
use crate::formats::{Format, Header};
use crate::{Error, Result, text};

/// The largest file, in bytes once unzipped. It keeps every count within 32 bits.
const LARGEST_FILE: u64 = 4_000_000_000;

/// The contents of a netlist file.
pub(crate) struct Source {
    /// SystemVerilog counts as Verilog here.
    pub format: Format,
    text: String,
    /// All of an AIGER file.
    binary: Vec<u8>,
    /// A flaw of the stored file that `text` no longer has, such as UTF-16. Some tool refuses it.
    mended: Option<String>,
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = text::read(path, LARGEST_FILE);
        let bytes = bytes.map_err(|e| Error::io(format!("cannot read {}", path.display()), e))?;
        let unzipped = path.file_stem().map(Path::new);
        let format = Format::of_path(path).or_else(|| Format::of_path(unzipped?));
        Ok(Self::new(bytes, format))
    }

    /// `fallback` is the format if the contents show none.
    pub fn new(bytes: Vec<u8>, fallback: Option<Format>) -> Self {
        if bytes.starts_with(b"aig ") {
            return Self::aiger(bytes, None);
        }
        let is_wide = |&byte: &u8| byte == 0 || !byte.is_ascii();
        let advice = "a byte-order mark or UTF-16; save the file as plain UTF-8";
        let mut mended = bytes.iter().take(2).any(is_wide).then(|| at(1, advice));
        let mut text = text::decode(bytes);
        if !text.contains('\n') {
            mended.get_or_insert(at(1, "no line ends in LF or CRLF"));
            text = text.replace('\r', "\n");
        }
        let format = match sniff(&text).or(fallback).unwrap_or_default() {
            Format::SystemVerilog => Format::Verilog,
            format => format,
        };
        if !text.ends_with('\n') {
            if format == Format::Verilog {
                let line = text.lines().count() as u32;
                mended.get_or_insert(at(line, "no line break ends the file, on which ABC aborts"));
            }
            text.push('\n');
        }
        let (mended, binary) = (mended.map(|error| error.to_string()), Vec::new());
        match format {
            Format::Aiger => Self::aiger(text.replace("\r\n", "\n").into_bytes(), mended),
            _ => Self {
                format,
                text,
                binary,
                mended,
            },
        }
    }

    fn aiger(binary: Vec<u8>, mended: Option<String>) -> Self {
        let mut windows = binary.windows(MARK.len());
        let header = windows.position(|window| window == MARK.as_bytes());
        let comment = header.map_or(&[][..], |start| &binary[start..]);
        Self {
            format: Format::Aiger,
            text: String::from_utf8_lossy(comment).into_owned(),
            binary,
            mended,
        }
    }

    /// All of a text file, or the comments of an AIGER file from our header on.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_verilog(&self) -> bool {
        self.format == Format::Verilog
    }

    /// The file as outside tools get it. Text ends in a line break.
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
        let comments = self.comments().filter(|line| !line.starts_with(':'));
        let comments: Vec<_> = comments.map(str::trim).collect();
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
        let lines = lines.map(|line| line.strip_prefix(' ').unwrap_or(line));
        lines.flat_map(|line| [line, "\n"]).collect()
    }

    /// Parses the module `top`, or the file's main one.
    pub fn parse(&self, top: Option<&str>, models: CellModels) -> Result<Draft<'_>> {
        if self.is_empty() {
            return Err(Error::input("the file is empty"));
        }
        let (text, binary) = (self.text.as_str(), self.binary.as_slice());
        let (mut draft, in_grammar) = match self.format {
            Format::Blif => (
                blif::parse(text, top, models)?,
                grammar::blif::recognize(text),
            ),
            Format::Bench => (bench::parse(text)?, grammar::bench::recognize(text)),
            Format::Aiger => (aiger::parse(binary)?, grammar::aiger::recognize(binary)),
            Format::Verilog | Format::SystemVerilog => {
                match grammar::verilog::parse(text, models) {
                    Ok(draft) => (draft, Ok(())),
                    Err(fault) => (verilog::parse(text, top, models, self.grain())?, Err(fault)),
                }
            }
        };
        if let Some(top) = top.filter(|top| *top != draft.module && !draft.module.is_empty()) {
            let message = format!("there is no module {top}; the file has {}", draft.module);
            return Err(Error::input(message));
        }
        let fault = in_grammar.and_then(|()| draft.check_whole()).err();
        draft.doubt = self.mended.clone().or(fault.map(|fault| fault.to_string()));
        Ok(draft)
    }

    fn grain(&self) -> Grain {
        match self.comments().any(|line| line.trim().starts_with(MARK)) {
            true => Grain::Assignment,
            false => Grain::Operator,
        }
    }

    fn comments(&self) -> impl Iterator<Item = &str> {
        let lines = self.text.lines();
        lines.filter_map(|line| line.trim_start().strip_prefix(self.format.comment()))
    }
}

/// The format that a text's first word shows, if it shows any.
fn sniff(text: &str) -> Option<Format> {
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let first = text.lines().map(str::trim).find(is_code)?;
    match first.split(['(', ' ', '\t']).next()? {
        "aag" => Some(Format::Aiger),
        ".model" | ".inputs" | ".outputs" => Some(Format::Blif),
        "INPUT" | "OUTPUT" => Some(Format::Bench),
        "module" | "//" | "/*" | "`timescale" => Some(Format::Verilog),
        _ => None,
    }
}
