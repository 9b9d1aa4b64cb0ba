//! Reads the text of `--expr`. The operators bind as in Verilog:
//!
//! ```text
//! results = value | NAME = value; NAME = value; ...
//! value   = sum << sum << ...            sum    = product ± product ± ...
//! product = power * power / power % ...  power  = factor ** factor ** ...
//! factor  = ±factor | NAME | NUMBER | (value)
//! ```

use std::fmt;

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::bus::MAX_WIDTH;
use super::graph::{Node, Part, WordGraph};
use super::lexer::{Lexeme, Piece, split};
use super::range::Range;
use super::sum::{Sum, Term};
use crate::{Error, Result};

/// The most names and constants in a text, repeats included: a dot product of 4,096 terms has
/// half as many.
const MOST_OPERANDS: usize = 16_384;
/// The deepest brackets. Each later layer recurses once for each level.
const MOST_NESTING: usize = 64;
/// The most names that are multiplied together, through any brackets.
const HIGHEST_DEGREE: usize = 64;

/// The most operators `/` and `%`. Later layers recurse once for each that is inside another.
const MOST_DIVISIONS: usize = 256;

/// The name of a result that the text does not name.
pub(super) const DEFAULT_RESULT: &str = "p";

/// A word graph with names for its inputs and results.
pub(crate) struct Listing {
    pub graph: WordGraph,
    /// Input `i` is word `i`. They are in the order in which the text first names them.
    pub inputs: Vec<String>,
    pub results: Vec<(String, Sum)>,
}

impl Listing {
    /// The inputs have no range yet.
    pub fn parse(text: &str) -> Result<Self> {
        Self::of_pieces(text, &split(text)?, false)
    }

    /// What `pass` makes of the sums in `text`, whose inputs have 4 bits. The text may also wrap a
    /// value, as in `u8(a*b)`.
    #[cfg(test)]
    pub fn after(text: &str, pass: impl Fn(&mut WordGraph, &[Sum]) -> Vec<Sum>) -> String {
        let mut listing = Self::of_pieces(text, &split(text).unwrap(), true).unwrap();
        let ranges = vec![Range::of_bits(4, false); listing.inputs.len()];
        listing.graph = listing.graph.with_input_ranges(&ranges);
        let (names, sums): (Vec<_>, Vec<_>) = listing.results.into_iter().unzip();
        let results = names.into_iter().zip(pass(&mut listing.graph, &sums));
        listing.results = results.collect();
        listing.to_string()
    }

    /// Its text, unless [`parse`](Self::parse) would refuse that for its length.
    pub(super) fn readable_text(&self) -> Result<String> {
        let text = self.to_string();
        let is_operand = |piece: &&Piece| piece.lexeme != Lexeme::Symbol;
        match split(&text)?.iter().filter(is_operand).count() <= MOST_OPERANDS {
            true => Ok(text),
            false => Err(Error::input(too_many_operands())),
        }
    }

    fn of_pieces<'t>(text: &'t str, pieces: &'t [Piece<'t>], has_wraps: bool) -> Result<Self> {
        let is_input = |pair: &&[Piece]| {
            pair[0].lexeme == Lexeme::Name
                && pair[1].text != "="
                && !(has_wraps && pair[1].text == "(")
        };
        let inputs = pieces.windows(2).filter(is_input).map(|pair| pair[0].text);
        let inputs: IndexSet<_> = inputs.collect();
        let mut parser = Parser {
            text,
            rest: pieces,
            graph: WordGraph::of_inputs(inputs.iter().map(|_| Range::default())),
            inputs,
            is_result: FxHashMap::default(),
            operands: 0,
            nesting: 0,
            divisions: 0,
        };
        let results = parser.results()?;
        if parser.inputs.is_empty() {
            return Err(pieces[0].error(text, "no input is named, so there is nothing to build"));
        }
        Ok(Self {
            graph: parser.graph,
            inputs: parser.inputs.into_iter().map(str::to_owned).collect(),
            results,
        })
    }
}

/// Such as `re = a*c - b*d; im = a*d + b*c`.
impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let results = self.results.iter().map(|(name, sum)| {
            let text = self
                .graph
                .text(sum, &mut |word| self.inputs.get(word).cloned());
            format!("{name} = {text}")
        });
        f.write_str(&Vec::from_iter(results).join("; "))
    }
}

fn too_many_operands() -> String {
    format!(
        "there are more than {MOST_OPERANDS} names and constants; split it into several designs"
    )
}

