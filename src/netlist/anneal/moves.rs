//! One move: a gate gives way to up to two others that have its value wherever it matters.

use super::resubstitution::{Finder, Form, Op, Wanted};
use super::sampled::{Circuit, Sampled};
use crate::netlist::{Basis, Gate, Signal};

/// `first op rest`, or `rest` alone.
#[derive(Clone, Copy)]
struct Replacement {
    first: Option<(Op, Signal)>,
    rest: Form,
}

pub(super) struct Mover {
    basis: Basis,
    max_depth: Option<u32>,
    pub rng: fastrand::Rng,
    /// Marks the gates that moves leave alone. It is empty if the whole circuit is in play.
    frozen: Vec<bool>,
    finder: Finder,
    /// The replacements so far, each with the gates that it needs.
    candidates: Vec<(Replacement, usize)>,
}

/// A move tries so many outer gates for a replacement of two. More make it slower than they gain.
const OUTER_GATES: usize = 2;

/// The share of the moves in a window that try an exchange. Without them, 6-bit multipliers end
/// about four AND nodes larger.
const EXCHANGES: f64 = 0.3;

impl Mover {
    pub fn new(basis: Basis, max_depth: Option<u32>, seed: u64) -> Self {
        Self {
            basis,
            max_depth,
            rng: fastrand::Rng::with_seed(seed),
            frozen: Vec::new(),
            finder: Finder::default(),
            candidates: Vec::new(),
        }
    }

    /// Replaces a random gate. One more gate makes a replacement `growth` times as likely.
    pub fn step(&mut self, sampled: &mut Sampled, growth: f64) {
        let Some(node) = self.thawed_gate(&sampled.circuit) else {
            return;
        };
        if !self.frozen.is_empty() && self.rng.f64() < EXCHANGES {
            return self.exchange(sampled, node);
        }
        let care = sampled.focus(node);
        let value = sampled.tables[node];
        let wanted = Wanted { value, care };
        for fanin in sampled.circuit.fanins(node) {
            sampled.dereference(fanin);
        }

        self.candidates.clear();
        self.collect(sampled, None, &wanted);
        let firsts = [(); OUTER_GATES].map(|()| self.first_operand(sampled, node));
        for (op, first) in firsts.into_iter().flatten() {
            let rest = wanted.beside(op, first, &sampled.tables);
            self.collect(sampled, Some((op, first)), &rest);
        }
        if let Some(max_depth) = self.max_depth {
            self.keep_earliest(&sampled.circuit, node, max_depth);
        }
        let Some(Replacement { first, rest }) = self.draw(growth) else {
            let copy = sampled.add(sampled.circuit.gates[node]);
            return sampled.replace(node, copy);
        };
        let mut replacement = match rest {
            Form::Wire(signal) => signal,
            Form::Gate(op, x, y) => self.build(sampled, op, x, y),
        };
        if let Some((op, first)) = first {
            replacement = self.build(sampled, op, first, replacement);
        }
        sampled.replace(node, replacement);
    }

    fn thawed_gate(&mut self, circuit: &Circuit) -> Option<usize> {
        let draws = circuit
            .order
            .iter()
            .map_while(|_| pick(&mut self.rng, &circuit.order));
        draws
            .copied()
            .find(|&node| self.frozen.get(node) != Some(&true))
    }

    /// Tries to exchange a gate for another of its column, as two bits of a sum can change places.
    /// Resubstitution cannot, since it would have to change both at once.
    fn exchange(&mut self, sampled: &mut Sampled, node: usize) {
        if !sampled.forks(node) {
            return;
        }
        let columns = sampled.circuit.columns();
        let is_peer = |&&other: &&usize| {
            other != node && columns[other] == columns[node] && sampled.forks(other)
        };
        let peers: Vec<_> = sampled.circuit.order.iter().filter(is_peer).collect();
        if let Some(&&other) = pick(&mut self.rng, &peers) {
            sampled.exchange(Signal::of(node), Signal::of(other) ^ self.rng.bool());
        }
    }

    /// Freezes all but `count` gates, which lie around a random one.
    pub fn thaw_window(&mut self, circuit: &Circuit, count: usize) {
        let mut neighbours = vec![Vec::new(); circuit.gates.len()];
        self.frozen = vec![false; circuit.gates.len()];
        for &node in &circuit.order {
            self.frozen[node] = true;
            for fanin in circuit.fanins(node).map(Signal::node) {
                neighbours[node].push(fanin);
                neighbours[fanin].push(node);
            }
        }
        let mut border = Vec::from_iter(pick(&mut self.rng, &circuit.order).copied());
        let mut thawed = 0;
        while thawed < count && !border.is_empty() {
            let node = border.swap_remove(self.rng.u32(..border.len() as u32) as usize);
            if std::mem::take(&mut self.frozen[node]) {
                border.extend(&neighbours[node]);
                thawed += 1;
            }
        }
    }

