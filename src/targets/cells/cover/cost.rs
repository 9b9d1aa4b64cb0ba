//! What one choice costs, with the inverter and the buffer that it may need.

use super::choice::{Choice, Literal, Pick};
use super::cut_matches::CutMatch;
use super::paths::Demand;
use super::state::Cover;
use crate::targets::cells::supergates::matches::{Assignment, MatchClass};
use crate::targets::cuts::MAX_LEAVES;

/// A net of more than this many typical loads may be worth a buffer.
const HEAVY: f64 = 3.0;

/// What a node's readers ask of each of its literals. `None` is a literal without a reader.
pub type Needs = [Option<Demand>; 2];

impl Cover<'_> {
    /// A quick lower bound on the cost of a class, where paths from its output weigh `late`.
    pub fn lower_bound(&self, cut: &CutMatch, class: &MatchClass, late: f64) -> f64 {
        let of_tap = |tap: Literal| {
            let is_new = self.references[tap] == 0 && self.choices[tap].adder.is_none();
            late * self.paths.early[tap] + if is_new { self.choices[tap].price } else { 0.0 }
        };
        self.matches.supergates[class.assignments[0].supergate].area
            + cut.taps(class).map(of_tap).sum::<f64>()
    }

    /// The exact area of the literals that a class would bring to life, with their loads' prices.
    pub fn exact_area(&mut self, cut: &CutMatch, class: &MatchClass) -> f64 {
        if cut.taps(class).all(|tap| self.references[tap] > 0) {
            return 0.0;
        }
        let price = cut.taps(class).map(|tap| self.try_reference(tap)).sum();
        cut.taps(class).for_each(|tap| self.undo_reference(tap));
        price
    }

    /// The assignments worth trying. While delay is free, that is the smallest.
    pub fn assignments<'c>(&self, class: &'c MatchClass) -> &'c [Assignment] {
        let count = if self.paths.is_priced { usize::MAX } else { 1 };
        &class.assignments[..count.min(class.assignments.len())]
    }

    pub fn needs(&self, node: usize, references: [u32; 2]) -> Needs {
        [0, 1].map(|phase| (references[phase] > 0).then(|| self.paths.demands[2 * node + phase]))
    }

    /// What a literal's readers ask of it, or what one would if it had any.
    pub fn need_or_guess(&self, literal: Literal, references: u32) -> Demand {
        let mut demand = self.paths.demands[literal];
        if references == 0 {
            let other = self.paths.demands[literal ^ 1];
            demand.load = other.load.max(self.paths.typical.load);
        }
        demand
    }

    /// Gumbel noise, so that taking the least cost draws from a Boltzmann distribution.
    pub fn perturbation(&mut self) -> f64 {
        if self.temperature == 0.0 {
            return 0.0;
        }
        let uniform = self.rng.f32().max(f32::MIN_POSITIVE);
        self.temperature * f64::from((-uniform.ln()).ln())
    }

    /// The choice that makes a node by an assignment. For an adder, that node is its sum.
    pub fn choice(&self, cut: &CutMatch, assignment: &Assignment, adder: Option<usize>) -> Choice {
        let supergate = &self.matches.supergates[assignment.supergate];
        let literal = |tap: u8| 2 * cut.leaves[usize::from(tap / 2)] + u32::from(tap % 2);
        let pins = assignment.taps.map(literal);
        let loads = pins.iter().zip(&supergate.loads);
        let prices = loads.map(|(&pin, load)| self.paths.load_price[pin as usize] * load);
        Choice {
            supergate: assignment.supergate as u32,
            pins,
            pin_count: supergate.loads.len() as u8,
            output: u8::from(assignment.crossed),
            adder: adder.map(|index| index as u32),
            price: supergate.area + prices.sum::<f64>(),
            ..Choice::default()
        }
    }

    pub fn inverter(&self, from: Literal, size: usize) -> Choice {
        let supergate = self.matches.inverters[size];
        Choice {
            supergate: supergate as u32,
            pins: [from as u32; MAX_LEAVES],
            pin_count: 1,
            price: self.matches.supergates[supergate].area,
            ..Choice::default()
        }
    }

    /// The best inverter on a literal, and its cost. `paths` gives the paths to that literal, by
    /// the load that the inverter puts on it.
    pub fn best_inverter(
        &self,
        from: Literal,
        need: Demand,
        paths: impl Fn(f64) -> f64,
    ) -> (f64, Choice) {
        let sizes = self.matches.inverters.len();
        let options = (0..if self.is_heavy(need) { sizes } else { 1 }).map(|size| {
            let choice = self.inverter(from, size);
            let inverter = self.supergate(&choice);
            let late = need.late * self.paths.factor(inverter.delay_into(need.load));
            let cost = inverter.area_for(need.load) + late * paths(inverter.loads[0]);
            (cost, choice)
        });
        let best = options.min_by(|x, y| x.0.total_cmp(&y.0));
        best.unwrap_or_default()
    }

    pub fn is_heavy(&self, need: Demand) -> bool {
        need.load > HEAVY * self.paths.typical.load
    }

    /// Makes `literal` by `choice` and its complement by an inverter. The cost leaves out the
    /// choice's own price.
    pub fn with_inverter(&self, literal: Literal, mut choice: Choice, needs: Needs) -> Pick {
        let mut need = needs[literal % 2].unwrap_or_default();
        let mut inverter = self.inverter(literal, 0);
        let mut cost = 0.0;
        if let Some(other) = needs[1 - literal % 2] {
            if self.is_heavy(other) {
                let start = self.paths.unloaded(&choice);
                let paths = |load: f64| start * self.paths.factor(self.drive(&choice, load).0);
                inverter = self.best_inverter(literal, other, paths).1;
            }
            let supergate = self.supergate(&inverter);
            need.load += supergate.loads[0];
            need.late += other.late * self.paths.factor(supergate.delay_into(other.load));
            cost = supergate.area;
        }
        cost += self.meet(&mut choice, need);
        let mut choices = [inverter; 2];
        choices[literal % 2] = choice;
        (cost, choices)
    }

    /// The cost of a choice meeting a demand. Gives the choice a buffer where that costs less.
    pub fn meet(&self, choice: &mut Choice, need: Demand) -> f64 {
        let weight = need.late * self.paths.unloaded(choice);
        let time = |choice: &Choice| weight * self.paths.factor(self.drive(choice, need.load).0);
        let is_legal = need.load <= self.supergate(choice).max_load[usize::from(choice.output)];
        let mut best = (time(choice), None);
        if self.is_heavy(need) || !is_legal {
            for (index, buffer) in self.matches.buffers.iter().enumerate().take(u8::MAX.into()) {
                choice.buffer = Some(index as u8);
                let cost = buffer.area_for(need.load) + time(choice);
                if cost < best.0 || !is_legal && index == 0 {
                    best = (cost, choice.buffer);
                }
            }
        }
        choice.buffer = best.1;
        best.0
    }
}
