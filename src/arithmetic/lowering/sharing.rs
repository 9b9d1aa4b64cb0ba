//! One greedy run that shares sums of two addends: the pattern that saves most bits comes first.
//!
//! All places of a pattern appear at once, with the newer of its two values, and from then on they
//! can only vanish. So a gain never rises, and it is worked out again only at the head of the queue.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::arithmetic::dataflow::{Addend, Addition, Outline, Value};
use crate::arithmetic::word::digits_choosing;
use crate::arithmetic::{Dataflow, Weight, batches};
use crate::spec::Formula;

struct SharingParams {
    /// The most pairs of addends at the start, which is enough for a 64 x 64 matrix of bytes.
    /// Beyond it the values fall into groups that share nothing, so that time stays linear.
    pairs: usize,
    /// Addends are paired only within a band of so many columns. Those of a long constant would
    /// otherwise have too many pairs.
    band: usize,
    /// What one more adder costs beyond its bits, in bits of a heap: its ends and its sign.
    adder_overhead: i64,
    /// A random run sees each gain changed by up to this percentage.
    jitter_percent: i64,
}

const PARAMS: SharingParams = SharingParams {
    pairs: 1_200_000,
    band: 512,
    adder_overhead: 1,
    jitter_percent: 35,
};

/// What a run aims at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// The fewest bits to add. A shared adder costs one for each column in which its addends overlap.
    FewestBits,
    /// The same for a device whose LUTs take two bits each out of a tall sum. A shared adder then
    /// costs two for each column of its carry chain.
    TallSums,
    /// The fewest bits within so many levels of adders.
    Levels(u32),
}

/// `low + 2^distance high`, or their difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Pattern {
    low: u32,
    high: u32,
    distance: u16,
    subtracts: bool,
}

/// Where a pattern occurs: its two terms.
type Place = [u32; 2];

/// An addend that may be paired.
#[derive(Clone, Copy)]
struct Term {
    addend: Addend,
    sum: usize,
    group: usize,
    is_taken: bool,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    gain: i64,
    /// Of equal gains, the shallowest sum comes first.
    depth: Reverse<u32>,
    pattern: Pattern,
    percent: i64,
    places: Vec<Place>,
}

/// What is estimated of a value. Its extremes differ by `fraction * 2^bits`.
#[derive(Clone, Copy)]
struct Estimate {
    bits: usize,
    fraction: f64,
    /// The one value that it is a multiple of, if any. Then `fraction` has the multiple's sign.
    root: Option<Value>,
    depth: u32,
}

pub(super) struct Sharing<'r> {
    /// The inner additions, the results, and then the shared sums, each with its columns. The
    /// first two lack their terms.
    sums: Vec<(Addition, usize)>,
    terms: Vec<Term>,
    /// The terms that may be paired with each other.
    groups: Vec<Vec<u32>>,
    values: Vec<Estimate>,
    queue: BinaryHeap<Candidate>,
    /// For each sum, how many of its addends come after 0, 1, 2, ... levels of adders.
    depths: Vec<Vec<usize>>,
    aim: Aim,
    rng: Option<&'r mut fastrand::Rng>,
    pub pairs_seen: usize,
}

