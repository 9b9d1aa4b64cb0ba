//! Liberty's Boolean expressions, evaluated to truth tables.

use super::fault::{Parsed, fault, quote};
use super::syntax::Attribute;

const MAX_NESTING: usize = 64;

/// The truth table of an expression, given that of each name in it.
///
/// From the tightest: `!` and `'`, then `^`, then `&`, `*` or a blank, then `|` or `+`.
pub(super) fn evaluate(attribute: &Attribute, lookup: &dyn Fn(&str) -> Option<u64>) -> Parsed<u64> {
    let rest = attribute.text();
    let mut parser = Parser {
        rest,
        lookup,
        depth: 0,
    };
    let table = parser.or().and_then(|table| match parser.peek() {
        None => Ok(table),
        Some(extra) => Err(format!("a stray `{extra}`")),
    });
    table.or_else(|reason| {
        fault(
            attribute.line,
            format!("the `{}` {} has {reason}", attribute.name, quote(rest)),
        )
    })
}

struct Parser<'a> {
    rest: &'a str,
    lookup: &'a dyn Fn(&str) -> Option<u64>,
    depth: usize,
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || "_[].$".contains(c)
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self
            .rest
            .trim_start_matches(|c: char| c.is_whitespace() || "\\\"".contains(c));
        self.rest.chars().next()
    }

    fn eat(&mut self, operators: &str) -> bool {
        let found = self.peek().is_some_and(|c| operators.contains(c));
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn or(&mut self) -> Result<u64, String> {
        let mut table = self.and()?;
        while self.eat("|+") {
            table |= self.and()?;
        }
        Ok(table)
    }

    fn and(&mut self) -> Result<u64, String> {
        let mut table = self.xor()?;
        while self.eat("&*") || self.peek().is_some_and(|c| is_name(c) || "(!".contains(c)) {
            table &= self.xor()?;
        }
        Ok(table)
    }

    fn xor(&mut self) -> Result<u64, String> {
        let mut table = self.operand()?;
        while self.eat("^") {
            table ^= self.operand()?;
        }
        Ok(table)
    }

    fn operand(&mut self) -> Result<u64, String> {
        let mut flip = 0;
        while self.eat("!") {
            flip = !flip;
        }
        let table = if self.eat("(") {
            self.bracket()?
        } else {
            self.name()?
        };
        while self.eat("'") {
            flip = !flip;
        }
        Ok(table ^ flip)
    }

    fn bracket(&mut self) -> Result<u64, String> {
        if self.depth == MAX_NESTING {
            return Err(format!("brackets more than {MAX_NESTING} deep"));
        }
        self.depth += 1;
        let table = self.or()?;
        self.depth -= 1;
        self.eat(")")
            .then_some(table)
            .ok_or_else(|| "a `(` without its `)`".to_owned())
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
