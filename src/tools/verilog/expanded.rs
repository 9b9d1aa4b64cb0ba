//! Preprocessed text, and where each of its lines came from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::Error;

/// Several files as one text without directives.
#[derive(Default)]
pub(crate) struct Expanded {
    pub text: String,
    /// The files that `$readmemh` and `$readmemb` read, each under the name that the text now has.
    pub data: Vec<(String, PathBuf)>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// The macros that an `ifdef` has asked for, each with whether it was defined.
    pub tested_macros: BTreeMap<String, bool>,
    /// The macros that stand for a number, each with it.
    pub numbers: BTreeMap<String, String>,
    /// The line of each `translate_off`.
    pub skipped_regions: Vec<usize>,
    /// The line and the name of each included file that was not found.
    pub missing_includes: Vec<(usize, String)>,
    /// Each run of lines: its first line in `text`, its file, and its first line there.
    origins: Vec<(usize, usize, usize)>,
    lines: usize,
}

impl Expanded {
    /// The file and the line that a line of the text came from. Lines count from 1.
    pub fn origin(&self, line: usize) -> Option<(&Path, usize)> {
        let &(first, file, there) = self.origins.iter().rfind(|origin| origin.0 <= line)?;
        Some((&self.files[file], there + line - first))
    }

    /// Such as `line 3`, or `line 3 of rows.v` where there are several files.
    pub fn place(&self, line: usize) -> String {
        match self.origin(line) {
            Some((file, line)) if self.files.len() > 1 => {
                format!("line {line} of {}", file.display())
            }
            origin => format!("line {}", origin.map_or(line, |origin| origin.1)),
        }
    }

    /// Such as `rows.v:3`.
    pub fn file_and_line(&self, line: usize) -> String {
        let place = |(file, line): (&Path, usize)| format!("{}:{line}", file.display());
        self.origin(line).map_or_else(String::new, place)
    }

    pub fn line_at(&self, offset: usize) -> usize {
        1 + newlines(&self.text[..offset])
    }

    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.lines += newlines(text);
    }

    /// Notes that a new line of the text is this line of this file.
    pub(super) fn continue_from(&mut self, file: usize, line: usize) {
        if !self.text.is_empty() {
            self.push("\n");
        }
        self.origins.push((self.lines + 1, file, line));
    }

    /// The line of the text that is being written.
    pub(super) fn last_line(&self) -> usize {
        self.lines + 1
    }

    pub(super) fn fault(&self, message: String) -> Error {
        Error::input(format!("{}: {message}", self.place(self.lines + 1)))
    }
}

pub(super) fn newlines(text: &str) -> usize {
    text.bytes().filter(|&c| c == b'\n').count()
}
