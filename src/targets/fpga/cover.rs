//! Covers logic with LUTs: priority cuts, chosen by area flow and then by exact area.

use crate::netlist::{Logic, Signal};
use crate::targets::cuts::{self, MAX_LEAVES};

/// How many cuts of a node are kept for their area flow, and how many more for their depth.
const CUTS_FOR_AREA: usize = 8;
const CUTS_FOR_DEPTH: usize = 6;
/// Area flow sees far but guesses, so it goes first. Exact area then mends what it misjudged.
const ROUNDS: [Measure; 4] = [
    Measure::AreaFlow,
    Measure::AreaFlow,
    Measure::ExactArea,
    Measure::ExactArea,
];
/// How much more the last cover's reference counts weigh than the estimate before them. Keeping
/// some of the old estimate lets a node that fell out of the cover come back.
const LAST_COVER_WEIGHT: f32 = 2.0;

/// What a round of area recovery takes a cut to cost.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Measure {
    AreaFlow,
    ExactArea,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Not ours to make: an input, the sum of a chain, or logic that nothing needs.
    Given,
    /// A gate that any LUT may swallow.
    Gate,
    /// A gate that gets a LUT of its own, and that no other LUT looks behind.
    Wire,
}

/// The inputs of one LUT.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Leaves {
    nodes: [u32; MAX_LEAVES],
    count: u8,
}

impl Leaves {
    fn new(leaves: &[u32]) -> Self {
        let mut nodes = [0; MAX_LEAVES];
        nodes[..leaves.len()].copy_from_slice(leaves);
        let count = leaves.len() as u8;
        Self { nodes, count }
    }

    pub fn nodes(&self) -> impl Iterator<Item = usize> + '_ {
        let nodes = self.nodes[..usize::from(self.count)].iter();
        nodes.map(|&node| node as usize)
    }
}

struct LutCover<'a> {
    roles: &'a [Role],
    roots: &'a [Signal],
    cuts: Vec<Box<[Leaves]>>,
    chosen: Vec<Leaves>,
    depth: Vec<u32>,
    /// The area flow: a node's share of the LUTs behind it, for each of its readers.
    flow: Vec<f32>,
    estimated_references: Vec<f32>,
    /// The reference count of each node in the present cover.
    references: Vec<u32>,
    required: Vec<u32>,
}

/// The LUTs that make `roots`, each as its node and its inputs, in topological order. With
/// `depth`, they have at most that many levels, or as few as we can reach.
pub(super) fn cover(
    logic: &Logic,
    roles: &[Role],
    roots: &[Signal],
    lut_inputs: usize,
    depth: Option<u32>,
) -> Vec<(usize, Leaves)> {
    let nodes = logic.len();
    let mut cover = LutCover {
        roles,
        roots,
        cuts: vec![Box::default(); nodes],
        chosen: vec![Leaves::default(); nodes],
        depth: vec![0; nodes],
        flow: vec![0.0; nodes],
        estimated_references: vec![0.0; nodes],
        references: vec![0; nodes],
        required: vec![u32::MAX; nodes],
    };
    let fanins = cover.gates().filter_map(|node| logic.gate(node).fanins());
    for signal in fanins.flatten().chain(roots.iter().copied()) {
        cover.estimated_references[signal.node()] += 1.0;
    }
    let mut rooted = logic.clone();
    rooted.output("roots", roots);
    cover.find_cuts(&rooted, lut_inputs, depth.map_or(0, |_| CUTS_FOR_DEPTH));

    let reached = roots.iter().map(|root| cover.depth[root.node()]).max();
    let limit = depth.map_or(u32::MAX, |depth| depth.max(reached.unwrap_or(0)));
    for measure in ROUNDS {
        cover.update_references(limit);
        for node in cover.gates() {
            cover.choose(node, measure);
        }
    }
    cover.update_references(limit);
    let used = cover.gates().filter(|&node| cover.references[node] > 0);
    used.map(|node| (node, cover.chosen[node])).collect()
}

