//! Word-level steps: each one builds gates and notes itself in the trace.

use std::borrow::Cow;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::divide::{divide, exact_quotient};
use super::word::slice_range;
use super::{Heap, Purpose, Reducer, Shape, Trace, Weight, Word};
use crate::netlist::{Logic, Signal};
use crate::spec::Range;

/// A product to be added to a heap: `weight * a * b`, or `weight * a * a` without `b`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Product<'w> {
    pub a: &'w Word,
    pub b: Option<&'w Word>,
    pub weight: Weight,
}

impl Product<'_> {
    pub fn swapped_if(self, swap: bool) -> Self {
        match self.b {
            Some(b) if swap => Self {
                a: b,
                b: Some(self.a),
                ..self
            },
            _ => self,
        }
    }

    /// The values of the product without its weight.
    pub fn range(&self) -> Range {
        match self.b {
            Some(b) => self.a.range.times(&b.range),
            None => self.a.range.power(2),
        }
    }
}

/// Adds products to a heap, by whatever constructions the plan has for them.
///
/// A construction gets a batch of products whose factors have the same shapes, and whose weights
/// differ at most in sign. What it does after its own smaller products is linear, so it does that
/// once for their sum.
pub(crate) type Multiply<'m> = &'m mut dyn FnMut(&mut Builder, &mut Heap, &[Product]);

/// Which words may stand for a sum.
#[derive(Clone, Debug)]
pub(crate) enum Offset {
    Fixed(BigInt),
    /// Any multiple of 2 to this power. The one that clears most of the heap's constant is taken,
    /// as a constant costs gates once in every heap that it stays in.
    Free(usize),
}

impl Offset {
    pub const NONE: Self = Self::Fixed(BigInt::ZERO);
    pub const ANY: Self = Self::Free(0);
}

/// A sum that has been opened, and what it takes to close it.
pub(crate) struct OpenSum {
    pub heap: Heap,
    range: Range,
    offset: Offset,
    /// The heap holds this multiple of the value.
    divisor: u32,
}

/// A circuit under construction. Sums nest: terms go to the one that was opened last.
pub(crate) struct Builder<'r> {
    pub logic: Logic,
    pub trace: Trace,
    /// What the heap of a factor is marked as. It pays to mark one only for rows of odd digits.
    pub factors: Purpose,
    /// Whether a sum's words and constant go into its heap before its products, so that the adders
    /// of multiplier blocks can take them.
    pub words_first: bool,
    /// When each input bit comes, in the reducer's unit of time. One that is not listed has 0.
    pub arrivals: Vec<u32>,
    /// Whether a result's heap is summed in two steps: its early bits, and then that sum with the
    /// late ones. The reducer must make no prefix adder, as a proof has one for each sum.
    pub late_bits_last: bool,
    pub(super) reducer: &'r mut dyn Reducer,
}

impl<'r> Builder<'r> {
    pub fn new(reducer: &'r mut dyn Reducer) -> Self {
        Self {
            logic: reducer.empty_logic(),
            trace: Trace::default(),
            factors: Purpose::Other,
            words_first: false,
            arrivals: Vec::new(),
            late_bits_last: false,
            reducer,
        }
    }

    /// Opens a sum whose value lies in `range`, and of which only `room` columns are needed.
    pub(super) fn open(&mut self, range: Range, offset: Offset, room: usize) -> OpenSum {
        let width = match &offset {
            Offset::Fixed(offset) => Shape::holding(&range.plus(&Range::point(-offset))).bits,
            Offset::Free(zeros) => (&range.high - (&range.low >> zeros << zeros)).bits() as usize,
        };
        let heap = self.heap(width.min(room).max(1));
        OpenSum {
            heap,
            range,
            offset,
            divisor: 1,
        }
    }

