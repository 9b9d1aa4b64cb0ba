//! A netlist of one device under construction, with the net of each signal.

use rustc_hash::FxHashMap;

use super::architecture::Architecture;
use super::cone;
use super::dsp::{DspMode, connect};
use crate::arithmetic::Dsp;
use crate::netlist::{CellKind, KindId, Logic, Net, Signal};
use crate::targets::Mapped;

/// A LUT outside the chains: what it makes, and the nodes that it reads.
pub(crate) struct Lut {
    pub output: Signal,
    pub leaves: Vec<usize>,
}

pub(crate) struct CellBuilder<'a> {
    pub logic: &'a Logic,
    architecture: &'static Architecture,
    mapped: Mapped,
    /// For each node and its complement: the net that general routing can reach.
    nets: Vec<[Option<Net>; 2]>,
    /// For each node and its complement: whether a pin needs just that polarity.
    wanted: Vec<[bool; 2]>,
    kinds: FxHashMap<(&'static str, [u64; 3]), KindId>,
}

impl<'a> CellBuilder<'a> {
    pub fn new(logic: &'a Logic, architecture: &'static Architecture) -> Self {
        let mut cells = Self {
            logic,
            architecture,
            mapped: Mapped::new(logic),
            nets: vec![[None; 2]; logic.len()],
            wanted: vec![[false; 2]; logic.len()],
            kinds: FxHashMap::default(),
        };
        cells.nets[0] = [Some(Net::FALSE), Some(Net::TRUE)];
        for (bit, net) in logic.input_bits().zip(cells.mapped.netlist.input_bits()) {
            cells.publish(bit, net);
        }
        cells
    }

    /// Notes that a pin needs `signal` in just this polarity.
    pub fn want(&mut self, signal: Signal) {
        self.wanted[signal.node()][usize::from(signal.is_inverted())] = true;
    }

    /// The polarities in which LUTs should make a node: one, or both.
    pub fn polarities(&self, node: usize) -> Vec<Signal> {
        let plain = Signal::of(node);
        match self.wanted[node] {
            [true, true] => vec![plain, !plain],
            [_, inverted] => vec![plain ^ inverted],
        }
    }

    /// Whether only the complement of `signal` is wanted.
    pub fn wants_complement(&self, signal: Signal) -> bool {
        self.wanted[signal.node()] == [signal.is_inverted(), !signal.is_inverted()]
    }

    /// Notes that `net` carries `signal`, unless another net does already.
    pub fn publish(&mut self, signal: Signal, net: Net) {
        self.nets[signal.node()][usize::from(signal.is_inverted())].get_or_insert(net);
    }

    /// `signal` if it has a net, and otherwise its complement.
    pub fn either(&self, signal: Signal) -> Signal {
        signal ^ self.find(signal).is_none()
    }

    /// The net of `signal`, by an inverter if only its complement has one.
    pub fn net(&mut self, signal: Signal) -> Net {
        if let Some(net) = self.find(signal) {
            return net;
        }
        let complement = self.find(!signal).expect("a node is made before its use");
        let net = self.lut_on(signal, &[!signal], &[complement]);
        self.publish(signal, net);
        net
    }

    pub fn nets(&mut self, signals: &[Signal]) -> Vec<Net> {
        signals.iter().map(|&signal| self.net(signal)).collect()
    }

    /// Each of these nodes, in a polarity that has a net.
    pub fn at_hand(&self, nodes: &[usize]) -> Vec<Signal> {
        nodes.iter().map(|&x| self.either(Signal::of(x))).collect()
    }

    pub fn add_lut(&mut self, lut: &Lut) {
        let net = self.lut(lut.output, &self.at_hand(&lut.leaves));
        self.publish(lut.output, net);
    }

    /// Adds a LUT that makes `signal` of `pins`.
    pub fn lut(&mut self, signal: Signal, pins: &[Signal]) -> Net {
        let nets = self.nets(pins);
        self.lut_on(signal, pins, &nets)
    }

    /// The same, with the net of each pin given.
    pub fn lut_on(&mut self, signal: Signal, pins: &[Signal], nets: &[Net]) -> Net {
        let (table, make) = (cone::table(self.logic, signal, pins), self.architecture.lut);
        let settings = [table, pins.len() as u64, 0];
        let kind = self.kind("LUT", settings, || make(pins.len(), table));
        let mut nets = nets.to_vec();
        let pin_count = self.mapped.netlist.kinds()[kind.index()].input_count();
        nets.resize(pin_count, Net::FALSE);
        self.add(kind, &nets, &[Some(signal)])
    }

    /// The kind that `module` and `settings` stand for, which `make` gives the first time.
    pub fn kind(
        &mut self,
        module: &'static str,
        settings: [u64; 3],
        make: impl FnOnce() -> CellKind,
    ) -> KindId {
        let entry = self.kinds.entry((module, settings));
        *entry.or_insert_with(|| self.mapped.netlist.kind(make()))
    }

    pub fn add(&mut self, kind: KindId, inputs: &[Net], origins: &[Option<Signal>]) -> Net {
        self.mapped.add(kind, inputs, origins)
    }

    pub fn add_dsp(&mut self, dsp: &Dsp) {
        let block = self.architecture.dsp.expect("the family has blocks");
        let mode = DspMode {
            signed: dsp.signed,
            is_registered: false,
        };
        let settings = [dsp.signed[0].into(), dsp.signed[1].into(), 0];
        let id = self.kind(block.module, settings, || block.kind(mode));
        let operands = dsp.operands.each_ref().map(|bits| self.nets(bits));
        let kind = &self.mapped.netlist.kinds()[id.index()];
        let mut origins: Vec<_> = dsp.outputs.iter().copied().map(Some).collect();
        origins.resize(kind.output_count(), None);
        let first = self.add(id, &connect(kind, &operands, dsp.signed), &origins);
        for (index, &output) in (first.index()..).zip(&dsp.outputs) {
            self.publish(output, Net::at(index));
        }
    }

    pub fn finish(mut self) -> Mapped {
        for port in self.logic.outputs() {
            let nets = self.nets(&port.bits);
            self.mapped.netlist.output(&port.name, nets);
        }
        self.mapped.without_unread_cells()
    }

    fn find(&self, signal: Signal) -> Option<Net> {
        self.nets[signal.node()][usize::from(signal.is_inverted())]
    }
}
