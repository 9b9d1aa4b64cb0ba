//! One pass of tuning, and what a change at one net costs in it.

use fastrand::Rng;

use crate::targets::cells::cell::Edges;
use crate::targets::cells::limits::Driver;
use crate::targets::cells::network::{NetId, Network};
use crate::targets::cells::supergates::supergate::SLEW_COST;
use crate::targets::cells::timing::{Event, Timing};

/// Keeps the cost of a hopeless edit finite.
const MAX_EXPONENT: f64 = 600.0;

/// No net counts as on more than this share of the critical paths, which keeps its gain finite.
const MOST_SHARE: f64 = 0.999;

/// How a net's driver answers a change of load.
#[derive(Clone, Copy, Debug, Default)]
pub struct Response {
    pub driver: Option<Driver>,
    /// Nanoseconds of delay, and of transition, for each picofarad.
    pub delay: f64,
    pub slew: f64,
}

pub struct Pass<'a, 'c> {
    pub network: &'a mut Network<'c>,
    /// Up to date before the gate in hand. The weights are those of the start of the pass.
    pub timing: Timing,
    /// The events to which the weights belong.
    before: Vec<Edges<Event>>,
    pub responses: Vec<Response>,

    /// The area that one smoothing of delay is worth.
    pub price: f64,
    pub rng: &'a mut Rng,
}

pub fn mean(edges: Edges<f64>) -> f64 {
    (edges[0] + edges[1]) / 2.0
}

impl<'a, 'c> Pass<'a, 'c> {
    pub fn new(network: &'a mut Network<'c>, timing: Timing, price: f64, rng: &'a mut Rng) -> Self {
        let mut pass = Self {
            before: timing.events.clone(),
            responses: vec![Response::default(); network.origins.len()],
            network,
            timing,

            price,
            rng,
        };
        if let Some(driver) = pass.network.input_driver() {
            for net in 2..pass.network.first_net {
                pass.responses[net] = pass.response(driver, net);
            }
        }
        pass
    }

    /// What the paths of some weight cost more, once they are `later`.
    pub fn growth(&self, weight: f64, later: f64) -> f64 {
        self.price * weight * (later / self.timing.smoothing).min(MAX_EXPONENT).exp_m1()
    }

    /// The true worth of a gain by [`Self::growth`]. That stops at one smoothing of delay, though a
    /// net on nearly all critical paths can give many.
    pub fn compounded(&self, growth: f64) -> f64 {
        match growth < 0.0 {
            true => self.price * (growth / self.price).max(-MOST_SHARE).ln_1p(),
            false => growth,
        }
    }

    /// What the paths through a net cost with these events there.
    pub fn cost_at(&self, net: NetId, events: Edges<Event>) -> f64 {
        let edge = |edge: usize| {
            let weight = self.timing.weights[net][edge];
            let (old, new) = (self.before[net][edge], events[edge]);
            // A slew slows the paths through its own net, and by a gate's worst slew, others too.
            let own = match weight.per_time > 0.0 {
                true => (weight.per_slew / weight.per_time).clamp(0.0, 2.0 * SLEW_COST),
                false => 0.0,
            };
            let others = (weight.per_slew - own * weight.per_time) / self.timing.smoothing;
            let slower = new.slew - old.slew;
            let later = new.soft_time - old.soft_time + own * slower;
            self.growth(weight.per_time, later) + self.price * others * slower
        };
        edge(0) + edge(1)
    }

    /// How much more that is than with the present events.
    pub fn extra_cost(&self, net: NetId, events: Edges<Event>) -> f64 {
        self.cost_at(net, events) - self.cost_at(net, self.timing.events[net])
    }

    /// The events at a net with more capacitance on it.
    pub fn loaded(&self, net: NetId, more: f64) -> Edges<Event> {
        let response = self.responses[net];
        self.timing.events[net].map(|event| Event {
            slew: (event.slew + response.slew * more).max(0.0),
            ..event.later(response.delay * more)
        })
    }

    /// How a net's driver answers more load, by its first arc to each edge.
    pub fn response(&self, driver: Driver, net: NetId) -> Response {
        let (mut delay, mut slew) = ([0.0f64; 2], [0.0f64; 2]);
        let arcs = &self.network.catalog.cells[driver.cell].arcs;
        for edge in 0..2 {
            let end = (driver.output, edge);
            if let Some(arc) = arcs.iter().find(|arc| (arc.to, arc.to_edge) == end) {
                let load = self.timing.loads[net].capacitance[edge];
                delay[edge] = arc.delay.sample(driver.slew, load).per_load;
                slew[edge] = arc.transition.sample(driver.slew, load).per_load;
            }
        }
        // The edge that carries the critical paths counts most.
        let weights = self.timing.weights[net].map(|weight| weight.per_time + f64::MIN_POSITIVE);
        let blend = |edges: Edges<f64>| {
            (edges[0] * weights[0] + edges[1] * weights[1]) / (weights[0] + weights[1])
        };
        Response {
            driver: Some(driver),
            delay: blend(delay),
            slew: blend(slew),
        }
    }
}
