//! The steps that are worth pricing for a problem, and those that a method forces.

use crate::arithmetic::{
    Costs, Cut, InRows, Karatsuba, Problem, Rows, Schoolbook, Stored, Toom3, Toom4,
};
use crate::plan::construction::Construction;
use crate::plan::options::Method;

/// Narrower factors than these gain nothing from the step, on any target: first for one product,
/// and then for a batch, whose products share the cost of putting the parts together.
const KARATSUBA_FROM: [usize; 2] = [12, 7];
const TOOM3_FROM: [usize; 2] = [60, 24];
const TOOM4_FROM: [usize; 2] = [400, 100];
/// Rows lose to the other steps long before this width, so they are not priced beyond it.
const ROWS_UP_TO: usize = 256;

/// The steps that may be the cheapest. Each leads to smaller problems only.
pub(in crate::plan) fn promising(
    problem: Problem,
    costs: &Costs,
    levels: u32,
) -> Vec<Construction> {
    let (kinds, (narrow, wide)) = (&costs.rows, problem.widths());
    let (mut steps, batch) = (Vec::new(), usize::from(problem.count > 1));
    if levels > 0 && narrow >= KARATSUBA_FROM[batch] {
        let is_triangle = 4 * problem.cut_off() > 3 * narrow;
        if 4 * wide < 7 * narrow && !is_triangle {
            steps.extend(cuts(problem, kinds, 2, 2).map(Construction::refined_karatsuba));
        }
        if narrow >= TOOM3_FROM[batch]
            && 3 * wide < 4 * narrow
            && 8 * problem.cut_off() < 5 * narrow
        {
            steps.extend(
                cuts(problem, kinds, 3, 3)
                    .map(Toom3)
                    .map(Construction::Toom3),
            );
        }
        if narrow >= TOOM4_FROM[batch]
            && 4 * wide < 5 * narrow
            && 8 * problem.cut_off() < 5 * narrow
        {
            steps.extend(
                cuts(problem, kinds, 4, 6)
                    .map(Toom4)
                    .map(Construction::Toom4),
            );
        }
        steps.extend(splits(problem));
    }
    if narrow <= ROWS_UP_TO || steps.is_empty() {
        steps.extend(kinds.iter().flat_map(|&kind| rows(problem, kind)));
    }
    let stored = costs.stored.and_then(|basis| Stored::find(basis, problem));
    steps.extend(stored.map(Construction::Stored));
    steps
}

/// The steps that `method` allows at the top, or the width that it needs if there is none.
/// `None` leaves the choice to the planner.
pub(in crate::plan) fn forced(
    problem: Problem,
    method: Method,
    kinds: &[Rows],
) -> Option<Result<Vec<Construction>, usize>> {
    let (narrow, wide) = problem.widths();
    let from = |least: usize, steps: Vec<Construction>| {
        if narrow >= least {
            Ok(steps)
        } else {
            Err(least)
        }
    };
    let odd = if kinds.contains(&Rows::Odd) {
        Rows::Odd
    } else {
        Rows::OddAdded
    };
    Some(match method {
        Method::Auto | Method::Paper => return None,
        Method::Standard | Method::Dadda => Ok(vec![Construction::AND_ROWS]),
        Method::And => Ok(rows(problem, Rows::And).collect()),
        Method::Booth => Ok(rows(problem, Rows::Booth).collect()),
        Method::Radix4 => Ok(rows(problem, odd).collect()),
        Method::Recoded => Ok(rows(problem, Rows::Recoded).collect()),
        Method::Karatsuba if problem.shapes().iter().any(|shape| shape.odd) => return None,
        Method::Karatsuba => from(
            4,
            vec![Construction::Karatsuba(Karatsuba {
                limb: wide.div_ceil(2).min(narrow - 1),
            })],
        ),
        Method::RefinedKaratsuba => from(
            3,
            cuts(problem, kinds, 2, 2)
                .map(Construction::refined_karatsuba)
                .collect(),
        ),
        Method::Toom4 => from(
            19,
            cuts(problem, kinds, 4, 6)
                .map(Toom4)
                .map(Construction::Toom4)
                .collect(),
        ),
        Method::Toom3 => from(
            7,
            cuts(problem, kinds, 3, 3)
                .map(Toom3)
                .map(Construction::Toom3)
                .collect(),
        ),
    })
}

fn rows(problem: Problem, rows: Rows) -> impl Iterator<Item = Construction> {
    let orders = if problem.b.is_none_or(|b| b == problem.a) {
        1
    } else {
        2
    };
    [false, true]
        .into_iter()
        .take(orders)
        .map(move |swap| Construction::Rows(InRows { rows, swap }))
}

/// Cuts of both factors into `parts` limbs of about equal width, and at least `least` bits.
fn cuts(
    problem: Problem,
    kinds: &[Rows],
    parts: usize,
    least: usize,
) -> impl Iterator<Item = [Cut; 2]> {
    let (narrow, wide) = problem.widths();
    let even = wide
        .div_ceil(parts)
        .min(narrow.saturating_sub(1) / (parts - 1));
    let shapes = problem.shapes();
    let mut balances = vec![[false, false], [true, true], [false, true], [true, false]];
    // A square has one factor, and between equal factors the last choice mirrors the third.
    balances.truncate(match problem.b {
        None => 2,
        Some(b) => 3 + usize::from(b != problem.a),
    });
    // The plain limbs of a signed factor add up to wider values. That can pay only for two limbs,
    // and without the odd digits, for which signed limbs are the cheaper.
    if parts > 2 || kinds.contains(&Rows::Odd) {
        balances.retain(|balanced| (0..2).all(|i| balanced[i] || !shapes[i].signed));
    }
    let limbs = even.saturating_sub(1).max(least)..=even + 1;
    let cuts = limbs.flat_map(move |limb| {
        balances
            .clone()
            .into_iter()
            .map(move |both| both.map(|balanced| Cut { limb, balanced }))
    });
    cuts.filter(move |cuts| shapes.iter().all(|&shape| cuts[0].fits(shape, parts)))
}

/// Splits of the wider factor: into near squares, or around the whole product in a truncated one.
fn splits(problem: Problem) -> Vec<Construction> {
    let (narrow, wide) = problem.widths();
    let mut limbs = Vec::new();
    if 4 * problem.cut_off() > narrow && 8 * wide < 9 * narrow {
        let grain = 1 << wide.ilog2().saturating_sub(4);
        limbs.extend([5, 6].map(|eighths| (problem.room * eighths / 8).next_multiple_of(grain)));
    } else if 8 * wide >= 9 * narrow && wide < 2 * narrow {
        limbs.push(narrow);
    }
    if 4 * wide > 5 * narrow && 4 * problem.cut_off() <= narrow || wide >= 2 * narrow {
        let pieces = ((wide + narrow / 2) / narrow).max(2);
        limbs.push(wide.div_ceil(pieces) * (pieces / 2));
    }
    let swap = problem.a.free_bits() < wide;
    let balanced = problem.swapped_if(swap).a.signed;
    limbs.retain(|&limb| limb < wide);
    limbs
        .into_iter()
        .map(|limb| {
            Construction::Schoolbook(Schoolbook {
                cut: Cut { limb, balanced },
                swap,
            })
        })
        .collect()
}
