//! Constants as shifts and adders.
//!
//! Each signed digit of a constant is one addend. Two addends that stand at the same distance in
//! several places are then added once, and their sum used in each: Hartley's subexpression
//! sharing. One search serves many constants of one operand, one sum of many operands, and several
//! results.

use super::multiples::with_multiples;
use super::sharing::{Aim, Sharing};
use crate::arithmetic::Dataflow;
use crate::arithmetic::dataflow::{Addend, Addition};
use crate::spec::Formula;

struct RunParams {
    /// How many pairs of addends the runs may look at before no more begin. That takes about a
    /// tenth of a second.
    effort: usize,
    /// The most runs of the search. The first is greedy, and the others choose digits and patterns
    /// partly at random.
    runs: usize,
    /// Only a sum of at least this many words is much cheaper, bit for bit, than a sum of two.
    tall_sum: usize,
    /// Multiples that are built from each other get so many levels of adders beyond the fewest: for a
    /// shallow design, and for a small one.
    more_levels: [u32; 2],
}

const PARAMS: RunParams = RunParams {
    effort: 400_000,
    runs: 400,
    tall_sum: 12,
    more_levels: [1, 4],
};

/// The dataflows in which partial sums are shared: as far as that pays, more sparingly if some sum is
/// tall, and as far as that takes no more levels of adders. Those with whole multiples follow, if they take fewer adders.
pub(super) fn share_partial_sums(formula: &Formula, plain: &Dataflow) -> Vec<Dataflow> {
    let mut uses = vec![0; plain.outlines.len()];
    for addend in plain.additions().flat_map(|(sum, _)| &sum.addends) {
        uses[addend.value] += usize::from(addend.times.is_none());
    }
    if uses.iter().all(|&count| count < 2) {
        return Vec::new();
    }
    let (mut rng, mut effort) = (fastrand::Rng::with_seed(0), PARAMS.effort);
    let mut best: Option<(usize, Dataflow)> = None;
    let (plain_price, mut levels) = (adder_bits(plain), 0);
    for run in 0..PARAMS.runs {
        let sharing = Sharing::run(plain, Aim::FewestBits, (run > 0).then_some(&mut rng));
        effort = effort.saturating_sub(sharing.pairs_seen);
        let (own_levels, dataflow) = (sharing.levels(), sharing.into_dataflow(formula, plain));
        let price = adder_bits(&dataflow);
        if price < best.as_ref().map_or(plain_price, |best| best.0) {
            (best, levels) = (Some((price, dataflow)), own_levels);
        }
        effort = effort.saturating_sub(uses.len() + price / 8);
        if effort == 0 {
            break;
        }
    }
    let tallest = plain.most_addends();
    let fewest_levels = tallest.next_power_of_two().ilog2();
    let others = [
        (tallest >= PARAMS.tall_sum).then_some(Aim::TallSums),
        (levels > fewest_levels).then_some(Aim::Levels(fewest_levels)),
    ];
    let others = others
        .into_iter()
        .flatten()
        .map(|aim| Sharing::run(plain, aim, None).into_dataflow(formula, plain));
    let most = adders(best.as_ref().map_or(plain, |best| &best.1));
    let multiples = PARAMS
        .more_levels
        .into_iter()
        .filter_map(|more| with_multiples(formula, plain, fewest_levels + more, most));
    let multiples = multiples.filter(|dataflow| adders(dataflow) < most);
    best.map(|(_, dataflow)| dataflow)
        .into_iter()
        .chain(others)
        .chain(multiples)
        .collect()
}

fn adders(dataflow: &Dataflow) -> usize {
    dataflow
        .additions()
        .map(|(sum, _)| sum.addends.len().saturating_sub(1))
        .sum()
}

/// The full adders that sum a dataflow's words, in eighths: one for every bit that goes in, less
/// one for every bit that comes out, and one for the ends of each sum.
fn adder_bits(dataflow: &Dataflow) -> usize {
    let bits_of = |value: usize| dataflow.outlines[value].shape.bits;
    let of_sum = |(sum, width): (&Addition, usize)| {
        let bits = |addend: &Addend| {
            let bits: usize = addend.values().map(bits_of).sum();
            bits.min(width.saturating_sub(addend.weight.shift))
        };
        let lowest = sum.addends.iter().map(|addend| addend.weight.shift).min();
        let columns = width.saturating_sub(lowest.unwrap_or(0));
        // Only 7/8 is taken off for each column, as some columns need a half adder too.
        let bits: usize = sum.addends.iter().map(bits).sum();
        (8 * bits + 8).saturating_sub(7 * columns)
    };
    dataflow.additions().map(of_sum).sum::<usize>()
}
