//! Where the statements, items and blocks of a module begin and end. Positions are those of tokens.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::outline::{SourceOutline, Unit};

const PROCESSES: [&str; 6] = [
    "always",
    "always_comb",
    "always_ff",
    "always_latch",
    "initial",
    "final",
];

/// A place at which a module may have a wire or an instance, and that exists at most once.
pub(crate) struct Scope<'a> {
    /// The items that hold the tokens which were asked for.
    pub items: Range<usize>,
    /// Where each later item of the block starts, and then where the block ends.
    pub later: Vec<usize>,
    /// The names of the generate blocks around it.
    pub labels: Vec<&'a str>,
    pub is_in_generate: bool,
}

impl<'a> SourceOutline<'a> {
    /// The tokens between a module's header and `endmodule`.
    pub fn body(&self, unit: &Unit) -> Range<usize> {
        let is_end = |&at: &usize| self.word(at) == ";" && self.word(at.saturating_sub(2)) != ":";
        let header = self.outside_groups(unit.tokens.clone()).find(is_end);
        let end = unit
            .tokens
            .clone()
            .rfind(|&at| self.word(at) == "endmodule");
        let end = end.unwrap_or(unit.tokens.end);
        header.map_or(end, |at| at + 1)..end
    }

    /// The innermost scope around some `tokens` of a module. It lies in no loop.
    pub fn scope(&self, unit: &Unit, tokens: &Range<usize>) -> Scope<'a> {
        let mut scope = Scope {
            items: 0..0,
            later: Vec::new(),
            labels: Vec::new(),
            is_in_generate: false,
        };
        let mut block = self.body(unit);
        loop {
            let starts = std::iter::successors(Some(block.start), |&at| Some(self.after_item(at)));
            let starts: Vec<_> = starts
                .take_while(|&at| at < block.end)
                .chain([block.end])
                .collect();
            let first = starts.partition_point(|&at| at <= tokens.start).max(1) - 1;
            let last = starts
                .partition_point(|&at| at < tokens.end)
                .min(starts.len() - 1);
            let region = starts[..first]
                .iter()
                .map(|&at| self.word(at))
                .rfind(|word| word.ends_with("generate"));
            scope.is_in_generate |= region == Some("generate");
            let is_region = |&&at: &&usize| ["generate", "endgenerate"].contains(&self.word(at));
            let later = starts[last..].split_inclusive(|at| is_region(&at)).next();
            (scope.items, scope.later) = (
                starts[first]..starts[last],
                later.unwrap_or_default().to_vec(),
            );
            let Some(begin) = self.generate_block(&scope.items, tokens) else {
                return scope;
            };
            let is_labelled = self.word(begin + 1) == ":";
            scope
                .labels
                .extend(is_labelled.then(|| self.word(begin + 2)));
            scope.is_in_generate = true;
            let end = (begin..self.after_item(begin)).rfind(|&at| self.word(at) == "end");
            block = begin + if is_labelled { 3 } else { 1 }..end.unwrap_or(block.end);
        }
    }

    /// The `begin` of the arm of a generate `if` or `case` that has all these `tokens`.
    fn generate_block(&self, items: &Range<usize>, tokens: &Range<usize>) -> Option<usize> {
        let mut at = items.start;
        while at < tokens.start {
            let word = self.word(at);
            let is_block =
                ["begin", "for", "function", "task"].contains(&word) || PROCESSES.contains(&word);
            let end = if is_block {
                self.after_item(at)
            } else {
                at + 1
            };
            if end > tokens.start {
                return (word == "begin" && end > tokens.end).then_some(at);
            }
            at = end;
        }
        None
    }

    /// The statements in `within` that hold a token and whose first word is one of these, outermost first.
    pub fn around(&self, within: &Range<usize>, token: usize, words: &[&str]) -> Vec<Range<usize>> {
        let (mut found, mut at) = (Vec::new(), within.start);
        while at < token {
            let end = if words.contains(&self.word(at)) {
                self.after_item(at)
            } else {
                at + 1
            };
            found.extend((end > token).then_some(at..end));
            at = if end > token { at + 1 } else { end };
        }
        found
    }

    /// The process around a token, if there is one.
    pub fn process(&self, within: &Range<usize>, token: usize) -> Option<Range<usize>> {
        self.around(within, token, &PROCESSES).pop()
    }

    /// The variable of each `for` or `foreach` around a token, the outermost first.
    pub fn loop_variables(&self, within: &Range<usize>, token: usize) -> Vec<&'a str> {
        let variable = |tokens: Range<usize>| match self.word(tokens.start) {
            "for" => self.word(
                tokens
                    .clone()
                    .find(|&at| self.word(at + 1) == "=")
                    .unwrap_or(0),
            ),
            _ => self.word(self.after_group(tokens.start + 1) - 3),
        };
        self.around(within, token, &["for", "foreach"])
            .into_iter()
            .map(variable)
            .collect()
    }

    /// The bracket that ends the list of a process such as `always @(a or b)`, which has no edge.
    pub fn end_of_sensitivity(&self, process: &Range<usize>) -> Option<usize> {
        let list = process.start + 2..self.after_group(process.start + 2);
        let is_explicit = !list
            .clone()
            .any(|at| ["*", "posedge", "negedge", "edge"].contains(&self.word(at)));
        (self.word(process.start + 1) == "@" && self.word(list.start) == "(" && is_explicit)
            .then_some(list.end - 1)
    }

    /// The index after the item or the statement at `at`.
    pub(super) fn after_item(&self, at: usize) -> usize {
        let is_macro = self.word(at).starts_with('`') && self.word(at + 1) == "(";
        match self.word(at) {
            "generate" | "endgenerate" => at + 1,
            word @ ("function" | "task" | "specify" | "property" | "sequence") => {
                self.after(at, &format!("end{word}"))
            }
            _ if is_macro => self.after_group(at + 1),
            _ => self.after_statement(at, &mut FxHashSet::default()),
        }
    }

    /// The index after the statement at `at`. The words that it may assign to join `assigned`.
    pub(super) fn after_statement(
        &self,
        mut at: usize,
        assigned: &mut FxHashSet<&'a str>,
    ) -> usize {
        let (mut blocks, mut open_ifs) = (0, 0);
        while at < self.tokens.len() {
            let word = self.word(at);
            let next = match word {
                "begin" | "end" if self.word(at + 1) == ":" => at + 3,
                "begin" | "end" | "endcase" | "else" | "unique" | "priority" => at + 1,
                _ if PROCESSES.contains(&word) => at + 1,
                "@" => self.after_group(at + 1),
                "function" | "task" => self.after_item(at),
                _ if word.starts_with('`') && self.word(at + 1) == "(" => self.after_item(at),
                "if" | "for" | "foreach" | "while" | "repeat" | "case" | "casez" | "casex" => {
                    assigned.extend((word == "for").then(|| self.word(at + 2)));
                    self.after_group(at + 1)
                }
                _ => self.after_simple_statement(at..self.tokens.len(), assigned),
            };
            blocks += i32::from(matches!(word, "begin" | "case" | "casez" | "casex"));
            blocks -= i32::from(matches!(word, "end" | "endcase"));
            open_ifs += i32::from(word == "if" && blocks == 0);
            let is_whole = matches!(word, "end" | "endcase") || self.word(next - 1) == ";";
            at = next;
            if blocks <= 0 && is_whole {
                if open_ifs == 0 || self.word(at) != "else" {
                    break;
                }
                open_ifs -= 1;
            }
        }
        at.min(self.tokens.len())
    }

    /// An assignment, a call or a declaration, or else the label of an arm.
    fn after_simple_statement(
        &self,
        rest: Range<usize>,
        assigned: &mut FxHashSet<&'a str>,
    ) -> usize {
        let mut tokens = self.outside_groups(rest.clone());
        let stop = tokens
            .find(|&at| matches!(self.word(at), "=" | ";" | ":"))
            .unwrap_or(rest.end);
        if self.word(stop) != ":" {
            assigned.extend((rest.start..stop).map(|at| self.word(at)));
        }
        match self.word(stop) {
            "=" => self.after(stop, ";"),
            _ => stop + 1,
        }
    }
}
