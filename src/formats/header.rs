//! The comment lines that open every file: what it computes, its counts, and how it was made.

use std::str::FromStr;

use clap::ValueEnum;
use rustc_hash::FxHashMap;

use super::Format;
use super::names::default_module_name;
use crate::netlist::Control;
use crate::plan::{Design, Method, Optimize, Options, Stats, Target};
use crate::spec::{Op, Signs, Spec};
use crate::{Error, Result};

/// Goes up when a reader of the old lines would misread the new ones.
const FORMAT_VERSION: u32 = 2;

/// What the first line starts with.
pub(super) const MARK: &str = "mulsmith: version=";

/// The last comment of a file. A file with a header and without this line is truncated.
pub(super) const CLOSING_LINE: &str = "mulsmith: end";

const SIGNS: [(Signs, &str); 4] = [
    (Signs::Unsigned, "no"),
    (Signs::Signed, "yes"),
    (Signs::A, "a"),
    (Signs::B, "b"),
];

/// What a file says of itself. Every part is a claim for `check` to confirm.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Header {
    pub module: String,
    pub spec: Spec,
    pub target: Target,
    /// The name of the Liberty file, for a netlist of library cells.
    pub liberty: Option<String>,
    pub control: Control,
    pub stats: Stats,
    /// The AND nodes of an AIGER file.
    pub and_nodes: Option<usize>,
    /// Lines for people alone: the options and the command. They are not read back.
    origin: Vec<String>,
}

impl Header {
    pub fn new(design: &Design, module: &str, format: Format) -> Self {
        let options = &design.options;
        let liberty = options.liberty.as_deref().and_then(|path| path.file_name());
        let liberty = liberty.map(|name| harmless(&name.to_string_lossy()));
        let origin = if design.is_custom() {
            vec!["made by a program of its own, with the mulsmith library".to_owned()]
        } else {
            let mut command = command(design, liberty.as_deref());
            if format != Format::Verilog {
                command += &format!(" --format {}", format.to_string().to_lowercase());
            }
            if module != default_module_name(design) {
                command += &format!(" --module {module}");
            }
            vec![resolved(options), format!("command: {command}")]
        };
        Self {
            module: module.to_owned(),
            spec: design.spec,
            target: options.target,
            liberty: liberty.map(|name| name.replace(' ', "?")),
            control: options.control,
            stats: design.stats.clone(),
            and_nodes: None,
            origin,
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let (spec, stats) = (&self.spec, &self.stats);
        let signed = SIGNS.iter().find(|(signs, _)| *signs == spec.signs());
        let version = env!("CARGO_PKG_VERSION");
        let mut lines = vec![
            format!(
                "{MARK}{version} format={} module={}",
                1 + u32::from(self.control != Control::None),
                self.module
            ),
            format!(
                "spec: op={} width={} signed={}{} out-bits={}",
                spec.op(),
                width_text(spec),
                signed.map_or("", |(_, word)| word),
                field("addend-bits", spec.operands().get(2).map(|c| c.width)),
                spec.result_bits(),
            ),
            format!(
                "counts: gates={} inverters={} depth={} latency={} registers={}{}{}{}{}{}",
                stats.gates,
                stats.inverters,
                stats.depth,
                stats.latency,
                stats.registers,
                field("control", control_word(self.control)),
                field("luts", stats.luts),
                field("area", stats.area.map(|area| format!("{area:.4}"))),
                field("delay-ns", stats.delay_ns.map(|ns| format!("{ns:.3}"))),
                field("and-nodes", self.and_nodes),
            ),
            match &self.liberty {
                Some(name) => format!("made-of: liberty={name}"),
                None => format!("made-of: target={}", self.target),
            },
        ];
        lines.extend_from_slice(&self.origin);
        lines
    }

    /// Reads the header, if there is one, from the text of a file's comment lines.
    pub fn parse(comments: &[&str]) -> Result<Option<Self>> {
        let Some(start) = comments.iter().position(|line| line.starts_with(MARK)) else {
            return Ok(None);
        };
        let mut fields = Fields::default();
        for line in &comments[start..] {
            if let Some(("mulsmith" | "spec" | "counts" | "made-of", rest)) = line.split_once(':') {
                for (key, value) in rest.split_whitespace().filter_map(|w| w.split_once('=')) {
                    if fields.0.insert(key, value).is_some() {
                        return Err(damaged(format!("it gives {key} twice")));
                    }
                }
            }
        }
        let version: u32 = fields.required("format")?;
        if !(1..=FORMAT_VERSION).contains(&version) {
            return Err(Error::input(format!(
                "the header has format {version}, and this mulsmith reads format {FORMAT_VERSION}; update mulsmith"
            )));
        }
        let liberty: Option<String> = fields.optional("liberty")?;
        let stats = Stats {
            gates: fields.required("gates")?,
            inverters: fields.required("inverters")?,
            depth: fields.required("depth")?,
            luts: fields.optional("luts")?,
            area: fields.optional("area")?,
            delay_ns: fields.optional("delay-ns")?,
            latency: fields.required("latency")?,
            registers: fields.required("registers")?,
        };
        Ok(Some(Self {
            module: fields.required("module")?,
            spec: fields.spec()?,
            target: match liberty {
                Some(_) => Target::Gates,
                None => fields.choice("target")?,
            },
            liberty,
            control: fields.control()?,
            stats,
            and_nodes: fields.optional("and-nodes")?,
            origin: Vec::new(),
        }))
    }
}

#[derive(Default)]
struct Fields<'a>(FxHashMap<&'a str, &'a str>);

impl Fields<'_> {
    fn optional<T: FromStr>(&self, key: &str) -> Result<Option<T>> {
        let parse = |value: &&str| value.parse().map_err(|_| unreadable(key, value));
        self.0.get(key).map(parse).transpose()
    }

