//! The last steps: from a word that means a result's sum to the bits of its port.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::netlist::Signal;
use crate::proof::checker::Checker;
use crate::proof::fault::{Checked, require};
use crate::proof::open_result::{Any, OpenResult};

use crate::spec::{Finish, Range, Rounding};

impl Checker<'_> {
    /// `result`
    ///
    /// The last word must be the next result's sum plus a constant that rounds it. That may hold
    /// modulo the word's width if the port wraps within it, and must otherwise hold exactly.
    pub fn open_result(&mut self) -> Checked {
        let fault = "the hints end inside a sum; the file may be truncated";
        require(self.frames.is_empty(), fault)?;
        let fault = "the result before is not finished";
        require(self.results.open.is_none(), fault)?;
        let (formula, index) = (self.claim.formula, self.results.done);
        let port = formula.outputs().get(index);
        let port = port.ok_or("there are too many results")?;
        let Finish {
            drop_bits,
            rounding,
            saturate,
        } = formula.finish();
        let sum = self.words.last().ok_or("there is no result")?.clone();
        let width = sum.bits.len();
        let too_narrow = "the last word is not as wide as the result";
        require(sum.is_right_in(width) && sum.offset.is_zero(), too_narrow)?;

        let goal = self.polynomial(&formula.sums()[index].sum)?;
        let excess = sum.meaning.clone().minus(&goal).reduced(width);
        let allowed = allowed_excess(rounding, drop_bits);
        self.spend(excess.size(&self.variables) / 64)?;
        let fault = "the last word is not the result that the header specifies";
        require(allowed.holds(&excess.bounds(&self.variables)), fault)?;

        let range = goal.bounds(&self.variables).plus(&allowed);
        let is_exact = Range::of_bits(width, sum.signed).holds(&range);
        let may_wrap = !saturate && width >= drop_bits + port.width;
        require(is_exact || may_wrap, too_narrow)?;

        let held = Range::of_bits(port.width, port.signed);
        let bit = |column| sum.bit(column);
        let first_high = drop_bits + port.width - usize::from(port.signed);
        let high = || (first_high..width - usize::from(sum.signed)).map(bit);
        let zeros = high().filter(|_| port.signed).map(|bit| !bit);
        self.results.open = Some(OpenResult {
            dropped: (rounding == Rounding::HalfEven).then(|| Any::of((0..drop_bits).map(bit))),
            high_one: (saturate && range.high >> drop_bits > held.high).then(|| Any::of(high())),
            high_zero: (saturate && range.low >> drop_bits < held.low).then(|| Any::of(zeros)),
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
        let is_complete = self.results.done == self.claim.formula.outputs().len();
        let fault = "the hints end before the last result; the file may be truncated";
        require(is_complete, fault)
    }

    /// Once each OR is one signal, confirms every bit of the port.
    fn close_result_if_ready(&mut self) -> Checked {
        let is_ready = |open: &mut OpenResult| open.unfinished().is_none();
        let Some(open) = self.results.open.take_if(is_ready) else {
            return Ok(());
        };
        let (formula, sum, gates) = (self.claim.formula, open.sum, &mut self.gates);
        let (port, finish) = (&formula.outputs()[self.results.done], formula.finish());
        let flags = [open.dropped, open.high_one, open.high_zero].map(|any| any.map(Any::signal));
        let [dropped, high_one, high_zero] = flags;
        let sign = sum.bit(sum.bits.len());
        let is_large = gates.graph.and(!sign, high_one.unwrap_or(Signal::FALSE));
        let is_far = high_zero.map(|zero| if port.signed { zero } else { Signal::TRUE });
        let is_small = gates.graph.and(sign, is_far.unwrap_or(Signal::FALSE));
        for (index, output) in gates.output(self.results.done)?.into_iter().enumerate() {
            let kept = sum.bit(finish.drop_bits + index);
            let is_no_tie = dropped.filter(|_| index == 0).unwrap_or(Signal::TRUE);
            let mut expected = gates.graph.and(kept, is_no_tie);
            expected = gates.graph.or(expected, is_large);
            expected = gates.graph.and(expected, !is_small);
            if finish.saturate && port.signed && index + 1 == port.width {
                expected = sign;
            }
            let near: Vec<_> = flags.into_iter().flatten().chain([kept, sign]).collect();
            let near = if expected == kept { &[] } else { &near[..] };
            let fault = "an output is not the bit that the hints end with";
            gates.confirm_equal(output, expected, near, fault)?;
        }
        self.results.done += 1;
        Ok(())
    }
}

/// What a sum may exceed its exact value by, so that dropping its low bits rounds as asked.
fn allowed_excess(rounding: Rounding, drop_bits: usize) -> Range {
    let unit = BigInt::one() << drop_bits;
    match rounding {
        Rounding::Floor => Range::default(),
        Rounding::HalfUp | Rounding::HalfEven => Range::point(unit >> 1),
        Rounding::Faithful => Range::between(BigInt::ZERO, unit - 1),
    }
}
