//! Carries a site over from the optimised copy to the module as it was read.
//!
//! Nothing here has to be right for the output to be right, as each splice is proved afterwards.

use rustc_hash::FxHashMap;

use super::retime::Active;
use super::site::{Interface, Site, SiteSum};
use crate::netlist::{CLOCK, Control};
use crate::replace::design::{
    BitGraph, Driver, ModuleNets, RtlBit, RtlCell, RtlWire, Settings, Splice,
};

/// The cells with which Yosys chooses the operands of a shared product, or makes an enable.
const GLUE: &str = "$mux $not $and $or $eq $ne $logic_not $logic_and $logic_or $reduce_and $reduce_or $reduce_bool";

/// The most such cells in one splice. It bounds the recursion.
const MOST_GLUE: usize = 256;

/// A module and its copy.
pub(super) struct Transfer<'a> {
    original: BitGraph<'a>,
    copy: &'a ModuleNets<'a>,
    /// The net in the copy of each bit that it still has.
    nets: FxHashMap<RtlBit, RtlBit>,
    /// The bits on each net of the copy.
    bits: FxHashMap<RtlBit, Vec<RtlBit>>,
}

impl<'a> Transfer<'a> {
    pub fn new(original: BitGraph<'a>, copy: &'a ModuleNets<'a>) -> Self {
        let wires = copy.module.wires.iter().enumerate();
        let twins: FxHashMap<_, _> = wires
            .map(|(index, wire)| (&wire.name, RtlBit::of_wire(index, wire.width)))
            .collect();
        let (mut nets, mut bits) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        for (index, wire) in original.module.wires.iter().enumerate() {
            let twin = twins
                .get(&wire.name)
                .map_or_else(Vec::new, |twin| copy.of(twin));
            for (bit, net) in RtlBit::of_wire(index, wire.width).into_iter().zip(twin) {
                nets.insert(bit, net);
                bits.entry(net).or_default().push(bit);
            }
        }
        Self {
            original,
            copy,
            nets,
            bits,
        }
    }

    /// Each bit of a register that the copy has made a constant, or has merged with an earlier one.
    pub fn register_hints(&self) -> Vec<(RtlBit, RtlBit)> {
        let registers = self
            .original
            .module
            .cells
            .iter()
            .filter(|cell| cell.is_register());
        let mut firsts = FxHashMap::default();
        let hint = |bit: RtlBit| {
            let net = *self.nets.get(&bit)?;
            let other = if net.level().is_some() {
                net
            } else {
                *firsts.entry(net).or_insert(bit)
            };
            (other != bit).then_some((bit, other))
        };
        registers
            .flat_map(RtlCell::outputs)
            .filter_map(hint)
            .collect()
    }

