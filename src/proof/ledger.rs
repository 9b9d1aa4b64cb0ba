//! The bits that a sum holds, as a linear form over nodes modulo a power of two.

use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::poly::is_multiple;
use crate::netlist::Signal;

pub(super) struct Ledger {
    pub width: usize,
    /// How often each node stands in each column. Node 0 stands for the constant 1.
    counts: FxHashMap<(u32, u32), i64>,
    constant: BigInt,
}

impl Ledger {
    pub fn new(width: usize) -> Self {
        Self {
            width,
            counts: FxHashMap::default(),
            constant: BigInt::ZERO,
        }
    }

    /// Adds `count * signal * 2^column`.
    pub fn add(&mut self, signal: Signal, column: usize, count: i64) {
        if column >= self.width {
            return;
        }
        if signal.is_inverted() {
            self.count(0, column, count);
        }
        if signal.constant().is_none() {
            let sign = if signal.is_inverted() { -1 } else { 1 };
            self.count(signal.node(), column, sign * count);
        }
    }

    pub fn add_number(&mut self, bits: &[Signal], signed: bool, column: usize, count: i64) {
        for (index, &bit) in bits.iter().enumerate() {
            let is_sign = signed && index + 1 == bits.len();
            self.add(bit, column + index, if is_sign { -count } else { count });
        }
    }

    pub fn add_constant(&mut self, value: BigInt) {
        self.constant += value;
    }

    /// Whether every node's coefficient, and the constant, is 0.
    pub fn cancels(self) -> bool {
        let mut coefficients = FxHashMap::from_iter([(0, self.constant)]);
        for ((node, column), count) in self.counts {
            *coefficients.entry(node).or_default() += BigInt::from(count) << column;
        }
        coefficients.values().all(|x| is_multiple(x, self.width))
    }

    fn count(&mut self, node: usize, column: usize, count: i64) {
        match self.counts.entry((node as u32, column as u32)) {
            Entry::Occupied(entry) if *entry.get() == -count => _ = entry.remove(),
            entry => *entry.or_default() += count,
        }
    }
}
