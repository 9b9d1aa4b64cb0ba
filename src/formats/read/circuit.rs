//! Puts a draft's cells in topological order, and finds its loops and undriven nets.

use super::draft::{ALIAS, Draft, NONE, OUTSIDE, Wire};
use super::message::at;
use crate::Result;
use crate::netlist::order::{cone, topological};
use crate::netlist::{CellKind, Control, DataPath, Net, Netlist, Port};
use crate::targets::cuts::VARIABLES;

/// The cells of a file that its outputs depend on.
pub(crate) struct Circuit {
    pub netlist: Netlist,
    /// At index k, the net that the file names `n<k>`, or that is its AIGER variable k.
    numbered: Vec<Option<Net>>,
}

impl Circuit {
    pub fn numbered(&self, number: u32) -> Option<Net> {
        *self.numbered.get(number as usize)?
    }

    /// The data path of this circuit, under the same numbers.
    pub fn narrowed(&self, DataPath { netlist, nets }: DataPath) -> Self {
        let numbered = self.numbered.iter().map(|net| nets[(*net)?.index()]);
        let numbered = numbered.collect();
        Self { netlist, numbered }
    }
}

/// One bit of a register that [`Draft::cut_registers`] took out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutRegister {
    /// What it takes at the edge, with its enable and reset applied.
    pub next: Wire,
    /// Its output, which nothing drives now.
    pub state: Wire,
    /// None where the format implies it.
    pub clock: Option<Wire>,
    pub initial: Option<bool>,
}

