//! Cells that no Verilog reader makes, but that RTLIL or JSON may hold, such as `$alu` or `$mem_v2`.
//! Each gets a module of its own, which Yosys writes.

use rustc_hash::FxHashMap;

use super::cells::is_known;
use crate::Result;
use crate::formats::rtlil::{RtlBit, RtlCell, RtlDesign, RtlModule, RtlWire, Settings, plain};
use crate::tools::{Scratch, yosys};

/// Yosys writes these as instances, which no other tool knows.
const EXPAND: &str = "techmap t:$alu t:$lcu t:$fa t:$sop t:$macc*\nopt_clean";

/// Makes an instance of each such cell, and returns the Verilog of their modules.
pub(super) fn wrap_cells(design: &mut RtlDesign, scratch: &Scratch) -> Result<String> {
    let stem = design.fresh_name(&format!("{}_cell", design.new_module_name(0)));
    let (mut wrappers, mut names) = (RtlDesign::default(), FxHashMap::default());
    for module in &mut design.modules {
        let mut cells = std::mem::take(&mut module.cells);
        for cell in cells.iter_mut().filter(|cell| !is_known(cell)) {
            let mut wrapper = wrapper(cell, module);
            let name = names.entry(wrapper.to_string()).or_insert_with(|| {
                wrapper.name = format!("\\{stem}{}", wrappers.modules.len());
                wrappers.modules.push(wrapper.clone());
                wrapper.name
            });
            (cell.kind, cell.parameters) = (name.clone(), Settings::default());
        }
        module.cells = cells;
    }
    if wrappers.modules.is_empty() {
        return Ok(String::new());
    }
    scratch.write("cells.il", wrappers.to_string().as_bytes())?;
    let run = yosys::run(
        scratch,
        "cells",
        &["read_rtlil cells.il", EXPAND, "write_verilog cells.v"],
    )?
    .succeeded()?;
    let text = String::from_utf8_lossy(&scratch.result(&run, "cells.v")?).into_owned();
    match text.lines().filter(|&line| line == "endmodule").count() == wrappers.modules.len() {
        true => Ok(text),
        false => Err(scratch.cut_short("Yosys's Verilog")),
    }
}

/// A module without a name, with a port for each pin of the cell.
fn wrapper(cell: &mut RtlCell, outer: &RtlModule) -> RtlModule {
    let (mut module, mut inner) = (RtlModule::default(), cell.clone());
    inner.attributes.remove("src");
    inner.name = if cell.kind.starts_with("$mem") {
        cell.name.clone()
    } else {
        "$cell".to_owned()
    };
    for (pin, bits) in inner.pins.iter_mut().filter(|(_, bits)| !bits.is_empty()) {
        // Yosys needs to see the constants on the control pins of a memory.
        if bits.iter().all(|bit| bit.is_constant()) {
            cell.pins.retain(|(own, _)| own != pin);
            continue;
        }
        let direction = if cell.drives(pin) { "output" } else { "input" };
        let mut port = RtlWire::new(
            &*pin,
            bits.len(),
            &format!("{direction} {}", module.wires.len() + 1),
        );
        let initial = |&bit: &RtlBit| outer.initial_value(bit);
        if plain(pin) == "Q" {
            port.set_initial_values(&Vec::from_iter(bits.iter().map(initial)));
        }
        let own = RtlBit::of_wire(module.wires.len(), bits.len());
        bits.iter_mut()
            .zip(own)
            .filter(|(bit, _)| !bit.is_constant())
            .for_each(|(bit, own)| *bit = own);
        module.wires.push(port);
    }
    cell.pins.retain(|(_, bits)| !bits.is_empty());
    cell.attributes = Settings::default();
    module.cells.push(inner);
    module
}
