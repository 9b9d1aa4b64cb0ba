//! The step for an FPGA's multiplier block, whose function is assumed.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::netlist::Signal;
use crate::proof::checker::{Checker, Total};
use crate::proof::fault::{Checked, require};
use crate::proof::poly::Interval;
use crate::proof::word::Word;

impl Checker<'_> {
    /// `dsp WEIGHT A B u|s OUTPUTS...`
    ///
    /// The outputs are the low bits of `A * B + c`, where `c` is whatever the block's adder reads.
    /// If that sum cannot overflow them, the outputs less `c` are the product.
    pub fn dsp(&mut self) -> Checked {
        let weight = self.cursor.power()?;
        let factors = [self.word_index()?, self.word_index()?].map(|x| self.words[x].clone());
        let (signed, outputs) = (self.cursor.signedness()?, self.number_bits()?);
        let room = self.ledger()?.width.saturating_sub(weight.shift);
        let is_in_product = self.frames.last().is_some_and(|x| x.promise.is_some());
        require(is_in_product, "a multiplier block stands outside a product")?;

        let (operands, signs) = self.block_inputs(&outputs)?;
        for ((factor, pins), signed) in factors.iter().zip(&operands).zip(signs) {
            self.confirm_factor(factor, pins, signed)?;
        }
        let addend = &operands[2];
        let mut total = factors[0].range.product(&factors[1].range);
        total.add(&signed_range(addend), &1.into());
        let held = Interval::of_number(outputs.len(), signed);
        require(
            outputs.len() >= room || held.0 <= total.0 && total.1 <= held.1,
            "the multiplier block's result may overflow its outputs",
        )?;

        let ledger = self.ledger()?;
        ledger.add_number(&outputs, signed, weight.shift, weight.sign());
        ledger.add_number(addend, true, weight.shift, -weight.sign());
        // Only a product's own range leaves it, so the block needs none.
        let product = Total {
            meaning: factors[0].meaning.product(&factors[1].meaning)?,
            range: Interval::default(),
        };
        self.add_to_total(&product, &weight.value())
    }

    /// The operands of the block whose lowest outputs these are, and whether its factors are signed.
    fn block_inputs(&mut self, outputs: &[Signal]) -> Checked<([Vec<Signal>; 3], [bool; 2])> {
        let otherwise = "these bits are not the outputs of a multiplier block";
        let block = self.gates.multiplier_block(outputs[0]).ok_or(otherwise)?;
        let function = block.kind.multiply_add.as_ref().ok_or(otherwise)?;
        require(
            self.gates.on_nets(block.outputs())?.starts_with(outputs),
            otherwise,
        )?;
        let pins = self.gates.on_nets(block.inputs.iter().copied())?;
        let by_pin = |index: usize| pins.get(function.operands[2].end + index)?.constant();
        let signs = function.signed.or_else(|| Some([by_pin(0)?, by_pin(1)?]));
        let signs = signs.ok_or("the signs of a multiplier block's factors are not constant")?;
        Ok((
            function
                .operands
                .clone()
                .map(|places| pins[places].to_vec()),
            signs,
        ))
    }

    /// Confirms that `pins`, read as the block reads them, are the number `factor`.
    fn confirm_factor(&mut self, factor: &Word, pins: &[Signal], signed: bool) -> Checked {
        let is_exact = factor.precision.is_none() && factor.offset == BigInt::ZERO;
        let fits = match (factor.signed, signed) {
            (true, false) => false,
            (false, true) => factor.bits.len() < pins.len(),
            _ => factor.bits.len() <= pins.len(),
        };
        require(
            is_exact && fits,
            "the multiplier block does not hold this factor",
        )?;
        let sign = factor.bits.last().filter(|_| factor.signed);
        for (index, &pin) in pins.iter().enumerate() {
            let bit = factor
                .bits
                .get(index)
                .or(sign)
                .copied()
                .unwrap_or(Signal::FALSE);
            let otherwise = "a pin of the multiplier block is not the bit of its factor";
            self.gates.confirm_equal(pin, bit, &[], otherwise)?;
        }
        Ok(())
    }
}

/// The values of `bits` in two's complement, where a signal may stand at several places.
fn signed_range(bits: &[Signal]) -> Interval {
    let mut worths: FxHashMap<Signal, BigInt> = FxHashMap::default();
    for (index, &bit) in bits.iter().enumerate() {
        let sign = if index + 1 == bits.len() { -1 } else { 1 };
        *worths.entry(bit).or_default() += BigInt::from(sign) << index;
    }
    let mut range = Interval::only(BigInt::ZERO);
    for (bit, worth) in worths {
        let values = match bit.constant() {
            Some(value) => Interval::only(value.into()),
            None => Interval::of_number(1, false),
        };
        range.add(&values, &worth);
    }
    range
}
