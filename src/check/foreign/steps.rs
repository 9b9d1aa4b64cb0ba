//! The steps for a design without our header, in order.

use super::controls::Controls;
use super::ports::PortMap;
use super::{function, size};
use crate::check::job::Job;
use crate::check::options::CheckOptions;
use crate::check::report::{Report, Status};
use crate::check::simulation::{FoundTiming, Simulation, TimingFit, Unknown};
use crate::check::subject::{Engine, Subject};
use crate::spec::{Bus, Formula, Rounding, Signs, Vectors};
use crate::tools::pins::quoted;
use crate::tools::scratch::Progress;
use crate::{Error, Result};

/// How many vectors it takes to say that a design looks right under other options.
const GUESS_VECTORS: u64 = 1024;

pub(in crate::check) fn judge(job: &Job, subject: &Subject) -> Result<Report> {
    let options = job.options;
    let (controls, assignment, formula, timing) = interpret(job, subject)?;
    let formula = &formula;
    let mut report = Report::new(job.path.display().to_string(), &subject.module, formula);
    if let Some(words) = describe_source(subject) {
        report.add("source", Status::Ok, words);
    }
    let ports = controls.describe_ports(&assignment, &timing.schedule);
    report.add(
        "ports",
        Status::Ok,
        format!("no mulsmith header, so {ports}"),
    );
    if controls.is_clocked() {
        let (status, words) = controls.describe_timing(&timing);
        report.add("timing", status, words);
        report.latency = (timing.fit == TimingFit::Found).then_some(timing.latency);
    }
    size::compare(&mut report, subject, formula, &timing, options);
    let simulation = simulate(job, &mut report, subject, formula, &timing)?;
    if report.mismatch().is_some() {
        match better_options(&simulation, &assignment, subject, options) {
            Some((step, words)) => {
                report.add(step, Status::Failed, format!("it looks right {words}"))
            }
            None if assignment.is_guess => {
                return Err(Error::input(format!(
                    "it is not {formula} where {ports}, but that was a guess; name the operands and the result with --ports, and give any other input its value with --hold"
                )));
            }
            None => {}
        }
    }
    if options.prove {
        report.not_proved(
            "a proof needs the header and the hints that mulsmith writes into its own files",
        );
    }
    Ok(report)
}

/// What the design is to compute, and when.
pub(in crate::check) fn function_and_timing(
    job: &Job,
    subject: &Subject,
) -> Result<(Formula, FoundTiming)> {
    interpret(job, subject).map(|(_, _, formula, timing)| (formula, timing))
}

/// Works out what each port is for, what the design is to compute, and when.
fn interpret<'a>(
    job: &'a Job,
    subject: &'a Subject,
) -> Result<(Controls<'a>, PortMap, Formula, FoundTiming)> {
    let (options, pins) = (job.options, &subject.pins);
    let controls = Controls::new(subject.device(), pins, options)?;
    let mut assignment = controls.assigner().assign()?;
    let formula = function::formula(&assignment, pins, options)?;
    function::complete(&mut assignment, &formula, pins, options)?;
    let timing = controls.timing(&assignment, &formula, options.latency)?;
    Ok((controls, assignment, formula, timing))
}

/// Simulates a design whose ports are named as the formula's are.
pub(in crate::check) fn simulate_as(
    job: &Job,
    report: &mut Report,
    subject: &Subject,
    formula: &Formula,
    latency: usize,
) -> Result<()> {
    let controls = Controls::new(subject.device(), &subject.pins, job.options)?;
    let names = |buses: &[Bus]| buses.iter().map(|bus| bus.name.clone()).collect();
    let mut assignment = controls
        .assigner()
        .by_names(names(formula.inputs()), names(formula.outputs()))?;
    function::complete(&mut assignment, formula, &subject.pins, job.options)?;
    let timing = controls.timing(&assignment, formula, Some(latency))?;
    simulate(job, report, subject, formula, &timing).map(drop)
}