    /// Draws the outer gate of a replacement of two, and its own operand.
    fn first_operand(&mut self, sampled: &Sampled, node: usize) -> Option<(Op, Signal)> {
        let kinds = if self.basis == Basis::And { 2 } else { 4 };
        match self.rng.u32(..kinds) {
            0 => Some((Op::And, *pick(&mut self.rng, &self.finder.unate[0])?)),
            1 => Some((Op::Or, *pick(&mut self.rng, &self.finder.unate[1])?)),
            _ => Some((Op::Xor, self.neighbour(sampled, node)?)),
        }
    }

    /// A node up to three gates behind `node`, or a divisor that reads such a one. Any divisor
    /// could be the operand of an XOR, but the others seldom leave a simple rest.
    fn neighbour(&mut self, sampled: &Sampled, mut node: usize) -> Option<Signal> {
        let gates = &sampled.circuit.gates;
        for _ in 0..=self.rng.u32(..3) {
            let fanins = gates[node].fanins();
            node = fanins.map_or(node, |both| both[usize::from(self.rng.bool())].node());
        }
        if self.rng.bool() {
            let is_on_node = |[x, y]: [Signal; 2]| x.node() == node || y.node() == node;
            let reads = |&&other: &&usize| gates[other].fanins().is_some_and(is_on_node);
            let readers: Vec<_> = sampled.divisors.iter().filter(reads).collect();
            node = pick(&mut self.rng, &readers).map_or(node, |&&reader| reader);
        }
        (node != 0).then_some(Signal::of(node))
    }

    fn collect(&mut self, sampled: &mut Sampled, first: Option<(Op, Signal)>, rest: &Wanted) {
        self.finder.find(sampled, rest, &mut self.rng);
        let xor_gates = if self.basis == Basis::And { 3 } else { 1 };
        let own = |op| if op == Op::Xor { xor_gates } else { 1 };
        for &rest in &self.finder.forms {
            let (gates, [x, y]) = match rest {
                Form::Wire(signal) => (0, [signal; 2]),
                Form::Gate(op, x, y) => (own(op), [x, y]),
            };
            let operands = [x, y, first.map_or(x, |first| first.1)];
            let revived: usize = operands.iter().map(|&x| sampled.reference(x)).sum();
            operands.iter().for_each(|&x| sampled.dereference(x));
            let gates = gates + revived + first.map_or(0, |first| own(first.0));
            self.candidates.push((Replacement { first, rest }, gates));
        }
    }

    /// Drops the candidates that are later than `max_depth` allows, unless none is earlier.
    fn keep_earliest(&mut self, circuit: &Circuit, node: usize, max_depth: u32) {
        let (arrivals, after) = circuit.levels_around(node);
        let levels = |op| 1 + u32::from(op == Op::Xor && self.basis == Basis::And);
        let at = |x: Signal| arrivals[x.node()];
        let lateness = |Replacement { first, rest }: Replacement| {
            let rest = match rest {
                Form::Wire(x) => at(x),
                Form::Gate(op, x, y) => at(x).max(at(y)) + levels(op),
            };
            let whole = first.map_or(rest, |(op, x)| at(x).max(rest) + levels(op));
            (whole + after).saturating_sub(max_depth)
        };
        let least = self.candidates.iter().map(|x| lateness(x.0)).min();
        self.candidates.retain(|x| Some(lateness(x.0)) == least);
    }

    /// Draws a size, and then a candidate of that size. So a host of larger ones does not outweigh
    /// a small one.
    fn draw(&mut self, growth: f64) -> Option<Replacement> {
        let sizes = self.candidates.iter().map(|candidate| candidate.1);
        let mut size = sizes.clone().min()?;
        while self.rng.f64() < growth && sizes.clone().any(|other| other == size + 1) {
            size += 1;
        }
        self.candidates.retain(|candidate| candidate.1 == size);
        pick(&mut self.rng, &self.candidates).map(|candidate| candidate.0)
    }

    fn build(&mut self, sampled: &mut Sampled, op: Op, x: Signal, y: Signal) -> Signal {
        match op {
            Op::And => sampled.add(Gate::And(x, y)),
            Op::Or => !sampled.add(Gate::And(!x, !y)),
            Op::Xor if self.basis == Basis::AndXor => sampled.add(Gate::Xor(x, y)),
            Op::Xor => {
                let flip = self.rng.bool();
                let both = sampled.add(Gate::And(x, y ^ flip));
                let neither = sampled.add(Gate::And(!x, !y ^ flip));
                sampled.add(Gate::And(!both, !neither)) ^ flip
            }
        }
    }
}

/// Draws of a fixed size give the same walk on every platform.
fn pick<'i, T>(rng: &mut fastrand::Rng, items: &'i [T]) -> Option<&'i T> {
    items.get(rng.u32(..items.len().max(1) as u32) as usize)
}
