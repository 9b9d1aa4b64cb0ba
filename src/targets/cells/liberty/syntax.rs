//! Liberty's syntax: nested groups of attributes.

use std::ops::Range;

use super::fault::{Parsed, fault, quote};

const MAX_NESTING: usize = 32;

/// The groups that are kept. Leakage, noise and current data are only checked for syntax.
const KEPT: [&str; 29] = [
    "library",
    "operating_conditions",
    "lu_table_template",
    "wire_load",
    "cell",
    "pin",
    "pg_pin",
    "bus",
    "bundle",
    "ff",
    "ff_bank",
    "latch",
    "latch_bank",
    "statetable",
    "timing",
    "cell_rise",
    "cell_fall",
    "rise_propagation",
    "fall_propagation",
    "rise_transition",
    "fall_transition",
    "memory",
    "rise_constraint",
    "fall_constraint",
    "power_lut_template",
    "internal_power",
    "rise_power",
    "fall_power",
    "power",
];

/// `name : value ;` or `name (value, ...) ;`
#[derive(Debug)]
pub(super) struct Attribute<'a> {
    pub name: &'a str,
    /// Without their quotes.
    pub values: Vec<&'a str>,
    pub line: usize,
}

impl<'a> Attribute<'a> {
    pub fn text(&self) -> &'a str {
        let is_blank = |c: char| c.is_whitespace() || c == '\\';
        self.values.first().map_or("", |x| x.trim_matches(is_blank))
    }

    pub fn number_in(&self, text: &str) -> Parsed<f64> {
        match text.parse::<f64>() {
            Ok(number) if number.is_finite() => Ok(number),
            _ => fault(
                self.line,
                format!("`{}` needs a number, not {}", self.name, quote(text)),
            ),
        }
    }

    /// The numbers of all values, each of which may be a list.
    pub fn numbers(&self) -> Parsed<Vec<f64>> {
        let separator = |c: char| c == ',' || c == '\\' || c.is_whitespace();
        let words = self.values.iter().flat_map(|value| value.split(separator));
        words
            .filter(|word| !word.is_empty())
            .map(|word| self.number_in(word))
            .collect()
    }
}

/// `kind (name, ...) { ... }`
#[derive(Debug, Default)]
pub(super) struct Group<'a> {
    pub kind: &'a str,
    pub names: Vec<&'a str>,
    pub line: usize,
    /// Where the whole group stands in the text.
    pub span: Range<usize>,
    pub attributes: Vec<Attribute<'a>>,
    children: Vec<Self>,
}

