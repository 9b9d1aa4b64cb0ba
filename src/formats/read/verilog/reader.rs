//! Modules and their statements. A module's text is read again for each instance of it.

use std::fmt::Display;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::Lexer;
use super::modules::{self, Modules};
use super::scope::{Implicit, InstanceScope};
use super::value::{Bit, BitBuilder, BitVector, Grain};
use crate::formats::read::cells::{CellModels, KnownCells};
use crate::formats::read::draft::{Draft, MOST_EXPANSION, PortBit, PortDirection, Wire};
use crate::formats::read::message::{at, quoted};
use crate::{Error, Result};

/// The most levels of instances. This also stops a module that contains itself.
const DEEPEST_HIERARCHY: u32 = 1000;

/// A file may make one net for each of its bytes, and this many more by vectors and instances.
const MOST_FURTHER_BITS: usize = 1 << 24;
const WRONG_CLASS: &str = "`assign` drives a wire, and `always` drives a reg";

pub(in crate::formats::read) fn parse<'a>(
    text: &'a str,
    top: Option<&str>,
    models: CellModels,
    grain: Grain,
) -> Result<Draft<'a>> {
    let (modules, top) = modules::scan(text, top)?;
    let mut draft = Draft::new(text.len());
    draft.module = top.to_owned();
    let mut reader = VerilogReader {
        lexer: modules[top].clone(),
        scope: InstanceScope::default(),
        implicit: Implicit::Refused,
        unknown: draft.wire("1'bx", 0),
        gates: BitBuilder {
            draft,
            grain,

            budget: text.len() + MOST_FURTHER_BITS,
        },
        modules,
        cells: KnownCells::new(models),
        regs: FxHashSet::default(),
        pending: Vec::new(),
    };
    let ports = reader.module()?;
    reader.order_ports(&ports);
    let mut bytes = 0;
    while let Some(instance) = reader.pending.pop() {
        reader.lexer = reader.modules[instance.module].clone();
        reader.scope.nets = FxHashMap::default();
        reader.scope.depth = instance.depth;
        let start = reader.lexer.bytes_left();
        let ports = reader.module()?;
        bytes += (start - reader.lexer.bytes_left()) as u64;
        if bytes > text.len() as u64 + MOST_EXPANSION || instance.depth > DEEPEST_HIERARCHY {
            let message = format!("{} nests beyond the limit", quoted(instance.module));
            return Err(at(instance.line, message));
        }
        reader.connect(instance, &ports)?;
    }
    Ok(reader.gates.draft)
}

/// What is on each pin, which has a name unless the pins go by their order.
pub(super) type InstancePins<'a> = Vec<(Option<&'a str>, Option<BitVector>)>;

/// An instance of one of the file's modules.
pub(super) struct Submodule<'a> {
    pub module: &'a str,
    pub pins: InstancePins<'a>,
    pub depth: u32,
    pub line: u32,
}

pub(super) struct VerilogReader<'a, 'm> {
    pub lexer: Lexer<'a>,
    pub scope: InstanceScope<'a>,
    pub gates: BitBuilder<'a>,
    /// What an undeclared name means in the expression at hand.
    pub implicit: Implicit,
    /// Stands for x and z. Nothing drives it.
    pub unknown: Wire,
    pub modules: Modules<'a>,
    pub cells: KnownCells<'a, 'm>,
    regs: FxHashSet<Wire>,
    pub pending: Vec<Submodule<'a>>,
}

