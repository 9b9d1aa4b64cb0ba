//! Builds the module for one formula, as small as Yosys's own speed allows.

use super::baseline::Baseline;
use crate::compare::{Footprint, Workbench};
use crate::plan::{Design, Optimize, Options, generate_formula};
use crate::replace::lift::{Candidate, DelayLimit};
use crate::spec::Formula;
use crate::{Error, Result};

/// What ours must gain on Yosys's delay on an FPGA. The model knows no placement, and carry chains
/// leave a placer less freedom than Yosys's loose LUTs do.
struct MarginParams {
    /// The shares of that delay that are tried, until one is met.
    small: &'static [f64],
    /// Where Yosys's has so many LUTs, wires are long. At the same delay by the model, ours have
    /// then routed up to a fifth slower.
    large_from: f64,
    large: &'static [f64],
    /// Our fastest counts as no slower up to this many times Yosys's delay, if it has at most
    /// `tie_size` of the LUTs. Such designs routed on ECP5 at 97 to 116% of Yosys's clock rate.
    tie_delay: f64,
    tie_size: f64,
    /// A design that blocks bring down to this share of the LUTs has few wires, and needs no margin.
    /// At 88 and 94% of the delay by the model, two such routed on ECP5 at about 110% of the clock rate.
    compact_size: f64,
}

const MARGINS: MarginParams = MarginParams {
    small: &[0.85, 0.93, 1.0],
    large_from: 1500.0,
    large: &[0.81],
    tie_delay: 1.04,
    tie_size: 0.4,
    compact_size: 0.1,
};

/// Which multiplications are replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Threshold {
    /// Those for which ours is better than what Yosys builds.
    Gain,
    /// All. Yosys's is then built only to learn its speed.
    Always,
}

/// One module to build. Candidates with equal requests share it.
#[derive(Clone, PartialEq)]
pub(crate) struct ModuleRequest {
    pub formula: Formula,
    pub options: Options,
    pub delay_limit: DelayLimit,
}

/// A design, or why its sites are left alone.
pub(crate) type Built = Result<Design, String>;

impl ModuleRequest {
    pub fn of(candidate: &Candidate) -> Self {
        Self {
            formula: candidate.formula.clone(),
            options: candidate.options.clone(),
            delay_limit: candidate.delay_limit,
        }
    }

    /// Our design with at most so many multiplier `blocks`, if it is worth having.
    pub fn build_with(
        &self,
        blocks: usize,
        baseline: Option<&Baseline>,
        threshold: Threshold,
    ) -> Result<Built> {
        let options = Options {
            dsp: blocks,
            ..self.options.clone()
        };
        let theirs = baseline.map(Baseline::in_users_flow);
        let limit = theirs.and_then(|theirs| Some((theirs.delay?, theirs.size)));
        let design = match limit.filter(|_| self.delay_limit == DelayLimit::Baseline) {
            Some((limit, their_size)) => self.within(limit, their_size, options)?,
            None => self.build(&options)?,
        };
        Ok(match (design, baseline, threshold) {
            (Ok(design), Some(baseline), Threshold::Gain) => {
                let objection = self.objection(&footprint(&design), &baseline.in_logic);
                objection.map_or(Ok(design), Err)
            }
            (design, ..) => design,
        })
    }

