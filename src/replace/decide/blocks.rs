//! Shares a device's multiplier blocks among the modules of a design.

use crate::targets::fpga::{Family, YosysFlow};

/// The size of one module with each number of blocks, from 0.
pub(crate) struct BlockDemand {
    /// How many instances of the module the design has. Each takes its own blocks.
    pub copies: u64,
    pub sizes: Vec<f64>,
}

/// The blocks for each module that give the least size in all, with at most `budget` in all.
pub(crate) fn share(curves: &[BlockDemand], budget: usize) -> Vec<usize> {
    let needed =
        |curve: &BlockDemand, blocks: usize| (curve.copies as usize).saturating_mul(blocks);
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

/// What the user must know of the blocks in a flow that takes the replacements. `budget` is `--dsp`.
pub(crate) fn advice(family: &dyn Family, budget: Option<usize>) -> Option<String> {
    let flow = family.yosys()?;
    let synthesis = flow.synthesis.split(' ').next().unwrap_or_default();
    let YosysFlow {
        with_dsp,
        without_dsp,
        ..
    } = flow;
    Some(match (budget, with_dsp.is_empty()) {
        (None, _) if family.architecture().dsp.is_none() => format!(
            "the replacements are made of LUTs, where {synthesis} may have used multiplier blocks; --skip the products that should stay in blocks"
        ),
        (None, true) => format!(
            "the replacements are made of LUTs, where {synthesis} would have used multiplier blocks; give --dsp N to use N blocks, or --dsp 0 for none"
        ),
        (None, false) => format!(
            "the replacements use no multiplier block; if you run {synthesis} {with_dsp}, give --dsp N"
        ),
        (Some(0), _) => return None,
        (Some(_), true) => format!(
            "run {synthesis} with {without_dsp}, or what is left alone may take further blocks"
        ),
        (Some(_), false) => {
            format!("run {synthesis} without {with_dsp}, which would rewrite our blocks")
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_go_where_they_save_most() {
        let curve = |copies, sizes: &[f64]| BlockDemand {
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
