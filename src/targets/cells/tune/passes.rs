//! The passes of tuning, one after another.

use super::history::History;
use super::pass::Pass;
use crate::targets::cells::network::Network;
use crate::targets::cells::timing::Timing;
use crate::targets::cells::tradeoff::{Quality, Tradeoff, overdue};

struct TuneParams {
    /// The delay over the smoothing, in the first and the last pass. At first many paths share the
    /// attention, and in the end only those that set the delay.
    sharpness: [f64; 2],
    /// The passes in which sizes settle, before the delay is worth steering by.
    settling_passes: usize,
    /// After the passes for a target come this many more for each, in which the target relaxes...
    relaxing_share: f64,
    /// ...to this many times itself. They recover area for a limit between two targets.
    relaxed: f64,
}

const PARAMS: TuneParams = TuneParams {
    sharpness: [50.0, 200.0],
    settling_passes: 3,
    relaxing_share: 0.4,
    relaxed: 1.06,
};

/// Improves a network for some passes, from this weight of delay on, and keeps the best that it
/// met. Under a limit, the delay is that of [`Network::signoff_delay`].
pub(in crate::targets::cells) fn tune(
    network: &mut Network,
    tradeoff: Tradeoff,
    mut weight: f64,
    passes: usize,
) -> Quality {
    let (mut rng, mut history) = (fastrand::Rng::with_seed(1), History::default());
    let (mut delay, mut least_delay) = (Timing::new(network, 0.0).delay, f64::INFINITY);
    let area = network.area();
    let mut best = ((usize::MAX, 0.0), Quality { area, delay }, network.clone());
    let relaxing = tradeoff.target().map_or(0.0, |_| PARAMS.relaxing_share);
    let last_pass = passes + (relaxing * passes as f64) as usize;
    let [first, last] = PARAMS.sharpness;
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
        let relaxed = PARAMS.relaxed.powf(((progress - 1.0) / relaxing).max(0.0));
        let aim = tradeoff.stretched(relaxed);
        if 2 * pass > passes && aim.target().is_some_and(|target| least_delay > target) {
            weight = overdue(weight);
        } else if pass >= PARAMS.settling_passes {
            weight = aim.steer(weight, delay);
        }
        timing.weigh(network);
        history.blend(network, &mut timing);
        run(Pass::new(
            network,
            timing,
            weight * area / sharpness,
            &mut rng,
        ));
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
