//! What the mapper places in one step: a cell, or a few cells that make an adder or an XOR.
//!
//! Each gadget has a simple delay model, `delay[pin][output] + slope[output] * load`, which
//! includes what a slow output edge costs the next cell.

use super::catalog::{Catalog, CellId};
use super::cell::Cell;
use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose};

/// The delay that a nanosecond of input transition typically adds to a gate.
pub(super) const SLEW_COST: f64 = 0.3;

/// One cell of a gadget. Wires number the gadget's inputs, then each step's outputs.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub cell: CellId,
    pub wires: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Gadget {
    pub steps: Vec<Step>,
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

const A: u64 = VARIABLES[0];
const B: u64 = VARIABLES[1];
const C: u64 = VARIABLES[2];
const D: u64 = VARIABLES[3];
const NOT: u64 = !A;
const AND: u64 = A & B;
const AND_NOT: u64 = A & !B;
const NAND: u64 = !(A & B);
const NOR: u64 = !(A | B);
const XOR: u64 = A ^ B;
const XNOR: u64 = !XOR;
const OAI21: u64 = !((A | B) & C);
const OA21: u64 = !OAI21;
const AOI22: u64 = !(A & B | C & D);
const OAI22: u64 = !((A | B) & (C | D));

/// The number of inputs, the gates with their wires, and the output wires.
type Recipe = (usize, &'static [(u64, &'static [usize])], &'static [usize]);

/// Each recipe also stands for its dual, with AND and OR exchanged. Most rest on one fact: an
/// XNOR is `OAI21(x, y, NAND(x, y))`, which leaves the NAND free for a carry.
#[rustfmt::skip]
const RECIPES: &[Recipe] = &[
    // AND-OR from any two-input gate. On both polarities of two signals it is an XOR.
    (4, &[(NAND, &[0, 1]), (NAND, &[2, 3]), (NAND, &[4, 5])], &[6]),
    (4, &[(AND, &[0, 1]), (AND, &[2, 3]), (NOT, &[4]), (NOT, &[5]), (AND, &[6, 7])], &[8]),
    (4, &[(AND_NOT, &[0, 1]), (AND_NOT, &[2, 3]), (NOT, &[4]), (AND_NOT, &[6, 5])], &[7]),
    // XORs, and the half adders that they hold.
    (2, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 2])], &[3]),
    (2, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 2])], &[3, 2]),
    (2, &[(NAND, &[0, 1]), (OA21, &[0, 1, 2])], &[3, 2]),
    (2, &[(AND, &[0, 1]), (NOR, &[0, 1]), (NOR, &[2, 3])], &[4, 2]),
    (2, &[(NAND, &[0, 1]), (NAND, &[0, 2]), (NAND, &[1, 2]), (NAND, &[3, 4])], &[5]),
    (2, &[(NAND, &[0, 1]), (NAND, &[0, 2]), (NAND, &[1, 2]), (NAND, &[3, 4])], &[5, 2]),
    // Full adders whose carry shares the NAND of the first XOR.
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (XOR, &[4, 2]), (OAI21, &[4, 2, 3])], &[5, 6]),
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (XNOR, &[4, 2]), (OAI21, &[4, 2, 3])], &[5, 6]),
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (NAND, &[4, 2]), (OAI21, &[4, 2, 5]), (OAI21, &[4, 2, 3])], &[6, 7]),
    // Full adders whose carry shares the NAND of the second.
    (3, &[(XOR, &[0, 1]), (NAND, &[3, 2]), (OAI21, &[3, 2, 4]), (OAI21, &[3, 1, 4])], &[5, 6]),
    (3, &[(XNOR, &[0, 1]), (NAND, &[3, 2]), (OAI21, &[3, 2, 4]), (OAI21, &[3, 1, 4])], &[5, 6]),
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (NAND, &[4, 2]), (OAI21, &[4, 2, 5]), (OAI21, &[4, 1, 5])], &[6, 7]),
    (3, &[(XOR, &[0, 1]), (NAND, &[3, 2]), (OAI21, &[3, 2, 4]), (NAND, &[0, 1]), (NAND, &[4, 6])], &[5, 7]),
    // Full adders that share nothing, and the one of nine NANDs.
    (3, &[(XOR, &[0, 1]), (XOR, &[3, 2]), (AOI22, &[0, 1, 3, 2])], &[4, 5]),
    (3, &[(XNOR, &[0, 1]), (XNOR, &[3, 2]), (OAI22, &[0, 1, 3, 2])], &[4, 5]),
    (3, &[(XNOR, &[0, 1]), (XOR, &[3, 2]), (OAI22, &[0, 1, 3, 2])], &[4, 5]),
    (3, &[(NAND, &[0, 1]), (NAND, &[0, 3]), (NAND, &[1, 3]), (NAND, &[4, 5]), (NAND, &[6, 2]),
          (NAND, &[6, 7]), (NAND, &[2, 7]), (NAND, &[8, 9]), (NAND, &[3, 7])], &[10, 11]),
];

