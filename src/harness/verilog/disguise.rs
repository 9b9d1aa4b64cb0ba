//! Rewrites sources so that what Yosys would lose can be found again in the design.

use super::tokens::{SourceClass, SourceToken, SourceTokens};

/// The attribute that stands for `full_case`.
pub(crate) const DISGUISED_FULL_CASE: &str = "mulsmith_full";

/// Where no arm of a full `case` matches, a simulator keeps the old values, and Yosys's reader puts
/// `x`. Under another name the promise reaches the design as a plain attribute, and the old values
/// are still there. The comment `synopsys full_case`, `unique` and `priority` get that name too.
/// Lines keep their numbers.
pub(in crate::harness) fn disguise_full_case(text: String) -> String {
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
            (SourceClass::Attribute, _) => {
                words[at] = token.text.replace("full_case", DISGUISED_FULL_CASE);
            }
            (SourceClass::Comment, _) if is_pragma() => {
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

/// The text with 0 for each digit `z` of a number, if it has any. All else keeps its place.
pub(in crate::harness) fn zeros_for_z(text: &str) -> Option<String> {
    let (mut new, mut is_after_base) = (String::new(), false);
    for token in SourceTokens::new(text) {
        // The digits may stand apart from their base, as in `8'b z`.
        let is_number = token.text.starts_with('\'') || is_after_base && !token.is_blank();
        match is_number {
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
