//! The blocks that reducers place in one column of a heap, always on its earliest items.

use itertools::Either::{Left, Right};
use itertools::Itertools;
use smallvec::SmallVec;

use super::queue::Queue;
use crate::arithmetic::blocks::{Pair, full_adder, half_adder, mdfa, sfa, sfa_plus_one};
use crate::arithmetic::{Heap, Item, Trace, Weight};
use crate::netlist::{Gate, Logic, Signal};

/// Two bits that were taken out of a column. `second` is known if they came as single bits.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub pair: Pair,
    pub second: Option<Signal>,
}

impl Taken {
    /// Whether both bits are 1, or with `or_one` whether either is. 1 gate.
    pub fn both(self, logic: &mut Logic, or_one: bool) -> Signal {
        if !or_one && self.is_binary(logic) || or_one && self.negated().is_binary(logic) {
            return self.pair.first;
        }
        let second = self.second.map(|second| second ^ or_one);
        let other = second.unwrap_or(!self.pair.differ);
        logic.and(self.pair.first ^ or_one, other) ^ or_one
    }

    /// Whether `first` is 0 where the bits differ, so that the pair is their sum in binary.
    fn is_binary(self, logic: &Logic) -> bool {
        let Pair { first, differ } = self.pair;
        let is_anded =
            matches!(logic.gate(differ.node()), Gate::And(x, y) if [x, y].contains(&!first));
        is_anded && !differ.is_inverted()
    }

    fn negated(mut self) -> Self {
        self.pair.first = !self.pair.first;
        self
    }

    pub fn items(self) -> impl Iterator<Item = Item> {
        let first = match self.second {
            Some(_) => Item::Bit(self.pair.first),
            None => Item::Pair(self.pair),
        };
        [first].into_iter().chain(self.second.map(Item::Bit))
    }
}

/// A heap, with one column open. Sums return to that column, and carries go to the next.
pub(super) struct Column<'a> {
    pub logic: &'a mut Logic,
    pub trace: &'a mut Trace,
    heap: Heap,
    index: usize,
    bits: Queue<Signal>,
    pairs: Queue<Taken>,
    /// The column's bit of the constant, until a block takes it.
    pub one: bool,
    /// What the last [`Self::chained_adder`] left.
    chain: Option<Chain>,
}

/// The outputs of an adder in a ripple, with `carry = mixed ^ sum`.
#[derive(Clone, Copy)]
struct Chain {
    carry: Signal,
    mixed: Signal,
    sum: Signal,
}

impl<'a> Column<'a> {
    pub fn new(logic: &'a mut Logic, trace: &'a mut Trace, heap: Heap) -> Self {
        Self {
            logic,
            trace,
            heap,
            index: 0,
            bits: Queue::new(Vec::new()),
            pairs: Queue::new(Vec::new()),
            one: false,
            chain: None,
        }
    }

    /// Opens a column, once all below it are empty.
    pub fn open(&mut self, index: usize) {
        self.index = index;
        self.one = self.heap.take_one(index);
        let (items, logic) = (self.heap.take_items(index), &*self.logic);
        let (bits, pairs) = items.into_iter().partition_map(|item| match item {
            Item::Bit(bit) => Left((logic.arrival(bit), bit)),
            Item::Pair(pair) => Right((arrival(logic, pair), Taken { pair, second: None })),
        });
        (self.bits, self.pairs) = (Queue::new(bits), Queue::new(pairs));
    }

    pub fn is_top(&self) -> bool {
        self.index + 1 == self.heap.width()
    }

    /// The number of bits, with a pair as two and without the constant.
    pub fn count(&self) -> usize {
        self.bits.len() + 2 * self.pairs.len()
    }

    pub fn has_single_bit(&self) -> bool {
        self.bits.len() > 0
    }

    /// When the fifth bit is ready, and so when an MDFA block could begin.
    pub fn mdfa_time(&self) -> u32 {
        let bits = (0..5).filter_map(|rank| self.bits.time(rank));
        let pairs = (0..4).filter_map(|rank| self.pairs.time(rank / 2));
        bits.merge(pairs).nth(4).unwrap_or(u32::MAX)
    }

    /// Takes the last bit, and adds the constant to it by `x + 1 = !x + 2x`. No gate.
    pub fn finish(&mut self) -> Signal {
        self.add_one_to_a_bit();
        self.bit()
    }

    pub fn add_one_to_a_bit(&mut self) {
        if std::mem::take(&mut self.one) {
            let bit = self.bit();
            self.heap.add(bit, self.index + 1);
            self.put(!bit);
        }
    }

