//! The cells that a design may use, grouped by function, and the conditions that they work under.
//! No cell is known by its name.

use indexmap::IndexMap;
use itertools::iproduct;
use rustc_hash::FxBuildHasher;

use super::cell::{Arc, LibraryCell, Limits, WireLoad};
use super::conditions::Conditions;
use super::liberty::Library;
use super::ramps::Ramps;
use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose, depends_on};
use crate::{Error, Result};

/// An index into [`Catalog::cells`].
pub(super) type CellId = usize;

/// A cell, and the index of one of its outputs.
pub(super) type CellOutput = (CellId, usize);

/// For each pin, the pin whose place it takes.
pub(super) type Order = [usize; MAX_LEAVES];

const UNCHANGED: Order = [0, 1, 2, 3, 4, 5];

pub(super) const PICOFARADS_IN_A_FEMTOFARAD: f64 = 1e-3;

/// The readers of a typical net in a multiplier.
pub(super) const TYPICAL_FANOUT: f64 = 3.0;

/// Cells of one function, with their pins in one order, so that any can replace another.
#[derive(Debug, Default)]
pub(super) struct Equivalents {
    /// The smallest first, and of equal ones the fastest.
    pub sizes: Vec<CellId>,
    /// The exchanges of pins that leave the function alone.
    pub swaps: Vec<Order>,
}

/// The number of inputs and the tables, with the levels of a flip-flop's enable and tied pins.
type Function = (usize, Vec<u64>, Option<(Option<bool>, Vec<bool>)>);

#[derive(Debug)]
pub(super) struct Catalog {
    /// Those of the groups, and then the driver.
    pub cells: Vec<LibraryCell>,
    pub groups: IndexMap<Function, Equivalents, FxBuildHasher>,
    /// The index of the group of each cell.
    group_of: Vec<usize>,
    pub inverter: CellId,
    /// The library's default limits, which are all that bind an ideal input.
    pub limits: Limits,
    pub wire: WireLoad,
    /// The cell that drives each input, with only the arcs that count.
    pub driver: Option<CellId>,
    /// Picofarads on each output.
    pub output_load: f64,
    pub is_ideal: bool,
    pub ramps: Ramps,
}

/// Every order of the first `count` pins, as arrays, where `itertools` would allocate for each.
pub(super) fn orders(count: usize) -> Vec<Order> {
    let mut orders = vec![UNCHANGED];
    for pin in 1..count {
        let placed = |(place, mut order): (usize, Order)| {
            order.swap(place, pin);
            order
        };
        orders = iproduct!((0..=pin).rev(), orders).map(placed).collect();
    }
    orders
}

/// The table of the XOR of the first variables.
pub(super) fn parity(variables: usize) -> u64 {
    VARIABLES[..variables].iter().fold(0, |x, y| x ^ y)
}

/// The tables once pin `i` has moved to place `order[i]`.
fn reordered(tables: &[u64], order: &[usize]) -> Vec<u64> {
    let inputs: Vec<_> = order.iter().map(|&place| VARIABLES[place]).collect();
    let moved = tables.iter().map(|&table| compose(table, &inputs));
    moved.collect()
}

/// The order of pins that gives the least tables, which all cells of one function then share.
fn canonical_order(tables: &[u64], inputs: usize) -> Order {
    let key = |order: &Order| reordered(tables, &order[..inputs]);
    let least = orders(inputs).into_iter().min_by_key(key);
    least.unwrap_or(UNCHANGED)
}

/// A gate with its pins in that order. A flip-flop's are in the order of their roles already.
fn canonical(cell: &LibraryCell) -> LibraryCell {
    let mut result = cell.clone();
    if cell.flip_flop.is_some() {
        return result;
    }
    // These go by the library's order of pins.
    (result.state_arcs, result.energies) = (Vec::new(), Vec::new());
    let count = cell.inputs.len();
    let order = canonical_order(&cell.tables(), count);
    for (pin, &place) in cell.inputs.iter().zip(&order) {
        result.inputs[place] = pin.clone();
    }
    let tables = reordered(&cell.tables(), &order[..count]);
    for (pin, table) in result.outputs.iter_mut().zip(tables) {
        pin.table = table;
    }
    for pin in result.arcs.iter_mut().filter_map(|arc| arc.from.as_mut()) {
        *pin = if *pin < count { order[*pin] } else { *pin };
    }
    result
}