impl<'r> Sharing<'r> {
    /// Shares all that gains. With `rng`, digits and patterns are chosen partly at random.
    pub fn run(plain: &Dataflow, aim: Aim, mut rng: Option<&'r mut fastrand::Rng>) -> Self {
        let (mut sums, mut words, mut depths) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (sum, width)) in plain.additions().enumerate() {
            let mut sum = sum.clone();
            let is_word = |addend: &mut Addend| addend.times.is_none();
            let mut own = sum.addends.extract_if(.., is_word).collect_vec();
            if let Some(rng) = &mut rng {
                own = recode(own, rng);
            }
            depths.push(vec![own.len()]);
            own.sort_by_key(|x| (x.weight.shift, x.value));
            words.extend(own.into_iter().map(|addend| (index, addend)));
            sums.push((sum, width));
        }
        let estimate = |(value, outline): (_, &Outline)| Estimate {
            bits: outline.shape.bits,
            fraction: 1.0,
            root: Some(value),
            depth: 0,
        };
        let mut sharing = Self {
            sums,
            terms: Vec::new(),
            groups: Vec::new(),
            values: plain.outlines.iter().enumerate().map(estimate).collect(),
            queue: BinaryHeap::new(),
            depths,
            aim,
            rng,
            pairs_seen: 0,
        };
        for (group, members) in groups(&words, plain.outlines.len()).into_iter().enumerate() {
            sharing.groups.push(Vec::new());
            let term = |(sum, addend)| Term {
                addend,
                sum,
                group,
                is_taken: false,
            };
            sharing.terms.extend(members.into_iter().map(term));
        }
        sharing.pair_terms_from(0);
        while let Some(mut best) = sharing.queue.pop() {
            let promised = best.gain;
            best.places.retain(|&place| sharing.is_open(place));
            best.gain = sharing.gain(best.pattern, &best.places) * best.percent;
            if best.gain >= promised {
                sharing.share(best.pattern, &best.places);
            } else if best.gain > 0 {
                sharing.queue.push(best);
            }
        }
        sharing
    }

    pub fn into_dataflow(mut self, formula: &Formula, plain: &Dataflow) -> Dataflow {
        self.terms.retain(|term| !term.is_taken);
        self.terms
            .sort_by_key(|term| (term.addend.weight.shift, term.addend.value));
        for term in self.terms {
            self.sums[term.sum].0.addends.push(term.addend);
        }
        let places = plain.inner.len()..plain.inner.len() + plain.results.len();
        let results = self.sums.drain(places).collect();
        let inner = self.sums.into_iter().map(|(sum, _)| sum).collect();
        Dataflow::new(formula, inner, results)
    }

    /// Puts the new terms into their groups, and queues the patterns that they are part of.
    fn pair_terms_from(&mut self, first: usize) {
        let mut pairs = Vec::new();
        for (new, term) in (first as u32..).zip(&self.terms[first..]) {
            let group = &mut self.groups[term.group];
            group.retain(|&old| !self.terms[old as usize].is_taken);
            for &old in &*group {
                let addend = |term: u32| self.terms[term as usize].addend;
                let key = |term| (addend(term).weight.shift, addend(term).value);
                let place = if key(old) <= key(new) {
                    [old, new]
                } else {
                    [new, old]
                };
                let [low, high] = place.map(addend);
                let pattern = Pattern {
                    low: low.value as u32,
                    high: high.value as u32,
                    distance: (high.weight.shift - low.weight.shift) as u16,
                    subtracts: low.weight.negative != high.weight.negative,
                };
                pairs.push((pattern, place));
            }
            group.push(new);
        }
        self.pairs_seen += pairs.len();
        pairs.sort_unstable();
        for like in pairs
            .chunk_by(|x, y| x.0 == y.0)
            .filter(|like| like.len() > 1)
        {
            let (pattern, places) = (like[0].0, like.iter().map(|pair| pair.1).collect_vec());
            let jitter = PARAMS.jitter_percent;
            let percent = 100 + self.rng.as_mut().map_or(0, |rng| rng.i64(-jitter..=jitter));
            let gain = self.gain(pattern, &places) * percent;
            let depth = Reverse(self.estimate(pattern).depth);
            self.queue.extend((gain > 0).then_some(Candidate {
                gain,
                depth,
                pattern,
                percent,
                places,
            }));
        }
    }

    fn estimate(&self, pattern: Pattern) -> Estimate {
        let [low, high] = [pattern.low, pattern.high].map(|value| self.values[value as usize]);
        let top = high.bits + usize::from(pattern.distance);
        let (bits, root) = (
            low.bits.max(top),
            low.root.filter(|_| low.root == high.root),
        );
        let scaled = |fraction: f64, own: usize| fraction * 0.5f64.powi((bits - own) as i32);
        let [x, y] = [scaled(low.fraction, low.bits), scaled(high.fraction, top)];
        let fraction = match root {
            Some(_) if pattern.subtracts => x - y,
            Some(_) => x + y,
            None => x.abs() + y.abs(),
        };
        let (bits, fraction) = match fraction.abs() {
            size if size > 1.0 => (bits + 1, fraction / 2.0),
            size if size <= 0.5 && bits > 1 => (bits - 1, fraction * 2.0),
            _ => (bits, fraction),
        };
        Estimate {
            bits,
            fraction,
            root,
            depth: 1 + low.depth.max(high.depth),
        }
    }

    /// The heap bits that sharing a pattern saves, less what its adder costs. Each place saves the
    /// bits in which its two addends overlap, as shifted-in zeros are free.
    fn gain(&self, pattern: Pattern, places: &[Place]) -> i64 {
        let [low, high] = [pattern.low, pattern.high].map(|x| self.values[x as usize].bits);
        let (width, distance) = (self.estimate(pattern).bits, usize::from(pattern.distance));
        let saved = |room: usize| {
            (low.min(room) + high.min(room.saturating_sub(distance))) as i64
                - width.min(room) as i64
        };
        let (mut total, mut widest) = (0, 0);
        // In `x + 4x + 16x`, the places of `x + 4x` overlap, and only one of them counts.
        let mut highs = FxHashSet::default();
        for &[term, high] in places {
            if pattern.low == pattern.high && (highs.contains(&term) || !highs.insert(high)) {
                continue;
            }
            total += saved(self.room(term));
            widest = widest.max(self.room(term));
        }
        let chain = match self.aim {
            Aim::TallSums => 2 * (width - 1).min(widest).saturating_sub(distance) as i64,
            _ => 0,
        };
        total - chain.max(saved(widest) + PARAMS.adder_overhead)
    }

    /// Whether both terms of a place are still there, and their sum has time for one more adder.
    fn is_open(&self, place: Place) -> bool {
        let is_in_time = || match self.aim {
            Aim::Levels(most) => levels(&self.depths_after(place)) <= most,
            _ => true,
        };
        place
            .iter()
            .all(|&term| !self.terms[term as usize].is_taken)
            && is_in_time()
    }

    /// The depths in a place's sum, once its two terms are one.
    fn depths_after(&self, place: Place) -> Vec<usize> {
        let [low, high] = place.map(|term| self.terms[term as usize]);
        let [x, y] = [low, high].map(|term| self.values[term.addend.value].depth as usize);
        let mut depths = self.depths[low.sum].clone();
        depths.resize(depths.len().max(x.max(y) + 2), 0);
        depths[x] -= 1;
        depths[y] -= 1;
        depths[x.max(y) + 1] += 1;
        depths
    }

    /// The levels of adders up to the end of the deepest sum.
    pub fn levels(&self) -> u32 {
        self.depths
            .iter()
            .map(|depths| levels(depths))
            .max()
            .unwrap_or(0)
    }

    /// The columns of a term's sum from its own up.
    fn room(&self, term: u32) -> usize {
        let Term { addend, sum, .. } = self.terms[term as usize];
        self.sums[sum].1.saturating_sub(addend.weight.shift)
    }

    fn share(&mut self, pattern: Pattern, places: &[Place]) {
        let (value, first) = (self.values.len(), self.terms.len());
        // Of `x - y` and `y - x`, we share the one that most places add rather than subtract.
        let is_negative = |place: &&Place| self.terms[place[0] as usize].addend.weight.negative;
        let negates =
            pattern.subtracts && 2 * places.iter().filter(is_negative).count() > places.len();
        let room = places.iter().map(|place| self.room(place[0])).max();
        for &place in places {
            if !self.is_open(place) {
                continue;
            }
            let mut term = self.terms[place[0] as usize];
            self.depths[term.sum] = self.depths_after(place);
            term.addend = Addend::of(term.addend.weight.negated_if(negates), value);
            self.terms.push(term);
            place
                .iter()
                .for_each(|&old| self.terms[old as usize].is_taken = true);
        }
        let low = Weight::ONE.negated_if(negates);
        let high = low
            .up(pattern.distance.into())
            .negated_if(pattern.subtracts);
        let addends = vec![
            Addend::of(low, pattern.low as Value),
            Addend::of(high, pattern.high as Value),
        ];
        let mut estimate = self.estimate(pattern);
        estimate.bits = estimate.bits.min(room.unwrap_or(0)).max(1);
        estimate.fraction *= if negates { -1.0 } else { 1.0 };
        self.values.push(estimate);
        self.sums.push((Addition::of(addends), estimate.bits));
        self.pair_terms_from(first);
    }
}

