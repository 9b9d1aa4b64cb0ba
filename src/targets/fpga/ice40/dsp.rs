//! The UltraPlus's `SB_MAC16`, as a 16 x 16 multiplier whose two adders are joined into one.

use crate::arithmetic::DspShape;
use crate::targets::fpga::dsp::{DspBlock, DspMode, PinUse, bus};
use crate::targets::fpga::primitive::pins;

pub(super) const SB_MAC16: DspBlock = DspBlock {
    module: "SB_MAC16",
    shape: DspShape {
        factors: [16, 16],
        is_signed_only: false,
        width: 32,
        has_adder: true,
    },
    parameters,
    inputs: || {
        let holds = "AHOLD BHOLD CHOLD DHOLD";
        let resets = "IRSTTOP IRSTBOT ORSTTOP ORSTBOT";
        let modes = "OLOADTOP OLOADBOT ADDSUBTOP ADDSUBBOT CI";
        let addend = [bus("D", 0..16), bus("C", 0..16)].concat();
        vec![
            (bus("A", 0..16), PinUse::Operand(0)),
            (bus("B", 0..16), PinUse::Operand(1)),
            (addend, PinUse::Operand(2)),
            (pins("CLK"), PinUse::Clock),
            (pins("CE"), PinUse::Enable),
            (pins(holds), PinUse::Tied(0)),
            (pins("OHOLDTOP OHOLDBOT"), PinUse::Holds),
            (pins(resets), PinUse::Tied(0)),
            (pins(modes), PinUse::Tied(0)),
        ]
    },
    outputs: || bus("O", 0..32),
    register_pins: &[],
    caution: Some(
        "run synth_ice40 without -dsp: that flag rewrites every SB_MAC16 and drops its adder and register, which makes the result wrong",
    ),
};

fn parameters(mode: DspMode) -> Vec<(&'static str, String)> {
    let flag = |is_set: bool| format!("1'b{}", u8::from(is_set));
    // The output of each adder, before or after its register.
    let output = format!("2'd{}", u8::from(mode.is_registered));
    vec![
        ("A_SIGNED", flag(mode.signed[0])),
        ("B_SIGNED", flag(mode.signed[1])),
        // The adders take the halves of the product, and C and D.
        ("TOPADDSUB_LOWERINPUT", "2'd2".to_owned()),
        ("BOTADDSUB_LOWERINPUT", "2'd2".to_owned()),
        ("TOPADDSUB_UPPERINPUT", flag(true)),
        ("BOTADDSUB_UPPERINPUT", flag(true)),
        // The top one takes the carry of the bottom one.
        ("TOPADDSUB_CARRYSELECT", "2'd3".to_owned()),
        ("TOPOUTPUT_SELECT", output.clone()),
        ("BOTOUTPUT_SELECT", output),
    ]
}
