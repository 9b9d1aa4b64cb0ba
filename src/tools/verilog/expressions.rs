//! The arithmetic in a module's text, and the parameters that it may depend on.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::outline::{SourceOutline, Unit};
use crate::formats::tokens::TokenKind;

/// The most brackets inside each other that are looked into.
const DEEPEST: usize = 200;

/// Words that may stand in front of an operand or a bracket, and are no part of it.
const KEYWORDS: &str = "else repeat wait begin end assign return default or posedge negedge inside";

/// An operation of arithmetic, a comparison or a call.
#[derive(Clone)]
pub(crate) struct Expression {
    pub tokens: Range<usize>,
    pub form: Form,
    /// Its operands, or a call's arguments, as far as those have no operator of arithmetic.
    pub leaves: Vec<Range<usize>>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Form {
    Arithmetic,
    Call,
    /// The `+= value` of a statement, whose variable has these tokens.
    Update(Range<usize>),
}

struct Scanner<'o, 'a> {
    outline: &'o SourceOutline<'a>,
    functions: &'o FxHashSet<&'a str>,
    found: Vec<Expression>,
    depth: usize,
}

impl<'a> SourceOutline<'a> {
    /// Those among these tokens, but not in functions, indices or constants. Each follows those inside it.
    pub fn expressions(
        &self,
        tokens: Range<usize>,
        functions: &FxHashSet<&'a str>,
    ) -> Vec<Expression> {
        let mut scanner = Scanner {
            outline: self,
            functions,
            found: Vec::new(),
            depth: 0,
        };
        scanner.scan(tokens);
        scanner.found
    }

    /// Each function of the text, with its tokens.
    pub fn functions(&self) -> impl Iterator<Item = (&'a str, Range<usize>)> {
        (0..self.tokens.len())
            .filter(|&at| self.word(at) == "function")
            .filter_map(|at| {
                let end = self
                    .outside_groups(at..self.tokens.len())
                    .find(|&at| ["(", ";"].contains(&self.word(at)))?;
                Some((self.word(end - 1), at..self.after(at, "endfunction")))
            })
    }

    /// The names that a module declares as constants. With each: whether an instance may set it, and
    /// whether it is a plain number, and no type or array.
    pub fn constants(&self, unit: &Unit) -> Vec<(&'a str, bool, bool)> {
        let (body, mut lists) = (self.body(unit), Vec::new());
        let hash = (unit.start()..body.start).find(|&at| self.word(at) == "#");
        lists.extend(hash.map(|at| at + 2..self.after_group(at + 1)));
        let starts =
            body.filter(|&at| ["parameter", "localparam", "genvar"].contains(&self.word(at)));
        lists.extend(starts.map(|at| at..self.after(at, ";")));
        let mut constants = Vec::new();
        for list in lists {
            let (mut is_open, mut is_plain, mut name, mut is_value) = (true, true, None, false);
            for at in self.outside_groups(list.clone()).chain([list.end - 1]) {
                match self.word(at) {
                    word @ ("," | ";" | ")" | "=") if !is_value || word != "=" => {
                        constants.extend(name.take().map(|(name, is_array): (_, bool)| {
                            (name, is_open, is_plain && !is_array)
                        }));
                        is_value = word == "=";
                    }
                    _ if is_value => {}
                    word @ ("parameter" | "localparam" | "genvar") => {
                        (is_open, is_plain) = (word == "parameter", true)
                    }
                    "type" | "real" | "realtime" => is_plain = false,
                    word if self.is_name(at) => name = Some((word, self.word(at + 1) == "[")),
                    _ => {}
                }
            }
        }
        constants
    }

    pub fn is_name(&self, at: usize) -> bool {
        self.tokens
            .get(at)
            .is_some_and(|token| token.kind == TokenKind::Word)
    }

    /// Some tokens on one line, where `word` gives the text of each.
    pub fn one_line(&self, tokens: Range<usize>, word: impl Fn(&'a str) -> String) -> String {
        let is_apart =
            |at: usize| at + 1 < tokens.end && self.tokens[at].end() < self.tokens[at + 1].start;
        let gap = |at| {
            if is_apart(at) || self.word(at).starts_with('\\') {
                " "
            } else {
                ""
            }
        };
        tokens
            .clone()
            .map(|at| word(self.word(at)) + gap(at))
            .collect()
    }
}

impl Scanner<'_, '_> {
    fn word(&self, at: usize) -> &str {
        self.outline.word(at)
    }

    /// Whether a symbol and the next one have no space between them.
    fn touches(&self, at: usize, next: &str) -> bool {
        let tokens = &self.outline.tokens;
        self.word(at + 1) == next && tokens[at].end() == tokens[at + 1].start
    }