impl<'a> VerilogReader<'a, '_> {
    /// Reads from after the module's name, and returns its ports.
    fn module(&mut self) -> Result<Vec<&'a str>> {
        let mut ports = Vec::new();
        self.gates.draft.line = self.lexer.line;
        if self.lexer.accept("(")? && !self.lexer.accept(")")? {
            while self.is_at_port() {
                ports.extend(self.declaration()?);
            }
            if ports.is_empty() {
                ports = self.list(|reader| reader.lexer.name())?;
            }
            self.lexer.expect(")")?;
        }
        self.lexer.expect(";")?;
        while self.lexer.token != "endmodule" {
            self.gates.draft.line = self.lexer.line;
            self.statement()?;
            self.lexer.expect(";")?;
        }
        let nets = &self.scope.nets;
        let has_direction = |name: &str| nets.get(name).is_some_and(|net| net.direction.is_some());
        let declared = nets.values().filter(|net| net.direction.is_some()).count();
        let message = match ports.iter().find(|name| !has_direction(name)) {
            Some(name) => format!("port {} has no direction", quoted(name)),
            None if declared != ports.len() => "the ports differ from their list".to_owned(),
            None => return Ok(ports),
        };
        Err(at(self.lexer.line, message))
    }

    fn is_at_port(&self) -> bool {
        matches!(self.lexer.token, "input" | "output" | "inout")
    }

    fn statement(&mut self) -> Result<()> {
        match self.lexer.token {
            _ if self.is_at_port() => self.declaration().map(drop),
            "wire" | "reg" | "logic" | "tri" | "supply0" | "supply1" => {
                self.declaration().map(drop)
            }
            "assign" => {
                self.lexer.take()?;
                self.skip_delay()?;
                self.list(Self::assignment).map(drop)
            }
            "always" => self.register(),
            gate @ ("and" | "nand" | "or" | "nor" | "xor" | "xnor" | "buf" | "not") => {
                self.lexer.take()?;
                self.skip_delay()?;
                self.list(|reader| reader.primitive(gate)).map(drop)
            }
            _ => self.instances(),
        }
    }

    /// Reads a declaration such as `input [3:0] a, b`, and returns its names. In a list of ports, it
    /// also takes the comma before the next direction.
    fn declaration(&mut self) -> Result<Vec<&'a str>> {
        let (mut direction, mut level, mut is_reg, mut is_signed) = (None, None, false, false);
        loop {
            match self.lexer.token {
                "input" => direction = Some(PortDirection::Input),
                "output" => direction = Some(PortDirection::Output),
                "inout" => direction = Some(PortDirection::Supply),
                "supply0" => level = Some(Bit::of(0)),
                "supply1" => level = Some(Bit::of(1)),
                "reg" => is_reg = true,
                "signed" => is_signed = true,
                "wire" | "logic" | "tri" => {}
                _ => break,
            }
            self.lexer.take()?;
        }
        let range = self.lexer.range()?;
        let mut names = Vec::new();
        while names.is_empty() || (self.lexer.accept(",")? && !self.is_at_port()) {
            let name = self.lexer.name()?;
            names.push(name);
            let is_top = self.scope.depth == 0;
            let net = (self.scope).declare(&mut self.gates.draft, name, range)?;
            net.is_signed |= is_signed;
            if direction.is_some() && std::mem::replace(&mut net.direction, direction).is_some() {
                return Err(self.fault(format!("{} is declared twice", quoted(name))));
            }
            let net = *net;
            self.gates.spend(net.wires().len())?;
            let draft = &mut self.gates.draft;
            self.regs.extend(net.wires().filter(|_| is_reg));
            let is_port = is_top && direction.is_some();
            for (wire, label) in net.wires().filter(|_| is_port).zip(net.labels(name)) {
                match direction {
                    Some(PortDirection::Input) => draft.add_input(label, wire)?,
                    Some(PortDirection::Output) => draft.add_output(label, wire)?,
                    _ => draft.supplies.push(label),
                }
            }
            let value = match self.lexer.accept("=")? {
                true => Some(self.value(Implicit::Refused)?),
                false => level.map(|bit| BitVector::unsigned(vec![bit; net.wires().len()])),
            };
            value.map_or(Ok(()), |value| self.assign(net.wires().collect(), value))?;
        }
        Ok(names)
    }

    /// Puts the top module's ports in the order of its list, and notes the signed ones.
    fn order_ports(&mut self, ports: &[&'a str]) {
        let (draft, mut places) = (&mut self.gates.draft, FxHashMap::default());
        for (place, &name) in ports.iter().enumerate() {
            let net = self.scope.nets[name];
            places.extend(net.wires().map(|wire| (wire, place)));
            draft.signed.extend(net.is_signed.then(|| name.to_owned()));
        }
        let place = |bit: &PortBit| places.get(&bit.wire).copied();
        draft.inputs.sort_by_key(place);
        draft.outputs.sort_by_key(place);
    }

    fn assignment(&mut self) -> Result<()> {
        let target = self.value(Implicit::Allowed)?;
        let target = self.target(&target)?;
        self.lexer.expect("=")?;
        let value = self.value(Implicit::Refused)?;
        self.assign(target, value)
    }

    pub fn assign(&mut self, target: Vec<Wire>, value: BitVector) -> Result<()> {
        let bits = self.gates.resized(value, target.len())?;
        for (wire, bit) in target.into_iter().zip(bits) {
            if self.regs.contains(&wire) {
                return Err(self.fault(WRONG_CLASS));
            }
            self.gates.drive(wire, bit)?;
        }
        Ok(())
    }

    /// `always @(posedge clock) target <= value`
    fn register(&mut self) -> Result<()> {
        for text in ["always", "@", "(", "posedge"] {
            self.lexer.expect(text)?;
        }
        let clock = self.value(Implicit::Refused)?;
        let clock = self.gates.settle(clock.bits[0])?;
        self.lexer.expect(")")?;
        let target = self.value(Implicit::Refused)?;
        let target = self.target(&target)?;
        self.lexer.expect("<=")?;
        let value = self.value(Implicit::Refused)?;
        let bits = self.gates.resized(value, target.len())?;
        for (wire, bit) in target.into_iter().zip(bits) {
            if !self.regs.contains(&wire) {
                return Err(self.fault(WRONG_CLASS));
            }
            self.gates.spend(1)?;
            let data = self.gates.settle(bit)?;
            (self.gates.draft).register(data, wire, Some(clock), None)?;
        }
        Ok(())
    }

    /// An error at the statement that is being read.
    pub fn fault(&self, message: impl Display) -> Error {
        self.gates.draft.fault(message)
    }

    /// The wires of a value that is to be driven.
    pub fn target(&self, value: &BitVector) -> Result<Vec<Wire>> {
        let wire = |bit: &Bit| bit.wire().filter(|&wire| wire != self.unknown);
        let wires: Option<_> = value.bits.iter().map(wire).collect();
        wires.ok_or_else(|| self.fault("only a net can be driven"))
    }

    /// `#1`, `#0.5` or `#(1, 2)`, if one is at hand.
    fn skip_delay(&mut self) -> Result<()> {
        if !self.lexer.accept("#")? {
            return Ok(());
        }
        if self.lexer.take()? == "(" {
            while !matches!(self.lexer.take()?, ")" | "") {}
        } else if self.lexer.accept(".")? {
            self.lexer.take()?;
        }
        Ok(())
    }

    /// One or more items with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.lexer.accept(",")? {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