    /// Takes the last two bits, of which one may be the constant and any may be missing.
    pub fn finish_as_pair(&mut self) -> Taken {
        if std::mem::take(&mut self.one) {
            self.bits.push(0, Signal::TRUE);
        }
        self.earliest_pair(0)
    }

    /// Sums the top column, whose carries are not needed. 1 gate a bit.
    pub fn parity(&mut self) {
        while let Some(taken) = self.pairs.pop() {
            self.note(&[taken], None, taken.pair.differ, None);
        }
        while self.bits.len() > 1 {
            let taken = self.earliest_pair(0);
            self.note(&[taken], None, taken.pair.differ, None);
        }
    }

    /// Adds a pair and the constant. 1 gate, or none for a pair in binary.
    pub fn half_adder(&mut self) {
        let one = std::mem::take(&mut self.one);
        let taken = self.binary_pair().unwrap_or_else(|| self.earliest_pair(0));
        let [sum, carry] = [taken.pair.differ ^ one, taken.both(self.logic, one)];
        self.note(&[taken], None, sum, Some(carry.into()));
    }

    /// Adds a pair and a bit, which passes only two gates. 4 gates. A cell that does all this has
    /// the given delays to its sum and its carry.
    pub fn full_adder(&mut self, cell: Option<[u32; 2]>) {
        let (taken, z) = self.pair_and_bit();
        let both = taken.both(self.logic, false);
        let sum = self.logic.xor(taken.pair.differ, z);
        let passed = self.logic.and(taken.pair.differ, z);
        let carry = self.logic.disjoint_sum(both, passed);
        if let Some([to_sum, to_carry]) = cell {
            let (x, y) = (taken.pair.first, taken.second.unwrap_or(taken.pair.differ));
            let [x, y, z] = [x, y, z].map(|bit| self.logic.arrival(bit));
            let start = x.max(y).max(z);
            self.logic.set_arrival(sum, start + to_sum);
            self.logic.set_arrival(carry, start + to_carry);
        }
        self.note(&[taken], Some(z), sum, Some(carry.into()));
    }

    /// Takes these two bits out of the column, if it has both and a third.
    pub fn take_twins(&mut self, [x, y]: [Signal; 2]) -> bool {
        if self.bits.len() < 3 || self.bits.remove(|bit| bit == x).is_none() {
            return false;
        }
        let found = self.bits.remove(|bit| bit == y).is_some();
        if !found {
            self.put(x);
        }
        found
    }

    /// Puts two bits back as a pair. 1 gate.
    pub fn put_twins(&mut self, [x, y]: [Signal; 2]) {
        let taken = self.pair_up(x, y);
        self.pairs.push(arrival(self.logic, taken.pair), taken);
    }

    /// Adds two taken bits to a third, by a full adder whose first half adder is that of the bits
    /// themselves or, if `inverted`, of their complements. This is the paper's Fig. 3.
    pub fn shared_adder(&mut self, [x, y]: [Signal; 2], inverted: bool) {
        let z = self.bit();
        let (carry, sum) = full_adder(self.logic, x ^ inverted, y ^ inverted, z ^ inverted);
        let taken = self.pair_up(x, y);
        let (carry, sum) = (carry ^ inverted, sum ^ inverted);
        self.note(&[taken], Some(z), sum, Some(carry.into()));
    }

    /// Adds a pair and a bit. 4 gates, or 3 for a pair in binary.
    pub fn sfa(&mut self) {
        if self.has_single_bit()
            && let Some(taken) = self.binary_pair()
        {
            let (Pair { first, differ }, z) = (taken.pair, self.bit());
            let is_negated = !taken.is_binary(self.logic);
            let (passed, sum) = half_adder(self.logic, differ, z ^ is_negated);
            let carry = self.logic.xor(first, passed);
            return self.note(&[taken], Some(z), sum ^ is_negated, Some(carry.into()));
        }
        let (taken, z) = self.pair_and_bit();
        let (carry, sum) = sfa(self.logic, taken.pair, z);
        self.note(&[taken], Some(z), sum, Some(carry.into()));
    }

    /// Whether the column is one bit of a ripple adder: it has two single bits, and at most one more
    /// bit or the constant.
    pub fn is_ripple(&self) -> bool {
        self.pairs.len() == 0 && (2..=3 - usize::from(self.one)).contains(&self.bits.len())
    }

