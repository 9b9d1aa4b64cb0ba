//! What a simulator sees in the sources and the output will not have.
//!
//! Code that would give other values is refused. What only changes timing or messages, or what the
//! user has hidden from synthesis, gets a note.

use super::source::ModuleSource;
use crate::Result;
use crate::formats::rtlil::{BitGraph, RtlModule, plain};
use crate::tools::verilog::Expanded;

pub(super) fn of_preprocessor(text: &Expanded) -> Vec<String> {
    let state = |(name, &is_defined): (&String, &bool)| {
        format!(
            "{name} ({})",
            if is_defined { "defined" } else { "not defined" }
        )
    };
    let macros: Vec<_> = text.tested_macros.iter().map(state).collect();
    let macros = (!macros.is_empty()).then(|| {
        format!(
            "the output has only the text that these macros chose: {}; -D defines more",
            macros.join(", ")
        )
    });
    let hidden = text.skipped_regions.first().map(|&line| {
        format!(
            "{}: the output lacks the code after each translate_off",
            text.file_and_line(line)
        )
    });
    macros.into_iter().chain(hidden).collect()
}

/// Each kind of note is added only for the first place that needs it.
pub(super) fn of_module(
    module: &RtlModule,
    source: &ModuleSource,
    notes: &mut Vec<String>,
) -> Result<()> {
    let (outline, unit) = (source.outline, source.unit);
    if let Some((at, word)) = outline.unsynthesisable(unit) {
        return Err(source.refusal(at, &format!(
            "Yosys does not keep what `{word}` does; move it to a module that you do not give to replace"
        )));
    }
    let graph = std::cell::LazyCell::new(|| BitGraph::new(module));
    let is_signal = |name: &str| {
        let mut bits = module.bits_of(|wire| plain(&wire.name) == name);
        bits.any(|bit| !graph.source(bit, |_| false).is_constant())
    };
    if let Some((at, name)) = outline.missing_sensitivity(unit, &is_signal) {
        return Err(source.refusal(at, &format!(
            "this block reads {name} but does not wait for it, so a simulator and the output would differ; write `always @*`"
        )));
    }
    let remarks = [
        (outline.delay(unit), "the output has no delays"),
        (
            outline.report(unit),
            "the output has no system tasks and no assertions",
        ),
    ];
    for (at, remark) in remarks {
        let at = at.filter(|_| !notes.iter().any(|note| note.ends_with(remark)));
        notes.extend(at.map(|at| format!("{}: {remark}", source.place(at))));
    }
    Ok(())
}
