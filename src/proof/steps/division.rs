//! The steps of a division by a constant `d`.
//!
//! With `s` as 1 where the dividend `x` is negative, the quotient `q` toward zero is the one for which
//! `r = x + (d - 1)s - dq` lies from 0 to `d - 1`. The remainder is then `r - (d - 1)s`. Every variable is
//! a whole number, so it is enough that this holds as an identity of polynomials, and that `r` has that range.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::netlist::{Logic, Signal};
use crate::proof::checker::{Checker, Total};
use crate::proof::fault::{Checked, require};
use crate::proof::poly::{Poly, length};
use crate::proof::word::Word;
use crate::spec::{Part, Range, Sum};

impl Checker<'_> {
    /// `dividend NUMBER WORD`
    ///
    /// The word is defined again as a variable of its own. If it may be negative, its sign follows.
    pub fn open_division(&mut self) -> Checked {
        let graph = self.claim.formula.graph();
        self.spend(graph.len())?;
        let division = graph
            .divisions()
            .nth(self.cursor.index()?)
            .ok_or("the formula has no such division")?;
        let (word, goal) = (
            self.word()?,
            self.polynomial(&Sum::word(division.dividend))?,
        );
        self.spend(goal.len())?;
        require(
            word.is_exact() && word.meaning == goal,
            "this word is not the dividend",
        )?;
        let range = graph
            .range(division.dividend)
            .clone()
            .within(&Range::of_bits(word.bits.len(), word.signed));
        let is_signed = range.low.is_negative();
        let dividend = self.define(Word {
            range,
            ..word.clone()
        });
        let sign = if is_signed {
            self.define_sign(&word)
        } else {
            Poly::default()
        };
        self.division = Some((division, [dividend, sign]));
        Ok(())
    }

    /// `lookup WORD SHIFT DIVISOR LEAST u|s RESIDUE... [u|s QUOTIENT...]`
    ///
    /// The bits must divide `2^SHIFT * WORD` for each value in the word's range, with residues from `LEAST` up.
    pub fn lookup(&mut self) -> Checked {
        let (word, shift) = (self.word()?, self.cursor.column()?);
        let (divisor, least) = (self.cursor.constant()?, self.cursor.constant()?);
        let is_small = word.bits.len() <= Logic::VARIABLES.len();
        require(
            word.is_exact() && is_small && divisor.is_positive(),
            "a table needs a small exact word, and a divisor above 0",
        )?;
        let Range { low, high } = word
            .range
            .clone()
            .within(&Range::of_bits(word.bits.len(), word.signed));
        let (mut rows, mask) = (Vec::new(), (1 << word.bits.len()) - 1);
        for value in low.to_i64().unwrap_or(0)..=high.to_i64().unwrap_or(0) {
            self.spend(1 + shift / 64)?;
            let (quotient, residue) =
                ((BigInt::from(value) << shift) - &least).div_mod_floor(&divisor);
            rows.push((value & mask, [residue + &least, quotient]));
        }
        let [residues, quotients] = [0, 1].map(|column| {
            let values = || rows.iter().map(|row| row.1[column].clone());
            Range::between(
                values().min().unwrap_or_default(),
                values().max().unwrap_or_default(),
            )
        });
        let (mut residue, quotient) = (Poly::default(), Poly::variable(self.variables.len()));
        self.variables.push(quotients.clone());
        residue.add(&word.meaning, &(BigInt::one() << shift));
        residue.add(&quotient, &-divisor);
        let in_range = rows.iter().fold(0, |table, row| table | 1 << row.0);
        for (column, (meaning, range)) in [(residue, residues), (quotient, quotients)]
            .into_iter()
            .enumerate()
        {
            if column > 0 && self.cursor.peek().is_none() {
                break;
            }
            let (signed, mut bits) = (self.cursor.signedness()?, vec![self.signal()?]);
            while self
                .cursor
                .peek()
                .is_some_and(|token| token != "u" && token != "s")
            {
                bits.push(self.signal()?);
            }
            require(
                Range::of_bits(bits.len(), signed).holds(&range),
                "a table's result has too few bits",
            )?;
            for (&bit, position) in bits.iter().zip(0..) {
                let ones = rows
                    .iter()
                    .filter(|row| row.1[column].bit(position))
                    .fold(0, |table, row| table | 1 << row.0);
                self.confirm_table(bit, &word.bits, [ones, in_range & !ones])?;
            }
            self.words.push(Word {
                bits,
                signed,
                offset: BigInt::ZERO,
                meaning,
                range,
                precision: None,
            });
        }
        Ok(())
    }

    /// `bound WORD SCALE CONSTANT COEFFICIENT WORD...`
    ///
    /// `SCALE` times the first word is the constant plus those multiples, so their ranges bound it.
    pub fn bound(&mut self) -> Checked {
        let (index, scale, constant) = (
            self.word_index()?,
            self.cursor.constant()?,
            self.cursor.constant()?,
        );
        require(scale.is_positive(), "the scale is not above 0")?;
        let mut total = Total::new(Poly::constant(constant.clone()), Range::point(constant));
        while self.cursor.peek().is_some() {
            let (coefficient, word) = (self.cursor.constant()?, self.word()?);
            self.spend(word.meaning.len() * (length(&total.range) / 512))?;
            total.add(&Total::new(word.meaning, word.range), &coefficient);
        }
        let word = &mut self.words[index];
        total.meaning.add(&word.meaning, &-&scale);
        require(
            total.meaning == Poly::default(),
            "the terms do not add up to the word",
        )?;
        word.narrow(&Range::between(
            total.range.low.div_ceil(&scale),
            total.range.high.div_floor(&scale),
        ));
        Ok(())
    }

    /// `correct WORD DIVISOR`
    ///
    /// Adds the word to the open sum, and the divisor too where it is negative. Its sign becomes a word.
    pub fn correct(&mut self) -> Checked {
        let (word, divisor) = (self.word()?, self.cursor.constant()?);
        require(
            word.is_exact() && divisor.is_positive(),
            "a correction needs an exact word, and a divisor above 0",
        )?;
        let (ledger, sign) = (self.ledger()?, word.bit(word.bits.len()));
        ledger.add_number(&word.bits, word.signed, 0, 1);
        (0..divisor.bits())
            .filter(|&column| divisor.bit(column))
            .for_each(|column| ledger.add(sign, column as usize, 1));
        let mut meaning = word.meaning.clone();
        meaning.add(&self.define_sign(&word), &divisor);
        // A negative value becomes at least `low + divisor` and under `divisor`. Any other stays, from 0 to `high`.
        let Range { low, high } = word.range;
        let range = Range::between((low + &divisor).min(BigInt::ZERO), high.max(divisor - 1));
        self.add_to_total(&Total::new(meaning, range), &BigInt::one())
    }

    /// `divided RESIDUE REMAINDER [QUOTIENT]`
    ///
    /// The remainder and the quotient are defined again, each as its variable of the formula.
    pub fn close_division(&mut self) -> Checked {
        let (division, [dividend, sign]) = self.division.take().ok_or("no division is open")?;
        let (residue, below) = (self.word()?, &division.divisor - 1u8);
        require(
            Range::between(BigInt::ZERO, below.clone()).holds(&residue.range),
            "the residue may lie outside the divisor",
        )?;
        let mut remainder = residue.meaning;
        remainder.add(&sign, &-below);
        let quotient = dividend.minus(&remainder).divided(&division.divisor)?;
        for (part, meaning) in [(Part::Remainder, remainder), (Part::Quotient, quotient)] {
            if self.cursor.peek().is_none() {
                break;
            }
            let (mut word, range) = (
                self.word()?,
                self.claim.formula.graph().range_of_part(division, part),
            );
            require(
                word.meaning == meaning,
                "this word is not the result of the division",
            )?;
            word.narrow(&range);
            let meaning = self.parts[&(division, part)].clone();
            self.words.push(Word {
                meaning,
                range,
                ..word
            });
        }
        Ok(())
    }

    /// Adds a word that means a new variable, and returns that.
    fn define(&mut self, mut word: Word) -> Poly {
        word.meaning = Poly::variable(self.variables.len());
        self.variables.push(word.range.clone());
        self.words.push(word);
        Poly::variable(self.variables.len() - 1)
    }

    /// The same for the sign of an exact word.
    fn define_sign(&mut self, word: &Word) -> Poly {
        let (bits, range) = (vec![word.bit(word.bits.len())], Range::of_bits(1, false));
        self.define(Word {
            bits,
            signed: false,
            range,
            ..word.clone()
        })
    }

    /// Confirms that a bit is 1 in the rows of the first table, and 0 in those of the second.
    fn confirm_table(
        &mut self,
        bit: Signal,
        inputs: &[Signal],
        [ones, zeros]: [u64; 2],
    ) -> Checked {
        let graph = &mut self.gates.graph;
        let [ones, zeros] = [ones, zeros].map(|table| graph.table(table, inputs));
        let is_wrong = graph.mux(bit, zeros, ones);
        self.gates.confirm_equal(
            is_wrong,
            Signal::FALSE,
            inputs,
            "the gates do not give the table",
        )
    }
}