/// Gates, ties, adders and flip-flops: the cells that the mapper knows how to place.
fn has_a_use(cell: &LibraryCell) -> bool {
    let count = cell.flip_flop.as_ref().map_or(cell.inputs.len(), |_| 1);
    let is_sum = |table| table == parity(count) || table == !parity(count);
    let tables = cell.tables();
    let reads_all = |&table: &u64| (0..count).all(|pin| depends_on(table, pin));
    tables.iter().all(reads_all)
        && match tables[..] {
            [_] => true,
            [_, _] if cell.flip_flop.is_some() || count == 0 => true,
            [x, y] => count <= 3 && is_sum(x) != is_sum(y),
            _ => false,
        }
}

/// The exchanges of two pins, or of two pairs or three, that leave a gate's function alone.
fn swaps(cell: &LibraryCell) -> Vec<Order> {
    let (count, tables) = (cell.inputs.len(), cell.tables());
    let mut swaps = orders(cell.flip_flop.as_ref().map_or(count, |_| 1));
    swaps.retain(|order| {
        let exchanges = (0..count).all(|pin| order[order[pin]] == pin);
        exchanges && *order != UNCHANGED && reordered(&tables, &order[..count]) == tables
    });
    swaps
}

/// The mean delay of a cell's arcs under a load, for ranking cells of one function.
fn mean_delay(cell: &LibraryCell, load: f64) -> f64 {
    let own = cell.inputs.first().map_or(0.0, |pin| pin.capacitance[0]);
    let delay = |arc: &Arc| arc.delay.at(arc.transition.at(0.0, own), load);
    cell.arcs.iter().map(delay).sum::<f64>() / cell.arcs.len().max(1) as f64
}

/// The named cell with the arcs from its first input, as `set_driving_cell` takes it.
fn driving_cell(library: &Library, name: &str) -> Result<LibraryCell> {
    library.verify(name)?;
    let is_fit = |cell: &&LibraryCell| cell.outputs.len() == 1 && !cell.arcs.is_empty();
    let Some(mut cell) = library.cell(name).filter(is_fit).cloned() else {
        let fault = match library.has(name) {
            true => "is no gate or flip-flop with one output and with timing",
            false => "is not in the library",
        };
        let mut cells = library.names().filter_map(|name| library.cell(name));
        let example = cells.find(|cell| cell.is_buffer() && cell.usable);
        let example = example.map_or(String::new(), |cell| format!(", such as {}", cell.name));
        let name = name.escape_debug();
        let why = format!("--driver: `{name}` {fault}; name a buffer{example}");
        return Err(Error::input(why));
    };
    let first = cell.arcs[0].from;
    cell.arcs.retain(|arc| arc.from == first);
    Ok(cell)
}

pub(super) fn missing(function: &str) -> Error {
    Error::input(format!(
        "the library has no usable {function}; check --dont-use and the library's `dont_use` marks, and give --liberty once for each file of the library"
    ))
}

impl Catalog {
    pub fn new(library: &Library, dont_use: &[String], conditions: &Conditions) -> Result<Self> {
        let cells = library.allowed(dont_use)?.into_iter();
        let cells = cells.filter(|cell| has_a_use(cell));
        let wire = match (conditions.wire_ff, library.wire()) {
            (None, Some(model)) => model.clone(),
            (wire, _) => WireLoad::lumped(wire.unwrap_or(0.0) * PICOFARADS_IN_A_FEMTOFARAD),
        };
        let mut catalog = Self {
            cells: cells.map(canonical).collect(),
            groups: IndexMap::default(),
            group_of: Vec::new(),

            inverter: 0,
            limits: library.limits(),
            wire,
            driver: None,
            output_load: conditions.load_ff.unwrap_or(0.0) * PICOFARADS_IN_A_FEMTOFARAD,
            is_ideal: conditions.is_ideal(),
            ramps: Ramps::new(library.thresholds()),
        };
        catalog.group();
        let inverter = catalog.find(!VARIABLES[0], 1);
        catalog.inverter = inverter.ok_or_else(|| missing("inverter (`!A`)"))?.0;
        if let Some(name) = &conditions.driver {
            catalog.driver = Some(catalog.cells.len());
            catalog.cells.push(driving_cell(library, name)?);
        }
        Ok(catalog)
    }

