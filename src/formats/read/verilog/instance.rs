//! Instances of gate primitives, of known cells, and of the file's own modules.

use super::reader::{InstancePins, Submodule, VerilogReader};
use super::scope::Implicit;
use super::value::{AND, Bit, BitVector, OR, XOR};
use crate::Result;
use crate::formats::read::draft::PortDirection;
use crate::formats::read::message::{at, quoted};
use crate::formats::tokens::TokenKind;

impl<'a> VerilogReader<'a, '_> {
    pub fn primitive(&mut self, gate: &str) -> Result<()> {
        if self.lexer.token != "(" {
            self.lexer.name()?;
        }
        self.lexer.expect("(")?;
        let pins = self.list(|reader| reader.value(Implicit::Allowed))?;
        self.lexer.expect(")")?;
        let bits: Vec<_> = pins.iter().flat_map(|pin| &pin.bits).copied().collect();
        if bits.len() != pins.len() || pins.len() < 2 {
            return Err(self.fault("a gate needs two or more pins of one bit"));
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
        let kind = match self.modules.contains_key(module) {
            true if parameters.is_empty() => None,
            true => return Err(at(line, "a module is given parameters")),
            false => Some((self.cells).kind(&mut self.gates.draft, module, parameters)?),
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
        if self.lexer.kind != TokenKind::Literal {
            return Err(self.lexer.unexpected("a number or a string"));
        }
        let value = self.lexer.take()?;
        self.lexer.expect(")").map(|()| (name, value))
    }

    fn pin(&mut self) -> Result<(Option<&'a str>, Option<BitVector>)> {
        let mut name = None;
        if self.lexer.accept(".")? {
            name = Some(self.lexer.name()?);
            self.lexer.expect("(")?;
        }
        let value = match self.lexer.token {
            ")" | "," => None,
            _ => Some(self.value(Implicit::Allowed)?),
        };
        let width = value.as_ref().map_or(0, |value| value.bits.len());
        self.gates.spend(width)?;
        name.map_or(Ok(()), |_| self.lexer.expect(")"))?;
        Ok((name, value))
    }

    fn cell(&mut self, kind: u32, pins: InstancePins<'a>) -> Result<()> {
        let mut connected = Vec::new();
        for (name, value) in pins {
            let Some(value) = value else { continue };
            let name = name.ok_or_else(|| self.fault("a cell's pins have no names"))?;
            for (index, &bit) in value.bits.iter().enumerate() {
                let index = (value.bits.len() > 1).then_some(index);
                let wire = self.gates.settle(bit)?;
                connected.extend((wire != self.unknown).then_some((name, index, wire)));
            }
        }
        self.gates.draft.instance(kind, &connected)
    }

    /// Joins the ports of the module that was just read to the pins of its instance.
    pub fn connect(&mut self, instance: Submodule, ports: &[&'a str]) -> Result<()> {
        self.gates.draft.line = instance.line;
        for (place, (name, value)) in instance.pins.into_iter().enumerate() {
            let Some(value) = value else { continue };
            let net = name.or(ports.get(place).copied());
            let net = net.and_then(|name| self.scope.nets.get(name).copied());
            let wires: Vec<_> = net.iter().flat_map(|net| net.wires()).collect();
            let is_constant = value.bits.iter().all(Bit::is_constant);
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
                    return Err(
                        self.fault(format!("pin {place} suits no input or output of {module}"))
                    );
                }
            }
        }
        Ok(())
    }
}
