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
        self.tokens
            .extend([Token::Step(Keyword::Block), Token::Number(column as u32)]);
        self.side(inputs);
        self.tokens.push(Token::Mark('='));
        self.side(outputs);
    }

    /// Notes a block among bits that were added with `weight`, which may be negative.
    pub(super) fn exchange(&mut self, weight: Weight, old: &[&[Item]], new: &[&[Item]]) {
        let (inputs, outputs) = if weight.negative {
            (new, old)
        } else {
            (old, new)
        };
        self.block(weight.shift, inputs, outputs);
    }

    /// Notes a block with one sum bit and one carry.
    pub fn adder(&mut self, column: usize, inputs: &[Signal], sum: Signal, carry: Signal) {
        self.tokens
            .extend([Token::Step(Keyword::Block), Token::Number(column as u32)]);
        self.signals(inputs);
        self.tokens.extend([
            Token::Mark('='),
            Token::Signal(sum),
            Token::Mark('/'),
            Token::Signal(carry),
        ]);
    }

    /// Begins a prefix adder from `column` to the top of the open sum. Its columns follow, then its
    /// joins, and then its sum bits. Columns and joins are its spans, numbered from 0.
    pub fn prefix_adder(&mut self, column: usize) {
        self.tokens
            .extend([Token::Step(Keyword::Prefix), Token::Number(column as u32)]);
    }

    /// Notes the next column's two bits, and whether they generate and propagate a carry.
    pub fn prefix_column(&mut self, addends: &[Item], signals: [Signal; 2]) {
        self.tokens.push(Token::Step(Keyword::Column));
        self.side(&[addends]);
        self.signals(&signals);
    }

    /// Notes a span made of an upper and a lower one. From the first column, it needs no propagate.
    pub fn prefix_join(&mut self, halves: [usize; 2], signals: [Signal; 2]) {
        self.tokens.push(Token::Step(Keyword::Join));
        self.tokens
            .extend(halves.map(|span| Token::Number(span as u32)));
        self.signals(&signals);
    }

    /// Notes the next sum bit, with the span of all columns below it.
    pub fn prefix_sum(&mut self, carry: Option<usize>, sum: Signal) {
        self.tokens
            .extend([Token::Step(Keyword::Bit), Token::Signal(sum)]);
        self.tokens
            .extend(carry.map(|span| Token::Number(span as u32)));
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
        self.tokens.extend([
            Token::Step(Keyword::Sign),
            Token::Word(word.id),
            Token::Signal(sign),
        ]);
    }

    /// Notes that these items of one column are left out of the open sum.
    pub(super) fn omit(&mut self, column: usize, items: &[Item]) {
        if !items.is_empty() {
            self.tokens
                .extend([Token::Step(Keyword::Omit), Token::Number(column as u32)]);
            self.side(&[items]);
        }
    }

    /// Notes that the last word is the sum behind the next output.
    pub(super) fn result(&mut self) {
        self.tokens.push(Token::Step(Keyword::Result));
    }

    /// Notes one OR of those that round or clamp a result.
    pub(super) fn either(&mut self, [x, y]: [Signal; 2], either: Signal) {
        self.tokens.push(Token::Step(Keyword::Either));
        self.signals(&[x, y, either]);
    }

    /// Makes the next product a part of the one that was opened last.
    pub(super) fn also(&mut self) {
        self.tokens.push(Token::Step(Keyword::Also));
    }

    pub(super) fn next_word(&mut self) -> u32 {
        self.words += 1;
        self.words - 1
    }

    pub(super) fn sum(&mut self, width: usize) {
        self.tokens
            .extend([Token::Step(Keyword::Sum), Token::Number(width as u32)]);
    }

    pub(super) fn add(&mut self, weight: Weight, word: &Word) {
        self.tokens.extend([
            Token::Step(Keyword::Add),
            weight.into(),
            Token::Word(word.id),
        ]);
    }

    pub(super) fn add_constant(&mut self, value: &BigInt) {
        if !value.is_zero() {
            self.tokens.push(Token::Step(Keyword::Const));
            self.constant(value);
        }
    }

    /// Opens a product of two factors or a square of one, each cut at the given bits.
    pub(super) fn product(&mut self, weight: Weight, factors: &[(&Word, &[usize])]) {
        let step = if factors.len() == 1 {
            Keyword::Square
        } else {
            Keyword::Product
        };
        self.tokens.extend([Token::Step(step), weight.into()]);
        for (word, cuts) in factors {
            self.cuts(word, cuts);
        }
    }

    pub(super) fn done(&mut self) {
        self.tokens.push(Token::Step(Keyword::Done));
    }

    pub(super) fn cut(&mut self, word: &Word, cuts: &[usize]) {
        self.tokens.push(Token::Step(Keyword::Cut));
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
        self.tokens
            .extend([Token::Step(Keyword::Row), weight.into()]);
        self.tokens
            .extend(controls.iter().map(|&id| Token::Word(id)));
        self.tokens.push(Token::Mark('/'));
        for case in cases {
            match *case {
                Some((weight, id)) => self.tokens.extend([weight.into(), Token::Word(id)]),
                None => self.tokens.push(Token::Number(0)),
            }
        }
        self.tokens
            .extend([Token::Signal(carry), sign_mark(signed)]);
        self.signals(bits);
    }

    /// Notes a multiplier block, whose `outputs` are the product plus what its adder reads.
    pub(super) fn dsp(&mut self, weight: Weight, factors: [&Word; 2], outputs: (&[Signal], bool)) {
        self.whole_product(Keyword::Dsp, weight, factors, outputs);
    }

    /// Notes a circuit that is small enough for a truth table, whose `outputs` are the product.
    pub(super) fn table(
        &mut self,
        weight: Weight,
        factors: [&Word; 2],
        outputs: (&[Signal], bool),
    ) {
        self.whole_product(Keyword::Table, weight, factors, outputs);
    }

    fn whole_product(
        &mut self,
        keyword: Keyword,
        weight: Weight,
        factors: [&Word; 2],
        (outputs, signed): (&[Signal], bool),
    ) {
        self.tokens.extend([Token::Step(keyword), weight.into()]);
        self.tokens.extend(factors.map(|word| Token::Word(word.id)));
        self.tokens.push(sign_mark(signed));
        self.signals(outputs);
    }

    /// Closes the open sum, which equals `divisor` times `word`.
    pub(super) fn word(&mut self, word: &Word, divisor: u32) {
        self.tokens
            .extend([Token::Step(Keyword::Word), Token::Number(divisor)]);
        self.constant(&word.offset);
        self.tokens.push(sign_mark(word.signed));
        self.signals(&word.bits);
    }

    fn side(&mut self, columns: &[&[Item]]) {
        for (index, items) in columns.iter().enumerate() {
            if index > 0 {
                self.tokens.push(Token::Mark('/'));
            }
            for item in *items {
                match *item {
                    Item::Bit(bit) => self.tokens.push(Token::Signal(bit)),
                    Item::Pair(pair) => self
                        .tokens
                        .extend([Token::Signal(pair.first), Token::Differ(pair.differ)]),
                }
            }
        }
    }

    fn signals(&mut self, signals: &[Signal]) {
        self.tokens
            .extend(signals.iter().map(|&signal| Token::Signal(signal)));
    }

    fn cuts(&mut self, word: &Word, cuts: &[usize]) {
        self.tokens.push(Token::Word(word.id));
        self.tokens
            .extend(cuts.iter().map(|&cut| Token::Number(cut as u32)));
    }

    fn constant(&mut self, value: &BigInt) {
        self.tokens
            .push(Token::Constant(self.constants.len() as u32));
        self.constants.push(value.clone());
    }
}

impl From<Weight> for Token {
    fn from(Weight { shift, negative }: Weight) -> Self {
        Self::Weight {
            shift: shift as u32,
            negative,
        }
    }
}

fn sign_mark(signed: bool) -> Token {
    Token::Mark(if signed { 's' } else { 'u' })
}
