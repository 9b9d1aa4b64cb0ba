//! Builds the module for one formula, as small as Yosys's own speed allows, and proves it.

use super::wishes::Pace;
use crate::formats::{Export, Format};
use crate::harness::compare::{Footprint, Workbench};
use crate::harness::{CheckOptions, Scratch, UseTools, check};
use crate::plan::{Design, Optimize, Options, generate_formula};
use crate::spec::Formula;
use crate::{Error, Result};

/// The proof covers every input, so the simulation before it can be short.
const PROOF_VECTORS: u64 = 256;

/// Which multiplications are replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Threshold {
    /// Those for which ours is better than what Yosys builds.
    Gain,
    /// All. Yosys's is then built only to learn its speed.
    Always,
}

/// One module to build. Sites with equal orders share it.
#[derive(Clone, PartialEq)]
pub(super) struct Order {
    pub formula: Formula,
    pub options: Options,
    pub pace: Pace,
}

/// A design, or why the site is left alone.
pub(super) type Choice = std::result::Result<Design, String>;

impl Order {
    /// `yosys` is what Yosys builds from the same cells.
    pub fn fill(&self, yosys: Option<&Footprint>, threshold: Threshold) -> Result<Choice> {
        let limit = yosys
            .and_then(|yosys| yosys.delay)
            .filter(|_| self.pace == Pace::AsYosys);
        let design = match limit {
            Some(limit) => self.within(limit, threshold)?,
            None => self.build(&self.options)?,
        };
        let Some(yosys) = yosys.filter(|_| threshold == Threshold::Gain) else {
            return Ok(design);
        };
        Ok(
            design.and_then(|design| match self.is_gain(&footprint(&design), yosys) {
                true => Ok(design),
                false => Err(format!(
                    "ours would be no smaller: {:.0} against {:.0}",
                    footprint(&design).size,
                    yosys.size
                )),
            }),
        )
    }

    /// The smallest design that is within `limit` before it is pipelined.
    fn within(&self, limit: f64, threshold: Threshold) -> Result<Choice> {
        let mut limited = self.options.clone();
        match is_timed_in_ns(&limited) {
            true => limited.max_delay_ns = Some(limit),
            false => limited.max_depth = Some(limit as u32),
        }
        if let Ok(design) = self.build(&limited)? {
            return Ok(Ok(design));
        }
        let fastest = self.build(&Options {
            optimize: Optimize::Delay,
            ..self.options.clone()
        })?;
        Ok(fastest.and_then(|design| {
            let delay = footprint(&design).delay.unwrap_or(0.0);
            match delay <= limit || threshold == Threshold::Always {
                true => Ok(design),
                false => Err(format!(
                    "ours would be slower: {delay:.1} against {limit:.1}; --optimize area takes it anyway"
                )),
            }
        }))
    }

    /// A formula past a limit, or a goal out of reach, leaves only this site alone.
    fn build(&self, options: &Options) -> Result<Choice> {
        match generate_formula(&self.formula, options) {
            Err(Error::Input(reason)) => Ok(Err(reason)),
            other => other.map(Ok),
        }
    }

    /// Smaller, or faster where the user has asked for speed.
    fn is_gain(&self, ours: &Footprint, yosys: &Footprint) -> bool {
        let Options {
            optimize,
            max_depth,
            max_delay_ns,
            stages,
            ..
        } = self.options;
        let wants_speed = optimize != Optimize::Area
            || max_depth.is_some()
            || max_delay_ns.is_some()
            || stages > 1;
        ours.size < yosys.size || wants_speed && ours.delay < yosys.delay
    }

    /// The size with each number of blocks, from 0 up to the most of `budget` that are of use.
    pub fn sizes_by_blocks(&self, budget: usize) -> Result<Vec<f64>> {
        let with = |dsp| {
            let choice = self.build(&Options {
                dsp,
                ..self.options.clone()
            })?;
            Ok(choice.ok().map(|design| footprint(&design)))
        };
        let useful = with(budget)?.map_or(0, |most: Footprint| most.dsps);
        // What cannot be built stays as it is, and takes more than any design that can.
        let size =
            |dsp| with(dsp).map(|built| built.map_or(f64::from(u32::MAX), |built| built.size));
        (0..=useful).map(size).collect()
    }
}

fn is_timed_in_ns(options: &Options) -> bool {
    Workbench::units(options).1 == "ns"
}

/// In the units in which Yosys's is measured.
pub(super) fn footprint(design: &Design) -> Footprint {
    let stats = &design.stats;
    Footprint {
        size: stats
            .area
            .unwrap_or(stats.luts.unwrap_or(stats.gates) as f64),
        delay: if is_timed_in_ns(&design.options) {
            stats.delay_ns
        } else {
            Some(stats.depth.into())
        },
        registers: stats.registers,
        dsps: stats.dsps.unwrap_or(0),
    }
}

/// The Verilog of a design without its hints, if `check --prove` accepts it, or else the report.
pub(super) fn proved_verilog(
    scratch: &Scratch,
    design: &Design,
    module: &str,
) -> Result<std::result::Result<String, String>> {
    let (export, mut bytes) = (
        Export::new(design, Format::Verilog, Some(module))?,
        Vec::new(),
    );
    export
        .write(&mut bytes)
        .map_err(|error| Error::io("cannot write a module", error))?;
    scratch.write("module.v", &bytes)?;
    let options = CheckOptions {
        prove: true,
        tools: UseTools::Never,
        vectors: Some(PROOF_VECTORS),
        liberty: design.options.liberty.clone(),
        more_liberty: design.options.more_liberty.clone(),
        ..CheckOptions::default()
    };
    let report = check(scratch.path("module.v"), &options)?;
    if !report.passed() {
        return Ok(Err(report.to_string()));
    }
    // The header would make the whole design pass for a file of `gen`.
    let text = String::from_utf8_lossy(&bytes);
    let code: String = text
        .split_inclusive('\n')
        .filter(|line| !line.starts_with("//"))
        .collect();
    Ok(Ok(format!(
        "\n// Built and proved by mulsmith: {}\n{}\n",
        design.formula,
        code.trim()
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::DEFAULT_TIME_LIMIT;
    use crate::spec::Signs;

    #[test]
    fn a_module_that_computes_another_formula_is_not_proved() -> Result<()> {
        let scratch = Scratch::new(DEFAULT_TIME_LIMIT, None)?;
        let formula = |text| Formula::parse(text, 3, Signs::Unsigned, &[]);
        let mut design = generate_formula(&formula("x*y + 2")?, &Options::default())?;
        assert!(proved_verilog(&scratch, &design, "m")?.is_ok());
        design.formula = formula("x*y + 3")?;
        assert!(proved_verilog(&scratch, &design, "m")?.is_err());
        Ok(())
    }
}
