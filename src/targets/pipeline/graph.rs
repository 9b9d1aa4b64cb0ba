//! A netlist's cells with their delays, and which of them fit into one stage.

use crate::netlist::{Cell, Net, Netlist};

/// One input pin of a cell, as the pipeliner sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pin {
    /// From this pin to the cell's outputs, in any one unit.
    pub delay: u32,
    /// No register may stand before it, as for the carry input of a chain.
    pub is_glued: bool,
}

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
    pub readers: Vec<(usize, Pin)>,
    pub is_output: bool,
}

pub(super) struct DelayGraph {
    /// By net. A constant has none, as it needs no register.
    pub wires: Vec<Option<Fanout>>,
    /// For each cell, its neighbours towards the inputs and towards the outputs.
    neighbours: Vec<[Vec<(usize, Pin)>; 2]>,
    /// For each cell, the delay of its slowest pin.
    slowest: Vec<u32>,
}

impl DelayGraph {
    pub fn new(netlist: &Netlist, pin: &dyn Fn(&Cell, usize) -> Pin) -> Self {
        let mut wires = vec![None, None];
        wires.extend(netlist.input_bits().map(|_| Some(Fanout::default())));
        let mut neighbours = vec![[Vec::new(), Vec::new()]; netlist.cells().len()];
        let mut slowest = Vec::new();
        for (index, cell) in netlist.cells().enumerate() {
            let mut delay = None;
            for (input, net) in cell.inputs.iter().enumerate() {
                let Some(wire) = &mut wires[net.index()] else {
                    continue;
                };
                let pin = pin(&cell, input);
                delay = delay.max(Some(pin.delay));
                wire.readers.push((index, pin));
                if let Some(driver) = wire.driver {
                    neighbours[index][0].push((driver, pin));
                    neighbours[driver][1].push((index, pin));
                }
            }
            let wire = delay.map(|_| Fanout {
                driver: Some(index),
                ..Fanout::default()
            });
            wires.extend(cell.outputs().map(|_| wire.clone()));
            slowest.push(delay.unwrap_or(0));
        }
        for net in netlist.output_bits() {
            wires[net.index()]
                .iter_mut()
                .for_each(|wire| wire.is_output = true);
        }
        Self {
            wires,
            neighbours,
            slowest,
        }
    }

    pub fn len(&self) -> usize {
        self.slowest.len()
    }

    pub fn is_constant(&self, net: Net) -> bool {
        self.wires[net.index()].is_none()
    }

    pub fn longest_path(&self) -> u32 {
        self.path_lengths(Direction::Forward, &vec![false; self.len()])
            .into_iter()
            .max()
            .unwrap_or(0)
    }

    /// The `placed` cells, with as many more as one stage next to them can hold.
    pub fn one_more_stage(&self, direction: Direction, placed: &[bool], period: u32) -> Vec<bool> {
        let mut fits: Vec<_> = self
            .path_lengths(direction, placed)
            .iter()
            .map(|&length| length <= period)
            .collect();
        let mut excluded: Vec<_> = (0..self.len()).filter(|&cell| !fits[cell]).collect();
        let ahead = usize::from(direction == Direction::Forward);
        while let Some(cell) = excluded.pop() {
            let glued = self.neighbours[cell][1 - ahead]
                .iter()
                .filter(|(_, pin)| pin.is_glued);
            for &(other, _) in self.neighbours[cell][ahead].iter().chain(glued) {
                if std::mem::replace(&mut fits[other], false) {
                    excluded.push(other);
                }
            }
        }
        fits
    }

    /// For each cell, the longest path from the edge of the `placed` cells up to and through it.
    fn path_lengths(&self, direction: Direction, placed: &[bool]) -> Vec<u32> {
        let mut lengths = vec![0; self.len()];
        let open = (0..self.len()).filter(|&cell| !placed[cell]);
        let longest = |lengths: &[u32], others: &[(usize, Pin)]| {
            let open = others.iter().filter(|&&(other, _)| !placed[other]);
            open.map(|&(other, pin)| lengths[other] + pin.delay)
                .max()
                .unwrap_or(0)
        };
        if direction == Direction::Forward {
            open.for_each(|cell| {
                lengths[cell] = longest(&lengths, &self.neighbours[cell][0]).max(self.slowest[cell])
            });
        } else {
            open.clone()
                .rev()
                .for_each(|cell| lengths[cell] = longest(&lengths, &self.neighbours[cell][1]));
            open.for_each(|cell| lengths[cell] += self.slowest[cell]);
        }
        lengths
    }
}
