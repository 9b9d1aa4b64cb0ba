//! Fewer gates for a very small design, by annealing.

use crate::arithmetic::{Problem, Stored, dataflows};
use crate::netlist::anneal::{Annealing, MOST_INPUTS};
use crate::netlist::{Basis, Logic};
use crate::plan::design::Design;
use crate::plan::design::Stats;
use crate::spec::{Formula, Op, Origin};
use crate::targets::Mapped;
use crate::targets::aig::Aig;
use crate::targets::gates::{self, Keep};
use crate::{Error, Result};

struct QuickParams {
    /// The most input bits. The proof compares whole truth tables, and they must be quick.
    inputs: usize,
    /// The moves for each gate, and in all: a few hundredths of a second.
    moves: [usize; 2],
    /// So short a run does best when it is nearly cold.
    growth: f64,
}

const QUICK: QuickParams = QuickParams {
    inputs: 12,
    moves: [60, 4000],
    growth: 0.1,
};

/// Whether a design of this formula gets a short run while the user waits.
pub(super) fn is_quick(formula: &Formula) -> bool {
    formula.inputs().iter().map(|bus| bus.width).sum::<usize>() <= QUICK.inputs
}

/// The smallest design that a short run from `logic` finds within `max_depth`, with no more cells
/// than it began with, inverters included. No net of it has an origin.
pub(super) fn quickly(logic: &Logic, basis: Basis, max_depth: u32) -> Mapped {
    let start = in_basis(logic, basis);
    let moves = (QUICK.moves[0] * start.gate_count()).min(QUICK.moves[1]);
    let annealing = Annealing {
        basis,
        seed: 0,
        moves,
        growth: QUICK.growth,
    };
    let cells = |stats: &Stats| stats.gates + stats.inverters;
    let most_cells = cells(&measure(&start, basis).1);
    let is_allowed = |stats: &Stats| {
        stats.depth <= max_depth && (basis == Basis::And || cells(stats) <= most_cells)
    };
    let mut mapped = measure(&best(&start, annealing, is_allowed), basis).0;
    mapped.origins.fill(None);
    mapped
}

/// A long run from a design for a whole product or square. Returns the fields of a line of
/// `stored.txt`, without the one that names the run.
pub(crate) fn for_the_store(
    design: &Design,
    (seed, moves, growth): (u64, usize, f64),
) -> Result<[String; 4]> {
    let Design {
        formula,
        options,
        netlist,
        ..
    } = design;
    let is_product = matches!(formula.origin(), Origin::Operation(spec) if matches!(spec.op(), Op::Mul | Op::Square));
    let input_bits: usize = formula.inputs().iter().map(|bus| bus.width).sum();
    let is_plain = formula.is_classic() && !formula.is_resized() && options.stages == 0;
    let problem = Problem::all_in(&dataflows(formula)[0]).pop();
    let Some(problem) = problem.filter(|_| is_product && is_plain && input_bits <= MOST_INPUTS)
    else {
        return Err(Error::input(format!(
            "only a whole product or square of at most {MOST_INPUTS} input bits can be stored"
        )));
    };
    let basis = options.target.basis();
    let start = in_basis(&netlist.flatten(), basis);
    let found = best(
        &start,
        Annealing {
            basis,
            seed,
            moves,
            growth,
        },
        |_| true,
    );
    let Stats {
        gates,
        inverters,
        depth,
        ..
    } = measure(&found, basis).1;
    let counts = format!("{gates} gates {inverters} inverters {depth} levels");
    let [key, gates, outputs] = Stored::fields(basis, problem, &found);
    Ok([key, counts, gates, outputs])
}

/// The allowed circuit with the fewest gates, and then the fewest inverters and levels.
fn best(start: &Logic, annealing: Annealing, is_allowed: impl Fn(&Stats) -> bool) -> Logic {
    let rank = |stats: &Stats| match annealing.basis {
        Basis::AndXor => (stats.gates, stats.inverters, stats.depth),
        Basis::And => (stats.gates, 0, stats.depth),
    };
    let mut best = (rank(&measure(start, annealing.basis).1), start.clone());
    annealing.run(start, |logic| {
        let logic = in_basis(logic, annealing.basis);
        let stats = measure(&logic, annealing.basis).1;
        let is_better = rank(&stats) < best.0 && is_allowed(&stats);
        if is_better {
            best = (rank(&stats), logic);
        }
        is_better
    });
    best.1
}

fn in_basis(logic: &Logic, basis: Basis) -> Logic {
    match basis {
        Basis::AndXor => logic.clone(),
        Basis::And => Aig::of(logic).logic,
    }
}

fn measure(logic: &Logic, basis: Basis) -> (Mapped, Stats) {
    let keep = match basis {
        Basis::AndXor => Keep::Inverters,
        Basis::And => Keep::Depth,
    };
    let mapped = gates::map(logic, keep);
    let stats = Stats::count(&mapped.netlist, logic, 0);
    (mapped, stats)
}
