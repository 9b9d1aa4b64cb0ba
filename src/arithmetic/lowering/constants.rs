//! Constants as shifts and adders.
//!
//! Each signed digit of a constant is one addend. Two addends that stand at the same distance in
//! several places are then added once, and their sum used in each: Hartley's subexpression
//! sharing. One search serves many constants of one operand, one sum of many operands, and several
//! results. It prices a sum by the bits that really overlap, as shifted-in zeros are free.

use crate::arithmetic::dataflow::{Addend, Addition, Value};
use crate::arithmetic::word::digits_choosing;
use crate::arithmetic::{Dataflow, Weight, batches};
use crate::spec::Formula;

struct SharingParams {
    /// How many pairs of addends all runs together may look at. That takes some tenths of a second.
    effort: usize,
    /// The most runs of the search. The first is greedy, and the others choose digits and patterns
    /// partly at random.
    runs: usize,
    /// An addend is paired with only so many next ones, so that a round takes linear time.
    neighbours: usize,
    /// What one more adder costs beyond its bits, in bits of a heap: its ends and its sign.
    adder_overhead: i64,
    /// A later run sees each gain changed by up to this percentage.
    jitter_percent: i64,
}

const PARAMS: SharingParams = SharingParams {
    effort: 3_000_000,
    runs: 400,
    neighbours: 48,
    adder_overhead: 1,
    jitter_percent: 35,
};

/// The dataflow with partial sums shared, if any is worth it.
pub(super) fn share_partial_sums(formula: &Formula, plain: &Dataflow) -> Option<Dataflow> {
    let mut uses = vec![0; plain.outlines.len()];
    for addend in plain.additions().flat_map(|(sum, _)| &sum.addends) {
        uses[addend.value] += usize::from(addend.times.is_none());
    }
    if uses.iter().all(|&count| count < 2) {
        return None;
    }
    let (mut rng, mut effort) = (fastrand::Rng::with_seed(0), PARAMS.effort);
    let mut best: Option<(usize, Dataflow)> = None;
    for run in 0..PARAMS.runs {
        let mut sharing = Sharing::new(plain, (run > 0).then_some(&mut rng));
        while effort > 0 && sharing.share_best(&mut effort) {}
        let dataflow = sharing.into_dataflow(formula, plain);
        let price = adder_bits(&dataflow);
        if price < best.as_ref().map_or(adder_bits(plain), |best| best.0) {
            best = Some((price, dataflow));
        }
        effort = effort.saturating_sub(uses.len() + price / 8);
        if effort == 0 {
            break;
        }
    }
    best.map(|(_, dataflow)| dataflow)
}

/// The full adders that sum a dataflow's words, in eighths: one for every bit that goes in, less
/// one for every bit that comes out.
fn adder_bits(dataflow: &Dataflow) -> usize {
    let bits_of = |value: Value| dataflow.outlines[value].shape.bits;
    let of_sum = |(sum, width): (&Addition, usize)| {
        let bits = |addend: &Addend| {
            let bits: usize = addend.values().map(bits_of).sum();
            bits.min(width.saturating_sub(addend.weight.shift))
        };
        let lowest = sum.addends.iter().map(|addend| addend.weight.shift).min();
        let columns = width.saturating_sub(lowest.unwrap_or(0));
        // Only 7/8 is taken off for each column, as some columns need a half adder too.
        let bits: usize = sum.addends.iter().map(bits).sum();
        (8 * bits + 8 * PARAMS.adder_overhead as usize).saturating_sub(7 * columns)
    };
    dataflow.additions().map(of_sum).sum::<usize>()
}

/// `low + 2^distance high`, or their difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Pattern {
    low: Value,
    high: Value,
    distance: usize,
    subtracts: bool,
}

/// Where a pattern occurs: the index of the addition, and those of its two addends.
type Occurrence = (usize, [usize; 2]);

struct Sharing<'r> {
    /// The inner additions, the results, and then the shared sums, each with its columns.
    sums: Vec<(Addition, usize)>,
    /// An estimate of each value's width.
    widths: Vec<usize>,
    rng: Option<&'r mut fastrand::Rng>,
}

impl<'r> Sharing<'r> {
    fn new(plain: &Dataflow, mut rng: Option<&'r mut fastrand::Rng>) -> Self {
        let owned = |(sum, width): (&Addition, usize)| (sum.clone(), width);
        let mut sums: Vec<_> = plain.additions().map(owned).collect();
        if let Some(rng) = &mut rng {
            sums.iter_mut().for_each(|(sum, _)| recode(sum, rng));
        }
        let widths = plain.outlines.iter().map(|x| x.shape.bits).collect();
        Self { sums, widths, rng }
    }

    /// Shares the pattern that gains most, and says whether there was one.
    fn share_best(&mut self, effort: &mut usize) -> bool {
        let mut pairs = self.pairs();
        *effort = effort.saturating_sub(pairs.len());
        pairs.sort_unstable();
        let mut best = (0, None);
        let patterns = pairs.chunk_by(|x, y| x.0 == y.0);
        for like in patterns.filter(|like| like.len() > 1) {
            let (pattern, places) = (like[0].0, disjoint(like));
            let jitter = PARAMS.jitter_percent;
            let percent = 100 + self.rng.as_mut().map_or(0, |rng| rng.i64(-jitter..=jitter));
            let gain = self.gain(pattern, &places) * percent;
            if gain > best.0 {
                best = (gain, Some((pattern, places)));
            }
        }
        let shared = best.1.map(|(pattern, places)| self.share(pattern, &places));
        shared.is_some()
    }

