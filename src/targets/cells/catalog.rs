//! The cells that a design may use, grouped by function. No cell is known by its name.

use rustc_hash::FxHashMap;

use super::cell::{Cell, Limits, WireLoad};
use super::liberty::Library;

use crate::targets::cuts::{MAX_LEAVES, VARIABLES, compose, depends_on};
use crate::{Error, Result};

/// An index into [`Catalog::cells`].
pub(super) type CellId = usize;

/// For each pin, the pin whose place it takes.
pub(super) type Order = [usize; MAX_LEAVES];

const UNCHANGED: Order = [0, 1, 2, 3, 4, 5];

/// Cells of one function, with their pins in one order, so that any can replace another.
#[derive(Debug)]
pub(super) struct Family {
    /// The smallest first, and of equal ones the fastest.
    pub sizes: Vec<CellId>,
    /// The exchanges of pins that leave the function alone.
    pub swaps: Vec<Order>,
}

#[derive(Debug)]
pub(super) struct Catalog {
    pub cells: Vec<Cell>,
    pub families: Vec<Family>,
    family_of: Vec<usize>,
    /// Whether the family is of flip-flops, its number of inputs, and its tables.
    by_function: FxHashMap<(Option<Vec<bool>>, usize, Vec<u64>), usize>,
    pub inverter: CellId,
    pub limits: Limits,
    pub wire: WireLoad,
}

/// Every order of the first `count` pins.
pub(super) fn orders(count: usize) -> Vec<Order> {
    (1..count).fold(vec![UNCHANGED], |shorter, pin| {
        let placed = |mut order: Order, place| {
            order.swap(place, pin);
            order
        };
        let places = (0..=pin).rev();
        places
            .flat_map(|place| shorter.iter().map(move |&order| placed(order, place)))
            .collect()
    })
}

/// The tables once pin `i` has moved to place `order[i]`.
fn reordered(tables: &[u64], order: &[usize]) -> Vec<u64> {
    let inputs: Vec<_> = order.iter().map(|&place| VARIABLES[place]).collect();
    tables
        .iter()
        .map(|&table| compose(table, &inputs))
        .collect()
}

/// The order of pins that gives the least tables, which all cells of one function then share.
fn canonical_order(tables: &[u64], inputs: usize) -> Order {
    let all = orders(inputs).into_iter();
    all.min_by_key(|order| reordered(tables, &order[..inputs]))
        .unwrap_or(UNCHANGED)
}

fn tables_of(cell: &Cell) -> Vec<u64> {
    cell.outputs.iter().map(|pin| pin.table).collect()
}

fn canonical(cell: &Cell) -> Cell {
    if cell.flip_flop.is_some() {
        return cell.clone();
    }
    let count = cell.inputs.len();
    let order = canonical_order(&tables_of(cell), count);
    let mut result = cell.clone();
    for (pin, &place) in cell.inputs.iter().zip(&order) {
        result.inputs[place] = pin.clone();
    }
    for (pin, table) in result
        .outputs
        .iter_mut()
        .zip(reordered(&tables_of(cell), &order[..count]))
    {
        pin.table = table;
    }
    for arc in &mut result.arcs {
        arc.from = arc
            .from
            .map(|pin| if pin < count { order[pin] } else { pin });
    }
    result
}

/// Gates, ties, adders and plain flip-flops: the cells that the mapper knows how to place.
fn has_a_use(cell: &Cell) -> bool {
    let count = cell.inputs.len();
    let parity = VARIABLES[..count].iter().fold(0, |x, y| x ^ y);
    let is_sum = |table| table == parity || table == !parity;
    let tables = tables_of(cell);
    if let Some(ff) = &cell.flip_flop {
        return ff.enable.is_none()
            && tables.len() <= 2
            && tables.iter().all(|&x| depends_on(x, 0));
    }
    let reads_all = tables
        .iter()
        .all(|&table| (0..count).all(|pin| depends_on(table, pin)));
    reads_all
        && match tables[..] {
            [_] => true,
            [x, y] => count == 0 || (count <= 3 && is_sum(x) != is_sum(y)),
            _ => false,
        }
}

/// The mean delay of a cell's arcs under a load, for ranking cells of one function.
fn mean_delay(cell: &Cell, load: f64) -> f64 {
    let own = cell.inputs.first().map_or(0.0, |pin| pin.capacitance[0]);
    let delays = cell
        .arcs
        .iter()
        .map(|arc| arc.delay.at(arc.transition.at(0.0, own), load));
    delays.sum::<f64>() / cell.arcs.len().max(1) as f64
}

