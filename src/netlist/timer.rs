//! The timer: when each net of a netlist settles, and when it must have.

use super::graph::{Cell, Netlist};

/// When the operand bits of a design come, and when its result bits are due, in nanoseconds. Bits
/// are counted through all ports in their order, and one that a list lacks has 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PortTimes {
    pub arrivals: Vec<f64>,
    /// How long before the design's deadline each result bit is required. The design's delay is the
    /// greatest sum of this and the bit's arrival.
    pub margins: Vec<f64>,
}

/// Times a netlist in any one unit, such as levels or tens of picoseconds. A path starts at an input
/// or a register, and ends at an output or a register.
pub(crate) struct Timer<'a, D> {
    pub netlist: &'a Netlist,
    /// From the input of a cell at this index to its outputs.
    pub delay: D,
}

impl<D: Fn(&Cell, usize) -> u32> Timer<'_, D> {
    /// When each net settles, given when each input bit comes.
    pub fn arrivals(&self, inputs: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut times = vec![0; self.netlist.net_count()];
        for (net, time) in self.netlist.input_bits().zip(inputs) {
            times[net.index()] = time;
        }
        for cell in self.netlist.cells().filter(|cell| !cell.kind.is_register()) {
            let pins = cell
                .inputs
                .iter()
                .enumerate()
                .filter(|(_, net)| net.constant().is_none());
            let time = pins
                .map(|(pin, net)| times[net.index()] + (self.delay)(&cell, pin))
                .max();
            cell.outputs()
                .for_each(|net| times[net.index()] = time.unwrap_or(0));
        }
        times
    }

    /// How long before the deadline each net must settle, given that for each output bit. A net
    /// that leads to no output with a margin has none.
    pub fn margins(&self, outputs: impl IntoIterator<Item = Option<u32>>) -> Vec<Option<u32>> {
        let mut margins = vec![None; self.netlist.net_count()];
        for (net, margin) in self.netlist.output_bits().zip(outputs) {
            margins[net.index()] = margins[net.index()].max(margin);
        }
        let cells: Vec<_> = self.netlist.cells().collect();
        for cell in cells.iter().rev().filter(|cell| !cell.kind.is_register()) {
            let after = cell.outputs().filter_map(|net| margins[net.index()]).max();
            for (pin, net) in cell.inputs.iter().enumerate() {
                let before = after.map(|after| after + (self.delay)(cell, pin));
                margins[net.index()] = margins[net.index()].max(before);
            }
        }
        margins
    }
}
