//! Covers logic with LUTs: priority cuts, chosen by area flow and then by exact area.

use super::builder::Lut;
use crate::netlist::{Logic, Signal};
use crate::targets::cuts::{self, Cut};

/// How many cuts of a node are kept for their area flow, and how many more for their depth.
const CUTS_FOR_AREA: usize = 8;
const CUTS_FOR_DEPTH: usize = 6;
/// Area flow is a global estimate, so it goes first. Exact area is local, and corrects it.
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

fn leaves(cut: &Cut) -> impl Iterator<Item = usize> {
    cut.leaves().iter().map(|&node| node as usize)
}

struct LutCover<'a> {
    roles: &'a [Role],
    roots: &'a [Signal],
    cuts: Vec<Box<[Cut]>>,
    chosen: Vec<Cut>,
    depth: Vec<u32>,
    /// The area flow: a node's share of the LUTs behind it, for each of its readers.
    flow: Vec<f32>,
    estimated_references: Vec<f32>,
    /// The reference count of each node in the present cover.
    references: Vec<u32>,
    required: Vec<u32>,
}

/// The LUTs that make `roots`, in topological order. With `depth`, they have at most that many
/// levels, or as few as we can reach.
pub(super) fn cover(
    logic: &Logic,
    roles: &[Role],
    roots: &[Signal],
    lut_inputs: usize,
    depth: Option<u32>,
) -> Vec<Lut> {
    let nodes = logic.len();
    let mut cover = LutCover {
        roles,
        roots,
        cuts: vec![Box::default(); nodes],
        chosen: vec![Cut::unit(0); nodes],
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
    let lut = |node| Lut {
        output: Signal::of(node),
        leaves: leaves(&cover.chosen[node]).collect(),
    };
    used.map(lut).collect()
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
            // A plain table is written without the pins that it ignores. The LUT behind such a pin
            // would be counted, but read by nothing.
            let reads_all = |x: &Cut| (0..x.leaves().len()).all(|i| cuts::depends_on(x.table, i));
            if cuts.iter().any(reads_all) {
                cuts.retain(reads_all);
            }
            let rate = |cut: Cut| (self.depth_of(&cut), self.flow_of(&cut), cut);
            let mut rated: Vec<_> = cuts.drain(..).map(rate).collect();
            let kept = for_depth.min(rated.len());
            if kept > 0 {
                let speed = |(depth, _, cut): &(u32, f32, Cut)| (*depth, cut.leaves().len());
                rated.sort_by(|x, y| speed(x).cmp(&speed(y)).then(x.1.total_cmp(&y.1)));
            }
            rated[kept..].sort_by(|x, y| x.1.total_cmp(&y.1));
            cuts.extend(rated.iter().take(kept + CUTS_FOR_AREA).map(|x| x.2));
            self.cuts[node] = cuts[..].into();
            self.set(node, cuts[0]);
            if self.roles[node] == Role::Wire {
                cuts.clear();
            }
        });
    }

    fn depth_of(&self, cut: &Cut) -> u32 {
        1 + leaves(cut).map(|x| self.depth[x]).max().unwrap_or(0)
    }

    fn flow_of(&self, cut: &Cut) -> f32 {
        1.0 + leaves(cut).map(|leaf| self.flow[leaf]).sum::<f32>()
    }

    fn set(&mut self, node: usize, cut: Cut) {
        self.chosen[node] = cut;
        self.depth[node] = self.depth_of(&cut);
        if self.roles[node] == Role::Gate {
            self.flow[node] = self.flow_of(&cut) / self.estimated_references[node].max(1.0);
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
            for leaf in leaves(&self.chosen[node]).filter(|_| references > 0) {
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
            let cut = self.cuts[node][index];
            let depth = self.depth_of(&cut);
            if depth > self.required[node] {
                continue;
            }
            let mut area = self.flow_of(&cut);
            if is_exact {
                area = self.reference(cut, 1) as f32;
                self.reference(cut, -1);
            }
            if (area, depth) < (best.0, best.1) {
                best = (area, depth, cut);
            }
        }
        if is_exact {
            self.reference(best.2, 1);
        }
        self.set(node, best.2);
    }

    /// Adds or removes one reference to each leaf, and returns how many LUTs come or go with that.
    fn reference(&mut self, cut: Cut, change: i32) -> u32 {
        let (mut luts, mut open, mut next) = (0, Vec::new(), Some(cut));
        while let Some(cut) = next {
            for leaf in leaves(&cut).filter(|&x| self.roles[x] == Role::Gate) {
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
        for Lut { output, leaves } in &luts {
            levels[output.node()] = 1 + leaves.iter().map(|&x| levels[x]).max().unwrap();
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
