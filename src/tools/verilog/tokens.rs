//! Splits any text into Verilog's tokens. Nothing is an error here.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SourceClass {
    /// A keyword, or a plain or escaped identifier.
    Word,
    /// A name that starts with `$`.
    System,
    /// A name that starts with a backtick.
    Directive,
    /// A number, or a string with its quotes.
    Literal,
    Space,
    Comment,
    /// `(* ... *)`
    Attribute,
    Symbol,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct SourceToken<'a> {
    pub kind: SourceClass,
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: usize,
}

impl<'a> SourceToken<'a> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// A word without the backslash that escapes it.
    pub fn name(&self) -> &'a str {
        self.text.strip_prefix('\\').unwrap_or(self.text)
    }

    pub fn is_blank(&self) -> bool {
        matches!(
            self.kind,
            SourceClass::Space | SourceClass::Comment | SourceClass::Attribute
        )
    }
}

#[derive(Clone)]
pub(super) struct SourceTokens<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> SourceTokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn skip_bytes(&mut self, count: usize) {
        self.position += count;
    }

    /// The next token that is not blank.
    pub fn solid(&mut self) -> Option<SourceToken<'a>> {
        self.find(|token| !token.is_blank())
    }
}

impl<'a> Iterator for SourceTokens<'a> {
    type Item = SourceToken<'a>;

    fn next(&mut self) -> Option<SourceToken<'a>> {
        let (start, rest) = (self.position, self.rest());
        let first = rest.chars().next()?;
        let after = first.len_utf8();
        let run = |is_part: fn(char) -> bool| {
            let length = rest[after..].find(|c| !is_part(c));
            length.map_or(rest.len(), |length| after + length)
        };
        let through = |close: &str| rest[2..].find(close).map(|at| at + 4);
        let (kind, length) = match first {
            'a'..='z' | 'A'..='Z' | '_' => (SourceClass::Word, run(is_word)),
            '\\' if rest[1..].starts_with(|c: char| c.is_ascii_graphic()) => {
                (SourceClass::Word, run(|c| c.is_ascii_graphic()))
            }
            '$' => (SourceClass::System, run(is_word)),
            '`' => (SourceClass::Directive, run(is_word)),
            '0'..='9' => (SourceClass::Literal, run(is_word)),
            '\'' if rest[1..].starts_with(['b', 'B']) => {
                (SourceClass::Literal, run(|c| is_word(c) || c == '?'))
            }
            '\'' => (SourceClass::Literal, run(is_word)),
            '"' => (SourceClass::Literal, string_length(rest)),
            '/' if rest.starts_with("//") => (SourceClass::Comment, run(|c| c != '\n')),
            '/' if rest.starts_with("/*") => {
                (SourceClass::Comment, through("*/").unwrap_or(rest.len()))
            }
            '(' if is_attribute(rest) => {
                (SourceClass::Attribute, through("*)").unwrap_or(rest.len()))
            }
            _ if is_space(first) => (SourceClass::Space, run(is_space)),
            _ => (SourceClass::Symbol, after),
        };
        self.position += length;
        Some(SourceToken {
            kind,
            text: &rest[..length],
            start,
        })
    }
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

/// Text that was copied from a web page has no-break spaces, and joined files have stray marks.
fn is_space(c: char) -> bool {
    c.is_whitespace() || ['\u{feff}', '\u{200b}', '\u{1a}'].contains(&c)
}

/// `@(*)` is no attribute.
fn is_attribute(text: &str) -> bool {
    let inside = text.strip_prefix("(*");
    inside.is_some_and(|inside| !inside.trim_start().starts_with(')'))
}

/// Up to the closing quote, or else the end of the line.
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        match c {
            '"' if !is_escaped => return at + 1,
            '\n' if !is_escaped => return at,
            _ => is_escaped = c == '\\' && !is_escaped,
        }
    }
    text.len()
}

/// Whether a name needs no escape, in Verilog or in a tool's script.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && name.chars().all(is_word)
}
