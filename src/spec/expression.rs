//! Reads the text of `--expr`. The operators bind as in Verilog:
//!
//! ```text
//! results = value | NAME = value; NAME = value; ...
//! value   = sum << sum << ...            sum    = product ± product ± ...
//! product = factor * factor * ...        factor = ±factor | NAME | NUMBER | (value)
//! ```

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::bus::MAX_WIDTH;
use super::lexer::{Lexeme, Piece, split};
use super::sum::{Factor, Sum, Term};
use crate::{Error, Result};

/// The most names and constants in a text, repeats included: a dot product of 4,096 terms has
/// half as many.
const MOST_OPERANDS: usize = 16_384;
/// The deepest brackets. Each later layer recurses once for each level.
const MOST_NESTING: usize = 64;
/// The most names that are multiplied together, through any brackets.
const HIGHEST_DEGREE: usize = 64;

/// The name of a result that the text does not name.
pub(super) const DEFAULT_RESULT: &str = "p";

/// What a text says.
pub(super) struct Parsed {
    /// The text on one line, with single spaces.
    pub text: String,
    /// Variable `i` is input `i`. They are in the order in which the text first names them.
    pub inputs: Vec<String>,
    pub results: Vec<(String, Sum)>,
}

/// The inputs and the results that an expression names, in the order of their ports.
pub(crate) fn port_names(text: &str) -> Result<(Vec<String>, Vec<String>)> {
    let Parsed {
        inputs, results, ..
    } = parse(text)?;
    Ok((inputs, results.into_iter().map(|(name, _)| name).collect()))
}

pub(super) fn parse(text: &str) -> Result<Parsed> {
    let pieces = split(text)?;
    let mut parser = Parser {
        text,
        rest: &pieces,
        roles: FxHashMap::default(),
        inputs: Vec::new(),
        operands: 0,
        nesting: 0,
    };
    let results = parser.results()?;
    if parser.inputs.is_empty() {
        return Err(pieces[0].error(text, "no input is named, so there is nothing to build"));
    }
    let words = text.split(|c: char| c.is_whitespace() || c == '\u{feff}');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    Ok(Parsed {
        text: words.join(" "),
        inputs: parser.inputs,
        results,
    })
}

#[derive(Clone, Copy)]
enum Role {
    Input(usize),
    Result,
}

struct Parser<'t> {
    text: &'t str,
    /// Never empty, as the end is not taken.
    rest: &'t [Piece<'t>],
    roles: FxHashMap<&'t str, Role>,
    inputs: Vec<String>,
    operands: usize,
    nesting: usize,
}

impl<'t> Parser<'t> {
    fn results(&mut self) -> Result<Vec<(String, Sum)>> {
        let mut results = Vec::new();
        loop {
            let is_named = self.rest[0].lexeme == Lexeme::Name && self.rest[1].text == "=";
            if !is_named && !results.is_empty() {
                return Err(self.error("each of several results needs a name, as in q = a*b"));
            }
            let name = if is_named {
                self.rest[0].text
            } else {
                DEFAULT_RESULT
            };
            if self.roles.insert(name, Role::Result).is_some() {
                return Err(self.error("this name is taken; give each result a name of its own"));
            }
            self.rest = &self.rest[if is_named { 2 } else { 0 }..];
            results.push((name.to_owned(), self.value()?));
            let is_ended = self.take(";");
            match self.rest[0].text {
                "" => return Ok(results),
                _ if is_ended => {}
                ")" => return Err(self.error("this bracket was never opened")),
                "=" => return Err(self.error("a ; must stand before the next result's name")),
                _ => return Err(self.error("an operator is missing here")),
            }
        }
    }

