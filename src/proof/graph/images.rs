//! The signal of the checker's graph that each net of the file equals.
//!
//! Every net has an image of its own, even where two cells are alike. So a cell is always seen on
//! the very signals that the hints gave for its pins.

use rustc_hash::FxHashMap;

use crate::netlist::{Cell, Logic, Net, Netlist, Signal};
use crate::proof::fault::Checked;

/// How many nets are searched for the linked ones behind a cell.
const LARGEST_GROUP: usize = 200;

pub(in crate::proof) struct Images<'c> {
    cells: Vec<Cell<'c>>,
    /// The multiplier blocks, each under the image of its first output.
    pub blocks: FxHashMap<Signal, Cell<'c>>,
    signals: Vec<Option<Signal>>,
    /// The constants, the ports, and the nets whose images the hints gave.
    is_linked: Vec<bool>,
    is_all_imported: bool,
}

impl<'c> Images<'c> {
    /// Gives `graph` the netlist's inputs.
    pub fn new(netlist: &'c Netlist, graph: &mut Logic) -> Self {
        let mut signals = vec![Some(Signal::FALSE), Some(Signal::TRUE)];
        for port in netlist.inputs() {
            let bits = graph.input(&port.name, port.bits.len());
            signals.extend(bits.into_iter().map(Some));
        }
        signals.resize(netlist.net_count(), None);
        // The outputs of a multiplier block may have any values, but for what a `dsp` step says.
        let mut blocks = FxHashMap::default();
        for cell in netlist.cells().filter(|x| x.kind.multiply_add.is_some()) {
            let outputs: Vec<_> = cell.outputs().map(|_| graph.source()).collect();
            for (net, &output) in cell.outputs().zip(&outputs) {
                signals[net.index()] = Some(output);
            }
            blocks.extend(outputs.first().map(|&first| (first, cell)));
        }
        Self {
            cells: netlist.cells().collect(),
            blocks,
            is_linked: signals.iter().map(Option::is_some).collect(),
            signals,
            is_all_imported: false,
        }
    }

    /// Copies as much of a net's cone into `graph` as has no image yet. A register is a wire.
    pub fn import(&mut self, graph: &mut Logic, net: Net) -> Checked<Signal> {
        let (mut pending, mut pins) = (Vec::new(), Vec::new());
        loop {
            let wanted = pending.last().copied().unwrap_or(net);
            if let Some(image) = self.signals[wanted.index()] {
                if pending.pop().is_none() {
                    return Ok(image);
                }
                continue;
            }
            let cell = self.driver(wanted).ok_or("a net has no driver")?;
            pins.clear();
            pins.extend(cell.inputs.iter().map_while(|x| self.signals[x.index()]));
            if let Some(&missing) = cell.inputs.get(pins.len()) {
                pending.push(missing);
                continue;
            }
            for (net, image) in cell.outputs().zip(graph.inline(&cell.kind.function, &pins)) {
                self.signals[net.index()] = Some(image);
            }
        }
    }

    /// The same, but a net with no image brings in the whole file. The file's own order keeps the
    /// gates of a block together, which is where the search for a cut expects them.
    pub fn import_in_order(&mut self, graph: &mut Logic, net: Net) -> Checked<Signal> {
        if self.signals[net.index()].is_none() && !self.is_all_imported {
            self.is_all_imported = true;
            for index in 0..self.signals.len() {
                self.import(graph, Net::at(index))?;
            }
        }
        self.import(graph, net)
    }

    /// Makes `signal` the image of a net that it has been confirmed to equal.
    pub fn link(&mut self, net: Net, signal: Signal) {
        if !std::mem::replace(&mut self.is_linked[net.index()], true) {
            self.signals[net.index()] = Some(signal);
        }
    }

    /// The images of the nearest linked nets behind `net`, whether or not its cell reads them.
    pub fn pins_behind(&self, net: Net) -> Vec<Signal> {
        let (mut seen, mut next, mut pins) = (vec![net], 0, Vec::new());
        while next < seen.len().min(LARGEST_GROUP) {
            let net = seen[next];
            if next > 0 && self.is_linked[net.index()] {
                pins.extend(self.signals[net.index()]);
            } else {
                for input in self.driver(net).map_or(&[][..], |cell| cell.inputs) {
                    if !seen.contains(input) {
                        seen.push(*input);
                    }
                }
            }
            next += 1;
        }
        pins
    }

    fn driver(&self, net: Net) -> Option<Cell<'c>> {
        let after = self.cells.partition_point(|cell| cell.output <= net);
        Some(self.cells[after.checked_sub(1)?])
    }
}