    /// Opens a sum in `range` that is a multiple of `divisor`, and that closes as the quotient. The
    /// divisor is next to a power of two.
    pub(super) fn open_multiple(&mut self, range: Range, divisor: u32) -> OpenSum {
        let big = BigInt::from(divisor);
        let range = Range::between(range.low.div_ceil(&big), range.high.div_floor(&big));
        OpenSum {
            divisor,
            ..self.open(range, Offset::ANY, usize::MAX)
        }
    }

    pub(super) fn close(&mut self, sum: OpenSum) -> Word {
        let OpenSum {
            mut heap,
            range,
            offset,
            divisor,
        } = sum;
        let offset = match offset {
            Offset::Fixed(offset) => offset,
            Offset::Free(zeros) => {
                let constant = heap.constant() - self.reducer.carried_in(&self.logic, &heap);
                let constant = exact_quotient(constant, divisor, heap.width());
                let (width, range) = (
                    heap.width().saturating_sub(zeros),
                    slice_range(&range, zeros, None),
                );
                cheapest_offset(constant >> zeros, width, &range) << zeros
            }
        };
        heap.put_constant(&-(&offset * divisor));
        let bits = self.reduce(heap);
        let bits = divide(&mut self.logic, &mut self.trace, bits, divisor);
        self.name(bits, range.low < offset, offset, range, divisor)
    }

    pub(super) fn add(&mut self, heap: &mut Heap, weight: Weight, word: &Word) {
        self.trace.add(weight, word);
        heap.put_number(&word.bits, word.signed, weight);
        heap.put_constant(&weight.times(&word.offset));
    }

    pub(super) fn add_constant(&mut self, heap: &mut Heap, value: &BigInt) {
        self.trace.add_constant(value);
        heap.put_constant(value);
    }

    pub(super) fn add_all(&mut self, heap: &mut Heap, terms: &[(Weight, &Word)]) {
        for &(weight, word) in terms {
            self.add(heap, weight, word);
        }
    }

    /// The whole sum of `terms` and `constant`. One with a fixed offset is taken to be a factor.
    pub(super) fn sum(
        &mut self,
        terms: &[(Weight, &Word)],
        constant: &BigInt,
        offset: Offset,
    ) -> Word {
        if let ([(Weight::ONE, word)], Offset::Fixed(offset)) = (terms, &offset)
            && constant.is_zero()
            && *offset == word.offset
        {
            return (*word).clone();
        }
        let range = range_of(terms).plus(&Range::point(constant.clone()));
        let is_factor = matches!(offset, Offset::Fixed(_));
        let mut sum = self.open(range, offset, usize::MAX);
        if is_factor {
            sum.heap.purpose = self.factors;
        }
        self.add_all(&mut sum.heap, terms);
        self.add_constant(&mut sum.heap, constant);
        self.close(sum)
    }

    /// Begins to add `product`, and returns the slices of each factor between its cuts. Until
    /// [`Self::end_product`], the heap must get exactly the product, made from these slices alone.
    pub(super) fn begin_product(
        &mut self,
        product: Product,
        cuts: [&[usize]; 2],
    ) -> [Vec<Word>; 2] {
        let factors: Vec<_> = [product.a].into_iter().chain(product.b).zip(cuts).collect();
        self.trace.product(product.weight, &factors);
        [0, 1].map(|i| {
            factors
                .get(i)
                .map_or(Vec::new(), |&(word, cuts)| self.slices(word, cuts))
        })
    }

    pub(super) fn end_product(&mut self) {
        self.trace.done();
    }

    /// The slices of a whole word's bits between `cuts`. The lowest keeps the word's offset.
    pub(super) fn cut(&mut self, word: &Word, cuts: &[usize]) -> Vec<Word> {
        self.trace.cut(word, cuts);
        self.slices(word, cuts)
    }

