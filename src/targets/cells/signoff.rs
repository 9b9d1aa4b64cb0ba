//! The delay that we report, and that a limit is held to.
//!
//! With lumped wires that is the delay of [`Timing`], which an analyser confirms to the last digit.
//! Behind a resistive wire, OpenSTA follows Dartu, Menezes and Pileggi: the cell is a ramp behind
//! a resistor, fitted to its tables at an effective capacitance. This is that model with one pole.

use super::cell::{Arc, Edges};
use super::network::{NetId, Network, PathEnd};
use super::table::Table;
use super::timing::Timing;

/// What is added to a delay through resistive wires, to cover the difference of the two models.
const RESISTIVE_GUARD: f64 = 1.006;

/// Delays are whole tenths of a picosecond.
const DIGITS: f64 = 1e4;

/// A wire of less than this share of its driver's resistance counts as lumped.
const LUMPED_BELOW: f64 = 1e-3;

/// The share of the shielded capacitance that is taken off. The rest makes up for the second pole.
const SHIELDING: f64 = 0.75;

/// Rounds that bring an effective capacitance within a few per cent of its shielded part.
const FIXED_POINT_ROUNDS: usize = 5;

/// Charge is matched over at most this many durations of the ramp, as in OpenSTA.
const LONGEST_WINDOW: f64 = 1.4;

/// An arrival time and a slew.
type Arrival = (f64, f64);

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
struct Ramps {
    /// The time from 0 to the supply, over the slew.
    swing: f64,
    /// By the time constant over a table's slew: the duration, over that slew, of the ramp that
    /// passes the lower and the middle threshold as a straight edge of that slew does.
    duration: Table,
    /// By the time constant over a ramp's duration: the slew over that duration.
    slew: Table,
}

impl Ramps {
    fn new([lower, middle, upper, derate]: [f64; 4]) -> Self {
        let swing = derate / (upper - lower);
        let (mut duration, mut slew) = (Table::linear(0.0, 0.0), Table::linear(0.0, 0.0));
        let points = (-12..=10).map(|step| 2f64.powf(f64::from(step) / 2.0));
        let points = points.map(|constant| {
            let [low, mid, high] = [lower, middle, upper].map(|x| crossing(x, constant));
            let table_slew = (mid - low) / (middle - lower) / swing;
            let fit = (constant / table_slew, 1.0 / table_slew);
            (fit, (constant, (high - low) / derate))
        });
        ((duration.loads, duration.values), (slew.loads, slew.values)) = points.unzip();
        Self {
            swing,
            duration,
            slew,
        }
    }

    /// The delay of an arc into `load` behind `wire` kilohms, and the slew at the far end.
    fn drive(&self, arc: &Arc, slew: f64, load: f64, wire: f64) -> Arrival {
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
        (
            arc.delay.at(slew, load - SHIELDING * (load - effective)),
            far_slew.max(lumped.1),
        )
    }
}

/// A net with its wire.
struct Wired {
    load: Edges<f64>,
    /// The resistance of one branch, and the capacitance behind it apart from its own pin's.
    branch: (f64, f64),
    /// That of all branches in parallel.
    resistance: f64,
}

fn wired(network: &Network, timing: &Timing, net: NetId, is_port: bool) -> Wired {
    let (model, pins) = (&network.catalog.wire, timing.readers[net].len());
    let readers = pins + usize::from(is_port && model.counts_ports);
    let (wire, resistance) = model.with_readers(readers);
    let more = wire - model.with_readers(pins).0;
    let load = timing.loads[net].capacitance.map(|load| load + more);
    let (branches, behind) = match model.is_shared {
        true => (1.0, load[0].max(load[1])),
        false => (readers.max(1) as f64, wire / readers.max(1) as f64),
    };
    Wired {
        load,
        branch: (resistance, behind),
        resistance: resistance / branches,
    }
}

/// The longest path of a sorted network, whose lumped `timing` is at hand.
pub(super) fn delay(network: &Network, timing: &Timing, path_end: PathEnd) -> f64 {
    let catalog = network.catalog;
    let mut is_port = vec![false; network.origins.len()];
    network.ports.iter().for_each(|&net| is_port[net] = true);
    let nets = is_port.into_iter().enumerate();
    let nets: Vec<_> = nets
        .map(|(net, x)| wired(network, timing, net, x))
        .collect();
    let ramps = Ramps::new(catalog.thresholds);
    let mut arrivals: Vec<Edges<Arrival>> = vec![Edges::default(); nets.len()];
    let arrive = |arrivals: &mut [Edges<Arrival>], arc: &Arc, start: Arrival, net: NetId| {
        let load = nets[net].load[arc.to_edge];
        let (delay, slew) = ramps.drive(arc, start.1, load, nets[net].resistance);
        let end = &mut arrivals[net][arc.to_edge];
        *end = (end.0.max(start.0 + delay), end.1.max(slew));
    };
    // After the Elmore delay to a pin of this capacitance.
    let at_pin = |(time, slew): Arrival, net: NetId, pin: f64| {
        let (resistance, behind) = nets[net].branch;
        let own = if catalog.wire.is_shared { 0.0 } else { pin };
        (time + resistance * (behind + own), slew)
    };
    for arc in catalog.driver.iter().flat_map(|&x| &catalog.cells[x].arcs) {
        let start = (-arc.delay.at(0.0, 0.0), 0.0);
        (2..network.first_net).for_each(|net| arrive(&mut arrivals, arc, start, net));
    }
    for gate in &network.gates {
        let cell = network.cell(gate);
        for arc in &cell.arcs {
            let start = arc
                .from
                .map_or((0.0, 0.0), |pin| match cell.inputs.get(pin) {
                    Some(input) => {
                        let (net, edge) = (gate.inputs[pin], arc.from_edge);
                        at_pin(arrivals[net][edge], net, input.capacitance[edge])
                    }
                    None => arrivals[gate.output + pin - cell.inputs.len()][arc.from_edge],
                });
            arrive(&mut arrivals, arc, start, gate.output + arc.to);
        }
    }
    let ends = network.endpoints().flat_map(|end| [(end, 0), (end, 1)]);
    let times = ends.map(|((net, reader), edge)| {
        let pin = |(gate, pin): (usize, usize)| &network.cell(&network.gates[gate]).inputs[pin];
        let load = reader.map_or(catalog.output_load, |x| pin(x).capacitance[edge]);
        let (time, slew) = at_pin(arrivals[net][edge], net, load);
        let reader = reader.filter(|_| path_end == PathEnd::AtClock);
        time + reader.map_or(0.0, |reader| network.setup(reader, edge, slew))
    });
    let is_resistive = catalog.wire.resistance > 0.0;
    let delay = times.fold(0.0, f64::max) * if is_resistive { RESISTIVE_GUARD } else { 1.0 };
    // Up to the digits that are reported, but not for an error of summing in binary.
    (delay * DIGITS - 1e-6).ceil().max(0.0) / DIGITS
}
