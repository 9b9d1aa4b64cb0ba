//! Runs Yosys's passes on a design.

use crate::Result;
use crate::formats::rtlil::{RtlBit, RtlDesign, RtlWire, parse};
use crate::tools::{Scratch, yosys};

const FLOATING: &str = "mulsmith$z";

/// What `commands` make of a design.
pub(crate) fn after_yosys(
    scratch: &Scratch,
    before: &RtlDesign,
    commands: &str,
) -> Result<RtlDesign> {
    // Yosys 0.23 would write `x` for `z`, so an undriven wire stands in for it.
    let (mut before, z) = (before.clone(), RtlBit::FLOATING);
    for module in &mut before.modules {
        let (stand_in, mut is_used) = (RtlBit::Wire(module.wires.len() as u32, 0), false);
        module.edit_bits(&mut |bit| {
            if *bit == z {
                (*bit, is_used) = (stand_in, true)
            }
        });
        module
            .wires
            .extend(is_used.then(|| RtlWire::new(format!("\\{FLOATING}"), 1, "")));
    }
    scratch.write("before.il", before.to_string().as_bytes())?;
    scratch.remove("after.il");
    let script = [
        "read_rtlil before.il",
        commands,
        &yosys::write_rtlil(scratch, "after.il")?,
    ];
    let run = yosys::run(scratch, "edit", &script)?.succeeded()?;
    let mut after = parse(&yosys::rtlil(scratch, &run, "after.il")?)?;
    for module in &mut after.modules {
        let is_stand_in: Vec<_> = module
            .wires
            .iter()
            .map(|wire| wire.name.ends_with(FLOATING))
            .collect();
        module.edit_bits(&mut |bit| {
            if bit.wire().is_some_and(|wire| is_stand_in[wire]) {
                *bit = z
            }
        });
        module
            .connections
            .iter_mut()
            .filter(|(driven, _)| driven == &[z])
            .for_each(|(driven, driver)| std::mem::swap(driven, driver));
        for (index, wire) in module
            .wires
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| is_stand_in[*index])
        {
            *wire = RtlWire::new(format!("$floating{index}"), 1, "");
        }
    }
    Ok(after)
}
