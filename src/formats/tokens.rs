//! Splits any text into Verilog's tokens. Nothing is an error here, and no byte is dropped, so the
//! tokens can be edited and joined again. A sized number is two tokens: `4` and `'b1010`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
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
pub(crate) struct SourceToken<'a> {
    pub kind: TokenKind,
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
        [TokenKind::Space, TokenKind::Comment, TokenKind::Attribute].contains(&self.kind)
    }
}

#[derive(Clone)]
pub(crate) struct SourceTokens<'a> {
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
    pub fn next_code(&mut self) -> Option<SourceToken<'a>> {
        self.find(|token| !token.is_blank())
    }
}

impl<'a> Iterator for SourceTokens<'a> {
    type Item = SourceToken<'a>;

    fn next(&mut self) -> Option<SourceToken<'a>> {
        let (start, rest) = (self.position, self.rest());
        let (kind, length) = first_token(rest)?;
        let text = &rest[..length];
        self.position += length;
        Some(SourceToken { kind, text, start })
    }
}

/// The kind and the length in bytes of the token that `text` starts with.
fn first_token(text: &str) -> Option<(TokenKind, usize)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let is_visible = |c: char| c.is_ascii_graphic();
    // The patterns of `casez` have digits such as `1??0`.
    let is_binary = |c: char| is_word(c) || c == '?';
    let (kind, after) = match first {
        'a'..='z' | 'A'..='Z' | '_' => (TokenKind::Word, rest.trim_start_matches(is_word)),
        '\\' if rest.starts_with(is_visible) => {
            (TokenKind::Word, rest.trim_start_matches(is_visible))
        }
        '$' => (TokenKind::System, rest.trim_start_matches(is_word)),
        '`' => (TokenKind::Directive, rest.trim_start_matches(is_word)),
        '\'' if rest.starts_with(['b', 'B']) => {
            (TokenKind::Literal, rest.trim_start_matches(is_binary))
        }
        '0'..='9' | '\'' => (TokenKind::Literal, rest.trim_start_matches(is_word)),
        '"' => (TokenKind::Literal, after_string(rest)),
        '/' if rest.starts_with('/') => {
            (TokenKind::Comment, rest.trim_start_matches(|c| c != '\n'))
        }
        '/' if rest.starts_with('*') => (TokenKind::Comment, after_comment(&rest[1..])),
        '(' if is_attribute(text) => (TokenKind::Attribute, after_attribute(&rest[1..])),
        _ if is_space(first) => (TokenKind::Space, rest.trim_start_matches(is_space)),
        _ => (TokenKind::Symbol, rest),
    };
    Some((kind, text.len() - after.len()))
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

fn after_comment(inside: &str) -> &str {
    inside.split_once("*/").map_or("", |(_, after)| after)
}

/// A `*)` in a string does not end the attribute.
fn after_attribute(mut inside: &str) -> &str {
    while let Some(at) = inside.find(['"', '*']) {
        inside = match inside[at..].split_at(1) {
            ("*", after) if after.starts_with(')') => return &after[1..],
            ("*", after) => after,
            (_, string) => after_string(string),
        };
    }
    ""
}

/// A string ends at its closing quote, or else at the end of the line.
fn after_string(inside: &str) -> &str {
    let mut is_escaped = false;
    for (at, c) in inside.char_indices() {
        match c {
            '"' if !is_escaped => return &inside[at + 1..],
            '\n' if !is_escaped => return &inside[at..],
            _ => is_escaped = c == '\\' && !is_escaped,
        }
    }
    ""
}

/// Whether a name needs no escape, in Verilog or in a tool's script.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && name.chars().all(is_word)
}
