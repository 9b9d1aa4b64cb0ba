//! Gives each output bit a gate's output of its own, so that a netlist needs no `assign`.

use itertools::iproduct;

use super::catalog::missing;
use super::network::{NetId, Network};
use super::supergates::matches::MatchTable;
use crate::Result;
use crate::netlist::{Net, Signal};
use crate::targets::cuts::{VARIABLES, compose};

impl Network<'_> {
    pub fn separate_ports(&mut self, matches: &MatchTable) -> Result<()> {
        let mut is_taken = vec![false; self.origins.len()];
        is_taken[..self.first_net].fill(true);
        for port in 0..self.ports.len() {
            let net = self.ports[port];
            if let Some(value) = Net::at(net).constant() {
                let tie = self.tie(value);
                let constant = tie.or_else(|| self.contradiction(value, matches));
                self.ports[port] = constant.ok_or_else(|| missing("tie cell (`0` or `1`)"))?;
            } else if std::mem::replace(&mut is_taken[net], true) {
                self.ports[port] = self.repeat(net, self.catalog.repeaters()[0]);
            }
        }
        Ok(())
    }

    /// A net of a constant value without a tie cell, as `x & !x` of the lowest output bit.
    fn contradiction(&mut self, value: bool, matches: &MatchTable) -> Option<NetId> {
        let x = VARIABLES[0];
        let gates = matches.supergates.iter();
        let gates = gates.filter(|gate| gate.loads.len() == 2 && gate.outputs.len() == 1);
        let (gate, second, table) = iproduct!(gates, 0..2)
            .map(|(gate, i)| (gate, i, compose(gate.tables[0], &[x, [x, !x][i]])))
            .find(|&(.., table)| table == 0 || table == !0)?;
        let source = self.ports.iter().copied().find(|&net| net > 1).unwrap_or(2);
        let nets = [source, self.invert(source)];
        let mut wires = vec![source, nets[second]];
        self.place(gate, &mut wires);
        let net = wires[gate.outputs[0]];
        self.origins[net] = Some(Signal::from(table != 0));
        let is_right = (table != 0) == value;
        Some(if is_right { net } else { self.invert(net) })
    }
}
