//! The record of how a circuit was built, which a file carries as hints for its proof.
//!
//! `docs/proof.md` gives the meaning of each step. A step may name signals that no output needs:
//! the file then defines them in its hints alone.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Item, Weight, Word};
use crate::netlist::Signal;

/// One item of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// Begins a step of this kind.
    Step(Keyword),
    /// Punctuation, or a one-letter flag.
    Mark(char),
    Number(u32),
    /// An index into [`Trace::constants`].
    Constant(u32),
    Weight {
        shift: u32,
        negative: bool,
    },
    Word(u32),
    Signal(Signal),
    /// Makes a pair of the signal before it.
    Differ(Signal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Sum,
    Add,
    Const,
    Product,
    Square,
    Done,
    Row,
    Dsp,
    Table,
    Block,
    Prefix,
    Column,
    Join,
    Bit,
    Word,
    Cut,
    Also,
    Sign,
    Omit,
    Result,
    Either,
    Dividend,
    Lookup,
    Bound,
    Correct,
    Divided,
}

impl Keyword {
    /// The word in a file's hints, and the first version of the hints that has it.
    pub fn spelling(self) -> (&'static str, u32) {
        match self {
            Self::Sum => ("sum", 1),
            Self::Add => ("add", 1),
            Self::Const => ("const", 1),
            Self::Product => ("product", 1),
            Self::Square => ("square", 1),
            Self::Done => ("done", 1),
            Self::Row => ("row", 1),
            Self::Dsp => ("dsp", 2),
            Self::Table => ("table", 2),
            Self::Block => ("block", 1),
            Self::Prefix => ("prefix", 1),
            Self::Column => ("column", 1),
            Self::Join => ("join", 1),
            Self::Bit => ("bit", 1),
            Self::Word => ("word", 1),
            Self::Cut => ("cut", 1),
            Self::Also => ("also", 2),
            Self::Sign => ("sign", 2),
            Self::Omit => ("omit", 2),
            Self::Result => ("result", 2),
            Self::Either => ("either", 2),
            Self::Dividend => ("dividend", 3),
            Self::Lookup => ("lookup", 3),
            Self::Bound => ("bound", 3),
            Self::Correct => ("correct", 3),
            Self::Divided => ("divided", 3),
        }
    }
}

/// What a row is under one value of its controls: `±2^shift` times a word, or 0.
pub(super) type Case = Option<(Weight, u32)>;

/// The steps taken so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trace {
    pub tokens: Vec<Token>,
    pub constants: Vec<BigInt>,
    words: u32,
}

impl Trace {
    /// Notes that `outputs` replace `inputs` in the open sum. Each side lists its items column by
    /// column from `column` up. The two sides may differ by a constant, and by what lies above
    /// the sum's width. Every output must be a function of the inputs or of a few signals just
    /// behind them, about twelve in all.
    pub fn block(&mut self, column: usize, inputs: &[&[Item]], outputs: &[&[Item]]) {
        self.step(Keyword::Block, &[number(column)]);
        self.side(inputs);
        self.tokens.push(Token::Mark('='));
        self.side(outputs);
    }

    /// Notes a block among bits that were added with `weight`, which may be negative.
    pub(super) fn exchange(&mut self, weight: Weight, old: &[&[Item]], new: &[&[Item]]) {
        match weight.negative {
            true => self.block(weight.shift, new, old),
            false => self.block(weight.shift, old, new),
        }
    }

    /// Notes a block with one sum bit and one carry.
    pub fn adder(&mut self, column: usize, inputs: &[Signal], sum: Signal, carry: Signal) {
        self.step(Keyword::Block, &[number(column)]);
        self.signals(inputs);
        self.marked('=', &[sum]);
        self.marked('/', &[carry]);
    }

    /// Begins a prefix adder from `column` to the top of the open sum. Its columns follow, then its
    /// joins, and then its sum bits. Columns and joins are its spans, numbered from 0.
    pub fn prefix_adder(&mut self, column: usize) {
        self.step(Keyword::Prefix, &[number(column)]);
    }

    /// Notes the next column's two bits, and whether they generate and propagate a carry.
    pub fn prefix_column(&mut self, addends: &[Item], signals: [Signal; 2]) {
        self.step(Keyword::Column, &[]);
        self.side(&[addends]);
        self.signals(&signals);
    }

