//! A library's delays by the names of cells and pins, for timing a design that Yosys has mapped.

use super::cell::{Edges, LibraryCell, WireLoad};
use super::conditions::Conditions;
use super::liberty::Library;

const PICOFARADS_IN_A_FEMTOFARAD: f64 = 1e-3;

/// One edge's way to an output of a cell. Edge 0 rises, and times are in nanoseconds.
pub(crate) struct TimedArc<'l> {
    /// None for the clock of a flip-flop.
    pub from: Option<(&'l str, usize)>,
    pub to_edge: usize,
    pub delay: f64,
    pub slew: f64,
}

/// Each net is one lumped capacitance, in picofarads.
pub(crate) struct LibraryDelays<'l> {
    library: &'l Library,
    conditions: &'l Conditions,
    wire: WireLoad,
}

impl<'l> LibraryDelays<'l> {
    pub fn new(library: &'l Library, conditions: &'l Conditions) -> Self {
        let wire = match (conditions.wire_ff, library.wire()) {
            (None, Some(model)) => model.clone(),
            (wire, _) => WireLoad::lumped(wire.unwrap_or(0.0) * PICOFARADS_IN_A_FEMTOFARAD),
        };
        Self {
            library,
            conditions,
            wire,
        }
    }

    /// The load of a net for each edge, given the cell and the pin of each reader.
    pub fn load(&self, readers: &[(&str, &str)], is_port: bool) -> Edges<f64> {
        let port = self.conditions.load_ff.filter(|_| is_port).unwrap_or(0.0);
        let mut load =
            [self.wire.with_readers(readers.len()).0 + port * PICOFARADS_IN_A_FEMTOFARAD; 2];
        for &(cell, pin) in readers {
            let mut pins = self
                .library
                .cell(cell)
                .into_iter()
                .flat_map(|cell| &cell.inputs);
            if let Some(pin) = pins.find(|own| own.name == pin) {
                load = [0, 1].map(|edge| load[edge] + pin.capacitance[edge]);
            }
        }
        load
    }

    /// The arcs into an `output` under this load. `slew` gives that of an edge at a pin.
    pub fn arcs(
        &self,
        cell: &str,
        output: &str,
        load: Edges<f64>,
        slew: impl Fn(&str, usize) -> f64,
    ) -> Vec<TimedArc<'l>> {
        let Some(cell) = self.library.cell(cell) else {
            return Vec::new();
        };
        let arcs = cell
            .arcs
            .iter()
            .filter(|arc| cell.outputs[arc.to].name == output);
        let timed = arcs.map(|arc| {
            let from = arc.from.map(|pin| (pin_name(cell, pin), arc.from_edge));
            let (slew, load) = (
                from.map_or(0.0, |(pin, edge)| slew(pin, edge)),
                load[arc.to_edge],
            );
            let (delay, slew) = (arc.delay.at(slew, load), arc.transition.at(slew, load));
            TimedArc {
                from,
                to_edge: arc.to_edge,
                delay,
                slew,
            }
        });
        timed.collect()
    }

    /// The arcs of the cell that drives an input port. Only the delay that the load causes counts.
    pub fn input_arcs(&self, load: Edges<f64>) -> Vec<TimedArc<'l>> {
        let driver = self
            .conditions
            .driver
            .as_deref()
            .and_then(|name| self.library.cell(name));
        let Some((cell, output)) =
            driver.and_then(|cell| Some((&cell.name, &cell.outputs.first()?.name)))
        else {
            return Vec::new();
        };
        let [loaded, free] = [load, [0.0; 2]].map(|load| self.arcs(cell, output, load, |_, _| 0.0));
        let arcs = loaded.into_iter().zip(free);
        arcs.map(|(arc, free)| TimedArc {
            delay: arc.delay - free.delay,
            ..arc
        })
        .collect()
    }

    /// The setup time of a flip-flop's pin, for an edge of this slew.
    pub fn setup(&self, cell: &str, pin: &str, edge: usize, slew: f64) -> f64 {
        let Some(cell) = self.library.cell(cell) else {
            return 0.0;
        };
        let setups = cell
            .flip_flop
            .iter()
            .flat_map(|flip_flop| &flip_flop.setups);
        let own = setups.filter(|setup| pin_name(cell, setup.pin) == pin && setup.edge == edge);
        own.map(|setup| setup.table.at(0.0, slew))
            .fold(0.0, f64::max)
    }

    /// The smallest buffer, which stands for a cell of the design that drives a new module.
    pub fn weakest_buffer(&self, dont_use: &[String]) -> Option<&'l str> {
        let buffers = self
            .library
            .allowed(dont_use)
            .ok()?
            .into_iter()
            .filter(|cell| cell.is_buffer());
        Some(&buffers.min_by(|x, y| x.area.total_cmp(&y.area))?.name)
    }
}

/// The outputs of a cell are numbered after its inputs.
fn pin_name(cell: &LibraryCell, pin: usize) -> &str {
    let output = || &cell.outputs[pin - cell.inputs.len()].name;
    cell.inputs
        .get(pin)
        .map_or_else(output, |input| &input.name)
}
