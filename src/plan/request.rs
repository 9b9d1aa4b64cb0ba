//! A request for a design. One that makes no sense or is too large is refused before anything is
//! built.

use itertools::Itertools;

use super::goal::Goal;
use super::options::{Method, Options};
use super::planner::plans::Planner;
use super::planner::{candidates, price};
use super::technology::Technology;
use crate::arithmetic::{Costs, Problem};
use crate::netlist::{Control, PortTimes};
use crate::spec::{Bus, Formula};
use crate::targets::fpga::CarryLogic;
use crate::targets::pipeline::Pipeline;
use crate::{Error, Result};

/// The largest design in two-input gates, which takes about 2 GB to build.
const MAX_GATES: usize = 25_000_000;
/// The largest that is searched for depth, pipelined, or mapped to cells or LUTs.
const MAX_SEARCHED_GATES: usize = 1_500_000;
pub(super) const MAX_STAGES: u32 = 256;
/// The latest arrival in nanoseconds, which is a whole cycle at 10 kHz.
const MAX_ARRIVAL: f64 = 1e5;

/// Hears how many designs a search has built so far.
pub(crate) type OnProgress<'a> = &'a (dyn Fn(usize) + Sync);

/// A formula, and options that have been checked and turned into types.
pub(super) struct Request<'a> {
    /// It has the formula.
    pub planner: Planner,
    pub technology: Technology<'a>,
    pub goal: Goal,
    /// With 0 stages and a goal for a clock period, the search chooses their number.
    pub pipeline: Pipeline,
    /// A time for every operand bit and every result bit.
    pub times: PortTimes,
    /// The most two-input gates that the logic may have.
    pub most_gates: usize,
    /// See [`Options::is_in_context`].
    pub is_in_context: bool,
    pub on_progress: OnProgress<'a>,
    options: &'a Options,
}

impl<'a> Request<'a> {
    pub fn new(formula: &Formula, options: &'a Options, progress: OnProgress<'a>) -> Result<Self> {
        let (technology, method) = (Technology::of(options)?, options.method);
        let plain = Options {
            method,
            ..Options::default()
        };
        let mut request = Self {
            goal: Goal::of(options, &technology)?,
            pipeline: pipeline(options)?,
            times: port_times(formula, options, &technology)?,
            planner: Planner::new(formula.clone()),
            technology,
            most_gates: match *options == plain {
                true => MAX_GATES,
                false => MAX_SEARCHED_GATES,
            },
            is_in_context: options.is_in_context,
            on_progress: progress,
            options,
        };
        if !formula.has_product() && !method.only_sums() {
            return Err(Error::input(format!(
                "this function multiplies no two inputs, so {method} does not apply; use auto, standard or dadda"
            )));
        }
        request.check_size()?;
        if let Some(device) = options.target.family().map(|family| family.architecture())
            && device.carry != CarryLogic::None
        {
            // Where a chain's LUTs can count, three words or more are smaller as a heap, but not always shallower.
            let heaps_win = device.has_double_luts && request.goal == Goal::SMALLEST;
            request
                .planner
                .add_adder_trees(if heaps_win { 2 } else { usize::MAX });
        }
        Ok(request)
    }

    /// The options for a design's header, with the number of stages that it got.
    pub fn recorded_options(&self, stages: u32) -> Options {
        let options = self.options.clone();
        Options { stages, ..options }
    }

    pub fn has_blocks(&self) -> bool {
        self.options.dsp > 0
    }

    /// The method that was asked for, or the one that it falls back on.
    pub fn method(&self) -> Method {
        match (self.options.method, self.lacking_width(self.options.method)) {
            (method, None) => method,
            (Method::Karatsuba, _) => Method::Paper,
            _ => Method::Auto,
        }
    }

