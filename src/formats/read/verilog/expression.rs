//! Expressions of bitwise and logical operators, choices, selects and concatenations.

use num_bigint::BigUint;

use super::reader::VerilogReader;
use super::scope::Implicit;
use super::value::{AND, Bit, BitVector, OR, Operator, XOR};
use crate::Result;
use crate::formats::read::draft::{Wire, check_port_bits};
use crate::formats::read::message::{at, quoted};
use crate::formats::tokens::TokenKind;

/// Deeper brackets are refused, so that the recursion cannot overflow the stack.
const DEEPEST_NESTING: u32 = 100;

/// The width of a number without a size.
const INTEGER_BITS: usize = 32;

impl VerilogReader<'_, '_> {
    pub fn value(&mut self, implicit: Implicit) -> Result<BitVector> {
        self.implicit = implicit;
        self.expression(0)
    }

    /// `x ? y : z`, which binds least.
    fn expression(&mut self, depth: u32) -> Result<BitVector> {
        let condition = self.binary(0, depth)?;
        if !self.lexer.accept("?")? {
            return Ok(condition);
        }
        let mut select = self.gates.reduce(&condition.bits, OR)?;
        let one = self.expression(depth + 1)?;
        self.lexer.expect(":")?;
        let zero = self.expression(depth + 1)?;
        if one.bits.len().max(zero.bits.len()) > 1 {
            select = Bit::of(self.gates.settle(select)?);
        }
        self.gates.bitwise([one, zero], |gates, [one, zero]| {
            gates.apply([zero, one, select], |[zero, one, s]| s & one | !s & zero)
        })
    }

    /// A chain of the operators that bind at least as tightly as `weakest`.
    fn binary(&mut self, weakest: u8, depth: u32) -> Result<BitVector> {
        let mut value = self.unary(depth)?;
        loop {
            let (strength, operator): (u8, Operator) = match self.lexer.token {
                "||" => (0, OR),
                "&&" => (1, AND),
                "|" => (2, OR),
                "^" => (3, XOR),
                "^~" | "~^" => (3, |[x, y]| !(x ^ y)),
                "&" => (4, AND),
                _ => return Ok(value),
            };
            if strength < weakest {
                return Ok(value);
            }
            let is_logical = matches!(self.lexer.take()?, "||" | "&&");
            let mut operands = [value, self.binary(strength + 1, depth)?];
            for operand in operands.iter_mut().filter(|_| is_logical) {
                *operand = BitVector::unsigned(vec![self.gates.reduce(&operand.bits, OR)?]);
            }
            value = (self.gates).bitwise(operands, |gates, bits| gates.apply(bits, operator))?;
        }
    }

    fn unary(&mut self, depth: u32) -> Result<BitVector> {
        if depth > DEEPEST_NESTING {
            return Err(at(self.lexer.line, "the expression is nested too deeply"));
        }
        let (operator, inverts) = match self.lexer.token {
            "~" => (None, true),
            symbol @ ("&" | "~&") => (Some(AND), symbol != "&"),
            symbol @ ("|" | "~|" | "!") => (Some(OR), symbol != "|"),
            symbol @ ("^" | "~^" | "^~") => (Some(XOR), symbol != "^"),
            _ => return self.primary(depth),
        };
        self.lexer.take()?;
        let mut value = self.unary(depth + 1)?;
        match operator {
            Some(operator) => {
                value = BitVector::unsigned(vec![self.gates.reduce(&value.bits, operator)?])
            }
            None => value.fill = value.fill.inverted(),
        }
        for bit in value.bits.iter_mut().filter(|_| inverts) {
            *bit = bit.inverted();
        }
        Ok(value)
    }

    fn primary(&mut self, depth: u32) -> Result<BitVector> {
        if self.lexer.accept("(")? {
            let value = self.expression(depth + 1)?;
            return self.lexer.expect(")").map(|()| value);
        }
        if self.lexer.accept("{")? {
            return self.concatenation(depth + 1).map(BitVector::unsigned);
        }
        if self.lexer.kind != TokenKind::Literal {
            return self.net();
        }
        let value = literal(self.lexer.token, self.unknown);
        let value = value.ok_or_else(|| self.lexer.unexpected("a number"))?;
        self.lexer.take().map(|_| value)
    }

    /// After its `{`: parts, or a count and a concatenation to repeat.
    fn concatenation(&mut self, depth: u32) -> Result<Vec<Bit>> {
        let (line, mut ahead) = (self.lexer.line, self.lexer.clone());
        if ahead.kind == TokenKind::Literal
            && let Ok(count @ 1..) = ahead.index()
            && ahead.token == "{"
        {
            self.lexer = ahead;
            let bits = self.unary(depth)?.bits;
            self.lexer.expect("}")?;
            check_port_bits(bits.len().saturating_mul(count as usize), line)?;
            return Ok(bits.repeat(count as usize));
        }
        let mut bits = Vec::new();
        while bits.is_empty() || self.lexer.accept(",")? {
            bits.extend(self.expression(depth)?.bits.into_iter().rev());
            check_port_bits(bits.len(), line)?;
        }
        bits.reverse();
        self.lexer.expect("}").map(|()| bits)
    }

    fn net(&mut self) -> Result<BitVector> {
        let (line, name) = (self.lexer.line, self.lexer.name()?);
        let draft = &mut self.gates.draft;
        let net = match self.scope.nets.get(name) {
            Some(&net) => net,
            None if self.implicit == Implicit::Allowed => *self.scope.declare(draft, name, None)?,
            None => return Err(at(line, format!("net {} is not declared", quoted(name)))),
        };
        let Some(part) = self.lexer.range()? else {
            let bits = net.wires().map(Bit::of).collect();
            return Ok(BitVector::new(bits, net.is_signed));
        };
        let outside = || at(line, format!("{} has no bit {}", quoted(name), part.0));
        let wires = net.part(part).ok_or_else(outside)?;
        Ok(BitVector::unsigned(wires.map(Bit::of).collect()))
    }
}

/// A number whose digits are all known, or all x or z.
fn literal(text: &str, unknown: Wire) -> Option<BitVector> {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (size, based) = text.split_once('\'').unwrap_or(("", ""));
    let is_signed = based.starts_with('s');
    let (radix, digits) = match based.trim_start_matches('s').split_at_checked(1) {
        None => (10, text.as_str()),
        Some(("b", digits)) => (2, digits),
        Some(("o", digits)) => (8, digits),
        Some(("d", digits)) => (10, digits),
        Some(("h", digits)) => (16, digits),
        Some(_) => return None,
    };
    let width = size
        .parse()
        .ok()
        .or(size.is_empty().then_some(INTEGER_BITS))?;
    if width == 0 || digits.is_empty() || check_port_bits(width.max(digits.len()), 0).is_err() {
        return None;
    }
    let bits = if !size.is_empty() && digits.bytes().all(|c| b"xz?".contains(&c)) {
        vec![Bit::of(unknown); width]
    } else {
        let number = BigUint::parse_bytes(digits.as_bytes(), radix)?;
        if size.is_empty() && number.bits() >= INTEGER_BITS as u64 {
            return None;
        }
        let bit = |place| Bit::of(number.bit(place).into());
        (0..width as u64).map(bit).collect()
    };
    Some(BitVector::new(bits, is_signed))
}