fn simulate<'a>(
    job: &Job,
    report: &mut Report,
    subject: &'a Subject,
    formula: &'a Formula,
    timing: &'a FoundTiming,
) -> Result<Simulation<'a>> {
    let simulation = subject.simulation(formula, timing);
    match (job.simulate(report, &simulation)?, &subject.engine) {
        (Some(Unknown::Undefined), Engine::Code(_, objection)) => {
            return Err(Error::input(format!(
                "{objection}; in simulation its result has undefined bits"
            )));
        }
        (None, _) if report.mismatch().is_some() && timing.fit == TimingFit::Found => {
            job.measure_errors(report, &simulation)?;
        }
        _ => {}
    }
    Ok(simulation)
}

fn describe_source(subject: &Subject) -> Option<String> {
    let omissions = Some(&subject.omissions).filter(|omissions| !omissions.is_empty());
    let omissions = omissions.map(|omissions| format!(", without {}", omissions.join(" and ")));
    let engine = match &subject.engine {
        Engine::Gates(_) => None,
        Engine::Code(code, why) => Some(format!(
            "; {} runs it as written, since {why}",
            code.simulator
        )),
    };
    let words = [omissions, engine]
        .into_iter()
        .flatten()
        .reduce(|x, y| x + &y)?;
    Some(format!("module {}{words}", quoted(&subject.module)))
}

/// The options under which a wrong design would pass, as people often forget them, with the name
/// of the step that says so.
fn better_options(
    simulation: &Simulation,
    assignment: &PortMap,
    subject: &Subject,
    options: &CheckOptions,
) -> Option<(&'static str, String)> {
    let passes = |options: &CheckOptions| {
        let Ok(formula) = &function::formula(assignment, &subject.pins, options) else {
            return false;
        };
        let vectors = Vectors::of(formula, GUESS_VECTORS.min(simulation.default_vectors()), 0);
        let other = Simulation {
            formula,
            ..*simulation
        };
        formula.inputs().len() == simulation.formula.inputs().len()
            && formula != simulation.formula
            && matches!(other.first_failure(vectors, Progress::new(None)), Ok(None))
    };
    let has_signed_ports = !subject.pins.signed.is_empty();
    let signs = [
        (
            Signs::Unsigned,
            if has_signed_ports {
                "with --unsigned"
            } else {
                "without --signed"
            },
        ),
        (Signs::Signed, "with --signed"),
        (Signs::A, "with --signed=a"),
        (Signs::B, "with --signed=b"),
    ];
    let with_signs = |signs| CheckOptions {
        signs,
        unsigned: true,
        ..options.clone()
    };
    if let Some((_, words)) = signs
        .into_iter()
        .find(|&(signs, _)| passes(&with_signs(signs)))
    {
        return Some(("signs", words.to_owned()));
    }
    // A result that is narrower than the product may be its high bits, with or without the sign.
    let factors: usize = assignment
        .operands
        .iter()
        .take(2)
        .map(|(_, bits)| bits.len())
        .sum();
    let spare = factors.saturating_sub(simulation.formula.outputs()[0].width);
    let drops = [options.drop_bits, spare, spare.saturating_sub(1)]
        .into_iter()
        .filter(|&bits| bits > 0);
    let roundings = [
        Rounding::Floor,
        Rounding::HalfUp,
        Rounding::HalfEven,
        Rounding::Faithful,
    ];
    let mut finishes = drops.flat_map(|bits| roundings.map(|rounding| (bits, rounding)));
    let finished = |&(drop_bits, rounding): &_| CheckOptions {
        drop_bits,
        rounding: Some(rounding),
        ..options.clone()
    };
    let (bits, rounding) = finishes.find(|finish| passes(&finished(finish)))?;
    Some((
        "rounding",
        format!("with --drop-bits {bits} --round {rounding}"),
    ))
}
