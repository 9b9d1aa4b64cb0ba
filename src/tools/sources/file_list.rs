//! File lists, as simulators take them with `-f` and `-F`.
//!
//! ```text
//! // The core.
//! +incdir+$ROOT/include
//! +define+FAST+WIDTH=16
//! -y cells +libext+.v
//! -F alu/alu.f
//! core.sv
//! ```

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::files::{Sources, source_text};
use crate::tools::verilog::SourceOutline;
use crate::{Error, Result};

/// Options of simulators that say nothing about the design, and are followed by one word.
const IGNORED_WITH_VALUE: &str =
    "-timescale --timescale -l -o -work -std --std --language --default-language --Mdir";

/// Where the relative paths of a list start.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PathBase {
    /// As for `-f`.
    WorkingFolder,
    /// As for `-F`.
    ListFolder,
}

/// Gathers what some lists say.
#[derive(Default)]
pub(crate) struct FileList {
    sources: Sources,
    /// The lists themselves, which no output may overwrite.
    pub lists: Vec<PathBuf>,
    /// The options that mean nothing here.
    pub ignored: BTreeSet<String>,
    /// The lists that are being read, the innermost last.
    open: Vec<PathBuf>,
    library_files: Vec<PathBuf>,
    library_folders: Vec<PathBuf>,
    extensions: Vec<String>,
}

impl FileList {
    pub fn read(&mut self, list: &Path, base: PathBase) -> Result<()> {
        let real = fs::canonicalize(list).unwrap_or(list.to_owned());
        if self.open.contains(&real) {
            let list = list.display();
            return Err(Error::input(format!("the file list {list} names itself")));
        }
        if self.lists.contains(&real) {
            return Ok(());
        }
        let text = source_text(list)?;
        self.lists.push(real.clone());
        self.open.push(real);
        let folder = list.parent().filter(|_| base == PathBase::ListFolder);
        let mut words = words(&text).into_iter();
        while let Some((line, word)) = words.next() {
            let mut value = || match words.next() {
                Some((_, value)) => with_variables(&value),
                None => Err(Error::input(format!("{word} lacks its value"))),
            };
            let taken = with_variables(&word)
                .and_then(|word| self.take(&word, &mut value, folder.unwrap_or(Path::new(""))));
            taken.map_err(|error| Error::input(format!("{}:{line}: {error}", list.display())))?;
        }
        self.open.pop();
        Ok(())
    }

    /// What the lists say, and then what `given` says. Of the libraries, it has those that are needed.
    pub fn before(&self, given: Sources) -> Result<Sources> {
        let listed = self.sources.clone();
        let mut sources = Sources {
            files: [listed.files, given.files].concat(),
            include_folders: [listed.include_folders, given.include_folders].concat(),
            defines: [listed.defines, given.defines].concat(),
            top: given.top.or(listed.top),
            ..given
        };
        if !self.lists.is_empty() {
            let mut seen = BTreeSet::new();
            (sources.files)
                .retain(|file| seen.insert(fs::canonicalize(file).unwrap_or(file.clone())));
        }
        if !(self.library_files.is_empty() && self.library_folders.is_empty()) {
            self.add_libraries(&mut sources)?;
        }
        match sources.files.len() + sources.libraries.len() {
            1.. => Ok(sources),
            0 => Err(Error::input("no source is named; give the design's files")),
        }
    }

    /// One word of a list. `value` gives the next one.
    fn take(
        &mut self,
        word: &str,
        value: &mut dyn FnMut() -> Result<String>,
        folder: &Path,
    ) -> Result<()> {
        // A list from Windows has backslashes.
        let path = |name: &str| match folder.join(name) {
            path if path.exists() => path,
            _ => folder.join(name.replace('\\', "/")),
        };
        let file = |name: &str| match path(name) {
            path if path.exists() => Ok(path),
            path => Err(Error::input(format!(
                "there is no file {}; paths start in the working folder with -f, and in the list's with -F",
                path.display()
            ))),
        };
        let define = Sources::define;
        let items = |option: &str| {
            let items = word.strip_prefix(option)?.split('+');
            Some(items.filter(|item| !item.is_empty()))
        };
        let sources = &mut self.sources;
        if let Some(folders) = items("+incdir+") {
            sources.include_folders.extend(folders.map(path));
        } else if let Some(macros) = items("+define+") {
            sources.defines.extend(macros.map(define));
        } else if let Some(extensions) = items("+libext+") {
            self.extensions.extend(extensions.map(str::to_owned));
        } else {
            match word {
                "-f" => self.read(&file(&value()?)?, PathBase::WorkingFolder)?,
                "-F" => self.read(&file(&value()?)?, PathBase::ListFolder)?,
                "-v" => self.library_files.push(file(&value()?)?),
                "-y" => self.library_folders.push(path(&value()?)),
                "-I" | "-incdir" => sources.include_folders.push(path(&value()?)),
                "-D" | "-define" => sources.defines.push(define(&value()?)),
                "-top" | "--top" | "--top-module" => sources.top = Some(value()?),
                _ if word.starts_with("-I") => sources.include_folders.push(path(&word[2..])),
                _ if word.starts_with("-D") => sources.defines.push(define(&word[2..])),
                _ if word.starts_with(['-', '+']) => {
                    if IGNORED_WITH_VALUE.split(' ').any(|option| option == word) {
                        value()?;
                    }
                    self.ignored.insert(word.to_owned());
                }
                _ => sources.files.push(file(word)?),
            }
        }
        Ok(())
    }

