//! Some cells of a module as a module of their own, for Yosys to synthesise.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nets::ModuleNets;
use super::rtlil::{RtlBit, RtlModule, RtlWire, Settings};

impl ModuleNets<'_> {
    /// The module `dut` with just these cells. Its port `a` has all that they read, and `p` all that
    /// they drive and anything else reads.
    pub fn cutout(&self, cells: &[usize]) -> RtlModule {
        let (input, output, inner) = (0, 1, 2);
        let driven: Vec<_> = cells.iter().flat_map(|&cell| self.pin(cell, "Y")).collect();
        let mut places: FxHashMap<_, _> = driven
            .iter()
            .copied()
            .zip(RtlBit::of_wire(inner, driven.len()))
            .collect();
        let mut input_bits = 0;
        let mut module = RtlModule {
            name: "\\dut".to_owned(),
            ..RtlModule::default()
        };
        for (number, &index) in cells.iter().enumerate() {
            let mut cell = self.cell(index).clone();
            (cell.name, cell.attributes) = (format!("$cell{number}"), Settings::default());
            for (_, bits) in &mut cell.pins {
                for bit in bits {
                    *bit = match self.net(*bit) {
                        net if net.is_constant() => net,
                        net => *places.entry(net).or_insert_with(|| {
                            input_bits += 1;
                            RtlBit::Wire(input, input_bits - 1)
                        }),
                    };
                }
            }
            module.cells.push(cell);
        }
        let own: FxHashSet<_> = cells.iter().collect();
        let is_needed = |&net: &RtlBit| {
            self.is_visible(net)
                || self
                    .readers(net)
                    .iter()
                    .any(|reader| !own.contains(&reader.cell))
        };
        let outputs: Vec<_> = driven.iter().copied().filter(is_needed).collect();
        module.wires = vec![
            RtlWire::new("\\a", input_bits as usize, "input 1"),
            RtlWire::new("\\p", outputs.len(), "output 2"),
            RtlWire::new("$inner", driven.len(), ""),
        ];
        let drivers = outputs.iter().map(|net| places[net]).collect();
        module
            .connections
            .push((RtlBit::of_wire(output, outputs.len()), drivers));
        module
    }
}
