//! The steps on whole words: sums, products and cuts.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::netlist::Signal;
use crate::proof::checker::{Checker, Frame, Total};
use crate::proof::cursor::Power;
use crate::proof::fault::{Checked, require};
use crate::proof::ledger::Ledger;
use crate::proof::poly::{Poly, length};
use crate::proof::word::Word;
use crate::spec::Range;

/// A total with no more terms than this is bounded term by term too, which sees what cancels.
const FEW_TERMS: usize = 16;
/// Twice the bits of the widest result. Without a bound, each product could double a length.
const LONGEST_PRODUCT: usize = 1 << 19;

impl Checker<'_> {
    /// `sum WIDTH`
    pub fn open_sum(&mut self) -> Checked {
        self.ledgers.push(Ledger::new(self.cursor.column()?));
        self.frames.push(Frame::default());
        self.prefix = Default::default();
        Ok(())
    }

    /// `add WEIGHT WORD`
    pub fn add_word(&mut self) -> Checked {
        let (weight, word) = (self.cursor.power()?, self.word()?);
        let fault = "the word may have lost a carry that this sum needs";
        require(word.is_right_in(self.room(weight)?), fault)?;
        let ledger = self.ledger()?;
        ledger.add_number(&word.bits, word.signed, weight.shift, weight.sign());
        ledger.add_constant(word.offset * weight.value());
        self.add_to_total(&Total::new(word.meaning, word.range), &weight.value())
    }

    /// `const VALUE`
    pub fn add_constant(&mut self) -> Checked {
        let value = self.cursor.constant()?;
        self.ledger()?.add_constant(value.clone());
        let one = Total::new(Poly::constant(BigInt::one()), Range::point(BigInt::one()));
        self.add_to_total(&one, &value)
    }

    /// `word DIVISOR OFFSET u|s BITS...`
    pub fn close_sum(&mut self) -> Checked {
        let (divisor, offset) = (self.cursor.column()?, self.cursor.constant()?);
        let (signed, bits) = (self.cursor.signedness()?, self.number_bits()?);
        let frame = self.frames.pop().filter(|frame| frame.promise.is_none());
        let (Frame { total, .. }, mut ledger) =
            frame.zip(self.ledgers.pop()).ok_or("no sum is innermost")?;
        self.prefix = Default::default();
        require(divisor % 2 == 1, "the divisor is even")?;
        ledger.add_number(&bits, signed, 0, -(divisor as i64));
        ledger.add_constant(&offset * -(divisor as i64));
        let width = ledger.width;
        let fault = "the blocks do not add the sum's terms up to this word";
        require(ledger.cancels(), fault)?;

        let divisor = BigInt::from(divisor);
        let Range { low, high } = total.range;
        let range = Range::between(low.div_ceil(&divisor), high.div_floor(&divisor));
        let mut word = Word {
            bits,
            signed,
            offset,
            meaning: total.meaning.divided(&divisor)?,
            range: range.clone(),
            precision: Some(width),
        };
        word.narrow(&range);
        self.words.push(word);
        Ok(())
    }

    /// `product WEIGHT WORD CUTS... WORD CUTS...`, or `square WEIGHT WORD CUTS...`
    ///
    /// Every slice becomes a variable of its own, so that polynomials stay small at any depth.
    pub fn open_product(&mut self, factor_count: usize) -> Checked {
        let weight = self.cursor.power()?;
        let room = self.room(weight)?;
        let is_joined = std::mem::take(&mut self.joins_product);
        let mut factors = Vec::new();
        for factor in 0..factor_count {
            let (whole, slices) = self.slices()?;
            let fault = "the word may have lost a carry, as its range is too wide for its bits";
            require(whole.is_right_in(room), fault)?;
            let keeps_marks = factor > 0 || is_joined;
            self.gates.local.mark_operands(&whole.bits, keeps_marks);
            let mut in_slices = Poly::default();
            for (start, slice) in slices {
                in_slices.add(&slice.meaning, &(BigInt::one() << start));
                self.words.push(slice);
            }
            factors.push((whole, in_slices));
        }
        let ((a, a_slices), (b, b_slices)) = (&factors[0], &factors[factor_count - 1]);
        let (in_slices, meaning) = (a_slices.product(b_slices)?, a.meaning.product(&b.meaning)?);
        let range = match factor_count {
            1 => a.range.power(2),
            _ => a.range.times(&b.range),
        };
        let length = length(&range);
        require(length <= LONGEST_PRODUCT, "a product is too long")?;
        self.spend((in_slices.len() + meaning.len()) * (1 + length / 512))?;
        if !is_joined {
            let (total, promise) = (Total::default(), Some(Default::default()));
            self.frames.push(Frame { total, promise });
        }
        let promise = self.frames.last_mut().and_then(|x| x.promise.as_mut());
        let (inside, outside) = promise.ok_or("no product is innermost")?;
        inside.add(&in_slices, &weight.value());
        outside.add(&Total::new(meaning, range), &weight.value());
        Ok(())
    }

    /// `omit COLUMN BITS...`
    ///
    /// The sum loses these bits, and its meaning a new variable that is their number of ones.
    pub fn omit(&mut self) -> Checked {
        let (column, mut count) = (self.cursor.column()?, 0);
        while self.cursor.peek().is_some() {
            for bit in self.gates.bits(self.cursor.token()?)? {
                self.ledger()?.add(bit, column, -1);
                count += 1;
            }
        }
        let range = Range::between(BigInt::ZERO, count.into());
        let ones = Total::new(Poly::variable(self.variables.len()), range);
        self.variables.push(ones.range.clone());
        self.add_to_total(&ones, &-(BigInt::one() << column))
    }

    /// `sign WORD BIT`
    pub fn name_sign(&mut self) -> Checked {
        let (index, named) = (self.word_index()?, self.signal()?);
        let top = self.words[index].bits.last_mut();
        let old = std::mem::replace(top.ok_or("the word is empty")?, named);
        let fault = "this is not the word's sign";
        self.gates.confirm_equal(old, named, &[], fault)
    }

    /// `done`
    pub fn close_product(&mut self) -> Checked {
        let Frame { total, promise } = self.frames.pop().unwrap_or_default();
        let (inside, outside) = promise.ok_or("no product is innermost")?;
        let is_kept = inside.matches(&total.meaning, self.ledger()?.width);
        require(is_kept, "the terms do not add up to the product")?;
        self.add_to_total(&outside, &BigInt::one())
    }

    /// `cut WORD CUTS...`
    ///
    /// The lowest slice means the whole less the others, so that the others can cancel. It is as
    /// precise as the whole.
    pub fn cut(&mut self) -> Checked {
        let (whole, mut slices) = self.slices()?;
        self.gates.local.mark_operands(&whole.bits, true);
        let (mut meaning, mut range) = (whole.meaning, whole.range);
        for (start, slice) in &slices[1..] {
            let weight = -(BigInt::one() << start);
            meaning.add(&slice.meaning, &weight);
            range = range.plus(&slice.range.scaled(&weight));
        }
        let lowest = &mut slices[0].1;
        (lowest.meaning, lowest.precision) = (meaning, whole.precision);
        if whole.precision.is_some() {
            lowest.range = range;
        }
        self.words.extend(slices.into_iter().map(|x| x.1));
        Ok(())
    }

    /// A word for these bits that means a new variable, or their value if they are constant.
    pub fn fresh_word(&mut self, bits: &[Signal], signed: bool, range: Range) -> Word {
        let meaning = match bits {
            [bit] if !signed && bit.constant().is_some() => {
                Poly::constant(bit.is_inverted().into())
            }
            _ => Poly::variable(self.variables.len()),
        };
        self.variables.push(range.clone());
        Word {
            bits: bits.to_vec(),
            signed,
            offset: BigInt::ZERO,
            meaning,
            range,
            precision: None,
        }
    }

    /// Adds a term to the open product. Its range is not needed, as the product has its own.
    pub fn add_to_product(&mut self, meaning: Poly, weight: Power) -> Checked {
        self.add_to_total(&Total::new(meaning, Range::default()), &weight.value())
    }

    pub fn add_to_total(&mut self, term: &Total, factor: &BigInt) -> Checked {
        let Frame { total, promise } = self.frames.last_mut().ok_or("no sum is open")?;
        total.add(term, factor);
        if promise.is_none() && total.meaning.len() <= FEW_TERMS {
            total.range = total.meaning.bounds(&self.variables).within(&total.range);
        }
        let length = length(&total.range);
        self.spend(term.meaning.len() * (1 + length / 512))
    }

    /// Reads a word and its cuts. Returns it, and a fresh word for each slice with its first
    /// column. The lowest slice takes the offset.
    fn slices(&mut self) -> Checked<(Word, Vec<(usize, Word)>)> {
        let whole = self.word()?;
        let of_bits = match whole.precision {
            None => whole.range.plus(&Range::point(-&whole.offset)),
            Some(_) => Range::of_bits(whole.bits.len(), whole.signed),
        };
        let (mut slices, mut start) = (Vec::new(), 0);
        while start < whole.bits.len() {
            let has_cut = self.cursor.has_number();
            let cut = has_cut.then(|| self.cursor.column()).transpose()?;
            let is_inside = cut.is_none_or(|cut| start < cut && cut < whole.bits.len());
            require(is_inside, "a cut lies outside the word")?;
            let range = match cut {
                Some(end) => Range::of_bits(end - start, false),
                None => Range::between(&of_bits.low >> start, &of_bits.high >> start),
            };
            let end = cut.unwrap_or(whole.bits.len());
            let (bits, signed) = (&whole.bits[start..end], whole.signed && cut.is_none());
            slices.push((start, self.fresh_word(bits, signed, range)));
            start = end;
        }
        let (lowest, one) = (&mut slices[0].1, Poly::constant(BigInt::one()));
        lowest.meaning.add(&one, &whole.offset);
        lowest.range = lowest.range.plus(&Range::point(whole.offset.clone()));
        lowest.offset = whole.offset.clone();
        Ok((whole, slices))
    }
}
