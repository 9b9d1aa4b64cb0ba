//! Puts registers between the stages, and the control beside them.

use super::graph::{Graph, Pin};
use super::stages;
use crate::netlist::{Cell, CellKind, Control, FlipFlops, Glue, Net, Netlist, Register};
use crate::targets::Mapped;

/// What is asked of a pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pipeline {
    pub stages: u32,
    pub control: Control,
}

impl Pipeline {
    /// `mapped` in stages. `pin` describes an input of a cell.
    ///
    /// The nets of the control have no origin. With a control, registers may read later nets.
    pub fn build(
        self,
        mapped: &Mapped,
        pin: &dyn Fn(&Cell, usize) -> Pin,
        target: &dyn FlipFlops,
    ) -> Mapped {
        self.build_within(mapped, pin, target, 0)
    }

    /// The same, but a stage may take `period`, in the unit of the pins, if that saves registers.
    pub fn build_within(
        self,
        mapped: &Mapped,
        pin: &dyn Fn(&Cell, usize) -> Pin,
        target: &dyn FlipFlops,
        period: u32,
    ) -> Mapped {
        if self.stages == 0 {
            return mapped.clone();
        }
        let mut netlist = Netlist::controlled(mapped.netlist.inputs(), self.control);
        let (enable, status) = self.add_control(&mut netlist, target);
        let mut origins = mapped.origins[..2 + mapped.netlist.input_bits().count()].to_vec();
        origins.resize(netlist.net_count(), None);
        let kind = netlist.kind(CellKind::of_register(self.control.register()));
        let mut register = |new: &mut Mapped, net: Net| {
            let inputs = [&[net], enable.as_slice()].concat();
            new.add(kind, &inputs, &[new.origins[net.index()]])
        };
        let new = Mapped { netlist, origins };
        let mut new = copy_in_stages(mapped, new, self.stages, period, pin, &mut register);
        for (name, net) in self.control.outputs().iter().zip(status) {
            new.netlist.output(name, vec![net]);
        }
        new.netlist = new.netlist.with_flip_flops(target);
        new.origins.resize(new.netlist.net_count(), None);
        new
    }

    /// Returns the enable of the data's registers, and the nets of the control's outputs.
    ///
    /// In a handshake a valid bit travels beside each stage. All stages move together, unless the
    /// last holds a result that is not being taken.
    fn add_control(self, netlist: &mut Netlist, target: &dyn FlipFlops) -> (Option<Net>, Vec<Net>) {
        let ports = &netlist.inputs()[netlist.operands().len()..];
        let inputs: Vec<_> = ports.iter().map(|port| port.bits[0]).collect();
        let [rst, in_valid, out_ready] = inputs[..] else {
            return (inputs.first().copied(), Vec::new());
        };
        let kind = netlist.kind(CellKind::of_register(Register::EnableReset));
        let (mut out_valid, mut data_pins) = (in_valid, Vec::new());
        for _ in 0..self.stages {
            let (valid, data_pin) = netlist.add_register(kind, &[out_valid, Net::TRUE, rst]);
            out_valid = valid;
            data_pins.push(data_pin);
        }
        let advance = target.glue(netlist, Glue::Advance, &[rst, out_ready, out_valid]);
        for data_pin in data_pins {
            netlist.reconnect(data_pin.next(), advance);
        }
        (Some(advance), vec![advance, out_valid])
    }
}

/// Copies the cells and the outputs of `mapped` to `new`, with a `register` wherever a net passes
/// from one stage to the next.
fn copy_in_stages(
    mapped: &Mapped,
    mut new: Mapped,
    stages: u32,
    period: u32,
    pin: &dyn Fn(&Cell, usize) -> Pin,
    register: &mut dyn FnMut(&mut Mapped, Net) -> Net,
) -> Mapped {
    let old = &mapped.netlist;
    let graph = Graph::new(old, pin);
    let stage_of = stages::assign(&graph, stages, period);
    let ports = 2 + old.input_bits().count();
    let kinds: Vec<_> = old
        .kinds()
        .iter()
        .map(|kind| new.netlist.kind(kind.clone()))
        .collect();
    // For each old net: the stage that makes it, and the new net there and in each later stage.
    let mut copies: Vec<_> = (0..ports).map(|net| (0, vec![Net::at(net)])).collect();
    let mut in_stage = |new: &mut Mapped, copies: &mut [(u32, Vec<Net>)], net: Net, stage: u32| {
        let (made, nets) = &mut copies[net.index()];
        let delay = if graph.is_constant(net) {
            0
        } else {
            (stage - *made) as usize
        };
        while nets.len() <= delay {
            nets.push(register(new, nets[nets.len() - 1]));
        }
        nets[delay]
    };
    for (cell, &stage) in old.cells().zip(&stage_of) {
        let inputs: Vec<_> = cell
            .inputs
            .iter()
            .map(|&net| in_stage(&mut new, &mut copies, net, stage))
            .collect();
        let origins: Vec<_> = cell
            .outputs()
            .map(|net| mapped.origins[net.index()])
            .collect();
        let first = new.add(kinds[cell.id.index()], &inputs, &origins).index();
        copies.extend((first..first + origins.len()).map(|net| (stage, vec![Net::at(net)])));
    }
    for port in old.outputs() {
        let bits = port
            .bits
            .iter()
            .map(|&net| in_stage(&mut new, &mut copies, net, stages))
            .collect();
        new.netlist.output(&port.name, bits);
    }
    new
}

/// `mapped` with `stages` ranks of registers, each of which `register` adds.
pub(crate) fn pipeline(
    mapped: &Mapped,
    stages: u32,
    pin: &dyn Fn(&Cell, usize) -> Pin,
    register: &mut dyn FnMut(&mut Mapped, Net) -> Net,
) -> Mapped {
    if stages == 0 {
        return mapped.clone();
    }
    let new = Mapped {
        netlist: mapped.netlist.without_cells(),
        origins: mapped.origins[..2 + mapped.netlist.input_bits().count()].to_vec(),
    };
    copy_in_stages(mapped, new, stages, 0, pin, register)
}

/// A `register` for [`pipeline`] that adds one cell of `kind`, whose only input and output are D
/// and Q.
pub(crate) fn plain_register(
    kind: crate::netlist::CellKind,
) -> impl FnMut(&mut Mapped, Net) -> Net {
    let mut id = None;
    move |mapped, net| {
        let id = *id.get_or_insert_with(|| mapped.netlist.kind(kind.clone()));
        mapped.add(id, &[net], &[mapped.origins[net.index()]])
    }
}
