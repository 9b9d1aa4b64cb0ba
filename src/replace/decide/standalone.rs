//! Makes a design one that synthesis takes by itself: it gets one top, and every module is declared.

use rustc_hash::FxHashSet;

use crate::formats::rtlil::{
    BitGraph, Driver, RtlBit, RtlCell, RtlDesign, RtlModule, RtlWire, plain,
};
use crate::measure::UNKNOWN;

impl RtlModule {
    /// Writes each power by a constant as products, as Yosys maps no power to gates.
    pub(super) fn multiply_out_powers(&mut self) {
        for index in 0..self.cells.len() {
            let power = &self.cells[index];
            let digits = power.pin("B").iter().rev().filter(|_| power.kind == "$pow");
            let exponent = digits.map(|bit| bit.level()).try_fold(0u8, |value, level| {
                value.checked_mul(2)?.checked_add(level?.into())
            });
            let Some(exponent @ 2..) = exponent
                .filter(|_| !power.is_signed("B") || power.pin("B").last() == Some(&RtlBit::ZERO))
            else {
                continue;
            };
            let (power, width) = (power.clone(), power.pin("Y").len());
            let base: Vec<_> = (0..width)
                .map(|position| power.operand_bit("A", position))
                .collect();
            let mut product = base.clone();
            for step in 2..=exponent {
                let result = RtlBit::of_wire(self.wires.len(), width);
                self.wires.push(RtlWire::new(
                    format!("{}$power{step}", power.name),
                    width,
                    "",
                ));
                let mut cell = RtlCell::operation(
                    "$mul",
                    &[
                        ("A", &product),
                        ("B", &base),
                        (
                            "Y",
                            if step == exponent {
                                power.pin("Y")
                            } else {
                                &result
                            },
                        ),
                    ],
                );
                cell.name = format!("{}$product{step}", power.name);
                for sign in ["A_SIGNED", "B_SIGNED"] {
                    cell.parameters.set(sign, u8::from(power.is_signed("A")));
                }
                if step == exponent {
                    self.cells[index] = cell
                } else {
                    self.cells.push(cell)
                }
                product = result;
            }
        }
    }

    /// A black box with a port for each pin of an instance.
    pub(super) fn box_for(cell: &RtlCell, is_output: impl Fn(&str, &[RtlBit]) -> bool) -> Self {
        let mut module = Self {
            name: cell.kind.clone(),
            ..Self::default()
        };
        module.attributes.set("blackbox", 1);
        for ((pin, bits), number) in cell.pins.iter().zip(1..) {
            let direction = if is_output(plain(pin), bits) {
                "output"
            } else {
                "input"
            };
            module.wires.push(RtlWire::new(
                pin,
                bits.len(),
                &format!("{direction} {number}"),
            ));
        }
        module
    }
}

impl RtlDesign {
    /// The types of the instances whose modules it lacks.
    pub(super) fn undeclared(&self) -> FxHashSet<String> {
        let (declared, cells) = (
            self.indices(),
            self.modules.iter().flat_map(|module| &module.cells),
        );
        let cells = cells.filter(|cell| cell.is_instance() && !declared.contains_key(&*cell.kind));
        cells.map(|cell| cell.kind.clone()).collect()
    }

    /// Gives each instance of these types a black box of its own. A pin that nothing else drives is
    /// taken for an output.
    pub(super) fn declare(&mut self, unknown: &FxHashSet<String>) {
        let mut boxes = Vec::new();
        let has_unknown =
            |module: &&mut RtlModule| module.cells.iter().any(|cell| unknown.contains(&cell.kind));
        for module in self.modules.iter_mut().filter(has_unknown) {
            let (graph, mut cells) = (BitGraph::new(module), module.cells.clone());
            let inputs: FxHashSet<_> = module.bits_of(|wire| wire.is("input")).collect();
            let is_free = |bit: &RtlBit| {
                !bit.is_constant() && graph.driver(*bit) == Driver::None && !inputs.contains(bit)
            };
            for cell in cells.iter_mut().filter(|cell| unknown.contains(&cell.kind)) {
                cell.kind = format!("\\{UNKNOWN}{}", boxes.len());
                cell.parameters = Default::default();
                cell.attributes.set("keep", 1);
                cell.pins.retain(|(_, bits)| !bits.is_empty());
                cell.pins
                    .iter_mut()
                    .zip(0..)
                    .for_each(|((pin, _), number)| *pin = format!("\\p{number}"));
                boxes.push(RtlModule::box_for(cell, |_, bits| bits.iter().all(is_free)));
            }
            module.cells = cells;
        }
        self.modules.extend(boxes);
    }

    /// Marks the top, and returns its index. Several go into a new one, whose ports are named as
    /// `uart:clk` is.
    pub(super) fn single_top(&mut self) -> usize {
        let mut tops = self.tops();
        self.modules
            .iter_mut()
            .for_each(|module| module.attributes.remove("top"));
        if tops.len() != 1 {
            let mut outer = RtlModule {
                name: format!("\\{}", self.fresh_name("tops")),
                ..RtlModule::default()
            };
            for top in tops.iter().map(|&top| &self.modules[top]) {
                let mut cell = RtlCell {
                    kind: top.name.clone(),
                    name: top.name.clone(),
                    ..RtlCell::default()
                };
                for (port, direction) in top
                    .wires
                    .iter()
                    .filter_map(|wire| Some((wire, wire.direction()?)))
                {
                    let (name, index) = (
                        format!("{}:{}", top.name, plain(&port.name)),
                        outer.wires.len(),
                    );
                    cell.pins
                        .push((port.name.clone(), RtlBit::of_wire(index, port.width)));
                    outer.wires.push(RtlWire::new(
                        name,
                        port.width,
                        &format!("{direction} {}", index + 1),
                    ));
                }
                outer.cells.push(cell);
            }
            tops = vec![self.modules.len()];
            self.modules.push(outer);
        }
        self.modules[tops[0]].attributes.set("top", 1);
        tops[0]
    }
}
