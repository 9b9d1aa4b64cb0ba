//! The steps that trade bits within a sum: small blocks, and prefix adders of any width.

use crate::netlist::Signal;
use crate::proof::checker::Checker;
use crate::proof::fault::{Checked, require};
use crate::proof::graph::local::{Identity, MOST_BITS};
use crate::proof::prefix::{Prefix, Span};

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
        let terms = inputs
            .iter()
            .copied()
            .chain(outputs.iter().map(|&(bit, shift)| (!bit, shift)));
        let identity = Identity {
            terms: terms.collect(),
            bits: needed.min(room).min(MOST_BITS),
        };
        let near: Vec<_> = inputs.iter().map(|&(bit, _)| bit).collect();
        let value = self.gates.confirm_constant(
            identity,
            &near,
            "the gates do not add as the block says",
        )?;

        let ledger = self.ledger()?;
        inputs
            .iter()
            .for_each(|&(bit, shift)| ledger.add(bit, column + shift, -1));
        outputs
            .iter()
            .for_each(|&(bit, shift)| ledger.add(bit, column + shift, 1));
        ledger.add(Signal::TRUE, column, value as i64 - complements);
        Ok(())
    }

    /// `prefix COLUMN`
    pub fn prefix_adder(&mut self) -> Checked {
        self.prefix = Prefix {
            first: self.cursor.column()?,
            ..Prefix::default()
        };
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
        let graph = &mut self.gates.graph;
        let (both, either) = (graph.and(x, y), graph.or(x, y));
        let passes = graph.or(both, propagate);
        self.gates
            .confirm_equal(generate, both, &bits, "the column's generate is wrong")?;
        self.gates
            .confirm_equal(passes, either, &bits, "the column's propagate is wrong")?;
        let index = self.prefix.columns.len();
        self.prefix.columns.push([x, y]);
        self.prefix.spans.push(Span {
            low: index,
            high: index,
            generate,
            propagate,
        });
        Ok(())
    }

    /// `join UPPER LOWER GENERATE PROPAGATE`
    pub fn prefix_join(&mut self) -> Checked {
        let (upper, lower, generate, propagate) =
            (self.span()?, self.span()?, self.signal()?, self.signal()?);
        require(upper.low == lower.high + 1, "the spans do not meet")?;
        let near = [
            upper.generate,
            upper.propagate,
            lower.generate,
            lower.propagate,
        ];
        let passed = self.gates.graph.and(upper.propagate, lower.generate);
        let expected = self.gates.graph.or(upper.generate, passed);
        self.gates
            .confirm_equal(generate, expected, &near, "the span's generate is wrong")?;
        if lower.low > 0 {
            let expected = self.gates.graph.and(upper.propagate, lower.propagate);
            self.gates.confirm_equal(
                propagate,
                expected,
                &near,
                "the span's propagate is wrong",
            )?;
        }
        self.prefix.spans.push(Span {
            low: lower.low,
            high: upper.high,
            generate,
            propagate,
        });
        Ok(())
    }

    /// `bit SUM [SPAN]`. With the top bit of the open sum, the sums replace the columns.
    pub fn prefix_bit(&mut self) -> Checked {
        let (sum, index) = (self.signal()?, self.prefix.sums.len());
        let [x, y] = *self
            .prefix
            .columns
            .get(index)
            .ok_or("the adder has no such column")?;
        let mut carry = Signal::FALSE;
        if index > 0 {
            let span = self.span()?;
            require(
                span.low == 0 && span.high + 1 == index,
                "the span is not that of all lower columns",
            )?;
            carry = span.generate;
        }
        let differ = self.gates.graph.xor(x, y);
        let expected = self.gates.graph.xor(differ, carry);
        self.gates
            .confirm_equal(sum, expected, &[x, y, carry], "the sum bit is wrong")?;
        self.prefix.sums.push(sum);
        if self.prefix.first + index + 1 == self.ledger()?.width {
            let Prefix {
                first,
                columns,
                sums,
                ..
            } = std::mem::take(&mut self.prefix);
            let ledger = self.ledger()?;
            for ((column, [x, y]), sum) in (first..).zip(columns).zip(sums) {
                [(x, -1), (y, -1), (sum, 1)]
                    .into_iter()
                    .for_each(|(bit, count)| ledger.add(bit, column, count));
            }
        }
        Ok(())
    }

    fn span(&mut self) -> Checked<Span> {
        Ok(*self
            .prefix
            .spans
            .get(self.cursor.index()?)
            .ok_or("a span is used before it is defined")?)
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
            require(
                terms.len() <= MOST_TERMS && shift < MOST_COLUMNS,
                "the block is too large",
            )?;
        }
        Ok(terms)
    }
}
