//! A design's trace as the comment lines that let a checker prove its file. `docs/proof.md` gives
//! the format.

use std::fmt;

use crate::arithmetic::Token;
use crate::netlist::{Control, Form, Gate, Net, Signal};
use crate::plan::{Derivation, Design};

/// Steps go on over further lines, as some tools fail on very long ones.
const LINE: usize = 1000;
/// The bytes that are gathered before they are passed on.
const CHUNK: usize = 1 << 16;

/// How the hints name a node: a letter or none, a number, and whether that is its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Name {
    letter: u8,
    inverted: bool,
    number: u32,
}

impl Name {
    const UNUSED: Self = Self::new(b'?', 0, false);
    /// A ghost that has no number yet.
    const WANTED: Self = Self::new(b'g', u32::MAX, false);
    /// In place of a letter, for a net of the file.
    const NET: u8 = 0;

    const fn new(letter: u8, number: u32, inverted: bool) -> Self {
        Self {
            letter,
            inverted,
            number,
        }
    }

    fn inverted_if(self, invert: bool) -> Self {
        Self::new(self.letter, self.number, self.inverted != invert)
    }
}

/// The hints of one design, which print as whole lines.
pub(crate) struct Hints<'d> {
    derivation: &'d Derivation,
    prefix: &'d str,
    /// The first version of the format that has all that they need.
    version: u32,
    names: Vec<Name>,
    /// Nets of cells, with the signals that they equal. Plain gates are named directly instead.
    links: Vec<(Name, Signal)>,
}

impl<'d> Hints<'d> {
    /// Each line starts with `prefix`. `number` gives the number by which a reader finds a net that
    /// is no port bit, and whether it finds the complement. A custom circuit has no hints.
    pub fn new(
        design: &'d Design,
        prefix: &'d str,
        number: impl Fn(Net) -> (u32, bool),
    ) -> Option<Self> {
        let derivation = design.derivation.as_ref()?;
        let (logic, netlist) = (&derivation.logic, &design.netlist);
        let mut names = vec![Name::UNUSED; logic.len()];
        names[0] = Name::new(b'k', 0, false);
        let mut version = if design.formula.is_classic() { 1 } else { 2 };
        for token in &derivation.trace.tokens {
            if let Token::Step(keyword) = token {
                version = version.max(keyword.spelling().1);
            }
        }
        // Version 1 has a letter for each of three inputs, and later ones number all their bits.
        let mut all = 0..;
        for (port, letter) in logic.inputs().iter().zip((b'a'..=b'c').cycle()) {
            for ((index, bit), among_all) in (0..).zip(&port.bits).zip(&mut all) {
                names[bit.node()] = match version {
                    1 => Name::new(letter, index, false),
                    _ => Name::new(b'i', among_all, false),
                };
            }
        }

        let results = netlist.results().iter().flat_map(|port| &port.bits);
        let outputs: rustc_hash::FxHashMap<_, _> = results.zip(0..).collect();
        let mut forms = netlist.kinds().iter().map(|kind| &kind.form);
        let is_gates = forms.all(|form| matches!(form, Form::Gate(_) | Form::Register));
        // The checker sees only the data path, which lacks a net that serves only to hold.
        let path = (netlist.control() != Control::None).then(|| netlist.moving().ok());
        let path = path.flatten();
        let is_seen = |net: &Net| path.as_ref().is_none_or(|x| x.nets[net.index()].is_some());
        let mut links = Vec::new();
        for net in netlist.cells().flat_map(|x| x.outputs()).filter(is_seen) {
            let Some(origin) = derivation.origins[net.index()] else {
                continue;
            };
            let (number, inverted) = number(net);
            let name = match outputs.get(&net) {
                Some(&index) => Name::new(if version == 1 { b'p' } else { b'o' }, index, false),
                None => Name::new(Name::NET, number, inverted),
            };
            // No gate makes the output of a multiplier block, so its net is its only name.
            let is_from_block =
                names[origin.node()] == Name::UNUSED && logic.gate(origin.node()) == Gate::Source;
            if !is_gates && !is_from_block {
                links.push((name, origin));
            } else if names[origin.node()] == Name::UNUSED {
                names[origin.node()] = name.inverted_if(origin.is_inverted());
            }
        }
        // A node that was merged into an equal one takes that one's name. As a ghost, it would not be
        // the net that the file's gates read.
        for &(node, first) in &derivation.merged {
            if names[first.node()] != Name::UNUSED {
                names[node] = names[first.node()].inverted_if(first.is_inverted());
            }
        }
        name_ghosts(derivation, &links, &mut names);
        Some(Self {
            derivation,
            prefix,
            version,
            names,
            links,
        })
    }

