//! Sums heaps on an FPGA: rows go into carry chains, and what is left is halved until it is a number.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::chain::Fabric;
use super::columns::Columns;
use super::rows;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::arithmetic::{Heap, Item, Reducer, Trace};
use crate::netlist::{Logic, Signal};

/// How to trade LUTs for speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SumStyle {
    /// How many chains may add rows one after the other before the tree takes over.
    pub run: u32,
    pub tree: Tree,
    /// Whether a prefix adder in LUTs adds the last two rows, and then with how many gates of slack.
    pub prefix_slack: Option<u32>,
}

/// What adds the runs of rows, and the bits that are in no row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tree {
    /// Levels of chains, each of which halves the tallest column.
    Chains,
    /// Chains that add whole runs in pairs. Each reads just two others, which keeps wires short.
    Pairs,
    FullAdders,
    /// Counters of up to six bits.
    Counters,
    /// The same, after a level that adds ANDs in threes.
    MergedCounters,
}

impl Tree {
    /// This tree after runs of so many rows, with a chain for the last addition.
    pub const fn after(self, run: u32) -> SumStyle {
        SumStyle {
            run,
            tree: self,
            prefix_slack: None,
        }
    }
}

pub(crate) struct Summer {
    pub fabric: Fabric,
    pub style: SumStyle,
}

impl Reducer for Summer {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, heap: Heap) -> Vec<Signal> {
        let (style, is_result) = (self.style, heap.is_result);
        let mut columns = self.add_rows(logic, trace, heap);
        match style.tree {
            Tree::Chains => {}
            Tree::Pairs => columns.add_runs_in_pairs(),
            Tree::FullAdders => columns.add_full_adders(),
            Tree::Counters => columns.count_down(),
            Tree::MergedCounters => {
                columns.merge_products();
                columns.count_down();
            }
        }
        let bits = match style.prefix_slack {
            Some(slack) => add_by_prefixes(columns, slack),
            None => columns.add_by_chains(),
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
    /// The columns of `heap`, after chains have added its rows.
    fn add_rows<'a>(
        &'a mut self,
        logic: &'a mut Logic,
        trace: &'a mut Trace,
        mut heap: Heap,
    ) -> Columns<'a> {
        let width = heap.width();
        let mut loose: Vec<_> = (0..width)
            .map(|column| heap.take_bits(logic, trace, column))
            .collect();
        self.fix_repeated_bits(&loose);
        let rows = self.take_rows(logic, &mut loose);
        heap.put_constant(&-rows::carried_in(&rows));
        let mut columns = Columns {
            logic,
            trace,
            fabric: &mut self.fabric,
            columns: vec![Vec::new(); width],
            last_run: 0,
        };
        for (column, bits) in loose.into_iter().enumerate() {
            columns.put(column, Signal::from(heap.take_one(column)).into());
            bits.into_iter()
                .for_each(|bit| columns.put(column, bit.into()));
        }
        for row in rows {
            columns.add_row(&row, self.style.run);
        }
        columns
    }

    /// A bit that is in a sum twice keeps the polarity of its lowest use.
    fn fix_repeated_bits(&mut self, columns: &[Vec<Signal>]) {
        let mut uses = FxHashMap::default();
        for &bit in columns.iter().flatten() {
            if let Some(&first) = uses.get(&bit.node()) {
                self.fabric.fix_phase(first);
            }
            uses.entry(bit.node()).or_insert(bit);
        }
    }

    fn take_rows(&self, logic: &Logic, columns: &mut [Vec<Signal>]) -> Vec<rows::ChainRow> {
        if self.style.run == 0 {
            return Vec::new();
        }
        rows::take(logic, &self.fabric, columns)
    }
}

fn add_by_prefixes(columns: Columns, slack: u32) -> Vec<Signal> {
    let mut rest = Heap::new(columns.columns.len());
    for (column, bits) in columns.columns.iter().enumerate() {
        bits.iter().for_each(|bit| rest.add(bit.signal, column));
    }
    let mut adder = Timed {
        inner_slack: Some(slack),
        ..Timed::fastest(Delays::GATE_LEVELS)
    };
    adder.reduce(columns.logic, columns.trace, rest)
}
