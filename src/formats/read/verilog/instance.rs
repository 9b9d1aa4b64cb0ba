//! Instances of gate primitives, of known cells, and of the file's own modules.

use super::expression::{AND, Implicit, OR, XOR};
use super::lexer::VerilogToken;
use super::reader::{InstancePins, Submodule, VerilogReader};
use super::value::{Bit, BitVector};
use crate::Result;
use crate::formats::read::draft::PortDirection;
use crate::formats::read::message::{at, quoted};

impl<'a> VerilogReader<'a, '_> {
    pub fn primitive(&mut self, gate: &str) -> Result<()> {
        if self.lexer.token != VerilogToken::Symbol("(") {
            self.lexer.name()?;
        }
        self.lexer.expect("(")?;
        let pins = self.list(|reader| reader.value(Implicit::Allowed))?;
        self.lexer.expect(")")?;
        let bits: Vec<_> = pins
            .iter()
            .flat_map(|pin| pin.bits.iter().copied())
            .collect();
        if bits.len() != pins.len() || pins.len() < 2 {
            return Err(at(
                self.gates.line,
                "a gate needs two or more pins of one bit",
            ));
        }
        let (outputs, operator) = match gate {
            "buf" | "not" => (bits.len() - 1, AND),
            "and" | "nand" => (1, AND),
            "or" | "nor" => (1, OR),
            _ => (1, XOR),
        };
        let mut bit = self.gates.reduce(&bits[outputs..], operator)?;
        if matches!(gate, "not" | "nand" | "nor" | "xnor") {
            bit = bit.inverted();
        }
        let target = self.target(&BitVector::unsigned(bits[..outputs].to_vec()))?;
        self.assign(target, BitVector::unsigned(vec![bit; outputs]))
    }

    pub fn instances(&mut self) -> Result<()> {
        let (line, module) = (self.lexer.line, self.lexer.name()?);
        let mut parameters = Vec::new();
        if self.lexer.accept("#")? {
            self.lexer.expect("(")?;
            parameters = self.list(Self::parameter)?;
            self.lexer.expect(")")?;
        }
        let kind = match self.modules.bodies.contains_key(module) {
            true if parameters.is_empty() => None,
            true => return Err(at(line, "a module is given parameters")),
            false => Some((self.cells).kind(&mut self.gates.draft, module, parameters, line)?),
        };
        self.list(|reader| {
            reader.lexer.name()?;
            reader.lexer.expect("(")?;
            let pins = reader.list(Self::pin)?;
            match kind {
                Some(kind) => reader.cell(kind, pins)?,
                None => reader.pending.push(Submodule {
                    module,
                    pins,
                    depth: reader.scope.depth + 1,
                    line,
                }),
            }
            reader.lexer.expect(")")
        })
        .map(drop)
    }

    fn parameter(&mut self) -> Result<(&'a str, &'a str)> {
        self.lexer.expect(".")?;
        let name = self.lexer.name()?;
        self.lexer.expect("(")?;
        let VerilogToken::Literal(value) = self.lexer.token else {
            return Err(self.lexer.unexpected("a number or a string"));
        };
        self.lexer.take()?;
        self.lexer.expect(")").map(|()| (name, value))
    }

    fn pin(&mut self) -> Result<(Option<&'a str>, Option<BitVector>)> {
        let mut name = None;
        if self.lexer.accept(".")? {
            name = Some(self.lexer.name()?);
            self.lexer.expect("(")?;
        }
        let value = match self.lexer.token {
            VerilogToken::Symbol(")" | ",") => None,
            _ => Some(self.value(Implicit::Allowed)?),
        };
        self.gates
            .spend(value.as_ref().map_or(0, |value| value.bits.len()))?;
        name.map_or(Ok(()), |_| self.lexer.expect(")"))?;
        Ok((name, value))
    }

    fn cell(&mut self, kind: u32, pins: InstancePins<'a>) -> Result<()> {
        let (mut connected, line) = (Vec::new(), self.gates.line);
        for (name, value) in pins {
            let Some(BitVector { bits, .. }) = value else {
                continue;
            };
            let name = name.ok_or_else(|| at(line, "a cell's pins have no names"))?;
            for (index, &bit) in bits.iter().enumerate() {
                let (index, wire) = ((bits.len() > 1).then_some(index), self.gates.settle(bit)?);
                connected.extend((wire != self.unknown).then_some((name, index, wire)));
            }
        }
        self.gates.draft.instance(kind, &connected, line)
    }

    /// Joins the ports of the module that was just read to the pins of its instance.
    pub fn connect(&mut self, instance: Submodule, ports: &[&'a str]) -> Result<()> {
        self.gates.line = instance.line;
        for (place, (name, value)) in instance.pins.into_iter().enumerate() {
            let Some(value) = value else { continue };
            let net = name.or(ports.get(place).copied());
            let net = net.and_then(|name| self.scope.nets.get(name).copied());
            let wires: Vec<_> = net.iter().flat_map(|net| net.wires()).collect();
            let is_constant = value
                .bits
                .iter()
                .all(|bit| matches!(bit.wire(), Some(0 | 1)));
            match net.and_then(|net| net.direction) {
                Some(PortDirection::Input) if is_constant || wires.len() == value.bits.len() => {
                    self.assign(wires, value)?;
                }
                Some(PortDirection::Output) if wires.len() == value.bits.len() => {
                    let bits = BitVector::unsigned(wires.into_iter().map(Bit::of).collect());
                    self.assign(self.target(&value)?, bits)?;
                }
                _ => {
                    let (module, place) = (quoted(instance.module), place + 1);
                    let message = format!("pin {place} suits no input or output of {module}");
                    return Err(at(instance.line, message));
                }
            }
        }
        Ok(())
    }
}
