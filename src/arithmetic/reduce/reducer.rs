//! What a target must do to sum a heap.

use num_bigint::BigInt;

use crate::arithmetic::{Dsps, Heap, Trace};
use crate::netlist::{Logic, Signal};

/// Two bits of one column whose half adder costs next to nothing, as they come from one row.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcut {
    pub bits: [Signal; 2],
    /// Their XOR, AND and OR.
    pub differ: Signal,
    pub both: Signal,
    pub either: Signal,
}

/// Sums heaps with the blocks that suit one target.
pub(crate) trait Reducer {
    /// Builds the sum of `heap`, one bit for each column, and notes each block in `trace`.
    ///
    /// Work from the lowest column up: take its items and its bit of the constant, and put carries
    /// back into the heap, which folds constants and drops what lies above its width. Only blocks
    /// with gates need a note: `x + 1 = !x + 2x` does not.
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, heap: Heap) -> Vec<Signal>;

    /// Whether a pair is cheaper to sum than two bits, so that rows should make pairs if they can.
    fn takes_pairs(&self) -> bool {
        false
    }

    /// Whether odd rows should fold a third column into their low ends, which saves a gate or two in
    /// each and may cost a level.
    fn folds_third_column(&self) -> bool {
        self.takes_pairs()
    }

    /// Whether the target's cheapest AND-OR of three terms has an inverted output.
    fn inverts_rows(&self) -> bool {
        false
    }

    /// Tells the reducer of a cheap way to add two bits that have just gone into a heap.
    fn learn(&mut self, _: Shortcut) {}

    /// Whether the sum of two operands is cheaper than their difference, which takes inverters.
    fn prefers_sums(&self) -> bool {
        false
    }

    /// The part of the heap's constant that costs nothing, as the adders take it by their carries.
    fn carried_in(&self, _logic: &Logic, _heap: &Heap) -> BigInt {
        BigInt::ZERO
    }

    /// The device's multiplier blocks.
    fn dsps(&mut self) -> Option<&mut dyn Dsps> {
        None
    }

    /// The graph to build in, which sets the delays behind arrival times.
    fn empty_logic(&self) -> Logic {
        Logic::new()
    }
}
