//! Copies of a design in which the arithmetic is easier to see. They are analysed, and never written.

use rustc_hash::FxHashSet;

use crate::Result;
use crate::replace::design::{RtlDesign, RtlModule, after_yosys};
use crate::tools::Scratch;

/// How far Yosys optimises a copy.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// As synthesis would: constants are folded, words are narrowed, and products that are equal or
    /// never needed together become one.
    Full,
    /// Hardly at all, for the sites whose splice could not be proved otherwise.
    Plain,
}

/// `-keepdc` keeps each `x`, which a simulator may see as an old value. Products near our attribute
/// stay apart, as each may have its own options.
const OPTIMISE: &str = "opt_expr -keepdc
opt_expr -keepdc -fine t:$and t:$or
opt_reduce
opt_clean
wreduce -keepdc t:$add t:$sub t:$neg t:$mul t:$mux t:$pmux t:$and t:$or t:$xor t:$shl t:$shr t:$sshr
opt_clean
select -set products t:$mul a:mulsmith %ci4 %d A:mulsmith %d
opt_merge -keepdc @products
opt_clean
select -set products t:$mul a:mulsmith %ci4 %d A:mulsmith %d
share @products
opt_clean";

/// A wide register may hold an extended value, or feed only a narrow reader.
const NARROW: &str = "wreduce t:$*dff*\nopt_clean\nwreduce -keepdc\nopt_clean\n";

/// Yosys takes a name such as `_7_` for one of its own, and may drop that wire.
const KEPT_PREFIX: &str = "\\mulsmith:";

/// It has the modules of `design` in the same order, and its wires have the same names. For
/// `retiming`, each register has its enable as a pin, and a reset is still a multiplexer.
pub(super) fn copy(
    design: &RtlDesign,
    effort: Effort,
    retiming: bool,
    scratch: &Scratch,
) -> Result<RtlDesign> {
    let mut input = design.clone();
    input.modules.iter_mut().for_each(RtlModule::buffer_buses);
    for module in input
        .modules
        .iter_mut()
        .filter(|module| !module.cells.iter().any(|cell| cell.kind == "$mul"))
    {
        // Only its instances matter.
        module.processes.clear();
        module.cells.retain(|cell| cell.is_instance());
    }
    for cell in input
        .modules
        .iter_mut()
        .flat_map(|module| &mut module.cells)
        .filter(|cell| cell.is_instance())
    {
        cell.attributes.set("keep", 1);
    }
    for wire in input
        .modules
        .iter_mut()
        .flat_map(|module| &mut module.wires)
        .filter(|wire| !wire.is_port())
    {
        wire.name = wire.name.replacen('\\', KEPT_PREFIX, 1);
    }
    let registers = if retiming {
        "opt_dff -keepdc -nosdff\nopt_clean"
    } else {
        "opt_dff -keepdc\nopt_clean"
    };
    let commands = match effort {
        Effort::Full => format!("{OPTIMISE}\n{registers}\n{NARROW}{NARROW}"),
        Effort::Plain if retiming => format!("opt_clean\n{registers}"),
        Effort::Plain => "opt_clean".to_owned(),
    };
    let mut copy = after_yosys(
        scratch,
        &input,
        &format!("proc_clean\nproc_rmdead\nproc_mux\nproc_clean\n{commands}"),
    )?;
    let indices = design.indices();
    copy.modules
        .sort_by_key(|module| indices.get(&*module.name).copied());
    for (module, original) in copy.modules.iter_mut().zip(&design.modules) {
        let internal = original.wires.iter().filter(|wire| wire.is_internal);
        let internal: FxHashSet<_> = internal.map(|wire| &wire.name).collect();
        for wire in &mut module.wires {
            wire.name = wire.name.replacen(KEPT_PREFIX, "\\", 1);
            wire.is_internal |= internal.contains(&wire.name);
        }
    }
    Ok(copy)
}
