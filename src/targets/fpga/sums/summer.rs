//! Sums heaps on an FPGA: rows go into carry chains, and what is left is halved until it is a number.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::rows;
use super::rows::ChainRow;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::arithmetic::{Dsp, DspShape, Dsps, Heap, Purpose, Reducer, Trace};
use crate::netlist::{Logic, Signal};
use crate::targets::fpga::chain::{Fabric, LEVEL};

/// A block's adder is quicker than a chain, so even the fastest style adds blocks in pairs.
const LEAST_DSP_RUN: u32 = 2;
/// A multiplier block takes about as long as this many LUTs.
const DSP_LEVELS: u32 = 3;

/// How to trade LUTs for speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SumStyle {
    /// How many chains or blocks may add one after the other before the tree takes over.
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
    /// The same, with the low runs nearer the root, as their carries have further to ripple.
    SkewedPairs,
    FullAdders,
    /// Levels of chains whose LUTs count bits before they add them.
    Atoms,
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

pub(crate) struct Summer<'a> {
    fabric: &'a mut Fabric,
    style: SumStyle,
    /// For each output of a multiplier block, how many blocks lie in series up to it.
    series: FxHashMap<usize, u32>,
}

impl Reducer for Summer<'_> {
    fn reduce(&mut self, logic: &mut Logic, trace: &mut Trace, heap: Heap) -> Vec<Signal> {
        let (style, is_result) = (self.style, heap.purpose == Purpose::Result);
        let mut columns = self.add_rows(logic, trace, heap);
        match style.tree {
            Tree::Chains => {}
            Tree::Pairs => columns.add_runs_in_pairs(),
            Tree::SkewedPairs => {
                columns.skew_runs();
                columns.add_runs_in_pairs();
            }
            Tree::FullAdders => columns.add_full_adders(),
            Tree::Atoms => columns.add_atoms(),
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
            self.fabric.wires.extend(bits.iter().map(|bit| bit.node()));
        }
        bits
    }

    fn dsps(&mut self) -> Option<&mut dyn Dsps> {
        Some(self)
    }

    fn prefers_sums(&self) -> bool {
        self.fabric.is_beside_luts()
    }

    fn carried_in(&self, logic: &Logic, heap: &Heap) -> BigInt {
        let bits = |column| heap.items(column).iter().filter_map(|x| x.bit()).collect();
        let mut columns: Vec<_> = (0..heap.width()).map(bits).collect();
        rows::carried_in(&self.take_rows(logic, heap, &mut columns))
    }
}

impl Dsps for Summer<'_> {
    fn shape(&self) -> Option<DspShape> {
        self.fabric.architecture.dsp.map(|block| block.shape)
    }

    fn may_add(&self, logic: &Logic, bit: Signal) -> bool {
        let before = self.series.get(&bit.node()).copied().unwrap_or(0);
        before < self.style.run.max(LEAST_DSP_RUN) && self.fabric.has_net(logic, bit)
    }

    fn place(&mut self, logic: &mut Logic, dsp: Dsp) {
        let pins = || dsp.operands.iter().flatten();
        let addend = dsp.operands[2].iter();
        let before = addend.filter_map(|bit| self.series.get(&bit.node()));
        let series = 1 + before.max().unwrap_or(&0);
        let time = pins().map(|&pin| logic.arrival(pin)).max().unwrap_or(0);
        pins().for_each(|&pin| self.fabric.fix_phase(pin));
        for &output in &dsp.outputs {
            self.series.insert(output.node(), series);
            logic.set_arrival(output, time + DSP_LEVELS * LEVEL);
        }
        self.fabric.dsps.push(dsp);
    }
}

impl<'f> Summer<'f> {
    pub fn new(fabric: &'f mut Fabric, style: SumStyle) -> Self {
        Self {
            fabric,
            style,
            series: FxHashMap::default(),
        }
    }

    /// The columns of `heap`, after chains have added its rows.
    fn add_rows<'a>(
        &'a mut self,
        logic: &'a mut Logic,
        trace: &'a mut Trace,
        mut heap: Heap,
    ) -> Columns<'a> {
        let width = heap.width();
        let bits = |column| heap.take_bits(logic, trace, column);
        let mut loose: Vec<_> = (0..width).map(bits).collect();
        self.fix_repeated_bits(&loose);
        let rows = self.take_rows(logic, &heap, &mut loose);
        heap.put_constant(&-rows::carried_in(&rows));
        let mut columns = Columns {
            logic,
            trace,
            fabric: self.fabric,
            columns: vec![Vec::new(); width],
            last_run: 0,
        };
        for (column, bits) in loose.into_iter().enumerate() {
            columns.put(column, Signal::from(heap.take_one(column)).into());
            for bit in bits {
                columns.put(column, bit.into());
            }
        }
        // The carries of the top third of the rows end soon enough for one more chain in each run.
        let is_skewed = self.style.tree == Tree::SkewedPairs;
        let (end, first_long) = (self.style.run + u32::from(is_skewed), 2 * rows.len() / 3);
        for (index, row) in rows.iter().enumerate() {
            columns.add_row(row, u32::from(is_skewed && index + 1 < first_long)..end);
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

    fn take_rows(&self, logic: &Logic, heap: &Heap, columns: &mut [Vec<Signal>]) -> Vec<ChainRow> {
        if self.style.run == 0 {
            return Vec::new();
        }
        rows::take(logic, self.fabric, &heap.rows, columns)
    }
}

fn add_by_prefixes(columns: Columns, slack: u32) -> Vec<Signal> {
    let mut rest = Heap::new(columns.columns.len());
    for (column, bits) in columns.columns.iter().enumerate() {
        bits.iter().for_each(|bit| rest.add(bit.signal, column));
    }
    let mut adder = Timed::fastest(Delays::GATE_LEVELS);
    adder.inner_slack = Some(slack);
    adder.reduce(columns.logic, columns.trace, rest)
}