    fn scan(&mut self, tokens: Range<usize>) {
        let (outline, mut at, mut follows_operand) = (self.outline, tokens.start, false);
        // In front of a statement's value, `<=` is an assignment.
        let mut is_value = self.depth > 0;
        self.depth += 1;
        while at < tokens.end && self.depth < DEEPEST {
            let (word, start) = (outline.word(at), at);
            let is_operator = follows_operand && "+-&|^~!".contains(word);
            follows_operand = false;
            is_value = word == "=" || is_value && word != ";";
            at = match word {
                "parameter" | "localparam" | "defparam" => outline.after(at, ";"),
                "function" | "task" | "specify" | "initial" | "property" | "assert" | "assume"
                | "cover" => outline.after_item(at),
                "for" | "foreach" | "#" | "@" => outline.after_group(at + 1),
                "if" | "case" | "casez" | "casex" | "while" => {
                    let end = outline.after_group(at + 1);
                    self.scan(at + 2..end - 1);
                    end
                }
                "[" => outline.after_group(at),
                "." => at + 2,
                _ if is_operator => {
                    at + 1
                        + usize::from(
                            ["&", "|", "^", "~"]
                                .iter()
                                .any(|next| self.touches(at, next)),
                        )
                }
                _ => self
                    .binary(at, u8::from(!is_value))
                    .inspect(|_| follows_operand = true)
                    .unwrap_or(at + 1),
            };
            if follows_operand && ["+", "-", "*"].contains(&self.word(at)) && self.touches(at, "=")
            {
                let end = outline.after(at, ";") - 1;
                self.scan(at + 2..end);
                self.note(at..end, Form::Update(start..at), &[start..at, at + 2..end]);
                at = end;
            }
        }
        self.depth -= 1;
    }

    /// The end of what starts here and has only operators that bind at least so tightly.
    fn binary(&mut self, start: usize, tightness: u8) -> Option<usize> {
        let mut end = self.unary(start)?;
        loop {
            let (own, length) = match self.word(end) {
                sign @ ("<" | ">") => match (0..3)
                    .take_while(|&more| more == 0 || self.touches(end + more - 1, sign))
                    .count()
                {
                    1 => (0, 1 + usize::from(self.touches(end, "="))),
                    length => (1, length),
                },
                _ if self.touches(end, "=") => break,
                "*" if self.touches(end, "*") => (4, 2),
                "*" | "/" | "%" => (3, 1),
                sign @ ("+" | "-") if !self.touches(end, sign) => (2, 1),
                _ => break,
            };
            let Some(next) = (own >= tightness)
                .then(|| self.binary(end + length, own + 1))
                .flatten()
            else {
                break;
            };
            // A shift is only passed.
            if own != 1 {
                self.note(
                    start..next,
                    Form::Arithmetic,
                    &[start..end, end + length..next],
                );
            }
            end = next;
        }
        Some(end)
    }

    fn unary(&mut self, start: usize) -> Option<usize> {
        let (outline, mut at) = (self.outline, start);
        while at < outline.tokens.len() && "+-&|^~!".contains(self.word(at)) {
            at += 1;
        }
        let (first, kind) = (at, outline.tokens.get(at)?.kind);
        let is_keyword = KEYWORDS.split(' ').any(|word| word == self.word(at));
        if is_keyword || kind == TokenKind::Symbol && !"({".contains(self.word(at)) {
            return None;
        }
        at += usize::from(kind != TokenKind::Symbol);
        loop {
            let follows_name = outline.tokens[at.max(1) - 1].kind != TokenKind::Symbol;
            let end = outline.after_group(at);
            match self.word(at) {
                "(" | "{"
                    if at == first
                        || follows_name && (self.word(at) == "(" || self.word(at - 1) == "'") =>
                {
                    self.scan(at + 1..end - 1);
                    if at > first && self.functions.contains(self.word(at - 1)) {
                        let commas = outline
                            .outside_groups(at + 1..end)
                            .filter(|&at| self.word(at) == ",");
                        let ends: Vec<_> =
                            [at].into_iter().chain(commas).chain([end - 1]).collect();
                        self.note(
                            first..end,
                            Form::Call,
                            &Vec::from_iter(ends.windows(2).map(|two| two[0] + 1..two[1])),
                        );
                    }
                    at = end;
                }
                "[" => at = end,
                "." => at += 2,
                ":" if self.touches(at, ":") => at += 3,
                word if word.starts_with('\'') => at += 1,
                _ => break,
            }
        }
        if self.word(start) == "-" {
            self.note(
                start..at,
                Form::Arithmetic,
                std::slice::from_ref(&(start + 1..at)),
            );
        }
        Some(at.min(outline.tokens.len()))
    }

    fn note(&mut self, tokens: Range<usize>, form: Form, operands: &[Range<usize>]) {
        let is_leaf = |operand: &&Range<usize>| {
            let mut at = operand.start;
            while at < operand.end && !"+-*/%".contains(self.word(at)) {
                at = if self.word(at) == "[" {
                    self.outline.after_group(at)
                } else {
                    at + 1
                };
            }
            at >= operand.end && operand.len() > 1 && self.word(operand.start) != "."
        };
        let leaves = operands.iter().filter(is_leaf).cloned().collect();
        self.found.push(Expression {
            tokens,
            form,
            leaves,
        });
    }
}
