//! The choice of supergates for one node, with all else fixed.

use super::choice::{Choice, Pick};
use super::paths::Demand;
use super::state::Cover;

/// The best ways found to make a node, by the polarity that the supergate gives.
struct Bests {
    /// For the readers of that polarity alone.
    direct: [(f64, Choice); 2],
    /// For those of the other polarity too, through an inverter.
    inverted: [Pick; 2],
}

impl Bests {
    fn has(&self, phase: usize) -> bool {
        self.direct[phase].1.has_supergate()
    }

    /// Both polarities: from a supergate each, or one through an inverter from the other.
    fn for_both(&self) -> Pick {
        let [plain, complement] = self.direct;
        let is_complement = !self.has(0) || self.has(1) && self.inverted[1].0 < self.inverted[0].0;
        let shared = self.inverted[usize::from(is_complement)];
        let apart = (plain.0 + complement.0, [plain.1, complement.1]);
        let is_apart = self.has(0) && self.has(1) && apart.0 < shared.0;
        if is_apart { apart } else { shared }
    }
}

impl Cover<'_> {
    /// The best choices for a lifted node by itself. A literal without a reader gets the choice
    /// that would suit one, and adds nothing to the cost.
    pub fn best_alone(&mut self, node: usize, references: [u32; 2]) -> Pick {
        let guesses = [0, 1].map(|phase| self.need_or_guess(2 * node + phase, references[phase]));
        let bests = self.try_matches(node, references, guesses);
        let for_one = |phase| self.for_one(node, &bests, phase, guesses[1 - phase]);
        let cheaper = usize::from(bests.direct[1].0 < bests.direct[0].0);
        match references {
            [0, 0] => (0.0, for_one(cheaper).1),
            [_, 0] => for_one(0),
            [0, _] => for_one(1),
            _ => bests.for_both(),
        }
    }

    /// The `wanted` polarity at least cost, and the choice that would then suit a first reader of
    /// the other.
    fn for_one(&self, node: usize, bests: &Bests, wanted: usize, other_need: Demand) -> Pick {
        let other = 1 - wanted;
        let (cost, choice) = bests.direct[wanted];
        if !bests.has(wanted) || bests.has(other) && bests.inverted[other].0 < cost {
            return bests.inverted[other];
        }
        let (inverter_cost, inverter) = self.best_inverter(2 * node + wanted, other_need, |_| 0.0);
        let through = bests.inverted[wanted].0.max(cost + inverter_cost);
        let is_direct = bests.has(other) && bests.direct[other].0 < through;
        let (mut choices, direct) = ([choice; 2], bests.direct[other].1);
        choices[other] = if is_direct { direct } else { inverter };
        (cost, choices)
    }

    /// Prices each cut match of a node that a lower bound does not rule out.
    fn try_matches(&mut self, node: usize, references: [u32; 2], guesses: [Demand; 2]) -> Bests {
        let needs = self.needs(node, references);
        let mut bests = Bests {
            direct: [(f64::INFINITY, Choice::default()); 2],
            inverted: [(f64::INFINITY, [Choice::default(); 2]); 2],
        };
        for cut in self.cuts.singles(node) {
            for class in cut.classes {
                let phase = cut.phase(class, 0);
                let (direct, inverted) = (&mut bests.direct[phase], &mut bests.inverted[phase]);
                let feeds_other = needs[1 - phase].is_some();
                let bound = f64::max(direct.0, if feeds_other { inverted.0 } else { direct.0 });
                if self.lower_bound(cut, class, guesses[phase].late) > bound {
                    continue;
                }
                let mut leaves = self.exact_area(cut, class);
                if references != [0, 0] {
                    leaves += self.perturbation();
                }
                let mut both_needs = needs;
                both_needs[1 - phase] = Some(guesses[1 - phase]);
                for assignment in self.assignments(class) {
                    if leaves + self.matches.supergates[assignment.supergate].area > bound {
                        break;
                    }
                    let mut choice = self.choice(cut, assignment, None);
                    let base = leaves + choice.price;
                    let cost = base + self.meet(&mut choice, guesses[phase]);
                    if cost < direct.0 || !direct.1.has_supergate() {
                        *direct = (cost, choice);
                    } else if !feeds_other {
                        continue;
                    }
                    let (cost, choices) = self.with_inverter(2 * node + phase, choice, both_needs);
                    if base + cost < inverted.0 || !inverted.1[0].has_supergate() {
                        *inverted = (base + cost, choices);
                    }
                }
            }
        }
        bests
    }

    /// Chooses the inverter of an input, and the buffer of one that has a driver.
    pub fn improve_input(&mut self, node: usize) {
        let [plain, complement] = [2 * node, 2 * node + 1];
        let need = self.need_or_guess(complement, self.references[complement]);
        let mut driver = self.choices[plain];
        let early = self.paths.unloaded(&driver);
        self.choices[complement] = self.best_inverter(plain, need, |_| early).1;
        if driver.is_driver {
            let needs = self.needs(node, [1, self.references[complement]]);
            driver.buffer = None;
            let [driver, inverter] = self.with_inverter(plain, driver, needs).1;
            self.choices[plain] = driver;
            if driver.buffer.is_none() && needs[1].is_some() {
                self.choices[complement] = inverter;
            }
        }
        self.retime(node);
    }
}
