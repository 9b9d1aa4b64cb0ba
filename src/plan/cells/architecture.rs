//! The choices of rows and splits for a fast design, and their sums for a given deadline.

use std::iter::repeat;

use super::backend::{CellBackend, CellSearch};
use super::effort::Effort;
use super::style::CellStyle;
use crate::Result;
use crate::arithmetic::Rows;
use crate::arithmetic::reduce::{Delays, Timed};
use crate::netlist::Logic;
use crate::plan::parallel;
use crate::plan::planner::plan::Plan;
use crate::plan::planner::price::cheapest_first;
use crate::plan::sums::Sums;
use crate::spec::Spec;
use crate::targets::cells::{RowForm, Tradeoff};

struct SumParams {
    /// The reducer's units of time in the delay of an XOR.
    xor_ticks: f64,
    /// The reducer's AND takes this share of an AND-OR cell's delay: half, and a little for its fanout.
    and_share: f64,
    /// The least and the most share of an XOR's delay that the AND takes, whatever the library.
    and_range: [f64; 2],
    /// The width of the multiplier that is mapped to see how long a tick really takes.
    probe_bits: usize,
    /// The weight of delay in that mapping, and its passes.
    probe_effort: (f64, usize),
    /// A careful mapping takes this share of the probe's delay.
    careful_share: f64,
    /// Below this tightness the mapper will use adder cells, which are smaller and slower.
    adder_cells_below: f64,
    /// Below this tightness it will use them on all paths, so that their whole delay counts.
    all_adder_cells_below: f64,
    /// Above this tightness carries get an OR of their own, which hides the full adders of a ripple.
    or_propagate_above: f64,
    /// Inner sums get this share of the time to spare.
    inner_share: f64,
    /// The time to spare is what lies beyond this many times the least delay.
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
pub(super) const CAREFUL_PASSES: Effort = Effort(QUICK_PASSES, 20, 30);

/// The designs that share their rows and splits. What remains to choose is when the sums are due,
/// which shapes the prefix adders; the mapper then trades area for speed within that shape.
pub(super) struct Architecture {
    pub plan: Plan,
    /// About the least that the mapper reaches, in nanoseconds.
    pub least_delay: f64,
    /// How much of that is owed to the margins of the result bits.
    margin: f64,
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
    let ranked = cheapest_first(all.iter().collect(), |x| score(x));
    ranked.into_iter().take(count).collect()
}

/// When the last result bit is ready by the reducer's model, with these margins.
fn ticks_of(logic: &Logic, margins: &[u32]) -> f64 {
    let bits = logic.output_bits().zip(margins.iter().chain(repeat(&0)));
    let ends = bits.map(|(bit, &margin)| logic.arrival(bit).saturating_add(margin));
    f64::from(ends.max().unwrap_or(0).max(1))
}

impl CellSearch<'_, '_> {
    /// One for each kind of row and depth of splits, the smallest first.
    pub(super) fn architectures(&self) -> Result<Vec<Architecture>> {
        let (rows, backend) = ([Rows::Recoded, Rows::Booth, Rows::And], self.backend);
        let plans = self.families(&self.prices(&rows, &[0, 1, 2, u32::MAX]), 1);
        let (tick, sums) = (backend.tick()?, Sums::Timed(backend.quickest_sums()));
        Ok(parallel::map(&plans, |plan| {
            let logic = backend.logic(plan, sums).logic;
            let least_delay = ticks_of(&logic, &backend.times.margin_ticks(tick)) * tick;
            Architecture {
                plan: plan.clone(),
                least_delay,
                margin: least_delay - ticks_of(&logic, &[]) * tick,
            }
        }))
    }
}

impl CellBackend<'_> {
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
        let ((weight, passes), sums) = (PARAMS.probe_effort, Sums::Timed(self.quickest_sums()));
        let spec = Spec::mul(PARAMS.probe_bits, PARAMS.probe_bits)?;
        let style = CellStyle::new(sums, Tradeoff::Product(weight), passes);
        let (built, mapping) = self.prices.probe(spec, Rows::Booth, style)?;
        let delay = (PARAMS.careful_share * mapping.quality.delay).max(LEAST_DELAY);
        Ok(*self
            .tick
            .get_or_init(|| delay / ticks_of(&built.logic, &[])))
    }

    /// A quick mapping at this `weight` of delay, with sums that are due after `due` nanoseconds or
    /// as early as can be.
    pub(super) fn recipe(&self, of: &Architecture, due: f64, weight: f64) -> (Plan, CellStyle) {
        let (blocks, mut timed) = (self.prices.blocks, self.quickest_sums());
        let tick = self.tick.get().copied().unwrap_or(LEAST_DELAY);
        let ticks = |time: f64| (time / tick).min(MOST_TICKS) as u32;
        let tightness = of.tightness(due);
        if tightness < PARAMS.adder_cells_below {
            let share = (PARAMS.all_adder_cells_below / tightness).min(1.0);
            let scale = share * PARAMS.xor_ticks / blocks.xor_delay.max(LEAST_DELAY);
            let scaled = |delay: f64| (scale * delay).min(MOST_ADDER_TICKS) as u32;
            timed.delays.full_adder = blocks.adder_cell_delays.map(|delays| delays.map(scaled));
        }
        let spare = due - PARAMS.spare_from * of.least_delay;
        timed.result_by = ticks(due - of.margin);
        timed.inner_slack = Some(ticks(PARAMS.inner_share * spare));
        timed.or_propagate = tightness > PARAMS.or_propagate_above;
        let style = CellStyle::new(Sums::Timed(timed), Tradeoff::Product(weight), QUICK_PASSES);
        (of.plan.clone(), style)
    }
}
