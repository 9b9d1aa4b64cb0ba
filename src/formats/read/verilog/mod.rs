//! Reads the structural Verilog that we write: one module of scalar nets, with one-bit
//! assignments, rising-edge registers and instances of known cells. All else is left to Yosys.

mod expression;
mod lexer;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Wire, check_port_bits};
use super::{Models, at, quoted};
use crate::Result;
use lexer::{Lexer, Token};

pub(super) fn parse<'a>(text: &'a str, models: Models) -> Result<Draft<'a>> {
    let mut parser = Parser {
        lexer: Lexer::new(text)?,
        draft: Draft::new(text.len()),
        models,
        undeclared_ports: FxHashSet::default(),
        buses: FxHashMap::default(),
        classes: Vec::new(),
        kinds: FxHashMap::default(),
        operands: Vec::new(),
    };
    parser.module()?;
    Ok(parser.draft)
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Undeclared,
    Net,
    Reg,
    /// The bare name of a bus, which may not be declared again.
    Bus,
}

type Parameters<'a> = Vec<(&'a str, &'a str)>;

struct Parser<'a, 'b> {
    lexer: Lexer<'a>,
    draft: Draft<'a>,
    models: Models<'b>,
    undeclared_ports: FxHashSet<&'a str>,
    buses: FxHashMap<Wire, Vec<Wire>>,
    /// For each wire.
    classes: Vec<Class>,
    /// By module and parameters.
    kinds: FxHashMap<(&'a str, Parameters<'a>), u32>,
    /// The nets of the expression at hand.
    operands: Vec<Wire>,
}

