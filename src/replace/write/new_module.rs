//! The Verilog of a new module.
//!
//! It keeps `synth_ice40` from pairing a carry cell with the wrong LUT.
//! Before it maps logic, Yosys joins each `SB_CARRY` with any `SB_LUT4` that reads the same two
//! nets. Where several do, as in the taps of a filter, it may join cells of different adders. That
//! closes a loop which the logic does not have, and ABC9 stops on it.

use rustc_hash::FxHashMap;

use crate::formats::{Export, Format};
use crate::plan::Design;
use crate::{Error, Result};

/// A 0 that Yosys sees only after it has joined the cells. Each module has the input `x0`.
const HIDDEN_ZERO: &str = "  wire zero = ^x0 & ~^x0;\n";

/// A design as `gen` would write it, which can be proved, and as it goes into the user's design.
pub(crate) fn new_module(design: &Design, name: &str) -> Result<(Vec<u8>, String)> {
    let (export, mut file) = (
        Export::new(design, Format::Verilog, Some(name))?,
        Vec::new(),
    );
    export
        .write(&mut file)
        .map_err(|error| Error::io("cannot write a module", error))?;
    // The header would make the whole design pass for a file of `gen`.
    let text = String::from_utf8_lossy(&file);
    let code: String = text
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("//"))
        .collect();
    let code = format!(
        "\n// Built and proved by mulsmith: {}\n{}\n",
        design.formula,
        unpair_carries(code.trim())
    );
    Ok((file, code))
}

/// XORs that 0 into an addend of each carry cell whose LUT is in doubt, so that it is joined with none.
fn unpair_carries(verilog: &str) -> String {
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
