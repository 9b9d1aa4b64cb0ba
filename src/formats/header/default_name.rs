//! The name of a module that the user has not named.

use itertools::Itertools;

use super::formula::width_of;
use crate::formats::names::LONGEST_NAME;
use crate::netlist::Control;
use crate::plan::{Design, Method, Optimize, Options, Target};
use crate::spec::{Formula, Origin, Rounding, Signs};

/// A name such as `mul32` or `mac24x16_signed_ice40`, so that two designs seldom share one.
pub(crate) fn default_module_name(design: &Design) -> String {
    let parts = [function(&design.formula), options(&design.options)];
    let name = parts.iter().flatten().flatten().join("_").replace('-', "_");
    name.chars().take(LONGEST_NAME).collect()
}

fn function(formula: &Formula) -> Vec<Option<String>> {
    let sign = match formula.signs() {
        Signs::Unsigned => None,
        Signs::Signed => Some("signed"),
        Signs::A => Some("signed_a"),
        Signs::B => Some("signed_b"),
        Signs::Runtime => Some("signed_runtime"),
    };
    let (operation, detail) = match formula.origin() {
        Origin::Operation(spec) => {
            let addend = spec.own_addend_bits().map(|bits| format!("c{bits}"));
            let terms = spec.terms().map(|terms| format!("terms{terms}"));
            (spec.op().to_string(), addend.or(terms))
        }
        Origin::Expression { text, types, .. } => {
            let mut types = types.iter().map(|(name, own)| format!(";{name}={own}"));
            let whole = format!("{text}{}", types.join(""));
            ("expr".to_owned(), Some(fingerprint(&whole)))
        }
    };
    let (finish, width) = (formula.finish(), formula.outputs()[0].width);
    vec![
        Some(operation + &width_of(formula)),
        sign.map(str::to_owned),
        detail,
        (finish.drop_bits > 0).then(|| format!("drop{}", finish.drop_bits)),
        (finish.rounding != Rounding::Floor).then(|| finish.rounding.to_string()),
        match finish.saturate {
            true => Some(format!("sat{width}")),
            false => formula.is_resized().then(|| format!("low{width}")),
        },
    ]
}

fn options(options: &Options) -> Vec<Option<String>> {
    let picoseconds = |ns: f64| format!("{:.0}ps", ns * 1000.0);
    let goal = match options.optimize {
        Optimize::Area => None,
        Optimize::Delay => Some("fast"),
        Optimize::Energy => Some("energy"),
        Optimize::Speed => Some("fastest"),
    };
    vec![
        (options.method != Method::Auto).then(|| options.method.to_string()),
        (options.target != Target::Gates).then(|| options.target.to_string()),
        (options.dsp > 0).then(|| format!("dsp{}", options.dsp)),
        options.liberty.as_ref().map(|_| "cells".to_owned()),
        goal.map(str::to_owned),
        options.max_depth.map(|depth| format!("depth{depth}")),
        options.max_delay_ns.or(options.period_ns).map(picoseconds),
        (options.stages > 0).then(|| format!("pipe{}", options.stages)),
        (options.control != Control::None).then(|| options.control.to_string()),
    ]
}

/// Four hexadecimal digits that tell texts apart, whatever their spacing.
fn fingerprint(text: &str) -> String {
    let mut crc = flate2::Crc::new();
    text.split(' ').for_each(|word| crc.update(word.as_bytes()));
    format!("{:04x}", crc.sum() & 0xffff)
}
