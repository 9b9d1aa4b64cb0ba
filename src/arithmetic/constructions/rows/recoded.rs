//! Radix-4 rows with the digits -1, 0, 1 and 2, whose every bit is one AND-OR cell.
//!
//! Adding 1 to each pair of the multiplier's bits makes each pair, less 1, such a digit. The carry
//! of that sum joins the top bit in a last row of two terms. A multiplier that is unsigned and of
//! even width gives its lowest bit an AND row, so that just one bit is left at the top.

use num_bigint::BigInt;

use super::digits::{Control, Digit, RowKind, Rows, is_triangle};
use super::multiplicand::{Multiplicand, and_row};
use crate::arithmetic::builder::Offset;
use crate::arithmetic::reduce::Shortcut;
use crate::arithmetic::{Builder, Heap, Item, Product, Shape, Weight, Word};
use crate::netlist::{Logic, Signal};
use crate::spec::Range;

/// The multiplier's bits that are recoded in pairs. Where the rows form a triangle, that begins at
/// bit 0.
pub(super) fn paired(Shape { bits, signed, .. }: Shape, room: usize) -> std::ops::Range<usize> {
    if !signed && is_triangle(bits, room) {
        return 0..bits & !1;
    }
    let start = usize::from(!signed && bits % 2 == 0);
    start..start + ((bits - 1 - start) & !1)
}

/// The kind and shift of each row. A row of two terms costs what a [`RowKind::Sign`] does.
pub(super) fn layout(multiplier: Shape, room: usize) -> Vec<(RowKind, usize)> {
    let paired = paired(multiplier, room);
    let top = [RowKind::And, RowKind::Sign, RowKind::Booth][multiplier.bits - paired.end];
    let lone = (0..paired.start).map(|shift| (RowKind::And, shift));
    let shifts = paired.clone().step_by(2);
    let digits = shifts.map(|shift| (RowKind::Recoded, shift));
    let all = lone.chain(digits).chain([(top, paired.end)]);
    all.filter(|&(_, shift)| shift < room).collect()
}

pub(super) fn add(builder: &mut Builder, heap: &mut Heap, product: Product, b: Shape) {
    let paired = paired(b, heap.room(product.weight));
    let cuts: Vec<_> = (1..=paired.start).chain(paired.end..b.bits).collect();
    let [a, slices] = builder.begin_product(product, [&[], &cuts]);
    let (a, weight) = (&a[0], product.weight);
    if paired.start == 1 {
        and_row(builder, heap, weight, [a, &slices[0]]);
    }
    let raised = raise(builder, &slices[paired.start]);
    for (pair, shift) in raised.chunks_exact(2).zip(paired.clone().step_by(2)) {
        let row = AndOrRow::of_pair(builder, &pair[1], &pair[0], weight.negative);
        row.add(builder, heap, weight.up(shift), a);
    }
    let (carry, weight) = (&raised[paired.len()], weight.up(paired.end));
    match &slices[paired.start + 1..] {
        _ if heap.room(weight) == 0 => {}
        [] => and_row(builder, heap, weight, [a, carry]),
        [top] if top.signed => {
            // A subtracted row would invert every bit, so we negate the digit instead.
            let [plus, minus] = if weight.negative {
                [top, carry]
            } else {
                [carry, top]
            };
            let row = AndOrRow::of_difference(&mut builder.logic, plus, minus);
            row.add(builder, heap, Weight::at(weight.shift), a);
        }
        [top] => AndOrRow::of_sum(&mut builder.logic, top, carry).add(builder, heap, weight, a),
        top => {
            let bits = [2, 1, 0].map(|bit| Control::plain(bit).inverted_if(weight.negative));
            let digit = Digit::new(RowKind::Booth, &bits, 0).negated_if(weight.negative);
            let controls = [carry, &top[0], &top[1]].map(Word::clone);
            Multiplicand::new(a, Rows::Booth).add_rows(builder, heap, weight, &[digit], &controls);
        }
    }
    builder.end_product();
}

/// Adds 1 to each pair of bits. Returns the bits and the carry, each as a word.
fn raise(builder: &mut Builder, low: &Word) -> Vec<Word> {
    let ones = (BigInt::from(1) << low.bits.len()) / 3u8;
    let range = Range::of_bits(low.bits.len() + 1, false);
    let mut sum = builder.open(range, Offset::NONE, usize::MAX);
    builder.add(&mut sum.heap, Weight::ONE, low);
    builder.add_constant(&mut sum.heap, &ones);
    let raised = builder.close(sum);
    let cuts: Vec<_> = (1..raised.bits.len()).collect();
    builder.cut(&raised, &cuts)
}

/// One digit, and the signals that select its row.
struct AndOrRow {
    /// The words of the two bits that give the digit.
    controls: [u32; 2],
    /// The digit under each value of the controls, the first control lowest.
    digits: [i32; 4],
    /// The next five say whether the digit is 1, -1, 2, odd, and above 0.
    one: Signal,
    minus: Signal,
    two: Signal,
    odd: Signal,
    positive: Signal,
    /// The selects of `!a[j]`, `a[j]` and `!a[j-1]`, if a bit is to be the complement of an AND-OR.
    inverted: Option<[Signal; 3]>,
}

impl AndOrRow {
    /// The digit `2x + y - 1`.
    fn of_pair(builder: &mut Builder, x: &Word, y: &Word, is_subtracted: bool) -> Self {
        let (controls, x, y) = ([y.id, x.id], x.bits[0], y.bits[0]);
        let inverts = builder.reducer.inverts_rows() != is_subtracted;
        let logic = &mut builder.logic;
        Self {
            controls,
            digits: [-1, 0, 1, 2],
            one: logic.and(x, !y),
            minus: logic.and(!x, !y),
            two: logic.and(x, y),
            odd: !y,
            positive: x,
            // The digit 0 selects both `a[j]` and its complement.
            inverted: inverts.then(|| [logic.xor(x, y), !x, y]),
        }
    }

