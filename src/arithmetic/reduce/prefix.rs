//! A prefix adder fitted to the arrival times of its columns and to a deadline.
//!
//! The top carry is built first, rippling for as long as the time allows. Every other carry then
//! takes one node if the spans at hand are early enough, and new spans only if not.

use super::column::Taken;
use super::reach::Reach;
use crate::arithmetic::Trace;
use crate::netlist::{Logic, Signal};

/// How many ways to split a span are tried, besides those that reuse a span. The bound keeps wide
/// adders quick to build.
const SPLITS_TRIED: usize = 48;

/// A target's delays, in any one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Delays {
    /// An AND or an OR: half of a prefix adder's node.
    pub and: u32,
    pub xor: u32,
    /// To the sum and to the carry of a full-adder cell. Without one, its gates' delays add up.
    pub full_adder: Option<[u32; 2]>,
}

impl Delays {
    pub const GATE_LEVELS: Self = Self {
        and: 1,
        xor: 1,
        full_adder: None,
    };
    pub const AND_LEVELS: Self = Self {
        xor: 2,
        ..Self::GATE_LEVELS
    };
}

/// What a prefix adder is fitted to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fitting {
    pub delays: Delays,
    pub deadline: Deadline,
    /// Carries propagate by an OR of their own, and not by the XOR of the sum.
    pub or_propagate: bool,
}

/// When a sum is due.
#[derive(Clone, Copy, Debug)]
pub(super) enum Deadline {
    At(u32),
    /// This long after the earliest possible time.
    Slack(u32),
}

/// Whether columns `low..=high` generate a carry, and whether they propagate one.
#[derive(Clone, Copy, Debug)]
struct Span {
    low: usize,
    signals: [Signal; 2],
    times: [u32; 2],
}

/// The times by which `G` and `P` are due. A span from column 0 needs no `P`.
type Due = [u32; 2];

struct Network<'a> {
    logic: &'a mut Logic,
    reach: Reach,
    /// The columns' own spans, and then those that join two.
    spans: Vec<Span>,
    /// The two spans behind each that joins two.
    joins: Vec<[usize; 2]>,
    /// For each column, the spans that end there.
    ending: Vec<Vec<usize>>,
}

/// Adds two rows, given column by column from column `first` to the top of the sum.
pub(super) fn add(
    logic: &mut Logic,
    trace: &mut Trace,
    first: usize,
    addends: &[Taken],
    fitting: Fitting,
) -> Vec<Signal> {
    let Some(top) = addends.len().checked_sub(1) else {
        return Vec::new();
    };
    // Times are counted in halves of an AND's delay, which keeps the table of reaches short.
    let (delays, tick) = (fitting.delays, (fitting.delays.and / 2).max(1));
    let own_span = |(low, taken): (usize, &Taken)| {
        let propagate = match fitting.or_propagate {
            true => taken.both(logic, true),
            false => taken.pair.differ,
        };
        let signals = [taken.both(logic, false), propagate];
        Span {
            low,
            signals,
            times: signals.map(|signal| logic.arrival(signal).div_ceil(tick)),
        }
    };
    let spans: Vec<_> = addends.iter().enumerate().map(own_span).collect();
    let times: Vec<_> = spans.iter().map(|span| span.times).collect();
    let reach = Reach::new(&times, (delays.and / tick).max(1));

    let carry_times = (0..top).map(|high| reach.earliest_carry(high));
    let earliest = carry_times.fold(times[top][1], u32::max);
    let due = match fitting.deadline {
        Deadline::At(time) => earliest.max(time.saturating_sub(delays.xor) / tick),
        Deadline::Slack(slack) => earliest.saturating_add(slack / tick),
    };
    let ending = (0..=top).map(|column| vec![column]).collect();
    let mut network = Network {
        logic,
        reach,
        spans,
        joins: Vec::new(),
        ending,
    };
    if top > 0 {
        network.span(top - 1, 0, [due, u32::MAX]);
    }
    let carry = |high| network.span(high, 0, [due, u32::MAX]);
    let carries: Vec<_> = (0..top).map(carry).collect();

    let Network { spans, joins, .. } = network;
    trace.prefix_adder(first);
    for (taken, span) in addends.iter().zip(&spans) {
        trace.prefix_column(&taken.items().collect::<Vec<_>>(), span.signals);
    }
    for (&halves, span) in joins.iter().zip(&spans[addends.len()..]) {
        trace.prefix_join(halves, span.signals);
    }
    let carries = [None].into_iter().chain(carries.into_iter().map(Some));
    let sum = |(taken, carry): (&Taken, Option<usize>)| {
        let carry_in = carry.map_or(Signal::FALSE, |span| spans[span].signals[0]);
        let sum = logic.xor(taken.pair.differ, carry_in);
        trace.prefix_sum(carry, sum);
        sum
    };
    addends.iter().zip(carries).map(sum).collect()
}

