//! The files of a user's design, and copies of those that Yosys would misread.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::harness::Scratch;
use crate::{Error, Result, text};

/// The most bytes of one source. Yosys would take many gigabytes for more.
const LONGEST_SOURCE: u64 = 1 << 30;
/// Deeper includes are taken to contain themselves.
const DEEPEST_INCLUDE: usize = 32;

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

    pub(super) fn of_source(path: &Path) -> Self {
        let is_packed = path.extension().is_some_and(|extension| extension == "gz");
        let unpacked = path.with_extension("");
        Self::of(if is_packed { &unpacked } else { path }).unwrap_or(Self::Verilog)
    }

    pub(super) fn is_verilog(self) -> bool {
        matches!(self, Self::Verilog | Self::SystemVerilog)
    }
}

/// A user's design.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub files: Vec<PathBuf>,
    pub top: Option<String>,
    pub include_folders: Vec<PathBuf>,
    /// Each is `NAME` or `NAME=TEXT`.
    pub defines: Vec<String>,
    /// Each is `NAME=VALUE`, for the top.
    pub parameters: Vec<String>,
    pub flatten: bool,
}

impl Sources {
    /// The files, and all that they may include or load.
    pub fn all_files(&self) -> Vec<PathBuf> {
        let (mut files, mut next) = (self.files.clone(), 0);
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

    /// Each name after `` `include `` or `$readmem` in a file's text, and where Yosys would find it.
    fn references(&self, file: &Path, text: &str) -> Vec<(Range<usize>, PathBuf)> {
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
pub(super) fn source_text(path: &Path) -> Result<String> {
    Ok(text::tidy(text::decode(source_bytes(path)?)))
}

fn source_bytes(path: &Path) -> Result<Vec<u8>> {
    text::read(path, LONGEST_SOURCE)
        .map_err(|error| Error::io(format!("cannot read {}", path.display()), error))
}

/// Plain copies of sources. Yosys 0.23 takes a byte-order mark for the end of its file, without a
/// word, and no version reads UTF-16.
pub(super) struct PlainCopies<'a> {
    sources: &'a Sources,
    scratch: &'a Scratch,
    /// The scratch folder, as Yosys reaches it.
    folder: &'a Path,
    /// Each file that was looked at, and its copy if it needs one.
    known: Vec<(PathBuf, Option<PathBuf>)>,
}

impl<'a> PlainCopies<'a> {
    pub fn new(sources: &'a Sources, scratch: &'a Scratch, folder: &'a Path) -> Self {
        Self {
            sources,
            scratch,
            folder,
            known: Vec::new(),
        }
    }

    /// The path that Yosys should read for `file`.
    pub fn readable(&mut self, file: &Path) -> Result<PathBuf> {
        self.readable_within(file, DEEPEST_INCLUDE)
    }

    /// What Yosys wrote, with the user's own paths for those of the copies.
    pub fn restore_names(&self, mut text: String) -> String {
        for (original, copy) in &self.known {
            if let Some(copy) = copy.as_deref().and_then(Path::to_str) {
                text = text.replace(copy, &original.to_string_lossy().replace(['\\', '"'], "/"));
            }
        }
        text
    }

    fn readable_within(&mut self, file: &Path, depth: usize) -> Result<PathBuf> {
        if let Some((_, copy)) = self.known.iter().find(|(known, _)| known == file) {
            return Ok(copy.clone().unwrap_or(file.to_owned()));
        }
        let index = self.known.len();
        self.known.push((file.to_owned(), None));
        let bytes = source_bytes(file)?;
        let mut text = text::tidy(text::decode(bytes.clone()));
        // Yosys knows CRLF and skips comments in any code page. It must not open a pipe again.
        let by_bytes = || bytes.iter().copied().map(char::from).collect();
        let as_it_is = String::from_utf8(bytes.clone()).unwrap_or_else(|_| by_bytes());
        let is_packed = file.extension().is_some_and(|extension| extension == "gz");
        let mut needs_copy = as_it_is.replace("\r\n", "\n") != text || is_packed || !file.is_file();

        let references = self.sources.references(file, &text).into_iter().rev();
        for (name, path) in references.filter(|_| depth > 0) {
            let readable = self.readable_within(&path, depth - 1)?;
            needs_copy |= readable != path;
            text.replace_range(name, &readable.to_string_lossy());
        }
        if !needs_copy {
            return Ok(file.to_owned());
        }
        let name = format!("source{index}.copy");
        self.scratch.write(&name, text.as_bytes())?;
        self.known[index].1 = Some(self.folder.join(&name));
        Ok(self.folder.join(name))
    }
}
