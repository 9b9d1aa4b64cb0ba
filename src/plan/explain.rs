//! A plan as it was carried out, and its printed tree.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::construction::Construction;
use crate::arithmetic::Problem;
use crate::netlist::Logic;

/// One product of a design.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub problem: Problem,
    pub step: Construction,
    /// The nodes of the logic that were made for it, its parts included.
    pub nodes: Range<usize>,
    pub parts: Vec<Part>,
}

/// One line for each part, with its live gates. A part's loose bits are summed by the nearest part
/// above it that compresses, and are counted there. A repeated product is opened only once.
pub(super) fn tree(logic: &Logic, plan: &[Part]) -> String {
    let mut printer = Printer {
        before: logic.live_gates_before(),
        opened: FxHashSet::default(),
        text: format!("{:>10} {:>10}  part\n", "gates", "own"),
    };
    printer.line(&(0..logic.len()), plan, 0, "the final sum");
    plan.iter().for_each(|part| printer.part(part, 1));
    printer.text
}

struct Printer {
    /// The live gates before each node.
    before: Vec<u32>,
    opened: FxHashSet<(Problem, Construction)>,
    text: String,
}

impl Printer {
    fn part(&mut self, part: &Part, level: usize) {
        let is_repeat = !part.parts.is_empty() && !self.opened.insert((part.problem, part.step));
        let suffix = if is_repeat { ", as above" } else { "" };
        let what = format!("{}: {}{suffix}", part.problem, part.step);
        self.line(&part.nodes, &part.parts, level, &what);
        for inner in part.parts.iter().filter(|_| !is_repeat) {
            self.part(inner, level + 1);
        }
    }

    /// Prints the gates among `nodes`, and how many of those lie outside the `parts`.
    fn line(&mut self, nodes: &Range<usize>, parts: &[Part], level: usize, what: &str) {
        let gates = |nodes: &Range<usize>| self.before[nodes.end] - self.before[nodes.start];
        let total = gates(nodes);
        let own = total - parts.iter().map(|part| gates(&part.nodes)).sum::<u32>();
        self.text += &format!("{total:>10} {own:>10}  {}{what}\n", "  ".repeat(level));
    }
}

/// Each problem of a plan once, with its construction, from the top down.
pub(super) fn level_by_level(plan: &[Part]) -> Vec<(Problem, Construction)> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut level: Vec<_> = plan.iter().collect();
    while !level.is_empty() {
        level.retain(|part| seen.insert(part.problem));
        found.extend(level.iter().map(|part| (part.problem, part.step)));
        level = level.iter().flat_map(|part| &part.parts).collect();
    }
    found
}
