//! From logic to a netlist of one library's cells.

use super::catalog::Catalog;
use super::conditions::Conditions;
use super::cover::{Cover, CutMatches};
use super::liberty::Library;
use super::network::{Network, PathEnd, Supplies};
use super::stages::Registers;
use super::supergates::matches::MatchTable;
use super::supergates::supergate::Typical;
use super::timing::Timing;
use super::tradeoff::{Quality, Tradeoff};
use super::tune::tune;
use crate::Result;
use crate::arithmetic::Trace;
use crate::netlist::{CellKind, Logic, PortTimes};
use crate::targets::Mapped;
use crate::targets::cuts::VARIABLES;
use crate::targets::pipeline::{Period, Pipeline};

/// The passes of tuning that show what delay a cover will come to.
const TRIAL_TUNING: usize = 5;
/// For area alone, tuning only shortens paths for free, and gets one pass for this many of the
/// cover...
const AREA_TUNING_EVERY: usize = 8;
/// ...up to this many, after which nothing changes.
const MOST_AREA_TUNING: usize = 4;
/// The passes over the few gates around a register.
const GLUE_PASSES: usize = 4;
/// A pipeline's cuts are placed for this share of its period, as the flip-flops' loads and
/// edges slow the cells beside them.
const CUT_SHARE: f64 = 0.92;
/// Without a period, cuts are also tried at these multiples of the least. The tightest cut has
/// no choice of place, and tuning can win back a few per cent of delay.
const RELAXED_CUTS: [f64; 2] = [1.02, 1.05];

/// Maps logic onto the usable cells of a library.
pub(crate) struct Mapper {
    catalog: Catalog,
    matches: MatchTable,
}

/// What a planner needs to know of a library. Delays are in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Blocks {
    /// The area of a full adder, of a half adder, and of summing one bit by MDFA blocks.
    pub full_adder: f64,
    pub half_adder: f64,
    pub mdfa_bit: f64,
    pub and_or_delay: f64,
    pub xor_delay: f64,
    /// To the sum and to the carry, if the smallest full adder is one cell.
    pub adder_cell_delays: Option<[f64; 2]>,
}

/// The smallest supergate of one function, with its mean delay to each result at a typical load.
#[derive(Clone, Copy, Default)]
struct Smallest {
    area: f64,
    delays: [f64; 2],
    is_one_cell: bool,
}

/// A logic as cells.
#[derive(Clone)]
pub(crate) struct Mapping<'a> {
    network: Network<'a>,
    /// By the quick model with which it was tuned.
    pub quality: Quality,
    /// How it was tuned.
    weight: f64,
    passes: usize,
}

impl Mapper {
    /// Fails, naming the missing function, if the cells outside `dont_use` cannot make all logic.
    pub fn new(library: &Library, dont_use: &[String], conditions: &Conditions) -> Result<Self> {
        let catalog = Catalog::new(library, dont_use, conditions)?;
        let matches = MatchTable::new(&catalog)?;
        Ok(Self { catalog, matches })
    }

    fn smallest(&self, leaves: usize, tables: [u64; 2]) -> Option<Smallest> {
        let classes = self.matches.get(leaves, tables).iter();
        let smallest = classes.map(|class| class.assignments[0]);
        let best = smallest.min_by_key(|x| x.supergate)?;
        let supergate = &self.matches.supergates[best.supergate];
        let pins = &supergate.delay[..supergate.loads.len()];
        let delay = |output: usize| {
            pins.iter().map(|pin| pin[output]).sum::<f64>() / pins.len() as f64
                + supergate.slope[output] * Typical::of(&self.catalog).load
        };
        Some(Smallest {
            area: supergate.area,
            delays: [0, 1].map(|result| delay(result ^ usize::from(best.crossed))),
            is_one_cell: supergate.members.len() == 1,
        })
    }

    /// The areas and delays of the smallest adders and gates.
    pub fn blocks(&self) -> Blocks {
        let [x, y, z, ..] = VARIABLES;
        let [and, xor] = [x & y, x ^ y].map(|x| self.smallest(2, [x, 0]).unwrap_or_default());
        let and_or = self.smallest(3, [x & y | z, 0]);
        let full = self.smallest(3, [x ^ y ^ z, x & y | (x | y) & z]);
        let half = self.smallest(2, [x ^ y, x & y]);
        // Without a supergate, each block costs its two-input gates.
        Blocks {
            full_adder: full.map_or(2.0 * xor.area + 3.0 * and.area, |full| full.area),
            half_adder: half.map_or(xor.area + and.area, |half| half.area),
            mdfa_bit: 3.5 * xor.area + and.area,
            and_or_delay: and_or.map_or(2.0 * and.delays[0], |gate| gate.delays[0]),
            xor_delay: xor.delays[0],
            adder_cell_delays: full.filter(|x| x.is_one_cell).map(|x| x.delays),
        }
    }