    /// Adds the library of each module that is missing, and then of those that it needs in turn.
    fn add_libraries(&self, sources: &mut Sources) -> Result<()> {
        let modules_in = |sources: &Sources, files: &[&PathBuf]| {
            let texts = files.iter().map(|file| Ok((&***file, source_text(file)?)));
            let expanded = sources.expanded(texts.collect::<Result<_>>()?, None)?;
            let outline = SourceOutline::new(&expanded.text);
            let defined = outline.units.iter().map(|unit| unit.name.to_owned());
            let used = outline.units.iter().flat_map(|unit| &unit.instances);
            let used = used.map(|instance| instance.module.to_owned());
            Ok::<_, Error>((BTreeSet::from_iter(defined), BTreeSet::from_iter(used)))
        };
        let offers = self.library_files.iter();
        let offers = offers.map(|file| Ok((file, modules_in(sources, &[file])?.0)));
        let offers: Vec<_> = offers.collect::<Result<_>>()?;
        let extensions = self.extensions.iter().map(String::as_str);
        let extensions: Vec<_> = extensions.chain([".v", ".sv"]).collect();
        let library_of = |module: &String| {
            let offer = offers.iter().find(|(_, modules)| modules.contains(module));
            let mut in_folders = self.library_folders.iter().flat_map(|folder| {
                (extensions.iter())
                    .map(move |extension| folder.join(format!("{module}{extension}")))
            });
            offer.map_or_else(
                || in_folders.find(|path| path.is_file()),
                |offer| Some(offer.0.clone()),
            )
        };
        loop {
            let (defined, mut used) = modules_in(sources, &Vec::from_iter(sources.listed()))?;
            used.extend(sources.top.clone());
            let needed = used.difference(&defined).filter_map(library_of);
            let is_new = |library: &PathBuf| sources.listed().all(|file| file != library);
            let new: BTreeSet<_> = needed.filter(is_new).collect();
            if new.is_empty() {
                return Ok(());
            }
            sources.libraries.extend(new);
        }
    }
}

/// The words outside comments, each with its line. Quotes hold a word with spaces together, and
/// stay only in the text of a macro.
fn words(mut text: &str) -> Vec<(usize, String)> {
    let (mut words, mut line) = (Vec::new(), 1);
    while let Some(first) = text.chars().next() {
        let through = |end: &str| text.find(end).map_or(text.len(), |at| at + end.len());
        let length = if first.is_whitespace() {
            first.len_utf8()
        } else if first == '#' || text.starts_with("//") {
            through("\n")
        } else if text.starts_with("/*") {
            through("*/")
        } else {
            let mut is_quoted = false;
            let is_end = |c: char| {
                is_quoted ^= c == '"';
                c == '\n' || c.is_whitespace() && !is_quoted
            };
            let word = &text[..text.find(is_end).unwrap_or(text.len())];
            match word.split_once("=\"") {
                Some(_) => words.push((line, word.to_owned())),
                // A backslash at the end of a line only continues it.
                None if word == "\\" => {}
                None => words.push((line, word.replace('"', ""))),
            }
            word.len()
        };
        line += text[..length].matches('\n').count();
        text = &text[length..];
    }
    words
}

/// Puts in the values of `$NAME`, `${NAME}` and `$(NAME)` from the environment.
fn with_variables(word: &str) -> Result<String> {
    let mut parts = word.split('$');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let (name, rest) = match part.strip_prefix(['{', '(']) {
            Some(inner) => inner.split_once(['}', ')']).unwrap_or((inner, "")),
            None => part.split_at(part.find(|c| !is_name(c)).unwrap_or(part.len())),
        };
        let is_variable = !name.is_empty() && name.chars().all(is_name);
        match is_variable.then(|| std::env::var(name)) {
            Some(Ok(value)) => text.extend([&value, rest]),
            // The text of a macro may call a function such as `$clog2`.
            Some(Err(_)) if !text.contains('=') => {
                return Err(Error::input(format!("the variable {name} is not set")));
            }
            _ => text.extend(["$", part]),
        }
    }
    Ok(text)
}

#[test]
fn comments_and_quotes_are_no_part_of_a_word() {
    let text = "a.v // b.v\n# c.v\n/* d.v\n */ \"e f.v\" \\\n+define+S=\"g h\" i//j.v";
    let expected = [
        (1, "a.v"),
        (4, "e f.v"),
        (5, "+define+S=\"g h\""),
        (5, "i//j.v"),
    ];
    assert_eq!(
        words(text),
        expected.map(|(line, word)| (line, word.to_owned()))
    );
}
