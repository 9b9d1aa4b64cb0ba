//! From logic to a netlist of one library's cells.

use super::catalog::{Catalog, missing};
use super::circuit::Circuit;
use super::cover::{Cover, Offers};
use super::gadget::Typical;
use super::goal::{Goal, Quality};
use super::liberty::Library;
use super::matches::Matches;
use super::stages::FLIP_FLOP;
use super::timing::Timing;
use super::tune::tune;
use crate::netlist::{Logic, Signal};
use crate::targets::Mapped;
use crate::targets::cuts::VARIABLES;
use crate::{Error, Result};

/// Maps logic onto the usable cells of a library.
pub(crate) struct Mapper {
    catalog: Catalog,
    matches: Matches,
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

/// A logic as cells.
pub(crate) struct Mapping<'a> {
    circuit: Circuit<'a>,
    pub quality: Quality,
    /// How it was tuned.
    urgency: f64,
    passes: usize,
}

impl Mapper {
    /// Fails, naming the missing function, if the cells outside `dont_use` cannot make all logic.
    pub fn new(library: &Library, dont_use: &[String]) -> Result<Self> {
        let catalog = Catalog::new(library, dont_use)?;
        let matches = Matches::new(&catalog)?;
        Ok(Self { catalog, matches })
    }

    /// The areas and delays of the smallest adders and gates.
    pub fn blocks(&self) -> Blocks {
        let [x, y, z, ..] = VARIABLES;
        let load = Typical::of(&self.catalog).load;
        // The smallest gadget for these tables, with the mean delay to each at a typical load.
        let smallest = |leaves: usize, tables: [u64; 2]| {
            let wirings = self
                .matches
                .get(leaves, tables)
                .iter()
                .map(|class| class.wirings[0]);
            let wiring = wirings.min_by_key(|wiring| wiring.gadget)?;
            let gadget = &self.matches.gadgets[wiring.gadget];
            let pins = &gadget.delay[..gadget.loads.len()];
            let delay = |output: usize| {
                pins.iter().map(|pin| pin[output]).sum::<f64>() / pins.len() as f64
                    + gadget.slope[output] * load
            };
            Some((
                gadget.area,
                [0, 1].map(|result| delay(result ^ usize::from(wiring.crossed))),
                gadget.steps.len() == 1,
            ))
        };
        let (and_area, [and, _], _) = smallest(2, [x & y, 0]).unwrap_or_default();
        let (xor_area, [xor, _], _) = smallest(2, [x ^ y, 0]).unwrap_or_default();
        let full = smallest(3, [x ^ y ^ z, x & y | (x | y) & z]);
        let half = smallest(2, [x ^ y, x & y]);
        Blocks {
            full_adder: full.map_or(2.0 * xor_area + 3.0 * and_area, |full| full.0),
            half_adder: half.map_or(xor_area + and_area, |half| half.0),
            mdfa_bit: 3.5 * xor_area + and_area,
            and_or_delay: smallest(3, [x & y | z, 0]).map_or(2.0 * and, |gate| gate.1[0]),
            xor_delay: xor,
            adder_cell_delays: full.filter(|full| full.2).map(|full| full.1),
        }
    }

    /// Whether the library gives delays.
    pub fn is_timed(&self) -> bool {
        self.catalog.is_timed()
    }

    /// Fails if the library lacks what a request needs beyond gates.
    pub fn require(&self, flip_flops: bool, delays: bool) -> Result<()> {
        if flip_flops && self.catalog.flip_flop().is_none() {
            return Err(missing(FLIP_FLOP));
        }
        if delays && !self.is_timed() {
            return Err(Error::input(
                "the library has no `timing` groups, so --max-delay cannot be judged; leave it out",
            ));
        }
        Ok(())
    }

    /// Maps a logic, in a time proportional to its size and to `passes`.
    ///
    /// `hints` are signals in the polarity in which adders should first take them.
    pub fn map(
        &self,
        logic: &Logic,
        hints: &[Signal],
        goal: Goal,
        passes: usize,
    ) -> Result<Mapping<'_>> {
        let finish = |cover: &Cover, goal: Goal, urgency: f64, passes: usize| {
            let mut circuit = cover.circuit(&self.catalog);
            circuit.separate_ports(&self.matches)?;
            circuit.sort();
            let quality = tune(&mut circuit, goal, urgency, passes);
            Ok(Mapping {
                circuit,
                quality,
                urgency,
                passes,
            })
        };
        let offers = Offers::new(logic, &self.matches);
        let mut cover = Cover::new(logic, hints, &self.catalog, &self.matches, &offers);
        let urgency = cover.optimize(goal, passes, |cover, urgency| {
            Ok(finish(cover, Goal::Balance(urgency), urgency, 5)?
                .quality
                .delay)
        })?;
        finish(
            &cover,
            goal,
            urgency,
            if goal.is_timed() {
                passes
            } else {
                passes.min(32) / 8
            },
        )
    }
}

impl Mapping<'_> {
    /// Cuts the cells into stages of balanced delay. The delay is then that of the slowest stage.
    pub fn pipelined(self, logic: &Logic, stages: u32) -> Result<Self> {
        let mut circuit = self.circuit.pipelined(logic, stages)?;
        let quality = tune(
            &mut circuit,
            Goal::Balance(self.urgency),
            self.urgency,
            self.passes / 2,
        );
        Ok(Self {
            circuit,
            quality,
            ..self
        })
    }

    /// The number of nets that are past a limit of the library, for want of a buffer that helps.
    pub fn overloads(&self) -> usize {
        self.circuit.overloads(&Timing::new(&self.circuit, 0.0))
    }

    pub fn to_mapped(&self, logic: &Logic) -> Mapped {
        self.circuit.to_mapped(logic)
    }
}