    /// Whether the library gives delays.
    pub fn is_timed(&self) -> bool {
        self.catalog.is_timed()
    }

    /// Whether the library names the cells' supply pins.
    pub fn has_supplies(&self) -> bool {
        let inverter = &self.catalog.cells[self.catalog.inverter];
        !inverter.supplies.is_empty()
    }

    /// A register's delay from the clock and its setup time. Fails without a flip-flop.
    pub fn register_delays(&self) -> Result<[f64; 2]> {
        Registers::of(&self.catalog).map(|x| [x.clock_to_output, x.setup])
    }

    /// Maps a logic, in a time proportional to its size and to `passes`. Its `trace` has its adders.
    /// With `inverts`, the first cover has them take the complements of their bits.
    pub fn map(
        &self,
        (logic, trace): (&Logic, &Trace),
        inverts: bool,
        times: &PortTimes,
        tradeoff: Tradeoff,
        passes: usize,
    ) -> Result<Mapping<'_>> {
        let cuts = CutMatches::new(logic, &self.matches);
        let mut cover = Cover::new(&cuts, times, &self.catalog);
        cover.start(trace.summands().map(|bit| bit ^ inverts));
        let tuned = |cover: &Cover, tradeoff, weight, passes| -> Result<_> {
            let mut network = cover.network(&self.catalog);
            network.separate_ports(&self.matches)?;
            network.sort();
            Ok(Mapping::tuned(network, tradeoff, weight, passes))
        };
        let weight = cover.optimize(tradeoff, passes, |cover, weight| {
            let goal = Tradeoff::Product(weight);
            Ok(tuned(cover, goal, weight, TRIAL_TUNING)?.delay(PathEnd::AtPin))
        })?;
        let tuning = match tradeoff.is_timed() {
            true => passes,
            false => (passes / AREA_TUNING_EVERY).min(MOST_AREA_TUNING),
        };
        tuned(&cover, tradeoff, weight, tuning)
    }

    /// Cuts a mapping into stages of balanced delay, and tunes them as it was tuned, or else for a
    /// clock `period`. The delay is then that of the slowest stage.
    pub fn pipeline<'a>(
        &'a self,
        mapping: &Mapping<'a>,
        pipeline: Pipeline,
        period: Option<Tradeoff>,
    ) -> Result<Mapping<'a>> {
        let map_glue = |kind: &CellKind| {
            let (logic, times) = ((&kind.function, &Trace::default()), PortTimes::default());
            let glue = self.map(logic, false, &times, Tradeoff::AREA, GLUE_PASSES)?;
            Ok(glue.network)
        };
        let mut whole = mapping.network.clone();
        if period.is_some() || !self.catalog.is_ideal {
            whole.path_end = PathEnd::AtClock;
        }
        let Mapping { weight, passes, .. } = *mapping;
        let cut = |period, tradeoff: Tradeoff, passes| -> Result<_> {
            let network = whole.pipelined(pipeline, period, &map_glue)?;
            let weight = weight.max(tradeoff.weight());
            Ok(Mapping::tuned(network, tradeoff, weight, passes))
        };
        if let Some(period) = period {
            let clock = CUT_SHARE * period.target().unwrap_or(0.0);
            return cut(Period::Within(clock), period, passes);
        }
        let goal = Tradeoff::Product(weight);
        let relaxed = |factor| cut(Period::Relaxed(factor), goal, passes / 2);
        // Whoever asks for stages wants speed, even of the smallest logic.
        let score = |x: &Mapping| Tradeoff::Product(weight.max(1.0)).score(x.quality);
        let mut best = relaxed(1.0)?;
        for factor in RELAXED_CUTS {
            let other = relaxed(factor)?;
            if score(&other) < score(&best) && other.quality.area < best.quality.area {
                best = other;
            }
        }
        Ok(best)
    }
}

impl<'a> Mapping<'a> {
    fn tuned(mut network: Network<'a>, tradeoff: Tradeoff, weight: f64, passes: usize) -> Self {
        Self {
            quality: tune(&mut network, tradeoff, weight, passes),
            network,
            weight,
            passes,
        }
    }

    /// The greatest sum of a path's arrival and its margin. A timing analyser finds none greater.
    pub fn delay(&self, path_end: PathEnd) -> f64 {
        self.network.signoff_delay(path_end)
    }

    /// The number of nets that are past a limit of the library, for want of a buffer that helps.
    pub fn overloads(&self) -> usize {
        self.network.overloads(&Timing::new(&self.network, 0.0))
    }

    pub fn to_mapped(&self, supplies: Supplies) -> Mapped {
        self.network.to_mapped(supplies)
    }
}
