//! Builds the module for one formula, as small as Yosys's own speed allows.

use super::wishes::Pace;
use super::yardstick::Rival;
use crate::harness::compare::{Footprint, Workbench};
use crate::plan::{Design, Optimize, Options, generate_formula};
use crate::spec::Formula;
use crate::{Error, Result};

/// The shares of Yosys's delay that are asked of ours on an FPGA, until one is met. The model knows
/// no placement, and carry chains leave a placer less freedom than Yosys's loose LUTs do. At the
/// same delay by the model, ours have routed up to a fifth slower.
const ROUTED_SHARES: [f64; 3] = [0.85, 0.93, 1.0];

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
pub(super) struct ModuleOrder {
    pub formula: Formula,
    pub options: Options,
    pub pace: Pace,
}

/// A design, or why its sites are left alone.
pub(super) type Offer = Result<Design, String>;

impl ModuleOrder {
    /// Our design with at most so many multiplier `blocks`, if it is worth having.
    pub fn fill(
        &self,
        blocks: usize,
        rival: Option<&Rival>,
        threshold: Threshold,
    ) -> Result<Offer> {
        let options = Options {
            dsp: blocks,
            ..self.options.clone()
        };
        let limit = rival.and_then(|rival| rival.pacemaker().delay);
        let offer = match limit.filter(|_| self.pace == Pace::AsYosys) {
            Some(limit) => self.within(limit, options)?,
            None => self.build(&options)?,
        };
        Ok(match (offer, rival, threshold) {
            (Ok(design), Some(rival), Threshold::Gain) => {
                let objection = self.objection(&footprint(&design), &rival.in_logic);
                objection.map_or(Ok(design), Err)
            }
            (offer, ..) => offer,
        })
    }

    /// The smallest design that is within `limit` before it is pipelined, or else the fastest.
    fn within(&self, limit: f64, options: Options) -> Result<Offer> {
        let is_routed = options.target.family().is_some() && is_timed_in_ns(&options);
        for share in if is_routed {
            &ROUTED_SHARES[..]
        } else {
            &[1.0]
        } {
            let mut limited = options.clone();
            match is_timed_in_ns(&options) {
                true => limited.max_delay_ns = Some(share * limit),
                false => limited.max_depth = Some(limit as u32),
            }
            if let Ok(design) = self.build(&limited)? {
                return Ok(Ok(design));
            }
        }
        self.build(&Options {
            optimize: Optimize::Speed,
            ..options
        })
    }

    /// A formula past a limit, or a goal out of reach, leaves only these sites alone.
    fn build(&self, options: &Options) -> Result<Offer> {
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
        // The delay of a pipeline takes in its registers, which Yosys's does not.
        if self.pace == Pace::AsYosys && options.stages == 0 && our_delay > their_delay {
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