    /// The bits of a factor that can reach into `room` columns.
    pub fn trim<'w>(&mut self, word: &'w Word, room: usize) -> Cow<'w, Word> {
        if word.shape().trimmed(room) == word.shape() {
            return Cow::Borrowed(word);
        }
        Cow::Owned(self.cut(word, &[room]).swap_remove(0))
    }

    /// Closes the open sum as `divisor` times these bits and offset.
    pub(super) fn name(
        &mut self,
        bits: Vec<Signal>,
        signed: bool,
        offset: BigInt,
        range: Range,
        divisor: u32,
    ) -> Word {
        let word = Word {
            id: self.trace.next_word(),
            bits,
            signed,
            offset,
            range,
        };
        self.trace.word(&word, divisor);
        word
    }

    /// Opens a sum of `width` columns.
    pub(super) fn heap(&mut self, width: usize) -> Heap {
        self.trace.sum(width);
        Heap::new(width)
    }

    pub(super) fn reduce(&mut self, mut heap: Heap) -> Vec<Signal> {
        if self.late_bits_last && heap.purpose == Purpose::Result {
            heap = self.reduce_early_bits(heap);
        }
        self.reducer.reduce(&mut self.logic, &mut self.trace, heap)
    }

    /// Sums the bits that come nearer to the first than to the last. Returns a heap of that sum and
    /// the other bits.
    fn reduce_early_bits(&mut self, mut heap: Heap) -> Heap {
        let (logic, trace) = (&mut self.logic, &mut self.trace);
        let mut bits = Vec::new();
        for column in 0..heap.width() {
            bits.extend(
                heap.take_bits(logic, trace, column)
                    .into_iter()
                    .map(|bit| (bit, column)),
            );
        }
        let times = bits.iter().map(|&(bit, _)| logic.arrival(bit));
        let (first, last) = times.minmax().into_option().unwrap_or_default();
        let mut late = Heap::new(heap.width());
        late.rows = heap.rows.clone();
        late.purpose = std::mem::replace(&mut heap.purpose, Purpose::Other);
        for (bit, column) in bits {
            let is_late = logic.arrival(bit) > first.midpoint(last);
            if is_late { &mut late } else { &mut heap }.add(bit, column);
        }
        for (column, bit) in self
            .reducer
            .reduce(logic, trace, heap)
            .into_iter()
            .enumerate()
        {
            late.add(bit, column);
        }
        late
    }

    fn slices(&mut self, word: &Word, cuts: &[usize]) -> Vec<Word> {
        let of_bits = word.range.plus(&Range::point(-&word.offset));
        let slice = |index: usize| {
            let start = index.checked_sub(1).map_or(0, |before| cuts[before]);
            let end = cuts.get(index).copied();
            let offset = if index == 0 {
                word.offset.clone()
            } else {
                BigInt::ZERO
            };
            Word {
                id: self.trace.next_word(),
                bits: word.bits[start..end.unwrap_or(word.bits.len())].to_vec(),
                signed: word.signed && end.is_none(),
                range: slice_range(&of_bits, start, end).plus(&Range::point(offset.clone())),
                offset,
            }
        };
        (0..=cuts.len()).map(slice).collect()
    }
}

/// The range of a sum of words that are taken to be independent.
pub(super) fn range_of(terms: &[(Weight, &Word)]) -> Range {
    let add =
        |total: Range, (weight, word): &(Weight, &Word)| total.plus(&weight.scale(&word.range));
    terms.iter().fold(Range::default(), add)
}

/// The offset that keeps a sum within `width` bits and leaves its `constant` the most low zeros.
fn cheapest_offset(constant: BigInt, width: usize, range: &Range) -> BigInt {
    let mask = (BigInt::one() << width) - 1u8;
    let slack = &mask - (&range.high - &range.low);
    if slack.is_negative() {
        return constant & mask;
    }
    // The heap's constant becomes `least + raise`, for any `raise` from 0 to `slack`.
    let least = constant - &range.low;
    let raise_to = |zeros: u64| -&least & ((BigInt::one() << zeros) - 1u8);
    let zeros = slack.bits();
    let raise = raise_to(zeros);
    &range.low
        - if raise <= slack {
            raise
        } else {
            raise_to(zeros - 1)
        }
}
