//! Builds a machine from Yosys's one-bit gates, flip-flops and latches.

use itertools::Itertools;

use super::device::Unknown;
use super::machine::Machine;
use crate::formats::rtlil::{BitGraph, Driver, RtlBit, RtlCell, RtlDesign, plain};
use crate::netlist::order::{cone, topological};
use crate::netlist::{Logic, Signal};
use crate::tools::pins::{DeclaredPort, PinRole, Pinout, quoted};
use crate::{Error, Result};

/// Yosys's gates, each with its input pins and its truth table.
const GATES: [(&str, &str, u64); 17] = [
    ("$_AND_", "A B", 0x8),
    ("$_XOR_", "A B", 0x6),
    ("$_OR_", "A B", 0xe),
    ("$_NOT_", "A", 0x1),
    ("$_MUX_", "A B S", 0xca),
    ("$_BUF_", "A", 0x2),
    ("$_NAND_", "A B", 0x7),
    ("$_NOR_", "A B", 0x1),
    ("$_XNOR_", "A B", 0x9),
    ("$_ANDNOT_", "A B", 0x2),
    ("$_ORNOT_", "A B", 0xb),
    ("$_NMUX_", "A B S", 0x35),
    ("$_AOI3_", "A B C", 0x07),
    ("$_OAI3_", "A B C", 0x1f),
    ("$_AOI4_", "A B C D", 0x0777),
    ("$_OAI4_", "A B C D", 0x111f),
    ("$_MUX4_", "A B C D S T", 0xff00_f0f0_cccc_aaaa),
];

/// Yosys's flip-flops and latches once `dffunmap` has run, each with the pins whose active levels
/// its name goes on to spell. A digit after those is the value that `R` gives.
const STORAGE: [(&str, &str); 6] = [
    ("$_DFF_", "CR"),
    ("$_DFFSR_", "CSR"),
    ("$_ALDFF_", "CL"),
    ("$_DLATCH_", "ER"),
    ("$_DLATCHSR_", "ESR"),
    ("$_SR_", "SR"),
];

/// The flat module `top`. An [`Error::Input`] names what gates cannot express.
pub(crate) fn elaborate(design: &RtlDesign, top: &str) -> Result<(Machine, Pinout)> {
    let missing = || Error::Tool(format!("yosys did not write the module {top}"));
    let module = design.modules.iter().find(|m| plain(&m.name) == top);
    let module = module.ok_or_else(missing)?;
    let mut driven = module.cells.iter().flat_map(RtlCell::outputs);
    if driven.any(RtlBit::is_constant) {
        return Err(Error::input(
            "a net has conflicting drivers, one a constant",
        ));
    }
    let graph = &BitGraph::without_buses(module);
    let mut builder = Elaborator {
        graph,
        machine: Machine::default(),
        signals: vec![None; graph.len()],
        next: Vec::new(),
        samplers: Vec::new(),
        clocks: Vec::new(),
    };
    let (pins, outputs) = builder.ports()?;
    let is_clock = |name: &String| PinRole::of(name) == PinRole::Clock;
    builder.machine.sees_clock =
        module.cells.iter().any(is_flip_flop) || pins.inputs.iter().any(is_clock);

    let needed = cone(graph.len(), graph.nodes(outputs.clone()), |node| {
        graph.fanins(node).iter().copied()
    });
    refuse_black_boxes(design, graph, &needed)?;
    let order = topological(&needed, |node| inputs_within_step(graph, node));
    for node in order.map_err(|node| fault(graph, node, "lies on a loop"))? {
        builder.build(node)?;
    }
    Ok((builder.finish(&outputs, pins.inputs.len()), pins))
}

fn is_flip_flop(cell: &RtlCell) -> bool {
    cell.kind.starts_with("$_") && cell.kind.contains("DFF")
}

/// A flip-flop shows its data only in the next step, so a loop through `D` is no fault.
fn inputs_within_step(graph: &BitGraph, node: usize) -> Vec<usize> {
    match graph.bit(node).map(|bit| graph.driver(bit)) {
        Some(Driver::Connection(source)) => graph.nodes([source]),
        Some(Driver::Cell(index, _)) => {
            let cell = &graph.module.cells[index];
            let is_late = |pin: &str| cell.drives(pin) || plain(pin) == "D" && is_flip_flop(cell);
            let pins = cell.pins.iter().filter(|(pin, _)| !is_late(pin));
            graph.nodes(pins.flat_map(|(_, bits)| bits).copied())
        }
        _ => Vec::new(),
    }
}

