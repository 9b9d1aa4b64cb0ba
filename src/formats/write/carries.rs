//! Keeps `synth_ice40` from pairing a carry cell with the wrong LUT.
//!
//! Before it maps logic, Yosys joins each `SB_CARRY` with any `SB_LUT4` that reads the same two
//! nets. Where several do, as in the taps of a filter, it may join cells of different adders. That
//! closes a loop which the logic does not have, and ABC9 stops on it.

use rustc_hash::FxHashMap;

/// A 0 that Yosys sees only after it has joined the cells. Each module has the input `x0`.
const HIDDEN_ZERO: &str = "  wire zero = ^x0 & ~^x0;\n";

/// XORs that 0 into an addend of each carry cell whose LUT is in doubt, so that it is joined with none.
pub(crate) fn unpair_carries(verilog: &str) -> String {
    let mut luts = FxHashMap::<_, Vec<_>>::default();
    for (addends, carry) in verilog
        .lines()
        .filter_map(|line| pins(line, "SB_LUT4 ", ["I1", "I2", "I3"]))
    {
        luts.entry(addends).or_default().push(carry);
    }
    let unpaired = |line: &str| {
        let (addends, carry) = pins(line, "SB_CARRY ", ["I0", "I1", "CI"])?;
        luts.get(&addends).filter(|carries| **carries != [carry])?;
        let net = addends[0];
        Some(line.replacen(&format!(".I0({net})"), &format!(".I0({net} ^ zero)"), 1))
    };
    let (mut text, mut declaration) = (String::new(), HIDDEN_ZERO);
    for line in verilog.split_inclusive('\n') {
        match unpaired(line) {
            Some(line) => text.extend([std::mem::take(&mut declaration), &line]),
            None => text += line,
        }
    }
    text
}

/// The two addends and the carry on the pins of these `names`, if the line has a cell of this `kind`.
fn pins<'l>(line: &'l str, kind: &str, names: [&str; 3]) -> Option<([&'l str; 2], &'l str)> {
    let cell = line.trim_start().strip_prefix(kind)?;
    let [x, y, carry] =
        names.map(|pin| Some(cell.split_once(&format!(".{pin}("))?.1.split_once(')')?.0));
    Some(([x?, y?], carry?))
}

/// The Verilog that [`unpair_carries`] was given.
pub(crate) fn pair_carries(verilog: &str) -> String {
    verilog.replace(HIDDEN_ZERO, "").replace(" ^ zero)", ")")
}