/// The words of each sum, in groups that are as large as the limit on pairs allows.
fn groups(words: &[(usize, Addend)], values: usize) -> Vec<Vec<(usize, Addend)>> {
    let mut together = values.max(1);
    loop {
        let key =
            |&(sum, x): &(usize, Addend)| (sum, x.value / together, x.weight.shift / PARAMS.band);
        let groups = batches(words.iter().map(|word| (key(word), *word)));
        let pairs: usize = groups.iter().map(|group| group.1.len().pow(2) / 2).sum();
        if pairs <= PARAMS.pairs || together == 1 {
            return groups.into_iter().map(|group| group.1).collect();
        }
        together = together.div_ceil(2);
    }
}

/// The same constants with other digits, as few as before.
fn recode(words: Vec<Addend>, rng: &mut fastrand::Rng) -> Vec<Addend> {
    let mut recoded = Vec::new();
    for (value, digits) in batches(
        words
            .into_iter()
            .map(|addend| (addend.value, addend.weight)),
    ) {
        let constant: num_bigint::BigInt = digits.iter().map(|digit| digit.times(&1.into())).sum();
        let digits = digits_choosing(&constant, || rng.bool());
        recoded.extend(digits.into_iter().map(|weight| Addend::of(weight, value)));
    }
    recoded
}

/// The levels of adders that end a sum with so many addends of each depth. As in a Dadda tree, the
/// first level takes only the earliest, and leaves a power of two.
fn levels(depths: &[usize]) -> u32 {
    let count: usize = depths.iter().sum();
    let (whole, mut seen, mut latest) = (count.next_power_of_two(), 0, 0);
    for (depth, &own) in (0..).zip(depths).filter(|(_, own)| **own > 0) {
        let skips_a_level = seen + whole >= 2 * count;
        latest = latest.max(depth + whole.ilog2() - u32::from(skips_a_level));
        seen += own;
    }
    latest
}
