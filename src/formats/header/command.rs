//! The lines of a header that are for people alone: the options, and the command that repeats them.

use std::path::Path;

use itertools::Itertools;

use super::fields::field;
use super::formula::width_of;
use crate::formats::names::SKIP_PRAGMAS;
use crate::netlist::Control;
use crate::plan::{Method, Optimize, Options, Target};
use crate::spec::{Formula, Op, Origin, Rounding, Signs};

/// A longer command ends in dots. The lines above it have the whole expression.
const LONGEST_COMMAND: usize = 1500;

pub(super) fn resolved(options: &Options) -> String {
    let optimize = match options.optimize {
        Optimize::Speed => Optimize::Delay,
        other => other,
    };
    format!(
        "options: method={} optimize={optimize} stages={}{}{}{}",
        options.method,
        options.stages,
        field("max-depth", options.max_depth),
        field("max-delay", max_delay(options)),
        field("period", options.period_ns),
    )
}

pub(super) fn command(formula: &Formula, options: &Options) -> String {
    let mut words = Words(format!("mulsmith gen {}", width_of(formula)));
    words.function(formula);
    words.options(options);
    words.switch(match formula.signs() {
        Signs::Unsigned => None,
        Signs::Signed => Some("signed"),
        Signs::A => Some("signed=a"),
        Signs::B => Some("signed=b"),
        Signs::Runtime => Some("signed=runtime"),
    });
    match words.0.split_at_checked(LONGEST_COMMAND) {
        Some((start, _)) => format!("{start} ..."),
        None => words.0,
    }
}

pub(super) fn file_name(path: &Path) -> String {
    harmless(&path.file_name().unwrap_or_default().to_string_lossy())
}

fn max_delay(options: &Options) -> Option<String> {
    let least = (options.optimize == Optimize::Speed).then(|| "min".to_owned());
    options.max_delay_ns.map(|ns| ns.to_string()).or(least)
}

fn unless<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}

struct Words(String);

impl Words {
    fn function(&mut self, formula: &Formula) {
        match formula.origin() {
            Origin::Operation(spec) => {
                self.flag("op", unless(spec.op(), Op::Mul));
                self.flag("addend-bits", spec.own_addend_bits());
                self.flag("terms", spec.terms());
            }
            Origin::Expression { text, types, .. } => {
                self.flag("expr", Some(text));
                for (name, number_type) in types {
                    self.flag("in", Some(format!("{name}={number_type}")));
                }
            }
        }
        let finish = formula.finish();
        self.flag("drop-bits", unless(finish.drop_bits, 0));
        self.flag("round", unless(finish.rounding, Rounding::Floor));
        let mut widths = formula.outputs().iter().map(|bus| bus.width);
        let widths = match widths.clone().all_equal_value() {
            Ok(width) => width.to_string(),
            Err(_) => widths.join(","),
        };
        let has_widths = formula.is_resized() || finish.saturate;
        self.flag("out-bits", has_widths.then_some(widths));
        self.switch(finish.saturate.then_some("saturate"));
    }

    fn options(&mut self, options: &Options) {
        self.flag("method", unless(options.method, Method::Auto));
        let optimize = unless(options.optimize, Optimize::Area);
        self.flag("optimize", optimize.filter(|&goal| goal != Optimize::Speed));
        self.flag("max-depth", options.max_depth);
        self.flag("max-delay", max_delay(options));
        self.flag("period", options.period_ns);
        for (name, ns) in &options.arrivals {
            self.flag("arrive", Some(format!("{name}={ns}")));
        }
        self.flag("stages", unless(options.stages, 0));
        self.switch((options.control == Control::Enable).then_some("enable"));
        self.switch((options.control == Control::Handshake).then_some("handshake"));
        self.flag("target", unless(options.target, Target::Gates));
        self.flag("dsp", unless(options.dsp, 0));
        for path in options.liberty_files() {
            self.flag("liberty", Some(file_name(path)));
        }
        for pattern in &options.dont_use {
            self.flag("dont-use", Some(pattern));
        }
        self.flag("driver", options.conditions.driver.as_ref());
        self.flag("load", options.conditions.load_ff);
        self.flag("wire", options.conditions.wire_ff);
        self.switch(options.power_pins.then_some("power-pins"));
    }

    fn flag(&mut self, name: &str, value: Option<impl ToString>) {
        if let Some(value) = value {
            self.0 += &format!(" --{name} {}", shell_word(&harmless(&value.to_string())));
        }
    }

    fn switch(&mut self, name: Option<&str>) {
        self.0.extend(name.map(|name| format!(" --{name}")));
    }
}

/// A user's text with `?` for whatever could end a comment, or make it more than a comment.
fn harmless(text: &str) -> String {
    let keep = |c: char| matches!(c, ' '..='~') && !"\\`/\"".contains(c);
    let mut text = text.replace(|c| !keep(c), "?");
    for pragma in SKIP_PRAGMAS {
        while let Some(at) = text.to_ascii_lowercase().find(pragma) {
            text.replace_range(at..=at, "?");
        }
    }
    text
}

fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "._-+=,".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r#"'"'"'"#))
}