    pub fn fallback_note(&self) -> Option<String> {
        let asked = self.options.method;
        let least = self.lacking_width(asked)?;
        let instead = match asked {
            Method::Karatsuba => Method::Standard,
            _ => Method::Auto,
        };
        Some(format!(
            "{asked} needs factors of at least {least} bits, so this design falls back on {instead}"
        ))
    }

    /// The width of factors that `method` needs, if no product has it.
    pub fn lacking_width(&self, method: Method) -> Option<usize> {
        let problems = Problem::all_in(&self.planner.dataflows[0]).into_iter();
        let lacking = problems.map(|problem| candidates::forced(problem, method, &[])?.err());
        lacking.min().flatten()
    }

    fn check_size(&self) -> Result<()> {
        let (plain, limit) = (&self.planner.dataflows[0], self.most_gates as f64);
        let (mut schoolbook, mut floor) = (price::of_additions(&Costs::gates(), plain), 0.0);
        for problem in Problem::all_in(plain) {
            let (narrow, wide) = problem.widths();
            let (narrow, wide) = (narrow as f64, (wide * problem.count) as f64);
            schoolbook += 6.0 * narrow * wide;
            // From 1,024 bits, every method is well above this. It spares planning what cannot fit.
            if narrow >= 1024.0 {
                floor += 25.0 * narrow.powf(0.4) * wide;
            }
        }
        if schoolbook <= limit {
            return Ok(());
        } else if floor > limit {
            return Err(self.too_large("over", floor));
        }
        match self.planner.plans(&[Costs::gates()], self.method(), 1)[0].estimate {
            gates if gates > limit => Err(self.too_large("about", gates)),
            _ => Ok(()),
        }
    }

    pub fn too_large(&self, bound: &str, gates: f64) -> Error {
        let scope = (self.most_gates != MAX_GATES).then_some(" with these options");
        let remedy = (self.options.method != Method::Auto).then_some(" or --method auto");
        let [scope, remedy] = [scope, remedy].map(Option::unwrap_or_default);
        let (gates, limit) = (gates / 1e6, self.most_gates as f64 / 1e6);
        Error::input(format!(
            "this design would have {bound} {gates:.1} million gates, and the limit{scope} is {limit} million; use narrower operands{remedy}"
        ))
    }
}

fn pipeline(options: &Options) -> Result<Pipeline> {
    let (stages, control) = (options.stages, options.control);
    Err(Error::input(match stages {
        0 if options.period_ns.is_none() && control != Control::None => {
            "--enable and --handshake stall a pipeline; give --stages too".into()
        }
        0..=MAX_STAGES => return Ok(Pipeline { stages, control }),
        _ => format!("{stages} stages are too many; give at most {MAX_STAGES}"),
    }))
}

/// The times of single bits, with the arrivals of whole inputs where those are later.
fn port_times(formula: &Formula, options: &Options, technology: &Technology) -> Result<PortTimes> {
    let bits = |buses: &[Bus]| buses.iter().map(|bus| bus.width).sum();
    let (mut times, inputs) = (options.port_times.clone(), formula.inputs());
    times.arrivals.resize(bits(inputs), 0.0);
    times.margins.resize(bits(formula.outputs()), 0.0);
    for (name, ns) in &options.arrivals {
        let fault = match inputs.iter().position(|bus| bus.name == *name) {
            _ if !technology.is_timed() => {
                "--arrive needs a library's or a device's delays; give --liberty or an FPGA target"
            }
            _ if !(0.0..=MAX_ARRIVAL).contains(ns) => {
                &format!("--arrive needs nanoseconds, from 0 to {MAX_ARRIVAL}")
            }
            None => {
                let names = inputs.iter().map(|bus| &bus.name).join(", ");
                &format!("--arrive names {name:?}, which is no input; give one of {names}")
            }
            Some(port) => {
                let own = &mut times.arrivals[bits(&inputs[..port])..bits(&inputs[..=port])];
                own.iter_mut().for_each(|time| *time = time.max(*ns));
                continue;
            }
        };
        return Err(Error::input(fault));
    }
    Ok(times)
}