    fn group(&mut self) {
        for (id, cell) in self.cells.iter().enumerate() {
            let levels = cell.flip_flop.as_ref().map(|x| (x.enable, x.ties.clone()));
            let function = (cell.inputs.len(), cell.tables(), levels);
            let entry = self.groups.entry(function);
            self.group_of.push(entry.index());
            entry.or_default().sizes.push(id);
        }
        for group in self.groups.values_mut() {
            group.swaps = swaps(&self.cells[group.sizes[0]]);
            let pins = self.cells[group.sizes[0]].inputs.iter();
            let load = TYPICAL_FANOUT * pins.map(|pin| pin.capacitance[0]).fold(0.0, f64::max);
            group.sizes.sort_by(|&x, &y| {
                let (x, y) = (&self.cells[x], &self.cells[y]);
                let by_delay = mean_delay(x, load).total_cmp(&mean_delay(y, load));
                x.area.total_cmp(&y.area).then(by_delay)
            });
        }
    }

    pub fn equivalents(&self, cell: CellId) -> &Equivalents {
        &self.groups[self.group_of[cell]]
    }

    /// The smallest gate that computes `table`, and the pin that each variable goes to.
    pub fn find(&self, table: u64, inputs: usize) -> Option<(CellId, Order)> {
        let order = canonical_order(&[table], inputs);
        let function = (inputs, reordered(&[table], &order[..inputs]), None);
        Some((self.groups.get(&function)?.sizes[0], order))
    }

    /// Every size of buffer.
    pub fn buffers(&self) -> &[CellId] {
        self.find(VARIABLES[0], 1)
            .map_or(&[], |(cell, _)| &self.equivalents(cell).sizes)
    }

    /// Every size of buffer, or else of inverter.
    pub fn repeaters(&self) -> &[CellId] {
        match self.buffers() {
            [] => &self.equivalents(self.inverter).sizes,
            buffers => buffers,
        }
    }

    /// The smallest cell without inputs that gives this constant, and which output does.
    pub fn tie(&self, value: bool) -> Option<CellOutput> {
        let table = u64::from(value).wrapping_neg();
        self.smallest(|cell, output| (cell.inputs.is_empty() && output == table).then_some(0.0))
    }

    pub fn has_ties(&self) -> bool {
        self.tie(false).or(self.tie(true)).is_some()
    }

    /// The smallest flip-flop that is `wanted` and whose spare pins can be tied off, and its output.
    /// An inverting one is priced with an inverter.
    pub fn flip_flop(&self, wanted: impl Fn(&LibraryCell) -> bool) -> Option<CellOutput> {
        let has_ties = self.has_ties();
        let inverter = self.cells[self.inverter].area;
        self.smallest(|cell, output| {
            let serves = (cell.flip_flop.as_ref()?.ties.is_empty() || has_ties) && wanted(cell);
            serves.then_some(inverter * f64::from(output != VARIABLES[0]))
        })
    }

    /// The cell and output of least area plus `extra`, which is `None` for those that do not serve.
    fn smallest(&self, extra: impl Fn(&LibraryCell, u64) -> Option<f64>) -> Option<CellOutput> {
        let mut found = Vec::new();
        for (id, cell) in self.cells[..self.group_of.len()].iter().enumerate() {
            for (index, pin) in cell.outputs.iter().enumerate() {
                found.extend(extra(cell, pin.table).map(|extra| (cell.area + extra, (id, index))));
            }
        }
        let best = found.into_iter().min_by(|x, y| x.0.total_cmp(&y.0));
        best.map(|best| best.1)
    }

    /// Whether the library gives delays.
    pub fn is_timed(&self) -> bool {
        !self.cells[self.inverter].arcs.is_empty()
    }
}
