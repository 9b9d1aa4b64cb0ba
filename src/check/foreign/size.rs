//! The size of someone else's design, beside that of ours for the same function.

use crate::Design;
use crate::check::options::CheckOptions;
use crate::check::report::{Report, SizeComparison, Status};
use crate::check::simulation::{Cadence, FoundTiming, TimingFit};
use crate::check::subject::{Engine, Makeup, Subject};
use crate::formats::{Format, and_nodes};
use crate::netlist::{Gate, Logic, Signal};
use crate::plan::{Method, Options, Target, generate_formula};
use crate::spec::Formula;

/// A unit, the design's count of it, the ways to build ours, and how ours is counted.
type SizeMeasure = (&'static str, f64, Vec<Options>, fn(&Design) -> f64);

/// Adds the step `size`, in each unit that suits the design. A clocked one is compared only if it
/// is a pipeline of cells or LUTs, with ours of the same latency.
pub(super) fn compare(
    report: &mut Report,
    subject: &Subject,
    formula: &Formula,
    timing: &FoundTiming,
    options: &CheckOptions,
) {
    let (Cadence::Pipelined(stages), TimingFit::Found) = (timing.schedule.cadence, timing.fit)
    else {
        return;
    };
    let ours = Options {
        stages: stages as u32,
        ..Options::default()
    };
    let mut measures = Vec::new();
    if let (Engine::Gates(machine), Some(0)) = (&subject.engine, subject.device().registers()) {
        measures = of_gates(machine.logic(), &subject.makeup);
    }
    measures.extend(of_instances(subject, ours, options));
    for (unit, file, ways, count) in measures {
        let counts = ways
            .iter()
            .map(|way| generate_formula(formula, way).map(|design| count(&design)));
        let least = counts.reduce(|x, y| x.map(|x| y.map_or(x, |y| x.min(y))));
        match least {
            Some(Ok(mulsmith)) => {
                let change =
                    Some(100.0 * (mulsmith / file - 1.0)).filter(|change| change.is_finite());
                let change = change.map_or(String::new(), |change| format!(" ({change:+.1}%)"));
                let [theirs, ours] = [file, mulsmith].map(rounded);
                report.add(
                    "size",
                    Status::Ok,
                    format!("{theirs} {unit}; mulsmith builds it with {ours}{change}"),
                );
                report.sizes.push(SizeComparison {
                    unit,
                    file,
                    mulsmith,
                });
            }
            Some(Err(error)) => {
                let words = format!(
                    "{} {unit}; mulsmith cannot build its like: {error}",
                    rounded(file)
                );
                report.add("size", Status::Skipped, words);
            }
            None => {}
        }
    }
}

/// The areas of a fine process are small numbers.
fn rounded(size: f64) -> f64 {
    if size < 100.0 {
        (size * 100.0).round() / 100.0
    } else {
        size.round()
    }
}

fn of_gates(logic: &Logic, makeup: &Makeup) -> Vec<SizeMeasure> {
    let (plain, tables) = (Options::default, makeup.tables as f64);
    let gates = gate_count(logic) as f64;
    let mut measures: Vec<SizeMeasure> =
        vec![("two-input gates", gates, vec![plain()], |design| {
            design.stats.gates as f64
        })];
    if makeup.format == Format::Aiger {
        // An XOR is three AND nodes, so plain adders can beat the design with the fewest gates.
        let ways = [Method::Auto, Method::Dadda].map(|method| Options { method, ..plain() });
        measures.push(("AND nodes", tables, ways.into(), |design| {
            and_nodes(design) as f64
        }));
    }
    if makeup.widest_table > 3 && matches!(makeup.format, Format::Blif | Format::Bench) {
        let target = Target::Lut6;
        measures.push(("LUTs", tables, vec![Options { target, ..plain() }], luts));
    }
    measures
}

fn of_instances(subject: &Subject, ours: Options, options: &CheckOptions) -> Option<SizeMeasure> {
    let instances = subject.makeup.instances.iter();
    let total = |each: &dyn Fn(&str) -> f64| {
        instances
            .clone()
            .map(|(name, &count)| each(name) * count as f64)
            .sum::<f64>()
    };
    if let Some(library) = subject.cells.library() {
        let area = total(&|name| library.area(name).unwrap_or(0.0));
        let ours = Options {
            liberty: options.liberty.clone(),
            more_liberty: options.more_liberty.clone(),
            ..ours
        };
        return (area > 0.0).then_some(("units of area", area, vec![ours], |design| {
            design.stats.area.unwrap_or(0.0)
        }));
    }
    // LUTs say little of a design that has multiplier blocks.
    let family = subject
        .makeup
        .family
        .filter(|family| total(&|name| family.dsps(name) as f64) == 0.0)?;
    let (count, target) = (
        total(&|name| family.luts(name) as f64),
        Target::of_family(family)?,
    );
    (count > 0.0).then_some(("LUTs", count, vec![Options { target, ..ours }], luts))
}

fn luts(design: &Design) -> f64 {
    design.stats.luts.unwrap_or(0) as f64
}

/// The gates of `logic`, where three ANDs that spell an XOR count as one, as they would for us.
fn gate_count(logic: &Logic) -> usize {
    let mut merged = Logic::new();
    let mut image = vec![Signal::FALSE; logic.len()];
    for bit in logic.input_bits() {
        image[bit.node()] = merged.input("", 1)[0];
    }
    let at = |image: &[Signal], s: Signal| image[s.node()] ^ s.is_inverted();
    for node in 0..logic.len() {
        image[node] = match logic.gate(node) {
            Gate::Source => continue,
            Gate::Xor(x, y) => merged.xor(at(&image, x), at(&image, y)),
            Gate::And(x, y) => match (logic.gate(x.node()), logic.gate(y.node())) {
                (Gate::And(s, t), other)
                    if x.is_inverted() && y.is_inverted() && other == Gate::And(!s, !t) =>
                {
                    merged.xor(at(&image, s), at(&image, t))
                }
                _ => merged.and(at(&image, x), at(&image, y)),
            },
        };
    }
    merged.output(
        "",
        &logic
            .output_bits()
            .map(|bit| at(&image, bit))
            .collect::<Vec<_>>(),
    );
    merged.gate_count()
}
