//! Fewer gates for a very small design, by a random walk among circuits of its function.

use crate::netlist::Logic;
use crate::netlist::rewrite::Walk;
use crate::plan::design::Stats;
use crate::targets::Mapped;
use crate::targets::gates::{self, Keep};

/// The work spent on one design: some hundredths of a second.
const EFFORT: usize = 10_000_000;

/// The smallest design that a walk from `logic` finds within `max_depth`, with no more cells than
/// it began with, inverters included. No net of it has an origin: the proof compares whole truth
/// tables.
pub(super) fn rewritten(logic: &Logic, max_depth: u32) -> Mapped {
    let mut best = gates::map(logic, Keep::Inverters);
    let cells = |mapped: &Mapped| mapped.netlist.cells().len();
    let (mut walk, most_cells) = (Walk::new(logic), cells(&best));
    let (mut gates, mut least) = (walk.gates(), walk.gates());
    let steps = (EFFORT / walk.effort()).min(gates.pow(3));
    for step in 0..steps {
        // The walk may stray one gate above its best, and in its second half two.
        walk.step(walk.gates() <= least + 2 * step / steps);
        least = least.min(walk.gates());
        if walk.gates() > gates {
            continue;
        }
        let mut mapped = gates::map(&walk.logic, Keep::Inverters);
        let is_better = walk.gates() < gates || cells(&mapped) < cells(&best);
        let is_shallow = || Stats::count(&mapped.netlist, logic, 0).depth <= max_depth;
        if is_better && cells(&mapped) <= most_cells && is_shallow() {
            mapped.origins.fill(None);
            (best, gates) = (mapped, walk.gates());
        }
    }
    best
}
