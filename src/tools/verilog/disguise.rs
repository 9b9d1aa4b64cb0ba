//! Rewrites sources so that what Yosys would lose can be found again in the design.

use std::ops::Range;

use super::outline::SourceOutline;
use crate::formats::tokens::{SourceToken, SourceTokens, TokenKind};

/// The attribute that stands for `full_case`.
pub(crate) const DISGUISED_FULL_CASE: &str = "mulsmith_full";

/// Where no arm of a full `case` matches, a simulator keeps the old values, and Yosys's reader puts
/// `x`. Under another name the promise reaches the design as a plain attribute, and the old values
/// are still there. The comment `synopsys full_case`, `unique` and `priority` get that name too.
/// Lines keep their numbers.
pub(crate) fn disguise_full_case(text: String) -> String {
    if !["full_case", "unique", "priority"]
        .iter()
        .any(|word| text.contains(word))
    {
        return text;
    }
    let tokens: Vec<_> = SourceTokens::new(&text).collect();
    let mut words: Vec<_> = tokens.iter().map(|token| token.text.to_owned()).collect();
    let is_case = |token: &SourceToken| matches!(token.text, "case" | "casez" | "casex");
    let mut last_case = None;
    for (at, token) in tokens.iter().enumerate() {
        let leads_to_case = || {
            tokens[at + 1..]
                .iter()
                .find(|next| !next.is_blank())
                .is_some_and(is_case)
        };
        let is_pragma = || {
            let first = token
                .text
                .trim_matches(['/', '*'])
                .split_whitespace()
                .next();
            matches!(first, Some("synopsys" | "synthesis")) && token.text.contains("full_case")
        };
        match (token.kind, token.text) {
            _ if is_case(token) => last_case = Some(at),
            (_, "unique") if leads_to_case() => {
                words[at] = format!("(* {DISGUISED_FULL_CASE}, parallel_case *)");
            }
            (_, "priority") if leads_to_case() => {
                words[at] = format!("(* {DISGUISED_FULL_CASE} *)")
            }
            (TokenKind::Attribute, _) => {
                words[at] = token.text.replace("full_case", DISGUISED_FULL_CASE);
            }
            (TokenKind::Comment, _) if is_pragma() => {
                if let Some(case) = last_case.take() {
                    words[case] = format!("(* {DISGUISED_FULL_CASE} *) {}", tokens[case].text);
                    words[at] = token.text.replace("full_case", "");
                }
            }
            _ => {}
        }
    }
    words.concat()
}

/// Yosys works out the value for a part of a memory's word in the value's own width, so
/// `words[i][5:2] <= a * a` loses the top bits of a 3-bit product. A choice between the value and a zero
/// as wide as the part gives it the width that it should have. An OR would do too, but loses a `z`.
pub(crate) fn widen_part_writes(text: String) -> String {
    let outline = SourceOutline::new(&text);
    let (mut new, mut copied) = (String::new(), 0);
    for at in 1..outline.tokens.len() {
        if let Some((value, width)) = outline
            .part_write(at)
            .filter(|(value, _)| value.start >= copied)
        {
            new.extend([&text[copied..value.start], "1'b1 ? (", &text[value.clone()]]);
            new += &format!(") : $signed({{({width}){{1'b0}}}})");
            copied = value.end;
        }
    }
    new + &text[copied..]
}

impl SourceOutline<'_> {
    /// The bytes of the value and the width of the part, if `name[i][part] <= value;` starts here
    /// and the value is more than a part of a signal.
    fn part_write(&self, at: usize) -> Option<(Range<usize>, String)> {
        let starts = [";", ")", ":", "begin", "end", "else"].contains(&self.word(at - 1));
        let part = (starts && self.word(at + 1) == "[").then(|| self.after_group(at + 1))?;
        let after = (self.word(part) == "[").then(|| self.after_group(part))?;
        let colon = self
            .outside_groups(part + 1..after - 1)
            .filter(|&at| self.word(at) == ":")
            .last()?;
        let words = |tokens: Range<usize>| String::from_iter(tokens.map(|at| self.word(at)));
        let (left, right) = (words(part + 1..colon), words(colon + 1..after - 1));
        let width = match self.word(colon - 1) {
            "+" | "-" => right,
            _ => format!(
                "({left}) > ({right}) ? ({left}) - ({right}) + 1 : ({right}) - ({left}) + 1"
            ),
        };
        let equals = after + usize::from(self.word(after) == "<");
        let first = equals + if self.word(equals + 1) == "#" { 3 } else { 1 };
        let end = self
            .outside_groups(first..self.tokens.len())
            .find(|&at| matches!(self.word(at), ";" | ")" | "," | "\\" | "'" | "end"))?;
        let is_part = self.word(first + 1) == "[" && self.after_group(first + 1) == end;
        let is_statement =
            self.word(equals) == "=" && self.word(equals + 1) != "=" && self.word(end) == ";";
        (is_statement && first < end && !is_part).then(|| (self.bytes(&(first..end)), width))
    }
}

/// Which digits `z` a reader of Yosys loses.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LostZ {
    All,
    /// It makes a tristate buffer of `enable ? value : 'z`.
    OutsideChoices,
}

/// The text with 0 for each such digit of a number, if it has any. All else keeps its place.
pub(crate) fn zeros_for_z(text: &str, lost: LostZ) -> Option<String> {
    let (mut new, mut is_after_base, mut is_in_choice) = (String::new(), false, false);
    for token in SourceTokens::new(text) {
        is_in_choice = lost == LostZ::OutsideChoices
            && (token.text == "?" || is_in_choice && token.text != ";");
        // The digits may stand apart from their base, as in `8'b z`.
        let is_number = token.text.starts_with('\'') || is_after_base && !token.is_blank();
        match is_number && !is_in_choice {
            true => new += &token.text.replace(['z', 'Z'], "0"),
            false => new += token.text,
        }
        let base = token
            .text
            .strip_prefix('\'')
            .map(|rest| rest.trim_start_matches(['s', 'S']));
        is_after_base = base.is_some_and(|base| base.len() == 1 && "bBoOhHdD".contains(base))
            || is_after_base && token.is_blank();
    }
    (new != text).then_some(new)
}
