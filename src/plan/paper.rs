//! The bounds of Sergeev's paper, and its choice between the standard and Karatsuba methods.

use super::construction::Construction;
use crate::arithmetic::{Cut, Karatsuba, Problem};

/// M(n): the gates of the standard method.
pub(crate) fn standard_bound(n: usize) -> u64 {
    let n = n as u64;
    if n < 2 {
        n
    } else {
        (11 * n * n - 13 * n) / 2 - 1 + n % 2
    }
}

/// K(m) by the paper's recurrence: one Karatsuba step on its best. It holds from 10 bits.
pub(crate) fn karatsuba_bound(m: usize) -> Option<u64> {
    let n = m.div_ceil(2);
    let step = || 38 * n as u64 - if m.is_multiple_of(2) { 2 } else { 16 };
    (m >= 10).then(|| best_bound(n + 1) + best_bound(n) + best_bound(m - n) + step())
}

/// L(m): the better of the two.
pub(crate) fn best_bound(m: usize) -> u64 {
    let karatsuba = karatsuba_bound(m).filter(|_| karatsuba_pays(m));
    karatsuba.unwrap_or_else(|| standard_bound(m))
}

fn karatsuba_pays(m: usize) -> bool {
    m == 16 || m >= 18
}

/// The paper's step for a problem. The paper treats only whole products of equal widths: others
/// are split until they are near that, and squares and truncated products, whose rows are half as
/// many, change over later.
pub(super) fn step(problem: Problem) -> Construction {
    let (narrow, wide) = problem.widths();
    let pays = match problem.b {
        _ if problem.cut_off() > narrow / 2 || problem.shapes().iter().any(|x| x.odd) => false,
        Some(_) => karatsuba_pays(narrow),
        None => karatsuba_pays(narrow / 2),
    };
    let limb = wide.div_ceil(2);
    if !pays {
        Construction::AND_ROWS
    } else if 2 * wide > 3 * narrow {
        Construction::split(Cut::plain(limb), problem.a.bits < wide)
    } else {
        Construction::Karatsuba(Karatsuba { limb })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bounds_are_those_of_table_1() {
        let table = [
            1, 8, 30, 61, 105, 158, 224, 299, 387, 484, 594, 713, 845, 986, 1140, 1287, 1479, 1598,
        ];
        assert_eq!((1..=18).map(best_bound).collect::<Vec<_>>(), table);
    }

    #[test]
    fn the_recurrence_solves_to_formula_1() {
        let fibonacci = |k: u32| (1..k).fold((1, 1), |(x, y): (u64, u64), _| (y, x + y)).0;
        for k in 4..=10 {
            let times_405 = 10_208 * 3u64.pow(k) + 405 * 20
                - 405 * 38 * (1 << k)
                - 81 * (81 * fibonacci(k + 2) + 37 * fibonacci(k + 1));
            assert_eq!(405 * best_bound(1 << k), times_405, "k = {k}");
        }
    }
}