impl<'a> Group<'a> {
    pub fn name(&self) -> Parsed<&'a str> {
        match self.names[..] {
            [name] if !name.is_empty() => Ok(name),
            _ => fault(
                self.line,
                format!("this `{}` group needs one name", self.kind),
            ),
        }
    }

    pub fn groups<'s, 'k>(
        &'s self,
        kind: &'k str,
    ) -> impl Iterator<Item = &'s Self> + use<'a, 's, 'k> {
        self.children.iter().filter(move |group| group.kind == kind)
    }

    /// The last attribute of this name.
    pub fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().rfind(|found| found.name == name)
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.attribute(name).map(Attribute::text)
    }

    /// A Boolean attribute, false when absent.
    pub fn flag(&self, name: &str) -> Parsed<bool> {
        let Some(attribute) = self.attribute(name) else {
            return Ok(false);
        };
        attribute.text().to_ascii_lowercase().parse().or_else(|_| {
            let found = quote(attribute.text());
            fault(
                attribute.line,
                format!("`{name}` needs true or false, not {found}"),
            )
        })
    }

    pub fn number(&self, name: &str) -> Parsed<Option<f64>> {
        let attribute = self.attribute(name);
        attribute
            .map(|found| found.number_in(found.text()))
            .transpose()
    }

    /// A number that cannot be negative.
    pub fn amount(&self, name: &str) -> Parsed<Option<f64>> {
        match (self.number(name)?, self.attribute(name)) {
            (Some(..0.0), Some(found)) => fault(found.line, format!("`{name}` is negative")),
            (number, _) => Ok(number),
        }
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    line: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.rest()[..length];
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.at += length;
        taken
    }

    /// Skips blanks, comments and line continuations, and returns the byte after them.
    fn peek(&mut self) -> Parsed<Option<u8>> {
        loop {
            let rest = self.rest();
            let blank = |byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'\\' | 0x1a);
            let length = match rest.as_bytes() {
                [first, ..] if blank(first) => rest.bytes().take_while(blank).count(),
                [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => match rest[2..].find("*/") {
                    Some(end) => end + 4,
                    None => return fault(self.line, "this comment is never closed with `*/`"),
                },
                bytes => return Ok(bytes.first().copied()),
            };
            self.take(length);
        }
    }

    fn eat(&mut self, byte: u8) -> Parsed<bool> {
        let found = self.peek()? == Some(byte);
        self.at += usize::from(found);
        Ok(found)
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = self.rest().lines().next();
        let found = found.map_or_else(|| "the end of the file".to_owned(), quote);
        fault(self.line, format!("expected {wanted}, found {found}"))
    }

    /// A quoted string, or else the text up to one of `ends`, a comment or the end of the line.
    fn value(&mut self, ends: &[u8], wanted: &str) -> Parsed<&'a str> {
        if self.eat(b'"')? {
            let rest = self.rest();
            let mut quotes = rest.match_indices('"').map(|(at, _)| at);
            let Some(end) = quotes.find(|&at| !rest[..at].ends_with('\\')) else {
                return fault(self.line, "this string is never closed with `\"`");
            };
            let (line, value) = (self.line, self.take(end));
            self.at += 1;
            if self.rest().starts_with(|c: char| c.is_alphanumeric()) && self.line > line {
                return fault(line, "this string is not closed with `\"` on its line");
            }
            return Ok(value);
        }
        let bytes = self.rest().as_bytes();
        // A simple attribute, which only a colon `ends`, may go on after a backslash.
        let goes_on = |at: usize| ends == b":" && bytes[..at].trim_ascii_end().ends_with(b"\\");
        let is_end = |&at: &usize| match bytes[at..] {
            [b'/', b'*' | b'/', ..] | [b'"' | b'{' | b'}' | b';', ..] => true,
            [b'\n', ..] => !goes_on(at),
            [b'\\', ..] => !goes_on(at + 1),
            _ => ends.contains(&bytes[at]),
        };
        match (0..bytes.len()).find(is_end).unwrap_or(bytes.len()) {
            0 => self.unexpected(wanted),
            length => Ok(self.take(length).trim_end()),
        }
    }

    /// The values after a `(`, up to and with the `)`.
    fn list(&mut self) -> Parsed<Vec<&'a str>> {
        let mut values = Vec::new();
        while !self.eat(b')')? {
            values.push(self.value(b",()", "a value or `)`")?);
            self.eat(b',')?;
        }
        Ok(values)
    }
}

/// The text as the body of a group of this kind. A whole file is that of a group without one.
pub(super) fn parse<'a>(text: &'a str, kind: &'a str) -> Parsed<Group<'a>> {
    let mut scanner = Scanner {
        text,
        at: 0,
        line: 1,
    };
    let mut current = Group {
        kind,
        ..Group::default()
    };
    let mut parents: Vec<Group> = Vec::new();
    while scanner.peek()?.is_some() {
        let (line, start) = (scanner.line, scanner.at);
        if scanner.eat(b';')? {
            continue;
        }
        if scanner.eat(b'}')? {
            let Some(parent) = parents.pop() else {
                return fault(line, "this `}` closes no group");
            };
            current.span.end = scanner.at;
            let child = std::mem::replace(&mut current, parent);
            if KEPT.contains(&child.kind) {
                current.children.push(child);
            }
            continue;
        }
        let name = scanner.value(b":(), \t", "an attribute or a group")?;
        let values = if scanner.eat(b':')? {
            vec![scanner.value(b":", "a value")?]
        } else if scanner.eat(b'(')? {
            scanner.list()?
        } else {
            return fault(line, format!("expected `:` or `(` after {}", quote(name)));
        };
        if scanner.eat(b'{')? {
            if parents.len() == MAX_NESTING {
                return fault(line, format!("groups nest more than {MAX_NESTING} deep"));
            }
            if name == "cell" && current.kind != "library" {
                return fault(
                    line,
                    "this cell is not directly inside a library; check the braces above it",
                );
            }
            let group = Group {
                kind: name,
                names: values,
                line,
                span: start..start,
                ..Group::default()
            };
            parents.push(std::mem::replace(&mut current, group));
        } else if name == "include_file" {
            return fault(
                line,
                "`include_file` is not followed; put that file's text in its place",
            );
        } else {
            current.attributes.push(Attribute { name, values, line });
        }
    }
    if !parents.is_empty() {
        let (kind, start) = (quote(current.kind), current.line);
        let message =
            format!("the file ends inside the {kind} group of line {start}; is it cut short?");
        return fault(scanner.line, message);
    }
    Ok(current)
}
