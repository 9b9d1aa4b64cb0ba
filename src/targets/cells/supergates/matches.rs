//! Which supergates compute a given truth table, under any order and polarity of its variables.

use rustc_hash::FxHashMap;

use super::supergate::Supergate;
use crate::Result;
use crate::targets::cells::catalog::{Catalog, missing, orders, parity};
use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose, depends_on};

/// A supergate that is within this share of another's delays and loads adds nothing to choose from.
const NEAR: f64 = 0.03;

/// A leaf of a cut and a polarity: twice the leaf's index, plus 1 if it is inverted.
pub type Tap = u8;

/// A supergate with a tap on each input.
#[derive(Clone, Copy, Debug)]
pub struct Assignment {
    pub supergate: usize,
    pub taps: [Tap; MAX_LEAVES],
    /// Whether the supergate's second output gives the first table.
    pub crossed: bool,
}

/// All the assignments that read the same taps and give the same polarities.
#[derive(Clone, Debug)]
pub struct MatchClass {
    /// One bit for each tap that is read.
    pub taps: u16,
    /// Whether each result is the complement of its table.
    pub inverted: [bool; 2],
    /// The smallest first.
    pub assignments: Vec<Assignment>,
}

/// The number of variables and one or two tables, each 0 where all variables are. For an adder the
/// sum comes first. A single table has a second of 0.
type Key = (usize, [u64; 2]);

/// The table or its complement, whichever is 0 where all variables are, and whether it is the latter.
pub fn normal(table: u64) -> (u64, bool) {
    (table ^ (table & 1).wrapping_neg(), table & 1 == 1)
}

#[derive(Debug)]
pub struct MatchTable {
    pub supergates: Vec<Supergate>,
    /// The supergates that are the sizes of inverter, the smallest first.
    pub inverters: Vec<usize>,
    pub buffers: Vec<Supergate>,
    /// The supergate that drives each input, unless inputs are ideal.
    pub driver: Option<usize>,
    classes: FxHashMap<Key, Vec<MatchClass>>,
}

impl MatchTable {
    pub fn new(catalog: &Catalog) -> Result<Self> {
        let of_cell = |&cell| Supergate::of_cell(catalog, cell);
        let mut matches = Self {
            supergates: Supergate::all(catalog),
            inverters: Vec::new(),
            buffers: catalog.buffers().iter().map(of_cell).collect(),
            driver: None,
            classes: FxHashMap::default(),
        };
        matches.supergates.sort_by(|x, y| x.area.total_cmp(&y.area));
        for supergate in 0..matches.supergates.len() {
            matches.add_assignments(supergate);
        }
        for cell in &catalog.equivalents(catalog.inverter).sizes {
            matches.inverters.push(matches.supergates.len());
            matches.supergates.push(of_cell(cell));
        }
        if let Some(cell) = catalog.driver {
            matches.driver = Some(matches.supergates.len());
            matches.supergates.push(Supergate::of_driver(catalog, cell));
        }
        let [x, y, ..] = VARIABLES;
        if matches.get(2, [x & y, 0]).is_empty() || matches.get(2, [x ^ y, 0]).is_empty() {
            let gate = "two-input NAND, NOR, AND or OR gate (such as `!(A&B)`)";
            return Err(missing(gate));
        }
        Ok(matches)
    }

    /// The smallest inverter.
    pub fn inverter(&self) -> &Supergate {
        &self.supergates[self.inverters[0]]
    }

    /// The classes that compute these normal tables.
    pub fn get(&self, variables: usize, tables: [u64; 2]) -> &[MatchClass] {
        let classes = self.classes.get(&(variables, tables));
        classes.map_or(&[], Vec::as_slice)
    }

    /// Enters a supergate under every set of taps. A gate may read a leaf in both polarities, which
    /// makes an AND-OR cell a multiplexer, an XOR or the bit of a radix-4 row.
    fn add_assignments(&mut self, supergate: usize) {
        let pins = self.supergates[supergate].loads.len();
        let doubled = match pins {
            _ if self.supergates[supergate].outputs.len() > 1 => 0,
            4 => 2,
            _ => 1,
        };
        let orders = orders(pins);
        for leaves in (pins - doubled).max(2)..=pins {
            let reads_every_leaf = |set: u16| (0..leaves).all(|leaf| set >> (2 * leaf) & 3 != 0);
            let sets = (0..1u16 << (2 * leaves)).filter(|set| set.count_ones() as usize == pins);
            for set in sets.filter(|&set| reads_every_leaf(set)) {
                let taps: Vec<Tap> = (0..16).filter(|tap| set >> tap & 1 == 1).collect();
                for order in &orders {
                    let taps = order.map(|pin| taps.get(pin).copied().unwrap_or(0));
                    self.add(supergate, leaves, set, taps);
                }
            }
        }
    }

    fn add(&mut self, index: usize, leaves: usize, set: u16, taps: [Tap; MAX_LEAVES]) {
        let supergate = &self.supergates[index];
        let inputs =
            taps.map(|tap| VARIABLES[usize::from(tap / 2)] ^ u64::from(tap & 1).wrapping_neg());
        let mut results = [(0, false); 2];
        for (result, &table) in results.iter_mut().zip(&supergate.tables) {
            *result = normal(compose(table, &inputs[..supergate.loads.len()]));
        }
        if !(0..leaves).all(|leaf| depends_on(results[0].0, leaf)) {
            return;
        }
        let crossed = results[1].0 == parity(leaves);
        if crossed {
            results.swap(0, 1);
        }
        let inverted = results.map(|result| result.1);
        let assignment = Assignment {
            supergate: index,
            taps,
            crossed,
        };
        let key = (leaves, results.map(|result| result.0));
        let classes = self.classes.entry(key).or_default();
        let is_alike = |class: &&mut MatchClass| (class.taps, class.inverted) == (set, inverted);
        let Some(class) = classes.iter_mut().find(is_alike) else {
            return classes.push(MatchClass {
                taps: set,
                inverted,
                assignments: vec![assignment],
            });
        };
        // The pins of wide gates are ordered later, with the real tables.
        let repeats = |old: &Assignment| supergate.loads.len() > 3 && old.supergate == index;
        let serves = |old| repeats(old) || is_as_fast(&self.supergates, old, &assignment);
        if !class.assignments.iter().any(serves) {
            class.assignments.push(assignment);
        }
    }
}

/// Whether `old`, which is no larger, is about as fast as `new` from every tap, and as light.
fn is_as_fast(supergates: &[Supergate], old: &Assignment, new: &Assignment) -> bool {
    let (x, y) = (&supergates[old.supergate], &supergates[new.supergate]);
    let near = |old: f64, new: f64| old <= new + NEAR * new.abs();
    (0..x.loads.len()).all(|pin| {
        let other = new.taps.iter().position(|&tap| tap == old.taps[pin]);
        let other = other.unwrap_or(0);
        let is_near = |i: usize| {
            let j = i ^ usize::from(old.crossed != new.crossed);
            near(x.delay[pin][i], y.delay[other][j]) && near(x.slope[i], y.slope[j])
        };
        near(x.loads[pin], y.loads[other]) && (0..x.outputs.len()).all(is_near)
    })
}
