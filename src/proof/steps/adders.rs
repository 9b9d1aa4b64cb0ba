//! The steps that trade bits within a sum: small blocks, and prefix adders of any width.

use crate::netlist::Signal;
use crate::proof::checker::Checker;
use crate::proof::fault::{Checked, require};
use crate::proof::graph::local::{Identity, MOST_BITS};
use crate::proof::prefix::{Prefix, Span};

/// The most bits on one side of a block.
const MOST_TERMS: usize = 64;
/// With this many columns, a block's terms add up to less than `2^MOST_BITS`.
const MOST_COLUMNS: usize = 16;

impl Checker<'_> {
    /// `block COLUMN INPUTS... = OUTPUTS...`, where `/` moves on to the next column.
    pub fn block(&mut self) -> Checked {
        let column = self.cursor.column()?;
        let (inputs, outputs) = (self.side(Some("="))?, self.side(None)?);
        let room = self.ledger()?.width.saturating_sub(column);

        // With the outputs complemented, the sum is inputs - outputs + `complements`.
        let weigh =
            |terms: &[(Signal, usize)]| terms.iter().map(|&(_, shift)| 1i64 << shift).sum::<i64>();
        let complements = weigh(&outputs);
        let needed = (weigh(&inputs) + complements + 1).ilog2() as usize + 1;
        let complemented = outputs.iter().map(|&(bit, shift)| (!bit, shift));
        let identity = Identity {
            terms: inputs.iter().copied().chain(complemented).collect(),
            bits: needed.min(room).min(MOST_BITS),
        };
        let near: Vec<_> = inputs.iter().map(|&(bit, _)| bit).collect();
        let fault = "the gates do not add as the block says";
        let value = self.gates.confirm_constant(identity, &near, fault)?;

        let ledger = self.ledger()?;
        for (side, count) in [(inputs, -1), (outputs, 1)] {
            for (bit, shift) in side {
                ledger.add(bit, column + shift, count);
            }
        }
        ledger.add(Signal::TRUE, column, value as i64 - complements);
        Ok(())
    }

    /// `prefix COLUMN`
    pub fn prefix_adder(&mut self) -> Checked {
        self.prefix = Prefix::default();
        self.prefix.first = self.cursor.column()?;
        Ok(())
    }

    /// `column X Y GENERATE PROPAGATE`
    pub fn prefix_column(&mut self) -> Checked {
        let mut bits = Vec::new();
        while bits.len() < 2 {
            bits.extend(self.gates.bits(self.cursor.token()?)?);
        }
        let [x, y] = bits[..] else {
            return Err("a column has more than two bits".into());
        };
        let (generate, propagate) = (self.signal()?, self.signal()?);
        // Where both bits are 1 the column generates, and `propagate` may be anything.
        let gates = &mut self.gates;
        let (both, either) = (gates.graph.and(x, y), gates.graph.or(x, y));
        let passes = gates.graph.or(both, propagate);
        gates.confirm_equal(generate, both, &bits, "the column's generate is wrong")?;
        gates.confirm_equal(passes, either, &bits, "the column's propagate is wrong")?;
        let index = self.prefix.columns.len();
        self.prefix.columns.push([x, y]);
        self.prefix.push_span([index; 2], generate, propagate);
        Ok(())
    }

    /// `join UPPER LOWER GENERATE PROPAGATE`
    pub fn prefix_join(&mut self) -> Checked {
        let (upper, lower) = (self.span()?, self.span()?);
        let (generate, propagate) = (self.signal()?, self.signal()?);
        require(upper.low == lower.high + 1, "the spans do not meet")?;
        let near = [upper, lower].map(|span| [span.generate, span.propagate]);
        let (near, gates) = (near.as_flattened(), &mut self.gates);
        let passed = gates.graph.and(upper.propagate, lower.generate);
        let expected = gates.graph.or(upper.generate, passed);
        gates.confirm_equal(generate, expected, near, "the span's generate is wrong")?;
        if lower.low > 0 {
            let expected = gates.graph.and(upper.propagate, lower.propagate);
            gates.confirm_equal(propagate, expected, near, "the span's propagate is wrong")?;
        }
        let columns = [lower.low, upper.high];
        self.prefix.push_span(columns, generate, propagate);
        Ok(())
    }

    /// `bit SUM [SPAN]`. With the top bit of the open sum, the sums replace the columns.
    pub fn prefix_bit(&mut self) -> Checked {
        let (sum, index) = (self.signal()?, self.prefix.sums.len());
        let column = self.prefix.columns.get(index);
        let [x, y] = *column.ok_or("the adder has no such column")?;
        let mut carry = Signal::FALSE;
        if index > 0 {
            let span = self.span()?;
            let is_all = span.low == 0 && span.high + 1 == index;
            require(is_all, "the span is not that of all lower columns")?;
            carry = span.generate;
        }
        let gates = &mut self.gates;
        let differ = gates.graph.xor(x, y);
        let expected = gates.graph.xor(differ, carry);
        gates.confirm_equal(sum, expected, &[x, y, carry], "the sum bit is wrong")?;
        self.prefix.sums.push(sum);
        if self.prefix.first + index + 1 == self.ledger()?.width {
            let (adder, ledger) = (std::mem::take(&mut self.prefix), self.ledger()?);
            for ((column, [x, y]), sum) in (adder.first..).zip(adder.columns).zip(adder.sums) {
                ledger.add(x, column, -1);
                ledger.add(y, column, -1);
                ledger.add(sum, column, 1);
            }
        }
        Ok(())
    }

    fn span(&mut self) -> Checked<Span> {
        let span = self.prefix.spans.get(self.cursor.index()?);
        Ok(*span.ok_or("a span is used before it is defined")?)
    }

    /// One side of a block: bits with their columns, up to `end` or the end of the step.
    fn side(&mut self, end: Option<&str>) -> Checked<Vec<(Signal, usize)>> {
        let (mut terms, mut shift) = (Vec::new(), 0);
        while !(end.is_some_and(|end| self.cursor.skip(end))
            || end.is_none() && self.cursor.peek().is_none())
        {
            match self.cursor.token()? {
                "/" => shift += 1,
                token => terms.extend(self.gates.bits(token)?.map(|bit| (bit, shift))),
            }
            let is_small = terms.len() <= MOST_TERMS && shift < MOST_COLUMNS;
            require(is_small, "the block is too large")?;
        }
        Ok(terms)
    }
}
