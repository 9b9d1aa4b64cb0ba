//! Sums heaps on an FPGA: rows go into carry chains, and what is left is halved until it is a number.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::chain::Fabric;
use super::columns::{ColumnBit, Columns};
use super::rows;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::arithmetic::{Heap, Item, Reducer, Trace};
use crate::netlist::{Logic, Signal};

/// How to trade LUTs for speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SumStyle {
    /// How many chains may add rows one after the other before a tree takes over.
    pub run: u32,
    /// Whether that tree adds whole runs in pairs. Each of its chains then reads just two others,
    /// which keeps the wires short.
    pub in_pairs: bool,
    /// Whether counters of up to six bits, and not chains, bring the columns down to two bits.
    pub counters: bool,
    /// Whether a prefix adder in LUTs adds those two, and then with this many gates of slack.
    pub prefix_slack: Option<u32>,
}

impl SumStyle {
    pub const fn chains(run: u32) -> Self {
        Self {
            run,
            in_pairs: false,
            counters: false,
            prefix_slack: None,
        }
    }

    pub const fn pairs(run: u32) -> Self {
        Self {
            in_pairs: true,
            ..Self::chains(run)
        }
    }

    pub const fn counters(prefix_slack: Option<u32>) -> Self {
        Self {
            run: 0,
            in_pairs: false,
            counters: true,
            prefix_slack,
        }
    }
}

pub(crate) struct Summer {
    pub fabric: Fabric,
    pub style: SumStyle,
}

impl Reducer for Summer {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, mut heap: Heap) -> Vec<Signal> {
        let (width, is_result) = (heap.width(), heap.is_result);
        let mut columns: Vec<_> = (0..width)
            .map(|column| heap.take_bits(logic, trace, column))
            .collect();
        // A bit that is in a sum twice, or that is a result, keeps the polarity of its lowest use.
        let mut uses = FxHashMap::default();
        for &bit in columns.iter().flatten() {
            if let Some(&first) = uses.get(&bit.node()) {
                self.fabric.fix_phase(first);
            }
            uses.entry(bit.node()).or_insert(bit);
        }
        let rows = self.take_rows(logic, &mut columns);
        heap.put_constant(&-rows::carried_in(&rows));
        let mut sum = Columns {
            logic,
            trace,
            fabric: &mut self.fabric,
            columns: vec![Vec::new(); width],
            last_run: 0,
        };
        for (column, bits) in columns.into_iter().enumerate() {
            sum.put(column, Signal::from(heap.take_one(column)).into());
            bits.into_iter().for_each(|bit| sum.put(column, bit.into()));
        }
        for row in rows {
            sum.add_row(&row, self.style.run);
        }
        if self.style.in_pairs {
            sum.add_runs_in_pairs();
        }
        if self.style.counters {
            sum.count_down();
        }
        let bits = if let Some(slack) = self.style.prefix_slack {
            let mut rest = Heap::new(width);
            for (column, bits) in sum.columns.iter().enumerate() {
                bits.iter().for_each(|bit| rest.add(bit.signal, column));
            }
            let mut adder = Timed {
                inner_slack: Some(slack),
                ..Timed::fastest(Delays::GATE_LEVELS)
            };
            adder.reduce(logic, trace, rest)
        } else {
            while sum.halve() {}
            let only = |bits: &Vec<ColumnBit>| bits.first().map_or(Signal::FALSE, |bit| bit.signal);
            sum.columns.iter().map(only).collect()
        };
        if !is_result {
            bits.iter()
                .for_each(|bit| self.fabric.wires.insert(bit.node()));
        }
        bits
    }

    fn prefers_sums(&self) -> bool {
        self.fabric.is_beside_luts()
    }

    fn carried_in(&self, logic: &Logic, heap: &Heap) -> BigInt {
        let (width, mut heap) = (heap.width(), heap.clone());
        let bits = |column| {
            let items = heap.take_items(column).into_iter();
            let bits = items.filter_map(|item| match item {
                Item::Bit(bit) => Some(bit),
                Item::Pair(_) => None,
            });
            bits.collect()
        };
        let mut columns: Vec<_> = (0..width).map(bits).collect();
        rows::carried_in(&self.take_rows(logic, &mut columns))
    }
}

impl Summer {
    fn take_rows(&self, logic: &Logic, columns: &mut [Vec<Signal>]) -> Vec<rows::ChainRow> {
        if self.style.run == 0 {
            return Vec::new();
        }
        rows::take(logic, &self.fabric, columns)
    }
}