    /// Notes a span made of an upper and a lower one. From the first column, it needs no propagate.
    pub fn prefix_join(&mut self, halves: [usize; 2], signals: [Signal; 2]) {
        self.step(Keyword::Join, &halves.map(number));
        self.signals(&signals);
    }

    /// Notes the next sum bit, with the span of all columns below it.
    pub fn prefix_sum(&mut self, carry: Option<usize>, sum: Signal) {
        self.step(Keyword::Bit, &[Token::Signal(sum)]);
        self.tokens.extend(carry.map(number));
    }

    /// Each bit of each heap, in the polarity in which it is summed.
    pub fn summands(&self) -> impl Iterator<Item = Signal> {
        self.tokens.iter().filter_map(|token| match token {
            Token::Signal(signal) => Some(*signal),
            _ => None,
        })
    }

    /// Names the top bit of a variable whose sign is chosen at run time.
    pub(super) fn sign(&mut self, word: &Word, sign: Signal) {
        self.step(Keyword::Sign, &[word.into(), Token::Signal(sign)]);
    }

    /// Notes that these items of one column are left out of the open sum.
    pub(super) fn omit(&mut self, column: usize, items: &[Item]) {
        if !items.is_empty() {
            self.step(Keyword::Omit, &[number(column)]);
            self.side(&[items]);
        }
    }

    /// Notes that the last word is the sum behind the next output.
    pub(super) fn result(&mut self) {
        self.step(Keyword::Result, &[]);
    }

    /// Notes one OR of those that round or clamp a result.
    pub(super) fn either(&mut self, [x, y]: [Signal; 2], either: Signal) {
        self.step(Keyword::Either, &[]);
        self.signals(&[x, y, either]);
    }

    /// Begins the formula's division of this number.
    pub(super) fn dividend(&mut self, division: usize, word: &Word) {
        self.step(Keyword::Dividend, &[number(division), word.into()]);
    }

    /// Notes a table that divides `2^shift * word`, with residues from `least` up. The `results` are the
    /// residue, and the quotient if that is needed.
    pub(super) fn lookup(
        &mut self,
        word: &Word,
        shift: usize,
        [divisor, least]: [&BigInt; 2],
        results: &[Word],
    ) {
        self.step(Keyword::Lookup, &[word.into(), number(shift)]);
        self.constant(divisor);
        self.constant(least);
        results
            .iter()
            .for_each(|own| self.bits(&own.bits, own.signed));
    }

    /// Notes that `scale * word` is the sum of a constant and of some multiples, which bounds it.
    pub(super) fn bound(
        &mut self,
        word: &Word,
        [scale, constant]: [&BigInt; 2],
        terms: &[(BigInt, Word)],
    ) {
        self.step(Keyword::Bound, &[word.into()]);
        self.constant(scale);
        self.constant(constant);
        for (coefficient, term) in terms {
            self.constant(coefficient);
            self.tokens.push(term.into());
        }
    }

    /// Notes that the open sum gets a word, and the `divisor` too where that is negative.
    pub(super) fn correct(&mut self, word: &Word, divisor: &BigInt) {
        self.step(Keyword::Correct, &[word.into()]);
        self.constant(divisor);
    }

