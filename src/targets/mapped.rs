//! A netlist that remembers the logic which it was made from.

use crate::netlist::{Cell, KindId, Logic, Net, Netlist, Signal};

/// A netlist, with the signal of the source [`Logic`] that each of its nets equals.
///
/// The origins let a proof about the logic carry over to the cells. The checker confirms each
/// origin from those of the nets before it, by a truth table over the cell's inputs. So a cell
/// must compute a small cone of the logic, and only nets inside such a cone may lack an origin.
#[derive(Clone, Debug)]
pub(crate) struct Mapped {
    pub netlist: Netlist,
    /// One entry for each net. A register's output has the origin of its input.
    pub origins: Vec<Option<Signal>>,
}

impl Mapped {
    /// The inputs of `logic`, and no cell yet.
    pub fn new(logic: &Logic) -> Self {
        let constants = [Signal::FALSE, Signal::TRUE].into_iter();
        Self {
            netlist: Netlist::new(logic.inputs()),
            origins: constants.chain(logic.input_bits()).map(Some).collect(),
        }
    }

    /// Adds a cell with the origin of each output, and returns its first output.
    pub fn add(&mut self, kind: KindId, inputs: &[Net], origins: &[Option<Signal>]) -> Net {
        let output = self.netlist.add(kind, inputs);
        self.origins.extend_from_slice(origins);
        debug_assert_eq!(self.origins.len(), self.netlist.net_count());
        output
    }

    /// The same without the cells that nothing reads, which the hints could not name. A signal gets
    /// an unread LUT if a later chain turns out to make it too. There must be no register yet.
    pub fn without_unread_cells(self) -> Self {
        let mut is_read = vec![false; self.netlist.net_count()];
        for net in self.netlist.output_bits() {
            is_read[net.index()] = true;
        }
        let origins = |cell: &Cell| &self.origins[cell.output.index()..][..cell.outputs().count()];
        let mut kept = Vec::new();
        for cell in self.netlist.cells().collect::<Vec<_>>().into_iter().rev() {
            let is_named = origins(&cell).iter().any(Option::is_some);
            if !is_named || cell.outputs().any(|net| is_read[net.index()]) {
                cell.inputs.iter().for_each(|x| is_read[x.index()] = true);
                kept.push(cell);
            }
        }
        if kept.len() == self.netlist.cells().len() {
            return self;
        }
        let mut new = Self {
            netlist: self.netlist.without_cells(),
            origins: self.origins[..2 + self.netlist.input_bits().count()].to_vec(),
        };
        let mut images: Vec<_> = (0..is_read.len()).map(Net::at).collect();
        for cell in kept.iter().rev() {
            let inputs: Vec<_> = cell.inputs.iter().map(|x| images[x.index()]).collect();
            let kind = new.netlist.kind(cell.kind.clone());
            let first = new.add(kind, &inputs, origins(cell));
            for (index, old) in (first.index()..).zip(cell.outputs()) {
                images[old.index()] = Net::at(index);
            }
        }
        for port in self.netlist.outputs() {
            let bits = port.bits.iter().map(|net| images[net.index()]).collect();
            new.netlist.output(&port.name, bits);
        }
        new
    }
}
