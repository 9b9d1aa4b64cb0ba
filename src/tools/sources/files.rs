//! The files of a design, with the folders and macros that reading them takes.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::frontend::Frontend;
use crate::tools::verilog::{Expanded, Preprocessor};
use crate::{Error, Result, text};

/// The most bytes of one source. Yosys would take many gigabytes for more.
const LONGEST_SOURCE: u64 = 1 << 30;

/// How a file holds a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Verilog,
    SystemVerilog,
    Rtlil,
    Json,
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "v" | "vh" | "vg" => Some(Self::Verilog),
            "sv" | "svh" => Some(Self::SystemVerilog),
            "il" | "rtlil" => Some(Self::Rtlil),
            "json" => Some(Self::Json),
            _ => None,
        }
    }

    /// A source may be gzipped, and is Verilog unless its name says otherwise.
    pub(super) fn of_source(path: &Path) -> Self {
        let is_packed = path.extension().is_some_and(|extension| extension == "gz");
        let unpacked = path.with_extension("");
        Self::of(if is_packed { &unpacked } else { path }).unwrap_or(Self::Verilog)
    }

    pub fn is_verilog(self) -> bool {
        matches!(self, Self::Verilog | Self::SystemVerilog)
    }
}

/// A user's design.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub files: Vec<PathBuf>,
    /// Files whose modules count only where the others instantiate them.
    pub libraries: Vec<PathBuf>,
    pub top: Option<String>,
    pub include_folders: Vec<PathBuf>,
    /// Macros, each with its text.
    pub defines: Vec<(String, String)>,
    /// Parameters of the top, each with a Verilog expression.
    pub parameters: Vec<(String, String)>,
    pub frontend: Frontend,
    /// The bytes to read in the place of some files, by their canonical paths.
    pub edited: BTreeMap<PathBuf, Vec<u8>>,
}

impl Sources {
    /// The name and the text of a macro that is given as `NAME=TEXT`, or as `NAME` for the text 1.
    pub fn define(given: &str) -> (String, String) {
        let (name, text) = given.split_once('=').unwrap_or((given, "1"));
        (name.to_owned(), text.to_owned())
    }

    /// The files and then the libraries.
    pub fn listed(&self) -> impl Iterator<Item = &PathBuf> {
        self.files.iter().chain(&self.libraries)
    }

    /// The listed files, and all that they may include or load.
    pub fn all_files(&self) -> Vec<PathBuf> {
        let (mut files, mut next) = (Vec::from_iter(self.listed().cloned()), 0);
        let mut seen: Vec<_> = files.iter().flat_map(fs::canonicalize).collect();
        while let Some(file) = files.get(next).cloned() {
            // Reading a pipe would leave nothing for Yosys.
            let text = file.is_file().then(|| source_text(&file).ok()).flatten();
            for (_, path) in self.references(&file, &text.unwrap_or_default()) {
                let real = fs::canonicalize(&path).ok();
                if let Some(real) = real.filter(|real| !seen.contains(real)) {
                    seen.push(real);
                    files.push(path);
                }
            }
            next += 1;
        }
        files
    }

    /// The Verilog `texts` as one text without directives. `extra_macro` is defined besides the user's.
    pub fn expanded(
        &self,
        texts: Vec<(&Path, String)>,
        extra_macro: Option<&str>,
    ) -> Result<Expanded> {
        let extra = extra_macro.map(|name| (name.to_owned(), "1".to_owned()));
        let defines: Vec<_> = extra.into_iter().chain(self.defines.clone()).collect();
        Preprocessor::run(texts, &self.include_folders, &defines)
    }

    /// Each name after `` `include `` or `$readmem` in a file's text, and where Yosys would find it.
    pub(super) fn references(&self, file: &Path, text: &str) -> Vec<(Range<usize>, PathBuf)> {
        let reference = |(start, _): (usize, &str)| {
            let line = text[start..].lines().next()?;
            let (before, rest) = line.split_once('"')?;
            let (name, _) = rest.split_once('"')?;
            let near = [Path::new(""), file.parent()?].into_iter();
            let folders = near.chain(self.include_folders.iter().map(PathBuf::as_path));
            let mut paths = folders.map(|folder| folder.join(name));
            let start = start + before.len() + 1;
            Some((
                start..start + name.len(),
                paths.find(|path| path.is_file())?,
            ))
        };
        let keywords = ["`include", "$readmem"].map(|keyword| text.match_indices(keyword));
        let mut found: Vec<_> = keywords
            .into_iter()
            .flatten()
            .filter_map(reference)
            .collect();
        found.sort_by_key(|(name, _)| name.start);
        found.dedup();
        found
    }
}

/// The text of a source in any encoding, with plain line ends.
pub(crate) fn source_text(path: &Path) -> Result<String> {
    Ok(text::tidy(text::decode(source_bytes(path)?)))
}

pub(super) fn source_bytes(path: &Path) -> Result<Vec<u8>> {
    text::read(path, LONGEST_SOURCE)
        .map_err(|error| Error::io(format!("cannot read {}", path.display()), error))
}
