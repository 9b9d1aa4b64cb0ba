//! The results of the cells of arithmetic in a [`Model`].

use num_traits::{Signed, ToPrimitive, Zero};

use super::model::{Arithmetic, Model};
use super::words::Number;
use crate::formats::rtlil::RtlCell;
use crate::netlist::Signal;
use crate::spec::{Node, Part, Sum, Term};

/// The most factors that a product of the word graph may have.
const HIGHEST_EXPONENT: u32 = 64;

impl Model<'_> {
    /// The bit of its word that is a cell's lowest output.
    pub fn lowest_bit(&self, cell: usize) -> usize {
        let word = self
            .cell_words
            .get(&cell)
            .filter(|_| self.graph.module.cells[cell].is_comparison());
        word.map_or(0, |&word| self.words.width(word) - 1)
    }

    /// None for another kind of cell.
    pub(super) fn arithmetic_result(
        &mut self,
        index: usize,
        cell: &RtlCell,
    ) -> Option<Vec<Signal>> {
        let (width, kind) = (cell.pin("Y").len(), &*cell.kind);
        // The low bits of these need only the low bits of the operands.
        let is_modular = matches!(kind, "$add" | "$sub" | "$neg" | "$mul");
        if !is_modular && !cell.is_multiplicative() && !cell.is_comparison() {
            return None;
        }
        let operands = ["A", "B"].map(|pin| match is_modular {
            true => Number::shortest(
                (0..width)
                    .map(|position| self.value(cell.operand_bit(pin, position)))
                    .collect(),
                cell.is_signed(pin),
            ),
            false => Number::exact(self.values(cell.pin(pin)), cell.is_signed(pin)),
        });
        let is_constant = operands
            .iter()
            .all(|operand| operand.as_constant().is_some());
        if (self.arithmetic == Arithmetic::Exact || is_constant)
            && let Some(result) = self.exact_result(index, cell, &operands)
        {
            return Some(result);
        }
        if is_modular {
            // With a signal between, a high bit needs the operands' low bits, but not the result's.
            let columns = self.more_bits(Vec::new(), width, &operands).into_iter();
            return Some(
                columns
                    .map(|column| self.depending_on(|| kind.to_owned(), vec![column]))
                    .collect(),
            );
        }
        let [x, y] = operands;
        let all = self.depending_on(
            || format!("{kind} {} {}", x.number_type(), y.number_type()),
            [&x.bits[..], &y.bits].concat(),
        );
        let bit = |position: usize| match position > 0 && cell.is_comparison() {
            true => Signal::FALSE,
            false => self.depending_on(|| position.to_string(), vec![all]),
        };
        Some((0..width).map(bit).collect())
    }

    fn exact_result(
        &mut self,
        index: usize,
        cell: &RtlCell,
        operands: &[Number; 2],
    ) -> Option<Vec<Signal>> {
        let (width, kind, constant) = (cell.pin("Y").len(), &*cell.kind, operands[1].as_constant());
        let has_one_sign = cell.is_comparison() || matches!(kind, "$div" | "$mod");
        if has_one_sign && cell.is_signed("A") != cell.is_signed("B") {
            return None;
        }
        if let "$div" | "$mod" = kind {
            let divisor = constant.filter(|divisor| !divisor.is_zero())?;
            let part = if kind == "$div" {
                Part::Quotient
            } else {
                Part::Remainder
            };
            let dividend = operands[0].as_constant().map_or_else(
                || Sum::word(self.words.input(operands[0].clone())),
                Sum::constant,
            );
            let sum = self.words.graph.divide(dividend, &divisor, part);
            // A negative divisor gives the negative of a quotient, which no bits of the design have.
            let is_plain = divisor.is_positive() || part == Part::Remainder;
            let all = self.depending_on(String::new, operands[0].bits.clone());
            return is_plain.then(|| {
                self.result_number(
                    index,
                    sum,
                    width,
                    &[Number {
                        bits: vec![all],
                        is_signed: true,
                    }],
                )
                .low_bits(width)
            });
        }
        let [x, y] = operands.clone().map(|operand| self.term(operand));
        let negated = |term: Term| Term::new(-term.coefficient, term.factors);
        let less_one = Term::new(-i32::from(kind.ends_with('e')), []);
        let sum = match kind {
            "$add" => Sum::of([x, y]),
            "$sub" => Sum::of([x, negated(y)]),
            "$neg" => Sum::of([negated(x)]),
            "$mul" => Sum::of([x.times(&y)]),
            "$pow" => {
                let exponent = constant?
                    .to_u32()
                    .filter(|&exponent| exponent <= HIGHEST_EXPONENT)?;
                Sum::of([(0..exponent).fold(Term::new(1, []), |power, _| power.times(&x))])
            }
            "$lt" | "$le" if width == 1 => Sum::of([x, negated(y), less_one]),
            "$gt" | "$ge" if width == 1 => Sum::of([y, negated(x), less_one]),
            _ => return None,
        };
        let number = self.result_number(
            index,
            sum,
            if cell.is_comparison() {
                usize::MAX
            } else {
                width
            },
            operands,
        );
        Some(if cell.is_comparison() {
            vec![number.bit(number.bits.len())]
        } else {
            number.low_bits(width)
        })
    }

    /// The bits of a cell's sum, up to a `width`.
    fn result_number(
        &mut self,
        index: usize,
        sum: Sum,
        width: usize,
        operands: &[Number],
    ) -> Number {
        let graph = &self.words.graph;
        let divided = sum
            .as_word()
            .filter(|&word| matches!(graph.node(word), Node::Divide(..)));
        let word = match divided
            .filter(|_| matches!(&*self.graph.module.cells[index].kind, "$div" | "$mod"))
        {
            Some(word) => word,
            None => match self.words.as_wires(&sum) {
                Some(number) => return number,
                None => self.words.graph.add(Node::Sum(sum)),
            },
        };
        self.words.graph.note_source(word, index);
        self.cell_words.insert(index, word);
        let (known, needed) = (
            self.words.number(word).bits,
            width.min(self.words.width(word)),
        );
        for signal in self
            .more_bits(known.clone(), needed, operands)
            .split_off(known.len())
        {
            self.words.push_bit(word, signal);
        }
        self.words.number(word)
    }

    /// Extends the `bits` of a result to `width`. Each depends only on the operands' bits up to it.
    fn more_bits(
        &mut self,
        mut bits: Vec<Signal>,
        width: usize,
        operands: &[Number],
    ) -> Vec<Signal> {
        for position in bits.len()..width {
            let inputs = operands.iter().map(|operand| operand.bit(position));
            bits.push(self.depending_on(String::new, inputs.chain(bits.last().copied()).collect()));
        }
        bits
    }
}
