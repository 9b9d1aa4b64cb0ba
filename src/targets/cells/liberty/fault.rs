//! What is wrong with a library, and where.

#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub line: usize,
    pub message: String,
}

pub(super) type Parsed<T> = Result<T, Fault>;

pub(super) fn fault<T>(line: usize, message: impl Into<String>) -> Parsed<T> {
    let message = message.into();
    Err(Fault { line, message })
}

/// A piece of the file, made short and printable for a message.
pub(super) fn quote(text: &str) -> String {
    let shown: String = text.chars().take(60).flat_map(char::escape_debug).collect();
    let rest = if text.chars().nth(60).is_some() {
        "..."
    } else {
        ""
    };
    format!("`{}{rest}`", shown.replace("\\'", "'"))
}
