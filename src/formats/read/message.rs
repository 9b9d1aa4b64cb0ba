//! The wording that the readers share.

use std::fmt::Display;

use crate::Error;

/// An error at a line, which is 0 where a format has none.
pub(super) fn at(line: u32, message: impl Display) -> Error {
    match line {
        0 => Error::input(message.to_string()),
        _ => Error::input(format!("line {line}: {message}")),
    }
}

/// A word of the file for a message: short, and with no control character.
pub(crate) fn quoted(word: &str) -> String {
    let start: String = word.chars().take(60).collect();
    let more = if start.len() < word.len() { "..." } else { "" };
    format!("`{}{more}`", start.replace(char::is_control, "?"))
}
