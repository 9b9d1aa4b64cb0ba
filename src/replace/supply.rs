//! Builds the modules that a design needs, each beside what Yosys would build.

use super::blocks::{self, BlockDemand};
use super::build::{Offer, Threshold, footprint};
use super::inventory::ModuleNeed;
use super::wishes::Pace;
use super::yardstick::{Rival, Yardstick};
use crate::Result;
use crate::harness::compare::Inference;

/// What became of a need.
pub(super) struct Delivery {
    pub offer: Offer,
    /// None where nothing depends on it.
    pub rival: Option<Rival>,
}

pub(super) struct Supplier<'a> {
    pub yardstick: &'a Yardstick<'a>,
    pub threshold: Threshold,
    /// The multiplier blocks of the whole design.
    pub budget: usize,
    pub tell: fn(&str),
}

impl Supplier<'_> {
    /// One for each need.
    pub fn deliver(&self, needs: &[ModuleNeed]) -> Result<Vec<Delivery>> {
        let mut deliveries = Vec::new();
        for (need, rival) in needs.iter().zip(self.rivals(needs)?) {
            (self.tell)(&format!("{}: building ours", need.source));
            let most = self.budget / need.copies.max(1) as usize;
            let offer = need.order.fill(most, rival.as_ref(), self.threshold)?;
            deliveries.push(Delivery { offer, rival });
        }
        let taken = deliveries.iter().map(|delivery| blocks_of(&delivery.offer));
        if !self.has_enough(needs, taken) {
            self.share_blocks(needs, &mut deliveries)?;
        }
        Ok(deliveries)
    }

    fn rivals(&self, needs: &[ModuleNeed]) -> Result<Vec<Option<Rival>>> {
        let measure = |need: &ModuleNeed| {
            if self.threshold == Threshold::Always && need.order.pace != Pace::AsYosys {
                return Ok(None);
            }
            (self.tell)(&format!("{}: measuring what Yosys builds", need.source));
            let footprint = |inference| self.yardstick.of_cells(&need.cutout, inference);
            let with_blocks = (self.budget > 0).then(|| footprint(Inference::Blocks));
            Ok(Some(Rival {
                in_logic: footprint(Inference::Logic)?,
                with_blocks: with_blocks.transpose()?,
            }))
        };
        let mut rivals: Vec<_> = needs.iter().map(measure).collect::<Result<_>>()?;
        let taken = rivals
            .iter()
            .map(|rival| rival.map_or(0, |rival| rival.pacemaker().dsps));
        if !self.has_enough(needs, taken) {
            rivals
                .iter_mut()
                .flatten()
                .for_each(|rival| rival.with_blocks = None);
        }
        Ok(rivals)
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
    fn share_blocks(&self, needs: &[ModuleNeed], deliveries: &mut [Delivery]) -> Result<()> {
        let (mut ladders, mut demands) = (Vec::new(), Vec::new());
        for (need, Delivery { offer, rival }) in needs.iter().zip(&*deliveries) {
            (self.tell)(&format!("{}: building ours with fewer blocks", need.source));
            let with = |blocks| need.order.fill(blocks, rival.as_ref(), self.threshold);
            let mut ladder: Vec<_> = (0..blocks_of(offer)).map(with).collect::<Result<_>>()?;
            ladder.push(offer.clone());
            // What is left alone takes Yosys's LUTs, or where those are unknown more than any of ours.
            let unreplaced = rival.map_or(u32::MAX.into(), |rival| rival.in_logic.size);
            let size = |offer: &Offer| {
                offer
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
        for ((delivery, mut ladder), blocks) in deliveries.iter_mut().zip(ladders).zip(shares) {
            delivery.offer = ladder.swap_remove(blocks);
        }
        Ok(())
    }
}

fn blocks_of(offer: &Offer) -> usize {
    offer.as_ref().map_or(0, |design| footprint(design).dsps)
}
