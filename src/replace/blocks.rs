//! Shares a device's multiplier blocks among the modules of a design.

/// The size of one module with each number of blocks, from 0.
pub(super) struct Curve {
    /// How many instances of the module the design has. Each takes its own blocks.
    pub copies: u64,
    pub sizes: Vec<f64>,
}

/// The blocks for each module that give the least size in all, with at most `budget` in all.
pub(super) fn share(curves: &[Curve], budget: usize) -> Vec<usize> {
    let needed = |curve: &Curve, blocks: usize| (curve.copies as usize).saturating_mul(blocks);
    let useful = curves.iter().map(|curve| needed(curve, curve.sizes.len()));
    let budget = budget.min(useful.fold(0, usize::saturating_add));
    // For each budget, the least size of the modules so far, and their blocks.
    let mut best = vec![(0.0, Vec::new()); budget + 1];
    for curve in curves {
        let with_budget = |budget: usize| {
            let choices = curve.sizes.iter().enumerate().filter_map(|(blocks, size)| {
                let (before, shares): &(f64, Vec<usize>) =
                    &best[budget.checked_sub(needed(curve, blocks))?];
                Some((before + size * curve.copies as f64, shares, blocks))
            });
            let least = choices.min_by(|x, y| x.0.total_cmp(&y.0));
            least.map_or_else(Default::default, |(size, shares, blocks)| {
                (size, [shares, &[blocks][..]].concat())
            })
        };
        best = (0..=budget).map(with_budget).collect();
    }
    best.swap_remove(budget).1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_go_where_they_save_most() {
        let curve = |copies, sizes: &[f64]| Curve {
            copies,
            sizes: sizes.to_vec(),
        };
        // The first saves little until it has three, and each copy of the second needs its own.
        let curves = [
            curve(1, &[1000.0, 950.0, 900.0, 200.0]),
            curve(2, &[270.0, 0.0]),
        ];
        let shares = [0, 1, 2, 3, 5, 99].map(|budget| share(&curves, budget));
        assert_eq!(shares, [[0, 0], [1, 0], [0, 1], [3, 0], [3, 1], [3, 1]]);
    }
}