impl<'a> LutCover<'a> {
    fn gates(&self) -> impl DoubleEndedIterator<Item = usize> + use<'a> {
        let roles = self.roles;
        (0..roles.len()).filter(move |&node| roles[node] != Role::Given)
    }

    fn find_cuts(&mut self, logic: &Logic, lut_inputs: usize, for_depth: usize) {
        cuts::enumerate(logic, lut_inputs, |node, cuts| {
            if self.roles[node] == Role::Given {
                return cuts.clear();
            }
            // A pin that its LUT ignores is missing from a plain table's text, and so is its driver.
            let reads_all = |cut: &cuts::Cut| {
                (0..cut.leaves().len()).all(|leaf| cuts::depends_on(cut.table, leaf))
            };
            if cuts.iter().any(reads_all) {
                cuts.retain(reads_all);
            }
            let mut rated: Vec<_> = (cuts.iter())
                .map(|&cut| {
                    let leaves = Leaves::new(cut.leaves());
                    (self.depth_of(&leaves), self.flow_of(&leaves), cut)
                })
                .collect();
            let kept = for_depth.min(rated.len());
            if kept > 0 {
                rated.sort_by(|x, y| {
                    let size = |cut: &cuts::Cut| cut.leaves().len();
                    let by_size = (x.0, size(&x.2)).cmp(&(y.0, size(&y.2)));
                    by_size.then(x.1.total_cmp(&y.1))
                });
            }
            rated[kept..].sort_by(|x, y| x.1.total_cmp(&y.1));
            cuts.clear();
            cuts.extend(rated.iter().take(kept + CUTS_FOR_AREA).map(|x| x.2));
            self.cuts[node] = cuts.iter().map(|cut| Leaves::new(cut.leaves())).collect();
            self.set(node, self.cuts[node][0]);
            if self.roles[node] == Role::Wire {
                cuts.clear();
            }
        });
    }

    fn depth_of(&self, leaves: &Leaves) -> u32 {
        1 + leaves.nodes().map(|x| self.depth[x]).max().unwrap_or(0)
    }

    fn flow_of(&self, leaves: &Leaves) -> f32 {
        1.0 + leaves.nodes().map(|leaf| self.flow[leaf]).sum::<f32>()
    }

    fn set(&mut self, node: usize, leaves: Leaves) {
        self.chosen[node] = leaves;
        self.depth[node] = self.depth_of(&leaves);
        if self.roles[node] == Role::Gate {
            self.flow[node] = self.flow_of(&leaves) / self.estimated_references[node].max(1.0);
        }
    }

    /// Counts the references to each node in the present cover, and finds its required time.
    fn update_references(&mut self, limit: u32) {
        self.references.fill(0);
        self.required.fill(u32::MAX);
        for root in self.roots {
            self.references[root.node()] += 1;
            self.required[root.node()] = limit;
        }
        for node in self.gates().rev() {
            let references = self.references[node];
            let expected = &mut self.estimated_references[node];
            *expected =
                (*expected + LAST_COVER_WEIGHT * references as f32) / (1.0 + LAST_COVER_WEIGHT);
            for leaf in self.chosen[node].nodes().filter(|_| references > 0) {
                self.references[leaf] += 1;
                self.required[leaf] = self.required[leaf].min(self.required[node] - 1);
            }
        }
    }

    /// Picks the cheapest cut that is in time. The present one always is.
    fn choose(&mut self, node: usize, measure: Measure) {
        let is_exact = measure == Measure::ExactArea && self.references[node] > 0;
        let mut best = (f32::INFINITY, u32::MAX, self.chosen[node]);
        if is_exact {
            self.reference(best.2, -1);
        }
        for index in 0..self.cuts[node].len() {
            let leaves = self.cuts[node][index];
            let depth = self.depth_of(&leaves);
            if depth > self.required[node] {
                continue;
            }
            let mut area = self.flow_of(&leaves);
            if is_exact {
                area = self.reference(leaves, 1) as f32;
                self.reference(leaves, -1);
            }
            if (area, depth) < (best.0, best.1) {
                best = (area, depth, leaves);
            }
        }
        if is_exact {
            self.reference(best.2, 1);
        }
        self.set(node, best.2);
    }

    /// Adds or removes one reference to each leaf, and returns how many LUTs come or go with that.
    fn reference(&mut self, leaves: Leaves, change: i32) -> u32 {
        let (mut luts, mut open, mut next) = (0, Vec::new(), Some(leaves));
        while let Some(leaves) = next {
            for leaf in leaves.nodes().filter(|&x| self.roles[x] == Role::Gate) {
                let before = self.references[leaf];
                self.references[leaf] = before.wrapping_add_signed(change);
                if before.min(self.references[leaf]) == 0 {
                    open.push(self.chosen[leaf]);
                    luts += 1;
                }
            }
            next = open.pop();
        }
        luts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The LUTs and levels that cover the outputs which `build` makes of so many inputs.
    fn covered(
        (inputs, lut_inputs): (usize, usize),
        depth: Option<u32>,
        build: impl Fn(&mut Logic, &[Signal]) -> Vec<Signal>,
    ) -> (usize, u32) {
        let mut logic = Logic::new();
        let bits = logic.input("a", inputs);
        let roots = build(&mut logic, &bits);
        let mut roles = vec![Role::Gate; logic.len()];
        roles[..=inputs].fill(Role::Given);
        let luts = cover(&logic, &roles, &roots, lut_inputs, depth);
        let mut levels = vec![0; logic.len()];
        for (node, leaves) in &luts {
            levels[*node] = 1 + leaves.nodes().map(|x| levels[x]).max().unwrap();
        }
        (luts.len(), levels.into_iter().max().unwrap())
    }

    fn parity(logic: &mut Logic, bits: &[Signal]) -> Signal {
        bits.iter().fold(Signal::FALSE, |x, &y| logic.xor(x, y))
    }

    #[test]
    fn a_parity_takes_the_fewest_luts_that_have_enough_pins() {
        // A LUT of k inputs leaves k - 1 signals fewer.
        for (bits, k) in [(4, 4), (5, 4), (7, 4), (13, 4), (6, 6), (11, 6), (12, 6)] {
            let (luts, _) = covered((bits, k), None, |logic, x| vec![parity(logic, x)]);
            assert_eq!(luts, (bits - 1).div_ceil(k - 1), "{bits} bits");
        }
    }

    #[test]
    fn a_full_adder_takes_one_lut_for_each_output() {
        let adder = |logic: &mut Logic, x: &[Signal]| vec![parity(logic, x), logic.table(0xE8, x)];
        assert_eq!(covered((3, 4), None, adder), (2, 1));
    }

    #[test]
    fn shared_logic_is_made_once() {
        let fan = |logic: &mut Logic, x: &[Signal]| {
            let shared = parity(logic, &x[..4]);
            x[4..].iter().map(|&bit| logic.and(shared, bit)).collect()
        };
        assert_eq!(covered((7, 4), None, fan), (4, 2));
    }

    #[test]
    fn a_limit_on_depth_is_met_where_the_logic_allows_it() {
        let tree = |logic: &mut Logic, x: &[Signal]| {
            let mut level = x.to_vec();
            while level.len() > 1 {
                level = level.chunks(2).map(|x| logic.and(x[0], x[1])).collect();
            }
            level
        };
        assert_eq!(covered((16, 4), Some(0), tree), (5, 2));
    }
}
