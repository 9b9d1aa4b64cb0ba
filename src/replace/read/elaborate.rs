//! The steps from the sources to a design with plain names and one job for each process.

use rustc_hash::FxHashSet;

use super::source::ModuleSource;
use super::{arrays, memories, restore, slang, warnings};
use crate::formats::rtlil::{RtlCell, RtlDesign, RtlModule, parse, plain};
use crate::replace::design::{after_yosys, sweep};
use crate::tools::Scratch;
use crate::tools::sources::{Sources, read_design, restore_declarations};
use crate::tools::verilog::{Expanded, SourceOutline};
use crate::{Error, Result};

/// Marks a process that may be a latch, which Yosys finds only among multiplexers.
const MAY_HOLD: &str = "mulsmith_may_hold";

/// `proc`, without its passes that make multiplexers and optimise. The rest undoes what earlier
/// passes may have done to RTLIL.
const MAKE_REGISTERS: &str = "proc_clean
proc_rmdead a:mulsmith_may_hold
proc_prune
proc_init
proc_arst
proc_mux a:mulsmith_may_hold
proc_dlatch a:mulsmith_may_hold
proc_dff
proc_memwr
proc_clean
opt_expr -keepdc t:$meminit* %ci*
maccmap -unmap
bmuxmap
demuxmap
clean_zerowidth";

/// A connection has one direction, so a module with an `inout` port stays whole.
const FLATTEN: &str =
    "setattr -mod -set keep_hierarchy 1 -set mulsmith_whole 1 i:* o:* %i %m A:keep_hierarchy %d
flatten
setattr -mod -unset keep_hierarchy -unset mulsmith_whole A:mulsmith_whole";

/// The design, notes on what a netlist of it will lack, and the text that was read.
pub(crate) fn design(
    sources: &Sources,
    flatten: bool,
    scratch: &Scratch,
) -> Result<(RtlDesign, Vec<String>, Expanded)> {
    let read = read_design(sources, scratch)?;
    let mut design = parse(&read.rtlil)?;
    unwrap_tops(&mut design, read.wrapper);
    if read.is_by_slang {
        slang::merge_equal_modules(&mut design);
    }
    design.tidy();
    if design.modules.is_empty() {
        return Err(Error::input(
            "the sources hold no module with any logic; give the files of the design",
        ));
    }
    let text = read.text.unwrap_or_default();
    let outline = SourceOutline::new(&text.text);
    let source_of = |module: &RtlModule| ModuleSource::of(module, &text, &outline);

    let mut notes = warnings::of_preprocessor(&text);
    for module in &mut design.modules {
        if let Some(source) = source_of(module) {
            warnings::of_module(module, &source, &mut notes)?;
            match read.is_by_slang {
                true => restore_declarations(module, source.outline, source.unit),
                false => {
                    restore::real_parameters(module, &source, &mut notes)?;
                    arrays::restore_indices(module, &source);
                    memories::restore_fill_order(module, &source)?;
                }
            }
        }
        module.buffer_buses();
        for process in &mut module.processes {
            if restore::hoist_defaults(process) || process.sync.contains("sync init") {
                restore::full_cases(process);
                process.attributes.set(MAY_HOLD, 1);
            }
        }
    }
    let collect = if design.modules.iter().all(memories::are_plain) {
        ""
    } else {
        "memory_collect"
    };
    design = after_yosys(scratch, &design, &format!("{MAKE_REGISTERS}\n{collect}"))?;
    for module in &mut design.modules {
        module.processes.iter_mut().for_each(restore::full_cases);
        module.split_processes();
        if let Some(source) = source_of(module) {
            restore::two_state_registers(module, &source);
            memories::mark_signed_addresses(module, &source)?;
        }
    }
    if flatten {
        design = flattened(design, scratch)?;
    }
    for module in &mut design.modules {
        module.cells.retain(|cell| !is_only_for_tools(cell));
        module.split_processes();
        module.dissolve_buffers();
        *module = sweep(module);
        name_internals(module);
    }
    Ok((design, notes, text))
}

/// Yosys would keep only one of several tops, so it is told of none.
fn flattened(mut design: RtlDesign, scratch: &Scratch) -> Result<RtlDesign> {
    let tops: Vec<_> = design
        .tops()
        .into_iter()
        .map(|top| design.modules[top].name.clone())
        .collect();
    design
        .modules
        .iter_mut()
        .for_each(|module| module.attributes.remove("top"));
    let mut design = after_yosys(scratch, &design, FLATTEN)?;
    while let Some(idle) = design
        .tops()
        .into_iter()
        .find(|&top| !tops.contains(&design.modules[top].name))
    {
        design.modules.remove(idle);
    }
    Ok(design)
}

/// Makes tops of the modules in the wrapper, if there is one.
fn unwrap_tops(design: &mut RtlDesign, wrapper: &str) {
    let Some(index) = design
        .modules
        .iter()
        .position(|module| plain(&module.name) == wrapper)
    else {
        return;
    };
    let wrapper = design.modules.remove(index);
    for module in &mut design.modules {
        if wrapper.cells.iter().any(|cell| cell.kind == module.name) {
            module.attributes.set("top", 1);
        }
    }
}

/// Messages, assertions and records of dissolved modules, none of which drives anything.
fn is_only_for_tools(cell: &RtlCell) -> bool {
    let kinds = "$scopeinfo $print $check $assert $assume $cover $live $fair";
    kinds.split(' ').any(|kind| kind == cell.kind)
}

/// Names each internal wire as `_7_`. Under that name it outlasts Yosys's passes and the written
/// file, so that it can be found in both. No made-up name keeps the path of a temporary file.
fn name_internals(module: &mut RtlModule) {
    let taken: FxHashSet<_> = module.names().map(str::to_owned).collect();
    let mut names = (0..)
        .map(|number| format!("\\_{number}_"))
        .filter(|name| !taken.contains(name));
    for wire in module
        .wires
        .iter_mut()
        .filter(|wire| wire.is_internal && !wire.is_port())
    {
        wire.name = names.next().unwrap_or_default();
    }
    let cells = module
        .cells
        .iter_mut()
        .map(|cell| &mut cell.name)
        .filter(|name| name.starts_with('$'));
    for (number, name) in cells
        .chain(module.processes.iter_mut().map(|process| &mut process.name))
        .enumerate()
    {
        *name = format!("${number}");
    }
}
