//! The choice of one supergate for the sum and the carry of an adder, with all else fixed.

use super::choice::Choice;
use super::cost::Needs;
use super::state::Cover;
use crate::targets::cells::supergates::matches::MatchClass;

/// A cost, and the choices for both literals of the sum and of the carry.
type Picks = (f64, [[Choice; 2]; 2]);

/// How much a pass looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The nodes in use, with each whole full adder kept whole.
    InUse,
    All,
}

impl Cover<'_> {
    /// Gives an adder's two nodes the cheaper of one supergate for both and one for each.
    pub fn improve_adder(&mut self, index: usize, scope: Scope) {
        let adder = &self.cuts.adders[index];
        // Which of the sum and the carry comes first in the logic, and which last.
        let first = usize::from(adder.nodes[0] > adder.nodes[1]);
        let last = 1 - first;
        let is_free = |&node: &usize| {
            self.is_used(node) && self.whole_adder(node).is_none_or(|other| other == index)
        };
        if !adder.nodes.iter().all(is_free) {
            return;
        }
        let is_whole = self.whole_adder(adder.nodes[last]).is_some();
        let mut references = [[0; 2]; 2];
        for result in [last, first] {
            references[result] = self.lift(adder.nodes[result]);
        }
        let present = |node: usize| [0, 1].map(|phase| self.choices[2 * node + phase]);
        let mut best = (f64::INFINITY, adder.nodes.map(present));
        if scope == Scope::All || !adder.is_full || !is_whole {
            let (first_cost, last_cost);
            (first_cost, best.1[first]) = self.best_alone(adder.nodes[first], references[first]);
            self.settle(adder.nodes[first], best.1[first], references[first]);
            (last_cost, best.1[last]) = self.best_alone(adder.nodes[last], references[last]);
            self.lift(adder.nodes[first]);
            best.0 = first_cost + last_cost;
        }
        if !references.contains(&[0, 0]) {
            let needs = [0, 1].map(|result| self.needs(adder.nodes[result], references[result]));
            for class in adder.cut.classes {
                self.try_class(index, class, needs, &mut best);
            }
        }
        for result in [first, last] {
            self.settle(adder.nodes[result], best.1[result], references[result]);
        }
    }

    /// Improves `best` by the supergates of one class of a lifted adder.
    fn try_class(&mut self, index: usize, class: &MatchClass, needs: [Needs; 2], best: &mut Picks) {
        let adder = &self.cuts.adders[index];
        let perturbation = self.perturbation();
        if self.lower_bound(&adder.cut, class, 0.0) + perturbation >= best.0 {
            return;
        }
        let leaves = self.exact_area(&adder.cut, class) + perturbation;
        let phases = [0, 1].map(|result| adder.cut.phase(class, result));
        let inverters = (0..2).filter(|&result| needs[result][1 - phases[result]].is_some());
        let base = leaves + inverters.count() as f64 * self.matches.inverter().area;
        // What a path to each result costs at least, whatever the supergate's slope.
        let lates: [f64; 2] = needs.map(|both| both.iter().flatten().map(|x| x.late).sum());
        for assignment in self.assignments(class) {
            if base + self.matches.supergates[assignment.supergate].area >= best.0 {
                break;
            }
            let choice = self.choice(&adder.cut, assignment, Some(index));
            let paths = |result| lates[result] * self.paths.unloaded(&choice.for_result(result));
            if base + choice.price + paths(0) + paths(1) >= best.0 {
                continue;
            }
            let mut pick = (leaves + choice.price, [[choice; 2]; 2]);
            for result in 0..2 {
                if pick.0 < best.0 {
                    let literal = 2 * adder.nodes[result] + phases[result];
                    let made =
                        self.with_inverter(literal, choice.for_result(result), needs[result]);
                    (pick.0, pick.1[result]) = (pick.0 + made.0, made.1);
                }
            }
            if pick.0 < best.0 {
                *best = pick;
            }
        }
    }
}
