//! What the user says about single multiplications: the attribute `mulsmith`, and `--skip`.

use std::sync::atomic::{AtomicBool, Ordering};

use clap::Parser;
use globset::{Glob, GlobMatcher};

use crate::formats::rtlil::Settings;
use crate::plan::{Method, Optimize, Options};
use crate::{Error, Result};

const ATTRIBUTE: &str = "mulsmith";
pub(super) const SKIP: &str = "skip";
/// The mark of a product that the source wants in a multiplier block.
pub(super) const IN_BLOCK: &str = "in a block";

/// The attributes with which Vivado, Quartus, Synplify and Gowin's tool are told where a product goes.
const PLACEMENTS: [&str; 5] = [
    "use_dsp",
    "use_dsp48",
    "multstyle",
    "syn_multstyle",
    "syn_dspstyle",
];

/// What some attributes say of a product: [`SKIP`], [`IN_BLOCK`], or options.
pub(super) fn mark_in(attributes: &Settings) -> Option<String> {
    let placement = PLACEMENTS
        .iter()
        .flat_map(|name| [name.to_string(), name.to_uppercase()]);
    let placement = placement
        .filter_map(|name| attributes.text(&name))
        .next()
        .map(|text| text.to_lowercase());
    let own = attributes
        .text(ATTRIBUTE)
        .map(|text| text.trim().to_owned());
    match placement
        .as_deref()
        .filter(|_| own.as_deref() != Some(SKIP))
    {
        Some("no" | "logic" | "false") => Some(format!("--no-dsp {}", own.unwrap_or_default())),
        Some(_) => Some(IN_BLOCK.to_owned()),
        None => own,
    }
}

/// How fast a replacement must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DelayLimit {
    /// The design keeps its clock.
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
    /// The source asks for logic, and not for a multiplier block.
    pub avoids_blocks: bool,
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
    #[arg(long)]
    no_dsp: bool,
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
        constraints.avoids_blocks |= own.no_dsp;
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
pub(crate) struct SkipList(Vec<(GlobMatcher, AtomicBool)>);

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
        matching
            .map(|(_, is_used)| is_used.store(true, Ordering::Relaxed))
            .count()
            > 0
    }

    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let unused = self
            .0
            .iter()
            .filter(|(_, is_used)| !is_used.load(Ordering::Relaxed));
        unused.map(|(glob, _)| glob.glob().glob())
    }
}
