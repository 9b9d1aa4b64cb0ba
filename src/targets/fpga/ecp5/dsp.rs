//! The ECP5's `MULT18X18D`. Its adder is another primitive, which we do not use.

use crate::arithmetic::DspShape;
use crate::targets::fpga::dsp::{DspBlock, PinUse};
use crate::targets::fpga::primitive::pins;

pub(super) const MULT18X18D: DspBlock = DspBlock {
    module: "MULT18X18D",
    shape: DspShape {
        factors: [18, 18],
        is_signed_only: false,
        width: 36,
        has_adder: false,
    },
    parameters: |mode| {
        let clock = if mode.is_registered { "CLK0" } else { "NONE" };
        vec![("REG_OUTPUT_CLK", format!("\"{clock}\""))]
    },
    inputs: || {
        vec![
            (numbered('A', 18), PinUse::Operand(0)),
            (numbered('B', 18), PinUse::Operand(1)),
            (Vec::new(), PinUse::Operand(2)),
            (pins("SIGNEDA SIGNEDB"), PinUse::Signs),
            (numbered('C', 18), PinUse::Tied(0)),
            (pins("SOURCEA SOURCEB RST0"), PinUse::Tied(0)),
            (pins("CLK0"), PinUse::Clock),
            (pins("CE0"), PinUse::Enable),
        ]
    },
    outputs: || numbered('P', 36),
    // Neighbouring blocks share these wires, so a 0 here could stop a neighbour's register.
    register_pins: &["CLK0", "CE0", "RST0"],
    caution: None,
};

/// This block has a pin of its own name for each bit.
fn numbered(letter: char, count: usize) -> Vec<String> {
    (0..count).map(|bit| format!("{letter}{bit}")).collect()
}
