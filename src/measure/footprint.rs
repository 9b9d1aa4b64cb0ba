//! The size and the longest path of a mapped design.

use serde::Serialize;

use super::analysis::Analysis;
use super::clocks::Clocks;
use super::delays::Technology;
use super::graph::TimingGraph;
use super::mapped::{MappedCell, MappedDesign};
use crate::targets::fpga::Connected;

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
        let cells = self.logic_cells(technology);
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

    fn logic_cells(&self, technology: &Technology) -> Option<usize> {
        let Technology::Fpga(family) = technology else {
            return None;
        };
        let connected = self.cells.iter().map(|cell| Connected {
            module: &cell.kind,
            inputs: cell
                .inputs
                .iter()
                .map(|(pin, net)| (pin.as_str(), *net))
                .collect(),
            output: cell.outputs.first().map(|output| output.1),
        });
        let outputs = self.outputs.iter().map(|output| output.1);
        Some(family.packer()?(
            &Vec::from_iter(connected),
            &Vec::from_iter(outputs),
        ))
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
        matches!(self, Self::Fpga(family) if family.packer().is_some())
    }
}