    /// Sums such a column as one bit of a ripple. It first makes the XOR of its sum and the sum
    /// below, which radix-4 rows need of their factors and so get for nothing. The carry gate is
    /// then unused, so this takes no more gates than other adders do.
    pub fn chained_adder(&mut self) {
        let chain = self.chain.take();
        let below = chain.filter(|chain| self.bits.remove(|bit| bit == chain.carry).is_some());
        let z = below.map_or_else(|| self.bit(), |below| below.carry);
        let x = self.bit();
        let one = Signal::from(std::mem::take(&mut self.one));
        let y = self.bits.pop().unwrap_or(one);
        let taken = self.pair_up(x, y);
        let (logic, differ) = (&mut *self.logic, taken.pair.differ);
        let sum = match below {
            Some(below) => {
                let changes = logic.xor(differ, below.mixed);
                logic.xor(changes, below.sum)
            }
            None => logic.xor(differ, z),
        };
        let against = logic.xor(y, sum);
        let mixed = logic.or(against, differ);
        let carry = match y.constant() {
            Some(one) => logic.and(x ^ one, !sum ^ one) ^ one,
            None => logic.xor(mixed, sum),
        };
        self.chain = Some(Chain { carry, mixed, sum });
        self.note(&[taken], Some(z), sum, Some(carry.into()));
    }

    pub fn sfa_plus_one(&mut self) {
        let (taken, z) = self.pair_and_bit();
        let (carries, sum) = sfa_plus_one(self.logic, taken.pair, z);
        self.one = false;
        self.note(&[taken], Some(z), sum, Some(carries.into()));
    }

    pub fn mdfa(&mut self) {
        // The first pair and the single bit pass the most gates, so they are taken first.
        let (one, z) = self.pair_and_bit();
        let two = self.earliest_pair(0);
        let (carries, sum) = mdfa(self.logic, one.pair, two.pair, z);
        self.note(&[one, two], Some(z), sum, Some(carries.into()));
    }

    /// Notes a block, and passes on its sum and its carry.
    fn note(&mut self, pairs: &[Taken], z: Option<Signal>, sum: Signal, carry: Option<Item>) {
        let inputs = pairs.iter().flat_map(|taken| taken.items());
        let inputs: SmallVec<[Item; 5]> = inputs.chain(z.map(Item::Bit)).collect();
        let outputs = [&[sum.into()], carry.as_slice()];
        self.trace.block(self.index, &[&inputs], &outputs);
        self.put(sum);
        match carry {
            Some(Item::Bit(bit)) => self.heap.add(bit, self.index + 1),
            Some(Item::Pair(pair)) => self.heap.put_pair(pair, Weight::at(self.index + 1)),
            None => {}
        }
    }

    /// Takes a pair whose two signals are its sum in binary, or those of its complement's sum.
    fn binary_pair(&mut self) -> Option<Taken> {
        let is_binary = |x: Taken| x.is_binary(self.logic) || x.negated().is_binary(self.logic);
        self.pairs.remove(is_binary)
    }

    fn put(&mut self, bit: Signal) {
        self.bits.push(self.logic.arrival(bit), bit);
    }

    fn bit(&mut self) -> Signal {
        self.bits.pop().unwrap_or(Signal::FALSE)
    }

    /// The earliest pair and bit. A column of pairs alone opens one, at the cost of a gate.
    fn pair_and_bit(&mut self) -> (Taken, Signal) {
        if self.bits.len() == 0
            && let Some(taken) = self.pairs.pop()
        {
            let Pair { first, differ } = taken.pair;
            let bits = [first, self.logic.xor(first, differ)];
            let (old, new) = ([taken.pair.into()], bits.map(Item::Bit));
            self.trace.block(self.index, &[&old], &[&new]);
            bits.into_iter().for_each(|bit| self.put(bit));
        }
        (self.earliest_pair(1), self.bit())
    }

    /// The pair that can be ready first, old or new, leaving at least `spare` single bits.
    fn earliest_pair(&mut self, spare: usize) -> Taken {
        let new = self.bits.time(1).filter(|_| self.bits.len() >= 2 + spare);
        let old_is_first =
            new.is_none_or(|new| self.pairs.time(0).is_some_and(|old| old <= new + 1));
        if old_is_first && let Some(taken) = self.pairs.pop() {
            return taken;
        }
        let (x, y) = (self.bit(), self.bit());
        self.pair_up(x, y)
    }

    fn pair_up(&mut self, x: Signal, y: Signal) -> Taken {
        let (pair, second) = (Pair::of(self.logic, x, y), Some(y));
        Taken { pair, second }
    }
}

fn arrival(logic: &Logic, pair: Pair) -> u32 {
    logic.arrival(pair.first).max(logic.arrival(pair.differ))
}
