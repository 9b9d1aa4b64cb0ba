//! Pipelines of a device's flip-flops, and of the registers in its multiplier blocks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dsp::{DspBlock, DspMode, connect, connected};
use super::family::Family;
use super::timing::Paths;
use crate::netlist::{
    Cell, CellKind, FlipFlops, Form, Generic, Glue, Net, Netlist, PortTimes, Register,
};
use crate::targets::Mapped;
use crate::targets::cuts::{VARIABLES, compose};
use crate::targets::pipeline::{Pin, Pipeline};

/// The percentages of their delay at which multiplier blocks are also tried. The slower a block
/// seems, the likelier a stage ends right behind it, where its own register can serve.
const DSP_DELAY_PERCENTS: [u32; 3] = [150, 200, 300];
/// A stage may take this many times the least delay for the sake of the blocks' registers, which
/// save dozens of flip-flops each, and the wires to them.
const MOST_SLOWDOWN: f64 = 1.25;

/// `mapped` in stages. No chain is cut.
pub(crate) fn pipeline(family: &dyn Family, mapped: &Mapped, pipeline: Pipeline) -> Mapped {
    let paths = Paths::new(family, &mapped.netlist);
    let with_dsps_at = |percent: u32| {
        let pin = |cell: &Cell, index| {
            let (pin, is_dsp) = (paths.pin(cell, index), cell.kind.multiply_add.is_some());
            let delay = pin.delay * if is_dsp { percent } else { 100 } / 100;
            let is_glued = pin.is_dedicated;
            Pin { delay, is_glued }
        };
        pipeline.build(mapped, &pin, &Registers(family))
    };
    let mut best = with_dsps_at(100);
    let has_dsps = family.count_dsps(&mapped.netlist) > 0 && pipeline.stages > 0;
    let Some(block) = family.architecture().dsp.filter(|_| has_dsps) else {
        return best;
    };
    let period = |x: &Mapped| Paths::new(family, &x.netlist).delay_ns(&PortTimes::default());
    let longest = period(&best) * MOST_SLOWDOWN;
    for staged in DSP_DELAY_PERCENTS.into_iter().map(with_dsps_at) {
        let gains = registered_dsps(&staged.netlist).len() > registered_dsps(&best.netlist).len();
        if gains && period(&staged) <= longest {
            best = staged;
        }
    }
    use_dsp_registers(family, block, &best)
}

/// The first output of each block that only flip-flops read, with their enable.
fn registered_dsps(netlist: &Netlist) -> FxHashMap<Net, Net> {
    let (mut enables, mut read_by_logic) = (FxHashMap::default(), FxHashSet::default());
    for cell in netlist.cells() {
        if cell.kind.is_register() {
            enables.insert(cell.inputs[0], *cell.inputs.get(1).unwrap_or(&Net::TRUE));
        } else {
            read_by_logic.extend(cell.inputs.iter().copied());
        }
    }
    let registered = |cell: Cell| {
        cell.kind.multiply_add.as_ref()?;
        let enable = *cell.outputs().find_map(|net| enables.get(&net))?;
        let is_last = cell.outputs().all(|net| !read_by_logic.contains(&net));
        is_last.then_some((cell.output, enable))
    };
    netlist.cells().filter_map(registered).collect()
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

    let kinds = netlist.kinds_of(old);
    // Some blocks have hold pins in place of enables. Those read the complement of the enable, from
    // a LUT that is added after all other cells.
    let mut stalled_by = None;
    for cell in kept {
        let inputs = renumber(cell.inputs);
        let enable = registered.get(&cell.output);
        let (Some(function), Some(enable)) = (&cell.kind.multiply_add, enable) else {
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
                let stall = Net::at(origins.len());
                holds.into_iter().for_each(|pin| inputs[pin] = stall);
                stalled_by = Some(enable);
            }
            (None, enable) => kind.enables.iter().for_each(|x| inputs[x.0] = enable),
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
