//! One source as bytes, and changes to it that keep all the others.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::formats::tokens::{SourceTokens, TokenKind};
use crate::tools::sources::Language;
use crate::tools::verilog::without_directives;
use crate::{Error, Result};

/// Some characters of a file, and the text that takes their place.
pub(super) type Change = (Range<usize>, String);

/// The new bytes of some files, by their indices.
pub(crate) type Edited = BTreeMap<usize, Vec<u8>>;

pub(super) struct SourceFile {
    pub path: PathBuf,
    pub canonical: PathBuf,
    pub bytes: Vec<u8>,
    /// One character for each byte, or in UTF-16 for each pair. What is not ASCII is a space.
    pub text: String,
    /// The same without directives. It is empty unless the file is Verilog that can be edited.
    pub code: String,
    /// The bytes of a character, and which of them holds ASCII.
    unit: (usize, usize),
    ending: &'static str,
}

impl SourceFile {
    pub fn open(path: &Path) -> Result<Self> {
        let failed = |error| Error::io(format!("cannot read {}", path.display()), error);
        if !path.metadata().map_err(failed)?.is_file() {
            return Err(Error::input(format!(
                "{} is no regular file, so it cannot be edited; use -o",
                path.display()
            )));
        }
        let bytes = std::fs::read(path).map_err(failed)?;
        let unit = match bytes[..] {
            [0xff, 0xfe, ..] | [1..=127, 0, ..] => (2, 0),
            [0xfe, 0xff, ..] | [0, 1..=127, ..] => (2, 1),
            _ => (1, 0),
        };
        let character = |own: &[u8]| match own[unit.1] {
            byte @ 1..=127 if own.iter().filter(|&&byte| byte != 0).count() == 1 => {
                char::from(byte)
            }
            _ => ' ',
        };
        let text: String = bytes.chunks_exact(unit.0).map(character).collect();
        let ending = ["\r\n", "\r"]
            .into_iter()
            .find(|ending| text.contains(ending))
            .unwrap_or("\n");
        let text = if ending == "\r" {
            text.replace('\r', "\n")
        } else {
            text
        };
        let is_packed = bytes.starts_with(&[0x1f, 0x8b]);
        let is_verilog = !is_packed && Language::of(path).is_none_or(Language::is_verilog);
        let code = if is_verilog {
            without_directives(&text)
        } else {
            String::new()
        };
        Ok(Self {
            path: path.to_owned(),
            canonical: path.canonicalize().map_err(failed)?,
            bytes,
            text,
            code,
            unit,
            ending,
        })
    }

    /// The bytes after changes that do not overlap. Those at one place keep their order.
    pub fn changed(&self, mut changes: Vec<Change>) -> Vec<u8> {
        changes.sort_by_key(|change| change.0.start);
        let (mut bytes, mut copied, (width, place)) = (Vec::new(), 0, self.unit);

        for (range, text) in changes {
            bytes.extend(&self.bytes[width * copied..width * range.start.max(copied)]);
            let text = text.replace('\n', self.ending);
            bytes.extend(
                text.bytes().flat_map(|byte| {
                    (0..width).map(move |own| if own == place { byte } else { 0 })
                }),
            );
            copied = range.end.max(copied);
        }
        [&bytes, &self.bytes[width * copied..]].concat()
    }

    /// The characters of a line, which counts from 1.
    pub fn line(&self, number: usize) -> Range<usize> {
        let mut starts = [0]
            .into_iter()
            .chain(self.text.match_indices('\n').map(|(at, _)| at + 1))
            .skip(number.max(1) - 1);
        let mut next = || starts.next().unwrap_or(self.text.len());
        next()..next()
    }

    pub fn indent(&self, at: usize) -> &str {
        let line = &self.text[self.text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
        &line[..line.len() - line.trim_start().len()]
    }

    /// Adds lines in the `gap` between two items: after its directives, but before the comments and
    /// attributes of the second item.
    pub fn lines_in(&self, gap: Range<usize>, indent: &str, lines: &[String]) -> Change {
        let tokens: Vec<_> = SourceTokens::new(&self.text[gap.clone()]).collect();
        let first = tokens
            .iter()
            .rposition(|token| !token.is_blank() || token.text.contains("translate_o"));
        let rest = &tokens[first.map_or(0, |last| last + 1)..];
        let mut spaces = rest
            .iter()
            .take_while(|token| token.kind != TokenKind::Attribute)
            .filter(|token| token.kind == TokenKind::Space);
        let text: String = lines
            .iter()
            .map(|line| format!("{indent}{line}\n"))
            .collect();
        match spaces.find_map(|token| Some(gap.start + token.start + token.text.find('\n')? + 1)) {
            Some(at) => (at..at, text),
            None => {
                let at = rest
                    .first()
                    .map_or(gap.end, |token| gap.start + token.start);
                (at..at, format!("\n{text}"))
            }
        }
    }
}