    fn value(&mut self) -> Result<Sum> {
        let mut value = self.sum()?;
        while self.take("<<") {
            let place = &self.rest[0];
            let Some(shift) = self.sum()?.as_constant() else {
                let fault =
                    "a shift must be by a constant; << binds less than +, so write (a << 2) + b";
                return Err(place.error(self.text, fault));
            };
            let Some(shift) = shift.to_usize().filter(|&shift| shift <= MAX_WIDTH) else {
                let fault = format!("a shift must be by 0 to {MAX_WIDTH} bits");
                return Err(place.error(self.text, &fault));
            };
            value = self.multiply(value, Sum::constant(BigInt::from(1) << shift), place)?;
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<Sum> {
        let mut terms = self.product()?.terms;
        // The sign is left for the first factor to take.
        while matches!(self.rest[0].text, "+" | "-") {
            terms.extend(self.product()?.terms);
        }
        Ok(Sum::of(terms))
    }

    fn product(&mut self) -> Result<Sum> {
        let mut sign = self.signs();
        let mut product = self.factor()?;
        while self.take("*") {
            sign *= self.signs();
            let (place, factor) = (&self.rest[0], self.factor()?);
            product = self.multiply(product, factor, place)?;
        }
        Ok(product.times(Sum::constant(sign.into())))
    }

    fn signs(&mut self) -> i32 {
        let mut sign = 1;
        while matches!(self.rest[0].text, "+" | "-") {
            sign *= if self.rest[0].text == "-" { -1 } else { 1 };
            self.rest = &self.rest[1..];
        }
        sign
    }

    fn factor(&mut self) -> Result<Sum> {
        let piece = &self.rest[0];
        let factor = match &piece.lexeme {
            Lexeme::Symbol if piece.text == "(" => return self.bracket(),
            Lexeme::Name => Sum::of([Term::of_variables([self.input(piece.text)?])]),
            Lexeme::Number(value) => Sum::constant(value.clone()),
            _ => return Err(self.error("a name, a constant or a bracket is missing here")),
        };
        self.operands += 1;
        if self.operands > MOST_OPERANDS {
            return Err(self.error(&format!(
                "there are more than {MOST_OPERANDS} names and constants; split it into several designs"
            )));
        }
        self.rest = &self.rest[1..];
        Ok(factor)
    }

    fn bracket(&mut self) -> Result<Sum> {
        let opening = &self.rest[0];
        if self.nesting == MOST_NESTING {
            return Err(self.error(&format!("brackets nest at most {MOST_NESTING} deep")));
        }
        (self.rest, self.nesting) = (&self.rest[1..], self.nesting + 1);
        let value = self.value()?;
        self.nesting -= 1;
        match self.rest[0].text {
            "" | ";" | "=" => Err(opening.error(self.text, "this bracket is never closed")),
            ")" => {
                self.rest = &self.rest[1..];
                Ok(value)
            }
            _ => Err(self.error("an operator is missing here")),
        }
    }

    fn input(&mut self, name: &'t str) -> Result<usize> {
        let next = self.inputs.len();
        match *self.roles.entry(name).or_insert(Role::Input(next)) {
            Role::Result => Err(self.error(
                "this is the name of a result, which cannot be an input; rename one, or repeat its sum in brackets",
            )),
            Role::Input(index) => {
                self.inputs.extend((index == next).then(|| name.to_owned()));
                Ok(index)
            }
        }
    }

    fn multiply(&self, x: Sum, y: Sum, place: &Piece) -> Result<Sum> {
        let product = x.times(y);
        let is_wide = |term: &Term| term.coefficient.bits() > 2 * MAX_WIDTH as u64;
        let fault = if degree(&product) > HIGHEST_DEGREE {
            format!("a product has at most {HIGHEST_DEGREE} factors")
        } else if product.terms.iter().any(is_wide) {
            format!("the constants multiply to over {} bits", 2 * MAX_WIDTH)
        } else {
            return Ok(product);
        };
        Err(place.error(self.text, &fault))
    }

    fn take(&mut self, symbol: &str) -> bool {
        let is_next = self.rest[0].text == symbol;
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    fn error(&self, fault: &str) -> Error {
        self.rest[0].error(self.text, fault)
    }
}

/// The most variables that are multiplied together in one term.
pub(super) fn degree(sum: &Sum) -> usize {
    let of_factor = |factor: &Factor| match factor {
        Factor::Variable(_) => 1,
        Factor::Bracket(sum) => degree(sum),
    };
    let of_term = |term: &Term| term.factors.iter().map(of_factor).sum();
    sum.terms.iter().map(of_term).max().unwrap_or(0)
}
