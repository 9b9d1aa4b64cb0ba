//! Plain copies of the sources that Yosys would misread.
//!
//! Yosys 0.23 takes a byte-order mark for the end of its file, without a word. No version reads
//! UTF-16, and each takes a name such as `m[1].v` for a pattern.

use std::path::{Path, PathBuf};

use super::files::{Language, Sources, source_bytes};
use crate::tools::Scratch;
use crate::tools::verilog::{LostZ, disguise_full_case, widen_part_writes, zeros_for_z};
use crate::{Result, text};

/// Deeper includes are taken to contain themselves.
const DEEPEST_INCLUDE: usize = 32;

struct KnownFile {
    path: PathBuf,
    copy: Option<PathBuf>,
    text: String,
    /// What the copy holds.
    copied: String,
}

pub(super) struct PlainCopies<'a> {
    sources: &'a Sources,
    scratch: &'a Scratch,
    /// The scratch folder, as Yosys reaches it.
    folder: &'a Path,
    known: Vec<KnownFile>,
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

    /// The text of a file that was made readable. A pipe cannot be read a second time.
    pub fn text(&self, file: &Path) -> &str {
        let known = self.known.iter().find(|known| known.path == file);
        known.map_or("", |known| &known.text)
    }

    /// Calls `read` while the copies have 0 for each digit `z`, if they have any.
    pub fn with_zeros_for_z<T>(
        &self,
        lost: LostZ,
        read: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let files = self
            .known
            .iter()
            .enumerate()
            .filter(|(_, known)| Language::of_source(&known.path).is_verilog());
        let changes: Vec<_> = files
            .filter_map(|(index, known)| {
                Some((
                    copy_name(index),
                    zeros_for_z(&known.copied, lost)?,
                    &known.copied,
                ))
            })
            .collect();
        changes
            .iter()
            .try_for_each(|(name, new, _)| self.scratch.write(name, new.as_bytes()))?;
        let result = (!changes.is_empty()).then(read).transpose();
        changes
            .iter()
            .try_for_each(|(name, _, old)| self.scratch.write(name, old.as_bytes()))?;
        result
    }

    /// What Yosys wrote, with the user's own paths for those of the copies.
    pub fn restore_names(&self, mut text: String) -> String {
        let folder = self
            .folder
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        for (index, known) in self
            .known
            .iter()
            .enumerate()
            .filter(|(_, known)| known.copy.is_some())
        {
            let path = known
                .path
                .to_string_lossy()
                .replace(|c: char| c.is_control() || "\\\"".contains(c), "/");
            let (end, mut restored) = (format!("{folder}/{}:", copy_name(index)), String::new());
            for part in text.split_inclusive(&end) {
                // slang shortens the way to the folder. Only the attribute `src` and messages get the
                // user's path, as the name of a cell may hold no space.
                let start = part
                    .strip_suffix(&end)
                    .map(|rest| rest.trim_end_matches(|c: char| !"\"\n $".contains(c)));
                match start.filter(|start| !start.ends_with('$')) {
                    Some(start) => restored.extend([start, &path, ":"]),
                    None => restored += part,
                }
            }
            text = restored;
        }
        text
    }

    fn readable_within(&mut self, file: &Path, depth: usize) -> Result<PathBuf> {
        if let Some(known) = self.known.iter().find(|known| known.path == file) {
            return Ok(known.copy.clone().unwrap_or(file.to_owned()));
        }
        let edited = file
            .canonicalize()
            .ok()
            .and_then(|path| self.sources.edited.get(&path));
        let (index, bytes) = (
            self.known.len(),
            edited.cloned().map_or_else(|| source_bytes(file), Ok)?,
        );
        let mut text = text::tidy(text::decode(bytes.clone()));
        self.known.push(KnownFile {
            path: file.to_owned(),
            copy: None,
            text: text.clone(),
            copied: String::new(),
        });
        let is_verilog = Language::of_source(file).is_verilog();
        if is_verilog {
            text = widen_part_writes(disguise_full_case(text));
        }
        // Yosys knows CRLF and skips comments in any code page. It must not open a pipe again.
        let by_bytes = || bytes.iter().copied().map(char::from).collect();
        let as_it_is = String::from_utf8(bytes.clone()).unwrap_or_else(|_| by_bytes());
        let is_packed = file.extension().is_some_and(|extension| extension == "gz");
        let mut needs_copy = as_it_is.replace("\r\n", "\n") != text
            || is_verilog && zeros_for_z(&text, LostZ::All).is_some()
            || is_packed
            || edited.is_some()
            || !file.is_file()
            || !is_plain_path(file);

        let references = self.sources.references(file, &text).into_iter().rev();
        for (name, path) in references.filter(|_| depth > 0) {
            let readable = self.readable_within(&path, depth - 1)?;
            needs_copy |= readable != path;
            text.replace_range(name, &readable.to_string_lossy());
        }
        if !needs_copy {
            return Ok(file.to_owned());
        }
        let name = copy_name(index);
        self.scratch.write(&name, text.as_bytes())?;
        self.known[index].copied = text;
        self.known[index].copy = Some(self.folder.join(&name));
        Ok(self.folder.join(name))
    }
}

fn copy_name(index: usize) -> String {
    format!("source{index}.copy")
}

/// Whether a path can stand as it is in a script of Yosys or slang.
pub(super) fn is_plain_path(path: &Path) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_./-".contains(c);
    path.to_str().is_some_and(|text| {
        !text.is_empty()
            && !text.starts_with('-')
            && !text.contains("...")
            && text.chars().all(is_plain)
    })
}
