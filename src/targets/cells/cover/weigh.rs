//! Times a cover under the supergates' linear model, and prices its paths.

use super::choice::{Choice, Literal};
use super::paths::{Demand, HUGE};
use super::state::Cover;
use crate::targets::cells::tradeoff::Quality;

/// The delay of a typical gate, in inverters.
const GATE_DELAY: f64 = 2.0;

impl Cover<'_> {
    /// The delay that a load adds to a choice, and the delay of one more picofarad.
    pub fn drive(&self, choice: &Choice, load: f64) -> (f64, f64) {
        let slope = self.supergate(choice).slope[usize::from(choice.output)];
        let Some(buffer) = choice.buffer else {
            return (slope * load, slope);
        };
        let buffer = &self.matches.buffers[usize::from(buffer)];
        let delay = slope * buffer.loads[0] + buffer.delay[0][0] + buffer.slope[0] * load;
        (delay, buffer.slope[0])
    }

    /// The load on a literal, with the inverter to its complement if that is used.
    fn load(&self, literal: Literal) -> f64 {
        let other = &self.choices[literal ^ 1];
        let is_inverted = other.inverts() && self.references[literal ^ 1] > 0;
        let inverter = is_inverted.then(|| self.supergate(other).loads[0]);
        self.paths.demands[literal].load + inverter.unwrap_or(0.0)
    }

    /// Brings the paths to both literals of a node up to date with its choices.
    pub fn retime(&mut self, node: usize) {
        if !self.paths.is_priced {
            return;
        }
        for literal in self.in_order(node) {
            let choice = &self.choices[literal];
            let load = match self.references[literal] {
                0 => self.paths.typical.load,
                _ => self.load(literal),
            };
            let delay = choice.has_supergate().then(|| self.drive(choice, load).0);
            let factor = self.paths.factor(delay.unwrap_or(0.0));
            self.paths.early[literal] = (self.paths.unloaded(choice) * factor).min(HUGE);
        }
    }

    /// Retimes the heavily loaded literals that have gained a reader, so that their readers do not
    /// all move to a weak driver in one pass.
    pub fn follow_loads(&mut self) {
        while let Some(pin) = self.paths.reloaded.pop() {
            if self.choices[pin].has_supergate() {
                self.retime(pin / 2);
                let paths = self.paths.demands[pin].late * self.paths.early[pin];
                let price = paths * self.drive(&self.choices[pin], 0.0).1 / self.paths.smoothing;
                self.paths.load_price[pin] = self.paths.load_price[pin].max(price);
            }
        }
    }

    /// Finds every load, and returns the area and the greatest arrival time plus margin.
    pub fn measure(&mut self) -> Quality {
        let mut demands = vec![Demand::default(); self.choices.len()];
        for output in self.outputs() {
            demands[output].load += self.output_load;
        }
        let mut area = 0.0;
        for literal in self.used() {
            let choice = &self.choices[literal];
            let outputs = choice.adder.map(|x| self.adder_references[x as usize]);
            let share = 1.0 / f64::from(outputs.unwrap_or(1));
            area += share * self.supergate(choice).area;
            let buffer = choice.buffer.map(usize::from);
            area += buffer.map_or(0.0, |index| self.matches.buffers[index].area);
            if !choice.inverts() {
                for (pin, load) in choice.pins().zip(&self.supergate(choice).loads) {
                    demands[pin].load += share * load;
                }
            }
        }
        self.paths.demands = demands;
        let mut arrivals: Vec<f64> = self.choices.iter().map(|x| x.arrival.into()).collect();
        for literal in self.used() {
            let choice = &self.choices[literal];
            let arcs = choice.pins().zip(&self.supergate(choice).delay);
            let times = arcs.map(|(pin, delay)| arrivals[pin] + delay[usize::from(choice.output)]);
            let start = times.fold(arrivals[literal], f64::max);
            arrivals[literal] = start + self.drive(choice, self.load(literal)).0;
        }
        let ends = self.ends().map(|(end, margin)| arrivals[end] + margin);
        let delay = ends.fold(0.0, f64::max);
        Quality { area, delay }
    }

    /// Prices delay for the next pass, after [`Self::measure`] gave `quality`. The smoothing is the
    /// delay over `sharpness`.
    pub fn weigh(&mut self, quality: Quality, weight: f64, sharpness: f64) {
        self.paths.is_priced = weight > 0.0 && quality.delay > 0.0;
        if !self.paths.is_priced {
            return;
        }
        self.paths.smoothing = quality.delay / sharpness;
        let factors = |pin: [f64; 2]| pin.map(|delay| self.paths.factor(delay));
        let supergates = self.matches.supergates.iter();
        self.paths.factors = supergates.map(|x| x.delay.map(factors)).collect();
        (1..self.logic.len()).for_each(|node| self.retime(node));

        let total = weight * quality.area / sharpness;
        let paths_to =
            |(end, margin): (Literal, _)| self.paths.factor(margin) * self.paths.early[end];
        let paths: f64 = self.ends().map(paths_to).sum();
        for (end, margin) in self.ends() {
            self.paths.demands[end].late += total / paths * self.paths.factor(margin);
        }
        self.pass_back();
        self.paths.remember(total);
        self.weigh_unused();
    }

    /// Carries the paths that leave each literal back to those that it reads.
    fn pass_back(&mut self) {
        self.paths.load_price.fill(0.0);
        // A demand leaves out the inverter, whose paths wait here for the literal that it reads.
        let mut inverted = (0, 0.0);
        for literal in self.used().rev().collect::<Vec<_>>() {
            let choice = &self.choices[literal];
            let (delay, slope) = self.drive(choice, self.load(literal));
            let paths = &mut self.paths;
            let late = paths.demands[literal].late + inverted.1 * f64::from(inverted.0 == literal);
            paths.load_price[literal] = late * paths.early[literal] * slope / paths.smoothing;
            let late = late * paths.factor(delay);
            for (pin, factor) in choice.pins().zip(&paths.factors[choice.supergate as usize]) {
                let late = late * factor[usize::from(choice.output)];
                if choice.inverts() {
                    inverted = (pin, late);
                } else {
                    paths.demands[pin].late += late;
                }
            }
        }
    }

    /// Gives each literal without a reader the paths that it would have with one.
    fn weigh_unused(&mut self) {
        let inverter = self.matches.inverter().delay_into(self.paths.typical.load);
        let step = self.paths.factor(GATE_DELAY * inverter);
        let mut guesses = vec![0.0f64; self.logic.len()];
        for node in (1..self.logic.len()).rev() {
            let demands = &mut self.paths.demands[2 * node..2 * node + 2];
            let known = demands[0].late + demands[1].late;
            let late = if known > 0.0 { known } else { guesses[node] };
            for demand in demands.iter_mut().filter(|demand| demand.late == 0.0) {
                demand.late = late;
            }
            for fanin in self.logic.gate(node).fanins().into_iter().flatten() {
                guesses[fanin.node()] = guesses[fanin.node()].max((late * step).min(HUGE));
            }
        }
    }
}
