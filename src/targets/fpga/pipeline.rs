//! Pipelines of a device's flip-flops, and of the registers in its multiplier blocks.

use rustc_hash::FxHashMap;

use super::dsp::{DspBlock, DspMode, connect, connected};
use super::family::Family;
use super::timing::Paths;
use crate::netlist::{Cell, CellKind, FlipFlops, Form, Generic, Glue, Net, Netlist, Register};
use crate::targets::Mapped;
use crate::targets::cuts::{VARIABLES, compose};
use crate::targets::pipeline::{Pin, Pipeline};

/// The percentages of their delay at which multiplier blocks are tried. The slower a block seems,
/// the likelier a stage ends right behind it, where its own register can serve.
const DSP_DELAY_PERCENTS: [u32; 4] = [100, 150, 200, 300];
/// A stage may take this many times the least delay for the sake of the blocks' registers, which
/// save dozens of flip-flops each, and the wires to them.
const MOST_SLOWDOWN: f64 = 1.25;

/// `mapped` in stages. No chain is cut.
pub(crate) fn pipeline(family: &dyn Family, mapped: &Mapped, pipeline: Pipeline) -> Mapped {
    let paths = Paths::new(family, &mapped.netlist);
    let with_dsps_at = |percent: u32| {
        let pin = |cell: &Cell, index| {
            let pin = paths.pin(cell, index);
            let percent = if cell.kind.multiply_add.is_some() {
                percent
            } else {
                100
            };
            Pin {
                delay: pin.delay * percent / 100,
                is_glued: pin.is_dedicated,
            }
        };
        pipeline.build(mapped, &pin, &Registers(family))
    };
    let mut best = with_dsps_at(DSP_DELAY_PERCENTS[0]);
    let has_dsps = family.count_dsps(&mapped.netlist) > 0 && pipeline.stages > 0;
    let Some(block) = family.architecture().dsp.filter(|_| has_dsps) else {
        return best;
    };
    let period = |staged: &Mapped| Paths::new(family, &staged.netlist).delay_ns();
    let longest = period(&best) * MOST_SLOWDOWN;
    for staged in DSP_DELAY_PERCENTS[1..]
        .iter()
        .map(|&percent| with_dsps_at(percent))
    {
        let gains = registered_dsps(&staged.netlist).len() > registered_dsps(&best.netlist).len();
        if gains && period(&staged) <= longest {
            best = staged;
        }
    }
    use_dsp_registers(family, block, &best)
}

/// The first output of each block that only flip-flops read, with their enable.
fn registered_dsps(netlist: &Netlist) -> FxHashMap<Net, Net> {
    let mut enables = vec![None; netlist.net_count()];
    let mut is_used_early = vec![false; netlist.net_count()];
    for cell in netlist.cells() {
        if cell.kind.is_register() {
            enables[cell.inputs[0].index()] =
                Some(cell.inputs.get(1).copied().unwrap_or(Net::TRUE));
        } else {
            cell.inputs
                .iter()
                .for_each(|net| is_used_early[net.index()] = true);
        }
    }
    let registered = |cell: Cell| {
        let is_late = cell.outputs().all(|net| !is_used_early[net.index()]);
        let enable = cell.outputs().find_map(|net| enables[net.index()]);
        Some((cell.output, enable.filter(|_| is_late)?))
    };
    let dsps = netlist
        .cells()
        .filter(|cell| cell.kind.multiply_add.is_some());
    dsps.filter_map(registered).collect()
}

/// `staged` with the output register of each such block in place of those flip-flops.
fn use_dsp_registers(family: &dyn Family, block: &DspBlock, staged: &Mapped) -> Mapped {
    let (old, registered) = (&staged.netlist, registered_dsps(&staged.netlist));
    let mut netlist = old.without_cells();
    let mut origins = staged.origins[..netlist.net_count()].to_vec();

    // A register may read a later net, so every net gets its new number first.
    let mut nets: Vec<_> = (0..netlist.net_count()).map(Net::at).collect();
    let (mut is_held, mut kept) = (vec![false; old.net_count()], Vec::new());
    for cell in old.cells() {
        if cell.kind.is_register() && is_held[cell.inputs[0].index()] {
            nets.push(nets[cell.inputs[0].index()]);
            continue;
        }
        for net in cell.outputs() {
            is_held[net.index()] = registered.contains_key(&cell.output);
            nets.push(Net::at(origins.len()));
            origins.push(staged.origins[net.index()]);
        }
        kept.push(cell);
    }
    let renumber = |old: &[Net]| -> Vec<_> { old.iter().map(|net| nets[net.index()]).collect() };

    let kinds: Vec<_> = old
        .kinds()
        .iter()
        .map(|kind| netlist.kind(kind.clone()))
        .collect();
    // A block with pins that hold it takes the complement of the enable, from a LUT after all other cells.
    let mut stalled_by = None;
    for cell in kept {
        let inputs = renumber(cell.inputs);
        let Some((function, enable)) = cell
            .kind
            .multiply_add
            .as_ref()
            .zip(registered.get(&cell.output))
        else {
            netlist.add(kinds[cell.id.index()], &inputs);
            continue;
        };
        let (operands, signed) = connected(function, &inputs);
        let kind = block.kind(DspMode {
            signed,
            is_registered: true,
        });
        let mut inputs = connect(&kind, &operands, signed);
        match (kind.twins, nets[enable.index()]) {
            (_, Net::TRUE) => {}
            (Some(holds), enable) => {
                holds
                    .into_iter()
                    .for_each(|pin| inputs[pin] = Net::at(origins.len()));
                stalled_by = Some(enable);
            }
            (None, enable) => kind
                .enables
                .iter()
                .for_each(|&(pin, _)| inputs[pin] = enable),
        }
        let id = netlist.kind(kind);
        netlist.add(id, &inputs);
    }
    if let Some(enable) = stalled_by {
        Registers(family).glue(&mut netlist, Glue::Clear, &[Net::TRUE, enable]);
        origins.push(None);
    }
    for port in old.outputs() {
        netlist.output(&port.name, renumber(&port.bits));
    }
    Mapped { netlist, origins }
}

struct Registers<'a>(&'a dyn Family);

impl FlipFlops for Registers<'_> {
    fn flip_flop(&self, register: Register) -> Option<CellKind> {
        let kind = self.0.flip_flop(register);
        // No format has a generic register with a reset, so that takes a LUT, and is counted.
        match kind.form {
            Form::Register => Generic::Tables.flip_flop(register),
            _ => Some(kind),
        }
    }

    fn glue(&self, netlist: &mut Netlist, glue: Glue, inputs: &[Net]) -> Net {
        let (count, table) = glue.table();
        let lut = (self.0.architecture().lut)(count, compose(table, &VARIABLES[..count]));
        let mut nets = inputs.to_vec();
        nets.resize(lut.input_count(), Net::FALSE);
        let kind = netlist.kind(lut);
        netlist.add(kind, &nets)
    }
}
