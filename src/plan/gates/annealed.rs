//! Fewer gates for a very small design, by annealing.

use crate::arithmetic::{Problem, Stored, dataflows};
use crate::netlist::anneal::{Annealing, MOST_INPUTS};
use crate::netlist::{Basis, Logic};
use crate::plan::design::{Design, Stats};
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
    /// So short a run does best when it is nearly cold. A limit on depth rules out many moves,
    /// so there it is warmer.
    growth: [f64; 2],
}

const QUICK: QuickParams = QuickParams {
    inputs: 12,
    moves: [100, 3000],
    growth: [0.1, 0.3],
};

/// Whether a design of this formula gets a short run while the user waits.
pub(super) fn is_quick(formula: &Formula) -> bool {
    formula.inputs().iter().map(|bus| bus.width).sum::<usize>() <= QUICK.inputs
}

/// The smallest design that a short run from `logic` finds within `max_depth`, or else the
/// shallowest. No net of it has an origin.
pub(super) fn quickly(logic: &Logic, basis: Basis, max_depth: Option<u32>) -> Mapped {
    let start = in_basis(logic, basis);
    let moves = (QUICK.moves[0] * start.gate_count()).min(QUICK.moves[1]);
    let growth = QUICK.growth[usize::from(max_depth.is_some())];
    let annealing = Annealing {
        basis,
        max_depth,
        seed: 0,
        moves,
        growth,
        window: None,
    };
    // Yosys counts inverters as cells, so fewer gates must not come with more cells.
    let cells = |stats: &Stats| stats.gates + stats.inverters;
    let most_cells = cells(&measure(&start, annealing).1);
    let is_too_many = |stats: &Stats| basis == Basis::AndXor && cells(stats) > most_cells;
    let mut mapped = measure(&best(&start, annealing, is_too_many), annealing).0;
    mapped.origins.fill(None);
    mapped
}

/// A long run from a design for a whole product or square. Returns the fields of a line of
/// `stored.txt`, without the one that names the run.
pub(crate) fn for_the_store(
    design: &Design,
    (seed, moves, growth, window): (u64, usize, f64, Option<usize>),
) -> Result<[String; 4]> {
    let (formula, options) = (&design.formula, &design.options);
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
    let start = in_basis(&design.netlist.flatten(), basis);
    let annealing = Annealing {
        basis,
        max_depth: None,
        seed,
        moves,
        growth,
        window,
    };
    let found = best(&start, annealing, |_| false);
    let stats = measure(&found, annealing).1;
    let (gates, inverters, depth) = (stats.gates, stats.inverters, stats.depth);
    let counts = format!("{gates} gates {inverters} inverters {depth} levels");
    let [key, gates, outputs] = Stored::fields(basis, problem, &found);
    Ok([key, counts, gates, outputs])
}

/// The circuit nearest to the limit on depth with the fewest gates, and then the fewest inverters
/// and levels. One that `is_shunned` comes after the others.
fn best(start: &Logic, annealing: Annealing, is_shunned: impl Fn(&Stats) -> bool) -> Logic {
    let rank = |logic: &Logic| {
        let stats = measure(logic, annealing).1;
        let limit = annealing.max_depth.unwrap_or(u32::MAX);
        let (excess, is_shunned) = (stats.depth.saturating_sub(limit), is_shunned(&stats));
        let inverters = stats.inverters * usize::from(annealing.basis == Basis::AndXor);
        (excess, is_shunned, stats.gates, inverters, stats.depth)
    };
    let mut best = (rank(start), start.clone());
    annealing.run(start, |logic| {
        let logic = in_basis(logic, annealing.basis);
        let standing = rank(&logic);
        if standing < best.0 {
            best = (standing, logic);
        }
        match best.0 {
            (0, _, gates, ..) => gates,
            _ => usize::MAX,
        }
    });
    best.1
}

fn in_basis(logic: &Logic, basis: Basis) -> Logic {
    match basis {
        Basis::AndXor => logic.clone(),
        Basis::And => Aig::of(logic).logic,
    }
}

fn measure(logic: &Logic, annealing: Annealing) -> (Mapped, Stats) {
    let mapped = match annealing.basis {
        Basis::AndXor => gates::map_within(logic, annealing.max_depth),
        Basis::And => gates::map(logic, Keep::Depth),
    };
    let stats = Stats::count(&mapped.netlist, logic, 0);
    (mapped, stats)
}
