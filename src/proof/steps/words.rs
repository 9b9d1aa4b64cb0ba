//! The steps on whole words: sums, products and cuts.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::netlist::Signal;
use crate::proof::checker::{Checker, Frame, Total};
use crate::proof::fault::{Checked, require};
use crate::proof::ledger::Ledger;
use crate::proof::poly::{Interval, Poly};
use crate::proof::word::Word;

/// A total with no more terms than this is bounded term by term too, which sees what cancels.
const FEW_TERMS: usize = 16;
/// Twice the bits of the widest result. Without a bound, each product could double a length.
const LONGEST_PRODUCT: usize = 1 << 19;

impl Checker<'_> {
    /// `sum WIDTH`
    pub fn open_sum(&mut self) -> Checked {
        self.ledgers.push(Ledger::new(self.cursor.column()?));
        self.frames.push(Frame {
            total: Total::default(),
            promise: None,
        });
        self.prefix = Default::default();
        Ok(())
    }

    /// `add WEIGHT WORD`
    pub fn add_word(&mut self) -> Checked {
        let (weight, index) = (self.cursor.power()?, self.word_index()?);
        let word = self.words[index].clone();
        let ledger = self.ledger()?;
        let reaches = word
            .precision
            .is_none_or(|bits| bits + weight.shift >= ledger.width);
        require(
            reaches,
            "the word may have lost a carry that this sum needs",
        )?;
        ledger.add_number(&word.bits, word.signed, weight.shift, weight.sign());
        ledger.add_constant(word.offset * weight.value());
        self.add_to_total(
            &Total {
                meaning: word.meaning,
                range: word.range,
            },
            &weight.value(),
        )
    }

    /// `const VALUE`
    pub fn add_constant(&mut self) -> Checked {
        let value = self.cursor.constant()?;
        self.ledger()?.add_constant(value.clone());
        let one = Total {
            meaning: Poly::constant(BigInt::one()),
            range: Interval::only(BigInt::one()),
        };
        self.add_to_total(&one, &value)
    }

    /// `word DIVISOR OFFSET u|s BITS...`
    pub fn close_sum(&mut self) -> Checked {
        let (divisor, offset, signed) = (
            self.cursor.column()?,
            self.cursor.constant()?,
            self.cursor.signedness()?,
        );
        let bits = self.number_bits()?;
        let frame = self.frames.pop().filter(|frame| frame.promise.is_none());
        let (Frame { total, .. }, mut ledger) =
            frame.zip(self.ledgers.pop()).ok_or("no sum is innermost")?;
        self.prefix = Default::default();
        require(divisor % 2 == 1, "the divisor is even")?;
        ledger.add_number(&bits, signed, 0, -(divisor as i64));
        ledger.add_constant(&offset * -(divisor as i64));
        let width = ledger.width;
        require(
            ledger.cancels(),
            "the blocks do not add the sum's terms up to this word",
        )?;

        // The word is congruent to the meaning. It is equal if no two values of either differ by
        // as much as the modulus.
        let divisor = BigInt::from(divisor);
        let range = Interval(
            total.range.0.div_ceil(&divisor),
            total.range.1.div_floor(&divisor),
        );
        let held = Interval::of_number(bits.len(), signed).moved(&offset);
        let spread = (&held.1 - &range.0).max(&range.1 - &held.0);
        let precision = (spread >= BigInt::one() << width).then_some(width);
        self.words.push(Word {
            bits,
            signed,
            offset,
            meaning: total.meaning.divided(&divisor)?,
            range,
            precision,
        });
        Ok(())
    }

    /// `product WEIGHT WORD CUTS... WORD CUTS...`, or `square WEIGHT WORD CUTS...`
    ///
    /// Every slice becomes a variable of its own, so that polynomials stay small at any depth.
    pub fn open_product(&mut self, factor_count: usize) -> Checked {
        let weight = self.cursor.power()?;
        let room = self.ledger()?.width.saturating_sub(weight.shift);
        let is_joined = std::mem::take(&mut self.joins_product);
        let mut factors = Vec::new();
        for factor in 0..factor_count {
            let (whole, slices) = self.slices()?;
            require(
                whole.precision.is_none_or(|bits| bits >= room),
                "the word may have lost a carry, as its range is too wide for its bits",
            )?;
            self.gates
                .local
                .mark_operands(&whole.bits, factor > 0 || is_joined);
            let mut in_slices = Poly::default();
            for (start, slice) in slices {
                in_slices.add(&slice.meaning, &(BigInt::one() << start));
                self.words.push(slice);
            }
            factors.push((whole, in_slices));
        }
        let ((a, a_slices), (b, b_slices)) = (&factors[0], &factors[factor_count - 1]);
        let (in_slices, meaning) = (a_slices.product(b_slices)?, a.meaning.product(&b.meaning)?);
        let range = if factor_count == 1 {
            a.range.power(2)
        } else {
            a.range.product(&b.range)
        };
        let length = range.0.bits().max(range.1.bits()) as usize;
        require(length <= LONGEST_PRODUCT, "a product is too long")?;
        self.spend((in_slices.len() + meaning.len()) * (1 + length / 512))?;
        if !is_joined {
            self.frames.push(Frame {
                total: Total::default(),
                promise: Some(Default::default()),
            });
        }
        let promise = self
            .frames
            .last_mut()
            .and_then(|frame| frame.promise.as_mut());
        let (inside, outside) = promise.ok_or("no product is innermost")?;
        inside.add(&in_slices, &weight.value());
        outside.meaning.add(&meaning, &weight.value());
        outside.range.add(&range, &weight.value());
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
        let ones = Total {
            meaning: Poly::variable(self.variables.len()),
            range: Interval(BigInt::ZERO, count.into()),
        };
        self.variables.push(ones.range.clone());
        self.add_to_total(&ones, &-(BigInt::one() << column))
    }

    /// `sign WORD BIT`
    pub fn name_sign(&mut self) -> Checked {
        let (index, named) = (self.word_index()?, self.signal()?);
        let top = self.words[index]
            .bits
            .last_mut()
            .ok_or("the word is empty")?;
        let old = std::mem::replace(top, named);
        self.gates
            .confirm_equal(old, named, &[], "this is not the word's sign")
    }

    /// `done`
    pub fn close_product(&mut self) -> Checked {
        let Some(Frame {
            total,
            promise: Some((inside, outside)),
        }) = self.frames.pop()
        else {
            return Err("no product is innermost".into());
        };
        let width = self.ledger()?.width;
        require(
            inside.matches(&total.meaning, width),
            "the terms do not add up to the product",
        )?;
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
            range.add(&slice.range, &weight);
        }
        let lowest = &mut slices[0].1;
        (lowest.meaning, lowest.precision) = (meaning, whole.precision);
        if whole.precision.is_some() {
            lowest.range = range;
        }
        self.words
            .extend(slices.into_iter().map(|(_, slice)| slice));
        Ok(())
    }

    /// A word for these bits that means a new variable, or their value if they are constant.
    pub fn fresh_word(&mut self, bits: &[Signal], signed: bool, range: Interval) -> Word {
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

    pub fn add_to_total(&mut self, term: &Total, factor: &BigInt) -> Checked {
        let Frame { total, promise } = self.frames.last_mut().ok_or("no sum is open")?;
        total.meaning.add(&term.meaning, factor);
        total.range.add(&term.range, factor);
        if promise.is_none() && total.meaning.len() <= FEW_TERMS {
            total.range.intersect(total.meaning.bounds(&self.variables));
        }
        let length = total.range.0.bits().max(total.range.1.bits()) as usize;
        self.spend(term.meaning.len() * (1 + length / 512))
    }

    /// Reads a word and its cuts. Returns it, and a fresh word for each slice with its first
    /// column. The lowest slice takes the offset.
    fn slices(&mut self) -> Checked<(Word, Vec<(usize, Word)>)> {
        let index = self.word_index()?;
        let whole = self.words[index].clone();
        let of_bits = match whole.precision {
            None => whole.range.moved(&-&whole.offset),
            Some(_) => Interval::of_number(whole.bits.len(), whole.signed),
        };
        let (mut slices, mut start) = (Vec::new(), 0);
        while start < whole.bits.len() {
            let cut = if self.cursor.has_number() {
                Some(self.cursor.column()?)
            } else {
                None
            };
            require(
                cut.is_none_or(|cut| start < cut && cut < whole.bits.len()),
                "a cut lies outside the word",
            )?;
            let range = match cut {
                Some(end) => Interval::of_number(end - start, false),
                None => Interval(&of_bits.0 >> start, &of_bits.1 >> start),
            };
            let end = cut.unwrap_or(whole.bits.len());
            slices.push((
                start,
                self.fresh_word(
                    &whole.bits[start..end],
                    whole.signed && cut.is_none(),
                    range,
                ),
            ));
            start = end;
        }
        let lowest = &mut slices[0].1;
        lowest
            .meaning
            .add(&Poly::constant(BigInt::one()), &whole.offset);
        (lowest.range, lowest.offset) = (lowest.range.moved(&whole.offset), whole.offset.clone());
        Ok((whole, slices))
    }
}
