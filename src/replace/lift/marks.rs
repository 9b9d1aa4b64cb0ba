//! What the user says about single multiplications: the attribute `mulsmith`, and `--skip`.

use clap::Parser;
use globset::{Glob, GlobMatcher};

use crate::plan::{Method, Optimize, Options};
use crate::replace::design::ModuleNets;
use crate::replace::design::{RtlBit, plain};
use crate::{Error, Result};

pub(crate) const ATTRIBUTE: &str = "mulsmith";
pub(crate) const SKIP: &str = "skip";

/// The most multiplexers and registers between a result and a marked signal that still takes it.
const FARTHEST_MARK: usize = 8;

/// How fast a replacement must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DelayLimit {
    /// No slower than what Yosys would have built.
    Baseline,
    /// As the options say.
    Given,
}

/// How to build one replacement.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constraints {
    pub options: Options,
    pub delay_limit: DelayLimit,
    pub retime: bool,
}

/// The options that an attribute may give.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct OwnOptions {
    #[arg(long)]
    method: Option<Method>,
    #[arg(long)]
    optimize: Option<Optimize>,
    #[arg(long)]
    max_depth: Option<u32>,
    #[arg(long)]
    max_delay: Option<f64>,
    #[arg(long)]
    retime: bool,
}

impl Constraints {
    /// These constraints, changed by the text of an attribute.
    pub(crate) fn with(&self, attribute: &str) -> Result<Self> {
        let own = OwnOptions::try_parse_from(attribute.split_whitespace()).map_err(|_| {
            Error::input(format!(
                "the attribute {ATTRIBUTE} = {attribute:?} cannot be read; give \"{SKIP}\", or some of --optimize GOAL, --max-depth D, --max-delay NS, --method M and --retime"
            ))
        })?;
        let mut constraints = self.clone();
        constraints.retime |= own.retime;
        constraints.options.method = own.method.unwrap_or(self.options.method);
        if own.optimize.is_some() || own.max_depth.is_some() || own.max_delay.is_some() {
            constraints.delay_limit = DelayLimit::Given;
            constraints.options.optimize = own.optimize.unwrap_or_default();
            constraints.options.max_depth = own.max_depth;
            constraints.options.max_delay_ns = own.max_delay;
        }
        Ok(constraints)
    }
}

/// The patterns of `--skip`, each of which notes whether it has matched.
pub(crate) struct SkipList(Vec<(GlobMatcher, std::cell::Cell<bool>)>);

impl SkipList {
    pub fn new(patterns: &[String]) -> Result<Self> {
        let compile = |pattern: &String| match Glob::new(pattern) {
            Ok(glob) => Ok((glob.compile_matcher(), false.into())),
            Err(error) => Err(Error::input(format!("--skip: {error}"))),
        };
        patterns
            .iter()
            .map(compile)
            .collect::<Result<_>>()
            .map(Self)
    }

    pub fn has(&self, name: &str) -> bool {
        let matching = self.0.iter().filter(|(glob, _)| glob.is_match(name));
        matching.map(|(_, is_used)| is_used.set(true)).count() > 0
    }

    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let unused = self.0.iter().filter(|(_, is_used)| !is_used.get());
        unused.map(|(glob, _)| glob.glob().glob())
    }

    /// The attribute that applies to a cell, or [`SKIP`] if the list names it. Either may be on
    /// the operator, or on the wire or register that takes its result.
    pub fn mark(&self, nets: &ModuleNets, cell: usize) -> Option<String> {
        let source = nets.source(cell).unwrap_or_default();
        let short_source = source.rsplit('/').next().unwrap_or_default();
        if self.has(&source) || self.has(short_source) {
            return Some(SKIP.to_owned());
        }
        let mut cells = vec![cell];
        for _ in 0..=FARTHEST_MARK {
            let outputs = |&cell: &usize| [nets.pin(cell, "Y"), nets.pin(cell, "Q")].concat();
            let outputs: Vec<_> = cells.iter().flat_map(outputs).collect();
            let on_cell = |&cell: &usize| nets.cell(cell).attributes.text(ATTRIBUTE);
            if let Some(mark) =
                (self.on_wires(nets, &outputs)).or_else(|| cells.iter().find_map(on_cell))
            {
                return Some(mark.trim().to_owned());
            }
            // The search ends at the first register.
            let is_open = |net: &&RtlBit| {
                nets.driver(**net)
                    .is_some_and(|pin| nets.pin_name(pin) == "Y")
            };
            let readers = outputs
                .iter()
                .filter(is_open)
                .flat_map(|&net| nets.readers(net));
            let passes_on =
                |pin: &str, kind: &str| pin == "D" || kind.ends_with("mux") && pin != "S";
            cells = readers
                .filter(|&&reader| passes_on(nets.pin_name(reader), &nets.cell(reader.cell).kind))
                .map(|reader| reader.cell)
                .collect();
            cells.sort_unstable();
            cells.dedup();
        }
        None
    }

    fn on_wires(&self, nets: &ModuleNets, outputs: &[RtlBit]) -> Option<String> {
        let mut wires = outputs.iter().flat_map(|&net| nets.wires_on(net));
        wires.find_map(|&(wire, _)| {
            let wire = &nets.module.wires[wire];
            let listed = self.has(plain(&wire.name)).then(|| SKIP.to_owned());
            listed.or_else(|| wire.attributes.text(ATTRIBUTE))
        })
    }
}
