//! A netlist's cells with their delays, and which of them fit into one stage.

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use crate::netlist::{Cell, Net, Netlist, Timer};

/// One input pin of a cell, as the pipeliner sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pin {
    /// From this pin to the cell's outputs, in any one unit.
    pub delay: u32,
    /// No register may stand before it, as for the carry input of a chain.
    pub is_glued: bool,
}

/// Describes the input of a cell at an index.
pub(super) type Pins<'a> = &'a dyn Fn(&Cell, usize) -> Pin;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    /// From the inputs.
    Forward,
    /// From the outputs.
    Backward,
}

/// What is attached to a net that is not constant.
#[derive(Clone, Debug, Default)]
pub(super) struct Fanout {
    /// `None` for an input bit.
    pub driver: Option<usize>,
    /// Each cell that reads it, and whether by a glued pin.
    pub readers: Vec<(usize, bool)>,
    pub is_output: bool,
}

pub(super) struct DelayGraph<'a> {
    netlist: &'a Netlist,
    /// By net. A constant has none, as it needs no register.
    pub wires: Vec<Option<Fanout>>,
    /// For each cell, the delay from each pin. A pin that reads a constant has 0.
    delays: Vec<SmallVec<[u32; 4]>>,
    /// For each [`Direction`] and cell, the cells that cannot be placed before it is.
    followers: [Vec<Vec<usize>>; 2],
}

impl<'a> DelayGraph<'a> {
    pub fn new(netlist: &'a Netlist, pin: Pins) -> Self {
        let (mut wires, mut delays) = (vec![None, None], Vec::new());
        wires.extend(netlist.input_bits().map(|_| Some(Fanout::default())));
        let [mut later, mut earlier] = [(); 2].map(|()| vec![Vec::new(); netlist.cells().len()]);
        for (index, cell) in netlist.cells().enumerate() {
            let mut output: Option<Fanout> = None;
            let mut of_cell: SmallVec<_> = smallvec![0; cell.inputs.len()];
            for (input, net) in cell.inputs.iter().enumerate() {
                let Some(wire) = &mut wires[net.index()] else {
                    continue;
                };
                let Pin { delay, is_glued } = pin(&cell, input);
                of_cell[input] = delay;
                output.get_or_insert_default().driver = Some(index);
                wire.readers.push((index, is_glued));
                if let Some(driver) = wire.driver {
                    later[driver].push(index);
                    earlier[index].push(driver);
                    // Glued cells share a stage, so each follows the other.
                    later[index].extend(is_glued.then_some(driver));
                    earlier[driver].extend(is_glued.then_some(index));
                }
            }
            wires.extend(cell.outputs().map(|_| output.clone()));
            delays.push(of_cell);
        }
        for net in netlist.output_bits() {
            if let Some(wire) = &mut wires[net.index()] {
                wire.is_output = true;
            }
        }
        Self {
            netlist,
            wires,
            delays,
            followers: [later, earlier],
        }
    }

    pub fn len(&self) -> usize {
        self.delays.len()
    }

    pub fn is_constant(&self, net: Net) -> bool {
        self.wires[net.index()].is_none()
    }

    pub fn longest_path(&self) -> u32 {
        self.timer(&vec![false; self.len()]).longest_path(&[], &[])
    }

    /// The `placed` cells, with as many more as one stage next to them can hold.
    pub fn one_more_stage(&self, direction: Direction, placed: &[bool], period: u32) -> Vec<bool> {
        let (timer, cells) = (self.timer(placed), self.netlist.cells());
        let mut fits: Vec<_> = if direction == Direction::Forward {
            let arrivals = timer.arrivals([]);
            let fits = |cell: Cell| arrivals[cell.output.index()] <= period;
            cells.map(fits).collect()
        } else {
            let margins = timer.margins(std::iter::repeat(Some(0)));
            let fits = |(cell, delays): (Cell, &SmallVec<[u32; 4]>)| {
                let after = cell.outputs().filter_map(|net| margins[net.index()]).max();
                after.unwrap_or(0) + delays.iter().max().unwrap_or(&0) <= period
            };
            cells.zip(&self.delays).map(fits).collect()
        };
        let mut excluded: Vec<_> = fits.iter().positions(|&fits| !fits).collect();
        while let Some(cell) = excluded.pop() {
            let followers = self.followers[direction as usize][cell].iter();
            excluded.extend(followers.filter(|&&x| std::mem::replace(&mut fits[x], false)));
        }
        fits
    }

    /// A timer to which the `placed` cells take no time, so that paths count from their edge.
    fn timer(&self, placed: &[bool]) -> Timer<'a, impl Fn(&Cell, usize) -> u32> {
        let delay = move |cell: &Cell, pin: usize| {
            let wire = self.wires[cell.output.index()].as_ref();
            let open = wire.and_then(|wire| wire.driver).filter(|&x| !placed[x]);
            open.map_or(0, |index| self.delays[index][pin])
        };
        let netlist = self.netlist;
        Timer { netlist, delay }
    }
}
