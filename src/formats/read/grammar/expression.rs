//! ```text
//! EXPRESSION = TERM | TERM & TERM | TERM `|` TERM | TERM ^ TERM | NET ^~ NET | NET ? TERM : TERM
//! TERM       = NET | ~NET | (EXPRESSION)
//! ```
//!
//! No two operators meet without brackets, so no tool's precedence matters.

use super::nets::ModuleNets;
use crate::Result;
use crate::formats::read::draft::Wire;
use crate::targets::cuts::VARIABLES;

/// Each level of our expressions takes one of at most six nets.
const DEEPEST_NESTING: u32 = 6;

/// Reads an expression as a truth table over `operands`, which it adds to.
pub(super) struct Expression<'a, 'n> {
    pub nets: &'n mut ModuleNets<'a>,
    pub operands: &'n mut Vec<Wire>,
}

impl Expression<'_, '_> {
    pub fn table(&mut self, depth: u32) -> Result<u64> {
        let is_net = !self.nets.cursor.rest.starts_with(['~', '(']);
        let first = self.term(depth)?;
        let cursor = &mut self.nets.cursor;
        Ok(if cursor.accept(" & ") {
            first & self.term(depth)?
        } else if cursor.accept(" ^ ") {
            first ^ self.term(depth)?
        } else if cursor.accept(" | ") {
            first | self.term(depth)?
        } else if is_net && cursor.accept(" ^~ ") {
            !(first ^ self.net()?)
        } else if is_net && cursor.accept(" ? ") {
            let one = self.term(depth)?;
            self.nets.cursor.expect(" : ")?;
            first & one | !first & self.term(depth)?
        } else {
            first
        })
    }

    fn term(&mut self, depth: u32) -> Result<u64> {
        if self.nets.cursor.accept("~") {
            return Ok(!self.net()?);
        }
        if depth < DEEPEST_NESTING && self.nets.cursor.accept("(") {
            let table = self.table(depth + 1)?;
            return self.nets.cursor.expect(")").map(|()| table);
        }
        self.net()
    }

    fn net(&mut self) -> Result<u64> {
        let wire = self.nets.net()?;
        if wire < 2 {
            return Ok(u64::from(wire).wrapping_neg());
        }
        let known = self.operands.iter().position(|&operand| operand == wire);
        let table = VARIABLES.get(known.unwrap_or(self.operands.len()));
        self.operands.extend(known.is_none().then_some(wire));
        let cursor = &self.nets.cursor;
        let too_many = || cursor.refuse("an expression of more than six nets");
        table.copied().ok_or_else(too_many)
    }
}