    /// The original's sums and products that these cells of the copy stand for.
    pub fn cells(&self, cells: impl Iterator<Item = usize>) -> Vec<usize> {
        let results = cells.flat_map(|cell| self.copy.pin(cell, "Y").into_iter().enumerate());
        let mut found = Vec::new();
        for (position, net) in results {
            let drivers = self
                .drivers(net)
                .filter(|&(_, cell, own)| own == position && self.cell(cell).is_arithmetic());
            found.extend(drivers.map(|(_, cell, _)| cell));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    pub fn cell(&self, index: usize) -> &'a RtlCell {
        &self.original.module.cells[index]
    }

    /// The bits on a net of the copy that a cell drives, each with that cell and its position there.
    fn drivers(&self, net: RtlBit) -> impl Iterator<Item = (RtlBit, usize, usize)> {
        let bits = self
            .bits
            .get(&net)
            .filter(|_| !net.is_constant())
            .into_iter()
            .flatten();
        bits.filter_map(|&bit| match self.original.driver(bit) {
            Driver::Cell(cell, position) => Some((bit, cell, position)),
            _ => None,
        })
    }

    /// The nets that a sum's replacement drives, each with the bit of the sum that it carries.
    fn ends(&self, member: &SiteSum) -> Vec<(RtlBit, usize)> {
        if member.outlet.stages == 0 {
            let roots = self.cells([member.sum.root()].into_iter());
            return roots
                .into_iter()
                .flat_map(|root| self.cell(root).outputs().zip(0..))
                .collect();
        }
        let registers = member.outlet.nets.iter().flat_map(|&(net, bit)| {
            let drivers = self
                .drivers(net)
                .filter(|&(_, cell, _)| self.cell(cell).is_plain_register());
            drivers.map(move |(output, ..)| (output, bit))
        });
        registers.collect()
    }

    /// None if the original has no counterpart for one of the site's nets.
    pub fn splice(&self, site: &Site, interface: &Interface) -> Option<Splice> {
        let mut builder = SpliceBuilder {
            transfer: self,
            splice: Splice::default(),
            imported: FxHashMap::default(),
        };
        // Of several bits on one net, the one that the old cells read needs no proof that they are equal.
        for cell in self.cells(site.cells()).into_iter().rev() {
            let operands = ["A", "B"]
                .into_iter()
                .flat_map(|pin| self.cell(cell).pin(pin));
            builder.imported.extend(
                operands
                    .rev()
                    .filter_map(|bit| Some((*self.nets.get(bit)?, *bit))),
            );
        }
        for (bus, input) in interface.formula.inputs().iter().zip(&interface.inputs) {
            let bits = input
                .nets
                .iter()
                .map(|&net| builder.import(net))
                .collect::<Option<_>>()?;
            builder.connect(&bus.name, bits);
        }
        if let Some(clocking) = site.members[0].outlet.clocking {
            let clock = builder.import(clocking.clock)?;
            builder.connect(CLOCK, vec![clock]);
            if let Some((enable, active)) = clocking.enable {
                let enable = builder.import(enable)?;
                let enable = if active == Active::High {
                    enable
                } else {
                    builder.invert(enable)
                };
                builder.connect(Control::Enable.inputs()[0], vec![enable]);
            }
        }
        for (bus, member) in interface.formula.outputs().iter().zip(&site.members) {
            let result = builder.wire(bus.name.clone(), bus.width);
            let sign = if bus.signed {
                result[bus.width - 1]
            } else {
                RtlBit::ZERO
            };
            // Unused bits get a level too. In simulation an `x` would spoil any word that it joins.
            let driver = |bit: usize| match bit.checked_sub(interface.lowest_bit) {
                Some(position) => result.get(position).copied().unwrap_or(sign),
                None => RtlBit::ZERO,
            };
            let ends = Some(self.ends(member)).filter(|ends| !ends.is_empty())?;
            builder
                .splice
                .connections
                .extend(ends.into_iter().map(|(end, bit)| (end, driver(bit))));
            builder.connect(&bus.name, result);
        }
        if let Some(source) = self
            .copy
            .cell(site.members[0].sum.root())
            .attributes
            .raw("src")
        {
            builder.splice.instance.attributes.set("src", source);
        }
        Some(builder.splice)
    }
}

struct SpliceBuilder<'a> {
    transfer: &'a Transfer<'a>,
    splice: Splice,
    /// The bit that stands for a net of the copy.
    imported: FxHashMap<RtlBit, RtlBit>,
}

impl SpliceBuilder<'_> {
    fn connect(&mut self, pin: &str, bits: Vec<RtlBit>) {
        self.splice.instance.pins.push((format!("\\{pin}"), bits));
    }

    fn wire(&mut self, name: String, width: usize) -> Vec<RtlBit> {
        let index = self.transfer.original.module.wires.len() + self.splice.wires.len();
        self.splice.wires.push(RtlWire::new(name, width, ""));
        RtlBit::of_wire(index, width)
    }

    /// The original's bit on a net of the copy. Where it has none, the cell that drives the net is copied.
    fn import(&mut self, net: RtlBit) -> Option<RtlBit> {
        let Transfer {
            copy,
            bits,
            original,
            ..
        } = self.transfer;
        if net.is_constant() {
            return Some(net);
        }
        // The first in a chain of connections does not depend on the way that any of them points.
        let first = bits.get(&net).and_then(|bits| {
            bits.iter()
                .min_by_key(|&&bit| matches!(original.driver(bit), Driver::Connection(_)))
        });
        if let Some(&bit) = self.imported.get(&net).or(first) {
            return Some(bit);
        }
        let driver = copy
            .driver(net)
            .filter(|_| self.splice.wires.len() < MOST_GLUE)?;
        let mut cell = Some(copy.cell(driver.cell))
            .filter(|cell| GLUE.split(' ').any(|kind| kind == cell.kind))?
            .clone();
        let result = self.wire(format!("n{}", self.splice.wires.len()), cell.pin("Y").len());
        self.imported
            .extend(copy.of(cell.pin("Y")).into_iter().zip(result.clone()));
        for (pin, bits) in &mut cell.pins {
            *bits = match pin == "\\Y" {
                true => result.clone(),
                false => copy
                    .of(bits)
                    .into_iter()
                    .map(|net| self.import(net))
                    .collect::<Option<_>>()?,
            };
        }
        cell.attributes = Settings::default();
        self.splice.glue.push(cell);
        self.imported.get(&net).copied()
    }

    fn invert(&mut self, bit: RtlBit) -> RtlBit {
        let inverse = self.wire("en".to_owned(), 1);
        self.splice
            .glue
            .push(RtlCell::unary("$not", vec![bit], inverse.clone()));
        inverse[0]
    }
}
