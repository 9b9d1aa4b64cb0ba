//! Sums as trees of adders with two addends each, for devices on which such an adder is one carry chain.
//!
//! A heap of several signed words also has a constant, and ragged ends. For a few short words those
//! cost more than extending their signs does.

use std::collections::{BTreeMap, BTreeSet};

use crate::arithmetic::dataflow::{Addend, Addition};
use crate::arithmetic::{Dataflow, Weight};
use crate::spec::Formula;

/// An addend takes its partner from the next so many, so that the time stays linear.
const PARTNERS: usize = 16;
/// The LUTs that start and end a chain.
const CHAIN_ENDS: usize = 2;

/// The same dataflow with no more than two addends in a sum, each in two's complement.
pub(crate) fn in_pairs(formula: &Formula, dataflow: &Dataflow) -> Dataflow {
    let values = dataflow
        .outlines
        .iter()
        .map(|outline| (0, outline.shape.bits))
        .collect();
    let mut trees = Trees {
        values,
        inner: dataflow.inner.clone(),
    };
    for (index, sum) in dataflow.inner.iter().enumerate() {
        (
            trees.inner[index],
            trees.values[dataflow.first_inner() + index].0,
        ) = trees.root(sum);
    }
    let mut results: Vec<_> = dataflow
        .results
        .iter()
        .map(|(sum, width)| (trees.root(sum).0, *width))
        .collect();
    trees.share_negations(&mut results);
    let mut paired = Dataflow::new(formula, trees.inner, results);
    paired
        .outlines
        .iter_mut()
        .for_each(|outline| outline.is_plain = true);
    paired
}

struct Trees {
    /// The depth of each value, and about how many bits it has.
    values: Vec<(u32, usize)>,
    inner: Vec<Addition>,
}

impl Trees {
    /// The last adder of a sum, and its depth. The earliest addends are paired first.
    fn root(&mut self, sum: &Addition) -> (Addition, u32) {
        let mut addends = sum.addends.clone();
        let mut queue: BTreeSet<_> = (0..addends.len())
            .map(|index| self.key(&addends, index))
            .collect();
        while queue.len() > 2
            && let Some((_, top, first)) = queue.pop_first()
        {
            let shift = |index: usize| addends[index].weight.shift;
            // The chain runs from the higher shift to the higher top, and the next one has the width of their sum to add.
            let cost = |&(depth, other_top, other): &(u32, usize, usize)| {
                (depth, 2 * top.max(other_top) - shift(first) - shift(other))
            };
            let Some(partner) = queue.iter().take(PARTNERS).copied().min_by_key(cost) else {
                break;
            };
            queue.remove(&partner);
            let mut pair = [addends[first], addends[partner.2]];
            // The lower addend keeps its sign outside, as its low bits then pass by the chain.
            pair.sort_by_key(|x| (x.weight.shift, x.weight.negative));
            let outside = pair[0].weight;
            let inside = pair.map(|x| Addend {
                weight: x.weight.down(outside.shift).negated_if(outside.negative),
                ..x
            });
            addends.push(Addend::of(outside, self.values.len()));
            self.values
                .push((partner.0 + 1, top.max(partner.1) + 1 - outside.shift));
            self.inner.push(Addition::of(inside.to_vec()));
            queue.insert(self.key(&addends, addends.len() - 1));
        }
        let depth = queue.last().map_or(0, |key| key.0) + u32::from(queue.len() > 1);
        (
            Addition {
                addends: queue.iter().map(|key| addends[key.2]).collect(),
                ..sum.clone()
            },
            depth,
        )
    }

    /// A chain must run through the low bits of a negative addend, and can negate only one addend.
    /// Where that costs more, the results read one negated copy of the value instead.
    fn share_negations(&mut self, results: &mut [(Addition, usize)]) {
        let mut uses = BTreeMap::<_, (usize, Vec<_>)>::new();
        for (sum, width) in results {
            sum.addends
                .sort_by_key(|x| (x.weight.shift, x.weight.negative));
            if let [low, high] = &mut sum.addends[..]
                && low.weight.negative
            {
                let (saved, addends) = uses.entry(low.value).or_default();
                *saved += high.weight.shift - low.weight.shift
                    + if high.weight.negative { *width } else { 0 };
                addends.push(low);
            }
        }
        for (value, (saved, addends)) in uses {
            let (depth, bits) = self.values[value];
            if saved > bits + CHAIN_ENDS {
                addends
                    .into_iter()
                    .for_each(|x| *x = Addend::of(x.weight.negated_if(true), self.values.len()));
                self.values.push((depth + 1, bits + 1));
                self.inner.push(Addition::of(vec![Addend::of(
                    Weight::ONE.negated_if(true),
                    value,
                )]));
            }
        }
    }

    /// The depth of an addend, the column above its top, and its index.
    fn key(&self, addends: &[Addend], index: usize) -> (u32, usize, usize) {
        let (depth, bits) = self.values[addends[index].value];
        (depth, addends[index].weight.shift + bits, index)
    }
}
