//! Cuts a network into pipeline stages, and makes the registers of the library's flip-flops.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::catalog::{Catalog, CellOutput, missing};
use super::network::{NetId, Network, PathEnd, Placed, Supplies};
use super::supergates::supergate::Typical;
use super::timing::Timing;
use crate::Result;
use crate::netlist::{Cell, CellKind, FlipFlops, Form, Generic, Glue, Net, Netlist, Register};
use crate::targets::Mapped;
use crate::targets::cuts::{MAX_LEAVES, VARIABLES};
use crate::targets::pipeline::{Period, Pin, Pipeline};

/// The pipeliner's units of time on the longest path.
const TICKS: f64 = 1e5;

/// The flip-flops that a library's registers are made of, each with the output that is used.
#[derive(Clone, Copy, Debug)]
pub(super) struct Registers {
    plain: CellOutput,
    enabled: Option<CellOutput>,
    /// The plain one's delay from the clock, and its setup time, on a typical net.
    pub clock_to_output: f64,
    pub setup: f64,
}

impl Registers {
    pub fn of(catalog: &Catalog) -> Result<Self> {
        let enabled = catalog.flip_flop(|cell| cell.has_enable());
        let plain = catalog.flip_flop(|cell| catalog.has_ties() || !cell.has_enable());
        let plain = plain.ok_or_else(|| {
            missing("rising-edge D flip-flop, or no tie cell for its set, reset or scan pins")
        })?;
        let (cell, typical) = (&catalog.cells[plain.0], Typical::of(catalog));
        let arcs = cell.arcs.iter().filter(|arc| arc.to == plain.1);
        let setups = cell.flip_flop.iter().flat_map(|x| &x.setups);
        let setups = setups.filter(|setup| setup.pin == 0);
        let delays = arcs.map(|x| x.delay.at(0.0, typical.load));
        let setups = setups.map(|x| x.table.at(0.0, typical.slew));
        Ok(Self {
            plain,
            enabled,
            clock_to_output: delays.fold(0.0, f64::max),
            setup: setups.fold(0.0, f64::max),
        })
    }
}

/// The pipeliner gets generic registers and tables, which [`Translation`] turns into cells.
impl FlipFlops for Registers {
    fn flip_flop(&self, register: Register) -> Option<CellKind> {
        let is_there = match register {
            Register::Plain => true,
            Register::Enable => self.enabled.is_some(),
            Register::EnableReset => false,
        };
        is_there.then(|| CellKind::of_register(register))
    }

    fn glue(&self, netlist: &mut Netlist, glue: Glue, inputs: &[Net]) -> Net {
        Generic::Tables.glue(netlist, glue, inputs)
    }
}

/// Maps the function of a kind of glue.
type MapGlue<'m, 'a> = &'m dyn Fn(&CellKind) -> Result<Network<'a>>;

impl<'a> Network<'a> {
    /// This network in stages, not yet within the library's limits. Registers are saved at the
    /// cost of delay as far as a clock `period` allows.
    pub fn pipelined(
        &self,
        pipeline: Pipeline,
        period: Period<f64>,
        map_glue: MapGlue<'_, 'a>,
    ) -> Result<Self> {
        let registers = Registers::of(self.catalog)?;
        let (mapped, timing) = (self.to_mapped(Supplies::Implied), Timing::new(self, 0.0));
        // The first stage waits for no flip-flop, so that much of it is free.
        let head_start = match self.path_end {
            PathEnd::AtPin => 0.0,
            PathEnd::AtClock => registers.clock_to_output,
        };
        let cells = mapped.netlist.cells().zip(&self.gates);
        let delays = cells.map(|(x, gate)| (x.output, self.pin_delays(&timing, gate, head_start)));
        let delays: FxHashMap<_, _> = delays.collect();
        let ticks = |time: f64| (time / timing.delay * TICKS) as u32;
        let pin = |cell: &Cell, pin: usize| Pin {
            delay: ticks(delays[&cell.output][pin]).max(1),
            is_glued: false,
        };
        let period = match period {
            Period::Relaxed(factor) => Period::Relaxed(factor),
            Period::Within(clock) => {
                let logic = clock - registers.clock_to_output - registers.setup;
                Period::Within(ticks(logic.min(timing.delay)))
            }
        };
        let staged = pipeline.build_within(&mapped, &pin, &registers, period);
        let translation = Translation {
            staged: &staged,
            registers,
            network: Network::new(self.catalog, &staged, staged.netlist.outputs()),
            nets: Vec::new(),
            ties: [None; 2],
            complements: FxHashMap::default(),
        };
        let mut network = translation.run(map_glue)?;
        (network.path_end, network.times) = (self.path_end, self.times.clone());
        Ok(network)
    }

    /// For each pin, how much later than its own slower edge it can change an output. Times before
    /// `head_start` count for nothing, and an input's driver counts as part of the pin.
    fn pin_delays(&self, timing: &Timing, gate: &Placed, head_start: f64) -> [f64; MAX_LEAVES] {
        let (cell, mut delays) = (self.cell(gate), [0.0f64; MAX_LEAVES]);
        for arc in &cell.arcs {
            if let Some(pin) = arc.from.filter(|&pin| pin < cell.inputs.len()) {
                let [rise, fall] = timing.events[gate.inputs[pin]];
                let is_input = gate.inputs[pin] < self.first_net;
                let latest = rise.time.max(fall.time);
                let ready = if is_input { 0.0 } else { latest };
                let start = timing.at_pin(cell, gate, pin, arc.from_edge);
                let load = timing.loads[gate.output + arc.to].capacitance[arc.to_edge];
                let end = start.time + arc.delay.at(start.slew, load);
                delays[pin] = delays[pin].max(end - ready.max(head_start));
            }
        }
        delays
    }
}

