//! Builds a machine from Yosys's one-bit gates, flip-flops and latches.

use rustc_hash::FxHashMap;

use super::device::Unknown;
use super::json::{FlatBit, FlatCell, FlatDesign, FlatModule};
use super::machine::{Machine, StateBit, Tick};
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

/// The module `top` of Yosys's JSON. An [`Error::Input`] names what gates cannot express.
pub(crate) fn elaborate(json: &[u8], top: &str) -> Result<(Machine, Pinout)> {
    let file: FlatDesign = serde_json::from_slice(json)
        .map_err(|error| Error::Tool(format!("yosys wrote JSON that cannot be read: {error}")))?;
    let missing = || Error::Tool(format!("yosys did not write the module {top}"));
    let module = file.modules.get(top).ok_or_else(missing)?;
    let mut builder = Elaborator::new(module)?;
    let (pins, outputs) = builder.ports()?;
    let is_flip_flop = |cell: &FlatCell| cell.kind.starts_with("$_") && cell.kind.contains("DFF");
    if module.cells.iter().any(|(_, cell)| is_flip_flop(cell))
        || pins
            .inputs
            .iter()
            .any(|name| PinRole::of(name) == PinRole::Clock)
    {
        builder.machine.tick = Tick::HalfCycle;
    }
    for bit in outputs {
        let signal = builder.signal(bit)?;
        builder.machine.outputs.push(signal);
    }
    Ok((builder.finish()?, pins))
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    /// Its cell's inputs are being built.
    Open,
    Done(Signal),
}

struct Elaborator<'a> {
    module: &'a FlatModule,
    machine: Machine,
    /// For each driven net its cell, or none if it has several.
    drivers: FxHashMap<usize, Option<&'a FlatCell>>,
    nets: FxHashMap<usize, Visit>,
    initials: FxHashMap<usize, bool>,
    /// The state bits that remember a flip-flop's data, which is built after its readers.
    samplers: Vec<(usize, FlatBit)>,
    clocks: Vec<Signal>,
}

impl<'a> Elaborator<'a> {
    fn new(module: &'a FlatModule) -> Result<Self> {
        let mut drivers = FxHashMap::default();
        for (_, cell) in &module.cells {
            for bit in cell.outputs() {
                let FlatBit::Net(net) = bit else {
                    return Err(Error::input(
                        "a net has conflicting drivers, one a constant",
                    ));
                };
                drivers
                    .entry(net)
                    .and_modify(|known| *known = None)
                    .or_insert(Some(cell));
            }
        }
        let mut initials = FxHashMap::default();
        for (_, wire) in &module.netnames {
            let digits = wire
                .attributes
                .init
                .iter()
                .flat_map(|init| init.chars().rev());
            for (&bit, digit) in wire.bits.iter().zip(digits) {
                if let (FlatBit::Net(net), '0' | '1') = (bit, digit) {
                    initials.insert(net, digit == '1');
                }
            }
        }
        Ok(Self {
            module,
            machine: Machine::default(),
            drivers,
            nets: FxHashMap::default(),
            initials,
            samplers: Vec::new(),
            clocks: Vec::new(),
        })
    }

