//! The last steps: from a word that means a result's sum to the bits of its port.

use num_bigint::BigInt;
use num_traits::One;

use super::rows::extended;
use crate::netlist::Signal;
use crate::proof::checker::Checker;
use crate::proof::fault::{Checked, require};
use crate::proof::open_result::{Any, OpenResult};
use crate::proof::poly::{Interval, Poly};
use crate::spec::{Finish, Node, Rounding, Sum, WordGraph};

impl Checker<'_> {
    /// `result`
    ///
    /// The last word must be the next result's sum plus a constant that rounds it. That may hold
    /// modulo the word's width if the port wraps within it, and must otherwise hold exactly.
    pub fn open_result(&mut self) -> Checked {
        require(
            self.frames.is_empty(),
            "the hints end inside a sum; the file may be truncated",
        )?;
        require(
            self.results.open.is_none(),
            "the result before is not finished",
        )?;
        let (formula, index) = (self.claim.formula, self.results.done);
        let port = formula
            .outputs()
            .get(index)
            .ok_or("there are too many results")?;
        let Finish {
            drop_bits,
            rounding,
            saturate,
        } = formula.finish();
        let sum = self.words.last().ok_or("there is no result")?.clone();
        let width = sum.bits.len();
        let is_whole = sum.precision.is_none_or(|bits| bits >= width) && sum.offset == BigInt::ZERO;
        require(is_whole, "the last word is not as wide as the result")?;

        let goal = polynomial(formula.graph(), &formula.sums()[index].sum)?;
        let mut excess = sum.meaning.clone();
        excess.add(&goal, &-BigInt::one());
        let (excess, allowed) = (excess.reduced(width), allowed_excess(rounding, drop_bits));
        self.spend(excess.size(&self.variables) / 64)?;
        require(
            allowed.holds(&excess.bounds(&self.variables)),
            "the last word is not the result that the header specifies",
        )?;
        let mut range = goal.bounds(&self.variables);
        range.add(&allowed, &BigInt::one());
        let is_exact = Interval::of_number(width, sum.signed).holds(&range);
        require(
            is_exact || !saturate && width >= drop_bits + port.width,
            "the last word is not as wide as the result",
        )?;

        let held = Interval::of_number(port.width, port.signed);
        let bit = |column| extended(&sum.bits, sum.signed, column);
        let first_high = drop_bits + port.width - usize::from(port.signed);
        let high = || (first_high..width - usize::from(sum.signed)).map(bit);
        let zeros = high().filter(|_| port.signed).map(|bit| !bit);
        self.results.open = Some(OpenResult {
            dropped: (rounding == Rounding::HalfEven).then(|| Any::of((0..drop_bits).map(bit))),
            high_one: (saturate && range.1 >> drop_bits > held.1).then(|| Any::of(high())),
            high_zero: (saturate && range.0 >> drop_bits < held.0).then(|| Any::of(zeros)),
            sum,
        });
        self.close_result_if_ready()
    }

    /// `either X Y Z`
    pub fn either(&mut self) -> Checked {
        let (x, y, named) = (self.signal()?, self.signal()?, self.signal()?);
        let any = self.results.open.as_mut().and_then(OpenResult::unfinished);
        let any = any.ok_or("no result waits for an OR")?;
        any.take(x)?;
        any.take(y)?;
        any.add(named);
        let either = self.gates.graph.or(x, y);
        self.gates
            .confirm_equal(named, either, &[x, y], "this is not the OR of the two bits")?;
        self.close_result_if_ready()
    }

    /// A file with one plain result needs no `result` step.
    pub fn conclude(&mut self) -> Checked {
        if self.results.done == 0 && self.results.open.is_none() {
            self.open_result()?;
        }
        require(
            self.results.done == self.claim.formula.outputs().len(),
            "the hints end before the last result; the file may be truncated",
        )
    }

    /// Once each OR is one signal, confirms every bit of the port.
    fn close_result_if_ready(&mut self) -> Checked {
        let Some(open) = self
            .results
            .open
            .take_if(|open| open.unfinished().is_none())
        else {
            return Ok(());
        };
        let (formula, sum) = (self.claim.formula, open.sum);
        let (
            port,
            Finish {
                drop_bits,
                saturate,
                ..
            },
        ) = (&formula.outputs()[self.results.done], formula.finish());
        let flags = [open.dropped, open.high_one, open.high_zero].map(|any| any.map(Any::signal));
        let [dropped, high_one, high_zero] = flags;
        let sign = extended(&sum.bits, sum.signed, sum.bits.len());
        let graph = &mut self.gates.graph;
        let is_large = graph.and(!sign, high_one.unwrap_or(Signal::FALSE));
        let is_far = high_zero.map_or(
            Signal::FALSE,
            |zero| if port.signed { zero } else { Signal::TRUE },
        );
        let is_small = graph.and(sign, is_far);
        for (index, output) in self
            .gates
            .output(self.results.done)?
            .into_iter()
            .enumerate()
        {
            let (graph, kept) = (
                &mut self.gates.graph,
                extended(&sum.bits, sum.signed, drop_bits + index),
            );
            let mut expected =
                graph.and(kept, dropped.filter(|_| index == 0).unwrap_or(Signal::TRUE));
            expected = graph.or(expected, is_large);
            expected = graph.and(expected, !is_small);
            if saturate && port.signed && index + 1 == port.width {
                expected = sign;
            }
            let near: Vec<_> = flags.into_iter().flatten().chain([kept, sign]).collect();
            let near = if expected == kept { &[] } else { &near[..] };
            self.gates.confirm_equal(
                output,
                expected,
                near,
                "an output is not the bit that the hints end with",
            )?;
        }
        self.results.done += 1;
        Ok(())
    }
}

/// What a sum may exceed its exact value by, so that dropping its low bits rounds as asked.
fn allowed_excess(rounding: Rounding, drop_bits: usize) -> Interval {
    let unit = BigInt::one() << drop_bits;
    match rounding {
        Rounding::Floor => Interval::default(),
        Rounding::HalfUp | Rounding::HalfEven => Interval::only(unit >> 1),
        Rounding::Faithful => Interval(BigInt::ZERO, unit - 1),
    }
}

fn polynomial(graph: &WordGraph, sum: &Sum) -> Checked<Poly> {
    let mut total = Poly::default();
    for term in &sum.terms {
        let mut product = Poly::constant(BigInt::one());
        for &word in &term.factors {
            product = product.product(&match graph.node(word) {
                Node::Input => Poly::variable(word),
                Node::Sum(inner) => polynomial(graph, inner)?,
                Node::Wrap(..) => return Err("a formula wraps a value".into()),
            })?;
        }
        total.add(&product, &term.coefficient);
    }
    Ok(total)
}