    /// The smallest design that is within `limit` before it is pipelined, or else the fastest.
    fn within(&self, limit: f64, their_size: f64, options: Options) -> Result<Built> {
        let at = |share: f64| {
            let mut limited = options.clone();
            match is_timed_in_ns(&options) {
                true => limited.max_delay_ns = Some(share * limit),
                false => limited.max_depth = Some(limit as u32),
            }
            self.build(&limited)
        };
        let mut without_margin = (options.dsp > 0).then(|| at(1.0)).transpose()?;
        let is_compact = |x: &Design| footprint(x).size <= MARGINS.compact_size * their_size;
        if let Some(design) = without_margin.take_if(|x| x.as_ref().is_ok_and(is_compact)) {
            return Ok(design);
        }
        let shares = match is_routed(&options) {
            true if their_size >= MARGINS.large_from => MARGINS.large,
            true => MARGINS.small,
            false => &[1.0],
        };
        for &share in shares {
            let built = without_margin.take_if(|_| share == 1.0);
            if let Ok(design) = built.map_or_else(|| at(share), Ok)? {
                return Ok(Ok(design));
            }
        }
        // On a device, the very fastest by the model may have twice the LUTs for a gain within its error.
        let optimize = match is_routed(&options) {
            true => Optimize::Delay,
            false => Optimize::Speed,
        };
        self.build(&Options {
            optimize,
            ..options
        })
    }

    /// A formula past a limit, or a goal out of reach, leaves only these sites alone.
    fn build(&self, options: &Options) -> Result<Built> {
        match generate_formula(&self.formula, options) {
            Err(Error::Input(reason)) => Ok(Err(reason)),
            other => other.map(Ok),
        }
    }

    /// Ours must be smaller, or faster where the user has asked for speed.
    fn objection(&self, ours: &Footprint, yosys: &Footprint) -> Option<String> {
        let options = &self.options;
        let wants_speed = options.optimize != Optimize::Area
            || options.max_depth.is_some()
            || options.max_delay_ns.is_some()
            || options.stages > 1;
        let [our_delay, their_delay] = [ours, yosys].map(|side| side.delay.unwrap_or(0.0));
        let is_gain = ours.size < yosys.size || wants_speed && our_delay < their_delay;
        let is_tie = is_routed(options)
            && ours.size <= MARGINS.tie_size * yosys.size
            && our_delay <= MARGINS.tie_delay * their_delay;
        let is_slower = our_delay > their_delay && !is_tie;
        // The delay of a pipeline takes in its registers, which Yosys's does not.
        if self.delay_limit == DelayLimit::Baseline && options.stages == 0 && is_slower {
            Some(format!(
                "ours would be slower: {our_delay} against {their_delay}; --optimize area takes it anyway"
            ))
        } else {
            (!is_gain).then(|| {
                format!(
                    "ours would be no smaller: {:.0} against {:.0}",
                    ours.size, yosys.size
                )
            })
        }
    }
}

/// Whether delays are by the model of an FPGA's cells and routing.
fn is_routed(options: &Options) -> bool {
    options.target.family().is_some() && is_timed_in_ns(options)
}

fn is_timed_in_ns(options: &Options) -> bool {
    Workbench::units(options).1 == "ns"
}

/// In the units in which Yosys's is measured.
pub(crate) fn footprint(design: &Design) -> Footprint {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::Target;
    use crate::spec::Spec;

    #[test]
    fn only_a_far_smaller_design_on_an_fpga_may_be_a_little_slower() -> Result<()> {
        let formula = Formula::from(Spec::mul(8, 8)?);
        let is_used = |target, size, delay| {
            let options = Options {
                target,
                ..Options::default()
            };
            let (formula, delay_limit) = (formula.clone(), DelayLimit::Baseline);
            let order = ModuleRequest {
                formula,
                options,
                delay_limit,
            };
            let of = |size, delay| Footprint {
                size,
                delay: Some(delay),
                registers: 0,
                dsps: 0,
            };
            let objection = order.objection(&of(size, delay), &of(1000.0, 100.0));
            objection.is_none()
        };
        assert!(is_used(Target::Ecp5, 999.0, 100.0) && is_used(Target::Ecp5, 300.0, 103.0));
        assert!(!is_used(Target::Ecp5, 500.0, 103.0) && !is_used(Target::Ecp5, 300.0, 105.0));
        assert!(!is_used(Target::Ecp5, 1000.0, 50.0) && !is_used(Target::Lut6, 300.0, 103.0));
        Ok(())
    }
}