/// Turns the pipeliner's netlist back into a network.
struct Translation<'s, 'a> {
    staged: &'s Mapped,
    registers: Registers,
    network: Network<'a>,
    /// The net of the network for each of the netlist's so far.
    nets: Vec<NetId>,
    /// The nets that many registers share: the two constants, and complements.
    ties: [Option<NetId>; 2],
    complements: FxHashMap<NetId, NetId>,
}

impl<'s, 'a> Translation<'s, 'a> {
    fn run(mut self, map_glue: MapGlue<'_, 'a>) -> Result<Network<'a>> {
        let (netlist, catalog) = (&self.staged.netlist, self.network.catalog);
        let grouped = catalog.groups.values().flat_map(|group| &group.sizes);
        let ids: FxHashMap<_, _> = grouped.map(|&id| (&catalog.cells[id].name, id)).collect();
        let is_glue = |kind: &&CellKind| matches!(kind.form, Form::Table { .. });
        let kinds = netlist.kinds().iter();
        let glues = kinds.map(|kind| Some(kind).filter(is_glue).map(map_glue).transpose());
        let glues: Vec<_> = glues.collect::<Result<_>>()?;
        self.nets.extend(0..self.network.first_net);
        // A register may read a later net, so its pins are connected last.
        let mut flip_flops = Vec::new();
        for cell in netlist.cells() {
            let nets = cell.inputs.iter().map(|x| self.nets[x.index()]);
            let first = match (&cell.kind.form, &glues[cell.id.index()]) {
                (Form::Instance(x), _) => self.network.add(ids[&x.module], &nets.collect_vec()),
                (_, Some(glue)) => self.add_glue(glue, &nets.collect_vec()),
                _ => {
                    flip_flops.push((self.network.gates.len(), cell.inputs));
                    self.add_flip_flop(&cell)
                }
            };
            for (net, old) in (first..).zip(cell.outputs()) {
                self.network.origins[net] = self.staged.origins[old.index()];
                self.nets.push(net);
            }
        }
        for (gate, inputs) in flip_flops {
            self.connect(gate, inputs)?;
        }
        let ports = netlist.output_bits().map(|net| self.nets[net.index()]);
        self.network.ports = ports.collect();
        self.network.sort();
        Ok(self.network)
    }

    /// Adds a flip-flop with its pins still open, and returns the net of what it has stored.
    fn add_flip_flop(&mut self, register: &Cell) -> NetId {
        let enabled = self.registers.enabled.filter(|_| register.inputs.len() > 1);
        let (cell, output) = enabled.unwrap_or(self.registers.plain);
        let origin = self.staged.origins[register.output.index()];
        let first = self.network.add(cell, &[]);
        let pins = &self.network.catalog.cells[cell].outputs;
        for (net, pin) in (first..).zip(pins) {
            self.network.origins[net] = origin.map(|origin| origin ^ (pin.table != VARIABLES[0]));
        }
        match pins[output].table == VARIABLES[0] {
            true => first + output,
            false => self.network.invert(first + output),
        }
    }

    /// Connects a flip-flop to a register's data and enable, and ties off its other pins.
    fn connect(&mut self, gate: usize, inputs: &[Net]) -> Result<()> {
        let mut nets = vec![self.nets[inputs[0].index()]];
        if let Some(flip_flop) = &self.network.cell(&self.network.gates[gate]).flip_flop {
            let enable = inputs.get(1).map(|x| self.nets[x.index()]);
            match (flip_flop.enable, enable) {
                (Some(true), Some(enable)) => nets.push(enable),
                (Some(false), Some(enable)) => nets.push(self.complement(enable)),
                (Some(level), None) => nets.push(self.tie(level)?),
                (None, _) => {}
            }
            for &level in &flip_flop.ties {
                nets.push(self.tie(level)?);
            }
        }
        self.network.gates[gate].inputs[..nets.len()].copy_from_slice(&nets);
        Ok(())
    }

    fn tie(&mut self, level: bool) -> Result<NetId> {
        let tie = &mut self.ties[usize::from(level)];
        *tie = tie.or_else(|| self.network.tie(level));
        tie.ok_or_else(|| missing("tie cell (`0` or `1`)"))
    }

    fn complement(&mut self, net: NetId) -> NetId {
        let entry = self.complements.entry(net);
        *entry.or_insert_with(|| self.network.invert(net))
    }

    /// Adds a copy of a small network on these inputs, and returns its output.
    fn add_glue(&mut self, glue: &Network, inputs: &[NetId]) -> NetId {
        let mut nets = [&[0, 1], inputs].concat();
        nets.resize(glue.origins.len(), 0);
        for gate in &glue.gates {
            let inputs: Vec<_> = glue.inputs(gate).iter().map(|&net| nets[net]).collect();
            let first = match inputs[..] {
                [net] if gate.cell == glue.catalog.inverter => self.complement(net),
                _ => self.network.add(gate.cell, &inputs),
            };
            for (net, copy) in glue.outputs(gate).zip(first..) {
                nets[net] = copy;
            }
        }
        nets[glue.ports[0]]
    }
}
