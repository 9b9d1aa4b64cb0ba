//! What the mapper places in one step: a cell, or a few cells that make an adder or an XOR.
//!
//! Each supergate has a linear delay model, `delay[pin][output] + slope[output] * load`, which
//! includes what a slow output edge costs the next cell.

use super::recipes::{RECIPES, Recipe, dual};
use crate::targets::cells::catalog::{Catalog, CellId, TYPICAL_FANOUT};
use crate::targets::cells::cell::{LibraryCell, Limits};
use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose};

/// The delay that a nanosecond of input transition typically adds to a gate.
pub const SLEW_COST: f64 = 0.3;

/// How much the slower edge counts against the mean, through a cell that can pass either edge on.
const SLOWER_EDGE: f64 = 0.75;

/// A slope is fitted between a typical load and this many times that.
const HEAVY_SAMPLE: f64 = 3.0;

/// One cell of a supergate. Wires number the supergate's inputs, then each member's outputs.
#[derive(Clone, Debug)]
pub struct Member {
    pub cell: CellId,
    pub wires: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Supergate {
    pub members: Vec<Member>,
    /// The wire of each output.
    pub outputs: Vec<usize>,
    pub tables: Vec<u64>,
    pub area: f64,
    /// The capacitance of each input, with its share of the wire.
    pub loads: Vec<f64>,
    pub delay: [[f64; 2]; MAX_LEAVES],
    pub slope: [f64; 2],
    /// The most capacitance that each output may drive.
    pub max_load: [f64; 2],
}

/// The conditions under which supergates are modelled: those of a typical net.
#[derive(Clone, Copy, Debug)]
pub struct Typical {
    pub load: f64,
    pub slew: f64,
    /// The wire capacitance that a reader adds.
    wire: f64,
}

impl Typical {
    /// The net feeds the weakest inverters, and its edge is theirs under twice that load.
    pub fn of(catalog: &Catalog) -> Self {
        let sizes = catalog.equivalents(catalog.inverter).sizes.iter();
        let sizes = sizes.map(|&cell| &catalog.cells[cell]);
        let pin = |cell: &LibraryCell| cell.inputs[0].capacitance[0];
        let weakest = sizes.min_by(|x, y| pin(x).total_cmp(&pin(y)));
        let weakest = weakest.unwrap_or(&catalog.cells[catalog.inverter]);
        let wire = catalog.wire.with_readers(2).0 / 2.0;
        let load = TYPICAL_FANOUT * (pin(weakest) + wire);
        let arcs = weakest.arcs.iter();
        let slews = arcs.map(|x| x.transition.at(0.0, 2.0 * load));
        let slew = slews.sum::<f64>() / weakest.arcs.len().max(1) as f64;
        Self { load, slew, wire }
    }

    pub fn pin_load(self, cell: &LibraryCell, pin: usize) -> f64 {
        let [rise, fall] = cell.inputs[pin].capacitance;
        (rise + fall) / 2.0 + self.wire
    }

    fn max_load(self, limits: Limits) -> f64 {
        let by_fanout = limits.fanout * self.load / TYPICAL_FANOUT;
        limits.capacitance.min(by_fanout)
    }

    /// The delay from a pin to an output. Along inverting gates the two edges alternate, so they
    /// are averaged; through any other cell the slower edge can repeat.
    fn delay(self, cell: &LibraryCell, pin: Option<usize>, output: usize, load: f64) -> f64 {
        let mut times = [0.0f64; 2];
        let mut inverts = true;
        for arc in cell.arcs.iter().filter(|x| (x.from, x.to) == (pin, output)) {
            let slower = arc.transition.at(self.slew, load) - self.slew;
            let time = arc.delay.at(self.slew, load) + SLEW_COST * slower;
            times[arc.to_edge] = times[arc.to_edge].max(time);
            inverts &= arc.from_edge != arc.to_edge;
        }
        let mean = (times[0] + times[1]) / 2.0;
        if inverts {
            return mean;
        }
        (1.0 - SLOWER_EDGE) * mean + SLOWER_EDGE * times[0].max(times[1])
    }
}

impl Supergate {
    /// The smallest cell of each function of two or more inputs, and each recipe that can be made.
    pub fn all(catalog: &Catalog) -> Vec<Self> {
        let smallest = catalog.groups.values().map(|group| group.sizes[0]);
        let is_gate = |cell: &LibraryCell| cell.inputs.len() > 1 && cell.flip_flop.is_none();
        let gates = smallest.filter(|&cell| is_gate(&catalog.cells[cell]));
        let forms: [fn(u64) -> u64; 2] = [std::convert::identity, dual];
        let of_recipe = |recipe| forms.map(|form| Self::of_recipe(catalog, recipe, form));
        let made = RECIPES.iter().flat_map(of_recipe).flatten();
        let cells = gates.map(|cell| Self::of_cell(catalog, cell));
        cells.chain(made).collect()
    }

