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
        self.netlist
            .output_bits()
            .for_each(|net| is_read[net.index()] = true);
        let is_kept = |cell: &Cell, is_read: &[bool]| {
            cell.outputs().any(|net| is_read[net.index()])
                || cell
                    .outputs()
                    .all(|net| self.origins[net.index()].is_none())
        };
        let cells: Vec<_> = self.netlist.cells().collect();
        for cell in cells.iter().rev() {
            if is_kept(cell, &is_read) {
                cell.inputs
                    .iter()
                    .for_each(|net| is_read[net.index()] = true);
            }
        }
        if cells.iter().all(|cell| is_kept(cell, &is_read)) {
            return self;
        }
        let netlist = self.netlist.without_cells();
        let mut new_nets: Vec<_> = (0..netlist.net_count()).map(Net::at).collect();
        let origins = self.origins[..new_nets.len()].to_vec();
        new_nets.resize(self.netlist.net_count(), Net::FALSE);
        let mut new = Self { netlist, origins };
        for cell in cells.iter().filter(|cell| is_kept(cell, &is_read)) {
            let inputs: Vec<_> = cell
                .inputs
                .iter()
                .map(|net| new_nets[net.index()])
                .collect();
            let origins: Vec<_> = cell
                .outputs()
                .map(|net| self.origins[net.index()])
                .collect();
            let kind = new.netlist.kind(cell.kind.clone());
            let first = new.add(kind, &inputs, &origins);
            for (index, old) in (first.index()..).zip(cell.outputs()) {
                new_nets[old.index()] = Net::at(index);
            }
        }
        for port in self.netlist.outputs() {
            let bits = port.bits.iter().map(|net| new_nets[net.index()]).collect();
            new.netlist.output(&port.name, bits);
        }
        new
    }
}
