//! Who drives and who reads each net of a module.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rtlil::{RtlBit, RtlCell, RtlModule, plain};

/// One bit of a cell's pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Terminal {
    pub cell: usize,
    /// An index into the cell's pins.
    pub pin: usize,
    pub position: usize,
}

/// How far to follow a signal.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Horizon {
    /// Up to flip-flops.
    OneCycle,
    AllCycles,
}

/// A module in which one bit stands for all that are connected to it: its net.
pub(crate) struct ModuleNets<'m> {
    pub module: &'m RtlModule,
    aliases: FxHashMap<RtlBit, RtlBit>,
    drivers: FxHashMap<RtlBit, Terminal>,
    /// Every pin of an instance counts, as its direction may be unknown.
    readers: FxHashMap<RtlBit, Vec<Terminal>>,
    /// The nets of ports and of wires marked `keep`.
    visible: FxHashSet<RtlBit>,
    /// The bits of the user's own wires on each net.
    named: FxHashMap<RtlBit, Vec<(usize, usize)>>,
}

impl<'m> ModuleNets<'m> {
    pub fn new(module: &'m RtlModule) -> Self {
        let mut nets = Self {
            module,
            aliases: FxHashMap::default(),
            drivers: FxHashMap::default(),
            readers: FxHashMap::default(),
            visible: FxHashSet::default(),
            named: FxHashMap::default(),
        };
        for (driven, driver) in &module.connections {
            for (&x, &y) in driven.iter().zip(driver) {
                let (x, y) = (nets.net(x), nets.net(y));
                // Constants sort first, so they stand for their nets.
                if x != y && !x.max(y).is_constant() {
                    nets.aliases.insert(x.max(y), x.min(y));
                }
            }
        }
        for (index, cell) in module.cells.iter().enumerate() {
            nets.add_cell(index, cell);
        }
        for (index, wire) in module.wires.iter().enumerate() {
            let bits = nets.of(&RtlBit::of_wire(index, wire.width));
            if wire.is_port() || wire.attributes.is_set("keep") {
                nets.visible.extend(&bits);
            }
            let is_named = |_: &_| !wire.is_internal;
            for (position, net) in bits.into_iter().enumerate().filter(is_named) {
                nets.named.entry(net).or_default().push((index, position));
            }
        }
        nets
    }

    fn add_cell(&mut self, index: usize, cell: &RtlCell) {
        for (pin, (name, bits)) in cell.pins.iter().enumerate() {
            let is_output = cell.drives(name);
            let nets = self.of(bits).into_iter().enumerate();
            for (position, net) in nets.filter(|(_, net)| !net.is_constant()) {
                let terminal = Terminal {
                    cell: index,
                    pin,
                    position,
                };
                match is_output {
                    true => drop(self.drivers.insert(net, terminal)),
                    false => self.readers.entry(net).or_default().push(terminal),
                }
            }
        }
    }

    pub fn net(&self, mut bit: RtlBit) -> RtlBit {
        while let Some(&next) = self.aliases.get(&bit) {
            bit = next;
        }
        bit
    }

    pub fn of(&self, bits: &[RtlBit]) -> Vec<RtlBit> {
        bits.iter().map(|&bit| self.net(bit)).collect()
    }

    pub fn cell(&self, index: usize) -> &'m RtlCell {
        &self.module.cells[index]
    }

    pub fn pin(&self, cell: usize, name: &str) -> Vec<RtlBit> {
        self.of(self.cell(cell).pin(name))
    }

    pub fn pin_name(&self, terminal: Terminal) -> &'m str {
        plain(&self.cell(terminal.cell).pins[terminal.pin].0)
    }

    /// None for a net that a port or an instance drives.
    pub fn driver(&self, net: RtlBit) -> Option<Terminal> {
        self.drivers.get(&net).copied()
    }

    pub fn readers(&self, net: RtlBit) -> &[Terminal] {
        self.readers.get(&net).map_or(&[], Vec::as_slice)
    }

    pub fn is_visible(&self, net: RtlBit) -> bool {
        self.visible.contains(&net)
    }

    pub fn is_used(&self, net: RtlBit) -> bool {
        self.is_visible(net) || !self.readers(net).is_empty()
    }

    /// The user's wires on a net, each with the net's position in it.
    pub fn wires_on(&self, net: RtlBit) -> &[(usize, usize)] {
        let found = self.named.get(&net).filter(|_| !net.is_constant());
        found.map_or(&[], Vec::as_slice)
    }

    /// Every cell whose inputs may depend on `start`.
    pub fn fanout(&self, start: &[RtlBit], horizon: Horizon) -> FxHashSet<usize> {
        let is_input = |net| {
            let mut wires = self.wires_on(net).iter();
            wires.any(|&(wire, _)| self.module.wires[wire].is("input"))
        };
        let (mut reached, mut unvisited) = (FxHashSet::default(), start.to_vec());
        while let Some(net) = unvisited.pop() {
            for reader in self.readers(net) {
                let cell = self.cell(reader.cell);
                let is_end = horizon == Horizon::OneCycle && cell.is_flip_flop();
                if !reached.insert(reader.cell) || is_end {
                    continue;
                }
                for (pin, bits) in &cell.pins {
                    let may_be_driven = |net: &RtlBit| match cell.is_instance() {
                        true => self.driver(*net).is_none() && !is_input(*net),
                        false => cell.drives(pin),
                    };
                    unvisited.extend(self.of(bits).into_iter().filter(may_be_driven));
                }
            }
        }
        reached
    }

    /// What the source calls these nets, such as `x` or `sum[15:8]`.
    pub fn name(&self, nets: &[RtlBit]) -> Option<String> {
        let holds = |&&(wire, low): &&(usize, usize)| {
            let bit = |i: usize| self.net(RtlBit::Wire(wire as u32, (low + i) as u32));
            nets.iter().enumerate().all(|(i, &net)| bit(i) == net)
        };
        let candidates = self.wires_on(*nets.first()?).iter().filter(holds);
        let (wire, low) = candidates
            .map(|&(wire, low)| (&self.module.wires[wire], low))
            .min_by_key(|(wire, _)| (wire.width, !wire.is_port(), wire.name.len()))?;
        let name = plain(&wire.name);
        Some(match wire.width == nets.len() {
            true => name.to_owned(),
            false => format!(
                "{name}[{}:{}]",
                wire.index(low + nets.len() - 1),
                wire.index(low)
            ),
        })
    }

    /// The file and line of a cell. One that Yosys made takes those of the cell after it.
    pub fn source(&self, cell: usize) -> Option<String> {
        let outputs = self.pin(cell, "Y");
        let readers = outputs.iter().flat_map(|&net| self.readers(net));
        let mut cells = [cell].into_iter().chain(readers.map(|reader| reader.cell));
        cells.find_map(|cell| self.cell(cell).attributes.place())
    }
}
