//! Cutting a circuit of cells into pipeline stages.

use rustc_hash::FxHashMap;

use super::catalog::missing;
use super::circuit::{Circuit, Gate};
use super::timing::Timing;
use crate::Result;
use crate::netlist::{CellKind, Form, Logic};
use crate::targets::cuts::{MAX_LEAVES, VARIABLES};
use crate::targets::pipeline::{Pin, pipeline, plain_register};

/// The pipeliner's units of time on the longest path.
const TICKS: f64 = 1e5;

pub(super) const FLIP_FLOP: &str =
    "rising-edge D flip-flop (with tie cells for any set, reset or scan pin), which --stages needs";

impl Circuit<'_> {
    /// This circuit with `stages` ranks of the library's smallest flip-flop, not yet within limits.
    pub fn pipelined(&self, logic: &Logic, stages: u32) -> Result<Self> {
        let (flip_flop, q) = self.catalog.flip_flop().ok_or_else(|| missing(FLIP_FLOP))?;
        let inverts = self.catalog.cells[flip_flop].outputs[q].table != VARIABLES[0];
        let (mapped, timing) = (self.to_mapped(logic), Timing::new(self, 0.0));
        let cells = mapped.netlist.cells().zip(&self.gates);
        let delays: FxHashMap<_, _> = cells
            .map(|(cell, gate)| (cell.output, self.pin_delays(&timing, gate)))
            .collect();
        let pin = |cell: &crate::netlist::Cell, pin: usize| Pin {
            delay: ((delays[&cell.output][pin] / timing.delay * TICKS) as u32).max(1),
            is_glued: false,
        };
        let staged = pipeline(
            &mapped,
            stages,
            &pin,
            &mut plain_register(CellKind::register()),
        );

        let ids: FxHashMap<_, _> = self
            .catalog
            .cells
            .iter()
            .zip(0..)
            .map(|(cell, id)| (&cell.name, id))
            .collect();
        let mut circuit = Self::new(self.catalog, logic);
        let mut nets: Vec<_> = (0..circuit.first_net).collect();
        let ties = self.catalog.cells[flip_flop]
            .flip_flop
            .iter()
            .flat_map(|ff| &ff.ties);
        let ties = ties.filter_map(|&level| self.catalog.tie(level));
        let ties: Vec<_> = ties
            .map(|(tie, output)| circuit.add(tie, &[]) + output)
            .collect();
        for cell in staged.netlist.cells() {
            let mut inputs: Vec<_> = cell.inputs.iter().map(|net| nets[net.index()]).collect();
            if cell.kind.is_register() {
                inputs.extend(&ties);
            }
            let first = match &cell.kind.form {
                Form::Instance(instance) => circuit.add(ids[&instance.module], &inputs),
                _ if inverts => {
                    let inverted = circuit.add(flip_flop, &inputs) + q;
                    circuit.add(self.catalog.inverter, &[inverted])
                }
                _ => circuit.add(flip_flop, &inputs) + q,
            };
            for (net, old) in (first..).zip(cell.outputs()) {
                circuit.origins[net] = staged.origins[old.index()];
                nets.push(net);
            }
        }
        circuit.ports = staged
            .netlist
            .output_bits()
            .map(|net| nets[net.index()])
            .collect();
        Ok(circuit)
    }

    /// For each pin, how much later than its own slower edge it can change an output.
    fn pin_delays(&self, timing: &Timing, gate: &Gate) -> [f64; MAX_LEAVES] {
        let (cell, mut delays) = (self.cell(gate), [0.0f64; MAX_LEAVES]);
        for arc in &cell.arcs {
            if let Some(pin) = arc.from.filter(|&pin| pin < cell.inputs.len()) {
                let events = timing.events[gate.inputs[pin]];
                let (start, load) = (
                    timing.at_pin(cell, gate, pin, arc.from_edge),
                    timing.loads[gate.output + arc.to],
                );
                let end = start.time + arc.delay.at(start.slew, load.capacitance[arc.to_edge]);
                delays[pin] = delays[pin].max(end - events[0].time.max(events[1].time));
            }
        }
        delays
    }
}
