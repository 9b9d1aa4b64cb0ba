//! The ways to make a wanted function from a few gates on signals that are there already.

use std::array::from_fn;

use super::sampled::{Sampled, Table, WORDS, mask, table_of};
use crate::netlist::Signal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    And,
    Or,
    Xor,
}

/// A divisor, or one gate on two of them.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Wire(Signal),
    Gate(Op, Signal, Signal),
}

/// A function that matters only on its care set.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub value: Table,
    pub care: Table,
}

impl Wanted {
    /// What `rest` must be for `first op rest` to be this. For an AND or an OR, `first` is unate.
    pub fn beside(&self, op: Op, first: Signal, tables: &[Table]) -> Self {
        let (first, mut rest) = (table_of(tables, first), *self);
        for (word, first) in first.into_iter().enumerate() {
            match op {
                Op::And => rest.care[word] &= first,
                Op::Or => rest.care[word] &= !first,
                Op::Xor => rest.value[word] ^= first,
            }
        }
        rest
    }
}

/// Enough places that few divisors of a thousand share one.
const BUCKETS: usize = 1 << 11;
/// Of more unate divisors than this, only so many are paired up. They abound where a function has
/// few ones that matter, and their pairs would take most of the time.
const MOST_PAIRED: usize = 48;

/// Finds forms. It keeps its buffers from one search to the next.
#[derive(Default)]
pub(super) struct Finder {
    pub forms: Vec<Form>,
    /// The divisors that could be one operand of an AND, and of an OR.
    pub unate: [Vec<Signal>; 2],
    /// A hash of each divisor's values on the care set, linear under XOR, and blind to complement.
    hashes: Vec<u64>,
    /// The last divisor in each bucket, by the search that put it there.
    buckets: Vec<(u32, u32)>,
    searches: u32,
}

impl Finder {
    /// Lists the wires that are `wanted`, and if there is none the ANDs, ORs and XORs.
    pub fn find(&mut self, sampled: &Sampled, wanted: &Wanted, rng: &mut fastrand::Rng) {
        self.forms.clear();
        let ones: Table = from_fn(|word| wanted.value[word] & wanted.care[word]);
        let zeros: Table = from_fn(|word| !wanted.value[word] & wanted.care[word]);
        let table = |signal: Signal| &sampled.tables[signal.node()];
        // Whether `x` is 1 on all inputs of a set.
        let covers = |x: Signal, set: &Table| {
            let mut words = set.iter().zip(table(x));
            words.all(|(set, word)| set & !(word ^ mask(x)) == 0)
        };
        self.unate.iter_mut().for_each(Vec::clear);
        let divisors = sampled.divisors.iter().map(|&node| Signal::of(node));
        for x in divisors.flat_map(|x| [x, !x]) {
            match (covers(x, &ones), covers(!x, &zeros)) {
                (true, true) => self.forms.push(Form::Wire(x)),
                (true, false) if x.node() != 0 => self.unate[0].push(x),
                (false, true) if x.node() != 0 => self.unate[1].push(x),
                _ => {}
            }
        }
        if !self.forms.is_empty() {
            return;
        }
        let ops = [(Op::And, &zeros), (Op::Or, &ones)];
        for (unate, (op, others)) in self.unate.iter_mut().zip(ops) {
            while unate.len() > MOST_PAIRED {
                unate.swap_remove(rng.u32(..unate.len() as u32) as usize);
            }
            let dual = u64::from(op == Op::Or).wrapping_neg();
            for (index, &x) in unate.iter().enumerate() {
                let left = from_fn(|word| others[word] & (table(x)[word] ^ mask(x) ^ dual));
                let fits = |y: &&Signal| covers(!**y ^ (op == Op::Or), &left);
                let partners = unate[..index].iter().filter(fits);
                self.forms.extend(partners.map(|&y| Form::Gate(op, x, y)));
            }
        }
        self.find_xors(sampled, wanted);
    }

    fn find_xors(&mut self, sampled: &Sampled, wanted: &Wanted) {
        let Wanted { value, care } = wanted;
        let Some(first) = care.iter().position(|&word| word != 0) else {
            return;
        };
        let first_bit = |table: &Table| table[first] >> care[first].trailing_zeros() & 1;
        let hash = |table: &Table| {
            let flip = first_bit(table).wrapping_neg();
            (0..WORDS).fold(0, |hash, word| hash ^ (table[word] ^ flip) & care[word])
        };
        let bucket = |hash: u64| {
            (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - BUCKETS.ilog2())) as usize
        };
        let target = hash(value);
        self.searches = self.searches.wrapping_add(1);
        self.buckets.resize(BUCKETS, (0, 0));
        self.hashes.clear();
        for (index, &x) in sampled.divisors.iter().enumerate() {
            let own = hash(&sampled.tables[x]);
            self.hashes.push(own);
            let (search, other) = self.buckets[bucket(own ^ target)];
            if search == self.searches && self.hashes.get(other as usize) == Some(&(own ^ target)) {
                let y = sampled.divisors[other as usize];
                let (left, right) = (&sampled.tables[x], &sampled.tables[y]);
                let flip = first_bit(left) ^ first_bit(right) ^ first_bit(value);
                let differs =
                    |word: usize| left[word] ^ right[word] ^ value[word] ^ flip.wrapping_neg();
                if (0..WORDS).all(|word| differs(word) & care[word] == 0) {
                    let (x, y) = (Signal::of(x), Signal::of(y) ^ (flip == 1));
                    self.forms.push(Form::Gate(Op::Xor, x, y));
                }
            }
            self.buckets[bucket(own)] = (self.searches, index as u32);
        }
    }
}
