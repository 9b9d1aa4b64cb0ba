//! The results that a proof has reached.

use rustc_hash::FxHashMap;

use super::fault::Checked;
use super::word::Word;
use crate::netlist::Signal;

/// The outputs that have been confirmed, and the one under way.
#[derive(Default)]
pub(super) struct Results {
    pub done: usize,
    pub open: Option<OpenResult>,
}

/// A sum that is known to be right, and the ORs of its bits that its port depends on.
pub(super) struct OpenResult {
    pub sum: Word,
    /// Whether any dropped bit is 1, for ties.
    pub dropped: Option<Any>,
    /// Whether any bit that the port lacks is 1, and whether any is 0, for each side that clamps.
    pub high_one: Option<Any>,
    pub high_zero: Option<Any>,
}

/// Signals whose OR stays the same, as `either` steps replace two of them by one.
#[derive(Default)]
pub(super) struct Any {
    pub counts: FxHashMap<Signal, usize>,
    pub total: usize,
}

impl Any {
    pub fn of(signals: impl Iterator<Item = Signal>) -> Self {
        let mut any = Self::default();
        signals.for_each(|signal| any.add(signal));
        any
    }

    pub fn add(&mut self, signal: Signal) {
        *self.counts.entry(signal).or_default() += 1;
        self.total += 1;
    }

    pub fn take(&mut self, signal: Signal) -> Checked {
        let count = self.counts.get_mut(&signal).filter(|count| **count > 0);
        *count.ok_or("this bit has no part in the OR")? -= 1;
        self.total -= 1;
        Ok(())
    }

    pub fn signal(self) -> Signal {
        let left = self.counts.into_iter().find(|&(_, count)| count > 0);
        left.map_or(Signal::FALSE, |(signal, _)| signal)
    }
}

impl OpenResult {
    pub fn unfinished(&mut self) -> Option<&mut Any> {
        let all = [&mut self.dropped, &mut self.high_one, &mut self.high_zero];
        all.into_iter().flatten().find(|any| any.total > 1)
    }
}
