//! Modules and their statements. A module's text is read again for each instance of it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::{Evaluator, Implicit, range};
use super::lexer::{Lexer, VerilogToken};
use super::modules::Modules;
use super::scope::InstanceScope;
use super::value::{Bit, BitBuilder, BitVector, Grain};
use crate::Result;
use crate::formats::read::cells::{CellModels, KnownCells};
use crate::formats::read::draft::{Draft, MOST_EXPANSION, PortBit, PortDirection, Wire};
use crate::formats::read::message::{at, quoted};

/// A module that contains itself gets here too.
const DEEPEST_HIERARCHY: u32 = 1000;

/// The most bits that vectors and instances may add to one for each byte of the file.
const MOST_FURTHER_BITS: usize = 1 << 24;

pub(in crate::formats::read) fn parse<'a>(
    text: &'a str,
    top: Option<&str>,
    models: CellModels,
    grain: Grain,
) -> Result<Draft<'a>> {
    let modules = Modules::scan(text)?;
    let top = modules.top(top)?;
    let mut draft = Draft::new(text.len());
    draft.module = top.to_owned();
    let mut reader = VerilogReader {
        lexer: modules.bodies[top].clone(),
        scope: InstanceScope::default(),
        unknown: draft.wire("1'bx", 0),
        gates: BitBuilder {
            draft,
            grain,
            line: 0,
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
        reader.lexer = reader.modules.bodies[instance.module].clone();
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum DriveKind {
    Continuous,
    Clocked,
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
        self.gates.line = self.lexer.line;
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
        while self.lexer.token != VerilogToken::Word("endmodule") {
            self.gates.line = self.lexer.line;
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
        matches!(
            self.lexer.token,
            VerilogToken::Word("input" | "output" | "inout")
        )
    }

    fn statement(&mut self) -> Result<()> {
        match self.lexer.token {
            _ if self.is_at_port() => self.declaration().map(drop),
            VerilogToken::Word("wire" | "reg" | "logic" | "tri" | "supply0" | "supply1") => {
                self.declaration().map(drop)
            }
            VerilogToken::Word("assign") => {
                self.lexer.take()?;
                self.skip_delay()?;
                self.list(Self::assignment).map(drop)
            }
            VerilogToken::Word("always") => self.register(),
            VerilogToken::Word(
                gate @ ("and" | "nand" | "or" | "nor" | "xor" | "xnor" | "buf" | "not"),
            ) => {
                self.lexer.take()?;
                self.skip_delay()?;
                self.list(|reader| reader.primitive(gate)).map(drop)
            }
            _ => self.instances(),
        }
    }

    /// Returns the names. It ends after a comma if a port's declaration follows that.
    fn declaration(&mut self) -> Result<Vec<&'a str>> {
        let (mut direction, mut level, mut is_reg, mut is_signed) = (None, None, false, false);
        loop {
            match self.lexer.token {
                VerilogToken::Word("input") => direction = Some(PortDirection::Input),
                VerilogToken::Word("output") => direction = Some(PortDirection::Output),
                VerilogToken::Word("inout") => direction = Some(PortDirection::Supply),
                VerilogToken::Word("supply0") => level = Some(BitVector::unsigned(Vec::new())),
                VerilogToken::Word("supply1") => level = Some(BitVector::ones()),
                VerilogToken::Word("reg") => is_reg = true,
                VerilogToken::Word("signed") => is_signed = true,
                VerilogToken::Word("wire" | "logic" | "tri") => {}
                _ => break,
            }
            self.lexer.take()?;
        }
        let (range, line) = (range(&mut self.lexer)?, self.gates.line);
        let mut names = Vec::new();
        while names.is_empty() || (self.lexer.accept(",")? && !self.is_at_port()) {
            let name = self.lexer.name()?;
            names.push(name);
            let is_top = self.scope.depth == 0;
            let net = (self.scope).declare(&mut self.gates.draft, name, range, line)?;
            net.is_signed |= is_signed;
            if direction.is_some() && std::mem::replace(&mut net.direction, direction).is_some() {
                return Err(at(line, format!("{} is declared twice", quoted(name))));
            }
            let net = *net;
            self.gates.spend(net.wires().len())?;
            let draft = &mut self.gates.draft;
            self.regs.extend(net.wires().filter(|_| is_reg));
            let is_port = is_top && direction.is_some();
            for (wire, label) in net.wires().filter(|_| is_port).zip(net.labels(name)) {
                match direction {
                    Some(PortDirection::Input) => draft.add_input(label, wire, line)?,
                    Some(PortDirection::Output) => draft.add_output(label, wire, line)?,
                    _ => draft.supplies.push(label),
                }
            }
            let value = match self.lexer.accept("=")? {
                true => Some(self.value(Implicit::Refused)?),
                false => level.clone(),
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
        let bits = value.resized(target.len(), self.gates.line)?;
        for (wire, bit) in target.into_iter().zip(bits) {
            self.check_class(wire, DriveKind::Continuous)?;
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
        let (target, line) = (self.target(&target)?, self.gates.line);
        self.lexer.expect("<=")?;
        let bits = self.value(Implicit::Refused)?.resized(target.len(), line)?;
        for (wire, bit) in target.into_iter().zip(bits) {
            self.check_class(wire, DriveKind::Clocked)?;
            self.gates.spend(1)?;
            let data = self.gates.settle(bit)?;
            (self.gates.draft).register(data, wire, Some(clock), None, line)?;
        }
        Ok(())
    }

    pub fn value(&mut self, implicit: Implicit) -> Result<BitVector> {
        let mut evaluator = Evaluator {
            lexer: &mut self.lexer,
            scope: &mut self.scope,
            gates: &mut self.gates,
            unknown: self.unknown,
            implicit,
        };
        evaluator.expression(0)
    }

    /// The wires of a value that is to be driven.
    pub fn target(&self, value: &BitVector) -> Result<Vec<Wire>> {
        let wire = |bit: &Bit| bit.wire().filter(|&wire| wire != self.unknown);
        let wires: Option<_> = value.bits.iter().map(wire).collect();
        wires.ok_or_else(|| at(self.gates.line, "only a net can be driven"))
    }

    fn check_class(&self, wire: Wire, driver: DriveKind) -> Result<()> {
        match self.regs.contains(&wire) == (driver == DriveKind::Clocked) {
            true => Ok(()),
            false => Err(at(
                self.gates.line,
                "`assign` drives a wire, and `always` drives a reg",
            )),
        }
    }

    /// `#1`, `#0.5` or `#(1, 2)`, if one is at hand.
    fn skip_delay(&mut self) -> Result<()> {
        if !self.lexer.accept("#")? {
            return Ok(());
        }
        if self.lexer.take()? == VerilogToken::Symbol("(") {
            while !matches!(
                self.lexer.take()?,
                VerilogToken::Symbol(")") | VerilogToken::End
            ) {}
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
