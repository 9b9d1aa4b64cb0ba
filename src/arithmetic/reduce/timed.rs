//! Sums that must be ready by a given time.

use super::Reducer;
use super::column::Column;
use super::pairs::sum_column;
use super::prefix::{self, Deadline, Delays, Fitting};
use crate::arithmetic::{Heap, Purpose, Trace};
use crate::netlist::{Logic, Signal};

/// Compresses each column to two bits in order of arrival, and adds those with a prefix adder that
/// is fitted to their times and is as near a ripple as the deadline allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Timed {
    pub delays: Delays,
    /// When the design's result is due. A time that cannot be met gives the earliest that can.
    pub result_by: u32,
    /// How much later than the earliest possible any other sum may be. `None` sums those as
    /// cheaply as can be, whenever that is.
    pub inner_slack: Option<u32>,
    /// MDFA blocks, which are smaller and a little slower, take the bits that come before this
    /// time. With 0 there are only half and full adders.
    pub mdfa_before: u32,
    /// Carries propagate by an OR of their own, for targets where that is quicker than the XOR.
    pub or_propagate: bool,
    /// See [`Reducer::inverts_rows`].
    pub inverts_rows: bool,
}

impl Timed {
    /// The quickest setting.
    pub fn fastest(delays: Delays) -> Self {
        Self {
            delays,
            result_by: 0,
            inner_slack: Some(0),
            mdfa_before: 0,
            or_propagate: false,
            inverts_rows: false,
        }
    }

    /// Leaves at most `keep` bits, the constant included.
    fn compress(&self, column: &mut Column, keep: usize) {
        let count = column.count() + usize::from(column.one);
        if count <= keep {
            return;
        }
        if column.one && (count - keep) % 2 == 1 && column.has_single_bit() {
            column.add_one_to_a_bit();
        } else if column.one || (count - keep) % 2 == 1 {
            column.half_adder();
        }
        while column.count() > keep {
            if column.count() >= keep + 4 && column.mdfa_time() < self.mdfa_before {
                column.mdfa();
            } else {
                column.full_adder(self.delays.full_adder);
            }
        }
    }
}

impl Reducer for Timed {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, heap: Heap) -> Vec<Signal> {
        let deadline = match self.inner_slack {
            _ if heap.purpose == Purpose::Result => Some(Deadline::At(self.result_by)),
            slack => slack.map(Deadline::Slack),
        };
        let width = heap.width();
        let mut column = Column::new(logic, trace, heap);
        let (mut sums, mut addends) = (Vec::new(), Vec::new());
        for index in 0..width {
            column.open(index);
            let is_alone = addends.is_empty() && column.count() <= 1;
            if deadline.is_none() || is_alone {
                if self.takes_pairs() {
                    sum_column(&mut column, None)
                } else {
                    self.compress(&mut column, 1)
                }
                sums.push(column.finish());
                continue;
            }
            if column.is_top() {
                column.parity()
            } else {
                self.compress(&mut column, 2)
            }
            addends.push(column.finish_as_pair());
        }
        if let Some(deadline) = deadline {
            let fitting = Fitting {
                delays: self.delays,
                deadline,
                or_propagate: self.or_propagate,
            };
            sums.extend(prefix::add(logic, trace, sums.len(), &addends, fitting));
        }
        sums
    }

    fn takes_pairs(&self) -> bool {
        self.mdfa_before > 0
    }

    fn inverts_rows(&self) -> bool {
        self.inverts_rows
    }

    fn empty_logic(&self) -> Logic {
        Logic::with_delays(self.delays.and, self.delays.xor)
    }
}