/// Flattening leaves an instance only if its module is empty. None of its outputs may be needed.
fn refuse_black_boxes(design: &RtlDesign, graph: &BitGraph, needed: &[bool]) -> Result<()> {
    for inner in &design.modules {
        for cell in graph.module.cells.iter().filter(|c| c.kind == inner.name) {
            let ports = inner.wires.iter().filter(|wire| wire.is("output"));
            let bits = ports.flat_map(|port| cell.pin(plain(&port.name))).copied();
            if let Some(node) = graph.nodes(bits).into_iter().find(|&node| needed[node]) {
                return Err(missing_logic(graph, node, cell));
            }
        }
    }
    Ok(())
}

struct Elaborator<'a> {
    graph: &'a BitGraph<'a>,
    machine: Machine,
    /// The value of each node of the graph that has been built.
    signals: Vec<Option<Signal>>,
    /// What each bit of the state takes after a step.
    next: Vec<Signal>,
    /// The bits of the state that remember a flip-flop's `D`, which may be built after its `Q`.
    samplers: Vec<(usize, RtlBit)>,
    clocks: Vec<Signal>,
}

impl Elaborator<'_> {
    fn logic(&mut self) -> &mut Logic {
        &mut self.machine.clocked.cycle
    }

    /// Adds the inputs, and gives the names of all ports' bits and the bits of the outputs.
    fn ports(&mut self) -> Result<(Pinout, Vec<RtlBit>)> {
        let (graph, mut pins, mut outputs) = (self.graph, Pinout::default(), Vec::new());
        let wires = graph.module.wires.iter().enumerate();
        let ports = wires.filter(|(_, wire)| wire.is_port() && wire.width > 0);
        for (index, wire) in ports.sorted_by_key(|(_, wire)| wire.number(wire.direction()?)) {
            let (name, bits) = (plain(&wire.name), RtlBit::of_wire(index, wire.width));
            let sources: Vec<_> = bits.iter().map(|&b| graph.source(b, |_| false)).collect();
            let is_free = |&bit: &RtlBit| {
                let is_new = graph.node(bit).is_some_and(|n| self.signals[n].is_none());
                is_new && graph.driver(bit) == Driver::None
            };
            let is_undriven = sources.iter().all(is_free);
            let is_output = wire.is("output") || (wire.is("inout") && !is_undriven);
            let range = (wire.index(wire.width - 1), wire.index(0));
            pins.declare(&DeclaredPort::new(name, is_output, range));
            pins.signed.extend(wire.is("signed").then(|| name.into()));
            if is_output {
                outputs.extend(bits);
            } else if is_undriven || PinRole::of(name) == PinRole::Supply {
                for (bit, input) in sources
                    .into_iter()
                    .zip(self.logic().input(name, wire.width))
                {
                    if let Some(node) = graph.node(bit) {
                        self.signals[node] = Some(input);
                    }
                }
            } else {
                let message = format!("the input {} has conflicting drivers", quoted(name));
                return Err(Error::input(message));
            }
        }
        Ok((pins, outputs))
    }

    /// Builds a node whose inputs within the step have been built.
    fn build(&mut self, node: usize) -> Result<()> {
        let graph = self.graph;
        let Some(bit) = graph.bit(node).filter(|_| self.signals[node].is_none()) else {
            return Ok(());
        };
        self.signals[node] = Some(match graph.driver(bit) {
            Driver::None => self.unknown(Unknown::Undriven(net_name(graph, node))),
            Driver::Connection(source) => self.signal(source),
            Driver::Cell(index, _) => {
                let cell = &graph.module.cells[index];
                self.cell(cell, bit)
                    .ok_or_else(|| missing_logic(graph, node, cell))?
            }
            _ => return Err(fault(graph, node, "has conflicting drivers")),
        });
        Ok(())
    }

    fn signal(&mut self, bit: RtlBit) -> Signal {
        let built = self.graph.node(bit).and_then(|node| self.signals[node]);
        let known = built.or(bit.level().map(Signal::from));
        known.unwrap_or_else(|| self.unknown(Unknown::Undefined))
    }

    fn pin(&mut self, cell: &RtlCell, name: &str) -> Signal {
        self.signal(*cell.pin(name).first().unwrap_or(&RtlBit::UNDEFINED))
    }

    /// None if it is no gate, flip-flop or latch.
    fn cell(&mut self, cell: &RtlCell, output: RtlBit) -> Option<Signal> {
        if let Some((_, pins, table)) = GATES.iter().find(|gate| gate.0 == cell.kind) {
            let inputs: Vec<_> = pins.split(' ').map(|pin| self.pin(cell, pin)).collect();
            return Some(self.logic().table(*table, &inputs));
        }
        let spelling = |(start, pins): (&str, _)| Some((pins, cell.kind.strip_prefix(start)?));
        let (pins, levels) = STORAGE.into_iter().find_map(spelling)?;
        Some(self.storage(cell, output, pins, levels))
    }

    /// What a flip-flop or a latch gives in this step. Later pins override earlier ones.
    fn storage(&mut self, cell: &RtlCell, output: RtlBit, pins: &str, levels: &str) -> Signal {
        let initial = self.graph.module.initial_value(output).level();
        let (held, mut value) = self.state_bit(match self.machine.sees_clock {
            true => initial.ok_or(Unknown::PowerUp),
            false => Err(Unknown::Latch),
        });
        for (pin, level) in pins.chars().zip(levels.matches(['P', 'N'])) {
            let mut is_active = self.pin(cell, &pin.to_string()) ^ (level == "N");
            let taken = match pin {
                'C' => {
                    is_active = self.rising_edge(is_active);
                    let (sampler, sampled) = self.state_bit(Ok(false));
                    let data = cell.pin("D").first();
                    self.samplers.extend(data.map(|&data| (sampler, data)));
                    sampled
                }
                'E' => self.pin(cell, "D"),
                'L' => self.pin(cell, "AD"),
                _ => Signal::from(pin == 'S' || levels.contains('1')),
            };
            value = self.logic().mux(is_active, taken, value);
        }
        self.next[held] = value;
        self.machine.registers += usize::from(self.machine.sees_clock);
        value
    }

    fn rising_edge(&mut self, clock: Signal) -> Signal {
        self.clocks.push(clock);
        // The clock counts as high before power-up, so that power-up is no edge.
        let (index, before) = self.state_bit(Ok(true));
        self.next[index] = clock;
        self.logic().and(clock, !before)
    }

    /// The index and the value of a new bit of the state, which holds until `next` says otherwise.
    fn state_bit(&mut self, start: Result<bool, Unknown>) -> (usize, Signal) {
        let now = self.logic().input("", 1)[0];
        self.machine.add_state(start);
        self.next.push(now);
        (self.next.len() - 1, now)
    }

    fn unknown(&mut self, unknown: Unknown) -> Signal {
        self.state_bit(Err(unknown)).1
    }

    fn finish(mut self, outputs: &[RtlBit], inputs: usize) -> Machine {
        let outputs: Vec<_> = outputs.iter().map(|&bit| self.signal(bit)).collect();
        while let Some((sampler, data)) = self.samplers.pop() {
            self.next[sampler] = self.signal(data);
        }
        let logic = &mut self.machine.clocked.cycle;
        logic.output("outputs", &outputs);
        logic.output("next", &self.next);
        let fanins = |node| logic.gate(node).fanins().into_iter().flatten();
        let clocks = self.clocks.iter().map(|clock| clock.node());
        let is_clock = cone(logic.len(), clocks, |node| fanins(node).map(Signal::node));
        let inputs = logic.input_bits().take(inputs);
        self.machine.clock_sources = inputs.positions(|bit| is_clock[bit.node()]).collect();
        self.machine
    }
}

/// Such as ``net `sum[3]` ``. Yosys gives a net the user's name for it, where there is one.
fn net_name(graph: &BitGraph, node: usize) -> String {
    let Some(RtlBit::Wire(wire, position)) = graph.bit(node) else {
        return "a net".to_owned();
    };
    let wire = &graph.module.wires[wire as usize];
    let (name, index) = (plain(&wire.name), wire.index(position as usize));
    match wire.width {
        _ if name.starts_with('$') => "a net".to_owned(),
        1 => format!("net {}", quoted(name)),
        _ => format!("net {}", quoted(&format!("{name}[{index}]"))),
    }
}

fn missing_logic(graph: &BitGraph, node: usize, cell: &RtlCell) -> Error {
    let kind = quoted(plain(&cell.kind));
    fault(
        graph,
        node,
        &format!("comes from {kind}, whose logic is missing"),
    )
}

fn fault(graph: &BitGraph, node: usize, what: &str) -> Error {
    Error::input(format!("{} {what}", net_name(graph, node)))
}
