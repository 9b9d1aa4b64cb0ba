//! The size of someone else's design, beside that of ours for the same function.

use std::path::PathBuf;

use crate::check::job::Job;
use crate::check::report::{Report, SizeComparison};
use crate::check::subject::{Engine, Makeup, Subject};
use crate::formats::{Format, and_nodes};
use crate::netlist::{Gate, Logic, Signal};
use crate::plan::{Method, Options, Target, generate_formula};
use crate::spec::Formula;
use crate::{Design, Result};

/// A unit, the design's count of it, the ways to build ours, and how ours is counted.
type SizeMeasure = (&'static str, f64, Vec<Options>, fn(&Design) -> f64);

/// Adds the step `size`, in each unit that suits the design. A pipeline is compared only if it is
/// made of cells or LUTs, and then with ours of as many `stages`.
pub(super) fn compare(
    job: &Job,
    report: &mut Report,
    subject: &Subject,
    formula: &Formula,
    stages: usize,
) {
    let mut measures = Vec::new();
    if let (Engine::Gates(machine), Some(0)) = (&subject.engine, subject.device().registers()) {
        measures = of_gates(&machine.clocked.cycle, &subject.makeup);
    }
    measures.extend(of_instances(job, subject, stages));
    for (unit, file, ways, count) in measures {
        let build = |way| generate_formula(formula, way).map(|design| count(&design));
        let least = |x: Result<f64>, y: Result<f64>| x.map(|x| y.map_or(x, |y| x.min(y)));
        let theirs = format!("{} {unit}; mulsmith", rounded(file));
        match ways.iter().map(build).reduce(least) {
            Some(Ok(mulsmith)) => {
                let mut words = format!("{theirs} builds it with {}", rounded(mulsmith));
                if file > 0.0 {
                    words += &format!(" ({:+.1}%)", 100.0 * (mulsmith / file - 1.0));
                }
                report.pass("size", words);
                report.sizes.push(SizeComparison {
                    unit,
                    file,
                    mulsmith,
                });
            }
            Some(Err(why)) => report.skip("size", format!("{theirs} cannot build its like: {why}")),
            None => {}
        }
    }
}

/// A size below 100 keeps two decimals, as the areas of a fine process are small numbers.
fn rounded(size: f64) -> f64 {
    let scale = if size < 100.0 { 100.0 } else { 1.0 };
    (size * scale).round() / scale
}

fn of_gates(logic: &Logic, makeup: &Makeup) -> Vec<SizeMeasure> {
    let (plain, tables) = (Options::default, makeup.tables as f64);
    let (theirs, gates) = (gate_count(logic), |ours: &Design| ours.stats.gates as f64);
    let mut measures: Vec<SizeMeasure> =
        vec![("two-input gates", theirs as f64, vec![plain()], gates)];
    if makeup.format == Format::Aiger {
        // An XOR is three AND nodes, so plain adders can beat the design with the fewest gates.
        let ways = [Method::Auto, Method::Dadda].map(|method| Options { method, ..plain() });
        let nodes = |ours: &Design| and_nodes(ours) as f64;
        measures.push(("AND nodes", tables, ways.into(), nodes));
    }
    if makeup.widest_table > 3 && matches!(makeup.format, Format::Blif | Format::Bench) {
        let target = Target::Lut6;
        measures.push(("LUTs", tables, vec![Options { target, ..plain() }], luts));
    }
    measures
}

fn of_instances(job: &Job, subject: &Subject, stages: usize) -> Option<SizeMeasure> {
    let instances = &subject.makeup.instances;
    let mut ours = Options {
        stages: stages as u32,
        ..Options::default()
    };
    if let Some(library) = subject.cells.library() {
        let mut files = job.liberty.iter().map(PathBuf::from);
        (ours.liberty, ours.more_liberty) = (files.next(), files.collect());
        let theirs = instances.area_in(library);
        let area = |design: &Design| design.stats.area.unwrap_or(0.0);
        return (theirs > 0.0).then_some(("units of area", theirs, vec![ours], area));
    }
    let family = subject.makeup.family?;
    ours.target = Target::of_family(family)?;
    let theirs = instances.total(|name| family.luts(name));
    // LUTs say little of a design that has multiplier blocks.
    let is_fair = theirs > 0 && instances.total(|name| family.dsps(name)) == 0;
    is_fair.then_some(("LUTs", theirs as f64, vec![ours], luts))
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
    let outputs = logic.outputs()[0].bits.iter().map(|&bit| at(&image, bit));
    merged.output("", &Vec::from_iter(outputs));
    merged.gate_count()
}
