//! MDFA blocks: the fewest gates that we know for a sum of bits.

use super::Reducer;
use super::column::Column;
use crate::arithmetic::{Heap, Purpose, Trace};
use crate::netlist::{Logic, Signal};

/// Sums each column by pairing up all bits but one, and running MDFA over two pairs at a time. Its
/// carry is a pair already, so a bit costs 4.5 gates and a ready-made pair 8. The order within a
/// column changes no count, so the earliest items go first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pairs;

impl Reducer for Pairs {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, mut heap: Heap) -> Vec<Signal> {
        let mut twins = vec![None; heap.width()];
        for pair in std::mem::take(&mut heap.twins) {
            for (index, inverted) in pair.columns.into_iter().zip([false, true]) {
                if let Some(slot) = twins.get_mut(index) {
                    *slot = Some((pair.bits.map(|bit| bit ^ inverted), inverted));
                }
            }
        }
        let is_factor = heap.purpose == Purpose::Factor;
        let mut column = Column::new(logic, trace, heap);
        let sum = |(index, twins)| {
            column.open(index);
            match is_factor && column.is_ripple() {
                true => column.chained_adder(),
                false => sum_column(&mut column, twins),
            }
            column.finish()
        };
        twins.into_iter().enumerate().map(sum).collect()
    }

    fn takes_pairs(&self) -> bool {
        true
    }
}

/// The same as [`Pairs`], but rows keep their third column as it is, which saves a level of gates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EarlyPairs;

impl Reducer for EarlyPairs {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, heap: Heap) -> Vec<Signal> {
        Pairs.reduce(logic, trace, heap)
    }

    fn takes_pairs(&self) -> bool {
        true
    }

    fn folds_third_column(&self) -> bool {
        false
    }
}

impl Heap {
    /// Builds the sum from MDFA blocks, at about 4.5 gates a bit, and returns its bits.
    pub fn compress(self, logic: &mut Logic) -> Vec<Signal> {
        Pairs.reduce(logic, &mut Trace::default(), self)
    }
}

/// Sums a column down to one bit. `twins` are two of its bits that another column has too, so that
/// both can share a half adder. The flag says whether this column has their complements.
pub(super) fn sum_column(column: &mut Column, twins: Option<([Signal; 2], bool)>) {
    if column.is_top() {
        return column.parity();
    }
    let twins = twins.filter(|&(bits, _)| column.take_twins(bits));
    if column.count() > 0 && column.count().is_multiple_of(2) {
        column.half_adder();
    }
    match twins {
        Some((bits, inverted)) if column.count() % 4 == 1 => column.shared_adder(bits, inverted),
        Some((bits, _)) => column.put_twins(bits),
        None => {}
    }
    // The block that takes the constant is the cheapest of all, and comes last.
    let takes_one = column.one && column.count() >= 3;
    let left = if takes_one { 3 } else { 1 };
    if column.count() % 4 == (left + 2) % 4 {
        column.sfa();
    }
    while column.count() > left {
        column.mdfa();
    }
    if takes_one {
        column.sfa_plus_one();
    }
}
