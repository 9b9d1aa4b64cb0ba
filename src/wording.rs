//! Words for messages.

use std::fmt;

/// Such as `1 gate` or `8 gates`, given the plural.
pub(crate) fn counted(count: impl fmt::Display, units: &str) -> String {
    let text = format!("{count} {units}");
    match text.strip_suffix('s') {
        Some(singular) if text.starts_with("1 ") => singular.to_owned(),
        _ => text,
    }
}
