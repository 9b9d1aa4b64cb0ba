//! The size and the longest path of a mapped module, from Yosys's JSON.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::plan::Options;
use crate::tools::cells::Cells;

/// What a netlist takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Footprint {
    /// In gates, LUTs or area.
    pub size: f64,
    /// In levels or nanoseconds, where it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delay: Option<f64>,
    /// One for each bit.
    pub registers: usize,
    /// Multiplier blocks.
    pub dsps: usize,
}

#[derive(Deserialize)]
struct JsonDesign {
    modules: BTreeMap<String, JsonModule>,
}

#[derive(Deserialize)]
pub(super) struct JsonModule {
    #[serde(default)]
    cells: BTreeMap<String, JsonCell>,
}

#[derive(Deserialize)]
struct JsonCell {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    port_directions: BTreeMap<String, String>,
    /// A net is a number, and a constant is a string.
    connections: BTreeMap<String, Vec<Value>>,
}

impl JsonCell {
    /// The name and the net of each bit that is no constant.
    fn pins<'a>(&'a self, direction: &'a str) -> impl Iterator<Item = (String, u64)> + 'a {
        let ports = self.connections.iter();
        let ports = ports.filter(move |(port, _)| {
            self.port_directions
                .get(*port)
                .is_some_and(|d| d == direction)
        });
        ports.flat_map(|(port, bits)| {
            let name = move |i| {
                if bits.len() == 1 {
                    port.clone()
                } else {
                    format!("{port}[{i}]")
                }
            };
            (bits.iter().enumerate()).filter_map(move |(i, bit)| Some((name(i), bit.as_u64()?)))
        })
    }

    fn is_generic_register(&self) -> bool {
        self.kind.starts_with('$') && self.connections.contains_key("Q")
    }

    /// A choice between two nets, which Yosys may leave, is three gates. Inverters are free.
    fn gates(&self) -> usize {
        match self.kind.starts_with('$') && !self.is_generic_register() {
            true => (2 * self.pins("input").count()).saturating_sub(3),
            false => 0,
        }
    }
}

impl JsonModule {
    /// The module `dut`.
    pub fn parse(json: &[u8]) -> Option<Self> {
        serde_json::from_slice::<JsonDesign>(json)
            .ok()?
            .modules
            .remove("dut")
    }

    pub fn kinds(&self) -> impl Iterator<Item = &str> {
        self.cells.values().map(|cell| &*cell.kind)
    }

    /// Whether the module has cells of this type, and they read no net.
    pub fn is_source(&self, kind: &str) -> bool {
        let mut cells = self
            .cells
            .values()
            .filter(|cell| cell.kind == kind)
            .peekable();
        cells.peek().is_some() && cells.all(|cell| cell.pins("input").next().is_none())
    }

    /// On an FPGA, the delay is by the family's model of its cells and routing. Library cells have none.
    pub fn footprint(&self, cells: &Cells, options: &Options) -> Footprint {
        let total =
            |each: &dyn Fn(&JsonCell) -> f64| self.cells.values().map(each).fold(0.0, |x, y| x + y);
        let is_register =
            |cell: &JsonCell| cell.is_generic_register() || cells.is_register(&cell.kind);
        let (size, delay) = if let Some(family) = cells.family() {
            // Memories end a path, as registers do.
            let is_clocked =
                |cell: &JsonCell| cell.connections.keys().any(|pin| pin.contains("CLK"));
            let is_end = |cell: &JsonCell| {
                is_register(cell) || is_clocked(cell) && family.dsps(&cell.kind) == 0
            };
            let delay = |cell: &JsonCell, pin: &str, driver: &str| {
                family.pin_delay(&cell.kind, pin, driver).delay
            };
            let ns = f64::from(self.longest_path(&is_end, &delay)) / 100.0;
            (total(&|cell| family.luts(&cell.kind) as f64), Some(ns))
        } else if let Some(library) = cells.library() {
            (total(&|cell| library.area(&cell.kind).unwrap_or(0.0)), None)
        } else {
            let weight = |cell: &JsonCell| match options.target.family() {
                Some(_) => usize::from(cell.kind == "$lut"),
                None => cell.gates(),
            };
            let levels = self.longest_path(&is_register, &|cell, _, _| weight(cell).min(2) as u32);
            (total(&|cell| weight(cell) as f64), Some(levels.into()))
        };
        let dsps = |kind| cells.family().map_or(0, |family| family.dsps(kind));
        Footprint {
            size,
            delay,
            registers: self.cells.values().filter(|cell| is_register(cell)).count(),
            dsps: self.kinds().map(dsps).sum(),
        }
    }

    /// `delay` gets a cell, one of its pins, and the type of the cell that drives the pin.
    fn longest_path(
        &self,
        is_end: &dyn Fn(&JsonCell) -> bool,
        delay: &dyn Fn(&JsonCell, &str, &str) -> u32,
    ) -> u32 {
        let cells: Vec<_> = self.cells.values().filter(|cell| !is_end(cell)).collect();
        let outputs = |(index, cell): (usize, &&JsonCell)| {
            Vec::from_iter(cell.pins("output").map(|(_, net)| (net, index)))
        };
        let drivers: FxHashMap<_, _> = cells.iter().enumerate().flat_map(outputs).collect();
        let mut times: Vec<Option<u32>> = vec![None; cells.len()];
        // A cell is met once before its drivers, and once after them. A loop is cut where it closes.
        let mut stack: Vec<_> = (0..cells.len()).map(|index| (index, false)).collect();
        while let Some((index, are_drivers_done)) = stack.pop() {
            let inputs = cells[index]
                .pins("input")
                .map(|(pin, net)| (pin, drivers.get(&net).copied()));
            if are_drivers_done {
                let arrival = |(pin, driver): (String, Option<usize>)| {
                    let start = driver.and_then(|driver| times[driver]).unwrap_or(0);
                    start
                        + delay(
                            cells[index],
                            &pin,
                            driver.map_or("", |driver| &cells[driver].kind),
                        )
                };
                times[index] = Some(inputs.map(arrival).max().unwrap_or(0));
            } else if times[index].is_none() {
                times[index] = Some(0);
                stack.push((index, true));
                stack.extend(inputs.filter_map(|(_, driver)| Some((driver?, false))));
            }
        }
        times.into_iter().flatten().max().unwrap_or(0)
    }
}
