//! The file's gates and those that the hints define, in one graph.

use rustc_hash::FxHashMap;

use super::images::Images;
use super::local::{Identity, Local};
use crate::netlist::{Cell, Logic, Net, Port, Signal};
use crate::proof::cursor::number;
use crate::proof::fault::{Checked, Fault, require};
use crate::proof::statement::Statement;

pub(in crate::proof) struct Gates<'c> {
    claim: &'c Statement<'c>,
    pub graph: Logic,
    images: Images<'c>,
    /// The bits of all inputs, and of all outputs.
    port_bits: [Vec<Net>; 2],
    ghosts: Vec<Signal>,
    /// The second bit of each pair, which must be one node wherever the pair is named.
    seconds: FxHashMap<[Signal; 2], Signal>,
    pub local: Local,
}

impl<'c> Gates<'c> {
    pub fn new(claim: &'c Statement) -> Self {
        let (mut graph, netlist) = (Logic::new(), claim.netlist);
        Self {
            claim,
            images: Images::new(netlist, &mut graph),
            graph,
            port_bits: [
                netlist.input_bits().collect(),
                netlist.output_bits().collect(),
            ],
            ghosts: Vec::new(),
            seconds: FxHashMap::default(),
            local: Local::default(),
        }
    }

    /// Defines the next ghost.
    pub fn define(&mut self, is_and: bool, x: Signal, y: Signal) {
        let gate = if is_and { Logic::and } else { Logic::xor };
        self.ghosts.push(gate(&mut self.graph, x, y));
    }

    /// Confirms that a net of the file equals `signal`, which then stands for it.
    pub fn link(&mut self, token: &str, signal: Signal) -> Checked {
        let name = token.strip_prefix('~').unwrap_or(token);
        let (net, signal) = (self.in_file(name)?, signal ^ token.starts_with('~'));
        let image = self.images.import(&mut self.graph, net)?;
        let pins = self.images.pins_behind(net);
        let otherwise = "a cell does not compute what the hints say";
        self.confirm_equal(image, signal, &pins, otherwise)?;
        self.images.link(net, signal);
        Ok(())
    }

    /// The signal that a token names.
    pub fn signal(&mut self, token: &str) -> Checked<Signal> {
        let name = token.strip_prefix('~').unwrap_or(token);
        let signal = if let Some(index) = name.strip_prefix('g') {
            let ghost = self.ghosts.get(number(index)?);
            *ghost.ok_or("a ghost is used before it is defined")?
        } else {
            let net = self.in_file(name)?;
            self.images.import_in_order(&mut self.graph, net)?
        };
        Ok(signal ^ token.starts_with('~'))
    }

    /// The bit that a token names, or the two bits of a pair `x:d`, which are `x` and `x xor d`.
    pub fn bits(&mut self, token: &str) -> Checked<impl Iterator<Item = Signal> + use<>> {
        let Some((first, differ)) = token.split_once(':') else {
            return Ok([self.signal(token)?].into_iter().chain(None));
        };
        let (first, differ) = (self.signal(first)?, self.signal(differ)?);
        let key = [first.plain(), differ.plain()];
        let known = self.seconds.entry(key);
        let second = *known.or_insert_with(|| self.graph.xor(key[0], key[1]));
        let second = second ^ first.is_inverted() ^ differ.is_inverted();
        Ok([first].into_iter().chain(Some(second)))
    }

    /// The multiplier block whose first output is `signal`.
    pub fn multiplier_block(&self, signal: Signal) -> Option<Cell<'c>> {
        self.images.blocks.get(&signal).copied()
    }

    /// The signals that these nets equal.
    pub fn on_nets(&mut self, nets: impl Iterator<Item = Net>) -> Checked<Vec<Signal>> {
        nets.map(|net| self.images.import(&mut self.graph, net))
            .collect()
    }

    /// The bits of one output port.
    pub fn output(&mut self, port: usize) -> Checked<Vec<Signal>> {
        self.on_nets(self.claim.netlist.outputs()[port].bits.iter().copied())
    }

    /// The value that `identity` has on all inputs. `near` are signals at which to look for its cut.
    pub fn confirm_constant(
        &mut self,
        identity: Identity,
        near: &[Signal],
        otherwise: &str,
    ) -> Checked<u64> {
        let value = self.local.constant(&self.graph, &identity, near);
        value.ok_or_else(|| Fault {
            reason: otherwise.to_owned(),
            suspect: Some(identity),
        })
    }

    /// Confirms that `x` and `y` are equal on all inputs, and otherwise fails with `fault`.
    pub fn confirm_equal(&mut self, x: Signal, y: Signal, near: &[Signal], fault: &str) -> Checked {
        if x == y {
            return Ok(());
        }
        let terms = vec![(x, 0), (y, 0)];
        let parity = self.confirm_constant(Identity { terms, bits: 1 }, near, fault)?;
        require(parity == 0, fault)
    }

    /// A constant, a port bit or a numbered net.
    fn in_file(&self, name: &str) -> Checked<Net> {
        let netlist = self.claim.netlist;
        let of_port = |port: Option<&Port<Net>>| -> Checked<_> {
            let index = number(&name[1..])?;
            Ok(port.and_then(|port| port.bits.get(index)).copied())
        };
        let net = match name.as_bytes() {
            b"k0" => Some(Net::FALSE),
            [letter @ b'a'..=b'c', ..] => {
                of_port(netlist.inputs().get(usize::from(letter - b'a')))?
            }
            [b'p', ..] => of_port(netlist.outputs().first())?,
            [b'i', ..] => self.port_bits[0].get(number(&name[1..])?).copied(),
            [b'o', ..] => self.port_bits[1].get(number(&name[1..])?).copied(),
            _ => (self.claim.nets)(number(name)? as u32),
        };
        Ok(net.ok_or("it names a net that the file does not have")?)
    }
}
