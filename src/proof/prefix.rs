//! The prefix adder that a proof has reached.

use crate::netlist::Signal;

/// Columns `low..=high` of a prefix adder, whose carry out is `generate | propagate & carry in`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub low: usize,
    pub high: usize,
    pub generate: Signal,
    pub propagate: Signal,
}

/// The prefix adder being read. It has no carry in, so a span from its first column needs no
/// `propagate`.
#[derive(Default)]
pub(super) struct Prefix {
    pub first: usize,
    pub columns: Vec<[Signal; 2]>,
    pub spans: Vec<Span>,
    pub sums: Vec<Signal>,
}

impl Prefix {
    pub fn push_span(&mut self, [low, high]: [usize; 2], generate: Signal, propagate: Signal) {
        self.spans.push(Span {
            low,
            high,
            generate,
            propagate,
        });
    }
}
