//! Cheaper forms for the lowest and the highest bits of a row, for reducers that sum pairs cheaply.
//!
//! Adding `3 a[0]` to a row of an odd digit makes its low end even, which saves a bit in the heap.
//! As `3 (1 + 4 + ... + 4^(r-1)) = 4^r - 1`, two bits at the ends of `r` such rows take it all back.

use itertools::Itertools;

use super::digits::RowKind;
use super::row::{Rest, Row};
use crate::arithmetic::blocks::Pair;
use crate::arithmetic::constructions::triple::Triple;
use crate::arithmetic::{Builder, Heap, Item, Weight, Word};
use crate::netlist::{Logic, Signal};

/// One row of a multiplicand of at least three bits, on its way into a heap.
pub(super) struct Ends<'a, 'r> {
    pub builder: &'a mut Builder<'r>,
    pub heap: &'a mut Heap,
    pub a: &'a Word,
    pub row: &'a Row,
    pub weight: Weight,
    pub third_column: Option<ThirdColumn>,
}

/// Three gates on the multiplicand's low three bits, which all odd rows share. With them, a row's
/// cheap low end can cover its third column too.
#[derive(Clone, Copy)]
pub(super) struct ThirdColumn {
    /// `a[1] & !a[0]`, which the triple has made.
    two: Signal,
    /// `a[0] | a[2]`
    outer: Signal,
    /// Whether those bits are 2, 4 or 6.
    even: Signal,
}

impl ThirdColumn {
    /// Each row saves one or two gates, so fewer rows than this may not repay the three.
    const FEWEST_ROWS: usize = 4;

    /// For a multiplicand in so many odd rows, if that pays.
    pub fn of(logic: &mut Logic, a: &Word, triple: &Triple, odd_rows: usize) -> Option<Self> {
        let [a0, a1, a2] = [0, 1, 2].map(|column| a.bit(column));
        let pays = odd_rows >= Self::FEWEST_ROWS && a.bits.len() > 4 && a0.constant().is_none();
        pays.then(|| {
            let upper = logic.or(a1, a2);
            Self {
                two: triple.difference(2),
                outer: logic.or(a0, a2),
                even: logic.and(upper, !a0),
            }
        })
    }
}

impl Ends<'_, '_> {
    /// Adds the row's carry with its lowest bits, and returns how many those are. `kinds` are those
    /// of the row before, this row and the next.
    ///
    /// Each odd row adds `3 a[0]` too much. That is repaid by `a[0]` more at the first odd row, and
    /// `a[0]` less two columns above the last, both of which a neighbouring row may absorb.
    pub fn low(&mut self, kinds: [Option<RowKind>; 3], [x, y, _]: [Signal; 3]) -> usize {
        use RowKind::{And, Booth, Odd, OneOrThree};
        let (a0, row) = (self.a.bit(0), self.row);
        match kinds {
            [_, Some(And), Some(Odd)] => {
                // This row is subtracted, in the columns of the next.
                let rest = self.builder.logic.and(a0, !x);
                self.note(&[&[row.bit(0), rest]], &[&[a0.into()]]);
                self.heap.put(rest, -self.weight);
                1
            }
            [_, Some(Booth), Some(Odd)] => {
                // With the `a[0]` of the next row, the low end is that of `a` times the two bits
                // behind this digit, but for a borrow: a bit and a ready-made pair.
                let logic = &mut self.builder.logic;
                let (ones, a1) = (logic.and(a0, y), self.a.bit(1));
                let twos = [logic.and(a0, !x), logic.and(a1, y)];
                let pair = Pair::new(logic.or(x, ones), logic.xor(twos[0], twos[1]));
                let old: [&[_]; 2] = [&[row.bit(0), row.carry], &[row.bit(1), a0]];
                self.replace(&old, &[&[ones.into()], &[pair.into()]]);
                2
            }
            [before, Some(Odd), next] => {
                if !matches!(before, Some(And | Booth | Odd)) {
                    self.heap.put(a0, self.weight);
                }
                let repays = !matches!(next, Some(Odd | OneOrThree));
                match self.third_column.filter(|_| !repays && row.bits.len() > 3) {
                    Some(third) => self.low_three_of_odd(y, third),
                    None => self.low_of_odd(y, repays),
                }
            }
            [Some(Odd), Some(OneOrThree), _] => 1,
            _ if row.carry == Signal::FALSE => 0,
            _ => {
                let pair = Pair::new(row.carry, row.low_differs);
                self.replace(&[&[row.carry, row.bit(0)]], &[&[pair.into()]]);
                1
            }
        }
    }

    /// Adds the row's top bits if they have a cheaper form, and returns the first column of those.
    pub fn top(&mut self, kind: RowKind, triple: &Triple) -> usize {
        let (a, row) = (self.a, self.row);
        let column = a.bits.len() - usize::from(a.signed);
        let [low, middle, sign] = [0, 1, 2].map(|i| row.bit(column + i));
        let is_full = row.bits.len() == column + 2 + usize::from(row.signed);
        if !is_full || !kind.needs_triple() {
            return row.bits.len();
        }
        self.weight = self.weight.up(column);
        if !row.signed {
            // The top two bits are worth 0 to 2: a pair as they stand.
            self.replace(&[&[low], &[middle]], &[&[Pair::new(middle, low).into()]]);
            return column;
        }
        // The top three bits are worth -3 to 2. With 3 more, they are a bit and a ready-made pair.
        let logic = &mut self.builder.logic;
        let changes = logic.difference(a.bit(column), a.bit(column - 1));
        let large = logic.or(triple.difference(column), changes);
        let pair = Pair::new(!sign, !logic.and(row.three, large));
        let new: [&[Item]; 2] = [&[(!low).into()], &[pair.into()]];
        self.replace(&[&[low], &[middle], &[!sign]], &new);
        self.heap.put(Signal::TRUE, -self.weight);
        self.heap.put(Signal::TRUE, -self.weight.up(1));
        column
    }

