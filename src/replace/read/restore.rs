//! Puts back what Yosys's own reader loses or changes.

use super::source::ModuleSource;
use crate::Result;
use crate::formats::rtlil::{RtlBit, RtlCase, RtlModule, RtlProcess, RtlSwitch, plain};
use crate::tools::verilog::DISGUISED_FULL_CASE;

/// Assigns the old values that a disguised full case keeps, where no arm matches, before that case.
/// A simulator then sees them, and synthesis may still ignore them.
///
/// Returns whether the process may be a latch even so.
pub(super) fn hoist_defaults(process: &mut RtlProcess) -> bool {
    let mut without_defaults = process.clone();
    without_defaults
        .root
        .edit(&mut |case| drop(take_defaults(case)));
    process.root.edit(&mut |case| {
        let defaults = take_defaults(case);
        case.actions
            .extend(defaults.into_iter().flat_map(|default| default.actions));
    });
    without_defaults.may_hold()
}

/// Takes out the arms that the reader has added to the full cases directly inside `case`.
fn take_defaults(case: &mut RtlCase) -> Vec<RtlCase> {
    let is_added = |arm: &mut RtlCase| {
        arm.patterns.is_empty() && arm.switches.is_empty() && arm.attributes.raw("src").is_none()
    };
    let take = |switch: &mut RtlSwitch| {
        switch.attributes.raw(DISGUISED_FULL_CASE)?;
        let added = switch.cases.pop_if(is_added);
        // With a default there is no promise. Yosys may drop an empty arm, which the promise would then cover.
        let is_empty = |arm: &RtlCase| arm.actions.is_empty() && arm.switches.is_empty();
        if switch
            .cases
            .iter()
            .any(|arm| arm.patterns.is_empty() || is_empty(arm))
        {
            switch.attributes.remove(DISGUISED_FULL_CASE);
        }
        added
    };
    case.switches.iter_mut().filter_map(take).collect()
}

/// Gives each disguised full case its true attribute. Yosys's passes then drop the old values.
pub(super) fn full_cases(process: &mut RtlProcess) {
    process.root.edit(&mut |case| {
        for switch in case
            .switches
            .iter_mut()
            .filter(|switch| switch.attributes.is_set(DISGUISED_FULL_CASE))
        {
            switch.attributes.remove(DISGUISED_FULL_CASE);
            switch.attributes.set("full_case", 1);
        }
    });
}

/// Yosys keeps six decimals of a real parameter of an instance, so `1e-9` becomes 0.
pub(super) fn real_parameters(
    module: &mut RtlModule,
    source: &ModuleSource,
    notes: &mut Vec<String>,
) -> Result<()> {
    for cell in &mut module.cells {
        let instance = plain(&cell.name).rsplit('.').next().unwrap_or_default();
        let instance = instance.split('[').next().unwrap_or_default();
        for (key, value) in cell
            .parameters
            .0
            .iter_mut()
            .filter(|(key, _)| key.contains("real "))
        {
            let name = key.rsplit(['\\', '$']).next().unwrap_or_default();
            let text = source.outline.parameter_text(source.unit, instance, name);
            let written = text.and_then(|text| text.replace('_', "").parse::<f64>().ok());
            let rounded: f64 = value.trim_matches('"').parse().unwrap_or_default();
            let place = cell
                .attributes
                .place()
                .unwrap_or_else(|| source.place(source.unit.start()));
            match written.filter(|exact| (exact - rounded).abs() <= 1e-6) {
                Some(exact) => *value = format!("\"{exact:?}\""),
                None if rounded == 0.0 => {
                    return Err(crate::Error::input(format!(
                        "{place}: Yosys rounds the real parameter {name} of {instance} to 0; give it as a plain number"
                    )));
                }
                None => notes.push(format!(
                    "{place}: the real parameter {name} of {instance} is computed, so it is written with six decimals"
                )),
            }
        }
    }
    Ok(())
}

/// A register of a type such as `bit` or `int` starts at 0.
pub(super) fn two_state_registers(module: &mut RtlModule, source: &ModuleSource) {
    let names = source.outline.two_state_names(source.unit);
    let outputs = module
        .cells
        .iter()
        .filter(|cell| cell.is_register())
        .flat_map(|cell| cell.pin("Q"));
    for index in outputs.copied().filter_map(RtlBit::wire) {
        let wire = &mut module.wires[index];
        if names.contains(plain(&wire.name)) && wire.attributes.raw("init").is_none() {
            wire.set_initial_values(&vec![RtlBit::ZERO; wire.width]);
        }
    }
}