/// The conditions under which gadgets are modelled: those of a typical net.
#[derive(Clone, Copy, Debug)]
pub(super) struct Typical {
    pub load: f64,
    pub slew: f64,
    /// The wire capacitance that a reader adds.
    wire: f64,
}

impl Typical {
    pub fn of(catalog: &Catalog) -> Self {
        let sizes = catalog
            .family(catalog.inverter)
            .sizes
            .iter()
            .map(|&cell| &catalog.cells[cell]);
        let pin = |cell: &Cell| cell.inputs[0].capacitance[0];
        let weakest = sizes.min_by(|x, y| pin(x).total_cmp(&pin(y)));
        let weakest = weakest.unwrap_or(&catalog.cells[catalog.inverter]);
        let wire = catalog.wire.with_readers(2).0 / 2.0;
        let load = 3.0 * (pin(weakest) + wire);
        let slews = weakest
            .arcs
            .iter()
            .map(|arc| arc.transition.at(0.0, 2.0 * load));
        let slew = slews.sum::<f64>() / weakest.arcs.len().max(1) as f64;
        Self { load, slew, wire }
    }

    fn pin_load(self, cell: &Cell, pin: usize) -> f64 {
        let [rise, fall] = cell.inputs[pin].capacitance;
        (rise + fall) / 2.0 + self.wire
    }

    /// The delay from a pin to an output. Along inverting gates the two edges alternate, so they
    /// are averaged; through any other cell the slower edge can repeat.
    fn delay(self, cell: &Cell, pin: usize, output: usize, load: f64) -> f64 {
        let mut times = [0.0f64; 2];
        let mut inverts = true;
        for arc in cell
            .arcs
            .iter()
            .filter(|arc| arc.from == Some(pin) && arc.to == output)
        {
            let slower = arc.transition.at(self.slew, load) - self.slew;
            let time = arc.delay.at(self.slew, load) + SLEW_COST * slower;
            times[arc.to_edge] = times[arc.to_edge].max(time);
            inverts &= arc.from_edge != arc.to_edge;
        }
        let mean = (times[0] + times[1]) / 2.0;
        if inverts {
            mean
        } else {
            0.25 * mean + 0.75 * times[0].max(times[1])
        }
    }
}

impl Gadget {
    pub fn of_cell(catalog: &Catalog, cell: CellId) -> Self {
        let (inputs, outputs) = (
            catalog.cells[cell].inputs.len(),
            catalog.cells[cell].outputs.len(),
        );
        let steps = vec![Step {
            cell,
            wires: (0..inputs).collect(),
        }];
        Self::new(catalog, inputs, steps, (inputs..inputs + outputs).collect())
    }

