//! Liberty's Boolean expressions, evaluated to truth tables.

use std::ops::{BitAnd, BitOr, BitXor};

use super::syntax::{Attribute, Parsed, fault, quote};

const MAX_NESTING: usize = 64;

/// The spellings of an operator, and what it does to two tables.
type Operator = (&'static str, fn(u64, u64) -> u64);

/// The loosest comes first.
const OPERATORS: [Operator; 3] = [("|+", u64::bitor), ("&*", u64::bitand), ("^", u64::bitxor)];

/// The truth table of an expression, given that of each name in it.
///
/// From the tightest: `!` and `'`, then `^`, then `&`, `*` or a blank, then `|` or `+`.
pub(super) fn evaluate(attribute: &Attribute, lookup: &dyn Fn(&str) -> Option<u64>) -> Parsed<u64> {
    let rest = attribute.text();
    let mut parser = Parser { rest, lookup };
    let reason = match (parser.binary(0, 0), parser.peek()) {
        (Ok(table), None) => return Ok(table),
        (Ok(_), Some(extra)) => format!("a stray `{extra}`"),
        (Err(reason), _) => reason,
    };
    let (name, text) = (attribute.name, quote(rest));
    fault(attribute.line, format!("the `{name}` {text} has {reason}"))
}

struct Parser<'a> {
    rest: &'a str,
    lookup: &'a dyn Fn(&str) -> Option<u64>,
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || "_[].$".contains(c)
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        let is_blank = |c: char| c.is_whitespace() || c == '\\' || c == '"';
        self.rest = self.rest.trim_start_matches(is_blank);
        self.rest.chars().next()
    }

    fn eat(&mut self, operators: &str) -> bool {
        let found = self.peek().is_some_and(|c| operators.contains(c));
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    /// An expression of the operators from `level` on, inside `depth` brackets.
    fn binary(&mut self, level: usize, depth: usize) -> Result<u64, String> {
        let Some(&(spellings, apply)) = OPERATORS.get(level) else {
            return self.operand(depth);
        };
        let mut table = self.binary(level + 1, depth)?;
        // Two operands side by side make an AND.
        let implies = |c| spellings.contains('&') && (is_name(c) || "(!".contains(c));
        while self.eat(spellings) || self.peek().is_some_and(implies) {
            table = apply(table, self.binary(level + 1, depth)?);
        }
        Ok(table)
    }

    fn operand(&mut self, depth: usize) -> Result<u64, String> {
        let mut table = 0;
        while self.eat("!") {
            table = !table;
        }
        if !self.eat("(") {
            table ^= self.name()?;
        } else if depth == MAX_NESTING {
            return Err(format!("brackets more than {MAX_NESTING} deep"));
        } else {
            table ^= self.binary(0, depth + 1)?;
            self.eat(")").then_some(()).ok_or("a `(` without its `)`")?;
        }
        while self.eat("'") {
            table = !table;
        }
        Ok(table)
    }

    fn name(&mut self) -> Result<u64, String> {
        let length = self.rest.find(|c| !is_name(c)).unwrap_or(self.rest.len());
        let name;
        (name, self.rest) = self.rest.split_at(length);
        match name {
            "" => Err("an operator without its operand".to_owned()),
            "0" => Ok(0),
            "1" => Ok(!0),
            _ => (self.lookup)(name)
                .ok_or_else(|| format!("{}, which is no pin of the cell", quote(name))),
        }
    }
}
