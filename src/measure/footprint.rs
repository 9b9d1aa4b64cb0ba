//! The size and the longest path of a mapped design.

use serde::Serialize;

use super::analysis::Analysis;
use super::clocks::Clocks;
use super::delays::Technology;
use super::graph::TimingGraph;
use super::mapped::{MappedCell, MappedDesign};

/// What a netlist takes.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Footprint {
    /// In gates, LUTs, logic cells or area.
    pub size: f64,
    /// The LUTs, where the size is in logic cells.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub luts: Option<usize>,
    /// The longest path, or the shortest clock period, in levels or nanoseconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delay: Option<f64>,
    /// One for each bit.
    pub registers: usize,
    /// Multiplier blocks.
    pub dsps: usize,
}

impl MappedDesign {
    /// Its size, without a delay. Each LUT of an iCE40 design counts with the logic cell around it.
    pub fn size(&self, technology: &Technology) -> Footprint {
        let total =
            |each: &dyn Fn(&MappedCell) -> f64| self.cells.iter().map(each).fold(0.0, |x, y| x + y);
        let (size, dsps) = match technology {
            Technology::Fpga(family) => (
                total(&|cell| family.luts(&cell.kind) as f64),
                total(&|cell| family.dsps(&cell.kind) as f64),
            ),
            Technology::Library(library, _) => {
                (total(&|cell| library.area(&cell.kind).unwrap_or(0.0)), 0.0)
            }
            _ => (total(&|cell| technology.gates(cell) as f64), 0.0),
        };
        let cells = technology.counts_logic_cells().then(|| self.logic_cells());
        Footprint {
            size: cells.map_or(size, |cells| cells as f64),
            luts: cells.map(|_| size as usize),
            delay: None,
            registers: self
                .cells
                .iter()
                .filter(|cell| technology.is_register(cell))
                .count(),
            dsps: dsps as usize,
        }
    }

    /// Its size, and the longest period that any of its paths needs.
    pub fn footprint(&self, technology: &Technology) -> Footprint {
        let graph = TimingGraph::new(self, technology, |_| false);
        let paths = Analysis::new(&graph, &Clocks::default()).critical_paths(&[]);
        let delay = paths.values().map(|path| path.period).fold(0.0, f64::max);
        Footprint {
            delay: Some(delay),
            ..self.size(technology)
        }
    }
}

impl Technology<'_> {
    pub fn counts_logic_cells(&self) -> bool {
        matches!(self, Self::Fpga(family) if family.luts("SB_LUT4") > 0)
    }
}
