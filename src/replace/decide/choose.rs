//! Builds the modules that a design needs, each beside what Yosys would build.

use super::baseline::{Baseline, Synthesis};
use super::blocks::{self, BlockDemand};
use super::build::{Built, ModuleRequest, Threshold, footprint};
use crate::Result;
use crate::compare::Inference;
use crate::replace::lift::{Candidate, DelayLimit};

/// A module that one or more candidates need.
pub(crate) struct ModuleNeed<'c> {
    request: ModuleRequest,
    /// How many instances of it the whole design would have.
    copies: u64,
    first: &'c Candidate,
}

impl<'c> ModuleNeed<'c> {
    /// One for each distinct request among the candidates.
    pub fn all(candidates: &'c [Candidate]) -> Vec<Self> {
        let mut needs = Vec::<Self>::new();
        for first in candidates {
            let (request, copies) = (ModuleRequest::of(first), first.location.copies);
            match needs.iter_mut().find(|need| need.request == request) {
                Some(need) => need.copies = need.copies.saturating_add(copies),
                None => needs.push(Self {
                    request,
                    copies,
                    first,
                }),
            }
        }
        needs
    }
}

/// What became of a need.
pub(crate) struct Decision {
    request: ModuleRequest,
    pub design: Built,
    /// None where nothing depends on it.
    pub baseline: Option<Baseline>,
}

impl Decision {
    /// The one among the `decisions` that was made for a candidate's need.
    pub fn on<'d>(decisions: &'d [Self], candidate: &Candidate) -> &'d Self {
        let request = ModuleRequest::of(candidate);
        let found = decisions
            .iter()
            .find(|decision| decision.request == request);
        found.expect("each candidate has a need, and each need a decision")
    }
}

pub(crate) struct Chooser<'a> {
    pub synthesis: &'a Synthesis<'a>,
    pub threshold: Threshold,
    /// The multiplier blocks of the whole design.
    pub budget: usize,
    pub tell: fn(&str),
}

impl Chooser<'_> {
    /// One for each need.
    pub fn decide(&self, needs: &[ModuleNeed]) -> Result<Vec<Decision>> {
        let mut decisions = Vec::new();
        for (need, baseline) in needs.iter().zip(self.baselines(needs)?) {
            (self.tell)(&format!("{}: building ours", need.first.location.source));
            let most = self.budget / need.copies.max(1) as usize;
            let design = need
                .request
                .build_with(most, baseline.as_ref(), self.threshold)?;
            decisions.push(Decision {
                request: need.request.clone(),
                design,
                baseline,
            });
        }
        let taken = decisions.iter().map(|decision| blocks_of(&decision.design));
        if !self.has_enough(needs, taken) {
            self.share_blocks(needs, &mut decisions)?;
        }
        Ok(decisions)
    }

    fn baselines(&self, needs: &[ModuleNeed]) -> Result<Vec<Option<Baseline>>> {
        let measure = |need: &ModuleNeed| {
            if self.threshold == Threshold::Always
                && need.request.delay_limit != DelayLimit::Baseline
            {
                return Ok(None);
            }
            (self.tell)(&format!(
                "{}: measuring what Yosys builds",
                need.first.location.source
            ));
            let footprint = |inference| self.synthesis.of_formula(&need.first.formula, inference);
            let with_blocks = (self.budget > 0).then(|| footprint(Inference::Blocks));
            Ok(Some(Baseline {
                in_logic: footprint(Inference::Logic)?,
                with_blocks: with_blocks.transpose()?,
            }))
        };
        let mut baselines: Vec<_> = needs.iter().map(measure).collect::<Result<_>>()?;
        let taken = baselines
            .iter()
            .map(|baseline| baseline.map_or(0, |baseline| baseline.in_users_flow().dsps));
        if !self.has_enough(needs, taken) {
            baselines
                .iter_mut()
                .flatten()
                .for_each(|baseline| baseline.with_blocks = None);
        }
        Ok(baselines)
    }

    /// Whether the budget allows each instance of each need the blocks that it has `taken`.
    fn has_enough(&self, needs: &[ModuleNeed], taken: impl Iterator<Item = usize>) -> bool {
        let of_need =
            |(need, blocks): (&ModuleNeed, usize)| need.copies.saturating_mul(blocks as u64);
        let total = needs
            .iter()
            .zip(taken)
            .map(of_need)
            .fold(0, u64::saturating_add);
        total <= self.budget as u64
    }

    /// Builds each module with fewer blocks too, and keeps those with the fewest LUTs in all.
    fn share_blocks(&self, needs: &[ModuleNeed], decisions: &mut [Decision]) -> Result<()> {
        let (mut ladders, mut demands) = (Vec::new(), Vec::new());
        for (
            need,
            Decision {
                design, baseline, ..
            },
        ) in needs.iter().zip(&*decisions)
        {
            (self.tell)(&format!(
                "{}: building ours with fewer blocks",
                need.first.location.source
            ));
            let with = |blocks| {
                need.request
                    .build_with(blocks, baseline.as_ref(), self.threshold)
            };
            let mut ladder: Vec<_> = (0..blocks_of(design)).map(with).collect::<Result<_>>()?;
            ladder.push(design.clone());
            // What is left alone takes Yosys's LUTs, or where those are unknown more than any of ours.
            let unreplaced = baseline.map_or(u32::MAX.into(), |baseline| baseline.in_logic.size);
            let size = |design: &Built| {
                design
                    .as_ref()
                    .map_or(unreplaced, |design| footprint(design).size)
            };
            demands.push(BlockDemand {
                copies: need.copies,
                sizes: ladder.iter().map(size).collect(),
            });
            ladders.push(ladder);
        }
        let shares = blocks::share(&demands, self.budget);
        for ((decision, mut ladder), blocks) in decisions.iter_mut().zip(ladders).zip(shares) {
            decision.design = ladder.swap_remove(blocks);
        }
        Ok(())
    }
}

fn blocks_of(design: &Built) -> usize {
    design.as_ref().map_or(0, |design| footprint(design).dsps)
}
