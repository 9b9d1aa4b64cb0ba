//! The cover from which the passes begin.

use super::choice::{Choice, literal};
use super::cut_matches::CutMatch;
use super::state::Cover;
use crate::netlist::Signal;
use crate::targets::cells::supergates::matches::MatchClass;

/// What an adder's output in the other polarity than its heap's is taken to cost, in inverters:
/// one to undo it, and one for the adder that reads it.
const OFF_POLARITY: f64 = 2.0;

impl Cover<'_> {
    /// A first cover by area flow, with a supergate on every full adder. Adders begin in the
    /// polarity of the `summands`, of which the last for each node counts.
    pub fn start(&mut self, summands: impl Iterator<Item = Signal>) {
        let mut is_off = vec![false; self.choices.len()];
        for bit in summands {
            (is_off[literal(bit)], is_off[literal(!bit)]) = (false, true);
        }
        let mut flows = vec![0.0; self.choices.len()];
        for (bit, node) in self.logic.input_bits().map(Signal::node).enumerate() {
            let arrival = self.times.arrivals.get(bit).copied().unwrap_or(0.0);
            self.choices[2 * node] = Choice::input(self.matches.driver, arrival);
            self.choices[2 * node + 1] = self.inverter(2 * node, 0);
            flows[2 * node + 1] = self.share(self.matches.inverter().area, node);
        }
        let cuts = self.cuts;
        let adders = cuts.adders.iter().enumerate();
        let mut adders = adders.filter(|(_, adder)| adder.is_full).peekable();
        for &node in &cuts.gates {
            self.start_single(node, &mut flows);
            while let Some((index, _)) = adders.next_if(|(_, adder)| adder.last_node() == node) {
                self.start_adder(index, &is_off, &mut flows);
            }
        }
        self.outputs().for_each(|output| self.reference(output));
    }

    /// One reader's share of a node's area flow.
    fn share(&self, flow: f64, node: usize) -> f64 {
        flow / f64::from(self.cuts.readers[node].max(1))
    }

    fn area_flow(&self, flows: &[f64], cut: &CutMatch, class: &MatchClass) -> f64 {
        self.matches.supergates[class.assignments[0].supergate].area
            + cut.taps(class).map(|tap| flows[tap]).sum::<f64>()
    }

    fn start_single(&mut self, node: usize, flows: &mut [f64]) {
        let mut best = [(f64::INFINITY, Choice::default()); 2];
        for cut in self.cuts.singles(node) {
            for class in cut.classes {
                let (flow, phase) = (self.area_flow(flows, cut, class), cut.phase(class, 0));
                if flow < best[phase].0 {
                    best[phase] = (flow, self.choice(cut, &class.assignments[0], None));
                }
            }
        }
        let cheaper = usize::from(best[1].0 < best[0].0);
        let inverted = best[cheaper].0 + self.matches.inverter().area;
        if inverted < best[1 - cheaper].0 {
            best[1 - cheaper] = (inverted, self.inverter(2 * node + cheaper, 0));
        }
        for (literal, (flow, choice)) in (2 * node..).zip(best) {
            (flows[literal], self.choices[literal]) = (self.share(flow, node), choice);
        }
    }

    fn start_adder(&mut self, index: usize, is_off: &[bool], flows: &mut [f64]) {
        let (adder, inverter) = (&self.cuts.adders[index], self.matches.inverter().area);
        let cut = &adder.cut;
        let output = |class, result: usize| 2 * adder.nodes[result] + cut.phase(class, result);
        let cost = |class| {
            let off = (0..2).filter(|&result| is_off[output(class, result)]);
            self.area_flow(flows, cut, class) + OFF_POLARITY * inverter * off.count() as f64
        };
        let classes = cut.classes.iter();
        let Some(class) = classes.min_by(|x, y| cost(x).total_cmp(&cost(y))) else {
            return;
        };
        let sum = self.choice(cut, &class.assignments[0], Some(index));
        for result in 0..2 {
            let literal = output(class, result);
            self.choices[literal] = sum.for_result(result);
            self.choices[literal ^ 1] = self.inverter(literal, 0);
            // The two gates of the next adder read it as one.
            let inverted = inverter.min(2.0 * self.share(inverter, literal / 2));
            (flows[literal], flows[literal ^ 1]) = (0.0, inverted);
        }
    }
}
