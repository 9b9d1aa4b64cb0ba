//! Puts registers between the stages, and the control beside them.

use super::graph::{DelayGraph, Pins};
use super::stages::{self, Period};
use crate::netlist::{CellKind, Control, FlipFlops, Form, Glue, Net, Netlist, Register};
use crate::targets::Mapped;

/// What is asked of a pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pipeline {
    pub stages: u32,
    pub control: Control,
}

impl Pipeline {
    /// `mapped` in stages.
    ///
    /// The nets of the control have no origin. With a control, registers may read later nets.
    pub fn build(self, mapped: &Mapped, pin: Pins, target: &dyn FlipFlops) -> Mapped {
        self.build_within(mapped, pin, target, Period::Relaxed(1.0))
    }

    /// The same, but a stage may take `period`, in the unit of the pins, if that saves registers.
    pub fn build_within(
        self,
        mapped: &Mapped,
        pin: Pins,
        target: &dyn FlipFlops,
        period: Period,
    ) -> Mapped {
        if self.stages == 0 {
            return mapped.clone();
        }
        let graph = DelayGraph::new(&mapped.netlist, pin);
        let staged = copy_in_stages(mapped, &graph, self.stages, period);
        let (netlist, control_nets) = self.control_and_count(&staged.netlist, target);
        let (mut origins, ports) = (staged.origins, 2 + mapped.netlist.input_bits().count());
        origins.splice(ports..ports, vec![None; control_nets]);
        origins.resize(netlist.net_count(), None);
        Mapped { netlist, origins }
    }

    /// A data `path` that has plain registers, with the control and the target's flip-flops.
    pub fn control(self, path: &Netlist, target: &dyn FlipFlops) -> Netlist {
        self.control_and_count(path, target).0
    }

    /// The same, and the number of nets that now stand between the operands and the cells.
    fn control_and_count(self, path: &Netlist, target: &dyn FlipFlops) -> (Netlist, usize) {
        let mut netlist = Netlist::controlled(path.inputs(), self.control);
        let (enable, status) = self.add_control(&mut netlist, target);
        let ports = 2 + path.input_bits().count();
        let added = netlist.net_count() - ports;
        let moved = |&net: &Net| match net.index() {
            index if index < ports => net,
            index => Net::at(index + added),
        };
        let mut kind = |kind: &CellKind| match kind.form {
            Form::Register => netlist.kind(CellKind::of_register(self.control.register())),
            _ => netlist.kind(kind.clone()),
        };
        let kinds: Vec<_> = path.kinds().iter().map(&mut kind).collect();
        for cell in path.cells() {
            let enable = enable.filter(|_| cell.kind.form == Form::Register);
            let inputs: Vec<_> = cell.inputs.iter().map(moved).chain(enable).collect();
            netlist.add(kinds[cell.id.index()], &inputs);
        }
        for port in path.outputs() {
            netlist.output(&port.name, port.bits.iter().map(moved).collect());
        }
        for (name, net) in self.control.outputs().iter().zip(status) {
            netlist.output(name, vec![net]);
        }
        (netlist.with_flip_flops(target), added)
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
        // AXI-Stream wants it low throughout a reset, and the valid bits clear only at an edge.
        let out_valid = target.glue(netlist, Glue::Clear, &[out_valid, rst]);
        (Some(advance), vec![advance, out_valid])
    }
}

/// `mapped` with a plain register wherever a net passes from one stage to the next.
fn copy_in_stages(mapped: &Mapped, graph: &DelayGraph, stages: u32, period: Period) -> Mapped {
    let (old, stage_of) = (&mapped.netlist, stages::assign(graph, stages, period));
    let ports = 2 + old.input_bits().count();
    let mut new = Mapped {
        netlist: old.without_cells(),
        origins: mapped.origins[..ports].to_vec(),
    };
    let register = new.netlist.kind(CellKind::register());
    let kinds = new.netlist.kinds_of(old);
    // For each old net: the stage that makes it, and the new net there and in each later stage.
    let mut copies: Vec<_> = (0..ports).map(|net| (0, vec![Net::at(net)])).collect();
    let in_stage = |new: &mut Mapped, copies: &mut [(u32, Vec<Net>)], nets: &[Net], stage: u32| {
        let delayed = |&net: &Net| {
            let (made, nets) = &mut copies[net.index()];
            let wait = if graph.is_constant(net) {
                0
            } else {
                stage - *made
            };
            while nets.len() <= wait as usize {
                let data = nets[nets.len() - 1];
                nets.push(new.add(register, &[data], &[new.origins[data.index()]]));
            }
            nets[wait as usize]
        };
        nets.iter().map(delayed).collect::<Vec<_>>()
    };
    for (cell, &stage) in old.cells().zip(&stage_of) {
        let inputs = in_stage(&mut new, &mut copies, cell.inputs, stage);
        let origins = &mapped.origins[cell.output.index()..][..cell.outputs().count()];
        let first = new.add(kinds[cell.id.index()], &inputs, origins).index();
        copies.extend((first..first + origins.len()).map(|net| (stage, vec![Net::at(net)])));
    }
    for port in old.outputs() {
        let bits = in_stage(&mut new, &mut copies, &port.bits, stages);
        new.netlist.output(&port.name, bits);
    }
    new
}
