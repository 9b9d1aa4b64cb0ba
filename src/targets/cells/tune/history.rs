//! What the passes remember of each other.

use crate::targets::cells::cell::Edges;
use crate::targets::cells::network::{NetId, Network};
use crate::targets::cells::timing::{Gradient, Timing};
use crate::targets::cells::tradeoff::MEMORY;
use crate::targets::cuts::MAX_LEAVES;

/// Running means of the weights.
#[derive(Default)]
pub(super) struct History {
    nets: Vec<Edges<Gradient>>,
    /// By a gate's first output.
    pins: Vec<Option<([NetId; MAX_LEAVES], [f64; MAX_LEAVES])>>,
}

impl History {
    pub fn blend(&mut self, network: &Network, timing: &mut Timing) {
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
        for (gate, weights) in network.gates.iter().zip(&mut timing.pin_weights) {
            if let Some((nets, old)) = self.pins[gate.output] {
                for (pin, net) in network.inputs(gate).iter().enumerate() {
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