impl<'a> Parser<'a, '_> {
    fn module(&mut self) -> Result<()> {
        self.lexer.expect(Token::Word("module"))?;
        self.draft.module = self.lexer.word()?.to_owned();
        self.lexer.symbol(b'(')?;
        self.list(b')', |parser| {
            let name = parser.lexer.word()?;
            match parser.undeclared_ports.insert(name) {
                true => Ok(()),
                false => Err(at(
                    parser.lexer.line,
                    format!("port {} is listed twice", quoted(name)),
                )),
            }
        })?;
        self.lexer.symbol(b';')?;
        while self.lexer.token != Token::Word("endmodule") {
            self.statement()?;
        }
        if let Some(port) = self.undeclared_ports.iter().min() {
            return Err(at(
                self.lexer.line,
                format!("port {} has no direction", quoted(port)),
            ));
        }
        self.lexer.take()?;
        match self.lexer.token {
            Token::End => Ok(()),
            _ => Err(self.lexer.unexpected("nothing after `endmodule`")),
        }
    }

    fn statement(&mut self) -> Result<()> {
        let line = self.lexer.line;
        let is_keyword = matches!(self.lexer.token, Token::Word(_));
        let first = self.lexer.name()?;
        match if is_keyword { first } else { "" } {
            "assign" => {
                let output = self.target(Class::Net)?;
                self.lexer.symbol(b'=')?;
                self.operands.clear();
                let table = self.expression(0)?;
                self.draft.table(table, &self.operands, output, line)?;
            }
            "wire" | "reg" => {
                let class = if first == "reg" {
                    Class::Reg
                } else {
                    Class::Net
                };
                return self.list(b';', |parser| {
                    let name = parser.lexer.word()?;
                    parser.declare(name, class).map(drop)
                });
            }
            "input" | "output" => return self.ports(first == "input"),
            "always" => {
                self.lexer.symbol(b'@')?;
                self.lexer.symbol(b'(')?;
                self.lexer.expect(Token::Word("posedge"))?;
                let clock = self.net()?;
                self.lexer.symbol(b')')?;
                let output = self.target(Class::Reg)?;
                self.lexer.expect(Token::Arrow)?;
                let input = self.net()?;
                self.draft
                    .register(input, output, Some(clock), None, line)?;
            }
            _ => self.instance(first, line)?,
        }
        self.lexer.symbol(b';')
    }

    fn ports(&mut self, is_input: bool) -> Result<()> {
        let line = self.lexer.line;
        let mut width = None;
        if self.lexer.accept(b'[')? {
            width = Some(self.lexer.index()?.saturating_add(1));
            check_port_bits(width.unwrap_or(1), line)?;
            self.lexer.symbol(b':')?;
            self.lexer.expect(Token::Literal("0"))?;
            self.lexer.symbol(b']')?;
        }
        self.list(b';', |parser| {
            let name = parser.lexer.word()?;
            if !parser.undeclared_ports.remove(name) {
                return Err(at(
                    line,
                    format!("{} is not an undeclared port of the module", quoted(name)),
                ));
            }
            let port = parser.declare(name, width.map_or(Class::Net, |_| Class::Bus))?;
            let mut bits = vec![(name.to_owned(), port)];
            if let Some(width) = width {
                let wires: Vec<_> = (0..width).map(|_| parser.draft.fresh()).collect();
                bits = (wires.iter().enumerate())
                    .map(|(bit, &wire)| (format!("{name}[{bit}]"), wire))
                    .collect();
                wires
                    .iter()
                    .for_each(|&wire| *parser.class(wire) = Class::Net);
                parser.buses.insert(port, wires);
            }
            bits.into_iter()
                .try_for_each(|(name, wire)| match is_input {
                    true => parser.draft.add_input(name, wire, line),
                    false => parser.draft.add_output(name, wire, line),
                })
        })
    }

    fn instance(&mut self, module: &'a str, line: u32) -> Result<()> {
        let mut parameters = Vec::new();
        if self.lexer.accept(b'#')? {
            self.by_name(|parser, name| match parser.lexer.token {
                _ if parameters.iter().any(|&(known, _)| known == name)
                    || parameters.len() > 64 =>
                {
                    Err(at(
                        line,
                        format!("parameter {} is one too many", quoted(name)),
                    ))
                }
                Token::Literal(value) => {
                    parameters.push((name, value));
                    parser.lexer.take().map(drop)
                }
                _ => Err(parser.lexer.unexpected("a number or a string")),
            })?;
        }
        let key = (module, parameters);
        let kind = match self.kinds.get(&key) {
            Some(&kind) => kind,
            None => {
                let owned: Vec<_> = key
                    .1
                    .iter()
                    .map(|&(name, value)| (name.into(), value.into()))
                    .collect();
                let model = (self.models)(module, &owned).map_err(|error| at(line, error))?;
                let unknown = || {
                    at(
                        line,
                        format!("{} is not a known cell or statement", quoted(module)),
                    )
                };
                let kind = self.draft.add_kind(model.ok_or_else(unknown)?);
                *self.kinds.entry(key).or_insert(kind)
            }
        };
        self.lexer.name()?;
        let mut connected = Vec::new();
        self.by_name(|parser, pin| {
            if parser.lexer.accept(b'{')? {
                let mut wires = Vec::new();
                parser.list(b'}', |parser| parser.net().map(|wire| wires.push(wire)))?;
                let bits = wires.into_iter().rev().enumerate();
                connected.extend(bits.map(|(bit, wire)| (pin, Some(bit), wire)));
            } else if parser.lexer.token == Token::Literal("1'bx") {
                // The same as an open pin, which only a cell that ignores it may have.
                parser.lexer.take()?;
            } else if parser.lexer.token != Token::Symbol(b')') {
                connected.push((pin, None, parser.net()?));
            }
            Ok(())
        })?;
        self.draft.instance(kind, &connected, line)
    }

    /// `(.name(value), ...)`
    fn by_name(&mut self, mut value: impl FnMut(&mut Self, &'a str) -> Result<()>) -> Result<()> {
        self.lexer.symbol(b'(')?;
        self.list(b')', |parser| {
            parser.lexer.symbol(b'.')?;
            let name = parser.lexer.name()?;
            parser.lexer.symbol(b'(')?;
            value(parser, name)?;
            parser.lexer.symbol(b')')
        })
    }

    /// One or more items with commas between them, and then `close`.
    fn list(&mut self, close: u8, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        item(self)?;
        while self.lexer.accept(b',')? {
            item(self)?;
        }
        self.lexer.symbol(close)
    }

    fn class(&mut self, wire: Wire) -> &mut Class {
        if self.classes.len() <= wire as usize {
            self.classes.resize(wire as usize + 1, Class::Undeclared);
        }
        &mut self.classes[wire as usize]
    }

    fn declare(&mut self, name: &'a str, class: Class) -> Result<Wire> {
        let wire = self.draft.wire(name, 0);
        if std::mem::replace(self.class(wire), class) != Class::Undeclared {
            return Err(at(
                self.lexer.line,
                format!("{} is declared twice", quoted(name)),
            ));
        }
        Ok(wire)
    }

    /// A constant, a declared scalar or one bit of a port.
    fn net(&mut self) -> Result<Wire> {
        let line = self.lexer.line;
        let name = match self.lexer.token {
            Token::Literal("1'b0" | "1'h0") => return self.lexer.take().map(|_| 0),
            Token::Literal("1'b1" | "1'h1") => return self.lexer.take().map(|_| 1),
            _ => self.lexer.word()?,
        };
        let wire = self.draft.wire(name, 0);
        match self.class(wire) {
            Class::Net | Class::Reg => Ok(wire),
            Class::Undeclared => Err(at(line, format!("net {} is not declared", quoted(name)))),
            Class::Bus => {
                self.lexer.symbol(b'[')?;
                let index = self.lexer.index()?;
                self.lexer.symbol(b']')?;
                let bit = self.buses[&wire].get(index).copied();
                bit.ok_or_else(|| at(line, format!("{} has no bit {index}", quoted(name))))
            }
        }
    }

    fn target(&mut self, class: Class) -> Result<Wire> {
        let wire = self.net()?;
        if *self.class(wire) != class {
            let rule = "`assign` drives a wire, and `always` drives a reg";
            return Err(at(self.lexer.line, rule));
        }
        Ok(wire)
    }
}
