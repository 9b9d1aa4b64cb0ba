//! The steps of a comparison, and its result.

use std::time::Duration;

use serde::Serialize;

use super::baseline::Inference;
use super::bench::Workbench;
use super::measure::{Figures, Gauge};
use super::ours;
use crate::formats::Behaviour;
use crate::formats::render;
use crate::plan::{Options, Target, generate_formula};
use crate::spec::Formula;
use crate::tools::DEFAULT_TIME_LIMIT;
use crate::tools::cells::Cells;
use crate::tools::scratch::Scratch;
use crate::tools::tool::Tool;
use crate::{Error, Result};

/// Synthesis of larger designs takes many minutes for each script.
const MOST_GATES: usize = 100_000;

/// How to [`compare`]. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CompareOptions {
    /// The design that is asked for, and the target of both sides.
    pub build: Options,
    /// For each run of a tool. The default is ten minutes.
    pub time_limit: Option<Duration>,
    /// Gets a line before each design.
    pub progress: Option<fn(&str)>,
}

/// What [`compare`] measured. It serializes as `mulsmith compare --json` does.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The formula in words.
    pub function: String,
    /// `gates`, `AND nodes`, `LUTs` or `area`.
    pub size_unit: &'static str,
    /// `levels` or `ns`.
    pub delay_unit: &'static str,
    /// How the figures were measured.
    pub method: String,
    /// Ours from the slowest to the fastest, and then Yosys's.
    pub designs: Vec<ComparedDesign>,
    /// The scripts that this Yosys could not run, each with the reason.
    pub failed_scripts: Vec<String>,
}

/// Who built a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Maker {
    /// We did.
    Mulsmith,
    /// Yosys did, from `*` and `+`.
    Yosys,
}

/// One design of a [`Comparison`].
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedDesign {
    /// Who built it.
    pub maker: Maker,
    /// Our options, or Yosys's script in short.
    pub name: String,
    /// What was measured on it.
    #[serde(flatten)]
    pub figures: Figures,
}

/// Measures the design that `options` ask for, our others from the smallest to the fastest, and
/// what each of several Yosys scripts makes of the same formula. Yosys must be installed.
///
/// ```no_run
/// use mulsmith::{CompareOptions, Spec, compare};
///
/// let comparison = compare(&Spec::mul(8, 8)?.into(), &CompareOptions::default())?;
/// for design in &comparison.designs {
///     println!("{}: {} {}", design.name, design.figures.size, comparison.size_unit);
/// }
/// # Ok::<(), mulsmith::Error>(())
/// ```
pub fn compare(formula: &Formula, options: &CompareOptions) -> Result<Comparison> {
    let scratch = &Scratch::new(
        options.time_limit.unwrap_or(DEFAULT_TIME_LIMIT),
        options.progress,
    )?;
    let (tell, options) = (options.progress.unwrap_or(|_| {}), &options.build);
    // Supply pins change no figure, and the baseline has none.
    let options = &Options {
        power_pins: false,
        ..options.clone()
    };
    let asked = generate_formula(formula, options)?;
    let gates = asked.stats.gates;
    if gates > MOST_GATES {
        return Err(Error::input(format!(
            "Yosys would take very long on {gates} gates, and the limit for compare is {MOST_GATES}; use narrower operands"
        )));
    }
    // With `--period`, the design decides how many stages both sides have.
    let options = &Options {
        stages: asked.stats.latency,
        ..options.clone()
    };
    let bench = Workbench::new(scratch, options)?;
    if bench.cells.library().is_some() {
        Tool::STA.find()?;
    }
    let gauge = Gauge {
        bench: &bench,
        formula,
        gates,
    };

    let mut designs = Vec::new();
    for design in ours::designs(formula, asked)? {
        let (maker, name) = (Maker::Mulsmith, ours::name(&design));
        tell(&format!("measuring mulsmith {name}"));
        designs.push(ComparedDesign {
            maker,
            name,
            figures: gauge.ours(&design)?,
        });
    }
    let our_count = designs.len();

    scratch.fill("baseline.v", |out| {
        render(&Behaviour::new(formula, options), out)
    })?;
    let mut failed_scripts = Vec::new();
    for script in bench.scripts(Inference::of(options)) {
        let (maker, name) = (Maker::Yosys, script.name);
        tell(&format!("running Yosys: {name}"));
        match gauge.baseline(&script.commands) {
            Ok(figures) => designs.push(ComparedDesign {
                maker,
                name,
                figures,
            }),
            // Versions of Yosys differ in their options, and ABC can stall on a square.
            Err(error) => failed_scripts.push(format!("{name}: {error}")),
        }
    }
    if designs.len() == our_count {
        let reasons = failed_scripts.join("\n  ");
        return Err(Error::Tool(format!(
            "every script for the baseline failed:\n  {reasons}"
        )));
    }

    let method = settle_method(&bench, &mut designs);
    designs[..our_count].sort_by(|x, y| y.figures.delay.total_cmp(&x.figures.delay));
    let (size_unit, delay_unit) = Workbench::units(options);
    Ok(Comparison {
        function: formula.to_string(),
        size_unit,
        delay_unit,
        method,
        designs,
        failed_scripts,
    })
}

/// Says how the figures were measured. On an FPGA, Yosys's `sta` times either all designs or none.
fn settle_method(bench: &Workbench, designs: &mut [ComparedDesign]) -> String {
    let options = bench.options;
    match bench.cells {
        Cells::Library(..) => format!(
            "Area by the library. Delay by OpenSTA, with {}.",
            options.conditions
        ),
        Cells::Plain if options.target != Target::Gates => {
            "Both are counted on the BLIF.".to_owned()
        }
        Cells::Plain => {
            "Two-input gates and their levels, counted on the BLIF. Inverters are free.".to_owned()
        }
        Cells::Fpga(_) => {
            let blocks = if options.dsp > 0 { "beside" } else { "without" };
            let cell_delays = designs.iter().map(|entry| entry.figures.cell_delay.clone());
            let delay = match cell_delays.collect::<Result<Vec<_>, _>>() {
                Ok(delays) => {
                    designs
                        .iter_mut()
                        .zip(delays)
                        .for_each(|(entry, ns)| entry.figures.delay = ns);
                    "Yosys's cell timing, without routing".to_owned()
                }
                Err(cell) => format!(
                    "mulsmith's rough model of cells and routing, as Yosys has no timing for {cell}"
                ),
            };
            format!("LUTs by Yosys, {blocks} DSP blocks. Delay by {delay}.")
        }
    }
}