    /// Bits 0 and 1 and the carry, with `3 a[0]` more, or if it `repays` with `a[0]` less. `lower`
    /// is the lower of the two bits behind the digit.
    fn low_of_odd(&mut self, lower: Signal, repays: bool) -> usize {
        let (logic, carry) = (&mut self.builder.logic, self.row.carry);
        let [(a0, r0), (a1, r1)] = [0, 1].map(|column| (self.a.bit(column), self.row.bit(column)));
        let flipped = logic.and(a0, lower);
        let twos = logic.xor(a1, flipped);
        if repays {
            // 0, 2 or 4: a ready-made pair.
            let pair = Pair::new(logic.and(carry, !a0), twos);
            self.note(&[&[r0, carry], &[r1]], &[&[a0.into()], &[pair.into()]]);
            self.heap.put_pair(pair, self.weight.up(1));
        } else {
            // 0, 2, 4 or 6: two bits in place of three.
            let wrapped = logic.and(carry, !a1);
            let fours = logic.or(a0, wrapped);
            let new: [&[Item]; 3] = [&[], &[twos.into()], &[fours.into()]];
            self.replace(&[&[r0, carry, a0], &[r1, a0]], &new);
        }
        2
    }

    /// Bits 0 to 2 and the carry, with `3 a[0]` more: an even number up to 10, in binary. 7 gates,
    /// which annealing found. Its top two bits are a pair that needs no half adder.
    fn low_three_of_odd(&mut self, lower: Signal, third: ThirdColumn) -> usize {
        let (logic, carry) = (&mut self.builder.logic, self.row.carry);
        let [(a0, r0), (a1, r1), (a2, r2)] = [0, 1, 2].map(|j| (self.a.bit(j), self.row.bit(j)));
        let flipped = logic.and(a0, lower);
        let twos = logic.xor(a1, flipped);
        let once = logic.xor(a2, carry);
        let eights = logic.and(once, !third.even);
        let borrows = logic.and(third.two, lower);
        let reaches = logic.xor(third.outer, borrows);
        let pair = Pair::new(eights, logic.and(reaches, !eights));
        let new: [&[Item]; 3] = [&[], &[twos.into()], &[pair.into()]];
        self.replace(&[&[r0, carry, a0], &[r1, a0], &[r2]], &new);
        3
    }

    /// Adds `new` to the heap in place of `old`. Both go column by column.
    fn replace(&mut self, old: &[&[Signal]], new: &[&[Item]]) {
        self.note(old, new);
        for (column, items) in new.iter().enumerate() {
            for &item in *items {
                match item {
                    Item::Bit(bit) => self.heap.put(bit, self.weight.up(column)),
                    Item::Pair(pair) => self.heap.put_pair(pair, self.weight.up(column)),
                }
            }
        }
    }

    /// Tells the proof that `new` is worth as much as `old`, but for a constant.
    fn note(&mut self, old: &[&[Signal]], new: &[&[Item]]) {
        let items = |bits: &&[Signal]| bits.iter().copied().map(Item::Bit).collect_vec();
        let old = old.iter().map(items).collect_vec();
        let old = old.iter().map(Vec::as_slice).collect_vec();
        self.builder.trace.exchange(self.weight, &old, new);
    }
}

/// Adds the middle of a row of the digit 1 or -1 and of the odd row one column above it as pairs.
/// Their XOR takes 3 gates from `a[j] xor a[j-1]`, which the triple has made, so the odd row's own
/// bit is never built.
pub(super) fn pair_rows(
    builder: &mut Builder,
    heap: &mut Heap,
    (a, triple): (&Word, &Triple),
    [lower, upper]: [&mut Rest; 2],
) {
    let end = |rest: &Rest| rest.columns.end.min(rest.row.bits.len() - 1);
    upper.paired = upper.columns.start..end(upper).min(end(lower).saturating_sub(1));
    lower.paired = upper.paired.start + 1..upper.paired.end + 1;
    let signs_differ = builder.logic.xor(lower.row.carry, upper.row.carry);
    for column in upper.paired.clone() {
        let logic = &mut builder.logic;
        let changes = logic.difference(a.bit(column + 1), a.bit(column));
        let once = logic.xor(changes, signs_differ);
        let thrice_differs = logic.and(upper.row.three, triple.difference(column));
        let bits = [lower.row.bit(column + 1), upper.row.bit(column)];
        let pair = Pair::new(bits[0], logic.xor(once, thrice_differs));
        let (weight, old) = (upper.weight.up(column), bits.map(Item::Bit));
        builder.trace.exchange(weight, &[&old], &[&[pair.into()]]);
        heap.put_pair(pair, weight);
    }
}
