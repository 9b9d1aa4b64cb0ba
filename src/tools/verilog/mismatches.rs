//! Finds the code that a simulator and a synthesis tool read differently.

use rustc_hash::FxHashSet;

use super::outline::{SourceOutline, Unit};
use crate::formats::tokens::TokenKind;

/// Yosys reads some of these without a word, and builds none of them as a simulator runs it.
const UNSYNTHESISABLE: &str = "force release deassign tri0 tri1 trireg pullup pulldown weak0 weak1 \
    pull0 pull1 highz0 highz1 tran rtran tranif0 tranif1 rtranif0 rtranif1";

/// Which of `$readmemh` and the assignments in `initial` blocks set a memory last.
#[derive(PartialEq)]
pub(crate) enum LastFill {
    Assignments,
    File,
    /// Assignments stand both before and after the call at this token.
    Mixed(usize),
}

impl<'a> SourceOutline<'a> {
    /// The first keyword that gives a net a strength or a second direction, or that overrides it.
    pub fn unsynthesisable(&self, unit: &Unit) -> Option<(usize, &'a str)> {
        let keywords: FxHashSet<_> = UNSYNTHESISABLE.split(' ').collect();
        let mut words = unit.tokens.clone().map(|at| (at, self.word(at)));
        words.find(|(_, word)| keywords.contains(word))
    }

    /// The first `#` that is a delay, and no list of parameters.
    pub fn delay(&self, unit: &Unit) -> Option<usize> {
        let starts = [
            "=", ";", ")", ":", "]", "begin", "end", "else", "assign", "wire", "always",
        ];
        let is_delay = |&at: &usize| {
            self.word(at) == "#"
                && starts.contains(&self.word(at - 1))
                && !matches!(self.word(at + 2), "parameter" | "localparam")
        };
        unit.tokens.clone().skip(1).find(is_delay)
    }

    /// The first statement that only prints, stops or asserts.
    pub fn report(&self, unit: &Unit) -> Option<usize> {
        let is_report = |&(at, word): &(usize, &str)| {
            let is_statement = matches!(
                self.word(at - 1),
                ";" | ")" | ":" | "begin" | "end" | "else" | "initial"
            );
            let is_task = self.tokens[at].kind == TokenKind::System
                && !matches!(
                    word,
                    "$readmemh" | "$readmemb" | "$signed" | "$unsigned" | "$clog2" | "$bits"
                );
            is_statement && is_task || matches!(word, "assert" | "assume" | "cover")
        };
        let mut words = unit.tokens.clone().skip(1).map(|at| (at, self.word(at)));
        words.find(is_report).map(|(at, _)| at)
    }

    /// An `always @(a or b)` that reads a signal which its list lacks, and that signal.
    pub fn missing_sensitivity(
        &self,
        unit: &Unit,
        is_signal: &dyn Fn(&str) -> bool,
    ) -> Option<(usize, &'a str)> {
        let has_list = |&at: &usize| [0, 1, 2].map(|i| self.word(at + i)) == ["always", "@", "("];
        unit.tokens.clone().filter(has_list).find_map(|always| {
            let body = self.after_group(always + 2);
            let mut known: FxHashSet<_> = (always..body).map(|at| self.word(at)).collect();
            if ["*", "posedge", "negedge", "edge"]
                .iter()
                .any(|word| known.contains(word))
            {
                return None;
            }
            let statement = body..self.after_statement(body, &mut known);
            let names = statement.filter(|&at| self.word(at - 1) != ".");
            let mut unlisted = names
                .map(|at| self.tokens[at])
                .filter(|token| !known.contains(token.text));
            let missing =
                unlisted.find(|token| token.kind == TokenKind::Word && is_signal(token.name()));
            Some((always, missing?.name()))
        })
    }

    pub fn last_fill(&self, unit: &Unit, memory: &str) -> LastFill {
        let (mut calls, mut assignments) = (Vec::new(), Vec::new());
        for initial in unit.tokens.clone().filter(|&at| self.word(at) == "initial") {
            for at in initial..self.after_statement(initial + 1, &mut FxHashSet::default()) {
                if self.word(at).starts_with("$readmem") {
                    let arguments = at + 1..self.after_group(at + 1);
                    let names_it = arguments.into_iter().any(|at| self.word(at) == memory);
                    calls.extend(names_it.then_some(at));
                } else if self.word(at) == memory && self.is_assigned(at) {
                    assignments.push(at);
                }
            }
        }
        match (
            calls.first().zip(calls.last()),
            assignments.first().zip(assignments.last()),
        ) {
            (Some((first, _)), Some((_, last))) if last < first => LastFill::File,
            (Some((_, &last)), Some((&first, _))) if first < last => LastFill::Mixed(last),
            _ => LastFill::Assignments,
        }
    }

    /// Whether the name at `at` is followed by its indices, and then by `=` or `<=`.
    pub fn is_assigned(&self, at: usize) -> bool {
        let mut rest = self
            .outside_groups(at + 1..self.tokens.len())
            .map(|at| self.word(at));
        rest.find(|&word| word != "[" && word != "<") == Some("=")
    }

    /// The first token of each index of an array.
    pub fn indices(&self, unit: &Unit, array: &str) -> Vec<usize> {
        let is_indexed = |&at: &usize| self.word(at) == array && self.word(at + 1) == "[";
        unit.tokens
            .clone()
            .filter(is_indexed)
            .map(|at| at + 2)
            .collect()
    }
}