    /// Ends a division with its residue, its remainder, and its quotient if that is needed.
    pub(super) fn divided<'w>(&mut self, words: impl Iterator<Item = &'w Word>) {
        self.step(Keyword::Divided, &Vec::from_iter(words.map(Token::from)));
    }

    /// Makes the next product a part of the one that was opened last.
    pub(super) fn also(&mut self) {
        self.step(Keyword::Also, &[]);
    }

    pub(super) fn next_word(&mut self) -> u32 {
        self.words += 1;
        self.words - 1
    }

    pub(super) fn sum(&mut self, width: usize) {
        self.step(Keyword::Sum, &[number(width)]);
    }

    pub(super) fn add(&mut self, weight: Weight, word: &Word) {
        self.step(Keyword::Add, &[weight.into(), word.into()]);
    }

    pub(super) fn add_constant(&mut self, value: &BigInt) {
        if !value.is_zero() {
            self.step(Keyword::Const, &[]);
            self.constant(value);
        }
    }

    /// Opens a product of two factors or a square of one, each cut at the given bits.
    pub(super) fn product(&mut self, weight: Weight, factors: &[(&Word, &[usize])]) {
        match factors {
            [_] => self.step(Keyword::Square, &[weight.into()]),
            _ => self.step(Keyword::Product, &[weight.into()]),
        }
        for &(word, cuts) in factors {
            self.cuts(word, cuts);
        }
    }

    pub(super) fn done(&mut self) {
        self.step(Keyword::Done, &[]);
    }

    pub(super) fn cut(&mut self, word: &Word, cuts: &[usize]) {
        self.step(Keyword::Cut, &[]);
        self.cuts(word, cuts);
    }

    pub(super) fn row(
        &mut self,
        weight: Weight,
        controls: &[u32],
        cases: &[Case],
        carry: Signal,
        (bits, signed): (&[Signal], bool),
    ) {
        self.step(Keyword::Row, &[weight.into()]);
        self.tokens.extend(controls.iter().map(|&x| Token::Word(x)));
        self.tokens.push(Token::Mark('/'));
        for case in cases {
            match *case {
                Some((weight, id)) => self.tokens.extend([weight.into(), Token::Word(id)]),
                None => self.tokens.push(Token::Number(0)),
            }
        }
        self.signals(&[carry]);
        self.bits(bits, signed);
    }

    /// Notes a multiplier block, whose `outputs` are the product plus what its adder reads.
    pub(super) fn dsp(&mut self, weight: Weight, [x, y]: [&Word; 2], outputs: (&[Signal], bool)) {
        self.step(Keyword::Dsp, &[weight.into(), x.into(), y.into()]);
        self.bits(outputs.0, outputs.1);
    }

    /// Notes a circuit that is small enough for a truth table, whose `outputs` are the product.
    pub(super) fn table(&mut self, weight: Weight, [x, y]: [&Word; 2], outputs: (&[Signal], bool)) {
        self.step(Keyword::Table, &[weight.into(), x.into(), y.into()]);
        self.bits(outputs.0, outputs.1);
    }

    /// Closes the open sum, which equals `divisor` times `word`.
    pub(super) fn word(&mut self, word: &Word, divisor: u32) {
        self.step(Keyword::Word, &[Token::Number(divisor)]);
        self.constant(&word.offset);
        self.bits(&word.bits, word.signed);
    }

    fn side(&mut self, columns: &[&[Item]]) {
        for (index, items) in columns.iter().enumerate() {
            if index > 0 {
                self.tokens.push(Token::Mark('/'));
            }
            for item in *items {
                match *item {
                    Item::Bit(bit) => self.tokens.push(Token::Signal(bit)),
                    Item::Pair(pair) => {
                        self.signals(&[pair.first]);
                        self.tokens.push(Token::Differ(pair.differ));
                    }
                }
            }
        }
    }

    fn signals(&mut self, signals: &[Signal]) {
        let tokens = signals.iter().copied().map(Token::Signal);
        self.tokens.extend(tokens);
    }

    fn step(&mut self, keyword: Keyword, operands: &[Token]) {
        self.tokens.push(Token::Step(keyword));
        self.tokens.extend(operands);
    }

    fn marked(&mut self, mark: char, signals: &[Signal]) {
        self.tokens.push(Token::Mark(mark));
        self.signals(signals);
    }

    fn bits(&mut self, bits: &[Signal], signed: bool) {
        self.marked(if signed { 's' } else { 'u' }, bits);
    }

    fn cuts(&mut self, word: &Word, cuts: &[usize]) {
        self.tokens.push(word.into());
        self.tokens.extend(cuts.iter().copied().map(number));
    }

    fn constant(&mut self, value: &BigInt) {
        let index = self.constants.len() as u32;
        self.tokens.push(Token::Constant(index));
        self.constants.push(value.clone());
    }
}

impl From<Weight> for Token {
    fn from(weight: Weight) -> Self {
        let (shift, negative) = (weight.shift as u32, weight.negative);
        Self::Weight { shift, negative }
    }
}

impl From<&Word> for Token {
    fn from(word: &Word) -> Self {
        Self::Word(word.id)
    }
}

fn number(value: usize) -> Token {
    Token::Number(value as u32)
}