    /// Adds the inputs, and gives the names of all bits and the nets of the outputs.
    fn ports(&mut self) -> Result<(Pinout, Vec<FlatBit>)> {
        let (mut pins, mut outputs) = (Pinout::default(), Vec::new());
        for (name, wire) in self
            .module
            .ports
            .iter()
            .filter(|port| !port.1.bits.is_empty())
        {
            pins.signed.extend((wire.signed == 1).then(|| name.clone()));
            let is_free = |bit: &FlatBit| matches!(bit, FlatBit::Net(net) if !self.drivers.contains_key(net) && !self.nets.contains_key(net));
            let is_undriven = wire.bits.iter().all(is_free);
            let is_supply = PinRole::of(name) == PinRole::Supply;
            let is_output =
                wire.direction == "output" || (wire.direction == "inout" && !is_undriven);
            pins.declare(&DeclaredPort {
                name: name.clone(),
                left: wire.index(wire.bits.len() - 1),
                right: wire.index(0),
                is_output,
            });
            if is_output {
                outputs.extend(&wire.bits);
                continue;
            }
            if !is_undriven && !is_supply {
                let name = quoted(name);
                return Err(Error::input(format!(
                    "the input {name} has conflicting drivers"
                )));
            }
            for &bit in &wire.bits {
                let source = self.source();
                self.machine.inputs.push(source);
                if let FlatBit::Net(net) = bit {
                    self.nets.insert(net, Visit::Done(source));
                }
            }
        }
        Ok((pins, outputs))
    }

    /// Builds a bit after all that it depends on within a step.
    fn signal(&mut self, bit: FlatBit) -> Result<Signal> {
        let mut path = Vec::from_iter(self.unbuilt(Some(bit)));
        while let Some(&net) = path.last() {
            self.nets.insert(net, Visit::Open);
            let signal = match self.drivers.get(&net) {
                None => self.fill(Unknown::Undriven(self.name(net))),
                Some(None) => return Err(self.fault(net, "has conflicting drivers")),
                Some(&Some(cell)) => {
                    let is_sampled = |pin: &&str| *pin == "D" && cell.kind.contains("DFF");
                    let pins = ["A", "B", "S", "C", "D", "T", "E", "R", "L", "AD"].into_iter();
                    let mut pins = pins.filter(|pin| !is_sampled(pin));
                    if let Some(input) = pins.find_map(|pin| self.unbuilt(cell.pin(pin))) {
                        if self.nets.contains_key(&input) {
                            return Err(self.fault(input, "lies on a loop"));
                        }
                        path.push(input);
                        continue;
                    }
                    self.cell(cell, net)?
                }
            };
            self.nets.insert(net, Visit::Done(signal));
            path.pop();
        }
        Ok(self.built(Some(bit)))
    }

    fn unbuilt(&self, bit: Option<FlatBit>) -> Option<usize> {
        match bit? {
            FlatBit::Net(net) if !matches!(self.nets.get(&net), Some(Visit::Done(_))) => Some(net),
            _ => None,
        }
    }

    fn built(&mut self, bit: Option<FlatBit>) -> Signal {
        match bit {
            Some(FlatBit::Level(level @ ('0' | '1'))) => Signal::from(level == '1'),
            Some(FlatBit::Net(net)) => match self.nets.get(&net) {
                Some(&Visit::Done(signal)) => signal,
                _ => self.fill(Unknown::Undefined),
            },
            _ => self.fill(Unknown::Undefined),
        }
    }

    fn cell(&mut self, cell: &FlatCell, output: usize) -> Result<Signal> {
        if let Some((_, pins, table)) = GATES.iter().find(|gate| gate.0 == cell.kind) {
            let inputs: Vec<_> = pins
                .split(' ')
                .map(|pin| self.built(cell.pin(pin)))
                .collect();
            return Ok(self.machine.logic.table(*table, &inputs));
        }
        let spelling = |(start, pins): (&str, _)| Some((pins, cell.kind.strip_prefix(start)?));
        match STORAGE.into_iter().find_map(spelling) {
            Some((pins, levels)) => Ok(self.storage(cell, output, pins, levels)),
            None => {
                let what = format!("comes from {}, whose logic is missing", quoted(&cell.kind));
                Err(self.fault(output, &what))
            }
        }
    }

