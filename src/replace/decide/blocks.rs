//! Shares a device's multiplier blocks among the modules of a design.

use super::build::build;
use crate::Result;
use crate::measure::{Footprint, Technology};
use crate::plan::Options;
use crate::replace::lift::Candidate;
use crate::spec::Formula;
use crate::targets::fpga::{Family, YosysFlow};

/// How many multiplier blocks a whole design may have.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Blocks {
    /// None, and the user may not know that.
    Unsaid,
    AtMost(usize),
    AsBaseline,
}

impl Blocks {
    /// The number that the user has given, or 0.
    pub fn count(self) -> usize {
        if let Self::AtMost(count) = self {
            count
        } else {
            0
        }
    }

    pub(super) fn allows(self, count: usize) -> bool {
        self == Self::AsBaseline || count <= self.count()
    }
}

/// Sets the blocks in each candidate's options: as many as `yosys` has for it, or else its share.
pub(super) fn allot(
    candidates: &mut [Candidate],
    blocks: Blocks,
    yosys: Option<&[Footprint]>,
    technology: &Technology,
) -> Result<()> {
    let (Blocks::AtMost(budget @ 1..), Technology::Fpga(family)) = (blocks, technology) else {
        return Ok(());
    };
    for (index, candidate) in candidates.iter_mut().enumerate() {
        let most = yosys.map_or(
            budget / candidate.location.copies.max(1) as usize,
            |yosys| yosys[index].dsps,
        );
        let is_allowed = family.architecture().dsp.is_some() && !candidate.avoids_blocks;
        candidate.options.dsp = if is_allowed { most } else { 0 };
    }
    let wanted = candidates
        .iter()
        .map(|own| own.options.dsp.saturating_mul(own.location.copies as usize));
    if yosys.is_some() || wanted.fold(0, usize::saturating_add) <= budget {
        return Ok(());
    }
    // The smallest modules are quick to build, and tell well enough where blocks save most.
    let mut known = Vec::<(&Formula, usize, Option<Footprint>)>::new();
    let mut smallest = |candidate: &'_ Candidate, formula, dsp| -> Result<_> {
        if let Some(&(.., footprint)) = known.iter().find(|own| (own.0, own.1) == (formula, dsp)) {
            return Ok(footprint);
        }
        let options = Options {
            dsp,
            target: candidate.options.target,
            method: candidate.options.method,
            ..Options::default()
        };
        let footprint = build(formula, &options, technology)?
            .ok()
            .map(|module| module.footprint);
        known.push((formula, dsp, footprint));
        Ok(footprint)
    };
    let mut taken = Vec::new();
    for own in &*candidates {
        taken.push(
            smallest(own, &own.formula, own.options.dsp)?.map_or(0, |footprint| footprint.dsps),
        );
    }
    let wanted = candidates
        .iter()
        .zip(&taken)
        .map(|(own, count)| count.saturating_mul(own.location.copies as usize));
    if wanted.fold(0, usize::saturating_add) > budget {
        let mut demands = Vec::new();
        for (own, &most) in candidates.iter().zip(&taken) {
            let sizes = (0..=most).map(|dsp| {
                Ok(smallest(own, &own.formula, dsp)?
                    .map_or(f64::from(u32::MAX), |footprint| footprint.size))
            });
            demands.push(BlockDemand {
                copies: own.location.copies,
                sizes: sizes.collect::<Result<_>>()?,
            });
        }
        taken = share(&demands, budget);
    }
    candidates
        .iter_mut()
        .zip(taken)
        .for_each(|(own, count)| own.options.dsp = count);
    Ok(())
}

/// The size of one module with each number of blocks, from 0.
struct BlockDemand {
    /// How many instances of the module the design has. Each takes its own blocks.
    copies: u64,
    sizes: Vec<f64>,
}

/// The blocks for each module that give the least size in all, with at most `budget` in all.
fn share(curves: &[BlockDemand], budget: usize) -> Vec<usize> {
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

/// What the user must know of the blocks in a flow that takes the replacements, of which some may have blocks.
pub(crate) fn advice(family: &dyn Family, blocks: Blocks, has_blocks: bool) -> Option<String> {
    let flow = family.yosys()?;
    let synthesis = flow.synthesis.split(' ').next().unwrap_or_default();
    let YosysFlow {
        with_dsp,
        without_dsp,
        ..
    } = flow;
    Some(match (blocks, with_dsp.is_empty()) {
        (Blocks::Unsaid, _) if family.architecture().dsp.is_none() => format!(
            "the replacements are made of LUTs, where {synthesis} may have used multiplier blocks; --skip the products that should stay in blocks"
        ),
        (Blocks::Unsaid, true) => format!(
            "the replacements are made of LUTs, where {synthesis} would have used multiplier blocks; give --dsp auto to keep those, --dsp N to use N, or --dsp 0 for none"
        ),
        (Blocks::Unsaid, false) => format!(
            "the replacements use no multiplier block; if you run {synthesis} {with_dsp}, give --dsp auto or --dsp N"
        ),
        (Blocks::AtMost(0), _) | (Blocks::AsBaseline, true) => return None,
        (_, false) if !has_blocks => return None,
        (_, true) => format!(
            "run {synthesis} with {without_dsp}, or what is left alone may take further blocks"
        ),
        (_, false) => {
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
