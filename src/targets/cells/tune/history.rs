//! What the passes remember of each other.

use crate::targets::cells::cell::Edges;
use crate::targets::cells::circuit::{Circuit, NetId};
use crate::targets::cells::goal::MEMORY;
use crate::targets::cells::timing::{Timing, Weight};

/// Running means of the weights. Without them a path would relax as soon as another is longer,
/// and the passes would go round in circles.
#[derive(Default)]
pub(super) struct History {
    nets: Vec<Edges<Weight>>,
    /// By a gate's first output.
    pins: Vec<Option<([NetId; 6], [f64; 6])>>,
}

impl History {
    pub fn blend(&mut self, circuit: &Circuit, timing: &mut Timing) {
        let mix = |old: f64, new: &mut f64| *new = MEMORY * old + (1.0 - MEMORY) * *new;
        for (old, new) in self
            .nets
            .as_flattened()
            .iter()
            .zip(timing.weights.as_flattened_mut())
        {
            mix(old.per_time, &mut new.per_time);
            mix(old.per_slew, &mut new.per_slew);
        }
        self.nets.clone_from(&timing.weights);
        self.pins.resize(timing.weights.len(), None);
        for (gate, weights) in circuit.gates.iter().zip(&mut timing.pin_weights) {
            if let Some((nets, old)) = self.pins[gate.output] {
                for (pin, net) in circuit.inputs(gate).iter().enumerate() {
                    mix(
                        old[nets.iter().position(|other| other == net).unwrap_or(pin)],
                        &mut weights[pin],
                    );
                }
            }
            self.pins[gate.output] = Some((gate.inputs, *weights));
        }
    }
}
