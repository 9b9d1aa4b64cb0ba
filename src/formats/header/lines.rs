//! A header as data, written to its lines and read from them.

use super::command::{command, file_name, resolved};
use super::default_name::default_module_name;
use super::fields::{Fields, field, word_for};
use super::formula;
use crate::formats::Format;
use crate::netlist::Control;
use crate::plan::{Design, Stats, Target};
use crate::spec::Formula;
use crate::{Error, Result};

/// Goes up when a reader of the old lines would misread the new ones. A file has the first
/// format that can describe it.
const FORMAT_VERSION: u32 = 2;

/// What the first line starts with.
pub(in crate::formats) const MARK: &str = "mulsmith: version=";

/// The last comment of a file. A file with a header and without this line is truncated.
pub(in crate::formats) const CLOSING_LINE: &str = "mulsmith: end";

const CONTROLS: [(Control, Option<&str>); 3] = [
    (Control::None, None),
    (Control::Enable, Some("enable")),
    (Control::Handshake, Some("handshake")),
];

/// What a file says of itself. Every part is a claim for `check` to confirm.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Header {
    pub module: String,
    pub formula: Formula,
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
        let liberty = options.liberty.as_deref().map(file_name);
        let origin = if design.is_custom() {
            vec!["made by a program of its own, with the mulsmith library".to_owned()]
        } else {
            let mut command = command(&design.formula, options);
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
            formula: design.formula.clone(),
            target: options.target,
            liberty: liberty.map(|name| name.replace(' ', "?")),
            control: options.control,
            stats: design.stats.clone(),
            and_nodes: None,
            origin,
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let (stats, version) = (&self.stats, env!("CARGO_PKG_VERSION"));
        let is_classic =
            self.formula.is_classic() && self.control == Control::None && stats.dsps.is_none();
        let format = if is_classic { 1 } else { FORMAT_VERSION };
        let counts = [
            field("gates", Some(stats.gates)),
            field("inverters", Some(stats.inverters)),
            field("depth", Some(stats.depth)),
            field("latency", Some(stats.latency)),
            field("registers", Some(stats.registers)),
            field("control", word_for(self.control, &CONTROLS)),
            field("luts", stats.luts),
            field("dsps", stats.dsps),
            field("area", stats.area.map(|area| format!("{area:.4}"))),
            field("delay-ns", stats.delay_ns.map(|ns| format!("{ns:.3}"))),
            field("and-nodes", self.and_nodes),
        ];
        let first = format!("{MARK}{version} format={format} module={}", self.module);
        let mut lines = [vec![first], formula::lines(&self.formula)].concat();
        lines.push(format!("counts:{}", counts.concat()));
        lines.push(match &self.liberty {
            Some(name) => format!("made-of: liberty={name}"),
            None => format!("made-of: target={}", self.target),
        });
        lines.extend_from_slice(&self.origin);
        lines
    }

    /// Reads the header, if there is one, from the text of a file's comment lines.
    pub fn parse(comments: &[&str]) -> Result<Option<Self>> {
        let Some(start) = comments.iter().position(|line| line.starts_with(MARK)) else {
            return Ok(None);
        };
        let fields = Fields::of(&comments[start..])?;
        let version: u32 = fields.required("format")?;
        if !(1..=FORMAT_VERSION).contains(&version) {
            return Err(Error::input(format!(
                "the header has format {version}, and this mulsmith reads formats up to {FORMAT_VERSION}; update mulsmith"
            )));
        }
        let liberty: Option<String> = fields.optional("liberty")?;
        let stats = Stats {
            gates: fields.required("gates")?,
            inverters: fields.required("inverters")?,
            depth: fields.required("depth")?,
            luts: fields.optional("luts")?,
            dsps: fields.optional("dsps")?,
            area: fields.optional("area")?,
            delay_ns: fields.optional("delay-ns")?,
            latency: fields.required("latency")?,
            registers: fields.required("registers")?,
            ..Stats::default()
        };
        let formula = formula::parse(&fields, &comments[start..])?;
        Ok(Some(Self {
            module: fields.required("module")?,
            formula,
            target: match liberty {
                Some(_) => Target::Gates,
                None => fields.choice("target")?,
            },
            liberty,
            control: fields.one_of("control", &CONTROLS)?,
            stats,
            and_nodes: fields.optional("and-nodes")?,
            origin: Vec::new(),
        }))
    }
}
