//! Follows includes, macros and conditions, and drops comments, attributes and other directives.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::directive::{arguments, logical_line, operand};
use super::expanded::{Expanded, newlines};
use crate::Result;
use crate::formats::Source;
use crate::formats::tokens::{SourceToken, SourceTokens, TokenKind};

/// Deeper includes or macros are taken to contain themselves.
const DEEPEST_NESTING: usize = 64;

/// The most bytes that macros and includes may bring in.
const MOST_EXPANSION: usize = 1 << 28;

/// Directives that leave the logic alone, and take the rest of their line.
const IGNORED_LINES: &str = "timescale default_nettype line pragma begin_keywords unconnected_drive \
    default_decay_time default_trireg_strength uselib";

/// Directives that leave the logic alone, and stand by themselves.
const IGNORED_WORDS: &str = "resetall celldefine endcelldefine end_keywords nounconnected_drive \
    delay_mode_zero delay_mode_unit delay_mode_path delay_mode_distributed suppress_faults \
    nosuppress_faults enable_portfaults disable_portfaults protect endprotect";

#[derive(Clone, Default)]
struct Macro {
    /// Each parameter with its default.
    parameters: Option<Vec<(String, String)>>,
    body: String,
}

/// Where an `ifdef` stands.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    Waiting,
    Over,
}

#[derive(Default)]
pub(crate) struct Preprocessor<'a> {
    folders: &'a [PathBuf],
    macros: FxHashMap<String, Macro>,
    /// The macros of an earlier pass, for a file that is listed before the one that defines them.
    late_macros: FxHashMap<String, Macro>,
    has_undefined_macro: bool,
    branches: Vec<Branch>,
    /// The macros that only keep a file from being included twice.
    guards: Vec<String>,
    /// Whether this lies between `translate_off` and `translate_on`.
    is_for_simulation: bool,
    /// The files that are being read, the innermost last.
    open_files: Vec<usize>,
    depth: usize,
    expansion: usize,
    out: Expanded,
}

impl<'a> Preprocessor<'a> {
    /// Reads each file's text in turn. `folders` hold includes, and `defines` are names with bodies.
    pub fn run(
        mut files: Vec<(&Path, String)>,
        folders: &'a [PathBuf],
        defines: &[(String, String)],
    ) -> Result<Expanded> {
        // Tools need a package before its users.
        files.sort_by_cached_key(|(_, text)| !text.contains("endpackage"));
        let pass = |late_macros| -> Result<Self> {
            let mut this = Self {
                folders,
                late_macros,
                ..Self::default()
            };
            this.define("SYNTHESIS", " 1");
            for (name, body) in defines {
                this.define(name, &format!(" {body}"));
            }
            for (path, text) in &files {
                this.file(path, text)?;
                this.is_for_simulation = false;
                if !this.branches.is_empty() {
                    return Err(this.out.fault("an `ifdef lacks its `endif".to_owned()));
                }
            }
            this.out.push("\n");
            this.out
                .tested_macros
                .retain(|name, _| !this.guards.contains(name));
            Ok(this)
        };
        match pass(FxHashMap::default())? {
            first if first.has_undefined_macro => Ok(pass(first.macros)?.out),
            first => Ok(first.out),
        }
    }

    fn file(&mut self, path: &Path, text: &str) -> Result<()> {
        self.open_files.push(self.out.files.len());
        self.out.continue_from(self.out.files.len(), 1);
        self.out.files.push(path.to_owned());
        self.scan(text)?;
        self.open_files.pop();
        Ok(())
    }

    fn is_active(&self) -> bool {
        !self.is_for_simulation && self.branches.iter().all(|&branch| branch == Branch::Taken)
    }