    fn name(&self, signal: Signal) -> Name {
        self.names[signal.node()].inverted_if(signal.is_inverted())
    }
}

/// Numbers the gates that the steps need and the file lacks.
fn name_ghosts(derivation: &Derivation, links: &[(Name, Signal)], names: &mut [Name]) {
    let want = |names: &mut [Name], signal: Signal| {
        if names[signal.node()] == Name::UNUSED {
            names[signal.node()] = Name::WANTED;
        }
    };
    for token in &derivation.trace.tokens {
        if let Token::Signal(signal) | Token::Differ(signal) = *token {
            want(names, signal);
        }
    }
    links.iter().for_each(|&(_, origin)| want(names, origin));
    for node in (0..names.len()).rev() {
        if names[node] == Name::WANTED {
            derivation.logic.fanins(node).for_each(|x| want(names, x));
        }
    }
    let ghosts = names.iter_mut().filter(|name| **name == Name::WANTED);
    for (ghost, number) in ghosts.zip(0..) {
        ghost.number = number;
    }
}

impl fmt::Display for Hints<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Derivation { logic, trace, .. } = self.derivation;
        let text = format!("{}hints {}", self.prefix, self.version).into_bytes();
        let mut out = Lines {
            f,
            prefix: self.prefix,
            text,
            line_start: 0,
        };
        for node in (0..logic.len()).filter(|&node| self.names[node].letter == b'g') {
            let is_and = matches!(logic.gate(node), Gate::And(..));
            out.step(if is_and { "and" } else { "xor" })?;
            for fanin in logic.fanins(node) {
                out.space().name(self.name(fanin));
            }
        }
        for &(net, origin) in &self.links {
            out.step("same")?;
            out.space().name(net);
            out.space().name(self.name(origin));
        }
        for &token in &trace.tokens {
            match token {
                Token::Step(keyword) => out.step(keyword.spelling().0)?,
                Token::Signal(signal) => out.space().name(self.name(signal)),
                Token::Differ(signal) => out.byte(b':').name(self.name(signal)),
                Token::Mark(mark) => _ = out.space().byte(mark as u8),
                Token::Number(number) => out.space().number(number),
                Token::Word(id) => out.space().byte(b'w').number(id),
                Token::Weight { shift, negative } => {
                    let sign = if negative { b'-' } else { b'+' };
                    out.space().byte(sign).number(shift);
                }
                Token::Constant(index) => {
                    let constant = format!("{:#x}", trace.constants[index as usize]);
                    out.space().text.extend(constant.bytes());
                }
            }
        }
        out.byte(b'\n').flush()
    }
}

/// Gathers text in chunks, which is several times as fast as formatting each token.
struct Lines<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    prefix: &'a str,
    text: Vec<u8>,
    line_start: usize,
}

impl Lines<'_, '_> {
    fn step(&mut self, keyword: &str) -> fmt::Result {
        if self.text.len() > CHUNK {
            self.flush()?;
        }
        self.new_line();
        self.text.extend_from_slice(keyword.as_bytes());
        Ok(())
    }

    fn new_line(&mut self) {
        self.text.push(b'\n');
        self.line_start = self.text.len();
        self.text.extend_from_slice(self.prefix.as_bytes());
    }

    fn space(&mut self) -> &mut Self {
        if self.text.len() - self.line_start > LINE {
            self.new_line();
        }
        self.byte(b' ')
    }

    fn byte(&mut self, byte: u8) -> &mut Self {
        self.text.push(byte);
        self
    }

    fn name(&mut self, name: Name) {
        if name.inverted {
            self.byte(b'~');
        }
        if name.letter != Name::NET {
            self.byte(name.letter);
        }
        self.number(name.number);
    }

    fn number(&mut self, number: u32) {
        self.text
            .extend(itoa::Buffer::new().format(number).as_bytes());
    }

    fn flush(&mut self) -> fmt::Result {
        let text = str::from_utf8(&self.text).map_err(|_| fmt::Error)?;
        self.f.write_str(text)?;
        self.text.clear();
        Ok(())
    }
}
