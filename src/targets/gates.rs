//! Logic as AND, OR, XOR and XNOR gates, with as few inverters as we can find.
//!
//! Each node may be built true or complemented. An XOR takes any polarity, but an AND is an AND of
//! true inputs or an OR of complemented ones, which ties the polarities of its three nets together.
//! Ports are true. A union-find with parity solves those ties, and an inverter breaks each one
//! that contradicts the rest.

use super::Mapped;
use crate::netlist::{CellKind, Gate, GateOp, KindId, Logic, Net, Signal};

/// What the mapping keeps low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// A half adder's carry may be taken from its sum, one level later, to save an inverter.
    Inverters,
    /// The netlist has exactly the depth of the logic.
    Depth,
}

/// Maps with few inverters, as far as a limit on depth allows.
pub(crate) fn map_within(logic: &Logic, max_depth: Option<u32>) -> Mapped {
    let mapped = map(logic, Keep::Inverters);
    let level = |kind: &CellKind| u32::from(kind.input_count() > 1);
    match max_depth.is_none_or(|limit| mapped.netlist.depth(level) <= limit) {
        true => mapped,
        false => map(logic, Keep::Depth),
    }
}

/// Maps every live gate of `logic` to one gate.
pub(crate) fn map(logic: &Logic, keep: Keep) -> Mapped {
    let live = logic.live();
    let (mut ties, rewritten) = solve(logic, &live, keep);
    let mut mapped = Mapped::new(logic);
    let kinds = GateOp::ALL.map(|op| mapped.netlist.kind(CellKind::gate(op)));
    let mut nets = vec![[Net::FALSE; 2]; logic.len()];
    nets[0] = [Net::FALSE, Net::TRUE];
    for (bit, net) in logic.input_bits().zip(mapped.netlist.input_bits()) {
        nets[bit.node()][0] = net;
    }
    let mut out = Emitter {
        mapped,
        kinds,
        nets,
    };
    let mut rewritten = rewritten.into_iter().peekable();
    for node in (0..logic.len()).filter(|&node| live[node]) {
        let built = Signal::of(node) ^ ties.is_complemented(Signal::of(node));
        let flip = built.is_inverted();
        let (op, operands) = match logic.gate(node) {
            Gate::Source => continue,
            Gate::And(x, y) => {
                let operands = rewritten.next_if(|x| x.0 == node).map_or([x, y], |x| x.1);
                let op = if flip { GateOp::Or } else { GateOp::And };
                (op, operands.map(|x| x ^ flip))
            }
            Gate::Xor(x, y) => {
                let [x, y] = [x, y].map(|x| x ^ ties.is_complemented(x));
                let is_xnor = flip ^ x.is_inverted() ^ y.is_inverted();
                (if is_xnor { GateOp::Xnor } else { GateOp::Xor }, [x, y])
            }
        };
        let inputs = operands.map(|operand| out.net(operand));
        out.gate(op, &inputs, built);
    }
    for port in logic.outputs() {
        let bits = port.bits.iter().map(|&bit| out.net(bit)).collect();
        out.mapped.netlist.output(&port.name, bits);
    }
    out.mapped
}

/// Chooses the polarities. Also returns the ANDs that take other operands, in order.
fn solve(logic: &Logic, live: &[bool], keep: Keep) -> (Ties, Vec<(usize, [Signal; 2])>) {
    let nodes = (0..logic.len()).filter(|&node| live[node]);
    let ands = nodes.filter_map(|node| match logic.gate(node) {
        Gate::And(x, y) => Some((Signal::of(node), x, y)),
        _ => None,
    });
    let mut readers = vec![0u16; logic.len()];
    for operand in ands.clone().flat_map(|(_, x, y)| [x, y]) {
        readers[operand.node()] = readers[operand.node()].saturating_add(1);
    }
    let parents = (0..logic.len()).map(Signal::of).collect();
    let mut ties = Ties { parents };
    for bit in logic.input_bits().chain(logic.output_bits()) {
        ties.tie(bit, Signal::FALSE);
    }
    let mut has_inverter = vec![false; logic.len()];
    let mut rewritten = Vec::new();
    for (out, x, y) in ands {
        let mut operands = [x, y];
        let mut fits = |operands: [Signal; 2]| {
            let [x, y] = operands.map(|s| if has_inverter[s.node()] { out } else { s });
            ties.agree(x, y) && ties.agree(x, out) && ties.agree(y, out)
        };
        // `x & y` is also `x & !(x ^ y)`, which a half adder has at hand.
        if keep == Keep::Inverters
            && !fits(operands)
            && let Some(sum) = logic.find_xor(x, y)
            && sum.node() < out.node()
            && live[sum.node()]
            && let Some(other) = [[x, !sum], [y, !sum]].into_iter().find(|&x| fits(x))
        {
            operands = other;
            rewritten.push((out.node(), other));
        }
        // An inverter serves best on the operand that more gates read, so that one yields.
        operands.sort_by_key(|operand| readers[operand.node()]);
        for operand in operands {
            has_inverter[operand.node()] = has_inverter[operand.node()] || !ties.tie(operand, out);
        }
    }
    (ties, rewritten)
}

/// Classes of signals that are built all true or all complemented. That of the constant is true.
///
/// This is a union-find with parity, which `petgraph`'s `UnionFind` lacks.
struct Ties {
    parents: Vec<Signal>,
}

impl Ties {
    fn root(&mut self, mut signal: Signal) -> Signal {
        loop {
            let parent = self.parents[signal.node()];
            if parent.node() == signal.node() {
                return signal;
            }
            let grandparent = self.parents[parent.node()] ^ parent.is_inverted();
            self.parents[signal.node()] = grandparent;
            signal = grandparent ^ signal.is_inverted();
        }
    }

    fn agree(&mut self, x: Signal, y: Signal) -> bool {
        self.root(x) != !self.root(y)
    }

    /// Ties two signals together, unless they are tied to be opposite.
    fn tie(&mut self, x: Signal, y: Signal) -> bool {
        let (x, y) = (self.root(x), self.root(y));
        let (older, newer) = (x.min(y), x.max(y));
        if older.node() != newer.node() {
            self.parents[newer.node()] = older ^ newer.is_inverted();
        }
        x != !y
    }

    fn is_complemented(&mut self, signal: Signal) -> bool {
        self.root(signal).is_inverted()
    }
}

struct Emitter {
    mapped: Mapped,
    kinds: [KindId; 5],
    /// For each node, the nets of its true and complemented forms. `Net::FALSE` stands for none.
    nets: Vec<[Net; 2]>,
}

impl Emitter {
    fn gate(&mut self, op: GateOp, inputs: &[Net], built: Signal) {
        let kind = self.kinds[op as usize];
        let net = self.mapped.add(kind, inputs, &[Some(built)]);
        self.nets[built.node()][usize::from(built.is_inverted())] = net;
    }

    /// The net of a signal. It gets an inverter if only its complement is there.
    fn net(&mut self, signal: Signal) -> Net {
        let (nets, form) = (self.nets[signal.node()], usize::from(signal.is_inverted()));
        if nets[form] == Net::FALSE && signal.constant().is_none() {
            self.gate(GateOp::Not, &[nets[1 - form]], signal);
        }
        self.nets[signal.node()][form]
    }
}
