//! The choices of rows and splits for a fast design, and their sums for a given deadline.

use super::backend::{CellBackend, CellSearch};
use super::effort::Effort;
use super::style::{CellStyle, Sums};
use crate::Result;
use crate::arithmetic::Rows;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::plan::build::{Built, Plan};
use crate::plan::parallel;
use crate::spec::Spec;
use crate::targets::cells::{RowForm, Tradeoff};

struct SumParams {
    /// The reducer's units of time in the delay of an XOR.
    xor_ticks: f64,
    /// The reducer's AND, in AND-OR cells: half of one, and a little more for its fanout...
    and_share: f64,
    /// ...but within these shares of an XOR, whatever the library.
    and_range: [f64; 2],
    /// The width of the design that is mapped to see how long a tick really takes...
    probe_bits: usize,
    /// ...at this weight of delay, in this many passes.
    probe_effort: (f64, usize),
    /// A careful mapping takes this share of the probe's delay.
    careful_share: f64,
    /// Below this tightness the mapper will use adder cells, which are smaller and slower...
    adder_cells_below: f64,
    /// ...and below this one on all paths, so that their whole delay counts.
    all_adder_cells_below: f64,
    /// Above this one carries get an OR of their own, which hides the full adders of a ripple.
    or_propagate_above: f64,
    /// Inner sums get this share of the time to spare...
    inner_share: f64,
    /// ...beyond this many times the least delay.
    spare_from: f64,
}

const PARAMS: SumParams = SumParams {
    xor_ticks: 64.0,
    and_share: 0.55,
    and_range: [0.25, 1.0],
    probe_bits: 12,
    probe_effort: (3.0, 8),
    careful_share: 0.92,
    adder_cells_below: 0.95,
    all_adder_cells_below: 0.6,
    or_propagate_above: 0.7,
    inner_share: 0.3,
    spare_from: 1.2,
};

/// These keep ticks far from overflow, even for a library with absurd delays.
const MOST_TICKS: f64 = 1e9;
const MOST_ADDER_TICKS: f64 = 1e4;
const LEAST_DELAY: f64 = 1e-9;

/// Enough passes to rank timed mappings, and the passes of a careful one.
pub(super) const QUICK_PASSES: usize = 7;
pub(super) const CAREFUL_PASSES: Effort = Effort::new(QUICK_PASSES, 20, 30);

/// The designs that share their rows and splits. What remains to choose is when the sums are due,
/// which shapes the prefix adders; the mapper then trades area for speed within that shape.
pub(super) struct Architecture {
    pub plan: Plan,
    /// About the least that the mapper reaches, in nanoseconds.
    pub least_delay: f64,
}

impl Architecture {
    /// How near a delay is to the least: 1 there, and towards 0 with time to spare.
    pub fn tightness(&self, delay: f64) -> f64 {
        self.least_delay / delay
    }
}

/// The first `count` architectures by a score.
pub(super) fn best(
    all: &[Architecture],
    count: usize,
    score: impl Fn(&Architecture) -> f64,
) -> Vec<&Architecture> {
    let mut best: Vec<_> = all.iter().collect();
    best.sort_by(|x, y| score(x).total_cmp(&score(y)));
    best.truncate(count);
    best
}

fn ticks_of(built: &Built) -> f64 {
    let arrivals = built.logic.output_bits().map(|x| built.logic.arrival(x));
    f64::from(arrivals.max().unwrap_or(0).max(1))
}

impl<'a> CellBackend<'a> {
    /// One for each kind of row and depth of splits, the smallest first.
    pub(super) fn architectures(
        &self,
        search: &mut CellSearch<'_, 'a>,
    ) -> Result<Vec<Architecture>> {
        let mut prices = Vec::new();
        for rows in [Rows::Recoded, Rows::Booth, Rows::And] {
            let levels = [0, 1, 2, u32::MAX];
            prices.extend(levels.map(|levels| self.prices.costs.clone().only(rows, levels)));
        }
        let (plans, tick) = (search.families(&prices, 1), self.tick()?);
        Ok(parallel::map(&plans, |plan| Architecture {
            least_delay: ticks_of(&plan.build(&mut self.quickest_sums())) * tick,
            plan: plan.clone(),
        }))
    }

    fn quickest_sums(&self) -> Timed {
        let (blocks, [least, most]) = (self.prices.blocks, PARAMS.and_range);
        let and = PARAMS.and_share * blocks.and_or_delay / blocks.xor_delay.max(LEAST_DELAY);
        let delays = Delays {
            and: (and.clamp(least, most) * PARAMS.xor_ticks) as u32,
            xor: PARAMS.xor_ticks as u32,
            full_adder: None,
        };
        Timed {
            or_propagate: true,
            inverts_rows: self.prices.row_forms[0] == RowForm::AndOrInvert,
            ..Timed::fastest(delays)
        }
    }

    fn tick(&self) -> Result<f64> {
        if let Some(&tick) = self.tick.get() {
            return Ok(tick);
        }
        let (weight, passes) = PARAMS.probe_effort;
        let plan = self.prices.probe(
            Spec::mul(PARAMS.probe_bits, PARAMS.probe_bits)?,
            Rows::Booth,
        );
        let style = CellStyle::new(
            Sums::Timed(self.quickest_sums()),
            Tradeoff::Product(weight),
            passes,
        );
        let (built, mapping) = self.prices.map(&plan, &style)?;
        let delay = (PARAMS.careful_share * mapping.quality.delay).max(LEAST_DELAY);
        Ok(*self.tick.get_or_init(|| delay / ticks_of(&built)))
    }

    /// Sums whose result is due after `due` nanoseconds, or as early as can be.
    pub(super) fn timed_sums(&self, architecture: &Architecture, due: f64) -> Sums {
        let (blocks, quickest) = (self.prices.blocks, self.quickest_sums());
        let tick = self.tick.get().copied().unwrap_or(LEAST_DELAY);
        let ticks = |time: f64| (time / tick).min(MOST_TICKS) as u32;
        let tightness = architecture.tightness(due);
        let scale = (PARAMS.all_adder_cells_below / tightness).min(1.0) * PARAMS.xor_ticks
            / blocks.xor_delay.max(LEAST_DELAY);
        let cell = blocks
            .adder_cell_delays
            .filter(|_| tightness < PARAMS.adder_cells_below);
        let full_adder =
            cell.map(|delays| delays.map(|x| (scale * x).min(MOST_ADDER_TICKS) as u32));
        let spare = due - PARAMS.spare_from * architecture.least_delay;
        Sums::Timed(Timed {
            delays: Delays {
                full_adder,
                ..quickest.delays
            },
            result_by: ticks(due),
            inner_slack: Some(ticks(PARAMS.inner_share * spare)),
            or_propagate: tightness > PARAMS.or_propagate_above,
            ..quickest
        })
    }
}
