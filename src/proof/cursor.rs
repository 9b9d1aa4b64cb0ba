//! The tokens of the hints. A step is a keyword and all that follows up to the next keyword.

use std::iter::Peekable;
use std::str::SplitAsciiWhitespace;

use num_bigint::BigInt;

use super::fault::{Checked, require};

/// No width, column or shift of a design within the size limits comes near this.
const LARGEST_COLUMN: usize = 1 << 19;

/// `2^shift` or `-2^shift`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Power {
    pub shift: usize,
    pub negative: bool,
}

impl Power {
    pub fn value(self) -> BigInt {
        BigInt::from(self.sign()) << self.shift
    }

    pub fn sign(self) -> i64 {
        if self.negative { -1 } else { 1 }
    }
}

pub(super) struct Cursor<'h> {
    tokens: Peekable<SplitAsciiWhitespace<'h>>,
    steps: usize,
    keyword: &'h str,
}

impl<'h> Cursor<'h> {
    pub fn new(hints: &'h str) -> Self {
        Self {
            tokens: hints.split_ascii_whitespace().peekable(),
            steps: 0,
            keyword: "",
        }
    }

    /// The step being read, for a message.
    pub fn place(&self) -> String {
        let keyword: String = self.keyword.chars().take(12).collect();
        format!("hint {} (`{}`)", self.steps, keyword.escape_default())
    }

    /// Begins the next step.
    pub fn keyword(&mut self) -> Option<&'h str> {
        self.keyword = self.tokens.next()?;
        self.steps += 1;
        Some(self.keyword)
    }

    /// The next token of this step, without taking it.
    pub fn peek(&mut self) -> Option<&'h str> {
        let is_keyword =
            |token: &str| token.len() > 1 && token.bytes().all(|byte| byte.is_ascii_lowercase());
        self.tokens.peek().copied().filter(|x| !is_keyword(x))
    }

    pub fn token(&mut self) -> Checked<&'h str> {
        let token = self.peek().ok_or("the step is cut short")?;
        self.tokens.next();
        Ok(token)
    }

    /// Takes the next token if it is `mark`.
    pub fn skip(&mut self, mark: &str) -> bool {
        self.tokens.next_if_eq(&mark).is_some()
    }

    pub fn has_number(&mut self) -> bool {
        let is_number = |token: &str| token.bytes().all(|byte| byte.is_ascii_digit());
        self.peek().is_some_and(is_number)
    }

    pub fn index(&mut self) -> Checked<usize> {
        number(self.token()?)
    }

    pub fn column(&mut self) -> Checked<usize> {
        column(self.token()?)
    }

    pub fn power(&mut self) -> Checked<Power> {
        let token = self.token()?;
        let digits = token.strip_prefix(['+', '-']);
        let shift = column(digits.ok_or("a weight has no sign")?)?;
        let negative = token.starts_with('-');
        Ok(Power { shift, negative })
    }

    pub fn word(&mut self) -> Checked<usize> {
        number(self.token()?.strip_prefix('w').ok_or("a word is missing")?)
    }

    pub fn signedness(&mut self) -> Checked<bool> {
        let token = self.token()?;
        require(token == "s" || token == "u", "the mark s or u is missing")?;
        Ok(token == "s")
    }

    pub fn constant(&mut self) -> Checked<BigInt> {
        let token = self.token()?;
        let magnitude = token.strip_prefix('-').unwrap_or(token).strip_prefix("0x");
        let magnitude = magnitude.filter(|digits| digits.len() <= LARGEST_COLUMN / 4);
        let value = magnitude.and_then(|digits| BigInt::parse_bytes(digits.as_bytes(), 16));
        let sign = if token.starts_with('-') { -1 } else { 1 };
        Ok(sign * value.ok_or("a constant is malformed")?)
    }
}

pub(super) fn number(digits: &str) -> Checked<usize> {
    Ok(digits.parse::<u32>().map_err(|_| "a number is malformed")? as usize)
}

fn column(digits: &str) -> Checked<usize> {
    let column = number(digits)?;
    require(column <= LARGEST_COLUMN, "a column is out of range")?;
    Ok(column)
}