    fn required<T: FromStr>(&self, key: &str) -> Result<T> {
        let value = self.optional(key)?;
        value.ok_or_else(|| damaged(format!("it lacks {key}")))
    }

    fn choice<T: ValueEnum>(&self, key: &str) -> Result<T> {
        let value: String = self.required(key)?;
        T::from_str(&value, false).map_err(|_| unreadable(key, &value))
    }

    fn control(&self) -> Result<Control> {
        let word = self.0.get("control").copied();
        let controls = [Control::None, Control::Enable, Control::Handshake];
        let control = controls.into_iter().find(|&c| control_word(c) == word);
        control.ok_or_else(|| unreadable("control", word.unwrap_or_default()))
    }

    fn spec(&self) -> Result<Spec> {
        let (a_bits, b_bits) = parse_width(&self.required::<String>("width")?).map_err(damaged)?;
        let signed: String = self.required("signed")?;
        let signs = SIGNS.iter().find(|(_, word)| *word == signed);
        let (signs, _) = signs.ok_or_else(|| unreadable("signed", &signed))?;
        let op = self.choice("op")?;
        let addend_bits = self.optional("addend-bits")?;
        let out_bits = self.required("out-bits")?;
        let spec = || {
            let mut spec = Spec::new(op, a_bits, b_bits)?.with_signs(*signs)?;
            if let Some(bits) = addend_bits {
                spec = spec.with_addend_bits(bits)?;
            }
            spec.with_out_bits(out_bits)
        };
        spec().map_err(damaged)
    }
}

fn control_word(control: Control) -> Option<&'static str> {
    match control {
        Control::None => None,
        Control::Enable => Some("enable"),
        Control::Handshake => Some("handshake"),
    }
}

fn damaged(reason: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "the header is damaged ({reason}); generate the file again, or delete the header"
    ))
}

fn unreadable(key: &str, value: &str) -> Error {
    damaged(format!("{key} cannot be {value:?}"))
}

/// Reads `32` or `24x16`.
pub(crate) fn parse_width(text: &str) -> Result<(usize, Option<usize>), String> {
    let number = |part: &str| {
        let is_plain = part.bytes().all(|c| c.is_ascii_digit());
        let width = part.parse().ok().filter(|_| is_plain);
        width.ok_or_else(|| format!("{text:?} is not a width such as 32 or 24x16"))
    };
    Ok(match text.split_once(['x', 'X']) {
        Some((a, b)) => (number(a)?, Some(number(b)?)),
        None => (number(text)?, None),
    })
}

pub(super) fn width_text(spec: &Spec) -> String {
    match spec.operands()[..] {
        [a, b, ..] if a.width != b.width => format!("{}x{}", a.width, b.width),
        ref operands => operands[0].width.to_string(),
    }
}

fn field(key: &str, value: Option<impl std::fmt::Display>) -> String {
    value.map_or_else(String::new, |value| format!(" {key}={value}"))
}

fn resolved(options: &Options) -> String {
    format!(
        "options: method={} optimize={} stages={}{}{}",
        options.method,
        options.optimize,
        options.stages,
        field("max-depth", options.max_depth),
        field("max-delay", options.max_delay_ns),
    )
}

fn command(design: &Design, liberty: Option<&str>) -> String {
    let (spec, options) = (&design.spec, &design.options);
    let mut words = vec![format!("mulsmith gen {}", width_text(spec))];
    let mut flag = |name: &str, value: Option<String>| {
        words.extend(value.map(|value| format!("--{name} {}", shell_word(&value))));
    };
    fn unless<T: PartialEq + ToString>(value: T, default: T) -> Option<String> {
        (value != default).then(|| value.to_string())
    }
    let operands = spec.operands();
    let product = operands.iter().take(2).map(|operand| operand.width).sum();
    flag("op", unless(spec.op(), Op::Mul));
    flag(
        "addend-bits",
        operands.get(2).and_then(|c| unless(c.width, product)),
    );
    flag("out-bits", spec.out_bits().map(|bits| bits.to_string()));
    flag("method", unless(options.method, Method::Auto));
    flag("optimize", unless(options.optimize, Optimize::Area));
    flag("max-depth", options.max_depth.map(|d| d.to_string()));
    flag("max-delay", options.max_delay_ns.map(|ns| ns.to_string()));
    flag("stages", unless(options.stages, 0));
    flag("target", unless(options.target, Target::Gates));
    flag("liberty", liberty.map(str::to_owned));
    for pattern in &options.dont_use {
        flag("dont-use", Some(harmless(pattern)));
    }
    words.extend(match spec.signs() {
        Signs::Unsigned => None,
        Signs::Signed => Some("--signed".to_owned()),
        Signs::A => Some("--signed=a".to_owned()),
        Signs::B => Some("--signed=b".to_owned()),
    });
    words.join(" ")
}

/// A user's text with `?` for whatever could end a comment, or make it more than a comment.
fn harmless(text: &str) -> String {
    let keep = |c: char| matches!(c, ' '..='~') && !"\\`/\"".contains(c);
    let mut text: String = text
        .chars()
        .map(|c| if keep(c) { c } else { '?' })
        .collect();
    for pragma in super::names::SKIP_PRAGMAS {
        while let Some(at) = text.to_ascii_lowercase().find(pragma) {
            text.replace_range(at..=at, "?");
        }
    }
    text
}

fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "._-+".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r#"'"'"'"#))
}