    /// Copies `text` line for line.
    fn scan(&mut self, text: &str) -> Result<()> {
        let mut tokens = SourceTokens::new(text);
        let mut expects_data = false;
        while let Some(token) = tokens.next() {
            match token.kind {
                TokenKind::Directive => {
                    self.directive(&token.text[1..], &mut tokens)?;
                    let end = text.len() - tokens.rest().len();
                    self.keep_lines(&text[token.start..end]);
                }
                TokenKind::Comment => {
                    self.pragma(token.text);
                    self.out.push(" ");
                    self.keep_lines(token.text);
                }
                _ if !self.is_active() => self.keep_lines(token.text),
                TokenKind::Space | TokenKind::Attribute => {
                    self.out.push(" ");
                    self.keep_lines(token.text);
                }
                TokenKind::Literal if expects_data => self.data_file(token),
                _ => self.out.push(token.text),
            }
            expects_data = token.text.starts_with("$readmem")
                || (expects_data && (token.is_blank() || token.text == "("));
        }
        Ok(())
    }

    fn keep_lines(&mut self, text: &str) {
        (0..newlines(text)).for_each(|_| self.out.push("\n"));
    }

    fn pragma(&mut self, comment: &str) {
        let mut words = comment.trim_matches(['/', '*']).split_whitespace();
        if let (Some("synopsys" | "synthesis" | "pragma"), Some(word)) =
            (words.next(), words.next())
            && ["translate_off", "translate_on"].contains(&word)
        {
            if word == "translate_off" && self.is_active() {
                self.out.skipped_regions.push(self.out.last_line());
            }
            self.is_for_simulation = word == "translate_off";
        }
    }

    fn directive(&mut self, name: &str, tokens: &mut SourceTokens) -> Result<()> {
        let is_listed = |list: &str| list.split(' ').any(|word| word == name);
        match name {
            "ifdef" | "ifndef" | "elsif" | "else" | "endif" => self.condition(name, tokens)?,
            "define" => {
                let (name, line) = (operand(tokens), logical_line(tokens));
                if self.is_active() {
                    self.define(name, &line);
                    // A macro without a text that is defined after it was found missing guards a file.
                    if line.is_empty() && self.out.tested_macros.get(name) == Some(&false) {
                        self.guards.push(name.to_owned());
                    }
                }
            }
            _ if !self.is_active() || is_listed(IGNORED_WORDS) => {}
            "undef" => drop(self.macros.remove(operand(tokens))),
            "include" => self.include(operand(tokens))?,
            _ if is_listed(IGNORED_LINES) => drop(logical_line(tokens)),
            _ => self.expand(name, tokens)?,
        }
        Ok(())
    }

    fn condition(&mut self, directive: &str, tokens: &mut SourceTokens) -> Result<()> {
        let name = (!matches!(directive, "else" | "endif")).then(|| operand(tokens));
        let holds =
            name.is_none_or(|name| self.macros.contains_key(name) != (directive == "ifndef"));
        let before = match directive {
            "ifdef" | "ifndef" => Some(Branch::Waiting),
            _ => self.branches.pop(),
        };
        if let Some(name) = name.filter(|_| before == Some(Branch::Waiting) && self.is_active()) {
            let is_defined = self.macros.contains_key(name);
            self.out
                .tested_macros
                .entry(name.to_owned())
                .or_insert(is_defined);
        }
        match (before, directive) {
            (None, _) => return Err(self.out.fault(format!("`{directive} has no `ifdef"))),
            (_, "endif") => {}
            (Some(Branch::Waiting), _) if holds => self.branches.push(Branch::Taken),
            (Some(Branch::Waiting), _) => self.branches.push(Branch::Waiting),
            _ => self.branches.push(Branch::Over),
        }
        Ok(())
    }

    /// `line` is all that follows the name.
    fn define(&mut self, name: &str, line: &str) {
        let mut tokens = SourceTokens::new(line);
        let parameter = |text: String| {
            let (name, default) = text.split_once('=').unwrap_or((&text, ""));
            (name.trim().to_owned(), default.trim().to_owned())
        };
        let parameters = line.starts_with('(').then(|| arguments(&mut tokens));
        let definition = Macro {
            parameters: parameters.map(|list| list.into_iter().map(parameter).collect()),
            body: tokens.rest().trim_start().to_owned(),
        };
        let body = definition.body.trim();
        if body.starts_with(|c: char| c.is_ascii_digit())
            && body
                .chars()
                .all(|c| c.is_ascii_hexdigit() || "'_sho".contains(c))
        {
            self.out.numbers.insert(name.to_owned(), body.to_owned());
        }
        self.macros.insert(name.to_owned(), definition);
    }

