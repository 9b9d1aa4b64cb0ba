//! Some cells of a module as a module of their own, for Yosys to evaluate or to synthesise.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nets::ModuleNets;
use super::rtlil::{RtlBit, RtlModule, RtlWire, Settings};

/// The module `dut`, with the ports `a` and `p`. It knows nothing of what the cells compute.
pub(super) struct Cutout {
    pub module: RtlModule,
    /// The nets on `a`, in words: those that each operand is the first to read.
    pub inputs: Vec<Vec<RtlBit>>,
    /// The nets on `p`: all that the cells drive and anything else reads.
    pub outputs: Vec<RtlBit>,
}

impl Cutout {
    pub fn new(nets: &ModuleNets, cells: &[usize]) -> Self {
        let (input, output, inner) = (0, 1, 2);
        let driven: Vec<_> = cells.iter().flat_map(|&cell| nets.pin(cell, "Y")).collect();
        let mut places: FxHashMap<_, _> = driven
            .iter()
            .copied()
            .zip(RtlBit::of_wire(inner, driven.len()))
            .collect();
        let (mut inputs, mut input_bits) = (Vec::new(), 0);
        let mut module = RtlModule {
            name: "\\dut".to_owned(),
            ..RtlModule::default()
        };
        for (number, &index) in cells.iter().enumerate() {
            let mut cell = nets.cell(index).clone();
            (cell.name, cell.attributes) = (format!("$cell{number}"), Settings::default());
            for (_, bits) in &mut cell.pins {
                let mut word = Vec::new();
                for bit in bits {
                    *bit = match nets.net(*bit) {
                        net if net.is_constant() => net,
                        net => *places.entry(net).or_insert_with(|| {
                            word.push(net);
                            input_bits += 1;
                            RtlBit::Wire(input, input_bits - 1)
                        }),
                    };
                }
                inputs.extend(Some(word).filter(|word| !word.is_empty()));
            }
            module.cells.push(cell);
        }
        let own: FxHashSet<_> = cells.iter().collect();
        let is_needed = |&net: &RtlBit| {
            nets.is_visible(net)
                || nets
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
        Self {
            module,
            inputs,
            outputs,
        }
    }
}
