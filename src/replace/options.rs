//! How to replace, as a user of the library says it, and as the steps take it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::decide::Threshold;
use super::lift::{Constraints, DelayLimit};
use crate::plan::{Optimize, Options};
use crate::tools::DEFAULT_TIME_LIMIT;
use crate::tools::sources::{Frontend, Language, Sources};
use crate::{Error, Result};

/// How to [`replace`](crate::replace()) the multiplications of a design. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReplaceOptions {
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
    /// Takes the smallest module even if it is slower than Yosys's own. A goal for speed or energy
    /// in `build` also takes the place of that limit.
    pub allow_slower: bool,
    /// Replaces a multiplication even where Yosys's own is no worse.
    pub always: bool,
    /// Moves the plain registers after a product into it, as pipeline stages.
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
            libraries: Vec::new(),
            top: self.top.clone(),
            include_folders: self.include_folders.clone(),
            defines: self.defines.clone(),
            parameters: self.parameters.clone(),
            frontend: self.frontend,
        }
    }
}

pub(crate) struct ReplaceRequest {
    pub sources: Sources,
    pub flatten: bool,
    pub output: Language,
    /// For every product without an attribute.
    pub constraints: Constraints,
    /// The multiplier blocks of the whole design, if the user has said.
    pub blocks: Option<usize>,
    pub threshold: Threshold,
    /// Patterns for what to leave alone.
    pub skip: Vec<String>,
    /// Whether to synthesise the whole design before and after.
    pub compare: bool,
    pub time_limit: Duration,
    pub progress: Option<fn(&str)>,
}

impl ReplaceRequest {
    /// The extension of `output` gives its language, which without one is Verilog.
    pub fn new(sources: Sources, output: &Path, options: &ReplaceOptions) -> Result<Self> {
        let language = match output.extension() {
            Some(_) => Language::of(output),
            None => Some(Language::Verilog),
        };
        let Some(language) = language else {
            let path = output.display();
            return Err(Error::input(format!(
                "{path} must end in .v, .sv, .il or .json"
            )));
        };
        let build = &options.build;
        let has_goal = build.optimize != Optimize::Area
            || build.max_depth.is_some()
            || build.max_delay_ns.is_some();
        Ok(Self {
            sources,
            flatten: options.flatten,
            output: language,
            constraints: Constraints {
                options: build.clone(),
                delay_limit: match has_goal || options.allow_slower {
                    true => DelayLimit::Given,
                    false => DelayLimit::Baseline,
                },
                retime: options.retime,
            },
            blocks: Some(build.dsp).filter(|&blocks| blocks > 0),
            threshold: match options.always {
                true => Threshold::Always,
                false => Threshold::Gain,
            },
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
        files.extend(libraries.into_iter().map(Path::to_owned));
        files
    }
}