    fn pairs(&mut self) -> Vec<(Pattern, Occurrence)> {
        let mut pairs = Vec::new();
        for (index, (Addition { addends, .. }, _)) in self.sums.iter_mut().enumerate() {
            // Products come first, and are in no pair.
            addends.sort_by_key(|x| (x.times.is_none(), x.weight.shift, x.value));
            let first = addends.partition_point(|addend| addend.times.is_some());
            for (i, low) in addends.iter().enumerate().skip(first) {
                for (j, high) in (i + 1..).zip(&addends[i + 1..]).take(PARAMS.neighbours) {
                    let pattern = Pattern {
                        low: low.value,
                        high: high.value,
                        distance: high.weight.shift - low.weight.shift,
                        subtracts: low.weight.negative != high.weight.negative,
                    };
                    pairs.push((pattern, (index, [i, j])));
                }
            }
        }
        pairs
    }

    fn width(&self, pattern: Pattern) -> usize {
        let low = self.widths[pattern.low];
        let high = pattern.distance + self.widths[pattern.high];
        // A carry from far below the top seldom lengthens a sum.
        low.max(high) + usize::from(low.abs_diff(high) <= 2 || pattern.distance < low)
    }

    /// The heap bits that sharing a pattern saves. Each occurrence saves the bits in which its two
    /// addends overlap, and the shared sum costs as much as the largest of those savings.
    fn gain(&self, pattern: Pattern, places: &[Occurrence]) -> i64 {
        let saved = |&(index, [low, _]): &Occurrence| {
            let (sum, columns) = &self.sums[index];
            let room = columns.saturating_sub(sum.addends[low].weight.shift);
            let before = self.widths[pattern.low].min(room)
                + self.widths[pattern.high].min(room.saturating_sub(pattern.distance));
            before as i64 - self.width(pattern).min(room) as i64
        };
        let most = places.iter().map(saved).max().unwrap_or(0);
        places.iter().map(saved).sum::<i64>() - most - PARAMS.adder_overhead
    }

    fn share(&mut self, pattern: Pattern, places: &[Occurrence]) {
        let (value, mut room) = (self.widths.len(), 0);
        // Of `x - y` and `y - x`, we share the one that most places add rather than subtract.
        let is_negative =
            |&&(index, [low, _]): &&Occurrence| self.sums[index].0.addends[low].weight.negative;
        let negates =
            pattern.subtracts && 2 * places.iter().filter(is_negative).count() > places.len();
        for &(index, [low, high]) in places {
            let (sum, columns) = &mut self.sums[index];
            let weight = sum.addends[low].weight.negated_if(negates);
            room = room.max(columns.saturating_sub(weight.shift));
            sum.addends[low] = Addend::of(weight, value);
            // This marks it for removal below, so that the indices of later places stay valid.
            sum.addends[high].value = Value::MAX;
        }
        for &(index, _) in places {
            let addends = &mut self.sums[index].0.addends;
            addends.retain(|addend| addend.value != Value::MAX);
        }
        let low = Weight::ONE.negated_if(negates);
        let high = low.up(pattern.distance).negated_if(pattern.subtracts);
        let addends = vec![Addend::of(low, pattern.low), Addend::of(high, pattern.high)];
        self.widths.push(self.width(pattern).min(room));
        self.sums.push((Addition::of(addends), self.widths[value]));
    }

    fn into_dataflow(mut self, formula: &Formula, plain: &Dataflow) -> Dataflow {
        let places = plain.inner.len()..plain.inner.len() + plain.results.len();
        let results = self.sums.drain(places).collect();
        let inner = self.sums.into_iter().map(|(sum, _)| sum).collect();
        Dataflow::new(formula, inner, results)
    }
}

/// Gives each constant of a sum other digits, as few as before.
fn recode(sum: &mut Addition, rng: &mut fastrand::Rng) {
    let words = sum.addends.extract_if(.., |addend| addend.times.is_none());
    for (value, digits) in batches(words.map(|addend| (addend.value, addend.weight))) {
        let constant: num_bigint::BigInt = digits.iter().map(|digit| digit.times(&1.into())).sum();
        for weight in digits_choosing(&constant, || rng.bool()) {
            sum.addends.push(Addend::of(weight, value));
        }
    }
}

/// The occurrences of one pattern that share no addend. They come in order.
fn disjoint(like: &[(Pattern, Occurrence)]) -> Vec<Occurrence> {
    let mut places: Vec<Occurrence> = Vec::new();
    for &(_, (index, both)) in like {
        let recent = places.iter().rev().take(PARAMS.neighbours);
        let mut same_sum = recent.take_while(|other| other.0 == index);
        if !same_sum.any(|other| other.1.iter().any(|place| both.contains(place))) {
            places.push((index, both));
        }
    }
    places
}
