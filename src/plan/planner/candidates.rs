//! The steps that are worth pricing for a problem, and those that a method forces.

use itertools::iproduct;

use crate::arithmetic::{Costs, Cut, Karatsuba, Problem, Rows, Stored, Toom3, Toom4};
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
pub(super) fn promising(problem: Problem, costs: &Costs, levels: u32) -> Vec<Construction> {
    let (kinds, (narrow, wide)) = (&costs.rows, problem.widths());
    let (mut steps, batch) = (Vec::new(), usize::from(problem.count > 1));
    if levels > 0 && narrow >= KARATSUBA_FROM[batch] {
        // Each step needs factors of about one width, and most of their product's columns.
        if 4 * wide < 7 * narrow && 4 * problem.cut_off() <= 3 * narrow {
            steps.extend(in_limbs(problem, kinds, 2));
        }
        let is_mostly_whole = 8 * problem.cut_off() < 5 * narrow;
        if narrow >= TOOM3_FROM[batch] && 3 * wide < 4 * narrow && is_mostly_whole {
            steps.extend(in_limbs(problem, kinds, 3));
        }
        if narrow >= TOOM4_FROM[batch] && 4 * wide < 5 * narrow && is_mostly_whole {
            steps.extend(in_limbs(problem, kinds, 4));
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
    let limb = wide.div_ceil(2).min(narrow.saturating_sub(1));
    let (least_width, steps) = match method {
        Method::Auto | Method::Paper => return None,
        Method::Standard | Method::Dadda => (0, vec![Construction::AND_ROWS]),
        Method::And => (0, rows(problem, Rows::And)),
        Method::Booth => (0, rows(problem, Rows::Booth)),
        Method::Radix4 if kinds.contains(&Rows::Odd) => (0, rows(problem, Rows::Odd)),
        Method::Radix4 => (0, rows(problem, Rows::OddAdded)),
        Method::Recoded => (0, rows(problem, Rows::Recoded)),
        Method::Karatsuba if problem.shapes().iter().any(|shape| shape.odd) => return None,
        Method::Karatsuba => (4, vec![Construction::Karatsuba(Karatsuba { limb })]),
        Method::RefinedKaratsuba => (3, in_limbs(problem, kinds, 2)),
        Method::Toom3 => (7, in_limbs(problem, kinds, 3)),
        Method::Toom4 => (19, in_limbs(problem, kinds, 4)),
    };
    Some((narrow >= least_width).then_some(steps).ok_or(least_width))
}

/// Rows of one kind, with either factor as the multiplier if the two differ.
fn rows(problem: Problem, rows: Rows) -> Vec<Construction> {
    let mut orders = vec![Construction::rows(rows, false)];
    let differ = problem.b.is_some_and(|b| b != problem.a);
    orders.extend(differ.then(|| Construction::rows(rows, true)));
    orders
}

/// The steps that cut both factors into `parts` limbs of about equal width: refined Karatsuba for 2,
/// and Toom's for 3 or 4.
fn in_limbs(problem: Problem, kinds: &[Rows], parts: usize) -> Vec<Construction> {
    let (least_limb, step): (usize, fn([Cut; 2]) -> Construction) = match parts {
        2 => (2, Construction::refined_karatsuba),
        3 => (3, |cuts| Construction::Toom3(Toom3(cuts))),
        _ => (6, |cuts| Construction::Toom4(Toom4(cuts))),
    };
    let (narrow, wide) = problem.widths();
    let widest = narrow.saturating_sub(1) / (parts - 1);
    let even = wide.div_ceil(parts).min(widest);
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
    let limbs = even.saturating_sub(1).max(least_limb)..=even + 1;
    let cut = |(limb, both): (_, [bool; 2])| both.map(|balanced| Cut { limb, balanced });
    let fits = |cuts: &[Cut; 2]| shapes.iter().all(|&shape| cuts[0].fits(shape, parts));
    let cuts = iproduct!(limbs, balances).map(cut);
    cuts.filter(fits).map(step).collect()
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
    let split = |limb| Construction::split(Cut { limb, balanced }, swap);
    limbs.into_iter().map(split).collect()
}