    /// What a flip-flop or a latch gives in this step. Later pins override earlier ones.
    fn storage(&mut self, cell: &FlatCell, output: usize, pins: &str, levels: &str) -> Signal {
        let initial = self.initials.get(&output).copied();
        let held = (self.machine.tick == Tick::HalfCycle).then(|| self.state_bit(initial));
        let mut value = match held {
            Some(held) => self.machine.state[held].now,
            None => self.fill(Unknown::Latch),
        };
        for (pin, level) in pins
            .chars()
            .zip(levels.chars().filter(|c| "PN".contains(*c)))
        {
            let mut is_active = self.built(cell.pin(&pin.to_string())) ^ (level == 'N');
            let taken = match pin {
                'C' => {
                    is_active = self.rising_edge(is_active);
                    let sampler = self.state_bit(Some(false));
                    self.samplers
                        .extend(cell.pin("D").map(|data| (sampler, data)));
                    self.machine.state[sampler].now
                }
                'E' => self.built(cell.pin("D")),
                'L' => self.built(cell.pin("AD")),
                _ => Signal::from(pin == 'S' || levels.contains('1')),
            };
            value = self.machine.logic.mux(is_active, taken, value);
        }
        if let Some(held) = held {
            self.machine.state[held].next = value;
            self.machine.registers += 1;
        }
        value
    }

    fn rising_edge(&mut self, clock: Signal) -> Signal {
        self.clocks.push(clock);
        // Power-up is no edge.
        let before = self.state_bit(Some(true));
        self.machine.state[before].next = clock;
        self.machine
            .logic
            .and(clock, !self.machine.state[before].now)
    }

    fn state_bit(&mut self, initial: Option<bool>) -> usize {
        let (now, initial) = (self.source(), self.machine.initial(initial));
        let next = now;
        self.machine.state.push(StateBit { now, next, initial });
        self.machine.state.len() - 1
    }

    fn fill(&mut self, unknown: Unknown) -> Signal {
        let (source, unknown) = (self.source(), self.machine.add_unknown(unknown));
        self.machine.fill.push((source, unknown));
        source
    }

    fn source(&mut self) -> Signal {
        self.machine.logic.input("", 1)[0]
    }

    fn finish(mut self) -> Result<Machine> {
        let mut roots = self.machine.outputs.clone();
        while let Some((sampler, data)) = self.samplers.pop() {
            self.machine.state[sampler].next = self.signal(data)?;
            roots.push(self.machine.state[sampler].next);
        }
        let mut machine = self.machine;
        machine.clock_sources = support(&machine.logic, &self.clocks, &machine.inputs);
        machine.logic.output("", &roots);
        Ok(machine)
    }

    /// This is a slow search, so only the first few nets get their names.
    fn name(&self, net: usize) -> String {
        const MOST_SEARCHES: usize = 1000;
        let wires = self.module.netnames.iter();
        let wires = wires.filter(|_| self.machine.fill.len() < MOST_SEARCHES);
        let names = wires.filter_map(|(name, wire)| {
            let bit = wire.bits.iter().position(|&bit| bit == FlatBit::Net(net))?;
            Some(match wire.bits.len() {
                1 => name.clone(),
                _ => format!("{name}[{}]", wire.index(bit)),
            })
        });
        let name = names.min_by_key(|name| (name.starts_with('$'), name.len()));
        name.filter(|name| !name.starts_with('$'))
            .map_or("a net".to_owned(), |name| format!("net {}", quoted(&name)))
    }

    fn fault(&self, net: usize, what: &str) -> Error {
        Error::input(format!("{} {what}", self.name(net)))
    }
}

/// The indices of the `inputs` that `roots` depend on.
fn support(logic: &Logic, roots: &[Signal], inputs: &[Signal]) -> Vec<usize> {
    let (mut is_seen, mut unread) = (vec![false; logic.len()], roots.to_vec());
    while let Some(signal) = unread.pop() {
        if !std::mem::replace(&mut is_seen[signal.node()], true) {
            unread.extend(logic.gate(signal.node()).fanins().into_iter().flatten());
        }
    }
    (0..inputs.len())
        .filter(|&bit| is_seen[inputs[bit].node()])
        .collect()
}
