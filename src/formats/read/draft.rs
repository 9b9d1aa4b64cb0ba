//! A netlist while it is read: cells in any order, on wires that may yet lack a driver.

use std::fmt::Display;

use rustc_hash::FxHashMap;

use super::message::{at, quoted};
use crate::netlist::CellKind;
use crate::{Error, Result};

/// The most input bits, and the most output bits, of a file. No design of ours has more.
const MOST_PORT_BITS: usize = 4 * crate::spec::MAX_WIDTH + 1;

/// The most bytes that flattening its hierarchy may add to a file.
pub(super) const MOST_EXPANSION: u64 = 1 << 28;

/// An index of a wire. 0 and 1 are the constants.
pub(crate) type Wire = u32;

/// In place of a node or a wire that does not exist.
pub(super) const NONE: u32 = u32::MAX;
/// In place of the node that drives a constant or an input bit.
pub(super) const OUTSIDE: u32 = u32::MAX - 1;
/// In place of the kind of a node that only gives a wire a second name.
pub(super) const ALIAS: u32 = u32::MAX;

/// A cell. Its pins are its inputs and then its outputs.
#[derive(Clone, Copy)]
pub(super) struct DraftCell {
    pub kind: u32,
    pub line: u32,
    first_pin: u32,
    inputs: u16,
    outputs: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PortDirection {
    Input,
    Output,
    /// An `inout`, which is for power or ground.
    Supply,
}

/// One bit of a port, under a name such as `a[3]`.
pub(crate) struct PortBit {
    pub name: String,
    pub wire: Wire,
}

#[derive(Default)]
pub(crate) struct Draft<'a> {
    /// Empty in a format without module names.
    pub module: String,
    pub inputs: Vec<PortBit>,
    pub outputs: Vec<PortBit>,
    /// The ports that are declared `signed`.
    pub signed: Vec<String>,
    /// Whether the ports are declared in the module's list, where they can be `signed`.
    pub is_ansi: bool,
    /// The `inout` ports, which are for power and ground.
    pub supplies: Vec<String>,
    /// The wires that clock registers, where the format names them.
    pub clocks: Vec<Wire>,
    /// Where the file first leaves the grammar that every tool reads alike. No proof may follow.
    pub doubt: Option<String>,
    /// How many constants the file spells as a gate, which other tools count as one.
    pub spelled_zeros: usize,
    /// The line that is being read, or 0 where the format has none. New cells and errors get it.
    pub(super) line: u32,
    pub(super) kinds: Vec<CellKind>,
    pub(super) nodes: Vec<DraftCell>,
    /// For each wire, the index of the node that drives it, or `NONE` or `OUTSIDE`.
    pub(super) drivers: Vec<u32>,
    /// The wire named `n<k>` at index k. Nearly all wires of our files are here and not in `named`.
    pub(super) numbered: Vec<Wire>,
    /// The node of each register, with its clock and its initial value where the file gives them.
    pub(super) registers: Vec<(u32, Option<Wire>, Option<bool>)>,
    /// From this k on, `n<k>` is in `named`, so that `n4000000000` does not make a huge vector.
    pub(super) number_limit: usize,
    /// Other wires, by name and by the instance of a model that they belong to.
    named: FxHashMap<(&'a str, u32), Wire>,
    pins: Vec<Wire>,
    tables: FxHashMap<(usize, u64), u32>,
    register: Option<u32>,
}

impl<'a> Draft<'a> {
    /// An empty draft for a file of `length` bytes.
    pub(super) fn new(length: usize) -> Self {
        Self {
            drivers: vec![OUTSIDE; 2],
            number_limit: length / 2 + MOST_PORT_BITS,
            ..Self::default()
        }
    }

    /// Every kind of cell, with the number of its cells, whether or not an output needs them.
    pub fn census(&self) -> impl Iterator<Item = (&CellKind, usize)> {
        let mut counts = vec![0; self.kinds.len()];
        for node in self.nodes.iter().filter(|node| node.kind != ALIAS) {
            counts[node.kind as usize] += 1;
        }
        self.kinds.iter().zip(counts)
    }

    /// An error at the line that is being read.
    pub(super) fn fault(&self, message: impl Display) -> Error {
        at(self.line, message)
    }

    /// A new wire without a name or a driver.
    pub(super) fn fresh(&mut self) -> Wire {
        self.drivers.push(NONE);
        self.drivers.len() as Wire - 1
    }

    /// The wire of this name. Scope 0 is the top module.
    pub(super) fn wire(&mut self, name: &'a str, scope: u32) -> Wire {
        let digits = name
            .strip_prefix('n')
            .filter(|d| scope == 0 && !d.starts_with(['0', '+']));
        match digits.and_then(|digits| digits.parse().ok()) {
            Some(number) if number < self.number_limit => self.numbered(number),
            _ => *self.named.entry((name, scope)).or_insert_with(|| {
                self.drivers.push(NONE);
                self.drivers.len() as Wire - 1
            }),
        }
    }

    pub(super) fn numbered(&mut self, number: usize) -> Wire {
        if number >= self.numbered.len() {
            self.numbered.resize(number + 1, NONE);
        }
        if self.numbered[number] == NONE {
            self.numbered[number] = self.fresh();
        }
        self.numbered[number]
    }

