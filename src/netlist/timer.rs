//! The timer: when each net of a netlist settles, and when it must have.

use super::cell::CellKind;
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

impl PortTimes {
    /// The arrivals as whole numbers of `tick` nanoseconds.
    pub fn arrival_ticks(&self, tick: f64) -> Vec<u32> {
        in_ticks(&self.arrivals, tick)
    }

    /// Makes the least arrival and the least margin 0, and returns what each path is shorter by.
    pub fn take_common(&mut self) -> f64 {
        let take_least = |times: &mut Vec<f64>| {
            let least = times.iter().copied().reduce(f64::min).unwrap_or(0.0);
            times.iter_mut().for_each(|time| *time -= least);
            least
        };
        take_least(&mut self.arrivals) + take_least(&mut self.margins)
    }

    pub fn margin_ticks(&self, tick: f64) -> Vec<u32> {
        in_ticks(&self.margins, tick)
    }
}

/// The most ticks of a port's time. It leaves room in a `u32` for the delays that are added to it.
const MOST_TICKS: f64 = 1e8;

fn in_ticks(times: &[f64], tick: f64) -> Vec<u32> {
    let ticks = |time: &f64| (time / tick).round().clamp(0.0, MOST_TICKS) as u32;
    times.iter().map(ticks).collect()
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
            let time = self.settles(&cell, &times);
            cell.outputs().for_each(|net| times[net.index()] = time);
        }
        times
    }

    /// The longest path, with the arrival of its input bit and the margin of its output bit.
    pub fn longest_path(&self, arrivals: &[u32], margins: &[u32]) -> u32 {
        let (times, mut longest) = (self.arrivals(arrivals.iter().copied()), 0);
        for cell in self.netlist.cells() {
            longest = longest.max(match cell.kind.is_register() {
                true => self.settles(&cell, &times),
                false => times.get(cell.output.index()).copied().unwrap_or(0),
            });
        }
        let outputs = self.netlist.output_bits().enumerate();
        for (bit, net) in outputs.filter(|(_, net)| net.constant().is_none()) {
            longest = longest.max(times[net.index()] + margins.get(bit).unwrap_or(&0));
        }
        longest
    }

    /// When a cell's logic has settled. A flip-flop has none, but the register of a multiplier
    /// block stands behind the multiplier.
    fn settles(&self, cell: &Cell, times: &[u32]) -> u32 {
        let (has_logic, mut latest) = (!cell.kind.is_flip_flop(), 0);
        for (pin, net) in cell.inputs.iter().enumerate() {
            if net.constant().is_none() {
                let delay = if has_logic {
                    (self.delay)(cell, pin)
                } else {
                    0
                };
                latest = latest.max(times[net.index()] + delay);
            }
        }
        latest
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

impl Netlist {
    /// The most levels between ports and registers, where a cell has the `levels` of its kind.
    pub fn depth(&self, levels: impl Fn(&CellKind) -> u32) -> u32 {
        let levels: Vec<_> = self.kinds().iter().map(levels).collect();
        let (netlist, delay) = (self, |cell: &Cell, _| levels[cell.id.index()]);
        Timer { netlist, delay }.longest_path(&[], &[])
    }
}
