//! How to replace, as a user of the library says it, and as the steps take it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::decide::Blocks;
use super::edit::Destinations;
use super::lift::{Constraints, DelayLimit};
use crate::compare::Workbench;
use crate::formats::PendingFile;
use crate::measure::Clocks;
use crate::plan::Options;
use crate::tools::DEFAULT_TIME_LIMIT;
use crate::tools::sources::{Frontend, Language, Sources};
use crate::{Error, Result};

/// What [`replace`](crate::replace()) writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputKind {
    /// One file with the whole design, in the language that its extension names.
    #[default]
    Netlist,
    /// A folder of edited sources, with the new modules in `mulsmith.v` and a list in `files.f`.
    Sources,
    /// The same edit as a unified diff.
    Diff,
}

pub(crate) enum Output {
    /// Without a path it is only in the report.
    Netlist(Language, Option<PathBuf>),
    /// A diff for standard output is only in the report.
    Edit(Destinations),
}

impl Output {
    /// The extension of `path` gives the language, which without one is Verilog.
    pub fn netlist(path: &Path) -> Result<Self> {
        let language = path
            .extension()
            .map_or(Some(Language::Verilog), |_| Language::of(path));
        let language = language.ok_or_else(|| {
            Error::input(format!(
                "the output {} must end in .v, .sv, .il or .json",
                path.display()
            ))
        })?;
        Ok(Self::Netlist(
            language,
            (path != Path::new(PendingFile::STANDARD)).then(|| path.to_owned()),
        ))
    }
}

/// How to [`replace`](crate::replace()) the arithmetic of a design. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReplaceOptions {
    /// What the output is.
    pub output_kind: OutputKind,
    /// The top module. By default, every module that no other holds is a top.
    pub top: Option<String>,
    /// Where to look for included files.
    pub include_folders: Vec<PathBuf>,
    /// Verilog macros, each with its text.
    pub defines: Vec<(String, String)>,
    /// Parameters of the top, each with a Verilog expression.
    pub parameters: Vec<(String, String)>,
    /// Who reads Verilog and SystemVerilog.
    pub frontend: Frontend,
    /// Dissolves the hierarchy, so that constants and sums are seen through ports.
    pub flatten: bool,
    /// How to build each new module. Its `dsp` counts the multiplier blocks of the whole design.
    pub build: Options,
    /// Allows as many multiplier blocks as the baseline has, in the place of the `dsp` of `build`.
    pub auto_dsp: bool,
    /// The Yosys commands of the flow that the design is for, such as `synth_ecp5 -abc9`. They give
    /// the baseline, and judge the result. By default the strongest flow that we know does.
    pub synth: Option<String>,
    /// The period of every clock, in nanoseconds. By default each keeps the one that it has.
    pub period_ns: Option<f64>,
    /// A file of timing constraints in SDC.
    pub sdc: Option<PathBuf>,
    /// Takes the smallest modules even if the design gets slower. A goal for speed or energy in
    /// `build` also takes the place of the design's own clock.
    pub allow_slower: bool,
    /// Replaces arithmetic even where the design gains nothing.
    pub always: bool,
    /// Moves the registers after a product into it, as pipeline stages.
    pub retime: bool,
    /// Patterns for what to leave alone: a module, an instance, a result signal or a `FILE:LINE`.
    pub skip: Vec<String>,
    /// For each run of a tool. The default is ten minutes.
    pub time_limit: Option<Duration>,
    /// Gets a line before each long step.
    pub progress: Option<fn(&str)>,
}

impl ReplaceOptions {
    pub(super) fn sources(&self, files: Vec<PathBuf>) -> Sources {
        Sources {
            files,

            top: self.top.clone(),
            include_folders: self.include_folders.clone(),
            defines: self.defines.clone(),
            parameters: self.parameters.clone(),
            frontend: self.frontend,
            ..Sources::default()
        }
    }
}

pub(crate) struct ReplaceRequest {
    pub sources: Sources,
    pub flatten: bool,
    pub output: Output,
    /// For every product without an attribute.
    pub constraints: Constraints,
    pub blocks: Blocks,
    pub synth: Option<String>,
    pub clocks: Clocks,
    /// The files that are read beside the sources and the libraries.
    pub other_inputs: Vec<PathBuf>,
    /// Whether to replace even what gains nothing.
    pub always: bool,
    /// Patterns for what to leave alone.
    pub skip: Vec<String>,
    /// Whether to measure the design even if nothing depends on that.
    pub compare: bool,
    pub time_limit: Duration,
    pub progress: Option<fn(&str)>,
}

impl ReplaceRequest {
    pub fn new(sources: Sources, output: Output, options: &ReplaceOptions) -> Result<Self> {
        if matches!(output, Output::Edit(_)) && (options.flatten || options.retime) {
            return Err(Error::input(
                "an edit of the sources keeps their hierarchy and their registers; for --flatten and --retime, use -o",
            ));
        }
        let (mut build, mut clocks) = (options.build.clone(), Clocks::default());
        clocks.period = options.period_ns;
        if let Some(period) = clocks
            .period
            .filter(|period| !(period.is_finite() && *period > 0.0))
        {
            return Err(Error::input(format!(
                "--period must be a positive number of nanoseconds, not {period}"
            )));
        }
        options
            .sdc
            .iter()
            .try_for_each(|file| clocks.read_sdc(file))?;
        if (clocks.period.is_some() || options.sdc.is_some()) && Workbench::units(&build).1 != "ns"
        {
            return Err(Error::input(
                "--period and --sdc need real delays; give --liberty, or a device with --target",
            ));
        }
        if options.auto_dsp
            && build
                .target
                .family()
                .is_none_or(|family| family.yosys().is_none())
        {
            return Err(Error::input(
                "--dsp auto needs a device; give one with --target",
            ));
        }
        if build.liberty.is_some() {
            let conditions = &mut build.conditions;
            conditions.driver = conditions.driver.take().or(clocks.driver.clone());
            conditions.load_ff = conditions
                .load_ff
                .or(clocks.load.map(|picofarads| 1000.0 * picofarads));
        }
        let blocks = match std::mem::take(&mut build.dsp) {
            _ if options.auto_dsp => Blocks::AsBaseline,
            0 => Blocks::Unsaid,
            count => Blocks::AtMost(count),
        };
        let is_given = build.has_goal() || options.allow_slower && !clocks.has_periods();
        Ok(Self {
            sources,
            flatten: options.flatten,
            output,
            constraints: Constraints {
                options: build,
                delay_limit: if is_given {
                    DelayLimit::Given
                } else {
                    DelayLimit::Baseline
                },
                retime: options.retime,
                avoids_blocks: false,
            },
            blocks,
            synth: options.synth.clone(),
            clocks,
            other_inputs: Vec::from_iter(options.sdc.clone()),
            always: options.always,
            skip: options.skip.clone(),
            compare: false,
            time_limit: options.time_limit.unwrap_or(DEFAULT_TIME_LIMIT),
            progress: options.progress,
        })
    }

    /// Every file that may be read, and that no output may therefore overwrite.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let libraries = self.constraints.options.liberty_files();
        let mut files = self.sources.all_files();
        files.extend(
            libraries
                .into_iter()
                .map(Path::to_owned)
                .chain(self.other_inputs.clone()),
        );
        files
    }

    pub(super) fn tell(&self, step: &str) {
        self.progress.inspect(|tell| tell(step));
    }
}
