//! The `DSP48E1`, as a signed 25 x 18 multiplier that adds `C`.

use crate::arithmetic::DspShape;
use crate::targets::fpga::dsp::{DspBlock, DspMode, PinUse, bus};
use crate::targets::fpga::primitive::pins;

/// The adder's X and Y take the product, and its Z takes `C`.
const PRODUCT_PLUS_C: u64 = 0b011_0101;
/// The registers other than that of `P`. Each is on unless it is set to 0.
const UNUSED_REGISTERS: &str = "ACASCREG ADREG ALUMODEREG AREG BCASCREG BREG CARRYINREG CARRYINSELREG CREG DREG INMODEREG MREG OPMODEREG";

pub(super) const DSP48E1: DspBlock = DspBlock {
    module: "DSP48E1",
    shape: DspShape {
        factors: [25, 18],
        is_signed_only: true,
        width: 48,
        has_adder: true,
    },
    parameters,
    inputs: || {
        let enables = "CEA1 CEA2 CEAD CEALUMODE CEB1 CEB2 CEC CECARRYIN CECTRL CED CEINMODE CEM";
        let resets = "RSTA RSTALLCARRYIN RSTALUMODE RSTB RSTC RSTCTRL RSTD RSTINMODE RSTM RSTP";
        vec![
            (bus("A", 0..25), PinUse::Operand(0)),
            (bus("A", 25..30), PinUse::Tied(0)),
            (bus("B", 0..18), PinUse::Operand(1)),
            (bus("C", 0..48), PinUse::Operand(2)),
            (bus("D", 0..25), PinUse::Tied(0)),
            (bus("OPMODE", 0..7), PinUse::Tied(PRODUCT_PLUS_C)),
            (bus("ALUMODE", 0..4), PinUse::Tied(0)),
            (bus("INMODE", 0..5), PinUse::Tied(0)),
            (bus("CARRYINSEL", 0..3), PinUse::Tied(0)),
            (pins("CARRYIN"), PinUse::Tied(0)),
            (pins("CLK"), PinUse::Clock),
            (pins("CEP"), PinUse::Enable),
            (pins(enables), PinUse::Tied(0)),
            (pins(resets), PinUse::Tied(0)),
        ]
    },
    outputs: || bus("P", 0..48),
    register_pins: &[],
    caution: None,
};

fn parameters(mode: DspMode) -> Vec<(&'static str, String)> {
    let unused = UNUSED_REGISTERS.split(' ').map(|name| (name, "0".into()));
    let output = ("PREG", u8::from(mode.is_registered).to_string());
    unused.chain([output]).collect()
}
