//! The steps for a design without our header, in order.

use clap::ValueEnum;
use itertools::iproduct;

use super::interface::Interface;
use super::side::PortMap;
use super::{describe, function, size};
use crate::check::given::{Given, GivenTiming};
use crate::check::job::Job;
use crate::check::report::Report;
use crate::check::simulation::{Cadence, FoundTiming, Simulation, TimingFit, Unknown};
use crate::check::subject::{Engine, Subject};
use crate::formats::Header;
use crate::spec::{Bus, Formula, Rounding, Signs, Vectors};
use crate::tools::scratch::Progress;
use crate::{Error, Result};

/// How many vectors it takes to say that a design looks right under other options.
const GUESS_VECTORS: u64 = 1024;

pub(in crate::check) fn judge(job: &Job, subject: &Subject) -> Result<Report> {
    let interface = Interface::new(subject, job.given)?;
    let (ports, formula, timing) = interpret(&interface)?;
    let mut report = job.report(&subject.module, &formula);
    if let Some(words) = describe::source(subject) {
        report.pass("source", words);
    }
    let wiring = describe::ports(&interface, &ports, &timing.schedule);
    report.pass("ports", format!("no mulsmith header, so {wiring}"));
    if interface.is_clocked() {
        report.judge("timing", describe::timing(&interface, &timing));
        report.latency = (timing.fit == TimingFit::Found).then_some(timing.latency);
    }
    if let (Cadence::Pipelined(stages), TimingFit::Found) = (timing.schedule.cadence, timing.fit) {
        size::compare(job, &mut report, subject, &formula, stages);
    }
    simulate(job, &mut report, subject, &formula, &timing)?;
    if report.mismatch().is_some() {
        let simulation = Simulation::new(subject.device(), &timing.schedule, &formula);
        match better_options(&simulation, &ports, &interface) {
            Some((step, options)) => report.fail(step, format!("it looks right {options}")),
            None if ports.is_guess => {
                return Err(Error::input(format!(
                    "it is not {formula} where {wiring}, but that was a guess; name the operands and the result with --ports, and give any other input its value with --hold"
                )));
            }
            None => {}
        }
    }
    if job.prove {
        let reason =
            "a proof needs the header and the hints that mulsmith writes into its own files";
        report.not_proved(reason);
    }
    Ok(report)
}

/// What the design is to compute, and when.
pub(in crate::check) fn function_and_timing(
    job: &Job,
    subject: &Subject,
) -> Result<(Formula, FoundTiming)> {
    let (_, formula, timing) = interpret(&Interface::new(subject, job.given)?)?;
    Ok((formula, timing))
}

/// Works out what each port is for, what the design is to compute, and when.
fn interpret(interface: &Interface) -> Result<(PortMap, Formula, FoundTiming)> {
    let mut ports = interface.assign()?;
    let formula = function::formula(&ports, interface.pins, interface.given)?;
    function::complete(&mut ports, &formula, interface)?;
    let timing = interface.timing(&ports, &formula)?;
    Ok((ports, formula, timing))
}

/// Simulates a design with the function, the ports' names and the latency that a header gives.
pub(in crate::check) fn simulate_as(
    job: &Job,
    report: &mut Report,
    subject: &Subject,
    header: &Header,
) -> Result<()> {
    let (formula, mut given) = (&header.formula, job.given);
    given.timing = GivenTiming::Pipelined(header.stats.latency as usize);
    let interface = Interface::new(subject, given)?;
    let names = |buses: &[Bus]| buses.iter().map(|bus| bus.name.clone()).collect();
    let mut ports = interface.by_names(names(formula.inputs()), names(formula.outputs()))?;
    function::complete(&mut ports, formula, &interface)?;
    let timing = interface.timing(&ports, formula)?;
    simulate(job, report, subject, formula, &timing)
}

fn simulate(
    job: &Job,
    report: &mut Report,
    subject: &Subject,
    formula: &Formula,
    timing: &FoundTiming,
) -> Result<()> {
    let simulation = Simulation::new(subject.device(), &timing.schedule, formula);
    match (job.simulate(report, &simulation)?, &subject.engine) {
        (Some(Unknown::Undefined), Engine::Code(_, objection)) => Err(Error::input(format!(
            "{objection}; in simulation its result has undefined bits"
        ))),
        (None, _) if report.mismatch().is_some() && timing.fit == TimingFit::Found => {
            job.measure_errors(report, &simulation)
        }
        _ => Ok(()),
    }
}

/// People often forget the options for signs and rounding. This gives those under which a wrong
/// design would pass, after the name of the step that says so.
fn better_options(
    simulation: &Simulation,
    ports: &PortMap,
    interface: &Interface,
) -> Option<(&'static str, String)> {
    let passes = |given: Given| {
        let Ok(formula) = &function::formula(ports, interface.pins, given) else {
            return false;
        };
        let vectors = Vectors::of(formula, GUESS_VECTORS.min(simulation.default_vectors()), 0);
        let other = Simulation::new(simulation.device, simulation.schedule, formula);
        formula.inputs().len() == simulation.formula.inputs().len()
            && formula != simulation.formula
            && matches!(other.first_failure(vectors, Progress::new(None)), Ok(None))
    };
    for signs in [Signs::Unsigned, Signs::Signed, Signs::A, Signs::B] {
        let mut given = interface.given;
        given.signs = Some(signs);
        let options = match signs {
            _ if !passes(given) => continue,
            Signs::Unsigned if interface.pins.signed.is_empty() => "without --signed",
            Signs::Unsigned => "with --unsigned",
            Signs::A => "with --signed=a",
            Signs::B => "with --signed=b",
            _ => "with --signed",
        };
        return Some(("signs", options.to_owned()));
    }
    // A result that is narrower than the product may be its high bits, with or without the sign.
    let product_bits: usize = ports.operands.values().take(2).map(Vec::len).sum();
    let spare = product_bits.saturating_sub(simulation.formula.outputs()[0].width);
    let mut given = interface.given;
    let drops = [given.results.drop_bits, spare, spare.saturating_sub(1)];
    for (bits, &rounding) in iproduct!(drops, Rounding::value_variants()) {
        (given.results.drop_bits, given.results.rounding) = (bits, Some(rounding));
        if bits > 0 && passes(given) {
            let options = format!("with --drop-bits {bits} --round {rounding}");
            return Some(("rounding", options));
        }
    }
    None
}
