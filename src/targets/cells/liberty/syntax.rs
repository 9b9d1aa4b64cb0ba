//! Liberty's syntax: nested groups of attributes, each with its line for messages.

const MAX_NESTING: usize = 32;

/// A group with one of these in its kind is only checked for syntax. We read none of them, and they
/// are most of a large library.
const DROPPED: [&str; 8] = [
    "leakage", "current", "ccs", "ccb", "ecsm", "noise", "receiver", "ocv",
];

/// What is wrong with a library, and where.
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
    let rest = text.chars().nth(60).map_or("", |_| "...");
    format!("`{}{rest}`", shown.replace("\\'", "'"))
}

/// `name : value ;` or `name (value, ...) ;`
#[derive(Debug)]
pub(super) struct Attribute<'a> {
    pub name: &'a str,
    /// Without their quotes.
    pub values: Vec<&'a str>,
    pub line: usize,
}

impl<'a> Attribute<'a> {
    /// The fault of having `found` where the attribute `needs` something else.
    pub fn refuse<T>(&self, needs: &str, found: &str) -> Parsed<T> {
        let (name, found) = (self.name, quote(found));
        fault(self.line, format!("`{name}` needs {needs}, not {found}"))
    }

    pub fn text(&self) -> &'a str {
        let is_blank = |c: char| c.is_whitespace() || c == '\\';
        self.values.first().map_or("", |x| x.trim_matches(is_blank))
    }

    pub fn number_in(&self, text: &str) -> Parsed<f64> {
        match text.parse::<f64>() {
            Ok(number) if number.is_finite() => Ok(number),
            _ => self.refuse("a number", text),
        }
    }

    /// The numbers of all values, each of which may be a list.
    pub fn numbers(&self) -> Parsed<Vec<f64>> {
        let separator = |c: char| c == ',' || c == '\\' || c.is_whitespace();
        let words = self.values.iter().flat_map(|value| value.split(separator));
        let words = words.filter(|word| !word.is_empty());
        words.map(|word| self.number_in(word)).collect()
    }
}

/// `kind (name, ...) { ... }`
#[derive(Debug, Default)]
pub(super) struct Group<'a> {
    pub kind: &'a str,
    pub names: Vec<&'a str>,
    pub line: usize,
    /// The text of the whole group.
    pub source: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub children: Vec<Self>,
}

impl<'a> Group<'a> {
    pub fn fault<T>(&self, message: impl Into<String>) -> Parsed<T> {
        fault(self.line, message)
    }

    pub fn name(&self) -> Parsed<&'a str> {
        match self.names[..] {
            [name] if !name.is_empty() => Ok(name),
            _ => self.fault(format!("this `{}` group needs one name", self.kind)),
        }
    }

    pub fn groups(&self, kind: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |group| group.kind == kind)
    }

    /// The group of this kind that a library names as its default, as in `default_wire_load`.
    pub fn default_group(&self, kind: &str) -> Option<&Self> {
        let name = self.text(&format!("default_{kind}"))?;
        let mut all = self.children.iter();
        all.find(|group| group.kind == kind && group.names.first() == Some(&name))
    }

    /// Every attribute of this name.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &Attribute<'a>> {
        self.attributes.iter().filter(move |x| x.name == name)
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
        let flag = attribute.text().to_ascii_lowercase().parse();
        flag.or_else(|_| attribute.refuse("true or false", attribute.text()))
    }

    pub fn number(&self, name: &str) -> Parsed<Option<f64>> {
        let attribute = self.attribute(name);
        attribute.map(|x| x.number_in(x.text())).transpose()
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

    /// Fills a group inside `depth` others, up to and with its `}`. The outermost ends with the text.
    fn body(&mut self, group: &mut Group<'a>, depth: usize) -> Parsed<()> {
        loop {
            match self.peek()? {
                None if depth == 0 => return Ok(()),
                None => {
                    let open = format!("the {} group of line {}", quote(group.kind), group.line);
                    let why = format!("the file ends inside {open}; is it cut short?");
                    return fault(self.line, why);
                }
                Some(b'}') if depth == 0 => return fault(self.line, "this `}` closes no group"),
                Some(b'}') => return self.eat(b'}').map(drop),
                Some(b';') => self.at += 1,
                Some(_) => self.statement(group, depth)?,
            }
        }
    }

    /// Adds one attribute or one group to `parent`.
    fn statement(&mut self, parent: &mut Group<'a>, depth: usize) -> Parsed<()> {
        let (line, start) = (self.line, self.at);
        let name = self.value(b":(), \t", "an attribute or a group")?;
        let values = if self.eat(b':')? {
            vec![self.value(b":", "a value")?]
        } else if self.eat(b'(')? {
            self.list()?
        } else {
            return fault(line, format!("expected `:` or `(` after {}", quote(name)));
        };
        if !self.eat(b'{')? {
            if name == "include_file" {
                let why = "`include_file` is not followed; put that file's text in its place";
                return fault(line, why);
            }
            parent.attributes.push(Attribute { name, values, line });
        } else if depth == MAX_NESTING {
            return fault(line, format!("groups nest more than {MAX_NESTING} deep"));
        } else if name == "cell" && parent.kind != "library" {
            let why = "this cell is not directly inside a library; check the braces above it";
            return fault(line, why);
        } else {
            let mut group = Group::default();
            (group.kind, group.names, group.line) = (name, values, line);
            self.body(&mut group, depth + 1)?;
            group.source = &self.text[start..self.at];
            let is_kept = !DROPPED.iter().any(|word| name.contains(word));
            parent.children.extend(is_kept.then_some(group));
        }
        Ok(())
    }
}

/// The text as the body of a group of this kind. A whole file is that of a group without one.
pub(super) fn parse<'a>(text: &'a str, kind: &'a str) -> Parsed<Group<'a>> {
    let (at, line, mut group) = (0, 1, Group::default());
    group.kind = kind;
    Scanner { text, at, line }.body(&mut group, 0)?;
    Ok(group)
}
