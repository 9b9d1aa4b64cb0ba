//! What a module's text declares, where Yosys's readers do not pass it on.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::outline::{SourceOutline, Unit};
use crate::formats::tokens::TokenKind;

const SIGNED_TYPES: [&str; 6] = ["signed", "integer", "int", "byte", "shortint", "longint"];
const VECTOR_TYPES: &str = "logic bit reg wire tri wand wor uwire var input output inout signed unsigned parameter localparam";
const TWO_STATE_TYPES: [&str; 5] = ["bit", "int", "byte", "shortint", "longint"];

impl<'a> SourceOutline<'a> {
    /// The words of a module's list of ports, outside ranges. The ports are among them, in order.
    pub fn header_words(&self, unit: &Unit) -> Vec<&'a str> {
        let mut tokens = unit.tokens.clone();
        let mut opening = tokens.find(|&at| self.word(at) == "(").unwrap_or_default();
        if self.word(opening.saturating_sub(1)) == "#" {
            opening = self.after_group(opening);
        }
        let inside = opening + 1..self.after_group(opening);
        self.outside_groups(inside)
            .map(|at| self.tokens[at].name())
            .collect()
    }

    /// The nets and variables of a module that are declared signed, by a keyword or by a `typedef`.
    pub fn signed_names(&self, unit: &Unit) -> FxHashSet<&'a str> {
        let types = self.with_typedefs(&SIGNED_TYPES);
        self.declared(unit, |at| {
            types.contains(self.word(at)) && self.word(at + 1) != "unsigned"
        })
    }

    /// The variables of a module that cannot be `x`, and so start at 0.
    pub fn two_state_names(&self, unit: &Unit) -> FxHashSet<&'a str> {
        let types = self.with_typedefs(&TWO_STATE_TYPES);
        self.declared(unit, |at| types.contains(self.word(at)))
    }

    /// The packed arrays of a module, such as `logic [1:0][7:0] x` or `byte_t [1:0] x`, whose indices count no bits.
    pub fn packed_array_names(&self, unit: &Unit) -> FxHashSet<&'a str> {
        self.declared(unit, |at| {
            let next = self.after_group(at + 1);
            self.word(at + 1) == "["
                && match VECTOR_TYPES.split(' ').any(|word| word == self.word(at)) {
                    true => self.word(next) == "[",
                    false => self.is_name(at) && self.is_name(next) && self.word(next) != "or",
                }
        })
    }

    /// The text of the value that an instance gives a parameter, which is named or else numbered from 1.
    pub fn parameter_text(&self, unit: &Unit, instance: &str, parameter: &str) -> Option<String> {
        let instance = unit.instances.iter().find(|found| found.name == instance)?;
        let opening = Some(instance.tokens.start + 2).filter(|&at| self.word(at - 1) == "#")?;
        let inside = match self.word(opening) {
            "(" => opening + 1..self.after_group(opening) - 1,
            _ => opening..opening + 1,
        };
        let commas = self
            .outside_groups(inside.clone())
            .filter(|&at| self.word(at) == ",");
        let ends: Vec<_> = [inside.start - 1]
            .into_iter()
            .chain(commas)
            .chain([inside.end])
            .collect();
        let mut values = ends.windows(2).map(|pair| pair[0] + 1..pair[1]);
        let value = match parameter.parse::<usize>() {
            Ok(number) => values.nth(number.checked_sub(1)?)?,
            Err(_) => {
                let named = values.find(|value| self.word(value.start + 1) == parameter)?;
                named.start + 3..named.end - 1
            }
        };
        let text = self.joined(value);
        // It may be the name of a parameter that no instance can change.
        let mut definitions = unit.tokens.clone().filter(|&at| {
            self.word(at) == text && self.word(at + 1) == "=" && self.is_local_parameter(at)
        });
        Some(definitions.next().map_or(text.clone(), |at| {
            let mut rest = self.outside_groups(at + 2..unit.tokens.end);
            let end = rest.find(|&at| matches!(self.word(at), "," | ";" | ")"));
            self.joined(at + 2..end.unwrap_or(at + 2))
        }))
    }

    fn is_local_parameter(&self, name: usize) -> bool {
        let mut before = (0..name).rev().map(|at| self.word(at));
        before.find(|word| matches!(*word, "localparam" | "parameter" | ";")) == Some("localparam")
    }

    fn joined(&self, tokens: Range<usize>) -> String {
        tokens.map(|at| self.word(at)).collect()
    }

    /// These types, and each that a `typedef` makes of one.
    fn with_typedefs(&self, types: &[&'a str]) -> FxHashSet<&'a str> {
        let mut types: FxHashSet<_> = types.iter().copied().collect();
        for start in (0..self.tokens.len()).filter(|&at| self.word(at) == "typedef") {
            let words = self
                .outside_groups(start..self.tokens.len())
                .map(|at| self.word(at));
            let words: Vec<_> = words.take_while(|&word| word != ";").collect();
            if words.iter().any(|word| types.contains(word)) && !words.contains(&"unsigned") {
                types.extend(words.iter().rfind(|word| !matches!(**word, "[" | "{")));
            }
        }
        types
    }

    /// The names in each list such as `a, b [4], c = 0` that follows a token which `is_type`.
    fn declared(&self, unit: &Unit, is_type: impl Fn(usize) -> bool) -> FxHashSet<&'a str> {
        let is_name = |at: usize| {
            self.tokens[at].kind == TokenKind::Word
                && matches!(self.word(at + 1), "," | ";" | ")" | "=")
        };
        let (mut names, mut at) = (FxHashSet::default(), unit.tokens.start);
        while at < unit.tokens.end {
            // The members of a struct and the arguments of a routine are not the module's.
            at = match self.word(at) {
                "{" => self.after_group(at),
                "function" => self.after(at, "endfunction"),
                "task" => self.after(at, "endtask"),
                _ => at + 1,
            };
            if !is_type(at - 1) || self.word(at) == "'" {
                continue;
            }
            let mut is_value = false;
            for next in self.outside_groups(at..unit.tokens.end) {
                match self.word(next) {
                    ";" | ")" => break,
                    "," if next + 1 < unit.tokens.end && !is_name(next + 1) => break,
                    word @ ("," | "=") => is_value = word == "=",
                    _ if !is_value && is_name(next) => drop(names.insert(self.tokens[next].name())),
                    _ => {}
                }
            }
        }
        names
    }
}