    /// The digit `x + y`.
    fn of_sum(logic: &mut Logic, x: &Word, y: &Word) -> Self {
        let (controls, x, y) = ([y.id, x.id], x.bits[0], y.bits[0]);
        let odd = logic.xor(x, y);
        Self {
            controls,
            digits: [0, 1, 1, 2],
            one: odd,
            minus: Signal::FALSE,
            two: logic.and(x, y),
            odd,
            positive: logic.or(x, y),
            inverted: None,
        }
    }

    /// The digit `x - y`.
    fn of_difference(logic: &mut Logic, x: &Word, y: &Word) -> Self {
        let (controls, x, y) = ([y.id, x.id], x.bits[0], y.bits[0]);
        let one = logic.and(x, !y);
        Self {
            controls,
            digits: [0, -1, 1, 0],
            one,
            minus: logic.and(!x, y),
            two: Signal::FALSE,
            odd: logic.xor(x, y),
            positive: one,
            inverted: None,
        }
    }

    /// Bit `j` of the row, in which -1 gives the complement of `a`.
    fn bit(&self, logic: &mut Logic, a: &Word, j: usize) -> Signal {
        let (here, below) = (a.bit(j), a.doubled_bit(j));
        if here == below {
            return logic.mux(here, self.positive, self.minus);
        }
        let inverted = self.inverted.filter(|_| here.constant().is_none());
        let [one, minus, two] = inverted.unwrap_or([self.one, self.minus, self.two]);
        let (here, below) = (here ^ inverted.is_some(), below ^ inverted.is_some());
        let (once, twice) = (logic.mux(here, one, minus), logic.and(below, two));
        logic.or(once, twice) ^ inverted.is_some()
    }

    fn add(&self, builder: &mut Builder, heap: &mut Heap, weight: Weight, a: &Word) {
        let room = heap.room(weight);
        if room == 0 {
            return;
        }
        let (doubles, negates) = (self.digits.contains(&2), self.digits.contains(&-1));
        let width = a.bits.len() + usize::from(doubles) + usize::from(negates && !a.signed);
        let signed = a.signed || negates;
        let bit = |j| self.bit(&mut builder.logic, a, j);
        let bits: Vec<_> = (0..width.min(room)).map(bit).collect();
        let cases = self.digits.map(|digit| {
            let multiple = Weight::at(usize::from(digit == 2)).negated_if(digit < 0);
            (digit != 0).then_some((multiple, a.id))
        });
        let trace = &mut builder.trace;
        trace.row(weight, &self.controls, &cases, self.minus, (&bits, signed));

        heap.note_row(weight, &bits);
        let mut rest = 0..bits.len();
        if negates && bits.len() > 1 {
            self.add_low_end(builder, heap, weight, [a.bit(0), bits[0]]);
            rest.start = 1;
        } else {
            heap.put(self.minus, weight);
        }
        if doubles && negates && !a.signed && bits.len() == width {
            rest.end -= 2;
            let top = [a.bit(rest.end - 1), bits[rest.end]];
            self.add_high_end(builder, heap, weight.up(rest.end), top);
        }
        let has_sign = signed && rest.end == bits.len();
        heap.put_number(&bits[rest.clone()], has_sign, weight.up(rest.start));
    }

    /// Adds the lowest bit and the 1 that completes a negation. Their sum is as cheap as they are.
    /// `low` has the lowest bits of the multiplicand and of the row.
    fn add_low_end(&self, builder: &mut Builder, heap: &mut Heap, at: Weight, low: [Signal; 2]) {
        let (logic, a0, bits) = (&mut builder.logic, low[0], [low[1], self.minus]);
        let (differ, both) = (logic.and(a0, self.odd), logic.and(!a0, self.minus));
        if a0 == Signal::TRUE {
            let old = bits.map(Item::Bit);
            builder.trace.exchange(at, &[&old], &[&[differ.into()]]);
            return heap.put(differ, at);
        }
        let either = logic.or(differ, self.minus);
        let shortcut = Shortcut {
            bits,
            differ,
            both,
            either,
        };
        shortcut.put(builder, heap, at);
    }

    /// Adds the two bits above an unsigned multiplicand. They are worth -1, 0 or 1, which is also
    /// the sum of two bits in the lower column, less 1. `top` has the multiplicand's top bit, and
    /// the row's bit above it.
    fn add_high_end(&self, builder: &mut Builder, heap: &mut Heap, at: Weight, top: [Signal; 2]) {
        let bits = [!self.minus, builder.logic.and(top[0], self.two)];
        let old: [&[Item]; 2] = [&[top[1].into()], &[bits[0].into()]];
        builder.trace.exchange(at, &old, &[&bits.map(Item::Bit)]);
        heap.put(Signal::TRUE, -at);
        let shortcut = Shortcut {
            bits,
            differ: !top[1],
            both: bits[1],
            either: bits[0],
        };
        shortcut.put(builder, heap, at);
    }
}

impl Shortcut {
    /// Adds both bits to the heap, and tells the reducer of their sum.
    fn put(mut self, builder: &mut Builder, heap: &mut Heap, weight: Weight) {
        self.bits.iter().for_each(|&bit| heap.put(bit, weight));
        if weight.negative {
            // The heap holds the complements.
            self.bits = self.bits.map(|bit| !bit);
            (self.both, self.either) = (!self.either, !self.both);
        }
        builder.reducer.learn(self);
    }
}