struct Parser<'t> {
    text: &'t str,
    /// Never empty, as the end is not taken.
    rest: &'t [Piece<'t>],
    graph: WordGraph,
    inputs: IndexSet<&'t str>,
    /// For each name so far, whether it is that of a result.
    is_result: FxHashMap<&'t str, bool>,
    operands: usize,
    nesting: usize,
    divisions: usize,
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
            if self.is_result.insert(name, true).is_some() {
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
        while let sign @ ("+" | "-") = self.rest[0].text {
            self.take(sign);
            let product = self.product()?;
            terms.extend(
                self.with_sign(product, if sign == "-" { -1 } else { 1 })
                    .terms,
            );
        }
        Ok(Sum::of(terms))
    }

    /// The signs of its factors are put on the whole at the end, as `-a/b` is `-(a/b)`.
    fn product(&mut self) -> Result<Sum> {
        let (mut sign, mut product) = self.power()?;
        while let operator @ ("*" | "/" | "%") = self.rest[0].text {
            self.take(operator);
            let (place, (own, factor)) = (&self.rest[0], self.power()?);
            sign *= if operator == "%" { 1 } else { own };
            product = match operator {
                "*" => self.multiply(product, factor, place)?,
                "/" => self.divide(product, &factor, Part::Quotient, place)?,
                _ => self.divide(product, &factor, Part::Remainder, place)?,
            };
        }
        Ok(self.with_sign(product, sign))
    }

    fn with_sign(&mut self, sum: Sum, sign: i32) -> Sum {
        self.graph.times(sum, Sum::constant(sign.into()))
    }

    /// A sign and a value. As in Verilog, `-a**2` is `(-a)**2`, and `a**2**3` is `(a**2)**3`.
    fn power(&mut self) -> Result<(i32, Sum)> {
        let (mut sign, mut base) = (self.signs(), self.factor()?);
        while self.take("**") {
            let (place, own) = (&self.rest[0], self.signs());
            let exponent = self
                .factor()?
                .as_constant()
                .and_then(|value| (value * own).to_u32());
            let Some(exponent) = exponent.filter(|&value| value as usize <= MAX_WIDTH) else {
                return Err(place.error(
                    self.text,
                    &format!("an exponent must be a constant from 0 to {MAX_WIDTH}"),
                ));
            };
            // By squaring, from the exponent's highest bit, so that a limit is met in a few steps.
            let mut power = Sum::constant(1.into());
            for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
                power = self.multiply(power.clone(), power, place)?;
                if exponent >> bit & 1 == 1 {
                    power = self.multiply(power, base.clone(), place)?;
                }
            }
            (sign, base) = (sign.pow(exponent), power);
        }
        Ok((sign, base))
    }

    fn divide(&mut self, dividend: Sum, divisor: &Sum, part: Part, place: &Piece) -> Result<Sum> {
        self.divisions += 1;
        let fault = match divisor.as_constant() {
            None => "a divisor must be a constant, as in a / 10",
            Some(divisor) if divisor.is_zero() => "this divisor is 0; divide by another constant",
            _ if self.divisions > MOST_DIVISIONS => &format!(
                "there are more than {MOST_DIVISIONS} divisions; split it into several designs"
            ),
            Some(divisor) => return Ok(self.graph.divide(dividend, &divisor, part)),
        };
        Err(place.error(self.text, fault))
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
            Lexeme::Name if *self.is_result.entry(piece.text).or_default() => {
                return Err(self.error(
                    "this is the name of a result, which cannot be an input; rename one, or repeat its sum in brackets",
                ));
            }
            Lexeme::Name => match self.inputs.get_index_of(piece.text) {
                Some(input) => Sum::word(input),
                None => return self.wrap(),
            },
            Lexeme::Number(value) => Sum::constant(value.clone()),
            _ => return Err(self.error("a name, a constant or a bracket is missing here")),
        };
        self.operands += 1;
        if self.operands > MOST_OPERANDS {
            return Err(self.error(&too_many_operands()));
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

    /// A type and a bracket, as in `u8(a*b)`. Any other name that is no input stands before a `=`.
    fn wrap(&mut self) -> Result<Sum> {
        let name = self.rest[0].text;
        self.rest = &self.rest[1..];
        if self.rest[0].text != "(" {
            return Err(self.error("a ; must stand before the next result's name"));
        }
        let inner = self.bracket()?;
        let inner = self.graph.add(Node::Sum(inner));
        Ok(Sum::word(self.graph.add(Node::Wrap(inner, name.parse()?))))
    }

    fn multiply(&mut self, x: Sum, y: Sum, place: &Piece) -> Result<Sum> {
        let product = self.graph.times(x, y);
        let is_wide = |term: &Term| term.coefficient.bits() > 2 * MAX_WIDTH as u64;
        let fault = if self.graph.degree(&product) > HIGHEST_DEGREE {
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