impl Network<'_> {
    /// A span of columns `low..=high` that is ready when due.
    fn span(&mut self, mut high: usize, low: usize, mut due: Due) -> usize {
        let mut upper_parts = Vec::new();
        let lowest = loop {
            if let Some(span) = self.find(high, low, due) {
                break span;
            }
            let (upper_due, lower_due) = self.parts_due(due);
            let split = self.split(high, low, upper_due, lower_due);
            upper_parts.push((high, self.span(high, split, upper_due)));
            (high, due) = (split - 1, lower_due);
        };
        let join = |lower, (high, upper)| self.join(high, upper, lower);
        upper_parts.into_iter().rev().fold(lowest, join)
    }

    fn find(&self, high: usize, low: usize, due: Due) -> Option<usize> {
        let fits = |&index: &usize| {
            let span = self.spans[index];
            span.low == low && (low == high || span.times[0] <= due[0] && span.times[1] <= due[1])
        };
        let fitting = self.ending[high].iter().copied().filter(fits);
        fitting.min_by_key(|&index| self.spans[index].times)
    }

    /// When the upper and the lower part of a span are due.
    fn parts_due(&self, [g, p]: Due) -> (Due, Due) {
        let before = |time: u32, gates: u32| match time {
            u32::MAX => time,
            _ => time.saturating_sub(gates * self.reach.gate()),
        };
        let upper = [before(g, 1), before(g, 2).min(before(p, 1))];
        (upper, [before(g, 2), before(p, 1)])
    }

    /// Where to split a span, as the lowest column of its upper part. The best split takes the fewest
    /// new spans. Among equals it gives the earliest result, and then the shortest upper part.
    fn split(&self, high: usize, low: usize, upper_due: Due, lower_due: Due) -> usize {
        let reach = |high: usize, due: Due| {
            self.reach.at(high, due[0])[0].max(self.reach.at(high, due[1])[1])
        };
        let least = reach(high, upper_due).clamp(low + 1, high);
        let (mut most, mut beyond) = (least, high + 1);
        while most + 1 < beyond {
            let middle = (most + beyond) / 2;
            if reach(middle - 1, lower_due) <= low {
                most = middle
            } else {
                beyond = middle
            }
        }
        let reused = self.ending[high].iter().map(|&span| self.spans[span].low);
        let reused = reused.filter(|split| (least..=most).contains(split));
        let splits = (least..=most).rev().take(SPLITS_TRIED).chain(reused);
        let cost = |&split: &usize| {
            let upper = self.find(high, split, upper_due);
            let lower = self.find(split - 1, low, lower_due);
            let missing = upper.map_or(high - split, |_| 0) + lower.map_or(split - 1 - low, |_| 0);
            let both = upper.zip(lower).filter(|_| lower_due[1] == u32::MAX);
            let time = both.map_or(0, |(upper, lower)| self.joined_times(upper, lower)[0]);
            (missing, time, high - split)
        };
        splits.min_by_key(cost).unwrap_or(high)
    }

    fn joined_times(&self, upper: usize, lower: usize) -> [u32; 2] {
        let [upper_g, upper_p] = self.spans[upper].times;
        let [lower_g, lower_p] = self.spans[lower].times;
        let gate = self.reach.gate();
        let passed = upper_p.max(lower_g) + gate;
        [passed.max(upper_g) + gate, upper_p.max(lower_p) + gate]
    }

    fn join(&mut self, high: usize, upper: usize, lower: usize) -> usize {
        let [upper_g, upper_p] = self.spans[upper].signals;
        let ([lower_g, lower_p], low) = (self.spans[lower].signals, self.spans[lower].low);
        let passed = self.logic.and(upper_p, lower_g);
        let generate = self.logic.or(upper_g, passed);
        let propagate = match low {
            0 => Signal::FALSE,
            _ => self.logic.and(upper_p, lower_p),
        };
        self.ending[high].push(self.spans.len());
        self.spans.push(Span {
            low,
            signals: [generate, propagate],
            times: self.joined_times(upper, lower),
        });
        self.joins.push([upper, lower]);
        self.spans.len() - 1
    }
}
