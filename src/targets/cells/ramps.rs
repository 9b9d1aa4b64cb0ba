//! What a cell does when it drives a resistive wire.
//!
//! OpenSTA follows Dartu, Menezes and Pileggi: the cell is a voltage ramp behind a resistor, fitted
//! to the cell's tables at an effective capacitance. This is that model with one pole.

use super::cell::Arc;
use super::table::Table;

/// A wire of less than this share of its driver's resistance counts as lumped.
const LUMPED_BELOW: f64 = 1e-3;

/// The share of the shielded capacitance that is taken off. The rest makes up for the second pole.
const SHIELDING: f64 = 0.75;

/// Rounds that bring an effective capacitance within a few per cent of its shielded part.
const FIXED_POINT_ROUNDS: usize = 5;

/// Charge is matched over at most this many durations of the ramp, as in OpenSTA.
const LONGEST_WINDOW: f64 = 1.4;

/// The mean, over a time of 1, of the response to a step through this time constant.
fn charged(constant: f64) -> f64 {
    1.0 + constant * (-1.0 / constant).exp_m1()
}

/// When the response to a ramp of duration 1 reaches `level`, through this time constant.
fn crossing(level: f64, constant: f64) -> f64 {
    let integral = |time: f64| time.max(0.0) * charged(constant / time.max(f64::EPSILON));
    let (mut early, mut late) = (0.0, 1.0 - constant * (1.0 - level).ln());
    for _ in 0..f32::MANTISSA_DIGITS {
        let time = (early + late) / 2.0;
        match integral(time) - integral(time - 1.0) < level {
            true => early = time,
            false => late = time,
        }
    }
    late
}

/// Ramps through one time constant, as a library's thresholds measure them.
#[derive(Debug)]
pub(super) struct Ramps {
    /// The time from 0 to the supply, over the slew.
    swing: f64,
    /// By the time constant over a table's slew: the duration, over that slew, of the ramp that
    /// passes the lower and the middle threshold as a straight edge of that slew does.
    duration: Table,
    /// By the time constant over a ramp's duration: the slew over that duration.
    slew: Table,
}

impl Ramps {
    /// Takes the lower, middle and upper thresholds of an edge, as shares of the supply, and the
    /// share of a table's slew that passes between the outer two.
    pub fn new([lower, middle, upper, derate]: [f64; 4]) -> Self {
        let swing = derate / (upper - lower);
        let (mut durations, mut slews) = (Vec::new(), Vec::new());
        for constant in (-12..=10).map(|step| 2f64.powf(f64::from(step) / 2.0)) {
            let [low, mid, high] = [lower, middle, upper].map(|x| crossing(x, constant));
            let table_slew = (mid - low) / (middle - lower) / swing;
            durations.push((constant / table_slew, 1.0 / table_slew));
            slews.push((constant, (high - low) / derate));
        }
        Self {
            swing,
            duration: Table::through(durations),
            slew: Table::through(slews),
        }
    }

    /// The delay of an arc into `load` behind `wire` kilohms, and the slew at the far end.
    pub fn drive(&self, arc: &Arc, slew: f64, load: f64, wire: f64) -> (f64, f64) {
        let lumped = (arc.delay.sample(slew, load), arc.transition.at(slew, load));
        let own = lumped.0.per_load;
        let is_fit = own * load < lumped.1 * self.duration.loads[self.duration.loads.len() - 1];
        if own * load <= 0.0 || wire < LUMPED_BELOW * own || !is_fit {
            return (lumped.0.value, lumped.1);
        }
        let ramp = |load: f64, slew: f64| slew * self.duration.at(0.0, own * load / slew);
        let (constant, window) = ((own + wire) * load, self.swing * lumped.1);
        let window = window.min(LONGEST_WINDOW * ramp(load, lumped.1));
        let charge = load * charged(constant / window);
        let effective =
            (0..FIXED_POINT_ROUNDS).fold(load, |x, _| charge / charged(own * x / window));
        let duration = ramp(effective, arc.transition.at(slew, effective));
        let far_slew = duration * self.slew.at(0.0, constant / duration);
        let delay = arc.delay.at(slew, load - SHIELDING * (load - effective));
        (delay, far_slew.max(lumped.1))
    }
}