    /// A wire's name for a message. This is a slow search.
    pub(super) fn describe(&self, wire: Wire) -> String {
        let mut ports = self.inputs.iter().chain(&self.outputs);
        if let Some(bit) = ports.find(|bit| bit.wire == wire) {
            format!("net {}", quoted(&bit.name))
        } else if let Some(((name, _), _)) = self.named.iter().find(|(_, w)| **w == wire) {
            format!("net {}", quoted(name))
        } else if let Some(number) = self.numbered.iter().position(|&w| w == wire) {
            format!("net `n{number}`")
        } else {
            "a net without a name".to_owned()
        }
    }

    pub(super) fn add_input(&mut self, name: String, wire: Wire) -> Result<()> {
        self.drive(wire, OUTSIDE)?;
        self.inputs.push(PortBit { name, wire });
        check_port_bits(self.inputs.len(), self.line)
    }

    pub(super) fn add_output(&mut self, name: String, wire: Wire) -> Result<()> {
        self.outputs.push(PortBit { name, wire });
        check_port_bits(self.outputs.len(), self.line)
    }

    pub(super) fn add_kind(&mut self, kind: CellKind) -> u32 {
        self.kinds.push(kind);
        self.kinds.len() as u32 - 1
    }

    pub(super) fn alias(&mut self, input: Wire, output: Wire) -> Result<()> {
        self.add(ALIAS, &[input], &[output])
    }

    /// A function of up to six inputs. Bits of `table` beyond its rows do not count.
    pub(super) fn table(&mut self, table: u64, inputs: &[Wire], output: Wire) -> Result<()> {
        let table = table & u64::MAX >> (64 - (1 << inputs.len()));
        match (inputs, table) {
            ([], _) => self.alias(table as Wire, output),
            (&[input], 0b10) => self.alias(input, output),
            _ => {
                let kind = *self.tables.entry((inputs.len(), table)).or_insert_with(|| {
                    self.kinds.push(CellKind::table(inputs.len(), table));
                    self.kinds.len() as u32 - 1
                });
                self.add(kind, inputs, &[output])
            }
        }
    }

    /// A new wire that carries a `table` of `inputs`.
    pub(super) fn gate(&mut self, table: u64, inputs: &[Wire]) -> Result<Wire> {
        let output = self.fresh();
        self.table(table, inputs, output).map(|()| output)
    }

    /// Joins any number of wires by a two-input `table`, or gives `empty` for none.
    pub(super) fn fold(&mut self, table: u64, inputs: &[Wire], empty: Wire) -> Result<Wire> {
        let (&first, rest) = inputs.split_first().unwrap_or((&empty, &[]));
        let join = |joined, &input| self.gate(table, &[joined, input]);
        rest.iter().try_fold(first, join)
    }

    pub(super) fn register(
        &mut self,
        input: Wire,
        output: Wire,
        clock: Option<Wire>,
        initial: Option<bool>,
    ) -> Result<()> {
        let known = self.register;
        let kind = known.unwrap_or_else(|| self.add_kind(CellKind::register()));
        self.register = Some(kind);
        self.note_register(clock, initial);
        self.add(kind, &[input], &[output])
    }

    /// A node's input wires and output wires.
    pub(super) fn pins(&self, node: DraftCell) -> (&[Wire], &[Wire]) {
        let (inputs, rest) = self.pins[node.first_pin as usize..].split_at(node.inputs.into());
        (inputs, &rest[..node.outputs.into()])
    }

    /// Notes that the node which is added next is a register.
    pub(super) fn note_register(&mut self, clock: Option<Wire>, initial: Option<bool>) {
        self.registers
            .push((self.nodes.len() as u32, clock, initial));
        if self.clocks.last() != clock.as_ref() {
            self.clocks.extend(clock);
        }
    }

    pub(super) fn add(&mut self, kind: u32, inputs: &[Wire], outputs: &[Wire]) -> Result<()> {
        let too_many = |_| self.fault("too many cells or pins");
        let node = DraftCell {
            kind,
            line: self.line,
            first_pin: u32::try_from(self.pins.len()).map_err(too_many)?,
            inputs: u16::try_from(inputs.len()).map_err(too_many)?,
            outputs: u16::try_from(outputs.len()).map_err(too_many)?,
        };
        self.nodes.push(node);
        self.pins.extend_from_slice(inputs);
        self.pins.extend_from_slice(outputs);
        let index = self.nodes.len() as u32 - 1;
        outputs.iter().try_for_each(|&wire| self.drive(wire, index))
    }

    fn drive(&mut self, wire: Wire, driver: u32) -> Result<()> {
        let first = match std::mem::replace(&mut self.drivers[wire as usize], driver) {
            NONE => return Ok(()),
            OUTSIDE if wire < 2 => return Err(self.fault("an output drives a constant")),
            OUTSIDE => "; it is an input".to_owned(),
            node => match self.nodes[node as usize].line {
                0 => String::new(),
                first => format!("; the first is on line {first}"),
            },
        };
        Err(self.fault(format!(
            "{} has a second driver{first}",
            self.describe(wire)
        )))
    }
}

pub(super) fn check_port_bits(count: usize, line: u32) -> Result<()> {
    if count > MOST_PORT_BITS {
        let message = format!("the ports have more bits than the limit of {MOST_PORT_BITS}");
        return Err(at(line, message));
    }
    Ok(())
}