impl Draft<'_> {
    /// The circuit between these ports. Cells keep the file's order wherever it is topological.
    pub fn connect(&self, inputs: &[Port<Wire>], outputs: &[Port<Wire>]) -> Result<Circuit> {
        self.connect_controlled(inputs, outputs, Control::None)
    }

    /// The same, where the last ports are those of `control`, under which registers may feed back.
    pub fn connect_controlled(
        &self,
        inputs: &[Port<Wire>],
        outputs: &[Port<Wire>],
        control: Control,
    ) -> Result<Circuit> {
        let operands = &inputs[..inputs.len() - control.inputs().len()];
        let mut netlist = Netlist::controlled(operands, control);
        let mut nets = vec![None; self.drivers.len()];
        (nets[0], nets[1]) = (Some(Net::FALSE), Some(Net::TRUE));
        let input_bits = inputs.iter().flat_map(|port| &port.bits);
        for (&wire, net) in input_bits.zip(netlist.input_bits()) {
            nets[wire as usize] = Some(net);
        }
        let needed = self.needed(outputs, &nets)?;
        let order = self.sorted(&needed, |kind| {
            control != Control::None && kind.is_register()
        })?;

        // Every net gets its number first, as a register may read a later one.
        let mut next = netlist.net_count();
        for &index in &order {
            let node = self.nodes[index];
            let (inputs, outputs) = self.pins(node);
            if node.kind == ALIAS {
                nets[outputs[0] as usize] = nets[inputs[0] as usize];
                continue;
            }
            for &wire in outputs {
                nets[wire as usize] = Some(Net::at(next));
                next += 1;
            }
        }
        let net = |&wire: &Wire| nets.get(wire as usize).copied().flatten();
        let kinds = self.kinds.iter().map(|kind| netlist.kind(kind.clone()));
        let (kinds, mut pins): (Vec<_>, _) = (kinds.collect(), Vec::new());
        let nodes = order.into_iter().map(|index| self.nodes[index]);
        for node in nodes.filter(|node| node.kind != ALIAS) {
            pins.clear();
            pins.extend(self.pins(node).0.iter().filter_map(net));
            netlist.add(kinds[node.kind as usize], &pins);
        }
        for port in outputs {
            netlist.output(&port.name, port.bits.iter().filter_map(net).collect());
        }
        let numbered = self.numbered.iter().map(net).collect();
        Ok(Circuit { netlist, numbered })
    }

    /// Replaces each register by logic for its next value, so that the rest has no feedback.
    pub fn cut_registers(&mut self) -> Result<Vec<CutRegister>> {
        let mut cut = Vec::new();
        for (index, clock, initial) in std::mem::take(&mut self.registers) {
            let node = self.nodes[index as usize];
            self.line = node.line;
            let (inputs, states) = self.pins(node);
            let (inputs, states) = ([inputs, &states[..1]].concat(), states.to_vec());
            let kind = &self.kinds[node.kind as usize];
            if inputs.len() > VARIABLES.len() || !kind.enables.is_empty() {
                return Err(self.fault("this register has too many pins"));
            }
            let tables = kind.function.simulate(&VARIABLES);
            for (state, table) in states.into_iter().zip(tables) {
                let next = self.gate(table, &inputs)?;
                self.drivers[state as usize] = NONE;
                cut.push(CutRegister {
                    next,
                    state,
                    clock,
                    initial,
                });
            }
        }
        Ok(cut)
    }

    /// Confirms that each net that any cell reads has a driver, and that each loop has a register.
    pub(super) fn check_whole(&self) -> Result<()> {
        for &node in &self.nodes {
            let is_undriven = |&&wire: &&Wire| self.drivers[wire as usize] == NONE;
            if let Some(&wire) = self.pins(node).0.iter().find(is_undriven) {
                let message = format!("{} has no driver", self.describe(wire));
                return Err(at(node.line, message));
            }
        }
        let all = vec![true; self.nodes.len()];
        self.sorted(&all, CellKind::is_register).map(drop)
    }

    fn driver(&self, wire: Wire) -> Option<usize> {
        let driver = self.drivers[wire as usize];
        (driver < OUTSIDE).then_some(driver as usize)
    }

    fn fanins(&self, node: usize) -> impl Iterator<Item = usize> {
        let inputs = self.pins(self.nodes[node]).0.iter();
        inputs.filter_map(|&wire| self.driver(wire))
    }

    /// Marks the nodes that `outputs` depend on. Each wire that they read has a node or a net.
    fn needed(&self, outputs: &[Port<Wire>], nets: &[Option<Net>]) -> Result<Vec<bool>> {
        let bits = || outputs.iter().flat_map(|port| &port.bits);
        let roots = bits().filter_map(|&wire| self.driver(wire));
        let needed = cone(self.nodes.len(), roots, |node| self.fanins(node));
        let nodes = self.nodes.iter().zip(&needed).filter(|(_, is)| **is);
        let pins =
            nodes.flat_map(|(&node, _)| self.pins(node).0.iter().map(move |w| (w, node.line)));
        for (&wire, line) in bits().map(|wire| (wire, 0)).chain(pins) {
            let fault = match self.drivers[wire as usize] {
                _ if nets[wire as usize].is_some() => continue,
                NONE => "has no driver; is the file truncated?",
                OUTSIDE => "is an input that the result depends on, but it is no operand",
                _ => continue,
            };
            return Err(at(line, format!("{} {fault}", self.describe(wire))));
        }
        Ok(needed)
    }

    /// The `needed` nodes in order. One of a kind that `looks_ahead` need not follow its inputs.
    fn sorted(
        &self,
        needed: &[bool],
        looks_ahead: impl Fn(&CellKind) -> bool,
    ) -> Result<Vec<usize>> {
        let free: Vec<_> = self.kinds.iter().map(looks_ahead).collect();
        let fanins = |node: usize| {
            let is_free = free.get(self.nodes[node].kind as usize) == Some(&true);
            self.fanins(node).filter(move |_| !is_free)
        };
        topological(needed, fanins).map_err(|index| {
            let node = self.nodes[index];
            let name = self.describe(self.pins(node).1[0]);
            at(node.line, format!("{name} lies on a loop"))
        })
    }
}
