//! The step for an FPGA's multiplier block, whose function is assumed.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::netlist::Signal;
use crate::proof::checker::Checker;
use crate::proof::fault::{Checked, require};
use crate::proof::word::Word;
use crate::spec::Range;

impl Checker<'_> {
    /// `dsp WEIGHT A B u|s OUTPUTS...`
    ///
    /// The outputs are the low bits of `A * B + c`, where `c` is whatever the block's adder reads.
    /// If that sum cannot overflow them, the outputs less `c` are the product.
    pub fn dsp(&mut self) -> Checked {
        let weight = self.cursor.power()?;
        let factors = [self.word()?, self.word()?];
        let (signed, outputs) = (self.cursor.signedness()?, self.number_bits()?);
        let room = self.room(weight)?;
        let fault = "a multiplier block stands outside a product";
        require(self.is_in_product(), fault)?;

        let (operands, signs) = self.block_inputs(&outputs)?;
        for ((factor, pins), signed) in factors.iter().zip(&operands).zip(signs) {
            self.confirm_factor(factor, pins, signed)?;
        }
        let addend = &operands[2];
        let ([a, b], held) = (&factors, Range::of_bits(outputs.len(), signed));
        let total = a.range.times(&b.range).plus(&signed_range(addend));
        let fault = "the multiplier block's result may overflow its outputs";
        require(outputs.len() >= room || held.holds(&total), fault)?;

        let ledger = self.ledger()?;
        ledger.add_number(&outputs, signed, weight.shift, weight.sign());
        ledger.add_number(addend, true, weight.shift, -weight.sign());
        self.add_to_product(a.meaning.product(&b.meaning)?, weight)
    }

    /// The operands of the block whose lowest outputs these are, and whether its factors are signed.
    fn block_inputs(&mut self, outputs: &[Signal]) -> Checked<([Vec<Signal>; 3], [bool; 2])> {
        let otherwise = "these bits are not the outputs of a multiplier block";
        let block = self.gates.multiplier_block(outputs[0]).ok_or(otherwise)?;
        let function = block.kind.multiply_add.as_ref().ok_or(otherwise)?;
        let all_outputs = self.gates.on_nets(block.outputs())?;
        require(all_outputs.starts_with(outputs), otherwise)?;
        let pins = self.gates.on_nets(block.inputs.iter().copied())?;
        let by_pin = |index: usize| pins.get(function.operands[2].end + index)?.constant();
        let signs = function.signed.or_else(|| Some([by_pin(0)?, by_pin(1)?]));
        let signs = signs.ok_or("the signs of a multiplier block's factors are not constant")?;
        let operands = function.operands.clone().map(|x| pins[x].to_vec());
        Ok((operands, signs))
    }

    /// Confirms that `pins`, read as the block reads them, are the number `factor`.
    fn confirm_factor(&mut self, factor: &Word, pins: &[Signal], signed: bool) -> Checked {
        let fits = match (factor.signed, signed) {
            (true, false) => false,
            (false, true) => factor.bits.len() < pins.len(),
            _ => factor.bits.len() <= pins.len(),
        };
        let otherwise = "the multiplier block does not hold this factor";
        require(factor.is_exact() && fits, otherwise)?;
        for (index, &pin) in pins.iter().enumerate() {
            let bit = factor.bit(index);
            let otherwise = "a pin of the multiplier block is not the bit of its factor";
            self.gates.confirm_equal(pin, bit, &[], otherwise)?;
        }
        Ok(())
    }
}

/// The values of `bits` in two's complement, where a signal may stand at several places.
fn signed_range(bits: &[Signal]) -> Range {
    let mut worths: FxHashMap<Signal, BigInt> = FxHashMap::default();
    for (index, &bit) in bits.iter().enumerate() {
        let sign = if index + 1 == bits.len() { -1 } else { 1 };
        *worths.entry(bit).or_default() += BigInt::from(sign) << index;
    }
    let mut range = Range::point(BigInt::ZERO);
    for (bit, worth) in worths {
        let values = match bit.constant() {
            Some(value) => Range::point(value.into()),
            None => Range::of_bits(1, false),
        };
        range = range.plus(&values.scaled(&worth));
    }
    range
}
