//! The nets of a Verilog module: its ports, and wires and registers named `n<k>`.

use rustc_hash::FxHashMap;

use super::cursor::TextCursor;
use crate::Result;
use crate::formats::read::draft::{Draft, PortDirection, Wire, check_port_bits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Undeclared,
    Wire,
    Reg,
}

/// A module under way.
pub(super) struct ModuleNets<'a> {
    pub cursor: TextCursor<'a>,
    pub draft: Draft<'a>,
    /// The bits of each port. A supply has none.
    ports: FxHashMap<&'a str, Vec<Wire>>,
    /// For each wire.
    classes: Vec<Class>,
}

impl<'a> ModuleNets<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        Ok(Self {
            cursor: TextCursor::new(text)?,
            draft: Draft::new(text.len()),
            ports: FxHashMap::default(),
            classes: Vec::new(),
        })
    }

    /// `[MSB:0] NAME`, or `NAME` for one bit. Returns the name.
    pub fn declare_port(&mut self, direction: PortDirection) -> Result<&'a str> {
        let (cursor, mut width) = (&mut self.cursor, 1);
        self.draft.line = cursor.line;
        if direction != PortDirection::Supply && cursor.accept("[") {
            width += cursor.number()?;
            check_port_bits(width, cursor.line)?;
            if width == 1 {
                return Err(cursor.refuse("a range of one bit"));
            }
            cursor.expect(":0] ")?;
        }
        let name = cursor.name()?;
        if self.ports.contains_key(name) || name == self.draft.module {
            return Err(cursor.refuse_name(name, "is declared twice"));
        }
        let mut bits = Vec::new();
        for index in 0..width {
            let (wire, label) = match width {
                _ if direction == PortDirection::Supply => break,
                1 => (self.draft.fresh(), name.to_owned()),
                _ => (self.draft.fresh(), format!("{name}[{index}]")),
            };
            *self.class(wire) = Class::Wire;
            bits.push(wire);
            match direction {
                PortDirection::Input => self.draft.add_input(label, wire)?,
                _ => self.draft.add_output(label, wire)?,
            }
        }
        self.draft
            .supplies
            .extend(bits.is_empty().then(|| name.to_owned()));
        self.ports.insert(name, bits);
        Ok(name)
    }

    /// `n<k>`
    pub fn declare(&mut self, class: Class) -> Result<()> {
        let Some(name) = self.cursor.numbered('n') else {
            return Err(self.cursor.unexpected("a net named `n` and a number"));
        };
        let wire = self.draft.wire(name, 0);
        match std::mem::replace(self.class(wire), class) {
            Class::Undeclared => Ok(()),
            _ => Err(self.cursor.refuse_name(name, "is declared twice")),
        }
    }

    /// `1'b0`, `1'b1`, a declared `n<k>`, a port of one bit, or `NAME[INDEX]`.
    pub fn net(&mut self) -> Result<Wire> {
        let start = self.cursor;
        let wire = if let Some(name) = self.cursor.numbered('n') {
            let wire = self.draft.wire(name, 0);
            (*self.class(wire) != Class::Undeclared).then_some(wire)
        } else if self.cursor.accept("1'b0") {
            Some(0)
        } else if self.cursor.accept("1'b1") {
            Some(1)
        } else {
            match self.ports.get(self.cursor.word()).map(Vec::as_slice) {
                Some(&[wire]) => Some(wire),
                Some(bits) if self.cursor.accept("[") => {
                    let index = self.cursor.number()?;
                    self.cursor.expect("]")?;
                    bits.get(index).copied()
                }
                _ => None,
            }
        };
        wire.ok_or_else(|| start.unexpected("a declared net of one bit, `1'b0` or `1'b1`"))
    }

    /// The name of a port of `width` bits. Returns them, the lowest first.
    pub fn whole_port(&mut self, width: usize) -> Result<&[Wire]> {
        let start = self.cursor;
        match self.ports.get(self.cursor.word()) {
            Some(bits) if bits.len() == width => Ok(bits),
            _ => Err(start.unexpected(&format!("`{{`, or a port of {width} bits"))),
        }
    }

    /// A net of this class, for a statement to drive.
    pub fn target(&mut self, class: Class) -> Result<Wire> {
        let wire = self.net()?;
        if *self.class(wire) != class {
            let rule = "`always` must drive a reg, and anything else a wire";
            return Err(self.cursor.refuse(rule));
        }
        Ok(wire)
    }

    fn class(&mut self, wire: Wire) -> &mut Class {
        if self.classes.len() <= wire as usize {
            self.classes.resize(wire as usize + 1, Class::Undeclared);
        }
        &mut self.classes[wire as usize]
    }
}