    pub fn of_cell(catalog: &Catalog, cell: CellId) -> Self {
        let inputs = catalog.cells[cell].inputs.len();
        let outputs = inputs..inputs + catalog.cells[cell].outputs.len();
        let wires = (0..inputs).collect();
        let members = vec![Member { cell, wires }];
        Self::new(catalog, inputs, members, outputs.collect())
    }

    /// The delay of an inverter under a load.
    pub fn delay_into(&self, load: f64) -> f64 {
        self.delay[0][0] + self.slope[0] * load
    }

    /// The area of as many of these as a load needs.
    pub fn area_for(&self, load: f64) -> f64 {
        self.area * (load / self.max_load[0]).ceil().max(1.0)
    }

    /// The driver of an input port: no cell of the design, and no delay but that of its load.
    pub fn of_driver(catalog: &Catalog, driver: CellId) -> Self {
        let (typical, cell) = (Typical::of(catalog), &catalog.cells[driver]);
        let load = typical.load.max(f64::MIN_POSITIVE);
        let delay = |load| typical.delay(cell, cell.arcs[0].from, 0, load);
        let slope = (delay(HEAVY_SAMPLE * load) - delay(load)) / ((HEAVY_SAMPLE - 1.0) * load);
        Self {
            slope: [slope.max(0.0); 2],
            max_load: [typical.max_load(cell.outputs[0].limits); 2],
            ..Self::default()
        }
    }

    /// The supergate of a recipe with each function in this `form`, if the library has them all.
    fn of_recipe(catalog: &Catalog, recipe: &Recipe, form: fn(u64) -> u64) -> Option<Self> {
        let &(inputs, gates, outputs) = recipe;
        let member = |&(table, operands): &(u64, &[usize])| {
            let (cell, pins) = catalog.find(form(table), operands.len())?;
            let mut wires = operands.to_vec();
            for (&wire, pin) in operands.iter().zip(pins) {
                wires[pin] = wire;
            }
            Some(Member { cell, wires })
        };
        let members = gates.iter().map(member).collect::<Option<_>>()?;
        Some(Self::new(catalog, inputs, members, outputs.to_vec()))
    }

    fn new(catalog: &Catalog, inputs: usize, members: Vec<Member>, outputs: Vec<usize>) -> Self {
        let typical = Typical::of(catalog);
        let mut tables = VARIABLES[..inputs].to_vec();
        let mut loads = vec![0.0; inputs];
        let mut max_loads = vec![f64::INFINITY; inputs];
        for Member { cell, wires } in &members {
            let cell = &catalog.cells[*cell];
            let operands: Vec<_> = wires.iter().map(|&wire| tables[wire]).collect();
            for (pin, &wire) in wires.iter().enumerate() {
                loads[wire] += typical.pin_load(cell, pin);
            }
            for output in &cell.outputs {
                tables.push(compose(output.table, &operands));
                loads.push(0.0);
                max_loads.push(typical.max_load(output.limits));
            }
        }
        let mut supergate = Self {
            area: members.iter().map(|x| catalog.cells[x.cell].area).sum(),
            tables: outputs.iter().map(|&wire| tables[wire]).collect(),
            loads: loads[..inputs].to_vec(),
            members,
            outputs,
            ..Self::default()
        };
        for (index, &wire) in supergate.outputs.iter().enumerate() {
            supergate.max_load[index] = max_loads[wire] - loads[wire];
        }
        supergate.fit_delays(catalog, typical, &loads);
        supergate
    }

    /// Fits the linear model to two loads. `loads` are those inside, on each wire.
    fn fit_delays(&mut self, catalog: &Catalog, typical: Typical, loads: &[f64]) {
        let inputs = self.loads.len();
        // The time at each wire after `from` changes, with `extra` load on each output.
        let times = |from: usize, extra: f64| {
            let mut times = vec![f64::NEG_INFINITY; inputs];
            times[from] = 0.0;
            for Member { cell, wires } in &self.members {
                let cell = &catalog.cells[*cell];
                for output in 0..cell.outputs.len() {
                    let wire = times.len();
                    let load = loads[wire] + extra * f64::from(self.outputs.contains(&wire));
                    let delay = |pin| typical.delay(cell, Some(pin), output, load);
                    let arrivals = (0..wires.len()).map(|pin| times[wires[pin]] + delay(pin));
                    times.push(arrivals.fold(f64::NEG_INFINITY, f64::max));
                }
            }
            times
        };
        let load = typical.load.max(f64::MIN_POSITIVE);
        let sample = |pin| (times(pin, load), times(pin, HEAVY_SAMPLE * load));
        let samples: Vec<_> = (0..inputs).map(sample).collect();
        for (index, &wire) in self.outputs.iter().enumerate() {
            let rise: f64 = samples.iter().map(|x| x.1[wire] - x.0[wire]).sum();
            self.slope[index] = (rise / ((HEAVY_SAMPLE - 1.0) * load * inputs as f64)).max(0.0);
            for (pin, (light, _)) in samples.iter().enumerate() {
                self.delay[pin][index] = light[wire] - self.slope[index] * load;
            }
        }
    }
}