    fn expand(&mut self, name: &str, tokens: &mut SourceTokens) -> Result<()> {
        let known = self.macros.get(name).or(self.late_macros.get(name));
        let Some(Macro { parameters, body }) = known.cloned() else {
            // It may lie in a testbench. If not, the tool that reads the text names it.
            self.has_undefined_macro = true;
            self.out.push(&format!("`{name}"));
            return Ok(());
        };
        let given = parameters.as_ref().map(|_| arguments(tokens));
        let (parameters, given) = (parameters.unwrap_or_default(), given.unwrap_or_default());
        let value = |token: SourceToken| {
            let index = parameters.iter().position(|(name, _)| name == token.text)?;
            let argument = given.get(index).filter(|text| !text.is_empty());
            Some(argument.unwrap_or(&parameters[index].1).as_str())
        };
        let mut text = String::new();
        for token in body.split("``").flat_map(SourceTokens::new) {
            text.push_str(value(token).unwrap_or(token.text));
            self.spend(text.len(), 0)?;
        }
        self.nested(text.len(), |this| this.scan(&text))
    }

    fn include(&mut self, quoted: &str) -> Result<()> {
        let body = quoted
            .strip_prefix('`')
            .and_then(|name| self.macros.get(name));
        let name = body.map_or(quoted, |known| known.body.trim());
        let name = name.trim_matches('"');
        let Some(path) = self.find(name) else {
            // Only a testbench may need it, which is known once the modules are.
            let line = self.out.last_line();
            self.out.missing_includes.push((line, name.to_owned()));
            return Ok(());
        };
        let source = Source::open(&path)?;
        let text = String::from_utf8_lossy(source.bytes());
        let line = self.out.origin(self.out.last_line()).map_or(1, |at| at.1);
        self.nested(text.len(), |this| this.file(&path, &text))?;
        if let Some(&file) = self.open_files.last() {
            self.out.continue_from(file, line);
        }
        Ok(())
    }

    fn data_file(&mut self, literal: SourceToken) {
        let Some(path) = self.find(literal.text.trim_matches('"')) else {
            return self.out.push(literal.text);
        };
        let name = format!("data{}.mem", self.out.data.len());
        self.out.push(&format!("\"{name}\""));
        self.out.data.push((name, path));
    }

    /// Looks beside the file at hand, in the folders and in the working folder. Published files
    /// often name a folder of their author's, so the bare file name is tried next.
    fn find(&self, name: &str) -> Option<PathBuf> {
        let beside = self.open_files.last().map(|&file| &self.out.files[file]);
        let beside = beside.and_then(|file| file.parent());
        let folders = self.folders.iter().map(PathBuf::as_path);
        let folders = beside.into_iter().chain(folders).chain([Path::new("")]);
        [name, name.rsplit(['/', '\\']).next()?]
            .into_iter()
            .flat_map(|name| folders.clone().map(move |folder| folder.join(name)))
            .find(|path| path.is_file())
    }

    fn nested(&mut self, bytes: usize, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        // Even an empty macro takes time.
        self.spend(0, bytes + 64)?;
        self.depth += 1;
        read(self)?;
        self.depth -= 1;
        Ok(())
    }

    /// Counts `spent` bytes against the limit, which must also leave room for `pending`.
    fn spend(&mut self, pending: usize, spent: usize) -> Result<()> {
        self.expansion += spent;
        if self.depth < DEEPEST_NESTING && self.expansion + pending < MOST_EXPANSION {
            return Ok(());
        }
        Err(self.out.fault(format!(
            "macros and includes pass the limit of {DEEPEST_NESTING} levels or {MOST_EXPANSION} bytes; does one contain itself?"
        )))
    }
}
