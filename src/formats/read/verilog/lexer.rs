//! The tokens that the structural reader sees. Comments, attributes and harmless directives are
//! skipped, and a pair such as `&&` or a number such as `4'b1010` is one token.

use crate::formats::names::SKIP_PRAGMAS;
use crate::formats::read::message::{at, quoted};
use crate::formats::tokens::{SourceToken, SourceTokens, TokenKind};
use crate::{Error, Result};

const PAIRS: [&str; 7] = ["^~", "~^", "~&", "~|", "&&", "||", "<="];

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    tokens: SourceTokens<'a>,
    /// The token at hand as it is written, so `\wire` is no keyword. It is empty at the end.
    pub token: &'a str,
    pub kind: TokenKind,
    pub line: u32,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Self {
            tokens: SourceTokens::new(text),
            token: "",
            kind: TokenKind::Space,
            line: 1,
        };
        lexer.take().map(|_| lexer)
    }

    pub fn bytes_left(&self) -> usize {
        self.tokens.rest().len()
    }

    /// Returns the token at hand, and moves on.
    pub fn take(&mut self) -> Result<&'a str> {
        let taken = std::mem::take(&mut self.token);
        self.kind = TokenKind::Space;
        while self.token.is_empty() && self.bytes_left() > 0 {
            self.advance()?;
        }
        Ok(taken)
    }

    /// Moves on if this symbol or keyword is at hand.
    pub fn accept(&mut self, text: &str) -> Result<bool> {
        match self.token == text {
            true => self.take().map(|_| true),
            false => Ok(false),
        }
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        match self.accept(text)? {
            true => Ok(()),
            false => Err(self.unexpected(&quoted(text))),
        }
    }

    /// A plain identifier, or an escaped one without its backslash.
    pub fn name(&mut self) -> Result<&'a str> {
        if self.kind != TokenKind::Word {
            return Err(self.unexpected("a name"));
        }
        let word = self.take()?;
        Ok(word.strip_prefix('\\').unwrap_or(word))
    }

    pub fn index(&mut self) -> Result<i64> {
        let sign = if self.accept("-")? { -1 } else { 1 };
        let index = self.token.parse::<u32>();
        let index = index.map_err(|_| self.unexpected("an index"))?;
        self.take().map(|_| sign * i64::from(index))
    }

    /// The left and the right index of `[7:0]` or `[3]`, if one is at hand.
    pub fn range(&mut self) -> Result<Option<(i64, i64)>> {
        if !self.accept("[")? {
            return Ok(None);
        }
        let left = self.index()?;
        let right = self.accept(":")?.then(|| self.index()).transpose()?;
        self.expect("]")?;
        Ok(Some((left, right.unwrap_or(left))))
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let found = match self.token {
            "" => "the end of the file; is it truncated?".to_owned(),
            token => quoted(token),
        };
        at(self.line, format!("expected {expected}, found {found}"))
    }

    /// Reads one token. Unless it is to be skipped, it becomes the token at hand.
    fn advance(&mut self) -> Result<()> {
        let start = self.tokens.rest();
        let Some(token) = self.tokens.next() else {
            return Ok(());
        };
        if let Some(fault) = fault_of(token) {
            return Err(at(self.line, fault));
        }
        match token.kind {
            _ if token.is_blank() => {
                self.line += token.text.bytes().filter(|&c| c == b'\n').count() as u32;
                return Ok(());
            }
            TokenKind::Directive => return self.skip_directive(&token.text[1..]),
            TokenKind::Symbol if PAIRS.iter().any(|pair| start.starts_with(pair)) => {
                self.tokens.skip_bytes(1)
            }
            TokenKind::Literal => {
                let is_sized = self.tokens.rest().starts_with('\'') && self.tokens.next().is_some();
                // After a base, `?` is a digit.
                while (is_sized || start.starts_with('\'')) && self.tokens.rest().starts_with('?') {
                    self.tokens.skip_bytes(1);
                }
            }
            _ => {}
        }
        (self.token, self.kind) = (&start[..start.len() - self.bytes_left()], token.kind);
        Ok(())
    }

    fn skip_directive(&mut self, name: &str) -> Result<()> {
        if ["timescale", "default_nettype"].contains(&name) {
            let line = self.tokens.rest().lines().next().unwrap_or("");
            let length = line.find("/*").unwrap_or(line.len());
            self.tokens.skip_bytes(length);
        } else if !["resetall", "celldefine", "endcelldefine"].contains(&name) {
            let message = format!("the directive {} can change what tools read", quoted(name));
            return Err(at(self.line, message));
        }
        Ok(())
    }
}

/// Why tools may not agree on a comment, an attribute or a string.
fn fault_of(SourceToken { kind, text, .. }: SourceToken) -> Option<String> {
    let is_open = |start, end| {
        text.strip_prefix(start)
            .is_some_and(|rest| !rest.ends_with(end))
    };
    let skips_code = || {
        let words = text.to_ascii_lowercase();
        SKIP_PRAGMAS.iter().any(|pragma| words.contains(pragma))
    };
    if is_open("/*", "*/") || is_open("(*", "*)") || is_open("\"", "\"") {
        Some(format!(
            "{} never ends; is the file truncated?",
            quoted(text)
        ))
    } else if kind == TokenKind::Comment && skips_code() {
        Some(format!(
            "the pragma {} can change what tools read",
            quoted(text)
        ))
    } else if text.starts_with("//") && text.trim_end().contains('\r') {
        Some("tools differ on where this comment ends".to_owned())
    } else {
        None
    }
}
