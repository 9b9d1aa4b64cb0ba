//! The `key=value` fields of a header.

use std::fmt::Display;
use std::str::FromStr;

use clap::ValueEnum;
use rustc_hash::FxHashMap;

use crate::{Error, Result};

/// ` key=value`, or nothing.
pub(super) fn field(key: &str, value: Option<impl Display>) -> String {
    value.map_or_else(String::new, |value| format!(" {key}={value}"))
}

/// What follows `label:` on each line that starts so.
pub(super) fn labelled<'a>(lines: &[&'a str], label: &str) -> impl Iterator<Item = &'a str> {
    let rest = move |line: &&'a str| line.strip_prefix(label)?.strip_prefix(':');
    lines.iter().filter_map(rest).map(str::trim)
}

pub(super) struct Fields<'a>(FxHashMap<&'a str, &'a str>);

impl<'a> Fields<'a> {
    pub fn of(lines: &[&'a str]) -> Result<Self> {
        let mut fields = FxHashMap::default();
        for label in ["mulsmith", "spec", "counts", "made-of"] {
            let words = labelled(lines, label).flat_map(str::split_whitespace);
            for (key, value) in words.filter_map(|word| word.split_once('=')) {
                if fields.insert(key, value).is_some() {
                    return Err(damaged(format!("it gives {key} twice")));
                }
            }
        }
        Ok(Self(fields))
    }

    pub fn optional<T: FromStr>(&self, key: &str) -> Result<Option<T>> {
        let parse = |value: &&str| value.parse().map_err(|_| unreadable(key, value));
        self.0.get(key).map(parse).transpose()
    }

    pub fn required<T: FromStr>(&self, key: &str) -> Result<T> {
        let value = self.optional(key)?;
        value.ok_or_else(|| damaged(format!("it lacks {key}")))
    }

    pub fn choice<T: ValueEnum>(&self, key: &str) -> Result<T> {
        let value: String = self.required(key)?;
        T::from_str(&value, false).map_err(|_| unreadable(key, &value))
    }

    /// The value that `words` has for this field's word, or for its absence.
    pub fn one_of<T: Copy>(&self, key: &str, words: &[(T, Option<&str>)]) -> Result<T> {
        let word = self.0.get(key).copied();
        let found = words.iter().find(|(_, known)| *known == word);
        found.map(|(value, _)| *value).ok_or_else(|| match word {
            Some(word) => unreadable(key, word),
            None => damaged(format!("it lacks {key}")),
        })
    }
}

/// The word for `value`, if it has one.
pub(super) fn word_for<T: PartialEq>(
    value: T,
    words: &[(T, Option<&'static str>)],
) -> Option<&'static str> {
    words.iter().find(|(known, _)| *known == value)?.1
}

pub(super) fn damaged(reason: impl Display) -> Error {
    Error::input(format!(
        "the header is damaged ({reason}); generate the file again, or delete the header"
    ))
}

fn unreadable(key: &str, value: &str) -> Error {
    damaged(format!("{key} cannot be {value:?}"))
}
