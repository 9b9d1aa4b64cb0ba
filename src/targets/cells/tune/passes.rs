//! The passes of tuning, one after another.

use std::iter::zip;

use super::pass::Pass;
use crate::targets::cells::cell::Edges;
use crate::targets::cells::network::{NetId, Network};
use crate::targets::cells::timing::{Gradient, Timing};
use crate::targets::cells::tradeoff::{MEMORY, Quality, Tradeoff, overdue};
use crate::targets::cuts::MAX_LEAVES;

/// The delay over the smoothing, in the first and the last pass. At first many paths share the
/// attention, and in the end only those that set the delay.
const SHARPNESS: [f64; 2] = [50.0, 200.0];
/// The passes in which sizes settle, before the delay is worth steering by.
const SETTLING_PASSES: usize = 3;
/// After the passes for a target come this many more for each, in which the target relaxes...
const RELAXING_SHARE: f64 = 0.4;
/// ...to this many times itself. They recover area for a limit between two targets.
const RELAXED: f64 = 1.06;

/// Improves a network for some passes, from this weight of delay on, and keeps the best that it
/// met. Under a limit, the delay is that of [`Network::signoff_delay`].
pub fn tune(network: &mut Network, tradeoff: Tradeoff, mut weight: f64, passes: usize) -> Quality {
    let (mut rng, mut history) = (fastrand::Rng::with_seed(1), History::default());
    let (mut delay, mut least_delay) = (Timing::new(network, 0.0).delay, f64::INFINITY);
    let area = network.area();
    let mut best = ((usize::MAX, 0.0), Quality { area, delay }, network.clone());
    let relaxing = tradeoff.target().map_or(0.0, |_| RELAXING_SHARE);
    let last_pass = passes + (relaxing * passes as f64) as usize;
    let [first, last] = SHARPNESS;
    for pass in 0..=last_pass {
        let progress = pass as f64 / passes.max(1) as f64;
        let sharpness = first * (last / first).powf(progress.min(1.0));
        let mut timing = network.legalize(delay / sharpness);
        delay = match tradeoff.target() {
            Some(_) => network.signoff_delay(network.path_end),
            None => timing.delay,
        };
        let area = network.area();
        let quality = Quality { area, delay };
        let score = (network.overloads(&timing), tradeoff.score(quality));
        if score < best.0 {
            best = (score, quality, network.clone());
        }
        if pass == last_pass {
            break;
        }
        least_delay = least_delay.min(delay);
        let relaxed = RELAXED.powf(((progress - 1.0) / relaxing).max(0.0));
        let aim = tradeoff.stretched(relaxed);
        if 2 * pass > passes && aim.target().is_some_and(|target| least_delay > target) {
            weight = overdue(weight);
        } else if pass >= SETTLING_PASSES {
            weight = aim.steer(weight, delay);
        }
        timing.weigh(network);
        history.blend(network, &mut timing);
        let price = weight * area / sharpness;
        run(Pass::new(network, timing, price, &mut rng));
        network.sort();
    }
    *network = best.2;
    best.1
}

fn run(mut pass: Pass) {
    let gates = pass.network.gates.len();
    (0..gates).for_each(|index| pass.resize(index));
    // Buffers come and go on nets of their own, so that no edit spoils another's estimate.
    let mut is_edited = vec![false; pass.responses.len()];
    for index in 0..gates {
        let gate = pass.network.gates[index];
        let (input, output) = (gate.inputs[0], gate.output);
        if pass.network.cell(&gate).is_buffer() && !is_edited[input] && pass.remove_buffer(index) {
            (is_edited[input], is_edited[output]) = (true, true);
        }
    }
    for (net, is_edited) in is_edited.into_iter().enumerate() {
        // Half the nets wait, or all nets of a path would take a buffer at once.
        if !is_edited && pass.responses[net].driver.is_some() && pass.rng.bool() {
            pass.add_buffer(net);
        }
    }
}

/// What the passes remember of each other: running means of the weights.
#[derive(Default)]
struct History {
    nets: Vec<Edges<Gradient>>,
    /// By a gate's first output.
    pins: Vec<Option<([NetId; MAX_LEAVES], [f64; MAX_LEAVES])>>,
}

impl History {
    fn blend(&mut self, network: &Network, timing: &mut Timing) {
        let mix = |old: f64, new: &mut f64| *new = MEMORY * old + (1.0 - MEMORY) * *new;
        for (old, new) in zip(self.nets.as_flattened(), timing.weights.as_flattened_mut()) {
            mix(old.per_time, &mut new.per_time);
            mix(old.per_slew, &mut new.per_slew);
        }
        self.nets.clone_from(&timing.weights);
        self.pins.resize(timing.weights.len(), None);
        for (gate, weights) in network.gates.iter().zip(&mut timing.pin_weights) {
            if let Some((nets, old)) = self.pins[gate.output] {
                for (pin, net) in network.inputs(gate).iter().enumerate() {
                    let old_pin = nets.iter().position(|other| other == net).unwrap_or(pin);
                    mix(old[old_pin], &mut weights[pin]);
                }
            }
            self.pins[gate.output] = Some((gate.inputs, *weights));
        }
    }
}