    /// The gadget of a recipe or of its dual, if the library has all its gates.
    fn of_recipe(
        catalog: &Catalog,
        &(inputs, gates, outputs): &Recipe,
        dual: bool,
    ) -> Option<Self> {
        let step = |&(table, wires): &(u64, &[usize])| {
            let table = if dual {
                !compose(table, &[!A, !B, !C, !D])
            } else {
                table
            };
            let (cell, pins) = catalog.find(table, wires.len())?;
            let mut step = Step {
                cell,
                wires: wires.to_vec(),
            };
            wires
                .iter()
                .zip(pins)
                .for_each(|(&wire, pin)| step.wires[pin] = wire);
            Some(step)
        };
        let steps = gates.iter().map(step).collect::<Option<_>>()?;
        Some(Self::new(catalog, inputs, steps, outputs.to_vec()))
    }

    fn new(catalog: &Catalog, inputs: usize, steps: Vec<Step>, outputs: Vec<usize>) -> Self {
        let typical = Typical::of(catalog);
        let mut tables = VARIABLES[..inputs].to_vec();
        let mut loads = vec![0.0; inputs];
        let mut max_loads = vec![f64::INFINITY; inputs];
        for Step { cell, wires } in &steps {
            let cell = &catalog.cells[*cell];
            let operands: Vec<_> = wires.iter().map(|&wire| tables[wire]).collect();
            for (pin, &wire) in wires.iter().enumerate() {
                loads[wire] += typical.pin_load(cell, pin);
            }
            for output in &cell.outputs {
                tables.push(compose(output.table, &operands));
                loads.push(0.0);
                max_loads.push(
                    output
                        .limits
                        .capacitance
                        .min(output.limits.fanout * typical.load / 3.0),
                );
            }
        }
        // The time at each wire after `from` changes, with `extra` load on each output.
        let times = |from: usize, extra: f64| {
            let mut times = vec![f64::NEG_INFINITY; inputs];
            times[from] = 0.0;
            for Step { cell, wires } in &steps {
                let cell = &catalog.cells[*cell];
                for output in 0..cell.outputs.len() {
                    let wire = times.len();
                    let load = loads[wire] + if outputs.contains(&wire) { extra } else { 0.0 };
                    let through =
                        |pin: usize| times[wires[pin]] + typical.delay(cell, pin, output, load);
                    times.push(
                        (0..wires.len())
                            .map(through)
                            .fold(f64::NEG_INFINITY, f64::max),
                    );
                }
            }
            times
        };
        let (mut delay, mut slope, mut max_load) = ([[0.0; 2]; MAX_LEAVES], [0.0; 2], [0.0; 2]);
        let load = typical.load.max(f64::MIN_POSITIVE);
        let samples: Vec<_> = (0..inputs)
            .map(|pin| (times(pin, load), times(pin, 3.0 * load)))
            .collect();
        for (index, &wire) in outputs.iter().enumerate() {
            let rise: f64 = samples
                .iter()
                .map(|(light, heavy)| heavy[wire] - light[wire])
                .sum();
            slope[index] = (rise / (2.0 * load * inputs as f64)).max(0.0);
            max_load[index] = max_loads[wire] - loads[wire];
            for (pin, (light, _)) in samples.iter().enumerate() {
                delay[pin][index] = light[wire] - slope[index] * load;
            }
        }
        Self {
            area: steps.iter().map(|step| catalog.cells[step.cell].area).sum(),
            tables: outputs.iter().map(|&wire| tables[wire]).collect(),
            loads: loads[..inputs].to_vec(),
            steps,
            outputs,
            delay,
            slope,
            max_load,
        }
    }

    /// The smallest cell of each function of two or more inputs, and each recipe that can be made.
    pub fn all(catalog: &Catalog) -> Vec<Self> {
        let smallest = catalog.families.iter().map(|family| family.sizes[0]);
        let gates = smallest.filter(|&cell| catalog.cells[cell].inputs.len() > 1);
        let recipes = RECIPES
            .iter()
            .flat_map(|recipe| [false, true].map(|dual| Self::of_recipe(catalog, recipe, dual)));
        gates
            .map(|cell| Self::of_cell(catalog, cell))
            .chain(recipes.flatten())
            .collect()
    }
}