pub(super) fn missing(function: &str) -> Error {
    Error::input(format!(
        "the library has no usable {function}; check --dont-use and the library's `dont_use` marks"
    ))
}

impl Catalog {
    /// The usable cells whose names match none of the `dont_use` patterns.
    pub fn new(library: &Library, dont_use: &[String]) -> Result<Self> {
        let cells = library.allowed(dont_use)?.into_iter();
        let cells = cells.filter(|cell| has_a_use(cell));
        let mut catalog = Self {
            cells: cells.map(canonical).collect(),
            families: Vec::new(),
            family_of: Vec::new(),
            by_function: FxHashMap::default(),
            inverter: 0,
            limits: library.limits(),
            wire: library.wire().cloned().unwrap_or(WireLoad::lumped(0.0)),
        };
        catalog.group();
        let inverter = catalog
            .find(!VARIABLES[0], 1)
            .ok_or_else(|| missing("inverter (`!A`)"))?;
        catalog.inverter = inverter.0;
        Ok(catalog)
    }

    fn group(&mut self) {
        for (id, cell) in self.cells.iter().enumerate() {
            let (count, tables) = (cell.inputs.len(), tables_of(cell));
            let key = (
                cell.flip_flop.as_ref().map(|ff| ff.ties.clone()),
                count,
                tables.clone(),
            );
            let family = *self.by_function.entry(key).or_insert_with(|| {
                let mut swaps = orders(count);
                swaps.retain(|order| {
                    let exchanges = (0..count).all(|pin| order[order[pin]] == pin);
                    exchanges
                        && cell.flip_flop.is_none()
                        && *order != UNCHANGED
                        && reordered(&tables, &order[..count]) == tables
                });
                self.families.push(Family {
                    sizes: Vec::new(),
                    swaps,
                });
                self.families.len() - 1
            });
            self.families[family].sizes.push(id);
            self.family_of.push(family);
        }
        for family in &mut self.families {
            let pins = self.cells[family.sizes[0]].inputs.iter();
            let load = 3.0 * pins.map(|pin| pin.capacitance[0]).fold(0.0, f64::max);
            family.sizes.sort_by(|&x, &y| {
                let (x, y) = (&self.cells[x], &self.cells[y]);
                x.area
                    .total_cmp(&y.area)
                    .then(mean_delay(x, load).total_cmp(&mean_delay(y, load)))
            });
        }
    }

    pub fn family(&self, cell: CellId) -> &Family {
        &self.families[self.family_of[cell]]
    }

    /// The smallest gate that computes `table`, and the pin that each variable goes to.
    pub fn find(&self, table: u64, inputs: usize) -> Option<(CellId, Order)> {
        let order = canonical_order(&[table], inputs);
        let key = (None, inputs, reordered(&[table], &order[..inputs]));
        Some((self.families[*self.by_function.get(&key)?].sizes[0], order))
    }

    /// Every size of buffer.
    pub fn buffers(&self) -> &[CellId] {
        self.find(VARIABLES[0], 1)
            .map_or(&[], |(cell, _)| &self.family(cell).sizes)
    }

    /// The smallest cell without inputs that gives this constant, and which output does.
    pub fn tie(&self, value: bool) -> Option<(CellId, usize)> {
        let table = u64::from(value).wrapping_neg();
        self.smallest(|cell, output| (cell.inputs.is_empty() && output == table).then_some(0.0))
    }

    /// The smallest flip-flop and its output. An inverting one is priced with an inverter.
    pub fn flip_flop(&self) -> Option<(CellId, usize)> {
        let inverter = self.cells[self.inverter].area;
        self.smallest(|cell, output| {
            cell.flip_flop
                .as_ref()
                .filter(|ff| ff.ties.iter().all(|&x| self.tie(x).is_some()))
                .map(|_| {
                    if output == VARIABLES[0] {
                        0.0
                    } else {
                        inverter
                    }
                })
        })
    }

    /// The cell and output of least area plus `extra`, which is `None` for those that do not serve.
    fn smallest(&self, extra: impl Fn(&Cell, u64) -> Option<f64>) -> Option<(CellId, usize)> {
        let mut found = Vec::new();
        for (id, cell) in self.cells.iter().enumerate() {
            for (index, pin) in cell.outputs.iter().enumerate() {
                found.extend(extra(cell, pin.table).map(|extra| (cell.area + extra, (id, index))));
            }
        }
        found
            .into_iter()
            .min_by(|x, y| x.0.total_cmp(&y.0))
            .map(|best| best.1)
    }

    /// Whether the library gives delays.
    pub fn is_timed(&self) -> bool {
        !self.cells[self.inverter].arcs.is_empty()
    }
}
